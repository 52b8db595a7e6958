"""Conrad, Lopez and Bjørndal's herring. The paper has no price or cost, so the cost starts at 0."""

import numpy as np

from fishecon.models._economics import Demand, Profit, SchaeferCost
from fishecon.models._rules import LinearRule, Rule
from fishecon.optimisation._equilibrium import optimal_steady_state
from fishecon.simulation._paths import simulate
from fishecon.studies._config import Studies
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
from fishecon.studies.herring._model import herring_stock

_MODEL = "plausible_logistic"
_PRICE = 200  # dollars a tonne: a round number, of which only the ratio to cost moves the optimum
_PER_CENT = 0.01  # the catchability that makes effort the percentage of the stock caught


def herring(config: Studies) -> Paper:
    settings, table = config.herring, table_of(config, "herring", "stock_table")
    growth, floor = settings.published.plausible_logistic, settings.safe_minimum
    target, results = settings.target, printed_results("herring")
    history = table.spawning_biomass.to_numpy(float)[-settings.delay - 1 :, None]

    def solve(chosen: Values) -> Case:
        stock = herring_stock(_MODEL, (chosen.growth, growth.K), settings)
        cost = SchaeferCost(chosen.cost * target.biomass * _PER_CENT, _PER_CENT)
        profit = Profit(Demand(chosen.price), cost)
        best = optimal_steady_state(stock, profit, chosen.discount_rate)
        rules: dict[str, Rule] = {}
        warnings, remarks = [], []
        if not best.catch and best.biomass:
            rules["No fishing"] = np.zeros_like
        elif best.biomass > floor:
            line = LinearRule.through(floor, best.biomass, best.catch)
            rules["The paper's rule"] = lambda biomass: np.minimum(line(biomass), biomass)
            if line.slope > 1:
                remarks.append(
                    "So near the safe minimum the rule is steep: a tonne more of stock adds over "
                    "a tonne of catch, and the stock overshoots."
                )
        else:
            warnings.append(
                f"The optimum is not above the safe minimum of {floor:,.0f} thousand t, so the "
                "paper's rule, a rising line from one to the other, does not exist here. Lower "
                "the discount rate, or raise the growth or the cost."
            )
        if not chosen.cost:
            remarks.append("With no cost, the price scales the revenue and moves nothing else.")
        calm = np.ones((YEARS, 1))
        paths = {
            name: simulate(stock, rule, history, calm).biomass[:, 0] for name, rule in rules.items()
        }
        if any(path.min() < floor for path in paths.values()):
            remarks.append(f"The stock falls below the safe minimum of {floor:,.0f} thousand t.")
        printed = Printed(
            "optimum",
            "Table 2",
            results[f"{_MODEL} optimum biomass"],
            results[f"{_MODEL} optimum catch"],
            chosen.same_as(Values(chosen.price, 0, settings.discount_rate, growth.r)),
        )
        return Case(
            stock, profit, cost.effort, best, rules, paths, printed, (*warnings,), (*remarks,)
        )

    return Paper(
        model=f"Logistic recruits join the stock {settings.delay + 1} years after they are "
        f"spawned, and {settings.mortality:.0%} of adults die each year. The controls start at "
        "the growth that the authors find most plausible.",
        assumed="The paper has no price or cost: its benefit depends on the catch alone. The "
        "price here is our assumption. The cost starts at zero, as in the paper; above zero, we "
        "assume that a tonne costs twice as much to catch from half the stock.",
        diagram="The textbook's parabola. Without a cost, the cost line lies along the axis.",
        rule=f"A straight line from the safe minimum of {floor:,.0f} thousand t through the "
        f"optimum. The paper first rounds its optimum to {target.biomass:,.0f} and "
        f"{target.catch:,.0f}; we do not.",
        path=f"From the paper's last stock, that of {table.year.iloc[-1]}, without its random "
        "recruitment or errors of observation.",
        hint="Raise the discount rate until the optimum is extinction. Then add a cost, and see "
        "how it protects the stock.",
        units=Units("thousand t", "dollars", 1e3, "% of the stock caught a year"),
        controls={
            "price": Control("Price (dollars a tonne)", _PRICE, 50, 500, 10, assumed=True),
            "cost": Control(
                f"Cost (dollars a tonne, at {target.biomass:,.0f} thousand t)", 0, 0, 500, 10, True
            ),
            "discount_rate": Control.for_discounting(settings.discount_rate),
            "growth": Control("Growth (r, a year)", growth.r, 0.2, 0.6, 0.01),
        },
        solve=solve,
    )
