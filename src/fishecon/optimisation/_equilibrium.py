"""Steady states of a stock in discrete time, and the feedback rule that they suggest."""

from dataclasses import dataclass

import numpy as np

from fishecon.models._dynamics import Stock
from fishecon.models._economics import Demand, ExponentialCost, Profit
from fishecon.support._numerics import Array, Real, falling_root, find_roots, require_non_negative

_YIELD = Profit(Demand(1.0))


@dataclass(frozen=True)
class SteadyState:
    """A biomass and the catch that sustains it. A closed fishery has no catch."""

    biomass: float
    catch: float


def _impatience(stock: Stock, discount_rate: float, biomass: Real) -> Array:
    """The discount rate less the biological return on a tonne left in the water."""
    recruits = stock.recruitment.slope(biomass) / (1 + discount_rate) ** stock.delay
    return 1 + discount_rate - stock.survival - recruits


def _gain(stock: Stock, profit: Profit, discount_rate: float, biomass: Real, catch: Real) -> Array:
    """What taking one more tonne gains over leaving it for good. Zero at the optimum."""
    taken = profit.marginal(biomass, catch) * _impatience(stock, discount_rate, biomass)
    return taken - stock.catch_weight * profit.stock_effect(biomass, catch)


def optimal_steady_state(stock: Stock, profit: Profit, discount_rate: float) -> SteadyState:
    """The steady state that satisfies the fundamental equation of renewable resources.

    With ``Y`` the sustainable yield at ``X``, that is
    ``profit_Y (1 + delta - s - F'(X) / (1 + delta)^delay) = d profit_X``.
    Of several solutions, this returns the largest: the one met when fishing down a new stock.
    A fishery that never pays stays closed at its unfished biomass. If depletion pays at every
    biomass, the result is a biomass of zero.
    """
    require_non_negative(discount_rate=discount_rate)
    unfished = stock.unfished_biomass
    if profit.marginal(unfished, 0.0) <= 1e-9 * profit.demand.intercept:  # or zero, to rounding
        return SteadyState(unfished, 0.0)

    def catch(biomass: Real) -> Array:
        return np.clip(stock.sustainable_yield(biomass), 0.0, profit.most_catch(biomass))

    grid = unfished * np.linspace(1e-3, 1.0, 1000) ** 2
    roots = find_roots(lambda x: _gain(stock, profit, discount_rate, x, catch(x)), grid)
    for biomass in reversed(roots):
        # Where demand caps the catch, marginal profit is zero only to rounding.
        worth_taking = profit.marginal(biomass, catch(biomass)) > -1e-9 * profit.demand.intercept
        if worth_taking and catch(biomass) > 0:
            return SteadyState(biomass, float(catch(biomass)))
    return SteadyState(0.0, 0.0)


def optimal_yield(stock: Stock, discount_rate: float = 0.0) -> SteadyState:
    """The steady state that maximises discounted catch. Without discounting, it is MSY."""
    return optimal_steady_state(stock, _YIELD, discount_rate)


def approximate_catch(stock: Stock, profit: Profit, discount_rate: float, biomass: Real) -> Array:
    """Burt's "approximately optimal" rule: the fundamental equation solved for this year's catch.

    The catch is zero where the first tonne loses money, or where the stock grows faster than the
    discount rate. It never exceeds the biomass.
    """
    require_non_negative(discount_rate=discount_rate, biomass=biomass)
    biomass = np.asarray(biomass, dtype=float)
    is_open = (profit.marginal(biomass, 0.0) > 0) & (_impatience(stock, discount_rate, biomass) > 0)
    most = np.where(is_open, np.minimum(biomass, profit.most_catch(biomass)), 0.0)
    if isinstance(profit.cost, ExponentialCost) and not profit.demand.slope:
        # The equation is then linear in the catch: Conrad (1991), equation (13).
        paying = profit.demand.intercept * profit.cost.catchability * biomass
        cost, impatience = profit.cost.unit_cost, _impatience(stock, discount_rate, biomass)
        divisor = np.where(is_open, impatience * paying + cost * stock.catch_weight, np.inf)
        catch = np.minimum(
            np.where(is_open, impatience, 0) * (paying - cost) * biomass / divisor, most
        )
    else:
        catch = falling_root(lambda y: _gain(stock, profit, discount_rate, biomass, y), most)
    # Exactly at break-even, rounding would otherwise leave the fishery open for a gram.
    return np.where(catch > 1e-12 * biomass, catch, 0.0)
