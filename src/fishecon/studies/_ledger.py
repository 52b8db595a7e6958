"""The ledger: every printed result beside ours, with a status and a grade of evidence."""

import math
from collections import Counter, defaultdict
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

from fishecon.studies._evidence import (
    CLAIMED,
    ROUNDED,
    Fitted,
    Ours,
    Reproduced,
    Rounded,
    convention_of,
    grade,
    last_digit,
)
from fishecon.studies._scanned import Record, read_records
from fishecon.support._errors import InputError

COLUMNS = (
    *("study", "exhibit", "item", "published", "reproduced", "tolerance", "status", "note"),
    *("corrected", "origin", "evidence", "description", "convention"),
)
CORRECTION_COLUMNS = ("table", "row", "column", "scanned", "corrected", "evidence")
_REQUIRED = ("exhibit", "item", "published", "kind", "corrected", "tolerance", "note")
# Users' own lists may still mark a result as random. It is now compared like any other.
_STATUS = {"": "match", "random": "match", "paper": "erratum", "scan": "erratum", "open": "open"}
# The author's own number does not agree; a misread one agrees only after our correction.
_EVIDENCE = {"paper": "none", "open": "none", "scan": "fitted"}


def judge(
    study: str, printed: Record, ours: Ours | None, convention: str = ROUNDED
) -> dict[str, Any]:
    """One ledger row. An erratum is compared with its correction, an open item with its pin.

    The evidence is computed. The list of printed results can lower it, and never raise it.
    """
    kind, note = printed["kind"], printed["note"]
    target_text = printed["corrected"] or printed["published"]
    target = float(target_text)
    value, earned = grade(math.nan if ours is None else ours, target_text, convention)
    tolerance = float(printed["tolerance"] or last_digit(target_text))
    if isinstance(ours, Rounded) and earned == "rounding":
        tolerance += ours.reach
    agrees = value == target or abs(value - target) <= tolerance * (1 + 1e-9)
    evidence = _EVIDENCE.get(kind) or printed.get("evidence") or earned
    if math.isnan(value):
        note = "Not computed under this config."
    elif agrees and evidence == "fitted" and not note:
        note = (
            "Depends on our repairs to the scan."
            if isinstance(ours, Fitted)
            else f"Within a unit of the last digit, but not that digit when {convention}."
        )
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
        "evidence": evidence if agrees else "none",
        "description": printed.get("description") or printed["item"].replace("_", " "),
        "convention": convention,
    }


def read_published(path: Path) -> list[Record]:
    """The printed results. Any departure from the printed digits must give its reason."""
    rows = read_records(path, _REQUIRED)
    for line, row in rows:
        place = f"{path}, row {line}"
        if row["kind"] not in _STATUS:
            raise InputError(f"{place}: kind must be empty, paper, scan or open.")
        if row.get("evidence", "") not in ("", "fitted", "restated"):
            raise InputError(
                f"{place}: evidence must be empty, fitted or restated. Better grades are computed."
            )
        if bool(row["corrected"]) != (row["kind"] in ("paper", "scan", "open")):
            raise InputError(f"{place}: paper, scan and open rows, and no others, need corrected.")
        if (row["corrected"] or row["tolerance"] or row.get("evidence")) and not row["note"]:
            raise InputError(
                f"{place}: a correction, tolerance or grade needs a note with its cause."
            )
        cells = [row["corrected"] or row["published"], row["published"] or "0"]
        for cell in (*cells, row["tolerance"] or "0"):
            try:
                Decimal(cell)
            except InvalidOperation:
                raise InputError(f"{place}: {cell!r} is not a number.") from None
    return [row for _, row in rows]


def study_ledger(study: str, published: Path, ours: Reproduced) -> list[dict[str, Any]]:
    """Every row is judged under the one convention of its exhibit."""
    rows, exhibits = read_published(published), defaultdict(list)
    for row in rows:
        if not row["corrected"] and row["item"] in ours:
            exhibits[row["exhibit"]].append((ours[row["item"]], row["published"]))
    conventions = {name: convention_of(pairs) for name, pairs in exhibits.items()}
    return [
        judge(study, row, ours.get(row["item"]), conventions.get(row["exhibit"], ROUNDED))
        for row in rows
    ]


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
        for _, row in read_records(ledger, ("study", "status"))
        if row["status"] == "mismatch"
    ]


def summary(ledger: Path) -> list[str]:
    """What reproduced and what did not, in a few lines."""
    rows = [row for _, row in read_records(ledger, COLUMNS)]
    grades = Counter(row["evidence"] for row in rows)
    failures = Counter(row["status"] for row in rows if row["evidence"] == "none")
    studies = Counter(row["study"] for row in rows)
    claimed = Counter(row["study"] for row in rows if row["evidence"] in CLAIMED)
    lines = [
        f"Reproduced: {claimed.total():,} of {len(rows):,} printed results "
        f"({grades['exact']:,} exact, {grades['rounding']:,} within the rounding of inputs).",
        "  " + ", ".join(f"{name} {claimed[name]} of {count}" for name, count in studies.items()),
        f"Not claimed: {grades['fitted']:,} fitted with our own repairs or methods, "
        f"{grades['restated']:,} restated inputs.",
        f"Did not reproduce: {grades['none']:,} ({failures['erratum']} errors of the papers, "
        f"{failures['open']} open differences).",
    ]
    if failures["mismatch"]:
        lines.append(
            f"Warning: {failures['mismatch']} of those do not reproduce as they should (status "
            "`mismatch`), as a changed config or table may cause."
        )
    return lines
