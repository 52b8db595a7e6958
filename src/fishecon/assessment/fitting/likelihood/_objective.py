"""The observation and process models as functions to minimise, with bounds and starting values."""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import product

import numpy as np

from fishecon.assessment.fitting._model import EXPONENTS, ProductionModel, tidy
from fishecon.assessment.fitting._parameters import (
    CAPACITY,
    DEPLETION,
    EXPONENT,
    RATE,
    SERIES,
    SIGMA,
)
from fishecon.assessment.fitting.likelihood import _likelihood_kernel as kernel
from fishecon.support._numerics import Array


class LikelihoodModel(ProductionModel):
    @cached_property
    def bounds(self) -> Array:
        biomass = [np.nanmax(s.values) / self.unit for s in self.series if s.absolute]
        largest = round(100 * max([10.0, *biomass]), 8)
        ranges: list[tuple[float, float]] = [
            (0.005, 2),
            (0.1, largest),
            (0.2, 10),
            (0.01, 5),
            (1e-3, 2),
            (math.exp(-0.95), math.exp(0.95)),
            *[(1, 1)] * 2,  # these models have no process for fishing
        ]
        count = len(self.series)
        return np.log([*ranges, *[(1e-7, 1e3)] * count, *[(1e-3, 3)] * count]).T.copy()

    def _places(self, prior: str) -> list[int]:
        named = {
            "r": RATE,
            "K": CAPACITY,
            "exponent": EXPONENT,
            "sigma_process": SIGMA,
            "initial_depletion": DEPLETION,
            **{self.catchability_name(i): SERIES + i for i in range(len(self.series))},
        }
        count = len(self.series)
        return [named[prior]] if prior in named else list(range(SERIES + count, SERIES + 2 * count))

    @cached_property
    def problem(self) -> kernel.Problem:
        seen, spread = self.seen, np.ones(len(self.seen.year))
        for i in np.unique(seen.series[seen.error > 0]):  # standard errors only weight the years
            spread[seen.series == i] = (
                seen.error[seen.series == i] / seen.error[seen.series == i].mean()
            )
        mean, precision = np.zeros((2, SERIES + 2 * len(self.series)))
        for name, (median, deviation) in self.priors_used.items():
            mean[self._places(name)] = tidy(np.log(median / self.unit_of(name)))
            precision[self._places(name)] = deviation**-2
        errors = kernel.PROCESS if self.errors == "process" else kernel.OBSERVATION
        return kernel.Problem(
            *(errors, tidy(self.catch / self.unit), seen.year, seen.timing, seen.series),
            *(seen.log_value, tidy(spread), seen.trend, mean, precision),
        )

    def evaluate(self, theta: Array) -> tuple[float, Array, Array]:
        """The objective, the path of log biomass, and the process model's residuals."""
        work = np.full((3, len(self.catch) + 1), np.nan)
        work[1] = 0.0
        return kernel.objective(theta, self.problem, work), work[0], work[2]

    def starts(self) -> list[Array]:
        """For each growth rate and depletion tried, the best of several stock sizes."""
        return [
            min(self._guesses(rate, depletion), key=lambda theta: self.evaluate(theta)[0])
            for depletion, rate in product((0.9, 0.4), (0.25, 0.08, 0.6, 1.2))
        ]

    def _guesses(self, rate: float, depletion: float) -> Iterator[Array]:
        p, count = self.problem, len(self.series)
        theta = np.zeros(SERIES + 2 * count)
        theta[[RATE, EXPONENT]] = np.log([rate, EXPONENTS.get(self.growth, 2.0)])
        theta[[SIGMA, *range(SERIES + count, len(theta))]] = np.log(0.15)
        theta[DEPLETION] = np.log(depletion)
        sizes = np.log(p.catch.mean() * np.geomspace(0.5, 8, 17)) - kernel.log_yield_share(theta)
        for i, s in enumerate(self.series):
            if s.absolute:
                sizes = p.log_value[p.series == i].max() + np.log(np.array([0.7, 1, 2]) / depletion)
        for size in sizes:
            theta[CAPACITY] = size
            path = size + theta[DEPLETION] + p.trend - p.trend.max()
            if self.errors == "observation":
                path = self.evaluate(theta)[1]
            for i, s in enumerate(self.series):
                gaps = (p.log_value - path[p.year])[p.series == i]
                theta[SERIES + i] = level = 0.0 if s.absolute else gaps.mean()
                if self.errors == "observation":
                    theta[SERIES + count + i] = np.log(np.mean((gaps - level) ** 2) + 1e-4) / 2
            yield np.clip(theta, *self.bounds)
