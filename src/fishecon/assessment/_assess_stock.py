"""Assess one stock, from its data to the rows of every result table."""

import traceback
from collections import defaultdict
from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from fishecon.assessment._official_route import routed
from fishecon.assessment._options import Options
from fishecon.assessment._resolved_options import advice_year, conflict, error_model
from fishecon.assessment._stock_data import Rows, StockData, rows_of
from fishecon.assessment.fitting._model import ProductionModel
from fishecon.assessment.fitting._setup import build_model
from fishecon.assessment.fitting._stock_fit import StockFit
from fishecon.assessment.fitting.checks._verdict import verdict
from fishecon.assessment.fitting.official._official_fit import OfficialFit
from fishecon.assessment.fitting.posterior._posterior_fit import PosteriorFit
from fishecon.support._errors import ConvergenceError, InputError

if TYPE_CHECKING:
    from fishecon.assessment.advice._plan import Plan
    from fishecon.assessment.advice._projection import Projection

_KEPT_DRAWS = 1000


@dataclass(frozen=True)
class Assessed:
    """One stock's rows of each table, and the fit behind them unless it failed."""

    data: StockData
    tables: dict[str, Rows]
    stock: StockFit | None = None
    plan: "Plan | None" = None  # if there is advice


def fit_stock(data: StockData, options: Options, threads: int = 1) -> Assessed:
    options = options.model_copy(update={"fit_only": True, "evaluate": False})
    data = routed(data, options)
    return _attempt(data, options, lambda: _fit(stock_fit(data, options, threads)))


def stock_fit(data: StockData, options: Options, threads: int = 1) -> StockFit:
    if data.basis:
        return OfficialFit.of(data, data.basis, options)
    if error_model(data, options) == "state-space":
        return PosteriorFit(data, options, build_model(ProductionModel, data, options), threads)
    # Only these models need an optimiser, which is slow to import.
    from fishecon.assessment.fitting.likelihood._likelihood_fit import LikelihoodFit
    from fishecon.assessment.fitting.likelihood._objective import LikelihoodModel

    return LikelihoodFit(data, options, build_model(LikelihoodModel, data, options))


def advise_on(fitted: Assessed, options: Options, threads: int = 1) -> Assessed:
    return (
        fitted
        if fitted.data.problem
        else _attempt(fitted.data, options, lambda: _advise(fitted, options, threads))
    )


def evaluate_on(advised: Assessed, options: Options, world: str) -> Rows:
    """Nothing, for a stock without advice."""
    from fishecon.assessment.evaluation._loop import evaluate_world

    with np.errstate(all="ignore"):
        rows = evaluate_world(advised.plan, options, world) if advised.plan else []
    return [{"stock": advised.data.name, **row} for row in rows]


def projection_of(data: StockData, options: Options) -> "Projection":
    """For a stock that is known to have advice."""
    from fishecon.assessment.advice._market import find_market
    from fishecon.assessment.advice._projection import Projection

    with np.errstate(all="ignore"):
        stock = stock_fit(routed(data, options), options)
        return Projection(stock, find_market(stock)[0])


def assess_stock(data: StockData, options: Options, threads: int = 1) -> dict[str, Rows]:
    fitted = fit_stock(data, options, threads)
    return (fitted if options.fit_only else advise_on(fitted, options, threads)).tables


def _attempt(data: StockData, options: Options, work: Callable[[], Assessed]) -> Assessed:
    """A stock that cannot be assessed is rejected with the reason, and so stops no other."""
    if not (reason := conflict(data, options)):
        try:
            with np.errstate(all="ignore"):
                done = work()
            named = {
                name: [{"stock": data.name, **r} for r in rows]
                for name, rows in done.tables.items()
            }
            return replace(done, tables=named)
        except (InputError, ConvergenceError) as error:
            reason = str(error)
        except (ArithmeticError, ValueError, IndexError) as error:
            traceback.print_exc()
            reason = (
                f"The computation failed ({type(error).__name__}: {error}). Please report this."
            )
    return Assessed(
        data, {"verdicts": [{"stock": data.name, "verdict": "rejected", "reason": reason}]}
    )


