"""Replace several files as one: all of them, or none.

The new files and the old are first put aside, so a full disk stops the work before anything has
changed. Then each new one is renamed into place, which needs no room. A journal lists these moves
until the last is made, so that they can be undone, also by a later run after a kill.
"""

import hashlib
import json
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path


def content(source: Path | bytes) -> bytes:
    return source if isinstance(source, bytes) else source.read_bytes()


def digest(source: Path | bytes) -> str:
    return hashlib.sha256(content(source)).hexdigest()


def _keep(file: Path, copy: Path) -> None:
    try:
        copy.hardlink_to(file)
    except OSError:  # not every file system has links
        shutil.copyfile(file, copy)


def _put(new: Path | None, target: Path) -> None:
    try:
        if new:
            new.replace(target)
        else:
            target.unlink()
    except OSError as error:
        error.filename = str(target)  # the one that a user knows
        raise


def exchange(folder: Path, spare: Path, sources: Mapping[str, Path | bytes | None]) -> None:
    """Give each name in ``folder`` its new content, or remove it for ``None``."""
    undo(folder, spare)
    try:
        spare.mkdir()
        for number, (name, source) in enumerate(sources.items()):
            if (folder / name).exists():
                _keep(folder / name, spare / f"old-{number}")
            if source is not None:
                (spare / f"new-{number}").write_bytes(content(source))
        moves = [
            [name, (folder / name).exists(), None if source is None else digest(source)]
            for name, source in sources.items()
        ]
        (spare / "draft").write_text(json.dumps(moves), "utf-8")
        (spare / "draft").replace(spare / "journal")
        for number, (name, source) in enumerate(sources.items()):
            target = folder / name
            target.parent.mkdir(parents=True, exist_ok=True)
            _put(None if source is None else spare / f"new-{number}", target)
        (spare / "journal").unlink()
    except BaseException:
        with suppress(OSError):  # the journal and the old files then wait for the next run
            undo(folder, spare)
        raise
    shutil.rmtree(spare, ignore_errors=True)


def undo(folder: Path, spare: Path) -> None:
    """Put back what an unfinished exchange moved. A file that was edited since is left."""
    moves = []
    with suppress(FileNotFoundError, ValueError):
        moves = json.loads((spare / "journal").read_bytes())
    for number, (name, existed, written) in enumerate(moves):
        target, old = folder / name, spare / f"old-{number}"
        if not target.parent.resolve().is_relative_to(folder.resolve()):
            continue
        now = digest(target) if target.is_file() else None
        if now == written and not (spare / f"new-{number}").exists():
            if old.exists():
                old.replace(target)
            elif not existed:
                target.unlink()
    (spare / "journal").unlink(missing_ok=True)
    shutil.rmtree(spare, ignore_errors=True)
