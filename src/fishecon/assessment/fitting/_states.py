"""A model's parameters and biomass, and what follows from them."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from fishecon.assessment.fitting._model import ProductionModel
from fishecon.assessment.fitting._parameters import CAPACITY, EXPONENT, RATE, RHO, SERIES, SIGMA
from fishecon.models._growth import PellaTomlinson
from fishecon.models._surplus import peak_rate, peak_share
from fishecon.support._numerics import Array


@dataclass(frozen=True)
class States:
    """Parameters and biomass in the user's units: one set, or one for each draw."""

    model: ProductionModel
    theta: Array  # parameters down the first axis, and years down that of log_path
    log_path: Array

    @cached_property
    def growth(self) -> PellaTomlinson:
        rate, capacity, exponent = np.exp(self.theta[[RATE, CAPACITY, EXPONENT]])
        return PellaTomlinson(rate, self.model.unit * capacity, exponent - 1)

    @cached_property
    def biomass(self) -> Array:
        return self.model.unit * np.exp(self.log_path)

    @cached_property
    def peak_biomass(self) -> Array:
        return self.growth.capacity * peak_share(self.growth.shape)

    @property
    def peak_rate(self) -> Array:
        return peak_rate(self.growth.rate, self.growth.shape)

    @property
    def stated_rate(self) -> Array:
        """r for the shape that the model states it in, whatever the shape of each draw."""
        if self.model.growth == "pella":
            return np.asarray(self.growth.rate)
        return self.model.exponent * self.peak_rate

    @property
    def peak_yield(self) -> Array:
        return self.peak_rate * self.peak_biomass

    @property
    def process_sigma(self) -> Array:
        return np.exp(self.theta[SIGMA])

    @property
    def rho(self) -> Array:
        return self.theta[RHO]

    def catchability(self, series: int) -> Array:
        return np.exp(self.theta[SERIES + series] + self.model.log_units[series]) / self.model.unit

    def observation_sigma(self, series: int) -> Array:
        return np.exp(self.theta[SERIES + len(self.model.series) + series])

    def survey_error(self, series: int) -> Array:
        """Of a new value: with the recent standard errors, and any floor."""
        one = self.model.series[series]
        known = np.mean(one.errors[one.seen[-3:]] ** 2) * (self.model.errors == "state-space")
        return np.sqrt(known + self.model.error_floor**2 + self.observation_sigma(series) ** 2)

    @cached_property
    def status(self) -> Array:
        """B / B_MSY at the start of each year."""
        return self.biomass / self.peak_biomass

    @property
    def pressure(self) -> Array:
        """F / F_MSY in each year of catch."""
        return (self.model.catch / (self.biomass[:-1] * self.peak_rate).T).T

    @property
    def last_rate(self) -> Array:
        """The share of the stock that the last year's fishing takes."""
        return self.model.catch[-1] / self.biomass[-2]

    @property
    def shocks(self) -> Array:
        """The process deviation of each year of catch: its log shock, with a mean of zero."""
        now = self.biomass[:-1]
        grown = np.maximum(now + self.growth(now), 0.1 * now)
        before_catch = (self.biomass[1:].T + self.model.catch).T
        return np.log(before_catch / grown) + self.process_sigma**2 / 2

    def middle(self, values: Array) -> Array:
        """The median over the draws, if there are any."""
        return np.median(values, axis=-1) if self.theta.ndim > 1 else np.asarray(values)

    def spaced(self, count: int) -> Array:
        """Evenly spaced pairs of draws, since an ensemble's shapes take turns."""
        starts = 2 * np.linspace(0, self.theta.shape[1] // 2 - 1, count // 2).astype(int)
        return np.column_stack([starts, starts + 1]).ravel()

    def thinned(self, count: int) -> Self:
        return self.chosen(self.spaced(count))

    def chosen(self, draws: Array) -> Self:
        return replace(self, theta=self.theta[:, draws], log_path=self.log_path[:, draws])

    def typical(self) -> Self:
        """One set with the draws' median biomass, B_MSY, MSY and errors, to tune a rule to."""
        theta = np.median(self.theta, axis=1)
        theta[EXPONENT] = self.theta[EXPONENT].mean()
        biomass, catch = np.median([self.peak_biomass, self.peak_yield], axis=1)
        theta[CAPACITY] = np.log(biomass / self.model.unit / peak_share(np.expm1(theta[EXPONENT])))
        theta[RATE] = np.log(catch / biomass) + theta[EXPONENT]
        return replace(self, theta=theta, log_path=np.median(self.log_path, axis=1))
