"""Run the five studies from an installed package."""

import shutil
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from fishecon.studies._catalogue import TABLES
from fishecon.studies._scanned import corrections_for, load_table
from fishecon.studies.later._files import check_folder, files_of
from fishecon.support._shipped import WORKFLOW, default_values
from fishecon.support._validation import load_yaml, merge, validate
from fishecon.tables._encodings import read_bytes
from fishecon.workflow._config import Config
from fishecon.workflow._fisheries import plan_fishery
from fishecon.workflow._fleets import FleetPlan
from fishecon.workflow._runner import Workspace, workspace

_LATER = ("results/later/", "figures/later/")


def reproduce(
    out: str | Path,
    *,
    studies: Sequence[str] = (),
    config: str | Path | None = None,
    later: str | Path | None = None,
    cores: int | None = None,
    snakemake_options: Sequence[str] = (),
) -> Path | None:
    """Write ``results/`` and ``figures/`` into ``out``, and return the path of the report.

    ``config`` is a YAML file that overrides some of the defaults. ``later`` is a folder of the
    data since the papers, on which their models and rules are then tested. The result is ``None``
    if ``snakemake_options``, such as ``--dry-run``, stop the run before the report, or if the
    config runs no study.
    """
    overlay = load_yaml(Path(config)) if config else {}
    chosen = (
        {"studies": [studies] if isinstance(studies, str) else list(studies)} if studies else {}
    )
    sources = {"config.yaml": default_values(), str(config): overlay, "studies": chosen}
    overlay = merge(overlay, chosen)
    settings = validate(Config, merge(default_values(), overlay), sources)
    beside = Path(config).parent if config else Path()
    own_tables = {
        (study, key): _find(name, beside)
        for study in settings.studies
        for key in TABLES[study]
        if (name := overlay.get(study, {}).get(key))
    }
    for (study, key), path in own_tables.items():
        load_table(path, TABLES[study][key][1])
    if later is None and settings.later:
        later = _find(Path(settings.later).expanduser(), beside)
    if later is not None:
        later = Path(later).expanduser()
        check_folder(later, settings.studies)

    own_fisheries = {
        key: plan_fishery(key, fishery, [str(_find(name, beside)) for name in fishery.file])
        for key, fishery in settings.fisheries.items()
    }

    def is_replaced(name: str) -> bool:
        folders = [*settings.studies, *(f"fisheries/{key}" for key in own_fisheries)]
        folders += [f"fleets/{key}" for key in settings.fleets]
        # Later results belong with their report, so they go whenever that is written again.
        with_report = _LATER if settings.studies else ()
        return name.startswith((*(f"results/{folder}/" for folder in folders), *with_report))

    with workspace(Path(out), "reproduce") as space:
        for (study, key), path in own_tables.items():
            overlay[study][key] = _stage_table(space, f"inputs/{study}/{key}", path)
        for key, plan in own_fisheries.items():
            overlay["fisheries"][key] = plan.staged(space)
        for key, own in settings.fleets.items():
            fleets = FleetPlan(key, own, settings.fisheries, lambda name: str(_find(name, beside)))
            overlay["fleets"][key] = fleets.staged(space)
        overlay |= _stage_later(space, later, settings.studies)
        names = space.run(overlay, cores, snakemake_options)
        if names is None:
            return None
        space.out.publish({name: space.folder / name for name in names}, is_replaced)
        for folder in _LATER:
            with suppress(OSError):  # unless it is empty
                Path(out, folder).rmdir()
    return Path(out, "results", "report.pdf") if settings.studies else None


def _find(name: object, beside: Path) -> Path:
    """A file beside the overlay, in the current folder, or among those that ship."""
    places = [folder / str(name) for folder in (beside, Path(), WORKFLOW)]
    return next((path for path in places if path.exists()), places[0])


def _stage_table(space: Workspace, folder: str, table: Path) -> str:
    if corrections := corrections_for(table):
        space.stage(f"{folder}/corrections.csv", read_bytes(corrections))
    else:
        (space.folder / folder / "corrections.csv").unlink(missing_ok=True)
    return space.copy(folder, table)


def _stage_later(space: Workspace, folder: Path | None, studies: Sequence[str]) -> dict[str, str]:
    """The config that names the staged data. Without any, an earlier run's copies are removed."""
    staged = "inputs/later"
    if folder is None:
        for name in (staged, *_LATER):
            shutil.rmtree(space.folder / name, ignore_errors=True)
        return {}
    (space.folder / staged).mkdir(parents=True, exist_ok=True)
    for path in files_of(folder, studies).values():
        space.copy(staged, path)
    return {"later": staged}
