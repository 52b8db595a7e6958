"""Columns that describe a stock: its resilience, its priors, and the mean length of its catch."""

import re
from collections.abc import Callable
from typing import get_args

from fishecon.assessment._options import NAMED_PRIORS, PLAIN_PRIORS, Resilience
from fishecon.support._errors import InputError
from fishecon.tables._cells import Cell, at, is_missing, text_of
from fishecon.tables._header_words import column_name, words
from fishecon.tables._sheets import Line
from fishecon.tables._table import Column

_ROLES = {
    "resilience": "resilience",
    **dict.fromkeys(("mean_length", "length_mean", "lmean", "l_mean", "lbar"), "mean_length"),
}
_PLAIN = {name.casefold(): name for name in PLAIN_PRIORS}


def trait_of(header: str) -> str | None:
    plain = column_name(" ".join(words(header)))
    if found := re.fullmatch(r"(?:prior_(.+?)|(.+)_prior)(_sd)?", plain):
        name = found[1] or found[2]
        if name in _PLAIN or NAMED_PRIORS.fullmatch(name):
            return f"prior_{_PLAIN.get(name, name)}{found[3] or ''}"
    return _ROLES.get(plain)


def read_traits(
    columns: dict[str, Column], lines_of: Callable[[Column], dict[int, Line]]
) -> tuple[str | None, dict[str, list[float]]]:
    """The resilience and the priors. Each may fill one of the stock's rows, or all alike."""
    found: dict[str, Cell] = {}
    for role, column in columns.items():
        if role == "resilience" or role.startswith("prior_"):
            for line in lines_of(column).values():
                if not is_missing(at(line[1], column.place)):
                    value = _value(role, column, line)
                    if found.setdefault(role, value) != value:
                        raise column.fault(line, f"but an earlier row has {text_of(found[role])}")
    priors: dict[str, list[float]] = {}
    named = (role for role in found if role != "resilience")
    for name in dict.fromkeys(role.removeprefix("prior_").removesuffix("_sd") for role in named):
        pair = [
            float(found[role]) for role in (f"prior_{name}", f"prior_{name}_sd") if role in found
        ]
        if len(pair) == 1:
            label = next(iter(columns.values())).table.sheet.label
            raise InputError(f"{label}: a prior needs both prior_{name} and prior_{name}_sd.")
        priors[name] = pair
    return str(found.get("resilience", "")) or None, priors


def _value(role: str, column: Column, line: Line) -> Cell:
    if role == "resilience":
        name = "-".join(words(text_of(at(line[1], column.place)))).replace("verylow", "very-low")
        if name not in get_args(Resilience):
            raise column.fault(line, "but it must be high, medium, low or very low")
        return name
    if (number := column.number(line) or 0) <= 0:
        raise column.fault(line, "but it must be above zero")
    return number
