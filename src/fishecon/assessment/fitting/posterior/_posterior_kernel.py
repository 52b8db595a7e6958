"""The compiled density of the state-space model, and Metropolis moves on it.

With ``G(B) = B + g(B)``, at least ``B / 10``, and shocks ``e`` for which ``exp(e)`` has mean one,

    B[t+1] + C[t] = G(B[t]) exp(e[t]),    log I = log q + log B + observation error.

Catch follows the stock. With ``f = log(C / B) - log F_MSY - log usual_fishing``,

    f[t] = f[t-1] - (1 - persistence) f[t-1] / sqrt(1 + f[t-1]^2) + sigma_fishing eta[t],

where eta is a Student's t. Near the usual rate that is an AR(1). The root bounds the pull from
far away, so that data can show a stock to be fished very lightly, or very hard, for decades.

The hidden path is ``log B``, with each year's catch error if there is any. It is written as
``centre + root z``: Laplace's approximation for the given parameters, and a vector ``z`` that is
then nearly standard normal. A move of the parameters keeps ``z``, and so carries the path along.
Each move is judged by the exact joint density, so the approximation only affects speed.

The density and the moves share a file because numba's cache would not notice a change in another.
"""

import math
from typing import NamedTuple

import numpy as np

from fishecon.support._compiler import compiled
from fishecon.support._numerics import Array

# As in _parameters.py, since a cache does not notice other files. A test holds them equal.
RATE, CAPACITY, EXPONENT, DEPLETION, SIGMA, RHO, USUAL_FISHING, SIGMA_FISHING, SERIES = range(9)
MOST_RHO = 0.95
FISHING_TAIL = 4.0  # the degrees of freedom of eta
_FLATTER = 0.8  # a t's curvature, beside that of its reweighted normal
_NEAR = 0.04  # a step in log biomass after which the centre is near enough
_inner = compiled(no_cpython_wrapper=True, fastmath={"contract"}, _nrt=False)


class Target(NamedTuple):
    """One stock's data and priors. The arrays from ``year`` to ``variance`` are by observation."""

    catch: Array
    log_catch: Array
    follows: Array  # by year: whether its fishing rate follows from that of the year before
    persistence: float
    year: Array
    timing: Array
    series: Array
    log_value: Array
    variance: Array  # what is known beforehand: the standard error's, and the floor's
    catch_error: float
    tail: float  # Student's degrees of freedom, or zero for normal errors
    stride: int  # hidden values a year
    width: int  # of the Hessian's band, below its diagonal
    theta: Array  # every parameter, of which the moves change the ``free`` ones
    free: Array
    crowd: Array  # the places of any catchabilities that they shift together, by their mean
    prior: Array  # minus twice the log prior is |prior . (theta, 1)|^2
    depletion: Array  # a row for each prior on log(B / K): its year, mean and standard deviation


class Mixture(NamedTuple):
    """Multivariate t distributions. ``log_heights`` has each one's weight over its determinant."""

    log_heights: Array
    means: Array
    roots: Array  # lower triangular, as are their inverses
    inverses: Array
    freedom: float


@_inner
def _fishing_cost(
    x: Array, theta: Array, p: Target, band: Array, row: Array, derive: bool
) -> float:
    """As ``_cost``, for the yearly changes in the fishing rate."""
    k, last, precision = p.stride, p.width + 1, math.exp(-2 * theta[SIGMA_FISHING])
    usual = theta[RATE] - theta[EXPONENT] + theta[USUAL_FISHING]
    total, spreads, before = 0.0, 1.0, 0.0
    for t in range(len(p.catch)):
        at = k * t
        now = p.log_catch[t] - x[at] - usual + (p.catch_error * x[at + 1] if k == 2 else 0.0)
        if p.follows[t]:
            ease = 1 / math.sqrt(1 + before**2)
            surprise = now - before + (1 - p.persistence) * before * ease
            spread = 1 + precision * surprise**2 / FISHING_TAIL
            spreads *= spread
            if spreads > 1e100:
                total, spreads = total + math.log(spreads), 1.0
            if derive:
                weight = precision * (FISHING_TAIL + 1) / FISHING_TAIL / spread
                kept = 1 - (1 - p.persistence) * ease**3
                # The surprise's derivatives, backwards from this year's last hidden value.
                row[k - 1], row[2 * k - 1] = -1.0, kept
                if k == 2:
                    row[0], row[2] = p.catch_error, -kept * p.catch_error
                for i in range(2 * k):
                    band[at + k - 1 - i, last] += weight * surprise * row[i]
                    for j in range(i, 2 * k):
                        band[at + k - 1 - i, j - i] += _FLATTER * weight * row[i] * row[j]
        before = now
    return (FISHING_TAIL + 1) / 2 * (total + math.log(spreads))


