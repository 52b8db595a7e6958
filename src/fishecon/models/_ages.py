"""A stock with ages, whose fish can also crowd each other."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishecon.support._errors import InputError
from fishecon.support._numerics import (
    TINY,
    Array,
    Real,
    falling_root,
    require_non_negative,
    require_positive,
)


@dataclass(frozen=True)
class AgedStock:
    """Numbers ``N`` at ages 1, 2, ... lie along the last axis. The last age holds all older fish.

    Over a year, ``N[a]`` dies at the rate ``M[a] + crowding B / B0 + F[a]``, where ``B`` is the
    biomass and ``B0`` its unfished level. Without crowding, this is Beverton and Holt's model.
    With it, each cohort's own rate of growth falls in proportion to the whole biomass, as in
    the logistic. Spawners ``S`` give ``4 h R0 S / (S0 (1 - h) + S (5 h - 1))`` recruits next year.
    """

    weight: Array  # of a fish when it is caught
    fecundity: Array  # weight times the share mature, when it spawns
    mortality: Array  # M, per year
    selectivity: Array
    steepness: float  # h
    unfished_recruits: float = 1.0  # R0
    crowding: float = 0.0  # per year
    spawning_time: float = 0.0  # the share of the year that has passed

    def __post_init__(self) -> None:
        require_positive(mortality=self.mortality, unfished_recruits=self.unfished_recruits)
        require_non_negative(crowding=self.crowding, selectivity=self.selectivity)
        if not 0.2 <= self.steepness <= 1 or (self.steepness == 0.2 and not self.crowding):
            raise InputError(f"steepness is {self.steepness}. It must be above 0.2, and at most 1.")

    @cached_property
    def unfished(self) -> Array:
        """The numbers at age without fishing."""
        return self.unfished_recruits * _survivors(self.mortality + self.crowding)

    def fishing(self, rate: Real) -> Array:
        """Fishing mortality at age, from that on a fully selected fish."""
        return np.multiply.outer(rate, self.selectivity)

    def spawners(self, numbers: Array, fishing: Array) -> Array:
        return self._spawners(numbers, self._deaths(numbers, fishing))

    def catch(self, numbers: Array, fishing: Array) -> Array:
        """The weight caught at each age, by Baranov's equation."""
        deaths = self._deaths(numbers, fishing)
        return -self.weight * numbers * fishing / deaths * np.expm1(-deaths)

    def step(self, numbers: Array, fishing: Array, shock: Real = 1.0) -> Array:
        """Next year's numbers. ``shock`` multiplies the recruits."""
        deaths = self._deaths(numbers, fishing)
        left, spawners = numbers * np.exp(-deaths), self._spawners(numbers, deaths)
        recruits = np.asarray(shock * spawners * self._recruits_per_spawner(spawners))
        oldest = left[..., -2:].sum(axis=-1, keepdims=True)
        return np.concatenate([recruits[..., None], left[..., :-2], oldest], axis=-1)

    def equilibrium(self, fishing: Array) -> Array:
        """The numbers that ``fishing`` leaves unchanged. They are zero if it kills the stock."""

        def at(depletion: Array) -> tuple[Array, Array]:
            deaths = self.mortality + self.crowding * depletion[..., None] + fishing
            shares = _survivors(deaths)
            recruits = depletion * (self.unfished @ self.weight) / (shares @ self.weight)
            per_recruit = self._spawners(shares, deaths)
            replaced = per_recruit * self._recruits_per_spawner(recruits * per_recruit)
            return recruits[..., None] * shares, 1 - 1 / (replaced + TINY)

        return at(falling_root(lambda x: at(x)[1], np.ones(np.shape(fishing)[:-1])))[0]

    def sustainable_yield(self, rate: Real) -> Array:
        """The catch in equilibrium, when a fully selected fish meets the mortality ``rate``."""
        fishing = self.fishing(rate)
        return self.catch(self.equilibrium(fishing), fishing).sum(axis=-1)

    def _deaths(self, numbers: Array, fishing: Array) -> Array:
        depletion = np.asarray((numbers @ self.weight) / (self.unfished @ self.weight))
        return self.mortality + self.crowding * depletion[..., None] + fishing

    def _spawners(self, numbers: Array, deaths: Array) -> Array:
        return (numbers * np.exp(-self.spawning_time * deaths)) @ self.fecundity

    def _recruits_per_spawner(self, spawners: Array) -> Array:
        h, unfished = self.steepness, self._spawners(self.unfished, self.mortality + self.crowding)
        return 4 * h * self.unfished_recruits / (unfished * (1 - h) + spawners * (5 * h - 1) + TINY)


def _survivors(deaths: Array) -> Array:
    """The numbers at age that one recruit a year keeps up."""
    shares = np.exp(deaths - np.cumsum(deaths, axis=-1))
    shares[..., -1] /= -np.expm1(-deaths[..., -1])
    return shares
