"""Result tables as CSV: stable bytes, and text that stays text."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fishecon.tables._sheets import from_frame

if TYPE_CHECKING:
    import pandas as pd

# Names such as area "2" or stock "NA" must not come back as numbers or as missing.
_TEXT_COLUMNS = (
    "area",
    "case",
    "season",
    "stock",
    "series",
    "note",
    "reason",
    "exhibit",
    "item",
    "column",
    "fleet",
    "scenario",
    "choke",
)
# A spreadsheet would run a cell that starts like a formula. An apostrophe marks it as text.
_FORMULA = re.compile(r"'*\s*[=+\-@]")


def _number(value: float, digits: int) -> str:
    """Rounded to ``digits``, but with no exponent where a reader would not expect one."""
    return f"{float(f'{value:.{digits}g}') + 0.0:.10g}"


def _cell(value: Any, digits: int) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else _number(value, digits)
    if isinstance(value, str):
        return escape(value)
    return "" if value is None else str(value)


def escape(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text


def unescape(text: str) -> str:
    """Undo the apostrophe that protects a text cell."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def csv_bytes(columns: Sequence[str], rows: Iterable[Iterable[Any]], digits: int = 10) -> bytes:
    """With numbers to at most ``digits`` significant digits, which hides rounding error."""
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerows([_cell(value, digits) for value in row] for row in (columns, *rows))
    return buffer.getvalue().encode()


def write_rows(
    path: Path, columns: Sequence[str], rows: Iterable[Iterable[Any]], digits: int = 10
) -> None:
    path.write_bytes(csv_bytes(columns, rows, digits))


def write_table(path: Path, table: "pd.DataFrame", digits: int = 10) -> None:
    write_rows(path, list(table.columns), table.itertuples(index=False, name=None), digits)


def exact_csv(frame: "pd.DataFrame") -> bytes:
    """A user's table, with every digit."""
    buffer, rows = io.StringIO(), from_frame(frame, "").rows
    csv.writer(buffer, lineterminator="\n").writerows(
        [escape(cell) if isinstance(cell, str) else repr(cell).removesuffix(".0") for cell in cells]
        for _, cells in rows
    )
    return buffer.getvalue().encode()


def read_table(source: Path | bytes) -> "pd.DataFrame":
    import pandas as pd  # the rules that only copy tables should not pay for this

    converters = dict.fromkeys(_TEXT_COLUMNS, unescape)
    file = io.BytesIO(source) if isinstance(source, bytes) else source
    return pd.read_csv(file, converters=converters, keep_default_na=False, na_values=[""])


def where(table: "pd.DataFrame", **equal: Any) -> "pd.DataFrame":
    """The rows whose named columns have the given values."""
    for column, value in equal.items():
        table = table[table[column] == value]
    return table


def estimates_of(estimates: "pd.DataFrame", **equal: Any) -> Mapping[str, float]:
    """One model's estimates from an ``estimates.csv``, by parameter name."""
    rows = where(estimates, **equal)
    return dict(zip(rows["parameter"], map(float, rows["estimate"]), strict=True))
