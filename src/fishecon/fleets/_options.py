"""The settings of a set of fleets: the keys under ``fleets:``, and the command's options."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fishecon.assessment._options import Names, option
from fishecon.support._fields import NonNegative, Number, Positive, Section, Seed, Whole

# Those of a stock's results that its fleets need.
STOCK_FILES = (
    *("verdicts.csv", "summary.csv", "trajectory.csv", "draws.csv", "rules.csv"),
    *("catch_options.csv", "settings.yaml"),
)
_Change = Annotated[Number, Field(ge=-1, le=5)]
_Spread = Annotated[NonNegative, Field(le=1)]


class FleetOptions(Section):
    interest: Annotated[Number, Field(ge=-0.2, lt=1)] | None = option(
        None, "The real rate on capital. Default: the file's opportunity cost, or else 0."
    )
    labour: Literal["variable", "fixed"] = option(
        "variable", "A share of revenue, or a fixed cost."
    )
    fuel_change: _Change = option(0.0, "In the price of fuel, as a share, such as 0.3.")
    price_change: _Change = option(0.0, "In the price of all fish, as a share, such as -0.1.")
    other_species: Literal["effort", "fixed"] = option("effort", "What their revenue follows.")
    capacity: Annotated[Number, Field(ge=1, le=100)] = option(
        2.0, "The most effort, as a multiple of today's, where the accounts give no capacity."
    )
    effort_elasticity: Annotated[Number, Field(ge=0.1, le=2)] | None = option(
        None, "Of catch. Default: estimated, or else 1."
    )
    stock_elasticity: Annotated[NonNegative, Field(le=2)] | None = option(
        None, "Of catch. Default: estimated, or else 1."
    )
    price_flexibility: Annotated[NonNegative, Field(lt=1)] | None = option(
        None, "The fall in log price for a rise in log landings. Default: estimated, or else 0."
    )
    price_sd: _Spread | None = option(
        None, "Of the yearly change in log fish prices. Default: the accounts', or else 0.1."
    )
    fuel_sd: _Spread | None = option(
        None, "Of the yearly change in log fuel prices. Default: the accounts', or else 0.2."
    )
    entry: Literal["break-even", "profit"] = option("break-even", "What draws vessels in.")
    entry_speed: Annotated[Positive, Field(le=2)] = option(0.1, "Of entry and exit.")
    discount: Annotated[Number, Field(ge=0, lt=1)] = option(0.05, "Rate per year.")
    years: Annotated[Whole, Field(ge=1, le=50)] = option(10, "To project, with stocks.")
    draws: Annotated[Whole, Field(ge=100, le=10_000)] = option(1000, "Of prices and biomass.")
    seed: Seed = option(1, "For every random draw.")
    currency: str = option("", "The unit of money, for the report. Default: the files'.")
    decimal: Literal["point", "comma"] | None = option(None, "The decimal mark.")
    encoding: str | None = option(None, "The code page of a text file, such as cp1251.")


class FleetSettings(FleetOptions):
    """An entry under ``fleets:``."""

    accounts: str
    landings: str | None = option(None, "The catch and price of each fleet and stock.")
    quotas: str | None = option(None, "The quota of each stock.")
    stocks: Names = option([], "A folder that `assess` wrote. Repeatable.")
    deflator: str | None = option(None, "A file with a price index by year, such as a CPI.")

    @model_validator(mode="after")
    def _have_landings(self) -> Self:
        if (self.quotas or self.stocks) and not self.landings:
            raise ValueError("quotas and stocks need landings, which say who catches each stock")
        return self

    @property
    def files(self) -> dict[str, str]:
        names = ("accounts", "landings", "quotas", "deflator")
        return {name: file for name in names if (file := getattr(self, name))}

    @property
    def tables(self) -> list[str]:
        """Each file that is added answers more."""
        return [
            *("fleet_indicators", "break_even", "fleet_options", "notes", "columns"),
            *("stock_options", "elasticities") * bool(self.landings),
            *("chokes", "effort_limits") * bool(self.quotas or self.stocks),
            *("rebuilding", "vessels") * bool(self.stocks),
        ]
