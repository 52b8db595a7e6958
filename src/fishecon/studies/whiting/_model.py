"""The whiting fishery, assembled from the library's models."""

from dataclasses import dataclass
from functools import cached_property

from fishecon._numerics import Array, Real
from fishecon.io._config import WhitingParameters
from fishecon.models._economics import Demand, ExponentialCost, Profit
from fishecon.models._growth import Power
from fishecon.models._stock import Stock
from fishecon.optimisation._equilibrium import approximate_catch, optimal_steady_state


@dataclass(frozen=True)
class WhitingFishery:
    """Equations (1) and (2), with exponential production and recruitment at its mean."""

    parameters: WhitingParameters

    @cached_property
    def stock(self) -> Stock:
        recruitment = Power(self.parameters.recruitment, 0.0)
        return Stock.from_mortality(recruitment, self.parameters.mortality)

    @cached_property
    def cost(self) -> ExponentialCost:
        return ExponentialCost(self.parameters.cost, self.parameters.catchability)

    @cached_property
    def profit(self) -> Profit:
        return Profit(Demand(self.parameters.price), self.cost)

    @property
    def discount_rate(self) -> float:
        return self.parameters.discount_rate

    def rule(self, biomass: Real) -> Array:
        """The catch that equation (8) leads to, or none where it would give negative effort."""
        return approximate_catch(self.stock, self.profit, self.discount_rate, biomass)

    def equilibrium(self) -> dict[str, float | str]:
        state = optimal_steady_state(self.stock, self.profit, self.discount_rate)
        return {
            **self._outcome(state.biomass, state.catch),
            "break_even_biomass": float(self.cost.break_even(self.parameters.price)),
        }

    def advice(self, biomass: float) -> dict[str, float | str]:
        return self._outcome(biomass, float(self.rule(biomass)))

    def _outcome(self, biomass: float, catch: float) -> dict[str, float | str]:
        return {
            "biomass": biomass,
            "effort": float(self.cost.effort(biomass, catch)),
            "catch": catch,
            "status": "open" if catch > 0 else "closed",
        }
