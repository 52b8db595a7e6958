#import "phrases.typ": *
#import "intervals.typ": intervals-after

#let settings = config.herring
#let risks = where(result("herring", "risk"), calibration: "published")
#let risk(scenario) = one(risks, scenario: scenario)
#let rule(calibration) = one(result("herring", "rule"), calibration: calibration)
#let fit(model) = one(result("herring", "fits"), model: model)
#let spread = uncertain.with("herring", "estimated")
#let replayed = where(ledger, study: "herring", exhibit: "Table 4").all(row => row.status == "match")

#let rule-names = (paper: "The paper’s", recommended: "Recommended", strict: "Strict", robust: "Robust", closed: "No fishing")
#let searched(name) = one(result("herring", "search"), calibration: "published", rule: name)
#let trial(name) = result("herring", "robust").find(row => row.rule == name and row.calibration != "estimated")
#let (paper, recommended, strict, robust, closed) = rule-names.keys().map(trial)
#let shocks = result("herring", "shocks")
#let residuals = where(shocks, shocks: "residuals")
#let across(rows, name) = spanning(where(rows, rule: name).map(row => row.risk))
#let robust-fishes = number(robust.slope) > 0

#let finding = [For herring, the paper's rule breaches the safe minimum on #across(shocks, "paper") of simulated paths once growth is
  uncertain. #if robust-fishes [Our most cautious rule does so on #share(robust.risk_uncertain) with the paper's
    shocks#if residuals.len() > 0 [, but on #across(residuals, "robust") with shocks taken from the stock's own record].] else [No rule that
    fishes keeps that risk to #rate(settings.search.most_risk).]]

#let reference = [Conrad, J. M., A. Lopez and T. Bjørndal. 1998. _Fishery management: the consequences
  of honest mistakes in a stochastic environment._ Working Paper 98-11, Cornell University.]
#let generator = [Moler, C. B. 2004. _Numerical computing with MATLAB_, chapter 9. SIAM, Philadelphia.]
#let further = (
  generator,
  [Patterson, K. R. 1998. _Biological modelling of the Norwegian spring-spawning herring stock._ Report 1/98, Fisheries Research
    Services, Marine Laboratory, Aberdeen.],
)

#let body = [
This stock was fished almost to extinction, and had only just recovered when Conrad, Lopez and Bjørndal (1998) asked whether a quota that
falls to zero at a safe minimum would protect it. Their recruits arrive after a delay $tau$, multiplied by a shock $z$. Managers see the spawning
biomass through an error $w$, and allow a catch that rises in a straight line from the safe minimum $X_min$ through the economic optimum:
$ X_(t+1) = (1 - M)(X_t - Y_t) + z_t F(X_(t - tau)), quad Y_t = beta max(w_t X_t - X_min, 0). $
Recruitment $F$ is logistic, with a growth rate $r$ and a capacity $K$, and weights are in thousand tonnes. #tally("herring")

Their program sets no seed, so it drew the numbers that MATLAB 5 gives after every start (Moler 2004).
#if replayed [With that generator we recover their simulations exactly.]
@herring-risk sets their counts beside a much larger sample. With both kinds of noise the stock falls below the minimum on
#share(risk("both").probability) of paths, although managers are right on average.
#if number(risk("observation").probability_after_burn_in) < 0.2 * number(risk("observation").probability) [The risk from observation error alone
  is mostly an effect of where the simulation starts. It falls from #share(risk("observation").probability) to
  #share(risk("observation").probability_after_burn_in) once the first #settings.simulation.burn_in years are left out.]

