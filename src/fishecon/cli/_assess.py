"""``fishecon assess`` and ``evaluate``. Their options are the fields of a ``fisheries:`` entry."""

from functools import partial
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import click
from pydantic.fields import FieldInfo

from fishecon.assessment._examples import example_settings
from fishecon.assessment._options import FitOptions, Options, Reading, Settings
from fishecon.cli._conclusion import conclude
from fishecon.support._errors import InputError
from fishecon.support._validation import load_yaml, merge, validate
from fishecon.workflow._assess import assess


def _between(first: str, last: str) -> list[str]:
    names = list(Options.model_fields)
    return names[names.index(first) : names.index(last) + 1]


# As in the manual. Each option is listed under the first group that names it.
_GROUPS = {
    "To start with": [
        "out",
        "example",
        "price",
        "cost_per_tonne",
        "resilience",
        "last_quota",
        "fit_only",
    ],
    "Reading": list(Reading.model_fields),
    "An official assessment": [*_between("official", "b_trigger"), "quota"],
    "The fit": list(FitOptions.model_fields),
    "Money": _between("price", "currency"),
    "The advice": _between("limit", "paths"),
    "Evaluation": _between("world", "evaluation_years"),
    "Several stocks": ["stock_report", "chunk_size", "cores"],
    "Other": ["settings", "help"],
}


class _Grouped(click.Command):
    def format_options(self, context: click.Context, formatter: click.HelpFormatter) -> None:
        left = {option.name: option.get_help_record(context) for option in self.get_params(context)}
        for title, names in _GROUPS.items():
            if records := [record for name in names if (record := left.pop(name, None))]:
                with formatter.section(title):
                    formatter.write_dl(records)


def option_of(name: str, field: FieldInfo) -> click.Option:
    names = ["--prior" if name == "priors" else f"--{name.replace('_', '-')}", name]
    text, default = field.description, field.default
    if isinstance(default, bool):
        return click.Option(names, is_flag=True, help=text)
    if field.annotation == bool | None:
        return click.Option([f"{names[0]}/--no-{name}", name], default=None, help=text)
    kinds = (field.annotation, *get_args(field.annotation))
    choices = next((get_args(kind) for kind in kinds if get_origin(kind) is Literal), ())
    if isinstance(default, list | dict):
        return click.Option(names, multiple=True, help=text)
    return click.Option(
        names,
        type=click.Choice(choices, case_sensitive=False) if choices else str,
        metavar=None if choices else "VALUE",
        help=f"{text} Default: {default}." if default else text,
    )


def _pairs(name: str, texts: tuple[str, ...]) -> dict[str, Any]:
    pairs = [text.rpartition("=") for text in texts]
    if not all(key and (name != "priors" or value.count(",") == 1) for key, _, value in pairs):
        raise InputError(f"assess: {name} takes {Settings.model_fields[name].description}")
    return {key: value.split(",") if name == "priors" else value for key, _, value in pairs}


def _stored(path: Path) -> dict[str, Any]:
    """A ``settings.yaml``, whose files are looked for beside it first."""
    values = load_yaml(path)
    files = validate(Settings, values, {str(path): values}).file
    beside = [path.parent / file for file in files]
    return {**values, "file": beside if all(file.is_file() for file in beside) else files}


def _run(
    arguments: tuple[str, ...],
    out: Path | None,
    cores: int | None,
    example: str | None,
    settings: Path | None,
    **given: Any,
) -> None:
    count = next((n for n, text in enumerate(arguments) if text.startswith("-")), len(arguments))
    if example and (count or settings):
        raise click.UsageError("--example brings its own file and settings.")
    start = example_settings(example) if example else _stored(settings) if settings else {}
    stored = start.pop("file", ())
    if not (files := arguments[:count] or stored):
        raise click.UsageError(
            "Name the data file, before any Snakemake option, or try --example halibut."
        )
    if not (out or example):
        raise click.UsageError("Missing option '--out'.")
    options = {
        name: _pairs(name, value) if Settings.model_fields[name].default == {} else value
        for name, value in given.items()
        if value not in (None, ())
        and (value is not False or Settings.model_fields[name].default is None)
    }
    for rivals in ({"cost", "cost_per_tonne"}, {"fit_only", "evaluate"}):
        if rivals & set(options):
            start = {name: value for name, value in start.items() if name not in rivals}
    options, out = merge(start, options), out or Path(example or "")
    if assess(files, out, cores=cores, snakemake_options=arguments[count:], **options):
        conclude(out, bool(options.get("fit_only")), bool(options.get("evaluate")))


def _command(name: str, text: str, left_out: tuple[str, ...], **fixed: Any) -> click.Command:
    fields = Settings.model_fields.items()
    return _Grouped(
        name,
        callback=partial(_run, **fixed),
        help=f"{text} Options for Snakemake go last, after `--`.",
        params=[
            click.Argument(["arguments"], nargs=-1, metavar="FILE..."),
            click.Option(["--out"], type=Path, metavar="DIR", help="For the results."),
            click.Option(
                ["--example"],
                metavar="NAME",
                help="In place of a file: halibut, anchovy or assessed.",
            ),
            click.Option(
                ["--settings"], type=Path, metavar="FILE", help="Start from a run's settings.yaml."
            ),
            *(
                option_of(n, field)
                for n, field in fields
                if n not in ("file", "evaluate", *left_out)
            ),
            click.Option(["--cores"], type=click.IntRange(1), help="Default: all."),
        ],
    )


assess_command = _command(
    "assess",
    "Fit your own fishery, check the fit, and advise a catch.",
    ("world", "replicates", "evaluation_years"),
)
evaluate_command = _command(
    "evaluate",
    "Assess, and then test the rule in worlds that are not the model, refitting every year.",
    ("fit_only",),
    evaluate=True,
)
