// The replication paper. No result is typed here, and each conclusion is chosen by the results.
#import "results.typ": *
#import "synthesis.typ"

#let title = "Classic fisheries bioeconomics, recomputed"
// By this, a rebuild can tell that a figure changed while the words did not.
#set document(keywords: "inputs:" + sys.inputs.digest)
#show: page-style.with(title)
#set heading(numbering: "1.1")
#set math.equation(numbering: "(1)")

#let has-later = json("/facts.json").has_later
#let later = if has-later {
  import "later.typ" as module
  module
}
#let chapter(name) = {
  import "studies/" + name + ".typ" as module
  module
}

#align(center)[
  #text(size: 19pt, weight: "bold", title)

  #text(size: 12pt)[What reproduces, and what matters]

  The fishecon project
]

#let claimed = graded(ledger, "exact", "rounding")
#let missed = where(ledger, status: "mismatch").len()
#pad(x: 1.1cm, y: 0.4cm, text(size: 10pt)[
  *Abstract.* We recompute #spelt(studies.len(), "working paper") on the economics of fisheries, on
  #listed(studies). Of #fixed(ledger.len()) printed results, #fixed(claimed) follow from the printed inputs alone.
  #if missed > 0 [*Some do not reproduce under the configuration of this run.*]
  We then ask what a manager loses by following a paper's simple rule in place of the exact optimum,
  and what by trusting estimated parameters. #synthesis.abstract
  #if has-later { later.finding }
])

= Introduction

A fishery's economic optimum is hard to compute, and rests on a growth curve that is estimated from a
few noisy years. The classic papers put their effort into the first difficulty. Most derive a rule
that turns this year's stock into this year's catch, and then evaluate it as if their estimates were
true. Computing is now cheap, so we can solve each model exactly, and carry each regression's error
through to the advice.

We do so for the papers in @papers, and ask three things. Do the printed results follow from the
printed data? Do the claims made in words survive a test? And which costs more, approximating the
optimum or not knowing the biology? The first two are answered paper by paper. The third, in
@synthesis, is the same test for all of them.

#let outlines = (
  whiting: ([How large a fleet, when recruitment is random?], [Recruits do not depend on the stock], [Catchability], [A formula for the catch, near the optimum]),
  anchovy: ([At what price and stock does fishing pay?], [Power growth], [Growth and catchability], [The same kind of formula]),
  herring: ([Is a stock safe when it is misjudged?], [Recruits come years after spawning], [Recruitment], [A line from a safe minimum to the optimum]),
  halibut: ([What does wasteful regulation cost?], [Logistic growth, fished in seasons], [Growth and catchability], [None]),
  tuna: ([When should the fishery close?], [Dies out below a critical stock], [Growth and demand], [The numerical optimum]),
)
#ruled(
  [The papers side by side.],
  ("Paper", "Its question", "The stock", "It estimates", "Its rule"),
  studies.map(name => (sources.at(name), ..outlines.at(name))),
  left: 5, columns: (1.25fr, 1.3fr, 1.15fr, 0.9fr, 1.2fr), size: 8.5pt, name: "papers",
)

= Method

Each study starts from its tables as scanned. A repair to a table is recorded with its evidence, and
applied by a rule of the workflow. We then run the paper's regressions, and solve its model twice:
under the _published_ calibration, which has the paper's rounded parameters, and under the
_estimated_ one, which has our own estimates. No estimation or solver reads the printed results.

A ledger, `results/reproduction.csv`, sets each printed result beside ours, and grades the evidence.
@reproduced counts the grades.

/ Exact: Our value, from printed inputs alone, has the printed digits. We read each exhibit as rounded, unless
  more of its numbers agree when cut off.
/ Rounding: It has them from inputs that round to the printed ones.
/ Fitted: It agrees only with a repair to the scan, a method that we inferred, or a tolerance.
/ Restated: It is an input compared with itself, or repeats another row, as a residual repeats its prediction.
/ None: It does not agree. The cause is an error of the paper, or is still open (@differences).

#ruled(
  [What reproduced: the number of printed results with each grade of evidence. We claim only the first two.],
  ("Study", ..grades.map(words), "All"),
  (
    ..studies.map(name => (
      sources.at(name),
      ..grades.map(grade => fixed(graded(where(ledger, study: name), grade))),
      fixed(where(ledger, study: name).len()),
    )),
    (strong[All], ..grades.map(grade => strong(fixed(graded(ledger, grade)))), strong(fixed(ledger.len()))),
  ),
  name: "reproduced",
)

The counts weigh every number alike, so they do not measure what matters: one faithful table can
outnumber a mistaken regression. We therefore also test what each paper claims in words. A claim
_partly holds_ if it passes some of our tests and fails others, and we _cannot tell_ if the data
decide neither way.

Each regression's uncertainty is carried to its optimum by drawing parameters and solving again.
Intervals hold the central 95% of the draws. They take the model's form, its data and all prices as
known, so they are the least that is uncertain.

We worked from scans of working papers, without their figures, and had neither the authors' files
nor their replies. Where we say how a number arose, that is an inference from matching digits, not a
proof. Later published versions may differ. The workflow wrote this document, and
`results/config.yaml` has every parameter and seed.

#for name in studies [
  #heading(sources.at(name))
  #chapter(name).body
  #place.flush()
]

= Synthesis: the rule or the biology? <synthesis>
#synthesis.body
#place.flush()

#if has-later { include "later.typ" }

= Conclusion

#let tested = ledger.len() - graded(ledger, "restated")
#if tested > 0 [Leaving aside those that only restate an input, #percent(claimed / tested) of the printed results follow from
  printed inputs alone, and #if graded(ledger, "none") == 0 [all agree] else [#counted(graded(ledger, "none"), "result") #if graded(ledger, "none") > 1 [do] else [does] not agree] with ours.]
A result that reproduces can still be a poor guide, so we sum up by what each means for management.

#list(..studies.map(name => chapter(name).finding))

#synthesis.lesson
#if has-later [#later.finding One history cannot rank rules, but a rule that is better within a model need not be better outside it.]

#heading(numbering: none)[References]
#{
  let plain(it) = if type(it) == str { it } else if it.has("text") { it.text } else if it.has("children") {
    it.children.map(plain).join()
  } else if it.has("body") { plain(it.body) } else { " " }
  set par(hanging-indent: 1.5em, justify: false)
  set text(size: 9.5pt)
  let cited = studies.map(chapter).map(own => (own.reference, ..dictionary(own).at("further", default: ())))
  cited.flatten().sorted(key: it => plain(it).trim()).dedup(key: it => plain(it).find(regex("^[^\d]*\d{4}"))).map(par).join()
}

#pagebreak(weak: true)
#counter(heading).update(0)
#set heading(numbering: "A.1", supplement: [Appendix])
#include "errata.typ"

#for name in studies [
  #heading[More on #sources.at(name)]
  #chapter(name).appendix
  #place.flush()
]

#synthesis.appendix

#if has-later { include "later_appendix.typ" }

= From exhibit to file
#let makers = json("/facts.json").rules
#ruled(
  [The Snakemake rule and the file behind each exhibit of the original papers.],
  ("Study", "Exhibit", "Rule", "File"),
  csv("exhibits.csv", row-type: dictionary).filter(row => row.study in studies).map(row => (
    words(row.study), row.exhibit, raw(makers.at(row.file)), raw(row.file),
  )),
  left: 4, size: 8pt, long: true,
)