#ruled(
  name: "herring-risk",
  [Herring's chance of falling below the safe minimum at some time in #settings.simulation.periods years, under the paper's rule. The counts are of the paper's
    1,000 paths, and the chances of #fixed(settings.simulation.paths) new ones.],
  ("What is random", "Count, printed", "Count, ours", "Chance", [After the first #settings.simulation.burn_in years]),
  risks.map(row => (
    words(row.scenario),
    pair("herring", row.scenario + " paths below the minimum"),
    ..(row.probability, row.probability_after_burn_in).map(percent.with(digits: 1)),
  )),
)

#let cost-of(name) = {
  let change = number(searched(name).mean_catch) / calc.max(number(searched("paper").mean_catch), 1e-9) - 1
  [#share(calc.abs(change)) #if change < 0 [less] else [more]]
}
Would another straight line have done better? We search thresholds and slopes for the largest mean catch over #settings.search.years years from
#rule("published").year, with a risk of at most #rate(settings.search.most_risk). Much depends on what is meant by risk. The rule that our search calls _recommended_ limits
the chance of a breach in each single year. Over the whole period, which is the paper's measure, it breaches the minimum on #share(recommended.risk_published) of
paths, against #share(paper.risk_published) for the paper's rule. The _strict_ rule limits that second chance, and catches #cost-of("strict") than the paper's.
It closes the fishery in #fixed(searched("strict").years_closed) of those years, where the paper's does so in #fixed(searched("paper").years_closed).

Both rules take the authors' $r$ and $K$ as known, but the data allow an optimal catch of anything from #limits(spread("optimal_catch"), figures: 2) thousand t.
When each path draws its own $r$ and $K$, the recommended rule breaches the minimum on #share(recommended.risk_uncertain) of paths, and on
#share(recommended.risk_worst_year_uncertain) in its worst year#if number(recommended.risk_worst_year_uncertain) > settings.search.most_risk [, so it fails even its own test and
  we would not recommend it]. The strict rule's risk goes from #share(strict.risk_published) to #share(strict.risk_uncertain).
#if robust-fishes [Searching again under this uncertainty gives the _robust_ rule, which takes #percent(robust.slope) of the estimated stock above
  #sig(robust.threshold) thousand t, and closes the fishery in #fixed(robust.years_closed) years of #settings.search.years.] else [No rule that fishes then keeps the limit,
  so the _robust_ rule is to close.]
@herring-frontier sets mean catch against risk for every rule tried.

#plot("herring", "frontier") <herring-frontier>

Even the robust rule is tuned to the paper's shocks, which the authors chose as an illustration: recruitment occasionally fails or doubles, and each year is
independent of the last.
#if residuals.len() > 0 [@herring-shocks replaces them with the ratios of actual to fitted recruitment. Drawn one year at a time, these give the robust rule a
  risk of #across(where(residuals, run: 1), "robust"). Drawn in runs, so that poor years follow one another as they did in the record, they give
  #across(residuals.filter(row => row.run != "1"), "robust"). Not all of that is the fleet's doing, for the risk is #across(shocks, "closed") with no fishing at all.] else [The record has too
  few years of large stocks to supply others, so @herring-shocks has only these.]

#ruled(
  name: "herring-shocks",
  [Herring's chance of ever breaching the safe minimum in #settings.search.years years, by rule and recruitment shock, when $r$ and $K$ are uncertain. Residuals are ratios of actual to
    fitted recruitment, from the years with a parent stock over the level given, scaled to a mean of one.],
  ("Shocks", "Variance", ..rule-names.values()),
  shocks.chunks(rule-names.len()).map(rows => {
    let kind = rows.first()
    (
      if kind.shocks == "paper" [The paper's] else [Residuals, parents over #fixed(kind.parents_above), #if kind.run == "1" [singly] else [in runs of #kind.run]],
      fixed(kind.variance, digits: 2),
      ..rule-names.keys().map(name => share(one(rows, rule: name).risk)),
    )
  }),
  size: 8.5pt, gap: 4pt,
)
]

#let appendix = [
#let overfished = result("herring", "stock").filter(row => number(row.catch) > number(row.spawning_biomass)).len()
@herring-recruitment repeats the paper's three recruitment functions, fitted to the series of Patterson (1998), and the optimum that each implies, where
$F'(X^*) = (delta + M)(1 + delta)^tau$. The fit owes much to the fish that simply survive: they alone give an $R^2$ of
#sig(fit("survivors_only").r_squared, figures: 2), against #sig(fit("logistic").r_squared, figures: 2) for the logistic.
#if overfished > 0 [Catch exceeds spawning biomass in #counted(overfished, "year"), and like the paper we keep the negative escapements that result.]

