#import "rule_trial.typ": *

#let settings = config.anchovy
#let under(name) = one(result("anchovy", "comparison"), calibration: name)
#let (published, corrected) = (under("published"), under("corrected"))
#let estimate(model, name) = one(result("anchovy", "estimates"), model: model, parameter: name)
#let with-error(row) = [#sig(row.estimate, figures: 4) (#sig(row.std_error, figures: 2))]
#let lag-reproduces = one(ledger, study: "anchovy", item: "growth_as_printed b estimate").status == "match"
#let fished(row) = number(row.current_last_year_catch) > 0
#let last-year = result("anchovy", "stock").last().year
#let market(m) = [\$#m.price a tonne and \$#m.cost an hour]

#let test = result("anchovy", "exponent_test").first()
#let worst = worst-loss("anchovy", calibration: "corrected")
#let spread = uncertain.with("anchovy")
#let wiped-out(rule) = one(result("anchovy", "rule_performance"), calibration: "corrected", rule: rule).share_wiped_out

#let finding = [For anchovy,
  #if lag-reproduces [the printed growth estimates follow from a misaligned lag.] else [we fit growth as written.]
  The equation as written #if number(test.p_value) > 0.05 [does not reject] else [rejects] the printed exponent, and at
  its best fit the paper's rule loses up to #percent(worst.relative_loss) of present
  value#if corrected.base_wipes_out_above != "" [ and can wipe out the stock].]

#let reference = [Conrad, J. M. 1991. _A bioeconomic analysis of the northern anchovy._ Working Paper
  in Agricultural Economics 91-10, Cornell University.]

#let body = [
*The question.* At what price, cost and biomass does the reduction fishery for anchovy pay, and what
should it then take?

*The model.* A tonne caught takes $d$ tonnes from next year's biomass, and $E$ is hours fished:
$ X_(t+1) = a X_t^b - d Y_t, quad Y_t = X_t (1 - e^(-q E_t)). $
Growth is to be estimated from the paper's equation (2),
$ ln(X_(t+1) + d Y_t) = ln a + b ln X_t + epsilon_t, $ <anchovy-growth>
with autocorrelated errors. The feedback rule solves $(1 + delta - a b X^(b-1)) pi_Y = d pi_X$ for the catch.

*Reproduction.* #tally("anchovy")
#if lag-reproduces [But the printed growth estimates do not come from @anchovy-growth. They appear when
  $ln X_(t+1)$ replaces $ln X_t$ on the right, which puts the same biomass on both sides. We infer a
  slip in aligning the series.]
That does not show the printed exponent to be #if number(test.p_value) > 0.05 [wrong: @anchovy-growth does not reject it] else [right: @anchovy-growth rejects it].
The likelihood ratio is #fixed(test.likelihood_ratio, digits: 2) ($p$ = #fixed(test.p_value, digits: 3)), and the 95% profile
interval for $b$ is #fixed(test.profile_lower, digits: 2) to #fixed(test.profile_upper, digits: 2). What falls is its printed precision.

