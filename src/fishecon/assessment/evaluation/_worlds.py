"""Worlds in which to try a harvest rule. Each replicate starts from one of the fit's draws."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cache

import numpy as np

from fishecon.assessment.advice._projection import (
    MOST_SHARE,
    correlated,
    grown,
    last_shock,
    process_sigma,
)
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting._stock_fit import StockFit
from fishecon.models._life_history import LifeHistory
from fishecon.support._numerics import TINY, Array

RECRUITMENT_ERROR = 0.6


@dataclass(frozen=True)
class World:
    """How a world departs from the fit, from the first year after the data."""

    has_ages: bool = False
    productivity: float = 1.0  # times r
    rho: float | None = None  # of the shocks, in place of the fit's
    creep: float = 0.0
    stability: float = 1.0  # the index follows this power of biomass
    true_catch: float = 1.0  # times the reported one
    price_error: float = 0.0  # of the logarithm, with an autocorrelation of 0.7


WORLDS = {
    "posterior": World(),
    "age_structured": World(has_ages=True),
    "productivity_drop": World(productivity=0.7),
    "autocorrelated": World(rho=0.75),
    "effort_creep": World(creep=0.02, stability=0.6),
    "under_reporting": World(true_catch=1.25),
    "price_shocks": World(price_error=0.3),
}


class Population(ABC):
    """Replicates lie along each array."""

    biomass: Array  # what can be fished, at the start of the year

    @property
    @abstractmethod
    def status(self) -> Array:
        """What the limit applies to, over its level at MSY."""

    @abstractmethod
    def fish(self, year: int, wanted: Array) -> Array:
        """Move on a year, and return the catch that could be taken."""


class Pooled(Population):
    def __init__(self, stock: StockFit, draws: States, world: World, noise: Array) -> None:
        self._draws, self._world, self.biomass = draws, world, draws.biomass[-1]
        sigma, rho = process_sigma(stock, draws), draws.rho if world.rho is None else world.rho
        self._shocks = np.exp(correlated(noise, rho, sigma, last_shock(draws)) - sigma**2 / 2)

    @property
    def status(self) -> Array:
        return self.biomass / self._draws.peak_biomass

    def fish(self, year: int, wanted: Array) -> Array:
        now, taken = self.biomass, np.minimum(wanted, MOST_SHARE * self.biomass)
        later = now + self._world.productivity * (grown(self._draws, now) - now)
        self.biomass = np.maximum(later * self._shocks[year] - taken, 1e-3 * now)
        return taken


class Aged(Population):
    """Copies of one life history, in its own units. ``scale`` and ``seen_as`` give the user's."""

    def __init__(
        self, life: LifeHistory, numbers: Array, noise: Array, scale: Array, seen_as: Array
    ) -> None:
        self.life, self.numbers, self._scale, self._seen_as = life, numbers, scale, seen_as
        self._shocks = np.exp(RECRUITMENT_ERROR * noise - RECRUITMENT_ERROR**2 / 2)
        self.biomass = seen_as * life.fishable(numbers)

    @property
    def status(self) -> Array:
        return self.life.fishable(self.numbers) / self.life.fishable(self.life.peak_numbers)

    def fish(self, year: int, wanted: Array) -> Array:
        stock, fishing = self.life.stock, self.life.fishing_for(self.numbers, wanted / self._scale)
        taken = self._scale * stock.catch(self.numbers, fishing).sum(axis=-1)
        self.spawners = stock.spawners(self.numbers, fishing)
        self.numbers = stock.step(self.numbers, fishing, self._shocks[year]) + TINY
        self.biomass = self._seen_as * self.life.fishable(self.numbers)
        return taken


@cache
def _life_histories() -> dict[float, LifeHistory]:
    """By F_MSY. Fish mature at two thirds of their largest length (Jensen 1996)."""
    lives = (
        LifeHistory(80.0, k, -0.1, 3.0, max(1.1 / k, 1.2)) for k in np.geomspace(0.04, 0.9, 14)
    )
    return {life.peak_yield / float(life.fishable(life.peak_numbers)): life for life in lives}


def conditioned(draws: States, noise: Array) -> Aged:
    """A stock with the fit's F_MSY, and each draw's MSY and history of status.

    Its ages come from taking the recorded catches, and rescaling them all each year to that status.
    """
    lives, rate = _life_histories(), np.median(draws.peak_rate)
    life = lives[min(lives, key=lambda own: abs(np.log(own / rate)))]
    peak, scale = life.fishable(life.peak_numbers), draws.peak_yield / life.peak_yield
    numbers, catches = np.tile(life.peak_numbers, (len(scale), 1)), [*draws.model.catch, None]
    for status, catch in zip(draws.status, catches, strict=True):
        numbers = numbers * np.nan_to_num(status * peak / life.fishable(numbers), nan=1.0)[:, None]
        if catch is not None:
            numbers = life.stock.step(numbers, life.fishing_for(numbers, catch / scale))
    return Aged(life, numbers, noise, scale, draws.peak_biomass / peak)
