"""Settle a column's kind from more than its header: the other columns, its values, its file."""

import math
import statistics
from itertools import combinations, pairwise

from fishecon.assessment.reading._catch import is_sum
from fishecon.assessment.reading._header_roles import (
    is_left_out,
    is_only_a_weight,
    is_total,
    kind_of,
)
from fishecon.support._errors import InputError
from fishecon.tables._header_words import words
from fishecon.tables._table import Column, Table, listed

_ESTIMATES = {"estimate", "est"}  # as VAST and sdmTMB head an index
_NOMINAL = {"nominal", "raw", "unstandardised", "unstandardized"}


def data_columns(table: Table) -> list[Column]:
    return [c for c in table.columns if c.place not in (table.year, table.stock) and c.has_numbers]


def settle_kinds(tables: list[Table]) -> dict[Column, Column]:
    """Revise the columns' kinds. Returns the standard errors that a twin table gives each index."""
    for table in tables:
        _within(table)
    sheets = {id(table.sheet) for table in tables}
    twins = _twins(tables) if len(sheets) > 1 else {}
    for table in tables * (len(sheets) > 1):
        _by_title(table, twins)
    columns = [column for table in tables for column in data_columns(table)]
    if not any(column.kind == "catch" for column in columns):
        for column in columns:
            alone = len(sheets) > 1 and len(data_columns(column.table)) == 1
            if is_only_a_weight(column.header) or (alone and words(column.header) == ("total",)):
                column.kind = "catch"
    return twins


def _within(table: Table) -> None:
    columns = data_columns(table)
    kinds = {column.kind for column in columns}
    for column in columns:
        found = set(words(column.header))
        if (
            column.kind is None
            and found & _ESTIMATES
            and "catch" not in kinds
            and not is_left_out(column.header)
        ):
            column.kind = "index"
        elif column.kind == "index" and _counts_rows(column):
            column.kind = "row numbers"
        elif (
            column.kind == "se"
            and "std" in found
            and kind_of(column.header.casefold().replace("std", " ")) == "index"
        ):
            rivals = [
                c for c in columns if c.kind == "index" and not _NOMINAL & set(words(c.header))
            ]
            column.kind = "se" if rivals else "index"  # standardised, and not a standard deviation
    indices = [column for column in columns if column.kind == "index"]
    for column in indices:
        # A fishery's only series stays, so that the verdict can say that it is flat.
        has_rival = any(
            c.kind in ("index", "biomass", "effort") and not _is_constant(c) for c in columns
        )
        if _is_constant(column) and (
            has_rival or words(column.header) in (("index",), ("survey",))
        ):
            column.kind = None
            table.note(f"{column.name!r} never changes, so it is no index.")
    indices = [column for column in indices if column.kind]
    for total in indices if 2 < len(indices) <= 10 else ():
        if is_total(total.header) and is_sum(
            total, parts := [c for c in indices if c is not total]
        ):
            table.note(f"{total.name} is the sum of {listed(parts)}, and is the only one used.")
            for part in parts:
                part.kind = None
    if any(not _NOMINAL & set(words(c.header)) for c in indices):
        for column in indices:
            if _NOMINAL & set(words(column.header)) and len(indices) == 2:
                column.kind = None
    for one, other in combinations(
        indices if len(indices) <= 10 and len(table.rows) < 1000 else [], 2
    ):
        short, long = sorted((one, other), key=lambda column: len(words(column.header)))
        if (
            set(words(short.header)) < set(words(long.header))
            and short.kind
            and _follows(long, short)
        ):
            long.kind = None
            table.note(
                f"{long.name} only follows {short.name}, as a bound or a rescaling would, so "
                "it is not a second index."
            )


def _is_constant(column: Column) -> bool:
    known = [value for value in column.values if value is not None]
    return len(set(known)) == 1 < len(known)


def _counts_rows(column: Column) -> bool:
    """A data frame's row numbers are often saved under the header `index`."""
    if words(column.header) not in (("index",), ("idx",), ("i",)):
        return False
    values = [value for value in column.values if value is not None]
    if len(values) < len(column.values) or any(value % 1 for value in values):
        return False
    steps = [b - a for a, b in pairwise(values)]
    shuffled = max(values) - min(values) + 1 == len(set(values)) == len(values)
    leads = column.place < column.table.year and min(steps, default=0) > 0
    return shuffled or leads


def _follows(column: Column, index: Column) -> bool:
    """Whether it moves with ``index`` more closely than a second survey could."""
    pairs = [
        (a, b) for a, b in zip(column.values, index.values, strict=True) if a and b and a > 0 < b
    ]
    if column.present != index.present or len(pairs) < 5:
        return False
    spread = statistics.pstdev(math.log(b) for _, b in pairs)
    return statistics.pstdev(math.log(a / b) for a, b in pairs) < min(0.03, 0.2 * spread)


def _title_kind(table: Table) -> str | None:
    # JABBA's examples name their files catchSWO, cpueSWO and seSWO.
    kinds = [kind_of(word) for word in words(table.sheet.title) if len(word) > 1]
    return next((kind for kind in ("se", "index", "catch", "effort") if kind in kinds), None)


def _twins(tables: list[Table]) -> dict[Column, Column]:
    """JABBA keeps standard errors in a second table, under the indices' own headers."""
    found: dict[Column, Column] = {}
    for one, other in combinations(tables, 2):
        first, second = data_columns(one), data_columns(other)
        same = [words(c.header) for c in first] == [words(c.header) for c in second]
        if (
            not same
            or not first
            or one.group != other.group
            or any(c.kind not in ("index", None) for c in first)
        ):
            continue
        if _title_kind(one) == "se":
            (one, first), (other, second) = (other, second), (one, first)
        if _title_kind(other) != "se":
            values = [
                [x for c in part for x in c.values if x is not None] for part in (first, second)
            ]
            if one.years != other.years or min(map(max, values)) > 1:
                continue  # two surveys that were saved alike
            raise InputError(
                f"{one.sheet.label} and {other.sheet.label}: both have the headers "
                f"{listed(first)}. If one holds standard errors, put `se` in its name. Otherwise "
                "rename its columns."
            )
        for index, errors in zip(first, second, strict=True):
            index.kind, errors.kind, found[index] = "index", "twin", errors
    return found


def _by_title(table: Table, twins: dict[Column, Column]) -> None:
    """In a file or sheet called catch or cpue, the columns may be named only for their fleets."""
    kind, columns = _title_kind(table), data_columns(table)
    if kind in ("index", "catch", "effort") and all(c.kind in (None, kind, "se") for c in columns):
        unnamed = [c for c in columns if c.kind is None and not is_left_out(c.header)]
        if not any(c.kind == kind for c in columns) or any(c in twins for c in columns):
            for column in unnamed:
                column.kind = kind
            table.of_fleets = kind == "catch"
