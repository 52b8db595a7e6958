"""One stock's data, as read from the user's files. Plain lists, so that reading stays quick."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

Values: TypeAlias = list[float | None]
Rows: TypeAlias = list[dict[str, Any]]


@dataclass(frozen=True)
class Abundance:
    name: str
    kind: str  # "index", "biomass", or "effort" for catch divided by effort
    values: Values
    errors: Values | None = None  # of the logarithm
    timing: Values | None = None


@dataclass(frozen=True)
class Official:
    """What the file says of an official assessment. Its series may run past the last catch."""

    series: dict[str, Values] = field(default_factory=dict)  # by role, from the first catch's year
    points: dict[str, float] = field(default_factory=dict)  # by the name of their option
    has_points: bool = False  # or ratios to them
    coverage: float = 0.95  # of its intervals
    year: int | None = None  # in which it was made
    size_in_catch: float | None = 1.0  # a unit of stock size in units of catch, if it is a weight
    catch_is_relative: bool = False  # a share of MSY
    problem: str | None = None  # with these columns
    choices: list[str] = field(default_factory=list)  # reading options that ask for our own fit
    own_problem: str | None = None  # with the series that our own fit would use
    own_notes: list[str] = field(default_factory=list)  # on those series


@dataclass(frozen=True)
class Basis:
    """An official assessment, checked, on which a stock's fit is to stand."""

    size: list[Values]  # the estimates, and their lower and upper bounds
    pressure: list[Values]  # F / F_MSY, likewise
    harvest: float  # the catch that F_MSY takes from a unit of stock size
    recent_harvest: float  # the same from the last years' catches, whatever MSY and B_MSY imply
    is_weight: bool  # whether stock size is in the unit of catch
    rate: float | None  # F_MSY as a yearly rate, unless F is only a ratio
    points: dict[str, float]  # those of biomass are in the unit of ``size``
    coverage: float
    year: int | None
    catch_is_relative: bool


@dataclass(frozen=True)
class StockData:
    """Every series but ``catch`` also has a place for the year after the last catch.

    A stock that could not be read has a ``problem``, and nothing else.
    """

    name: str
    first_year: int = 0
    catch: list[float] = field(default_factory=list)
    abundance: list[Abundance] = field(default_factory=list)
    effort: Values | None = None
    price: Values | None = None
    cost: Values | None = None
    notes: list[str] = field(default_factory=list)
    problem: str | None = None
    resilience: str | None = None
    priors: dict[str, list[float]] = field(default_factory=dict)
    mean_length: Values | None = None
    cost_is_per_catch: bool = False  # and not per unit of effort
    landed_share: float = 1.0  # of recent catches: only that part earns the file's price
    prices_are_real: bool = False  # known to be free of inflation
    doubts: list[str] = field(default_factory=list)  # about numbers that make little sense
    official: Official | None = None
    official_quota: float | None = None
    basis: Basis | None = None  # once the options have chosen the official route
    route: str = ""  # which was taken and why, if there was a choice


def stored_stocks(path: str, chunk: int = 0, size: int | None = None) -> list[StockData]:
    """From the file that the workflow's reading rule writes: all of them, or one chunk."""
    stocks = json.loads(Path(path).read_text())[chunk * (size or 0) :][:size]
    for stock in stocks:
        stock["abundance"] = [Abundance(**one) for one in stock["abundance"]]
        stock["official"] = Official(**own) if (own := stock.get("official")) else None
    return [StockData(**stock) for stock in stocks]


def filled(values: Values | None) -> list[float]:
    return [value for value in values or () if value is not None]


def rows_of(columns: Mapping[str, Any]) -> Rows:
    """From NumPy arrays of one length."""
    lists = [values.tolist() for values in columns.values()]
    return [dict(zip(columns, row, strict=True)) for row in zip(*lists, strict=True)]
