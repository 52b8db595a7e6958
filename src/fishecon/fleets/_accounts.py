"""A fleet's accounts, and the indicators of the EU's Annual Economic Report (STECF 20-06)."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from fishecon.fleets._options import FleetOptions
from fishecon.fleets.reading._records import Record
from fishecon.support._numerics import Array

COSTS = ("labour", "energy", "repair", "other_variable", "other_fixed", "depreciation")
INDICATORS = (
    *("revenue", "gva", "gross_profit", "net_profit", "break_even_revenue", "cr_over_ber"),
    *("rofta", "wages", "jobs", "wage_per_job", "vessels"),
)


def ratio(top: Array, bottom: Array) -> Array:
    """Not a number where there is nothing to divide by."""
    return top / np.where(bottom == 0, np.nan, bottom)


@dataclass(frozen=True)
class Accounts:
    """Yearly totals, with fleets along the last axis. What is unknown is not a number."""

    landings_value: Array
    other_income: Array
    labour: Array
    energy: Array
    repair: Array
    other_variable: Array
    other_fixed: Array
    depreciation: Array
    opportunity_cost: Array  # the real interest rate times capital
    capital_value: Array
    vessels: Array
    jobs: Array
    labour_is_fixed: bool

    @classmethod
    def of(cls, rows: Sequence[Record], options: FleetOptions) -> "Accounts":
        names = [*(field.name for field in fields(cls)), "fte", "crew"]
        own = {name: np.array([row.values.get(name, np.nan) for row in rows]) for name in names}
        fte, crew = own.pop("fte"), own.pop("crew")
        own["jobs"] = crew if np.isnan(fte).all() else fte
        own["other_income"] = np.nan_to_num(own["other_income"])
        if options.interest:
            own["opportunity_cost"] = options.interest * own["capital_value"]
        elif options.interest == 0 or np.isnan(own["opportunity_cost"]).all():
            own["opportunity_cost"] = np.zeros(len(rows))
        del own["labour_is_fixed"]
        return cls(**own, labour_is_fixed=options.labour == "fixed")

    @property
    def items(self) -> dict[str, Array]:
        return {f.name: getattr(self, f.name) for f in fields(self) if f.name != "labour_is_fixed"}

    @cached_property
    def revenue(self) -> Array:
        return self.landings_value + self.other_income

    @cached_property
    def running_cost(self) -> Array:
        """What follows the days at sea."""
        return self.energy + self.repair + self.other_variable

    @cached_property
    def gva(self) -> Array:
        return self.revenue - self.running_cost - self.other_fixed

    @cached_property
    def gross_profit(self) -> Array:
        return self.gva - self.labour

    @cached_property
    def net_profit(self) -> Array:
        return self.gross_profit - self.depreciation - self.opportunity_cost

    @property
    def crew_share(self) -> Array:
        """Of revenue."""
        paid = np.zeros_like(self.labour) if self.labour_is_fixed else self.labour
        return paid / np.where(self.revenue == 0, np.inf, self.revenue)

    @cached_property
    def cr_over_ber(self) -> Array:
        """``R / BER``, where ``BER = fixed costs / (1 - variable costs / R)``."""
        fixed = self.other_fixed + self.depreciation + self.opportunity_cost
        fixed = fixed + self.labour if self.labour_is_fixed else fixed
        return (self.net_profit + fixed) / fixed

    def indicators(self) -> dict[str, Array]:
        return {
            "revenue": self.revenue,
            "gva": self.gva,
            "gross_profit": self.gross_profit,
            "net_profit": self.net_profit,
            "break_even_revenue": ratio(self.revenue, self.cr_over_ber),
            "cr_over_ber": np.where(np.isinf(self.cr_over_ber), np.nan, self.cr_over_ber),
            "rofta": ratio(self.gross_profit - self.depreciation, self.capital_value),
            "wages": self.labour,
            "jobs": self.jobs,
            "wage_per_job": ratio(self.labour, self.jobs),
            "vessels": self.vessels,
        }

    def break_even(self) -> dict[str, Array]:
        """The shares that bring net profit to zero. A lower catch takes fewer days."""
        kept = self.landings_value * (1 - self.crew_share)
        margins = {
            "price_fall": kept,
            "catch_fall": kept - self.running_cost,
            "fuel_rise": self.energy,
        }
        return {name: self.net_profit / np.where(x > 0, x, np.nan) for name, x in margins.items()}
