"""An official assessment as a production model, and its draws."""

from dataclasses import dataclass, field

import numpy as np
from scipy.special import ndtri

from fishecon.assessment._stock_data import Values
from fishecon.assessment.fitting._model import ProductionModel
from fishecon.assessment.fitting._parameters import SERIES
from fishecon.assessment.fitting._states import States
from fishecon.support._numerics import Array

FISHING_ERROR = SERIES + 2  # the place in theta of each draw's standard error in the official F
UNSTATED_ERROR = 0.15  # the log standard deviation of a series that has no intervals


@dataclass(frozen=True)
class Published:
    """An official series, with its log standard deviation on each side."""

    values: Array  # not a number where it has none
    below: Array
    above: Array

    @classmethod
    def of(cls, series: list[Values], coverage: float) -> "Published":
        """A year with no interval takes that of the last one before it, or else of the first."""
        values, lower, upper = (np.array(own, dtype=float) for own in series)
        sides = np.log([values / lower, upper / values]) / ndtri((1 + coverage) / 2)
        if not len(known := np.flatnonzero(np.isfinite(sides).all(axis=0))):
            return cls(values, *np.full_like(sides, UNSTATED_ERROR))
        before = np.searchsorted(known, np.arange(len(values)), side="right") - 1
        return cls(values, *sides[:, known[np.maximum(before, 0)]])

    @property
    def seen(self) -> Array:
        return np.flatnonzero(~np.isnan(self.values))

    def log_error(self, normal: Array) -> Array:
        """Years down. A draw is as many standard deviations off in every year."""
        outer = np.multiply.outer
        return outer(self.below, np.minimum(normal, 0)) + outer(self.above, np.maximum(normal, 0))


@dataclass(frozen=True)
class OfficialModel(ProductionModel):
    """Its one series is the pool: the official stock size, scaled to be what the fleet fishes."""

    pressure: Published = field(kw_only=True)


@dataclass(frozen=True)
class OfficialStates(States):
    model: OfficialModel

    @property
    def pressure(self) -> Array:
        """The official F / F_MSY, and catch over biomass only in the years that have none."""
        official, found = self.model.pressure, super().pressure
        stated = (official.values * np.exp(official.log_error(self.theta[FISHING_ERROR])).T).T
        found[official.seen] = stated[official.seen]
        return found

    @property
    def last_rate(self) -> Array:
        return self.pressure[-1] * self.peak_rate
