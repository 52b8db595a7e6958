"""Economic steady states of a surplus-production stock, for many sets of parameters at once."""

from dataclasses import dataclass

import numpy as np

from fishecon.models._economics import Demand
from fishecon.models._growth import PellaTomlinson
from fishecon.support._numerics import TINY, Array, Curve, Real, falling_root

_SHARES = np.linspace(1, 0.002, 120) ** 2


@dataclass(frozen=True)
class SteadyStates:
    """A tonne costs ``cost / B`` to catch. If no tonne pays, every state is the unfished one.

    With a falling demand curve, the optimum counts consumers' surplus as well as rent, as a
    public manager would. It is not the monopolist's.
    """

    growth: PellaTomlinson
    demand: Demand
    cost: Real

    def margin(self, biomass: Real) -> Array:
        """Price less cost per tonne. At the optimum, it is the corrective landing tax."""
        return self.demand.price(self.growth(biomass)) - self.cost / (biomass + TINY)

    def benefit(self, biomass: Real) -> Array:
        """Sustainable rent per year, plus any consumers' surplus."""
        catch = np.maximum(self.growth(biomass), 0.0)
        return (self.margin(biomass) + self.demand.slope * catch / 2) * catch

    def open_access(self) -> Array:
        """Where rent is zero. Of several such stocks, the first reached by fishing down."""
        return self._highest_root(self.margin)

    def optimum(self, discount_rate: float) -> Array:
        """Clark and Munro's golden rule. Without discounting, it is maximum economic yield."""

        def gain(biomass: Array) -> Array:
            growth, per_head = self.growth, self.growth(biomass) / biomass
            slope = per_head * (1 + growth.shape) - growth.rate  # of Pella-Tomlinson growth
            margin = self.demand.price(per_head * biomass) - self.cost / biomass
            return margin * (discount_rate - slope) - self.cost * per_head / biomass

        return self._highest_root(gain)

    def _highest_root(self, function: Curve) -> Array:
        """Where ``function`` first reaches zero on the way down from K, or zero if never."""
        capacity = np.asarray(self.growth.capacity)
        shares = _SHARES if self.demand.slope else _SHARES[::7]  # a fixed price gives one root
        crossed = function(np.multiply.outer(shares, capacity)) <= 0
        first = crossed.argmax(axis=0)
        low, high = shares[first] * capacity, shares[np.maximum(first - 1, 0)] * capacity
        root = low + falling_root(lambda x: -function(low + x), high - low)
        return np.where(self.margin(capacity) <= 0, capacity, root * crossed.any(axis=0))
