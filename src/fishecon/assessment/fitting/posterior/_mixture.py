"""Mixtures of t distributions, which stand in for a posterior when moves are proposed."""

import numpy as np

from fishecon.assessment.fitting.posterior._posterior_kernel import Mixture
from fishecon.support._numerics import Array

_WIDE = 0.12


def mixture_of(weights: Array, means: Array, covariances: Array) -> Mixture:
    roots = np.linalg.cholesky(covariances)
    heights = np.log(weights) - np.log(np.diagonal(roots, axis1=1, axis2=2)).sum(axis=1)
    freedom = 3.0 + 1.5 * means.shape[1]  # in many dimensions, heavy tails would waste most draws
    return Mixture(heights, np.ascontiguousarray(means), roots, np.linalg.inv(roots), freedom)


def fit_mixture(points: Array, components: int, worth: float, widening: float = 1.0) -> Mixture:
    """By expectation-maximisation. ``worth`` is how many independent points these amount to."""
    count, size = points.shape
    centred = points - points.mean(axis=0)
    whole = centred.T @ centred / count + 1e-14 * np.eye(size)
    components = int(np.clip(worth / (8 * size + size**2 / 2), 1, components))
    along = points[:, 1] - points[:, 0]  # log(K / r), the ridge on which a posterior bends
    slices = np.argsort(np.argsort(along)) * components // count
    shares = np.eye(components)[slices].T
    for _ in range(6 if components > 1 else 1):
        mass = shares.sum(axis=1) + 1e-9
        means = shares @ points / mass[:, None]
        gaps = points - means[:, None]
        own = (shares[:, :, None] * gaps).transpose(0, 2, 1) @ gaps / mass[:, None, None]
        # A component with few points leans on the whole, so that it cannot collapse.
        lean = (size / (size + 3 * mass * worth / count))[:, None, None]
        mixture = mixture_of(
            mass / count, means, (1 - lean) * own + lean * (whole + 0.02 * whole * np.eye(size))
        )
        squares = np.sum((gaps @ mixture.inverses.transpose(0, 2, 1)) ** 2, axis=2)
        log = mixture.log_heights[:, None] - squares / 2
        shares = np.exp(log - log.max(axis=0))
        shares /= shares.sum(axis=0)
    # A chain sticks wherever the proposal is too thin, so one component is wide.
    wide = (1 + 12 / size) * whole
    covariances = np.array([*(mixture.roots @ mixture.roots.transpose(0, 2, 1)), wide])
    weights = np.append((1 - _WIDE) * mass / count, _WIDE)
    return mixture_of(weights, np.vstack([means, points.mean(axis=0)]), widening**2 * covariances)


def draw_from(mixture: Mixture, count: int, rng: np.random.Generator) -> Array:
    weights = np.exp(mixture.log_heights) * np.diagonal(mixture.roots, axis1=1, axis2=2).prod(
        axis=1
    )
    part = rng.choice(len(weights), count, p=weights / weights.sum())
    noise = rng.standard_normal((count, mixture.means.shape[1], 1))
    scale = np.sqrt(mixture.freedom / rng.chisquare(mixture.freedom, (count, 1)))
    return mixture.means[part] + scale * (mixture.roots[part] @ noise)[:, :, 0]
