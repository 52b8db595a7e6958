"""A user's data, as the library hands it back."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Unpack

from fishecon.assessment._examples import example_settings
from fishecon.assessment._keywords import ReadingKeywords, with_named_options
from fishecon.assessment._options import Reading
from fishecon.assessment._result_tables import input_csvs
from fishecon.assessment.reading._sources import Sources, sources_of
from fishecon.assessment.reading._understanding import Understood, understand
from fishecon.assessment.report._cards import Card
from fishecon.output._csv import read_table
from fishecon.support._errors import InputError
from fishecon.support._validation import validate

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, repr=False, eq=False)
class Fishery:
    """The series of one or more stocks, as ``read_fishery`` understood them."""

    _sources: Sources
    _reading: Reading
    _understood: Understood

    @property
    def stocks(self) -> list[str]:
        return [stock.name for stock in self._understood.stocks]

    @property
    def data(self) -> "pd.DataFrame":
        """As in ``input.csv``."""
        return read_table(input_csvs(self._understood)["input"])

    @property
    def columns(self) -> "pd.DataFrame":
        """What each column was taken for, as in ``columns.csv``."""
        return read_table(input_csvs(self._understood)["columns"])

    @property
    def notes(self) -> list[str]:
        """What the reader assumed, converted or left out."""
        return self._understood.notes

    def _card(self) -> Card:
        stocks = self._understood.stocks
        title = f"{len(stocks)} stocks"
        if len(stocks) == 1:
            first = stocks[0].first_year
            title = f"{stocks[0].name}, {first} to {first + len(stocks[0].catch) - 1}"
        problems = [f"{stock.name}: {stock.problem}" for stock in stocks if stock.problem]
        roles = [(header, role) for _, header, role in self._understood.columns]
        return Card(f"Fishery: {title}", "", ("column", "role"), roles, [*self.notes, *problems])

    def __repr__(self) -> str:
        return self._card().text()

    def _repr_html_(self) -> str:
        return self._card().html()


@with_named_options
def read_fishery(
    data: Any = None, *, example: str | None = None, **options: Unpack[ReadingKeywords]
) -> Fishery:
    """Read yearly catch and abundance. Columns that are not named are found by their headers.

    Args:
        data: A path, a DataFrame, a list of either, or a mapping of names to DataFrames.
        example: In place of data, one of the package's stocks: halibut, anchovy or assessed.
    """
    if (data is None) == (example is None):
        raise InputError("read_fishery: give either data or an example.")
    if example is not None:
        shipped = example_settings(example)
        data, options = shipped["file"], {"name": shipped["name"], **options}
    reading, sources = validate(Reading, options, {"read_fishery": options}), sources_of(data)
    return Fishery(sources, reading, understand(sources, reading))