#ruled(
  [Anchovy growth (the paper's Table 4), and @anchovy-growth as written. Standard errors are in brackets.],
  ("Regression", $ln a$, $b$, $rho$, $R^2$),
  (
    (
      "Printed",
      ..("ln_a", "b", "rho").map(name => {
        let (value, error) = ("estimate", "std_error").map(c => one(ledger, item: "growth_as_printed " + name + " " + c).published)
        with-error((estimate: value, std_error: error))
      }),
      sig(one(ledger, item: "growth_as_printed r_squared").published),
    ),
    ..(
      growth_as_printed: "Ours, on the same year’s biomass",
      growth_ols: "As written, least squares",
      growth_prais_winsten: "As written, Prais-Winsten",
      growth_ml: "As written, maximum likelihood",
    ).pairs().map(((model, name)) => (
      name,
      ..("ln_a", "b").map(term => with-error(estimate(model, term))),
      if model == "growth_ols" { "–" } else { with-error(estimate(model, "rho")) },
      sig(one(result("anchovy", "fits"), model: model).r_squared),
    )),
  ),
)

#ruled(
  [Anchovy optima at a discount rate of 0.04 (from the paper's Table 5).],
  ("Price, cost", "Biomass (t), printed", "Ours", "Catch (t), printed", "Ours", "Hours, printed", "Ours"),
  ((30, 300), (60, 200), (60, 100), (90, 100)).map(((p, c)) => (
    [\$#p, \$#c],
    ..("biomass", "catch", "effort").map(name => pair("anchovy", "p=" + str(p) + " c=" + str(c) + " delta=0.04 " + name)),
  )),
)

#let dead = where(result("anchovy", "trajectories"), calibration: "published", start: "observed", biomass: 0)
The paper's simulation through the recorded catches has its printed values only if each catch is taken
a year late, from a start of #fixed(settings.simulation_start) t that is not in its table.
#if dead.len() > 0 [From the assessed stock of #result("anchovy", "stock").first().year, with catches in their own years,
  the same model dies out in #dead.first().year.]

#plot("anchovy", "history")

*What we add.* Our _corrected_ calibration is the exact maximum-likelihood fit. It keeps the paper's
error model, and its standard errors allow for the lagged biomass being correlated with the errors.
The likelihood has #counted(number(one(result("anchovy", "fits"), model: "growth_ml").likelihood_peaks), "peak").
#if number(estimate("growth_ml", "b").std_error) > 0.1 [The exponent is poorly determined, so the rows below
  show how little is known, and none is a quota.]

#ruled(
  [What the growth regression does to the advice, in tonnes. The base market is
    #market(settings.base), and the current one #market(settings.current). #if result("anchovy", "comparison").any(row => row.msy_catchable == "True" and row.msy_within_data == "False") [A star marks
    an MSY whose biomass is outside the data.] A dash marks a peak of yield that exceeds its own biomass, so
    that no effort can catch it.],
  ("Calibration", "MSY", "at biomass", "Base optimum", "its catch", "Current optimum", "its catch"),
  result("anchovy", "comparison").map(row => (
    words(row.calibration).replace("ols", "(least squares)").replace("prais winsten", "(Prais-Winsten)"),
    ..if row.msy_catchable == "False" { ("–", "–") } else {
      ([#sig(row.msy)#hanging(if row.msy_within_data == "False" { "*" })], sig(row.msy_biomass))
    },
    ..("base_biomass", "base_catch", "current_biomass", "current_catch").map(name => sig(row.at(name))),
  )),
)

The paper concludes that fishing does not pay in the current market.
#if not fished(published) and not fished(corrected) [That survives the correction: at the biomass of
  #last-year, both calibrations advise no catch.] else [At the biomass of #last-year, the published
  calibration advises #fixed(published.current_last_year_catch) t and the corrected one
  #fixed(corrected.current_last_year_catch) t.]
#if number(corrected.current_catch) == 0 and number(published.current_catch) > 0 [Under the corrected
  one, even the unfished stock is too small to pay.]

#plot("anchovy", "lag")

Across the corrected regression's uncertainty, the optimal catch in the base market is
#limits(spread("corrected", "base_optimal_catch"), figures: 2) t, and a lasting fishery pays in the current market with a chance of
#percent(spread("corrected", "current_chance_fishery_opens").estimate). Even the printed regression, for all its
small standard errors, gives #limits(spread("estimated", "base_optimal_catch"), figures: 2) t, because the optimum is very sensitive to $b$ near 1.
We draw from each regression's posterior under flat priors, and leave out the
#percent(spread("corrected", "chance_outside_model").estimate) of corrected draws that lack $0 < b < 1$ and a positive stock.
Over #settings.uncertainty.years years from #last-year, with autocorrelated shocks, the corrected rule wipes out
#percent(spread("corrected", "chance_rule_wipes_out").estimate) of these stocks, and the published rule
#percent(spread("published", "chance_rule_wipes_out").estimate).

#plot("anchovy", "uncertainty")

Against the exact optimum, the feedback rule loses at most
#percent(worst-loss("anchovy").relative_loss, digits: 2) of present value in the base market, under the
published calibration. Under the corrected one it loses up to #percent(worst.relative_loss, digits: 1), at #fixed(worst.biomass) t.
#let peak = result("anchovy", "stock").sorted(key: row => number(row.biomass)).last()
#if corrected.base_wipes_out_above != "" [Above #fixed(corrected.base_wipes_out_above) t, its catch then wipes out the stock
  in one year; the stock of #peak.year was #fixed(peak.biomass) t.]
With independent shocks, it wipes out #percent(wiped-out("approximate"), digits: 1) of the corrected stocks in
#settings.rule_trial.years years, and the optimum itself #percent(wiped-out("optimal"), digits: 1).

#plot("anchovy", "value_lost")
#trial-table("anchovy", "hours")
#claims-table("anchovy")

*Limits.* The biomass series is itself a model's output.
With a small exponent, a nearly extinct stock regrows within years, which no data here support. It also makes value jump at
extinction, so with noise the corrected optimum ripples, and its solved value is about 1% too high. We
omit the paper's Figure 1, which is a map.
]

#let appendix = []
