// The look, the number formats and the table helpers of every report.

#let page-style(title, body) = {
  set document(title: title, date: none)
  set page(paper: "a4", margin: (x: 2.35cm, y: 2.3cm), numbering: "1")
  set text(font: "Libertinus Serif", size: 10.5pt, lang: "en", region: "gb")
  set par(justify: true, spacing: 0.9em)
  show heading: set block(above: 1.4em, below: 0.8em)
  show regex("\d t\b"): it => it.text.replace(" ", "\u{a0}")
  show raw: set text(size: 0.98em)
  show figure: set block(spacing: 1.4em)
  show figure.caption: set text(size: 9.3pt)
  show figure.caption: set align(left)
  show figure.where(kind: table): set figure.caption(position: top)
  show figure.caption: set block(sticky: true)
  body
}

// An empty cell is none, and every formatter shows none as a dash.
#let number(cell) = if cell == "" { none } else if type(cell) == str { float(cell) } else { cell }

#let fixed(value, digits: 0) = {
  let x = number(value)
  if x == none { return "–" }
  if float.is-infinite(x) { return "∞" }
  let units = str(calc.round(calc.abs(x) * calc.pow(10.0, digits)))
  let padded = "0" * calc.max(0, digits + 1 - units.len()) + units
  let whole = padded.slice(0, padded.len() - digits)
  let grouped = whole.clusters().rev().chunks(3).map(c => c.join()).join(",").rev()
  let sign = if x < 0 and units != "0" { "−" } else { "" }
  sign + grouped + if digits > 0 { "." + padded.slice(-digits) }
}

#let sig(value, figures: 3) = {
  let x = number(value)
  if x == none or x == 0 or float.is-infinite(x) { return fixed(x) }
  let power = calc.floor(calc.log(calc.abs(x)))
  if power < -4 or power > 12 {
    return box[#fixed(x / calc.pow(10.0, power), digits: figures - 1)×10#super(typographic: false, str(power))]
  }
  let digits = figures - 1 - power
  fixed(calc.round(x, digits: digits), digits: calc.max(digits, 0))
}

// As `sig`, with millions and more in words.
#let amount(value, figures: 3) = {
  let x = number(value)
  for (size, name) in ((1e12, "trillion"), (1e9, "billion"), (1e6, "million")) {
    if x != none and size <= calc.abs(x) and calc.abs(x) < 1000 * size {
      return sig(x / size, figures: figures) + "\u{a0}" + name
    }
  }
  sig(x, figures: figures)
}

#let percent(value, digits: 0) = {
  if number(value) == none { "–" } else { fixed(100 * number(value), digits: digits) + "%" }
}

// A mark that hangs outside a column of numbers.
#let hanging(mark) = box(width: 0pt, align(left, mark))
#let words(name) = upper(name.first()) + name.slice(1).replace("_", " ")
#let listed(items) = items.join(", ", last: " and ")
#let counted(count, noun) = fixed(count) + " " + noun + if count != 1 { "s" }

// The rows whose named columns have the given values.
#let where(rows, ..equal) = rows.filter(row => equal.named().pairs().all(((column, value)) => {
  if type(value) == str { row.at(column) == value } else { number(row.at(column)) == value }
}))
#let one(rows, ..equal) = where(rows, ..equal).first()

// A table with three rules. The first `left` columns hold words, and the others numbers.
// With a `name`, the prose can cite it as @name.
#let ruled(caption, header, rows, left: 1, columns: none, size: 9pt, long: false, gap: 4.5pt, name: none) = {
  show figure: set block(breakable: long)
  set par(justify: false)
  let made = figure(caption: caption, numbering: if caption != none { "1" }, text(size: size, table(
    columns: if columns == none { header.len() } else { columns },
    align: (x, _) => if x < left { start } else { end },
    stroke: none,
    inset: (x: gap, y: 2.8pt),
    table.hline(stroke: 0.7pt),
    table.header(..header.map(cell => table.cell(align: bottom, strong(cell))), table.hline(stroke: 0.4pt)),
    ..rows.flatten().map(cell => table.cell(breakable: false, cell)),
    table.hline(stroke: 0.7pt),
  )))
  if name == none { made } else [#made#label(name)]
}
