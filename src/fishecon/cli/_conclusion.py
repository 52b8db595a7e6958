"""What ``assess`` and ``evaluate`` print at the end."""

from collections import Counter
from pathlib import Path

import click

from fishecon.assessment._official_route import FALLEN_BACK
from fishecon.assessment.report._cards import HEADLINES, span
from fishecon.assessment.report._official_sentences import MISSES
from fishecon.output._csv import unescape
from fishecon.studies._scanned import read_records
from fishecon.support._messages import printable
from fishecon.support._wording import figure


def _rows(out: Path, name: str) -> list[dict[str, str]]:
    """None, for a table without any."""
    path = out / f"{name}.csv"
    if len(path.read_bytes().splitlines()) < 2:
        return []
    return [{k: unescape(v) for k, v in row.items()} for _, row in read_records(path, ("stock",))]


def _one_stock(out: Path, verdict: dict[str, str], fit_only: bool) -> None:
    click.echo(printable(f"Verdict: {verdict['verdict']}. {verdict['reason']}"))
    if verdict["verdict"] == "rejected":
        click.echo("A rejected fit gives no quota.")
        for row in [] if fit_only else _rows(out, "catch_options"):
            rule = row["option"].removeprefix("ices_")
            click.echo(f"  ICES's {rule} rule, with no model: {figure(float(row['catch']))}")
        return
    summary = {row["quantity"]: row for row in _rows(out, "summary")}
    has_official = "status_year" in summary
    for row in summary.values():
        if row["quantity"] in HEADLINES:
            spread = span(float(row["lower"]), float(row["upper"]))
            estimate = figure(float(row["estimate"]))
            line = f"  {row['quantity']}: {estimate}" + f" ({spread})" * bool(spread)
            click.echo(line + f", {row['source']}" * has_official)
    if not fit_only:
        click.echo(f"The quota is for {_rows(out, 'catch_options')[0]['year']} (--advice-year).")
    more = ["uncertainty"] * has_official
    if has_official and "advised_catch" in summary and "official_quota" not in summary:
        click.echo(MISSES)
    for row in _rows(out, "notes"):
        if row["topic"] in ("route", "doubt", "economics", "reason", "caveat", "calendar", *more):
            click.echo(printable(row["note"]))


def conclude(out: Path, fit_only: bool, evaluated: bool) -> None:
    if len(verdicts := _rows(out, "verdicts")) > 1:
        counts = Counter(row["verdict"] for row in verdicts).most_common()
        click.echo(f"{len(verdicts)} stocks: {', '.join(f'{n} {name}' for name, n in counts)}")
        for row in _rows(out, "notes"):
            if row["topic"] == "route" and row["note"].endswith(FALLEN_BACK):
                click.echo(printable(f"{row['stock']}: {row['note']}"))
    else:
        _one_stock(out, verdicts[0], fit_only)
        for row in _rows(out, "evaluation") if evaluated else ():
            if row["rule"] == "recommended":
                catch, risk = figure(float(row["mean_catch"])), float(row["risk"])
                click.echo(f"  In the world {row['world']}: mean catch {catch}, risk {risk:.0%}")
    if not fit_only:
        click.echo(f"Interactive: {out / 'report.html'}")
    click.echo(f"Results: {out}" if fit_only else f"Report: {out / 'report.pdf'}")
