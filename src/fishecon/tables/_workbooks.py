"""The sheets of an .xlsx, .xls or .ods workbook."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fishecon.support._errors import InputError
from fishecon.tables._cells import Cell, Uncalculated
from fishecon.tables._sheets import (
    MOST_COLUMNS,
    MOST_ROWS,
    Line,
    Sheet,
    cell_of,
    filled_rows,
    too_many,
)

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_UNPACKED = 200e6
_WIDEST = 2 * MOST_COLUMNS  # cells kept of a row: with years across, a column is a year


def read_workbook(path: Path, raw: bytes, wanted: str | None) -> list[Sheet]:
    """The sheet named, or else all that are visible."""
    try:
        is_xlsx = False
        if raw.startswith(ZIP):
            parts = zipfile.ZipFile(io.BytesIO(raw)).infolist()
            if sum(part.file_size for part in parts) > _MOST_UNPACKED:
                raise InputError(
                    f"{path}: unpacks to more than the limit of 200 MB. Save it as CSV."
                )
            is_xlsx = any(part.filename.endswith("workbook.xml") for part in parts)
        with warnings.catch_warnings(action="ignore"):
            return (_xlsx if is_xlsx else _other)(path, raw, wanted)
    except InputError:
        raise
    except Exception as error:  # both libraries raise many kinds for a damaged file
        raise InputError(
            f"{path}: is not a readable .xlsx, .xls or .ods workbook ({error}). If it has a "
            "password, save a copy without one."
        ) from None


def _chosen(path: Path, visible: dict[str, bool], wanted: str | None) -> dict[str, str]:
    """The label of each sheet to read."""
    names = [name for name, shown in visible.items() if shown]
    several = len(names) > 1
    if wanted is not None:
        listed = ", ".join(names)
        if not (names := [name for name in visible if name.casefold() == wanted.casefold()]):
            raise InputError(f"{path}: has no sheet {wanted!r}. Its sheets are {listed}.")
    return {name: f"{path}, sheet {name}" if several else str(path) for name in names}


def _other(path: Path, raw: bytes, wanted: str | None) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(raw)), []
    visible = {page.name: page.visible == SheetVisibleEnum.Visible for page in book.sheets_metadata}
    for name, label in _chosen(path, visible, wanted).items():
        page = book.get_sheet_by_name(name)
        if page.end and (page.end[0] + 1) * (page.end[1] + 1) > MOST_ROWS * MOST_COLUMNS / 4:
            problem: str | None = too_many(label, "cells", MOST_ROWS * MOST_COLUMNS // 4)
            rows: list[Line] = []
        else:
            values = enumerate(page.to_python(skip_empty_area=False), start=1)
            rows, problem = filled_rows(label, ((n, list(map(cell_of, row))) for n, row in values))
        sheets.append(Sheet(label, path.name, name, rows, problem=problem))
    return sheets


def _xlsx(path: Path, raw: bytes, wanted: str | None) -> list[Sheet]:
    import openpyxl  # slow to import, and most files are text

    book = openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
    visible = {page.title: page.sheet_state == "visible" for page in book.worksheets}
    sheets = []
    for name, label in _chosen(path, visible, wanted).items():
        hidden: set[int] = set()
        rows, problem = filled_rows(label, _xlsx_rows(book, book[name], hidden))
        sheets.append(Sheet(label, path.name, name, rows, "", (), frozenset(hidden), problem))
    return sheets


def _xlsx_rows(book: Any, page: Any, hidden: set[int]) -> Iterator[Line]:
    """From the parser behind openpyxl's rows, which are padded and do not show hidden ones."""
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

    class Parser(WorkSheetParser):
        def parse_cell(self, element: Any) -> dict[str, Any]:
            cell = super().parse_cell(element)
            # A formula that gives empty text has the type "str".
            is_formula = element.find(FORMULA_TAG) is not None and element.get("t") != "str"
            if cell["value"] is None and is_formula:
                cell["value"] = Uncalculated(f"{get_column_letter(cell['column'])}{cell['row']}")
            return cell

    with page._get_source() as source:
        dates = {"epoch": book.epoch, "date_formats": book._date_formats}
        parser = Parser(source, page._shared_strings, data_only=True, **dates)
        for number, found in parser.parse():
            if parser.row_dimensions.pop(str(number), {}).get("hidden") in ("1", "true"):
                hidden.add(number)
            cells: list[Cell] = []
            for cell in found:
                if (value := cell["value"]) is not None:
                    cells += [""] * (min(cell["column"], _WIDEST) - 1 - len(cells))
                    cells.append(value if isinstance(value, Uncalculated) else cell_of(value))
            yield number, cells
