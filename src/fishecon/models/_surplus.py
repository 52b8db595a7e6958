"""The reference points of Pella-Tomlinson growth, of which Schaefer's and Fox's are cases."""

import numpy as np

from fishecon.support._numerics import Array, Real


def peak_share(shape: Real) -> Array:
    """``B_MSY / K``."""
    shape = np.where(np.abs(shape) < 1e-12, 1e-12, shape)
    return np.exp(-np.log1p(shape) / shape)


def peak_rate(rate: Real, shape: Real) -> Array:
    """``F_MSY``: maximum sustainable yield as a share of ``B_MSY``."""
    return np.asarray(rate / (1 + shape))
