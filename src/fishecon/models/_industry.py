"""The market for a seasonal fishery's catch, and the supply of its effort."""

from dataclasses import dataclass

import numpy as np

from fishecon.models._economics import Demand
from fishecon.support._numerics import Array, Real


@dataclass(frozen=True)
class Industry:
    """Net benefit is the area under demand, less the area under the supply of effort.

    A fleet is sized for a fishing day, and costs ``idle_share`` as much on a closed one. So the
    effort paid for is ``Z = E (1 + idle_share closed / open)``, at a price of
    ``wage Z^(1 / supply_elasticity)``.
    """

    demand: Demand
    wage: Real
    supply_elasticity: float
    idle_share: float

    def paid_effort(self, effort: Real, open_days: Real, closed_days: Real) -> Array:
        return np.asarray(effort * (1 + self.idle_share * closed_days / open_days))

    def effort_price(self, paid: Real) -> Array:
        return np.asarray(self.wage * paid ** (1 / self.supply_elasticity))

    def net_benefit(self, catch: Real, paid: Real) -> Array:
        sold = np.minimum(catch, self.demand.intercept / self.demand.slope)
        cost = self.effort_price(paid) * paid / (1 + 1 / self.supply_elasticity)
        return sold * self.demand.price(sold / 2) - cost
