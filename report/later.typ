// The papers against the decades since. It is typeset only when the config names later data.
#import "later_results.typ": *

= What happened next <later>

The papers gave advice, and the years since can test it. We ask two things of each. Does its model,
told the catches, forecast the stock better than the guess that nothing will change? And what would
its rule have done? For that we find the shock that carries each year's recorded stock and catch to
the next year's stock, and run the rule through the same shocks. The actual catches then give back
the record, and a rule departs from it only by what it catches (@later-stocks).

A replay is not an observation. It must assume how the stock would have answered other catches, so
@later-replays also gives each under a contrary assumption. Unless we say otherwise, it lets the
manager see today's estimate of the stock, which nobody had at the time. It covers the longest run
of years without a gap. The manual lists the public sources of these data, in `docs/later.md`.

#plot("later", "stocks") <later-stocks>

#if "whiting" in config.studies [
  #let whiting = run.with("whiting")
  #let fact = found.with("whiting")
  #let (actual, paper, ours) = ("actual", "paper", "optimal").map(rule => whiting("base", rule))
  #let both(assumption) = [#dollars(whiting(assumption, "paper")) and #dollars(whiting(assumption, "optimal"))]
  *Whiting.* The paper's equilibrium catch is #sig(fact("equilibrium_catch")) t. Over #span(actual)
  the US and Canada took #caught(actual) a year, and never less than #sig(fact("lowest_catch")) t. The
  stock's yearly gains imply a recruitment of #sig(fact("implied_recruitment")) t, where the paper has
  #sig(config.whiting.parameters.recruitment) t. At the paper's prices, its rule has a present value of
  #dollars(paper), our exact optimum #dollars(ours), and the actual catches #dollars(actual).
  #if exceeds(paper, ours, column: "present_value") [So our better rule would have done worse. It relies on the
    paper's recruitment, which the paper's own rule never uses.]
  #if whiting("refitted", "paper") != none [These sums hang on catchability, and today's assessment puts the
    stock of the paper's years at #times(fact("scale")) times the paper's figure. Refitted to that,
    catchability is #sig(fact("refitted_catchability"), figures: 2), and the two rules give
    #both("refitted")#if exceeds(paper, ours, column: "present_value") != exceeds(whiting("refitted", "paper"), whiting("refitted", "optimal"), column: "present_value") [, which reverses their order].]

  Whiting alone has the assessments that were made at the time. We give the manager the latest, and
  carry it over years without one. We take the base model's biomass of ages two and over. Where an assessment names no
  base, we take its lowest model, and where it gives only female spawners, we scale those up.
  #if fact("lowest_real_time_ratio") != none [Those estimates were #sig(fact("lowest_real_time_ratio"), figures: 2)
    to #sig(fact("highest_real_time_ratio"), figures: 2) times today's.]
  With errors in the same proportion, the paper's rule and ours give #both("real_time"). If the estimates had
  instead stayed as published, blind to the rule's catches, they give #both("real_time_as_published").
]

