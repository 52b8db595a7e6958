"""An age-structured stock from von Bertalanffy growth (Fischer, De Oliveira and Kell 2020)."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fishecon.models._ages import AgedStock
from fishecon.support._numerics import Array


@dataclass(frozen=True)
class LifeHistory:
    largest_length: float  # in cm
    growth_rate: float  # k
    age_at_zero: float  # t0
    weight_exponent: float
    age_at_maturity: float  # at which half spawn, and from which all are fully fished

    @cached_property
    def stock(self) -> AgedStock:
        """With a steepness of 0.75, and 1,000 spawners when unfished."""
        k, mature = self.growth_rate, self.age_at_maturity
        ages = np.arange(1, np.ceil(self.age_at_zero - np.log(0.05) / k) + 1)

        def length(age: Array) -> Array:
            return self.largest_length * -np.expm1(-k * (age - self.age_at_zero))

        middle, spawning = ages + 0.5, ages + mature % 1
        weight = length(spawning) ** self.weight_exponent
        stock = AgedStock(
            weight=weight,
            fecundity=weight / (1 + 19.0 ** (mature - spawning)),
            # Gislason et al. (2010)
            mortality=np.exp(0.55) * length(middle) ** -1.61 * self.largest_length**1.44 * k,
            selectivity=np.where(middle < mature, 2.0 ** -(((middle - mature) / 2) ** 2), 1.0),
            steepness=0.75,
            spawning_time=mature % 1,
        )
        return replace(
            stock, unfished_recruits=1000 / float(stock.spawners(stock.unfished, 0 * ages))
        )

    @cached_property
    def peak_rate(self) -> float:
        """The fishing mortality that gives MSY."""
        rates = np.geomspace(0.005, 3, 400)
        return float(rates[np.argmax(self.stock.sustainable_yield(rates))])

    @cached_property
    def peak_numbers(self) -> Array:
        return self.stock.equilibrium(self.stock.fishing(self.peak_rate))

    @property
    def peak_yield(self) -> float:
        return float(self.stock.sustainable_yield(self.peak_rate))

    def fishable(self, numbers: Array) -> Array:
        return numbers @ (self.stock.weight * self.stock.selectivity)

    def fishing_for(self, numbers: Array, catch: Array, most: float = 2.5) -> Array:
        """The mortality at age that takes ``catch``, or as much as ``most`` can."""
        rate = np.minimum(catch / self.fishable(numbers), most)
        for _ in range(25):
            taken = self.stock.catch(numbers, self.stock.fishing(rate)).sum(axis=-1)
            rate = np.minimum(rate * catch / (taken + 1e-100), most)
        return self.stock.fishing(rate)
