"""Random futures of a stock whose parameters are uncertain, and a rule's outcome in each."""

from dataclasses import dataclass

import numpy as np

from fishecon.models._growth import PellaTomlinson
from fishecon.models._rules import ChangeLimit, Rule, ceiling_of
from fishecon.support._numerics import TINY, Array, Real


@dataclass(frozen=True)
class Futures:
    """``X[t+1] = s X[t] - d Y[t] + z[t] F(X[t - delay])``, with paths along each last axis.

    ``F(X)`` is ``carried X`` plus Pella-Tomlinson growth, and at least a tenth of ``carried X``.
    The rule sees ``errors[t] X[t]``. A year earns ``(price - price_slope Y) Y``, less
    ``cost Y`` over the biomass halfway through the year. Without a ``cost``, it earns ``Y``.
    """

    history: Array  # (delay + 1, paths), ending with the first year
    rate: Array
    capacity: Array
    shape: Array | None  # None is logistic
    limit: Array  # the biomass below which a year counts against the rule
    shocks: Array  # (years, paths)
    errors: Array
    weights: Array  # (years,)
    survival: float = 0.0
    catch_weight: float = 1.0
    carried: float = 1.0
    most_share: float = 1.0
    price: float = 1.0
    price_slope: float = 0.0
    cost: Array | None = None
    most_parents: Array | None = None  # above this biomass, F is level
    limits: ChangeLimit | None = None
    overruns: Array | None = None  # (years, paths): the catch over its quota
    first_quota: float | None = None  # in place of the rule's


@dataclass(frozen=True)
class Outcome:
    biomass: Array  # (years, paths), after each year's catch
    catch: Array
    value: Array  # (paths,)
    quota: Array
    profit: Array


def break_even_catch(price: float, slope: float, cost: Array, span: Array) -> Array:
    """The catch at which a year's revenue only covers its cost, or zero if none does.

    ``span`` is the opening biomass plus the grown one. The catch ``Y`` is the smaller root of
    ``(price - slope Y) (span - Y) = 2 cost``.
    """
    surplus, middle = np.maximum(price * span - 2 * cost, 0.0), price + slope * span
    return 2 * surplus / (middle + np.sqrt(np.maximum(middle**2 - 4 * slope * surplus, 0.0)) + TINY)


def project(futures: Futures, rule: Rule, stops: bool = False) -> Outcome:
    """If the fleet ``stops``, it leaves uncaught what would put the year at a loss."""
    f, lag = futures, len(futures.history)

    def growth(x: Array) -> Array:
        if f.shape is None:  # unlike ``Logistic``, this takes a draw of either sign
            return f.rate * x * (1 - x / f.capacity)
        return PellaTomlinson(f.rate, f.capacity, f.shape)(x)

    biomass, catch = np.vstack([f.history, np.empty_like(f.shocks)]), np.empty_like(f.shocks)
    quota, profit = np.empty_like(catch), np.empty_like(catch)
    for year in range(len(f.weights)):
        now, parents = biomass[year + lag - 1], biomass[year]
        if f.most_parents is not None:
            parents = np.minimum(parents, f.most_parents)
        seen = now * f.errors[year]
        wanted = np.maximum(rule(seen), 0.0)
        if f.limits:
            before = quota[year - 1] if year else f.limits.last
            wanted = f.limits.apply(wanted, before, seen, year, ceiling_of(rule, seen))
        quota[year] = wanted if year or f.first_quota is None else f.first_quota
        attempted = quota[year] * (1.0 if f.overruns is None else f.overruns[year])
        taken = np.minimum(attempted, f.most_share * now)
        grown = np.maximum(f.carried * parents + growth(parents), 0.1 * f.carried * parents)
        margin: Real = 1.0
        if f.cost is not None:
            if stops:
                taken = np.minimum(
                    taken, break_even_catch(f.price, f.price_slope, f.cost, now + grown)
                )
            margin = f.price - f.price_slope * taken - 2 * f.cost / (now + grown - taken + TINY)
            margin = np.maximum(margin, 0.0) if stops else margin
        catch[year], profit[year] = taken, margin * taken
        left = f.survival * now - f.catch_weight * taken + f.shocks[year] * grown
        biomass[year + lag] = np.maximum(left, 0.0)
    return Outcome(biomass[lag:], catch, (f.weights[:, None] * profit).sum(axis=0), quota, profit)
