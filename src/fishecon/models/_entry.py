"""How a fleet grows and shrinks when nobody limits it."""

from dataclasses import dataclass

import numpy as np

from fishecon.support._numerics import Array, Real


@dataclass(frozen=True)
class BreakEvenEntry:
    """The fleet changes by the share ``speed (R - BER) / R``, as in FLBEIA and BEMTOOL."""

    speed: float
    most_change: float

    def __call__(self, size: Real, cr_over_ber: Array) -> Array:
        """A fleet that does not cover even its variable costs leaves as fast as it can."""
        gap = 1 - 1 / np.maximum(cr_over_ber, 1e-9)
        return size * (1 + np.clip(self.speed * gap, -self.most_change, self.most_change))


@dataclass(frozen=True)
class ProfitEntry:
    """``f' = f + speed profit / profit at MSY``, with ``f = F / F_MSY`` (Costello et al. 2016)."""

    speed: float
    size_at_msy: Real
    profit_at_msy: Real

    def __call__(self, size: Real, profit: Real) -> Array:
        return np.maximum(size + self.speed * self.size_at_msy * profit / self.profit_at_msy, 0.0)
