"""R-hat and effective sample size, as Vehtari et al. (2021) define them.

ArviZ has both, and the tests compare with it, but its import takes longer than a fit.
"""

import numpy as np
from scipy.special import ndtri

from fishecon.support._numerics import Array


def _normal_scores(chains: Array) -> Array:
    _, places, counts = np.unique(chains, return_inverse=True, return_counts=True)
    ranks = np.cumsum(counts) - (counts - 1) / 2
    return ndtri((ranks - 0.375) / (chains.size + 0.25))[places].reshape(chains.shape)


def _variances(chains: Array) -> tuple[float, float]:
    """Within chains, and overall."""
    within, length = chains.var(axis=1, ddof=1).mean(), chains.shape[1]
    return within, within * (length - 1) / length + chains.mean(axis=1).var(ddof=1)


def convergence(chains: Array) -> tuple[float, float]:
    """Rank-normalised split R-hat, and the bulk's effective size. Each row is a chain."""
    half = chains.shape[1] // 2
    halves = np.vstack([chains[:, :half], chains[:, -half:]])
    bulk, folded = _normal_scores(halves), _normal_scores(np.abs(halves - np.median(halves)))
    (within, overall), (folded_within, folded_overall) = _variances(bulk), _variances(folded)
    if not min(within, folded_within) > 1e-12:
        return np.inf, 1.0
    power = np.abs(np.fft.rfft(bulk - bulk.mean(axis=1, keepdims=True), 2 * half)) ** 2
    covariance = np.fft.irfft(power.mean(axis=0))[:half] / half
    correlation = np.append(1, 1 - (within - covariance[1:]) / overall)
    pairs = correlation[: half // 2 * 2].reshape(-1, 2).sum(axis=1)
    time = 2 * np.minimum.accumulate(np.maximum(pairs, 0)).sum() - 1  # Geyer's monotone sequence
    r_hat = np.sqrt(max(overall / within, folded_overall / folded_within))
    return float(r_hat), float(bulk.size / max(time, 1 / np.log10(bulk.size)))
