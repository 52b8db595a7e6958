"""Ordinary least squares, with the exact Durbin-Watson test."""

from dataclasses import dataclass

import numpy as np

from fishecon.support._errors import InputError
from fishecon.support._numerics import Array


@dataclass(frozen=True)
class Regression:
    """A linear fit. ``r_squared`` is taken about the mean, even when there is no constant."""

    coefficients: Array
    std_errors: Array
    residuals: Array
    r_squared: float

    @property
    def degrees_of_freedom(self) -> int:
        return len(self.residuals) - len(self.coefficients)

    @property
    def adjusted_r_squared(self) -> float:
        return 1 - (1 - self.r_squared) * (len(self.residuals) - 1) / self.degrees_of_freedom

    @property
    def variance(self) -> float:
        return float(self.residuals @ self.residuals / self.degrees_of_freedom)

    @property
    def durbin_watson(self) -> float:
        return float(np.sum(np.diff(self.residuals) ** 2) / (self.residuals @ self.residuals))


def with_constant(*columns: Array) -> Array:
    """A design matrix whose first column is ones."""
    return np.column_stack([np.ones(len(columns[0])), *columns])


def ordinary_least_squares(response: Array, design: Array) -> Regression:
    """Regress ``response`` on the columns of ``design``."""
    from statsmodels.regression.linear_model import OLS  # slow to import, and not every job fits

    scale = np.linalg.norm(design, axis=0)  # biomass and its square differ by many orders
    rows, columns = design.shape
    if rows <= columns or not scale.all() or np.linalg.matrix_rank(design / scale) < columns:
        raise InputError(
            f"A regression with {columns} coefficients cannot be estimated from these {rows} "
            "rows: there are too few, or a variable does not vary."
        )
    fit = OLS(response, design / scale).fit()
    r_squared = 1 - fit.ssr / fit.centered_tss
    return Regression(fit.params / scale, fit.bse / scale, fit.resid, float(r_squared))


def durbin_watson_p_value(statistic: float, design: Array) -> float:
    """The exact ``P(DW <= statistic)`` under independent normal errors.

    ``DW <= d`` is a weighted sum of chi-squares falling below zero, and Imhof's (1961) integral
    gives that probability. The weights depend on the design.
    """
    from scipy.integrate import quad
    from scipy.linalg import null_space

    differences = np.diff(null_space(design.T), axis=0)
    weights = np.linalg.eigvalsh(differences.T @ differences) - statistic

    def integrand(u: float) -> float:
        angle = np.arctan(weights * u).sum() / 2
        return np.sin(angle) * np.exp(-np.log1p((weights * u) ** 2).sum() / 4) / u

    return float(np.clip(0.5 - quad(integrand, 0, np.inf, limit=200)[0] / np.pi, 0, 1))
