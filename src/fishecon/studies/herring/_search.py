"""Which linear rule would have kept the safe minimum, from the last assessed stock."""

from functools import partial

import numpy as np
import pandas as pd

from fishecon._numerics import Array
from fishecon.io._config import Herring
from fishecon.models._rules import LinearRule
from fishecon.simulation._futures import Futures, project
from fishecon.simulation._performance import measure, summarise
from fishecon.simulation._search import FRESH, batches, frontier_rows, recommend, rule_grid
from fishecon.studies._tables import Tables
from fishecon.studies.herring._model import herring_stock
from fishecon.studies.herring._simulate import draw_noise


def herring_futures(
    settings: Herring,
    r: float,
    capacity: float,
    history: Array,
    rng: np.random.Generator,
    paths: int,
) -> Futures:
    """The paper's model with both kinds of noise. A path's value is its mean catch."""
    years, ones = settings.search.years, np.ones(paths)
    shocks, errors = draw_noise(settings.simulation, rng, (years, paths))
    return Futures(
        history=np.outer(history[-settings.delay - 1 :], ones),
        rate=r * ones,
        capacity=capacity * ones,
        shape=None,
        limit=settings.safe_minimum * ones,
        shocks=shocks,
        errors=errors,
        weights=np.full(years, 1 / years),
        survival=1 - settings.mortality,
        catch_weight=1 - settings.mortality,
        carried=0.0,
    )


def search_rules(
    rules: pd.DataFrame, stock: pd.DataFrame, settings: Herring, threads: int
) -> Tables:
    plan, history = settings.search, stock.spawning_biomass.to_numpy(float)
    frontiers, compared = [], []
    for row in rules.itertuples():
        draw = partial(herring_futures, settings, row.r, row.K, history)
        unfished = herring_stock("logistic", (row.r, row.K), settings).unfished_biomass
        grid = rule_grid(np.linspace(0, unfished, 50), np.geomspace(0.02, 1, 40))
        search = partial(recommend, grid, draw, plan.paths, plan.most_risk, plan.seed, threads)
        found, key = search(), {"calibration": row.calibration}
        frontiers += [{**key, **point} for point in frontier_rows(found)]
        fresh = list(batches(draw, FRESH * plan.paths, plan.seed, 2))
        for name, rule in (
            ("recommended", found.rule),
            ("strict", search(any_time=True).rule),  # the paper's own measure of risk
            ("paper", LinearRule(row.safe_minimum, row.beta)),
        ):
            measures = summarise(measure(project(f, rule), f, row.target_biomass) for f in fresh)
            shape = {"rule": name, "threshold": rule.threshold, "slope": rule.slope}
            compared.append({**key, **shape, "next_catch": float(rule(history[-1])), **measures})
    return {"search_frontier": pd.DataFrame(frontiers), "search": pd.DataFrame(compared)}
