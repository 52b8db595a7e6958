"""The whiting fishery, assembled from the library's models."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishecon.models._dynamics import Stock
from fishecon.models._economics import Demand, ExponentialCost, Profit
from fishecon.models._growth import Power
from fishecon.models._rules import Rule
from fishecon.optimisation._equilibrium import approximate_catch, optimal_steady_state
from fishecon.studies._config import WhitingParameters
from fishecon.support._numerics import Array, Real, falling_root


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

    @cached_property
    def escapement(self) -> Array:
        """What the exact optimum leaves without noise: a tonne's margin now, or its survivors'."""
        given = self.parameters
        break_even = np.asarray(self.cost.break_even(given.price))

        def gain_from_waiting(above: Array) -> Array:
            left = break_even + above
            later = np.maximum(1 - break_even / self.stock.expected(left, 0.0, left), 0.0)
            return self.stock.survival * later / (1 + given.discount_rate) - above / left

        room = np.maximum(given.recruitment / given.mortality - break_even, 0.0)
        return break_even + falling_root(gain_from_waiting, room)

    def optimal_catch(self, biomass: Real) -> Array:
        return np.maximum(biomass - self.escapement, 0.0)

    def value_of(self, rule: Rule, biomass: Array) -> Array:
        """The present value of ``rule`` without noise. It is at rest well before the last year."""
        value, discount = np.array(0.0), 1 / (1 + self.discount_rate)
        years = round(25 / self.parameters.mortality)
        for year in range(years):
            catch = rule(biomass)
            weight = discount**year / (1 if year < years - 1 else 1 - discount)
            value = value + weight * self.profit(biomass, catch)
            biomass = self.stock.step(biomass, catch)
        return value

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
