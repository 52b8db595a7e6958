"""Refits without the last years: the retrospective, and forecasts of what they left out."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from fishecon.assessment.fitting._model import ProductionModel
from fishecon.assessment.fitting._states import States

Model = TypeVar("Model", bound=ProductionModel)
PEELS = 5
FEWEST_FREE = 3  # degrees of freedom


def peeled(model: Model) -> Iterator[Model]:
    """Without the last year of abundance data, then the last two, and so on."""
    last = int(model.seen.year.max())
    for years in range(last, max(last - PEELS, 2), -1):
        shorter = model.until(years)
        if not (shorter.series and shorter.unit and shorter.degrees_of_freedom >= FEWEST_FREE):
            return
        yield shorter


def mohns_rho(full: States, peels: list[States]) -> dict[str, float]:
    """The mean relative error of each peel's last year, against the full fit's view of it."""

    def view(states: States, year: int) -> np.ndarray:
        rate = 1 / (states.biomass[year] * states.peak_rate)
        return states.middle(np.array([states.status[year], rate]))

    lasts = [len(peel.model.catch) - 1 for peel in peels]
    errors = [
        view(peel, last) / view(full, last) - 1 for peel, last in zip(peels, lasts, strict=True)
    ]
    means = np.mean(errors, axis=0) if errors else (np.nan, np.nan)
    return dict(zip(("B_over_BMSY", "F_over_FMSY"), map(float, means), strict=True))


@dataclass(frozen=True)
class Hindcast:
    """A peel's forecast of the next observation, beside the last value that it had seen."""

    series: str
    year: int
    observed: float
    predicted: float
    naive: float


def hindcasts(model: ProductionModel, peels: list[States]) -> list[Hindcast]:
    found = []
    for states in peels:
        year = len(states.model.catch)
        now = later = states.biomass[year]
        if year < len(model.catch):
            later = np.maximum(now + states.growth(now) - model.catch[year], 1e-3 * now)
        for i, known in enumerate(states.model.series):
            series = model.series[model.place(known.name)]
            if not np.isnan(observed := series.values[year]):
                predicted = states.middle(
                    states.catchability(i) * now * (later / now) ** series.timing[year]
                )
                naive = known.values[known.seen[-1]]
                found.append(Hindcast(series.name, year, observed, float(predicted), naive))
    return found


def mase(forecasts: list[Hindcast]) -> float:
    """Mean absolute error in the logarithm, over that of "no change". Below one is skill."""
    errors = np.abs(np.log([(f.predicted / f.observed, f.naive / f.observed) for f in forecasts]))
    if len(forecasts) < 3 or not errors[:, 1].any():
        return np.nan
    return float(errors[:, 0].sum() / errors[:, 1].sum())
