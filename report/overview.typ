// The overview of several stocks.
#import "style.typ": *

#let facts = json("/facts.json")
#let verdicts = facts.tables.verdicts
#let summary = facts.tables.summary.map(row => (row.quantity + " " + row.stock, row)).to-dict()
#let cell(stock, quantity) = summary.at(quantity + " " + stock.stock, default: none)
#let usable = verdicts.filter(row => row.verdict != "rejected")
#let advised = where(facts.tables.catch_options, option: "recommended").map(row => (row.stock, row)).to-dict()
#let rejected = where(verdicts, verdict: "rejected")
#let any-official = facts.tables.summary.any(row => row.source == "official")
#let extra = (B_over_Btrigger: "B / B_trigger", official_quota: "Official quota", quota_profit: "Its profit").pairs().filter(((name, _)) => usable.any(row => cell(row, name) != none))
#let starred(row) = if row != none [#amount(row.estimate)#if row.source == "official" [\*]]
#let ranged(row) = [#sig(row.estimate, figures: 2)#if row.source == "official" [\*] (#sig(row.lower, figures: 2) to #sig(row.upper, figures: 2))]

#show: page-style.with("Assessment of " + counted(verdicts.len(), "stock"))
#set page(footer: context text(size: 8.5pt)[fishecon #facts.version #h(1fr) #counter(page).display()])
#set par(justify: false)
// A long name without spaces must still fit its column.
#show regex("\S{28,}"): it => it.text.clusters().chunks(24).map(part => part.join()).join(sym.zws)

#text(size: 18pt, weight: "bold")[Assessment of #counted(verdicts.len(), "stock")]

*Verdicts:* #where(verdicts, verdict: "accepted").len() accepted, #where(verdicts, verdict: "caution").len()
with caution and #rejected.len() rejected. A rejected stock gets no quota.
#if usable.len() > 0 [
  Of the #if rejected.len() > 0 [other] #usable.len(), #usable.filter(row => number(cell(row, "B_over_BMSY").estimate) < 1).len() are
  estimated to be below the size that gives maximum sustainable yield (MSY), and
  #usable.filter(row => number(cell(row, "F_over_FMSY").estimate) > 1).len() to be fished harder than the rate that gives it.
]
#if facts.options.assumed [*The price and cost are assumed, not measured.*]

Before you use a catch below, read that stock's reasons in `verdicts.csv` and its caveats in `notes.csv`,
or ask for its own report with `--stock-report NAME`. Risk is the chance, in the worst year under the rule, of being below
#if facts.options.limit != none [#percent(facts.options.limit) of the MSY biomass.] else [#if any-official [the official B_lim, or where there is none, ]30% of the MSY biomass.]

#if usable.len() > 0 {
  figure(image("/figures/overview.svg", width: 100%), caption: [Status and fishing pressure of the stocks that were not rejected. Points are named where there is room.])
  ruled(
    [Medians with 95% intervals, and advice. The change is from the last quota, or else the last catch.#if any-official [ A star marks an official figure, and the rest are ours. A stock with no star has our own fit.]],
    ("Stock", "Verdict", "B / B_MSY", "F / F_MSY", "Last catch", "Advised catch", "Change", "Risk", ..extra.map(pair => pair.last())),
    usable.map(row => (
      row.stock, row.verdict, ranged(cell(row, "B_over_BMSY")), ranged(cell(row, "F_over_FMSY")),
      sig(facts.last_catches.at(row.stock)), sig(cell(row, "advised_catch").estimate), percent(advised.at(row.stock).change),
      percent(cell(row, "risk_worst_year").estimate, digits: 1),
      ..extra.map(((name, _)) => starred(cell(row, name))),
    )),
    left: 2, columns: (1fr, ..(auto,) * (7 + extra.len())), size: 7.5pt, gap: 3pt, long: true,
  )
}

#if rejected.len() > 0 {
  ruled([Rejected stocks.], ("Stock", "Reason"), rejected.map(row => (row.stock, row.reason)), left: 2, columns: (1fr, 3.5fr), size: 8pt, long: true)
}
