"""One paper's advice at a given biomass, without running the workflow."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from fishecon.models._dynamics import Stock
from fishecon.models._growth import Logistic
from fishecon.models._rules import LinearRule
from fishecon.optimisation._dynamic_programme import solve_policy
from fishecon.optimisation._equilibrium import optimal_steady_state, optimal_yield
from fishecon.studies import _advice_inputs as inputs
from fishecon.studies._config import (
    AnchovyPublished,
    Market,
    Studies,
    TunaParameters,
    WhitingParameters,
)
from fishecon.studies.anchovy._model import AnchovyFishery
from fishecon.studies.tuna._model import TunaFishery
from fishecon.studies.whiting._model import WhitingFishery
from fishecon.support._errors import InputError
from fishecon.support._numerics import require_non_negative
from fishecon.support._shipped import default_values
from fishecon.support._validation import validate

_DOUBTFUL, _ABSURD = (0.005, 5), 100  # multiples of the unfished biomass, to catch wrong units


@dataclass(frozen=True)
class Equilibrium:
    """Where the stock settles under the rule. ``effort`` is ``None`` if the model has none."""

    biomass: float
    catch: float
    effort: float | None = None


@dataclass(frozen=True)
class Advice:
    """The ``catch`` and ``effort`` of a paper's rule, and the exact optimum where it differs."""

    biomass: float
    catch: float
    equilibrium: Equilibrium
    effort: float | None = None
    optimal_catch: float | None = None
    notes: tuple[str, ...] = ()
    parameters: dict[str, Any] = field(default_factory=dict)


def _unit_notes(biomass: float, unfished: float, study: str) -> tuple[str, ...]:
    ratio, unit = biomass / unfished, inputs.UNITS[study][0]
    doubt = (
        f"A biomass of {biomass:,.10g} is {ratio:.3g} times the unfished stock of "
        f"{unfished:,.0f}. Check that it is in {unit}."
    )
    if ratio > _ABSURD:
        raise InputError(doubt)
    return () if _DOUBTFUL[0] < ratio < _DOUBTFUL[1] else (doubt,)


def _adaptive(fishery: WhitingFishery | AnchovyFishery, biomass: float, study: str) -> Advice:
    problem = fishery.stock, fishery.profit, fishery.discount_rate
    unfished = fishery.stock.unfished_biomass
    notes = _unit_notes(biomass, unfished, study)
    rest, catch = optimal_steady_state(*problem), float(fishery.rule(biomass))
    optimum = solve_policy(*problem, upper=1.5 * max(unfished, biomass))
    return Advice(
        biomass,
        catch,
        Equilibrium(rest.biomass, rest.catch, float(fishery.cost.effort(rest.biomass, rest.catch))),
        effort=float(fishery.cost.effort(biomass, catch)),
        optimal_catch=float(optimum.catch(biomass)),
        notes=notes,
    )


def _whiting(biomass: float, given: inputs.WhitingInputs, _: Studies) -> Advice:
    return _adaptive(WhitingFishery(WhitingParameters(**given.model_dump())), biomass, "whiting")


def _anchovy(biomass: float, given: inputs.AnchovyInputs, config: Studies) -> Advice:
    growth = given.model_dump(include={"scale", "exponent", "catchability"})
    market = Market(price=given.price, cost=given.cost, discount_rate=given.discount_rate)
    calibration = AnchovyPublished(**growth, variance=0)
    fishery = AnchovyFishery(calibration, given.biological_discount, market)
    advice = _adaptive(fishery, biomass, "anchovy")
    if given.exponent != config.anchovy.published.exponent:
        return advice
    note = "The paper's growth estimates come from a misaligned lag. The report corrects them."
    return replace(advice, notes=(*advice.notes, note))


def _herring(biomass: float, given: inputs.HerringInputs, config: Studies) -> Advice:
    growth = Logistic(given.growth_rate, given.capacity)
    stock = Stock.from_mortality(growth, given.mortality, given.delay)
    notes = _unit_notes(biomass, stock.unfished_biomass, "herring")
    best = optimal_yield(stock, given.discount_rate)
    target = Equilibrium(best.biomass, best.catch)
    paper = {**inputs.default_inputs(config)["herring"], "safe_minimum": given.safe_minimum}
    if given.model_dump() == paper:
        target = Equilibrium(config.herring.target.biomass, config.herring.target.catch)
        exact = f"{best.biomass:,.0f} and {best.catch:,.0f}"
        notes += (f"The equilibrium is the paper's rounding of the optimum, which is {exact}.",)
    rule = LinearRule.through(given.safe_minimum, target.biomass, target.catch)
    return Advice(biomass, min(float(rule(biomass)), biomass), target, notes=notes)


def _tuna(biomass: float, given: inputs.TunaInputs, config: Studies) -> Advice:
    notes = _unit_notes(biomass, given.capacity, "tuna")
    if given.critical_biomass >= given.capacity:
        raise InputError("critical_biomass must be below capacity.")
    growth = {"r": given.growth_rate, "K": given.capacity, "k": given.critical_biomass}
    parameters = TunaParameters(**growth, a=given.price, b=given.price_slope, d=given.cost_scale)
    cost = given.cost or ("avoidable" if given.volatility else "standing")
    width = max(config.tuna.grid.width, 2 * biomass / given.capacity)
    grid = config.tuna.grid.model_copy(update={"width": width})
    case = TunaFishery(parameters, grid, cost, given.discount_rate, given.volatility)
    policy = case.policy
    rest = Equilibrium(policy.steady_state, max(float(case.growth(policy.steady_state)), 0.0))
    opens = policy.zero_profit_biomass
    where = f"below {opens:,.0f} t" if opens < policy.nodes[-1] else "at any biomass"
    notes += (f"With {cost} cost, the rule closes the fishery {where}.",)
    if biomass <= given.critical_biomass:
        notes += ("The stock is at or below its critical biomass, and is not expected to recover.",)
    return Advice(biomass, float(case.paper_rule(np.array(biomass))), rest, notes=notes)


_ADVISERS: dict[str, Callable[[float, Any, Studies], Advice]] = {
    "whiting": _whiting,
    "anchovy": _anchovy,
    "herring": _herring,
    "tuna": _tuna,
}


def advise(study: str, biomass: float, **parameters: float | str) -> Advice:
    """What the ``"whiting"``, ``"anchovy"``, ``"herring"`` or ``"tuna"`` paper's rule advises.

    ``biomass`` is in tonnes, or thousand tonnes for herring. ``parameters`` replace those of the
    paper's base case, and are named like the options of ``fishecon advise``.
    """
    if study not in _ADVISERS:
        raise InputError(f"There is no advice for {study!r}. Choose from {', '.join(_ADVISERS)}.")
    require_non_negative(biomass=biomass)
    config = Studies.model_validate(
        {k: v for k, v in default_values().items() if k in Studies.model_fields}
    )
    values = {**inputs.default_inputs(config)[study], **parameters}
    given = validate(inputs.INPUTS[study], values, {f"advise {study}": values})
    advice = _ADVISERS[study](float(biomass), given, config)
    return replace(advice, parameters=given.model_dump())
