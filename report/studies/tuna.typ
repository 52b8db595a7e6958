#import "../results.typ": *

#let settings = config.tuna
#let claims = result("tuna", "claims")
#let with-verdict(verdict) = where(claims, verdict: verdict).len()
#let largest(name, column) = calc.max(..result("tuna", name).map(row => calc.abs(number(row.at(column)))))
#let limits = result("tuna", "thresholds")
#let horizon = settings.simulation.collapse_years.sorted().at(1, default: settings.simulation.collapse_years.first())

#let finding = [For tuna, of #claims.len() qualitative claims, #with-verdict("holds") hold,
  #with-verdict("partly holds") in part, and #with-verdict("fails") not at all#if with-verdict("not tested") > 0 [;
  #with-verdict("not tested") could not be tested].]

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
    #fixed(settings.simulation.paths) paths.],
  ("Cost", $delta$, $s$, "Steady state", "No catch below", "No profit below", "Collapse"),
  limits.map(row => (
    words(row.cost), row.discount_rate, row.volatility,
    ..("steady_state", "moratorium", "zero_profit_biomass").map(name => sig(row.at(name))),
    percent(where(result("tuna", "collapse"), volatility: row.volatility, years: horizon).map(r => r.probability).at(0, default: none)),
  )),
)

*What we add.* The table above gives the risk of collapse, which the paper does not report. An
economic optimum is not a conservation rule: it counts the loss of the stock only as lost profit.
The next table judges the paper's claims against our solutions.

#ruled(
  [The tuna paper's claims.],
  ("Claim", "Verdict", "Evidence"),
  claims.map(row => (row.claim, row.verdict, row.evidence.replace(regex("-(\d)"), m => "−" + m.captures.first()))),
  left: 3, columns: (2fr, auto, 3fr), size: 8.5pt,
)

*Limits.* The authors call their growth estimates imprecise, and we take them as given. The paper's
diffusion terms appear only in figures that our scan lacks, so the form $s x$ is our reading. Any
discount rate implied by history depends on the biomass series used.
]
