"""Paths of a stock under a harvest rule."""

from dataclasses import dataclass

import numpy as np

from fishecon.models._dynamics import Stock
from fishecon.models._rules import Rule
from fishecon.support._errors import InputError
from fishecon.support._numerics import Array, Real, require_non_negative


@dataclass(frozen=True)
class Paths:
    """Arrays of shape ``(years, paths)``. ``biomass`` has one more year, after the last catch."""

    biomass: Array
    catch: Array


def simulate(
    stock: Stock,
    rule: Rule,
    start: Real,
    shocks: Array,
    errors: Array | None = None,
    most_share: float = 1.0,
) -> Paths:
    """Apply ``rule`` year after year.

    ``shocks`` multiply recruitment, and ``errors`` multiply the biomass that the rule sees. Both
    have shape ``(years, paths)``; passing the same draws to two rules compares them fairly.
    ``start`` is one biomass, one per path, or ``(delay + 1, paths)`` values ending with today's.
    The catch is never more than ``most_share`` of the true biomass.
    """
    require_non_negative(start=start)
    if np.ndim(shocks) != 2 or (errors is not None and np.shape(errors) != np.shape(shocks)):
        raise InputError("shocks and errors must both have the shape (years, paths).")
    years, paths = shocks.shape
    biomass = np.empty((stock.delay + 1 + years, paths))
    biomass[: stock.delay + 1] = start
    catch = np.empty((years, paths))
    for year in range(years):
        now = biomass[stock.delay + year]
        advised = rule(now if errors is None else now * errors[year])
        catch[year] = np.clip(advised, 0.0, most_share * now)
        biomass[stock.delay + year + 1] = stock.step(now, catch[year], shocks[year], biomass[year])
    return Paths(biomass[stock.delay :], catch)


def replay(stock: Stock, start: float, catches: Array) -> Array:
    """Biomass under a given series of catches, from ``start``. A collapse is final."""
    biomass = [start]
    for catch in catches:
        biomass.append(float(stock.step(biomass[-1], catch)) if biomass[-1] > 0 else 0.0)
    return np.array(biomass)


def present_value(flows: Array, discount_rate: float) -> Array:
    """The discounted sum over the first axis, with the first year undiscounted."""
    factors = (1 + discount_rate) ** -np.arange(len(flows), dtype=float)
    return np.einsum("t,t...->...", factors, flows)


def mean_and_error(values: Array) -> tuple[float, float]:
    """The mean over paths, and its Monte Carlo standard error."""
    return float(np.mean(values)), float(np.std(values, ddof=1) / np.sqrt(len(values)))


def repayment(gains: Array) -> tuple[float, int | None]:
    """From each year's discounted gain: the deepest running loss, and the year that ends it."""
    running = np.cumsum(gains)
    deepest = int(running.argmin())
    if running[deepest] >= 0:
        return 0.0, None
    repaid = np.flatnonzero(running[deepest:] >= 0)
    return float(-running[deepest]), deepest + int(repaid[0]) if len(repaid) else None