@_inner
def _cost(
    x: Array, theta: Array, weights: Array, p: Target, band: Array, row: Array, derive: bool
) -> float:
    """Minus the log density of path and data, without the terms that the path does not affect.

    If ``derive``, then ``band[i, j]`` gets the Gauss-Newton Hessian's entry ``(i, i - j)``, and
    its last column gets the gradient.
    """
    k, width, last = p.stride, p.width, p.width + 1
    rate, shape, rho = math.exp(theta[RATE]), math.expm1(theta[EXPONENT]), theta[RHO]
    variance, crowding = math.exp(2 * theta[SIGMA]), math.exp(-theta[CAPACITY])
    if derive:
        for i in range(len(x)):
            for j in range(last + 1):
                band[i, j] = 0.0
    total, now, shares, precision = 0.0, math.exp(x[0]), 1.0, 1 / variance
    for i in range(len(p.depletion)):
        at, spread = k * int(p.depletion[i, 0]), p.depletion[i, 2]
        distance = (x[at] - theta[CAPACITY] - p.depletion[i, 1]) / spread
        total += 0.5 * distance**2
        if derive:
            band[at, 0] += spread**-2
            band[at, last] += distance / spread
    earlier = earlier_slope = earlier_share = 0.0
    for t in range(len(p.catch)):
        at, catch = k * t, p.catch[t]
        if k == 2:
            catch *= math.exp(p.catch_error * x[at + 1])
            total += 0.5 * x[at + 1] ** 2
        if abs(shape) < 1e-9:
            power, room = 1.0, theta[CAPACITY] - x[at]
        else:
            power = (
                now * crowding
                if abs(shape - 1) < 1e-9
                else math.exp(shape * (x[at] - theta[CAPACITY]))
            )
            room = (1 - power) / shape
        factor, left = max(1 + rate * room, 0.1), math.exp(x[at + k])
        share = left / (left + catch)
        shock = math.log((left + catch) / (now * factor)) + variance / 2
        surprise = shock - rho * earlier
        total += 0.5 * precision * surprise**2
        shares *= share  # the change of variable, from the shock to log B
        if shares < 1e-100:
            total, shares = total - math.log(shares + 1e-300), 1.0
        if derive:
            slope, bend = 1 - rate * power / factor if factor > 0.1 else 1.0, share * (1 - share)
            band[at + k, last] += share - 1
            band[at + k, 0] += bend
            if width == 1:  # the usual case, written out for speed
                band[at, last] -= precision * surprise * slope
                band[at + 1, last] += precision * surprise * share
                band[at, 0] += precision * slope**2
                band[at + 1, 0] += precision * share**2
                band[at + 1, 1] -= precision * slope * share
            else:
                # The surprise's derivatives, backwards from next year's biomass.
                row[0], row[k], row[2 * k] = (
                    share,
                    -slope - rho * earlier_share,
                    rho * earlier_slope,
                )
                if k == 2:
                    row[1], row[3] = (
                        p.catch_error * (1 - share),
                        -rho * p.catch_error * (1 - earlier_share),
                    )
                    band[at + 1, last] += x[at + 1] + row[1]
                    band[at + 1, 0] += 1 + bend * p.catch_error**2
                    band[at + 2, 1] -= bend * p.catch_error
                reach = min(k if rho == 0 else 2 * k, at + k) + 1
                for i in range(reach):
                    band[at + k - i, last] += precision * surprise * row[i]
                    for j in range(i, reach):
                        band[at + k - i, j - i] += precision * row[i] * row[j]
            earlier_slope, earlier_share = slope, share
        if t == 0:
            precision /= 1 - rho**2
        earlier, now = shock, left
    for i in range(len(p.year)):
        at, late, weight = k * p.year[i], p.timing[i], weights[i]
        seen = x[at] + (late * (x[at + k] - x[at]) if late > 0 else 0.0)
        residual = p.log_value[i] - theta[SERIES + p.series[i]] - seen
        if p.tail > 0:
            spread = 1 + weight * residual**2 / p.tail
            total += (p.tail + 1) / 2 * math.log(spread)
            weight *= (p.tail + 1) / p.tail / spread
        else:
            total += 0.5 * weight * residual**2
        if derive:
            band[at, last] -= weight * residual * (1 - late)
            weight *= _FLATTER if p.tail > 0 else 1.0
            band[at, 0] += weight * (1 - late) ** 2
            if late > 0:
                band[at + k, last] -= weight * residual * late / (_FLATTER if p.tail > 0 else 1.0)
                band[at + k, 0] += weight * late**2
                band[at + k, k] += weight * late * (1 - late)
    return total - math.log(shares) + _fishing_cost(x, theta, p, band, row, derive)


