"""Our values for the numbers in the tuna paper's footnotes."""

from fishecon.output._csv import where
from fishecon.studies._config import Tuna
from fishecon.studies._evidence import Reproduced, Rounded
from fishecon.studies._tables import Tables, items

_HALF_DIGIT_OF_R = 0.00005


def reproduced(tables: Tables, settings: Tuna) -> Reproduced:
    given = settings.parameters
    return {
        **items(where(tables["estimates"], model="published"), "growth {parameter}", "estimate"),
        "growth constant estimate": Rounded(
            -given.r * given.k, _HALF_DIGIT_OF_R * given.k + given.r / 2
        ),
    }
