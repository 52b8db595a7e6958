"""Section IV: depensation and asymmetric growth, against the basic model."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from fishecon.estimation._least_squares import LeastSquaresFit, aicc, fit_least_squares
from fishecon.estimation._seasonal import DAYS_PER_YEAR, Seasons, predict_seasons
from fishecon.models._growth import Depensatory, Growth, Logistic, PellaTomlinson
from fishecon.models._surplus import peak_share
from fishecon.output._csv import estimates_of
from fishecon.studies._tables import Tables
from fishecon.studies.halibut._model import areas
from fishecon.support._errors import ConvergenceError
from fishecon.support._numerics import Array, Real

# model -> the starts and the bounds of its extra parameter
_EXTRA = {
    "depensation": ((0.1,), (0.0, 0.9)),  # the critical stock, as a share of capacity
    "pella_tomlinson": ((1.0,), (-0.9, 10.0)),  # the shape; 1 is logistic
}
_FARTHEST = 10  # times the logistic peak: past that, the data cannot place a peak at all


def growth_model(model: str, rate: Real, capacity: Real, extra: Real = np.nan) -> Growth:
    """Daily growth. Equation (17) is the depensatory form, with ``B = rate * critical``."""
    if model == "depensation":
        return Depensatory(rate, capacity, extra * capacity)
    return (
        Logistic(rate, capacity) if model == "logistic" else PellaTomlinson(rate, capacity, extra)
    )


def _from_peak(model: str, msy: Real, peak: Real, extra: Real = np.nan) -> tuple[Real, Real]:
    """Rate and capacity from the peak of the growth curve.

    The data fix the peak whatever the shape, so a search over it has no long curved valley.
    """
    if model == "pella_tomlinson":
        return msy * (1 + extra) / peak, peak / peak_share(extra)
    critical = extra if model == "depensation" else 0.0
    capacity = 2 * peak / (1 + critical)
    return 4 * msy / (capacity * (1 - critical) ** 2), capacity


def _errors(model: str, seasons: Seasons, parameters: Array) -> Array:
    catchability, *curve = parameters
    growth = growth_model(model, *_from_peak(model, *curve), *curve[2:])
    predicted = predict_seasons(growth, catchability * seasons.daily_effort, seasons)
    return predicted.catch - seasons.catch[1:]


def fit_growth(model: str, seasons: Seasons, basic: Mapping[str, float]) -> LeastSquaresFit:
    """Fit catchability, the peak of growth and any extra parameter, from the basic model."""
    start = np.array([basic["q"], basic["G"] * basic["M"] ** 2 / 4, basic["M"] / 2])
    errors = partial(_errors, model, seasons)
    if model == "logistic":
        return fit_least_squares(errors, [start])
    guesses, (low, high) = _EXTRA[model]
    lower, upper = np.array([0, 0, 0, low]), np.array([np.inf, np.inf, _FARTHEST * start[2], high])
    return fit_least_squares(errors, [np.append(start, guess) for guess in guesses], lower, upper)


def _describe(model: str, fit: LeastSquaresFit, seasons: Seasons) -> dict[str, Any]:
    catchability, msy, peak, extra = (*fit.estimates, np.nan)[:4]
    has_extra = model != "logistic"
    rate, capacity = map(float, _from_peak(model, msy, peak, extra))
    growth = growth_model(model, rate, capacity, extra)
    stocks = predict_seasons(growth, catchability * seasons.daily_effort, seasons)
    return {
        "q": catchability,
        "rate": rate,
        "capacity": capacity,
        "extra": extra,
        "extra_std_error": fit.std_errors[3] if has_extra and not fit.at_bound.any() else np.nan,
        "B": rate * extra * capacity if model == "depensation" else np.nan,
        "at_bound": bool(fit.at_bound.any()),
        "msy_stock": peak,
        "msy": DAYS_PER_YEAR * msy,
        # Outside the stocks seen, the peak rests on the form of the curve alone.
        "msy_within_data": bool(stocks.closing.min() <= peak <= stocks.opening.max()),
        "sum_of_squares": fit.sum_of_squares,
        "aicc": aicc(fit),
    }


def compare_growth(fishery: pd.DataFrame, estimates: pd.DataFrame) -> Tables:
    rows = []
    for area, seasons in areas(fishery).items():
        basic = estimates_of(estimates, area=area, model="linear")
        for model in ("logistic", *_EXTRA):
            try:
                row = {
                    "converged": True,
                    **_describe(model, fit_growth(model, seasons, basic), seasons),
                }
            except ConvergenceError:
                row = {"converged": False}
            rows.append({"area": area, "model": model, **row})
    table = pd.DataFrame(rows)
    table["aicc_difference"] = table.aicc - table.groupby("area").aicc.transform("min")
    support = np.exp(-table.aicc_difference / 2)
    table["weight"] = support / support.groupby(table.area).transform("sum")
    return {"growth_models": table}
