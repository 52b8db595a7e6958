#import "rule_trial.typ": *
#import "intervals.typ": intervals-after

#let settings = config.anchovy
#let record = result("anchovy", "stock")
#let under(name) = one(result("anchovy", "comparison"), calibration: name)
#let (published, corrected) = (under("published"), under("corrected"))
#let estimate(model, name) = one(result("anchovy", "estimates"), model: model, parameter: name)
#let with-error(row) = [#sig(row.estimate, figures: 4) (#sig(row.std_error, figures: 2))]
#let lag-reproduces = one(ledger, study: "anchovy", item: "growth_as_printed b estimate").status == "match"
#let fished(row) = number(row.current_last_year_catch) > 0
#let market(m) = [\$#m.price a tonne and \$#m.cost an hour]
#let test = result("anchovy", "exponent_test").first()
#let spread = uncertain.with("anchovy")
#let optimal-catch(calibration) = limits(spread(calibration, "base_optimal_catch"), figures: 2)
#let worst = worst-loss("anchovy", calibration: "corrected")
#let fails-abruptly = corrected.base_wipes_out_above != "" and number(worst.biomass) > number(corrected.base_wipes_out_above)
#let wiped-out(rule) = share(one(result("anchovy", "rule_performance"), calibration: "corrected", rule: rule).share_wiped_out)

#let finding = [For anchovy, #if lag-reproduces [the printed growth estimates follow from a misaligned lag, and] the equation as written
  leaves the optimal catch anywhere from #optimal-catch("corrected") t. Without noise, the paper's rule loses at most
  #share(worst-loss("anchovy").relative_loss) of present value under the printed parameters, and up to #share(worst.relative_loss) under
  our corrected fit#if fails-abruptly [, where it can wipe out a very large stock].]

#let reference = [Conrad, J. M. 1991. _A bioeconomic analysis of the northern anchovy._ Working Paper
  in Agricultural Economics 91-10, Cornell University.]
#let further = (
  [Beverton, R. J. H. and S. J. Holt. 1957. _On the dynamics of exploited fish populations._ Fishery Investigations, Series II,
    volume 19. HMSO, London.],
  burt-and-cummings,
  [Jacobson, L. D. and N. C. H. Lo. 1991. _Spawning biomass of the northern anchovy in 1991._ Administrative Report LJ-91-19,
    Southwest Fisheries Science Center, La Jolla.],
  [Prais, S. J. and C. B. Winsten. 1954. _Trend estimators and serial correlation._ Cowles Commission Discussion Paper 383, Chicago.],
  [Ricker, W. E. 1954. Stock and recruitment. _Journal of the Fisheries Research Board of Canada_ 11: 559–623.],
)

#let body = [
California's fleet had all but stopped catching anchovy for fish meal when Conrad (1991) asked at what price, cost and biomass it would
pay to start again. His stock grows by a power law, each tonne caught takes $d$ tonnes from next year's biomass, and effort $E$ is in hours:
$ X_(t+1) = a X_t^b - d Y_t, quad Y_t = X_t (1 - e^(-q E_t)). $
The condition for the best equilibrium doubles as a harvest rule (Burt and Cummings 1977). Growth is to be
estimated, with autocorrelated errors, from his equation (2):
$ ln(X_(t+1) + d Y_t) = ln a + b ln X_t + epsilon_t. $ <anchovy-equation>
#tally("anchovy")

#if lag-reproduces [The printed growth estimates, however, do not come from @anchovy-equation. They appear when $ln X_(t+1)$ replaces
  $ln X_t$ on the right, which puts the same biomass on both sides and explains the close fit. We infer a slip in aligning the series.]
