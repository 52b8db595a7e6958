#import "phrases.typ": *
#import "intervals.typ": intervals-after

#let settings = config.tuna
#let largest(name, column) = calc.max(..result("tuna", name).map(row => calc.abs(number(row.at(column)))))
#let thresholds = result("tuna", "thresholds")
#let at-base = where(thresholds, cost: "avoidable", discount_rate: settings.base_discount_rate)
#let horizon = settings.simulation.collapse_years.sorted().at(1, default: settings.simulation.collapse_years.first())
#let collapse(rule, volatility) = where(result("tuna", "collapse"), rule: rule, volatility: volatility, years: horizon).map(r => r.probability).at(0, default: none)
#let collapses(rule) = spanning(where(result("tuna", "collapse"), rule: rule, years: horizon).map(row => row.probability))
#let typical = settings.volatilities.sorted(key: s => calc.abs(s - 0.3)).first()
#let fits = where(result("tuna", "history_fits"), cost: "standing")
#let fitted-rates = if fits.len() > 0 { spanning(fits.map(row => row.best_discount_rate), format: rate) }

#let finding = [For tuna, #if fits.len() > 0 [past catches look optimal at a discount rate of #fitted-rates#if fits.len() > 1 [, depending on the biomass series].
    The] else [the] chance of collapse within #horizon years is #share(collapse("optimal", typical)) under the optimal rule and
  #share(collapse("no_fishing", typical)) with no fishing, at a volatility of #typical#if settings.volatilities.len() > 1 [\; across the volatilities tried,
    the first runs from #collapses("optimal")].]

#let reference = [McDonald, A. D., L. K. Sandal and S. I. Steinshamn. 2001. _Implications of a nested
  stochastic/deterministic bio-economic model for a pelagic fishery._ Working Paper 17/01, Foundation
  for Research in Economics and Business Administration, Bergen.]
#let further = if fits.len() == 0 or settings.history != none { () } else {
  (
    [Myers, R. A., J. Bridson and N. J. Barrowman. 1995. _Summary of worldwide spawner and recruitment data._ Department of Fisheries and
      Oceans, St. John's, Newfoundland.],
    [Ricard, D., C. Minto, O. P. Jensen and J. K. Baum. 2012. Examining the knowledge base and status of commercially exploited marine
      species with the RAM Legacy Stock Assessment Database. _Fish and Fisheries_ 13: 380–398.],
  )
}

#let body = [
McDonald, Sandal and Steinshamn (2001) solve for the best catch at every size of stock, and ask when the fishery should have closed. Their stock $x$
dies out below a critical level $k$, and is shaken by noise of volatility $s$. The price falls as the catch $h$ rises, and costs rise as the stock falls:
$ dif x = [r (x - k)(1 - x \/ K) - h] dif t + s x dif w, quad Pi = a h - b h^2 - d \/ x. $
The paper reads the cost $d \/ x$ in two ways, and we solve both. A _standing_ cost is paid even in a moratorium, and an _avoidable_ one is not. Only the second
makes sense with noise, because the stock can then approach zero, where the cost has no bound.

The paper prints neither its biomass series nor a table of results, so there is little to compare beyond its footnotes. #tally("tuna")
We therefore solve the model afresh and test what the authors say about it. @tuna-discounting shows the optimal rule without noise.
#let closing = where(thresholds, cost: "standing").sorted(key: row => number(row.discount_rate))
#if closing.len() > 1 [At a discount rate of #rate(closing.first().discount_rate) the fishery closes below #sig(closing.first().zero_profit_biomass) t, and at
  #rate(closing.last().discount_rate) it stays open down to #sig(closing.last().zero_profit_biomass) t.]

#plot("tuna", "discounting") <tuna-discounting>

