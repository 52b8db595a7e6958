#import "rule_trial.typ": *

#let settings = config.whiting
#let base(calibration) = one(result("whiting", "equilibria"), calibration: calibration, case: "A")
#let worst = worst-loss("whiting")
#let trial = where(result("whiting", "rule_performance"), calibration: "published")
#let spread = uncertain.with("whiting")
#let opens = spread("estimated", "chance_fishery_opens")
#let change(case) = {
  let names = (catchability: $alpha$, cost: $c$, discount_rate: $delta$, mortality: $M$, price: $p$, recruitment: $R$)
  let given = settings.cases.at(case).pairs().filter(((_, value)) => value != none)
  if given.len() == 0 [base] else { given.map(((name, value)) => [#names.at(name) = #if value < 1 { sig(value, figures: 2) } else { fixed(value) }]).join[, ] }
}
#let rests(row) = if row.status == "closed" [closed in the long run] else [
  open, with #sig(row.effort, figures: 2) vessels and #fixed(row.catch) t a year#h(0pt, weak: true)
]

#let finding = [For whiting, the paper's approximately optimal rule gives up as much as
  #percent(worst.relative_loss) of present value over the stocks examined, and the regression gives a
  #percent(opens.estimate) chance that a lasting fishery pays at all.]

#let reference = [Conrad, J. M. 1990. _A bioeconomic model of the Pacific whiting._ Working Paper
  in Agricultural Economics 90-14, Cornell University.]

#let body = [
*The question.* How large a fleet should fish a stock whose recruitment is random, and how should
the fleet respond to each new estimate of biomass?

*The model.* Biomass $X$ loses a catch $Y$ to $E$ vessels, suffers mortality $M$, and gains recruits $R$:
$ X_(t+1) = (1 - M)(X_t - Y_t) + R_t, quad Y_t = X_t (1 - e^(-alpha E_t)). $
Profit $pi = p Y - c E$ is discounted at the rate $delta$. In equilibrium,
$ (delta + M) pi_Y = (1 - M) pi_X. $ <whiting-rule>
The paper's adaptive rule solves @whiting-rule for this year's catch at this year's biomass.

*Reproduction.* #tally("whiting") The base case has $alpha$ = #settings.parameters.catchability,
$c$ = \$#fixed(settings.parameters.cost), $delta$ = #settings.parameters.discount_rate, $M$ = #settings.parameters.mortality,
$p$ = \$#settings.parameters.price and $R$ = #fixed(settings.parameters.recruitment) t. Each other case changes one of them.

#ruled(
  [Whiting production functions (the paper's Table 2).],
  ("Regression", "Term", "Printed", "Ours", [Printed $t$], [Our $t$]),
  (
    ("Cobb-Douglas", "cobb_douglas alpha", "Log biomass"),
    ("", "cobb_douglas beta", "Log effort"),
    ("Exponential, with constant", "exponential_with_constant effort coefficient", "Effort"),
    ("Exponential", "exponential effort coefficient", "Effort"),
  ).map(((name, item, term)) => (name, term, pair("whiting", item + " estimate"), pair("whiting", item + " t_ratio"))),
  left: 2,
)

#ruled(
  [Whiting equilibria and advice, in tonnes (from the paper's Table 4). The paper prints no biomass for a closed fishery. #dagger],
  ("Case", "Change", [Equilibrium biomass, printed], "Ours", [Equilibrium catch, printed], "Ours", [Catch at 1.5 million t, printed], "Ours"),
  settings.cases.keys().map(case => (
    case,
    change(case),
    ..("equilibrium biomass", "equilibrium catch", "at 1500000 catch").map(item => pair("whiting", case + " " + item)),
  )),
  left: 2, columns: (auto, auto, 2.2cm, auto, 2.2cm, auto, 2.2cm, auto),
)

#plot("whiting", "equilibrium")

*What we add.* The paper sets $alpha$ to #sig(base("published").catchability), and the fishery is then
#rests(base("published")). With the regression's own estimate, #sig(base("estimated").catchability),
it is #rests(base("estimated")).
#if base("published").status != base("estimated").status [Whether there is a lasting fishery at all thus
  turns on that choice.]
Across the regression's $t$ distribution, whose 95% interval is #limits(spread("estimated", "catchability")),
a lasting fishery opens #percent(opens.estimate) of the time, and its catch is #limits(spread("estimated", "optimal_catch")) t.
If quotas follow the published $alpha$ while costs follow the true one, the paper's equilibrium loses money with a
chance of #percent(spread("published", "chance_equilibrium_loses_money").estimate). Its rule, run without noise from
#fixed(settings.rule_trial.start) t, has a negative present value with a chance of
#percent(spread("published", "chance_rule_loses_money").estimate), against
#percent(spread("estimated", "chance_rule_loses_money").estimate) for the rule at the estimate. The risk is to money
alone, since recruitment does not depend on the stock.

#plot("whiting", "uncertainty")

Profit separates into a function of biomass less a function of escapement, so the exact optimum
leaves a constant escapement. Our dynamic programme finds it without being told. The paper could not
make this comparison. Its rule loses up to #percent(worst.relative_loss, digits: 1) of present value,
at a biomass of #fixed(worst.biomass) t.
#let swings = trial.map(row => number(row.effort_swing))
#if swings.last() < swings.first() [In return it steadies the fleet: with random recruitment, its
  yearly change in effort is #percent(swings.last() / swings.first()) of the optimum's. The model
  gives that steadiness no value, though a fleet would.]

#plot("whiting", "value_lost")
#trial-table("whiting", "vessels")

*Claims.* The last three are results that the paper cites from other resources, in support of its
rule. We ask whether they carry over to whiting, without noise.

#claims-table("whiting")

*Limits.* The regressions rest on #result("whiting", "fishery").len() years, and the paper finds their errors
autocorrelated, so our intervals are probably too narrow. Price is constant, and
vessels enter and leave at no cost. The spread of log recruitment, #settings.recruitment_sigma, is our
assumption.
]

#let appendix = []
