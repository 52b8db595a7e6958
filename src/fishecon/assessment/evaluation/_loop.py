"""Management strategy evaluation: fish, survey, refit, and set the next quota."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fishecon.assessment._options import Options
from fishecon.assessment._resolved_options import RECENT, last_quota
from fishecon.assessment._stock_data import Rows
from fishecon.assessment.advice._ices import last_advice, leading_index
from fishecon.assessment.advice._plan import Plan
from fishecon.assessment.advice._projection import ASSUMED_OBSERVATION_ERROR, correlated
from fishecon.assessment.evaluation._managers import (
    Category2,
    Constant,
    Manager,
    Rb,
    Recommended,
    Searched,
)
from fishecon.assessment.evaluation._worlds import WORLDS, Pooled, Population, World, conditioned
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting._stock_fit import StockFit
from fishecon.simulation._performance import relative_swing
from fishecon.support._numerics import TINY, Array


@dataclass(frozen=True)
class Record:
    """Years down, from the first quota's, and replicates across."""

    quota: Array
    catch: Array
    biomass: Array  # halfway through the year
    status: Array  # at its end


def run_loop(
    population: Population,
    managers: list[Manager],
    land: Callable[[int, Array], tuple[Array, float]],
    survey: Callable[[int, Array, Array], Array],
    interim: list[Array],
    before: Array,
    years: int,
) -> Record:
    """The data run behind the quota by as many years as there are ``interim`` catches.

    ``land`` gives the catch that a year's quota leads to, and how many times its report that is.
    ``survey`` gives a row of indices for each replicate, from biomass at the year's two ends.
    """
    lag, reports, surveys, rows = len(interim), list[Array](), list[Array](), []
    for step in range(lag + years):
        if step < lag:
            quota = interim[step]
        else:
            pending = np.reshape(reports[step - lag :], (lag, len(managers))).T.tolist()
            for n, manager in enumerate(managers * (step > lag)):
                manager.observe(float(reports[step - lag - 1][n]), surveys[step - lag - 1][n])
            before = quota = np.array(
                [
                    m.quota(step - lag, b, p)
                    for m, b, p in zip(managers, before, pending, strict=True)
                ]
            )
        start, (wanted, hidden) = population.biomass, land(step, quota)
        taken = population.fish(step, wanted)
        reports.append(taken / hidden)
        surveys.append(survey(step, start, population.biomass))
        rows.append((quota, taken, (start + population.biomass) / 2, population.status))
    return Record(*np.array(rows[lag:]).swapaxes(0, 1))


def managers_of(plan: Plan, rng: np.random.Generator) -> dict[str, Callable[[], Manager]]:
    stock, ours = plan.ahead.stock, Searched if plan.is_searched else Recommended
    data, options, first = stock.data, stock.options, stock.refitter(rng)
    found: dict[str, Callable[[], Manager]] = {
        "recommended": lambda: ours(first.copy(rng), data.catch[-1], plan),
        "ices_category_2": lambda: Category2(first.copy(rng), data.catch[-1], options.quota_years),
    }
    index, names = leading_index(data), [series.name for series in stock.model.series]
    if index and index.name in names:
        place = names.index(index.name)
        series = stock.model.series[place]
        values = [
            x if x > 0 else None
            for x in series.values[: max(series.seen[-1] + 1, len(data.catch))].tolist()
        ]
        found["ices_rb"] = lambda: Rb(list(values), place, last_advice(data, options))
    return found | {"current_catch": lambda: Constant(float(np.mean(data.catch[-RECENT:])))}


def _surveyor(
    stock: StockFit, draws: States, world: World, noise: Array
) -> Callable[[int, Array, Array], Array]:
    model, given, anchor = stock.model, stock.options.observation_error, draws.biomass[-1]

    def survey(year: int, start: Array, end: Array) -> Array:
        indices = np.full((len(model.series), len(start)), np.nan)
        for i in model.monitored:
            series = model.series[i]
            late, spread = series.timing[series.seen[-1]], draws.survey_error(i)
            if given is not None or model.errors == "process":
                spread = np.array(ASSUMED_OBSERVATION_ERROR if given is None else given)
            seen = anchor * (start ** (1 - late) * end**late / anchor) ** world.stability
            indices[i] = (
                draws.catchability(i)
                * seen
                * (1 + world.creep) ** year
                * np.exp(spread * noise[year, i])
            )
        return indices.T

    return survey


def evaluate_world(plan: Plan, options: Options, name: str) -> Rows:
    """Every rule, in every world, meets the same draws and the same noise."""
    ahead, world = plan.ahead, WORLDS[name]
    stock, market = ahead.stock, ahead.market
    rng, count, years = (
        np.random.default_rng([options.seed, 4]),
        options.replicates,
        options.evaluation_years,
    )
    picked = rng.choice(len(ahead.start), count)
    draws = stock.draws.chosen(picked)
    shocks, overruns, prices = rng.standard_normal((3, ahead.interim + years, count))
    survey = _surveyor(
        stock, draws, world, rng.standard_normal((len(shocks), len(stock.model.series), count))
    )
    overruns = np.exp(options.implementation_error * overruns - options.implementation_error**2 / 2)
    prices = np.exp(correlated(prices, 0.7, world.price_error, 0.0) - world.price_error**2 / 2)
    cost = ahead.cost[picked] if ahead.cost is not None else np.zeros(count)
    price, slope = (market.demand.intercept, market.demand.slope) if market else (1.0, 0.0)
    rows = []
    for rule, manager in managers_of(plan, rng).items():
        population = (
            conditioned(draws, shocks) if world.has_ages else Pooled(stock, draws, world, shocks)
        )

        def land(
            year: int, quota: Array, population: Population = population
        ) -> tuple[Array, float]:
            """When the price is uncertain, the fleet stays in port in a year that would not pay."""
            sails = (not world.price_error) | (price * prices[year] * population.biomass > cost)
            return sails * quota * overruns[year] * world.true_catch, world.true_catch

        interim = [catch[picked] for catch in ahead.interim_course[1]]
        before = np.full(count, last_quota(stock.data, options))
        record = run_loop(
            population, [manager() for _ in range(count)], land, survey, interim, before, years
        )
        margin = prices[ahead.interim :] * (price - slope * record.catch) - cost / (
            record.biomass + TINY
        )
        value = (1 + options.discount) ** -np.arange(float(years)) @ (
            np.maximum(margin, 0) * record.catch
        )
        risk = float(np.mean(record.status < stock.marks(draws).limit, axis=1).max())
        rows.append(
            {
                "world": name,
                "rule": rule,
                "mean_catch": record.catch.mean(),
                "present_value": value.mean(),
                "risk": risk,
                "mean_change": relative_swing(record.quota).mean(),
                "risk_std_error": np.sqrt(risk * (1 - risk) / count),
            }
        )
    return rows
