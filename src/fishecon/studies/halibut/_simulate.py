"""What the linear model implies: Tables 4A-C, MSY, and the effort that was wasted."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from fishecon.estimation._least_squares import evaluate_at
from fishecon.estimation._seasonal import DAYS_PER_YEAR, Prediction, Seasons
from fishecon.output._csv import estimates_of
from fishecon.studies._config import Halibut, SeasonalModels
from fishecon.studies._tables import Tables
from fishecon.studies.halibut._estimate import correlation_rows, fit_statistics
from fishecon.studies.halibut._model import MODELS, areas, predict, residuals
from fishecon.studies.halibut._waste import wasted_effort
from fishecon.support._numerics import Array


def reconstruct(fishery: pd.DataFrame, estimates: pd.DataFrame, settings: Halibut) -> Tables:
    data = areas(fishery)
    printed = at_published(fishery, settings.published)
    parameters: dict[str, Mapping[str, Mapping[str, float]]] = {
        "published": {
            area: models.linear.model_dump() for area, models in settings.published.items()
        },
        "estimated": {area: estimates_of(estimates, area=area, model="linear") for area in data},
    }
    ours = _implied("estimated", parameters["estimated"], data)
    tables = {
        name: pd.concat([part for part in (printed[name], table) if len(part)])
        for name, table in ours.items()
    }
    waste = []
    for point in tables["reference_points"].itertuples():
        key = {"calibration": point.calibration, "area": point.area}
        fit, extra = (
            parameters[point.calibration][point.area],
            point.first_rebuilt_stock - point.first_mean_stock,
        )
        waste.append(pd.DataFrame({**key, **wasted_effort(fit, data[point.area], extra)}))
    return {**printed, **tables, "waste": pd.concat(waste)}


def at_published(fishery: pd.DataFrame, published: Mapping[str, SeasonalModels]) -> Tables:
    """What the paper's parameters give. The tables are empty unless it has these very areas."""
    data = areas(fishery)
    if published.keys() != data.keys():
        empty = pd.DataFrame(columns=["area", "model", "statistic", "value"])
        return {
            "stocks": pd.DataFrame(),
            "reference_points": pd.DataFrame(),
            "published_fits": empty,
        }
    fits = [
        {"area": area, **row}
        for area, models in published.items()
        for model, parameters in models
        for row in _statistics(model, parameters.model_dump(), data[area])
    ]
    linear = {area: published[area].linear.model_dump() for area in data}
    return {**_implied("published", linear, data), "published_fits": pd.DataFrame(fits)}


def _implied(
    calibration: str, by_area: Mapping[str, Mapping[str, float]], data: Mapping[str, Seasons]
) -> Tables:
    stocks, points, first = [], [], next(iter(by_area.values()))
    for area, parameters in by_area.items():
        key = {"calibration": calibration, "area": area}
        predicted = predict("linear", parameters, data[area])
        stocks.append(pd.DataFrame({**key, **_stocks(predicted, data[area])}))
        points.append({**key, **_reference_points(parameters, first, predicted)})
    return {"stocks": pd.concat(stocks), "reference_points": pd.DataFrame(points)}


def _statistics(
    model: str, parameters: Mapping[str, float], seasons: Seasons
) -> list[dict[str, Any]]:
    """Table 3's statistics, at the point where the paper's search stopped.

    The intervals are two standard errors, with the forward differences of ``_paper_search``.
    """
    free = np.array([parameters[name] for name in MODELS[model]])
    fit = evaluate_at(residuals(model, parameters, seasons), free, step=0.01)
    values = fit_statistics(fit, model, seasons)
    for name, value, error in zip(MODELS[model], free, fit.std_errors, strict=True):
        values |= {f"{name} lower": value - 2 * error, f"{name} upper": value + 2 * error}
    for row in correlation_rows(model, fit):
        values[f"{row['first']} {row['second']} correlation"] = row["correlation"]
    return [{"model": model, "statistic": name, "value": value} for name, value in values.items()]


def _stocks(predicted: Prediction, seasons: Seasons) -> dict[str, Array]:
    return {
        "year": seasons.year[1:],
        "last_closing_stock": predicted.closing[:-1],
        "opening_stock": predicted.opening,
        "closing_stock": predicted.closing[1:],
        "predicted_catch": predicted.catch,
        "catch": seasons.catch[1:],
        "residual": predicted.catch - seasons.catch[1:],
    }


def _reference_points(
    parameters: Mapping[str, float], first_area: Mapping[str, float], predicted: Prediction
) -> dict[str, Any]:
    crowding, capacity, catchability = (parameters[name] for name in "GMq")
    # If catchability per square mile is the same everywhere, q measures one over the area.
    size = first_area["q"] / catchability
    mean = (predicted.opening[0] + predicted.closing[1]) / 2
    rebuilt = max(mean, capacity - mean)  # the larger stock with the same sustainable yield
    return {
        "msy_stock": capacity / 2,
        "msy": DAYS_PER_YEAR * crowding * capacity**2 / 4,
        "own_rate_percent": 100 * DAYS_PER_YEAR * crowding * capacity / 2,
        "msy_catch_per_effort": catchability * capacity / 2,
        "equal_area_capacity": capacity / size,
        "equal_area_capacity_ratio": capacity / size / first_area["M"],
        "equal_area_growth": crowding * size,
        "equal_area_growth_ratio": crowding * size / first_area["G"],
        "first_mean_stock": mean,
        "first_shortfall": capacity / 2 - mean,
        "first_rebuilt_stock": rebuilt,
        "first_effort_ratio": rebuilt / mean,
    }
