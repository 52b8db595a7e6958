"""A stock's draws and its harvest rule, from the tables that ``assess`` wrote."""

import zipfile
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml

from fishecon.assessment._options import USUAL_LIMIT, Options
from fishecon.assessment._results import Results, settings_file
from fishecon.assessment.advice._projection import ASSUMED_OBSERVATION_ERROR
from fishecon.assessment.advice._rule import HockeyStick, Position, steadiness
from fishecon.assessment.fitting._marks import ICES_TRIGGER, Marks
from fishecon.assessment.fitting._structural import ASSUMED_PROCESS_ERROR
from fishecon.fleets._options import STOCK_FILES
from fishecon.fleets._stocks import AssessedStock
from fishecon.fleets.reading._records import Log
from fishecon.models._growth import PellaTomlinson
from fishecon.models._rules import LinearRule, Rule
from fishecon.models._surplus import peak_share
from fishecon.output._csv import read_table
from fishecon.support._errors import InputError

_TABLES = [
    name.removesuffix(".csv") for name in STOCK_FILES[:-1]
]  # the first release lacks the last
_MOST_BYTES = 500e6  # of a table in an archive


@dataclass(frozen=True)
class Stored:
    """One run of ``assess``."""

    label: str
    tables: Mapping[str, pd.DataFrame]
    options: Mapping[str, Any]
    files: Mapping[str, bytes] = field(default_factory=dict)  # if they are on no disk

    @classmethod
    def of_result(cls, result: object) -> "Stored":
        if not isinstance(result, Results) or "rules" not in result._names():
            raise InputError(
                "stocks: give a folder that `assess` wrote, or the result of `advise`."
            )
        files = {name: result._csv(name[:-4]) for name in STOCK_FILES if name.endswith(".csv")}
        files["settings.yaml"] = settings_file(result._choices, [])
        return replace(cls._read(Path("stocks"), files.get, None), files=files)

    @classmethod
    def at(cls, path: Path, options: Mapping[str, Any] | None = None) -> "Stored":
        """A folder, or the archive that the app offers. ``options`` replace its settings."""
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                small = {one.filename for one in archive.infolist() if one.file_size < _MOST_BYTES}
                return cls._read(path, lambda n: archive.read(n) if n in small else None, options)
        return cls._read(
            path, lambda n: (path / n).read_bytes() if (path / n).is_file() else None, options
        )

    @classmethod
    def _read(
        cls, path: Path, content: Callable[[str], bytes | None], options: Mapping[str, Any] | None
    ) -> "Stored":
        try:
            tables = {name: read_table(raw) for name in _TABLES if (raw := content(f"{name}.csv"))}
            options = options or yaml.safe_load(content("settings.yaml") or "{}")
        except (ValueError, OSError, yaml.YAMLError, zipfile.BadZipFile) as error:
            raise InputError(f"{path}: cannot be read ({error}). Run `assess` again.") from None
        if lacking := [name for name in _TABLES[:-1] if name not in tables]:
            raise InputError(
                f"{path}: has no {lacking[0]}.csv. Give a folder that `fishecon assess` wrote, "
                "without --fit-only."
            )
        return cls(str(path), tables, options or {})

    def stocks(self, log: Log) -> Iterator[AssessedStock]:
        try:
            known = {n: x for n, x in self.options.items() if n in Options.model_fields}
            options = Options(**known)
            for row in self.tables["verdicts"].itertuples():
                own = {name: t[t.stock == row.stock] for name, t in self.tables.items()}
                if row.verdict == "rejected":
                    log.note(
                        f"The assessment of {row.stock} was rejected, and is not used.", "doubt"
                    )
                else:
                    yield _stock(str(row.stock), str(row.verdict), own, options)
        except (KeyError, AttributeError, IndexError, TypeError, ValueError) as error:
            raise InputError(
                f"{self.label}: its tables are not as `assess` wrote them ({error!r}). Run it "
                "again."
            ) from None


def _rule(
    row: Mapping[str, float], today: float, peak: float, marks: Marks, options: Options
) -> Rule:
    if not row.get("share", 0) > 0:
        return LinearRule(row["threshold"], row["slope"], row["cap"])
    at = Position(
        today / peak, row["slope"] * today / row["share"], vouched=row["cap"], marks=marks
    )
    return HockeyStick(at, today, row["share"], options)


def _stock(
    name: str, verdict: str, tables: Mapping[str, pd.DataFrame], options: Options
) -> AssessedStock:
    """Earlier releases wrote fewer columns of draws. Their estimates stand in for those."""
    value = dict(zip(tables["summary"].quantity, tables["summary"].estimate, strict=True))
    draws, path = tables["draws"], tables["trajectory"].set_index("year")
    rule = tables["rules"].set_index("rule").loc["recommended"].to_dict()
    choices = tables.get("catch_options", pd.DataFrame({"option": [], "year": []}))

    def drawn(column: str, otherwise: Any) -> Any:
        own = draws[column] if column in draws and draws[column].notna().all() else otherwise
        return np.broadcast_to(np.asarray(own, float), len(draws))

    growth = PellaTomlinson(*(draws[column].to_numpy(float) for column in ("r", "K", "shape")))
    peak = growth.capacity * peak_share(growth.shape)
    each = peak * draws.B_over_BMSY.to_numpy(float) / value["B"]  # over the estimate of biomass
    start = drawn("B_advice", each * path.biomass.iloc[-1])
    limit = (options.limit or USUAL_LIMIT) * peak
    if options.limit is None and "B_over_Blim" in value:
        limit = np.full_like(peak, value["B"] / value["B_over_Blim"])
    trigger = value["B"] / value.get("B_over_Btrigger", np.nan)
    middle = float(np.median(peak))
    marks = Marks(
        float(np.median(limit)) / middle,
        rule.get("trigger", 0) / middle,
        ICES_TRIGGER if np.isnan(trigger) else trigger / middle,
    )
    sigma = drawn("sigma_process", value.get("sigma_process", ASSUMED_PROCESS_ERROR))
    return AssessedStock(
        name=name,
        verdict=verdict,
        year=int(choices.year.iloc[0]) if len(choices) else int(path.index[-1]),
        growth=growth,
        pool=value.get("pool_over_B", 1.0),
        start=start,
        scale=each,
        biomass=path.biomass.to_dict(),
        catch=path.catch.dropna().to_dict(),
        sigma=sigma if options.process_error is None else np.full_like(peak, options.process_error),
        rho=drawn("rho", value.get("rho", 0.0)),
        shock=drawn("shock_before", 0.0),
        error=drawn("sigma_manager", ASSUMED_OBSERVATION_ERROR),
        limit=limit,
        rule=_rule(rule, float(np.median(start)), middle, marks, options),
        limits=steadiness(rule["next_catch"], options.max_change, options.quota_years),
        first_quota=value.get("official_quota", rule["next_catch"]),
    )
