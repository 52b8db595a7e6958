"""Assess fleets in the caller's own process."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import yaml

from fishecon.assessment._stock_data import Rows
from fishecon.assessment.reading._sources import sources_of
from fishecon.assessment.report._cards import Card
from fishecon.fleets._options import FleetSettings
from fishecon.fleets._projection import Projection
from fishecon.fleets._setup import set_up
from fishecon.fleets._tables import COLUMNS, fleet_rows, result_tables, table_csv
from fishecon.fleets.reading._fleet_data import read_fleets
from fishecon.fleets.reading._records import Source
from fishecon.fleets.report._words import notes
from fishecon.output._csv import exact_csv, read_table
from fishecon.output._publish import check_inputs_survive, output_folder
from fishecon.support._errors import InputError
from fishecon.support._validation import validate
from fishecon.support._wording import chance, rounded

if TYPE_CHECKING:
    import pandas as pd

    from fishecon.fleets.reading._assessed import Stored

_SHOWN = 15  # fleets, in a terminal or a notebook


@dataclass(frozen=True, repr=False, eq=False)
class FleetAssessment:
    """Each fleet's accounts, chokes and prospects."""

    _settings: FleetSettings
    _sources: Mapping[str, Source]
    _runs: "Sequence[Stored]"
    _ahead: Projection
    _tables: dict[str, Rows]

    def table(self, name: str) -> "pd.DataFrame":
        """Any table that ``save`` writes, by its file's name without ``.csv``."""
        if name not in self._tables:
            raise InputError(
                f"These files give no table {name!r}. They give {', '.join(self._tables)}."
            )
        return read_table(table_csv(name, self._tables[name]))

    def what_if(
        self,
        *,
        quota_change: float = 0.0,
        stock: str | None = None,
        price_change: float | None = None,
        fuel_change: float | None = None,
        scenario: str | None = None,
    ) -> "pd.DataFrame":
        """The first year of ``fleet_options``, as the page's controls give it.

        Args:
            quota_change: As a share of each quota, such as -0.2.
            stock: The one whose quota changes. Default: all.
            price_change: In place of that of the assessment.
            fuel_change: Likewise.
            scenario: Any but ``open_access``. Default: ``min``, or without quotas ``status_quo``.
        """
        changes = {"price_change": price_change, "fuel_change": fuel_change}
        given = self._settings.model_dump() | {n: x for n, x in changes.items() if x is not None}
        ahead = Projection(
            replace(self._ahead.setup, options=validate(FleetSettings, given, {"what_if": changes}))
        )
        fishery, year = ahead.fishery, ahead.first_conditions
        scenarios = [name for name in ahead.scenarios if name != "open_access"]
        for name, value, known in (
            ("scenario", scenario, scenarios),
            ("stock", stock, fishery.stocks),
        ):
            if value is not None and value not in known:
                raise InputError(
                    f"what_if: there is no {name} {value!r}. Choose from {', '.join(known)}."
                )
        if not -1 <= quota_change < np.inf:
            raise InputError("what_if: quota_change is a share from -1 up, such as -0.2.")
        factors = np.array([1 + quota_change * (stock in (None, name)) for name in fishery.stocks])
        with np.errstate(all="ignore"):
            year = replace(year, quota=np.where(np.isinf(year.quota), np.inf, year.quota * factors))
            fished = fishery.fish(fishery.chosen_effort(scenario or scenarios[0], year), year)
            rows = fleet_rows(fishery, fished, scenario or scenarios[0], ahead.setup.first_year)
        return read_table(table_csv("fleet_options", rows))

    def _files(self) -> dict[str, bytes]:
        from fishecon.fleets.report._page import fleets_page

        tables = {name: table_csv(name, rows) for name, rows in self._tables.items()}
        with np.errstate(all="ignore"):
            page = fleets_page(self._ahead, self._tables, tables)
        return {f"{name}.csv": content for name, content in tables.items()} | {"report.html": page}

    def save(self, folder: str | Path) -> Path:
        """Write what ``fishecon fleets`` would, whole or not at all, and return the folder."""
        out, files, values = Path(folder), self._files(), self._settings.model_dump(mode="json")
        if (out / "verdicts.csv").exists():
            raise InputError(f"{out}: holds a stock's assessment. Choose another --out.")
        for kind, source in self._sources.items():
            if not isinstance(source, Path):  # the settings must name a file, to be run again
                values[kind] = str(out / (name := f"data/{kind}.csv"))
                files[name] = exact_csv(source[1])
        for number, run in enumerate(self._runs):
            if run.files:
                values["stocks"][number] = str(out / (name := f"data/stocks_{number + 1}"))
                files |= {f"{name}/{own}": content for own, content in run.files.items()}
        files["settings.yaml"] = yaml.safe_dump(values, allow_unicode=True).encode()
        inputs = [source for source in self._sources.values() if isinstance(source, Path)]
        check_inputs_survive(inputs, out, list(files))
        with output_folder(out) as target:
            target.publish(files, lambda name: name.removesuffix(".csv") in COLUMNS)
        return out

    def _card(self) -> Card:
        """The fleets most at risk come first."""
        base = self._ahead.fishery.base.revenue
        pairs = zip(self._tables["fleet_options"], np.where(base > 0, base, np.nan), strict=False)
        fleets = [row | {"revenue_change": row["revenue"] / before - 1} for row, before in pairs]
        fleets.sort(
            key=lambda row: tuple(
                np.nan_to_num([row["p_break_even"], row["revenue_change"]], nan=9)
            )
        )
        forms = {
            "revenue": rounded,
            "revenue_change": "{:+.0%}".format,
            "net_profit": rounded,
            "p_break_even": chance,
        }
        shown = [name for name in forms if any(not np.isnan(row[name]) for row in fleets)]
        rows = [
            (row["fleet"], *("" if np.isnan(row[n]) else forms[n](row[n]) for n in shown))
            for row in fleets[:_SHOWN]
        ]
        rows += [(f"and {len(fleets) - _SHOWN} more", *[""] * len(shown))] * (len(fleets) > _SHOWN)
        first, *others = self._tables["notes"]
        warnings = [row["note"] for row in others if row["topic"] != "convention"]
        return Card(f"Fleets: {len(fleets)}", first["note"], ("fleet", *shown), rows, warnings)

    def __repr__(self) -> str:
        return self._card().text()

    def _repr_html_(self) -> str:
        return self._card().html()