Their most striking result is that the catches of the past look optimal at a discount rate of 35%, as if the future had hardly counted.
#if fits.len() == 0 [We have no series on which to test that under this run's settings.] else [
  #if settings.history == none [Their series is not public, so we try three that are: the spawning and the total biomass from an assessment by the stock's commission, the CCSBT (Ricard et al. 2012), and
    Hilborn and Ianelli's spawning biomass (Myers et al. 1995).] else [We try it on the series that was supplied for this run.]
  The best-fitting rate is #fitted-rates.
  #if result("tuna", "claims").first().verdict == "cannot tell" [It depends so much on the series that we can neither confirm their figure nor reject it.]
  #if fits.all(row => 2 * number(row.years_above_optimum) > number(row.years)) [Their broader point stands: at a rate of #rate(settings.base_discount_rate), the catch
    exceeded the optimum in most years#if fits.len() > 1 [, on every series].]
]

#let (calm, wild) = (at-base.first(), at-base.last())
#if number(wild.moratorium) < number(calm.moratorium) [Noise makes the optimal rule less cautious at small stocks, as the authors found: fish that may be lost anyway are
  less worth saving.] The paper does not report how often they are lost, and @tuna-collapse does. At a volatility of #typical, the stock dies out within #horizon years
on #share(collapse("optimal", typical)) of paths under the optimal rule. The chance is #share(collapse("no_fishing", typical)) with no fishing at all, and fishing adds to it because an economic
optimum counts extinction only as lost profit.

#ruled(
  name: "tuna-collapse",
  [Noise, the tuna moratorium, and the chance of extinction within #horizon years from #fixed(settings.simulation.start) t. The cost is avoidable, and the discount rate is
    #rate(settings.base_discount_rate). The optimal rule ran on #fixed(settings.simulation.paths) simulated paths.],
  ("Volatility", "No catch below (t)", "Extinction, optimal rule", "Extinction, no fishing"),
  at-base.map(row => (row.volatility, sig(row.moratorium), ..("optimal", "no_fishing").map(rule => share(collapse(rule, row.volatility))))),
)

These chances describe the model more than the tuna. They rest on the critical level $k$, for which the authors themselves see no clear evidence, and on a volatility that
nobody estimated. The paper gives no covariances for its growth parameters, so we cannot carry their uncertainty to the optimum.
]

#let appendix = [
The value $V$ of the stock solves the Hamilton-Jacobi-Bellman equation
$ delta V = max_h {Pi + V' [r (x - k)(1 - x \/ K) - h]} + 1/2 s^2 x^2 V''. $
The paper's noise terms appear only in figures that our scan lacks, so the form $s x$ is our reading. With no printed results to match, we check the solver in other ways. On finer
and wider grids, and against the saddle path of the maximum principle, catch away from the moratorium moves by no more than #share(largest("checks", "catch_difference")), and the
thresholds by #share(largest("checks", "threshold_difference")). Simulated profit is within #share(largest("simulated_values", "relative_difference")) of the solved value.

#let imposed = one(thresholds, cost: "standing", discount_rate: settings.base_discount_rate)
To solve their equation, the authors impose the static optimum, a catch of #fixed(imposed.static_optimum) t, at stocks above #fixed(imposed.imposed_at) t. We need no such condition, and so can
measure its error: at a discount rate of #rate(settings.base_discount_rate), the optimal catch there is #share(imposed.imposed_gap) less. @tuna-thresholds gives the thresholds without noise, and
@tuna-noise the rules with it.

#ruled(
  name: "tuna-thresholds",
  [Tuna thresholds without noise, in tonnes. The paper's rule also closes the fishery wherever the optimal catch makes a loss.],
  ("Cost", "Discount rate", "Steady state", "No catch below", "No profit below"),
  where(thresholds, volatility: 0).map(row => (
    words(row.cost), rate(row.discount_rate), ..("steady_state", "moratorium", "zero_profit_biomass").map(name => sig(row.at(name))),
  )),
)

#plot("tuna", "noise") <tuna-noise>

We test the paper's claims below.
#if fits.len() > 0 [The rate that fits a series best is the one, among #listed(settings.candidate_discount_rates.map(str)), whose rule is nearest to the catches in root mean square.
  #if settings.history == none [We may not redistribute the three public series, so the workflow reads our recorded fits to them.]]

#claims-table("tuna")
#intervals-after("tuna")
]
