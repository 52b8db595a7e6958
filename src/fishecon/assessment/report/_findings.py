"""One stock's result tables, with the names and units that its sentences use."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from fishecon.assessment._options import USUAL_LIMIT
from fishecon.assessment._stock_data import Rows
from fishecon.assessment.report._labels import OPTION_NAMES, rule_names
from fishecon.support._wording import rounded


@dataclass(frozen=True)
class Findings:
    tables: Mapping[str, Rows]  # of this stock alone
    options: Mapping[str, Any]

    @cached_property
    def summary(self) -> dict[str, dict[str, Any]]:
        return {row["quantity"]: row for row in self.tables["summary"]}

    @cached_property
    def value(self) -> dict[str, float]:
        return {name: row["estimate"] for name, row in self.summary.items()}

    @cached_property
    def _rules(self) -> dict[str, dict[str, Any]]:
        return {row["rule"]: row for row in self.tables["rules"]}

    @property
    def stock(self) -> str:
        return self.tables["verdicts"][0]["stock"]

    @property
    def verdict(self) -> str:
        return self.tables["verdicts"][0]["verdict"]

    def is_official(self, quantity: str) -> bool:
        return quantity in self.summary and self.summary[quantity]["source"] == "official"

    @property
    def has_official(self) -> bool:
        """Whether the fit stands on an official assessment."""
        return "status_year" in self.summary

    @property
    def limit_name(self) -> str:
        if self.options["limit"] is None and "B_over_Blim" in self.value:
            return "the official B_lim"
        return f"{self.options['limit'] or USUAL_LIMIT:g} B_MSY"

    @property
    def unit(self) -> str:
        return "× MSY" if "catch_is_relative" in self.value else self.options["unit"]

    @property
    def advice_name(self) -> str:
        return "our own rule" if "official_quota" in self.value else "the advice"

    def option_name(self, option: str) -> str:
        is_second = option == "recommended" and "official_quota" in self.value
        if option == "official_rule":
            return self.rule_names["ices_hockey_stick"]
        return "Our rule" if is_second else OPTION_NAMES[option]

    @property
    def leading_option(self) -> str:
        return self.option_name("official" if "official_quota" in self.value else "recommended")

    @property
    def rule_names(self) -> dict[str, str]:
        return rule_names(self.value)

    def notes(self, *topics: str) -> list[str]:
        return [row["note"] for row in self.tables["notes"] if row["topic"] in topics]

    def weight(self, amount: float) -> str:
        return f"{rounded(amount)} {self.unit}".strip()

    def money(self, amount: float) -> str:
        return f"{rounded(amount)} {self.options['currency']}".strip()

    @property
    def last_year(self) -> dict[str, Any]:
        """The last row of the trajectory that has a catch."""
        return [row for row in self.tables["trajectory"] if row["catch"] is not None][-1]
