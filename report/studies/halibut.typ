#import "../results.typ": *

#let settings = config.halibut
#let economy = settings.economy
#let areas = result("halibut", "fishery").map(row => row.area).dedup()
#let in-areas(names) = [Area#if names.len() > 1 [s] #listed(names)]
#let span(low, high) = box[#sig(low) to #sig(high)]
#let total(rows, column) = {
  let values = rows.map(row => number(row.at(column)))
  if none in values { none } else { values.sum() }
}
#let range-of(values) = {
  let (low, high) = (percent(calc.min(..values)), percent(calc.max(..values)))
  if low == high { low } else [#low to #high]
}

// The fit
#let is-the-papers = settings.published.keys().sorted() == areas.sorted()
#let entries = where(ledger, study: "halibut")
#let printed(item) = if is-the-papers { where(entries, item: item).map(row => row.published).at(0, default: none) }
#let estimate(table, area, name, model: "linear") = one(result("halibut", table), area: area, model: model, parameter: name)
#let scales = (G: 1e5, M: 1, q: 1e3, b: 1)
#let scaled(name, cell) = if number(cell) != none { scales.at(name) * number(cell) }
// A printed estimate with its own digits, the last of which is the ledger's tolerance.
#let as-printed(name, item) = if printed(item) == none { "–" } else {
  let unit = scaled(name, one(entries, item: item).tolerance)
  fixed(scaled(name, printed(item)), digits: int(calc.round(-calc.log(unit))))
}
#let repairs = where(corrections, study: "halibut")

// The loss in money
#let losses = result("halibut", "welfare_loss")
#let assumed = where(losses, varied: "nothing")
#let cases = losses.dedup(key: row => (row.varied, row.value)).map(row => losses.filter(r => (r.varied, r.value) == (row.varied, row.value)))
#let lost-share(rows) = total(rows, "actual_loss") / total(rows, "revenue")
#let corners = result("halibut", "loss_range")
#let lost-range = range-of(corners.map(row => number(row.share)) + cases.map(lost-share))
#let even = result("halibut", "break_even").first()
#let break-even = if even.idle_cost_share != "" [
  only if a closed day costs #if even.regulation_wins_at_1 == "True" [more] else [less] than #fixed(even.idle_cost_share, digits: 2) of an open one]
#let against-open-access = if break-even != none [It beat open access #break-even] else [
  It did #if even.regulation_wins_at_0 == "True" [better] else [worse] than open access whatever a closed day costs]
#let years = result("halibut", "regulation").map(row => int(row.year)).dedup().sorted()

#let finding = [For halibut, the actual regulation lost #lost-range of the fishery's revenue against the optimum, on prices and costs that we
  assume. #against-open-access.]

#let reference = [Mohring, H. 1973. _The resource misallocation costs of inefficient regulation of the
  Pacific coast halibut industry: a preliminary discussion._ File Manuscript 145, U.S. National Marine
  Fisheries Service, Economic Research Division.]

#let further = (
  [Beverton, R. J. H. and S. J. Holt. 1957. _On the dynamics of exploited fish populations._ Fishery Investigations, Series II, 19. London: HMSO.],
  [Marquardt, D. W. 1963. An algorithm for least-squares estimation of nonlinear parameters. _Journal of the Society for Industrial and Applied Mathematics_ 11(2): 431–441.],
  [Pella, J. J. and P. K. Tomlinson. 1969. A generalized stock production model. _Bulletin of the Inter-American Tropical Tuna Commission_ 13(3): 419–496.],
)

#let body = [
The halibut commission rebuilt its stocks by shortening the season, which protects fish by making them dear to catch. Mohring asks what that
cost society, and whether it was better than no regulation at all. His paper is a draft: it sets out the theory and fits the biology, but leaves
the answer as a plan for future work. We reproduce the draft, and then carry out the plan.

*The model.* The stock $S$ grows all year, and an effort $E$ is spread over a season of $T^*$ days:
$ (d S) / (d t) = G (M - S) S - f S, quad f = q (E \/ T^*)^b. $
Each season's catch reveals the stock, which then predicts the next catch. The parameters minimise the squared errors of those predictions.

