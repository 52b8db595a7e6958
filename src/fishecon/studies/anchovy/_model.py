"""The anchovy fishery, assembled from the library's models."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishecon.models._dynamics import Stock
from fishecon.models._economics import Demand, ExponentialCost, Profit
from fishecon.models._growth import Power
from fishecon.optimisation._equilibrium import (
    approximate_catch,
    optimal_steady_state,
    optimal_yield,
)
from fishecon.studies._config import AnchovyPublished, Market
from fishecon.support._numerics import Array, Real, find_roots


def anchovy_stock(calibration: AnchovyPublished, biological_discount: float) -> Stock:
    """Equation (1), with power growth."""
    return Stock(Power(calibration.scale, calibration.exponent), catch_weight=biological_discount)


@dataclass(frozen=True)
class AnchovyFishery:
    calibration: AnchovyPublished
    biological_discount: float
    market: Market

    @cached_property
    def stock(self) -> Stock:
        return anchovy_stock(self.calibration, self.biological_discount)

    @cached_property
    def cost(self) -> ExponentialCost:
        return ExponentialCost(self.market.cost, self.calibration.catchability)

    @cached_property
    def profit(self) -> Profit:
        return Profit(Demand(self.market.price), self.cost)

    @property
    def discount_rate(self) -> float:
        return self.market.discount_rate

    @cached_property
    def roots(self) -> tuple[float, float]:
        """``X1``, the optimum if cost ignored the stock, and ``X2``, the break-even biomass."""
        costless = optimal_yield(self.stock, self.market.discount_rate).biomass
        return costless, float(self.cost.break_even(self.market.price))

    def rule(self, biomass: Real) -> Array:
        """Equation (13) to the right of both roots, and no catch elsewhere."""
        return approximate_catch(self.stock, self.profit, self.market.discount_rate, biomass)

    def optimum(self) -> dict[str, float | str]:
        state = optimal_steady_state(self.stock, self.profit, self.market.discount_rate)
        x1, x2 = self.roots
        return {**self._outcome(state.biomass, state.catch), "x1": x1, "x2": x2}

    def advice(self, biomass: float) -> dict[str, float | str]:
        return self._outcome(biomass, float(self.rule(biomass)))

    def wipes_out_above(self, highest: float) -> float:
        """The least biomass from which the rule leaves nothing next year, if below ``highest``."""
        grid = np.linspace(0, highest, 2000)[1:]
        return min(
            find_roots(lambda x: self.stock.expected(x, self.rule(x), x), grid), default=np.nan
        )

    def phi(self, biomass: Real) -> tuple[Array, Array]:
        """The numerator and denominator of equation (13), on every branch."""
        impatience = 1 + self.market.discount_rate - self.stock.recruitment.slope(biomass)
        revenue = self.market.price * self.calibration.catchability * biomass
        cost = self.market.cost
        return (
            impatience * (revenue - cost) * biomass,
            impatience * revenue + cost * self.biological_discount,
        )

    def intersections(self) -> list[dict[str, float | str]]:
        """Every crossing of ``phi`` with the sustainable yield ``psi``, and what it means."""

        def gap(biomass: Real) -> Array:  # cleared of the denominator, so a pole is not a root
            numerator, denominator = self.phi(biomass)
            return numerator - denominator * self.stock.sustainable_yield(biomass)

        grid = np.geomspace(1.0, 100 * max(self.stock.unfished_biomass, *self.roots), 20_000)
        found: list[dict[str, float | str]] = []
        for biomass in find_roots(gap, grid):
            catch = float(self.stock.sustainable_yield(biomass))
            if catch < 0:
                kind = "negative_catch"
            elif catch >= biomass:
                kind = "catch_exceeds_biomass"
            else:
                kind = "optimum" if self.profit.marginal(biomass, catch) > 0 else "loses_money"
            found.append({"biomass": biomass, "catch": catch, "kind": kind})
        return found

    def _outcome(self, biomass: float, catch: float) -> dict[str, float | str]:
        return {
            "biomass": biomass,
            "catch": catch,
            "effort": float(self.cost.effort(biomass, catch)),
            "net_revenue": float(self.profit(biomass, catch)),
            "status": "open" if catch > 0 else "closed",
        }
