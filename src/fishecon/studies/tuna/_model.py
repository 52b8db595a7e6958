"""The tuna fishery, assembled from the library's models."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from fishecon.models._economics import Demand, Profit, StockCost
from fishecon.models._growth import Depensatory
from fishecon.optimisation._hjb import FeedbackPolicy, solve_hjb
from fishecon.studies._config import Tuna, TunaGrid, TunaParameters
from fishecon.support._numerics import Array, Real


@dataclass(frozen=True)
class TunaFishery:
    """Equations (2) and (10) to (13), with diffusion ``volatility * x``."""

    parameters: TunaParameters
    grid: TunaGrid
    cost: Literal["standing", "avoidable"]
    discount_rate: float
    volatility: float = 0.0

    @property
    def key(self) -> dict[str, str | float]:
        return {name: getattr(self, name) for name in ("cost", "discount_rate", "volatility")}

    @cached_property
    def growth(self) -> Depensatory:
        return Depensatory(self.parameters.r, self.parameters.K, self.parameters.k)

    @cached_property
    def profit(self) -> Profit:
        cost = StockCost(self.parameters.d, self.cost == "avoidable")
        return Profit(Demand(self.parameters.a, self.parameters.b), cost)

    def diffusion(self, biomass: Real) -> Array:
        return np.asarray(self.volatility * biomass)

    def solve(self, finer: int = 1, wider: int = 1) -> FeedbackPolicy:
        upper, points = wider * self.grid.width * self.parameters.K, finer * self.grid.points
        problem = self.growth, self.profit, self.discount_rate, self.diffusion
        return solve_hjb(*problem, upper=upper, points=points)

    @cached_property
    def policy(self) -> FeedbackPolicy:
        return self.solve()

    def paper_rule(self, biomass: Array) -> Array:
        """Equation (7): the optimum, closed wherever it would make a loss."""
        catch = self.policy.catch(np.clip(biomass, *self.policy.nodes[[0, -1]]))
        return np.where(self.profit(biomass, catch) > 0, catch, 0.0)


def cases(settings: Tuna) -> list[TunaFishery]:
    """Both readings of the cost at each discount rate, then each volatility at the base rate."""
    common, base = (settings.parameters, settings.grid), settings.base_discount_rate
    rates = sorted({*settings.discount_rates, base})
    return [
        *(TunaFishery(*common, "standing", rate) for rate in rates),
        *(TunaFishery(*common, "avoidable", rate) for rate in rates),
        *(TunaFishery(*common, "avoidable", base, s) for s in sorted({*settings.volatilities})),
    ]
