"""Herring's two losses, in discounted catch.

Catch is linear in next year's stock, so the optimum brings the stock to a target as fast as it can
(Clark 1976). A draw's own target is the best of a grid, which also serves one with no capacity.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from fishecon.models._rules import LinearRule
from fishecon.output._csv import where
from fishecon.studies._config import Herring
from fishecon.studies._tables import Tables
from fishecon.studies.herring._robust import Recruitment
from fishecon.studies.synthesis._losses import WIDER, Values, losses_table
from fishecon.support._numerics import Array, Real

_DRAWS = 4000
_SETTLED = 150  # years, after which the last catch is taken to last


def recruits(fit: Recruitment, rate: Real, crowding: Real, parents: Real) -> Array:
    """Held level past the largest stock recorded, where some draws would grow without end."""
    parents = np.minimum(parents, fit.history.max())
    return np.maximum(parents * (rate - crowding * parents), 0.0)


def catch_value(
    fit: Recruitment, rate: Real, crowding: Real, rule: Callable[[Array, Array], Array]
) -> Array:
    """Of a ``rule`` that sees this year's stock, and the parents of next year's recruits."""
    settings, value = fit.settings, np.array(0.0)
    survival, discount = 1 - settings.mortality, 1 / (1 + settings.discount_rate)
    stocks = list(fit.history[-settings.delay - 1 :])
    for year in range(_SETTLED):
        catch = np.clip(rule(stocks[-1], stocks[0]), 0, stocks[-1])
        value = value + catch * discount**year / (1 if year < _SETTLED - 1 else 1 - discount)
        stocks = [
            *stocks[1:],
            survival * (stocks[-1] - catch) + recruits(fit, rate, crowding, stocks[0]),
        ]
    return value


def towards(
    fit: Recruitment, rate: Real, crowding: Real, target: Real
) -> Callable[[Array, Array], Array]:
    """The catch that leaves ``target`` next year, if recruitment is as these parameters say."""
    survival = 1 - fit.settings.mortality
    return lambda stock, parents: (
        stock + (recruits(fit, rate, crowding, parents) - target) / survival
    )


def best_target(fit: Recruitment, rate: Array, crowding: Array) -> Array:
    """Equation (10) in full: a stock is worth its discounted recruits, less the cost of waiting."""
    settings, stocks = fit.settings, np.linspace(0, fit.history.max(), 1000)[:, None]
    hurdle = (settings.discount_rate + settings.mortality) * (
        1 + settings.discount_rate
    ) ** settings.delay
    return stocks[np.argmax(recruits(fit, rate, crowding, stocks) - hurdle * stocks, axis=0), 0]


def _values(fit: Recruitment, rule: pd.Series) -> Values:
    rate, crowding = fit.draw(np.random.default_rng(fit.settings.uncertainty.seed), _DRAWS)
    estimates = fit.estimates[0], fit.estimates[1]
    believed = towards(fit, *estimates, rule.target_biomass)
    knowing = towards(fit, rate, crowding, best_target(fit, rate, crowding))
    linear = LinearRule(rule.safe_minimum, rule.beta)
    return Values(
        float(catch_value(fit, *estimates, believed)),
        float(catch_value(fit, *estimates, lambda stock, _: linear(stock))),
        catch_value(fit, rate, crowding, knowing),
        catch_value(fit, rate, crowding, believed),
    )


def losses(tables: Tables, settings: Herring) -> pd.DataFrame:
    fit = Recruitment.fitted(tables["stock"], settings)
    wider = replace(fit, history=np.append(3 * fit.history.max(), fit.history))
    rule = where(tables["rule"], calibration="estimated").iloc[0]
    return losses_table({"estimated": _values(fit, rule), WIDER: _values(wider, rule)})