@_inner
def _factor(band: Array, width: int) -> bool:
    """In place: the Hessian ``L D L'`` becomes ``L`` and ``1 / D``, and the gradient ``L^-1 g``."""
    for i in range(len(band)):
        if not band[i, 0] > 1e-300:
            return False
        inverse = band[i, 0] = 1 / band[i, 0]
        for j in range(min(width, len(band) - 1 - i), 0, -1):
            ratio = band[i + j, j] * inverse
            for m in range(1, j + 1):
                band[i + j, j - m] -= ratio * band[i + m, m]
            band[i + j, width + 1] -= ratio * band[i, width + 1]
            band[i + j, j] = ratio
    return True


@_inner
def _solve_back(vector: Array, band: Array, width: int) -> None:
    for i in range(len(band) - 2, -1, -1):
        for j in range(1, min(width, len(band) - 1 - i) + 1):
            vector[i] -= band[i + j, j] * vector[i + j]


@_inner
def _approximate(
    values: Array,
    guess: Array,
    p: Target,
    theta: Array,
    weights: Array,
    band: Array,
    centre: Array,
    step: Array,
) -> float:
    """Fill the arrays after ``p`` for these values of the free parameters.

    Returns every term of minus the log density of ``(values, z)`` that ``_cost`` leaves out.
    The search starts at ``guess . (values, 1)``, so the result depends on ``values`` alone.
    """
    size, count = len(centre), (len(theta) - SERIES) // 2
    for i in range(len(p.free)):
        theta[p.free[i]] = values[i]
    shift = values[-1]
    for place in p.crowd:
        shift -= theta[place] / len(p.crowd)
    for place in p.crowd:
        theta[place] += shift
    if not (abs(theta[RHO]) < MOST_RHO and abs(theta[CAPACITY]) < 30):
        return np.inf
    total = len(p.catch) * theta[SIGMA] + (len(p.catch) - 1) * math.log1p(-(theta[RHO] ** 2)) / 2
    for follows in p.follows:
        total += follows * theta[SIGMA_FISHING]
    for i in range(len(p.prior)):
        distance = p.prior[i, len(theta)]
        for j in range(len(theta)):
            distance += p.prior[i, j] * theta[j]
        total += 0.5 * distance**2
    product, extra = 1.0, 0.0
    for i in range(len(weights)):
        if i == 0 or p.series[i] != p.series[i - 1]:
            extra = math.exp(2 * theta[SERIES + count + p.series[i]])
        weights[i] = 1 / (p.variance[i] + extra)
        product *= weights[i]
        if not 1e-100 < product < 1e100:
            total, product = total - math.log(product) / 2, 1.0
    for i in range(size):
        centre[i] = guess[len(values), i]
    for j in range(len(values)):
        for i in range(size):
            centre[i] += guess[j, i] * values[j]
    best, length = np.inf, 1.0
    for _ in range(40):
        cost = _cost(centre, theta, weights, p, band, step[size:], True)
        if not cost < best + 0.5:  # the last step overshot
            if best == np.inf:
                return np.inf
            length /= 2
            for i in range(size):
                centre[i] += length * step[i]
            continue
        if not _factor(band, p.width):
            return np.inf
        for i in range(size):
            step[i] = band[i, p.width + 1] * band[i, 0]
        _solve_back(step, band, p.width)
        longest = 1e-300
        for i in range(size):
            longest = max(longest, abs(step[i]))
        length = min(1.0, 1 / longest)
        for i in range(size):
            centre[i] -= length * step[i]
        if longest < _NEAR or best - cost < 0.02 or _ >= 30:
            for i in range(size):
                product *= band[i, 0]
                band[i, 0] = math.sqrt(band[i, 0])
                if not 1e-100 < product < 1e100:
                    total, product = total - math.log(product) / 2, 1.0
            return total - math.log(product) / 2
        best = cost
    return np.inf


