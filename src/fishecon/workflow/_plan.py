"""What the Snakefile needs: a checked config, checked tables and the names of files."""

import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from fishecon.studies._catalogue import STUDIES, TABLES
from fishecon.studies._scanned import corrections_for, load_table
from fishecon.studies.later._files import check_folder, files_of
from fishecon.support._errors import InputError
from fishecon.support._validation import load_yaml, validate
from fishecon.workflow._config import Config
from fishecon.workflow._fingerprint import fingerprint
from fishecon.workflow._fisheries import FisheryPlan, plan_fishery
from fishecon.workflow._fleets import FleetPlan
from fishecon.workflow._job import MESSAGE_MARK


@dataclass(frozen=True)
class Plan:
    root: Path  # the folder of the Snakefile
    config: Config

    @property
    def studies(self) -> tuple[str, ...]:
        return tuple(study for study in STUDIES if study in self.config.studies)

    def locate(self, name: str) -> str:
        """A file in the working folder, or else the one that ships with the workflow."""
        shipped = self.root / name
        return str(shipped) if not Path(name).exists() and shipped.exists() else name

    def raw_tables(self, study: str) -> dict[str, str]:
        """The files that a study's config names, by config key."""
        section = getattr(self.config, study)
        names = {key: getattr(section, key) for key in TABLES[study]}
        return {key: self.locate(name) for key, name in names.items() if name}

    def corrections(self, study: str) -> list[str]:
        found = {corrections_for(Path(table)) for table in self.raw_tables(study).values()}
        return sorted(str(path) for path in found if path)

    def settings(self, study: str, *keys: str) -> dict[str, Any]:
        """Plain values, because Snakemake does not notice a change inside a pydantic object."""
        section = getattr(self.config, study).model_dump()
        return {key: section[key] for key in keys or section}

    def code(self, script: str) -> str:
        return fingerprint(self.root / "scripts" / script)

    @cached_property
    def fisheries(self) -> list[FisheryPlan]:
        return [
            plan_fishery(key, settings, [self.locate(name) for name in settings.file])
            for key, settings in self.config.fisheries.items()
        ]

    @property
    def fleets(self) -> list[FleetPlan]:
        fisheries = self.config.fisheries
        return [
            FleetPlan(key, own, fisheries, self.locate) for key, own in self.config.fleets.items()
        ]

    @property
    def later_files(self) -> list[str]:
        """The later data that the chosen studies need, if the config asks for them."""
        folder = self.config.later
        files = files_of(Path(folder).expanduser(), self.studies) if folder else {}
        return [str(path) for path in files.values()]

    def check_tables(self) -> None:
        if self.config.later:
            check_folder(Path(self.config.later).expanduser(), self.studies)
        _ = self.fisheries
        for fleets in self.fleets:
            fleets.check()
        for study in self.studies:
            for key, path in self.raw_tables(study).items():
                load_table(Path(path), TABLES[study][key][1])


def tables(study: str, *names: str) -> dict[str, str]:
    return {name: f"results/{study}/{name}.csv" for name in names}


def remove_files(names: Iterable[str]) -> None:
    """Remove these files, and any folder that held nothing else."""
    for path in map(Path, names):
        path.unlink(missing_ok=True)
        with suppress(OSError):
            path.parent.rmdir()


def first_run_marker() -> str:
    """A file that is newer than the tracked results of a fresh clone.

    Snakemake has no record of how those were made, and would keep them whatever the config says.
    """
    marker = Path(".snakemake", "first-run")
    if not marker.exists():
        marker.parent.mkdir(exist_ok=True)
        marker.touch()
    return str(marker)


def make_plan(
    root: Path, config: Mapping[str, Any], overlays: Iterable[Path], flags: Mapping[str, Any]
) -> Plan:
    """Validate the config and every table, or stop with one message before any job starts."""
    try:
        files = [root / "config.yaml", *map(Path, overlays)]
        sources = {_shown(path): load_yaml(path) for path in files}
        plan = Plan(root, validate(Config, config, {**sources, "--config": flags}))
        plan.check_tables()
    except InputError as error:
        print(f"{MESSAGE_MARK}{error}", file=sys.stderr)
        raise SystemExit(2) from None
    return plan


def _shown(path: Path) -> str:
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)
