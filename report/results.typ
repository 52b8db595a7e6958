// The paper's view of results/. Every number in the paper comes through here.
#import "style.typ": *

#let config = yaml("/results/config.yaml")
#let ledger = csv("/results/reproduction.csv", row-type: dictionary)
#let corrections = csv("/results/corrections.csv", row-type: dictionary)
#let result(study, name) = csv("/results/" + study + "/" + name + ".csv", row-type: dictionary)

#let sources = (
  whiting: [Pacific whiting (Conrad 1990)],
  anchovy: [Northern anchovy (Conrad 1991)],
  herring: [Norwegian herring (Conrad et al. 1998)],
  halibut: [Pacific halibut (Mohring 1973)],
  tuna: [Southern bluefin tuna (McDonald et al. 2001)],
)
#let studies = sources.keys().filter(name => name in config.studies)

// Such as "two working papers".
#let spelt(count, noun) = ("no", "one", "two", "three", "four", "five").at(count, default: fixed(count)) + " " + noun + if count != 1 { "s" }

#let plot(study, name, placement: auto) = figure(
  placement: placement,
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
  let row = where(ledger, study: study, item: item).at(-1, default: none)
  if row == none { return ("–", "–") }
  let like = if row.published == "" { row.corrected } else { row.published }
  let mark = if row.status != "match" { "†" }
  (digits-of(row.published, like), [#digits-of(row.reproduced, like)#hanging(mark)])
}
#let dagger = [A dagger marks a difference: see @differences.]

#let grades = ("exact", "rounding", "fitted", "restated", "none")
#let graded(rows, ..names) = rows.filter(row => row.evidence in names.pos()).len()

#let tally(study) = {
  let rows = where(ledger, study: study)
  let missed = where(rows, status: "mismatch").len()
  let others = (
    fitted: ("agrees only with choices of ours", "agree only with choices of ours"),
    restated: ("restates an input", "restate an input"),
    "none": ("does not agree", "do not agree"),
  ).pairs().map(((grade, verbs)) => (graded(rows, grade), verbs)).filter(((n, _)) => n > 0)
  let claimed = graded(rows, "exact", "rounding")
  if graded(rows, "restated") == rows.len() { return [Its #counted(rows.len(), "printed result") only restate its inputs, so they test nothing.] }
  [Of #fixed(rows.len()) printed results, #if claimed > 0 [#fixed(claimed) reproduce] else [none can be reproduced] from printed inputs.]
  if others.len() > 0 [ #if claimed > 0 [Another] else [Of them,] #listed(others.map(((n, verbs)) => fixed(n) + " " + verbs.at(int(n > 1)))).]
  if missed > 0 [ *Under this configuration, #fixed(missed) do not reproduce.*]
}

// Computed or listed text, with real minus signs and apostrophes.
#let prose(text) = text.replace(regex("(^|[\s(])-(\d)"), m => m.captures.first() + "−" + m.captures.last()).replace("'", "’")

#let claims-table(study) = ruled(
  [The #study paper's claims, tested.],
  ("Claim", "Verdict", "Evidence"),
  result(study, "claims").map(row => (prose(row.claim), row.verdict, prose(row.evidence))),
  left: 3, columns: (2.2fr, auto, 3fr), size: 8.5pt, name: study + "-claims",
)

// A row of uncertainty.csv, and its 95% interval in words.
#let uncertain(study, calibration, quantity) = one(result(study, "uncertainty"), calibration: calibration, quantity: quantity)
#let limits(row, figures: 3) = [#sig(row.lower, figures: figures) to #sig(row.upper, figures: figures)]
