// The later chapter's view of results/later. A lookup gives none where the data allowed no such row.
#import "results.typ": *

#let replays = result("later", "replays")
#let forecasts = result("later", "forecasts")
#let stocks = where(replays, assumption: "base", rule: "actual")

#let run(study, assumption, rule, area: "all") = where(
  replays, study: study, area: area, assumption: assumption, rule: rule,
).at(0, default: none)

#let skill(study, assumption: "base", model: "paper", horizon: 1, area: "all") = {
  let row = where(forecasts, study: study, area: area, assumption: assumption, model: model, horizon: horizon)
  if row.len() > 0 { number(row.first().relative_error) }
}

#let found(study, quantity, area: "all") = number(
  one(result("later", "findings"), study: study, area: area, quantity: quantity).value,
)

#let our-rule(study) = (anchovy: "corrected", herring: "robust").at(study, default: "optimal")
#let stock-name(row) = words(row.study) + if row.area != "all" { " " + row.area }
#let span(row) = [#row.first_year–#row.last_year]

// A cell in thousand tonnes, or for halibut in million pounds.
#let weight(row, column) = if row == none { "–" } else {
  sig(number(row.at(column)) / if row.unit == "t" { 1000 } else { 1 })
}
// In prose, with its unit.
#let weighed(row, column) = if row.unit == "million lb" [#sig(row.at(column)) million lb] else {
  amount(number(row.at(column)) * if row.unit == "t" { 1 } else { 1000 }) + "\u{a0}t"
}
#let caught(row) = weighed(row, "mean_catch")
#let dollars(row) = {
  let value = number(row.present_value)
  if value == none [no finite sum] else [#if value < 0 [a loss of ]\$#amount(calc.abs(value))]
}
#let times(value) = sig(value, figures: if value < 2 { 3 } else { 2 })
#let exceeds(row, other, column: "mean_catch") = {
  let (first, second) = (row, other).map(own => if own != none { number(own.at(column)) })
  first != none and second != none and first > second
}
