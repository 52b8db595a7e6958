"""The types of value that settings share."""

from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field


def _not_a_switch(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("It must be a number, not yes or no")
    return value


Number = Annotated[float, BeforeValidator(_not_a_switch), Field(allow_inf_nan=False)]
Whole = Annotated[int, BeforeValidator(_not_a_switch)]
Positive = Annotated[Number, Field(gt=0)]
NonNegative = Annotated[Number, Field(ge=0)]
Fraction = Annotated[Number, Field(gt=0, lt=1)]
DiscountRate = Annotated[Number, Field(ge=0.001, le=1)]
Seed = Annotated[Whole, Field(ge=0)]
Years = Annotated[Whole, Field(ge=2, le=1000)]
Positives = Annotated[list[Positive], Field(min_length=1)]
DiscountRates = Annotated[list[DiscountRate], Field(min_length=1)]


class Section(BaseModel):
    """A part of the config, which refuses keys that it does not know."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, coerce_numbers_to_str=True, defer_build=True
    )
