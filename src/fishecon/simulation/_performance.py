"""How a harvest rule performed, path by path."""

from collections.abc import Iterable, Mapping

import numpy as np

from fishecon.simulation._futures import Futures, Outcome
from fishecon.simulation._paths import mean_and_error
from fishecon.support._numerics import Array


def variation(series: Array) -> Array:
    """The standard deviation over years as a share of the mean, or zero if the mean is."""
    mean = series.mean(axis=0)
    return np.divide(series.std(axis=0, ddof=1), mean, out=np.zeros_like(mean), where=mean > 0)


def swing(series: Array) -> Array:
    """The mean absolute change from one year to the next."""
    return np.abs(np.diff(series, axis=0)).mean(axis=0)


def relative_swing(series: Array) -> Array:
    """All the yearly changes as a share of all the catch that they start from."""
    total = series[:-1].mean(axis=0)
    return np.divide(swing(series), total, out=np.zeros_like(total), where=total > 0)


def measure(outcome: Outcome, futures: Futures, target: Array) -> dict[str, Array]:
    """Each measure along the last axis. ``below`` has a row for each year.

    A path that never reaches the ``target`` biomass counts every year towards rebuilding.
    """
    below = outcome.biomass < futures.limit
    reached = np.vstack([futures.history[-1], outcome.biomass]) >= target
    rebuilt = reached.any(axis=0)
    return {
        "value": outcome.value,
        "mean_catch": outcome.catch.mean(axis=0),
        "catch_variation": variation(outcome.catch),
        "years_closed": (outcome.catch == 0).sum(axis=0),
        "years_to_rebuild": np.where(rebuilt, reached.argmax(axis=0), len(below)),
        "chance_rebuilt": rebuilt,
        "risk_any_time": below.any(axis=0),
        "below": below,
        "mean_change": relative_swing(outcome.quota),
    }


def summarise(batches: Iterable[Mapping[str, Array]]) -> dict[str, float]:
    """Means over all paths, with their Monte Carlo errors."""
    parts = list(batches)
    joined = {name: np.concatenate([part[name] for part in parts], axis=-1) for name in parts[0]}
    below = joined.pop("below")
    joined["risk_worst_year"] = below[below.sum(axis=1).argmax()]
    joined["mean_change"] = joined.pop("mean_change")  # last, so that no older column moves
    row = {}
    for name, by_path in joined.items():
        row[name], row[f"{name}_std_error"] = mean_and_error(by_path)
    return row
