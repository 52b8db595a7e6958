"""What the errors in ``G``, ``M`` and ``q`` do to the optimum, and to the rule that seeks it."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from fishecon.estimation._least_squares import evaluate_at, resample_posterior
from fishecon.estimation._seasonal import DAYS_PER_YEAR, Seasons
from fishecon.models._growth import Logistic
from fishecon.optimisation._regulation import Regulator, golden_rule
from fishecon.output._csv import estimates_of
from fishecon.simulation._paths import present_value
from fishecon.studies._config import Halibut
from fishecon.studies._tables import Tables
from fishecon.studies._uncertainty import Interval, chance, interval, uncertainty_table
from fishecon.studies.halibut._history import Course, History, follow
from fishecon.studies.halibut._model import areas, predict
from fishecon.support._errors import ConvergenceError
from fishecon.support._numerics import Array

_QUANTITIES = (
    *("msy", "msy_stock", "optimal_stock", "optimal_catch", "rule_gain"),
    *("chance_rule_does_worse", "chance_rule_depletes"),
)
_TAIL_YEARS = 100  # after the record, to value the stock that is left


def _from_slopes(rate: Array, crowding: Array, catchability: Array) -> dict[str, Any]:
    capacity = rate / (crowding * catchability)
    return {"G": crowding * catchability, "M": capacity, "q": catchability, "b": 1.0}


def draw_parameters(
    fit: Mapping[str, float], seasons: Seasons, size: int, rng: np.random.Generator
) -> dict[str, Any]:
    """The estimates, then draws from their posterior.

    Catch per effort ``U`` grows at the rate ``G M - (G / q) U - q E``. The priors are flat in those
    three coefficients, in which the likelihood's curved valley in ``G`` and ``M`` is straight.
    """
    best = np.array([fit["G"] * fit["M"], fit["G"] / fit["q"], fit["q"]])

    def errors(slopes: Array) -> Array:
        parameters = _from_slopes(*slopes)
        return predict("linear", parameters, seasons).catch - seasons.catch[1:]

    drawn = resample_posterior(errors, evaluate_at(errors, best, 1e-4), size, rng)
    return _from_slopes(*np.column_stack([best, drawn]))


def _of_area(fit: Mapping[str, float], seasons: Seasons, settings: Halibut) -> dict[str, Interval]:
    plan, rate = settings.uncertainty, settings.economy.discount_rate
    rng = np.random.default_rng(plan.seed)
    drawn = draw_parameters(fit, seasons, plan.draws, rng)
    believed, worlds = History(fit, seasons), History(drawn, seasons)
    industry, usual = believed.industry(settings.economy), believed.usual_year
    growth = Logistic(DAYS_PER_YEAR * drawn["G"] * drawn["M"], drawn["M"])
    optimum = golden_rule(industry, growth, drawn["q"], float(np.log1p(rate)))

    regulator, stocks = Regulator(industry, rate), np.linspace(0, usual.grid.upper, 200)[1:]
    efforts = regulator.effort(usual, regulator.lasting_values(usual), stocks)

    def rule(_: int, stock: Array) -> Array:
        """The regulator sees catch per effort, and reads it with the estimated catchability."""
        return np.interp(stock * drawn["q"] / fit["q"], stocks, efforts)

    def after(course: Course, surprises: Array) -> Course:
        return follow([worlds.usual_year] * len(surprises), rule, course.stock[-1], surprises)

    def worth(course: Course) -> Array:
        both = course, after(course, np.ones(_TAIL_YEARS))
        return present_value(np.vstack([part.net_benefits(industry) for part in both]), rate)

    gain = worth(worlds.replay(worlds.open_years, rule)) - worth(worlds.actual)
    years = rng.integers(len(worlds.surprises) - 1, size=(plan.years, plan.draws + 1))
    future = after(worlds.actual, np.take_along_axis(worlds.surprises, years, axis=0))
    return {
        "msy": interval(growth(drawn["M"] / 2)),
        "msy_stock": interval(drawn["M"] / 2),
        "optimal_stock": interval(optimum),
        "optimal_catch": interval(growth(optimum)),
        "rule_gain": interval(gain / present_value(np.ones(len(worlds.open_years)), rate)),
        "chance_rule_does_worse": chance(gain[1:] < 0),
        "chance_rule_depletes": chance((future.stock[1:] < drawn["M"] / 4).any(axis=0)[1:]),
    }


def propagate(fishery: pd.DataFrame, estimates: pd.DataFrame, settings: Halibut) -> Tables:
    found: dict[str, Interval] = {}
    for area, seasons in areas(fishery).items():
        try:
            intervals = _of_area(
                estimates_of(estimates, area=area, model="linear"), seasons, settings
            )
        except ConvergenceError:  # the data do not pin this area down; its rows stay empty
            intervals = dict.fromkeys(_QUANTITIES, (np.nan, np.nan, np.nan))
        found |= {f"area_{area}_{name}": values for name, values in intervals.items()}
    return {"uncertainty": uncertainty_table([("estimated", found)])}
