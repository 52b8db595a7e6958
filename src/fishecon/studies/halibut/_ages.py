"""Section IV.B: ages joined to logistic growth, and Section II's tax by size of fish."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import expit

from fishecon.estimation._seasonal import DAYS_PER_YEAR
from fishecon.models._ages import AgedStock
from fishecon.optimisation._size_tax import size_tax
from fishecon.output._csv import estimates_of
from fishecon.studies._config import Halibut, HalibutAges
from fishecon.studies._tables import Tables
from fishecon.studies.halibut._history import History
from fishecon.studies.halibut._model import areas
from fishecon.studies.halibut._regulate import variations
from fishecon.support._errors import ConvergenceError

_RATES = np.geomspace(0.02, 3, 40)
_MOST_CROWDING = 3.0
_SCHEDULE = ("varied", "value", "area", "age", "weight", "share_of_catch", "tax")
_SUMMARY = (
    *("varied", "value", "area", "converged", "crowding", "msy", "catch", "price", "mean_tax"),
    *("small_weight", "small_tax", "large_weight", "large_tax", "youngest_tax"),
)


def _greatest_yield(stock: AgedStock) -> float:
    """From a parabola through the best three of many rates of fishing."""
    yields = stock.sustainable_yield(_RATES)
    peak = yields.argmax()
    if not 0 < peak < len(yields) - 1:
        return float(yields[peak])
    below, at, above = yields[peak - 1 : peak + 2]
    return float(at + (above - below) ** 2 / (8 * (2 * at - below - above)))


def aged_stock(ages: HalibutAges, logistic: Mapping[str, float]) -> AgedStock:
    """The assumed life history, with the fitted logistic's unfished stock and MSY.

    Crowding supplies the productivity that recruitment alone does not. It is zero if the ages
    are more productive than the logistic even without it.
    """
    age = np.arange(1, ages.oldest_age + 1)
    weight, opening = (
        ages.largest_weight * (-np.expm1(-ages.growth_rate * at)) ** ages.weight_exponent
        for at in (age + 0.5, age)
    )
    mature, selected = expit(age - ages.age_at_maturity), expit(age + 0.5 - ages.age_at_capture)
    mortality = np.full(len(age), ages.mortality)
    plain = AgedStock(weight, opening * mature, mortality, selected, ages.steepness)

    def scaled(crowding: float) -> AgedStock:
        stock = replace(plain, crowding=crowding)
        # The stock of the logistic is what the gear sees: catch over q E.
        seen = float(stock.sustainable_yield(1e-7)) / 1e-7
        return replace(stock, unfished_recruits=logistic["M"] / seen)

    def shortfall(crowding: float) -> float:
        msy = DAYS_PER_YEAR * logistic["G"] * logistic["M"] ** 2 / 4
        return 1 - _greatest_yield(scaled(crowding)) / msy

    if shortfall(0) <= 0:
        return scaled(0)
    if shortfall(_MOST_CROWDING) > 0:
        raise ConvergenceError("No crowding makes these ages as productive as the logistic.")
    return scaled(brentq(shortfall, 0, _MOST_CROWDING, xtol=1e-12))


def tax_by_size(fishery: pd.DataFrame, estimates: pd.DataFrame, settings: Halibut) -> Tables:
    """The alternatives are tried in the first area only."""
    summaries, schedules = [], []
    for place, (area, seasons) in enumerate(areas(fishery).items()):
        fit = estimates_of(estimates, area=area, model="linear")
        industry = History(fit, seasons).industry(settings.economy)
        for case, ages in list(variations(settings.ages, settings))[: 1 if place else None]:
            key = {**case, "area": area}
            try:
                stock = aged_stock(ages, fit)
                best = size_tax(stock, industry, fit["q"], settings.economy.discount_rate)
            except ConvergenceError:
                summaries.append({**key, "converged": False})
                continue
            shares = best.catch / best.catch.sum()
            # The sizes between which 80% of the catch lies.
            small, large = np.interp((0.1, 0.9), np.cumsum(shares) - shares / 2, stock.weight)
            taxes = np.interp((small, large), stock.weight, best.tax)
            summary = {
                "crowding": stock.crowding,
                "msy": _greatest_yield(stock),
                "catch": best.catch.sum(),
                "price": best.price,
                "mean_tax": shares @ best.tax,
                **{"small_weight": small, "small_tax": taxes[0]},
                **{"large_weight": large, "large_tax": taxes[1]},
                "youngest_tax": best.tax[0],
            }
            summaries.append({**key, "converged": True, **summary})
            columns = {"weight": stock.weight, "share_of_catch": shares, "tax": best.tax}
            schedules.append(pd.DataFrame({**key, "age": np.arange(1, len(shares) + 1), **columns}))
    return {
        "age_models": pd.DataFrame(summaries).reindex(columns=_SUMMARY),
        "size_tax": pd.concat(schedules) if schedules else pd.DataFrame(columns=_SCHEDULE),
    }
