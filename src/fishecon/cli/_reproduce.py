"""``fishecon reproduce``."""

from pathlib import Path

import click

from fishecon.studies._catalogue import STUDIES
from fishecon.studies._ledger import summary
from fishecon.workflow._reproduce import reproduce


@click.command("reproduce", context_settings={"ignore_unknown_options": True})
@click.option("--out", required=True, type=Path, metavar="DIR", help="Folder for the results.")
@click.option(
    "--study", multiple=True, type=click.Choice(STUDIES), help="Only this study. Repeatable."
)
@click.option("--config", type=Path, metavar="FILE", help="YAML that overrides some defaults.")
@click.option(
    "--later", type=Path, metavar="FOLDER", help="Also test the papers on these later data."
)
@click.option("--cores", type=click.IntRange(1), help="Default: all.")
@click.argument("snakemake_options", nargs=-1, type=click.UNPROCESSED)
def reproduce_command(
    out: Path,
    study: tuple[str, ...],
    config: Path | None,
    later: Path | None,
    cores: int | None,
    snakemake_options: tuple[str, ...],
) -> None:
    """Reproduce the five papers. Further options, such as --dry-run, go to Snakemake."""
    report = reproduce(
        out,
        studies=study,
        config=config,
        later=later,
        cores=cores,
        snakemake_options=snakemake_options,
    )
    if report is None:
        return
    ledger = report.with_name("reproduction.csv")
    click.echo("\n".join(summary(ledger)))
    if (replays := report.parent / "later" / "replays.csv").exists():
        click.echo(f"What happened next: {replays}")
    click.echo(f"Ledger: {ledger}\nReport: {report}")
