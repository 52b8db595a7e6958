"""Paths of ``dx = (growth(x) - catch(x)) dt + diffusion(x) dw``, by Euler's method."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from fishecon.models._economics import Profit
from fishecon.models._growth import Growth
from fishecon.models._rules import Rule
from fishecon.support._numerics import Array, Curve

_NODES, _YEAR_STEP = 1000, 0.1  # of the backward equation


@dataclass(frozen=True)
class Diffusion:
    growth: Growth
    diffusion: Curve
    rule: Rule
    step: float  # years

    def walk(
        self, start: Array, years: float, rng: np.random.Generator
    ) -> Iterator[tuple[float, Array, Array, Array, Array]]:
        """Each step's time and living paths, with their biomass, catch and random change."""
        alive = np.flatnonzero(np.asarray(start) > 0)
        biomass, root = np.asarray(start, dtype=float)[alive], np.sqrt(self.step)
        for count in range(round(years / self.step)):
            if not len(alive):
                return
            catch = self.rule(biomass)
            # The dead keep their draws, so that two rules meet the same luck.
            shock = self.diffusion(biomass) * root * rng.standard_normal(len(start))[alive]
            yield count * self.step, alive, biomass, catch, shock
            biomass = biomass + (self.growth(biomass) - catch) * self.step + shock
            if biomass.min() <= 0:
                alive, biomass = alive[biomass > 0], biomass[biomass > 0]

    def extinction(self, start: float, upper: float, years: Sequence[float]) -> Array:
        """The chance of having died out by each of ``years``, from Kolmogorov's backward equation.

        It shares no numerics with the paths. The stock is turned back at ``upper``.
        """
        from scipy.sparse import diags_array, eye_array
        from scipy.sparse.linalg import splu

        nodes = upper * np.linspace(0, 1, _NODES) ** 2
        inner, gaps = nodes[1:], np.diff(nodes)
        ahead, behind = np.append(gaps[1:], gaps[-1]), gaps
        drift, width = self.growth(inner) - self.rule(inner), ahead + behind
        # Central differences, with the least added diffusion that keeps every rate positive.
        variance = np.maximum(self.diffusion(inner) ** 2, np.abs(drift) * np.maximum(ahead, behind))
        up, down = (
            (variance + drift * behind) / (ahead * width),
            (variance - drift * ahead) / (behind * width),
        )
        up[-1] = 0
        moves = diags_array([down[1:], -(up + down), up[:-1]], offsets=(-1, 0, 1))
        solver, alive = (
            splu((eye_array(len(inner)) - _YEAR_STEP * moves).tocsc()),
            np.ones(len(inner)),
        )
        dead = [0.0]
        for _ in range(round(max(years) / _YEAR_STEP)):
            alive = solver.solve(alive)
            dead.append(1 - float(np.interp(start, inner, alive)))
        return np.interp(years, _YEAR_STEP * np.arange(len(dead)), dead)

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
        for time, alive, biomass, catch, shock in self.walk(start, years, rng):
            paths = alive if len(alive) < len(start) else slice(None)
            flow = profit(biomass, catch) * ((1 - decay) / discount_rate)
            value[paths] += np.exp(-discount_rate * time) * (flow - decay * hedge(biomass) * shock)
            survived[paths] = time + self.step
        return value, survived
