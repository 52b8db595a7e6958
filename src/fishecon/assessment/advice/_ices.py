"""ICES's rules for stocks of categories 2 and 3 (ICES 2025; Mildenberger, Kokkalis and Berg)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fishecon.assessment._options import Options
from fishecon.assessment._resolved_options import RECENT
from fishecon.assessment._stock_data import Abundance, StockData, Values, filled
from fishecon.assessment.fitting._marks import ICES_LIMIT, ICES_TRIGGER
from fishecon.assessment.fitting._states import States
from fishecon.support._numerics import Array


def at_target(rate: Array, biomass: Array, target: Array) -> Array:
    """Catches when F is scaled by one number, so that its median is the ``target``'s.

    F times biomass is well known even when neither is, and each draw's own target would lose that.
    """
    pressure = np.median(rate / target)
    return rate * biomass / pressure if pressure > 0 else target * biomass


def category_2(states: States, rate: Array, biomass: Array) -> float:
    """From draws of the last fishing rate, and of biomass at the start of the advice's year."""
    f, p, variance = states.peak_rate, states.growth.shape, states.process_sigma**2
    variance = variance * (states.model.errors != "observation") * (p > 1e-9)
    # Bordet and Rivest's (2014) reference points under noise, which SPiCT uses only if p > 0.
    peak = states.peak_biomass * np.clip(
        1 - (1 + f * (p - 1) / 2) * variance / (f * (2 - f) ** 2), 0.5, 1
    )
    target = np.clip(f - p * (1 - f) * variance / (2 - f) ** 2, f / 2, f)
    status = float(np.median(biomass / peak))
    if status < ICES_LIMIT:
        return 0.0
    return min(status / ICES_TRIGGER, 1.0) * float(
        np.quantile(at_target(rate, biomass, target), 0.35)
    )


@dataclass(frozen=True)
class IndexRule:
    """The parts of a category 3 rule that the index gives."""

    last: float
    ratio: float  # r: the last two years over the three before
    safeguard: float  # b

    @classmethod
    def of(cls, by_year: Values, trigger: float | None = None) -> "IndexRule":
        """The years are the calendar's, up to the last value. Those without one are skipped."""
        values = filled(by_year)
        years = by_year[: max(t for t, value in enumerate(by_year) if value is not None) + 1]
        before = filled(years[-5:-2]) or filled(years[:-2])[-1:]
        ratio = float(np.mean(filled(years[-2:])) / np.mean(before))
        return cls(values[-1], ratio, min(values[-1] / (trigger or 1.4 * min(values)), 1.0))

    def rb(self, advice: float) -> float:
        return advice * self.ratio * self.safeguard * 0.5

    def steadied(self, catch: float, advice: float) -> float:
        return float(np.clip(catch, 0.7 * advice, 1.2 * advice)) if self.safeguard == 1 else catch


def leading_index(data: StockData) -> Abundance | None:
    """Of the series that are still collected and have five values, the longest."""

    collected = (s for s in data.abundance if filled(s.values[len(data.catch) - RECENT :]))
    usable = (s for s in collected if len(filled(s.values)) >= 5)
    return max(usable, key=lambda series: len(filled(series.values)), default=None)


def last_advice(data: StockData, options: Options) -> float:
    return (
        float(np.mean(data.catch[-RECENT:])) if options.last_quota is None else options.last_quota
    )


def before_clause(
    data: StockData, index: Abundance, options: Options
) -> Iterator[tuple[str, float]]:
    rule, advice = IndexRule.of(index.values), last_advice(data, options)
    yield "ices_rb", rule.rb(advice)
    if not (options.growth_k and filled(data.mean_length)):
        return
    reference = _reference_length(options)
    caution = 0.95 if options.growth_k < 0.2 else 0.9
    yield (
        "ices_rfb",
        advice * rule.ratio * filled(data.mean_length)[-1] / reference * rule.safeguard * caution,
    )
    if rates := _harvest_rates(data, index):
        least = (
            reference
            if max(rates)[0] > reference
            else np.quantile([length for length, _ in rates], 0.75)
        )
        target = np.mean([rate for length, rate in rates if length >= least])
        yield "ices_chr", rule.last * float(target) * rule.safeguard * 0.5


def _harvest_rates(data: StockData, index: Abundance) -> list[tuple[float, float]]:
    """Each year's mean length, with its catch over the index."""
    years = zip(data.catch, index.values, data.mean_length or (), strict=False)
    return [(length, catch / value) for catch, value, length in years if value and length]


def _reference_length(options: Options) -> float:
    """The mean length when fishing mortality equals natural mortality."""
    return 0.75 * (options.length_at_capture or 0) + 0.25 * (options.length_infinity or 0)


def category_3(data: StockData, options: Options) -> tuple[dict[str, float], str]:
    """The catches, and what a reader must know of them."""
    if not (index := leading_index(data)):
        return {}, "ICES's category 3 rules need five values of an index that is still collected."
    rule, advice = IndexRule.of(index.values), last_advice(data, options)
    found = {
        name: rule.steadied(catch, advice) for name, catch in before_clause(data, index, options)
    }
    note = (
        f"ICES's category 3 rules use no model, only the trend in {index.name} and a last "
        f"advice of {advice:,.6g} (--last-quota). "
    )
    if len(found) == 1:
        return (
            found,
            note + "Only rb, its last resort, applies: rfb and chr need mean lengths and growth.",
        )
    k = options.growth_k or 0
    note += f"At k = {k:g}, ICES would use {'rfb' if k < 0.32 else 'chr' if k < 0.45 else 'none'}."
    if "ices_chr" in found and max(_harvest_rates(data, index))[0] <= _reference_length(options):
        note += (
            " No year's mean length is above the reference, so ICES has no target for chr. "
            "Ours is the harvest rate in the quarter of years that come nearest, which may be "
            "too high."
        )
    return found, note
