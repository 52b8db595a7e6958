"""Anchovy since 1991. Its two series of biomass measure different things, and are never joined."""

from dataclasses import replace

import numpy as np
import pandas as pd

from fishecon.models._rules import LinearRule, Rule, tabulated
from fishecon.output._csv import where
from fishecon.studies._config import Anchovy
from fishecon.studies._tables import Tables
from fishecon.studies.anchovy._calibrations import fishery
from fishecon.studies.later._files import FIRST_YEAR
from fishecon.studies.later._hindsight import NO_SHOCKS, RESCALED, Hindsight
from fishecon.studies.later._record import Record
from fishecon.studies.later._replay import Model, late_shocks, no_shocks, scaled_shocks


def look_back(later: Tables, results: Tables, settings: Anchovy) -> Hindsight:
    today, first = later["anchovy"].set_index("year"), FIRST_YEAR["anchovy"]
    paper = results["stock"].set_index("year")
    spawners = Record(today.ssb_ram_t, today.catch_barange_t, first, "spawning biomass")
    recent = Record(
        today.biomass_1plus_2022_assessment_t,
        today.catch_2022_assessment_t,
        first,
        "ages 1 and over",
    )
    record = spawners if spawners.is_usable else recent
    printed, corrected, printed_1990, corrected_1990 = (
        fishery(results["calibrations"], name, settings, market)
        for market in (settings.base, settings.current)
        for name in ("published", "corrected")
    )
    rules: dict[str, Rule] = {
        "paper": printed.rule,
        "optimal": _optimum(where(results["rule_loss"], calibration="published")),
        "corrected": corrected.rule,
        "council": LinearRule(**settings.council.model_dump()),
    }
    models = {"paper": Model.yearly(printed.stock), "corrected": Model.yearly(corrected.stock)}
    found, base = Hindsight("anchovy", "t"), scaled_shocks(printed.stock, record)

    note = "Growth answers the stock as printed. Prices are those of the paper's example."
    found.replay("base", note, base, rules, printed)
    note = "Growth answers the stock as in the corrected regression."
    found.replay("corrected_growth", note, scaled_shocks(corrected.stock, record), rules, printed)
    note = "The shock strikes after the catch, and not before it as in the paper."
    found.replay("late_shocks", note, late_shocks(printed.stock, record), rules, printed)
    rules_1990 = {"paper": printed_1990.rule, "corrected": corrected_1990.rule}
    found.replay("market_1990", "Price and cost are those of 1990.", base, rules_1990, printed_1990)
    found.replay("no_shocks", NO_SHOCKS, no_shocks(models["paper"], record), rules, printed)
    found.forecast("base", models, record)

    scale, others = record.scale_against(paper.biomass), {}
    if not np.isnan(scale):
        others["rescaled"] = RESCALED, record.rescaled(scale)
    longer = replace(record, catch=record.catch.fillna(today.california_landings_t))
    if longer.years != record.years:
        note = "California's landings stand in where the whole catch is unknown."
        others["california_landings"] = note, longer
    if record is spawners and recent.is_usable:
        others["recent_series"] = "The 2022 assessment's biomass and catch.", recent
    for assumption, (note, other) in others.items():
        found.replay(assumption, note, scaled_shocks(printed.stock, other), rules, printed)
        found.forecast(assumption, models, other)

    found.find(
        scale=scale,
        median_biomass=record.biomass[list(record.years)].median(),
        **{
            f"{name}_model_median": np.median(no_shocks(model, record).replay(None).biomass[:-1])
            for name, model in models.items()
        },
        highest_california_landings=today.california_landings_t.loc[first:].max(),
        highest_reduction_catch=results["seasons"].catch.max(),
    )
    return found


def _optimum(table: pd.DataFrame) -> Rule:
    """The dynamic programme's catch, as the study tabulated it."""
    levels, catch = table[["biomass", "optimal_catch"]].to_numpy(float).T
    return tabulated(lambda _: catch, levels)
