"""Mohring's halibut in Area 2, fished all year at one price: the textbook's own case."""

import math

import numpy as np

from fishecon.estimation._seasonal import DAYS_PER_YEAR
from fishecon.models._dynamics import Stock
from fishecon.models._economics import Demand, Profit, SchaeferCost
from fishecon.models._growth import Logistic
from fishecon.models._season import fish
from fishecon.optimisation._equilibrium import optimal_steady_state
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
from fishecon.studies.halibut._model import areas, growth_of, predict
from fishecon.support._numerics import Array, falling_root

_AREA = "2"
_HEAVIEST = 20.0  # fishing mortality a year; no position of the controls needs so much
_SOAKS = 1000  # effort is in thousands and catch in millions, so a dollar a soak is 1 / 1000


def _year_towards(target: float, growth: Logistic, biomass: Array) -> tuple[Array, Array]:
    """Next year's stock and the catch, at the steady effort that ends the year at ``target``."""

    def excess(mortality: Array) -> Array:
        return fish(growth, biomass, mortality, 1.0)[0] - target

    return fish(growth, biomass, falling_root(excess, np.full(np.shape(biomass), _HEAVIEST)), 1.0)


def halibut(config: Studies) -> Paper:
    economy, results = config.halibut.economy, printed_results("halibut")
    parameters = config.halibut.published[_AREA].linear.model_dump()
    seasons = areas(table_of(config, "halibut", "fishery"))[_AREA]
    last = predict("linear", parameters, seasons).closing[-1]
    rate = round(DAYS_PER_YEAR * float(growth_of(parameters).rate), 4)
    # Free entry: over the whole record, the effort cost what the catch sold for.
    free_entry = _SOAKS * economy.price * float(seasons.catch.sum() / seasons.effort.sum())

    def solve(chosen: Values) -> Case:
        growth = Logistic(chosen.growth, parameters["M"])
        cost = SchaeferCost(chosen.cost / _SOAKS, parameters["q"])
        stock, profit = Stock.from_surplus(growth), Profit(Demand(chosen.price), cost)
        # With surplus growth, this is Clark and Munro's golden rule of continuous time too.
        best = optimal_steady_state(stock, profit, chosen.discount_rate)
        target = best.biomass if best.catch else max(best.biomass, cost.break_even(chosen.price))
        path = [np.asarray(last)]
        for _ in range(YEARS):
            path.append(_year_towards(float(target), growth, path[-1])[0])
        name = "Straight to the optimum"
        return Case(
            stock,
            profit,
            cost.effort,
            best,
            {name: lambda biomass: _year_towards(float(target), growth, biomass)[1]},
            {name: np.array(path)},
            Printed(
                "msy",
                "Section III",
                results[f"{_AREA} msy_stock"],
                results[f"{_AREA} msy"],
                math.isclose(chosen.growth, rate),
            ),
        )

    return Paper(
        model=f"Logistic growth in Area {_AREA}, and a catch in proportion to effort and to the "
        "stock. The growth starts at the paper's estimate. It prints an MSY, and no optimum in "
        "pounds or dollars.",
        assumed="The paper has no price, cost or discount rate, so all three are our assumptions. "
        "The cost starts where the record's effort would have used up its revenue. Unlike our "
        "report, this page keeps the price and cost constant and the season open all year.",
        diagram="This is the textbook's own case: revenue is a parabola, and cost a straight line.",
        rule="The paper has no rule. At a constant price it is best to reach the optimum fast, so "
        "ours takes the catch that ends the year there, and closes if the stock cannot get there.",
        path=f"From the paper's last stock, that at the close of {seasons.year[-1]}.",
        hint="Raise the price, and open access spends more effort to land less fish. Then lower "
        "the growth and raise the discount rate, and the optimum follows it past MSY.",
        units=Units("million lb", "dollars", 1, "thousand skate-soaks a year"),
        controls={
            "price": Control("Price (dollars a pound)", economy.price, 0.05, 0.8, 0.01, True),
            "cost": Control("Cost (dollars a skate-soak)", round(free_entry, 1), 1, 50, 0.5, True),
            "discount_rate": Control.for_discounting(economy.discount_rate, assumed=True),
            "growth": Control("Growth (r, a year)", rate, 0.1, 1.4, 0.02),
        },
        solve=solve,
    )
