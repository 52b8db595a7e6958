#import "../results.typ": *

#let settings = config.halibut
#let areas = result("halibut", "fishery").map(row => row.area).dedup()
#let models = result("halibut", "growth_models")
#let waste = where(result("halibut", "waste"), calibration: "estimated")
#let total(rows, column) = {
  let values = rows.map(row => number(row.at(column)))
  if none in values { none } else { values.sum() }
}
#let share(rows, column) = if total(rows, column) != none { total(rows, column) / total(rows, "effort") }
#let estimate(table, area, name) = one(result("halibut", table), area: area, model: "linear", parameter: name)
#let printed(item) = if settings.published.keys().sorted() == areas.sorted() {
  where(ledger, study: "halibut", item: item).map(row => row.published).at(0, default: none)
}
#let span(low, high) = box[#sig(low) to #sig(high)]
#let repairs = where(corrections, study: "halibut")
#let in-areas(names) = [Area#if names.len() > 1 [s] #listed(names)]

#let losses = result("halibut", "welfare_loss")
#let assumed = where(losses, varied: "nothing")
#let cases = losses.dedup(key: row => (row.varied, row.value)).map(row => losses.filter(r => (r.varied, r.value) == (row.varied, row.value)))
#let lost-share(rows) = total(rows, "actual_loss") / total(rows, "revenue")
#let lost-range = [#percent(calc.min(..cases.map(lost-share))) to #percent(calc.max(..cases.map(lost-share)))]
#let figure-names = (
  price: "Price", demand_elasticity: "Demand elasticity", supply_elasticity: "Supply elasticity",
  idle_cost_share: "Idle cost share", cost_share: "Cost share of revenue", discount_rate: "Discount rate",
  oldest_age: "Oldest age", largest_weight: "Largest weight", weight_exponent: "Weight exponent", growth_rate: "Growth rate",
  mortality: "Mortality", age_at_capture: "Age at capture", age_at_maturity: "Age at maturity", steepness: "Steepness",
)
#let case-name(row, base) = if row.varied == "nothing" { "As assumed" } else [#figure-names.at(row.varied) #row.value (#base.at(row.varied))]

#let finding = [For halibut, we carry out the paper's plan for future work. On our assumed prices and costs, the actual
  regulation lost #lost-range of the fishery's revenue against the optimum.]

#let reference = [Mohring, H. 1973. _The resource misallocation costs of inefficient regulation of the
  Pacific coast halibut industry: a preliminary discussion._ File Manuscript 145, U.S. National Marine
  Fisheries Service, Economic Research Division.]

#let body = [
*The question.* What does society lose when a fishery is left open, or is regulated by making fishing
costly? The paper is a draft, and leaves its last section as a plan.

*The model.* The stock $S$ grows all year, and is fished during a season of $T^*$ days:
$ (d S) / (d t) = G (M - S) S - f S, quad f = q (E \/ T^*)^b. $
Each season's catch reveals the stock, which then predicts the next catch. In the long run, a catch
that is a share $a$ of MSY has an average cost of $2 \/ (1 plus.minus sqrt(1 - a))$ and a marginal
cost of $1 \/ sqrt(1 - a)$, in units of $1 \/ q M$. The minus sign belongs to the depleted stock.

#plot("halibut", "strong")

*Reproduction.* #tally("halibut") The paper prints no demand curves. We draw two through the points
that it quotes, and choose the others.
#if repairs.len() > 0 [
  We repair #counted(repairs.len(), "cell") of its Table 2, using its Tables 4A–C, and
  #repairs.filter(row => row.evidence.starts-with("Inferred")).len() of those by inverting the model. We also took further digits of its
  parameters from those tables. *Agreement that needs either is fitted, and is not evidence.* So is that with Table 3, which we match only
  to a tenth of a standard error, and with an inferred method for its intervals.
]

#ruled(
  [Halibut estimates with $b = 1$ (the paper's Table 3), with 95% intervals. $G$ is in units of
    $10^(-5)$ and $q$ of $10^(-3)$. The last column is the fit to the table without repairs.],
  ("Area", "", "Printed", "Ours", "Printed interval", [Our $t$ interval], "Profile likelihood", "As scanned"),
  areas.map(area => (("G", 1e5), ("M", 1), ("q", 1e3)).map(((name, scale)) => {
    let scaled(cell) = if number(cell) != none { scale * number(cell) }
    let (ours, item) = (estimate("estimates", area, name), area + " linear " + name)
    (
      if name == "G" { area } else { "" },
      emph(name),
      sig(scaled(printed(item + " estimate")), figures: 4),
      sig(scaled(ours.estimate), figures: 4),
      span(scaled(printed(item + " lower value")), scaled(printed(item + " upper value"))),
      span(scaled(ours.lower), scaled(ours.upper)),
      span(scaled(ours.profile_lower), scaled(ours.profile_upper)),
      sig(scaled(estimate("estimates_as_scanned", area, name).estimate), figures: 4),
    )
  })),
  left: 2, long: areas.len() > 6,
)