#ruled(
  name: "herring-recruitment",
  [Herring recruitment and the optimum (the paper's Table 2). Weights are in thousand tonnes.],
  ("Recruitment", "Quantity", "Printed", "Ours", "Standard error"),
  (
    ("logistic", $r X (1 - X \/ K)$, (r: [Growth rate $r$], K: [Capacity $K$])),
    ("gompertz", $r X ln(K \/ X)$, (r: [Growth rate $r$], K: [Capacity $K$])),
    ("power", $gamma X^eta$, (gamma: [Scale $gamma$], eta: [Exponent $eta$])),
  ).map(((model, formula, parameters)) => {
    let fitted = parameters.pairs().map(((key, name)) => (
      name,
      pair("herring", model + " " + key + " estimate"),
      sig(one(result("herring", "estimates"), model: model, parameter: key).std_error, figures: 2),
    ))
    let optimum = ("biomass", "catch").map(name => ([Optimal #name], pair("herring", model + " optimum " + name), ""))
    (words(model), formula, "", "").zip(fitted + optimum)
  }),
  left: 2,
)

The authors simulate a "more plausible" pair of $r$ and $K$ in place of their estimates. The likelihood ratio
#if number(fit("logistic").log_likelihood) - number(fit("plausible_logistic").log_likelihood) < -calc.ln(0.05) [does not reject] else [rejects]
that pair at 5% (@herring-likelihood), but the choice matters. It advises a catch of #fixed(rule("published").advised_catch) for #rule("published").year, where the estimates
advise #fixed(rule("estimated").advised_catch)\; the fleet took #fixed(rule("published").actual_catch).

#plot("herring", "likelihood") <herring-likelihood>

@herring-path redraws one of the paper's simulations.
#if replayed [Its statistics match the printed ones only with the program's intercept of
  #fixed(number(rule("published").alpha) + settings.simulation.intercept_shift, digits: 1), and not with the text's #fixed(rule("published").alpha).]

#plot("herring", "both") <herring-path>

@herring-rules gives each rule's line and its risk, on draws that were not used to choose it. The regression is linear in $r$ and $r \/ K$, so we draw those two
as normal. That assumes errors of one size, though they are far larger at large stocks. In #share(spread("chance_no_capacity").estimate) of the draws recruitment has no peak.
We keep them, and hold recruitment level above the largest stock recorded; without them the strict rule's risk would be #share(strict.risk_with_capacity), not
#share(strict.risk_uncertain). The optimum's interval in @intervals has to leave them out. A high threshold is safe here partly because the error in
an estimate is bounded.

#ruled(
  name: "herring-rules",
  [Linear rules for herring, with the paper's shocks. The three risks are of ever breaching the safe minimum if $r$ and $K$ are the authors', are our estimates, or are
    uncertain. Mean catch and closed years are for the last of these.],
  ("Rule", "Chosen for", "Threshold", "Slope", "Risk, authors’", "Risk, estimates", "Risk, uncertain", "Mean catch", "Years closed"),
  rule-names.pairs().map(((key, name)) => where(result("herring", "robust"), rule: key).map(row => (
    name,
    if key == "closed" { "" } else { (published: "Authors’", estimated: "Estimates", uncertain: "Uncertain").at(row.calibration) },
    ..(row.threshold, row.slope).map(x => if key == "closed" { "–" } else { sig(x) }),
    ..(row.risk_published, row.risk_estimated, row.risk_uncertain).map(share),
    fixed(row.mean_catch), fixed(row.years_closed),
  ))),
  left: 2, size: 8.3pt, columns: (auto, auto, auto, auto, 1.7cm, 1.7cm, 1.7cm, 1.2cm, 1.2cm),
)

The residual ratios of @herring-shocks leave out the years of collapse. There the fitted recruitment is tiny and the ratios are enormous, and a path's first breach
comes from larger parent stocks than those. Runs join the remaining years end to end. The paper's claims fare as follows.

#claims-table("herring")
#intervals-after("herring")
]
