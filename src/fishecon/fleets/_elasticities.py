"""How catch answers effort and biomass, how price answers landings, and how far prices move."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from fishecon.fleets.reading._records import Record
from fishecon.support._numerics import Array

FEWEST_YEARS = 8
_WIDEST = 0.8  # of a 95% interval that still says something of an elasticity
_FEWEST_CHANGES = 4


@dataclass(frozen=True)
class Elasticity:
    quantity: str
    stock: str
    used: float
    reason: str
    estimate: float = np.nan
    lower: float = np.nan
    upper: float = np.nan
    years: int = 0

    def judged(
        self, least: float, most: float, given: float | None, doubt: str = ""
    ) -> "Elasticity":
        """With the estimate in use if it is credible. ``used`` is the default until then."""
        if given is not None:
            return replace(self, used=given, reason="as you gave it")
        if np.isnan(self.estimate):
            return self
        if self.upper - self.lower > _WIDEST:
            doubt = "the interval is too wide"
        if not least < self.estimate < most or self.lower <= 0:
            doubt = f"the estimate is not clearly between {least:g} and {most:g}"
        return (
            replace(self, reason=f"default: {doubt}")
            if doubt
            else replace(self, used=self.estimate, reason="estimated")
        )


def _slopes(logs: Array, groups: Sequence[object], years: Sequence[int]) -> Array | None:
    """Of the first column on the others, with a constant for each group: estimate, lower, upper.

    Groups share each year's luck, so with several the errors are clustered by year.
    """
    from statsmodels.regression.linear_model import OLS  # slow to import, and seldom needed

    codes = np.unique([str(group) for group in groups], return_inverse=True)[1]
    means = np.array([np.bincount(codes, column) / np.bincount(codes) for column in logs.T]).T
    response, design = np.hsplit(logs - means[codes], [1])
    if np.linalg.matrix_rank(design, tol=1e-6) < design.shape[1]:
        return None
    model = OLS(response[:, 0], design)
    model.df_resid = len(logs) - design.shape[1] - len(means)
    clustered = {"cov_type": "cluster", "cov_kwds": {"groups": np.array(years)}, "use_t": True}
    fit = model.fit(**clustered) if len(means) > 1 else model.fit()
    return np.column_stack([fit.params, fit.conf_int()])


def catch_elasticities(
    landings: Iterable[Record], effort: Mapping[tuple[str, int | None], float]
) -> list[Elasticity]:
    """``ln catch = ln q + a ln effort + b ln biomass``, with a q for each fleet and stock."""
    lacks = f"default: it needs {FEWEST_YEARS} years of catch, effort and biomass"
    found = [Elasticity(f"{name}_elasticity", "", 1.0, lacks) for name in ("effort", "stock")]
    rows = [
        (row, own)
        for row in landings
        if all(
            own := (
                row.values["catch"],
                effort.get((row.fleet, row.year)),
                row.values.get("biomass"),
            )
        )
    ]
    years = [row.year or 0 for row, _ in rows]
    if len(set(years)) < FEWEST_YEARS:
        return found
    logs = np.log(np.array([own for _, own in rows], float))
    slopes = _slopes(logs, [(row.fleet, row.stock) for row, _ in rows], years)
    if slopes is None:
        return [replace(one, reason="default: effort or biomass does not vary") for one in found]
    return [
        replace(one, estimate=x, lower=low, upper=high, years=len(set(years)))
        for one, (x, low, high) in zip(found, slopes, strict=True)
    ]


def price_flexibility(stock: str, landings: Iterable[Record]) -> Elasticity:
    """Minus the slope of the log mean price on the log of all that was landed."""
    totals: dict[int, Array] = defaultdict(lambda: np.zeros(3))
    for row in landings:
        weight, price = row.values["landings"], row.values.get("price", 0)
        totals[row.year or 0] += weight, weight * price, weight * (price > 0)
    known = {
        year: (value / priced, weight) for year, (weight, value, priced) in totals.items() if value
    }
    found = Elasticity(
        "price_flexibility",
        stock,
        0.0,
        f"default: it needs {FEWEST_YEARS} years of prices that vary with landings",
    )
    if len(known) < FEWEST_YEARS:
        return found
    slopes = _slopes(np.log(list(known.values())), [stock] * len(known), list(known))
    if slopes is None:
        return found
    estimate, upper, lower = -slopes[0]
    return replace(found, estimate=estimate, lower=lower, upper=upper, years=len(known))


def yearly_spread(accounts: Iterable[Record], money: str, amounts: Sequence[str]) -> float | None:
    """The root mean square change in a log price: ``money`` over the first amount known."""
    rows = sorted((row for row in accounts if row.year), key=lambda row: (row.fleet, row.year))
    for amount in amounts:
        prices = [
            (r, r.values[money] / r.values[amount])
            for r in rows
            if r.values.get(money) and r.values.get(amount)
        ]
        changes = [
            (now.year, np.log(after / before))
            for (then, before), (now, after) in pairwise(prices)
            if (then.fleet, (then.year or 0) + 1) == (now.fleet, now.year)
        ]
        if len({year for year, _ in changes}) >= _FEWEST_CHANGES:
            return float(np.sqrt(np.mean([change**2 for _, change in changes])))
    return None
