"""Table 3, with and without the corrections to the scan."""

from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from fishecon.estimation._least_squares import LeastSquaresFit, fit_least_squares, profile_interval
from fishecon.estimation._seasonal import Seasons, equilibrium_guess
from fishecon.studies._config import Halibut
from fishecon.studies._tables import Tables
from fishecon.studies.halibut._model import MODELS, areas, residuals
from fishecon.support._errors import ConvergenceError


def _fit_area(
    area: str, seasons: Seasons, settings: Halibut
) -> Iterator[tuple[str, dict[str, float], LeastSquaresFit]]:
    """Each model, the values that it holds fixed, and its fit."""
    guesses = [
        dict(zip("GMq", equilibrium_guess(seasons, settings.stable_years, growth), strict=True))
        for growth in settings.growth_guesses
    ]
    fixed = {"b": 1.0}
    for model, names in MODELS.items():
        starts = [np.array([{**guess, "b": 1.0}[name] for name in names]) for guess in guesses]
        try:
            fit = fit_least_squares(residuals(model, fixed, seasons), starts)
        except ConvergenceError as error:
            raise ConvergenceError(f"Area {area}, {model} model: {error}") from None
        yield model, fixed, fit
        if model == "linear":  # its catchability is the second specification's Q*
            fixed = {**fixed, "q": float(fit.estimates[2])}


def _parameter_rows(
    model: str, fixed: Mapping[str, float], fit: LeastSquaresFit
) -> list[dict[str, Any]]:
    """All four parameters. One that is held fixed has no standard error."""
    free = dict(zip(MODELS[model], zip(fit.estimates, fit.std_errors, strict=True), strict=True))
    rows = []
    for name in "GMqb":
        value, error = free[name] if name in free else (fixed[name], np.nan)
        half = fit.t_value * error
        row = {"model": model, "parameter": name, "estimate": value, "std_error": error}
        rows.append({**row, "lower": value - half, "upper": value + half})
    return rows


def fit_statistics(fit: LeastSquaresFit, model: str, seasons: Seasons) -> dict[str, float]:
    catch = seasons.catch[1:]
    r_squared = 1 - fit.sum_of_squares / np.sum((catch - catch.mean()) ** 2)
    counted = 3 if model == "linear" else 4  # the paper counts the second model's fixed Q*
    return {
        "observations": len(catch),
        "sum_of_squares": fit.sum_of_squares,
        "r_squared": r_squared,
        "paper_adjusted_r_squared": r_squared * (len(catch) - counted) / len(catch),
    }


def estimate(fishery: pd.DataFrame, as_scanned: pd.DataFrame, settings: Halibut) -> Tables:
    estimates: dict[str, list[dict[str, Any]]] = {"corrected": [], "as_scanned": []}
    fits, correlations = [], []
    for data, table in (("corrected", fishery), ("as_scanned", as_scanned)):
        for area, seasons in areas(table).items():
            for model, fixed, fit in _fit_area(area, seasons, settings):
                key = {"area": area, "model": model}
                search = {"starts": fit.starts, "starts_agreeing": fit.agreeing}
                identified = np.isfinite(fit.std_errors).all() and not fit.at_bound.any()
                statistics = fit_statistics(fit, model, seasons)
                fits.append({"data": data, **key, **statistics, **search, "identified": identified})
                rows = [{"area": area, **row} for row in _parameter_rows(model, fixed, fit)]
                estimates[data] += rows
                if data == "as_scanned":
                    continue
                names, errors = MODELS[model], residuals(model, fixed, seasons)
                for row in rows:
                    bounds = (np.nan, np.nan)
                    if identified and row["parameter"] in names:
                        bounds = profile_interval(errors, fit, names.index(row["parameter"]))
                    row["profile_lower"], row["profile_upper"] = bounds
                correlations += [{**key, **row} for row in correlation_rows(model, fit)]
    return {
        "estimates": pd.DataFrame(estimates["corrected"]),
        "estimates_as_scanned": pd.DataFrame(estimates["as_scanned"]),
        "fits": pd.DataFrame(fits),
        "correlations": pd.DataFrame(correlations),
    }


def correlation_rows(model: str, fit: LeastSquaresFit) -> list[dict[str, Any]]:
    return [
        {"first": first, "second": second, "correlation": fit.correlations[i, j]}
        for (i, first), (j, second) in combinations(enumerate(MODELS[model]), 2)
    ]
