"""The linear TAC rule under recruitment shocks and observation error."""

from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd

from fishecon._numerics import Array
from fishecon.io._config import Herring, HerringSimulation
from fishecon.models._rules import LinearRule
from fishecon.simulation._paths import mean_and_error, simulate
from fishecon.simulation._performance import variation
from fishecon.studies._tables import Tables
from fishecon.studies.herring._model import herring_stock

# scenario -> whether recruitment is random, and whether biomass is observed with error
SCENARIOS = {"recruitment": (True, False), "observation": (False, True), "both": (True, True)}
_CHUNK = 5000  # paths held in memory at once
_STATISTICS = ("max", "min", "mean", "sd", "cv")


def draw_noise(
    settings: HerringSimulation, rng: np.random.Generator, size: tuple[int, int]
) -> tuple[Array, Array]:
    """The paper's recruitment shocks (0, 1 or 2) and uniform observation errors."""
    luck, chance = rng.random(size), settings.extreme_year_chance
    shocks = 1.0 + (luck >= 1 - chance) - (luck < chance)
    return shocks, 1 + settings.observation_spread * (2 * rng.random(size) - 1)


def simulate_scenarios(rules: pd.DataFrame, settings: Herring) -> Tables:
    """Every calibration and scenario runs on the same draws."""
    plan = settings.simulation
    rng = np.random.default_rng(plan.seed)
    measured: dict[tuple[str, str], list[Array]] = defaultdict(list)
    examples = []
    for done in range(0, plan.paths, _CHUNK):
        shocks, errors = draw_noise(plan, rng, (plan.periods + 1, min(_CHUNK, plan.paths - done)))
        calm = np.ones_like(shocks)
        for row in rules.itertuples():
            stock = herring_stock("logistic", (row.r, row.K), settings)
            rule = LinearRule(row.safe_minimum, row.beta)
            scenarios = SCENARIOS if done else {"neither": (False, False), **SCENARIOS}
            for scenario, (random, misjudged) in scenarios.items():
                noise = shocks if random else calm, errors if misjudged else None
                paths = simulate(stock, rule, plan.start, *noise)
                # The first year is the starting value, and the paper does not count it.
                biomass, catch = paths.biomass[1:-1], paths.catch[1:]
                if scenario in SCENARIOS:
                    below = biomass < row.safe_minimum
                    risks = [below.any(axis=0), below[plan.burn_in :].any(axis=0)]
                    values = np.array([*risks, *_describe(biomass), *_describe(catch)])
                    measured[row.calibration, scenario].append(values)
                if not done:
                    examples.append(_example(row.calibration, scenario, biomass, catch))
    risk, statistics = [], []
    for (calibration, scenario), chunks in measured.items():
        key, values = {"calibration": calibration, "scenario": scenario}, np.hstack(chunks)
        risk.append({**key, **_risk(values[0], values[1]), "burn_in": plan.burn_in})
        statistics += [{**key, **row} for row in _distributions(values[2:])]
    return {
        "risk": pd.DataFrame(risk),
        "statistics": pd.DataFrame(statistics),
        "paths": pd.concat(examples),
    }


def _describe(series: Array) -> list[Array]:
    mean, spread = series.mean(axis=0), series.std(axis=0, ddof=1)
    return [series.max(axis=0), series.min(axis=0), mean, spread, 100 * variation(series)]


def _risk(ever: Array, late: Array) -> dict[str, float]:
    names = ("probability", "std_error", "probability_after_burn_in", "std_error_after_burn_in")
    values = (*mean_and_error(ever), *mean_and_error(late))
    return {**dict(zip(names, values, strict=True)), "paths": len(ever)}


def _distributions(values: Array) -> list[dict[str, Any]]:
    """Each of Table 4's statistics: its first path, and its central 99% over all paths."""
    names = [f"{series}_{name}" for series in ("biomass", "catch") for name in _STATISTICS]
    quantiles = np.quantile(values, (0.005, 0.5, 0.995), axis=1).T
    return [
        {"statistic": name, "first_path": first, "lower": lower, "median": median, "upper": upper}
        for name, first, (lower, median, upper) in zip(names, values[:, 0], quantiles, strict=True)
    ]


def _example(calibration: str, scenario: str, biomass: Array, catch: Array) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "calibration": calibration,
            "scenario": scenario,
            "period": np.arange(1, len(biomass) + 1),
            "biomass": biomass[:, 0],
            "catch": catch[:, 0],
        }
    )
