"""What stands between the tracked results and a rebuild from nothing."""

from pathlib import Path

from fishecon.output._compare import difference
from fishecon.studies._ledger import mismatches

FOLDERS = ("results", "figures")


def _files(root: Path) -> set[Path]:
    paths = (path for folder in FOLDERS for path in (root / folder).rglob("*"))
    found = {p.relative_to(root) for p in paths if p.is_file() and p.name != ".DS_Store"}
    untracked = ("results/fisheries", "results/fleets", "results/later", "figures/later")
    return {path for path in found if not any(map(path.is_relative_to, untracked))}


def problems(tracked: Path, rebuilt: Path) -> list[str]:
    """Every mismatch in the rebuilt ledger, and every stale, missing or extra tracked file."""
    old, new = _files(tracked), _files(rebuilt)
    differences = {name: difference(tracked / name, rebuilt / name) for name in sorted(old & new)}
    return [
        *(f"mismatch: {line}" for line in mismatches(rebuilt / "results" / "reproduction.csv")),
        *(f"missing: {name}" for name in sorted(new - old)),
        *(f"extra: {name}" for name in sorted(old - new)),
        *(f"stale: {name}: {why}" for name, why in differences.items() if why),
    ]
