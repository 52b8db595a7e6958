// More of the later chapter. Like it, this is typeset only when the config names later data.
#import "later_results.typ": *

= More on what happened next

The catches behind @later-stocks are below, then every forecast's score, and then every replay.
`results/later/` has each of them year by year.

#plot("later", "catches")
#place.flush()

#if forecasts.len() > 0 {
  ruled(
    [Forecasts of the stock, given the actual catches. The bias is the mean of forecast less record, in thousand tonnes
      (halibut in million pounds). An error is the root mean square over that of no change, so under one is better.],
    ("Stock", "Series", "Model", "Years", "Bias, one year", "Error, one year", "Error, five years"),
    where(forecasts, horizon: 1).map(row => (
      stock-name(row), words(row.assumption), words(row.model), span(row), weight(row, "bias"),
      ..(1, 5).map(horizon => {
        let error = skill(row.study, assumption: row.assumption, model: row.model, horizon: horizon, area: row.area)
        if error == none { "–" } else { fixed(error, digits: 2) }
      }),
    )),
    left: 4, size: 8.5pt, long: true,
  )
}

#let outcome(row) = if row == none { "–" } else [#weight(row, "mean_catch") (#weight(row, "lowest_biomass"))]
#ruled(
  [Every assumption: the mean catch, and in brackets the least stock, in thousand tonnes (halibut in million pounds).
    The rules are those of @later-replays. Where a stock runs out, even the actual catches stop.],
  ("Stock", "Assumption", "Actual catches", "Paper’s rule", "Our rule"),
  where(replays, rule: "actual").map(row => (
    stock-name(row),
    [_#words(row.assumption)_, #span(row). #prose(row.note)],
    ..("actual", "paper", our-rule(row.study)).map(rule => outcome(run(row.study, row.assumption, rule, area: row.area))),
  )),
  left: 2, columns: (auto, 1fr, auto, auto, auto), size: 8pt, long: true,
)
#place.flush()
