"""Paths of ``dx = (growth(x) - catch(x)) dt + diffusion(x) dw``, by Euler's method."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fishecon._numerics import Array, Curve
from fishecon.models._economics import Profit
from fishecon.models._growth import Growth
from fishecon.models._rules import Rule


@dataclass(frozen=True)
class Diffusion:
    growth: Growth
    diffusion: Curve
    rule: Rule
    step: float  # years

    def walk(
        self, start: Array, years: float, rng: np.random.Generator
    ) -> Iterator[tuple[float, Array, Array, Array]]:
        """The time, biomass, catch and random change of each step. Extinction is final."""
        biomass = np.asarray(start, dtype=float)
        for count in range(round(years / self.step)):
            catch = self.rule(biomass)
            shock = self.diffusion(biomass) * np.sqrt(self.step) * rng.standard_normal(len(start))
            yield count * self.step, biomass, catch, shock
            moved = biomass + (self.growth(biomass) - catch) * self.step + shock
            biomass = np.maximum(moved, 0.0) * (biomass > 0)

    def outcomes(
        self,
        profit: Profit,
        discount_rate: float,
        hedge: Curve,
        start: Array,
        years: float,
        rng: np.random.Generator,
    ) -> tuple[Array, Array]:
        """Each path's discounted profit, and the years for which its stock survived.

        Each random change, priced by ``hedge``, is taken off the profit. That has mean zero
        whatever ``hedge`` is, and removes nearly all of the variance if it is the shadow price.
        """
        value, survived = np.zeros(len(start)), np.zeros(len(start))
        decay = np.exp(-discount_rate * self.step)
        for time, biomass, catch, shock in self.walk(start, years, rng):
            flow = profit(biomass, catch) * (1 - decay) / discount_rate
            value += np.exp(-discount_rate * time) * (flow - decay * hedge(biomass) * shock)
            survived[biomass > 0] = time + self.step
        return value, survived
