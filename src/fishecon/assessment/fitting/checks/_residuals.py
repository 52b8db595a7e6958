"""Residuals that are independent if the model is right, and the tests of them."""

import numpy as np
from scipy.special import chdtrc, ndtr, ndtri, stdtr

from fishecon.assessment.fitting._parameters import SERIES
from fishecon.assessment.fitting._states import States
from fishecon.support._numerics import Array

FEWEST_RESIDUALS = 8


def gaps(estimate: States) -> Array:
    """Each observation's logarithm, less the fitted one."""
    seen, path = estimate.model.seen, estimate.log_path
    later = path[np.minimum(seen.year + 1, len(path) - 1)]
    at_survey = path[seen.year] + seen.timing * (later - path[seen.year])
    return seen.log_value - estimate.theta[SERIES + seen.series] - at_survey


def by_series(estimate: States, values: Array) -> list[Array]:
    seen = estimate.model.seen
    found = np.full((len(estimate.model.series), len(estimate.log_path)), np.nan)
    found[seen.series, seen.year] = values
    return list(found)


def one_step_ahead(estimate: States) -> tuple[Array, float]:
    """Residuals and minus the log likelihood, by a Kalman filter linearised about the path.

    Residuals from the fitted path would be correlated even under the right model. The state is
    this year's and next year's departure from that path, and the shock between them.
    """
    model, seen, biomass = estimate.model, estimate.model.seen, estimate.biomass
    sigma, rho, misfit = float(estimate.process_sigma), float(estimate.rho), gaps(estimate)
    extra = np.exp(2 * estimate.theta[SERIES + len(model.series) + seen.series])
    noise = seen.error**2 + model.error_floor**2 + extra
    grown, nudged = (
        np.maximum(b + estimate.growth(b), b / 10) for b in (biomass, 1.0001 * biomass)
    )
    slopes, before = np.log(nudged / grown) / np.log(1.0001), biomass[1:] + model.catch
    depletion, spread = model.priors_used["initial_depletion"]
    mean = np.array([0.0, np.log(depletion * estimate.growth.capacity / biomass[0]), 0.0])
    covariance, found, total = np.diag([0.0, spread**2, sigma**2]), np.empty(len(misfit)), 0.0
    order = np.lexsort((seen.timing, seen.year))
    for year, rows in enumerate(
        np.split(order, np.searchsorted(seen.year[order], range(1, len(biomass))))
    ):
        gearing = offset = 0.0
        if year < len(before):
            gearing = before[year] / biomass[year + 1]
            offset = gearing * (np.log(grown[year] / before[year]) - sigma**2 / 2)
        move = np.array([[0, 1, 0], [0, gearing * slopes[year], gearing * rho], [0, 0, rho]])
        shock = sigma * np.sqrt(1 - rho**2) * np.array([0, gearing, 1])
        mean, covariance = (
            move @ mean + (0, offset, 0),
            move @ covariance @ move.T + np.outer(shock, shock),
        )
        covariance[1, 1] += ((gearing - 1) * model.catch_error) ** 2
        for i in rows:
            loading = np.array([1 - seen.timing[i], seen.timing[i], 0])
            shared, surprise = covariance @ loading, misfit[i] - loading @ mean
            variance = loading @ shared + noise[i]
            found[i] = surprise / np.sqrt(variance)
            total += (found[i] ** 2 + np.log(2 * np.pi * variance)) / 2
            mean, covariance = (
                mean + shared * surprise / variance,
                covariance - np.outer(shared, shared) / variance,
            )
    found[order[0]] = np.nan  # only the priors predict the first observation
    return found, float(total)


def residual_tests(by_year: Array) -> dict[str, float]:
    """P-values: a t test of bias, Ljung-Box on up to four lags, Shapiro-Wilk, and runs."""
    values = by_year[~np.isnan(by_year)]
    count = len(values)
    if count < FEWEST_RESIDUALS or np.ptp(values) < 1e-9:
        return dict.fromkeys(("bias", "autocorrelation", "normality", "runs"), np.nan)
    centred = np.nan_to_num(by_year - values.mean())  # a gap breaks a pair, and does not close up
    lags = np.arange(1, min(4, count // 5) + 1)
    correlations = np.array([centred[k:] @ centred[:-k] for k in lags]) / (centred @ centred)
    statistic = count * (count + 2) * np.sum(correlations**2 / (count - lags))
    return {
        "bias": float(2 * stdtr(count - 1, -abs(values.mean()) / values.std(ddof=1) * count**0.5)),
        "autocorrelation": float(chdtrc(len(lags), statistic)),
        "normality": _shapiro_wilk(np.sort(values)),
        "runs": _too_few_runs(values > 0),
    }


def _shapiro_wilk(ordered: Array) -> float:
    """Royston (1992). ``scipy.stats`` has it, but its import takes longer than a fit."""
    count = len(ordered)
    scores = ndtri((np.arange(1, count + 1) - 0.375) / (count + 0.25))
    ends = scores[-2:] / np.sqrt(scores @ scores) + [
        np.polyval(terms, count**-0.5)
        for terms in (
            (-3.582633, 5.682633, -1.752461, -0.293762, 0.042981, 0),
            (-2.706056, 4.434685, -2.071190, -0.147981, 0.221157, 0),
        )
    ]
    middle = scores[2:-2] * np.sqrt((1 - 2 * ends @ ends) / (scores[2:-2] @ scores[2:-2]))
    weights = np.concatenate([-ends[::-1], middle, ends])
    misfit = np.log(max(1 - (weights @ ordered) ** 2 / (count * ordered.var()), 1e-12))
    if count < 12:
        misfit = -np.log(0.459 * count - 2.273 - misfit)
        mean = np.polyval((-0.0006714, 0.025054, -0.39978, 0.544), count)
        log_spread = np.polyval((-0.0020322, 0.062767, -0.77857, 1.3822), count)
    else:
        mean = np.polyval((0.0038915, -0.083751, -0.31082, -1.5861), np.log(count))
        log_spread = np.polyval((0.0030302, -0.082676, -0.4803), np.log(count))
    return float(ndtr((mean - misfit) / np.exp(log_spread)))


def _too_few_runs(signs: Array) -> float:
    """Wald and Wolfowitz's test, one-sided as in Carvalho et al. (2021)."""
    count, above = len(signs), signs.sum()
    mean = 1 + 2 * above * (count - above) / count
    variance = (mean - 1) * (mean - 2) / (count - 1)
    runs = 1 + np.sum(signs[1:] != signs[:-1])
    return float(ndtr((runs - mean) / np.sqrt(variance))) if variance > 0 else 0.0
