"""Sample the state-space posterior.

A population of particles is first tempered from a reference distribution to the posterior, which
finds every region that matters and needs no starting value. That is only a warm-up: it gives the
chains their starts and their proposal, which then stays fixed while they run.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from fishecon._errors import ConvergenceError
from fishecon._numerics import Array
from fishecon.assessment.fitting.posterior._convergence import convergence
from fishecon.assessment.fitting.posterior._mixture import draw_from, fit_mixture
from fishecon.assessment.fitting.posterior._posterior_kernel import Mixture, Target, advance

CHAINS, MOST_R_HAT = 4, 1.01
_COMPONENTS = 3
_MOST_THINNING = 100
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
    guess: Array  # of the likeliest path, as a linear function of the free parameters
    rng: np.random.Generator
    values: Array = field(init=False)
    z: Array = field(init=False)
    log_weights: Array = field(init=False)
    proposal: Mixture = field(init=False)
    reach: Array = field(default_factory=lambda: np.array([1.0, 0.7]))

    def move(self, heat: float, steps: int, keep: int = 1, adapt: bool = True) -> Array:
        """For each particle, ``keep`` rows of its parameters, path and likeliest path."""
        (count, size), hidden, p = self.values.shape, self.z.shape[1], self.target
        kept, scores = np.zeros((count, keep, size + 2 * hidden)), np.zeros((count, 3))
        thin = steps // keep
        work: tuple = (
            *(np.array([p.theta] * 2), np.empty((2, len(p.year)))),
            *(np.empty((2, hidden, p.width + 2)), *np.empty((2, 2, hidden))),
            *(
                np.empty((2, max(size, hidden))),
                np.empty(hidden + 5),
                np.empty((2, _COMPONENTS + 1, 2)),
            ),
        )
        at_once = max(_NOISE_AT_ONCE // (count * max(thin, 1) * (size + hidden)), 1)
        for start in range(0, keep, at_once):
            part = np.zeros((count, min(at_once, keep - start), kept.shape[2]))
            shape = count, thin * part.shape[1]
            luck = self.rng.random((*shape, 4))
            luck[..., 0] = self.rng.chisquare(self.proposal.freedom + size, shape)
            luck[..., 2:] = np.log1p(-luck[..., 2:])
            noise = self.rng.standard_normal((*shape, size + hidden))
            state = self.reach, self.values, self.z, noise, luck, part, scores, work
            advance(p, self.guess, self.proposal, self.reference, heat, *state)
            kept[:, start : start + at_once] = part
        self.log_weights = np.nan_to_num(scores[:, 0], nan=-np.inf, neginf=-np.inf)
        if steps and adapt:
            accepted = scores[:, 1:].mean(axis=0) / steps
            self.reach = np.clip(self.reach * np.exp(2 * (accepted - (0.27, 0.35))), 0.03, 1.0)
        return kept

    def learn(self, kept: Array, components: int, worth: float) -> None:
        """Refit the proposal and the guess."""
        size, rows = self.values.shape[1], kept.reshape(-1, kept.shape[2])
        rows = rows[:: 1 + len(rows) // 2500]
        self.proposal = fit_mixture(rows[:, :size], components, min(worth, len(rows)))
        self.guess = linear_guess(rows[:, :size], rows[:, -self.z.shape[1] :])

    def temper(self, count: int) -> None:
        """Bring ``count`` draws from the reference to the posterior."""
        self.values, self.proposal = draw_from(self.reference, count, self.rng), self.reference
        self.z = self.rng.standard_normal((count, self.guess.shape[1]))
        kept, heat, size = self.move(0.5, 0), 0.0, self.values.shape[1]
        if np.isfinite(self.log_weights).sum() < 4 * size:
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
            chosen = resample(weights[best], self.rng)
            self.values, self.z = self.values[chosen], self.z[chosen]
            self.learn(kept[chosen], 2, worth[best])
            if heat == 1:
                return
            kept = self.move(heat, int(np.clip(2 / self.reach[0] ** 1.5, 2, 20)))
        raise ConvergenceError("The sampler could not reach the posterior.")

    def sample_of(self, kept: Array) -> Sample:
        p, rows = self.target, kept.reshape(-1, kept.shape[2])
        theta = np.tile(p.theta, (len(rows), 1))
        theta[:, p.free] = rows[:, : len(p.free)]
        return Sample(theta, rows[:, len(p.free) : len(p.free) + self.z.shape[1]].copy())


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


def sample_roughly(particles: Particles, count: int, steps: int = 4) -> Sample:
    """A few hundred effective draws: enough for a median and a rough interval."""
    particles.temper(max(count, 12 * len(particles.target.free)))
    return particles.sample_of(particles.move(1.0, steps, 2))


def sample_chains(
    particles: Particles, watched: Callable[[Sample], Array], length: int, fewest: float
) -> Sample:
    """Draw for longer until the parameters, and the rows that are ``watched``, have converged."""
    size = len(particles.target.free)
    count = max(400, 30 * size)
    particles.temper(count)
    for _ in range(2):
        steps = 3 * int(np.clip(1 / particles.reach[0] ** 1.5, 1, 10))
        particles.learn(particles.move(1.0, steps, 3), _COMPONENTS, 1.5 * count)
    starts = particles.rng.choice(count, CHAINS, replace=False)
    particles.values, particles.z = particles.values[starts], particles.z[starts]
    thin = int(np.clip(np.ceil(3 / particles.reach.min()), 3, 12))
    for attempt in range(5):
        kept = particles.move(1.0, thin * length, length)
        sample = particles.sample_of(kept)
        rows = np.vstack([kept[:, :, :size].reshape(-1, size).T, watched(sample)])
        r_hats, sizes = np.transpose([convergence(row.reshape(CHAINS, -1)) for row in rows])
        if (r_hats.max() < MOST_R_HAT and sizes.min() >= fewest) or thin == _MOST_THINNING:
            break
        particles.learn(kept, _COMPONENTS, np.median(sizes))
        more = np.clip(1.3 * fewest / sizes.min(), 1.3, 2.5 + 2 * attempt)
        thin = min(int(np.ceil(thin * more)), _MOST_THINNING)
    return Sample(sample.theta, sample.hidden, float(r_hats.max()), float(sizes.min()))
