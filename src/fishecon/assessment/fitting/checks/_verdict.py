"""A check on a fit, those that every model shares, and the verdict that they add up to."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fishecon.assessment.fitting._model import ProductionModel, Series
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting.checks._peels import PEELS, hindcasts, mase, mohns_rho
from fishecon.assessment.fitting.checks._residuals import residual_tests
from fishecon.support._numerics import Array

FLAT = "Abundance is flat, apart from noise, so it does not show how the stock responds to fishing."
# Each test's fault and level. Reviewers expect the runs test at 5%. The rest predict no error.
_RESIDUAL_FAULTS = {
    "runs": ("come in runs, so the intervals are too narrow", 0.05),
    "bias": ("are biased", 0.01),
    "autocorrelation": ("are autocorrelated", 0.01),
    "normality": ("are not normal, so an outlier may be steering the fit", 0.01),
}


@dataclass(frozen=True)
class Check:
    """``result`` is "pass", "caution", "reject" or "not run". ``reason`` explains a fault."""

    check: str
    value: float
    result: str
    reason: str
    threshold: str  # the values that pass


def judge(
    name: str, value: float, threshold: str, caution: object, reason: str, reject: object = False
) -> Check:
    result = "reject" if reject else "caution" if caution else "pass"
    shown = "not run" if np.isnan(value) else result
    return Check(name, float(value), shown, reason * (result != "pass"), threshold)


def varies(series: Series) -> bool:
    """Whether its largest value is a tenth above its smallest."""
    return bool(np.nanmax(series.values) >= 1.1 * np.nanmin(series.values))


def _persistence(series: Series) -> float:
    """The correlation of each value with the one before, in standard errors above none."""
    if not varies(series):
        return 0.0
    log = np.log(series.values[series.seen])
    log, count = log - log.mean(), len(log)
    return float((log[1:] @ log[:-1] / (log @ log) + 1 / count) * np.sqrt(count))


def contrast(model: ProductionModel) -> float:
    """Persistence in all series together, or in the clearest after allowing for the choice."""
    own, count = list(map(_persistence, model.series)), len(model.series)
    return float(max(sum(own) / np.sqrt(count), max(own) - 0.45 * np.log(count)))


def length_check(model: ProductionModel) -> Check:
    years = len(set(model.seen.year))
    return judge(
        "years of abundance",
        years,
        "at least 15",
        years < 15,
        f"There are only {years} years of abundance data.",
    )


def performance(full: States, residuals: list[Array], peels: list[States]) -> Iterator[Check]:
    series = full.model.series
    for one, own in zip(series, residuals, strict=True):
        for test, p in residual_tests(own).items():
            fault, level = _RESIDUAL_FAULTS[test]
            reason = f"The residuals of {one.name} {fault} (p = {p:.2g})."
            yield judge(
                f"residual {test} p: {one.name}",
                p,
                f"at least {level / len(series):.2g}",
                p < level / len(series),
                reason,
            )
    reason = f"Only {len(peels)} of {PEELS} retrospective fits could be made."
    yield judge("retrospective peels", len(peels), f"{PEELS}", len(peels) < PEELS, reason)
    for name, rho in mohns_rho(full, peels).items():
        what = "stock status" if name[0] == "B" else "fishing pressure"
        side = "higher" if rho > 0 else "lower"
        reason = f"With fewer years, {what} looked {abs(rho):.0%} {side} than it does now."
        # The range of Hurtado-Ferro et al. (2015) for short-lived species.
        yield judge(
            f"Mohn's rho: {name}", rho, "from -0.22 to 0.3", not -0.22 <= rho <= 0.3, reason
        )
    skill = mase(hindcasts(full.model, peels))
    # Five forecasts are few, so a sound model often scores a little above one.
    reason = f"The model's forecasts were {skill:.1f} times as far off as assuming no change."
    yield judge("hindcast MASE", skill, "at most 1.5", skill > 1.5, reason)


def verdict(results: list[Check]) -> tuple[str, str]:
    for result, name in (("reject", "rejected"), ("caution", "caution")):
        if reasons := [check.reason for check in results if check.result == result]:
            return name, " ".join(reasons)
    return "accepted", "The fit passed every check that could be run."
