// One stock's report. The first page is for a manager, and the rest for an assessor.
#import "style.typ": *

#let facts = json("/facts.json")
#let (tables, options) = (facts.tables, facts.options)
#let verdict = tables.verdicts.first()
#let summary = tables.summary.map(row => (row.quantity, row)).to-dict()
#let has(name) = name in summary
#let value(name) = number(summary.at(name).estimate)
#let range-of(row) = if row.lower == "" { "" } else [#sig(row.lower) to #sig(row.upper)]
#let notes(..topics) = tables.notes.filter(row => row.topic in topics.pos()).map(row => row.note)
#let weight(x) = [#sig(x)#if options.unit != "" [ #options.unit]]
#let money(x) = [#sig(x)#if options.currency != "" [ #options.currency]]
#let plot(name, caption) = if name in facts.figures {
  figure(image("/figures/" + name + ".svg", width: 100%), caption: caption)
}
#let chance(x) = if x < 0.0005 [under 0.1%] else { percent(x, digits: 1) }

#show: page-style.with("Assessment of " + verdict.stock)
#set par(justify: false)
#show heading.where(level: 2): set block(above: 0.9em, below: 0.55em)

#text(size: if verdict.stock.len() > 50 { 12pt } else { 18pt }, weight: "bold", verdict.stock)

#let (colour, meaning) = (
  accepted: (rgb("#009E73"), []),
  caution: (rgb("#E69F00"), [Have an assessor review this before you act on it.]),
  rejected: (rgb("#D55E00"), [No quota is given, because the data and this model cannot support one.]),
).at(verdict.verdict)
#block(width: 100%, fill: colour.lighten(85%), stroke: (left: 3pt + colour), inset: 9pt)[
  *Verdict: #verdict.verdict.* #meaning #verdict.reason
]

#if verdict.verdict == "rejected" [
  == What may help
  Check that the columns were read as you meant: they are listed below. A longer series, or one
  in which the stock both falls and recovers, says far more than a steady decline. Outside knowledge of
  the growth rate can be given as a prior, with `--prior`.
  #if has("MSY") [The following pages show the fit so that you can diagnose it. Do not use its numbers.]
] else [
  #let last = tables.trajectory.filter(row => row.catch != "").last()
  #let rule = one(tables.rules, rule: "recommended")
  #let status = summary.B_over_BMSY
  == Advised catch for #(int(last.year) + 1): #weight(value("advised_catch"))
  The catch in #last.year was #weight(last.catch).
  #if number(rule.slope) > 0 [
    The advice follows a rule: each year, take #percent(rule.slope) of the estimated biomass above
    #weight(rule.threshold)#if rule.cap != "inf" [, but never a catch of more than #weight(rule.cap)]. Next year's biomass is
    estimated at #weight(value("B_next")). Over #options.horizon years, the rule's catch averages
    #weight(rule.mean_catch), and the fishery is closed in #percent(number(rule.years_closed) / options.horizon) of years.
    #let steady = one(tables.rules, rule: "linear_tac")
    #if number(steady.risk_worst_year) <= options.risk and number(rule.value) > 0 and number(steady.catch_variation) < number(rule.catch_variation) [
      A steadier rule, the linear TAC, also meets the risk limit. It advises #weight(steady.next_catch), and
      keeps #percent(number(steady.value) / number(rule.value)) of the #if has("present_value") [value] else [mean catch].
    ]
  ]

  == Status
  The stock is at #percent(status.estimate) of the size that gives the largest lasting catch, or MSY
  (95% interval #percent(status.lower) to #percent(status.upper)), so it is
  #if number(status.lower) > 1 [above that size] else if number(status.upper) < 1 [below that size] else [not clearly above or below it].
  MSY is #weight(value("MSY")) a year (#range-of(summary.MSY)). The last year's fishing pressure was
  #percent(value("F_over_FMSY")) of the level that gives it.

  == Risk
  The limit is #percent(options.limit) of that size. Under this advice, the chance of being below it is
  #chance(value("risk_worst_year")) in the worst year, against an allowance of #percent(options.risk, digits: 1),
  and #chance(value("risk_any_time")) at some time in #options.horizon years. Keeping to recent catches would
  make the worst year's chance #chance(number(one(tables.rules, rule: "current_catch").risk_worst_year)).

  == Money#if has("present_value") and options.assumed [, from an assumed price and cost]
  #if has("present_value") [
    #if number(rule.slope) == 0 [A closed fishery earns nothing. Assess it again when the stock or
      the market has changed.] else [
      At a discount rate of #percent(options.discount, digits: 1), the advice is worth #money(value("present_value")).
      #if has("value_given_up") and value("value_given_up") > 0 [That is #money(value("value_given_up")) less than
        the economic optimum, which has no cap and no limit on risk.] else if has("value_given_up") [Nothing is given up
        against the rule that would be optimal if the estimates were exact.]
    ]
    The best lasting profit is #money(value("rent_MEY")) a year; holding the stock at today's size would lose
    #money(value("rent_lost")) of that.
    #if number(summary.value_of_halving_error.lower) > 0 [Halving the survey's error would be worth
      #money(value("value_of_halving_error")).] else [Halving the survey's error would bring no clear gain.]
  ]
  #notes("economics").join(" ")

  == Caveats
  #list(..notes("caveat"), [The model treats the stock as one pool of biomass with steady productivity,
    and the catches as exact.])

  #plot("status", [The stock, with its 95% interval, and the catch.])
]

