// The replication paper. No result is typed here, and each conclusion is chosen by the results.
#import "results.typ": *

#let title = "Classic fisheries bioeconomics, recomputed"
// By this, a rebuild can tell that a figure changed while the words did not.
#set document(keywords: "inputs:" + sys.inputs.digest)
#show: page-style.with(title)
#set heading(numbering: "1.1")
#set math.equation(numbering: "(1)")

#let sources = (
  whiting: [Pacific whiting (Conrad 1990)],
  anchovy: [Northern anchovy (Conrad 1991)],
  herring: [Norwegian herring (Conrad et al. 1998)],
  halibut: [Pacific halibut (Mohring 1973)],
  tuna: [Southern bluefin tuna (McDonald et al. 2001)],
)
#let studies = sources.keys().filter(name => name in config.studies)
#let chapter(name) = {
  import "studies/" + name + ".typ" as module
  module
}

#align(center)[
  #text(size: 19pt, weight: "bold", title)

  #text(size: 12pt)[A replication with extensions]

  The fishecon project
]

#pad(x: 1.1cm, y: 0.4cm, text(size: 10pt)[
  *Abstract.* We recompute #counted(studies.len(), "working paper") on the economics of fisheries
  from the printed data and parameters, and compare #fixed(ledger.len()) printed results with ours.
  We reproduce #fixed(graded(ledger, "exact", "rounding")) of them from printed inputs alone:
  #fixed(graded(ledger, "exact")) to the last digit, and #fixed(graded(ledger, "rounding")) within the rounding of
  those inputs. We do not claim the rest: #fixed(graded(ledger, "fitted")) agree only with digits or repairs that we
  chose, #fixed(graded(ledger, "restated")) restate an input, and #fixed(graded(ledger, "none")) do not agree.
  #let missed = where(ledger, status: "mismatch").len()
  #if missed > 0 [*Of those, #fixed(missed) do not reproduce under the configuration of this run.*]
  #studies.map(name => chapter(name).finding).join([ ])
])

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
)

= Method

Each study starts from its tables as scanned. A repair to a table is recorded with its evidence, and
applied by a rule of the workflow. We then run the paper's regressions, and solve its model twice:
under the _published_ calibration, which has the paper's rounded parameters, and under the
_estimated_ one, which has our own estimates. No estimation or solver reads the printed results.

A ledger, `results/reproduction.csv`, sets each printed result beside ours, and grades the evidence.

/ Exact: Our value, from printed inputs alone, has the printed digits when it is rounded or cut off.
/ Rounding: It has them somewhere in the range that we get by propagating the rounding of printed inputs.
/ Fitted: It agrees only with digits, repairs, a method or a tolerance that we chose to make it agree.
/ Restated: It is an input or a setting compared with itself, or a check that cannot fail.
/ None: It does not agree. The cause is an error of the paper, or is still open (@differences).

The counts weigh every number alike, so they do not measure what matters: one faithful table can
outnumber a mistaken regression. We therefore also test what each paper claims in words. A claim
_partly holds_ if it passes some of our tests and fails others.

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

#if json("/facts.json").has_later { include "later.typ" }

#heading(numbering: none)[References]
#{
  set par(hanging-indent: 1.5em, justify: false)
  set text(size: 9.5pt)
  studies.map(name => chapter(name).reference).map(par).join()
  if "herring" in studies { par(chapter("herring").generator) }
}

#counter(heading).update(0)
#set heading(numbering: "A.1", supplement: [Appendix])
#include "errata.typ"

#for name in studies [
  #heading[More on #sources.at(name)]
  #chapter(name).appendix
  #place.flush()
]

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
