"""Compiled likelihoods of the observation and process models, and a sampler over them.

With ``G(B) = B + g(B)`` and a normal shock ``e`` for which ``exp(e)`` has mean one,

    B[t+1] + C[t] = G(B[t]) exp(e[t]),    log I = log q + log B + observation error.

A survey at a share ``tau`` of the year sees ``(1 - tau) log B[t] + tau log B[t+1]``. The
observation model has no ``e``, and the process model no observation error.
"""

import math
from typing import NamedTuple

import numpy as np

from fishecon.support._compiler import compiled
from fishecon.support._numerics import Array

OBSERVATION, PROCESS = range(2)
# As in _parameters.py, since a cache does not notice other files. A test holds them equal.
RATE, CAPACITY, EXPONENT, DEPLETION, SIGMA, RHO, USUAL_FISHING, SIGMA_FISHING, SERIES = range(9)
FAILED = 1e10
_LOG_ROOT_2PI = 0.5 * math.log(2 * math.pi)
_compiled = compiled()


class Problem(NamedTuple):
    """One stock's data, in order of year, with its priors. A precision of zero means no prior."""

    errors: int
    catch: Array
    year: Array  # the next five have an entry for each observation
    timing: Array
    series: Array
    log_value: Array
    spread: Array  # the observation's standard error, relative to its series' mean
    trend: Array  # a rough log biomass for each year, up to a constant
    prior_mean: Array
    prior_precision: Array


@_compiled
def curve_of(theta: Array) -> tuple[float, float, float]:
    """The rate, log capacity and shape of the growth curve."""
    return math.exp(theta[RATE]), theta[CAPACITY], math.expm1(theta[EXPONENT])


@_compiled
def carried(x: float, curve: tuple[float, float, float]) -> float:
    """``log G`` at ``x = log B``."""
    rate, log_capacity, shape = curve
    z = min(x - log_capacity, 30.0)
    power = math.expm1(shape * z)
    u = 1 - rate * (power / shape if abs(shape) > 1e-9 else z)
    if u > 0.1:
        return x + math.log(u)
    w = 10 * u - 1  # far above K the stock would turn negative, so this goes on as a parabola
    return x + math.log(0.1) + w - w * w / 2


@_compiled
def _observed(x: Array, theta: Array, p: Problem, i: int) -> tuple[float, float]:
    """Observation ``i``'s residual and standard deviation."""
    count, year, timing = (len(theta) - SERIES) // 2, p.year[i], p.timing[i]
    seen = x[year] + (timing * (x[year + 1] - x[year]) if timing > 0 else 0.0)
    sigma = math.exp(theta[SERIES + count + p.series[i]]) * p.spread[i]
    return p.log_value[i] - theta[SERIES + p.series[i]] - seen, sigma


@_compiled
def _observation(theta: Array, p: Problem, x: Array) -> float:
    x[0], total, curve = theta[CAPACITY] + theta[DEPLETION], 0.0, curve_of(theta)
    for t, catch in enumerate(p.catch):
        left, floor = math.exp(carried(x[t], curve)) - catch, 0.01 * catch + 1e-12
        if left < floor:  # a slope, not a cliff, leads the search back to a living stock
            total += 10 * math.log(2 - left / floor)
            left = floor / (2 - left / floor)
        x[t + 1] = math.log(left)
    for i in range(len(p.year)):
        residual, sigma = _observed(x, theta, p, i)
        total += 0.5 * (residual / sigma) ** 2 + math.log(sigma) + _LOG_ROOT_2PI
    return total


@_compiled
def _process(theta: Array, p: Problem, x: Array, noise: Array, innovations: Array) -> float:
    """Years without a biomass are projected, with shocks from ``noise``."""
    sigma, rho, curve = math.exp(theta[SIGMA]), theta[RHO], curve_of(theta)
    x[:] = np.nan
    for i in range(len(p.year)):
        x[p.year[i]] = p.log_value[i]
    total, last, memory, shock, known = 0.0, 0.0, 0.0, 0.0, True
    for t in range(p.year[0], len(p.catch)):
        expected = carried(x[t], curve) - sigma**2 / 2
        memory *= rho
        if math.isnan(x[t + 1]):
            shock = rho * shock + sigma * math.sqrt(1 - rho**2) * noise[t + 1]
            x[t + 1] = math.log(max(math.exp(expected + shock) - p.catch[t], 1e-3 * math.exp(x[t])))
            known = False
            continue
        if known:
            shock = math.log(math.exp(x[t + 1]) + p.catch[t]) - expected
            spread = sigma * math.sqrt(1 - memory**2)
            innovations[t + 1] = (shock - memory * last) / spread
            total += 0.5 * innovations[t + 1] ** 2 + math.log(spread) + _LOG_ROOT_2PI
            last, memory = shock, 1.0
        known = True
    return total