#if verdict.verdict != "rejected" { pagebreak() }
= How the data were read
#tables.columns.map(row => [#emph(row.column): #row.role]).join("; ").
#notes("data").join(" ")
`input.csv` has the data as understood.

#if has("MSY") [
  = The fit
  #notes("method").first()

  #let quantities(caption, names) = ruled(
    caption,
    ("Quantity", "Meaning", "Estimate", "95% interval"),
    names.pairs().filter(((name, _)) => has(name)).map(((name, meaning)) => (
      name, meaning, sig(value(name)), range-of(summary.at(name)),
    )),
    left: 2,
  )
  #quantities([Estimates. Weights are in #if options.unit == "" [the unit of your catches] else { options.unit }.], (
    r: "Intrinsic growth rate",
    K: "Carrying capacity",
    shape: "Shape of the curve: 1 is Schaefer, 0 is Fox",
    MSY: "Maximum sustainable yield",
    B_MSY: "Biomass at MSY",
    B: "Biomass at the start of the last year of data",
    B_over_BMSY: "Stock status",
    F_over_FMSY: "Fishing pressure in the last year of catch",
    sigma_process: "Process error",
    rho: "Its autocorrelation",
    sigma_observation: "Observation error of the first series",
  ))
  #plot("fit", [Each abundance series with the fit, and its standardised residuals.])
  #plot("kobe", [Left: the Kobe plot, with draws of the last year in blue. Right: the production curve with
    its 95% band, and each year's surplus.])

  = Diagnostics
  #plot("checks", [Likelihood profiles: values under the dashed line are in the 95% interval. Bottom right:
    the retrospective, with the full fit in black.])
  #ruled(
    [The checks behind the verdict.],
    ("Check", "Result", "Value") * 2,
    tables.diagnostics.map(row => (
      row.check.replace("_over_", " / "), if row.result == "pass" { "pass" } else { strong(row.result) }, sig(row.value, figures: 2),
    )).chunks(2).map(pair => (pair.first(), pair.at(1, default: ("",) * 3))),
    left: 6, size: 8.3pt, long: tables.diagnostics.len() > 40,
  )

  #if has("B_MEY") [
    = Economics
    #quantities([Economic reference points#if options.assumed [, from an assumed price and cost].], (
      B_open_access: "Biomass under open access, where rent is zero",
      B_MSY: "Biomass at MSY",
      B_MEY: "Biomass at maximum economic yield",
      B_optimal: "Biomass at the discounted optimum",
      catch_MEY: "Yearly catch at maximum economic yield",
      rent_MEY: "Yearly rent there",
      rent_lost: "Yearly rent lost at today’s biomass",
      landing_tax: "Tax per unit of catch that makes open access optimal",
    ))
    #plot("economics", [Left: the economic Kobe plot, against maximum economic yield. Right: the optimal
      biomass at each discount rate, with its 95% band.])
  ]

  #if tables.rules.len() > 0 [
    = Harvest rules
    Every rule meets the same draws of the parameters, the process error and the observation error. These
    draws played no part in ranking the rules of the search. #notes("method").last()
    #ruled(
      [The rules over #options.horizon years. Brackets hold Monte Carlo standard errors, and `rules.csv` has
        them for every measure. Rebuilding is to B_MSY; a path that never does counts every year.],
      ("Rule", "Next catch", if has("B_MEY") { "Present value" } else { "Value (mean catch)" }, "Mean catch", "Catch CV", "Years closed", "Years to rebuild", "Risk, worst year", "Risk, any time"),
      tables.rules.map(row => (
        facts.rules.at(row.rule),
        sig(row.next_catch),
        [#sig(row.value) (#sig(row.value_std_error, figures: 1))],
        sig(row.mean_catch),
        percent(row.catch_variation),
        fixed(row.years_closed, digits: 1),
        fixed(row.years_to_rebuild, digits: 1),
        ..("risk_worst_year", "risk_any_time").map(name => box[#percent(row.at(name), digits: 1) (#fixed(100 * number(row.at(name + "_std_error")), digits: 1))]),
      )),
      size: 8.3pt, columns: (2.7cm, 1fr, auto, 1fr, 1fr, 1fr, 1.2fr, 1.8cm, 1.8cm),
    )
    #plot("frontier", [Value against risk, with the frontier of the search. Rules that lose money are left out.])
  ]
]
