#import "rule_trial.typ": *
#import "intervals.typ": intervals-after

#let settings = config.whiting
#let record = result("whiting", "fishery")
#let base(calibration) = one(result("whiting", "equilibria"), calibration: calibration, case: "A")
#let spread = uncertain.with("whiting")
#let regressions = result("whiting", "lasting_fishery")
#let chances = spanning(regressions.map(row => row.chance))
#let ordinary = one(regressions, regression: "ordinary")
#let undecided = result("whiting", "claims").last().verdict == "cannot tell"
#let from-start(table) = result("whiting", table).filter(row => calc.abs(number(row.biomass) / settings.rule_trial.start - 1) < 1e-6)
#let loss(table, calibration) = one(from-start(table), calibration: calibration).relative_loss
#let losses = spanning((from-start("rule_loss") + from-start("rule_loss_noisy")).map(row => row.relative_loss))
#let rests(row) = if row.status == "closed" [no fishery in the long run] else [a lasting fleet of
  #sig(row.effort, figures: 2) vessels that takes #sig(row.catch) t a year]
#let change(case) = {
  let names = (catchability: $alpha$, cost: $c$, discount_rate: $delta$, mortality: $M$, price: $p$, recruitment: $R$)
  let given = settings.cases.at(case).pairs().filter(((_, value)) => value != none)
  if given.len() == 0 [base] else { given.map(((name, value)) => [#names.at(name) = #if value < 1 { sig(value, figures: 2) } else { fixed(value) }]).join[, ] }
}

#let finding = [For whiting, the chance that a lasting fishery pays is #share(ordinary.chance) by the paper's
  regression, and #chances across reasonable ones. The paper's approximately optimal rule gives up #losses of
  present value from the last assessed stock, depending on catchability and noise.]

#let reference = [Conrad, J. M. 1990. _A bioeconomic model of the Pacific whiting._ Working Paper
  in Agricultural Economics 90-14, Cornell University.]
#let further = (
  [Burt, O. R. 1967. Temporal allocation of groundwater. _Water Resources Research_ 3: 45–56.],
  burt-and-cummings,
  [Kolberg, W. C. 1990. _Approach paths to the steady state: a performance test of current period decision rule
    solution methods for models of renewable resource management._ Working paper, Department of Economics, Ithaca College.],
  [MacKinnon, J. G. and H. White. 1985. Some heteroskedasticity-consistent covariance matrix estimators with improved
    finite sample properties. _Journal of Econometrics_ 29: 305–325.],
)

#let body = [
Whiting arrive in occasional large year classes, whatever the size of the parent stock. Conrad (1990) asks how large a
fleet such a stock can support, and how that fleet should respond to each new estimate of biomass. In his model the
biomass $X$ loses a catch $Y$ to $E$ vessels, suffers natural mortality $M$ and gains recruits $R$:
$ X_(t+1) = (1 - M)(X_t - Y_t) + R_t, quad Y_t = X_t (1 - e^(-alpha E_t)). $
Profit is $pi = p Y - c E$, discounted at the rate $delta$, and the best equilibrium satisfies
$ (delta + M) pi_Y = (1 - M) pi_X. $ <whiting-rule>
Following Burt (1967), he turns this condition into an "approximately optimal" rule, by solving it for this year's
catch at this year's biomass. #tally("whiting")

Whether there is a long run to manage depends on the catchability $alpha$, which is estimated from #record.len() years of data.
A lasting fishery pays only if the unfished stock is above the break-even one, and at the paper's prices that needs an
$alpha$ above #sig(ordinary.catchability_needed). The paper's base case sets it to #sig(base("published").catchability), which gives
#rests(base("published")). Its own regression of the same function gives #sig(base("estimated").catchability), and
#rests(base("estimated")). (With a constant, which the model lacks, it gives
#sig(one(result("whiting", "estimates"), model: "exponential_with_constant", parameter: "alpha").estimate).)

Taken at face value, that regression puts the chance of a lasting fishery at #share(ordinary.chance). But one year with a large fleet
has great weight in it, and the paper itself finds the errors autocorrelated. @whiting-lasting refits the same equation
under other assumptions about those errors, and the chance runs from #chances.
#if undecided [These data cannot say whether a lasting fishery pays.] That is no objection to the paper's main advice, which is to
fish the strong year classes when they come.

