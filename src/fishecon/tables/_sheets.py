"""Any source of a user's data, as rows of cells."""

import datetime
import numbers
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

from fishecon.support._errors import InputError
from fishecon.tables._cells import Cell

if TYPE_CHECKING:
    import pandas as pd

MOST_MEGABYTES, MOST_ROWS, MOST_COLUMNS = 20, 200_000, 200

Line: TypeAlias = tuple[int, list[Cell]]  # the row's number, and its cells


@dataclass(frozen=True)
class Sheet:
    """The rows that are not empty. ``title`` is the name of the worksheet, or else of the file."""

    label: str  # for messages: the file, and the worksheet if there are several
    file: str
    title: str
    rows: list[Line]
    delimiter: str = ""
    notes: tuple[str, ...] = ()
    hidden_rows: frozenset[int] = frozenset()
    problem: str | None = None  # a reason to refuse it, if it turns out to hold the table
    is_fleet: bool = False  # its catch is one part of the whole
    widths: tuple[tuple[int, int], ...] = ()  # of the first rows, with their blank cells


def cell_of(value: object) -> Cell:
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        return "" if value != value else float(value)
    return "" if value is None else str(value).strip()


def too_many(label: str, what: str, limit: int) -> str:
    return f"{label}: has more than the limit of {limit:,} {what}."


def filled_rows(label: str, rows: Iterable[Line]) -> tuple[list[Line], str | None]:
    """The rows with anything in them, and the limit that they pass, if any. Reading stops there."""
    kept: list[Line] = []
    for number, cells in rows:
        if any(cell != "" for cell in cells):
            if len(kept) == MOST_ROWS:
                return kept, too_many(label, "rows", MOST_ROWS)
            while cells[-1] == "":
                cells.pop()
            kept.append((number, cells))
    return kept, None


def from_frame(frame: "pd.DataFrame", name: str) -> Sheet:
    """Rows are numbered as in a spreadsheet, with the header as row 1."""
    if frame.size > MOST_ROWS * MOST_COLUMNS:
        raise InputError(too_many(name, "cells", MOST_ROWS * MOST_COLUMNS))
    # An index without a name may still hold the years, or the names of series across.
    if any(frame.index.names) or list(frame.index[:1]) != [0]:
        names = ["" if level is None else level for level in frame.index.names]
        frame = frame.reset_index(names=names, allow_duplicates=True)
    headers = [" ".join(map(str, h)) if isinstance(h, tuple) else h for h in frame.columns]
    values = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    lines = ((n, list(map(cell_of, row))) for n, row in enumerate([headers, *values], start=1))
    rows, problem = filled_rows(name, lines)
    return Sheet(name, name, name, rows, problem=problem)