#let shown = (
  whiting: (proportional_recruitment: [Recruits follow stock], refitted: [Catchability refitted], real_time: [Estimates of the time]),
  anchovy: (late_shocks: [Shock after the catch], corrected_growth: [Corrected growth]),
  herring: (fixed_recruitment: [Recruits fixed], rescaled: [The paper's scale]),
  halibut: (fixed_surplus: [Growth fixed]),
  tuna: (fixed_surplus: [Growth fixed], unscaled: [Today's scale]),
)
#let lines(stock) = (base: [Base], ..shown.at(stock.study)).pairs().map(((assumption, name)) => {
  let runs = ("actual", "paper", our-rule(stock.study)).map(rule => run(stock.study, assumption, rule, area: stock.area))
  let error = skill(stock.study, assumption: assumption, area: stock.area)
  if runs.first() == none { return () }
  (
    if assumption == "base" [#stock-name(stock), #span(stock)] else [], name,
    if error == none [] else { fixed(error, digits: 2) },
    ..runs.map(row => weight(row, "mean_catch")), ..runs.map(row => weight(row, "lowest_biomass")),
  )
})
#figure(
  kind: table, placement: auto,
  caption: [Forecasts and replays, in thousand tonnes (halibut in million pounds). The error is the
    root mean square of the model's one-year forecasts, over that of no change. Then come the mean catch and the least
    stock under each rule. For Mohring, who gives none, the paper's rule is the MSY effort. Our rule is the
    optimum, but for anchovy it is the rule after our correction, and for herring the robust rule.],
  ruled(
    none,
    ("Stock", "Assumption", [Forecast \ error], [Catch, \ actual], [Catch, \ paper], [Catch, \ ours], [Least, \ actual], [Least, \ paper], [Least, \ ours]),
    stocks.map(lines), left: 2, size: 8.5pt, gap: 4pt,
  ),
) <later-replays>

#if "anchovy" in config.studies [
  #let anchovy = run.with("anchovy")
  #let fact = found.with("anchovy")
  #let (actual, paper, ours) = ("actual", "paper", "corrected").map(rule => anchovy("base", rule))
  *Anchovy.* Under the actual catches of #span(actual), the printed model has a median stock of
  #amount(fact("paper_model_median"), figures: 2) t, and our corrected one #amount(fact("corrected_model_median"), figures: 2) t.
  The record, of #actual.biomass_measure, has #amount(fact("median_biomass"), figures: 2) t.
  #if number(anchovy("market_1990", "paper").mean_catch) == 0 [At the prices of 1990 the paper's rule never opens the fishery.]
  #if fact("highest_california_landings") != none [California's later landings were at most
    #sig(fact("highest_california_landings")) t, against #sig(fact("highest_reduction_catch")) t at the reduction fleet's
    peak#if fact("highest_california_landings") < fact("highest_reduction_catch") / 4 [, which bears out the paper's doubt that the fishery would revive].]
  At the prices of its example, the rule takes #caught(paper) a year, and is closed in #paper.years_closed of the
  #str(int(paper.last_year) - int(paper.first_year) + 1) years.
  #if ours.empty_by != "" [Our corrected rule empties the stock by #ours.empty_by.
    #if anchovy("late_shocks", "corrected").empty_by == "" [That turns on the paper's timing, in which the whole catch
      comes out of a stock that has already crashed. If the shock follows the catch, the stock survives.]]
  #let rescaled = anchovy("rescaled", "paper")
  #if rescaled != none [We take this series as it stands, though in the years that both cover it is #sig(fact("scale"), figures: 2) of
    the paper's.#if rescaled.empty_by != "" and paper.empty_by == "" [ Rescaled to match, it is emptied by the paper's rule too.]]
  #if anchovy("recent_series", "actual") != none [A second series, for #span(anchovy("recent_series", "actual")),
    measures something else, so we replay it apart.]
]

#if "herring" in config.studies [
  #let herring = run.with("herring")
  #let (actual, paper, ours) = ("actual", "paper", "robust").map(rule => herring("base", rule))
  #let share(assumption) = 1 - number(herring(assumption, "robust").mean_catch) / number(herring(assumption, "paper").mean_catch)
  #let is-safe = number(paper.lowest_biomass) >= config.herring.safe_minimum
  #let spread = config.herring.simulation.observation_spread
  *Herring.* The paper's rule takes #caught(paper) a year over #span(actual), against an actual #caught(actual),
  and #if is-safe [never lets the stock fall] else [lets the stock fall] below the safe minimum.
  #if exceeds(paper, ours) [Our robust rule closes the fishery in #counted(number(ours.years_closed), "year") and gives up
    #percent(share("base")) of the paper's rule's catch#if exceeds(herring("fixed_recruitment", "paper"), herring("fixed_recruitment", "robust")) [,
      or #percent(share("fixed_recruitment")) if a larger stock brings no more recruits].
    #if is-safe [With the stock known, it would have insured against a loss that did not come.]
  ] else [Our robust rule takes #caught(ours).]
  With the paper's observation error of ±#percent(spread), the paper's rule breaches the minimum in
  #percent(found("herring", "paper_risk_full_error")) of replays, and with half of that error in
  #percent(found("herring", "paper_risk_half_error")). With the whole error, the risk under our robust rule is #percent(found("herring", "robust_risk_full_error")).
  #if found("herring", "scale") != none [We take today's tonnes as the paper's, though in the years that both
    cover they are #sig(found("herring", "scale"), figures: 2) of its figures.]
]

