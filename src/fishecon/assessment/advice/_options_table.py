"""The tables that managers ask for: catch options, the Kobe matrix, and the forecast."""

from dataclasses import replace
from functools import partial

import numpy as np

from fishecon.assessment._resolved_options import last_quota, official_quota
from fishecon.assessment._stock_data import Rows, rows_of
from fishecon.assessment.advice._ices import category_2
from fishecon.assessment.advice._plan import Plan
from fishecon.assessment.advice._projection import YEARS, Course, Projection
from fishecon.support._numerics import Array

_FORECAST_YEARS = 15
_BANDS = {"estimate": 0.5, "lower": 0.025, "upper": 0.975, "lower_50": 0.25, "upper_50": 0.75}


def catch_options(plan: Plan, others: dict[str, float]) -> Rows:
    """Each catch's first year, as ``Projection.outcome`` has it, and its ten years if held."""
    ahead = plan.ahead
    stock, draws, start = ahead.stock, ahead.stock.draws, ahead.start
    rate = current = draws.last_rate
    if ahead.interim:
        current = ahead.interim_course[1][-1] / ahead.interim_course[0][-2]
    catches = {
        "recommended": plan.advised.quota,
        "F_MSY": plan.position.full_catch,
        "ices_category_2": category_2(draws, current, start),
        "current_F": float(np.median(rate * start)),
        "zero": 0.0,
    }
    if ahead.market:
        catches["MEY"] = ahead.market.catch_at_optimum(start, 0.0)
    last, rows = last_quota(stock.data, stock.options), []
    for option, catch in (catches | others).items():
        years = ahead.outcome(catch)
        rows.append(
            {
                "option": option,
                "catch": catch,
                **{name: values[0].item() for name, values in years.items()},
                "change": catch / last - 1 if last else None,
                "risk_ten_years": years["risk"].max(),
                "risk_tenth_year": years["risk"][-1],
                "profit_ten_years": years["present_value"][-1],
            }
        )
    return rows


def _round_catches(largest: float) -> Array:
    """From none to past ``largest``, in at most ten round steps."""
    power = 10 ** np.floor(np.log10(largest / 10))
    step = next(size * power for size in (1, 2, 2.5, 5, 10) if 10 * size * power >= largest)
    return step * np.arange(np.ceil(largest / step) + 1)


def kobe_matrix(ahead: Projection, recommended: float) -> Rows:
    stock, rows = ahead.stock, []
    last = stock.data.catch[-1]
    largest = max(1.4 * float(stock.estimate.peak_yield), 1.1 * recommended, 1.1 * last)
    given = filter(None, [official_quota(stock.data, stock.options)])
    catches = stock.options.kobe_catch or [*_round_catches(largest), recommended, last, *given]
    for catch in sorted({float(f"{catch:.10g}") for catch in catches}):
        course = ahead.run(
            replace(ahead.futures(YEARS), cost=None), partial(np.full_like, fill_value=catch)
        )
        columns = {"year": ahead.year + np.arange(YEARS), **course.kobe_chances()}
        rows += [{"catch": float(catch), **row} for row in rows_of(columns)]
    return rows


def forecast(ahead: Projection, rule: str, course: Course) -> Rows:
    """Status at the start of each year, from the one after the last catch."""
    (biomass, catch), peak = ahead.interim_course, ahead.stock.draws.peak_biomass
    later, outcome = course.status[1 : _FORECAST_YEARS + 1], course.fleet
    series = {
        "B_over_BMSY": (-ahead.interim, [np.array(biomass) / peak, later]),
        "catch": (
            -ahead.interim,
            [*[np.array(catch)] * bool(catch), outcome.catch[:_FORECAST_YEARS]],
        ),
        **({"profit": (0, [outcome.profit[:_FORECAST_YEARS]])} if ahead.market else {}),
    }
    rows = []
    for quantity, (first, parts) in series.items():
        bands = np.hstack([np.quantile(part, list(_BANDS.values()), axis=1) for part in parts])
        columns = {
            "year": ahead.year + first + np.arange(bands.shape[1]),
            **dict(zip(_BANDS, bands, strict=True)),
        }
        rows += [{"rule": rule, "quantity": quantity, **row} for row in rows_of(columns)]
    return rows
