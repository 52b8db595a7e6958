#import "../results.typ": *

#let settings = config.herring
#let risks = where(result("herring", "risk"), calibration: "published")
#let risk(scenario) = one(risks, scenario: scenario)
#let rule(calibration) = one(result("herring", "rule"), calibration: calibration)
#let fit(model) = one(result("herring", "fits"), model: model)
#let capacity = one(result("herring", "estimates"), model: "logistic", parameter: "K")

#let finding = [For herring, the linear rule breaches the safe minimum on
  #percent(risk("both").probability) of paths when recruitment and the assessment are both uncertain.]

#let reference = [Conrad, J. M., A. Lopez and T. Bjørndal. 1998. _Fishery management: the consequences
  of honest mistakes in a stochastic environment._ Working Paper 98-11, Cornell University.]

#let body = [
*The question.* Does a quota that falls to zero at a safe minimum protect the stock, when recruitment
is random and managers misjudge the biomass?

*The model.* Recruits arrive after a delay $tau$, with a shock $z$. Managers see the spawning
biomass through an error $w$, and set a catch that is linear above the safe minimum $X_min$:
$ X_(t+1) = (1 - M)(X_t - Y_t) + z_(t+1) F(X_(t - tau)), quad Y_t = beta max(w_t X_t - X_min, 0). $
The slope $beta$ takes the line through the optimum $(X^*, Y^*)$, where
$F'(X^*) = (delta + M)(1 + delta)^tau$. Weights are in thousand tonnes.

*Reproduction.* #tally("herring") The paper's simulated paths are single unseeded draws, so we can
only place their statistics within our distributions.

#ruled(
  [Herring recruitment and the optimum (the paper's Table 2). The parameters are $r$ and $K$, or $gamma$ and $eta$ in $gamma X^eta$.],
  ("Form", "First", "Ours", "Second", "Ours", $X^*$, "Ours", $Y^*$, "Ours"),
  (("logistic", "r", "K"), ("gompertz", "r", "K"), ("power", "gamma", "eta")).map(((model, a, b)) => (
    words(model),
    ..(a + " estimate", b + " estimate", "optimum biomass", "optimum catch").map(item => pair("herring", model + " " + item)),
  )),
)

#ruled(
  [The chance of ever falling below the safe minimum in #settings.simulation.periods years. Ours is from
    #fixed(settings.simulation.paths) paths, with its Monte Carlo standard error; the paper's is from 1,000.],
  ("Uncertainty", "Printed", "Ours", [After #settings.simulation.burn_in years], "Estimated calibration"),
  risks.map(row => (
    words(row.scenario),
    fixed(number(one(ledger, item: row.scenario + " paths below the minimum").published) / 1000, digits: 3),
    [#fixed(row.probability, digits: 3) (#fixed(row.std_error, digits: 3))],
    fixed(row.probability_after_burn_in, digits: 3),
    fixed(one(result("herring", "risk"), calibration: "estimated", scenario: row.scenario).probability, digits: 3),
  )),
)

*What we add.* The logistic $K$ is #sig(capacity.estimate), with a standard error of #sig(capacity.std_error).
The authors prefer a "more plausible" pair of $r$ and $K$, which the likelihood ratio
#if number(fit("logistic").log_likelihood) - number(fit("plausible_logistic").log_likelihood) < -calc.ln(0.05) [does not reject] else [rejects]
at 5%. Their pair advises #fixed(rule("published").advised_catch) for #rule("published").year, and
the estimates advise #fixed(rule("estimated").advised_catch)\; the catch was #fixed(rule("published").actual_catch).
Survivors alone, with no recruitment at all, give an $R^2$ of #sig(fit("survivors_only").r_squared, figures: 2),
against #sig(fit("logistic").r_squared, figures: 2) for the logistic.

#plot("herring", "likelihood")

With observation error alone, the risk is #percent(risk("observation").probability), and
#percent(risk("observation").probability_after_burn_in, digits: 1) once the first
#settings.simulation.burn_in years are left out.
#if number(risk("observation").probability_after_burn_in) < 0.2 * number(risk("observation").probability) [
  Most of that risk therefore comes from where the simulation starts.
]

#let searched(calibration, name) = one(result("herring", "search"), calibration: calibration, rule: name)
#let paper = searched("published", "paper")
#let outcome(name) = {
  let rule = searched("published", name)
  let change = number(rule.mean_catch) / number(paper.mean_catch) - 1
  if number(rule.slope) == 0 [no rule that fishes meets it.] else [
    the best rule takes #percent(rule.slope) of the estimate above #sig(rule.threshold), and its mean catch
    is #percent(calc.abs(change), digits: 1) #if change < 0 [below] else [above] that of the paper's rule.
  ]
}
Which linear rule would have kept the safe minimum? We search thresholds and slopes from the stock of
#rule("published").year, with both kinds of noise, for the largest mean catch with a risk of at most
#percent(settings.search.most_risk). The paper's rule has a risk of #percent(paper.risk_worst_year, digits: 1)
in the worst year, and of #percent(paper.risk_any_time) at any time. With the limit on the worst year ("recommended"),
#outcome("recommended") With the limit on the whole period ("strict"), #outcome("strict")

#ruled(
  [Linear rules for herring over #settings.search.years years, on draws that were not used to rank them.
    Brackets hold Monte Carlo standard errors.],
  ("Calibration", "Rule", "Threshold", "Slope", "Mean catch", "Years closed", "Risk, worst year", "Risk, any time"),
  result("herring", "search").map(row => (
    words(row.calibration), (recommended: "Recommended", strict: "Strict", paper: "The paper’s").at(row.rule), sig(row.threshold), sig(row.slope),
    [#fixed(row.mean_catch) (#sig(row.mean_catch_std_error, figures: 1))], fixed(row.years_closed),
    ..("risk_worst_year", "risk_any_time").map(name => [#fixed(row.at(name), digits: 3) (#fixed(row.at(name + "_std_error"), digits: 3))]),
  )),
  left: 2, size: 8.3pt,
)

#plot("herring", "frontier")

*Limits.* Catch exceeds spawning biomass in #counted(result("herring", "stock").filter(row => number(row.catch) > number(row.spawning_biomass)).len(), "year"),
and like the paper we keep the negative escapements that result. The shocks are the paper's
illustrations, not estimates, and the simulations treat $r$ and $K$ as known.
]