*Reproduction.* #tally("halibut")
#if is-the-papers [
  #if where(entries, status: "mismatch").len() == 0 [The paper's tables of stocks and catches follow, digit for digit, from one set of parameters for each area that rounds to the printed one.]
  #if repairs.len() > 0 [The scan garbles #counted(repairs.len(), "cell") of the data, which we repair from those same tables, so we
    claim no result that a repair touches. That rules out all of the estimates.]
  Mohring does not say how he searched for them. Marquardt's (1963) method, with coarse derivatives and an early stop, retraces most of his steps (@halibut-search).
]
@halibut-estimates sets Mohring's search beside ours, which runs to the least sum of squares. What matters more is the width of the intervals.
#let correlation = number(one(result("halibut", "correlations"), area: areas.first(), model: "linear", first: "G", second: "M").correlation)
#if correlation != none and calc.abs(correlation) > 0.9 [
  In Area #areas.first(), $G$ and $M$ have a correlation of #fixed(correlation, digits: 3): as the author warns, the data can hardly tell a
  large, slow stock from a small, fast one.
]

#ruled(
  [Halibut estimates with $b = 1$ (the paper's Table 3), and their 95% intervals. $G$ is in units of $10^(-5)$ and $q$ of $10^(-3)$. The last
    column is our fit to the data without repairs.],
  ("Area", "", "Printed", "Mohring’s search", "Least squares", "Printed interval", "Profile likelihood", "As scanned"),
  areas.map(area => ("G", "M", "q").map(name => {
    let (ours, item) = (estimate("estimates", area, name), area + " linear " + name)
    let point(cell) = sig(scaled(name, cell), figures: 4)
    (
      if name == "G" { area } else { "" },
      emph(name),
      point(printed(item + " estimate")),
      point(estimate("paper_search", area, name).estimate),
      point(ours.estimate),
      if is-the-papers { span(scaled(name, printed(item + " lower value")), scaled(name, printed(item + " upper value"))) } else { "–" },
      span(scaled(name, ours.profile_lower), scaled(name, ours.profile_upper)),
      point(estimate("estimates_as_scanned", area, name).estimate),
    )
  })),
  left: 2, long: areas.len() > 6, name: "halibut-estimates",
)