#plot("halibut", "stock")

*Other growth curves.* Mohring proposes to test depensation (his Section IV.A) and Pella-Tomlinson growth, whose
peak need not be at $M \/ 2$ (IV.B). We fit both. We read an AICc difference under 4 as no clear evidence.
#let gap(area, model) = number(one(models, area: area, model: model).at("aicc_difference", default: ""))
#let beaten = areas.filter(area => gap(area, "logistic") != none and gap(area, "logistic") >= 4)
#let alike = areas.filter(area => where(models, area: area).all(row => row.converged == "True" and number(row.aicc_difference) < 4))
#if alike.len() > 0 [In #in-areas(alike), the data cannot tell the three forms apart.]
#for area in beaten {
  let best = one(models, area: area, aicc_difference: 0)
  [In Area #area, the #if best.model == "depensation" [depensatory] else [Pella-Tomlinson] curve beats the logistic by #fixed(gap(area, "logistic"), digits: 1). ]
  if best.msy_within_data == "False" [Its peak lies outside the stocks seen, so this casts doubt on the
    logistic MSY without supplying another. Noise in the inferred stocks would also flatten the curve. ]
}
#for row in models.filter(row => row.at("at_bound", default: "") == "True") [
  Area #row.area's #if row.model == "depensation" [depensatory] else [Pella-Tomlinson] fit ends on a bound of our
  search#if row.model == "depensation" and number(row.extra) == 0 [, with a critical stock of zero, where it is the logistic again.] else [,
    with its peak at #sig(row.msy_stock), #fixed(number(row.msy_stock) / number(one(models, area: row.area, model: "logistic").msy_stock)) times
    the logistic's. It is no true maximum, and its AICc is only a guide.]
]

#plot("halibut", "growth")

*Wasted effort.* The paper also proposes to count wasted effort. We replay each area's catches from the larger stock
that has the same sustainable yield as its first one, and then again with fishing all year. Each
replay meets the same unexplained changes as the actual stock did. Stretching a single season can
save more than stretching them all, because it puts off the catch and ignores the next year.

#ruled(
  [Growth forms, as AICc above the best, and effort wasted from #waste.first().year to #waste.last().year,
    as a share of the effort spent (#settings.effort_unit). A star marks a fit on a bound of the search.],
  ("Area", "Logistic", "Depensation", "Pella-Tomlinson", "Effort", "Depleted stock", "Short seasons", "One season at a time"),
  areas.map(area => {
    let rows = where(waste, area: area)
    (
      area,
      ..("logistic", "depensation", "pella_tomlinson").map(model => [#fixed(gap(area, model), digits: 1)#hanging(
        if one(models, area: area, model: model).at("at_bound", default: "") == "True" { "*" })]),
      fixed(total(rows, "effort")),
      ..("depletion_gap", "season_gap", "one_year_season_gap").map(column => percent(share(rows, column), digits: 1)),
    )
  }),
  columns: (auto, auto, auto, 2cm, auto, 1.8cm, 1.8cm, 2cm), long: areas.len() > 12,
)

#plot("halibut", "wasted_effort")

#let economy = settings.economy
*The loss in money.* Section IV.B asks for demand, the supply of effort and the cost of short seasons, and gives no figures, so
*every price and cost here is our assumption*. Each area faces a straight demand line through its mean catch at #economy.price #settings.price_unit, with an
elasticity of #economy.demand_elasticity. A fleet is sized for a fishing day, and a closed day costs the share $i$ = #economy.idle_cost_share of one. With $T^(**)$ closed
days, the effort paid for and the year's net benefit from a catch $C$ are
$ Z = E (1 + i T^(**) \/ T^*), quad integral_0^C p(c) thin d c - integral_0^Z w z^(1 \/ eta) d z, $
where the elasticity of supply $eta$ is #economy.supply_elasticity. We set $w$ so that costs took #percent(economy.cost_share) of revenue over the record;
under free entry they take it all. Dynamic programming on the opening stock gives the optimal effort at a discount rate of #economy.discount_rate, both with fishing
all year and within the actual seasons. Under open access, vessels fish all year, and enter until revenue only pays for them. The stock that each regime leaves is
worth what the optimum would make of it.

Against the optimum, the actual regulation lost #sig(total(assumed, "actual_loss"), figures: 2) #settings.money_unit a year, or #percent(lost-share(assumed)) of revenue.
Better catches within the same seasons would have saved #percent(total(assumed, "catch_loss") / total(assumed, "actual_loss")) of that, and the rest is the cost of
short seasons. Open access would have lost #sig(total(assumed, "open_access_loss"), figures: 2).
#let worse = cases.filter(rows => total(rows, "actual_loss") > total(rows, "open_access_loss"))
#if worse.len() > 0 [Under #worse.len() of the #cases.len() sets of assumptions below, the actual regulation was worse than none.]

