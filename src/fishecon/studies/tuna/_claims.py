"""The tuna paper's qualitative claims, each with a verdict computed from the solutions."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fishecon.output._csv import where
from fishecon.studies._claims import Claim, agreed, claims_table, listed, verdict
from fishecon.studies._config import Tuna
from fishecon.studies._tables import Tables
from fishecon.support._numerics import Array

# The paper's words, as numbers: tonnes, and the difference that counts as none.
_MODERATE, _LARGE, _CLOSE = 400_000, 700_000, 0.01
_HISTORIC_RATE, _TYPICAL_VOLATILITY = 0.35, 0.3
_HISTORY_CLAIMS = (
    "Past catches look optimal at a discount rate of 0.35",
    "Past catches exceeded the optimum in most years",
    "With noise, the moratorium comes later in the record",
    "With noise, a lower discount rate fits the record",
)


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
        verdict(*(all(np.diff(x) < 0) for x in (standing, avoidable))) if several else "not tested",
        f"From the lowest rate to the highest, the threshold goes {_span(standing)} with standing "
        f"cost, and {_span(avoidable)} with avoidable cost.",
    )
    catch = _catch_at(where(policy, cost="standing"), _MODERATE, "discount_rate")
    yield (
        "A lower discount rate lowers the catch at a given stock",
        verdict(all(np.diff(catch) > 0)) if several else "not tested",
        f"At {_MODERATE:,} t, from the lowest rate to the highest, catch goes {_span(catch)}.",
    )
    patient = tables["undiscounted"]
    gaps = (patient.yearly_value / patient.best_sustainable_profit - 1).abs()
    worst = gaps.groupby(patient.discount_rate).max()
    yield (
        "Without discounting, value grows by a constant profit each year (equation 5)",
        verdict(worst.is_monotonic_increasing and worst.iloc[0] < 5 * _CLOSE),
        "Without noise, value times the discount rate is within "
        f"{listed(f'{gap:.1%}' for gap in worst[::-1])} of the best sustainable profit, at rates "
        f"of {listed(f'{rate:g}' for rate in worst.index[::-1])}.",
    )


def _of_noise(tables: Tables, base: float) -> Iterator[Claim]:
    policy, limits = (
        where(tables[name], cost="avoidable", discount_rate=base)
        for name in ("policy", "thresholds")
    )
    moratorium = limits.moratorium.to_numpy().round(-2)
    yield (
        "Noise lowers the moratorium, and so raises the catch at small stocks",
        verdict(*(moratorium[1:] < moratorium[0])),
        f"From no noise to the most, the threshold goes {_span(moratorium)}.",
    )
    moderate, large = (_catch_at(policy, x, "volatility") for x in (_MODERATE, _LARGE))

    def changes(catch: Array) -> str:
        return ", ".join(f"{change:+.1%}" for change in catch[1:] / max(catch[0], 1) - 1)

    yield (
        "Noise lowers the catch at moderate to large stocks",
        verdict(*(moderate[1:] < moderate[0]), *(large[1:] < large[0])),
        f"As volatility rises, catch changes by {changes(moderate)} at {_MODERATE:,} t, "
        f"and by {changes(large)} at {_LARGE:,} t.",
    )
    gap = np.abs(large / max(large[0], 1) - 1).max()
    yield (
        "With and without noise, the catch is similar at large stocks",
        verdict(gap < 5 * _CLOSE),
        f"At {_LARGE:,} t, the largest difference is {gap:.1%}.",
    )


def _of_likeness(tables: Tables, base: float) -> Iterator[Claim]:
    """Whether noise and impatience move the rule the same way, with avoidable cost."""
    policy, limits = (where(tables[name], cost="avoidable") for name in ("policy", "thresholds"))
    claim = "Noise acts like a higher discount rate"
    rates = limits.discount_rate[limits.discount_rate > base]
    if rates.empty:
        yield claim, verdict(), "No discount rate is above the base one."
        return
    volatility = _typical(limits.volatility)

    def rule(**case: float) -> Array:
        rows = where(policy, **case)
        catches = np.interp((_MODERATE, _LARGE), rows.biomass, rows.catch)
        return np.append(where(limits, **case).moratorium.item(), catches)

    calm = np.maximum(rule(discount_rate=base, volatility=0), 1)
    noise = rule(discount_rate=base, volatility=volatility) / calm - 1
    haste = rule(discount_rate=rates.min(), volatility=0) / calm - 1
    yield (
        claim,
        verdict(*(noise * haste > 0)),
        f"A volatility of {volatility:g} changes the moratorium, the catch at {_MODERATE:,} t and "
        f"that at {_LARGE:,} t by {listed(f'{x:+.1%}' for x in noise)}. A rate of {rates.min():g} "
        f"changes them by {listed(f'{x:+.1%}' for x in haste)}.",
    )


def _typical(volatilities: pd.Series) -> float:
    return float(min(volatilities[volatilities > 0], key=lambda s: abs(s - _TYPICAL_VOLATILITY)))


def _of_history(tables: Tables, base: float) -> Iterator[Claim]:
    """The authors' series is not public, so where ours disagree we cannot tell."""
    fits = tables["history_fits"]
    if fits.empty:
        reason = "No series was given, and the public ones were fitted under other settings."
        yield from ((claim, verdict(), reason) for claim in _HISTORY_CLAIMS)
        return
    standing, volatility = where(fits, cost="standing"), _typical(fits.volatility)
    calm, noisy = (where(fits, cost="avoidable", volatility=s) for s in (0, volatility))

    def rates(rows: pd.DataFrame) -> str:
        return listed(f"{rate:g}" for rate in rows.best_discount_rate)

    def closures(rows: pd.DataFrame) -> str:
        return listed("no year" if np.isnan(x) else f"{x:.0f}" for x in rows.first_closed_year)

    def moves(column: str) -> Array:
        return np.diff([rows[column].fillna(1e4).to_numpy() for rows in (calm, noisy)], axis=0)[0]

    yield (
        _HISTORY_CLAIMS[0],
        agreed(*(standing.best_discount_rate == _HISTORIC_RATE)),
        "Of the rates tried, the best is "
        + listed(f"{row.best_discount_rate:g} ({row.series})" for row in standing.itertuples())
        + ".",
    )
    counts = listed(f"{row.years_above_optimum} of {row.years}" for row in standing.itertuples())
    yield (
        _HISTORY_CLAIMS[1],
        agreed(*(standing.years_above_optimum > standing.years / 2)),
        f"They did in {counts} years, at a discount rate of {base:g}.",
    )
    yield (
        _HISTORY_CLAIMS[2],
        agreed(*(moves("first_closed_year") > 0)),
        f"With avoidable cost, the rule first closes in {closures(calm)} without noise, and in "
        f"{closures(noisy)} at a volatility of {volatility:g}.",
    )
    yield (
        _HISTORY_CLAIMS[3],
        agreed(*(moves("best_discount_rate") < 0)),
        f"With avoidable cost, the best rate is {rates(calm)} without noise, and "
        f"{rates(noisy)} at that volatility.",
    )


def _of_depensation(tables: Tables, _: float) -> Iterator[Claim]:
    ratios = where(tables["estimates"], parameter="constant").set_index("model").t_ratio
    sources = {"published": "in footnote 2", "growth_regression": "on the series given"}
    yield (
        "The data give no clear evidence of depensation",
        verdict(*(ratios > -2)),
        "Depensation needs a negative constant in the growth regression. Its t-ratio is "
        f"{listed(f'{t:.2f} {sources[model]}' for model, t in ratios.items())}.",
    )


def judge_claims(tables: Tables, settings: Tuna) -> Tables:
    kinds = (_of_history, _of_discounting, _of_noise, _of_likeness, _of_depensation)
    return {"claims": claims_table(*(kind(tables, settings.base_discount_rate) for kind in kinds))}
