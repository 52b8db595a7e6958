"""Halibut since 1969. No area has a biomass, so catch per skate stands for it, as in the paper."""

from dataclasses import replace

import numpy as np
import pandas as pd

from fishecon.models._growth import Logistic
from fishecon.models._rules import LinearRule, Rule
from fishecon.studies._config import Halibut
from fishecon.studies._tables import Tables
from fishecon.studies.later._files import FEWEST_YEARS, FIRST_YEAR
from fishecon.studies.later._hindsight import NO_SHOCKS, SAME_WEIGHT, Hindsight
from fishecon.studies.later._record import Record
from fishecon.studies.later._replay import Model, added_shocks, fixed_surplus, no_shocks
from fishecon.support._errors import InputError

HOOK_CHANGE = 1983  # J-hooks before it, and circle hooks after
_PER_PAPER_UNIT = 1000  # lb per skate, in a million lb per thousand skates
_MEASURE = "implied by catch per skate, not assessed"


def look_back(later: Tables, results: Tables, _: Halibut) -> Hindsight:
    points = results["reference_points"]
    calibration = "published" if (points.calibration == "published").any() else "estimated"
    points = points[points.calibration == calibration]
    optima = results["uncertainty"].set_index("quantity").estimate
    found = Hindsight("halibut", "million lb")
    for point in points.itertuples():
        removals, rate = paper_area(later["halibut_areas"], point.area)
        per_stock = _PER_PAPER_UNIT * point.msy_catch_per_effort / point.msy_stock
        seen = Record(rate / per_stock, removals, FIRST_YEAR["halibut"], _MEASURE)
        found.area = point.area
        growth = Logistic(2 * point.msy / point.msy_stock, 2 * point.msy_stock)
        _of_area(found, seen, growth, optima.get(f"area_{point.area}_optimal_stock", np.nan))
    if not found.replays:
        raise InputError(
            f"halibut_areas.csv: none of the study's areas ({', '.join(points.area)}) has "
            f"{FEWEST_YEARS} years in a row with removals and catch rates for all of its parts."
        )
    return found


def paper_area(modern: pd.DataFrame, area: str) -> tuple[pd.Series, pd.Series]:
    """Removals, and catch per skate. Area 2 is now 2A, 2B and 2C, and a year needs them all."""
    name = area.upper()
    is_whole = modern.area == name
    parts = modern[is_whole if is_whole.any() else modern.area.str[:-1] == name]
    removals, rates = (
        parts.pivot(index="year", columns="area", values=column)
        for column in ("removals_million_lb", "wpue_lb_per_skate")
    )
    total = removals.sum(axis=1, skipna=False)
    # The whole catch over the whole effort, which is what the paper's table gives.
    rate = rates[name] if is_whole.any() else total / (removals / rates).sum(axis=1, skipna=False)
    return total, rate.drop(HOOK_CHANGE, errors="ignore")


def _of_area(found: Hindsight, seen: Record, growth: Logistic, optimal_stock: float) -> None:
    before, after = (seen.biomass.get(HOOK_CHANGE + side, np.nan) for side in (-1, 1))
    hooks = after / before  # as if the stock had not changed between those two years
    divisor = np.where((seen.biomass.index > HOOK_CHANGE) & ~np.isnan(hooks), hooks, 1.0)
    joined = replace(seen, biomass=seen.biomass / divisor)

    def bridged(record: Record) -> Record:
        ends = record.biomass.reindex([HOOK_CHANGE - 1, HOOK_CHANGE + 1])
        middle = pd.Series({HOOK_CHANGE: ends.mean(skipna=False)})
        return replace(record, biomass=pd.concat([record.biomass, middle]).sort_index())

    def holding(stock: float) -> Rule:
        """The steady effort under which the model settles at ``stock``."""
        return LinearRule(0.0, max(float(growth.rate * (1 - stock / growth.capacity)), 0.0))

    record, model, msy_stock = bridged(joined), Model.continuous(growth), float(growth.capacity) / 2
    if not record.is_usable:
        return
    rules = {"paper": holding(msy_stock)}
    if not np.isnan(optimal_stock):
        rules["optimal"] = holding(optimal_stock)
    note = "Growth answers the stock as in the paper. New hooks explain the jump in catch rates."
    found.replay("base", note, added_shocks(model, record), rules)
    found.replay("same_weight", SAME_WEIGHT, added_shocks(model, record, per_tonne=False), rules)
    note = "Growth does not depend on the stock."
    found.replay("fixed_surplus", note, fixed_surplus(record), rules)
    found.replay("no_shocks", NO_SHOCKS, no_shocks(model, record), rules)
    found.forecast("base", {"paper": model}, joined)
    if not np.isnan(hooks):
        note = "The jump in catch rates was all in the stock, and none in the hooks."
        found.replay("same_hooks", note, added_shocks(model, bridged(seen)), rules)
        found.forecast("same_hooks", {"paper": model}, seen)
    years = list(record.years)
    found.find(
        hook_factor=hooks,
        msy=float(growth(msy_stock)),
        highest_share_caught=(record.catch[years] / record.biomass[years]).max(),
    )
