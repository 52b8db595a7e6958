"""The optimal effort in a seasonal Schaefer fishery, by dynamic programming on the stock."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishecon.models._growth import Logistic
from fishecon.models._industry import Industry
from fishecon.models._season import fish
from fishecon.optimisation._interpolation import Grid
from fishecon.support._errors import ConvergenceError
from fishecon.support._numerics import Array, Real, falling_root

_NODES = 150
_LEVELS = np.linspace(0, 1, 61)  # the square root of effort, as a share of the most considered
_HEAVIEST = 2.0  # fishing mortality over a season


@dataclass(frozen=True)
class Year:
    """A season, and the closed days until the next. Growth is per day."""

    growth: Logistic
    catchability: Real
    open_days: float
    closed_days: float

    def step(self, stock: Real, effort: Real) -> tuple[Array, Array]:
        """The stock when the next season opens, and the catch."""
        mortality = self.catchability * effort / self.open_days
        closing, catch = fish(self.growth, stock, mortality, self.open_days)
        return fish(self.growth, closing, 0.0, self.closed_days)[0], catch

    def effort_at(self, level: Real) -> Array:
        return np.asarray(_HEAVIEST * np.square(level) / self.catchability)

    def net_benefit(self, industry: Industry, effort: Real, catch: Real) -> Array:
        paid = industry.paid_effort(effort, self.open_days, self.closed_days)
        return industry.net_benefit(catch, paid)

    @cached_property
    def grid(self) -> Grid:
        return Grid(
            2 * float(self.growth.capacity), _NODES, cubic=False
        )  # a cubic can make it cycle

    @cached_property
    def options(self) -> tuple[Array, Array]:
        """``step`` for each level of effort, at each node of the grid."""
        return self.step(self.grid.nodes, self.effort_at(_LEVELS)[:, None])


@dataclass(frozen=True)
class Regulator:
    """Solves ``V(S) = max_E net_benefit + V(S') / (1 + discount_rate)``. Values are by node."""

    industry: Industry
    discount_rate: float

    def lasting_values(self, year: Year) -> Array:
        """The value when every year is like ``year``, by policy iteration."""
        (after, catch), columns = year.options, np.arange(_NODES)
        flows = year.net_benefit(self.industry, year.effort_at(_LEVELS)[:, None], catch)
        values, choice = np.zeros(_NODES), np.full(_NODES, -1)
        for _ in range(100):
            better = self._worth(year, values, after, catch).argmax(axis=0)
            if np.array_equal(better, choice):
                return values
            choice = better
            moves = year.grid.expectation(after[choice, columns][None], np.ones(1)).toarray()
            system = np.eye(_NODES) - moves / (1 + self.discount_rate)
            values = np.linalg.solve(system, flows[choice, columns])
        raise ConvergenceError("Policy iteration for the seasonal fishery did not settle.")

    def values_after(self, years: Sequence[Year], last: Array) -> list[Array]:
        """The value after each of ``years``, by backward induction from the ``last``."""
        values = [last]
        for year in reversed(years[1:]):
            values.insert(0, self._worth(year, values[0], *year.options).max(axis=0))
        return values

    def effort(self, year: Year, values: Array, stock: Real) -> Array:
        """The best effort at any ``stock``, from a parabola through the three best levels."""
        outcomes = year.step(np.atleast_1d(stock), year.effort_at(_LEVELS)[:, None])
        worth = self._worth(year, values, *outcomes)
        peak = worth.argmax(axis=0)
        middle = np.clip(peak, 1, len(_LEVELS) - 2)
        below, at, above = np.take_along_axis(worth, middle + np.arange(-1, 2)[:, None], axis=0)
        bend = np.where(peak == middle, 2 * at - below - above, np.inf)
        level = (peak + (above - below) / (2 * bend)) * _LEVELS[1]
        return year.effort_at(level).reshape(np.shape(stock))

    def _worth(self, year: Year, values: Array, after: Array, catch: Array) -> Array:
        future = year.grid.value(year.grid.fit(values), after) / (1 + self.discount_rate)
        return year.net_benefit(self.industry, year.effort_at(_LEVELS)[:, None], catch) + future


def open_access_effort(industry: Industry, year: Year, stock: Real) -> Array:
    """Vessels enter until revenue only pays for their effort."""
    efforts = year.effort_at(np.linspace(1e-3, 1, 400))
    catch = year.step(stock, efforts)[1]
    paid = industry.paid_effort(efforts, year.open_days, year.closed_days)
    shortfall = industry.effort_price(paid) - industry.demand.price(catch) * catch / paid
    return np.asarray(np.interp(0, np.maximum.accumulate(shortfall), efforts))


def golden_rule(industry: Industry, growth: Logistic, catchability: Real, interest: float) -> Array:
    """The optimal steady stock in continuous time (Clark and Munro 1975). All rates are yearly."""

    def gain(depletion: Array) -> Array:
        stock = growth.capacity - depletion
        catch = growth(stock)
        unit_cost = industry.effort_price(catch / (catchability * stock)) / (catchability * stock)
        margin = industry.demand.price(catch) - unit_cost
        return margin * (interest - growth.slope(stock)) - unit_cost * catch / stock

    return growth.capacity - falling_root(gain, np.asarray(growth.capacity * (1 - 1e-6)))
