"""Nonlinear least squares from several starts, with t and profile-likelihood intervals."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from scipy.optimize import OptimizeResult, least_squares
from scipy.special import stdtrit

from fishecon._errors import ConvergenceError
from fishecon._numerics import Array

Residuals: TypeAlias = Callable[[Array], Array]

_SAME_OPTIMUM = 1e-6  # relative difference in the sum of squares
_IMPOSSIBLE = 1e50  # replaces a residual that is not a number, so that the search steps back


@dataclass(frozen=True)
class LeastSquaresFit:
    """The best of several searches. ``agreeing`` of the ``starts`` reached its sum of squares."""

    estimates: Array
    covariance: Array
    residuals: Array
    at_bound: Array
    starts: int
    agreeing: int

    @property
    def sum_of_squares(self) -> float:
        return float(self.residuals @ self.residuals)

    @property
    def degrees_of_freedom(self) -> int:
        return len(self.residuals) - len(self.estimates)

    @property
    def std_errors(self) -> Array:
        return np.sqrt(np.diag(self.covariance))

    @property
    def correlations(self) -> Array:
        return self.covariance / np.outer(self.std_errors, self.std_errors)

    @property
    def t_value(self) -> float:
        """The multiple of a standard error that gives a 95% interval."""
        return float(stdtrit(self.degrees_of_freedom, 0.975))


def _search(
    residuals: Residuals, start: Array, lower: Array, upper: Array, tolerance: float
) -> OptimizeResult:
    """One search, in units of ``start`` so that very different scales step alike."""
    scale = np.where(start == 0, 1.0, np.abs(start))

    def scaled(x: Array) -> Array:
        with np.errstate(all="ignore"):
            values = residuals(x * scale)
        return np.clip(np.nan_to_num(values, nan=_IMPOSSIBLE), -_IMPOSSIBLE, _IMPOSSIBLE)

    with np.errstate(all="ignore"):
        result = least_squares(
            scaled,
            np.clip(start, lower, upper) / scale,
            jac="3-point",
            bounds=(lower / scale, upper / scale),
            ftol=tolerance,
            xtol=tolerance,
            gtol=None,
        )
    result.x, result.jac = result.x * scale, result.jac / scale
    result.success = result.success and result.cost < _IMPOSSIBLE
    return result


def fit_least_squares(
    residuals: Residuals,
    starts: Sequence[Array],
    lower: Array | float = 0.0,
    upper: Array | float = np.inf,
) -> LeastSquaresFit:
    """Minimise the sum of squared ``residuals``, which is Gaussian maximum likelihood.

    The covariance is ``s² (J'J)⁻¹``, and is not a number if the parameters are not identified.
    """
    low, high = (np.broadcast_to(bound, len(starts[0])) for bound in (lower, upper))
    results = [_search(residuals, np.asarray(start), low, high, 1e-10) for start in starts]
    converged = [result for result in results if result.success]
    if not converged:
        raise ConvergenceError(f"Least squares converged from none of {len(starts)} starts.")
    best = _search(residuals, min(converged, key=lambda result: result.cost).x, low, high, 1e-15)
    rows, count = best.jac.shape
    norms = np.linalg.norm(best.jac, axis=0)
    covariance = np.full((count, count), np.nan)
    if rows > count and norms.all() and np.linalg.cond(best.jac / norms) < 1e7:
        unit = best.jac / norms
        inverse = np.linalg.inv(unit.T @ unit) / np.outer(norms, norms)
        covariance = inverse * 2 * best.cost / (rows - count)
    margin = 1e-6 * np.abs(starts[0])
    reached = best.cost * (1 + _SAME_OPTIMUM) + 1e-18
    return LeastSquaresFit(
        estimates=best.x,
        covariance=covariance,
        residuals=best.fun,
        at_bound=(best.x - low <= margin) | (high - best.x <= margin),
        starts=len(starts),
        agreeing=sum(result.cost <= reached for result in converged),
    )