@_inner
def _misfit(
    z: Array, x: Array, theta: Array, weights: Array, band: Array, centre: Array, p: Target
) -> float:
    """Fill the path ``x``, and return its cost less that of a standard normal ``z``."""
    squares = 0.0
    for i in range(len(z)):
        x[i] = z[i] * band[i, 0]
        squares += z[i] ** 2
    _solve_back(x, band, p.width)
    for i in range(len(z)):
        x[i] += centre[i]
    return _cost(x, theta, weights, p, band, x, False) - squares / 2


@_inner
def _standardise(x: Array, band: Array, centre: Array, width: int) -> None:
    """In place: a path becomes the ``z`` from which ``_misfit`` would make it."""
    for i in range(len(x)):
        x[i] -= centre[i]
        for j in range(1, min(width, len(x) - 1 - i) + 1):
            x[i] += band[i + j, j] * (x[i + j] - centre[i + j])
        x[i] /= band[i, 0]


@_inner
def _log_density(values: Array, mixture: Mixture, parts: Array) -> float:
    """Up to a constant. ``parts`` gets each component's share, and its squared distance."""
    size, top = len(values), -np.inf
    for c in range(len(mixture.means)):
        squares = 0.0
        for i in range(size):
            distance = 0.0
            for j in range(i + 1):
                distance += mixture.inverses[c, i, j] * (values[j] - mixture.means[c, j])
            squares += distance**2
        fall = (mixture.freedom + size) / 2 * math.log1p(squares / mixture.freedom)
        parts[c, 0], parts[c, 1] = mixture.log_heights[c] - fall, squares
        top = max(top, parts[c, 0])
    total = 0.0
    for c in range(len(mixture.means)):
        parts[c, 0] = math.exp(parts[c, 0] - top)
        total += parts[c, 0]
    for c in range(len(mixture.means)):
        parts[c, 0] /= total
    return top + math.log(total)


