"""Mohring's own estimator, which he does not describe. It is inferred from the digits of Table 3.

It is Marquardt's damped Gauss-Newton search, with coarse derivatives and a loose stopping rule.
So it ends near the least sum of squares, which ``_estimate`` finds, and not at it.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from fishecon.estimation._least_squares import Residuals
from fishecon.estimation._seasonal import Seasons, equilibrium_guess
from fishecon.studies._config import Halibut
from fishecon.studies._tables import Tables
from fishecon.studies.halibut._model import MODELS, areas, residuals
from fishecon.support._errors import ConvergenceError, InputError
from fishecon.support._numerics import Array

_DIFFERENCE = 0.01  # each derivative is a forward difference, over this share of its parameter
_DAMPING, _DAMPING_FACTOR = 0.01, 10
_DOWNHILL = np.cos(np.radians(30))  # a failed step this near to steepest descent is halved
# The sum of squares counts as unchanged within this share. Table 3 allows 0.0003 to 0.0006.
_UNCHANGED = 5e-4
_SETTLED = 1e-10  # relative step
_MOST_STEPS, _MOST_TRIALS = 200, 40
_PRINTED_DIGITS = 4  # of Table 3's estimates
_COLUMNS = (
    *("area", "model", "parameter", "estimate", "lower", "upper"),
    *("sum_of_squares", "steps", "converged"),
)


@dataclass(frozen=True)
class Stop:
    """Where a search ended. The errors use the derivatives from before its last step."""

    estimates: Array
    std_errors: Array
    sum_of_squares: float
    steps: int


def as_printed(parameters: Mapping[str, float]) -> dict[str, float]:
    """Rounded to the digits of Table 3."""
    return {name: float(f"{value:.{_PRINTED_DIGITS}g}") for name, value in parameters.items()}


def _step(
    errors: Residuals, point: Array, now: Array, jacobian: Array, damping: float
) -> tuple[Array, float]:
    """The first trial point that fits no worse, and the damping that gave it."""
    scale = np.linalg.norm(jacobian, axis=0)
    unit, length = jacobian / scale, 1.0
    descent = -unit.T @ now
    for _ in range(_MOST_TRIALS):
        move = np.linalg.solve(unit.T @ unit + damping * np.eye(len(point)), descent)
        trial = point + length * move / scale
        if (trial > 0).all() and np.sum(errors(trial) ** 2) <= (1 + _UNCHANGED) * (now @ now):
            return trial, damping
        if move @ descent > _DOWNHILL * np.linalg.norm(move) * np.linalg.norm(descent):
            length /= 2
        else:
            damping *= _DAMPING_FACTOR
    raise ConvergenceError("Marquardt's search found no step that fits as well.")


def marquardt(errors: Residuals, start: Array, stop_early: bool) -> Stop:
    """Search until the parameters settle, or only until the sum of squares is unchanged."""
    point, now, damping = start, errors(start), _DAMPING
    for steps in range(1, _MOST_STEPS + 1):
        moves = _DIFFERENCE * point
        jacobian = np.transpose([errors(point + move) - now for move in np.diag(moves)]) / moves
        trial, damping = _step(errors, point, now, jacobian, damping / _DAMPING_FACTOR)
        after = errors(trial)
        unchanged = abs(after @ after - now @ now) <= _UNCHANGED * (now @ now)
        if (stop_early and unchanged) or np.abs(trial / point - 1).max() < _SETTLED:
            variance = after @ after / (len(after) - len(point))
            inverse = np.linalg.inv((jacobian * point).T @ (jacobian * point))
            std_errors = point * np.sqrt(variance * np.diag(inverse))
            return Stop(trial, std_errors, float(after @ after), steps)
        point, now = trial, after
    raise ConvergenceError(f"Marquardt's search did not settle in {_MOST_STEPS} steps.")


def _rows(model: str, start: Mapping[str, float], seasons: Seasons) -> Iterator[dict[str, Any]]:
    """The paper does not print the linear model's start, so we run that search to its end."""
    names = MODELS[model]
    first = np.array([start[name] for name in names])
    try:
        with np.errstate(all="ignore"):
            stop = marquardt(residuals(model, start, seasons), first, model != "linear")
    except (ConvergenceError, InputError, np.linalg.LinAlgError):
        yield from ({"model": model, "parameter": name, "converged": False} for name in names)
        return
    search = {"sum_of_squares": stop.sum_of_squares, "steps": stop.steps, "converged": True}
    for name, value, error in zip(names, stop.estimates, stop.std_errors, strict=True):
        limits = {"lower": value - 2 * error, "upper": value + 2 * error}
        yield {"model": model, "parameter": name, "estimate": value, **limits, **search}


def search_as_the_paper(fishery: pd.DataFrame, settings: Halibut) -> Tables:
    """The models with an exponent start from the linear estimates, as Table 3 prints them."""
    data, rows = areas(fishery), []
    for area, seasons in data.items():
        guess = equilibrium_guess(seasons, settings.stable_years, settings.growth_guesses[0])
        start = dict(zip("GMq", guess, strict=True), b=1.0)
        found = list(_rows("linear", start, seasons))
        if settings.published.keys() == data.keys():
            start = settings.published[area].linear.model_dump()
        else:
            start |= {row["parameter"]: row["estimate"] for row in found if row["converged"]}
        for model in ("fixed_catchability", "free"):
            found += _rows(model, as_printed(start), seasons)
        rows += [{"area": area, **row} for row in found]
    return {"paper_search": pd.DataFrame(rows).reindex(columns=_COLUMNS)}
