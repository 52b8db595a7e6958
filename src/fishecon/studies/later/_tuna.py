"""Tuna since 1997. Today's biomass is far above the paper's, so the two are joined by B / B_MSY."""

from dataclasses import replace

from fishecon.studies._config import Tuna
from fishecon.studies._tables import Tables
from fishecon.studies.later._files import FIRST_YEAR
from fishecon.studies.later._hindsight import NO_SHOCKS, SAME_WEIGHT, Hindsight
from fishecon.studies.later._record import Record
from fishecon.studies.later._replay import Model, added_shocks, fixed_surplus, no_shocks
from fishecon.studies.tuna._model import TunaFishery

_CPUE_YEARS = 5  # averaged, at the paper's end and at the record's


def look_back(later: Tables, _: Tables, settings: Tuna) -> Hindsight:
    today, first, given = later["tuna"].set_index("year"), FIRST_YEAR["tuna"], settings.parameters
    msy_stock = (given.K + given.k) / 2  # the peak of r (x - k) (1 - x / K)
    measure = "B / B_MSY, times the paper's B_MSY"
    record = Record(msy_stock * today.b_over_bmsy, today.catch_t, first, measure)
    standing = TunaFishery(given, settings.grid, "standing", settings.base_discount_rate)
    avoidable = replace(standing, cost="avoidable")
    rules = {"paper": standing.paper_rule, "optimal": avoidable.paper_rule}
    found, model = Hindsight("tuna", "t"), Model.continuous(standing.growth)

    note = "Growth answers the stock as in the paper. The series are joined by B / B_MSY."
    found.replay("base", note, added_shocks(model, record), rules)
    found.replay("same_weight", SAME_WEIGHT, added_shocks(model, record, per_tonne=False), rules)
    note = "Growth does not depend on the stock."
    found.replay("fixed_surplus", note, fixed_surplus(record), rules)
    # The paper's curve says nothing of a stock that is always above its capacity.
    total = Record(today.total_biomass_t, today.catch_t, first, "total biomass")
    note = "The rule reads today's total biomass as it is. Growth does not depend on the stock."
    found.replay("unscaled", note, fixed_surplus(total), rules)
    found.replay("no_shocks", NO_SHOCKS, no_shocks(model, record), rules)
    found.forecast("base", {"paper": model}, record)
    found.forecast("unscaled", {"paper": model}, total)

    since = today.cpue.loc[first:].dropna().tail(_CPUE_YEARS)
    found.find(
        scale=total.scale_against(record.biomass.loc[first:]),
        cpue_ratio=since.mean() / today.cpue.loc[first - _CPUE_YEARS : first - 1].mean(),
        cpue_first_year=since.index.min(),
        cpue_last_year=since.index.max(),
    )
    return found