@compiled(fastmath={"contract"}, _nrt=False)
def advance(
    p: Target,
    guess: Array,
    proposal: Mixture,
    reference: Mixture,
    heat: float,
    reach: Array,
    parameters: Array,
    values: Array,
    z: Array,
    are_paths: bool,
    noise: Array,
    luck: Array,
    kept: Array,
    scores: Array,
    work: tuple[Array, Array, Array, Array, Array, Array, Array, Array],
) -> None:
    """Move each row of ``values`` and ``z`` on ``posterior^heat reference^(1 - heat)``.

    ``parameters`` has each row's whole ``theta``, and is kept in step with its ``values``. If
    ``are_paths``, then ``z`` holds the paths themselves at first.

    Both moves are of the Crank-Nicolson kind, which leaves a given density unchanged and so is
    accepted as far as the target resembles it (Cotter et al. 2013). For the parameters, that is
    the ``proposal``, and for ``z`` the standard normal. ``reach`` has their two step sizes, at
    most one. ``noise`` is standard normal, and ``luck`` has for each step a chi-squared draw,
    a uniform one, and the logarithms of two more.

    ``kept`` gets evenly spaced parameters and paths, and ``scores`` each row's log posterior
    over reference, and how many moves of each kind it made.
    """
    thetas, weights, bands, centres, paths, trials, step, parts = work
    whole, size, hidden, steps = len(p.theta), values.shape[1], z.shape[1], noise.shape[1]
    trial, shaken, thin = trials[0, :size], trials[1, :hidden], max(steps // kept.shape[1], 1)
    for n in range(len(values)):
        here, own, now, shown = values[n], z[n], 0, 0
        fixed = misfit = proposed = referred = np.inf
        for i in range(whole):
            thetas[0, i] = thetas[1, i] = parameters[n, i]
        for s in range(-1, steps):
            other = 1 - now
            for i in range(size):
                trial[i] = here[i]
            if s >= 0:
                c, share = 0, parts[now, 0, 0]
                while share < luck[n, s, 1] and c + 1 < len(proposal.means):
                    c += 1
                    share += parts[now, c, 0]
                length = reach[0] * (0.5 if s % 6 == 5 else 1.0)  # short ones escape the tails
                scale = length * math.sqrt((proposal.freedom + parts[now, c, 1]) / luck[n, s, 0])
                for i in range(size):
                    mean = proposal.means[c, i]
                    trial[i] = mean + math.sqrt(1 - length**2) * (here[i] - mean)
                    for j in range(i + 1):
                        trial[i] += scale * proposal.roots[c, i, j] * noise[n, s, j]
            theta, weight, band, centre = (
                thetas[other],
                weights[other],
                bands[other],
                centres[other],
            )
            new_fixed = new_misfit = _approximate(
                trial, guess, p, theta, weight, band, centre, step
            )
            if new_fixed < np.inf:
                if s < 0 and are_paths:
                    _standardise(own, band, centre, p.width)
                new_misfit = _misfit(own, paths[1 - shown], theta, weight, band, centre, p)
            new_referred = _log_density(trial, reference, parts[other]) if heat < 1 else 0.0
            new_proposed = _log_density(trial, proposal, parts[other])
            gain = heat * (fixed + misfit - new_fixed - new_misfit) + proposed - new_proposed
            if s < 0 or gain + (1 - heat) * (new_referred - referred) > luck[n, s, 2]:
                fixed, misfit, proposed, referred = (
                    new_fixed,
                    new_misfit,
                    new_proposed,
                    new_referred,
                )
                misfit = misfit if misfit < np.inf else np.inf  # and not NaN
                now, shown = other, 1 - shown
                scores[n, 1] += s >= 0
                for i in range(size):
                    here[i] = trial[i]
            if s >= 0 and fixed < np.inf:
                length = reach[1] * (0.4 if s % 3 == 1 else 1.0)
                for i in range(hidden):
                    shaken[i] = math.sqrt(1 - length**2) * own[i] + length * noise[n, s, size + i]
                new_misfit = _misfit(
                    shaken, paths[1 - shown], thetas[now], weights[now], bands[now], centres[now], p
                )
                if heat * (misfit - new_misfit) > luck[n, s, 3]:
                    misfit, shown = new_misfit, 1 - shown
                    scores[n, 2] += 1
                    for i in range(hidden):
                        own[i] = shaken[i]
            if (s + 1) % thin == 0:
                place = max((s + 1) // thin - 1, 0)
                for i in range(whole):
                    kept[n, place, i] = thetas[now, i]
                for i in range(hidden):
                    kept[n, place, whole + i] = paths[shown, i]
                    kept[n, place, whole + hidden + i] = centres[now, i]
        for i in range(whole):
            parameters[n, i] = thetas[now, i]
        scores[n, 0] = -fixed - misfit - _log_density(here, reference, parts[0])