@anchovy-growth fits the equation as written. We call the maximum-likelihood fit _corrected_, because it keeps the paper's model of the
errors and allows for their correlation with the lagged biomass. Its exponent $b$ is #fixed(test.estimate, digits: 2), with a 95% profile interval of
#fixed(test.profile_lower, digits: 2) to #fixed(test.profile_upper, digits: 2).
#if number(test.p_value) > 0.05 [The printed #test.printed is inside that interval ($p$ = #fixed(test.p_value, digits: 2)), so we cannot say that it
  is wrong, only that it is far less certain than it looked.] else [That rejects the printed #test.printed.]

#ruled(
  name: "anchovy-growth",
  [Anchovy growth (the paper's Table 4), and @anchovy-equation as written. Standard errors are in brackets.],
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

@anchovy-lag shows how differently the fits see the stock.
#if corrected.msy_catchable == "False" [The corrected curve peaks at a catch larger than the biomass that yields it, which is a warning against
  trusting any of them at small stocks.]
At #market(settings.base), the paper's base market, the optimal catch is #sig(published.base_catch) t under the printed estimates and
#sig(corrected.base_catch) t under the corrected ones, with a 95% interval of #optimal-catch("corrected") t. Even the printed regression, for all its
small standard errors, allows #optimal-catch("estimated") t, because the optimum is very sensitive to an exponent near one.

#plot("anchovy", "lag") <anchovy-lag>

The paper concludes that fishing does not pay in the market of its day, at #market(settings.current).
#if not fished(published) and not fished(corrected) [That conclusion survives, since it rests on costs and not on growth: at the biomass of
  #record.last().year, both calibrations advise no catch.] else [At the biomass of #record.last().year, the printed estimates advise
  #fixed(published.current_last_year_catch) t, and the corrected ones #fixed(corrected.current_last_year_catch) t.]

#let survivable = where(result("anchovy", "rule_loss"), calibration: "corrected").filter(row => {
  fails-abruptly and number(row.biomass) < number(corrected.base_wipes_out_above)
})
#let peak = record.sorted(key: row => number(row.biomass)).last()
What the rule costs in the base market also depends on the fit (@anchovy-loss). Under the printed estimates, and without noise, it gives up at most
#share(worst-loss("anchovy").relative_loss) of present value. Under the corrected ones it gives up as much as #share(worst.relative_loss).
#if fails-abruptly [It fails abruptly. Up to a stock of #amount(corrected.base_wipes_out_above, figures: 4) t it loses no more than
  #share(calc.max(0, ..survivable.map(row => number(row.relative_loss)))), but above that its first catch leaves nothing for the next year. The largest stock on record, that of #peak.year, was #amount(peak.biomass, figures: 4) t.]
With random growth, the rule wipes out the corrected stock on #wiped-out("approximate") of paths within #settings.rule_trial.years years, and the optimum
itself does so on #wiped-out("optimal"). None of these figures should set a quota, for the biomass series is itself the output of a model (Jacobson and Lo 1991).

#plot("anchovy", "value_lost") <anchovy-loss>
]

#let appendix = [
#let dead = where(result("anchovy", "trajectories"), calibration: "published", start: "observed", biomass: 0)
@anchovy-optima repeats some of the paper's optima, and @anchovy-history its run of the model through the recorded catches. That run has its printed
values only if each catch is taken a year late, from a start of #fixed(settings.simulation_start) t that is not in the paper's table.
#if dead.len() > 0 [From the assessed stock of #record.first().year, with catches in their own years, the same model dies out in #dead.first().year.]

#ruled(
  name: "anchovy-optima",
  [Anchovy optima at a discount rate of 0.04 (from the paper's Table 5).],
  ("Price, cost", "Biomass (t), printed", "Ours", "Catch (t), printed", "Ours", "Hours, printed", "Ours"),
  ((30, 300), (60, 200), (60, 100), (90, 100)).map(((p, c)) => (
    [\$#p, \$#c],
    ..("biomass", "catch", "effort").map(name => pair("anchovy", "p=" + str(p) + " c=" + str(c) + " delta=0.04 " + name)),
  )),
)

#plot("anchovy", "history") <anchovy-history>

#let peaks = number(one(result("anchovy", "fits"), model: "growth_ml").likelihood_peaks)
A lagged dependent variable can give the likelihood several peaks. #if peaks == 1 [Here it has only one.] else [Here it has #fixed(peaks), and we take the highest.]
The method of fitting still matters: @anchovy-advice adds least squares and the iteration of Prais and Winsten (1954).

#ruled(
  name: "anchovy-advice",
  [What the anchovy growth regression does to the advice, in tonnes. The base market is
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

The intervals in @intervals come from each regression's posterior under flat priors. We leave out the
#share(spread("corrected", "chance_outside_model").estimate) of corrected draws that lack $0 < b < 1$ and a positive stock. Among the rest, a lasting fishery pays in the
current market with a chance of #share(spread("corrected", "current_chance_fishery_opens").estimate). Over #settings.uncertainty.years years from #record.last().year, with
autocorrelated shocks, the corrected rule wipes out #share(spread("corrected", "chance_rule_wipes_out").estimate) of these stocks, and the paper's rule
#share(spread("published", "chance_rule_wipes_out").estimate).

@anchovy-trial takes the parameters as known, and the shocks as independent. With a small exponent a nearly extinct stock regrows within years, which no
data here support. Value then jumps at extinction, and the solver's grid of shocks resolves that jump only roughly. With noise, the corrected optimum is therefore
approximate, and @anchovy-loss leaves it out.

#trial-table("anchovy", "hours")

We test the paper's claims below. The rivals to its power law include the curves of Beverton and Holt (1957) and Ricker (1954).

#claims-table("anchovy")
#intervals-after("anchovy")
]
