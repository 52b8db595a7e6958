"""The optimal steady state of a stock with ages, and the landing tax at each age that gives it."""

from dataclasses import dataclass

import numpy as np

from fishecon.models._ages import AgedStock
from fishecon.models._industry import Industry
from fishecon.support._errors import ConvergenceError
from fishecon.support._numerics import Array, derivative


@dataclass(frozen=True)
class SizeTax:
    rate: float  # of fishing, on a fully selected fish
    catch: Array  # weight, by age
    price: float
    tax: Array  # per unit of weight, by age


def size_tax(
    stock: AgedStock, industry: Industry, catchability: float, discount_rate: float
) -> SizeTax:
    """For a year-round fishery whose gear keeps its selectivity.

    The shadow prices of fish solve ``m = p dY/dN + m dN'/dN / (1 + discount_rate)``. More fishing
    on one age is worth ``p dY/dF + m dN'/dF / (1 + discount_rate)`` to society, and the tax makes
    it worth just that to a fisher. The optimum is where free entry then stops.
    """
    from scipy.optimize import brentq

    discount, each_age = 1 / (1 + discount_rate), np.eye(len(stock.weight))

    def at(rate: float) -> SizeTax:
        fishing = stock.fishing(rate)
        numbers = stock.equilibrium(fishing)
        catch = stock.catch(numbers, fishing)
        price = float(industry.demand.price(catch.sum()))

        def outcome(fish: Array, deaths: Array) -> Array:
            caught = stock.catch(fish, deaths).sum(axis=-1, keepdims=True)
            return np.hstack([price * caught, discount * stock.step(fish, deaths)])

        by_fish = derivative(lambda x: outcome(numbers + x * each_age, fishing), 0.0)
        by_fishing = derivative(
            lambda x: outcome(numbers + 0 * each_age, fishing + x * each_age), 0.0
        )
        shadow = np.linalg.solve(each_age - by_fish[:, 1:], by_fish[:, 0])
        social = by_fishing[:, 0] + by_fishing[:, 1:] @ shadow
        return SizeTax(rate, catch, price, price - social * fishing / catch)

    def profit(rate: float) -> float:
        state, effort = at(rate), rate / catchability
        return float(
            (state.price - state.tax) @ state.catch / effort - industry.effort_price(effort)
        )

    rates = np.geomspace(1e-4, 3, 25)
    yields = stock.sustainable_yield(rates)
    low = rates[0]
    for high in rates[yields > 0][np.arange(np.sum(yields > 0)) >= yields.argmax() - 2]:
        if profit(high) < 0 < profit(low):
            return at(brentq(profit, low, high, xtol=1e-13))
    raise ConvergenceError("The fishery with ages has no optimal steady state with a catch.")
