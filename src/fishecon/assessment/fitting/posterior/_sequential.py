"""Refit as each year's data arrive, from the fit before and not from nothing."""

from copy import copy

import numpy as np

from fishecon.assessment.fitting._refitting import with_year
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting.posterior._many_series import values_of
from fishecon.assessment.fitting.posterior._mixture import fit_mixture
from fishecon.assessment.fitting.posterior._pooling import Posterior, states_of
from fishecon.assessment.fitting.posterior._posterior_kernel import Target
from fishecon.assessment.fitting.posterior._sampler import Particles, Sample, linear_guess, resample
from fishecon.assessment.fitting.posterior._sampler_inputs import catches_of, target_of
from fishecon.support._numerics import Array

_PARTICLES = 200


class _Member:
    """Sequential Monte Carlo: reweight by the new year, and move the particles once they thin."""

    def __init__(self, particles: Particles) -> None:
        self.particles, self.kept = particles, particles.move(1.0, 0)
        self.log_weights, self.chosen = np.zeros(len(self.kept)), np.arange(len(self.kept))

    def copy(self, rng: np.random.Generator) -> "_Member":
        other, own = copy(self), self.particles
        other.particles = copy(own)
        other.particles.rng = rng
        other.particles.theta, other.particles.z = own.theta.copy(), own.z.copy()
        return other

    def extend(self, target: Target) -> None:
        p, stride = self.particles, target.stride
        before, count = p.log_weights, len(p.theta)
        p.target, p.z = target, np.hstack([p.z, p.rng.standard_normal((count, stride))])
        p.guess = np.hstack([p.guess, np.zeros((len(p.guess), stride - 1)), p.guess[:, -1:]])
        self.kept = p.move(1.0, 0)
        self.log_weights = np.nan_to_num(
            self.log_weights + p.log_weights - before, nan=-1e9, neginf=-1e9
        )
        weights = np.exp(self.log_weights - self.log_weights.max())
        worth = weights.sum() ** 2 / (weights @ weights) / count
        self.chosen = resample(weights, p.rng)
        if worth < 0.5:
            p.keep(self.chosen)
            # A surprise leaves few survivors, whose own spread would understate the posterior's.
            tempered = resample(weights ** min(5 * worth, 1.0), p.rng)
            p.learn(self.kept[tempered], 1, count / 2)
            self.kept = p.move(1.0, 2 if worth > 0.15 else 6)
            self.log_weights, self.chosen = np.zeros(count), np.arange(count)

    def sample(self) -> Sample:
        return self.particles.sample_of(self.kept[self.chosen])


class PosteriorRefitter:
    """The priors and the model's units stay those of the first fit."""

    def __init__(self, posterior: Posterior, rng: np.random.Generator) -> None:
        self._first, self._latest, self._members = posterior.model, posterior.model, []
        count = _PARTICLES // len(posterior.samples)
        for member, sample in zip(posterior.model.members, posterior.samples, strict=True):
            target = target_of(member)
            values, paths = values_of(target, sample.theta[::4]), sample.hidden[::4]
            particles = Particles(
                target, fit_mixture(values, 1, len(values)), linear_guess(values, paths), rng
            )
            particles.proposal = particles.reference
            particles.theta, particles.z = sample.theta, sample.hidden
            particles.keep(rng.choice(len(sample.theta), count, replace=False))
            particles.move(1.0, 3, are_paths=True)
            self._members.append(_Member(particles))

    def copy(self, rng: np.random.Generator) -> "PosteriorRefitter":
        other = copy(self)
        other._members = [member.copy(rng) for member in self._members]
        return other

    @property
    def draws(self) -> States:
        return states_of(self._first, *(member.sample() for member in self._members))

    def add_year(self, catch: float, indices: Array) -> None:
        first, self._latest = self._first, with_year(self._latest, catch, indices)
        seen, known = self._latest.seen, self._members[0].particles.target.follows
        data = {
            **catches_of(self._latest, first.unit),
            **{"year": seen.year, "timing": seen.timing, "series": seen.series},
            "log_value": seen.log_value + (self._latest.log_units - first.log_units)[seen.series],
            "variance": seen.error**2 + first.error_floor**2,
        }
        data["follows"] = np.append(
            known, data["follows"][-1]
        )  # a record catch changes no past year
        for member in self._members:
            member.extend(member.particles.target._replace(**data))
