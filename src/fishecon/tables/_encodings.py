"""Decode a text file and split it into cells, as spreadsheets save them."""

import codecs
import csv
import io
from collections.abc import Iterator
from pathlib import Path

from fishecon.support._errors import InputError

Row = tuple[int, list[str]]  # the line number that a user would look for, and the cells

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}).") from None


def decode(path: Path, raw: bytes, encoding: str | None = None) -> tuple[str, bool]:
    """The text, and whether its encoding had to be assumed.

    A file that is neither marked nor valid UTF-8 is taken as Windows-1252. Digits are the same
    in every code page, so a wrong assumption can only garble names.
    """
    marked = next((name for mark, name in _MARKS if raw.startswith(mark)), None)
    sample = raw[:2000]
    if not marked and sample.count(0) > len(sample) / 4:
        marked = "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    try:
        text, assumed = raw.decode(marked or encoding or "utf-8"), False
    except LookupError:
        raise InputError(f"{path}: {encoding!r} is not a known encoding. Try cp1252.") from None
    except UnicodeError:
        if marked or encoding:
            raise InputError(f"{path}: is not valid {marked or encoding} text.") from None
        text, assumed = raw.decode("cp1252", errors="replace"), True
    if "\0" in text:
        raise InputError(f"{path}: is not a text table. Save it as CSV.")
    return text.lstrip("\ufeff").rstrip("\x1a"), assumed


def split(path: Path, text: str, delimiter: str) -> Iterator[Row]:
    """The trimmed cells of each line that is not empty."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from ((reader.line_num, [c.strip() for c in cells]) for cells in reader if any(cells))
    except csv.Error as error:
        raise InputError(f"{path}, row {reader.line_num}: not valid CSV ({error}).") from None
