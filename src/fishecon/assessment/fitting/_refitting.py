"""What a refit offers as each year's data arrive, whichever way the stock was fitted."""

from dataclasses import replace
from typing import Protocol

import numpy as np

from fishecon.assessment.fitting._model import ProductionModel
from fishecon.assessment.fitting._states import States
from fishecon.support._numerics import Array


class Refitter(Protocol):
    @property
    def draws(self) -> States:
        """With the latest biomass. Their ``model`` may be that of the first fit."""

    def copy(self, rng: np.random.Generator) -> "Refitter": ...

    def add_year(self, catch: float, indices: Array) -> None:
        """``indices`` has each series' value in that year, or not a number."""


def with_year(model: ProductionModel, catch: float, indices: Array) -> ProductionModel:
    """A series keeps its usual error and timing, and any value that it already had."""
    series = []
    for one, value in zip(model.series, indices, strict=True):
        last, places = one.seen[-1], np.append(np.arange(len(one.values)), -1)
        values, errors, timing = one.values[places], one.errors[places], one.timing[places]
        if np.isnan(values[-2]):
            values[-2], errors[-2], timing[-2] = value, errors[last], timing[last]
        values[-1] = np.nan
        series.append(replace(one, values=values, errors=errors, timing=timing))
    return replace(model, catch=np.append(model.catch, catch), series=tuple(series))
