"""Our values for the results that the herring paper prints."""

from scipy.stats import binom

from fishecon.io._config import Herring
from fishecon.io._results import where
from fishecon.reporting._ledger import Reproduced, Sampled
from fishecon.studies._tables import Tables, items

_REALISATIONS = 1000  # behind each count in the paper
_EXAMPLE_BIOMASS = 3945  # the paper works its rule by hand at this biomass


def reproduced(tables: Tables, settings: Herring) -> Reproduced:
    optima, rule, risk, statistics, paths = (
        where(tables[name], calibration="published")
        for name in ("optima", "rule", "risk", "statistics", "paths")
    )
    advice, predictions = rule.iloc[0], tables["predictions"]
    settled = where(paths, scenario="neither").iloc[-1]
    ours: dict[str, float | Sampled] = {
        **items(tables["estimates"], "{model} {parameter}", "estimate"),
        **items(tables["fits"], "{model}", "r_squared"),
        **items(optima, "{model} optimum", "biomass", "catch"),
        **items(rule, "rule", "alpha", "beta", "advised_catch"),
        "actual less advised catch": advice.actual_catch - advice.advised_catch,
        f"rule at {_EXAMPLE_BIOMASS}": advice.alpha + advice.beta * _EXAMPLE_BIOMASS,
        "final biomass without noise": settled.biomass,
        "final catch without noise": settled.catch,
        "survivors' share of biomass": predictions.survivors_only.sum()
        / predictions.observed.sum(),
        "variance of the recruitment shock": 2 * settings.simulation.extreme_year_chance,
        "variance of the observation error": settings.simulation.observation_spread**2 / 3,
    }
    for row in statistics.itertuples():
        ours[f"{row.scenario} {row.statistic}"] = Sampled(row.median, row.lower, row.upper)
    for row in risk.itertuples():
        bounds = binom.interval(0.99, _REALISATIONS, row.probability)
        ours[f"{row.scenario} paths below the minimum"] = Sampled(
            _REALISATIONS * row.probability, *bounds
        )
    return ours
