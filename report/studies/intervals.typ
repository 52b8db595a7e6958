// One table of what each regression leaves unknown, for whiting, anchovy and herring.
#import "phrases.typ": *

// Each line's name, calibration and quantity, and what to divide by.
#let lines = (
  whiting: (
    ([Equilibrium biomass (thousand t)], "estimated", "optimal_biomass", 1e3),
    ([Equilibrium catch (thousand t)], "estimated", "optimal_catch", 1e3),
    ([The rule's first catch (thousand t)], "estimated", "advised_catch", 1e3),
    ([Value of the optimum (million \$)], "estimated", "optimal_value", 1e6),
    ([Value of the rule at our $alpha$ (million \$)], "estimated", "rule_value", 1e6),
    ([Value of the rule at the paper's $alpha$ (million \$)], "published", "rule_value", 1e6),
  ),
  anchovy: (
    ([Optimal biomass, printed regression (thousand t)], "estimated", "base_optimal_biomass", 1e3),
    ([Optimal biomass, corrected (thousand t)], "corrected", "base_optimal_biomass", 1e3),
    ([Optimal catch, printed regression (thousand t)], "estimated", "base_optimal_catch", 1e3),
    ([Optimal catch, corrected (thousand t)], "corrected", "base_optimal_catch", 1e3),
    ([Value of the corrected rule (million \$)], "corrected", "rule_value", 1e6),
    ([Value of the paper's rule, if the correction is right (million \$)], "published", "rule_value", 1e6),
  ),
  herring: (
    ([Growth rate $r$ (per year)], "estimated", "growth_rate", 1),
    ([Optimal biomass (thousand t)], "estimated", "optimal_biomass", 1),
    ([Optimal catch (thousand t)], "estimated", "optimal_catch", 1),
    ([Mean catch under the paper's rule (thousand t)], "published", "paper_rule_catch", 1),
    ([Mean catch under the strict rule (thousand t)], "published", "strict_rule_catch", 1),
    ([Mean catch under the robust rule (thousand t)], "estimated", "robust_rule_catch", 1),
  ),
)

// The section follows the last of these four chapters that the run has.
#let intervals-after(chapter) = {
  let studies = lines.keys().filter(name => name in config.studies)
  let last = (..studies, "tuna").filter(name => name in config.studies).last()
  if chapter != last or studies.len() == 0 { return }
  [
    #place.flush()
    = Intervals for the optima

    @intervals carries each regression's uncertainty through to the optimum and the rules. It takes the
    form of the model and all prices as known. Values and catches under a rule start from the last assessed stock.

    #ruled(
      name: "intervals",
      [Estimates and 95% intervals, in each paper's base case. Where an outcome is random even at the estimated
        parameters, the estimate is its median.],
      ("Study", "Quantity", "Estimate", "Lower", "Upper"),
      studies.map(study => lines.at(study).enumerate().map(((place, (name, calibration, quantity, unit))) => {
        let row = uncertain(study, calibration, quantity)
        let cells = (row.estimate, row.lower, row.upper).map(x => sig(if x != "" { number(x) / unit }))
        (if place == 0 { words(study) } else { "" }, name, ..cells)
      })),
      left: 2,
    )
  ]
}
