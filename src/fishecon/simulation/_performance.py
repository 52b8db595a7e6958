"""How a harvest rule performed, path by path."""

import numpy as np

from fishecon._numerics import Array


def variation(series: Array) -> Array:
    """The standard deviation over years as a share of the mean, or zero if the mean is."""
    mean = series.mean(axis=0)
    return np.divide(series.std(axis=0, ddof=1), mean, out=np.zeros_like(mean), where=mean > 0)


def swing(series: Array) -> Array:
    """The mean absolute change from one year to the next."""
    return np.abs(np.diff(series, axis=0)).mean(axis=0)
