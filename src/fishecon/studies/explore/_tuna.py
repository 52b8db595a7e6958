"""McDonald, Sandal and Steinshamn's tuna, without noise, and with the cost of equation (13)."""

import numpy as np

from fishecon.models._dynamics import Stock
from fishecon.models._rules import tabulated
from fishecon.optimisation._equilibrium import SteadyState
from fishecon.simulation._diffusion import Diffusion
from fishecon.studies._config import Studies
from fishecon.studies.explore._paper import YEARS, Case, Control, Paper, Units, Values
from fishecon.studies.tuna._model import TunaFishery
from fishecon.support._numerics import Array
from fishecon.support._wording import rounded

_GRID = {"points": 16_000, "width": 2}  # without noise, no path leaves it
_STEPS = 40  # in a year of the path
_BILLION = 1e9


def _path(fishery: TunaFishery, start: float) -> Array:
    critical = fishery.parameters.k
    rule = tabulated(fishery.paper_rule, fishery.policy.nodes)

    def catch(biomass: Array) -> Array:
        """A step must not jump the critical stock, at which the rule stops."""
        return np.clip(rule(biomass), 0.0, np.maximum(biomass - critical, 0.0) * _STEPS)

    walk = Diffusion(fishery.growth, fishery.diffusion, catch, 1 / _STEPS).walk(
        np.array([start]), YEARS + 1 / _STEPS, np.random.default_rng(0)
    )
    return np.array([biomass[0] for _, _, biomass, _, _ in walk])[::_STEPS]


def tuna(config: Studies) -> Paper:
    settings = config.tuna
    given, start = settings.parameters, settings.simulation.start

    def solve(chosen: Values) -> Case:
        changed = {"a": chosen.price, "d": chosen.cost * _BILLION, "r": chosen.growth}
        parameters, grid = given.model_copy(update=changed), settings.grid.model_copy(update=_GRID)
        fishery = TunaFishery(parameters, grid, "standing", chosen.discount_rate)
        policy = fishery.policy
        rest, opens = policy.steady_state, policy.zero_profit_biomass
        best = SteadyState(rest, max(float(fishery.growth(rest)), 0.0))
        where = f"below {rounded(opens)} t" if opens < given.K else "at any stock up to capacity"
        warnings = []
        if rest <= given.k:
            warnings.append(
                f"The optimum fishes the stock down to its critical size of {given.k:,.0f} t, "
                "where it no longer grows."
            )
        if fishery.profit(best.biomass, best.catch) < 0:
            warnings.append(
                "The discounted optimum ends at a loss, because the paper counts the cost as "
                "paid whether or not anyone fishes. Its rule instead closes the fishery in any "
                "year that would make a loss, and the table's other rows count no cost when it is "
                "closed."
            )
        name = "The paper's rule"
        return Case(
            Stock.from_surplus(fishery.growth),
            fishery.profit,
            None,
            best,
            {name: fishery.paper_rule},
            {name: _path(fishery, start)},
            warnings=(*warnings,),
            remarks=(f"The rule closes the fishery {where}.",),
        )

    return Paper(
        model=f"A stock below {given.k:,.0f} t dies out. A catch h sells at a − {given.b:g} h "
        "a tonne, and the yearly cost at a stock x is d / x, whatever the catch. The controls "
        "start at the paper's values. It names no currency, and shows its optimum only in figures.",
        assumed="",
        diagram="The paper has no effort, so this is drawn against the stock, which falls to the "
        "right as fishing grows. The cost curves upwards as fish become scarce.",
        rule="The optimal catch, except that the fishery closes wherever it would make a loss.",
        path=f"From {start:,.0f} t, which we assume, since the paper does not print its stocks. "
        "There is no noise.",
        hint="Raise the discount rate, and the rule keeps fishing at ever smaller stocks. The "
        "authors find that the real fleets fished as if the rate were very high, though other "
        "series of the stock imply a far lower one.",
        units=Units("t", "units of currency", 1e6, digits=3),
        controls={
            "price": Control("Price (a, of the first tonne)", given.a, 50, 200, 2),
            "cost": Control("Cost (d, in billions)", given.d / _BILLION, 20, 800, 10),
            "discount_rate": Control.for_discounting(settings.base_discount_rate),
            "growth": Control("Growth (r, a year)", given.r, 0.1, 0.45, 0.01),
        },
        solve=solve,
    )
