"""Which linear rule would have kept the safe minimum, from the last assessed stock."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from fishecon.models._rules import LinearRule
from fishecon.simulation._futures import Futures, project
from fishecon.simulation._performance import measure, summarise
from fishecon.simulation._search import FRESH, Draw, batches, frontier_rows, recommend, rule_grid
from fishecon.studies._config import Herring
from fishecon.studies._tables import Tables
from fishecon.studies._uncertainty import Interval, chance, median, uncertainty_table
from fishecon.studies.herring._model import herring_futures, herring_stock
from fishecon.studies.herring._robust import Recruitment
from fishecon.studies.herring._shocks import risk_by_shocks

_SLOPES = np.geomspace(0.02, 1, 40)


def search_rules(
    rules: pd.DataFrame, stock: pd.DataFrame, settings: Herring, threads: int
) -> Tables:
    plan, history = settings.search, stock.spawning_biomass.to_numpy(float)
    frontiers: list[dict[str, Any]] = []
    strict_frontiers: list[dict[str, Any]] = []
    compared = []
    worlds: dict[str, Draw] = {}
    found: dict[tuple[str, str], LinearRule] = {}

    def search(world: str, highest: float, any_time: bool) -> LinearRule:
        grid = rule_grid(np.linspace(0, highest, 50), _SLOPES)
        limits = plan.paths, plan.most_risk, plan.seed, threads, any_time
        best = recommend(grid, worlds[world], *limits)
        points = [{"calibration": world, **point} for point in frontier_rows(best)]
        (strict_frontiers if any_time else frontiers).extend(points)
        return best.rule

    for row in rules.itertuples():
        name = row.calibration
        worlds[name] = partial(herring_futures, settings, row.r, row.K, history)
        unfished = herring_stock("logistic", (row.r, row.K), settings).unfished_biomass
        found[name, "recommended"] = search(name, unfished, any_time=False)
        found[name, "strict"] = search(name, unfished, any_time=True)  # the paper's own measure
        found[name, "paper"] = LinearRule(row.safe_minimum, row.beta)
        fresh = _fresh(worlds[name], settings)
        for kind in ("recommended", "strict", "paper"):
            rule = found[name, kind]
            measures = summarise(measure(project(f, rule), f, row.target_biomass) for f in fresh)
            shape = _shape(name, kind, rule)
            compared.append({**shape, "next_catch": float(rule(history[-1])), **measures})

    recruitment = Recruitment.fitted(stock, settings)
    worlds["uncertain"] = recruitment.futures
    # An estimate can be twice the stock, so a threshold above any stock recorded still fishes.
    found["uncertain", "robust"] = search("uncertain", 2 * history.max(), any_time=True)
    found["uncertain", "closed"] = LinearRule(0, 0)
    tried = dict(sorted(found.items(), key=lambda item: item[0][1] == "recommended"))
    main = {kind: rule for (world, kind), rule in found.items() if world != "estimated"}
    fresh_by_world = {name: _fresh(draw, settings) for name, draw in worlds.items()}
    trials, intervals = zip(*_trials(tried, fresh_by_world), strict=True)
    return {
        "search_frontier": pd.DataFrame(frontiers),
        "strict_frontier": pd.DataFrame(strict_frontiers),
        "search": pd.DataFrame(compared),
        "robust": pd.DataFrame(trials),
        "shocks": risk_by_shocks(main, recruitment, fresh_by_world["uncertain"]),
        "uncertainty": uncertainty_table([("estimated", recruitment.optimum()), *intervals]),
    }


def _fresh(draw: Draw, settings: Herring) -> list[Futures]:
    return list(batches(draw, FRESH * settings.search.paths, settings.search.seed, 2))


def _shape(calibration: str, kind: str, rule: LinearRule) -> dict[str, Any]:
    return {
        "calibration": calibration,
        "rule": kind,
        "threshold": rule.threshold,
        "slope": rule.slope,
    }


def _trials(
    rules: Mapping[tuple[str, str], LinearRule], worlds: Mapping[str, list[Futures]]
) -> Iterator[tuple[dict[str, Any], tuple[str, dict[str, Interval]]]]:
    """Each rule's risk at any time in each world, and its outcomes in the uncertain one."""
    bounded = np.concatenate([f.rate / f.capacity > 0 for f in worlds["uncertain"]])
    for (calibration, kind), rule in rules.items():
        row = _shape(calibration, kind, rule)
        for world, futures in worlds.items():
            outcomes = [project(f, rule) for f in futures]
            below = np.hstack([o.biomass < futures[0].limit[0] for o in outcomes])
            breached = np.asarray(below.any(axis=0))
            row[f"risk_{world}"] = breached.mean()
        catch = np.concatenate([outcome.value for outcome in outcomes])
        row["risk_with_capacity"] = chance(breached[bounded])[0]
        row["mean_catch"], row["median_catch"] = catch.mean(), np.median(catch)
        row["years_closed"] = np.concatenate([(o.catch == 0).sum(0) for o in outcomes]).mean()
        row["risk_worst_year_uncertain"] = below.mean(axis=1).max()
        quantities = {f"{kind}_rule_risk": chance(breached), f"{kind}_rule_catch": median(catch)}
        yield row, ("estimated" if calibration == "uncertain" else calibration, quantities)
