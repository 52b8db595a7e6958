"""Run a rule through the years since a paper, on the shocks that the stock really met.

A shock is whatever makes the model take the recorded stock and catch to next year's recorded
stock. So the actual catches give back the record, and a rule differs from it only by its catches.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import pandas as pd

from fishecon.models._dynamics import Stock
from fishecon.models._growth import Growth
from fishecon.models._rules import Rule
from fishecon.simulation._paths import Paths
from fishecon.studies.later._record import Record
from fishecon.support._numerics import Array, Real

MOST_SHARE = 0.95  # of the stock, that a rule can catch in a year: the last fish cost without limit
_STEPS = 12  # in a year, for a model in continuous time

# The biomass that the manager sees, from the year and the replay's own biomass in each year so far.
Sight: TypeAlias = Callable[[int, Mapping[int, Array]], Real]


@dataclass(frozen=True)
class Model:
    """Next year's biomass, from this year's, the catch, and the biomass ``delay`` years ago."""

    expected: Callable[[Real, Real, Real], Real]
    delay: int = 0
    caps_catch: bool = False  # at the opening stock, because fishing comes before growth

    @classmethod
    def yearly(cls, stock: Stock) -> "Model":
        return cls(stock.expected, stock.delay, caps_catch=True)

    @classmethod
    def continuous(cls, growth: Growth) -> "Model":
        """``dX/dt = g(X) - Y``, with the catch spread evenly over the year."""

        def expected(biomass: Real, catch: Real, _: Real) -> Real:
            for _step in range(_STEPS):
                biomass = biomass + (growth(np.maximum(biomass, 0.0)) - catch) / _STEPS
            return biomass

        return cls(expected)


@dataclass(frozen=True)
class World:
    """A record, and how its stock would have answered other catches."""

    record: Record
    step: Callable[[int, Array, Array, Array], Real]  # from the year, biomass, catch and spawners
    delay: int = 0
    caps_catch: bool = False

    def replay(self, rule: Rule | None, sight: Sight | None = None, paths: int = 1) -> Paths:
        """Without a ``rule``, the catches are the recorded ones."""
        record = self.record
        biomass = [np.full(paths, past) for past in _opening(record, self.delay)]
        catches, so_far = [], {}
        for year in record.years:
            now = so_far[year] = biomass[-1]
            if rule is None:
                wanted = np.full(paths, record.catch[year])
                catch = np.minimum(wanted, now) if self.caps_catch else wanted
            else:
                seen = now if sight is None else np.broadcast_to(sight(year, so_far), now.shape)
                catch = np.clip(rule(seen), 0.0, MOST_SHARE * now)
            after = np.maximum(self.step(year, now, catch, biomass[-1 - self.delay]), 0.0)
            catches.append(np.where(after > 0, catch, np.minimum(catch, now)))
            biomass.append(after)
        return Paths(np.array(biomass[self.delay :]), np.array(catches))


def _opening(record: Record, delay: int) -> list[float]:
    """The first year's stock and its forerunners. One that is unknown takes the next one's size."""
    return list(pd.Series(record.history(record.years[0], delay)).bfill())


def scaled_shocks(stock: Stock, record: Record) -> World:
    """``X[t+1] = s X[t] - d Y[t] + z[t] F(X[t - delay])``, with the record's own ``z``."""
    years = record.years
    parents = [*_opening(record, stock.delay), *(record.biomass[year] for year in years[1:])]

    def survivors(biomass: Real, catch: Real) -> Real:
        return stock.survival * biomass - stock.catch_weight * catch

    def step(year: int, biomass: Array, catch: Array, spawners: Array) -> Real:
        recruits = record.biomass[year + 1] - survivors(record.biomass[year], record.catch[year])
        usual = stock.recruitment(parents[year - years[0]])
        # Past its capacity the curve has no recruits to scale, so the recorded ones stand.
        response = np.maximum(stock.recruitment(spawners), 0.0) / usual if usual > 0 else 1.0
        return survivors(biomass, catch) + recruits * response

    return World(record, step, stock.delay)


def late_shocks(stock: Stock, record: Record) -> World:
    """``X[t+1] = z[t] (F(X[t]) - d Y[t])``: the shock strikes only what the catch has left."""

    def step(year: int, biomass: Array, catch: Array, _: Array) -> Real:
        recorded = record.biomass[year]
        usual = stock.expected(recorded, record.catch[year], recorded)
        response = stock.expected(biomass, catch, biomass) / usual if usual > 0 else 1.0
        return record.biomass[year + 1] * response

    return World(record, step)


def added_shocks(model: Model, record: Record, per_tonne: bool = True) -> World:
    """The model's error in each year is added: as a share of the stock, or else as a weight."""

    def step(year: int, biomass: Array, catch: Array, _: Array) -> Real:
        recorded = record.biomass[year]
        error = record.biomass[year + 1] - model.expected(recorded, record.catch[year], recorded)
        after = model.expected(biomass, catch, biomass) + error * (
            biomass / recorded if per_tonne else 1
        )
        return np.where(biomass > 0, after, 0.0)

    return World(record, step)


def fixed_surplus(record: Record) -> World:
    """Each year's growth is the recorded one, whatever the stock. A collapse is final."""

    def step(year: int, biomass: Array, catch: Array, _: Array) -> Real:
        surplus = record.biomass[year + 1] - record.biomass[year] + record.catch[year]
        return np.where(biomass > 0, biomass + surplus - catch, 0.0)

    return World(record, step)


def no_shocks(model: Model, record: Record) -> World:
    """The model alone, from the record's first stock. A collapse is final."""

    def step(_: int, biomass: Array, catch: Array, spawners: Array) -> Real:
        return np.where(biomass > 0, model.expected(biomass, catch, spawners), 0.0)

    return World(record, step, model.delay, model.caps_catch)
