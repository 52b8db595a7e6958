"""Anchovy's two losses at the paper's example market, under its growth fit and under ours."""

import numpy as np
import pandas as pd

from fishecon.models._rules import Rule, tabulated
from fishecon.studies._config import Anchovy, AnchovyPublished
from fishecon.studies._rule_loss import Comparison
from fishecon.studies._tables import Tables
from fishecon.studies._uncertainty import resting_biomass
from fishecon.studies.anchovy._model import AnchovyFishery
from fishecon.studies.anchovy._uncertainty import Worlds
from fishecon.studies.synthesis._losses import WIDER, Values, losses_table
from fishecon.support._numerics import Array

_SETTLED = 200  # years, after which the last profit is taken to last


def value_of(fishery: AnchovyFishery, rule: Rule, start: float, largest: float) -> Array:
    """For each draw of the parameters. A stock above the ``largest`` grows as that does."""
    biomass, value = np.full(np.shape(fishery.calibration.scale), start), np.array(0.0)
    discount = 1 / (1 + fishery.discount_rate)
    for year in range(_SETTLED):
        catch = np.clip(rule(biomass), 0, fishery.cost.most_catch(biomass))
        weight = discount**year / (1 if year < _SETTLED - 1 else 1 - discount)
        value = value + weight * fishery.profit(biomass, catch)
        biomass = fishery.stock.step(np.minimum(biomass, largest), catch)
    return value


def own_optima(fishery: AnchovyFishery, start: float, largest: float) -> Array:
    """The better of each draw's own feedback rule and the fastest way to its equilibrium.

    A dynamic programme for every draw would take minutes. A test shows how little it adds.
    """
    stock, drawn = fishery.stock, fishery.calibration
    unfished = np.asarray(drawn.scale ** (1 / (1 - drawn.exponent)))
    rest = np.minimum(resting_biomass(stock, fishery.rule, unfished, len(unfished)), largest)

    def fastest(biomass: Array) -> Array:
        return (stock.step(np.minimum(biomass, largest), 0.0) - rest) / fishery.biological_discount

    return np.maximum(
        *(value_of(fishery, rule, start, largest) for rule in (fishery.rule, fastest))
    )


def _values(worlds: Worlds, settings: Anchovy, largest: float) -> Values:
    drawn = {name: own[worlds.usable] for name, own in worlds.drawn.items()}
    believed, every = (
        AnchovyFishery(parameters, settings.biological_discount, settings.base)
        for parameters in (worlds.best, AnchovyPublished.model_construct(None, **drawn))
    )
    start, policy = worlds.start, Comparison(believed, settings.rule_trial, [worlds.start]).policy
    return Values(
        float(policy.value(start)),
        float(policy.value_of(believed.rule, start)),
        own_optima(every, start, largest),
        value_of(every, tabulated(policy.catch, policy.nodes), start, largest),
    )


def losses(tables: Tables, settings: Anchovy) -> pd.DataFrame:
    """Without a bound, a few draws that grow to billions of tonnes would decide the mean."""
    largest = float(tables["stock"].biomass.max())
    paper, ours = (Worlds(tables, settings, name) for name in ("estimated", "corrected"))
    cases = {
        "estimated": (paper, largest),
        WIDER: (paper, 3 * largest),
        "growth without a bound": (paper, np.inf),
        "our corrected growth fit": (ours, largest),
    }
    return losses_table({name: _values(own, settings, most) for name, (own, most) in cases.items()})
