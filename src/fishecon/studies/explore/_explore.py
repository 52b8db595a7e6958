"""One paper at one position of its controls, as the plain data that a page shows."""

import math
from collections.abc import Mapping
from dataclasses import asdict
from functools import cache
from typing import Any

import numpy as np

from fishecon.studies._config import Studies
from fishecon.studies.explore._adaptive import anchovy, whiting
from fishecon.studies.explore._diagram import Diagram
from fishecon.studies.explore._halibut import halibut
from fishecon.studies.explore._herring import herring
from fishecon.studies.explore._lessons import headline, lessons, warnings
from fishecon.studies.explore._paper import Control, Paper, Printed, Units, Values
from fishecon.studies.explore._tuna import tuna
from fishecon.support._errors import InputError
from fishecon.support._numerics import Array
from fishecon.support._shipped import default_values

PAPERS = {
    "halibut": ("Pacific halibut (Mohring 1973)", halibut),
    "whiting": ("Pacific whiting (Conrad 1990)", whiting),
    "anchovy": ("Northern anchovy (Conrad 1991)", anchovy),
    "herring": ("Norwegian herring (Conrad, Lopez and Bjørndal 1998)", herring),
    "tuna": ("Southern bluefin tuna (McDonald, Sandal and Steinshamn 2001)", tuna),
}
_STATES = {
    "open_access": "Open access",
    "msy": "MSY",
    "mey": "MEY",
    "optimum": "Discounted optimum",
}
_RULE_POINTS = 240


@cache
def paper_of(study: str) -> Paper:
    if study not in PAPERS:
        raise InputError(f"There is no paper on {study!r}. Choose from {', '.join(PAPERS)}.")
    sections = {key: part for key, part in default_values().items() if key in Studies.model_fields}
    return PAPERS[study][1](Studies.model_validate(sections))


def explore(study: str, changes: Mapping[str, Any]) -> dict[str, Any]:
    """``changes`` are to the controls' starts, in their units: the discount rate is in per cent."""
    paper = paper_of(study)
    chosen = _checked(paper.controls, changes)
    case = paper.solve(Values(**{**chosen, "discount_rate": chosen["discount_rate"] / 100}))
    diagram, units = Diagram(case), paper.units
    places, revenue, cost = diagram.curves()
    top = max([case.stock.unfished_biomass, *(path[0] for path in case.paths.values())])
    levels = np.linspace(0, top, _RULE_POINTS)
    held = np.linspace(diagram.lowest, case.stock.unfished_biomass, _RULE_POINTS)
    return {
        "texts": {name: text for name, text in vars(paper).items() if isinstance(text, str)},
        "units": asdict(units),
        "controls": {name: _slider(control) for name, control in paper.controls.items()},
        "headline": headline(diagram, units),
        "warnings": warnings(diagram),
        "lessons": lessons(diagram, units),
        "states": {name: _state(diagram, name, units) for name in _STATES},
        "printed": _printed(case.printed) if case.printed else None,
        "revenue": _line(places, revenue / units.million),
        "cost": _line(places, cost / units.million),
        "growth": _line(held, case.stock.sustainable_yield(held)),
        "rules": [(name, _line(levels, rule(levels))) for name, rule in case.rules.items()],
        "paths": [(name, _line(np.arange(len(path)), path)) for name, path in case.paths.items()],
    }


def _checked(controls: dict[str, Control], changes: Mapping[str, Any]) -> dict[str, float]:
    for name, value in changes.items():
        if name not in controls:
            raise InputError(f"There is no control {name!r}. They are {', '.join(controls)}.")
        control = controls[name]
        is_number = isinstance(value, int | float) and not isinstance(value, bool)
        if not (is_number and control.low <= value <= control.high):
            raise InputError(
                f"{control.label} must be a number from {control.low:,g} to {control.high:,g}."
            )
    return {name: float(changes.get(name, control.start)) for name, control in controls.items()}


def _slider(control: Control) -> dict[str, Any]:
    """A slider counts steps from its first notch, which is placed so that one is the start."""
    below = math.floor((control.start - control.low) / control.step + 1e-9)
    return {**asdict(control), "first_notch": round(control.start - below * control.step, 10)}


def _state(diagram: Diagram, name: str, units: Units) -> dict[str, Any]:
    """A state that no effort reaches has no place on the diagram, and no rent."""
    state = diagram.states[name]
    found: dict[str, Any] = {"name": _STATES[name], **asdict(state)}
    if name == "msy" and not diagram.reaches_msy:
        return {**found, "name": "MSY (never reached)"} | dict.fromkeys(
            ("place", "revenue", "rent")
        )
    profit = diagram.case.profit
    revenue = float(profit.demand.price(state.catch)) * state.catch
    # Zero by definition, where arithmetic would leave a trace or a standing cost.
    is_idle = name != "optimum" and not state.catch
    rent = 0.0 if name == "open_access" or is_idle else profit(state.biomass, state.catch)
    return {
        **found,
        "place": float(diagram.place(state.biomass)),
        "revenue": revenue / units.million,
        "rent": float(rent) / units.million,
    }


def _printed(printed: Printed) -> dict[str, Any]:
    where = "these values" if printed.applies else "the starting values"
    closed = ": no fishery" if not printed.catch else ""
    return {**asdict(printed), "name": f"Printed for {where} ({printed.source}){closed}"}


def _line(across: Array, up: Array) -> list[dict[str, float]]:
    return [{"x": float(x), "y": float(y)} for x, y in zip(across, up, strict=True)]
