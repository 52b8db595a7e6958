"""The growth curve that an official assessment lacks. Its constants are chosen on 39 ICES stocks.

``benchmarks/official.py`` scores them with each stock left out in turn.
"""

from dataclasses import dataclass

import numpy as np

from fishecon.assessment.fitting._priors import EXPONENT
from fishecon.models._growth import PellaTomlinson
from fishecon.models._surplus import peak_share
from fishecon.support._numerics import Array

RESPONSE = 0.5  # the fall in log biomass for each F_MSY of lasting fishing
PEAK_ERROR = 0.4  # the standard deviation of log B_MSY
HARVEST_ERROR = 0.14  # that of the log catch which F_MSY takes from a tonne

_MOST_PRESSURE = 5.0
_MOST_TAKEN = 0.75  # of the pool, in any recent year
YEARS = 25  # that set the curve's shape and its shocks
_EXPONENTS = np.geomspace(0.5, 4, 12)
_RATES = np.geomspace(0.02, 0.6, 25)
_USUAL_RATE = 0.2, 0.7  # the median and log standard deviation of F_MSY, where it is not given
_MOST_RHO, _LEAST_SIGMA = 0.8, 0.05


def lasting_pressure(size: Array, pressure: Array, rate: float) -> float:
    """The F / F_MSY that would have held the stock level: its mean, plus the stock's growth."""
    growth = np.log(size[-1] / size[0]) / ((len(size) - 1) * rate)
    return float(np.clip(np.nanmean(pressure) + growth, 0, _MOST_PRESSURE))


def peak_size(size: Array, pressure: Array, rate: float, response: float = RESPONSE) -> float:
    """``B_MSY = mean(B) exp(0.5 (f - 1))``, where ``f`` is the lasting pressure."""
    return float(size.mean() * np.exp(response * (lasting_pressure(size, pressure, rate) - 1)))


def pool_rate(rate: float, taken: Array) -> float:
    """F_MSY as a share of the pool. ``taken`` is each year's catch over its catch at F_MSY."""
    return float(min(rate / (1 + rate), _MOST_TAKEN / max(taken[-5:].max(), 1e-9)))


def log_shocks(pool: Array, catch: Array, peak: Array, rate: Array, exponent: Array) -> Array:
    """Years down: how far the next pool plus the catch lay from what the curve gives."""
    curve = PellaTomlinson(rate * exponent, peak / peak_share(exponent - 1), exponent - 1)
    column = (-1, *[1] * np.broadcast(peak, rate, exponent).ndim)
    now, after = pool[:-1].reshape(column), (pool[1:] + catch).reshape(column)
    return np.log(after / np.maximum(now + curve(now), 0.1 * now))[-YEARS:]


def _autoregression(shocks: Array) -> tuple[Array, Array]:
    """The correlation from year to year, and the log likelihood at its best variance."""
    before, after = shocks[:-1], shocks[1:]
    rho = np.clip((before * after).sum(0) / ((before**2).sum(0) + 1e-12), 0, _MOST_RHO)
    variance = np.mean((after - rho * before) ** 2, axis=0) + 1e-6
    return rho, -len(after) / 2 * np.log(variance)


def estimated_rate(size: Array, pressure: Array, catch: Array, harvest: float) -> float:
    """F_MSY for a table of ratios alone, from how fast the stock answers its catches."""
    scores = []
    for rate in _RATES:
        pool = size * harvest * (1 + rate) / rate
        peak, share = peak_size(pool, pressure, rate), rate / (1 + rate)
        shocks = log_shocks(pool, catch, np.array(peak), np.array(share), np.array(EXPONENT[0]))
        # A shock is of the pool plus the catch, and the data are the pool alone.
        jacobian = np.log(pool[1:] / (pool[1:] + catch))[-len(shocks) + 1 :].sum()
        scores.append(_autoregression(shocks)[1] + jacobian)
    prior = -0.5 * (np.log(_RATES / _USUAL_RATE[0]) / _USUAL_RATE[1]) ** 2
    weights = np.exp((posterior := np.array(scores) + prior) - posterior.max())
    return float(np.exp(np.average(np.log(_RATES), weights=weights)))


@dataclass(frozen=True)
class Dynamics:
    """For each draw: its curve's exponent, and its shocks' spread and autocorrelation."""

    exponent: Array
    sigma: Array
    rho: Array

    @classmethod
    def of(
        cls, pool: Array, catch: Array, peak: Array, rate: Array, rng: np.random.Generator
    ) -> "Dynamics":
        """Given each draw's B_MSY and F_MSY, which the history is not allowed to move."""
        shocks = log_shocks(pool, catch, peak, rate, _EXPONENTS[:, None])
        rho, likelihood = _autoregression(shocks)
        prior = -0.5 * (np.log(_EXPONENTS / EXPONENT[0]) / EXPONENT[1]) ** 2
        chosen = np.argmax(likelihood + prior[:, None] + rng.gumbel(size=rho.shape), axis=0)
        own, years = (chosen, np.arange(len(peak))), len(shocks) - 1
        fresh = np.mean((shocks[1:] - rho * shocks[:-1]) ** 2, axis=0)[own]
        variance = fresh * years / rng.chisquare(years - 1, len(peak)) / (1 - rho[own] ** 2)
        return cls(_EXPONENTS[chosen], np.maximum(np.sqrt(variance), _LEAST_SIGMA), rho[own])
