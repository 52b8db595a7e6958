"""Assess a user's files into a folder: in this process, or through Snakemake if that helps."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from fishecon.assessment._fishery import read_fishery
from fishecon.assessment._keywords import Keywords, with_named_options
from fishecon.assessment._options import Reading, Settings
from fishecon.assessment._result_tables import is_advice
from fishecon.assessment._results import settings_file
from fishecon.assessment.reading._understanding import Understood
from fishecon.output._csv import read_table
from fishecon.output._publish import check_inputs_survive, output_folder
from fishecon.support._messages import say
from fishecon.support._validation import validate
from fishecon.workflow._fisheries import FisheryPlan
from fishecon.workflow._runner import workspace

if TYPE_CHECKING:
    import pandas as pd

_KEY = "fishery"
_NOTES_SHOWN = 12


@dataclass(frozen=True)
class Assessment:
    """The folder that ``assess`` wrote."""

    folder: Path

    def table(self, name: str) -> "pd.DataFrame":
        """One of its CSV files, such as ``"summary"`` or ``"verdicts"``."""
        return read_table(self.folder / f"{name}.csv")


def _explain(understood: Understood) -> None:
    several = len({file for file, _, _ in understood.columns}) > 1
    say("Columns:")
    unused = [header for _, header, role in understood.columns if role == "not used"]
    is_wide = len(unused) > _NOTES_SHOWN
    for file, header, role in understood.columns:
        if role != "not used" or not is_wide:
            say(f"  {header}{f' ({file})' * several}: {role}")
    if is_wide:
        say(f"  {len(unused)} others, which columns.csv lists: not used")
    notes = understood.notes
    for note in notes[:_NOTES_SHOWN]:
        say(f"Note: {note}")
    if len(notes) > _NOTES_SHOWN:
        say(f"notes.csv will have all {len(notes)} notes on the data.")


@with_named_options
def assess(
    file: str | Path | Sequence[str | Path],
    out: str | Path,
    *,
    cores: int | None = None,
    snakemake_options: Sequence[str] = (),
    **options: Unpack[Keywords],
) -> Assessment | None:
    """Do what ``fishecon assess`` does. The result is ``None`` if Snakemake stops early.

    Args:
        file: The data, in one file or several.
        out: The folder for the results.
        cores: How many to use. Default: all.
        snakemake_options: Passed on to Snakemake, such as ``["--dry-run"]``.
    """
    paths = [Path(file)] if isinstance(file, str | os.PathLike) else list(map(Path, file))
    values = {**options, "file": list(map(str, paths))}
    settings = validate(Settings, values, {"assess": values})
    reading = set(Reading.model_fields)
    fishery = read_fishery(paths, **settings.model_dump(include=reading))
    fishery._understood.check(settings, settings.stock_report)
    _explain(fishery._understood)
    plan = FisheryPlan(_KEY, settings, settings.file, fishery._understood)
    names = {name.removeprefix(f"{plan.folder}/"): name for name in plan.outputs}
    check_inputs_survive(paths, Path(out), [*names, "settings.yaml"])
    with output_folder(Path(out)) as folder:  # a refusal should come before the work
        folder.check_free([*names, "settings.yaml"])
    if snakemake_options or (len(plan.chunks) > 1 and _is_posix()):
        return _through_snakemake(plan, names, Path(out), cores, snakemake_options)

    from fishecon.assessment._fit_and_advice import fit  # a scheduler has no need of the kernels

    fitted = fit(fishery, cores=cores, **settings.model_dump(exclude={"file", *reading}))
    if settings.fit_only:
        return Assessment(fitted.save(out))
    advice = fitted.advise(cores=cores)
    return Assessment((advice.evaluate(cores=cores) if settings.evaluate else advice).save(out))


def _is_posix() -> bool:
    """Elsewhere Snakemake is untried, so it runs only when asked for."""
    try:
        return all(map(import_module, ("fcntl", "resource")))
    except ImportError:
        return False


def _through_snakemake(
    plan: FisheryPlan, names: dict[str, str], out: Path, cores: int | None, options: Sequence[str]
) -> Assessment | None:
    with workspace(out, "assess") as space:
        overlay = {"studies": [], "fisheries": {_KEY: plan.staged(space)}}
        if space.run(overlay, cores, options) is None:
            return None
        files: dict[str, Path | bytes] = {name: space.folder / at for name, at in names.items()}
        files["settings.yaml"] = settings_file(plan.settings, plan.files)
        inputs = {Path(file).resolve() for file in plan.files}
        space.out.publish(
            files, lambda name: is_advice(name) and (out / name).resolve() not in inputs
        )
    return Assessment(out)
