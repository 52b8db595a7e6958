"""Find the column that an option names."""

from collections.abc import Callable
from typing import Literal, overload

from fishecon.support._errors import InputError
from fishecon.tables._header_words import column_name, words
from fishecon.tables._table import Column, listed

MOST_SERIES = 50


def all_by_name(name: str, option: str, among: list[Column]) -> list[Column]:
    """By header in any case, with or without its unit, or by number from one: one in each table."""
    tests: tuple[Callable[[Column], bool], ...] = (
        lambda c: name in (c.header, c.name),
        lambda c: column_name(name) in (column_name(c.header), column_name(c.name)),
        lambda c: bool(name) and words(c.header) == words(name),
        lambda c: name == str(c.place + 1),
    )
    found = next(filter(None, (list(filter(test, among)) for test in tests)), [])
    if len({column.table for column in found}) < len(found):
        places = " or ".join(str(column.place + 1) for column in found)
        label = found[0].table.sheet.label
        raise InputError(
            f"{label}: {option} {name} fits several columns. Give its number: {places}."
        )
    # The same column of each fleet's rows counts; one in another file does not.
    return [
        c
        for c in found
        if c is found[0] or (c.table.group and c.table.sheet is found[0].table.sheet)
    ]


@overload
def by_name(
    name: str, option: str, among: list[Column], required: Literal[True] = True
) -> Column: ...
@overload
def by_name(name: str, option: str, among: list[Column], required: bool) -> Column | None: ...
def by_name(name: str, option: str, among: list[Column], required: bool = True) -> Column | None:
    found = all_by_name(name, option, among) if name else []
    if required and not found:
        label = " and ".join(dict.fromkeys(column.table.sheet.label for column in among))
        raise InputError(f"{label}: {option} {name} is none of the columns {listed(among)}.")
    return found[0] if found else None
