"""Copy finished results into the user's folder, without overwriting anything of theirs."""

import errno
import json
import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from fishecon.output._exchange import digest, exchange, undo
from fishecon.support._errors import InputError
from fishecon.support._messages import say

PRIVATE = ".fishecon"
_FORMAT = 1


class OutputFolder:
    """A folder, and a manifest of the content that fishecon put at each name in it."""

    def __init__(self, path: Path) -> None:
        self.path, self._manifest = path, path / PRIVATE / "manifest.json"
        self._spare = path / PRIVATE / "exchange"
        undo(path, self._spare)  # of a run that was killed
        try:
            stored = json.loads(self._manifest.read_bytes())
            version, self._written = stored["format"], dict(stored["files"])
        except (OSError, ValueError, KeyError, TypeError):
            version, self._written = _FORMAT, {}  # then no file counts as ours, which is safe
        if version != _FORMAT:
            raise InputError(
                f"{path}: was written by a newer fishecon. Upgrade, or use a new --out."
            )

    def _is_ours(self, name: str) -> bool:
        target = self.path / name
        inside = target.parent.resolve().is_relative_to(self.path.resolve())
        plain = inside and target.is_file() and not target.is_symlink()
        return plain and digest(target) in self._written.get(name, ())

    def check_free(self, names: Iterable[str]) -> None:
        for name in names:
            target = self.path / name
            if (target.exists() or target.is_symlink()) and not self._is_ours(name):
                why = "was edited since fishecon wrote it" * (name in self._written)
                raise InputError(
                    f"{target}: {why or 'was not written by fishecon'}, and would be overwritten. "
                    "Move it away, or choose another --out."
                )

    def publish(
        self, sources: Mapping[str, Path | bytes], is_replaced: Callable[[str], bool]
    ) -> None:
        """Write ``sources``, and remove our older files that ``is_replaced`` says are outdated."""
        digests = {name: digest(source) for name, source in sources.items()}
        changed = [
            name
            for name, new in digests.items()
            if not ((self.path / name).is_file() and digest(self.path / name) == new)
        ]
        self.check_free(changed)
        outdated = [name for name in self._written if name not in sources and is_replaced(name)]
        removed = [name for name in outdated if self._is_ours(name)]
        kept = [name for name in outdated if name not in removed and (self.path / name).exists()]
        written = {n: own for n, own in self._written.items() if n not in outdated or n in kept}
        written |= {name: [new] for name, new in digests.items()}
        manifest = json.dumps({"format": _FORMAT, "files": written}, indent=0).encode()
        news = {name: sources[name] for name in changed} | {f"{PRIVATE}/manifest.json": manifest}
        exchange(self.path, self._spare, {**dict.fromkeys(removed), **news})
        self._written = written
        for name in kept:
            say(f"{self.path / name} was edited, so it is kept. It describes an earlier run.")


@contextmanager
def locked(path: Path, out: Path) -> Iterator[None]:
    """The system drops this lock when its holder dies. Snakemake's own would be left behind."""
    with warnings.catch_warnings(action="ignore"):  # of a system that has only lock files
        from filelock import FileLock, Timeout
    lock = FileLock(path)
    try:
        lock.acquire(timeout=0)
    except Timeout:
        say(f"Waiting for another run in {out} to end.")
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


@contextmanager
def output_folder(out: Path) -> Iterator[OutputFolder]:
    """The user's folder, held for one run at a time."""
    try:
        (out / PRIVATE).mkdir(parents=True, exist_ok=True)
        with locked(out / PRIVATE / "run.lock", out):
            yield OutputFolder(out)
    except OSError as error:
        place = Path(os.fsdecode(error.filename or out))
        is_refused = isinstance(error, PermissionError) or error.errno == errno.EROFS
        if is_refused and (PRIVATE in place.parts or not os.access(place.parent, os.W_OK)):
            raise InputError(
                f"{out}: cannot hold the results, because it is read-only or you lack permission "
                "to write there. Choose another --out."
            ) from None
        if is_refused and place.is_file():
            raise InputError(
                f"{place}: cannot be replaced. If it is open in Excel or another program, close it "
                "and try again. The earlier results are untouched."
            ) from None
        within = f"{place}: " * (place != out and PRIVATE not in place.parts)
        raise InputError(f"{out}: cannot hold the results ({within}{error.strerror}).") from None


def check_inputs_survive(inputs: list[Path], out: Path, names: list[str]) -> None:
    for name in names:
        if any(path.resolve() == (out / name).resolve() for path in inputs):
            raise InputError(f"{out / name}: would be overwritten. Choose another --out.")
