"""The optimum and the rules when ``r`` and ``K`` are only estimates."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from fishecon.simulation._futures import Futures
from fishecon.studies._config import Herring
from fishecon.studies._uncertainty import Interval, chance, interval
from fishecon.studies.herring._model import herring_futures
from fishecon.support._numerics import Array


@dataclass(frozen=True)
class Recruitment:
    """The sampling distribution of logistic recruitment ``r X - (r / K) X²``.

    The regression is linear in ``r`` and ``r / K``, so those two are normal, and ``K`` is not.
    """

    settings: Herring
    history: Array
    estimates: Array
    covariance: Array
    recruits: Array  # of each year's parents in ``history``, as far as the record shows them

    @classmethod
    def fitted(cls, stock: pd.DataFrame, settings: Herring) -> "Recruitment":
        biomass, catch = stock[["spawning_biomass", "catch"]].to_numpy(float).T
        first = settings.delay + 1
        recruits = biomass[first:] - (1 - settings.mortality) * (biomass - catch)[first - 1 : -1]
        parents = biomass[:-first]
        design = np.column_stack([parents, -(parents**2)])
        inverse = np.linalg.inv(design.T @ design)
        estimates = inverse @ design.T @ recruits
        variance = np.sum((recruits - design @ estimates) ** 2) / (len(recruits) - 2)
        return cls(settings, biomass, estimates, variance * inverse, recruits)

    def residual_ratios(self, least_parents: float) -> Array:
        """Recruits over the fitted number, year by year, where the parents exceeded that stock."""
        parents = self.history[: len(self.recruits)]
        fitted = parents * (self.estimates[0] - self.estimates[1] * parents)
        used = (parents > least_parents) & (fitted > 0)
        return np.maximum(self.recruits[used], 0) / fitted[used]

    def draw(self, rng: np.random.Generator, size: int) -> Array:
        """Rows of ``r`` and ``r / K``."""
        return rng.multivariate_normal(self.estimates, self.covariance, size, method="cholesky").T

    def futures(self, rng: np.random.Generator, paths: int) -> Futures:
        """Each path has its own parameters.

        Where ``r / K`` is negative, recruitment rises ever faster. Those draws are kept, for they
        are the weakest at small stocks. Past the largest stock recorded, it is held level.
        """
        rate, crowding = self.draw(rng, paths)
        futures = herring_futures(self.settings, rate, rate / crowding, self.history, rng, paths)
        return replace(futures, most_parents=np.where(crowding < 0, self.history.max(), np.inf))

    def optimum(self) -> dict[str, Interval]:
        """Equations (10) and (11), over the draws that have a carrying capacity."""
        settings, plan = self.settings, self.settings.uncertainty
        drawn = self.draw(np.random.default_rng(plan.seed), plan.draws)
        rate, crowding = np.column_stack([self.estimates, drawn[:, drawn[1] > 0]])
        mortality, discount_rate = settings.mortality, settings.discount_rate
        hurdle = (discount_rate + mortality) * (1 + discount_rate) ** settings.delay
        biomass = np.maximum(rate - hurdle, 0) / (2 * crowding)
        return {
            "growth_rate": interval(np.append(self.estimates[0], drawn[0])),
            "chance_no_capacity": chance(drawn[1] <= 0),
            "capacity": interval(rate / crowding),
            "optimal_biomass": interval(biomass),
            "optimal_catch": interval(
                (rate - mortality - crowding * biomass) * biomass / (1 - mortality)
            ),
            "chance_optimum_below_minimum": chance(biomass[1:] < settings.safe_minimum),
        }
