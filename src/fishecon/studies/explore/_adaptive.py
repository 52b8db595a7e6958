"""Conrad's whiting and anchovy, which share a production function and an approximate rule."""

from dataclasses import replace
from itertools import product

import numpy as np

from fishecon.models._rules import Rule, tabulated
from fishecon.optimisation._dynamic_programme import solve_policy
from fishecon.optimisation._equilibrium import optimal_steady_state
from fishecon.simulation._paths import simulate
from fishecon.studies._config import Market, Studies
from fishecon.studies.anchovy._model import AnchovyFishery
from fishecon.studies.explore._paper import (
    YEARS,
    Case,
    Control,
    Paper,
    Printed,
    Units,
    Values,
    printed_results,
    table_of,
)
from fishecon.studies.whiting._model import WhitingFishery
from fishecon.support._wording import rounded

_POINTS = 400  # of the dynamic programme
_RULES = (
    "The paper's rule solves the equation of the long-run optimum for this year's catch. "
    "The exact optimum maximises present value."
)


def _case(fishery: WhitingFishery | AnchovyFishery, exact: Rule, start: float) -> Case:
    rules: dict[str, Rule] = {"The paper's rule": fishery.rule, "The exact optimum": exact}
    calm = np.ones((YEARS, 1))
    paths = {name: simulate(fishery.stock, rule, start, calm) for name, rule in rules.items()}
    break_even = float(fishery.cost.break_even(fishery.profit.demand.intercept))
    return Case(
        fishery.stock,
        fishery.profit,
        fishery.cost.effort,
        optimal_steady_state(fishery.stock, fishery.profit, fishery.discount_rate),
        rules,
        {name: path.biomass[:, 0] for name, path in paths.items()},
        remarks=(f"Below a stock of {rounded(break_even)} t, even the first tonne loses money.",),
    )


def _printed(
    study: str, cases: dict[str, tuple[str, Values]], base: str, chosen: Values
) -> Printed:
    """The paper's case at the values chosen, or else its base case. Each is under its item."""
    match = next((item for item, (_, values) in cases.items() if values.same_as(chosen)), None)
    item, results = match or base, printed_results(study)
    biomass, catch = results.get(f"{item} biomass"), results[f"{item} catch"]
    return Printed("optimum", cases[item][0], biomass, catch, match is not None)


def whiting(config: Studies) -> Paper:
    base, last = config.whiting.parameters, table_of(config, "whiting", "fishery").iloc[-1]
    cases = {}
    for name, changes in config.whiting.cases.items():
        case = base.model_copy(update=changes.model_dump(exclude_none=True))
        if (case.catchability, case.mortality) == (base.catchability, base.mortality):
            values = Values(case.price, case.cost, case.discount_rate, case.recruitment)
            cases[f"{name} equilibrium"] = f"Table 4, case {name}", values

    def solve(chosen: Values) -> Case:
        market = {name: getattr(chosen, name) for name in Market.model_fields}
        fishery = WhitingFishery(base.model_copy(update={**market, "recruitment": chosen.growth}))
        case = _case(fishery, fishery.optimal_catch, last.biomass)
        return replace(case, printed=_printed("whiting", cases, "A equilibrium", chosen))

    return Paper(
        model=f"Each year {base.mortality:.0%} of the fish that escape the fleet die, and the same "
        "weight of recruits arrives whatever the stock. The controls start at the paper's base "
        "case.",
        assumed="",
        diagram="Unlike the textbook's, this revenue never turns down, because recruitment does "
        "not depend on the stock. MSY would take every recruit, and a fleet without limit.",
        rule=_RULES,
        path=f"From the paper's last stock, that of {last.year:.0f}, with mean recruitment.",
        hint="Lower the price a little, and the lasting fishery is gone. The discount rate hardly "
        "matters, because the unfished stock is so near the one that breaks even.",
        units=Units("t", "dollars", 1e6, "vessels"),
        controls={
            "price": Control("Price (dollars a tonne)", base.price, 50, 300, 5),
            "cost": Control("Cost (dollars a vessel a year)", base.cost, 50e3, 500e3, 10e3),
            "discount_rate": Control.for_discounting(base.discount_rate),
            "growth": Control("Growth (t of recruits a year)", base.recruitment, 100e3, 900e3, 1e4),
        },
        solve=solve,
    )


def anchovy(config: Studies) -> Paper:
    settings, last = config.anchovy, table_of(config, "anchovy", "stock_table").iloc[-1]
    base, growth = settings.base, settings.published
    item = "p={:g} c={:g} delta={:g}".format
    cases = {
        item(*market): ("Table 5", Values(*market, growth.scale))
        for market in product(settings.prices, settings.costs, settings.discount_rates)
    }

    def solve(chosen: Values) -> Case:
        fishery = AnchovyFishery(
            growth.model_copy(update={"scale": chosen.growth}),
            settings.biological_discount,
            Market(price=chosen.price, cost=chosen.cost, discount_rate=chosen.discount_rate),
        )
        upper = 1.5 * max(fishery.stock.unfished_biomass, last.biomass)
        policy = solve_policy(
            fishery.stock, fishery.profit, chosen.discount_rate, upper=upper, points=_POINTS
        )
        case = _case(fishery, tabulated(policy.catch, policy.nodes), last.biomass)
        base_item = item(base.price, base.cost, base.discount_rate)
        return replace(case, printed=_printed("anchovy", cases, base_item, chosen))

    return Paper(
        model=f"From a stock X and a catch Y, next year's is a·X^{growth.exponent:g} − "
        f"{settings.biological_discount:g}·Y. The controls start at the "
        "paper's example of its rule. Its growth comes from a regression with a misaligned lag, "
        "which our report corrects; this page keeps the printed values.",
        assumed="",
        diagram="The textbook's picture, except that power growth makes the curve lean to the "
        "left. A small change in growth moves the unfished stock a long way.",
        rule=_RULES,
        path=f"From the paper's last stock, that of {last.year:.0f}, without random growth.",
        hint="Raise the discount rate, and the optimum passes MSY on its way towards open access. "
        "Then double both price and cost: only their ratio moves it.",
        units=Units("t", "dollars", 1e6, "hours fished a year"),
        controls={
            "price": Control("Price (dollars a tonne)", base.price, 10, 200, 5),
            "cost": Control("Cost (dollars an hour fished)", base.cost, 20, 600, 10),
            "discount_rate": Control.for_discounting(base.discount_rate),
            "growth": Control("Growth (the scale a)", growth.scale, 4.5, 5.6, 0.02),
        },
        solve=solve,
    )
