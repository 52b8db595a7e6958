"""A production model in the form that the sampler takes."""

from typing import Any

import numpy as np

from fishecon.assessment.fitting import _priors as priors
from fishecon.assessment.fitting._model import ProductionModel, tidy
from fishecon.assessment.fitting._parameters import (
    CAPACITY,
    EXPONENT,
    RATE,
    RHO,
    SERIES,
    SIGMA,
    SIGMA_FISHING,
    USUAL_FISHING,
)
from fishecon.assessment.fitting.posterior._many_series import directions, rough_series, with_values
from fishecon.assessment.fitting.posterior._mixture import mixture_of
from fishecon.assessment.fitting.posterior._posterior_kernel import Mixture, Target
from fishecon.models._surplus import peak_share
from fishecon.support._numerics import Array

TAIL = 4.0  # the degrees of freedom of heavy-tailed errors
MOST_MOVED = 14  # indices whose parameters the joint moves change one by one: Gibbs steps mix worse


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
    for name, place in (("usual_fishing", USUAL_FISHING), ("sigma_fishing", SIGMA_FISHING)):
        if name in used:
            lognormal(unit[place], name)
    if model.autocorrelation:
        add(unit[RHO], *priors.AUTOCORRELATION)
    for i in range(count):
        lognormal(unit[SERIES + count + i], "sigma_observation")
    places = []
    for i, series in enumerate(model.series):
        if (name := model.catchability_name(i)) in used:
            lognormal(unit[SERIES + i], name, model.unit_of(name))
        elif not series.absolute:
            places.append(SERIES + i)
    # An index is a multiple of its own geometric mean, so the mean log biomass is near -log q.
    if places:
        levels = -unit[places] - unit[CAPACITY]
        add(levels.mean(axis=0), np.log(priors.LEVEL[0]), priors.LEVEL[1])
        for n in range(1, len(places)):  # Helmert's contrasts
            contrast = (levels[n] - levels[:n].mean(axis=0)) * np.sqrt(n / (n + 1))
            add(contrast, 0.0, 0.4 if narrow else priors.LEVEL[1])
    return np.array(rows)


def target_of(model: ProductionModel) -> Target:
    """With many indices, the joint moves leave their own parameters to ``_many_series``."""
    seen, stride, used = model.seen, 1 + bool(model.catch_error), model.priors_used
    theta, free = np.zeros(SERIES + 2 * len(model.series)), model.free
    theta[EXPONENT] = np.log(model.exponent)
    crowd = free[(free >= SERIES) & (free < SERIES + len(model.series))]
    if len(crowd) > MOST_MOVED:
        free, theta[SERIES:] = free[free < SERIES], rough_series(model)
    else:
        crowd = crowd[:0]
    years = {"initial_depletion": 0, **model.depletion_years}
    return Target(
        **catches_of(model, model.unit),
        persistence=priors.PERSISTENCE[model.fishing],
        year=seen.year,
        timing=seen.timing,
        series=seen.series,
        log_value=seen.log_value,
        variance=seen.error**2 + model.error_floor**2,
        catch_error=float(model.catch_error),
        tail=TAIL * model.heavy_tails,
        stride=stride,
        width=max(stride * (1 + model.autocorrelation), 2 * stride - 1),
        theta=theta,
        free=free,
        crowd=crowd,
        prior=prior_rows(model),
        depletion=np.array([[t, np.log(used[n][0]), used[n][1]] for n, t in years.items()]),
    )


def catches_of(model: ProductionModel, unit: float) -> dict[str, Any]:
    """The target's fields that hold catches."""
    log = np.log(np.where(model.catch > 0, model.catch / unit, 1.0))
    return {"catch": tidy(model.catch / unit), "log_catch": tidy(log), "follows": model.follows}


def cold_start(model: ProductionModel, target: Target) -> tuple[Mixture, Array]:
    """A reference that is near the prior, and a guess that biomass follows the indices."""
    rows, moves = prior_rows(model, narrow=True), directions(target)
    fixed = with_values(target, np.zeros((1, len(moves))))[0]
    root = np.linalg.pinv(rows[:, :-1] @ moves.T)
    mean = -root @ rows @ np.append(fixed, 1.0)
    seen, guess = model.seen, np.zeros((len(moves) + 1, target.stride * len(model.catch) + 1))
    level = np.mean(seen.log_value - fixed[SERIES + seen.series] - seen.trend[seen.year])
    guess[-1, :: target.stride] = seen.trend + level
    guess[:-1, :: target.stride] = -moves[:, SERIES + seen.series].mean(axis=1)[:, None]
    return mixture_of(np.ones(1), mean[None], (root @ root.T)[None]), guess
