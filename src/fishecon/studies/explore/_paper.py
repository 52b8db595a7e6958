"""What each paper supplies: four controls, and its fishery at any position of them."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import pandas as pd

from fishecon.models._dynamics import Stock
from fishecon.models._economics import Profit
from fishecon.models._rules import Rule
from fishecon.optimisation._equilibrium import SteadyState
from fishecon.studies._catalogue import TABLES
from fishecon.studies._config import Studies
from fishecon.studies._scanned import load_table, read_records
from fishecon.support._numerics import Array
from fishecon.support._shipped import WORKFLOW

YEARS = 30  # of the stock's path


@dataclass(frozen=True)
class Control:
    """``assumed`` marks a start that is ours, because the paper has none."""

    label: str
    start: float
    low: float
    high: float
    step: float
    assumed: bool = False

    @classmethod
    def for_discounting(cls, rate: float, assumed: bool = False) -> "Control":
        return cls("Discount rate (% a year)", round(100 * rate, 10), 1, 50, 1, assumed)


@dataclass(frozen=True)
class Values:
    """In the controls' units, except that ``discount_rate`` is a share."""

    price: float
    cost: float
    discount_rate: float
    growth: float

    def same_as(self, other: "Values") -> bool:
        return all(map(math.isclose, vars(self).values(), vars(other).values()))


@dataclass(frozen=True)
class Printed:
    """A steady state as the paper prints it. ``applies`` if it is for the values chosen."""

    state: str
    source: str
    biomass: float | None
    catch: float
    applies: bool


@dataclass(frozen=True)
class Case:
    """A paper's fishery at one position of the controls.

    ``rules`` are by name, and ``paths`` has the stock in each year under each. Without an
    ``effort``, a function of biomass and catch, the diagram is drawn against the stock.
    """

    stock: Stock
    profit: Profit
    effort: Callable[[Array, Array], Array] | None
    optimum: SteadyState
    rules: dict[str, Rule]
    paths: dict[str, Array]
    printed: Printed | None = None
    warnings: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()


@dataclass(frozen=True)
class Units:
    weight: str
    currency: str
    million: float  # of the currency, in the model's own unit of money
    effort: str = ""
    digits: int | None = None  # significant ones, where a solver's grid allows no more


@dataclass(frozen=True)
class Paper:
    """The texts say what the model is, what we assume, how to read each chart and what to try."""

    model: str
    assumed: str
    diagram: str
    rule: str
    path: str
    hint: str
    units: Units
    controls: dict[str, Control]
    solve: Callable[[Values], Case]


def table_of(config: Studies, study: str, key: str) -> pd.DataFrame:
    """A table that comes with the package, corrected as it is for the workflow."""
    schema = TABLES[study][key][1]
    table = pd.DataFrame(load_table(WORKFLOW / getattr(getattr(config, study), key), schema))
    numbers = [name for name in table if name != schema.group]
    return table.assign(**{name: pd.to_numeric(table[name]) for name in numbers})


@cache
def printed_results(study: str) -> dict[str, float]:
    """By the ledger's names. They are shown beside ours, and no solver sees them."""
    rows = read_records(WORKFLOW / "data" / study / "published.csv", ("item", "published", "kind"))
    cells = {
        row["item"]: row["corrected" if row["kind"] == "scan" else "published"] for _, row in rows
    }
    return {item: float(cell) for item, cell in cells.items() if cell}
