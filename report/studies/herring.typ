#import "../results.typ": *

#let settings = config.herring
#let risks = where(result("herring", "risk"), calibration: "published")
#let risk(scenario) = one(risks, scenario: scenario)
#let rule(calibration) = one(result("herring", "rule"), calibration: calibration)
#let fit(model) = one(result("herring", "fits"), model: model)
#let capacity = one(result("herring", "estimates"), model: "logistic", parameter: "K")

#let trial(calibration, name) = one(result("herring", "robust"), calibration: calibration, rule: name)
#let (strict, robust, closed) = (trial("published", "strict"), trial("uncertain", "robust"), trial("uncertain", "closed"))
#let spread = uncertain.with("herring", "estimated")
#let replayed = where(ledger, study: "herring", exhibit: "Table 4").all(row => row.status == "match")

#let finding = [For herring, #if replayed [we replay the paper's random numbers exactly.] else [the paper's rule breaches the
  safe minimum on #percent(risk("both").probability) of paths.] A stricter rule that breaches the safe minimum on
  #percent(strict.risk_published) of paths with the authors' parameters does so on #percent(strict.risk_uncertain) when they are uncertain.]

#let reference = [Conrad, J. M., A. Lopez and T. Bjørndal. 1998. _Fishery management: the consequences
  of honest mistakes in a stochastic environment._ Working Paper 98-11, Cornell University.]
#let generator = [Moler, C. B. 2004. _Numerical computing with MATLAB_, chapter 9. SIAM, Philadelphia.]

#let body = [
*The question.* Does a quota that falls to zero at a safe minimum protect the stock, when recruitment
is random and managers misjudge the biomass?

*The model.* Recruits arrive after a delay $tau$, with a shock $z$. Managers see the spawning
biomass through an error $w$, and set a catch that is linear above the safe minimum $X_min$:
$ X_(t+1) = (1 - M)(X_t - Y_t) + z_(t+1) F(X_(t - tau)), quad Y_t = beta max(w_t X_t - X_min, 0). $
The slope $beta$ takes the line through the optimum $(X^*, Y^*)$, where
$F'(X^*) = (delta + M)(1 + delta)^tau$. Weights are in thousand tonnes.

*Reproduction.* #tally("herring") The paper's program sets no seed, so it drew the numbers that MATLAB 5
gives after every start (Moler 2004). We implement that generator, and draw in the program's order.
#if replayed [Its Table 4 and its three counts then follow exactly, and so its Figures 5 to 7 can be redrawn. They need
  the program's intercept of #fixed(number(rule("published").alpha) + settings.simulation.intercept_shift, digits: 1), and not the
  text's #fixed(rule("published").alpha).]

