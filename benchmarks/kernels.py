"""How the fit grows with its data, a refit against a cold fit, and the search against NumPy."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from measure import ROOT, megabytes, seconds, show

from fishecon import fit, read_fishery
from fishecon.assessment._assess_stock import assess_stock, stock_fit
from fishecon.assessment._options import Options
from fishecon.assessment.advice._managed_futures import Outlook
from fishecon.assessment.advice._market import find_market
from fishecon.assessment.advice._projection import Projection
from fishecon.assessment.advice._searched import Search
from fishecon.simulation._search import batches, rule_grid, score_rules
from fishecon.studies.herring._model import herring_futures
from fishecon.support._shipped import default_values
from fishecon.workflow._config import Config
from oracles import herring_search, steady_search
from support import simulated_stock, stock_data


def fitting() -> None:
    def fit(years: int, stocks: int = 1) -> Callable[[], object]:
        data = stock_data(simulated_stock(0.08, 0.15, years=years))
        return lambda: [
            assess_stock(data, Options(fit_only=True))["verdicts"] for _ in range(stocks)
        ]

    usual = fit(30)
    for name, larger in (("years", fit(300)), ("stocks", fit(30, 10))):
        show(f"fit, ten times the {name}", seconds(larger, 2), seconds(usual), "s")
        show(f"fit, ten times the {name}", megabytes(larger), megabytes(usual), "MB")


def search() -> None:
    settings = Config.model_validate(default_values()).herring
    history = pd.read_csv(ROOT / "data/herring/stock.csv").spawning_biomass.to_numpy(float)
    draw = partial(herring_futures, settings, 0.4, 18_500, history)
    rules = rule_grid(np.linspace(0, 8000, 40), np.geomspace(0.02, 1, 25))[1:]
    futures = list(batches(draw, 2000, 1, 0))
    compiled = partial(score_rules, rules, futures, 2)
    scores = compiled()
    np.testing.assert_allclose(herring_search(rules, futures[0]), [scores.value, scores.risk], 1e-9)
    plain = min(seconds(partial(herring_search, rules, futures[0], n), 1) for n in (4, 8, 16, 64))
    base = seconds(compiled, 25)
    show("search, NumPy at its best / compiled", plain, base, "s")
    more = seconds(partial(score_rules, np.tile(rules, (10, 1)), futures, 2))
    show("search, ten times the rules", more, base, "s")

    def drawn(paths: int) -> None:
        score_rules(rules, batches(draw, paths, 1, 0), 2)

    large, small = partial(drawn, 20_000), partial(drawn, 2000)
    show("search, ten times the paths", seconds(large), seconds(small), "s")
    show("search, ten times the paths", megabytes(large), megabytes(small), "MB")


def shapes() -> None:
    """The search behind a user's advice, with money and the limit on change."""
    for model in ("schaefer", "fox", "pella", "ensemble"):
        stock = stock_fit(
            stock_data(simulated_stock(0.06, 0.1)),
            Options(model=model, price=10, cost=5, structural_error=0),
        )
        ahead = Projection(stock, find_market(stock)[0])
        futures = list(batches(Search(Outlook(ahead), 0.2)._draw, 2000, 1, 0))
        rules = rule_grid(np.linspace(0, 600, 26), np.geomspace(0.05, 0.6, 22), 200)[1:]
        compiled = partial(score_rules, rules, futures, 2)
        plain = partial(steady_search, rules, futures[0], model == "schaefer")
        scores, (values, risks) = compiled(), plain()
        # Rounding may tip one path across the trigger, which is nothing beside the paths' noise.
        assert np.all(np.abs(values - scores.value) < 0.1 * scores.value_error)
        np.testing.assert_allclose(risks, scores.risk, atol=1e-3)
        own = seconds(compiled, 25)
        arrays = {n: x.astype(np.float32) for n, x in vars(futures[0]).items() if np.ndim(x)}
        single = partial(
            steady_search,
            rules.astype(np.float32),
            replace(futures[0], **arrays),
            model == "schaefer",
        )
        for name, baseline in (("NumPy", plain), ("NumPy in single precision", single)):
            best = min(seconds(partial(baseline, n), 1) for n in (4, 8, 16))
            show(f"{model} search, {name} / compiled", best, own, "s")


def refitting() -> None:
    table, rng = simulated_stock(0.06, 0.1, years=50), np.random.default_rng(1)
    first = stock_fit(stock_data(table[:30]), Options()).refitter(rng)

    def twenty_years() -> None:
        refitter = first.copy(rng)
        for row in table[30:].itertuples():
            refitter.add_year(row.catch, np.array([row.cpue]))
            np.median(refitter.draws.status[-1])

    cold = seconds(lambda: stock_fit(stock_data(table[:40]), Options()).best)
    show("cold posterior / refit", cold, seconds(twenty_years) / 20, "s")


def reading() -> None:
    table = simulated_stock(0.05, 0.1, years=40).assign(revenue=5.0, fuel_cost=2.0, crew_cost=1.0)
    few, many = (
        pd.concat(table.assign(stock=f"s{n}") for n in range(count)) for count in (50, 500)
    )
    show(
        "reading, ten times the rows",
        *(seconds(partial(read_fishery, x)) for x in (many, few)),
        "s",
    )


def many_indices() -> None:
    table, rng = simulated_stock(0.08, years=35), np.random.default_rng(1)

    def fitted(count: int) -> float:
        indices = {f"survey_{i}": table.cpue * rng.lognormal(0, 0.3, 35) for i in range(count)}
        return seconds(partial(fit, table[["year", "catch"]].assign(**indices)), 2)

    show("fit, 50 indices / 5", fitted(50), fitted(5), "s")


if __name__ == "__main__":
    fitting()
    reading()
    many_indices()
    refitting()
    search()
    shapes()
