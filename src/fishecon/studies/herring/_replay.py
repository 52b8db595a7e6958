"""The paper's own simulations: its random numbers, in its order, with its listing's rule."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from fishecon.simulation._matlab_stream import matlab_uniforms
from fishecon.studies._config import Herring
from fishecon.studies.herring._model import SCENARIOS, herring_stock, noise_from
from fishecon.support._numerics import Array

PAPER_PATHS = 1000
_FIRST_PERIOD = 6  # of those that count, as the paper numbers them


def replay(rules: pd.DataFrame, settings: Herring) -> Iterator[tuple[str, str, pd.DataFrame, int]]:
    """For each calibration and scenario: the first path, and how many paths breach the minimum.

    Every scenario restarts the stream. Each period takes a draw for the observation and then one
    for recruitment, even where the scenario ignores it.
    """
    plan = settings.simulation
    uniforms = matlab_uniforms(2 * (plan.periods + 1) * PAPER_PATHS)
    for_errors, for_shocks = uniforms.reshape(PAPER_PATHS, -1, 2).T
    shocks, errors = noise_from(plan, for_shocks, for_errors)
    calm = np.ones_like(shocks)
    for row in rules.itertuples():
        for scenario, (random, misjudged) in {"neither": (False, False), **SCENARIOS}.items():
            noise = shocks if random else calm, errors if misjudged else calm
            biomass, seen, catch = _run(row, settings, *noise)
            periods = np.arange(plan.periods)
            first = {
                "period": periods + 1,
                "biomass": biomass[:, 0],
                "catch": catch[:, 0],
                "observed_biomass": seen[:, 0],
                "paper_period": periods + _FIRST_PERIOD,
            }
            breaches = int((biomass < row.safe_minimum).any(axis=0).sum())
            yield row.calibration, scenario, pd.DataFrame(first), breaches


def _run(rule: Any, settings: Herring, shocks: Array, errors: Array) -> Array:
    """Biomass, its estimate and catch, after the first period.

    Unlike ``simulate``, this keeps the listing's catch where it is slightly negative.
    """
    stock = herring_stock("logistic", (rule.r, rule.K), settings)
    shift = settings.simulation.intercept_shift * (rule.calibration == "published")
    past = [np.full(shocks.shape[1], settings.simulation.start)] * (stock.delay + 1)
    periods = []
    for shock, error in zip(shocks, errors, strict=True):
        seen = error * past[-1]
        catch = np.where(seen > rule.safe_minimum, rule.alpha + shift + rule.beta * seen, 0.0)
        periods.append((past[-1], seen, np.minimum(catch, past[-1])))
        past = [*past[1:], stock.step(past[-1], periods[-1][2], shock, past[0])]
    return np.swapaxes(periods[1:], 0, 1)
