"""The rows of an ``uncertainty.csv``, and steady states for many draws at once."""

from collections.abc import Iterable, Mapping
from typing import TypeAlias

import numpy as np
import pandas as pd

from fishecon.models._dynamics import Stock
from fishecon.models._rules import Rule
from fishecon.support._numerics import Array, Real, falling_root

Interval: TypeAlias = tuple[float, float, float]  # the estimate, and its 95% limits
_NORMAL_95 = 1.959964


def interval(values: Array) -> Interval:
    """The central 95% of the draws. The first value is the one at the point estimates."""
    lower, upper = np.quantile(values[1:], (0.025, 0.975)) if len(values) > 1 else (np.nan, np.nan)
    return float(values[0]), float(lower), float(upper)


def median(values: Array) -> Interval:
    """For an outcome that is random even at the point estimates."""
    return interval(np.append(np.median(values), values))


def chance(events: Array) -> Interval:
    """The share of ``events`` that happened, with Wilson's limits for its Monte Carlo error."""
    share, count = float(np.mean(events)), len(events)
    prior = _NORMAL_95**2 / count
    centre = (share + prior / 2) / (1 + prior)
    half = np.sqrt(prior * share * (1 - share) + prior**2 / 4) / (1 + prior)
    return share, max(round(centre - half, 10), 0), min(round(centre + half, 10), 1)


def uncertainty_table(found: Iterable[tuple[str, Mapping[str, Interval]]]) -> pd.DataFrame:
    """From each calibration's intervals, by quantity."""
    rows = [(name, *row) for name, group in found for row in ((k, *v) for k, v in group.items())]
    return pd.DataFrame(rows, columns=["calibration", "quantity", "estimate", "lower", "upper"])


def resting_biomass(stock: Stock, rule: Rule, unfished: Real, draws: int) -> Array:
    """Where ``rule`` takes exactly the sustainable yield, or ``unfished`` if it takes none."""
    low = np.broadcast_to(1e-6 * unfished, draws)

    def surplus(above: Array) -> Array:
        return stock.sustainable_yield(low + above) - rule(low + above)

    return np.where(
        rule(np.asarray(unfished)) > 0, low + falling_root(surplus, unfished - low), unfished
    )
