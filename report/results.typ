// The paper's view of results/. Every number in the paper comes through here.
#import "style.typ": *

#let config = yaml("/results/config.yaml")
#let ledger = csv("/results/reproduction.csv", row-type: dictionary)
#let corrections = csv("/results/corrections.csv", row-type: dictionary)
#let result(study, name) = csv("/results/" + study + "/" + name + ".csv", row-type: dictionary)

#let plot(study, name) = figure(
  image("/figures/" + study + "/" + name + ".svg", width: 100%),
  caption: read("captions/" + study + "/" + name + ".rst").trim().replace("\n", " ").replace("'", "’"),
)

// A value, to as many digits as the cell `like` has.
#let digits-of(value, like) = {
  let (mantissa, ..power) = like.split("e")
  if power.len() > 0 { return sig(value, figures: calc.max(mantissa.matches(regex("\d")).len(), 2)) }
  fixed(value, digits: mantissa.split(".").at(1, default: "").len())
}

// Two cells: the printed value and ours. A dagger marks any status but a match.
#let pair(study, item) = {
  let row = where(ledger, study: study, item: item).last()
  let like = if row.published == "" { row.corrected } else { row.published }
  let mark = if row.status not in ("match", "sampling") { "†" }
  (digits-of(row.published, like), [#digits-of(row.reproduced, like)#hanging(mark)])
}
#let dagger = [A dagger marks a difference: see @differences.]

#let tally(study) = {
  let rows = where(ledger, study: study)
  let missed = where(rows, status: "mismatch").len()
  let agree = rows.filter(row => row.status in ("match", "sampling")).len()
  [Of #fixed(rows.len()) printed results, #fixed(agree) agree with ours as printed.]
  if missed > 0 [ *Under this configuration, #fixed(missed) do not reproduce.*]
}