@_compiled
def penalty(theta: Array, p: Problem) -> float:
    """Minus the log of the priors on the parameters, up to a constant."""
    total = 0.0
    for i in range(len(theta)):
        total += 0.5 * p.prior_precision[i] * (theta[i] - p.prior_mean[i]) ** 2
    return total


@_compiled
def objective(theta: Array, p: Problem, work: Array) -> float:
    """Minus the log of likelihood times priors.

    ``work[0]`` gets the path of log biomass: the likeliest if ``work[1]`` is zeros, or a random
    one if it is standard normal. ``work[2]`` gets the process model's residuals.
    """
    if p.errors == OBSERVATION:
        value = _observation(theta, p, work[0])
    else:
        value = _process(theta, p, work[0], work[1], work[2])
    return value + penalty(theta, p) if value < FAILED else FAILED


@_compiled
def draw_paths(chain: Array, noise: Array, p: Problem) -> Array:
    """A random path of log biomass for each row of parameters."""
    work, paths = np.zeros((3, len(p.trend))), np.empty_like(noise)
    for n in range(len(chain)):
        for t in range(len(p.trend)):
            work[1, t] = noise[n, t]
        objective(chain[n], p, work)
        for t in range(len(p.trend)):
            paths[n, t] = work[0, t]
    return paths


@_compiled
def log_yield_share(theta: Array) -> float:
    """``log(MSY / K)``."""
    shape = math.expm1(theta[EXPONENT])
    return theta[RATE] - theta[EXPONENT] - (theta[EXPONENT] / shape if abs(shape) > 1e-9 else 1.0)


@_compiled
def value_and_gradient(
    values: Array, theta: Array, free: Array, log_yield: float, p: Problem
) -> tuple[float, Array]:
    """The objective with ``values`` in the ``free`` places of ``theta``, by central differences.

    Unless ``log_yield`` is not a number, ``K`` follows from it and the other parameters.
    """
    theta, work = theta.copy(), np.zeros((3, len(p.trend)))
    step, found = 1e-6 if p.errors == OBSERVATION else 1e-5, np.zeros(2 * len(free) + 1)
    for trial in range(len(found)):
        for i in range(len(free)):
            theta[free[i]] = values[i]
        if trial:
            theta[free[(trial - 1) // 2]] += step if trial % 2 else -step
        if not math.isnan(log_yield):
            theta[CAPACITY] = log_yield - log_yield_share(theta)
        found[trial] = objective(theta, p, work)
        if found[trial] >= FAILED:
            return FAILED, np.zeros(len(free))
    gradient = np.empty(len(free))
    for i in range(len(free)):
        gradient[i] = (found[2 * i + 1] - found[2 * i + 2]) / (2 * step)
    return found[0], gradient


@_compiled
def metropolis(
    theta: Array, p: Problem, moves: Array, luck: Array, bounds: Array, tilt: Array
) -> Array:
    """A chain of parameters. ``tilt`` adds ``tilt . theta`` to the log density."""
    work, chain = np.zeros((3, len(p.trend))), np.empty_like(moves)
    here, trial = theta.copy(), theta.copy()
    value = objective(here, p, work)
    for n in range(len(moves)):
        inside, gain = True, 0.0
        for i in range(len(here)):
            trial[i] = here[i] + moves[n, i]
            inside = inside and (moves[n, i] == 0 or bounds[0, i] <= trial[i] <= bounds[1, i])
            gain += tilt[i] * moves[n, i]
        if inside:
            other = objective(trial, p, work)
            if value - other + gain > luck[n]:
                here, trial, value = trial, here, other
        for i in range(len(here)):
            chain[n, i] = here[i]
    return chain
