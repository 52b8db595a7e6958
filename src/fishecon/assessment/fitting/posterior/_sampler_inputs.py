"""A production model in the form that the sampler takes."""

import numpy as np

from fishecon._numerics import Array
from fishecon.assessment.fitting import _priors as priors
from fishecon.assessment.fitting._model import ProductionModel, tidy
from fishecon.assessment.fitting._parameters import CAPACITY, EXPONENT, RATE, RHO, SERIES, SIGMA
from fishecon.assessment.fitting.posterior._mixture import mixture_of
from fishecon.assessment.fitting.posterior._posterior_kernel import Mixture, Target
from fishecon.models._surplus import peak_share

TAIL = 4.0  # the degrees of freedom of heavy-tailed errors


def prior_rows(model: ProductionModel, narrow: bool = False) -> Array:
    """Each prior as a row, whose product with ``(theta, 1)`` is standard normal.

    ``narrow`` rows give a place to start from, where the priors themselves are too vague for that.
    """
    count, used = len(model.series), model.priors_used
    unit, rows = np.eye(SERIES + 2 * count), []

    def add(weights: Array, mean: float, spread: float) -> None:
        rows.append(
            np.append(weights, -tidy(np.array(mean))) / (min(spread, 0.9) if narrow else spread)
        )

    def lognormal(weights: Array, name: str, scale: float = 1.0) -> None:
        add(weights, np.log(used[name][0] / scale), used[name][1])

    # Unless the user gave it, the prior on r is one on F_MSY, which is r / exponent.
    follows = model.growth == "pella" and "r" not in model.priors
    lognormal(unit[RATE] - follows * unit[EXPONENT], "r", model.exponent if follows else 1.0)
    if "K" in used:
        lognormal(unit[CAPACITY], "K", model.unit)
    if "MSY" in used:
        # log(MSY / r K) is taken as linear in the log exponent, which is exact for a fixed one.
        at = np.log(model.exponent) + np.array([0, 0.5, -0.5])
        share, above, below = np.log(peak_share(np.expm1(at))) - at
        weights = unit[RATE] + unit[CAPACITY] + (above - below) * unit[EXPONENT]
        lognormal(weights, "MSY", model.unit * np.exp(share - (above - below) * at[0]))
    lognormal(unit[SIGMA], "sigma_process")
    if model.growth == "pella":
        lognormal(unit[EXPONENT], "exponent")
    if model.autocorrelation:
        add(unit[RHO], *priors.AUTOCORRELATION)
    for i in range(count):
        lognormal(unit[SERIES + count + i], "sigma_observation")
    # An index is a multiple of its own geometric mean, so the mean log biomass is near -log q.
    places = [SERIES + i for i, series in enumerate(model.series) if not series.absolute]
    if places:
        levels = -unit[places] - unit[CAPACITY]
        add(levels.mean(axis=0), np.log(priors.LEVEL[0]), priors.LEVEL[1])
        for n in range(1, len(places)):  # Helmert's contrasts
            contrast = (levels[n] - levels[:n].mean(axis=0)) * np.sqrt(n / (n + 1))
            add(contrast, 0.0, 0.4 if narrow else priors.LEVEL[1])
    return np.array(rows)


def target_of(model: ProductionModel) -> Target:
    seen, stride = model.seen, 1 + bool(model.catch_error)
    theta = np.zeros(SERIES + 2 * len(model.series))
    theta[EXPONENT] = np.log(model.exponent)
    median, spread = model.priors_used["initial_depletion"]
    return Target(
        catch=tidy(model.catch / model.unit),
        year=seen.year,
        timing=seen.timing,
        series=seen.series,
        log_value=seen.log_value,
        variance=seen.error**2 + model.error_floor**2,
        catch_error=float(model.catch_error),
        tail=TAIL * model.heavy_tails,
        stride=stride,
        width=stride * (1 + model.autocorrelation),
        theta=theta,
        free=model.free,
        prior=prior_rows(model),
        depletion=np.array([np.log(median), spread]),
    )


def cold_start(model: ProductionModel, target: Target) -> tuple[Mixture, Array]:
    """A reference that is near the prior, and a guess that biomass follows the indices."""
    rows, free = prior_rows(model, narrow=True), target.free
    fixed = np.append(target.theta, 1.0)
    fixed[free] = 0.0
    root = np.linalg.pinv(rows[:, free])
    reference = mixture_of(np.ones(1), -(root @ rows @ fixed)[None], (root @ root.T)[None])
    seen, guess = model.seen, np.zeros((len(free) + 1, target.stride * len(model.catch) + 1))
    guess[-1, :: target.stride] = seen.trend + np.mean(seen.log_value - seen.trend[seen.year])
    for i in range(len(model.series)):
        guess[:-1][free == SERIES + i, :: target.stride] = -np.mean(seen.series == i)
    return reference, guess
