"""Run the five studies from an installed package."""

from collections.abc import Sequence
from pathlib import Path

from fishecon.studies._catalogue import TABLES
from fishecon.studies._scanned import corrections_for, load_table
from fishecon.support._shipped import WORKFLOW, default_values
from fishecon.support._validation import load_yaml, merge, validate
from fishecon.tables._encodings import read_bytes
from fishecon.workflow._config import Config
from fishecon.workflow._fisheries import plan_fishery
from fishecon.workflow._fleets import FleetPlan
from fishecon.workflow._runner import Workspace, workspace


def reproduce(
    out: str | Path,
    *,
    studies: Sequence[str] = (),
    config: str | Path | None = None,
    cores: int | None = None,
    snakemake_options: Sequence[str] = (),
) -> Path | None:
    """Write ``results/`` and ``figures/`` into ``out``, and return the path of the report.

    ``config`` is a YAML file that overrides some of the defaults. The result is ``None`` if
    ``snakemake_options``, such as ``--dry-run``, stop the run before the report, or if the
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

    own_fisheries = {
        key: plan_fishery(key, fishery, [str(_find(name, beside)) for name in fishery.file])
        for key, fishery in settings.fisheries.items()
    }

    def is_replaced(name: str) -> bool:
        folders = [*settings.studies, *(f"fisheries/{key}" for key in own_fisheries)]
        folders += [f"fleets/{key}" for key in settings.fleets]
        return any(name.startswith(f"results/{folder}/") for folder in folders)

    with workspace(Path(out), "reproduce") as space:
        for (study, key), path in own_tables.items():
            overlay[study][key] = _stage_table(space, f"inputs/{study}/{key}", path)
        for key, plan in own_fisheries.items():
            overlay["fisheries"][key] = plan.staged(space)
        for key, own in settings.fleets.items():
            fleets = FleetPlan(key, own, settings.fisheries, lambda name: str(_find(name, beside)))
            overlay["fleets"][key] = fleets.staged(space)
        names = space.run(overlay, cores, snakemake_options)
        if names is None:
            return None
        space.out.publish({name: space.folder / name for name in names}, is_replaced)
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
