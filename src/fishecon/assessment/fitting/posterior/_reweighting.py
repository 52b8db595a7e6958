"""Leave one of many indices out by reweighting the draws, which is far quicker than a refit."""

import numpy as np
from scipy.special import logsumexp

from fishecon.assessment.fitting._model import ProductionModel
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting.posterior._sampler import resample
from fishecon.assessment.fitting.posterior._sampler_inputs import TAIL
from fishecon.support._numerics import Array

_DRAWS, _FEWEST_EFFECTIVE = 2000, 200
_FEWEST_LEFT = 5  # indices; with fewer, refits are cheap
_SCORES = np.linspace(-4, 3, 36)  # of the index's error, in its prior


def without_series(
    posterior: States, model: ProductionModel, rng: np.random.Generator
) -> States | None:
    """Nothing, unless ``model`` lacks just one index of many, and that one has little weight."""
    whole = posterior.model
    left = [s for s in whole.series if not any(s is kept for kept in model.series)]
    if len(left) != 1 or len(model.series) < _FEWEST_LEFT:
        return None
    if left[0].absolute or f"q_{left[0].name}" in whole.priors:
        return None
    draws = posterior.thinned(_DRAWS)
    log_weights = -_log_likelihood(draws, whole.place(left[0].name))
    weights = np.exp(log_weights - log_weights.max())
    if weights.sum() ** 2 < _FEWEST_EFFECTIVE * (weights @ weights):
        return None
    return draws.chosen(resample(weights, rng))


def _log_likelihood(draws: States, series: int) -> Array:
    """Of one index given each path: over its q by Laplace's method, and its error on a grid."""
    model, seen, path = draws.model, draws.model.seen, draws.log_path
    own = seen.series == series
    year, timing = seen.year[own], seen.timing[own, None]
    later = path[np.minimum(year + 1, len(path) - 1)]
    gaps = seen.log_value[own, None] - path[year] - timing * (later - path[year])
    median, spread = model.priors_used["sigma_observation"]
    terms = []
    for score in _SCORES:
        sigma = median * np.exp(spread * score)
        precision = 1 / (seen.error[own] ** 2 + model.error_floor**2 + sigma**2)
        squares = precision[:, None] * (gaps - precision @ gaps / precision.sum()) ** 2
        misfit = (TAIL + 1) * np.log1p(squares / TAIL) if model.heavy_tails else squares
        height = np.log(precision).sum() - np.log(precision.sum()) - score**2
        terms.append((height - misfit.sum(axis=0)) / 2)
    return np.asarray(logsumexp(terms, axis=0))