def run_fleets(
    settings: FleetSettings, sources: Mapping[str, Source], runs: "Sequence[Stored]"
) -> FleetAssessment:
    with np.errstate(all="ignore"):
        ahead = Projection(set_up(read_fleets(sources, runs, settings), settings))
        tables = result_tables(ahead)
        tables["notes"] = notes(ahead, tables["fleet_options"], tables["stock_options"])
    roles = dict.fromkeys(ahead.setup.data.log.columns)
    tables["columns"] = [dict(zip(COLUMNS["columns"], row, strict=True)) for row in roles]
    return FleetAssessment(settings, sources, runs, ahead, {n: tables[n] for n in settings.tables})


def stored_runs(stocks: Any) -> "list[Stored]":
    if stocks is None or not (stocks := stocks if isinstance(stocks, list | tuple) else [stocks]):
        return []
    from fishecon.fleets.reading._assessed import Stored  # it needs pandas and the stock's rule

    places = (getattr(one, "folder", one) for one in stocks)
    return [
        Stored.at(Path(x)) if isinstance(x, str | os.PathLike) else Stored.of_result(x)
        for x in places
    ]


def assess_fleets(
    accounts: Any,
    *,
    landings: Any = None,
    quotas: Any = None,
    stocks: Any = None,
    deflator: Any = None,
    out: str | Path | None = None,
    interest: float | None = None,
    labour: Literal["variable", "fixed"] = "variable",
    fuel_change: float = 0.0,
    price_change: float = 0.0,
    other_species: Literal["effort", "fixed"] = "effort",
    capacity: float = 2.0,
    effort_elasticity: float | None = None,
    stock_elasticity: float | None = None,
    price_flexibility: float | None = None,
    price_sd: float | None = None,
    fuel_sd: float | None = None,
    entry: Literal["break-even", "profit"] = "break-even",
    entry_speed: float = 0.1,
    discount: float = 0.05,
    years: int = 10,
    draws: int = 1000,
    seed: int = 1,
    currency: str = "",
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
) -> FleetAssessment:
    """What quotas and prices do to each fleet. The other arguments are the command's options.

    Args:
        accounts: Each fleet's yearly income and costs, as a path or a DataFrame.
        landings: Each fleet's catch and price of each stock, likewise.
        quotas: Each stock's quota, likewise.
        stocks: A folder that ``assess`` wrote, or the result of ``advise``. Or a list.
        deflator: A price index by year, as a path or a DataFrame.
        out: A folder in which to ``save`` the results.
    """
    given = dict(locals())
    del given["out"]
    kinds = [
        kind for kind in ("accounts", "landings", "quotas", "deflator") if given[kind] is not None
    ]
    sources, runs = (
        {kind: sources_of({kind: given[kind]})[0] for kind in kinds},
        stored_runs(stocks),
    )
    given |= {kind: str(own if isinstance(own, Path) else kind) for kind, own in sources.items()}
    given["stocks"] = [run.label for run in runs]
    found = run_fleets(validate(FleetSettings, given, {"fleets": given}), sources, runs)
    if out is not None:
        found.save(out)
    return found
