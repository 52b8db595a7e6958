"""Each prior beside its posterior."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from fishecon.assessment.fitting._parameters import CAPACITY, USUAL_FISHING
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting.posterior._sampler_inputs import prior_rows, target_of
from fishecon.support._numerics import Array

_POINTS = 60


@dataclass(frozen=True)
class Comparison:
    """Draws of a quantity's logarithm."""

    prior: Array
    posterior: Array

    @property
    def learnt(self) -> float:
        """The share of the prior's variance that the data removed."""
        return float(max(1 - self.posterior.var() / self.prior.var(), 0.0))

    def densities(self) -> tuple[Array, Array, Array]:
        """Values, with the prior's and the posterior's density of their logarithms."""
        spans = [np.quantile(x, (0.002, 0.998)) for x in (self.prior, self.posterior)]
        grid = np.unique([np.linspace(low, high, _POINTS // 2) for low, high in spans])
        return np.exp(grid), _density(self.prior, grid), _density(self.posterior, grid)


def _density(draws: Array, grid: Array) -> Array:
    width = 1.06 * draws.std() * 1000**-0.2  # Silverman's rule, for the effective draws
    counts, edges = np.histogram(draws, 200)
    kernels = np.exp(-0.5 * ((grid[:, None] - (edges[1:] + edges[:-1]) / 2) / width) ** 2)
    return kernels @ counts / (len(draws) * width * np.sqrt(2 * np.pi))


def _prior_draws(posterior: States, count: int = 2000) -> States:
    model, rng, thetas = posterior.model, np.random.default_rng(0), []
    for member in model.members:
        target, rows = target_of(member), prior_rows(member)
        scores = np.tile(ndtri((np.arange(count) + 0.5) / count), (len(rows), 1))
        theta = np.tile(target.theta, (count, 1)).T
        theta[member.free] = 0.0
        gaps = rng.permuted(scores, axis=1) - rows[:, :-1] @ theta - rows[:, -1:]
        theta[member.free] = np.linalg.pinv(rows[:, member.free]) @ gaps
        thetas.append(theta)
    theta, (median, spread) = np.hstack(thetas), model.priors_used["initial_depletion"]
    scores = rng.permutation(ndtri((np.arange(theta.shape[1]) + 0.5) / theta.shape[1]))
    return States(model, theta, (theta[CAPACITY] + np.log(median) + spread * scores)[None])


def compare(posterior: States) -> dict[str, Comparison]:
    model = posterior.model

    def quantities(s: States) -> dict[str, Array]:
        found = {
            "r": s.stated_rate,
            "K": np.asarray(s.growth.capacity),
            "MSY": s.peak_yield,
            "initial_depletion": s.biomass[0] / s.growth.capacity,
            "sigma_process": s.process_sigma,
            **(
                {"exponent": np.asarray(s.growth.shape) + 1}
                if model.growth == "pella"
                else {"sigma_observation": s.observation_sigma(0)}
            ),
        }
        if model.fishing == "reverting":
            found["usual_fishing"] = np.exp(s.theta[USUAL_FISHING])
        for i in range(len(model.series)):
            if (name := model.catchability_name(i)) in model.priors:
                found[name] = s.catchability(i)
        return found

    before, after = quantities(_prior_draws(posterior)), quantities(posterior)
    for name, year in model.depletion_years.items():
        median, spread = model.priors[name]
        before[name] = median * np.exp(spread * ndtri((np.arange(2000) + 0.5) / 2000))
        after[name] = posterior.biomass[year] / posterior.growth.capacity
    return {name: Comparison(np.log(before[name]), np.log(after[name])) for name in after}
