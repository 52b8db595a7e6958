// The approximate rule against the optimum, for whiting and anchovy.
#import "phrases.typ": *

#let burt-and-cummings = [Burt, O. R. and R. G. Cummings. 1977. Natural resource management, the steady state and
  approximately optimal decision rules. _Land Economics_ 53: 1–22.]

#let worst-loss(study, calibration: "published") = {
  where(result(study, "rule_loss"), calibration: calibration).sorted(key: row => number(row.relative_loss)).last()
}

#let trial-table(study, effort) = {
  let trial = config.at(study).rule_trial
  let rows = result(study, "rule_performance")
  let deaths = rows.any(row => number(row.share_wiped_out) > 0)
  ruled(
    name: study + "-trial",
    [The #study paper's rule and the optimum, on the same #fixed(trial.paths) simulated paths of #trial.years years, from
      #fixed(trial.start) t. Brackets hold Monte Carlo standard errors. Variation is the standard
      deviation of catch over its mean, and the swing is the mean yearly change in effort.
      #if deaths [The years after a stock is wiped out do not count as closed.]],
    ("Calibration", "Rule", [Value (million \$)], [Value lost], [Mean catch (t)], "Variation", [Swing (#effort)], "Years closed", ..if deaths { ("Wiped out",) }),
    rows.map(row => (
      words(row.calibration),
      (optimal: "Optimum", approximate: "Paper’s").at(row.rule),
      ..("value", "value_lost").map(name => if number(row.at(name)) == 0 { "–" } else [
        #fixed(number(row.at(name)) / 1e6, digits: 2)~(#fixed(number(row.at(name + "_std_error")) / 1e6, digits: 2))
      ]),
      sig(row.mean_catch),
      percent(row.catch_variation),
      sig(row.effort_swing),
      share(row.share_of_years_closed),
      ..if deaths { (percent(row.share_wiped_out),) },
    )),
    left: 2, size: 8.5pt,
  )
}
