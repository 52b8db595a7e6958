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


def stored_stocks(path: str, chunk: int = 0, size: int | None = None) -> list[StockData]:
    """From the file that the workflow's reading rule writes: all of them, or one chunk."""
    stocks = json.loads(Path(path).read_text())[chunk * (size or 0) :][:size]
    return [
        StockData(**{**s, "abundance": [Abundance(**a) for a in s["abundance"]]}) for s in stocks
    ]


def filled(values: Values | None) -> list[float]:
    return [value for value in values or () if value is not None]


def rows_of(columns: Mapping[str, Any]) -> Rows:
    """From NumPy arrays of one length."""
    lists = [values.tolist() for values in columns.values()]
    return [dict(zip(columns, row, strict=True)) for row in zip(*lists, strict=True)]
