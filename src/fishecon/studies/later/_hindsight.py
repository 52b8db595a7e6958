"""Collect one study's replays, forecasts and single figures, as rows of the result tables."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np
import pandas as pd

from fishecon.models._economics import Profit
from fishecon.models._rules import Rule
from fishecon.simulation._paths import Paths, present_value
from fishecon.studies._tables import Tables
from fishecon.studies.later._forecast import HORIZONS, predictions, score
from fishecon.studies.later._record import Record
from fishecon.studies.later._replay import Model, Sight, World

WHOLE = "all"  # the area of a stock that has only one
NO_SHOCKS = "The paper's model alone, from the first recorded stock."
SAME_WEIGHT = "Each shock keeps its weight, and does not grow or shrink with the stock."
RESCALED = "Biomass is divided by its ratio to the paper's, in the years that both cover."


class Market(Protocol):
    @property
    def profit(self) -> Profit: ...
    @property
    def discount_rate(self) -> float: ...


@dataclass
class Hindsight:
    study: str
    unit: str  # of biomass and of catch
    area: str = WHOLE  # of the rows that are added next
    paths: list[pd.DataFrame] = field(default_factory=list)
    replays: list[dict[str, Any]] = field(default_factory=list)
    forecasts: list[dict[str, Any]] = field(default_factory=list)
    predictions: list[pd.DataFrame] = field(default_factory=list)
    findings: list[dict[str, Any]] = field(default_factory=list)
    more: Tables = field(default_factory=dict)  # tables that only this study has

    def replay(
        self,
        assumption: str,
        note: str,
        world: World,
        rules: Mapping[str, Rule],
        market: Market | None = None,
        sight: Sight | None = None,
    ) -> None:
        """The actual catches and each rule. A record with too few years gives no rows."""
        record = world.record
        if not record.is_usable:
            return
        years = np.arange(record.years.start, record.years.stop + 1)
        for name, rule in {"actual": None, **rules}.items():
            paths = world.replay(rule, sight)
            biomass, catch = paths.biomass[:, 0], paths.catch[:, 0]
            key = {"area": self.area, "assumption": assumption, "rule": name}
            course = {"year": years, "biomass": biomass, "catch": np.append(catch, np.nan)}
            self.paths.append(pd.DataFrame({**key, **course}))
            measures = {
                "first_year": years[0],
                "last_year": years[-2],
                "mean_catch": catch.mean(),
                "lowest_biomass": biomass.min(),
                "last_biomass": biomass[-1],
                "years_closed": int(((catch == 0) & (biomass[:-1] > 0)).sum()),
                "empty_by": min(years[biomass == 0], default=np.nan),
                "present_value": _worth(paths, market) if market else np.nan,
            }
            words = {"unit": self.unit, "biomass_measure": record.measure, "note": note}
            self.replays.append({"study": self.study, **key, **measures, **words})

    def forecast(self, assumption: str, models: Mapping[str, Model], record: Record) -> None:
        for name, model in models.items():
            for horizon in HORIZONS:
                key = {"study": self.study, "area": self.area, "assumption": assumption}
                which = {**key, "model": name, "horizon": horizon}
                if len(predicted := predictions(model, record, horizon)):
                    self.forecasts.append({**which, **score(predicted), "unit": self.unit})
                    self.predictions.append(pd.DataFrame({**which, **predicted}))

    def find(self, **values: float) -> None:
        """Single figures. One that the data do not allow is NaN, and so blank."""
        for quantity, value in values.items():
            key = {"study": self.study, "area": self.area, "quantity": quantity}
            self.findings.append({**key, "value": float(value)})


def _worth(paths: Paths, market: Market) -> float:
    """NaN if a catch takes the whole stock, which no effort can."""
    biomass, catch = paths.biomass[:-1, 0], paths.catch[:, 0]
    if (catch >= biomass).any():
        return np.nan
    return float(present_value(market.profit(biomass, catch), market.discount_rate))
