"""Decide which columns give the price, the cost and the price index."""

import re

from fishecon.assessment.reading._catch import is_sum
from fishecon.assessment.reading._header_roles import COST_PARTS, GEARS, is_total
from fishecon.tables._header_words import all_words, words
from fishecon.tables._table import Column, listed

MONEY_OPTIONS = {
    "price": "--price-column",
    "revenue": "--revenue-column",
    "cost": "--cost-column",
    "deflator": "--deflator",
}
_OF_LANDINGS = {"landings", "landing", "landed", "catch", "vessel", "fishing"}


def base_year(column: Column) -> int | None:
    """Of a column in constant prices, such as `price_2005usd`, or 0 if it does not say which."""
    if year := re.search(r"(?<!\d)(19|20)\d\d(?!\d)", column.header):
        return int(year[0])
    return 0 if all_words(column.header) & {"real", "constant", "deflated"} else None


def _of_fleets(columns: list[Column]) -> bool:
    return all(c.table.group for c in columns) and len({c.table for c in columns}) > 1


def _narrowed(kind: str, found: list[Column], has_deflator: bool) -> list[Column]:
    """Of several columns in one table, those that the headers and numbers single out."""
    note = found[0].table.note
    real = [column for column in found if base_year(column) is not None]
    if 0 < len(real) < len(found):
        kept = [column for column in found if (column in real) != has_deflator]
        note(f"Of {listed(found)}, the {kind} is taken from {listed(kept)}.")
        found = kept
    if kind == "revenue":
        return [c for c in found if all_words(c.header) & _OF_LANDINGS] or found
    if kind == "cost":
        whole = [c for c in found if is_total(c.header) and not all_words(c.header) & COST_PARTS]
        sums = (c for c in found[:30] if is_sum(c, [other for other in found if other is not c]))
        return whole or list(sums) or found
    return found


def _are_parts(columns: list[Column]) -> bool:
    parts = [all_words(column.header) & COST_PARTS for column in columns]
    # Variable or operating costs may already hold the fuel and the crew.
    groups = {"variable", "operating", "running"}
    nested = [own for own in parts if own <= groups] * any(
        own - groups - {"fixed"} for own in parts
    )
    return all(parts) and len(set(parts)) == len(parts) and not nested


def _are_gears(columns: list[Column]) -> bool:
    gears = [all_words(column.header) & GEARS for column in columns]
    return all(gears) and len(set(gears)) == len(gears)


def _lacks_parts(costs: list[Column], unknown: list[Column]) -> bool:
    """Whether these are some parts of a cost, beside columns that may be others."""
    rest = [column for column in unknown if all_words(column.header) & COST_PARTS]
    rest = [column for column in rest if not all_words(column.header) & {"price", "index"}]
    plain = {"cost", "costs", "per", "total", "annual", "yearly"}
    is_part = all(set(words(c.header)) - plain and not is_total(c.header) for c in costs)
    if rest and is_part:
        costs[0].table.note(
            f"No cost is used, since {listed(costs)} may be only part of it, beside "
            f"{listed(rest)}. Name each part with --cost-column."
        )
    return bool(rest) and is_part


def choose_money(
    named: dict[str, list[Column]], found: dict[str | None, list[Column]], problems: list[str]
) -> dict[str, list[Column]]:
    """The columns of each kind that are used. ``problems`` gets what only the user can settle."""
    chosen = {kind: columns for kind, columns in named.items() if columns}
    if any(column.kind == "revenue" for column in chosen.get("price", ())):
        chosen["revenue"] = chosen.pop("price")
    has_deflator = bool(chosen.get("deflator") or found["deflator"])
    for kind, flag in MONEY_OPTIONS.items():
        is_settled = kind in chosen or (
            kind in ("price", "revenue") and {"price", "revenue"} & set(chosen)
        )
        if is_settled or not (columns := found[kind]):
            continue
        groups = [
            [c for c in columns if c.table is t] for t in dict.fromkeys(c.table for c in columns)
        ]
        groups = groups if _of_fleets(columns) else [columns]
        groups = [_narrowed(kind, own, has_deflator) if len(own) > 1 else own for own in groups]
        addable = {"cost": _are_parts, "revenue": _are_gears}.get(kind, lambda _: False)
        rivals = next(
            (own for own in groups if len(own) > 1 and not addable(own)),
            None,
        )
        if kind == "cost" and _lacks_parts(
            groups[0], [c for c in found[None] if c.table is groups[0][0].table]
        ):
            continue
        if not rivals:
            chosen[kind] = [column for own in groups for column in own]
        elif kind == "revenue":
            rivals[0].table.note(
                f"{listed(rivals)} could each be the revenue. Name one or more with {flag}."
            )
        else:
            problems.append(
                f"Several columns could be the {kind}: {listed(rivals)}. Choose one with {flag}, "
                f"by its name or number{', or repeat it to add them' * (kind == 'cost')}."
            )
    return chosen
