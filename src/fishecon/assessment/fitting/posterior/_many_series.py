"""Sample a model with many indices, in a time that grows in proportion to their number.

Joint moves stall in a hundred dimensions. So they shift the crowd of catchabilities as one, and
between them each index draws its own q and error given the path of biomass: a Gibbs step.
"""

import numpy as np

from fishecon.assessment.fitting._model import ProductionModel, tidy
from fishecon.assessment.fitting._parameters import SERIES
from fishecon.assessment.fitting.posterior._posterior_kernel import Target
from fishecon.support._numerics import Array


def directions(target: Target) -> Array:
    """For each value that the joint moves change, how a unit of it changes ``theta``."""
    each = np.eye(len(target.theta))
    return np.vstack(
        [each[target.free], *[each[target.crowd].sum(axis=0)] * bool(len(target.crowd))]
    )


def values_of(target: Target, theta: Array) -> Array:
    """What the joint moves change, for each row of ``theta``."""
    values = theta[:, target.free]
    if len(target.crowd):
        values = np.column_stack([values, theta[:, target.crowd].mean(axis=1)])
    return np.ascontiguousarray(values)


def with_values(target: Target, values: Array) -> Array:
    """The target's own ``theta``, moved to each row of ``values``."""
    return target.theta + (values - values_of(target, target.theta[None])) @ directions(target)


def rough_series(model: ProductionModel) -> Array:
    """Each series' log q and log sigma about a smooth path, by least squares: a place to start."""
    seen, years = model.seen, len(model.catch) + 1
    lengths = np.bincount(seen.series)
    counts = np.zeros((len(lengths), years))
    np.add.at(counts, (seen.series, seen.year), 1)
    centred = seen.log_value - (np.bincount(seen.series, seen.log_value) / lengths)[seen.series]
    steps = np.diff(np.eye(years), axis=0)
    normal = np.diag(counts.sum(axis=0)) - counts.T / lengths @ counts + 2 * steps.T @ steps
    path = np.linalg.lstsq(normal, np.bincount(seen.year, centred, years))[0]
    gaps = seen.log_value - path[seen.year]
    log_q = np.bincount(seen.series, gaps) / lengths
    variance = np.bincount(seen.series, (gaps - log_q[seen.series]) ** 2) / lengths
    log_q[[series.absolute for series in model.series]] = 0.0
    return tidy(np.append(log_q, np.log(variance + 0.05**2) / 2))


def redraw_series(target: Target, theta: Array, hidden: Array, rng: np.random.Generator) -> None:
    """In place, for each row: every index's q, and then every series' error."""
    p, path = target, hidden[:, :: target.stride]
    count, starts = (theta.shape[1] - SERIES) // 2, np.flatnonzero(np.diff(p.series, prepend=-1))
    sigmas, lengths = SERIES + count + np.arange(count), np.bincount(p.series)
    gaps = p.log_value - path[:, p.year]
    if p.timing.any():
        gaps -= p.timing * np.diff(path, append=0.0)[:, p.year]

    def by_series(values: Array) -> Array:
        return np.add.reduceat(values, starts, axis=1)

    def variance(log_sigma: Array) -> Array:
        return p.variance + np.exp(2 * log_sigma)[:, p.series]

    def prior_slope(places: Array) -> Array:
        return (theta @ p.prior[:, :-1].T + p.prior[:, -1]) @ p.prior[:, places]

    residuals, weights = gaps - theta[:, SERIES + p.series], 1 / variance(theta[:, sigmas])
    if p.tail:  # a t is a normal whose precision is gamma
        weights *= rng.chisquare(p.tail + 1, gaps.shape) / (p.tail + weights * residuals**2)
    own, curvature = p.crowd - SERIES, p.prior[:, p.crowd].T @ p.prior[:, p.crowd]
    # Given all else, the log catchabilities are normal. Noise in the slope makes its mode a draw.
    totals, jolt = by_series(weights)[:, own], rng.standard_normal((len(theta), len(p.prior)))
    slope = by_series(weights * residuals)[:, own] - prior_slope(p.crowd)
    slope += np.sqrt(totals) * rng.standard_normal(totals.shape) + jolt @ p.prior[:, p.crowd]
    hessian = curvature + totals[:, :, None] * np.eye(len(own))
    theta[:, p.crowd] += np.linalg.solve(hessian, slope[:, :, None])[:, :, 0]

    squares = (gaps - theta[:, SERIES + p.series]) ** 2

    def cost(log_sigma: Array) -> Array:
        spread = variance(log_sigma)
        misfit = squares / spread
        misfit = (p.tail + 1) * np.log1p(misfit / p.tail) if p.tail else misfit
        return by_series(misfit + np.log(spread)) / 2

    now, precision = cost(theta[:, sigmas]), np.sum(p.prior[:, sigmas] ** 2, axis=0)
    for reach in (1.7 / np.sqrt(lengths), 3.0 / np.sqrt(lengths)):
        step = reach * rng.standard_normal(now.shape)
        tried = cost(theta[:, sigmas] + step)
        loss = tried - now + step * (prior_slope(sigmas) + precision * step / 2)
        taken = loss < rng.exponential(size=now.shape)
        theta[:, sigmas] += taken * step
        now = np.where(taken, tried, now)
