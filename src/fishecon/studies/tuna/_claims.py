"""The tuna paper's qualitative claims, each with a verdict computed from the solutions."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fishecon._numerics import Array
from fishecon.io._config import Tuna
from fishecon.io._results import where
from fishecon.studies._tables import Tables

Claim = tuple[str, str, str]
# The paper's words, as numbers: tonnes, and the difference that counts as none.
_MODERATE, _LARGE, _CLOSE = 400_000, 700_000, 0.01
_HISTORIC_RATE = 0.35
_HISTORY_CLAIMS = (
    "Past catches look optimal at a discount rate of 0.35",
    "Past catches exceeded the optimum in most years",
    "The data give no clear evidence of depensation",
)


def _verdict(*tests: object) -> str:
    passed = [bool(test) for test in tests]
    return "holds" if all(passed) else "partly holds" if any(passed) else "fails"


def _catch_at(policy: pd.DataFrame, biomass: float, by: str) -> Array:
    groups = policy.groupby(by)
    return np.array([np.interp(biomass, rows.biomass, rows.catch) for _, rows in groups])


def _span(values: Array) -> str:
    return f"from {values[0]:,.0f} t to {values[-1]:,.0f} t"


def _of_discounting(tables: Tables, base: float) -> Iterator[Claim]:
    policy, limits = (where(tables[name], volatility=0) for name in ("policy", "thresholds"))
    standing = where(limits, cost="standing").zero_profit_biomass.to_numpy().round(-2)
    avoidable = where(limits, cost="avoidable").moratorium.to_numpy().round(-2)
    several = len(standing) > 1
    yield (
        "A lower discount rate closes the fishery at a larger stock",
        _verdict(*(all(np.diff(x) < 0) for x in (standing, avoidable)))
        if several
        else "not tested",
        f"From the lowest rate to the highest, the threshold goes {_span(standing)} with standing "
        f"cost, and {_span(avoidable)} with avoidable cost.",
    )
    catch = _catch_at(where(policy, cost="standing"), _MODERATE, "discount_rate")
    yield (
        "A lower discount rate lowers the catch at a given stock",
        _verdict(all(np.diff(catch) > 0)) if several else "not tested",
        f"At {_MODERATE:,} t, from the lowest rate to the highest, catch goes {_span(catch)}.",
    )
    static = limits.static_optimum.iloc[0]
    catch = _catch_at(where(policy, cost="standing", discount_rate=base), _LARGE, "cost")[0]
    yield (
        f"Catch reaches the static optimum by {_LARGE:,} t",
        _verdict(catch > (1 - _CLOSE) * static),
        f"At a discount rate of {base:g}, it is {1 - catch / static:.1%} short of {static:,.0f} t.",
    )


def _of_noise(tables: Tables, base: float) -> Iterator[Claim]:
    policy, limits = (
        where(tables[name], cost="avoidable", discount_rate=base)
        for name in ("policy", "thresholds")
    )
    moratorium = limits.moratorium.to_numpy().round(-2)
    yield (
        "Noise lowers the moratorium, and so raises the catch at small stocks",
        _verdict(*(moratorium[1:] < moratorium[0])),
        f"From no noise to the most, the threshold goes {_span(moratorium)}.",
    )
    moderate, large = (_catch_at(policy, x, "volatility") for x in (_MODERATE, _LARGE))

    def changes(catch: Array) -> str:
        return ", ".join(f"{change:+.1%}" for change in catch[1:] / max(catch[0], 1) - 1)

    yield (
        "Noise lowers the catch at moderate to large stocks",
        _verdict(*(moderate[1:] < moderate[0]), *(large[1:] < large[0])),
        f"As volatility rises, catch changes by {changes(moderate)} at {_MODERATE:,} t, "
        f"and by {changes(large)} at {_LARGE:,} t.",
    )
    gap = np.abs(large / max(large[0], 1) - 1).max()
    yield (
        "With and without noise, the catch is similar at large stocks",
        _verdict(gap < 5 * _CLOSE),
        f"At {_LARGE:,} t, the largest difference is {gap:.1%}.",
    )


def _of_history(tables: Tables, base: float) -> Iterator[Claim]:
    rates = tables["implied_discount_rate"]
    if rates.empty:
        reason = "The paper does not print its biomass series, and the config names none."
        yield from ((claim, "not tested", reason) for claim in _HISTORY_CLAIMS)
        return
    best = list(where(rates, best=True).discount_rate)
    yield (
        _HISTORY_CLAIMS[0],
        _verdict(best == [_HISTORIC_RATE]) if len(best) == 1 else "not tested",
        f"Of the rates tried, {' and '.join(f'{r:g}' for r in best)} fitted this series best.",
    )
    series = where(tables["series"], cost="standing", discount_rate=base)
    over = int((series.catch > series.optimal_catch).sum())
    yield (
        _HISTORY_CLAIMS[1],
        _verdict(over > len(series) / 2),
        f"They did in {over} of {len(series)} years, at a discount rate of {base:g}.",
    )
    t = where(tables["estimates"], model="growth_regression", parameter="constant").t_ratio.item()
    yield (
        _HISTORY_CLAIMS[2],
        _verdict(t > -2),
        f"Depensation needs a negative constant in the growth regression. Its t-ratio is {t:.1f}.",
    )


def judge_claims(tables: Tables, settings: Tuna) -> Tables:
    kinds = (_of_discounting, _of_noise, _of_history)
    rows = [claim for kind in kinds for claim in kind(tables, settings.base_discount_rate)]
    return {"claims": pd.DataFrame(rows, columns=["claim", "verdict", "evidence"])}
