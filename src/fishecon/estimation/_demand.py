"""Linear demand, from a series of prices and catches."""

from dataclasses import dataclass

import numpy as np
from scipy.stats import linregress

from fishecon.support._numerics import Array

_FEWEST_YEARS = 8
_INFLATION = 0.015  # a year


@dataclass(frozen=True)
class DemandSlope:
    """The fall in price per unit of catch, and why it is not credible, if it is not."""

    slope: float
    std_error: float
    doubt: str | None


def estimate_demand(year: Array, catch: Array, price: Array, is_real: bool = False) -> DemandSlope:
    """Least squares. The slope must also survive a time trend, and not be inflation's doing."""
    known = ~np.isnan(price) & (catch > 0)
    year, catch, price = year[known], catch[known], price[known]
    if len(year) < _FEWEST_YEARS or not np.ptp(catch) or not np.ptp(price):
        return DemandSlope(np.nan, np.nan, f"it needs {_FEWEST_YEARS} years in which both vary")
    fit, doubt = linregress(catch, price, alternative="less"), None
    catch_left, price_left = (v - np.polyval(np.polyfit(year, v, 1), year) for v in (catch, price))
    trend = linregress(year, np.log(np.maximum(price, 1e-300)))
    if not is_real and trend.slope > _INFLATION and trend.rvalue > 0.8:
        doubt = (
            f"prices rise by a steady {np.expm1(trend.slope):.0%} a year, which may be inflation. "
            "Give a price index (--deflator), or head the column `real price`"
        )
    elif fit.slope >= 0:
        doubt = "price rises with catch in these data"
    elif fit.pvalue > 0.025:
        doubt = "the slope cannot be told from zero"
    elif np.ptp(catch_left) < 1e-6 * np.ptp(catch) or not (
        linregress(catch_left, price_left, alternative="less").pvalue < 0.025
    ):
        doubt = "a trend over time explains the prices as well"
    return DemandSlope(float(-fit.slope), float(fit.stderr), doubt)
