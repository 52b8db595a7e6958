"""What whiting's manager knew in each year: the latest assessment that had been made."""

import pandas as pd

from fishecon.output._csv import where
from fishecon.studies.later._files import AGES_2_PLUS, SPAWNERS

_TONNES = 1e6  # in the file's unit
_BOTH_SEXES = 2.0  # biomass per tonne of female spawners, until an assessment has given both


def known_at_the_time(
    vintages: pd.DataFrame, paper: pd.Series, years: range, highest: bool = False
) -> pd.DataFrame:
    """For each year, the newest estimate in the newest assessment, in tonnes of ages 2 and over.

    The model is ``Base``. Where an assessment has none, it is the one with the lowest estimate, or
    the ``highest``. Before the first assessment, the ``paper``'s last biomass stands.
    """
    vintages, rows = vintages.dropna(subset="million_t"), []
    for year in years:
        known = vintages[(vintages.assessment_year <= year) & (vintages.year <= year)]
        if known.empty:
            last = int(paper.index[-1])
            rows.append((year, last + 1, "the paper", AGES_2_PLUS, last, paper[last], paper[last]))
            continue
        made = known.assessment_year.max()
        newest = where(known, assessment_year=made)
        for column, preferred in (("model", "Base"), ("quantity", AGES_2_PLUS)):
            if (newest[column] == preferred).any():
                newest = newest[newest[column] == preferred]
        newest = where(newest, year=newest.year.max()).sort_values(["million_t", "model"])
        taken = newest.iloc[-1 if highest else 0]
        estimate = _TONNES * taken.million_t
        biomass = estimate * (1.0 if taken.quantity == AGES_2_PLUS else _per_spawner(known))
        rows.append((year, made, taken.model, taken.quantity, taken.year, estimate, biomass))
    columns = ["year", "assessment_year", "model", "quantity", "estimate_year", "estimate"]
    return pd.DataFrame(rows, columns=[*columns, "biomass"])


def _per_spawner(known: pd.DataFrame) -> float:
    """Ages 2 and over per tonne of female spawners, in the assessments so far that gave both."""
    both = where(known, quantity=AGES_2_PLUS).merge(
        where(known, quantity=SPAWNERS), on=["assessment_year", "model", "year"]
    )
    return float(both.million_t_x.sum() / both.million_t_y.sum()) if len(both) else _BOTH_SEXES
