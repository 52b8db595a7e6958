"""Our values for the numbers in the tuna paper's footnotes."""

from fishecon.io._config import Tuna
from fishecon.io._results import where
from fishecon.reporting._ledger import Reproduced
from fishecon.studies._tables import Tables, items


def reproduced(tables: Tables, settings: Tuna) -> Reproduced:
    given = settings.parameters
    return {
        **items(where(tables["estimates"], model="published"), "growth {parameter}", "estimate"),
        "demand intercept": given.a,
        "demand slope": given.b,
        "demand intercept over slope": given.a / given.b,
    }