#ruled(
  name: "whiting-lasting",
  [The chance that a lasting whiting fishery pays, under each regression for the catchability $alpha$ (in thousandths, per vessel).
    HC3 is the covariance of MacKinnon and White (1985), and AR(1) errors depend on those of the year before.],
  ("Regression", $alpha$, "95% interval", "Chance"),
  regressions.map(row => {
    let (estimate, lower, upper) = (row.catchability, row.lower, row.upper).map(x => sig(if x != "" { 1000 * number(x) }))
    (row.description, estimate, [#lower to #upper], share(row.chance))
  }),
)

How good is the rule? The paper could not check it, and cites Kolberg (1990), who found that such rules lose under 1% of present
value in another fishery. Here the exact optimum is simple. Profit is a function of the biomass less a function of what is left after
fishing, so it is best to take everything above a fixed escapement. @whiting-loss sets the rule beside that optimum. From the last assessed stock,
#fixed(settings.rule_trial.start) t, the rule gives up #share(loss("rule_loss", "published")) of present value at the paper's $alpha$, and
#share(loss("rule_loss", "estimated")) at the regression's. With random recruitment the losses are
#share(loss("rule_loss_noisy", "published")) and #share(loss("rule_loss_noisy", "estimated")).

#plot("whiting", "value_lost") <whiting-loss>

#let (best-swing, rule-swing) = where(result("whiting", "rule_performance"), calibration: "published").map(row => number(row.effort_swing))
#if rule-swing < best-swing [The rule harvests a windfall too slowly, but it does buy steadiness: its fleet changes from year to year by
  #percent(rule-swing / best-swing) as much as the optimal one.]
The model lets vessels come and go at no cost, and holds the price fixed however much is landed. Both assumptions favour the optimum, so a real
fleet would probably lose less than these figures suggest.
]

#let appendix = [
@whiting-production repeats the paper's three production functions, and @whiting-cases its cases. The base case has
$alpha$ = #settings.parameters.catchability, $c$ = \$#fixed(settings.parameters.cost), $delta$ = #settings.parameters.discount_rate,
$M$ = #settings.parameters.mortality, $p$ = \$#settings.parameters.price and $R$ = #fixed(settings.parameters.recruitment) t.
The regression with a constant is not in @whiting-lasting, because it fits another function than the one that the paper optimises.

#ruled(
  name: "whiting-production",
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
  name: "whiting-cases",
  [Whiting equilibria and advice, in tonnes (from the paper's Table 4). The paper prints no biomass for a closed fishery. #dagger],
  ("Case", "Change", [Equilibrium biomass, printed], "Ours", [Equilibrium catch, printed], "Ours", [Catch at 1.5 million t, printed], "Ours"),
  settings.cases.keys().map(case => (
    case,
    change(case),
    ..("equilibrium biomass", "equilibrium catch", "at 1500000 catch").map(item => pair("whiting", case + " " + item)),
  )),
  left: 2, columns: (auto, auto, 2.2cm, auto, 2.2cm, auto, 2.2cm, auto),
)

@whiting-equilibrium draws the equilibrium at both values of $alpha$. Suppose that quotas follow the paper's value, while costs follow a true one drawn
from its regression. Its equilibrium then loses money with a chance of #share(spread("published", "chance_equilibrium_loses_money").estimate).
Its rule, run without noise from the last stock, has a negative present value with a chance of
#share(spread("published", "chance_rule_loses_money").estimate), against #share(spread("estimated", "chance_rule_loses_money").estimate) for the rule at the
estimate. Only money is at risk, since recruitment does not depend on the stock. @intervals has the intervals.

#plot("whiting", "equilibrium") <whiting-equilibrium>

@whiting-trial simulates both rules with lognormal recruitment. The paper gives no distribution, so the standard deviation of
#settings.recruitment_sigma in the logarithm is our assumption.

#trial-table("whiting", "vessels")

The paper's own claims are mostly about the direction in which each parameter moves the equilibrium.

#claims-table("whiting")

It also cites results that other authors obtained for other resources. @whiting-cited asks whether they carry over to whiting.
Where one does not, neither they nor the paper made an error.

#ruled(
  name: "whiting-cited",
  [Results that the whiting paper cites, tried in its base case without noise.],
  ("Result", "Carries over", "Evidence"),
  result("whiting", "cited_results").map(row => (prose(row.result), row.carries_over, prose(row.evidence))),
  left: 3, columns: (2.2fr, auto, 3fr), size: 8.5pt,
)
#intervals-after("whiting")
]
