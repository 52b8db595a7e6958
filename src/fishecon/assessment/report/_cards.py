"""The short view of a result that a terminal or a notebook shows."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape

from fishecon.assessment._stock_data import Rows
from fishecon.support._messages import printable
from fishecon.support._wording import figure

HEADLINES = (
    *("MSY", "B_over_BMSY", "F_over_FMSY", "B_MEY", "advised_catch", "B_over_Btrigger"),
    *("B_over_Blim", "official_quota", "quota_revenue", "quota_profit"),
)
_MOST_LINES = 25


def span(lower: float, upper: float) -> str:
    """A quota at its cap has no spread, which must not pass for certainty."""
    return f"{figure(lower)} to {figure(upper)}" * (figure(lower) != figure(upper))


@dataclass(frozen=True)
class Card:
    title: str
    lead: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    notes: Sequence[str]

    def _shown(self) -> tuple[list[Sequence[str]], list[str]]:
        left = max(len(self.rows) - _MOST_LINES, 0) + max(len(self.notes) - _MOST_LINES, 0)
        notes = [*self.notes[:_MOST_LINES], *[f"{left} more lines are not shown."] * bool(left)]
        return [self.header, *self.rows[:_MOST_LINES]] * bool(self.rows), notes

    def text(self) -> str:
        rows, notes = self._shown()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        table = ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        return "\n".join(
            printable(line) for line in (self.title, self.lead, *table, *notes) if line
        )

    def html(self) -> str:
        def tag(name: str, text: str) -> str:
            return f'<{name} style="text-align: left">{escape(text)}</{name}>' * bool(
                text or name == "td"
            )

        rows, notes = self._shown()
        lines = ("".join(tag("td" if n else "th", c) for c in row) for n, row in enumerate(rows))
        table = "".join(f"<tr>{line}</tr>" for line in lines)
        items = "".join(tag("li", note) for note in notes)
        # Without these classes, a notebook would typeset the text between two dollar signs.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore">'
            f"{tag('h4', self.title)}{tag('p', self.lead)}"
            f"<table>{table}</table><ul>{items}</ul></div>"
        )


def card_of(kind: str, stocks: Sequence[Mapping[str, Rows]]) -> Card:
    verdicts = [tables["verdicts"][0] for tables in stocks]
    if len(stocks) > 1:
        counts = Counter(row["verdict"] for row in verdicts).most_common()
        lead = ", ".join(f"{count} {name}" for name, count in counts)
        rows = [(row["stock"], row["verdict"]) for row in verdicts]
        return Card(f"{kind}: {len(stocks)} stocks", lead, ("stock", "verdict"), rows, [])
    (tables,), (only,) = stocks, verdicts
    is_usable = only["verdict"] != "rejected"
    width = 4 if any(row["source"] == "official" for row in tables.get("summary", ())) else 3
    estimates = [
        (row["quantity"], figure(row["estimate"]), span(row["lower"], row["upper"]), row["source"])[
            :width
        ]
        for row in tables.get("summary", ())
        if is_usable and row["quantity"] in HEADLINES
    ]
    left_out = ("method", "uncertainty", *["category 3"] * is_usable)
    notes = [row["note"] for row in tables.get("notes", ()) if row["topic"] not in left_out]
    return Card(
        f"{kind}: {only['stock']}",
        f"Verdict: {only['verdict']}. {only['reason']}",
        ("quantity", "estimate", "95% interval", "source")[:width],
        estimates,
        ["A rejected fit gives no quota."] * (not is_usable) + notes,
    )
