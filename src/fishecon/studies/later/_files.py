"""Read and check the files of later data.

This runs while the Snakefile is parsed, so it imports neither NumPy nor pandas.
"""

import math
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fishecon.support._errors import InputError
from fishecon.tables._cells import at, read_year, readings, text_of
from fishecon.tables._encodings import decode, read_bytes
from fishecon.tables._header_words import column_name
from fishecon.tables._sheets import Line, Sheet
from fishecon.tables._table import Column, Dialect, Table
from fishecon.tables._text_files import read_text

Row = dict[str, Any]

FIRST_YEAR = {"whiting": 1990, "anchovy": 1991, "herring": 1997, "halibut": 1969, "tuna": 1997}
FEWEST_YEARS = 3  # in a row, for a replay
AGES_2_PLUS, SPAWNERS = "age_2plus", "female_spawning"  # the quantities in whiting's assessments

# The ranges are wide. They are there to catch a column in the wrong unit.
_CATCH, _STOCK = (0, 1e7), (1000, 1e8)


@dataclass(frozen=True)
class Layout:
    """A file's columns. Any number may be blank, and any year missing."""

    study: str
    numbers: Mapping[str, tuple[float, float]]  # each with its least and greatest value
    series: tuple[tuple[str, ...], ...] = ()  # a stock, then its catches: one must allow a replay
    keys: tuple[str, ...] = ("year",)
    is_biomass: bool = True  # so that the catch must be less than the stock


FILES = {
    "whiting": Layout(
        "whiting",
        {
            "catch_us_t": _CATCH,
            "catch_canada_t": _CATCH,
            "biomass_2plus_t": _STOCK,
            "price_usd_per_t": (1, 1e5),
        },
        (("biomass_2plus_t", "catch_us_t", "catch_canada_t"),),
    ),
    "whiting_vintages": Layout(
        "whiting",
        {"million_t": (0.001, 100)},
        keys=("assessment_year", "model", "quantity", "year"),
    ),
    "whiting_fleet": Layout(
        "whiting", {"catcher_vessels": (1, 10_000), "revenue_usd_per_vessel": (1000, 1e9)}
    ),
    "anchovy": Layout(
        "anchovy",
        {
            "ssb_ram_t": _STOCK,
            "catch_barange_t": _CATCH,
            "biomass_1plus_2022_assessment_t": _STOCK,
            "catch_2022_assessment_t": _CATCH,
            "california_landings_t": _CATCH,
        },
        (
            ("ssb_ram_t", "catch_barange_t"),
            ("biomass_1plus_2022_assessment_t", "catch_2022_assessment_t"),
        ),
        is_biomass=False,  # spawners alone can be fewer than the catch
    ),
    "herring": Layout(
        "herring",
        {"ssb_kt": (1, 1e5), "catch_fitted_kt": (0, 1e4)},
        (("ssb_kt", "catch_fitted_kt"),),
    ),
    "halibut_areas": Layout(
        "halibut",
        {"removals_million_lb": (0, 500), "wpue_lb_per_skate": (1, 10_000)},
        (("wpue_lb_per_skate", "removals_million_lb"),),
        keys=("area", "year"),
        is_biomass=False,
    ),
    "tuna": Layout(
        "tuna",
        {
            "catch_t": _CATCH,
            "cpue": (1e-6, 1e6),
            "total_biomass_t": _STOCK,
            "b_over_bmsy": (0.001, 20),
        },
        (("b_over_bmsy", "catch_t"),),
        is_biomass=False,
    ),
}


def files_of(folder: Path, studies: Iterable[str]) -> dict[str, Path]:
    """The files that these studies need, by name."""
    return {name: folder / f"{name}.csv" for name, own in FILES.items() if own.study in {*studies}}


def check_folder(folder: Path, studies: Iterable[str]) -> None:
    if not folder.is_dir():
        why = "is a file" if folder.exists() else "does not exist"
        raise InputError(f"{folder}: {why}. `later` must name the folder of later data.")
    for name, path in files_of(folder, studies).items():
        if not path.exists():
            own = FILES[name]
            raise InputError(
                f"{path}: is missing. The later test of {own.study} needs it, with the columns "
                f"{', '.join((*own.keys, *own.numbers))}. Add it, or leave that study out."
            )
        read_rows(path, FILES[name])


