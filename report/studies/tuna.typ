#import "../results.typ": *

#let settings = config.tuna
#let claims = result("tuna", "claims")
#let with-verdict(verdict) = where(claims, verdict: verdict).len()
#let largest(name, column) = calc.max(..result("tuna", name).map(row => calc.abs(number(row.at(column)))))
#let thresholds = result("tuna", "thresholds")
#let horizon = settings.simulation.collapse_years.sorted().at(1, default: settings.simulation.collapse_years.first())

#let collapse(rule, volatility) = where(result("tuna", "collapse"), rule: rule, volatility: volatility, years: horizon).map(r => r.probability).at(0, default: none)
#let typical = settings.volatilities.sorted(key: s => calc.abs(s - 0.3)).first()
#let fits = where(result("tuna", "history_fits"), cost: "standing")

#let finding = [For tuna, of #claims.len() claims, #with-verdict("holds") hold and #with-verdict("partly holds") hold in
  part#if with-verdict("fails") > 0 [, while #with-verdict("fails") fail]. At a volatility of #typical, the stock collapses within #horizon years with a chance of
  #percent(collapse("optimal", typical)) under the optimal rule, and #percent(collapse("no_fishing", typical)) with no fishing.]

#let reference = [McDonald, A. D., L. K. Sandal and S. I. Steinshamn. 2001. _Implications of a nested
  stochastic/deterministic bio-economic model for a pelagic fishery._ Working Paper 17/01, Foundation
  for Research in Economics and Business Administration, Bergen.]

#let body = [
*The question.* What catch is optimal at each stock, when should the fishery close, and how does noise
change both?

*The model.* The stock $x$ dies out below a critical level $k$, and price falls with the catch $h$:
$ d x = [r (x - k)(1 - x \/ K) - h] d t + s x d w, quad Pi = a h - b h^2 - d \/ x. $
The value $V$ solves the Hamilton-Jacobi-Bellman equation
$ delta V = max_h {Pi + V' [r (x - k)(1 - x \/ K) - h]} + 1/2 s^2 x^2 V''. $
The paper reads the cost $d \/ x$ in two ways, and we solve both. A _standing_ cost is paid even in a
moratorium, and an _avoidable_ one is not. A standing cost with noise is ill posed, because the stock
can approach zero, where the cost has no bound.

*Reproduction.* The paper prints no table of results, and not its biomass series, so the ledger can
only check its footnotes. #tally("tuna") We check the solver in other ways. On finer and wider grids, and
against the saddle path of the maximum principle, catch away from the moratorium moves by at most
#percent(largest("checks", "catch_difference"), digits: 2) and the thresholds by
#percent(largest("checks", "threshold_difference"), digits: 2). Simulated profit under the policies
is within #percent(largest("simulated_values", "relative_difference"), digits: 2) of their value.
#if settings.history == none [*The points in the figures are simulated, and say nothing of the real past.*]

#plot("tuna", "discounting")
#plot("tuna", "noise")

#ruled(
  [Tuna thresholds, in tonnes. The paper's rule also closes the fishery wherever the optimal catch makes
    a loss. Collapse is extinction within #horizon years from #fixed(settings.simulation.start) t, on
    #fixed(settings.simulation.paths) paths. With no fishing, it is solved from the backward equation.],
  ("Cost", $delta$, $s$, "Steady state", "No catch below", "No profit below", "Collapse", "with no fishing"),
  thresholds.map(row => (
    words(row.cost), row.discount_rate, row.volatility,
    ..("steady_state", "moratorium", "zero_profit_biomass").map(name => sig(row.at(name))),
    ..("optimal", "no_fishing").map(rule => percent(collapse(rule, row.volatility))),
  )),
)

#let imposed = one(thresholds, cost: "standing", discount_rate: settings.base_discount_rate)
*What we add.* The paper does not report the risk of collapse. Much of it is not the fishery's doing: at a
volatility of #typical it is #percent(collapse("optimal", typical)) under the optimum, and #percent(collapse("no_fishing", typical)) with no fishing at all. Still, an
economic optimum is not a conservation rule, for it counts the loss of the stock only as lost profit.

To solve their equation, the authors impose the static optimum of #fixed(imposed.static_optimum) t at stocks above #fixed(imposed.imposed_at) t. We need no such
condition, and so can measure its error. At a discount rate of #settings.base_discount_rate, the optimal catch there is #percent(imposed.imposed_gap, digits: 1) less.

#if fits.len() > 0 [
  The main result is that past catches look optimal at a discount rate of 0.35. The authors' series is not public.
  #if settings.history == none [We test it on three that are, for 1960–96: the spawning and the total biomass of the CCSBT's 2009 assessment, and Hilborn and Ianelli's
    spawning biomass. We may not redistribute them, so the workflow reads our recorded fits, which a test recomputes.] else [We test it on the series that the config names.]
  The best of the rates #listed(settings.candidate_discount_rates.map(str)) is the one whose rule is nearest to the catches, in root mean square.
]

#claims-table("tuna")

*Limits.* The authors call their growth estimates imprecise, and we take them as given: without
their covariances, we cannot carry their uncertainty to the optimum. The paper's
diffusion terms appear only in figures that our scan lacks, so the form $s x$ is our reading. Any
discount rate implied by history depends on the biomass series used.
]

#let appendix = []
