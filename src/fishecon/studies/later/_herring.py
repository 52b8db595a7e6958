"""Herring since 1997."""

from dataclasses import replace

import numpy as np

from fishecon.models._growth import Power
from fishecon.models._rules import LinearRule, Rule
from fishecon.output._csv import where
from fishecon.studies._config import Herring
from fishecon.studies._tables import Tables
from fishecon.studies.herring._model import herring_stock
from fishecon.studies.later._files import FIRST_YEAR
from fishecon.studies.later._hindsight import NO_SHOCKS, RESCALED, Hindsight
from fishecon.studies.later._record import Record
from fishecon.studies.later._replay import Model, World, no_shocks, scaled_shocks

_PATHS = 20_000  # of observation errors: a chance then has a standard error under 0.004


def look_back(later: Tables, results: Tables, settings: Herring) -> Hindsight:
    today, fits = later["herring"].set_index("year"), results["rule"].set_index("calibration")
    record = Record(today.ssb_kt, today.catch_fitted_kt, FIRST_YEAR["herring"], "spawning biomass")
    printed, estimated = (
        herring_stock("logistic", fits.loc[name, ["r", "K"]], settings)
        for name in ("published", "estimated")
    )
    strict = where(results["search"], calibration="published", rule="strict").iloc[0]
    robust = where(results["robust"], calibration="uncertain", rule="robust").iloc[0]
    rules: dict[str, Rule] = {
        "paper": LinearRule(settings.safe_minimum, fits.beta["published"]),
        "strict": LinearRule(strict.threshold, strict.slope),
        "robust": LinearRule(robust.threshold, robust.slope),
    }
    models = {"paper": Model.yearly(printed), "estimated": Model.yearly(estimated)}
    found, base = Hindsight("herring", "thousand t"), scaled_shocks(printed, record)

    found.replay("base", "Recruits answer the spawning stock, by the authors' curve.", base, rules)
    fixed = scaled_shocks(replace(printed, recruitment=Power(1.0, 0.0)), record)
    found.replay("fixed_recruitment", "Recruits do not depend on the stock.", fixed, rules)
    found.replay("no_shocks", NO_SHOCKS, no_shocks(models["paper"], record), rules)
    found.forecast("base", models, record)
    scale = record.scale_against(results["stock"].set_index("year").spawning_biomass)
    if not np.isnan(scale):
        found.replay("rescaled", RESCALED, scaled_shocks(printed, record.rescaled(scale)), rules)
        found.forecast("rescaled", models, record.rescaled(scale))

    found.find(scale=scale)
    spread = settings.simulation.observation_spread
    for size, own in (("full", spread), ("half", spread / 2)):
        for name, rule in rules.items():
            found.find(**{f"{name}_risk_{size}_error": breach_chance(base, rule, own, settings)})
    return found


def breach_chance(world: World, rule: Rule, spread: float, settings: Herring) -> float:
    """Of ever falling below the safe minimum, if estimates err uniformly by up to ``spread``."""
    rng = np.random.default_rng(settings.simulation.seed)
    errors = {year: rng.uniform(1 - spread, 1 + spread, _PATHS) for year in world.record.years}
    paths = world.replay(rule, lambda year, so_far: errors[year] * so_far[year], _PATHS)
    return float((paths.biomass < settings.safe_minimum).any(axis=0).mean())
