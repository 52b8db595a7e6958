"""Whiting since 1990: today's assessment, and those that the manager had at the time."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from fishecon.models._growth import Power
from fishecon.studies._config import Whiting
from fishecon.studies._tables import Tables
from fishecon.studies.later._files import FIRST_YEAR
from fishecon.studies.later._hindsight import NO_SHOCKS, RESCALED, Hindsight
from fishecon.studies.later._record import Record
from fishecon.studies.later._replay import Model, Sight, World, no_shocks, scaled_shocks
from fishecon.studies.later._vintages import known_at_the_time
from fishecon.studies.whiting._model import WhitingFishery
from fishecon.support._numerics import Array, Real


def look_back(later: Tables, results: Tables, settings: Whiting) -> Hindsight:
    today, paper = later["whiting"].set_index("year"), results["fishery"].set_index("year")
    catch = today.catch_us_t + today.catch_canada_t
    record = Record(today.biomass_2plus_t, catch, FIRST_YEAR["whiting"], "ages 2 and over")
    printed, found = WhitingFishery(settings.parameters), Hindsight("whiting", "t")
    model, base = Model.yearly(printed.stock), scaled_shocks(printed.stock, record)

    def replay(
        assumption: str,
        note: str,
        world: World = base,
        fishery: WhitingFishery = printed,
        sight: Sight | None = None,
    ) -> None:
        rules = {"paper": fishery.rule, "optimal": fishery.optimal_catch}
        found.replay(assumption, note, world, rules, fishery, sight)

    replay("base", "Recruits do not depend on the stock. The printed parameters stand.")
    proportional = replace(printed.stock, recruitment=Power(1.0, 1.0))
    note = "Recruits are in proportion to the stock."
    replay("proportional_recruitment", note, scaled_shocks(proportional, record))
    replay("no_shocks", NO_SHOCKS, no_shocks(model, record))
    found.forecast("base", {"paper": model}, record)

    scale = record.scale_against(paper.biomass)
    if not np.isnan(scale):
        replay("rescaled", RESCALED, scaled_shocks(printed.stock, record.rescaled(scale)))
        found.forecast("rescaled", {"paper": model}, record.rescaled(scale))
    # The catcher vessels take only part of the catch. Their revenue over the price says how much.
    modern = later["whiting_fleet"].set_index("year")
    vessels = modern.catcher_vessels
    landed = vessels * modern.revenue_usd_per_vessel / today.price_usd_per_t
    for assumption, whose, share, fleet in (
        ("refitted", "the paper's fleet", paper.catch / record.biomass, paper.vessels),
        ("later_fleet", "the later catcher vessels", landed / record.biomass, vessels),
    ):
        alpha = _catchability(share, fleet)
        found.find(**{f"{assumption}_catchability": alpha})
        if alpha > 0:
            fishery = WhitingFishery(settings.parameters.model_copy(update={"catchability": alpha}))
            note = f"Catchability is fitted to today's biomass and {whose}."
            replay(assumption, note, fishery=fishery)

    lowest, highest = (
        known_at_the_time(later["whiting_vintages"], paper.biomass, record.years, is_highest)
        for is_highest in (False, True)
    )
    for table in (lowest, highest):
        table["ratio_to_today"] = table.biomass / table.estimate_year.map(record.biomass)
    note = "The manager errs in the same proportion as the latest assessment of the time."
    replay("real_time", note, sight=_erring(lowest))
    note = "The same, with the highest model where an assessment has no base, and not the lowest."
    replay("real_time_highest", note, sight=_erring(highest))
    published = lowest.set_index("year").biomass
    note = "The manager sees the estimates as published, whatever the rule does to the stock."
    replay("real_time_as_published", note, sight=lambda year, _: published[year])
    found.more["vintages"] = pd.concat(
        [lowest.assign(assumption="real_time"), highest.assign(assumption="real_time_highest")]
    )

    years, stock = np.array(record.years), printed.stock
    left = stock.survival * (record.biomass[years] - catch[years]).to_numpy()
    found.find(
        scale=scale,
        lowest_catch=catch[years].min(),
        equilibrium_catch=float(printed.equilibrium()["catch"]),
        implied_recruitment=np.mean(record.biomass[years + 1].to_numpy() - left),
        lowest_real_time_ratio=lowest.ratio_to_today.min(),
        highest_real_time_ratio=lowest.ratio_to_today.max(),
    )
    return found


def _catchability(share_caught: pd.Series, vessels: pd.Series) -> float:
    """The paper's regression ``-ln(1 - Y / X) = alpha E``. NaN if no year has both."""
    both = pd.concat([share_caught[share_caught < 1], vessels], axis=1).dropna()
    share, effort = both.to_numpy(float).T
    return float(-np.log1p(-share) @ effort / (effort @ effort)) if len(both) else np.nan


def _erring(known: pd.DataFrame) -> Sight:
    """The estimate is of its own year's stock in the replay, so it can be out of date."""
    estimates = known.set_index("year")

    def sight(year: int, so_far: Mapping[int, Array]) -> Real:
        own = estimates.loc[year]
        if own.estimate_year not in so_far:  # before the replay, the stock was the real one
            return float(own.biomass)
        return float(own.ratio_to_today) * so_far[own.estimate_year]

    return sight
