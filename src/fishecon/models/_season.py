"""A stock in continuous time, fished in seasons: ``dS/dt = g(S) - f S``.

``f`` is the fishing mortality per day while the season is open, and zero while it is closed.
Logistic growth has closed forms. Any other growth is integrated numerically.
"""

import numpy as np
from scipy.special import exprel

from fishecon.models._growth import Growth, Logistic
from fishecon.support._numerics import Array, Real

_STEP = 0.12  # rate times step length; Runge-Kutta's relative error is then about 1e-6
_STEPS = (6, 100)  # fewest and most


def _span(rate: Real, days: Real) -> Array:
    """``(exp(rate days) - 1) / rate``, which stays exact as the rate passes through zero."""
    return days * exprel(rate * days)


def fish(growth: Growth, stock: Real, mortality: Real, days: Real) -> tuple[Array, Array]:
    """The closing stock and the catch, after ``days`` from the opening ``stock``."""
    if not isinstance(growth, Logistic):
        return _integrate(growth, stock, mortality, days)
    net, crowding = growth.rate - mortality, growth.rate / growth.capacity
    squeeze = crowding * stock * _span(net, days)
    return stock * np.exp(net * days) / (1 + squeeze), mortality / crowding * np.log1p(squeeze)


def opening_stock(growth: Growth, catch: Array, mortality: Array, days: Array) -> Array:
    """The stock from which ``mortality``, which must be above zero, takes ``catch``."""
    if isinstance(growth, Logistic):
        crowding = growth.rate / growth.capacity
        span = _span(growth.rate - mortality, days)
        return np.expm1(crowding * catch / mortality) / (crowding * span)
    mean = catch / (mortality * days)
    stock = mean / exprel((growth(mean) / mean - mortality) * days)
    for _ in range(20):
        step = 1e-30  # a complex step gives Newton's method its derivative in the same pass
        caught = _integrate(growth, stock + step * 1j, mortality, days)[1]
        change = (catch - caught.real) * step / caught.imag
        stock = np.maximum(stock + change, stock / 10)
        if np.all(np.abs(change) < 1e-6 * stock):  # the next change would be its square
            return stock
    return np.full_like(stock, np.nan)


def _integrate(growth: Growth, stock: Real, mortality: Real, days: Real) -> tuple[Array, Array]:
    """Classical Runge-Kutta, on every season at once."""
    pace = np.nanmax((np.abs(growth.slope(np.asarray(stock).real)) + mortality) * days, initial=0)
    steps = int(np.clip(np.ceil(pace / _STEP), *_STEPS))
    step = days / steps
    now, exposure = np.asarray(stock), np.zeros(np.shape(stock))

    def change(level: Array) -> Array:
        return step * (growth(level) - mortality * level)

    for _ in range(steps):
        first = change(now)
        second = change(early := now + first / 2)
        third = change(late := now + second / 2)
        fourth = change(end := now + third)
        exposure = exposure + step * (now + 2 * (early + late) + end) / 6
        now = np.maximum(now + (first + 2 * (second + third) + fourth) / 6, 0)
    return now, mortality * exposure
