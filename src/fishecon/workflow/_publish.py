"""Copy finished results into the user's folder, without overwriting anything of theirs."""

import hashlib
import json
import shutil
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from fishecon._errors import InputError

PRIVATE = ".fishecon"
_FORMAT = 1


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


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

    def publish(self, sources: Mapping[str, Path], is_replaced: Callable[[str], bool]) -> None:
        """Write ``sources``, and remove our older files that ``is_replaced`` says are outdated."""
        digests = {name: _digest(source) for name, source in sources.items()}
        changed = [
            name
            for name, digest in digests.items()
            if not ((self.path / name).is_file() and _digest(self.path / name) == digest)
        ]
        self.check_free(changed)
        outdated = [name for name in self._written if name not in sources and is_replaced(name)]
        # Both versions count as ours until the end, so that a killed run can carry on.
        self._save({name: [*self._written.get(name, ()), new] for name, new in digests.items()})
        for name in outdated:
            if self._is_ours(name):
                (self.path / name).unlink()
            del self._written[name]
        for name in changed:
            (self.path / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.move(shutil.copyfile(sources[name], self._scratch), self.path / name)
        self._save({name: [digest] for name, digest in digests.items()})

    @property
    def _scratch(self) -> Path:
        return self._manifest.with_name("partial")

    def _save(self, entries: Mapping[str, list[str]]) -> None:
        self._written |= entries
        self._scratch.write_text(json.dumps({"format": _FORMAT, "files": self._written}, indent=0))
        self._scratch.replace(self._manifest)
