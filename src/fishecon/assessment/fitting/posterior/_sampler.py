"""Sample the state-space posterior.

A population of particles is first tempered from a reference distribution to the posterior, which
finds every region that matters and needs no starting value. That is only a warm-up: it gives the
chains their starts and their proposal, which then stays fixed while they run.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import product

import numpy as np

from fishecon.assessment.fitting.posterior._convergence import convergence
from fishecon.assessment.fitting.posterior._many_series import (
    directions,
    redraw_series,
    values_of,
    with_values,
)
from fishecon.assessment.fitting.posterior._mixture import draw_from, fit_mixture
from fishecon.assessment.fitting.posterior._posterior_kernel import Mixture, Target, advance
from fishecon.support._errors import ConvergenceError
from fishecon.support._numerics import Array

CHAINS, MOST_R_HAT = 4, 1.01
_COMPONENTS = 3
_MOST_THINNING = 100
_SWEEP = 3  # joint moves between the Gibbs steps of many series
_NOISE_AT_ONCE = 400_000  # numbers, so that memory does not grow with the length of a run


@dataclass(frozen=True)
class Sample:
    """Draws along the first axis: every parameter, and the hidden path."""

    theta: Array
    hidden: Array
    r_hat: float = np.nan
    effective: float = np.nan


@dataclass
class Particles:
    target: Target
    reference: Mixture
    guess: Array  # of the likeliest path, as a linear function of the moved values
    rng: np.random.Generator
    theta: Array = field(init=False)
    z: Array = field(init=False)
    log_weights: Array = field(init=False)
    proposal: Mixture = field(init=False)
    reach: Array = field(default_factory=lambda: np.array([1.0, 0.7]))

    @property
    def size(self) -> int:
        """How many values the joint moves change."""
        return len(self.guess) - 1

    def keep(self, chosen: Array) -> None:
        self.theta, self.z = self.theta[chosen], self.z[chosen]

    def move(self, heat: float, steps: int, keep: int = 1, are_paths: bool = False) -> Array:
        """For each particle, ``keep`` rows of its parameters, path and likeliest path.

        If ``are_paths``, then ``z`` holds the paths themselves at first.
        """
        (count, whole), hidden, p = self.theta.shape, self.z.shape[1], self.target
        kept, scores = np.zeros((count, keep, whole + 2 * hidden)), np.zeros((count, 3))
        thin, size = steps // keep, self.size
        work: tuple = (
            *(np.empty((2, whole)), np.empty((2, len(p.year)))),
            *(np.empty((2, hidden, p.width + 2)), *np.empty((2, 2, hidden))),
            *(np.empty((2, max(size, hidden))), np.empty(hidden + 5)),
            np.empty((2, _COMPONENTS + 1, 2)),
        )
        # The priors that these moves cannot change would only cost time.
        moved = p._replace(prior=p.prior[np.abs(p.prior[:, :-1] @ directions(p).T).max(1) > 1e-9])

        def run(steps: int, rows: int, are_paths: bool) -> Array:
            part, luck = np.zeros((count, rows, kept.shape[2])), self.rng.random((count, steps, 4))
            luck[..., 0] = self.rng.chisquare(self.proposal.freedom + size, (count, steps))
            luck[..., 2:] = np.log1p(-luck[..., 2:])
            noise = self.rng.standard_normal((count, steps, size + hidden))
            state = self.theta, values_of(p, self.theta), self.z, are_paths
            aims = self.guess, self.proposal, self.reference, heat, self.reach
            advance(moved, *aims, *state, noise, luck, part, scores, work)
            return part

        if len(p.crowd) and heat == 1 and steps:
            for row, done in product(range(keep), range(0, thin, _SWEEP)):
                kept[:, row] = run(min(_SWEEP, thin - done), 1, are_paths)[:, 0]
                self.z, are_paths = kept[:, row, whole : whole + hidden].copy(), True
                redraw_series(p, self.theta, self.z, self.rng)
            run(0, 1, True)
        else:
            at_once = max(_NOISE_AT_ONCE // (count * max(thin, 1) * (size + hidden)), 1)
            for start in range(0, keep, at_once):
                rows = min(at_once, keep - start)
                kept[:, start : start + rows] = run(thin * rows, rows, are_paths and not start)
        self.log_weights = np.nan_to_num(scores[:, 0], nan=-np.inf, neginf=-np.inf)
        if steps:
            accepted = scores[:, 1:].mean(axis=0) / steps
            self.reach = np.clip(self.reach * np.exp(2 * (accepted - (0.27, 0.35))), 0.03, 1.0)
        return kept

    def learn(self, kept: Array, components: int, worth: float) -> None:
        """Refit the proposal and the guess."""
        rows = kept.reshape(-1, kept.shape[2])
        rows = rows[:: 1 + len(rows) // 2500]
        values = values_of(self.target, rows)
        self.proposal = fit_mixture(values, components, min(worth, len(rows)))
        self.guess = linear_guess(values, rows[:, -self.z.shape[1] :])

    def temper(self, count: int) -> None:
        """Bring ``count`` draws from the reference to the posterior."""
        self.theta = with_values(self.target, draw_from(self.reference, count, self.rng))
        self.z = self.rng.standard_normal((count, self.guess.shape[1]))
        self.proposal = self.reference
        kept, heat = self.move(0.5, 0), 0.0
        if np.isfinite(self.log_weights).sum() < 4 * self.size:
            raise ConvergenceError(
                "The model cannot explain these data with any likely parameters."
            )
        for _ in range(200):
            log = self.log_weights - self.log_weights.max()
            rises = (1 - heat) * np.geomspace(1e-7, 1, 60)
            weights = np.exp(rises[:, None] * log)
            worth = weights.sum(axis=1) ** 2 / (weights**2).sum(axis=1)
            best = np.flatnonzero(worth >= 0.35 * worth[0])[-1]
            heat = 1.0 if best == len(rises) - 1 else heat + rises[best]
            self.keep(chosen := resample(weights[best], self.rng))
            self.learn(kept[chosen], 2, worth[best])
            if heat == 1:
                if len(self.target.crowd):  # their own parameters have not moved until now
                    self.move(1.0, 3 * _SWEEP)
                    self.learn(self.move(1.0, _SWEEP), 2, count / 2)
                return
            kept = self.move(heat, int(np.clip(2 / self.reach[0] ** 1.5, 2, 20)))
        raise ConvergenceError("The sampler could not reach the posterior.")

    def sample_of(self, kept: Array) -> Sample:
        rows, whole = kept.reshape(-1, kept.shape[2]), self.theta.shape[1]
        return Sample(rows[:, :whole].copy(), rows[:, whole : whole + self.z.shape[1]].copy())


def resample(weights: Array, rng: np.random.Generator) -> Array:
    """Systematically: each place is chosen within one of its expected number of times."""
    count, steps = len(weights), np.cumsum(weights) / weights.sum()
    return np.minimum(np.searchsorted(steps, (np.arange(count) + rng.random()) / count), count - 1)


def linear_guess(values: Array, paths: Array) -> Array:
    """The regression of paths on parameters, with the intercept last."""
    mean = values.mean(axis=0)
    gaps = values - mean
    slopes = np.linalg.solve(gaps.T @ gaps + 0.1 * np.eye(len(mean)), gaps.T @ paths)
    return np.vstack([slopes, paths.mean(axis=0) - mean @ slopes])


def sample_roughly(particles: Particles, count: int, rounds: int = 2) -> Sample:
    """Enough for a median and a rough interval: each particle gives a draw in each round."""
    particles.temper(max(count, 12 * particles.size))
    for _ in range(2 * (rounds > 2)):  # tempering alone leaves a median a few percent out
        particles.learn(particles.move(1.0, 3, 3), _COMPONENTS, 1.5 * count)
    return particles.sample_of(particles.move(1.0, 2 * rounds, rounds))


def sample_chains(
    particles: Particles, watched: Callable[[Sample], Array], length: int, fewest: float
) -> Sample:
    """Draw for longer until the rows that are ``watched`` have converged."""
    count = max(400, 30 * particles.size)
    particles.temper(count)
    for _ in range(2):
        steps = 3 * int(np.clip(1 / particles.reach[0] ** 1.5, 1, 10))
        particles.learn(particles.move(1.0, steps, 3), _COMPONENTS, 1.5 * count)
    particles.keep(particles.rng.choice(count, CHAINS, replace=False))
    thin = int(np.clip(np.ceil(3 / particles.reach.min()), 3, 12))
    kept = particles.move(1.0, thin * length, length)
    while True:
        sample = particles.sample_of(kept)
        rows = watched(sample)
        r_hats, sizes = np.transpose([convergence(row.reshape(CHAINS, -1)) for row in rows])
        if (r_hats.max() < MOST_R_HAT and sizes.min() >= fewest) or 2 * thin > _MOST_THINNING:
            break
        particles.learn(kept, _COMPONENTS, np.median(sizes))
        thin, earlier = 2 * thin, kept[:, 1::2]  # the chains run on to twice their length
        more = length - earlier.shape[1]
        kept = np.hstack([earlier, particles.move(1.0, thin * more, more)])
    return Sample(sample.theta, sample.hidden, float(r_hats.max()), float(sizes.min()))
