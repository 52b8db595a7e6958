// The replication paper. No result is typed here, and each conclusion is chosen by the results.
#import "results.typ": *

#let title = "Classic fisheries bioeconomics, recomputed"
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
#let statuses = ("match", "sampling", "erratum", "open", "mismatch")
#let count(status) = where(ledger, status: status).len()

#align(center)[
  #text(size: 19pt, weight: "bold", title)

  #text(size: 12pt)[A replication with extensions]

  The fishecon project
]

#pad(x: 1.1cm, y: 0.4cm, text(size: 10pt)[
  *Abstract.* We recompute #counted(studies.len(), "working paper") on the economics of fisheries
  from the printed data and parameters, and compare #fixed(ledger.len()) printed results with ours.
  Of those, #fixed(count("match") + count("sampling")) agree, #fixed(count("erratum")) agree once an
  error of the paper or its scan is corrected, and #fixed(count("open")) differ for reasons that we
  could not establish.
  #if count("mismatch") > 0 [*Another #fixed(count("mismatch")) do not reproduce under the
    configuration of this run.*]
  #studies.map(name => chapter(name).finding).join([ ])
])

#ruled(
  [What reproduced: the number of printed results with each status.],
  ("Study", "Match", "Sampling", "Erratum", "Open", "Mismatch", "All"),
  (
    ..studies.map(name => (
      sources.at(name),
      ..statuses.map(status => fixed(where(ledger, study: name, status: status).len())),
      fixed(where(ledger, study: name).len()),
    )),
    (strong[All], ..statuses.map(status => strong(fixed(count(status)))), strong(fixed(ledger.len()))),
  ),
)

= Method

Each study starts from its tables as scanned. A repair to a table is recorded with its evidence, and
applied by a rule of the workflow. We then run the paper's regressions, and solve its model twice:
under the _published_ calibration, which has the paper's rounded parameters, and under the
_estimated_ one, which has our own estimates. No estimation or solver reads the printed results.

A ledger, `results/reproduction.csv`, sets each printed result beside ours. A _match_ is within one
unit of the last printed digit, or within a wider tolerance whose cause the ledger states. A random
result has the status _sampling_ if it lies in the central 99% of our distribution. An _erratum_ is a
slip in the paper or in its scan, where the corrected value matches. An _open_ item is a difference
that we cannot explain, and anything else is a _mismatch_. The counts weigh every number alike, so
they do not measure what matters: one faithful table can outnumber a mistaken regression.

We worked from scans of working papers, without their figures, and had neither the authors' files
nor their replies. Where we say how a number arose, that is an inference from matching digits, not a
proof. Later published versions may differ. The workflow wrote this document, and
`results/config.yaml` has every parameter and seed.

#for name in studies [
  #heading(sources.at(name))
  #chapter(name).body
]

#include "errata.typ"

#heading(numbering: none)[References]
#{
  set par(hanging-indent: 1.5em, justify: false)
  set text(size: 9.5pt)
  studies.map(name => chapter(name).reference).map(par).join()
}

#heading(numbering: none)[Appendix: from exhibit to file]
#let makers = json("/facts.json").rules
#ruled(
  [The Snakemake rule and the file behind each exhibit of the original papers.],
  ("Study", "Exhibit", "Rule", "File"),
  csv("exhibits.csv", row-type: dictionary).filter(row => row.study in studies).map(row => (
    words(row.study), row.exhibit, raw(makers.at(row.file)), raw(row.file),
  )),
  left: 4, size: 8pt, long: true,
)
