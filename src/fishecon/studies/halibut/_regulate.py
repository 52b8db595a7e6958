"""Section IV.B: optimal, actual and no regulation, compared in money."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from fishecon.models._industry import Industry
from fishecon.optimisation._regulation import Regulator, open_access_effort
from fishecon.output._csv import estimates_of
from fishecon.simulation._paths import present_value
from fishecon.studies._config import Halibut, HalibutEconomy
from fishecon.studies._tables import Tables
from fishecon.studies.halibut._history import Course, History
from fishecon.studies.halibut._model import areas
from fishecon.support._fields import Section

Figures = TypeVar("Figures", bound=Section)
_REGIMES = ("actual", "optimal", "actual_seasons", "open_access")


def variations(base: Figures, settings: Halibut) -> Iterator[tuple[dict[str, Any], Figures]]:
    """The assumed figures, then each alternative to one of them, with the columns that name it."""
    yield {"varied": "nothing", "value": np.nan}, base
    for name, values in settings.alternatives.items():
        if name in type(base).model_fields:
            for value in values:
                changed = type(base).model_validate({**base.model_dump(), name: value})
                yield {"varied": name, "value": value}, changed


def regimes(
    history: History, industry: Industry, rate: float, names: Iterable[str] = _REGIMES
) -> dict[str, tuple[Course, float]]:
    """Each regime's course, and its present value as an equal sum in each year of the record.

    The stock that a regime leaves is worth what optimal regulation would make of it.
    """
    regulator, actual, all_year = (
        Regulator(industry, rate),
        history.actual_years,
        history.open_years,
    )
    lasting = regulator.lasting_values(history.usual_year)

    def in_actual_seasons() -> Course:
        ahead = regulator.values_after(actual, lasting)
        return history.replay(actual, lambda n, x: regulator.effort(actual[n], ahead[n], x))

    courses: dict[str, Callable[[], Course]] = {
        "actual": lambda: history.actual,
        "optimal": lambda: history.replay(
            all_year, lambda n, x: regulator.effort(all_year[n], lasting, x)
        ),
        "actual_seasons": in_actual_seasons,
        "open_access": lambda: history.replay(
            all_year, lambda n, x: open_access_effort(industry, all_year[n], x)
        ),
    }
    grid, annuity = history.usual_year.grid, present_value(np.ones(len(actual)), rate)

    def with_worth(course: Course) -> tuple[Course, float]:
        left = grid.value(grid.fit(lasting), course.stock[-1:])
        flows = np.append(course.net_benefits(industry), left)
        return course, float(present_value(flows, rate) / annuity)

    return {name: with_worth(courses[name]()) for name in names}


def mean_revenue(history: History, economy: HalibutEconomy) -> float:
    """Of the actual catches, per year."""
    catch = history.seasons.catch[1:]
    return float(np.mean(history.industry(economy).demand.price(catch) * catch))


def histories(fishery: pd.DataFrame, estimates: pd.DataFrame) -> dict[str, History]:
    return {
        area: History(estimates_of(estimates, area=area, model="linear"), seasons)
        for area, seasons in areas(fishery).items()
    }


def regulate(fishery: pd.DataFrame, estimates: pd.DataFrame, settings: Halibut) -> Tables:
    losses, paths = [], []
    for area, history in histories(fishery, estimates).items():
        for case, economy in variations(settings.economy, settings):
            industry = history.industry(economy)
            found = regimes(history, industry, economy.discount_rate)
            worth = {name: value for name, (_, value) in found.items()}
            money = {
                "revenue": mean_revenue(history, economy),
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
                    "year": history.seasons.year[1:],
                    "open_days": [year.open_days for year in course.years],
                    "opening_stock": course.stock[:-1],
                    "effort": course.effort,
                    "catch": course.catch,
                    "net_benefit": course.net_benefits(industry),
                }
                paths.append(pd.DataFrame({"area": area, "regime": regime, **columns}))
    return {"welfare_loss": pd.DataFrame(losses), "regulation": pd.concat(paths)}
