"""The parameters that ``advise`` takes for each study. Their defaults come from the config."""

from typing import Annotated, Any, Literal

from pydantic import Field

from fishecon.studies._config import Studies
from fishecon.support._fields import (
    DiscountRate,
    Fraction,
    NonNegative,
    Number,
    Positive,
    Section,
    Whole,
)


class _Inputs(Section):
    discount_rate: DiscountRate = Field(description="Per year, such as 0.04.")


class WhitingInputs(_Inputs):
    catchability: Positive = Field(description="Per vessel.")
    cost: Positive = Field(description="Dollars per vessel per year.")
    mortality: Fraction = Field(description="Share of the stock per year.")
    price: Positive = Field(description="Dollars per tonne.")
    recruitment: Positive = Field(description="Mean, in tonnes per year.")


class AnchovyInputs(_Inputs):
    scale: Annotated[Number, Field(gt=1)] = Field(description="a, in growth a X^b.")
    exponent: Fraction = Field(description="b, in growth a X^b.")
    catchability: Positive = Field(description="Per hour fished.")
    biological_discount: Annotated[Positive, Field(le=1)] = Field(
        description="Tonnes of next year's biomass lost per tonne caught."
    )
    price: Positive = Field(description="Dollars per tonne.")
    cost: Positive = Field(description="Dollars per hour fished.")


class HerringInputs(_Inputs):
    growth_rate: Positive = Field(description="r, in logistic recruitment.")
    capacity: Positive = Field(description="K, in thousand tonnes.")
    mortality: Fraction = Field(description="Share of the stock per year.")
    delay: Annotated[Whole, Field(ge=0, le=20)] = Field(description="Of recruitment, in years.")
    safe_minimum: Positive = Field(description="Thousand tonnes.")


class TunaInputs(_Inputs):
    growth_rate: Positive = Field(description="r, per year.")
    capacity: Positive = Field(description="K, in tonnes.")
    critical_biomass: NonNegative = Field(description="k, in tonnes.")
    price: Positive = Field(description="a, in price a - b h.")
    price_slope: Positive = Field(description="b, in price a - b h.")
    cost_scale: Positive = Field(description="d, in cost d / x.")
    volatility: Annotated[NonNegative, Field(le=1)] = Field(description="Share of the biomass.")
    cost: Literal["standing", "avoidable"] | None = Field(
        description="standing or avoidable. Default: standing, or avoidable with volatility."
    )


INPUTS: dict[str, type[Section]] = {
    "whiting": WhitingInputs,
    "anchovy": AnchovyInputs,
    "herring": HerringInputs,
    "tuna": TunaInputs,
}
# study -> the units of weight and of effort
UNITS = {
    "whiting": ("t", "vessels"),
    "anchovy": ("t", "hours"),
    "herring": ("thousand t", ""),
    "tuna": ("t", ""),
}


def default_inputs(config: Studies) -> dict[str, dict[str, Any]]:
    anchovy, herring, tuna = config.anchovy, config.herring, config.tuna.parameters
    return {
        "whiting": config.whiting.parameters.model_dump(),
        "anchovy": {
            **anchovy.published.model_dump(exclude={"variance"}),
            **anchovy.base.model_dump(),
            "biological_discount": anchovy.biological_discount,
        },
        "herring": {
            "growth_rate": herring.published.plausible_logistic.r,
            "capacity": herring.published.plausible_logistic.K,
            **herring.model_dump(include={"mortality", "delay", "discount_rate", "safe_minimum"}),
        },
        "tuna": {
            "growth_rate": tuna.r,
            "capacity": tuna.K,
            "critical_biomass": tuna.k,
            "price": tuna.a,
            "price_slope": tuna.b,
            "cost_scale": tuna.d,
            "discount_rate": config.tuna.base_discount_rate,
            "volatility": 0.0,
            "cost": None,
        },
    }
