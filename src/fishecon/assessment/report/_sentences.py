"""One stock's results in plain words, which the PDF and the page share."""

from collections.abc import Iterator
from typing import Any

from fishecon.assessment._options import USUAL_RISK
from fishecon.assessment.report import _official_sentences as official
from fishecon.assessment.report._findings import Findings
from fishecon.assessment.report._labels import WORLD_NAMES
from fishecon.support._wording import chance, rounded

_MEANINGS = {
    "accepted": "The fit passed every check that could be run.",
    "caution": "Have an assessor review this before you act on it.",
    "rejected": "No quota is given, because the data and this model cannot support one.",
}
_HEALTH = {  # by whether the stock is overfished, and whether it is being fished too hard
    (False, False): ("green", "The stock is not overfished, and there is no overfishing."),
    (True, False): ("yellow", "The stock is overfished, but there is no overfishing."),
    (False, True): ("orange", "The stock is not overfished, but there is overfishing."),
    (True, True): ("red", "The stock is overfished, and there is overfishing."),
}
# The kinds of failed check, the weightiest first. Each kind makes one caveat.
_KINDS = (
    *(
        "R-hat",
        "effective",
        "contrast",
        "over K",
        "your priors",
        "reliance on usual",
        "prior",
        "width",
        "Mohn",
    ),
    *("process error", "residual"),
)
_VAGUE = 20  # the span of the status interval, beyond which the verdict warns of it
_ALWAYS = (
    "The model treats the stock as one pool of biomass, and its productivity as steady.",
    "The risk holds only if the rule is followed every year, and all catch is reported.",
)


