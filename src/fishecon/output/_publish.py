"""Copy finished results into the user's folder, without overwriting anything of theirs."""

import hashlib
import json
import os
import shutil
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from fishecon.support._errors import InputError
from fishecon.support._messages import say

PRIVATE = ".fishecon"
_FORMAT = 1


def _content(source: Path | bytes) -> bytes:
    return source if isinstance(source, bytes) else source.read_bytes()


def _digest(source: Path | bytes) -> str:
    return hashlib.sha256(_content(source)).hexdigest()


class OutputFolder:
    """A folder, and a manifest of the content that fishecon put at each name in it."""

    def __init__(self, path: Path) -> None:
        self.path, self._manifest = path, path / PRIVATE / "manifest.json"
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
        return plain and _digest(target) in self._written.get(name, ())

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
        digests = {name: _digest(source) for name, source in sources.items()}
        changed = [
            name
            for name, digest in digests.items()
            if not ((self.path / name).is_file() and _digest(self.path / name) == digest)
        ]
        self.check_free(changed)
        outdated = [name for name in self._written if name not in sources and is_replaced(name)]
        removed = [name for name in outdated if self._is_ours(name)]
        # Both versions count as ours until the end, so that a killed run can carry on.
        self._save({name: [*self._written.get(name, ()), new] for name, new in digests.items()})
        self._exchange({**dict.fromkeys(removed), **{name: sources[name] for name in changed}})
        for name in outdated:
            if (self.path / name).exists():
                say(f"{self.path / name} was edited, so it is kept. It describes an earlier run.")
            else:
                del self._written[name]
        self._save({name: [digest] for name, digest in digests.items()})

    def _exchange(self, sources: Mapping[str, Path | bytes | None]) -> None:
        """All or none: Windows refuses to replace a file that another program has open."""
        spare, done = self._manifest.with_name("previous"), dict[str, Path | None]()
        spare.mkdir(exist_ok=True)
        try:
            for number, (name, source) in enumerate(sources.items()):
                target = self.path / name
                copy = shutil.copyfile(target, spare / str(number)) if target.exists() else None
                self._put(target, source)
                done[name] = copy
        except OSError as error:
            for restored, copy in done.items():
                self._put(self.path / restored, copy)
            error.filename = str(target)
            raise
        finally:
            shutil.rmtree(spare, ignore_errors=True)

    def _put(self, target: Path, source: Path | bytes | None) -> None:
        if source is None:
            target.unlink()
        else:
            target.parent.mkdir(parents=True, exist_ok=True)
            self._scratch.write_bytes(_content(source))
            self._scratch.replace(target)

    @property
    def _scratch(self) -> Path:
        return self._manifest.with_name("partial")

    def _save(self, entries: Mapping[str, list[str]]) -> None:
        self._written |= entries
        self._put(
            self._manifest,
            json.dumps({"format": _FORMAT, "files": self._written}, indent=0).encode(),
        )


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
        if isinstance(error, PermissionError) and place.is_file():
            raise InputError(
                f"{place}: cannot be replaced. If it is open in Excel or another program, close it "
                "and try again. The earlier results are untouched."
            ) from None
        within = f"{place}: " * (place != out / PRIVATE)
        raise InputError(f"{out}: cannot hold the results ({within}{error.strerror}).") from None
