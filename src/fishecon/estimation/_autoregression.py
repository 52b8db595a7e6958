"""Regression with AR(1) or AR(2) errors, keeping the first observations.

statsmodels' ``GLSAR`` drops those observations, which moves the estimates in a short series.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from fishecon.estimation._regression import Regression, ordinary_least_squares
from fishecon.support._errors import ConvergenceError
from fishecon.support._numerics import Array, Real, derivative, find_roots

_RHOS = np.tanh(np.linspace(-6, 6, 601))


@dataclass(frozen=True)
class Autoregression(Regression):
    """A fit whose ``residuals`` are the innovations, and whose ``errors`` are autocorrelated."""

    rho: Array
    rho_std_error: float
    errors: Array


def _whiten(values: Array, rho: Array) -> Array:
    """Turn a stationary AR(1) or AR(2) series into independent terms of equal variance."""
    first, second = (*rho, 0.0)[:2]
    if abs(second) >= 1 or abs(first) >= 1 - second:
        raise ConvergenceError(
            f"The errors are not stationary (rho = {np.round(rho, 3)}), so the autoregressive "
            "correction does not apply to these data."
        )
    correlation = first / (1 - second)
    scale = np.sqrt(1 - second**2)
    return np.concatenate(
        [
            scale * np.sqrt(1 - correlation**2) * values[:1],
            scale * (values[1:2] - correlation * values[:1]),
            values[2:] - first * values[1:-1] - second * values[:-2],
        ]
    )


def _fit_given(response: Array, design: Array, rho: Array) -> Autoregression:
    fit = ordinary_least_squares(_whiten(response, rho), _whiten(design, rho))
    total = np.sum((response - response.mean()) ** 2)
    return Autoregression(
        coefficients=fit.coefficients,
        std_errors=fit.std_errors,
        residuals=fit.residuals,
        r_squared=float(1 - fit.residuals @ fit.residuals / total),
        rho=rho,
        rho_std_error=float(np.sqrt((1 - rho[-1] ** 2) / len(response))),
        errors=response - design @ fit.coefficients,
    )


def prais_winsten(
    response: Array, design: Array, order: int = 1, tolerance: float = 1e-10
) -> Autoregression:
    """Alternate GLS with a regression of the errors on their lags.

    Stops when no ``rho`` moves by more than ``tolerance``.
    """
    fit = _fit_given(response, design, np.zeros(order))
    for _ in range(2000):
        lags = np.column_stack([fit.errors[order - k : -k] for k in range(1, order + 1)])
        previous, rho = fit.rho, np.linalg.lstsq(lags, fit.errors[order:])[0]
        fit = _fit_given(response, design, rho)
        if np.abs(rho - previous).max() < tolerance:
            return fit
    raise ConvergenceError("The Prais-Winsten iteration did not settle in 2,000 steps.")


def _cross_products(response: Array, design: Array, rho: Real) -> Array:
    """Of the design and the response together, whitened with each AR(1) ``rho``."""
    columns, each = np.column_stack([design, response]), np.asarray(rho)[..., None, None]
    lagged = columns[1:].T @ columns[:-1]
    inner = columns[1:-1].T @ columns[1:-1]
    return columns.T @ columns - each * (lagged + lagged.T) + each**2 * inner


def _generalised(response: Array, design: Array, rho: Real) -> tuple[Array, Array, Array]:
    """The GLS coefficients, their precision, and the sum of squares, at each ``rho``."""
    start = np.linalg.lstsq(design, response)[0]  # taken out first, so that nothing cancels
    products = _cross_products(response - design @ start, design, rho)
    precision, moments = products[..., :-1, :-1], products[..., :-1, -1]
    change = np.linalg.solve(precision, moments[..., None])[..., 0]
    return start + change, precision, products[..., -1, -1] - np.sum(change * moments, axis=-1)


def profile_log_likelihood(response: Array, design: Array, rho: Real) -> Array:
    """The exact Gaussian log-likelihood at ``rho``, maximised over everything else."""
    count = len(response)
    variance = _generalised(response, design, rho)[2] / count
    return np.log(1 - np.square(rho)) / 2 - count / 2 * (np.log(2 * np.pi * variance) + 1)


def likelihood_peaks(response: Array, design: Array) -> list[float]:
    """Every local maximum of the likelihood in ``rho``, best first.

    A lagged dependent variable can give more than one, so the whole range is scanned. A root of
    the slope is exact to rounding, where a search on values finds only half of the digits.
    """
    likelihood = partial(profile_log_likelihood, response, design)
    slope = partial(derivative, likelihood)
    peaks = [rho for rho in find_roots(slope, _RHOS) if slope(rho - 1e-8) > slope(rho + 1e-8)]
    if not peaks:
        raise ConvergenceError("The likelihood has no maximum with stationary errors.")
    return sorted(peaks, key=lambda rho: -likelihood(rho))


def greatest_log_likelihood(response: Array, design: Array) -> float:
    return float(profile_log_likelihood(response, design, likelihood_peaks(response, design)[0]))


@dataclass(frozen=True)
class Posterior:
    """Draws, along each last axis."""

    coefficients: Array
    rho: Array
    variance: Array  # of an innovation
    last_error: Array


def posterior_draws(
    response: Array, design: Array, size: int, rng: np.random.Generator
) -> Posterior:
    """Independent draws with AR(1) errors, under flat priors and one of 1 / sigma.

    ``rho`` comes from its marginal posterior on a grid. Given it, the rest is ordinary regression.
    Unlike normal draws, these follow a skewed likelihood.
    """
    grid, freedom = np.linspace(-1, 1, 801)[1::2], len(response) - design.shape[1]
    centre, precision, squares = _generalised(response, design, grid)
    log_weight = np.log1p(-(grid**2)) - np.linalg.slogdet(precision)[1] - freedom * np.log(squares)
    weight = np.exp((log_weight - log_weight.max()) / 2)
    cell = rng.choice(len(grid), size, p=weight / weight.sum())
    variance = squares[cell] / rng.chisquare(freedom, size)
    roots = np.linalg.cholesky(np.linalg.inv(precision))[cell]
    noise = np.einsum("dij,dj->id", roots, rng.standard_normal((size, design.shape[1])))
    coefficients = centre[cell].T + np.sqrt(variance) * noise
    return Posterior(coefficients, grid[cell], variance, response[-1] - design[-1] @ coefficients)


def maximum_likelihood(response: Array, design: Array) -> Autoregression:
    """Exact maximum likelihood with AR(1) errors.

    Standard errors come from the curvature in the coefficients and ``rho`` together. With a lagged
    dependent variable the two are correlated, and GLS formulas understate the errors.
    """
    from statsmodels.tools.numdiff import approx_fprime, approx_fprime_cs

    fit = _fit_given(response, design, np.array(likelihood_peaks(response, design)[:1]))

    def loss(theta: Array) -> Array:
        rho, errors = theta[-1], response - design @ theta[:-1]
        squares = (1 - rho**2) * errors[0] ** 2 + np.sum((errors[1:] - rho * errors[:-1]) ** 2)
        return len(response) / 2 * np.log(squares) - np.log(1 - rho**2) / 2

    steps = 1e-4 * np.append(fit.std_errors, fit.rho_std_error)
    gradient = partial(approx_fprime_cs, f=loss)
    hessian = approx_fprime(np.append(fit.coefficients, fit.rho), gradient, steps, centered=True)
    errors = np.sqrt(np.diag(np.linalg.inv(hessian)))
    return Autoregression(
        fit.coefficients, errors[:-1], fit.residuals, fit.r_squared, fit.rho, errors[-1], fit.errors
    )
