"""Our whole default procedure, beside ICES's, on stocks that do not follow our model.

The stocks and fishing histories are those of Fischer, De Oliveira and Kell (2020). Each replicate
is assessed from its own last 30 years of catch and index, and then managed for 30 more.
"""

import argparse
import os
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from itertools import product

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import pandas as pd

from fishecon.assessment._assess_stock import stock_fit
from fishecon.assessment._options import Options
from fishecon.assessment._stock_data import Abundance, StockData
from fishecon.assessment.advice._plan import Plan
from fishecon.assessment.advice._projection import Projection
from fishecon.assessment.evaluation._loop import run_loop
from fishecon.assessment.evaluation._managers import Category2, Rb, Recommended
from fishecon.assessment.evaluation._worlds import Aged
from fishecon.assessment.fitting.checks._verdict import verdict
from fishecon.models._life_history import LifeHistory
from fishecon.simulation._performance import relative_swing

# Defaults are tuned on the first three alone.
STOCKS = {
    "thornback ray": LifeHistory(118, 0.14, -0.88, 3.0686, 6.688),
    "pollack": LifeHistory(85.6, 0.19, -0.1, 3.069, 4.105),
    "turbot": LifeHistory(66.7, 0.32, 0.29, 3.079, 2.2),
    "anglerfish": LifeHistory(105.555, 0.18, -0.38, 2.895, 6.155),
    "plaice": LifeHistory(48, 0.23, -0.1, 2.958, 2.719),
    "herring": LifeHistory(33, 0.606, -0.1, 3.198, 1.87),
}
HISTORIES = ("one-way", "roller-coaster")
VARIANTS = [{"max_fishing": m, "trigger": t} for m in (0.6, 0.7, 0.8) for t in (0.75, 1.0, 1.25)]
LIMIT, SEEN, YEARS, INDEX_ERROR, CATCH_ERROR = 163, 30, 30, 0.2, 0.1


@cache
def fishing_history(life, history):
    rates = np.geomspace(life.peak_rate, 20, 600)
    collapse = rates[np.argmax(life.stock.sustainable_yield(rates) < 1e-3 * life.peak_yield)]
    start, top = life.peak_rate / 2, 0.75 * collapse
    if history == "one-way":
        return np.append(np.full(75, start), np.geomspace(start, 0.8 * collapse, 26)[1:])
    rising = start * 1.2 ** np.arange(1, np.log(top / start) / np.log(1.2))
    falling = np.geomspace(top, life.peak_rate, 21 - len(rising))[1:]
    return np.concatenate([np.full(75, start), rising, np.full(5, top), falling])


class Spawning(Aged):
    @property
    def status(self):
        return self.spawners / LIMIT


@dataclass
class Scaled(Category2):
    """ICES's rule at a share of its catch, to compare catches at the same risk."""

    share: float = 1.0

    def quota(self, year, before, pending):
        return self.share * super().quota(year, before, pending)


def replicate(variants, case):
    name, history, seed = case
    life, rng = (
        STOCKS[name],
        np.random.default_rng([seed, list(STOCKS).index(name), HISTORIES.index(history)]),
    )
    numbers, catch, index = life.stock.unfished, [], []
    for rate in fishing_history(life, history):
        fishing = life.stock.fishing(rate)
        catch.append(float(life.stock.catch(numbers, fishing).sum()))
        index.append(life.fishable(numbers) * rng.lognormal(0, INDEX_ERROR))
        numbers = life.stock.step(numbers, fishing, rng.lognormal(-0.18, 0.6))
    catch, index = catch[-SEEN:], index[-SEEN:]
    stock = stock_fit(
        StockData(name, 1, catch, [Abundance("index", "index", [*index, None])]), Options()
    )
    first, rb = stock.refitter(rng), partial(Rb, place=0, advice=np.mean(catch[-3:]))
    is_rejected = variants != VARIANTS and verdict(list(stock.checks()))[0] == "rejected"
    managers = {"ICES rb": rb(list(index))}
    for share in (1.0, 0.6):
        managers[f"ICES category 2 x {share}"] = Scaled(first.copy(rng), catch[-1], share=share)
    for options in variants:
        plan = (
            None if is_rejected else Plan(Projection(stock.with_options(Options(**options)), None))
        )
        ours = Recommended(first.copy(rng), catch[-1], plan) if plan else rb(list(index))
        managers[f"ours {options or ''}".strip()] = ours
    recruits, errors, overruns = rng.standard_normal((3, YEARS, 1))
    count, one = len(managers), np.ones(len(managers))
    record = run_loop(
        Spawning(life, np.tile(numbers, (count, 1)), recruits, one, one),
        list(managers.values()),
        lambda year, quota: (quota * np.exp(CATCH_ERROR * overruns[year] - CATCH_ERROR**2 / 2), 1),
        lambda year, start, _: (start * np.exp(INDEX_ERROR * errors[year]))[:, None],
        [],
        catch[-1] * one,
        YEARS,
    )
    return [
        {
            "stock": name,
            "history": history,
            "rule": rule,
            "catch": record.catch[:, n].mean() / life.peak_yield,
            "late catch": record.catch[10:, n].mean() / life.peak_yield,
            "change": relative_swing(record.quota)[n],
            "below": record.status[10:, n] < 1,
        }
        for n, rule in enumerate(managers)
    ]


def summarise(rows):
    yearly = np.mean(list(rows.below), axis=0)
    means = rows[["catch", "late catch", "change"]].mean()
    return pd.Series({"worst year's risk": yearly.max(), "mean risk": yearly.mean(), **means})


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--replicates", type=int, default=30)
    parser.add_argument("--tune", action="store_true", help="try other defaults, on three stocks")
    given = parser.parse_args()
    variants = VARIANTS if given.tune else [{}, {"max_fishing": 0.7}]
    seeds = range(1000 * given.tune, 1000 * given.tune + given.replicates)
    cases = product(list(STOCKS)[: 3 if given.tune else None], HISTORIES, seeds)
    with ProcessPoolExecutor() as pool:
        rows = pd.DataFrame(
            row for one in pool.map(partial(replicate, variants), cases) for row in one
        )
    rows["tuned on"] = rows.stock.isin(list(STOCKS)[:3])
    for groups in (
        ["stock", "history", "rule"],
        ["history", "rule"],
        ["tuned on", "rule"],
        ["rule"],
    ):
        print(rows.groupby(groups, sort=False).apply(summarise).round(3).to_string())


if __name__ == "__main__":
    main()
