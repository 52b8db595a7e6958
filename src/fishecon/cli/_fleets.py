"""``fishecon fleets``. Its options are the fields of a ``fleets:`` entry."""

from pathlib import Path
from typing import Any

import click

from fishecon.cli._assess import option_of
from fishecon.fleets._options import FleetSettings
from fishecon.support._validation import load_yaml, validate

_FILES = ("landings", "quotas", "stocks", "deflator")


def _stored(path: Path) -> dict[str, Any]:
    """A ``settings.yaml``, whose files are looked for beside it first."""

    def found(name: str) -> str:
        return str(path.parent / name) if (path.parent / name).exists() else name

    values = load_yaml(path)
    settings = validate(FleetSettings, values, {str(path): values})
    files = {kind: found(name) for kind, name in settings.files.items()}
    return {**values, **files, "stocks": list(map(found, settings.stocks))}


def _run(out: Path | None, example: bool, settings: Path | None, **given: Any) -> None:
    from fishecon.fleets._assess_fleets import assess_fleets
    from fishecon.fleets._example import example_arguments

    if example and (given["accounts"] or settings):
        raise click.UsageError("--example brings its own files and settings.")
    if not (given["accounts"] or example or settings):
        raise click.UsageError("Name the file of accounts, or try --example.")
    if not (out or example):
        raise click.UsageError("Missing option '--out'.")
    start = example_arguments() if example else _stored(settings) if settings else {}
    options = start | {name: value for name, value in given.items() if value not in (None, ())}
    out = out or Path("fleets")
    click.echo(assess_fleets(**options, out=out))
    click.echo(f"Report, with every convention: {out / 'report.html'}")


_fields = FleetSettings.model_fields
fleets_command = click.Command(
    "fleets",
    callback=_run,
    help="Work out what quotas and prices do to each fleet, from its accounts.",
    params=[
        click.Argument(["accounts"], required=False),
        click.Option(["--out"], type=Path, metavar="DIR", help="For the results."),
        click.Option(["--example"], is_flag=True, help="In place of files: four invented fleets."),
        click.Option(
            ["--settings"], type=Path, metavar="FILE", help="Start from a run's settings.yaml."
        ),
        *(option_of(name, _fields[name]) for name in _FILES),
        *(option_of(n, field) for n, field in _fields.items() if n not in ("accounts", *_FILES)),
    ],
)