#let areas = where(stocks, study: "halibut")
// An area whose removals exceed the stock that its catch rate implies cannot be replayed with any trust.
#let doubtful = areas.filter(row => found("halibut", "highest_share_caught", area: row.area) > 1)
#if areas.len() > 0 [
  #let emptied = areas.map(row => run("halibut", "no_shocks", "actual", area: row.area)).filter(row => row.empty_by != "")
  #let hooks = areas.map(row => found("halibut", "hook_factor", area: row.area)).filter(value => value != none)
  *Halibut.* The data have no biomass by area, so we infer it from catch per skate, as Mohring did.
  #if hooks.len() > 0 [Circle hooks raised that rate, and we divide it by its jump across the change, which is
    #listed(hooks.map(value => sig(value, figures: 2)))#if hooks.len() > 1 [ by area].] else [The data do not span the change to circle hooks,
    so we cannot allow for it.]
  Mohring gives no quota rule. For his we use the steady effort that yields MSY, and for ours the effort that holds the optimal stock.
  #if emptied.len() > 0 [Under the actual removals his model empties
    #listed(emptied.map(row => [Area #row.area by #row.empty_by])), where fishing in fact went on.] else [Under the actual removals his model empties no area.]
  #for row in areas.map(row => run("halibut", "same_weight", "paper", area: row.area)).filter(row => row.empty_by != "") [If the shocks do not
    shrink with the stock, the MSY effort empties Area #row.area by #row.empty_by. ]
  #for row in doubtful [In Area #row.area, removals averaged #caught(row) against his MSY of
    #sig(found("halibut", "msy", area: row.area), figures: 2), and in some years exceeded the whole stock that we infer. His model does not
    describe that area, and its replay should not be believed. ]
  The boundaries have moved, and removals count more than his landings. Without later seasons or costs, we cannot test his loss from regulation.
]

#if "tuna" in config.studies [
  #let tuna = run.with("tuna")
  #let fact = found.with("tuna")
  #let (actual, paper, alone) = (tuna("base", "actual"), tuna("base", "paper"), tuna("no_shocks", "actual"))
  *Tuna.* We join today's series to the paper's model by the ratio of the stock to its MSY level.
  #if alone.empty_by != "" [Under the actual catches the model's stock dies out by #alone.empty_by. The real one did not.]
  #if fact("cpue_ratio") != none [Its catch rate in #str(fact("cpue_first_year"))–#str(fact("cpue_last_year")) was
    #times(fact("cpue_ratio")) times that of the paper's last five years.]
  #if alone.empty_by != "" and number(actual.lowest_biomass) > config.tuna.parameters.k [That tells against the paper's growth at small stocks, but
    does not test its critical biomass, which the joined series never reached.]
  The paper's rule closes the fishery for #counted(number(paper.years_closed), "year"), and takes #caught(paper) a year over #span(actual),
  against an actual #caught(actual). It takes #caught(tuna("same_weight", "paper")) if the shocks do not grow with the stock, and
  #caught(tuna("fixed_surplus", "paper")) if a larger stock grows no more.
  #if tuna("unscaled", "paper") != none and fact("scale") != none [The join matters as much. Today's total biomass is #times(fact("scale")) times the
    joined series, and a rule that read it would take #caught(tuna("unscaled", "paper")).]
]

