"""Hash the code that a script runs. Snakemake does not follow imports by itself."""

import hashlib
import re
from functools import cache
from pathlib import Path

_SOURCE = Path(__file__).resolve().parents[2]
# Every import in the library is absolute, so a pattern finds them without the cost of parsing.
_IMPORT = re.compile(rb"^\s*from (fishecon[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


@cache
def _imports(path: Path) -> frozenset[Path]:
    found = set()
    for module, names in _IMPORT.findall(path.read_bytes()):
        target = _SOURCE.joinpath(*module.decode().split("."))
        submodules = [target / f"{name.decode()}.py" for name in re.findall(rb"\w+", names)]
        found |= {file for file in (target.with_suffix(".py"), *submodules) if file.is_file()}
    return frozenset(found)


def library_files(script: Path) -> list[Path]:
    """The library modules that ``script`` imports, directly or not."""
    seen: set[Path] = set()
    waiting = set(_imports(script))
    while waiting:
        seen |= waiting
        waiting = {file for path in waiting for file in _imports(path)} - seen
    return sorted(seen)


def fingerprint(script: Path) -> str:
    """A digest that changes when ``script``, or any library code that it imports, changes."""
    digest = hashlib.sha256()
    for path in (script, *library_files(script)):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]
