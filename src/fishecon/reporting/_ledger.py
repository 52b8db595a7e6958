"""The ledger: every printed result beside ours, with a status."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any, TypeAlias

from fishecon._errors import InputError
from fishecon.io._tables import Record, read_records

COLUMNS = (
    *("study", "exhibit", "item", "published", "reproduced", "tolerance", "status", "note"),
    *("corrected", "origin"),
)
CORRECTION_COLUMNS = ("table", "row", "column", "scanned", "corrected", "evidence")
_REQUIRED = ("exhibit", "item", "published", "kind", "corrected", "tolerance", "note")
_STATUS = {"": "match", "random": "sampling", "paper": "erratum", "scan": "erratum", "open": "open"}


@dataclass(frozen=True)
class Sampled:
    """A random result: the centre of its distribution, and the range that a draw should be in."""

    centre: float
    lower: float
    upper: float


Reproduced: TypeAlias = Mapping[str, float | Sampled]


def last_digit(printed: str) -> float:
    """One unit in the last printed digit, which allows for truncation as well as rounding."""
    return 10.0 ** int(Decimal(printed).as_tuple().exponent)


def judge(study: str, printed: Record, ours: float | Sampled | None) -> dict[str, Any]:
    """One ledger row. An erratum is compared with its correction, an open item with its pin."""
    kind, note = printed["kind"], printed["note"]
    target_text = printed["corrected"] or printed["published"]
    target = float(target_text)
    if isinstance(ours, Sampled):
        value = ours.centre
        tolerance = ours.upper - value if target >= value else value - ours.lower
    else:
        value = math.nan if ours is None else float(ours)
        tolerance = float(printed["tolerance"] or last_digit(target_text))
    agrees = value == target or abs(value - target) <= tolerance * (1 + 1e-9)
    if math.isnan(value):
        note = "Not computed under this config."
    return {
        "study": study,
        "exhibit": printed["exhibit"],
        "item": printed["item"],
        "published": float(printed["published"] or "nan"),
        "reproduced": value,
        "tolerance": tolerance,
        "status": _STATUS[kind] if agrees else "mismatch",
        "note": note,
        "corrected": float(printed["corrected"] or "nan"),
        "origin": kind if _STATUS[kind] == "erratum" else "",
    }


def read_published(path: Path) -> list[Record]:
    """The printed results. Any departure from the printed digits must give its reason."""
    rows = read_records(path, _REQUIRED)
    for line, row in rows:
        place = f"{path}, row {line}"
        if row["kind"] not in _STATUS:
            raise InputError(f"{place}: kind must be empty, random, paper, scan or open.")
        if bool(row["corrected"]) != (row["kind"] in ("paper", "scan", "open")):
            raise InputError(f"{place}: paper, scan and open rows, and no others, need corrected.")
        if (row["corrected"] or row["tolerance"]) and not row["note"]:
            raise InputError(f"{place}: a correction or a tolerance needs a note with its cause.")
        cells = [row["corrected"] or row["published"], row["published"] or "0"]
        for cell in (*cells, row["tolerance"] or "0"):
            try:
                Decimal(cell)
            except InvalidOperation:
                raise InputError(f"{place}: {cell!r} is not a number.") from None
    return [row for _, row in rows]


def study_ledger(study: str, published: Path, ours: Reproduced) -> list[dict[str, Any]]:
    return [judge(study, row, ours.get(row["item"])) for row in read_published(published)]


def list_corrections(path: Path) -> list[list[str]]:
    """A ``corrections.csv``, with its own key columns joined into one."""
    listed = []
    for _, fix in read_records(path, ()):
        row = " ".join(cell for name, cell in fix.items() if name not in CORRECTION_COLUMNS)
        listed.append([{**fix, "row": row}.get(name, "") for name in CORRECTION_COLUMNS])
    return listed


def mismatches(ledger: Path) -> list[str]:
    """A line for each mismatch in a written ledger."""
    return [
        f"{row['study']}, {row['exhibit']}, {row['item']}: expected "
        f"{row['corrected'] or row['published']}, got {row['reproduced'] or 'nothing'}"
        for _, row in read_records(ledger, COLUMNS)
        if row["status"] == "mismatch"
    ]
