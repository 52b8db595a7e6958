"""Growth and recruitment functions of biomass ``X``."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from fishecon.support._numerics import (
    TINY,
    Array,
    Real,
    derivative,
    require_non_negative,
    require_positive,
)


class Growth(ABC):
    """Biomass added per period.

    A subclass defines ``__call__`` with NumPy operations that accept complex numbers, and every
    solver then accepts it.
    """

    @abstractmethod
    def __call__(self, biomass: Real) -> Array:
        """Growth at ``biomass``."""

    def slope(self, biomass: Real) -> Array:
        """The derivative of growth with respect to biomass."""
        return derivative(self, biomass)


@dataclass(frozen=True)
class _RateAndCapacity(Growth):
    rate: Real
    capacity: Real

    def __post_init__(self) -> None:
        require_positive(rate=self.rate, capacity=self.capacity)


@dataclass(frozen=True)
class Logistic(_RateAndCapacity):
    """Schaefer's ``r X (1 - X / K)``."""

    def __call__(self, biomass: Real) -> Array:
        return np.asarray(self.rate * biomass * (1 - biomass / self.capacity))


@dataclass(frozen=True)
class Gompertz(_RateAndCapacity):
    """Fox's ``r X ln(K / X)``."""

    def __call__(self, biomass: Real) -> Array:
        return np.asarray(-self.rate * biomass * np.log(biomass / self.capacity + TINY))


@dataclass(frozen=True)
class PellaTomlinson(_RateAndCapacity):
    """``(r / p) X (1 - (X / K)^p)``: logistic at shape ``p = 1``, Gompertz at ``p = 0``."""

    shape: Real

    def __call__(self, biomass: Real) -> Array:
        log_share = np.log(biomass / self.capacity + TINY)
        shape = np.where(np.abs(self.shape) < 1e-12, 1e-12, self.shape)
        return np.asarray(-self.rate * biomass * np.expm1(shape * log_share) / shape)


@dataclass(frozen=True)
class Depensatory(_RateAndCapacity):
    """``r (X - k) (1 - X / K)``: a stock below the critical biomass ``k`` dies out."""

    critical: Real

    def __post_init__(self) -> None:
        super().__post_init__()
        require_non_negative(critical=self.critical)
        require_positive(**{"capacity minus critical": self.capacity - self.critical})

    def __call__(self, biomass: Real) -> Array:
        return np.asarray(self.rate * (biomass - self.critical) * (1 - biomass / self.capacity))


@dataclass(frozen=True)
class Power(Growth):
    """``a X^b``. With ``b = 0``, recruitment does not depend on the stock."""

    scale: Real
    exponent: Real

    def __post_init__(self) -> None:
        require_positive(scale=self.scale)
        require_non_negative(exponent=self.exponent)

    def __call__(self, biomass: Real) -> Array:
        return np.asarray(self.scale * np.power(biomass, self.exponent))
