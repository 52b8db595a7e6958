"""Fit an observation or process model, profile its likelihood, and draw from its uncertainty."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.optimize import minimize
from scipy.special import stdtrit

from fishecon.assessment.fitting._parameters import CAPACITY, RATE, SERIES
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting.likelihood import _likelihood_kernel as kernel
from fishecon.assessment.fitting.likelihood._objective import LikelihoodModel
from fishecon.support._errors import ConvergenceError
from fishecon.support._numerics import Array

PROFILED = ("r", "K", "MSY")
SAME_OPTIMUM = 0.01  # in log-likelihood
_PROFILE_TOP = 6.0  # how far above its minimum a profile is followed
_YIELD_RANGE = 7.0  # how far a profile of log MSY is followed to each side


@dataclass(frozen=True)
class Optimum:
    value: float
    theta: Array
    converged: bool


def _minimise(
    model: LikelihoodModel,
    theta: Array,
    free: Array,
    log_yield: float = np.nan,
    rough: bool = False,
) -> Optimum:
    low, high = model.bounds[:, free]
    values, value = np.clip(theta[free], low, high), np.inf
    for _ in range(2 if rough else 6):  # a restart clears curvature learnt at a cliff
        result = minimize(
            kernel.value_and_gradient,
            values,
            (theta, free, log_yield, model.problem),
            "L-BFGS-B",
            jac=True,
            bounds=np.column_stack([low, high]),
            options={"ftol": 1e-9 if rough else 1e-14, "gtol": 1e-6, "maxcor": 25, "maxls": 40},
        )
        gain, values, value = value - result.fun, result.x, result.fun
        slope = np.abs(np.clip(values - result.jac, low, high) - values).max()
        if slope < (1e-2 if rough else 1e-4) or gain < 1e-8:
            break
    theta = theta.copy()
    theta[free] = values
    if not np.isnan(log_yield):
        theta[CAPACITY] = log_yield - kernel.log_yield_share(theta)
    level = slope < 0.1 or (not rough and _gain_left(model, theta, free) < 1e-4)
    return Optimum(float(value), theta, bool(value < kernel.FAILED and level))


def _derivatives(model: LikelihoodModel, theta: Array, free: Array) -> tuple[Array, Array]:
    """The gradient and the Hessian."""

    def slope(values: Array) -> Array:
        return kernel.value_and_gradient(values, theta, free, np.nan, model.problem)[1]

    steps = 1e-4 * np.eye(len(free))
    hessian = np.array([slope(theta[free] + s) - slope(theta[free] - s) for s in steps]) / 2e-4
    return slope(theta[free]), (hessian + hessian.T) / 2


def _gain_left(model: LikelihoodModel, theta: Array, free: Array) -> float:
    """What a Newton step would gain. With precise data, a large slope can mean very little."""
    inside = free[np.abs(model.bounds - theta).min(axis=0)[free] > 1e-8]
    if not len(inside):
        return 0.0
    gradient, hessian = _derivatives(model, theta, inside)
    curvature, directions = np.linalg.eigh(hessian)
    return float(np.sum((gradient @ directions) ** 2 / np.maximum(np.abs(curvature), 1)) / 2)


@dataclass(frozen=True)
class Profile:
    """The objective above its minimum, along one quantity. An open side ends at 0 or infinity."""

    values: Array
    excess: Array
    lower: float
    upper: float
    best: Optimum


@dataclass(frozen=True)
class ProductionFit:
    """The optimum reached from each start, best first."""

    model: LikelihoodModel
    optima: tuple[Optimum, ...]

    @property
    def best(self) -> Optimum:
        return self.optima[0]

    def states_at(self, theta: Array) -> States:
        return States(self.model, theta, self.model.evaluate(theta)[1])

    @cached_property
    def estimate(self) -> States:
        return self.states_at(self.best.theta)

    @property
    def neg_log_likelihood(self) -> float:
        return self.best.value - kernel.penalty(self.best.theta, self.model.problem)

    @property
    def at_bound(self) -> list[int]:
        distance = np.abs(self.model.bounds - self.best.theta).min(axis=0)
        return [int(place) for place in self.model.free if distance[place] < 0.01]

    @property
    def threshold(self) -> float:
        """The rise in the objective at the edge of a 95% interval: an F test, for small samples."""
        freedom = max(self.model.degrees_of_freedom, 1)
        return self.model.observations / 2 * float(np.log1p(stdtrit(freedom, 0.975) ** 2 / freedom))

    @cached_property
    def profiles(self) -> dict[str, Profile]:
        return {name: self._profile(name) for name in PROFILED}

    def _profile(self, name: str) -> Profile:
        model, best = self.model, self.best
        place, is_yield = RATE if name == "r" else CAPACITY, name == "MSY"
        centre = best.theta[place] + is_yield * kernel.log_yield_share(best.theta)
        ends = centre + np.array([-1, 1]) * _YIELD_RANGE if is_yield else model.bounds[:, place]
        free, found, edges = model.free[model.free != place], {centre: best}, []
        for side, end in zip((-1, 1), ends, strict=True):
            at, step, last, edge = centre, 0.02, best, side * np.inf
            while side * (end - at) > 0 and last.value - best.value < _PROFILE_TOP:
                ahead = end if step > abs(end - at) else at + side * step
                log_yield = ahead if is_yield else np.nan
                start = min(
                    self._moved(last.theta, place, ahead - at), key=lambda t: model.evaluate(t)[0]
                )
                found[ahead] = _minimise(model, start, free, log_yield, rough=True)
                inner, outer = (max(o.value - best.value, 0) ** 0.5 for o in (last, found[ahead]))
                if outer <= self.threshold**0.5:
                    edge = side * np.inf
                elif inner <= self.threshold**0.5:
                    edge = at + (ahead - at) * (self.threshold**0.5 - inner) / (outer - inner)
                at, step, last = ahead, min(1.5 * step, 0.8), found[ahead]
            edges.append(edge)
        unit, places = 1.0 if name == "r" else model.unit, sorted(found)
        excess = np.array([found[at].value - best.value for at in places])
        lower, upper = unit * np.exp(edges)
        lowest = min(found.values(), key=lambda optimum: optimum.value)
        return Profile(unit * np.exp(places), excess, lower, upper, lowest)

    def _moved(self, theta: Array, place: int, change: float) -> list[Array]:
        """Guesses at the next point of a profile, along the likelihood's usual ridges."""
        free = np.isin(np.arange(len(theta)), self.model.free)
        scale = np.zeros(len(theta))  # a larger stock that the indices see as the same
        scale[CAPACITY], scale[SERIES : SERIES + len(self.model.series)] = 1, -1
        alone = np.arange(len(theta)) == place
        rate = np.arange(len(theta)) == RATE
        moves = [alone, rate - scale, rate - scale / 2] if place == RATE else [alone, scale]
        return [theta + change * free * move for move in moves]

    def sample(self, draws: int, rng: np.random.Generator) -> States:
        """Draws of parameters and biomass, by adaptive Metropolis sampling.

        Where no prior says otherwise, the weight is flat in ``r`` and in ``1 / K``, so that the
        long tails towards a vast stock that never grows do not depend on where the bounds are.
        ``K`` also stays below twice the upper limit of its profile, which errs on the safe side.
        """
        model, theta, free = self.model, self.best.theta, self.model.free
        tilt = np.zeros(len(theta))
        tilt[RATE], tilt[CAPACITY] = "r" not in model.priors_used, -1 * ("K" not in model.priors)
        bounds = model.bounds.copy()
        farthest = np.log(2 * self.profiles["K"].upper / model.unit)
        bounds[1, CAPACITY] = min(bounds[1, CAPACITY], round(farthest, 6))
        root, steps = self._curvature_root(), 300 * len(free)
        thin = max(8, 2 * len(free))
        for length in (steps, steps, 2 * steps, 4 * steps, draws * thin):
            moves = np.zeros((length, len(theta)))
            # A mix of long and short moves gets round the bends of a curved ridge.
            reach = rng.choice([0.3, 1.0, 2.0], (length, 1)) * 1.6 / np.sqrt(len(free))
            moves[:, free] = reach * rng.standard_normal((length, len(free))) @ root.T
            luck = np.log1p(-rng.random(length))
            chain = kernel.metropolis(theta, model.problem, moves, luck, bounds, tilt)
            theta = chain[-1]
            root = np.linalg.cholesky(np.cov(chain[:, free].T) + 0.01 * root @ root.T)
        chain = chain[::thin].copy()
        noise = rng.standard_normal((draws, len(model.catch) + 1))
        return States(model, chain.T, kernel.draw_paths(chain, noise, model.problem).T)

    def _curvature_root(self) -> Array:
        """A square root of the inverse Hessian, made safe for flat and negative directions."""
        hessian = _derivatives(self.model, self.best.theta, self.model.free)[1]
        curvature, directions = np.linalg.eigh(hessian)
        return directions / np.sqrt(np.clip(np.abs(curvature), 1.0, 1e10)) @ directions.T


def fit_from(model: LikelihoodModel, starts: Sequence[Array]) -> ProductionFit:
    optima = sorted((_minimise(model, s, model.free) for s in starts), key=lambda o: o.value)
    if optima[0].value >= kernel.FAILED:
        raise ConvergenceError("The likelihood could not be computed from any starting value.")
    return ProductionFit(model, tuple(optima))


def fit_production(model: LikelihoodModel) -> ProductionFit:
    """Maximise likelihood times priors from several starts, and again if a profile does better."""
    fit = fit_from(model, model.starts())
    for _ in range(3):
        lowest = min((p.best for p in fit.profiles.values()), key=lambda optimum: optimum.value)
        better = _minimise(model, lowest.theta, model.free)
        if better.value > fit.best.value - SAME_OPTIMUM:
            break
        fit = replace(fit, optima=(better, *fit.optima))
    return fit
