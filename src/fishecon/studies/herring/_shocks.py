"""Each rule's risk when the fit's own residuals replace the paper's recruitment shocks."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from fishecon.models._rules import LinearRule
from fishecon.simulation._futures import Futures, project
from fishecon.studies._uncertainty import chance
from fishecon.studies.herring._robust import Recruitment
from fishecon.support._numerics import Array

# The least parent stock whose residual is used, as a share of the safe minimum. Until a path first
# breaches the minimum its parents are above it, so the years of collapse say little about that
# risk. The second share shows how much the cut matters.
_LEAST_PARENTS = (1.0, 0.4)
_RUN = 5  # years drawn together, so that poor years follow one another as they did


def resample(values: Array, run: int, shape: tuple[int, ...], rng: np.random.Generator) -> Array:
    """A circular block bootstrap: each column joins runs of consecutive ``values``."""
    years, paths = shape
    starts = rng.integers(len(values), size=(-(-years // run), 1, paths))
    places = (starts + np.arange(run)[:, None]).reshape(-1, paths)[:years]
    return values[places % len(values)]


def _worlds(
    recruitment: Recruitment, futures: list[Futures]
) -> Iterator[tuple[dict[str, Any], list[Futures]]]:
    """The same parameters and observation errors, under each kind of shock."""
    settings = recruitment.settings
    variance = 2 * settings.simulation.extreme_year_chance
    yield {"shocks": "paper", "run": 1, "variance": variance}, futures
    rng = np.random.default_rng(settings.search.seed)
    for least in sorted({share * settings.safe_minimum for share in _LEAST_PARENTS}, reverse=True):
        ratios = recruitment.residual_ratios(least)
        if len(ratios) <= _RUN or not ratios.any():
            continue
        shocks = ratios / ratios.mean()  # the draws of r and K already carry the error in the mean
        source = {"shocks": "residuals", "parents_above": least, "years": len(shocks)}
        for run in (1, _RUN):
            drawn = [replace(f, shocks=resample(shocks, run, f.shocks.shape, rng)) for f in futures]
            yield {**source, "run": run, "variance": shocks.var()}, drawn


def risk_by_shocks(
    rules: Mapping[str, LinearRule], recruitment: Recruitment, futures: list[Futures]
) -> pd.DataFrame:
    """The chance of ever breaching the safe minimum, with its Monte Carlo limits."""
    rows, minimum = [], recruitment.settings.safe_minimum
    for kind, world in _worlds(recruitment, futures):
        for name, rule in rules.items():
            lowest = np.concatenate([project(f, rule).biomass.min(axis=0) for f in world])
            risk, lower, upper = chance(lowest < minimum)
            rows.append({**kind, "rule": name, "risk": risk, "lower": lower, "upper": upper})
    kinds = ["shocks", "parents_above", "years", "run", "variance"]
    return pd.DataFrame(rows, columns=[*kinds, "rule", "risk", "lower", "upper"])
