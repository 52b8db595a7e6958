"""Catch as a Cobb-Douglas function of effort and biomass."""

from dataclasses import dataclass

import numpy as np

from fishecon.models._economics import Cost
from fishecon.support._numerics import TINY, Array, Real


@dataclass(frozen=True)
class CobbDouglas:
    """``catch = q effort^a biomass^b``. Schaefer's catch has both elasticities at one."""

    catchability: Real = 1.0
    effort_elasticity: float = 1.0
    stock_elasticity: float = 1.0

    def __call__(self, effort: Real, biomass: Real) -> Array:
        return np.asarray(
            self.catchability * effort**self.effort_elasticity * biomass**self.stock_elasticity
        )

    def effort(self, biomass: Real, catch: Real) -> Array:
        """The effort that takes ``catch`` from ``biomass``."""
        return np.asarray((catch / self(1.0, biomass + TINY)) ** (1 / self.effort_elasticity))


@dataclass(frozen=True)
class CobbDouglasCost(Cost):
    unit_cost: float  # per unit of effort
    catch: CobbDouglas

    def __call__(self, biomass: Real, catch: Real) -> Array:
        return self.unit_cost * self.catch.effort(biomass, catch)
