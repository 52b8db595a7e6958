"""The posterior of a state-space model, pooled over its growth shapes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishecon._numerics import Array
from fishecon._threads import in_threads
from fishecon.assessment.fitting._model import ProductionModel
from fishecon.assessment.fitting._parameters import EXPONENT, RATE
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting.posterior._mixture import fit_mixture
from fishecon.assessment.fitting.posterior._sampler import (
    CHAINS,
    Particles,
    Sample,
    linear_guess,
    sample_chains,
    sample_roughly,
)
from fishecon.assessment.fitting.posterior._sampler_inputs import cold_start, target_of

DRAWS, FEWEST_EFFECTIVE = 4000, 1000
_ROUGH_PARTICLES = 320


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

    def under(self, growth: str) -> States:
        """The draws for one shape."""
        for member, sample in zip(self.model.members, self.samples, strict=True):
            if member.growth == growth:
                return states_of(member, sample)
        return self.refit(self.model.with_growth(growth))

    def refit(self, model: ProductionModel) -> States:
        """A rough sample for a similar model, tempered from this one."""
        rng, samples = np.random.default_rng([self.seed, 1]), []
        sources = zip(self.model.members, self.samples, strict=True)
        for member, (source, sample) in zip(model.members, sources, strict=False):
            target, some = target_of(member), slice(None, None, len(sample.theta) // 500)
            theta = source.carried_over(sample.theta[some], member)
            if member.growth == "pella" != source.growth:
                theta[:, [RATE, EXPONENT]] += rng.normal(0, 0.5, (len(theta), 1))
            paths = sample.hidden[some, : target.stride * len(member.catch) + 1].copy()
            paths[:, :: target.stride] -= np.round(np.log(member.unit / source.unit), 10)
            values = theta[:, target.free]
            reference = fit_mixture(values, 2, len(values), 1.1 * member.widening / source.widening)
            particles = Particles(target, reference, linear_guess(values, paths), rng)
            samples.append(sample_roughly(particles, _ROUGH_PARTICLES // len(model.members)))
        return states_of(model, *samples)


def sample_posterior(model: ProductionModel, seed: int, threads: int = 1) -> Posterior:
    share = len(model.members)

    def sample(numbered: tuple[int, ProductionModel]) -> Sample:
        number, member = numbered

        def watched(draws: Sample) -> Array:
            states = states_of(member, draws)
            return np.array(
                [states.status[-2], states.peak_yield, states.biomass[-2] * states.peak_rate]
            )

        target, rng = target_of(member), np.random.default_rng([seed, 0, number])
        particles = Particles(target, *cold_start(member, target), rng)
        return sample_chains(particles, watched, DRAWS // CHAINS // share, FEWEST_EFFECTIVE / share)

    return Posterior(model, in_threads(sample, enumerate(model.members), threads), seed)
