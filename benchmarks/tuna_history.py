"""Test the tuna paper's reading of history on public series, and record the outcome.

The series may not be redistributed, so the workflow reads only what this writes.
"""

import os
import sys
from pathlib import Path

from measure import ROOT

from fishecon.output._csv import write_table
from fishecon.studies.tuna._history_fit import fit_histories
from fishecon.support._shipped import default_values
from fishecon.workflow._config import Config
from support import tuna_series

if __name__ == "__main__":
    if not (data := os.environ.get("FISHECON_REFERENCE_DATA")):
        sys.exit("Set FISHECON_REFERENCE_DATA to the folder of public data.")
    fits = fit_histories(tuna_series(Path(data)), Config(**default_values()).tuna)
    write_table(ROOT / "data" / "tuna" / "public_series.csv", fits)
    print(fits.to_string())
