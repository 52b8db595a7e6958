"""The posterior of a state-space model, pooled over its growth shapes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishecon.assessment.fitting._model import ProductionModel
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting.posterior._reweighting import without_series
from fishecon.assessment.fitting.posterior._sampler import (
    CHAINS,
    Particles,
    Sample,
    sample_chains,
    sample_roughly,
)
from fishecon.assessment.fitting.posterior._sampler_inputs import cold_start, target_of
from fishecon.support._numerics import Array
from fishecon.support._threads import in_threads

DRAWS, FEWEST_EFFECTIVE = 4000, 1000
_ROUGH_PARTICLES = 240


def states_of(model: ProductionModel, *samples: Sample) -> States:
    """The members' draws take turns, so that any run of them holds every shape."""
    stride = 1 + bool(model.catch_error)
    theta = np.stack([sample.theta.T for sample in samples], axis=-1)
    paths = np.stack([sample.hidden.T[::stride] for sample in samples], axis=-1)
    return States(model, theta.reshape(len(theta), -1), paths.reshape(len(paths), -1))


@dataclass(frozen=True)
class Posterior:
    """A sample for each of the model's members, which count equally."""

    model: ProductionModel
    samples: list[Sample]
    seed: int

    @cached_property
    def draws(self) -> States:
        return states_of(self.model, *self.samples)

    @property
    def r_hat(self) -> float:
        return max(sample.r_hat for sample in self.samples)

    @property
    def effective(self) -> float:
        return len(self.samples) * min(sample.effective for sample in self.samples)

    def refit(self, model: ProductionModel) -> States:
        """Draws for a similar model: from these if they will serve, and else a rough sample."""
        for member, sample in zip(self.model.members, self.samples, strict=True):
            if model.series is member.series and _settings(model) == _settings(member):
                return states_of(member, sample)
        reweighted = without_series(self.draws, model, np.random.default_rng([self.seed, 1]))
        return reweighted or rough_posterior(model, self.seed)


def _settings(model: ProductionModel) -> tuple:
    return model.growth, model.fishing, model.priors_used


def _cold_particles(member: ProductionModel, rng: np.random.Generator) -> Particles:
    target = target_of(member)
    return Particles(target, *cold_start(member, target), rng)


def rough_posterior(model: ProductionModel, seed: int, rounds: int = 2) -> States:
    """From the priors, so that nothing but the model's own data can affect it."""
    rng, count = np.random.default_rng([seed, 1]), _ROUGH_PARTICLES // len(model.members)
    starts = (_cold_particles(member, rng) for member in model.members)
    return states_of(model, *(sample_roughly(start, count, rounds) for start in starts))


def sample_posterior(model: ProductionModel, seed: int, threads: int = 1) -> Posterior:
    share = len(model.members)

    def sample(numbered: tuple[int, ProductionModel]) -> Sample:
        number, member = numbered

        def watched(draws: Sample) -> Array:
            states = states_of(member, draws)
            headlines = states.status[-2], states.peak_yield, states.biomass[-2] * states.peak_rate
            return np.vstack([states.theta[member.free], *headlines])

        particles = _cold_particles(member, np.random.default_rng([seed, 0, number]))
        return sample_chains(particles, watched, DRAWS // CHAINS // share, FEWEST_EFFECTIVE / share)

    return Posterior(model, in_threads(sample, enumerate(model.members), threads), seed)