#let scored = stocks.map(row => (row, skill(row.study, area: row.area))).filter(((_, error)) => error != none)
#let better = scored.filter(((_, error)) => error < 1)
#let trusted = stocks.filter(row => row not in doubtful)
#let names(rows) = listed(rows.map(row => row.study + if row.area != "all" { " in Area " + row.area }))
// A stock's replays of the actual catches, under each assumption that keeps the realised shocks.
#let worlds(stock) = where(replays, study: stock.study, area: stock.area, rule: "actual").filter(row => row.assumption != "no_shocks")
#let beside(world, rule) = run(world.study, world.assumption, rule, area: world.area)
#let holds(world) = {
  let paper = beside(world, "paper")
  paper.empty_by == "" and number(paper.mean_catch) >= 0.9 * number(world.mean_catch)
}
#let kept = trusted.filter(holds)
#let firm = kept.filter(stock => worlds(stock).all(holds))
// Each rule by its own aim: money, or for herring catch. The data cannot value halibut's or tuna's.
#let judged = stocks.filter(row => row.study in ("whiting", "anchovy", "herring"))
#let beats(world, rule, other) = {
  let (first, second) = (beside(world, rule), beside(world, other))
  let column = if world.study == "herring" { "mean_catch" } else { "present_value" }
  first.empty_by == "" and (second.empty_by != "" or exceeds(first, second, column: column))
}
#let worse = judged.filter(stock => beats(stock, "paper", our-rule(stock.study)))
#let mixed = worse.filter(stock => worlds(stock).any(world => beats(world, our-rule(stock.study), "paper")))

*What the later decades say.*
#if scored.len() > 0 [
  #if better.len() == 0 [In the base cases, no model forecasts next year's stock better than no change.] else [
    In the base cases, the paper's model forecasts next year's stock better than no change
    #if better.len() < scored.len() [only ]for #names(better.map(pair => pair.first())), and by
    #if better.len() > 1 [at most ]#percent(1 - calc.min(..better.map(pair => pair.last()))).]
]
#if kept.len() > 0 [In the base replays, the paper's rule keeps the stock and takes at least nine tenths of the actual catch for #names(kept).
  #if firm.len() == kept.len() [That holds under every assumption that keeps the realised shocks.] else if firm.len() > 0 [That survives
    every other assumption that keeps the realised shocks only for #names(firm).] else [That fails under at least one other assumption.]
] else if trusted.len() > 0 [No paper's rule both keeps the stock and takes nine tenths of the actual catch.]
#if worse.len() > 0 [Judged by each paper's aim, which the data let us do for #names(judged), our own rule would have done worse than the
  paper's #if worse.len() > 1 and worse == judged [in each] else [for #names(worse)]#if mixed.len() > 0 [,
  though for #names(mixed) another assumption reverses that].] else if judged.len() > 0 [Our own rule would have done no worse
  than the paper's for #names(judged).]
#if 2 * better.len() < scored.len() and 2 * kept.len() > trusted.len() [This suggests that rules which respond to the stock aged better than the
  models behind them. A rule that looks at the stock each year can survive being wrong about its growth, so long as it reads the stock on the right scale.]
#if judged.len() > 1 and 2 * worse.len() > judged.len() [Refining a rule within its model was no sure gain outside it.]
But each stock has had only one history, which cannot measure a rule's risk.

// For the abstract and the conclusion.
#let finding = {
  if scored.len() > 0 and scored.all(((_, error)) => error > 0.95) [On the decades since, no paper's base model forecasts the stock clearly better than no change. ]
  if worse.len() > 0 [Replayed on the later years, our own rule does worse than the paper's for
    #names(worse)#if mixed.len() > 0 [, though for #names(mixed) that depends on what we assume].]
}