*The cost of regulation.* The paper gives no prices or costs, so *every one here is our assumption*. Each area faces a straight demand line $p(c)$ through
its mean catch at #economy.price #settings.price_unit, with an elasticity of #economy.demand_elasticity. A fleet is sized for a fishing day, and a closed day costs
the share $i$ = #economy.idle_cost_share of one. With $T^(**)$ closed days, the effort paid for and the year's net benefit from a catch $C$ are
$ Z = E (1 + i T^(**) \/ T^*), quad integral_0^C p(c) thin d c - integral_0^Z w z^(1 \/ eta) d z, $
where the elasticity of supply $eta$ is #economy.supply_elasticity. We set $w$ so that costs took #if economy.cost_share == 1 [all of the revenue over the
record, as they do under free entry] else [#percent(economy.cost_share) of the revenue over the record]. Dynamic programming gives the optimal effort at a
discount rate of #economy.discount_rate, with fishing all year or within the actual seasons. Under open access, vessels fish all year, and enter until revenue
only pays for them. @halibut-regulation shows the stock under each regime. What a regime leaves in the water is worth what the optimum would make of it.

#plot("halibut", "regulation") <halibut-regulation>

Against the optimum, the actual regulation lost #sig(total(assumed, "actual_loss"), figures: 2) #settings.money_unit a year, or #percent(lost-share(assumed)) of
revenue (@halibut-losses). Better catches within the same seasons would have saved #percent(total(assumed, "catch_loss") / total(assumed, "actual_loss"))
of that, and the rest is the cost of short seasons. The size of the loss is far from certain. Our alternative assumptions move it over #range-of(cases.map(lost-share)) of revenue
when taken one at a time, and over *#lost-range* when taken together.

#let money = ("revenue", "actual_loss", "catch_loss", "season_loss", "open_access_loss")
#let money-heads = ("Revenue", "Loss under actual regulation", "of which wrong catches", "of which short seasons", "Loss under open access")
#ruled(
  [Welfare lost against optimal regulation from #years.first() to #years.last(), simulated on our assumed prices and costs. Each loss is the equal yearly sum
    with the same present value, in #settings.money_unit.],
  ("Area", ..money-heads),
  (..areas.map(area => (area, where(assumed, area: area))), ..if areas.len() > 1 { (("All", assumed),) }).map(((name, rows)) => (
    name, ..money.map(column => fixed(total(rows, column), digits: 2)),
  )),
  columns: (auto, auto, ..(2.6cm,) * 4), long: areas.len() > 12, name: "halibut-losses",
)

#let worse = assumed.filter(row => number(row.actual_loss) > number(row.open_access_loss)).map(row => row.area)
#let late = result("halibut", "second_half")
Was it better than nothing? Mohring thought that almost certain for a depleted stock. On our assumptions open access would have lost
#sig(total(assumed, "open_access_loss"), figures: 2) #settings.money_unit a year, against regulation's #sig(total(assumed, "actual_loss"), figures: 2).
#if break-even != none [But regulation wins #break-even, and we have no evidence for our #economy.idle_cost_share.] else [#against-open-access.]
#if worse.len() > 0 [Even as assumed, it does worse than open access in #in-areas(worse).]
If every regime starts instead from the actual stock of #listed(late.map(row => row.first_year).dedup()), halfway through the record, regulation loses
#sig(total(late, "actual_loss"), figures: 2) a year and open access #sig(total(late, "open_access_loss"), figures: 2).

#let spread(area, name) = uncertain("halibut", "estimated", "area_" + area + "_" + name)
#let drawn = areas.filter(area => spread(area, "optimal_stock").estimate != "")
#let in-draws(name) = {
  let count = drawn.map(area => calc.round(number(spread(area, name).estimate) * settings.uncertainty.draws)).sum()
  if count == 0 [none] else { fixed(count) }
}
#if drawn.len() > 0 [
  *Not knowing the biology.* When we draw $G$, $M$ and $q$ from their posterior, Area #drawn.first()’s optimal stock runs from
  #limits(spread(drawn.first(), "optimal_stock")) #settings.catch_unit, and its optimal catch from #limits(spread(drawn.first(), "optimal_catch")). The optimal rule
  needs only catch per effort, and not the size of the stock. Fixed at the estimates, it does worse than the actual regulation in
  #in-draws("chance_rule_does_worse") of #fixed(drawn.len() * settings.uncertainty.draws) draws, #fixed(settings.uncertainty.draws) for each area. Over
  #settings.uncertainty.years further years of resampled shocks, it takes the stock below half of its level for MSY in #in-draws("chance_rule_depletes") of them.
]

@halibut-claims tests what the paper says in words. The sums of money hold demand fixed throughout, let the fleet change size at once, and
leave out both the cost of regulating and the low prices that gluts bring. @halibut-plan takes up the rest of Mohring's plan: other growth curves, wasted effort and ages.

#claims-table("halibut")
]

#let figure-names = (
  price: "Price", demand_elasticity: "Demand elasticity", supply_elasticity: "Supply elasticity",
  idle_cost_share: "Cost of a closed day", cost_share: "Cost share of revenue", discount_rate: "Discount rate",
)
#let growth-models = result("halibut", "growth_models")
#let growth-names = (logistic: "logistic", depensation: "depensatory", pella_tomlinson: "Pella-Tomlinson")

#let appendix = [
== The long-run theory

In the long run, a catch that is a share $a$ of MSY has an average cost of $2 \/ (1 plus.minus sqrt(1 - a))$ and a marginal cost of $1 \/ sqrt(1 - a)$, in
units of $1 \/ q M$. The minus sign belongs to the depleted stock. The paper prints no demand curves, so we draw two through the points that it quotes, and
choose the others. @halibut-strong is the case that calls for regulation.

#plot("halibut", "strong") <halibut-strong>

== Mohring's search <halibut-search>

