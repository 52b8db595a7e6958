#import "results.typ": *

// Rows that share their evidence are shown once, by their first example.
#let differences(caption, rows) = if rows.len() > 0 {
  let groups = rows.dedup(key: row => (row.study, row.note)).map(first => {
    where(rows, study: first.study, note: first.note)
  })
  let others(count) = if count == 1 [ The same goes for one other number.] else if count > 1 [ The same goes for #count other numbers.]
  ruled(
    caption,
    ("Where", "Printed", "Ours", "Evidence"),
    groups.map(((first, ..more)) => (
      [#words(first.study), #first.exhibit. #emph(prose(first.description))],
      digits-of(first.published, first.published),
      digits-of(first.reproduced, (first.corrected, first.published).sorted(key: cell => cell.split(".").at(1, default: "").len()).last()),
      [#prose(first.note)#others(more.len())],
    )),
    left: 4, columns: (3fr, auto, auto, 4.6fr), size: 8.3pt, long: true,
  )
}

#let errors = where(ledger, status: "erratum", origin: "paper")
#let misread = where(ledger, status: "erratum", origin: "scan")
#let unexplained = where(ledger, status: "open")

= Errata and open differences <differences>

A fault of the scan is no fault of the authors, so we list the two apart. We call an error the
paper's when its own arithmetic carries it forward, or when no misread character explains it. Where
our own output is the only evidence, we call it a difference and leave it open.
#if errors.len() > 0 [We attribute #counted(errors.len(), "wrong number") to the papers.]
#if "anchovy" in config.studies [The anchovy growth regression is not among them: it is not the paper's
  own equation, but we can recompute its numbers, and count them as fitted.]

#differences([Errors that we attribute to the papers.], errors)

#if misread.len() > 0 [The scans lose or misread #counted(misread.len(), "printed result"), which we restore from the papers' other numbers.]
#if corrections.len() > 0 [
  Our copies garble #counted(corrections.len(), "cell") of the input tables, and `results/corrections.csv`
  gives each repair with its evidence.
]

#differences([Errors of the scans, in printed results.], misread)

#if unexplained.len() > 0 [That leaves #counted(unexplained.len(), "difference") that we cannot explain.]

#differences([Differences that remain open.], unexplained)
#differences(
  [Printed results that this configuration does not reproduce.],
  where(ledger, status: "mismatch").map(row => (..row, note: "See the ledger.")),
)
