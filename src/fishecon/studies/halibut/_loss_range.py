"""How far the loss from regulation rests on our assumptions, and on the years that we count."""

from collections.abc import Collection
from dataclasses import astuple, replace
from functools import cache
from itertools import product

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from fishecon.estimation._seasonal import Seasons
from fishecon.studies._config import Halibut, HalibutEconomy
from fishecon.studies._tables import Tables
from fishecon.studies.halibut._history import History
from fishecon.studies.halibut._regulate import histories, mean_revenue, regimes


def _extremes(name: str, settings: Halibut) -> list[float]:
    """The least and the greatest value that we try for one figure of the economy."""
    values = [getattr(settings.economy, name), *settings.alternatives.get(name, [])]
    return sorted({min(values), max(values)})


def _actual_loss(areas: Collection[History], economy: HalibutEconomy, against: str) -> float:
    rate, names = economy.discount_rate, ("actual", against)
    found = (regimes(history, history.industry(economy), rate, names) for history in areas)
    return sum(worth[against][1] - worth["actual"][1] for worth in found)


def _corners(areas: Collection[History], settings: Halibut) -> pd.DataFrame:
    """Every combination of the extremes. The price scales all money alike, so it is left out."""
    names = [name for name in HalibutEconomy.model_fields if name != "price"]
    rows = []
    for values in product(*(_extremes(name, settings) for name in names)):
        figures = dict(zip(names, values, strict=True))
        economy = settings.economy.model_copy(update=figures)
        revenue = sum(mean_revenue(history, economy) for history in areas)
        loss = _actual_loss(areas, economy, "optimal")
        rows.append({**figures, "revenue": revenue, "actual_loss": loss, "share": loss / revenue})
    return pd.DataFrame(rows)


def _break_even(areas: Collection[History], economy: HalibutEconomy) -> dict[str, object]:
    """The cost of a closed day at which the actual regulation and open access are worth the same.

    The record's costs are fixed by its revenue. So the dearer its closed days were, the cheaper
    is a day's fishing, and the further open access would have depleted the stock.
    """

    @cache
    def behind(share: float) -> float:
        changed = economy.model_copy(update={"idle_cost_share": share})
        return _actual_loss(areas, changed, "open_access")

    crosses = behind(0.0) * behind(1.0) < 0
    return {
        "idle_cost_share": brentq(behind, 0.0, 1.0, xtol=1e-4) if crosses else np.nan,
        "regulation_wins_at_0": behind(0.0) < 0,
        "regulation_wins_at_1": behind(1.0) < 0,
    }


def _second_half(history: History, economy: HalibutEconomy) -> dict[str, float]:
    """The losses if every regime starts from the actual stock of mid-record, in the same market."""
    middle = len(history.seasons.year) // 2
    seasons = Seasons(*(column[middle:] for column in astuple(history.seasons)))
    late, names = replace(history, seasons=seasons), ("optimal", "actual", "open_access")
    found = regimes(late, history.industry(economy), economy.discount_rate, names)
    losses = {f"{name}_loss": found["optimal"][1] - found[name][1] for name in names[1:]}
    return {"first_year": seasons.year[1], **losses}


def stress_the_loss(fishery: pd.DataFrame, estimates: pd.DataFrame, settings: Halibut) -> Tables:
    by_area = histories(fishery, estimates)
    areas = by_area.values()
    late = [{"area": area, **_second_half(one, settings.economy)} for area, one in by_area.items()]
    return {
        "loss_range": _corners(areas, settings),
        "break_even": pd.DataFrame([_break_even(areas, settings.economy)]),
        "second_half": pd.DataFrame(late),
    }
