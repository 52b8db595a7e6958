"""Compare tracked results with a rebuild, allowing only for arithmetic that differs by machine."""

import csv
import math
import re
from itertools import zip_longest
from pathlib import Path

from fishecon.reporting._ledger import mismatches

FOLDERS = ("results", "figures")
RELATIVE = 1e-5
ABSOLUTE = 1e-13
# A difference of nearly equal numbers keeps their absolute error, not their relative error.
DIFFERENCE_COLUMNS = re.compile(r".*(residual|loss|difference|gap)$")
DIFFERENCE_ABSOLUTE = 1e-5
FIGURE_POINTS = 0.05

_NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[+-]?\d+)?")
_ELEMENT_ID = re.compile(r"\b[a-zA-Z]\w*?[0-9a-f]{10}\b")  # hashes of coordinates


def _close(old: str, new: str, absolute: float) -> bool:
    try:
        return old == new or math.isclose(
            float(old), float(new), rel_tol=RELATIVE, abs_tol=absolute
        )
    except ValueError:
        return False


def _compare_tables(tracked: Path, rebuilt: Path) -> str | None:
    old, new = (list(csv.reader(p.read_text("utf-8").splitlines())) for p in (tracked, rebuilt))
    if len(old) != len(new) or old[:1] != new[:1]:
        return "its columns or its number of rows changed"
    for line, (old_row, new_row) in enumerate(zip(old, new, strict=True), start=1):
        for column, was, now in zip_longest(new[0], old_row, new_row, fillvalue="?"):
            absolute = DIFFERENCE_ABSOLUTE if DIFFERENCE_COLUMNS.match(column) else ABSOLUTE
            if not _close(was, now, absolute):
                return f"row {line}, {column} is {was or 'empty'}, but rebuilds as {now or 'empty'}"
    return None


def _compare_figures(tracked: Path, rebuilt: Path) -> str | None:
    old, new = (_ELEMENT_ID.sub("id", path.read_text("utf-8")) for path in (tracked, rebuilt))
    # Comments hold the labels, which must agree to the letter.
    same_labels = re.findall("<!--.*-->", old) == re.findall("<!--.*-->", new)
    if not same_labels or _NUMBER.sub("0", old) != _NUMBER.sub("0", new):
        return "the drawing changed"
    pairs = zip(_NUMBER.findall(old), _NUMBER.findall(new), strict=True)
    return None if all(_close(*pair, FIGURE_POINTS) for pair in pairs) else "something moved"


def _compare_reports(tracked: Path, rebuilt: Path) -> str | None:
    """The words and rounded numbers must agree. The figures are compared as their own files."""
    from pypdf import PdfReader  # a development dependency, like the rest of `make verify`
    from pypdf.errors import PyPdfError

    try:
        old, new = (
            [page.extract_text() for page in PdfReader(p).pages] for p in (tracked, rebuilt)
        )
    except PyPdfError:
        return "it cannot be read"
    changed = [n for n, (a, b) in enumerate(zip_longest(old, new), start=1) if a != b]
    return f"the text of page {changed[0]} changed" if changed else None


def _difference(tracked: Path, rebuilt: Path) -> str | None:
    if tracked.read_bytes() == rebuilt.read_bytes():
        return None
    comparers = {".csv": _compare_tables, ".svg": _compare_figures, ".pdf": _compare_reports}
    compare = comparers.get(tracked.suffix)
    try:
        return compare(tracked, rebuilt) if compare else "its content changed"
    except ValueError:
        return "it cannot be read"


def _files(root: Path) -> set[Path]:
    paths = (path for folder in FOLDERS for path in (root / folder).rglob("*"))
    found = {p.relative_to(root) for p in paths if p.is_file() and p.name != ".DS_Store"}
    return {path for path in found if not path.is_relative_to("results/fisheries")}  # untracked


def problems(tracked: Path, rebuilt: Path) -> list[str]:
    """Every mismatch in the rebuilt ledger, and every stale, missing or extra tracked file."""
    old, new = _files(tracked), _files(rebuilt)
    differences = {name: _difference(tracked / name, rebuilt / name) for name in sorted(old & new)}
    return [
        *(f"mismatch: {line}" for line in mismatches(rebuilt / "results" / "reproduction.csv")),
        *(f"missing: {name}" for name in sorted(new - old)),
        *(f"extra: {name}" for name in sorted(old - new)),
        *(f"stale: {name}: {why}" for name, why in differences.items() if why),
    ]
