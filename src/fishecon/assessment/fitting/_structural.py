"""The error that the model makes by being only a model, as measured on real stocks.

Each draw gets a lasting error in its status and another in its MSY, and with them a new growth
curve. Its fit to the indices is unchanged, and its history stays one that the curve could give.
"""

import numpy as np
from scipy.special import ndtri

from fishecon.assessment.fitting._parameters import CAPACITY, EXPONENT, RATE, SERIES, SIGMA
from fishecon.assessment.fitting._states import States
from fishecon.models._surplus import peak_share
from fishecon.support._numerics import Array

# A fit lies about as far from the official status whether its own interval is narrow or wide,
# and further when its process error is large. benchmarks/real_stocks.py chooses the total.
TOTAL_ERROR = 0.8  # the standard deviation of log status
USUAL_PROCESS_ERROR = 0.14  # above this, the total grows in proportion, up to twice
LEAST = 0.1
YIELD_SHARE = 0.9  # the error in log MSY, as a share of that in log status
CORRELATION = 0.4  # between the two. The error in log F / F_MSY is minus their sum.

ASSUMED_PROCESS_ERROR = 0.1  # where the model has none
_MOST_STRAIN = 1.0  # the root mean square change in a draw's shocks, over its process error
_KNOWN = 0.5  # the widest prior on q or depletion that still counts as knowledge of it
_MOST_PEAK_RATE = 0.8  # a faster stock overshoots its capacity, year after year
_LOG_EXPONENTS = np.linspace(np.log(0.15), np.log(50), 2000)  # B_MSY / K from 0.11 to 0.92
_LOG_SHARES = np.log(peak_share(np.expm1(_LOG_EXPONENTS)))


def usual_error(draws: States) -> float:
    """What brings the posterior's own spread up to the total."""
    total = TOTAL_ERROR * np.clip(np.median(draws.process_sigma) / USUAL_PROCESS_ERROR, 1, 2)
    missing = total**2 - np.log(draws.status[-2]).var()
    return round(float(np.sqrt(max(missing, LEAST**2))), 2)


def even_normal(count: int, rng: np.random.Generator) -> Array:
    """Evenly spaced quantiles in a random order, which move a median less than draws would."""
    return rng.permutation(ndtri((np.arange(count) + 0.5) / count))


def with_structural_error(draws: States, spread: float, rng: np.random.Generator) -> States:
    """Wider draws, with the same median status and fishing pressure."""
    count = draws.theta.shape[1]
    status, apart = spread * even_normal(count, rng), spread * even_normal(count, rng)
    size = YIELD_SHARE * (CORRELATION * status + np.sqrt(1 - CORRELATION**2) * apart)
    # Skew, chance and the limits on a draw all move the medians. A trial measures by how much,
    # and what little is left after that is taken from every draw alike.
    medians = _medians(draws)
    rise, growth = _medians(_within_limits(draws, status, size)) - medians
    wide = _within_limits(draws, status - rise, size - (growth - rise))
    rise, growth = _medians(wide) - medians
    return _with_own_shocks(draws, _moved(wide, -rise, rise - growth))


def _with_own_shocks(before: States, after: States) -> States:
    """A curve that suits the history less well needs a larger process error to give it."""
    if before.model.errors == "observation":
        return after
    theta, sizes = after.theta.copy(), [np.nanmean(d.shocks**2, axis=0) for d in (before, after)]
    theta[SIGMA] += np.log(np.maximum(sizes[1] / sizes[0], 1)) / 2
    return States(after.model, theta, after.log_path)


def _medians(draws: States) -> Array:
    """Of log status, and of the log catch at F_MSY, which is status times MSY."""
    return np.median(np.log([draws.status[-2], draws.status[-2] * draws.peak_yield]), axis=1)


def _within_limits(draws: States, status: Array, size: Array) -> States:
    """A draw that would become impossible takes as many fifths of its errors as it can."""
    theta, path, waiting = draws.theta.copy(), draws.log_path.copy(), np.arange(len(status))
    for part in np.linspace(1, 0.2, 5):
        before = draws.chosen(waiting)
        after = _moved(before, part * status[waiting], part * size[waiting])
        kept = _is_possible(before, after)
        theta[:, waiting[kept]], path[:, waiting[kept]] = (
            after.theta[:, kept],
            after.log_path[:, kept],
        )
        waiting = waiting[~kept]
    return States(draws.model, theta, path)


def _moved(draws: States, status: Array, size: Array) -> States:
    """Log status rises by ``status``, and log MSY by ``size``.

    An index does not give the scale of biomass, so that moves and F_MSY stays. Known biomass stays,
    and F_MSY moves. K follows B_MSY, but never falls below the biomass that it held before: there
    the peak of the curve moves to the left. Where B / K is known, only the peak moves.
    """
    model, theta = draws.model, draws.theta.copy()
    known = [name for name, (_, spread) in model.priors.items() if spread <= _KNOWN]
    has_scale = any(s.absolute or f"q_{s.name}" in known for s in model.series)
    scale = (status + size) * (not has_scale)
    capacity = theta[CAPACITY] + scale - status
    held = np.minimum(theta[CAPACITY], np.nanmax(draws.log_path, axis=0)) + scale
    raised = status if set(known) & set(model.depletion_years) else np.maximum(held - capacity, 0)
    share = np.log(peak_share(draws.growth.shape)) - raised
    exponent = np.interp(share, _LOG_SHARES, _LOG_EXPONENTS)
    theta[CAPACITY], theta[EXPONENT] = (
        capacity + raised,
        np.where(raised, exponent, theta[EXPONENT]),
    )
    theta[RATE] = np.log(draws.peak_rate) + status + size - scale + theta[EXPONENT]
    theta[SERIES : SERIES + len(model.series)] -= scale
    return States(model, theta, draws.log_path + scale)


def _is_possible(before: States, after: States) -> Array:
    has_none = before.model.errors == "observation"
    sigma = ASSUMED_PROCESS_ERROR if has_none else before.process_sigma
    strain = np.sqrt(np.mean(np.nan_to_num(after.shocks - before.shocks) ** 2, axis=0)) / sigma
    return (
        (strain <= _MOST_STRAIN)
        & (after.peak_rate <= np.maximum(before.peak_rate * (1 + 1e-9), _MOST_PEAK_RATE))
        & (_hardest_harvest(after) <= np.maximum(_hardest_harvest(before), 1))
    )


def _hardest_harvest(draws: States) -> Array:
    return np.nanmax(draws.model.catch[:, None] / draws.biomass[:-1], axis=0)


def describe_error(spread: float, is_given: bool) -> str:
    if not spread:
        return (
            "The intervals and risks take the model to be true. Real stocks miss such intervals "
            "far more often than 1 time in 20 (--structural-error)."
        )
    source = "from how far such fits lie from the official status of real stocks"
    return (
        f"No stock follows this model, so the intervals and risks include a structural error of "
        f"{spread:g} in log status and {YIELD_SHARE * spread:.2g} in log MSY, "
        f"{'as you gave it' if is_given else source}. It is less in any draw that it would make "
        "impossible."
    )
