"""Whiting's two losses. Only catchability is estimated."""

import numpy as np
import pandas as pd

from fishecon.studies._config import Whiting
from fishecon.studies._tables import Tables
from fishecon.studies.synthesis._losses import Values, losses_table
from fishecon.studies.whiting._model import WhitingFishery
from fishecon.studies.whiting._uncertainty import catchabilities


def losses(tables: Tables, settings: Whiting) -> pd.DataFrame:
    alpha = catchabilities(tables["estimates"], tables["fits"], settings.uncertainty.draws)
    believed, worlds = (
        WhitingFishery(settings.parameters.model_copy(update={"catchability": own}))
        for own in (alpha[0], alpha[1:])
    )
    start = np.array(settings.rule_trial.start)
    values = Values(
        float(believed.value_of(believed.optimal_catch, start)),
        float(believed.value_of(believed.rule, start)),
        worlds.value_of(worlds.optimal_catch, np.full_like(alpha[1:], start)),
        worlds.value_of(believed.optimal_catch, start),
    )
    return losses_table({"estimated": values})
