"""The error that the model makes by being only a model, as measured on real stocks."""

import numpy as np
from scipy.special import ndtri

from fishecon._numerics import Array
from fishecon.assessment.fitting._parameters import CAPACITY, RATE, SERIES
from fishecon.assessment.fitting._states import States

# A fit lies about as far from the official status whether its own interval is narrow or wide,
# and further when its process error is large. benchmarks/real_stocks.py chooses the total.
TOTAL_ERROR = 0.5  # the standard deviation of log status
USUAL_PROCESS_ERROR = 0.14  # above this, the total grows in proportion, up to twice
LEAST = 0.1
YIELD_SHARE = 0.5  # the error in log MSY, as a share of that in log status


def usual_error(draws: States) -> float:
    """What brings the posterior's own spread up to the total."""
    total = TOTAL_ERROR * np.clip(np.median(draws.process_sigma) / USUAL_PROCESS_ERROR, 1, 2)
    missing = total**2 - np.log(draws.status[-2]).var()
    return round(float(np.sqrt(max(missing, LEAST**2))), 2)


def _normal(count: int, rng: np.random.Generator) -> Array:
    """Evenly spaced quantiles in a random order, which move a median less than draws would."""
    return rng.permutation(ndtri((np.arange(count) + 0.5) / count))


def with_structural_error(draws: States, spread: float, rng: np.random.Generator) -> States:
    """Each draw's status and MSY are off by lasting factors. Its fit to the data is unchanged."""
    model, theta, count = draws.model, draws.theta.copy(), draws.theta.shape[1]
    status, size = spread * _normal(count, rng), YIELD_SHARE * spread * _normal(count, rng)
    if any(series.absolute for series in model.series):  # biomass is known, so the curve moves
        theta[CAPACITY] -= status
        theta[RATE] += status + size
        return States(model, theta, draws.log_path)
    theta[CAPACITY] += size
    theta[SERIES : SERIES + len(model.series)] -= status + size
    return States(model, theta, draws.log_path + status + size)
