"""What the error in catchability does to the optimum, and to a rule that trusts one value."""

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from fishecon.output._csv import where
from fishecon.studies._config import Whiting
from fishecon.studies._tables import Tables
from fishecon.studies._uncertainty import (
    Interval,
    interval,
    resting_biomass,
    uncertainty_table,
)
from fishecon.studies.whiting._model import WhitingFishery
from fishecon.studies.whiting._optimise import fisheries
from fishecon.support._numerics import Array


def catchabilities(estimates: pd.DataFrame, fits: pd.DataFrame, draws: int) -> Array:
    """The estimate, then evenly spaced quantiles of its t distribution."""
    row = where(estimates, model="exponential", parameter="alpha").iloc[0]
    freedom = where(fits, model="exponential").degrees_of_freedom.item()
    ratios = np.append(0, stdtrit(freedom, (np.arange(draws) + 0.5) / draws))
    return np.maximum(row.estimate + row.std_error * ratios, 1e-3 * row.estimate)


def _share(events: Array) -> Interval:
    """With evenly spaced quantiles, a share is right to within one of them."""
    share, error = float(events[1:].mean()), 1 / len(events[1:])
    return share, max(share - error, 0), min(share + error, 1)


def propagate(tables: Tables, settings: Whiting) -> Tables:
    alpha = catchabilities(tables["estimates"], tables["fits"], settings.uncertainty.draws)
    worlds = WhitingFishery(settings.parameters.model_copy(update={"catchability": alpha}))
    stock, start = worlds.stock, settings.rule_trial.start
    biomass = resting_biomass(stock, worlds.rule, stock.unfished_biomass, len(alpha))
    catch = worlds.rule(biomass)
    best = worlds.value_of(worlds.optimal_catch, np.full_like(alpha, start))
    optimum = {
        "catchability": interval(alpha),
        "chance_fishery_opens": _share(catch > 0),
        "optimal_biomass": interval(biomass),
        "optimal_catch": interval(catch),
        "optimal_effort": interval(worlds.cost.effort(biomass, catch)),
        "optimal_profit": interval(worlds.profit(biomass, catch)),
        "optimal_value": interval(best),
        "break_even_biomass": interval(
            np.asarray(worlds.cost.break_even(settings.parameters.price))
        ),
        "advised_catch": interval(worlds.rule(np.full_like(alpha, start))),
    }

    def risks(believed: WhitingFishery) -> dict[str, Interval]:
        """The quota follows the catchability believed, and its cost the true one."""
        value = worlds.value_of(believed.rule, np.array(start))
        state = believed.equilibrium()
        lasting = worlds.profit(float(state["biomass"]), float(state["catch"]))
        return {
            "rule_value": interval(value),
            "chance_rule_loses_money": _share(value < 0),
            "chance_equilibrium_loses_money": _share(lasting < 0),
        }

    cases = fisheries(tables["estimates"], settings)
    rules = [(name, risks(cases[name, "A"])) for name in ("estimated", "published")]
    return {"uncertainty": uncertainty_table([("estimated", optimum), *rules])}
