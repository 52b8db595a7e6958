"""The alternatives that the whiting paper mentions and does not solve."""

from collections.abc import Mapping

import numpy as np

from fishecon.models._catch_function import CobbDouglas, CobbDouglasCost
from fishecon.models._economics import Demand, Profit
from fishecon.models._rules import Rule, tabulated
from fishecon.studies._config import WhitingParameters
from fishecon.studies.whiting._model import WhitingFishery
from fishecon.support._numerics import Array, Real, find_roots


def second_order_rule(fishery: WhitingFishery, highest: float) -> Rule:
    """Kolberg's rule: the best catch if next year's value is quadratic about the equilibrium.

    By the envelope theorem, value has the slope ``p - c / (alpha X)`` there.
    """
    given, rest = fishery.parameters, float(fishery.equilibrium()["biomass"])
    scale = given.cost / given.catchability
    slope, curvature = given.price - scale / rest, scale / rest**2
    biomass = np.linspace(0, highest, 401)[1:]
    escapement = np.minimum(np.linspace(0, highest, 4001)[1:, None], biomass)
    gap = fishery.stock.expected(escapement, 0.0, escapement) - rest
    future = (slope * gap + curvature * gap**2 / 2) / (1 + given.discount_rate)
    best = (fishery.profit(biomass, biomass - escapement) + future).argmax(axis=0)
    catch = biomass - escapement[best, np.arange(len(biomass))]
    return tabulated(lambda _: catch, biomass)


def cobb_douglas_equilibria(
    parameters: WhitingParameters, fit: Mapping[str, float]
) -> list[tuple[float, float]]:
    """Each solution of equations (4) and (5), and what the rule multiplies a small error by."""
    stock = WhitingFishery(parameters).stock
    catch_function = CobbDouglas(np.exp(fit["ln_q"]), fit["beta"], fit["alpha"])
    profit = Profit(Demand(parameters.price), CobbDouglasCost(parameters.cost, catch_function))
    impatience = parameters.discount_rate + parameters.mortality

    def gain(biomass: Real, catch: Real) -> Array:
        saved = stock.survival * profit.stock_effect(biomass, catch)
        return impatience * profit.marginal(biomass, catch) - saved

    grid = np.linspace(0.3, 1 - 1e-9, 2000) * stock.unfished_biomass
    found = []
    for biomass in find_roots(lambda x: gain(x, stock.sustainable_yield(x)), grid):
        catch = float(stock.sustainable_yield(biomass))
        step = 1e-5 * catch
        by_biomass = gain(biomass + step, catch) - gain(biomass - step, catch)
        by_catch = gain(biomass, catch + step) - gain(biomass, catch - step)
        found.append((biomass, float(stock.survival * (1 + by_biomass / by_catch))))
    return found
