"""The stock after the last official estimate: through the known catches, and in an evaluation."""

from dataclasses import dataclass, replace

import numpy as np

from fishecon.assessment.fitting._states import States
from fishecon.support._numerics import Array

_CANDIDATES = 32
_RATE_CHANGE = 0.2  # the scale of the yearly change in log fishing rate, which has t(4) tails
_MOST_SHARE, _LEAST_LEFT = 0.9, 0.01


def _after_a_year(draws: States, biomass: Array, catch: float, shock: Array | float) -> Array:
    grown = np.maximum(biomass + draws.growth(biomass), 0.1 * biomass)
    return np.maximum(
        grown * shock - np.minimum(catch, _MOST_SHARE * biomass), _LEAST_LEFT * biomass
    )


def carried_on(draws: States, last: int, rng: np.random.Generator) -> Array:
    """The log path, with the years after ``last`` simulated.

    Fishing rates change slowly, so a later catch says something of the stock that gave it. Each
    draw takes one of several futures, with a chance in proportion to how steady its rate is.
    """
    catch, sigma, rho = draws.model.catch, draws.process_sigma, draws.rho
    shape = (_CANDIDATES, len(sigma))
    paths, shock = [np.broadcast_to(draws.biomass[last], shape)], draws.shocks[last - 1]
    scores = rng.gumbel(size=shape)
    for year in range(last, len(catch)):
        shock = rho * shock + sigma * np.sqrt(1 - rho**2) * rng.standard_normal(shape)
        paths.append(_after_a_year(draws, paths[-1], catch[year], np.exp(shock - sigma**2 / 2)))
        if year + 1 < len(catch) and catch[year] and catch[year + 1]:
            change = np.log(catch[year + 1] / paths[-1] * paths[-2] / catch[year])
            scores -= 2.5 * np.log1p((change / _RATE_CHANGE) ** 2 / 4)
    chosen = np.array(paths)[:, scores.argmax(axis=0), np.arange(len(sigma))]
    return np.vstack([draws.log_path[:last], np.log(chosen / draws.model.unit)])


@dataclass
class Reassessed:
    """Each year brings a new official estimate of the stock. The curve stays as it was fitted."""

    draws: States

    def copy(self, rng: np.random.Generator) -> "Reassessed":
        return replace(self)

    def add_year(self, catch: float, indices: Array) -> None:
        start = np.full_like(self.draws.rho, indices[0])
        path = np.array([start, _after_a_year(self.draws, start, catch, 1.0)])
        self.draws = replace(self.draws, log_path=np.log(path / self.draws.model.unit))
