"""The herring paper's claims."""

from collections.abc import Iterator

import numpy as np

from fishecon.models._rules import LinearRule
from fishecon.output._csv import where
from fishecon.studies._claims import CLEAR_GAP, Claim, claims_table, verdict
from fishecon.studies._config import Herring
from fishecon.studies._tables import Tables
from fishecon.studies.herring._model import FORMS, herring_stock
from fishecon.support._numerics import find_roots

# The paper's words, as numbers.
_LOW_BIOMASS, _HIGH_RISK = 2000, 0.9


def _of_the_fit(tables: Tables) -> Iterator[Claim]:
    fits = tables["fits"].set_index("model").loc[list(FORMS)]
    spread = np.ptp(fits.log_likelihood.drop("plausible_logistic"))
    plausible = fits.log_likelihood["logistic"] - fits.log_likelihood["plausible_logistic"]
    yield (
        "The data can hardly tell the recruitment functions apart, or r from K",
        verdict(spread < CLEAR_GAP, plausible < -np.log(0.05)),
        f"The three forms' log-likelihoods lie within {spread:.1f}, and the authors' preferred "
        f"logistic is {plausible:.1f} below the fitted one. A gap under {CLEAR_GAP} is no clear "
        "evidence.",
    )
    predictions = tables["predictions"]
    errors = predictions.plausible_logistic - predictions.observed
    is_low = predictions.observed < _LOW_BIOMASS
    claim = f"The model predicts best below a biomass of {_LOW_BIOMASS:,} (endnote 2)"
    if is_low.nunique() < 2:
        yield claim, verdict(), "The series lies wholly on one side of that level."
        return
    absolute = (errors**2).groupby(is_low).mean() ** 0.5
    relative = (errors / predictions.observed).abs().groupby(is_low).median()
    yield (
        claim,
        verdict(absolute[True] < absolute[False], relative[True] < relative[False]),
        f"The root mean square error is {absolute[True]:,.0f} below it and {absolute[False]:,.0f} "
        f"above. The median relative error is {relative[True]:.0%} and {relative[False]:.0%}.",
    )


def _of_the_rule(tables: Tables, settings: Herring) -> Iterator[Claim]:
    row = where(tables["rule"], calibration="published").iloc[0]
    last = where(tables["paths"], calibration="published", scenario="neither").biomass.iloc[-1]
    yield (
        "Without noise, the rule guides an overfished stock to the optimum",
        verdict(abs(last / row.target_biomass - 1) < 0.01),
        f"The path ends at {last:,.0f}, against a target of {row.target_biomass:,.0f}.",
    )
    stock = herring_stock("logistic", (row.r, row.K), settings)
    rule = LinearRule(row.safe_minimum, row.beta)
    starts = np.geomspace(row.target_biomass, 100 * row.K, 2000)
    survivors = stock.expected(starts, rule(starts), 0.0)
    falls = find_roots(lambda x: stock.expected(x, rule(x), x) - row.safe_minimum, starts)
    yield (
        "From a large stock, the first catch can drive it below the minimum (endnote 1)",
        verdict(survivors.min() < row.safe_minimum),
        f"Escapement is {1 - row.beta:.3g} X + {-row.alpha:,.0f}, so at least "
        f"{survivors.min():,.0f} survives from any stock above the target. "
        + (
            f"A fall needs a start above {falls[0]:,.0f}, where K is {row.K:,.0f}." if falls else ""
        ),
    )


def _of_noise(tables: Tables) -> Iterator[Claim]:
    variation = where(tables["statistics"], calibration="published", statistic="catch_cv")
    by_scenario = variation.set_index("scenario")["median"]
    yield (
        "Observation error more than doubles the variation of catch",
        verdict(by_scenario["observation"] > 2 * by_scenario["recruitment"]),
        f"Over our paths, its median is {by_scenario['observation']:.0f}% of the mean, against "
        f"{by_scenario['recruitment']:.0f}% with random recruitment alone.",
    )
    risk = where(tables["risk"], scenario="both").set_index("calibration").probability
    yield (
        f"With both kinds of noise, the chance of a breach exceeds {_HIGH_RISK:.0%}",
        verdict(risk["published"] > _HIGH_RISK),
        f"It is {risk['published']:.1%} with the authors' r and K. With the estimates, and a "
        f"rule through their optimum, it is {risk['estimated']:.1%}.",
    )


def judge_claims(tables: Tables, settings: Herring) -> Tables:
    groups = _of_the_fit(tables), _of_the_rule(tables, settings), _of_noise(tables)
    return {"claims": claims_table(*groups)}
