"""The settings of one fishery: the keys under ``fisheries:``, and the options of ``assess``."""

import re
from typing import Annotated, Any, Literal, Self, TypeAlias, get_args

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from fishecon.support._fields import Fraction, NonNegative, Number, Positive, Section, Seed, Whole

PLAIN_PRIORS = (
    *("r", "K", "MSY", "initial_depletion", "exponent", "sigma_process", "sigma_observation"),
    *("q", "usual_fishing", "sigma_fishing"),
)
USUAL_RISK = 0.05
USUAL_LIMIT, USUAL_TRIGGER = 0.3, 1.0  # of B_MSY
NAMED_PRIORS = re.compile(r"q_.+|depletion_\d{1,4}")


def _prior_name(name: str) -> str:
    if name not in PLAIN_PRIORS and not NAMED_PRIORS.fullmatch(name):
        raise ValueError(f"It must be {', '.join(PLAIN_PRIORS)}, q_<index> or depletion_<year>")
    return name


def _listed(value: Any) -> Any:
    return [] if value is None else [value] if isinstance(value, str | int | float) else value


def _none(value: Any) -> Any:
    return None if isinstance(value, str) and value.casefold() == "none" else value


Names: TypeAlias = Annotated[list[str], BeforeValidator(_listed)]
WorldName: TypeAlias = Literal[
    "posterior",
    "age_structured",
    "productivity_drop",
    "autocorrelated",
    "effort_creep",
    "under_reporting",
    "price_shocks",
]
PriorName: TypeAlias = Annotated[str, AfterValidator(_prior_name)]
Resilience: TypeAlias = Literal["high", "medium", "low", "very-low"]
_Spread: TypeAlias = Annotated[NonNegative, Field(le=2)]


def option(default: Any, text: str) -> Any:
    return Field(default=default, description=text)


class Reading(Section):
    """How to read the files. Columns that are not named here are found by their headers."""

    year: str | None = option(None, "The column of years.")
    catch: Names = option([], "The column of catches. Repeat it to add several.")
    index: Names = option([], "A column with an abundance index. Repeatable.")
    effort: str | None = option(None, "The column of effort.")
    biomass: str | None = option(None, "The column of biomass, in the unit of catch.")
    stock: str | None = option(None, "The column that names each row's stock.")
    fleet: str | None = option(None, "The column that names each row's fleet or survey.")
    ignore: Names = option([], "A column to leave out, by its header. Repeatable.")
    fill_gaps: Annotated[Whole, Field(ge=0, le=10)] = option(
        0, "Interpolate up to this many unknown catches in a row."
    )
    price_column: str | None = option(None, "The column of prices.")
    revenue_column: Names = option([], "The column of revenue, which gives the price. Repeatable.")
    cost_column: Names = option([], "The column of costs. Repeat it to add several.")
    deflator: str | None = option(None, "The column of a price index, such as a CPI.")
    index_se: dict[str, str] = option({}, "INDEX=COLUMN of its standard errors, or INDEX=none.")
    timing: dict[str, str] = option({}, "INDEX=share of the year gone at the survey, or a column.")
    se_scale: Literal["log", "absolute"] | None = option(None, "What standard errors are of.")
    sheet: str | None = option(None, "The worksheet to read.")
    decimal: Literal["point", "comma"] | None = option(None, "The decimal mark.")
    encoding: str | None = option(None, "The code page of a text file, such as cp1251.")
    name: str | None = option(
        None, "The stock's name, without a stock column. Default: the file's."
    )


class FitOptions(Section):
    """How to fit."""

    official: bool | None = option(
        None, "Start from the file's official assessment. Default: if it has reference points."
    )
    b_msy: Positive | None = option(None, "The official B_MSY, in the unit of stock size.")
    f_msy: Positive | None = option(None, "The official F_MSY, in the unit of the file's F.")
    msy: Positive | None = option(None, "The official MSY, in the unit of catch.")
    b_lim: Positive | None = option(None, "The official limit, in the unit of stock size.")
    b_trigger: Positive | None = option(None, "The official trigger, such as MSY B_trigger.")
    model: Literal["ensemble", "schaefer", "fox", "pella"] | None = option(
        None,
        "The growth curve. Default: fox; ensemble with free fishing; schaefer for a likelihood "
        "model.",
    )
    errors: Literal["observation", "process", "state-space"] | None = option(
        None, "Default: state-space."
    )
    fishing: Literal["reverting", "random-walk", "free"] | None = option(
        None, "How the fishing rate changes from year to year. Default: reverting."
    )
    autocorrelation: bool = option(False, "Let the shocks follow an AR(1).")
    priors: dict[PriorName, tuple[Positive, Positive]] = option(
        {}, "NAME=MEDIAN,SD of a lognormal prior, such as r=0.3,0.5 or depletion_1995=0.3,0.2."
    )
    resilience: Resilience | None = option(None, "Sets the prior on r.")
    error_floor: _Spread = option(0.0, "A log standard error that every observation has at least.")
    catch_error: Annotated[NonNegative, Field(le=1)] = option(
        0.0, "The log standard deviation of catch."
    )
    creep: Annotated[Number, Field(ge=-0.1, le=0.2)] = option(
        0.0, "The yearly gain in a CPUE's catchability, such as 0.02."
    )
    heavy_tails: bool = option(False, "Let the observations have outliers.")
    structural_error: _Spread | None = option(
        None,
        "The log standard deviation of the model's own error in status. Default: as on real "
        "stocks.",
    )
    seed: Seed = option(1, "For every random draw.")


