"""The linear TAC rule under recruitment shocks and observation error."""

from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd

from fishecon.models._rules import LinearRule
from fishecon.simulation._paths import mean_and_error, simulate
from fishecon.studies._config import Herring
from fishecon.studies._tables import Tables
from fishecon.studies.herring._model import SCENARIOS, draw_noise, herring_stock
from fishecon.studies.herring._replay import PAPER_PATHS, replay
from fishecon.support._numerics import Array

_CHUNK = 5000  # paths held in memory at once
_STATISTICS = ("max", "min", "mean", "sd", "cv")


def simulate_scenarios(rules: pd.DataFrame, settings: Herring) -> Tables:
    """The paper's own paths, beside many more from a modern generator."""
    measured = _measure(rules, settings)
    risk, statistics, examples = [], [], []
    for calibration, scenario, first, breaches in replay(rules, settings):
        key = {"calibration": calibration, "scenario": scenario}
        examples.append(pd.DataFrame({**key, **first}))
        if scenario in SCENARIOS:
            values = np.hstack(measured[calibration, scenario])
            paper = {"paper_breaches": breaches, "paper_paths": PAPER_PATHS}
            burn_in = settings.simulation.burn_in
            risk.append({**key, **_risk(values[0], values[1]), "burn_in": burn_in, **paper})
            statistics += [{**key, **row} for row in _distributions(values[2:], first)]
    return {
        "risk": pd.DataFrame(risk),
        "statistics": pd.DataFrame(statistics),
        "paths": pd.concat(examples),
    }


def _measure(rules: pd.DataFrame, settings: Herring) -> dict[tuple[str, str], list[Array]]:
    """Each path's two risks and Table 4's statistics. Every case runs on the same draws."""
    plan = settings.simulation
    rng = np.random.default_rng(plan.seed)
    measured = defaultdict(list)
    for done in range(0, plan.paths, _CHUNK):
        shocks, errors = draw_noise(plan, rng, (plan.periods + 1, min(_CHUNK, plan.paths - done)))
        calm = np.ones_like(shocks)
        for row in rules.itertuples():
            stock = herring_stock("logistic", (row.r, row.K), settings)
            rule = LinearRule(row.safe_minimum, row.beta)
            for scenario, (random, misjudged) in SCENARIOS.items():
                noise = shocks if random else calm, errors if misjudged else None
                paths = simulate(stock, rule, plan.start, *noise)
                # The first year is the starting value, and the paper does not count it.
                biomass, catch = paths.biomass[1:-1], paths.catch[1:]
                below = biomass < row.safe_minimum
                risks = [below.any(axis=0), below[plan.burn_in :].any(axis=0)]
                values = np.array([*risks, *_describe(biomass), *_describe(catch)])
                measured[row.calibration, scenario].append(values)
    return measured


def _describe(series: Array) -> list[Array]:
    mean, spread = series.mean(axis=0), series.std(axis=0, ddof=1)
    variation = np.divide(100 * spread, mean, out=np.zeros_like(mean), where=mean > 0)
    return [series.max(axis=0), series.min(axis=0), mean, spread, variation]


def _risk(ever: Array, late: Array) -> dict[str, float]:
    names = ("probability", "std_error", "probability_after_burn_in", "std_error_after_burn_in")
    values = (*mean_and_error(ever), *mean_and_error(late))
    return {**dict(zip(names, values, strict=True)), "paths": len(ever)}


def _distributions(values: Array, first: pd.DataFrame) -> list[dict[str, Any]]:
    """Each of Table 4's statistics: on the paper's path, and its central 99% over all of ours."""
    names = [f"{series}_{name}" for series in ("biomass", "catch") for name in _STATISTICS]
    own = np.transpose(_describe(first[["biomass", "catch"]].to_numpy())).ravel()
    quantiles = np.quantile(values, (0.005, 0.5, 0.995), axis=1).T
    return [
        {"statistic": name, "first_path": value, "lower": lower, "median": median, "upper": upper}
        for name, value, (lower, median, upper) in zip(names, own, quantiles, strict=True)
    ]
