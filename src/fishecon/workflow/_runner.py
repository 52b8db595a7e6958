"""Run the workflow in a private folder, so that a failure cannot touch earlier results."""

import hashlib
import os
import re
import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from fishecon.output._publish import PRIVATE, OutputFolder, locked, output_folder
from fishecon.support._errors import WorkflowError
from fishecon.support._messages import say
from fishecon.support._shipped import WORKFLOW
from fishecon.tables._encodings import read_bytes
from fishecon.workflow._snakemake import run_snakemake

_LISTING = "logs/outputs.txt"  # the last rule writes it, so it exists only after a whole run


@dataclass(frozen=True)
class Workspace:
    out: OutputFolder
    folder: Path
    lock: Path  # which Snakemake holds

    def stage(self, name: str, content: bytes) -> str:
        """Put an input in the workspace. An unchanged one keeps its date, and reruns nothing."""
        path = self.folder / name
        if not path.is_file() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        return name

    def copy(self, folder: str, path: Path) -> str:
        """Stage a user's file. Braces in its path would be wildcards to Snakemake."""
        return self.stage(f"{folder}/{re.sub(r'[{}]', '_', path.name)}", read_bytes(path))

    def run(
        self, overlay: Mapping[str, Any], cores: int | None, options: Sequence[str]
    ) -> list[str] | None:
        """The names of all outputs, or nothing if ``options`` stopped Snakemake short of them."""
        config = self.stage("overlay.yaml", yaml.safe_dump(dict(overlay), sort_keys=False).encode())
        listing, log = self.folder / _LISTING, self.folder.with_name("snakemake.log")
        listing.unlink(missing_ok=True)
        self._forget_if_changed(overlay, bool(options or os.getenv("SNAKEMAKE_PROFILE")))
        arguments = [
            *(_LISTING, "--configfile", config),
            *("--snakefile", str(WORKFLOW / "Snakefile"), "--cores", str(cores or "all")),
            *("--rerun-incomplete", "--nolock", *options),
        ]
        if not run_snakemake(arguments, self.folder, log, bool(options), self.lock):
            raise WorkflowError(
                f"The workflow failed; {log} says why. Earlier results are untouched, "
                "and the next run carries on from here."
            )
        if not listing.exists():
            say(f"Snakemake stopped before the end, so {self.out.path} is unchanged.")
            return None
        return listing.read_text("utf-8").splitlines()

    def _forget_if_changed(self, overlay: Mapping[str, Any], is_steered: bool) -> None:
        """A user's profile or options can blind Snakemake to a change, so it then starts afresh."""
        entries = {k: {**e, "stock_report": []} for k, e in overlay.get("fisheries", {}).items()}
        digest = hashlib.sha256(repr({**overlay, "fisheries": entries}).encode())
        for path in sorted([*Path(__file__).parents[1].rglob("*.py"), WORKFLOW / "config.yaml"]):
            digest.update(path.read_bytes())
        record = self.folder / "last-run"
        last, _, was_steered = (record.read_text("ascii") if record.exists() else "  ").partition(
            " "
        )
        if last == digest.hexdigest():
            is_steered = is_steered or bool(was_steered)
        elif is_steered or was_steered:
            for name in ("results", "figures", "work"):
                shutil.rmtree(self.folder / name, ignore_errors=True)
        record.write_text(digest.hexdigest() + " steered" * is_steered, "ascii")


@contextmanager
def workspace(out: Path, name: str) -> Iterator[Workspace]:
    """The private folder inside ``out``, held for one run at a time."""
    folder, lock = out.absolute() / PRIVATE / name / "work", out.absolute() / PRIVATE / "job.lock"
    with output_folder(out) as results:
        with locked(lock, out):  # until any Snakemake that a killed run left behind has ended
            folder.mkdir(parents=True, exist_ok=True)
        yield Workspace(results, folder, lock)
