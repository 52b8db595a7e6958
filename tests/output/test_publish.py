"""Results are replaced whole or not at all, whichever step fails."""

import errno
from functools import partialmethod
from itertools import count
from pathlib import Path

import pytest

from fishecon import InputError
from fishecon.output._publish import output_folder

OLD = {"a.csv": b"old a", "gone.csv": b"old", "same.csv": b"same", "reports/b.pdf": b"old b"}
NEW = {"a.csv": b"new a", "added.csv": b"", "same.csv": b"same", "reports/b.pdf": b"new b"}
STEPS = ("write_bytes", "write_text", "replace", "unlink", "hardlink_to", "mkdir")


def publish(folder, files):
    with output_folder(folder) as out:
        out.publish(files, lambda _: True)


def visible(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and ".fishecon" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def failing(patch, fault, fails):
    """Count the steps that change the disk, and raise in those that ``fails`` picks."""
    steps = count()

    def step(path, work, *arguments, **options):
        if fails(next(steps)):
            raise fault
        return work(path, *arguments, **options)

    for name in STEPS:
        patch.setattr(Path, name, partialmethod(step, getattr(Path, name)))
    return steps


@pytest.mark.parametrize("is_lasting", [False, True], ids=["once", "as if killed"])
@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
def test_each_step_of_a_save_fails_in_turn(tmp_path, monkeypatch, fault, is_lasting):
    for place in count():
        publish(folder := tmp_path / str(place), OLD)
        with monkeypatch.context() as patch:
            steps = failing(patch, fault, lambda n, at=place: n == at or (is_lasting and n > at))
            try:
                publish(folder, NEW)
                expected = NEW
            except (InputError, KeyboardInterrupt):
                expected = OLD
        if is_lasting:  # nothing could be put back until the folder was next opened
            with output_folder(folder):
                pass
        assert visible(folder) == expected, place
        publish(folder, NEW)  # and the manifest still knows which files are ours
        assert visible(folder) == NEW
        if next(steps) <= place:
            break
    assert place > 15


def test_a_read_only_folder_is_named_as_the_cause(tmp_path, monkeypatch):
    publish(tmp_path, OLD)
    refusal = PermissionError(
        errno.EACCES, "Permission denied", str(tmp_path / ".fishecon/run.lock")
    )
    failing(monkeypatch, refusal, lambda _: True)
    with pytest.raises(InputError, match="read-only"):
        publish(tmp_path, NEW)
