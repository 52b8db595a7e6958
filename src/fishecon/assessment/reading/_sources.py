"""From files or DataFrames to tables."""

import os
from collections.abc import Iterable, Mapping
from functools import reduce
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from fishecon.assessment._options import Reading
from fishecon.assessment.reading._aspic import is_aspic, read_aspic
from fishecon.assessment.reading._header_roles import kind_of
from fishecon.assessment.reading._official_tables import (
    points_table,
    with_points,
    with_ratios_as_catch,
)
from fishecon.assessment.reading._peer_formats import as_our_own, with_spict_times
from fishecon.assessment.reading._standard_graphs import from_standard_graphs, is_standard_graphs
from fishecon.support._errors import InputError
from fishecon.tables import _sheets
from fishecon.tables._encodings import decode, read_bytes
from fishecon.tables._layout import find_tables
from fishecon.tables._sheets import Sheet, from_frame
from fishecon.tables._table import Dialect, Table
from fishecon.tables._text_files import read_text
from fishecon.tables._workbooks import OLD_EXCEL, ZIP, read_workbook

if TYPE_CHECKING:
    import pandas as pd

# Each path, or each DataFrame by its name.
Sources: TypeAlias = "list[Path | tuple[str, pd.DataFrame]]"
_ABUNDANCE = ("index", "biomass", "effort")


def sources_of(data: Any) -> Sources:
    """From a path, a DataFrame, a list of either, or a mapping of names to DataFrames."""

    def one(item: Any, name: str) -> "Path | tuple[str, pd.DataFrame]":
        if isinstance(item, str | os.PathLike):
            return Path(item)
        if not hasattr(item, "reset_index") or getattr(item, "ndim", 0) != 2:
            raise InputError(f"Give a path or a pandas DataFrame, and not a {type(item).__name__}.")
        return name, item.copy()

    if isinstance(data, Mapping):
        return [one(item, str(name)) for name, item in data.items()]
    if (
        isinstance(data, Iterable)
        and not isinstance(data, str | bytes)
        and not hasattr(data, "ndim")
    ):
        return [one(item, f"data_{n}") for n, item in enumerate(data, 1)]
    return [one(data, "data")]


def read_sheets(source: "Path | tuple[str, pd.DataFrame]", reading: Reading) -> list[Sheet]:
    if not isinstance(source, Path):
        return [from_frame(source[1], source[0])]
    if source.exists() and not source.is_file():
        raise InputError(f"{source}: is not a file.")
    if source.exists() and source.stat().st_size > _sheets.MOST_MEGABYTES * 1e6:
        raise InputError(
            f"{source}: is larger than the limit of {_sheets.MOST_MEGABYTES} MB. Split it."
        )
    raw = read_bytes(source)
    if raw.startswith((ZIP, OLD_EXCEL)):
        return read_workbook(source, raw, reading.sheet)
    text, assumed = decode(source, raw, reading.encoding)
    return read_aspic(source, text) if is_aspic(text) else read_text(source, text, assumed)


def read_tables(sources: Sources, reading: Reading) -> list[Table]:
    """Those with years. Any table of reference points is joined to them."""
    dialect, tables, points = Dialect(kind_of, reading.year, reading.decimal), [], []
    for source in sources:
        dated = []
        for sheet in (sheets := read_sheets(source, reading)):
            if own := points_table(sheet, dialect):
                points.append(own)
            else:
                dated.append(sheet)
        tables += _tables_of(source, dated, dialect) if dated or not sheets else []
    if not tables:
        raise InputError(
            f"{points[0].sheet.label}: holds only reference points. Give the file of yearly "
            "results with it."
        )
    tables = [reduce(with_points, points, table) for table in tables]
    if len(exports := [table for table in tables if is_standard_graphs(table)]) > 1:
        raise InputError(
            f"{exports[0].sheet.label} and {exports[1].sheet.label}: are each an export of its "
            "own. Assess them in turn, or export their stocks to one file."
        )
    tables = [from_standard_graphs(t, reading) if t in exports else as_our_own(t) for t in tables]
    return with_ratios_as_catch(tables, reading)


def _tables_of(
    source: "Path | tuple[str, pd.DataFrame]", sheets: list[Sheet], dialect: Dialect
) -> list[Table]:
    found = [
        tables for sheet in sheets if (tables := find_tables(with_spict_times(sheet), dialect))
    ]
    if not found:
        why = "no column of years was found. Head it `year`, or name it with --year."
        if sum(len(sheet.rows) for sheet in sheets) < 2:
            why = "has no rows of data."
        problems = (sheet.problem for sheet in sheets if sheet.problem)
        raise InputError(
            next(problems, f"{sheets[0].label if len(sheets) == 1 else source}: {why}")
        )
    if len(found) > 1 and not sheets[0].is_fleet:
        kinds = [{c.kind for table in tables for c in table.columns} for tables in found]
        with_catch = [own for own in kinds if "catch" in own]
        # A sheet that is whole by itself may sit beside old versions or results.
        if len(with_catch) > 1 or any(own.intersection(_ABUNDANCE) for own in with_catch):
            names = ", ".join(tables[0].sheet.title for tables in found)
            raise InputError(
                f"{source}: several sheets hold a table ({names}). Choose one with --sheet."
            )
    return [table for tables in found for table in tables]
