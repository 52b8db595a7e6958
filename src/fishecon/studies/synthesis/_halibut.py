"""What halibut's unknown parameters lose, at our assumed prices, in each area and in all."""

from collections.abc import Callable, Mapping
from functools import reduce
from operator import add

import numpy as np
import pandas as pd

from fishecon.estimation._seasonal import Seasons
from fishecon.models._industry import Industry
from fishecon.optimisation._regulation import Regulator, Year
from fishecon.output._csv import estimates_of
from fishecon.simulation._paths import present_value
from fishecon.studies._config import Halibut
from fishecon.studies._tables import Tables
from fishecon.studies.halibut._history import History, follow
from fishecon.studies.halibut._model import areas
from fishecon.studies.halibut._uncertainty import draw_parameters
from fishecon.studies.synthesis._losses import Values, losses_table
from fishecon.support._errors import ConvergenceError
from fishecon.support._numerics import Array

_DRAWS, _YEARS = 100, 200
_SHARES = np.linspace(0.01, 1.2, 60)  # of the carrying capacity


def _efforts(industry: Industry, rate: float, year: Year) -> Array:
    regulator = Regulator(industry, rate)
    return regulator.effort(year, regulator.lasting_values(year), _SHARES * year.growth.capacity)


def _values(fit: Mapping[str, float], seasons: Seasons, settings: Halibut) -> Values:
    drawn = draw_parameters(
        fit, seasons, settings.uncertainty.draws, np.random.default_rng(settings.uncertainty.seed)
    )
    drawn = {name: own[: _DRAWS + 1] if np.ndim(own) else own for name, own in drawn.items()}
    worlds, rate = History(drawn, seasons), settings.economy.discount_rate
    industry = History(fit, seasons).industry(settings.economy)
    each = (History(row, seasons).usual_year for row in pd.DataFrame(drawn).to_dict("records"))
    efforts = [_efforts(industry, rate, year) for year in each]

    def worth(rule: Callable[[int, Array], Array]) -> Array:
        course = follow(
            [worlds.usual_year] * _YEARS, rule, worlds.actual.stock[-1], np.ones(_YEARS)
        )
        return present_value(course.net_benefits(industry), rate)

    def knowing(_: int, stock: Array) -> Array:
        return np.array(
            [np.interp(x, _SHARES, own) for x, own in zip(stock / drawn["M"], efforts, strict=True)]
        )

    def believing(_: int, stock: Array) -> Array:
        """The regulator sees catch per effort, and reads it with the estimates."""
        return np.interp(stock * drawn["q"] / (fit["q"] * fit["M"]), _SHARES, efforts[0])

    own = worth(knowing)
    return Values(float(own[0]), np.nan, own[1:], worth(believing)[1:])


def losses(tables: Tables, settings: Halibut) -> pd.DataFrame:
    found: dict[str, Values | None] = {}
    for area, seasons in areas(tables["fishery"]).items():
        fit = estimates_of(tables["estimates"], area=area, model="linear")
        try:
            found[f"Area {area}"] = _values(fit, seasons, settings)
        except ConvergenceError:
            return losses_table({"estimated": None}, f"The data do not pin down Area {area}.")
    reason = "The paper derives no rule, so there is no approximation to test."
    return losses_table({"estimated": reduce(add, found.values()), **found}, reason)
