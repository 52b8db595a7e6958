"""``fishecon reproduce``."""

from collections import Counter
from pathlib import Path

import click

from fishecon.io._tables import read_records
from fishecon.studies._catalogue import STUDIES
from fishecon.workflow._reproduce import reproduce


@click.command("reproduce", context_settings={"ignore_unknown_options": True})
@click.option("--out", required=True, type=Path, metavar="DIR", help="Folder for the results.")
@click.option(
    "--study", multiple=True, type=click.Choice(STUDIES), help="Only this study. Repeatable."
)
@click.option("--config", type=Path, metavar="FILE", help="YAML that overrides some defaults.")
@click.option("--cores", type=click.IntRange(1), help="Default: all.")
@click.argument("snakemake_options", nargs=-1, type=click.UNPROCESSED)
def reproduce_command(
    out: Path,
    study: tuple[str, ...],
    config: Path | None,
    cores: int | None,
    snakemake_options: tuple[str, ...],
) -> None:
    """Reproduce the five papers. Further options, such as --dry-run, go to Snakemake."""
    report = reproduce(
        out, studies=study, config=config, cores=cores, snakemake_options=snakemake_options
    )
    if report is None:
        return
    ledger = report.with_name("reproduction.csv")
    counts: dict[str, Counter[str]] = {}
    for _, row in read_records(ledger, ("study", "status")):
        counts.setdefault(row["study"], Counter())[row["status"]] += 1
    for name, statuses in counts.items():
        parts = ", ".join(f"{count} {status}" for status, count in statuses.most_common())
        click.echo(f"{name}: {statuses.total()} printed results: {parts}")
    if any("mismatch" in statuses for statuses in counts.values()):
        click.echo("Warning: some results differ from the papers, as a changed config may cause.")
    click.echo(f"Ledger: {ledger}\nReport: {report}")