We infer the search from the digits of the paper's Table 3. It is Marquardt's damped Gauss-Newton method, with each derivative taken over a hundredth of its
parameter. It stops when the sum of squares barely changes, and its intervals are two standard errors, from the derivatives before its last step. The models with
an exponent start from the linear estimates, and the table below sets them beside the print. The paper does not print the linear model's start, so we run that search to its
end, and may pass the point where Mohring's stopped. @halibut-stock shows the stocks that the linear model implies.

#ruled(
  [Halibut estimates with an exponent $b$ on effort (the paper's Table 3). $G$ is in units of $10^(-5)$ and $q$ of $10^(-3)$. Each source
    fixes $q$ at its own linear estimate, so only the free fits’ sums of squares can be compared.],
  ("Area", "Model", "Source", $G$, $M$, $q$, $b$, "Sum of squares"),
  areas.map(area => (fixed_catchability: [$q$ fixed], free: [All free]).pairs().map(((model, title)) => {
    let cells(value) = scales.keys().map(name => if (model, name) == ("fixed_catchability", "q") { "–" } else { sig(scaled(name, value(name)), figures: 4) })
    let squares(row) = sig(row.sum_of_squares, figures: 5)
    let of(table) = name => estimate(table, area, name, model: model).estimate
    (
      area, title, "Printed", ..scales.keys().map(name => as-printed(name, area + " " + model + " " + name + " estimate")), "–",
      "", "", "Mohring’s search", ..cells(of("paper_search")), squares(estimate("paper_search", area, "G", model: model)),
      "", "", "Least squares", ..cells(of("estimates")), squares(one(result("halibut", "fits"), data: "corrected", area: area, model: model)),
    )
  })),
  left: 3, size: 8.5pt, long: areas.len() > 4,
)

#plot("halibut", "stock") <halibut-stock>

== What the loss rests on

The next table changes one assumption at a time. Taken together, the extremes of those assumptions make #counted(corners.len(), "combination"), over which
the loss is #lost-range of revenue. The second table holds the economy fixed, and draws the biology from its posterior under flat priors.

#ruled(
  [Welfare lost against optimal regulation in all areas, in #settings.money_unit a year, simulated under each assumption. Usual values are in brackets.],
  ("Assumption", "Revenue", "Loss under actual regulation", "as a share of revenue", "Loss under open access"),
  cases.map(rows => {
    let (varied, value, ..) = rows.first()
    let cell(column) = fixed(total(rows, column), digits: 1)
    (
      if varied == "nothing" { "As assumed" } else [#figure-names.at(varied) #value (#economy.at(varied))],
      cell("revenue"), cell("actual_loss"), percent(lost-share(rows)), cell("open_access_loss"),
    )
  }),
  columns: (auto, auto, 2.6cm, 2cm, 2.2cm),
)

#ruled(
  [The halibut optimum, with 95% intervals. Stocks and catches are in #settings.catch_unit. The gain is that of the optimal rule, fixed at the estimates, over the
    actual regulation, in #settings.money_unit a year.],
  ("Area", "Optimal stock", "Optimal catch", "MSY", "The rule’s gain"),
  areas.map(area => (area, ..("optimal_stock", "optimal_catch", "msy", "rule_gain").map(name => {
    let row = uncertain("halibut", "estimated", "area_" + area + "_" + name)
    if row.estimate == "" { "–" } else [#sig(row.estimate) (#limits(row))]
  }))),
  long: areas.len() > 12,
)

== The rest of the plan <halibut-plan>

#let fit(area, model) = one(growth-models, area: area, model: model)
#let gap(area, model) = number(fit(area, model).at("aicc_difference", default: ""))
#let beaten = areas.filter(area => gap(area, "logistic") != none and gap(area, "logistic") >= 4)
#let alike = areas.filter(area => where(growth-models, area: area).all(row => row.converged == "True" and number(row.aicc_difference) < 4))
*Other growth curves.* Mohring proposes to test depensation, and the growth of Pella and Tomlinson (1969), whose peak need not be at $M \/ 2$. We fit both
(@halibut-growth), and read an AICc difference under 4 as no clear evidence.
#if alike.len() > 0 [In #in-areas(alike), the data cannot tell the three forms apart.]
#for area in beaten {
  let best = one(growth-models, area: area, aicc_difference: 0)
  [In Area #area, the #growth-names.at(best.model) curve beats the logistic by #fixed(gap(area, "logistic"), digits: 1). ]
  if best.msy_within_data == "False" [Its peak lies outside the range of the stocks, so this casts doubt on the
    logistic MSY without supplying another. Noise in the inferred stocks would also flatten the curve. ]
}
#for row in growth-models.filter(row => row.at("at_bound", default: "") == "True") [
  Area #row.area’s #growth-names.at(row.model) fit
  #if row.model == "depensation" and number(row.extra) == 0 [has a critical stock of zero, which makes it the logistic again.] else [
    ends on a bound of our search, so its AICc is only a guide.]
]

