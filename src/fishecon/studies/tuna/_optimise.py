"""The optimal policies, and how far other grids and another method move them."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from fishecon.optimisation._saddle_path import saddle_path
from fishecon.studies._config import Tuna
from fishecon.studies._tables import Tables
from fishecon.studies.tuna._model import TunaFishery, cases
from fishecon.support._errors import ConvergenceError
from fishecon.support._numerics import Array

_IMPOSED = 700_000.0  # tonnes, above which the paper imposes the static optimum
_PATIENT_RATES = (0.016, 0.004, 0.001)
_NEAR_JUMP = 0.03  # of the moratorium biomass; relative errors mean little where catch starts


def optimise(settings: Tuna) -> Tables:
    step = settings.table_step
    levels = np.arange(0, settings.table_top + step / 2, step)
    policies, thresholds, checks = [], [], []
    static = settings.parameters.a / (2 * settings.parameters.b)
    for case in cases(settings):
        policy = case.policy
        biomass = levels[levels >= policy.nodes[0]]
        catch, imposed_at = policy.catch(biomass), np.clip(_IMPOSED, *policy.nodes[[0, -1]])
        columns = {
            "biomass": biomass,
            "catch": catch,
            "value": _without_rounding_noise(policy.value(biomass)),
            "shadow_price": _without_rounding_noise(policy.shadow_price(biomass)),
            "profit": case.profit(biomass, catch),
        }
        policies.append(pd.DataFrame({**case.key, **columns}))
        thresholds.append(
            {
                **case.key,
                "steady_state": policy.steady_state,
                "moratorium": policy.moratorium,
                "zero_profit_biomass": policy.zero_profit_biomass,
                "static_optimum": static,
                "imposed_at": imposed_at,
                "imposed_gap": 1 - float(policy.catch(imposed_at)) / static,
            }
        )
        checks += [{**case.key, **row} for row in _checks(case, biomass)]
    return {
        "policy": pd.concat(policies),
        "thresholds": pd.DataFrame(thresholds),
        "checks": pd.DataFrame(checks).round({"catch_difference": 7, "threshold_difference": 7}),
        "undiscounted": _undiscounted(settings),
    }


def _undiscounted(settings: Tuna) -> pd.DataFrame:
    """Equation (5): as discounting vanishes, ``delta V`` nears the best sustainable profit."""
    given, rows = settings.parameters, []
    levels = given.k + (given.K - given.k) * np.array([0.25, 1])
    for rate in _PATIENT_RATES:
        case = TunaFishery(given, settings.grid, "standing", rate)
        stock = np.linspace(given.k, given.K, 100_001)[1:]
        catch = np.minimum(case.growth(stock), given.a / (2 * given.b))
        columns = {
            "discount_rate": rate,
            "biomass": levels,
            "yearly_value": rate * case.policy.value(levels),
            "best_sustainable_profit": case.profit(stock, catch).max(),
        }
        rows.append(pd.DataFrame(columns))
    return pd.concat(rows)


def _without_rounding_noise(values: Array) -> Array:
    """A doomed stock is worth exactly nothing."""
    return np.where(np.abs(values) < 1e-7 * np.abs(values).max(), 0.0, values)


def _checks(case: TunaFishery, biomass: Array) -> Iterator[dict[str, Any]]:
    policy = case.policy
    away = biomass[biomass > (1 + _NEAR_JUMP) * max(policy.moratorium, case.parameters.k)]

    def row(method: str, catch: Array, other: Any) -> dict[str, Any]:
        ours = np.array([policy.moratorium, policy.steady_state])
        theirs = np.array([other.moratorium, other.steady_state])
        return {
            "method": method,
            "catch_difference": np.abs(catch / policy.catch(away) - 1).max(initial=0),
            "threshold_difference": np.nanmax(np.abs(theirs - ours) / np.maximum(ours, 1)),
        }

    for method, other in (("refined", case.solve(finer=2)), ("widened", case.solve(wider=3))):
        yield row(method, other.catch(away), other)
    if case.cost == "standing":
        try:
            path = saddle_path(case.growth, case.profit, case.discount_rate, 1.01 * biomass[-1])
        except ConvergenceError:  # at a high discount rate the stock is fished down to k
            return
        yield row("saddle_path", np.interp(away, path.biomass, path.catch), path)