#ruled(
  [Herring recruitment and the optimum (the paper's Table 2). The parameters are $r$ and $K$, or $gamma$ and $eta$ in $gamma X^eta$.],
  ("Form", "First", "Ours", "Second", "Ours", $X^*$, "Ours", $Y^*$, "Ours"),
  (("logistic", "r", "K"), ("gompertz", "r", "K"), ("power", "gamma", "eta")).map(((model, a, b)) => (
    words(model),
    ..(a + " estimate", b + " estimate", "optimum biomass", "optimum catch").map(item => pair("herring", model + " " + item)),
  )),
)

#ruled(
  [Falling below the safe minimum at some time in #settings.simulation.periods years. The counts are of the paper's 1,000 paths. The chances
    are from #fixed(settings.simulation.paths) paths of a modern generator, with a Monte Carlo standard error.],
  ("Uncertainty", "Count, printed", "Ours", "Chance", [After #settings.simulation.burn_in years], "Estimated calibration"),
  risks.map(row => (
    words(row.scenario),
    pair("herring", row.scenario + " paths below the minimum"),
    [#fixed(row.probability, digits: 3) (#fixed(row.std_error, digits: 3))],
    fixed(row.probability_after_burn_in, digits: 3),
    fixed(one(result("herring", "risk"), calibration: "estimated", scenario: row.scenario).probability, digits: 3),
  )),
)

#for scenario in ("recruitment", "observation", "both") { plot("herring", scenario) }

*What we add.* The logistic $K$ is #sig(capacity.estimate), with a standard error of #sig(capacity.std_error).
The authors prefer a "more plausible" pair of $r$ and $K$, which the likelihood ratio
#if number(fit("logistic").log_likelihood) - number(fit("plausible_logistic").log_likelihood) < -calc.ln(0.05) [does not reject] else [rejects]
at 5%. Their pair advises #fixed(rule("published").advised_catch) for #rule("published").year, and
the estimates advise #fixed(rule("estimated").advised_catch)\; the catch was #fixed(rule("published").actual_catch).
Survivors alone, with no recruitment at all, give an $R^2$ of #sig(fit("survivors_only").r_squared, figures: 2),
against #sig(fit("logistic").r_squared, figures: 2) for the logistic. The regression is linear in $r$ and $r \/ K$, so we draw those two
as normal. In #percent(spread("chance_no_capacity").estimate) of the draws, $K$ is negative and recruitment has no peak. Over the rest, the optimal
stock is #limits(spread("optimal_biomass")), and its catch #limits(spread("optimal_catch")).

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
  [Linear rules for herring over #settings.search.years years with $r$ and $K$ known, on draws that were not used to rank them.
    Brackets hold Monte Carlo standard errors.],
  ("Calibration", "Rule", "Threshold", "Slope", "Mean catch", "Years closed", "Risk, worst year", "Risk, any time"),
  result("herring", "search").map(row => (
    words(row.calibration), (recommended: "Recommended", strict: "Strict", paper: "The paper’s").at(row.rule), sig(row.threshold), sig(row.slope),
    [#fixed(row.mean_catch) (#sig(row.mean_catch_std_error, figures: 1))], fixed(row.years_closed),
    ..("risk_worst_year", "risk_any_time").map(name => [#fixed(row.at(name), digits: 3) (#fixed(row.at(name + "_std_error"), digits: 3))]),
  )),
  left: 2, size: 8.3pt,
)

Those risks take $r$ and $K$ as known. The strict rule's #percent(strict.risk_published, digits: 1) becomes
#percent(strict.risk_estimated, digits: 1) at our estimates, and #percent(strict.risk_uncertain, digits: 1) when each path draws its own $r$ and $K$.
We keep the draws with no peak, since dropping them would flatter the rule (#percent(strict.risk_with_capacity, digits: 1)), and hold
their recruitment level above the largest stock recorded. Even with no fishing, the risk is then #percent(closed.risk_uncertain, digits: 1).
#if number(robust.slope) == 0 [No rule that fishes keeps the limit under this uncertainty.] else [
  The _robust_ rule is the best that keeps the limit under this uncertainty. It takes #percent(robust.slope) of the estimate above
  #sig(robust.threshold). Its mean catch is #fixed(robust.mean_catch), against the strict rule's #fixed(strict.mean_catch), and it closes the
  fishery in #fixed(robust.years_closed) years of #settings.search.years.
]

#ruled(
  [The chance of ever breaching the safe minimum, by what is true. Mean catch and closed years are with uncertain $r$ and $K$.],
  ("Rule", "Chosen for", "Threshold", "Slope", "Authors’ values", "Our estimates", "Uncertain", "Mean catch", "Years closed"),
  result("herring", "robust").map(row => (
    (paper: "The paper’s", strict: "Strict", robust: "Robust", closed: "No fishing").at(row.rule),
    if row.rule == "closed" { "" } else { (published: "Authors’ values", estimated: "Our estimates", uncertain: "Uncertain").at(row.calibration) },
    ..(row.threshold, row.slope).map(x => if row.rule == "closed" { "–" } else { sig(x) }),
    ..(row.risk_published, row.risk_estimated, row.risk_uncertain).map(percent.with(digits: 1)),
    fixed(row.mean_catch), fixed(row.years_closed),
  )),
  left: 2, size: 8.3pt,
)

#plot("herring", "frontier")
#plot("herring", "uncertainty")
#claims-table("herring")

*Limits.* Catch exceeds spawning biomass in #counted(result("herring", "stock").filter(row => number(row.catch) > number(row.spawning_biomass)).len(), "year"),
and like the paper we keep the negative escapements that result. The shocks are the paper's
illustrations, not estimates. The intervals assume errors of one size, though they are far larger at
large stocks. A high threshold is safe here partly because an estimate can never exceed twice the stock.
]

#let appendix = []
