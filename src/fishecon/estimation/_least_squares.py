"""Nonlinear least squares from several starts, with t and profile-likelihood intervals."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from scipy.optimize import OptimizeResult, brentq, least_squares, leastsq
from scipy.special import stdtrit

from fishecon.support._errors import ConvergenceError, InputError
from fishecon.support._numerics import Array

# Each parameter may be a column of values, and the residuals then have a row for each.
Residuals: TypeAlias = Callable[[Array], Array]

_FORWARD, _FIVE_POINT = {0: -1.0, 1: 1.0}, {-2: 1 / 12, -1: -2 / 3, 1: 2 / 3, 2: -1 / 12}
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


def _covariance(jacobian: Array, residuals: Array) -> Array:
    rows, count = jacobian.shape
    norms = np.linalg.norm(jacobian, axis=0)
    if rows <= count or not norms.all() or np.linalg.cond(jacobian / norms) > 1e7:
        return np.full((count, count), np.nan)
    unit = jacobian / norms
    inverse = np.linalg.inv(unit.T @ unit) / np.outer(norms, norms)
    return inverse * (residuals @ residuals) / (rows - count)


def _finite(residuals: Residuals, parameters: Array) -> Array:
    try:
        with np.errstate(all="ignore"):
            values = residuals(parameters)
    except InputError:  # a trial step that the model refuses
        return np.array(_IMPOSSIBLE)
    return np.where(np.abs(values) < _IMPOSSIBLE, values, _IMPOSSIBLE)


def _jacobian(
    residuals: Residuals, point: Array, moves: Array, weights: Mapping[int, float]
) -> Array:
    """Finite differences along each row of ``moves``, from one call for all the points."""
    points = point + np.multiply.outer(list(weights), moves)
    values = _finite(residuals, points.reshape(-1, len(point)).T[..., None])
    if values.ndim < 2:  # the model refuses one of them
        values = np.array(
            np.broadcast_arrays(*(_finite(residuals, p) for p in points.reshape(-1, len(point))))
        )
    changes = np.tensordot(list(weights.values()), values.reshape(*points.shape[:2], -1), axes=1)
    return changes.T / moves.sum(axis=1)


def _search(
    residuals: Residuals, start: Array, lower: Array, upper: Array, tolerance: float
) -> OptimizeResult:
    """One search, in units of ``start`` so that very different scales step alike."""
    scale = np.where(start == 0, 1.0, np.abs(start))

    zeros = np.zeros_like(_finite(residuals, np.clip(start, lower, upper)))

    def jacobian(x: Array) -> Array:
        steps = 1.5e-8 * np.maximum(np.abs(x), 1) * scale
        steps = np.where(x * scale + steps > upper, -steps, steps)
        return zeros[:, None] + _jacobian(residuals, x * scale, np.diag(steps), _FORWARD) * scale

    with np.errstate(all="ignore"):
        result = least_squares(
            lambda x: zeros + _finite(residuals, x * scale),
            np.clip(start, lower, upper) / scale,
            jac=jacobian,
            bounds=(lower / scale, upper / scale),
            ftol=tolerance,
            xtol=tolerance,
            gtol=None,
        )
    result.x, result.jac = result.x * scale, result.jac / scale
    result.success = result.success and result.cost < _IMPOSSIBLE
    return result


def _polish(residuals: Residuals, point: Array, free: Array, scale: Array) -> tuple[Array, Array]:
    """Newton's steps in the ``free`` parameters, and the Jacobian in those.

    A search that compares sums of squares stops with half of the digits, and which half depends
    on the processor. These steps use the slope alone, and end when they no longer shrink.
    """

    moves = np.diag(scale)[free]

    def jacobian(at: Array) -> Array:
        return _jacobian(residuals, at, 1e-3 * moves, _FIVE_POINT)

    def gradient(at: Array) -> Array:
        return scale[free] * (_finite(residuals, at) * jacobian(at).T).sum(axis=1)

    slope, last = gradient(point), 1e-3
    hessian = np.array([gradient(point + 1e-6 * move) - slope for move in moves]) / 1e-6
    for _ in range(10):
        step = np.linalg.lstsq(hessian.T, -slope)[0]
        if not 1e-12 < (size := np.abs(step).max()) < last:
            break
        point, last = point + step @ moves, size / 2
        slope = gradient(point)
    return point, jacobian(point)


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
    best = _search(residuals, min(converged, key=lambda result: result.cost).x, low, high, 1e-12)
    margin = 1e-6 * np.abs(starts[0])
    reached = best.cost * (1 + _SAME_OPTIMUM) + 1e-18
    at_bound = (best.x - low <= margin) | (high - best.x <= margin)
    point = np.where(at_bound, np.where(best.x - low <= margin, low, high), best.x)
    if not np.all(np.abs(_finite(residuals, point)) < _IMPOSSIBLE):  # the model refuses the bound
        point = best.x
    size = np.maximum(np.abs(point), 0.1 * np.abs(starts[0]))
    scale = np.minimum(size, 100 * np.minimum(point - low, high - point))
    if not at_bound.all():
        point, best.jac[:, ~at_bound] = _polish(residuals, point, ~at_bound, scale)
    values = _finite(residuals, point)
    return LeastSquaresFit(
        estimates=point,
        covariance=_covariance(best.jac, values),
        residuals=values,
        at_bound=at_bound,
        starts=len(starts),
        agreeing=sum(result.cost <= reached for result in converged),
    )


def evaluate_at(residuals: Residuals, parameters: Array, step: float) -> LeastSquaresFit:
    """The statistics of a fit that stopped here, by forward differences of relative ``step``."""
    values = residuals(parameters)
    changes = [residuals(parameters + move) - values for move in np.diag(step * parameters)]
    jacobian = np.transpose(changes) / (step * parameters)
    free = np.zeros(len(parameters), dtype=bool)
    return LeastSquaresFit(parameters, _covariance(jacobian, values), values, free, 0, 0)


def resample_posterior(
    residuals: Residuals, fit: LeastSquaresFit, size: int, rng: np.random.Generator
) -> Array:
    """Draws of positive parameters under flat priors, by importance resampling: a row for each.

    The posterior is proportional to ``SSR^(-n/2)``, and the proposal is a wide t distribution.
    """
    if not np.isfinite(fit.covariance).all():
        raise ConvergenceError("The parameters are not identified, so they cannot be drawn.")
    count, freedom, trials = len(fit.estimates), 4, 10 * size
    steps = rng.standard_normal((count, trials)) / np.sqrt(rng.chisquare(freedom, trials) / freedom)
    proposed = fit.estimates[:, None] + 1.3 * np.linalg.cholesky(fit.covariance) @ steps
    positive = (proposed > 0).all(axis=0)
    proposed, distance = proposed[:, positive], np.sum(steps[:, positive] ** 2, axis=0)
    squares = np.sum(_finite(residuals, proposed[..., None]) ** 2, axis=-1) / fit.sum_of_squares
    weight = squares ** (-len(fit.residuals) / 2) * (1 + distance / freedom) ** (
        (freedom + count) / 2
    )
    if weight.sum() ** 2 < 100 * (weight @ weight):
        raise ConvergenceError("The likelihood is too far from normal to draw parameters from.")
    ladder = (np.arange(size) + 0.5) / size * weight.sum()
    return proposed[:, np.searchsorted(np.cumsum(weight), ladder)]


def profile_interval(residuals: Residuals, fit: LeastSquaresFit, index: int) -> tuple[float, float]:
    """The 95% profile-likelihood interval of one parameter, when all are positive.

    It holds the values that an F test does not reject once the others are refitted. A side that
    is still open at 1,000 times the estimate, or a thousandth of it, is infinity or zero.
    """
    limit = fit.sum_of_squares * (1 + fit.t_value**2 / fit.degrees_of_freedom)
    centre, zeros = np.log(fit.estimates), np.zeros_like(fit.residuals)

    moves = np.delete(np.diag(np.full(len(centre), 1e-7)), index, axis=0)

    def of_logs(logs: Array) -> Array:
        return residuals(np.exp(logs))

    def refit(value: float, others: Array) -> tuple[float, Array]:
        def whole(x: Array) -> Array:
            return np.concatenate([x[:index], [value], x[index:]])

        with np.errstate(all="ignore"):
            others, _, found, *_ = leastsq(
                lambda x: zeros + _finite(of_logs, whole(x)),
                others,
                Dfun=lambda x: zeros[:, None] + _jacobian(of_logs, whole(x), moves, _FORWARD),
                ftol=1e-12,
                full_output=True,
            )
        return float(found["fvec"] @ found["fvec"] - limit), others

    def edge(direction: int) -> float:
        inside, others = centre[index], np.delete(centre, index)
        step = min(0.7 * fit.std_errors[index] / fit.estimates[index], 0.3)
        while abs(inside - centre[index]) < np.log(1000):
            outside = inside + direction * step
            excess, moved = refit(outside, others)
            if excess > 0:
                return brentq(lambda v, x: refit(v, x)[0], inside, outside, (others,), xtol=1e-11)
            inside, others, step = outside, moved, min(1.5 * step, 0.7)
        return direction * np.inf

    return float(np.exp(edge(-1))), float(np.exp(edge(1)))


def aicc(fit: LeastSquaresFit) -> float:
    """Akaike's criterion for small samples, counting the error variance as a parameter."""
    rows, count = len(fit.residuals), len(fit.estimates) + 1
    deviance = rows * np.log(2 * np.pi * np.e * fit.sum_of_squares / rows)
    return float(deviance + 2 * count * rows / (rows - count - 1))
