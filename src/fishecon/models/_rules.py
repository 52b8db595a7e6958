"""Harvest rules. Any function from estimated biomass to catch is one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from fishecon.support._errors import InputError
from fishecon.support._numerics import Array, Real, require_non_negative

Rule: TypeAlias = Callable[[Array], Array]


@dataclass(frozen=True)
class LinearRule:
    """Catch ``slope (X - threshold)`` above the threshold, up to ``cap``, and none below it."""

    threshold: float
    slope: float
    cap: float = float("inf")

    def __post_init__(self) -> None:
        require_non_negative(threshold=self.threshold, slope=self.slope)

    @classmethod
    def through(cls, threshold: float, biomass: float, catch: float) -> "LinearRule":
        """The rule that takes ``catch`` at the target ``biomass``."""
        if biomass <= threshold:
            raise InputError(
                f"The target biomass, {biomass:,.6g}, is not above the safe minimum, "
                f"{threshold:,.6g}, so no rising line joins them. Lower the safe minimum."
            )
        return cls(threshold, catch / (biomass - threshold))

    def __call__(self, biomass: Real) -> Array:
        return np.clip(self.slope * (biomass - self.threshold), 0.0, self.cap)

    def ceiling(self, biomass: Real) -> float:
        return self.cap


def ceiling_of(rule: Rule, biomass: Array) -> Real:
    """The most that a limit on change may keep the quota at. A rule need not have one."""
    return rule.ceiling(biomass) if hasattr(rule, "ceiling") else np.inf


@dataclass(frozen=True)
class ChangeLimit:
    """How far a quota may move from the one before, as multiples of it."""

    last: float  # the quota in force
    rise: float
    fall: float
    trigger: float  # below this estimated biomass, a cut may be of any size
    reopening: float  # the most that may follow a quota of zero
    years: int = 1  # for which a quota stands

    def apply(
        self, wanted: Real, before: Real, biomass: Real, year: int, cap: Real = np.inf
    ) -> Array:
        if year % self.years:
            return np.asarray(before)
        least = self.fall * before * (biomass >= self.trigger)
        most = np.where(before > 0, self.rise * before, self.reopening)
        return np.minimum(np.clip(wanted, least, most), cap)


def tabulated(rule: Rule, biomass: Array) -> Rule:
    """A fast stand-in for a costly rule: straight lines between its catches at ``biomass``."""
    catch = rule(biomass)
    slope = (catch[-1] - catch[-2]) / (biomass[-1] - biomass[-2])
    return lambda x: np.interp(x, biomass, catch) + slope * np.maximum(x - biomass[-1], 0.0)
