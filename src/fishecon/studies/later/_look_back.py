"""Every chosen study's test on the later data, as the tables of ``results/later``."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from fishecon.output._csv import read_table
from fishecon.studies._config import Studies
from fishecon.studies._tables import Tables
from fishecon.studies.later import _anchovy, _halibut, _herring, _tuna, _whiting
from fishecon.studies.later._files import FILES, files_of, read_rows
from fishecon.studies.later._hindsight import Hindsight

_TESTS: dict[str, Callable[..., Hindsight]] = {
    "whiting": _whiting.look_back,
    "anchovy": _anchovy.look_back,
    "herring": _herring.look_back,
    "halibut": _halibut.look_back,
    "tuna": _tuna.look_back,
}
# So that these tables have their first columns even if the data allow no forecast.
_FORECAST_KEYS = ["study", "area", "assumption", "model", "horizon"]


def look_back(
    folder: Path, results: Mapping[str, list[str]], settings: Mapping[str, Mapping[str, Any]]
) -> Tables:
    """``results`` has the paths of each study's own tables, and ``settings`` its config."""
    found = []
    for study, values in settings.items():
        files = files_of(folder, [study]).items()
        later = {name: pd.DataFrame(read_rows(path, FILES[name])) for name, path in files}
        own = {path.stem: read_table(path) for path in map(Path, results[study])}
        schema: Any = Studies.model_fields[study].annotation
        found.append(_TESTS[study](later, own, schema.model_validate(values)))
    forecasts = [row for own in found for row in own.forecasts]
    predictions = [table for own in found for table in own.predictions]
    none = pd.DataFrame(columns=_FORECAST_KEYS)
    return {
        **{own.study: pd.concat(own.paths) for own in found},
        "replays": pd.DataFrame([row for own in found for row in own.replays]),
        "forecasts": pd.DataFrame(forecasts) if forecasts else none,
        "predictions": pd.concat(predictions) if predictions else none,
        "findings": pd.DataFrame([row for own in found for row in own.findings]),
        **{name: table for own in found for name, table in own.more.items()},
    }
