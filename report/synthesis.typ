// One test for every paper. Each sentence is chosen by results/synthesis.csv.
#import "results.typ": *

#let rows = csv("/results/synthesis.csv", row-type: dictionary)
#let (fitting, against, untested) = ("yes", "no", "cannot tell").map(answer => where(rows, fits_pattern: answer))
#let names(rows) = listed(rows.map(row => row.study))
#let loss(cell) = if cell == "" { "–" } else if number(cell) < 5e-5 { "nothing" } else { sig(100 * number(cell), figures: 2) + "%" }
#let span(rows, column) = {
  let values = rows.map(row => number(row.at(column))).sorted()
  (values.first(), values.last()).map(loss).dedup().join(" to ")
}
#let cases(study) = if study == "tuna" { () } else { result("synthesis", study) }
#let partly = untested.filter(row => row.loss_from_parameters != "")

#let abstract = {
  if fitting.len() > 0 [For #names(fitting), the rule loses #span(fitting, "loss_from_approximation") of the best
    present value, and the estimates lose #span(fitting, "loss_from_parameters") on average, or more if stocks can outgrow their record. ]
  if against.len() > 0 [For #names(against), the rule costs more than the estimates. ]
  if untested.len() > 0 [The #names(untested) paper#if untested.len() > 1 [s do] else [ does] not allow the comparison#if partly.len() > 0 [,
    though for #names(partly) the estimates lose #span(partly, "loss_from_parameters")].]
}

#let body = [
We measure two losses, as shares of the best present value. Both start from the paper's last stock,
under the _estimated_ calibration, without noise, and with a manager who sees the stock.

/ From approximation: The estimates are true, and the manager follows the paper's rule in place of the exact optimum.
/ From parameters: The manager follows the optimum for the estimates, but the truth is a draw from their
  distribution. We compare the mean value with that of a manager who knows each draw.

#plot("synthesis", "losses", placement: none) <losses>

@losses has the results.
#if fitting.len() > 0 [
  Not knowing the parameters costs more for #names(fitting):
  #listed(fitting.map(row => [#loss(row.loss_from_parameters) against #loss(row.loss_from_approximation)#if fitting.len() > 1 [ for #row.study]])).
  The loss is uneven. The median draw loses #span(fitting, "median_loss"), and the mean comes largely from
  worlds far from the estimates.
]
#let bounded = rows.filter(row => cases(row.study).any(case => case.case.starts-with("growth up to")))
#if bounded.len() > 0 [
  Some draws grow far past any stock ever seen, so we hold growth level beyond the largest one recorded.
  With that bound three times as high, the loss is
  #listed(bounded.map(row => [#loss(cases(row.study).find(case => case.case.starts-with("growth up to")).loss_from_parameters) for #row.study]))
  (@cases).
]
#if "anchovy" in studies [
  #let corrected = cases("anchovy").last()
  Anchovy's estimates here are those of the regression as the paper ran it. With the lag corrected, the estimates lose
  #loss(corrected.loss_from_parameters) and the rule #loss(corrected.loss_from_approximation).
]

#for row in against [
  #words(row.study) does not fit the pattern. Its rule loses #loss(row.loss_from_approximation), and its
  estimates #loss(row.loss_from_parameters).
  #if row.study == "whiting" [The rule is built around a lasting equilibrium, while nearly all of this fishery's
    value lies in fishing down a large starting stock, which the rule does too slowly. The paper also estimates
    only catchability, so its biology enters our test as if it were known.]
]

#for row in untested [
  For #row.study, #if row in partly [the estimates lose #loss(row.loss_from_parameters), but there is no second loss to set beside that.] else [neither loss is defined.]
  #prose(row.reason)
  #if row.study == "halibut" and row in partly and number(row.loss_from_parameters) < 0.02 [So small a loss counts against our argument: a regulator who
    responds to catch per effort corrects most errors in the growth curve, at the prices that we assume.]
]
]

#let lesson = [
  #if fitting.len() > against.len() [
    Where the comparison can be made, not knowing the biology #if against.len() > 0 [usually] costs more than approximating the optimum.
    Effort is then better spent on measuring the stock, and on rules that tolerate being wrong, than on solving the
    model more exactly.
  ] else if fitting.len() + against.len() > 0 [
    These results do not show that unknown parameters usually cost more than an approximate rule.
  ] else [These papers do not allow an approximate rule to be compared with unknown parameters.]
  #if against.len() > 0 [It is no law: for #names(against), the approximation is what matters.]
  #for row in partly.filter(row => number(row.loss_from_parameters) < 0.02) [For #row.study, even the estimates lose little.]
  #if fitting.len() + against.len() > 0 [
    The comparison rests on #spelt(fitting.len() + against.len(), "stock"). It takes each model's form and prices
    as known, so it leaves out the errors that no regression reports.
  ]
]

#let appendix = if rows.any(row => cases(row.study).len() > 0) [
= The two losses under other choices

Each study's first row is that of @losses. The standard error is that of the mean over draws. #if "halibut" in studies [Halibut's value
  is at our assumed prices, and includes consumers' surplus.]

#ruled(
  [Losses, as shares of the best present value.],
  ("Study", "Case", "From approximation", "From parameters", "Standard error", "Median draw", "Draws"),
  rows.map(row => cases(row.study).enumerate().map(((n, case)) => (
    if n == 0 { words(row.study) } else { "" }, words(case.case),
    ..("loss_from_approximation", "loss_from_parameters", "std_error", "median_loss").map(name => loss(case.at(name))),
    fixed(case.draws),
  ))),
  left: 2, size: 8.3pt, name: "cases",
)
]
