// How the chapters state a range or a chance.
#import "../results.typ": *

// A percentage that is never rounded to "0%" or "100%" unless it is that.
#let share(value) = {
  let x = number(value)
  if x == none or x in (0, 1) { return percent(x) }
  if x < 0.00005 { return "under 0.01%" }
  percent(x, digits: if x < 0.001 or x > 0.9995 { 2 } else if x < 0.01 or x > 0.99 { 1 } else { 0 })
}

// A setting as a percentage, with all of its digits.
#let rate(value) = str(calc.round(100 * number(value), digits: 6)) + "%"

#let spanning(values, format: share) = {
  let known = values.map(number).filter(x => x != none).sorted()
  (known.first(), known.last()).map(format).dedup().join(" to ")
}
