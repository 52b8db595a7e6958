"""Reproducible fisheries bioeconomics.

The names in ``__all__`` are the public API. Every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fishecon.assessment._fishery import Fishery, read_fishery
    from fishecon.assessment._fit_and_advice import Evaluation, FisheryAdvice, Fit, fit
    from fishecon.fleets._assess_fleets import FleetAssessment, assess_fleets
    from fishecon.models._dynamics import Stock
    from fishecon.models._economics import (
        Cost,
        Demand,
        ExponentialCost,
        Profit,
        SchaeferCost,
        StockCost,
    )
    from fishecon.models._growth import (
        Depensatory,
        Gompertz,
        Growth,
        Logistic,
        PellaTomlinson,
        Power,
    )
    from fishecon.models._noise import Lognormal
    from fishecon.models._rules import LinearRule
    from fishecon.optimisation._dynamic_programme import Policy, solve_policy
    from fishecon.optimisation._equilibrium import (
        SteadyState,
        approximate_catch,
        optimal_steady_state,
        optimal_yield,
    )
    from fishecon.optimisation._hjb import FeedbackPolicy, solve_hjb
    from fishecon.simulation._paths import Paths, present_value, simulate
    from fishecon.studies._advise import Advice, advise
    from fishecon.support._errors import ConvergenceError, InputError, WorkflowError
    from fishecon.workflow._assess import Assessment, assess
    from fishecon.workflow._reproduce import reproduce

# Names load on first use, because every job of the workflow pays for this file.
_MODULES = {
    "support._errors": ("ConvergenceError", "InputError", "WorkflowError"),
    "assessment._fishery": ("Fishery", "read_fishery"),
    "assessment._fit_and_advice": ("Evaluation", "FisheryAdvice", "Fit", "fit"),
    "fleets._assess_fleets": ("FleetAssessment", "assess_fleets"),
    "models._economics": (
        "Cost",
        "Demand",
        "ExponentialCost",
        "Profit",
        "SchaeferCost",
        "StockCost",
    ),
    "models._growth": ("Depensatory", "Gompertz", "Growth", "Logistic", "PellaTomlinson", "Power"),
    "models._noise": ("Lognormal",),
    "models._rules": ("LinearRule",),
    "models._dynamics": ("Stock",),
    "optimisation._dynamic_programme": ("Policy", "solve_policy"),
    "optimisation._equilibrium": (
        "SteadyState",
        "approximate_catch",
        "optimal_steady_state",
        "optimal_yield",
    ),
    "optimisation._hjb": ("FeedbackPolicy", "solve_hjb"),
    "simulation._paths": ("Paths", "present_value", "simulate"),
    "studies._advise": ("Advice", "advise"),
    "workflow._assess": ("Assessment", "assess"),
    "workflow._reproduce": ("reproduce",),
}
__all__ = [
    "Advice",
    "Assessment",
    "ConvergenceError",
    "Cost",
    "Demand",
    "Depensatory",
    "Evaluation",
    "ExponentialCost",
    "FeedbackPolicy",
    "Fishery",
    "FisheryAdvice",
    "Fit",
    "FleetAssessment",
    "Gompertz",
    "Growth",
    "InputError",
    "LinearRule",
    "Logistic",
    "Lognormal",
    "Paths",
    "PellaTomlinson",
    "Policy",
    "Power",
    "Profit",
    "SchaeferCost",
    "SteadyState",
    "Stock",
    "StockCost",
    "WorkflowError",
    "advise",
    "approximate_catch",
    "assess",
    "assess_fleets",
    "fit",
    "optimal_steady_state",
    "optimal_yield",
    "present_value",
    "read_fishery",
    "reproduce",
    "simulate",
    "solve_hjb",
    "solve_policy",
]


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version("fishecon")
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"fishecon.{module}"), name)
    raise AttributeError(f"module 'fishecon' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
