"""The state-space model's default priors, each a lognormal's median and log standard deviation."""

from typing import TypeAlias

import numpy as np

from fishecon.support._numerics import Array

Prior: TypeAlias = tuple[float, float]

# Schaefer's r. FishBase's ranges, read as two standard deviations each way (Winker et al. 2018).
RESILIENCE: dict[str, Prior] = {
    "high": (0.949, 0.229),
    "medium": (0.4, 0.347),
    "low": (0.158, 0.576),
    "very-low": (0.039, 0.474),
}
# benchmarks/real_stocks.py tests other values of those that are marked *.
RATE: Prior = (0.28, 0.8)  # Schaefer's r, without a resilience
YIELD: Prior = (0.65, 0.5)  # * MSY over the mean of the larger half of the catches; it sets K's
FREE_YIELD: Prior = (0.85, 0.5)  # in its place under free fishing
K_OVER_BIOMASS: Prior = (1.5, 0.5)  # in its place where biomass is known: of the largest
UNFISHED: Prior = (0.9, 0.3)  # first biomass over K, if the record starts with no catch
FISHED: Prior = (0.4, 0.6)  # and if it starts with ``FULL_CATCH`` of the largest, or more
FULL_CATCH = 0.6
EXPONENT: Prior = (1.478, 0.6)  # Thorson et al. (2012)
SIGMA_PROCESS: Prior = (0.1, 0.6)
SIGMA_OBSERVATION: Prior = (0.15, 0.8)
LEVEL: Prior = (0.5, 2.5)  # an index's mean biomass over K, which sets its q: nearly flat
USUAL_FISHING: Prior = (1.2, 0.3)  # * the long-run F / F_MSY
SIGMA_FISHING: Prior = (0.2, 0.6)  # the scale of yearly changes in log F
PERSISTENCE = {"reverting": 0.9, "random-walk": 1.0, "free": 1.0}
DEVELOPED = 0.1  # the share of the largest catch that ends a fishery's first years
AUTOCORRELATION = (0.4, 0.4)  # normal, and cut off at 0.95 each way


def default_priors(catch: Array, largest_biomass: float | None, fishing: str) -> dict[str, Prior]:
    """For all but the growth curve's shape, in the user's units."""
    fished = min(catch[:3].mean() / catch.max() / FULL_CATCH, 1.0)
    median = UNFISHED[0] ** (1 - fished) * FISHED[0] ** fished
    spread = UNFISHED[1] * (1 - fished) + FISHED[1] * fished
    taken = np.sort(catch[catch > 0])
    share, doubt = FREE_YIELD if fishing == "free" else YIELD
    size = {"MSY": (share * float(taken[len(taken) // 2 :].mean()), doubt)}
    if largest_biomass:
        size = {"K": (K_OVER_BIOMASS[0] * largest_biomass, K_OVER_BIOMASS[1])}
    return {
        "r": RATE,
        **size,
        "initial_depletion": (round(float(median), 3), round(float(spread), 3)),
        "sigma_process": SIGMA_PROCESS,
        "sigma_observation": SIGMA_OBSERVATION,
    }
