"""A paper's claims in words, each with a verdict that is computed."""

from collections.abc import Iterable
from typing import TypeAlias

import pandas as pd

Claim: TypeAlias = tuple[str, str, str]  # the claim, its verdict and the evidence
NOT_TESTED = "not tested"
CANNOT_TELL = "cannot tell"  # the test was made, and the data decide neither way
CLEAR_GAP = 2  # in log-likelihood, between models with as many parameters


def verdict(*tests: object) -> str:
    passed = [bool(test) for test in tests]
    if not passed:
        return NOT_TESTED
    return "holds" if all(passed) else "partly holds" if any(passed) else "fails"


def agreed(*readings: object) -> str:
    """For one test on rival data or methods. If they disagree, we do not know which is right."""
    found = verdict(*readings)
    return CANNOT_TELL if found == "partly holds" else found


def listed(items: Iterable[str]) -> str:
    *others, last = list(items) or ["none"]
    return f"{', '.join(others)} and {last}" if others else last


def claims_table(*claims: Iterable[Claim]) -> pd.DataFrame:
    rows = [claim for group in claims for claim in group]
    return pd.DataFrame(rows, columns=["claim", "verdict", "evidence"])
