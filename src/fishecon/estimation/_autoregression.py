"""Regression with AR(1) or AR(2) errors, keeping the first observations.

statsmodels' ``GLSAR`` drops those observations, which moves the estimates in a short series.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize_scalar

from fishecon._errors import ConvergenceError
from fishecon._numerics import Array
from fishecon.estimation._regression import Regression, ordinary_least_squares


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


def profile_log_likelihood(response: Array, design: Array, rho: float) -> float:
    """The exact Gaussian log-likelihood at ``rho``, maximised over everything else."""
    y, x = _whiten(response, np.array([rho])), _whiten(design, np.array([rho]))
    innovations = y - x @ np.linalg.lstsq(x, y)[0]
    variance = np.mean(innovations**2)
    return float(np.log1p(-(rho**2)) / 2 - len(y) / 2 * (np.log(2 * np.pi * variance) + 1))


def likelihood_peaks(response: Array, design: Array) -> list[float]:
    """Every local maximum of the likelihood in ``rho``, best first.

    A lagged dependent variable can give more than one, so the whole range is scanned.
    """

    def loss(rho: float) -> float:
        return -profile_log_likelihood(response, design, rho)

    grid = np.tanh(np.linspace(-6, 6, 601))
    losses = np.array([loss(rho) for rho in grid])
    dips = np.flatnonzero((losses[1:-1] < losses[:-2]) & (losses[1:-1] <= losses[2:]))
    if not len(dips):
        raise ConvergenceError("The likelihood has no maximum with stationary errors.")
    peaks = [minimize_scalar(loss, bracket=tuple(grid[i : i + 3]), tol=1e-10).x for i in dips]
    return sorted(map(float, peaks), key=loss)


def maximum_likelihood(response: Array, design: Array) -> Autoregression:
    """Exact maximum likelihood with AR(1) errors.

    Standard errors come from the curvature in the coefficients and ``rho`` together. With a lagged
    dependent variable the two are correlated, and GLS formulas understate the errors.
    """
    from statsmodels.tools.numdiff import approx_hess3

    fit = _fit_given(response, design, np.array(likelihood_peaks(response, design)[:1]))

    def loss(theta: Array) -> float:
        innovations = _whiten(response - design @ theta[:-1], theta[-1:])
        return (
            len(response) / 2 * np.log(innovations @ innovations) - np.log1p(-(theta[-1] ** 2)) / 2
        )

    steps = 1e-3 * np.append(fit.std_errors, fit.rho_std_error)
    hessian = approx_hess3(np.append(fit.coefficients, fit.rho), loss, epsilon=steps)
    errors = np.sqrt(np.diag(np.linalg.inv(hessian)))
    return Autoregression(
        fit.coefficients, errors[:-1], fit.residuals, fit.r_squared, fit.rho, errors[-1], fit.errors
    )
