"""Score a model's forecasts of the stock against the forecast that it will not change."""

import numpy as np
import pandas as pd

from fishecon.studies.later._record import Record
from fishecon.studies.later._replay import Model

HORIZONS = (1, 5)  # years


def predictions(model: Model, record: Record, horizon: int) -> pd.DataFrame:
    """From each recorded stock, through the catches that followed. None crosses a gap."""
    rows = []
    for start in record.biomass.index[record.biomass.index >= record.first_year - 1]:
        biomass = record.history(start, model.delay)
        catches = [record.catch.get(year, np.nan) for year in range(start, start + horizon)]
        recorded = record.history(start + horizon, horizon)
        if np.isnan([*biomass, *catches, *recorded]).any():
            continue
        for catch in catches:
            now = biomass[-1]
            if now > 0:
                taken = min(catch, now) if model.caps_catch else catch
                now = max(float(model.expected(now, taken, biomass[-1 - model.delay])), 0.0)
            biomass.append(now)
        rows.append((start + horizon, recorded[-1], biomass[-1], recorded[0]))
    return pd.DataFrame(rows, columns=["year", "recorded", "forecast", "no_change"])


def score(predicted: pd.DataFrame) -> dict[str, float]:
    """``relative_error`` is below one if the model beats no change."""
    ours, plain = (predicted[name] - predicted.recorded for name in ("forecast", "no_change"))
    error, plain_error = (float(np.sqrt(np.mean(misses**2))) for misses in (ours, plain))
    return {
        "first_year": predicted.year.min(),
        "last_year": predicted.year.max(),
        "forecasts": len(predicted),
        "bias": ours.mean(),
        "rmse": error,
        "no_change_rmse": plain_error,
        "relative_error": error / plain_error if plain_error else np.nan,
        "share_closer": (ours.abs() < plain.abs()).mean(),
    }
