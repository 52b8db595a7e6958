"""Shapes of table that several studies share."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import pandas as pd

Tables: TypeAlias = dict[str, pd.DataFrame]


def estimate_rows(
    model: str, names: Iterable[str], estimates: Iterable[float], errors: Iterable[float]
) -> list[dict[str, Any]]:
    """Rows of an ``estimates.csv``."""
    return [
        {
            "model": model,
            "parameter": name,
            "estimate": estimate,
            "std_error": error,
            "t_ratio": estimate / error,
        }
        for name, estimate, error in zip(names, estimates, errors, strict=True)
    ]


def items(table: pd.DataFrame, pattern: str, *columns: str) -> dict[str, float]:
    """Cells as ledger items, each named by ``pattern`` filled from its row, then its column."""
    return {
        f"{pattern.format(**row)} {column}": row[column]
        for row in table.to_dict("records")
        for column in columns
    }
