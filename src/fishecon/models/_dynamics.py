"""Stock dynamics in discrete time."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishecon.models._growth import Growth
from fishecon.support._errors import InputError
from fishecon.support._numerics import (
    Array,
    Real,
    derivative,
    find_roots,
    require_non_negative,
    require_positive,
)


@dataclass(frozen=True)
class Carried(Growth):
    """``X + g(X)``: the whole stock, carried into next year with its surplus growth."""

    surplus: Growth

    def __call__(self, biomass: Real) -> Array:
        return np.asarray(biomass + self.surplus(biomass))


@dataclass(frozen=True)
class Stock:
    """``X[t+1] = s X[t] - d Y[t] + z[t] F(X[t - delay])``, and never below zero.

    ``F`` is ``recruitment``, ``s`` is ``survival`` and ``z`` is a shock with mean one.
    ``catch_weight``, or ``d``, is what a tonne of catch ``Y`` takes from next year's biomass.
    """

    recruitment: Growth
    survival: float = 0.0
    catch_weight: float = 1.0
    delay: int = 0

    def __post_init__(self) -> None:
        require_non_negative(survival=self.survival, delay=self.delay)
        require_positive(catch_weight=self.catch_weight)

    @classmethod
    def from_surplus(cls, growth: Growth) -> "Stock":
        """The surplus-production model ``X[t+1] = z[t] (X[t] + g(X[t])) - Y[t]``."""
        return cls(Carried(growth))

    @classmethod
    def from_mortality(cls, recruitment: Growth, mortality: float, delay: int = 0) -> "Stock":
        """``X[t+1] = (1 - M) (X[t] - Y[t]) + z[t] F(X[t - delay])``: fishing comes first."""
        require_positive(mortality=mortality, **{"one minus mortality": 1 - mortality})
        return cls(recruitment, 1 - mortality, 1 - mortality, delay)

    def expected(self, biomass: Real, catch: Real, spawners: Real) -> Array:
        """Next year's biomass without a shock or a floor, as a regression predicts it."""
        return np.asarray(self._survivors(biomass, catch) + self.recruitment(spawners))

    def step(
        self, biomass: Real, catch: Real, shock: Real = 1.0, spawners: Real | None = None
    ) -> Array:
        """Next year's biomass. ``spawners`` is the biomass ``delay`` years ago."""
        recruits = self.recruitment(biomass if spawners is None else spawners)
        return np.maximum(self._survivors(biomass, catch) + shock * recruits, 0.0)

    def sustainable_yield(self, biomass: Real) -> Array:
        """The catch that keeps ``biomass`` unchanged."""
        return (self.expected(biomass, 0.0, biomass) - biomass) / self.catch_weight

    @cached_property
    def unfished_biomass(self) -> float:
        """Where the stock settles without fishing."""
        grid = np.geomspace(1e-12, 1e18, 6001)  # wide enough for any units
        with np.errstate(over="ignore", invalid="ignore"):
            roots = find_roots(self.sustainable_yield, grid)
        if not roots or derivative(self.sustainable_yield, roots[-1]) >= 0:
            raise InputError(
                "The stock has no stable biomass without fishing: it either dies out or grows "
                "without limit. Check the growth and mortality parameters."
            )
        return roots[-1]

    def _survivors(self, biomass: Real, catch: Real) -> Real:
        return self.survival * biomass - self.catch_weight * catch
