"""Mohring's one-step prediction of catch, from catch, effort and the length of each season."""

from dataclasses import dataclass

import numpy as np

from fishecon.models._growth import Growth
from fishecon.models._season import fish, opening_stock
from fishecon.support._numerics import Array

DAYS_PER_YEAR = 365


@dataclass(frozen=True)
class Seasons:
    """The years that were fished. ``closed_days`` runs from each season to the next."""

    year: Array
    catch: Array
    effort: Array
    open_days: Array
    closed_days: Array

    @classmethod
    def from_years(
        cls, year: Array, catch: Array, effort: Array, open_days: Array, closed_days: Array
    ) -> "Seasons":
        """A year without effort says nothing of the stock, so it joins the closed interval."""
        closed_days = np.where(
            np.isnan(closed_days), np.maximum(DAYS_PER_YEAR - open_days, 0), closed_days
        )
        fished = np.flatnonzero(effort > 0)
        gaps = np.add.reduceat(open_days + closed_days, fished) - open_days[fished]
        return cls(year[fished], catch[fished], effort[fished], open_days[fished], gaps)

    @property
    def daily_effort(self) -> Array:
        return self.effort / self.open_days


@dataclass(frozen=True)
class Prediction:
    """``closing`` has a value for every season. The others start with the second."""

    closing: Array  # inferred from the season's own catch
    opening: Array  # grown from the last season's closing stock
    catch: Array


def predict_seasons(growth: Growth, mortality: Array, seasons: Seasons) -> Prediction:
    """Infer each season's stock from its catch, grow it, and fish it with the next effort."""
    days = seasons.open_days
    inferred = opening_stock(growth, seasons.catch, mortality, days)
    closing = fish(growth, inferred, mortality, days)[0]
    opening = fish(growth, closing[..., :-1], 0.0, seasons.closed_days[:-1])[0]
    return Prediction(closing, opening, fish(growth, opening, mortality[..., 1:], days[1:])[1])


def equilibrium_guess(seasons: Seasons, years: int, growth_per_year: float) -> Array:
    """Starting ``G``, ``M`` and ``q``, as if the last ``years`` were a steady state at MSY."""
    catch, effort = seasons.catch[-years:].mean(), seasons.effort[-years:].mean()
    capacity = 2 * catch / growth_per_year
    crowding = 4 * catch / (DAYS_PER_YEAR * capacity**2)
    return np.array([crowding, capacity, 2 * catch / (effort * capacity)])
