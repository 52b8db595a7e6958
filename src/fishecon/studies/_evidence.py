"""How much an agreement between a printed result and ours is worth."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeAlias

GRADES = ("exact", "rounding", "fitted", "restated", "none")
CLAIMED = GRADES[:2]
ROUNDED, CUT_OFF = "rounded", "cut off"  # how an exhibit dropped its further digits


@dataclass(frozen=True)
class Rounded:
    """Our value, and how far the rounding of the printed inputs can move it either way."""

    value: float
    reach: float


@dataclass(frozen=True)
class Refined:
    """Our value from inputs with further digits, and from those inputs as they are printed.

    The further digits round to the printed ones, and one set of them serves a whole exhibit.
    """

    value: float
    as_printed: float


@dataclass(frozen=True)
class Fitted:
    """A value that needs a repair to a table, or a method that we inferred from the results."""

    value: float


Ours: TypeAlias = float | Rounded | Refined | Fitted
Reproduced: TypeAlias = Mapping[str, Ours]


def last_digit(printed: str) -> float:
    """One unit in the last printed digit."""
    number = Decimal(printed)
    return 10.0 ** int(number.as_tuple().exponent) if number.is_finite() else 0.0


def prints_as(value: float, printed: str, convention: str = ROUNDED, reach: float = 0.0) -> bool:
    """Whether a number within ``reach`` of ``value`` has these digits, under the convention."""
    target, unit = float(printed), last_digit(printed)
    excess = (value - target) * (-1 if target < 0 else 1)
    slack = 1e-6 * unit  # binary fractions must not decide a case that is exactly on the edge
    if convention == ROUNDED:
        return value == target or abs(excess) <= unit / 2 + reach + slack
    return value == target or -reach - slack <= excess < unit + reach - slack


def value_of(ours: Ours) -> float:
    return float(ours.value if isinstance(ours, Rounded | Refined | Fitted) else ours)


def convention_of(exhibit: Iterable[tuple[Ours, str]]) -> str:
    """An exhibit was rounded, unless more of its numbers agree with ours when they are cut off."""
    lead = sum(
        prints_as(value_of(ours), printed, CUT_OFF) - prints_as(value_of(ours), printed, ROUNDED)
        for ours, printed in exhibit
    )
    return CUT_OFF if lead > 0 else ROUNDED


def grade(ours: Ours, printed: str, convention: str) -> tuple[float, str]:
    """The value to show, and the best grade that it earns if it is within its tolerance."""
    value = value_of(ours)
    if isinstance(ours, Fitted):
        return value, "fitted"
    plain = float(ours.as_printed) if isinstance(ours, Refined) else value
    if prints_as(plain, printed, convention):
        return plain, "exact"
    reach = ours.reach if isinstance(ours, Rounded) else 0.0
    return value, "rounding" if prints_as(value, printed, convention, reach) else "fitted"