#ruled(
  [Welfare lost against optimal regulation in all areas, from #waste.first().year to #waste.last().year, as an equal yearly sum with the same present value
    (#settings.money_unit). Each row changes one assumption, whose usual value is in brackets.],
  ("Assumption", "Revenue", "Actual regulation", "from wrong catches", "from short seasons", "Open access"),
  cases.map(rows => (
    case-name(rows.first(), economy),
    ..("revenue", "actual_loss", "catch_loss", "season_loss", "open_access_loss").map(name => fixed(total(rows, name), digits: 1)),
  )),
  columns: (auto, auto, 2cm, 2cm, 2cm, 1.6cm),
)

#plot("halibut", "regulation")

#let spread(area, name) = uncertain("halibut", "estimated", "area_" + area + "_" + name)
#let highest(name) = calc.max(0, ..areas.map(area => number(spread(area, name).estimate)).filter(x => x != none))
#let at-most(name) = if highest(name) == 0 [none] else [at most #percent(highest(name), digits: 1)]
We draw $G$, $M$ and $q$ from their posterior under flat priors. In Area #areas.first(), the optimal stock is then
#limits(spread(areas.first(), "optimal_stock")) #settings.catch_unit, and its catch #limits(spread(areas.first(), "optimal_catch")).
The optimal rule needs only catch per effort, and not the size of the stock. Fixed at the estimates, it does worse than the actual regulation in
#at-most("chance_rule_does_worse") of an area's #fixed(settings.uncertainty.draws) draws. It takes the stock below half of its level for MSY in
#at-most("chance_rule_depletes"), over #settings.uncertainty.years years of resampled shocks.

#plot("halibut", "uncertainty")

#let ages = settings.ages
#let aged = where(result("halibut", "age_models"), converged: "True")
*Ages, and the tax by size.* Mohring hoped to join Beverton and Holt's cohorts to logistic growth. We let the fish of age $a$ die at the rate
$ m + gamma B \/ B_0 + s_a q E, $
where $s_a$ is the gear's selectivity, and $B \/ B_0$ the whole biomass over its unfished level. Each cohort keeps its own rate of interest, and crowding
lowers them all, as in the logistic. We assume a weight of #ages.largest_weight#h(0.1em)$(1 - e^(-#ages.growth_rate a))^#ages.weight_exponent$ #settings.fish_unit, a
mortality $m$ of #ages.mortality, half capture at age #ages.age_at_capture, half maturity at #ages.age_at_maturity, and Beverton-Holt recruitment with a steepness of
#ages.steepness. Recruitment and $gamma$ are then set to give each area's fitted $M$ and MSY. The tax on each age closes the gap between what catching it is
worth to a fisher and to society, in the optimal steady state.
#if aged.len() > 0 [
  #let row = aged.first()
  #let of-price(name) = percent(number(row.at(name)) / number(row.price))
  In Area #row.area it is #of-price("youngest_tax") of the price on the youngest fish, #of-price("small_tax") at #sig(row.small_weight, figures: 2) #settings.fish_unit, and
  #of-price("large_tax") at #sig(row.large_weight, figures: 2) #settings.fish_unit. Those two sizes bound 80% of the catch.
  #if number(row.large_tax) > 0.9 * number(row.small_tax) [The hooks already spare the fast-growing young, and larger fish are spawners, so over the sizes
    caught the tax does not fall as Mohring expected.]
]

#plot("halibut", "size_tax")

#ruled(
  [The efficient tax as a share of the price, by life history. Small and large fish bound 80% of the catch. Usual values are in brackets.],
  ("Area", "Assumption", [Crowding $gamma$], "Catch", "Mean tax", "Youngest", "Small", "Large"),
  aged.map(row => (
    row.area, case-name(row, ages), fixed(row.crowding, digits: 2), sig(row.catch),
    ..("mean_tax", "youngest_tax", "small_tax", "large_tax").map(name => percent(number(row.at(name)) / number(row.price))),
  )),
  left: 2, size: 8.5pt, long: areas.len() > 12,
)

#claims-table("halibut")

#let correlation = number(one(result("halibut", "correlations"), area: areas.first(), model: "linear", first: "G", second: "M").correlation)
*Limits.* In Area #areas.first(), the estimates of $G$ and $M$ have a correlation of #fixed(correlation, digits: 4).
#if correlation != none and calc.abs(correlation) > 0.9 [As the author warns, the data hardly separate them.]
The wasted effort leaves out the catch that rebuilding would have cost. The loss in money counts it, but holds demand fixed for four
decades, lets the fleet change size at once, and leaves out the cost of regulating and the lower prices that gluts bring. The paper has
no data on ages, so the age model shows what can happen, and estimates nothing.
]

#let appendix = []
