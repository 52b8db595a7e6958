"""Section IV: the effort that depleted stocks and short seasons wasted."""

from collections.abc import Mapping

import numpy as np
from scipy.optimize import brentq

from fishecon.estimation._seasonal import DAYS_PER_YEAR, Seasons
from fishecon.models._growth import Growth
from fishecon.models._season import fish, opening_stock
from fishecon.studies.halibut._model import growth_of
from fishecon.support._numerics import Array, Real

_HEAVIEST = 50.0  # fishing mortality over a season, beyond which nothing is left to catch


def _mortality_for(growth: Growth, stock: float, catch: float, days: float) -> float:
    """The daily mortality that takes ``catch``, or not a number if none can."""

    def excess(mortality: float) -> float:
        return float(fish(growth, stock, mortality, days)[1]) - catch

    for total in np.geomspace(0.05, _HEAVIEST, 30):  # the least such mortality is the one wanted
        if excess(total / days) > 0:
            return float(brentq(excess, 0, total / days, xtol=1e-18))
    return np.nan


def _grown(growth: Growth, stock: Real, mortality: Real, days: Real, closed: Real) -> Array:
    """The stock when the next season opens."""
    return fish(growth, fish(growth, stock, mortality, days)[0], 0.0, closed)[0]


def wasted_effort(
    parameters: Mapping[str, float], seasons: Seasons, extra_stock: float
) -> dict[str, Array]:
    """Actual effort, against what the same catches would have needed.

    The first counterfactual starts with ``extra_stock`` more fish; the second also fishes all
    year. Both carry their own stock forward, and meet the same unexplained changes as the actual
    stock did, so that with no change at all they would need exactly the actual effort.
    ``one_year_season_gap`` instead stretches a single season from its actual opening stock, and
    so ignores what that leaves for the next year.
    """
    growth, catchability = growth_of(parameters), parameters["q"]
    effort, catch = seasons.effort[1:], seasons.catch[1:]
    days, closed = seasons.open_days[1:], seasons.closed_days[1:]
    mortality = catchability * effort / days
    actual = opening_stock(growth, catch, mortality, days)
    unexplained = np.append(actual[1:] - _grown(growth, actual, mortality, days, closed)[:-1], 0)

    def replay(lengths: Array) -> Array:
        stock, needed = actual[0] + extra_stock, []
        years = zip(catch, lengths, days + closed - lengths, unexplained, strict=True)
        for taken, open_days, closed_days, change in years:
            rate = _mortality_for(growth, stock, taken, open_days)
            stock = max(float(_grown(growth, stock, rate, open_days, closed_days)) + change, 0.0)
            needed.append(rate * open_days / catchability)
        return np.array(needed)

    all_year = np.maximum(days, np.minimum(days + closed, DAYS_PER_YEAR))
    rebuilt, stretched = replay(days), replay(all_year)
    once = [_mortality_for(growth, *season) for season in zip(actual, catch, all_year, strict=True)]
    return {
        "year": seasons.year[1:],
        "effort": effort,
        "effort_if_rebuilt": rebuilt,
        "effort_if_rebuilt_all_year": stretched,
        "depletion_gap": effort - rebuilt,
        "season_gap": rebuilt - stretched,
        "one_year_season_gap": effort - np.array(once) * all_year / catchability,
    }
