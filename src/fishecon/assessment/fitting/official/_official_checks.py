"""Checks on what is added to an official assessment. The assessment itself is not on trial."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from fishecon.assessment._resolved_options import MOST_INTERIM
from fishecon.assessment.fitting.checks._verdict import Check, judge, length_check
from fishecon.support._wording import rounded

if TYPE_CHECKING:
    from fishecon.assessment.fitting.official._official_fit import OfficialFit

_YEARS = 10


def official_checks(fit: "OfficialFit") -> Iterator[Check]:
    basis, catch, pool = fit.basis, fit.model.catch, fit.model.series[0].values
    yield length_check(fit.model)

    harvests = catch / (fit.size.values[:-1] * fit.model.pressure.values)
    logs = np.log(harvests[np.isfinite(harvests) & (harvests > 0)][-_YEARS:])
    spread = float(logs.std()) if len(logs) > 2 else np.nan
    reason = (
        f"Catch over stock size times F has varied by about {spread:.0%} in the last years, so the "
        "catch at F_MSY is hard to tell without ages."
    )
    yield judge("steadiness of catch / (B F)", spread, "at most 0.35", spread > 0.35, reason)

    if basis.is_weight and basis.rate:
        ratio = basis.recent_harvest / basis.rate
        reason = (
            f"The catch is {rounded(ratio)} times stock size times F, where 0.6 to 3.2 is usual. "
            "Check that all three are of one stock, and their units."
        )
        yield judge("catch / (B F)", ratio, "from 0.25 to 4", not 0.25 <= ratio <= 4, reason)
    if {"msy", "b_msy"} <= basis.points.keys():
        ratio = basis.recent_harvest / basis.harvest
        reason = (
            f"Recent catches are {rounded(ratio)} times what MSY, B / B_MSY and F / F_MSY imply. "
            "Check "
            "that MSY and the catch are in one unit, and of one stock."
        )
        is_far, is_absurd = not 0.5 <= ratio <= 2, not 0.1 <= ratio <= 10
        yield judge("catch against official MSY", ratio, "from 0.5 to 2", is_far, reason, is_absurd)
    if not fit.has_official_peak:
        ratio = float(fit.estimate.peak_biomass / np.nanmax(pool))
        reason = (
            f"Our B_MSY is {ratio:.2g} times the largest stock ever estimated, so it and MSY are "
            "extrapolated."
        )
        yield judge("B_MSY over largest stock", ratio, "at most 1.5", ratio > 1.5, reason)

    years = slice(max(fit.now - _YEARS, 0), fit.now)
    seen, expected = (np.diff(pool) + catch)[years], fit.estimate.growth(pool[years])
    shortfall = float(np.nanmean((expected - seen) / pool[years]) / fit.estimate.peak_rate)
    reason = (
        f"In the last {years.stop - years.start} years the stock produced well below our curve. If "
        "that lasts, it will rebuild more slowly, and yield less, than projected."
    )
    yield judge(
        "recent shortfall of surplus / (F_MSY B)", shortfall, "at most 1", shortfall > 1, reason
    )

    gap = max((basis.year or 0) - fit.data.first_year, len(catch)) - fit.now
    reason = (
        f"The last official stock size is {gap} years old. From there on, it is our projection."
    )
    yield judge(
        "years since official stock size", gap, f"under {MOST_INTERIM}", gap >= MOST_INTERIM, reason
    )
