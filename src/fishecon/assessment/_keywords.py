"""The options as the library's named arguments.

The dictionaries give a type checker their types, and a test holds them to the options. The
decorator gives ``help`` their names, defaults and meanings, from the options themselves.
"""

import inspect
import re
import textwrap
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, TypedDict, TypeVar, get_args

from fishecon.assessment._options import Choices, Resilience, WorldName

Function = TypeVar("Function", bound=Callable[..., Any])

_IN_PYTHON = {
    r"Repeatable\.": "Or a list.",
    "Repeat it to add several": "A list is added up",
    "NAME=MEDIAN,SD.*": 'Lognormal priors as (median, log sd), such as {"r": (0.3, 0.5)}.',
    "INDEX=COLUMN.*": "For each index, its column of standard errors, or `none`.",
    "INDEX=share": "For each index, the share",
}


class ReadingKeywords(TypedDict, total=False):
    year: str | None
    catch: str | Sequence[str]
    index: str | Sequence[str]
    effort: str | None
    biomass: str | None
    stock: str | None
    fleet: str | None
    ignore: str | Sequence[str]
    fill_gaps: int
    price_column: str | None
    revenue_column: str | Sequence[str]
    cost_column: str | Sequence[str] | None
    deflator: str | None
    index_se: Mapping[str, str]
    timing: Mapping[str, str | float]
    se_scale: Literal["log", "absolute"] | None
    sheet: str | None
    decimal: Literal["point", "comma"] | None
    encoding: str | None
    name: str | None


class EvaluationKeywords(TypedDict, total=False):
    world: WorldName | Sequence[WorldName]
    replicates: int
    evaluation_years: int


class AdviceKeywords(EvaluationKeywords, total=False):
    official: bool | None
    b_msy: float | None
    f_msy: float | None
    msy: float | None
    b_lim: float | None
    b_trigger: float | None
    model: Literal["ensemble", "schaefer", "fox", "pella"] | None
    errors: Literal["observation", "process", "state-space"] | None
    fishing: Literal["reverting", "random-walk", "free"] | None
    autocorrelation: bool
    priors: Mapping[str, tuple[float, float]]
    resilience: Resilience | None
    error_floor: float
    catch_error: float
    creep: float
    heavy_tails: bool
    structural_error: float | None
    seed: int
    fit_only: bool
    price: float | None
    cost: float | None
    cost_per_tonne: float | None
    cost_index: str | None
    demand: Literal["constant", "linear"]
    discount: float
    assumed: bool
    unit: str
    currency: str
    limit: float | None
    quota: float | None
    rule: Literal["hockey-stick", "searched"]
    trigger: float | None
    risk: float | None
    max_catch: float | None
    max_change: float | Literal["none"] | None
    max_fishing: float | None
    last_quota: float | None
    quota_years: int
    advice_year: int | None
    interim_catch: float | None
    implementation_error: float
    kobe_catch: float | Sequence[float]
    length_at_capture: float | None
    length_infinity: float | None
    growth_k: float | None
    horizon: int
    process_error: float | None
    observation_error: float | None
    paths: int
    evaluate: bool
    stock_report: str | Sequence[str]
    chunk_size: int


class Keywords(ReadingKeywords, AdviceKeywords, total=False):
    pass


class _AsBefore:
    def __repr__(self) -> str:
        return "<as before>"


def _explained(name: str) -> str:
    text = f"{name}: {Choices.model_fields[name].description}"
    for as_typed, in_python in _IN_PYTHON.items():
        text = re.sub(as_typed, in_python, text)
    return textwrap.fill(text, 92, initial_indent="    ", subsequent_indent="        ")


def with_named_options(function: Function) -> Function:
    """Spell out ``**options: Unpack[...]``. A method's defaults are its object's own settings."""
    signature = inspect.signature(function)
    *own, options = signature.parameters.values()
    (keywords,), is_method = get_args(options.annotation), own[0].name == "self"
    named = [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=_AsBefore() if is_method else field.default,
            annotation=keywords.__annotations__[name],
        )
        for name, field in Choices.model_fields.items()
        if name in keywords.__annotations__
    ]
    vars(function)["__signature__"] = signature.replace(parameters=[*own, *named])
    del function.__annotations__["options"]
    function.__annotations__ |= {one.name: one.annotation for one in named}
    meanings = "\n".join(_explained(one.name) for one in named)
    function.__doc__ = f"{inspect.cleandoc(function.__doc__ or '')}\n{meanings}"
    return function