#plot("halibut", "growth") <halibut-growth>

#let waste = where(result("halibut", "waste"), calibration: "estimated")
#let share(rows, column) = if total(rows, column) != none { total(rows, column) / total(rows, "effort") }
*Wasted effort.* We replay each area's catches from the larger stock that has the same sustainable yield as its first one, and then again with fishing all
year (@halibut-waste). Each replay meets the same unexplained changes as the actual stock did, and leaves out the catch that rebuilding would have cost.
Stretching a single season can save more than stretching them all, because it puts off the catch and ignores the next year.

#ruled(
  [Effort spent from #years.first() to #years.last(), in #settings.effort_unit, and the share of it that each replay saves.],
  ("Area", "Effort spent", "Saved by a rebuilt stock", "Then by fishing all year", "Saved by stretching one season at a time"),
  areas.map(area => {
    let rows = where(waste, area: area)
    (area, fixed(total(rows, "effort")), ..("depletion_gap", "season_gap", "one_year_season_gap").map(column => percent(share(rows, column), digits: 1)))
  }),
  columns: (auto, auto, 2.4cm, 2.6cm, 3.4cm), long: areas.len() > 12,
)

#plot("halibut", "wasted_effort") <halibut-waste>

#let ages = settings.ages
#let aged = where(result("halibut", "age_models"), converged: "True")
*Ages, and the tax by size.* Mohring hoped to join the cohorts of Beverton and Holt (1957) to logistic growth. He has no data on ages, so what follows shows what can
happen, and estimates nothing. We let the fish of age $a$ die at the rate
$ m + gamma B \/ B_0 + s_a q E, $
where $s_a$ is the gear's selectivity, and $B \/ B_0$ the whole biomass over its unfished level. Each cohort keeps its own rate of interest, and crowding
lowers them all, as in the logistic. We assume a weight of #ages.largest_weight#h(0.1em)$(1 - e^(-#ages.growth_rate a))^#ages.weight_exponent$ #settings.fish_unit, a
mortality $m$ of #ages.mortality, half capture at age #ages.age_at_capture, half maturity at #ages.age_at_maturity, and Beverton-Holt recruitment with a steepness of
#ages.steepness. Recruitment and $gamma$ are then set to give each area's fitted $M$ and MSY. The tax on each age closes the gap between what catching it is
worth to a fisher and to society, in the optimal steady state (@halibut-tax).
#if aged.len() > 0 [
  #let row = aged.first()
  #let of-price(name) = percent(number(row.at(name)) / number(row.price))
  In Area #row.area it is #of-price("youngest_tax") of the price on the youngest fish, #of-price("small_tax") at #sig(row.small_weight, figures: 2) #settings.fish_unit, and
  #of-price("large_tax") at #sig(row.large_weight, figures: 2) #settings.fish_unit. Those two sizes bound 80% of the catch.
  #if number(row.large_tax) > 0.9 * number(row.small_tax) [The hooks already spare the fast-growing young, and larger fish are spawners, so over the sizes
    caught the tax does not fall as Mohring expected.]
  #if aged.len() > 1 [Across all the areas and life histories that we tried, the mean tax is #range-of(aged.map(row => number(row.mean_tax) / number(row.price))) of the price.]
]

#plot("halibut", "size_tax") <halibut-tax>
]
