"""The stochastic model run under its optimal policy: a check on the value, and the risk."""

import numpy as np
import pandas as pd

from fishecon.simulation._diffusion import Diffusion
from fishecon.simulation._paths import mean_and_error
from fishecon.studies._config import Tuna
from fishecon.studies._tables import Tables
from fishecon.studies.tuna._model import cases
from fishecon.support._numerics import Array, Curve

_TABLE = 200_000


def _lookup(function: Curve, top: float) -> Curve:
    """The nearest of evenly spaced values: quicker than a search, and it keeps a jump."""
    table = function(np.linspace(0, top, _TABLE + 1))

    def nearest(biomass: Array) -> Array:
        return table[np.minimum(biomass * (_TABLE / top) + 0.5, _TABLE).astype(np.intp)]

    return nearest


def simulate_policies(settings: Tuna) -> Tables:
    plan, values, collapses, unfished = settings.simulation, [], [], []
    for case in cases(settings):
        if not case.volatility:
            continue
        policy = case.policy
        rule, hedge = (_lookup(f, policy.nodes[-1]) for f in (policy.catch, policy.shadow_price))
        value, survived = Diffusion(case.growth, case.diffusion, rule, plan.step).outcomes(
            case.profit,
            case.discount_rate,
            hedge,
            np.full(plan.paths, plan.start),
            plan.years,
            np.random.default_rng(plan.seed),
        )
        key, solved = {**case.key, "start": plan.start}, float(policy.value(plan.start))
        mean, error = mean_and_error(value)
        values.append(
            {
                **key,
                "solver_value": solved,
                "simulated_value": mean,
                "std_error": error,
                "relative_difference": (mean - solved) / max(solved, 1.0),
            }
        )
        for years in plan.collapse_years:
            chance, error = mean_and_error(survived < years - plan.step / 2)
            risk = {"years": years, "probability": chance, "std_error": error}
            collapses.append({**key, **risk, "rule": "optimal"})
        # With no fishing, neither cost nor discounting matters, and the answer needs no paths.
        idle = Diffusion(case.growth, case.diffusion, np.zeros_like, plan.step)
        chances = idle.extinction(plan.start, policy.nodes[-1], plan.collapse_years).round(4)
        for years, chance in zip(plan.collapse_years, chances, strict=True):
            risk = {"years": years, "probability": chance, "std_error": 0.0}
            unfished.append(
                {**key, "cost": "none", "discount_rate": np.nan, **risk, "rule": "no_fishing"}
            )
    return {
        "simulated_values": pd.DataFrame(values),
        "collapse": pd.DataFrame(collapses + unfished),
    }
