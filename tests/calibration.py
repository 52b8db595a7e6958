"""Simulation-based calibration (Talts et al. 2018), for the tests and for a longer benchmark."""

import numpy as np

from fishecon.assessment.fitting._model import ProductionModel, Series
from fishecon.assessment.fitting._parameters import CAPACITY, RATE, SERIES, SIGMA
from fishecon.assessment.fitting.posterior._sampler import Particles, sample_chains, sample_roughly
from fishecon.assessment.fitting.posterior._sampler_inputs import cold_start, target_of

QUANTITIES = ("r", "K", "process error", "q", "observation error", "first biomass", "last biomass")
CATCH = np.interp(np.arange(20), [0, 8, 12, 19], [0.2, 1, 0.4, 0.5])
PRIORS = {
    "r": (0.3, 0.5),
    "K": (10, 0.5),
    "initial_depletion": (0.8, 0.2),
    "sigma_process": (0.08, 0.5),
    "sigma_observation": (0.15, 0.5),
}


def _stock(rng, model):
    """The truth and a log index, from the priors. Like the fit, they are given survival."""
    while True:
        rate, capacity, start, sigma, noise = (
            rng.lognormal(np.log(m), s) for m, s in PRIORS.values()
        )
        log_q, rho = (
            -np.log(capacity) - rng.normal(np.log(0.5), 2.5),
            model.autocorrelation * rng.normal(0.4, 0.4),
        )
        if abs(rho) >= 0.95:
            continue
        biomass, shock = [start * capacity], rng.normal(0, sigma)
        for catch in CATCH * rng.lognormal(0, model.catch_error, len(CATCH)):
            grown = max(biomass[-1], 0) * max(1 + rate * (1 - biomass[-1] / capacity), 0.1)
            biomass.append(grown * np.exp(shock - sigma**2 / 2) - catch)
            shock = rho * shock + rng.normal(0, sigma * np.sqrt(1 - rho**2))
        if min(biomass) > 0:
            errors = rng.standard_t(4, 20) if model.heavy_tails else rng.standard_normal(20)
            truth = [
                *np.log([rate, capacity, sigma]),
                log_q,
                *np.log([noise, biomass[0], biomass[-1]]),
            ]
            return truth, log_q + np.log(biomass[:-1]) + noise * errors


def ranks(count, chains=False, **options):
    """The share of each posterior below the truth, which is uniform if the sampler is right."""
    rng, zeros, found = np.random.default_rng(4), np.zeros(21), []
    blank = Series("index", np.append(np.ones(20), np.nan), zeros, zeros)
    model = ProductionModel(CATCH, (blank,), priors=PRIORS, **options)
    for _ in range(count):
        truth, log_index = _stock(rng, model)
        # The model would rescale the index by its own mean, which makes q's prior depend on it.
        target = target_of(model)._replace(log_value=log_index)
        reference, guess = cold_start(model, target)
        level = log_index.mean()
        reference.means[0, target.free == SERIES] += level
        guess[-1, :: target.stride] += level
        particles = Particles(target, reference, guess, rng)
        sample = (
            sample_chains(particles, lambda s: s.hidden[:, -1], 250, 400)
            if chains
            else sample_roughly(particles, 200)
        )
        draws = np.hstack(
            [
                sample.theta[:, [RATE, CAPACITY, SIGMA, SERIES, SERIES + 1]],
                sample.hidden[:, [0, -1]],
            ]
        )
        found.append(np.mean(draws < truth, axis=0))
    return np.array(found)
