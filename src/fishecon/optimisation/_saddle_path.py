"""The deterministic optimum in continuous time, from the maximum principle.

It shares no numerics with the HJB solver, and so checks it. It needs a falling demand curve and
a cost that does not depend on the catch.
"""

from dataclasses import dataclass

import numpy as np
from scipy.integrate import solve_ivp

from fishecon.models._economics import Profit
from fishecon.models._growth import Growth
from fishecon.support._errors import ConvergenceError
from fishecon.support._numerics import Array, Real, find_roots


@dataclass(frozen=True)
class SaddlePath:
    biomass: Array
    catch: Array
    steady_state: float
    moratorium: float  # not a number if the fishery never closes


def saddle_path(growth: Growth, profit: Profit, discount_rate: float, upper: float) -> SaddlePath:
    """Integrate biomass and shadow price backwards in time from the largest steady state."""
    choke, slope = profit.demand.intercept, profit.demand.slope

    def catch(price: Real) -> Array:
        return np.maximum((choke - price) / (2 * slope), 0.0)

    def price_change(biomass: Real, price: Real) -> Array:
        return (discount_rate - growth.slope(biomass)) * price - profit.stock_effect(biomass, 1.0)

    def resting_price(biomass: Real) -> Array:
        return profit.marginal(biomass, growth(biomass))

    grid = np.linspace(upper / 1000, upper, 4000)
    roots = find_roots(lambda x: price_change(x, resting_price(x)), grid)
    steady = max((root for root in roots if growth(root) > 0), default=None)
    if steady is None:
        raise ConvergenceError("There is no steady state from which to trace a saddle path.")

    def backwards(_: float, state: Array) -> list[Array]:
        return [catch(state[1]) - growth(state[0]), -price_change(*state)]

    def ends(_: float, state: Array) -> float:
        return min(choke - state[1], upper - state[0])

    ends.terminal = True  # type: ignore[attr-defined]
    branches = []
    for side in (-1e-7, 1e-7):  # backwards in time, any small displacement joins the path
        start = [steady * (1 + side), float(resting_price(steady))]
        found = solve_ivp(
            backwards, (0, 5000), start, "DOP853", events=ends, dense_output=True, rtol=1e-10
        )
        branches.append(found.sol(np.linspace(0, found.t[-1], 20_000)))
    biomass, price = np.hstack([branches[0][:, ::-1], branches[1]])
    closes = np.isclose(price[0], choke)
    return SaddlePath(biomass, catch(price), steady, float(biomass[0]) if closes else np.nan)