def _fit(stock: StockFit) -> Assessed:
    checks = list(stock.checks())
    judgement, reason = verdict(checks)
    tables: dict[str, Rows] = {
        **stock.own_tables(),
        "verdicts": [{"verdict": judgement, "reason": reason}],
        "summary": _marked(stock, stock.summary()),
        "diagnostics": [asdict(check) for check in checks],
        "trajectory": stock.trajectory(),
        "fitted": stock.fitted(),
        "sensitivity": stock.sensitivity,
        "retrospective": stock.retrospective(),
        "draws": _draws(stock, None),
        "notes": [
            *[{"topic": "route", "note": stock.data.route}] * bool(stock.data.route),
            *({"topic": "doubt", "note": note} for note in stock.data.doubts),
            *({"topic": "data", "note": note} for note in stock.data.notes),
            {"topic": "method", "note": stock.describe()},
            {"topic": "uncertainty", "note": stock.describe_intervals()},
        ],
    }
    return Assessed(stock.data, tables, stock)


def _advise(fitted: Assessed, options: Options, threads: int) -> Assessed:
    # Only advice needs the solvers, which are slow to import.
    from fishecon.assessment.advice._ices import category_3
    from fishecon.assessment.advice._market import find_market
    from fishecon.assessment.advice._plan import Plan
    from fishecon.assessment.advice._projection import Projection
    from fishecon.assessment.advice._recommend import advise_stock

    data, tables = (
        fitted.data,
        defaultdict(list, {n: list(rows) for n, rows in fitted.tables.items()}),
    )
    by_index, note = category_3(data, options)
    tables["notes"].append({"topic": "category 3", "note": note})
    if not fitted.stock or tables["verdicts"][0]["verdict"] == "rejected":
        year = advice_year(data, options)
        tables["catch_options"] = [
            {"option": n, "year": year, "catch": x} for n, x in by_index.items()
        ]
        return replace(fitted, tables=tables)
    stock = fitted.stock.with_options(options)
    market, notes = find_market(stock)
    tables["notes"] += [{"topic": "economics", "note": note} for note in notes]
    if market:
        tables["summary"] += market.summary()
        tables["discounting"] = market.across_discount_rates()
    plan = Plan(Projection(stock, market), threads)
    tables["draws"] = _draws(stock, plan)
    for name, rows in advise_stock(plan, by_index).items():
        tables[name] += rows
    tables["summary"] = _marked(stock, tables["summary"])
    return Assessed(data, tables, stock, plan)


def _marked(stock: StockFit, summary: Rows) -> Rows:
    theirs = stock.official_quantities
    return [
        row | {"source": "official" if row["quantity"] in theirs else "ours"} for row in summary
    ]


def _draws(stock: StockFit, plan: "Plan | None") -> Rows:
    """Enough of the draws to plot, or to compute with."""
    draws = stock.draws.thinned(_KEPT_DRAWS)
    biomass = draws.biomass[stock.now]
    columns = {
        "r": draws.growth.rate,
        "K": draws.growth.capacity,
        "shape": draws.growth.shape,
    }
    if plan:  # with these, the fleets can carry the projection on
        kept, ahead = stock.draws.spaced(_KEPT_DRAWS), plan.ahead
        columns |= {"B_advice": ahead.start[kept], "shock_before": ahead.shock_before[kept]}
        columns["sigma_manager"] = plan.outlook.observation_sigma(draws)
    if plan and (market := plan.ahead.market):
        best = market.steady(draws).optimum(0.0)
        fished = np.where(market.pays(draws), draws.growth(best) / best, np.nan)
        rate = stock.data.catch[-1] / draws.biomass[-2]
        columns |= {"B_over_BMEY": biomass / best, "F_over_FMEY": rate / fished}
    return rows_of(stock.reported(stock.quantities(draws) | columns))
