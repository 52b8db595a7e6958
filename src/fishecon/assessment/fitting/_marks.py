"""The stock sizes that risk and harvest rules refer to."""

from dataclasses import dataclass

import numpy as np

from fishecon.assessment._options import USUAL_LIMIT, USUAL_TRIGGER
from fishecon.support._numerics import Array, Real

ICES_TRIGGER, ICES_LIMIT = 0.5, 0.3  # of B_MSY, for a stock that has only a production model


@dataclass(frozen=True)
class Marks:
    """As shares of B_MSY. An official one is a fixed biomass, so its share differs by draw."""

    limit: Real = USUAL_LIMIT
    trigger: Real = USUAL_TRIGGER  # of our rule
    ices_trigger: Real = ICES_TRIGGER
    overfished: Real = 1.0

    def against(self, status: Array) -> "Marks":
        """One share for each, which the median status is as far from as the median draw is."""

        def one(mark: Real) -> float:
            return float(np.median(status) / np.median(status / mark) if np.ndim(mark) else mark)

        return Marks(*map(one, vars(self).values()))
