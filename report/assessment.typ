// One stock's report. The first page is for a manager, and the rest for an assessor.
#import "style.typ": *

#let facts = json("/facts.json")
#let (tables, options, said) = (facts.tables, facts.options, facts.words)
#let summary = tables.summary.map(row => (row.quantity, row)).to-dict()
#let has(name) = name in summary
#let value(name) = number(summary.at(name).estimate)
#let range-of(row) = if row.lower == row.upper { "" } else [#amount(row.lower) to #amount(row.upper)]
#let notes(..topics) = tables.notes.filter(row => row.topic in topics.pos()).map(row => row.note)
#let picture(name) = if name in facts.figures { image("/figures/" + name + ".svg") }
#let plot(name, caption) = if name in facts.figures { figure(picture(name), caption: caption) }
#let small(body) = text(size: 8.5pt, body)

#show: page-style.with("Assessment of " + said.stock)
#set page(footer: context text(size: 8.5pt)[fishecon #facts.version #h(1fr) #counter(page).display()], margin: (y: 1.9cm))
#set par(justify: false)
#show heading.where(level: 2): set block(above: 1.1em, below: 0.6em)

#text(size: if said.stock.len() > 50 { 11pt } else { 18pt }, weight: "bold", said.stock)

#let trust = [*Verdict on the fit: #said.verdict.* #said.meaning]

#if said.verdict == "rejected" [
  #block(width: 100%, fill: luma(240), inset: 8pt)[#trust #said.reason]
  #if said.options.rows.len() > 0 [
    == Without a model: ICES's category 3 rules
    These are not advice from the fit, and their risk to this stock is unknown. #notes("category 3").join(" ")
    #ruled(none, ("Rule", [Catch in #tables.catch_options.first().year]), said.options.rows)
  ]
  == What may help
  Check that the columns were read as you meant: they are listed below. A longer series, or one
  in which the stock both falls and recovers, says far more than a flat one. Outside knowledge of
  the growth rate can be given with `--resilience` or `--prior`.
  #if has("MSY") [The following pages show the fit so that you can diagnose it. Do not use its numbers.]
] else [
  #set text(size: 10pt)
  #block(above: 0.9em, below: 0.7em, text(size: 15pt, weight: "bold", said.headline))
  #said.sentence

  #let colour = rgb((green: "#009E73", yellow: "#F0E442", orange: "#E69F00", red: "#D55E00").at(said.health.colour))
  #block(width: 100%, fill: colour.lighten(80%), stroke: (left: 3pt + colour), inset: 7pt)[
    #strong(said.health.title) #said.health.text
  ]
  #trust

  == #said.why_title
  #said.why.first()

  #said.why.slice(1).join(" ")

  == Catch options for #tables.catch_options.first().year
  #block(below: 0.5em, {
    show figure: set block(spacing: 0pt)
    let rows = said.options.rows.map(row => if row.first() == said.leading_option { row.map(strong) } else { row })
    ruled(none, said.options.header, rows, size: 8.5pt, columns: (3.3cm, ..(auto,) * (said.options.header.len() - 1)), gap: 3.5pt)
  })
  #small(said.options_note)

  == The three caveats that matter most
  #enum(..said.caveats)

  // A long page one sends the forecast to the next.
  #let forecast = block(breakable: false)[
    == The years ahead
    #picture("forecast")
    #block(above: 0.3em, small[Medians, with 50% and 95% bands that may run off the top. The dashed line is B_MSY.])
  ]
  #metadata(none) <page-one-ends>
  #let has-room() = locate(<page-one-ends>).position().y < page.height - 1.9cm - 2.65in
  #context if has-room() { forecast }

  #pagebreak()
  = The advice in detail
  #context if not has-room() { forecast }
  #for (title, body) in said.details [
    == #title
    #body
  ]
  #if said.rebuilding != none [
    == Does rebuilding pay?
    #ruled(none, said.rebuilding.header, said.rebuilding.rows, size: 8.5pt, columns: (3.1cm, ..(auto,) * 7), gap: 3.5pt)
    #small(said.rebuilding.note)
  ]
  #let further = (..said.more_caveats, ..if not said.has_official { notes("category 3") })
  #if further.len() > 0 [
    == Further caveats
    #list(..further)
  ]
  #plot("status", [The stock and its fishing: medians, with 95% intervals that may run off the top.])
  #plot("kobe", [Lower right is a healthy stock, fished lightly. The corners give each quadrant's chance, and the blue regions hold 50%, 80% and 95%.])

  #let years = tables.kobe_matrix.map(row => row.year).dedup()
  #ruled(
    [The Kobe matrix: the chance, in %, that the stock is above B_MSY and fishing is below F_MSY, under each
      constant catch. `kobe_matrix.csv` also has each chance alone.],
    ("Catch", ..years),
    tables.kobe_matrix.chunks(years.len()).map(rows => (
      sig(rows.first().catch).replace(regex("\.0+$"), "") + if calc.abs(number(rows.first().catch) - value("advised_catch")) <= 1e-8 * value("advised_catch") { " (advised)" }, ..rows.map(row => fixed(100 * number(row.p_both))),
    )),
    left: 0, size: 8.5pt, long: tables.kobe_matrix.len() > 250,
  )
]

