"""``fishecon advise``: one subcommand for each study, with an option for each parameter."""

import json
from dataclasses import asdict
from typing import Any

import click

from fishecon.studies._advice_inputs import INPUTS, UNITS


@click.group("advise")
def advise_group() -> None:
    """One paper's advice at a given biomass, at once."""


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"


def _outcome(study: str, catch: float, effort: float | None) -> str:
    weight, effort_unit = UNITS[study]
    if not catch:
        return "no catch: the fishery is closed"
    fleet = f", effort {_number(effort)} {effort_unit}" if effort else ""
    return f"catch {_number(catch)} {weight} a year{fleet}"


def _command(study: str) -> click.Command:
    weight = UNITS[study][0]

    def run(biomass: float, as_json: bool, **given: Any) -> None:
        from fishecon.studies._advise import advise  # SciPy would slow every other command

        advice = advise(study, biomass, **{k: v for k, v in given.items() if v is not None})
        if as_json:
            click.echo(json.dumps(asdict(advice), indent=2))
            return
        rest = advice.equilibrium
        lines = [
            f"Equilibrium: biomass {_number(rest.biomass)} {weight}, "
            + _outcome(study, rest.catch, rest.effort),
            f"Advice at {_number(biomass)} {weight}: "
            + _outcome(study, advice.catch, advice.effort),
        ]
        if advice.optimal_catch is not None:
            lines.append(f"Exact optimum: {_outcome(study, advice.optimal_catch, None)}")
        click.echo("\n".join([*lines, *(f"Note: {note}" for note in advice.notes)]))

    options: list[click.Parameter] = [
        click.Option(["--biomass"], type=float, required=True, help=f"Current, in {weight}."),
        click.Option(["--json", "as_json"], is_flag=True, help="Print JSON."),
    ]
    for name, field in INPUTS[study].model_fields.items():
        flags = [f"--{name.replace('_', '-')}", *(["--discount"] * (name == "discount_rate"))]
        options.append(click.Option([*flags, name], metavar="VALUE", help=field.description))
    summary = f"The {study} paper's rule. Parameters default to the paper's base case."
    return click.Command(study, callback=run, params=options, help=summary)


for _study in INPUTS:
    advise_group.add_command(_command(_study))