class Options(FitOptions):
    """How to fit, and how to advise."""

    fit_only: bool = option(False, "Stop after the fit and its verdict.")
    price: Positive | None = option(None, "Per unit of catch.")
    cost: NonNegative | None = option(
        None, "Per unit of effort; per unit of catch if there is only biomass."
    )
    cost_per_tonne: NonNegative | None = option(None, "Today's cost per unit of catch.")
    cost_index: str | None = option(None, "The CPUE index that defines effort.")
    demand: Literal["constant", "linear"] = option("constant", "linear needs a price column.")
    discount: Annotated[Number, Field(ge=0, lt=1)] = option(0.05, "Rate per year.")
    assumed: bool = option(False, "Mark the price and cost as assumed.")
    unit: str = option("", "The unit of catch, for the report.")
    currency: str = option("", "The unit of money, for the report.")
    limit: Annotated[Positive, Field(le=1)] | None = option(
        None, "The limit, as a share of B_MSY. Default: the official B_lim, or else 0.3."
    )
    quota: NonNegative | None = option(None, "The official advice or agreed quota, to be valued.")
    rule: Literal["hockey-stick", "searched"] = option("hockey-stick", "What gives the advice.")
    trigger: Annotated[NonNegative, Field(le=3)] | None = option(
        None,
        "The share of B_MSY below which the fishing rate is reduced. Default: the official "
        "trigger, or else 1.",
    )
    risk: Fraction | None = option(
        None,
        "Lower the fishing rate until the worst year's chance of being below the limit is at most "
        "this. Without it, a chance above 0.05 is only reported.",
    )
    max_catch: Positive | None = option(None, "The most that the quota may be.")
    max_change: Annotated[Annotated[Positive, Field(le=1)] | None, BeforeValidator(_none)] = option(
        0.2, "The most that a quota may change, as a share, or `none`."
    )
    max_fishing: Annotated[Positive, Field(le=5)] | None = option(
        None, "The rule's fishing rate, as a share of F_MSY. Default: 0.6."
    )
    last_quota: NonNegative | None = option(None, "The quota in force. Default: the last catch.")
    quota_years: Annotated[Whole, Field(ge=1, le=5)] = option(1, "Years for which a quota stands.")
    advice_year: Whole | None = option(
        None,
        "The quota's first year. Default: the one after the last catch, or after an "
        "official assessment.",
    )
    interim_catch: NonNegative | None = option(
        None, "The yearly catch until then. Default: at the last fishing rate."
    )
    implementation_error: Annotated[NonNegative, Field(le=1)] = option(
        0.1, "The log standard deviation of catch about its quota."
    )
    kobe_catch: Annotated[list[NonNegative], BeforeValidator(_listed), Field(max_length=50)] = (
        option([], "A catch for the Kobe matrix. Repeatable.")
    )
    length_at_capture: Positive | None = option(None, "Lc, for ICES's rules that use mean length.")
    length_infinity: Positive | None = option(
        None, "Von Bertalanffy's largest length, in the same unit."
    )
    growth_k: Positive | None = option(None, "Von Bertalanffy's k, per year.")
    horizon: Annotated[Whole, Field(ge=5, le=200)] = option(50, "Years to project.")
    process_error: _Spread | None = option(None, "In projections. Default: the fit's, or 0.1.")
    observation_error: _Spread | None = option(None, "In projections. Default: the fit's, or 0.2.")
    paths: Annotated[Whole, Field(ge=500, le=50_000)] = option(2000, "Paths in the search.")
    evaluate: bool = option(False, "Also test the rule in other worlds, refitting as it goes.")
    world: Annotated[list[WorldName], BeforeValidator(_listed)] = option(
        [], "A world to evaluate in. Repeatable. Default: all."
    )
    replicates: Annotated[Whole, Field(ge=2, le=5000)] = option(100, "Of each world.")
    evaluation_years: Annotated[Whole, Field(ge=3, le=100)] = option(20, "In each replicate.")

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if self.cost is not None and self.cost_per_tonne is not None:
            raise ValueError("give cost or cost_per_tonne, not both")
        points = self.b_msy, self.f_msy, self.msy, self.b_lim, self.b_trigger
        if self.official is False and any(points):
            raise ValueError("give official reference points or --no-official, not both")
        lengths = self.length_at_capture, self.length_infinity, self.growth_k
        if any(lengths) and not (all(lengths) and (lengths[0] or 0) < (lengths[1] or 0)):
            raise ValueError(
                "give growth_k, length_infinity and a smaller length_at_capture, or none"
            )
        if self.evaluate and self.fit_only:
            raise ValueError("give evaluate or fit_only, not both")
        return self

    @property
    def allowed_risk(self) -> float:
        return self.risk or USUAL_RISK

    @property
    def worlds(self) -> list[str]:
        return [name for name in get_args(WorldName) if name in self.world or not self.world]


class Choices(Options, Reading):
    """Every setting but the files."""

    stock_report: Names = option([], "A stock to report on in full, or `all`. Repeatable.")
    chunk_size: Annotated[Whole, Field(ge=1)] = option(35, "Stocks in each job.")


class Settings(Choices):
    """An entry under ``fisheries:``."""

    file: Annotated[Names, Field(min_length=1, max_length=20)]