class Words(Findings):
    def all(self) -> dict[str, Any]:
        (verdict,) = self.tables["verdicts"]
        found = {
            **verdict,
            "meaning": self._trust(),
            "options": self._options(),
            "has_official": self.has_official,
        }
        if "advised_catch" not in self.value:
            return found
        caveats = self._caveats()
        return found | {
            "headline": self._headline(),
            "sentence": self._lead(),
            "health": official.official_health(self) or self._health(),
            "why_title": "Our own rule" if "official_quota" in self.value else "Why this quota",
            "leading_option": self.leading_option,
            "rebuilding": official.rebuilding(self),
            "why": self.notes("reason"),
            "caveats": caveats[:3],
            "more_caveats": caveats[3:],
            "options_note": self._options_note(),
            "details": {
                "The rule in the long run": " ".join(self._rule()),
                "Status": self._status(),
                "Risk": self._risk(),
                "Money": " ".join([*self._money(), *self.notes("economics")]),
            },
        }

    @property
    def year(self) -> int:
        return int(self.tables["catch_options"][0]["year"])

    def _headline(self) -> str:
        last = self.year + self.options["quota_years"] - 1
        years = f"each year from {self.year} to {last}" if last > self.year else self.year
        if (quota := self.value.get("official_quota")) is not None:
            return f"Official quota for {self.year}: {quota:,.10g} {self.unit}".strip()
        return f"Advised catch for {years}: {self.weight(self.value['advised_catch'])}"

    @property
    def allowed_risk(self) -> float:
        return self.options["risk"] or USUAL_RISK

    @property
    def change(self) -> float | None:
        return self.tables["catch_options"][0]["change"]

    def _lead(self) -> str:
        if "official_quota" in self.value:
            return official.quota_lead(self)
        return (
            self._sentence() + f" This is our rule's catch. {official.MISSES}" * self.has_official
        )

    def _sentence(self) -> str:
        before, name = self.options["last_quota"], "the last quota"
        if before is None:
            before, name = self.last_year["catch"], f"the catch in {self.last_year['year']}"
        if (change := self.change) is None or abs(change) < 0.005 or change == -1:
            return f"{name.capitalize()} was {self.weight(before)}."
        side = "above" if change > 0 else "below"
        return f"That is {abs(change):.0%} {side} {name} ({self.weight(before)})."

    def _health(self) -> dict[str, str]:
        value = self.value
        colour, title = _HEALTH[value["B_over_BMSY"] < 1, value["F_over_FMSY"] > 1]
        return {
            "colour": colour,
            "title": f"Best estimate: {title[0].lower()}{title[1:]}",
            "text": "The chance that the stock is below the size that "
            f"gives the largest lasting catch (B_MSY) is {chance(value['P_overfished'])}. The "
            f"chance that fishing in {self.last_year['year']} was above the rate that gives it "
            f"(F_MSY) is {chance(value['P_overfishing'])}.",
        }

    def _trust(self) -> str:
        status = self.summary.get("B_over_BMSY")
        if self.verdict == "rejected" or not status or status["upper"] < _VAGUE * status["lower"]:
            return _MEANINGS[self.verdict]
        return (
            f"{_MEANINGS[self.verdict]} The data barely show the stock's size: its interval spans "
            f"a factor of {status['upper'] / status['lower']:.0f}."
        )

    def _evaluation(self) -> Iterator[str]:
        """The world in which the rule did worst, if it did badly."""
        rows = [row for row in self.tables.get("evaluation", ()) if row["rule"] == "recommended"]
        if rows and (worst := max(rows, key=lambda row: row["risk"]))["risk"] > self.allowed_risk:
            count = sum(row["risk"] > self.allowed_risk for row in rows)
            yield (
                f"When the rule was tested with yearly refits, its risk was above "
                f"{100 * self.allowed_risk:g}% in {count} of {len(rows)} worlds. The worst was "
                f"“{WORLD_NAMES[worst['world']]}”, with {worst['risk']:.0%}."
            )

    def _faults(self) -> list[str]:
        """One for each kind of failed check."""
        found: dict[int, str] = {}
        for n, row in enumerate(self.tables["diagnostics"], len(_KINDS)):
            if row["result"] == "caution":
                rank = next((i for i, kind in enumerate(_KINDS) if kind in row["check"]), n)
                found.setdefault(rank, row["reason"])
        return [found[rank] for rank in sorted(found)]

    def _caveats(self) -> list[str]:
        """The gravest first: what bends the advice itself, then what is wrong with the fit."""
        advice, faults = (
            [*self._evaluation(), *self.notes("doubt")[:1], *self.notes("caveat")],
            self._faults(),
        )
        status = self.summary["B_over_BMSY"]
        doubt = (
            f"The stock could be anywhere from {status['lower']:.0%} to {status['upper']:.0%} of "
            "B_MSY (95% interval)."
        )
        if "B_over_BMSY_model_only" not in self.value and not self.has_official:
            doubt += " That range and every risk take the model to be true, and may be too small."
            faults.insert(0, doubt)
        else:
            faults.append(doubt)
        return [
            *advice[:2],
            *faults[:1],
            *advice[2:],
            *self.notes("doubt")[1:],
            *faults[1:],
            *_ALWAYS,
        ]

    def _options(self) -> dict[str, Any]:
        """The table of options, from the smallest catch up, under two rows of headings."""
        rows = sorted(self.tables["catch_options"], key=lambda row: row["catch"])
        if self.has_official and "advised_catch" in self.value:  # ICES's rules for other stocks
            rows = [row for row in rows if not row["option"].startswith("ices_")]
        ratio, money = "{:.2f}".format, "present_value" in self.value
        first: dict[str, tuple[str, Any]] = {"catch": ("Catch", rounded)}
        held: dict[str, tuple[str, Any]] = {}
        if "advised_catch" in self.value:
            first |= {
                "change": ("Change", lambda share: f"{share:+.0%}".replace("-", "−")),
                "F_over_FMSY": ("F / F_MSY", ratio),
                "B_over_BMSY": ("B / B_MSY", ratio),
                "risk": ("Risk", chance),
            }
            first |= {"profit": ("Profit", rounded)} if money else {}
            if "consumer_surplus" in self.value:
                first["consumer_surplus"] = "Buyers’ surplus", rounded
            held = {"risk_tenth_year": (f"Held: risk in {self.year + 10}", chance)}
            held |= {"profit_ten_years": ("Held: 10 years’ profit", rounded)} if money else {}
        columns = first | held
        return {
            "header": ["Option", *(title for title, _ in columns.values())],
            "rows": [
                [
                    self.option_name(row["option"]),
                    *("" if row[n] is None else show(row[n]) for n, (_, show) in columns.items()),
                ]
                for row in rows
            ],
        }

    @property
    def cost_understood(self) -> str:
        if "cost_per_tonne" not in self.value:
            return ""
        return (
            f"Catching costs {self.money(self.value['cost_per_tonne'])} per "
            f"{self.unit or 'unit of catch'}, or {self.value['cost_share']:,.0%} of "
            "last year's revenue."
        )

    def _options_note(self) -> str:
        options, money = self.options, "present_value" in self.value
        own = self.summary.get("B_over_BMSY_model_only", self.summary["B_over_BMSY"])
        sentences = {
            f"Ratios are medians. Risk is the chance of being below the limit, "
            f"{self.limit_name}; it and B / B_MSY are for the start of {self.year + 1}. "
            f"The last {'two columns hold' if money else 'column holds'} that catch for ten years"
            f"{', and discount the profit' * money}.": True,
            f"Catch is in {options['unit']}.": options["unit"],
            f"Profits are the fleet's means{', in ' * bool(options['currency'])}"
            f"{options['currency']}.": money,
            self.cost_understood: money,
            "The price and cost are ASSUMED.": money and options["assumed"],
            "ICES would not use its category 2 rule on so uncertain a fit.": own["upper"]
            > 10 * own["lower"]
            and not self.has_official,
            "Every figure is ours, except any official quota.": self.has_official,
        }
        return " ".join(
            [*(text for text, due in sentences.items() if due), *self.notes("calendar")]
        )

    def _worth(self, name: str) -> str:
        """What the advice gives up in a comparison."""
        if (cost := self.summary[name])["lower"] <= 0:
            return "has no clear cost"
        if "present_value" in self.value:
            whom = " the fleet and consumers" * ("consumer_surplus" in self.value)
            return f"costs{whom} {self.money(cost['estimate'])} in present value"
        return f"costs {self.weight(cost['estimate'])} a year in mean catch"

    def _rule(self) -> Iterator[str]:
        rule = self._rules["recommended"]
        if not rule["slope"]:
            yield "The fishery closes. Assess it again when the stock or the market has changed."
            return
        yield (
            f"Over {self.options['horizon']} years, the mean catch is "
            f"{self.weight(rule['mean_catch'])}, and the quota changes by "
            f"{rule['mean_change']:.0%} a year."
        )
        if "cost_of_steadiness" in self.summary:
            yield f"Keeping the quota steady {self._worth('cost_of_steadiness')}."
        if "cost_of_simplicity" in self.summary:
            yield (
                f"Using so simple a rule {self._worth('cost_of_simplicity')}, against the best "
                "linear rule that a search finds for this stock, allowing it as much risk."
            )

    def _status(self) -> str:
        status, msy, value = self.summary["B_over_BMSY"], self.summary["MSY"], self.value
        return (
            f"The stock is estimated at {status['estimate']:.0%} of the size that gives the "
            f"largest lasting catch, or MSY (95% interval {status['lower']:.0%} to "
            f"{status['upper']:.0%}). The "
            f"chance that it is below that size is {chance(value['P_overfished'])}. MSY is "
            f"{self.weight(msy['estimate'])} a year ({rounded(msy['lower'])} to "
            f"{rounded(msy['upper'])}). The last year's fishing pressure was "
            f"{value['F_over_FMSY']:.0%} of the level that gives it, and the chance that it was "
            f"above that level is {chance(value['P_overfishing'])}."
        ) + " The table of estimates marks which of these are official." * self.has_official

    def _risk(self) -> str:
        options, value = self.options, self.value
        return (
            f"The limit is {self.limit_name}. Under {self.advice_name}, the chance of "
            f"being below it is {chance(value['risk_worst_year'])} in the worst year, and "
            f"{chance(value['risk_any_time'])} at "
            f"some time in {options['horizon']} years. Keeping to recent catches would make the "
            f"worst year's chance {chance(self._rules['current_catch']['risk_worst_year'])}."
        )

    def _money(self) -> Iterator[str]:
        if "present_value" not in (value := self.value):
            return
        if self._rules["recommended"]["slope"]:
            yield (
                f"At a discount rate of {100 * self.options['discount']:g}%, the fleet's mean "
                f"profit under {self.advice_name} is worth {self.money(value['present_value'])}."
            )
            if "consumer_surplus" in value:
                yield f"Consumers' surplus adds {self.money(value['consumer_surplus'])}."
            if value.get("value_given_up", 0) > 0:
                yield (
                    "The economic optimum, which heeds neither risk nor steadiness, is worth "
                    f"{self.money(value['value_given_up'])} more."
                )
        yield (
            f"The best lasting rent is {self.money(value['rent_MEY'])} a year"
            + ", with consumers' surplus" * ("consumer_surplus" in value)
            + "; holding the stock "
            f"at today's size would lose {self.money(value['rent_lost'])} of that."
        )
        yield from official.rents(self)
        gain = self.summary["value_of_halving_error"]
        worth = f"be worth {self.money(gain['estimate'])}"
        yield (
            f"Halving the {'assessment' if self.has_official else 'survey'}'s error would "
            f"{worth if gain['lower'] > 0 else 'bring no clear gain'}."
        )