= How the data were read
#tables.columns.map(row => [#emph(row.column): #row.role]).join("; ").
#notes("route", "data").join(" ")
`input.csv` has the data as understood.

#if has("MSY") [
  = The fit
  #notes("method").first()

  #notes("uncertainty").join(" ")

  #let quantities(caption, names) = ruled(
    caption,
    ("Quantity", "Meaning", "Estimate", "95% interval", ..if said.has_official { ("Source",) }),
    names.pairs().filter(((name, _)) => has(name)).map(((name, meaning)) => (
      if name.ends-with("_model_only") { "" } else { name }, meaning, amount(value(name)), range-of(summary.at(name)),
      ..if said.has_official { (summary.at(name).source,) },
    )),
    left: 2,
  )
  #quantities([Estimates#if options.errors in (none, "state-space") [, which are medians]. Weights are in #if options.unit == "" [the unit of your catches] else { options.unit }.], facts.names.fit)
  #for name in facts.figures.filter(name => name.starts-with("fit")) {
    plot(name, if said.has_official [The official stock sizes, what our curve makes of each year before, and the standardised residuals.
    ] else [Each abundance series with the fit and its 95% band, and its standardised residuals.])
  }
  #plot("deviations", [The process deviations: each year's departure from the growth curve, with its 95% band.])
  #if said.verdict == "rejected" { plot("kobe", [The Kobe plot, with each quadrant's chance.]) }

  = Diagnostics
  #plot("priors", [Priors in grey and posteriors in blue, on log scales. Each percentage is how much the data
    taught: the share of the prior's variance that they removed.])
  #plot("profiles", [Likelihood profiles. Values under the dashed line are in the 95% interval.])
  #figure(
    grid(columns: 2, picture("production"), picture("retrospective")),
    caption: [Left: the production curve with its 95% band, and each year's surplus.
      #if "retrospective" in facts.figures [Right: fits without the last years, and the full fit in black.]],
  )
  #plot("sensitivity", [Status under other assumptions. Any intervals are 95%, and take the model to be true.])
  #ruled(
    [The checks behind the verdict.],
    ("Check", "Result", "Value", "Passes at"),
    tables.diagnostics.map(row => (
      row.check.replace("_over_", " / "), if row.result == "pass" { "pass" } else { strong(row.result) },
      sig(row.value, figures: if row.check == "R-hat" { 4 } else { 2 }), row.threshold,
    )),
    left: 2, size: 8.3pt, long: true,
  )

  #if has("B_MEY") [
    = Economics
    #quantities([Economic reference points#if options.assumed [, from an assumed price and cost].], facts.names.money)
    #plot("economics", [Left: the economic Kobe plot, against maximum economic yield. Right: the optimal
      biomass at each discount rate, with its 95% band.])
  ]

  #if tables.rules.len() > 0 [
    = Harvest rules
    Every rule meets the same draws of the parameters, the process error and the observation error. Its
    figures are means. #notes("method").last()
    #ruled(
      [The rules over #options.horizon years. Brackets hold Monte Carlo standard errors, and `rules.csv` has
        them for every measure. Rebuilding is to B_MSY; a path that never does counts every year.],
      ("Rule", "Next catch", if has("B_MEY") { "Present value" } else { "Value (mean catch)" }, "Mean catch", "Yearly change", "Years closed", "Years to rebuild", "Risk, worst year", "Risk, any time"),
      tables.rules.map(row => (
        facts.names.rules.at(row.rule),
        sig(row.next_catch),
        [#amount(row.value) (#amount(row.value_std_error, figures: 1))],
        sig(row.mean_catch),
        percent(row.mean_change),
        fixed(row.years_closed, digits: 1),
        fixed(row.years_to_rebuild, digits: 1),
        ..("risk_worst_year", "risk_any_time").map(name => box[#percent(row.at(name), digits: if number(row.at(name)) < 0.1 { 1 } else { 0 }) (#fixed(100 * number(row.at(name + "_std_error")), digits: 1))]),
      )),
      size: 8.3pt, columns: (2.7cm, 1fr, auto, 1fr, 1fr, 1fr, 1.2fr, 1.8cm, 1.8cm),
    )
    #plot("frontier", [Mean value against risk, with the frontier of the search.#if has("consumer_surplus") [ Here value includes consumers' surplus.]])
  ]

  #if "evaluation" in facts.figures [
    = The rule in other worlds
    Each of #options.replicates replicates runs for #options.evaluation_years years. Every year adds a catch and a
    survey, the manager refits the model, and the rule sets the next quota. The manager is never told how the
    world differs from the model. Risk is the chance of being below the limit in the worst year.
    #plot("evaluation", [Catch against risk. The best rules lie high, and left of the dashed line.])
    #ruled(
      [Each rule in each world. Brackets hold standard errors.],
      ("World", "Rule", "Mean catch", if has("B_MEY") { "Present value" } else { "Discounted catch" }, "Risk", "Yearly change"),
      tables.evaluation.map(row => (
        if row.rule == "recommended" { facts.names.worlds.at(row.world) } else { "" }, facts.names.rules.at(row.rule),
        sig(row.mean_catch), amount(row.present_value), [#percent(row.risk) (#fixed(100 * number(row.risk_std_error)))], percent(row.mean_change),
      )),
      left: 2, size: 8.3pt, long: true,
    )
  ]
]
