"""The two losses, as shares of the best present value.

Each study starts from its paper's last stock, with no noise, and with a manager who sees the stock.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fishecon.support._numerics import Array

# Growth is held level past the largest stock recorded. This case shows what that bound does.
WIDER = "growth up to three times the largest stock"
_PLACES = 5  # that the solvers give on every processor


@dataclass(frozen=True)
class Values:
    """Present values. The arrays have one for each draw of the parameters."""

    optimum: float  # if the estimates are true
    approximate: float  # the paper's rule, likewise. Not a number, if it has none
    own_optima: Array  # of a manager who knows the draw
    believed: Array  # of the estimates' optimal policy

    def __add__(self, other: "Values") -> "Values":
        return Values(
            *(a + b for a, b in zip(vars(self).values(), vars(other).values(), strict=True))
        )


def _share(lost: float, best: float) -> float:
    return round(lost / best, _PLACES) if best > 0 else np.nan


def losses_table(cases: dict[str, Values | None], reason: str = "") -> pd.DataFrame:
    """The first case is the study's own. ``reason`` says why a loss is blank."""
    rows = []
    for case, values in cases.items():
        row: dict[str, object] = {"case": case, "reason": reason}
        if values:
            best, lost = values.own_optima, np.maximum(values.own_optima - values.believed, 0)
            share = _share(lost.mean(), best.mean())
            row |= {
                "loss_from_approximation": _share(
                    max(values.optimum - values.approximate, 0), values.optimum
                ),
                "loss_from_parameters": share,
                # Of a ratio of means, by the delta method.
                "std_error": _share(np.std(lost - share * best) / np.sqrt(len(best)), best.mean()),
                "median_loss": round(float(np.median(lost[best > 0] / best[best > 0])), _PLACES)
                if best.any()
                else np.nan,
                "draws": len(best),
                "reason": reason
                if values.optimum > 0
                else "At the estimates, the fishery never pays.",
            }
        rows.append(row)
    names = "case loss_from_approximation loss_from_parameters std_error median_loss draws reason"
    return pd.DataFrame(rows, columns=names.split())
