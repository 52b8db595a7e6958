"""Section IV.B: optimal, actual and no regulation, compared in money."""

from collections.abc import Iterator
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from fishecon.optimisation._regulation import Regulator, open_access_effort
from fishecon.output._csv import estimates_of
from fishecon.simulation._paths import present_value
from fishecon.studies._config import Halibut, HalibutEconomy
from fishecon.studies._tables import Tables
from fishecon.studies.halibut._history import Course, History
from fishecon.studies.halibut._model import areas
from fishecon.support._fields import Section

Figures = TypeVar("Figures", bound=Section)


def variations(base: Figures, settings: Halibut) -> Iterator[tuple[dict[str, Any], Figures]]:
    """The assumed figures, then each alternative to one of them, with the columns that name it."""
    yield {"varied": "nothing", "value": np.nan}, base
    for name, values in settings.alternatives.items():
        if name in type(base).model_fields:
            for value in values:
                changed = type(base).model_validate({**base.model_dump(), name: value})
                yield {"varied": name, "value": value}, changed


def regimes(history: History, economy: HalibutEconomy) -> dict[str, tuple[Course, float]]:
    """Each regime's course, and its present value as an equal sum in each year of the record.

    The stock that a regime leaves is worth what optimal regulation would make of it.
    """
    industry, rate = history.industry(economy), economy.discount_rate
    regulator, actual, all_year = (
        Regulator(industry, rate),
        history.actual_years,
        history.open_years,
    )
    lasting = regulator.lasting_values(history.usual_year)
    ahead = regulator.values_after(actual, lasting)
    courses = {
        "actual": history.actual,
        "optimal": history.replay(all_year, lambda n, x: regulator.effort(all_year[n], lasting, x)),
        "actual_seasons": history.replay(
            actual, lambda n, x: regulator.effort(actual[n], ahead[n], x)
        ),
        "open_access": history.replay(
            all_year, lambda n, x: open_access_effort(industry, all_year[n], x)
        ),
    }
    grid, annuity = history.usual_year.grid, present_value(np.ones(len(actual)), rate)

    def worth(course: Course) -> float:
        left = grid.value(grid.fit(lasting), course.stock[-1:])
        return float(present_value(np.append(course.net_benefits(industry), left), rate) / annuity)

    return {name: (course, worth(course)) for name, course in courses.items()}


def regulate(fishery: pd.DataFrame, estimates: pd.DataFrame, settings: Halibut) -> Tables:
    losses, paths = [], []
    for area, seasons in areas(fishery).items():
        history = History(estimates_of(estimates, area=area, model="linear"), seasons)
        for case, economy in variations(settings.economy, settings):
            found, industry = regimes(history, economy), history.industry(economy)
            worth, catch = {name: value for name, (_, value) in found.items()}, seasons.catch[1:]
            money = {
                "revenue": np.mean(industry.demand.price(catch) * catch),
                "optimal_benefit": worth["optimal"],
                "actual_loss": worth["optimal"] - worth["actual"],
                "catch_loss": worth["actual_seasons"] - worth["actual"],
                "season_loss": worth["optimal"] - worth["actual_seasons"],
                "open_access_loss": worth["optimal"] - worth["open_access"],
            }
            losses.append({**case, "area": area, **money})
            if case["varied"] != "nothing":
                continue
            for regime, (course, _) in found.items():
                columns = {
                    "year": seasons.year[1:],
                    "open_days": [year.open_days for year in course.years],
                    "opening_stock": course.stock[:-1],
                    "effort": course.effort,
                    "catch": course.catch,
                    "net_benefit": course.net_benefits(industry),
                }
                paths.append(pd.DataFrame({"area": area, "regime": regime, **columns}))
    return {"welfare_loss": pd.DataFrame(losses), "regulation": pd.concat(paths)}
