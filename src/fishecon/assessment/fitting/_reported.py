"""From the pool that the draws follow to the biomass that the user knows, such as SSB."""

from collections.abc import Mapping
from typing import Any, TypeVar

Value = TypeVar("Value", bound=Any)

_BIOMASSES = frozenset(
    [
        "K",
        "B0",
        "B",
        "B_next",
        "B_advice",
        "B_MSY",
        "B_MEY",
        "B_optimal",
        "B_open_access",
        "biomass",
        "biomass_lower",
        "biomass_upper",
        "threshold",
        "trigger",
    ]
)
_RATES = frozenset(("r", "F_MSY", "F_MEY", "slope"))  # per unit of biomass


def as_reported(values: Mapping[str, Value], pool_per_biomass: float) -> dict[str, Value]:
    """Each by its name in the result tables. Catches, money and ratios are the same in both."""
    found = dict(values)
    if pool_per_biomass != 1:
        found |= {name: values[name] / pool_per_biomass for name in _BIOMASSES & values.keys()}
        found |= {name: values[name] * pool_per_biomass for name in _RATES & values.keys()}
    return found
