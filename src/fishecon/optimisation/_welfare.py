"""Long-run market equilibria of a Schaefer fishery, and the welfare that each gives.

Output ``a`` is a share of maximum sustainable yield. Money per unit of catch is in units of
``1 / (q M)``, the cost of the first fish. A stock at a share ``s`` of its capacity then yields
``a = 4 s (1 - s)`` at an average cost of ``1 / s``.
"""

from dataclasses import dataclass

import numpy as np

from fishecon.models._economics import Demand
from fishecon.support._errors import InputError
from fishecon.support._numerics import Array, Real, falling_root


def average_cost(output: Real) -> Array:
    """On the larger of the two stocks that sustain ``output``."""
    return np.asarray(2 / (1 + np.sqrt(1 - output)))


def depleted_average_cost(output: Real) -> Array:
    """On the smaller stock: the backward-bending branch."""
    with np.errstate(divide="ignore"):
        return np.asarray(2 * (1 + np.sqrt(1 - output)) / np.asarray(output))


def marginal_cost(output: Real) -> Array:
    with np.errstate(divide="ignore"):
        return np.asarray(1 / np.sqrt(1 - np.asarray(output)))


@dataclass(frozen=True)
class Equilibrium:
    """``unit_cost`` is what fishers spend on a unit of catch, before any tax."""

    demand: Demand
    output: float
    unit_cost: float
    stock_share: float
    stable: bool = True

    @property
    def price(self) -> float:
        return float(self.demand.price(self.output))

    @property
    def tax(self) -> float:
        """The landing tax at which free entry gives this equilibrium."""
        gap = self.price - self.unit_cost
        return gap if gap > 1e-9 * self.price else 0.0

    @property
    def consumer_surplus(self) -> float:
        return self.demand.slope * self.output**2 / 2

    @property
    def rent(self) -> float:
        return self.tax * self.output

    @property
    def input_loss(self) -> float:
        """The cost above the least at which this output could be had."""
        excess = self.unit_cost - float(average_cost(self.output))
        return excess * self.output if excess > 1e-9 * self.unit_cost else 0.0

    @property
    def output_loss(self) -> float:
        """The loss from this output, if it were produced at the least cost."""
        best = efficient(self.demand).output
        return _net_benefit(self.demand, best) - _net_benefit(self.demand, self.output)


def _net_benefit(demand: Demand, output: float) -> float:
    return float((demand.price(output / 2) - average_cost(output)) * output)


def efficient(demand: Demand) -> Equilibrium:
    """Price equals marginal cost."""
    output = float(falling_root(lambda a: demand.price(a) - marginal_cost(a), np.array(1 - 1e-15)))
    cost = float(average_cost(output))
    return Equilibrium(demand, output, cost, 1 / cost)


def open_access(demand: Demand, cost_factor: float = 1.0) -> list[Equilibrium]:
    """Every stock at which price equals average cost, largest first. There are one to three.

    ``cost_factor`` multiplies the cost of effort, as a restriction on gear or seasons does.
    An equilibrium is stable if a slightly larger stock would be profitable, and draw in effort.
    """
    if demand.intercept <= cost_factor:
        return [Equilibrium(demand, 0.0, cost_factor, 1.0)]
    bend = 4 * demand.slope
    profit = np.polynomial.Polynomial([-cost_factor, demand.intercept, -bend, bend]).trim(1e-9)
    roots = map(complex, profit.roots())
    shares = [root.real for root in roots if abs(root.imag) < 1e-9 and 0 < root.real < 1]
    return [
        Equilibrium(demand, 4 * s * (1 - s), cost_factor / s, s, bool(profit.deriv()(s) > 0))
        for s in sorted(map(float, shares), reverse=True)
    ]


def regulated(demand: Demand, output: float) -> Equilibrium:
    """Free entry, with costs raised until the larger stock yields ``output`` at no profit."""
    price, least = float(demand.price(output)), float(average_cost(output))
    if price < least:
        raise InputError(
            f"No rise in costs can hold output at {output:g} of MSY: the price there, "
            f"{price:.3g}, is already below the least average cost, {least:.3g}."
        )
    return Equilibrium(demand, output, price, 1 / least)