def read_rows(path: Path, layout: Layout) -> list[Row]:
    """The checked rows, in the order of their keys. A blank number is NaN."""
    (sheet,) = read_text(path, *decode(path, read_bytes(path)))
    table = _table_in(sheet, (*layout.keys, *layout.numbers))
    columns = {column.header: column for column in table.columns}
    found: dict[tuple[Any, ...], Row] = {}
    for line in table.rows:
        place = table.place_of(line)
        row: Row = {name: _key(columns[name], line) for name in layout.keys}
        key = tuple(row.values())
        if key in found:
            raise InputError(
                f"{place}: {' '.join(map(str, key))} is repeated. Keep one row for each "
                f"{' and '.join(layout.keys)}."
            )
        row |= {name: _number(columns[name], line, *own) for name, own in layout.numbers.items()}
        for stock, *catches in layout.series if layout.is_biomass else ():
            catch = sum(row[name] for name in catches)
            if row["year"] >= FIRST_YEAR[layout.study] and catch >= row[stock]:
                why = f"but the catch is {catch:,.10g}. It must be less than the stock"
                raise columns[stock].fault(line, why)
        found[key] = row
    rows = [found[key] for key in sorted(found)]
    _check_enough(path, layout, rows)
    return rows


def longest_run(stock_years: Iterable[int], catch_years: Iterable[int], first: int) -> range:
    """The most years in a row, from ``first`` on, with a stock, a catch and next year's stock."""
    stocks = set(stock_years)
    usable = {year for year in catch_years if year >= first and {year, year + 1} <= stocks}
    best = run = range(0)
    for year in sorted(usable):
        run = range(run.start if year - 1 in run else year, year + 1)
        best = max(best, run, key=len)
    return best


def _table_in(sheet: Sheet, needed: tuple[str, ...]) -> Table:
    """The header is the row with most of the needed names, so a title may stand above it."""
    wanted = f"It needs the columns {', '.join(needed)}."
    if not sheet.rows:
        raise InputError(f"{sheet.label}: is empty. {wanted}")
    names = [[column_name(text_of(cell)) for cell in cells] for _, cells in sheet.rows[:50]]
    headers = max(names, key=lambda own: len({*own} & {*needed}))
    (number, header), *below = sheet.rows[names.index(headers) :]
    for name in needed:
        if headers.count(name) != 1:
            problem = "appears twice" if name in headers else "is missing"
            raise InputError(f"{sheet.label}, row {number}: the column {name} {problem}. {wanted}")
    # A footnote has no number in it, and neither has a header that is repeated.
    rows = [line for line in below if any(map(readings, line[1]))]
    width = dict(sheet.widths).get(number, len(header))
    for number, cells in rows:
        if len(cells) > width:
            raise InputError(
                f"{sheet.label}, row {number}: has {len(cells)} cells under {width} column names. "
                "Write numbers with a decimal point and without thousands separators."
            )
    return Table(sheet, headers, headers.index("year"), rows, Dialect(lambda _: None))


def _key(column: Column, line: Line) -> int | str:
    name = column.header
    text = unicodedata.normalize("NFKC", text_of(at(line[1], column.place)))  # full-width letters
    place = f"{column.table.place_of(line)}: {name} is {repr(text) if text else 'blank'}"
    if name.endswith("year"):
        year = read_year(text)
        if year is None or year % 1 or year < 1800:
            raise InputError(f"{place}. Write a year, such as 1997.")
        return int(year)
    if name == "quantity" and column_name(text) not in (AGES_2_PLUS, SPAWNERS):
        raise InputError(f"{place}. It must be {AGES_2_PLUS} or {SPAWNERS}.")
    if name == "area" and not text:
        raise InputError(f"{place}. Name it, such as 3A.")
    if name == "model":
        return "Base" if not text or column_name(text) == "base" else text
    return text.upper() if name == "area" else column_name(text)


def _number(column: Column, line: Line, least: float, most: float) -> float:
    try:
        value = column.number(line)
    except InputError as error:  # this command has no --decimal
        cause, asks, _ = str(error).partition("Say which")
        advice = "Write it with a decimal point and without thousands separators." * bool(asks)
        raise InputError(cause + advice) from None
    if value is None:
        return math.nan
    if not least <= value <= most:
        why = f"outside {least:,.10g} to {most:,.10g}. Check its unit, or leave it blank if unknown"
        raise column.fault(line, why)
    return value


def _check_enough(path: Path, layout: Layout, rows: list[Row]) -> None:
    def years(area: str | None, *names: str) -> list[int]:
        own = (row for row in rows if row.get("area") == area)
        return [row["year"] for row in own if not any(math.isnan(row[name]) for name in names)]

    if not any(not math.isnan(row[name]) for row in rows for name in layout.numbers):
        raise InputError(f"{path}: has column names but no numbers.")
    first = FIRST_YEAR[layout.study]
    runs = [
        longest_run(years(area, stock), years(area, *catches), first)
        for area in {row.get("area") for row in rows}
        for stock, *catches in layout.series
    ]
    if runs and max(map(len, runs)) < FEWEST_YEARS:
        stock, *catches = layout.series[0]
        raise InputError(
            f"{path}: a replay needs {FEWEST_YEARS} years in a row, from {first} on, with {stock}, "
            f"{' and '.join(catches)}, and {stock} for the year after. The most here is "
            f"{max(map(len, runs))}."
        )
