"""Simulation-based calibration (Talts et al. 2018), for the tests and for a longer benchmark."""

from unittest import mock

import numpy as np

from fishecon.assessment.fitting._model import ProductionModel, Series
from fishecon.assessment.fitting._parameters import SIGMA_FISHING
from fishecon.assessment.fitting.posterior import _sampler_inputs
from fishecon.assessment.fitting.posterior._pooling import rough_posterior, sample_posterior

YEARS = 20
CATCH = np.interp(np.arange(YEARS), [0, 8, 12, 19], [0.2, 1, 0.4, 0.5])
PRIORS = {
    "r": (0.3, 0.5),
    "K": (10, 0.5),
    "initial_depletion": (0.8, 0.2),
    "sigma_process": (0.08, 0.5),
    "sigma_observation": (0.15, 0.5),
    "usual_fishing": (1.0, 0.3),
    "sigma_fishing": (0.15, 0.4),
}
CATCHABILITY = (2.0, 1.0)
CASES = {
    "free": {},
    "reverting": {"fishing": "reverting"},
    "every error": {
        "fishing": "random-walk",
        "autocorrelation": True,
        "catch_error": 0.2,
        "heavy_tails": True,
    },
    "many indices": {"fishing": "reverting", "indices": 7},
}


def _history(rng, truth, fishing="free", autocorrelation=False, catch_error=0.0, **_):
    """Biomass and reported catch, or nothing if the stock dies out."""
    rate, capacity, sigma = truth["r"], truth["K"], truth["sigma_process"]
    if abs(rho := autocorrelation * rng.normal(0.4, 0.4)) >= 0.95:
        return None
    biomass, shock, reported, gap = (
        [truth["initial_depletion"] * capacity],
        rng.normal(0, sigma),
        [],
        0,
    )
    usual = truth["usual_fishing"] * rate / 2
    for year, misreport in enumerate(rng.lognormal(0, catch_error, YEARS)):
        now, catch = biomass[-1], CATCH[year] * misreport
        if year and fishing != "free":
            pull = 0.1 * gap / np.sqrt(1 + gap**2) * (fishing == "reverting")
            catch = now * usual * np.exp(gap - pull + truth["sigma_fishing"] * rng.standard_t(4))
        gap = np.log(catch / now / usual)
        grown = now * max(1 + rate * (1 - now / capacity), 0.1)
        biomass.append(grown * np.exp(shock - sigma**2 / 2) - catch)
        reported.append(catch / misreport)
        shock = rho * shock + rng.normal(0, sigma * np.sqrt(1 - rho**2))
        if biomass[-1] <= 0:
            return None
    return np.array(biomass), np.array(reported)


def _stock(rng, indices=1, **options):
    """The truth and its model, from the priors. Like the fit, they are given survival."""
    while True:
        truth = {name: rng.lognormal(np.log(m), s) for name, (m, s) in PRIORS.items()}
        history = _history(rng, truth, **options)
        if history and history[1][0] >= 0.1 * history[1].max():  # a fishery past its first years
            break
    (biomass, catch), zeros, series = history, np.zeros(YEARS + 1), []
    for i in range(indices):
        truth["q"], truth["sigma_observation"] = (
            rng.lognormal(np.log(m), s) for m, s in (CATCHABILITY, PRIORS["sigma_observation"])
        )
        errors = rng.standard_t(4, YEARS) if options.get("heavy_tails") else rng.normal(size=YEARS)
        index = truth["q"] * biomass[:-1] * np.exp(truth["sigma_observation"] * errors)
        series.append(Series(str(i), np.append(index, np.nan), zeros, zeros))
    priors = PRIORS | {f"q_{one.name}": CATCHABILITY for one in series}
    model = ProductionModel(catch, tuple(series), priors=priors, **options)
    return truth | {"first biomass": biomass[0], "last biomass": biomass[-1]}, model.with_fishing(
        model.fishing
    )


@mock.patch.object(_sampler_inputs, "MOST_MOVED", 5)  # so that seven indices take Gibbs steps
def ranks(count, chains=False, **options):
    """The share of each posterior below the truth, which is uniform if the sampler is right."""
    rng, found = np.random.default_rng(4), []
    for seed in range(count):
        truth, model = _stock(rng, **options)
        with np.errstate(all="ignore"):
            draws = sample_posterior(model, seed).draws if chains else rough_posterior(model, seed)
        last = len(model.series) - 1
        drawn = {
            "r": draws.growth.rate,
            "K": draws.growth.capacity,
            "sigma_process": draws.process_sigma,
            "q": draws.catchability(last),
            "sigma_observation": draws.observation_sigma(last),
            "first biomass": draws.biomass[0],
            "last biomass": draws.biomass[-1],
        }
        if model.fishing != "free":
            drawn["sigma_fishing"] = np.exp(draws.theta[SIGMA_FISHING])
        found.append({name: np.mean(values < truth[name]) for name, values in drawn.items()})
    return found
