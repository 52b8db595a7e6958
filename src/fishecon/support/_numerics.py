"""Derivatives and root finding, shared by the numerical layers."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fishecon.support._errors import ConvergenceError, InputError

Array: TypeAlias = NDArray[Any]
Real: TypeAlias = float | Array
Curve: TypeAlias = Callable[[Any], Any]

TINY = 1e-100  # stands in for zero under a logarithm or a division


def require_positive(**values: Real) -> None:
    """Refuse any named parameter that is not a finite number above zero."""
    for name, value in values.items():
        if not (np.isfinite(value) & (np.asarray(value) > 0)).all():
            raise InputError(f"{name} is {value}. It must be a finite number above zero.")


def require_non_negative(**values: Real) -> None:
    """Refuse any named parameter that is negative or not finite."""
    for name, value in values.items():
        if not np.all(np.isfinite(value) & (np.asarray(value) >= 0)):
            raise InputError(f"{name} is {value}. It must be a finite number, zero or more.")


def derivative(function: Curve, at: Real) -> Array:
    """Complex-step derivative, exact to rounding, so a model only has to state its formula."""
    step = 1e-30
    return np.imag(function(np.asarray(at, dtype=float) + step * 1j)) / step


def find_roots(function: Curve, grid: Array) -> list[float]:
    """Every root of a continuous function that ``grid`` brackets, in increasing order."""
    from scipy.optimize import brentq  # slow to import, and most callers of this module skip it

    signs = np.sign(function(grid))
    bracketed = [
        brentq(lambda x: float(function(x)), grid[i], grid[i + 1], xtol=TINY, rtol=1e-14)
        for i in np.flatnonzero(signs[:-1] * signs[1:] < 0)
    ]
    return sorted([*bracketed, *map(float, grid[signs == 0])])


def falling_root(function: Curve, upper: Array) -> Array:
    """Elementwise root of a decreasing function on ``[0, upper]``, or the end nearest to it.

    Secant steps alternate with bisection: a linear function is solved by the first step, and
    the bracket halves at least every second step.
    """
    low, high = np.zeros(np.shape(upper)), np.array(upper, dtype=float)
    at_low, at_high = function(low), function(high)
    done = (at_low <= 0) | (at_high >= 0)
    root = np.where(at_low <= 0, low, high)
    negligible = 1e-13 * np.abs(at_low)
    for step in range(200):
        if done.all():
            return root
        share = 0.5 if step % 2 else at_low / np.where(done, 1.0, at_low - at_high)
        root = np.where(done, root, low + share * (high - low))
        value = function(root)
        above = value > 0
        low, at_low = np.where(above, root, low), np.where(above, value, at_low)
        high, at_high = np.where(above, high, root), np.where(above, at_high, value)
        done = done | (np.abs(value) <= negligible) | (high - low <= 1e-14 * upper)
    raise ConvergenceError("Root finding did not converge: the function is not a number somewhere.")
