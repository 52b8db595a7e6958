"""A stock's biomass and catch since its paper, with whatever gaps they have."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from fishecon.studies.later._files import FEWEST_YEARS, longest_run


@dataclass(frozen=True)
class Record:
    """Both series are indexed by year. ``first_year`` is the first that the paper did not see."""

    biomass: pd.Series
    catch: pd.Series
    first_year: int
    measure: str  # what the biomass is, in words

    @cached_property
    def years(self) -> range:
        """The years that a replay covers. It does not bridge a gap."""
        return longest_run(self.biomass.dropna().index, self.catch.dropna().index, self.first_year)

    @property
    def is_usable(self) -> bool:
        return len(self.years) >= FEWEST_YEARS

    def history(self, year: int, delay: int) -> list[float]:
        """The biomass in ``year`` and the ``delay`` years before, of which some may be NaN."""
        return [self.biomass.get(past, np.nan) for past in range(year - delay, year + 1)]

    def scale_against(self, paper: pd.Series) -> float:
        """Today's mean biomass over the paper's, in the years that both have. NaN if none."""
        both = pd.concat([self.biomass, paper], axis=1).dropna().to_numpy(float)
        return float(both[:, 0].sum() / both[:, 1].sum()) if len(both) else np.nan

    def rescaled(self, scale: float) -> "Record":
        """On the paper's scale. The catches stay as they were, since those were weighed."""
        measure = f"{self.measure}, on the paper's scale"
        return replace(self, biomass=self.biomass / scale, measure=measure)
