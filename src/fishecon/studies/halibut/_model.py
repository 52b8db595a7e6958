"""The halibut paper's three specifications of equation (27)."""

from collections.abc import Mapping

import pandas as pd

from fishecon.estimation._least_squares import Residuals
from fishecon.estimation._seasonal import Prediction, Seasons, predict_seasons
from fishecon.models._growth import Logistic
from fishecon.support._errors import InputError
from fishecon.support._numerics import Array

# model -> the parameters that it estimates
MODELS = {"linear": "GMq", "fixed_catchability": "GMb", "free": "GMqb"}
_FEWEST_SEASONS = 10


def areas(fishery: pd.DataFrame) -> dict[str, Seasons]:
    columns = ["catch", "effort", "season_days", "closed_days"]
    found = {}
    for area, rows in fishery.groupby("area", sort=False):
        if (fished := (rows.effort > 0).sum()) < _FEWEST_SEASONS:
            raise InputError(
                f"Area {area} of halibut.fishery has {fished} years with effort. "
                f"The fit needs at least {_FEWEST_SEASONS}."
            )
        found[area] = Seasons.from_years(rows.year.to_numpy(), *rows[columns].to_numpy(float).T)
    return found


def growth_of(parameters: Mapping[str, float]) -> Logistic:
    """``G (M - S) S`` per day."""
    return Logistic(parameters["G"] * parameters["M"], parameters["M"])


def predict(model: str, parameters: Mapping[str, float], seasons: Seasons) -> Prediction:
    q, b, effort = parameters["q"], parameters["b"], seasons.daily_effort
    mortality = (q * effort) ** b if model == "fixed_catchability" else q * effort**b
    return predict_seasons(growth_of(parameters), mortality, seasons)


def residuals(model: str, fixed: Mapping[str, float], seasons: Seasons) -> Residuals:
    """Predicted less actual catch, as a function of the parameters that ``model`` estimates."""

    def errors(free: Array) -> Array:
        parameters = {**fixed, **dict(zip(MODELS[model], free, strict=True))}
        return predict(model, parameters, seasons).catch - seasons.catch[1:]

    return errors
