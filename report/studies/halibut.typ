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

#let finding = if share(waste, "depletion_gap") != none [For halibut, starting from rebuilt stocks would
  have saved #percent(share(waste, "depletion_gap")) of the effort spent.]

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
  #repairs.filter(row => row.evidence.starts-with("Inferred")).len() of those by inverting the model.
  *Agreement with those tables is therefore not independent evidence*, though they make up
  #ledger.filter(row => row.study == "halibut" and row.exhibit.starts-with("Table 4")).len() of the results.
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

*What we add.* The paper proposes to test depensation, and we add Pella-Tomlinson growth, whose
peak need not be at $M \/ 2$. We read an AICc difference under 4 as no clear evidence.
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

#plot("halibut", "growth")

The paper also proposes to count wasted effort. We replay each area's catches from the larger stock
that has the same sustainable yield as its first one, and then again with fishing all year. Each
replay meets the same unexplained changes as the actual stock did. Stretching a single season can
save more than stretching them all, because it puts off the catch and ignores the next year.

#ruled(
  [Growth forms, as AICc above the best, and effort wasted from #waste.first().year to #waste.last().year,
    as a share of the effort spent (#settings.effort_unit). A dash marks a fit or replay that failed.],
  ("Area", "Logistic", "Depensation", "Pella-Tomlinson", "Effort", "Depleted stock", "Short seasons", "One season at a time"),
  areas.map(area => {
    let rows = where(waste, area: area)
    (
      area,
      ..("logistic", "depensation", "pella_tomlinson").map(model => fixed(gap(area, model), digits: 1)),
      fixed(total(rows, "effort")),
      ..("depletion_gap", "season_gap", "one_year_season_gap").map(column => percent(share(rows, column), digits: 1)),
    )
  }),
  columns: (auto, auto, auto, 2cm, auto, 1.8cm, 1.8cm, 2cm), long: areas.len() > 12,
)

#plot("halibut", "wasted_effort")

#let correlation = number(one(result("halibut", "correlations"), area: areas.first(), model: "linear", first: "G", second: "M").correlation)
*Limits.* In Area #areas.first(), the estimates of $G$ and $M$ have a correlation of #fixed(correlation, digits: 4).
#if correlation != none and calc.abs(correlation) > 0.9 [As the author warns, the data hardly separate them.]
The waste leaves out the catch that rebuilding would have cost, and the idle capital and lower prices
that short seasons bring.
]
