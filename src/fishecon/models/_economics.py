"""Demand, the cost of fishing, and profit."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from fishecon.models._growth import Growth
from fishecon.support._numerics import (
    TINY,
    Array,
    Real,
    derivative,
    require_non_negative,
    require_positive,
)


@dataclass(frozen=True)
class Demand:
    """Price ``a - b Y`` at catch ``Y``. Without a slope, the price is constant."""

    intercept: float
    slope: float = 0.0

    def __post_init__(self) -> None:
        require_positive(intercept=self.intercept)
        require_non_negative(slope=self.slope)

    def price(self, catch: Real) -> Array:
        """The price at which ``catch`` sells."""
        return np.asarray(self.intercept - self.slope * catch)


class Cost(ABC):
    """The cost of a catch. A subclass defines ``__call__``, for complex arguments too."""

    @abstractmethod
    def __call__(self, biomass: Real, catch: Real) -> Array:
        """The cost of taking ``catch`` from ``biomass``."""

    def most_catch(self, biomass: Real) -> Array:
        """The largest catch that the gear can take."""
        return np.full(np.shape(biomass), np.inf)


@dataclass(frozen=True)
class _EffortCost(Cost):
    unit_cost: Real  # per unit of effort
    catchability: Real  # share of the stock taken per unit of effort

    def __post_init__(self) -> None:
        require_non_negative(unit_cost=self.unit_cost)
        require_positive(catchability=self.catchability)

    @abstractmethod
    def effort(self, biomass: Real, catch: Real) -> Array:
        """The effort that takes ``catch`` from ``biomass``."""

    def __call__(self, biomass: Real, catch: Real) -> Array:
        return np.asarray(self.unit_cost * self.effort(biomass, catch))

    def break_even(self, price: float) -> Real:
        """The biomass ``c / (p q)``, at which the first tonne costs what it sells for."""
        return self.unit_cost / (price * self.catchability)


@dataclass(frozen=True)
class ExponentialCost(_EffortCost):
    """Effort ``E`` costs ``c E`` and catches ``X (1 - exp(-q E))``, which is less than ``X``."""

    def effort(self, biomass: Real, catch: Real) -> Array:
        return -np.log1p(-catch / (biomass + TINY)) / self.catchability

    def most_catch(self, biomass: Real) -> Array:
        return np.asarray(biomass * (1 - 1e-9))


@dataclass(frozen=True)
class SchaeferCost(_EffortCost):
    """Effort ``E`` costs ``c E`` and catches ``q E X``."""

    def effort(self, biomass: Real, catch: Real) -> Array:
        return np.asarray(catch / (self.catchability * (biomass + TINY)))


@dataclass(frozen=True)
class MidYearCost(Cost):
    """Schaefer's cost ``c Y / (q X)``, at the biomass halfway through a year of ``growth``.

    The two agree in a steady state. But a year's opening biomass would make one huge catch look
    cheap, and a dynamic optimum would then fish in pulses.
    """

    scale: float  # c / q
    growth: Growth

    def __call__(self, biomass: Real, catch: Real) -> Array:
        grown = biomass + self.growth(biomass)
        grown = np.where(grown.real > 0.1 * np.asarray(biomass).real, grown, 0.1 * biomass)
        return np.asarray(2 * self.scale * catch / (biomass + grown - catch + TINY))


@dataclass(frozen=True)
class StockCost(Cost):
    """``d / X`` whatever the catch. Closing the fishery saves it only if it is ``avoidable``."""

    scale: float
    avoidable: bool = True

    def __post_init__(self) -> None:
        require_non_negative(scale=self.scale)

    def __call__(self, biomass: Real, catch: Real) -> Array:
        paid = (np.asarray(catch).real > 0) | (not self.avoidable)
        return np.asarray(paid * self.scale / (biomass + TINY))


@dataclass(frozen=True)
class Profit:
    """Revenue minus cost, as a function of biomass and catch. No ``cost`` means none."""

    demand: Demand
    cost: Cost | None = None

    def __call__(self, biomass: Real, catch: Real) -> Array:
        revenue = self.demand.price(catch) * catch
        return revenue - (self.cost(biomass, catch) if self.cost else 0 * biomass)

    @property
    def has_fixed_cost(self) -> bool:
        """Whether a closed fishery still pays something."""
        return bool(np.any(self(1.0, 0.0) < 0))

    def marginal(self, biomass: Real, catch: Real) -> Array:
        """What one more tonne of catch adds."""
        return derivative(lambda y: self(biomass, y), catch)

    def stock_effect(self, biomass: Real, catch: Real) -> Array:
        """What one more tonne in the water saves."""
        return derivative(lambda x: self(x, catch), biomass)

    def most_catch(self, biomass: Real) -> Array:
        """The largest catch that the gear can take."""
        return self.cost.most_catch(biomass) if self.cost else np.full(np.shape(biomass), np.inf)
