"""The halibut paper's claims."""

from collections.abc import Iterator
from math import comb

import numpy as np
import pandas as pd

from fishecon.output._csv import where
from fishecon.studies._claims import CANNOT_TELL, Claim, claims_table, listed, verdict
from fishecon.studies._config import Halibut
from fishecon.studies._tables import Tables
from fishecon.support._numerics import Array

# The paper's words, as numbers. Area -> the year since which it is near MSY.
_NEAR_SINCE = {"2": 1950, "3A": 1950, "3B": 1959}
_NEAR, _ALMOST_ALWAYS, _MOST = 0.15, 0.9, 0.5
_LEVEL = 0.05  # of the test for drift


def fisher_p_value(first: Array, second: Array) -> float:
    """Fisher's two-sided exact test. ``scipy.stats`` has it, but is slow to import."""
    hits = int(first.sum() + second.sum())
    ways = [comb(len(first), n) * comb(len(second), hits - n) for n in range(hits + 1)]
    return sum(count for count in ways if count <= ways[int(first.sum())]) / sum(ways)


def _of_the_record(tables: Tables) -> Iterator[Claim]:
    """Section III reads Tables 4A-C, so this uses the published parameters."""
    points = where(tables["reference_points"], calibration="published").set_index("area")
    if set(points.index) != set(_NEAR_SINCE):
        yield "Section III's claims", verdict(), "They concern the paper's own three areas."
        return
    stocks = where(tables["stocks"], calibration="published").join(
        points[["msy_stock", "msy"]], on="area"
    )
    stocks = stocks.assign(
        status=(stocks.opening_stock + stocks.closing_stock) / (2 * stocks.msy_stock),
        share=stocks.catch / stocks.msy,
    )

    def since(area: str, year: int) -> pd.DataFrame:
        return stocks[(stocks.area == area) & (stocks.year >= year)]

    first = stocks.groupby("area").status.first()
    yield (
        "Areas 2 and 3A were heavily overfished in 1930, and 3B modestly",
        verdict(first["2"] < 0.6, first["3A"] < 0.6, 0.6 < first["3B"] < 1),
        f"Their mean stocks were {listed(f'{x:.0%}' for x in first)} of the level for MSY.",
    )
    for area, year, words, needed in (
        ("2", 1948, "nearly always", _ALMOST_ALWAYS),
        ("3A", 1942, "mostly", _MOST),
    ):
        above = since(area, year).status > 1
        yield (
            f"From {year}, Area {area}'s mean stock was {words} above the level for MSY",
            verdict(above.mean() > needed),
            f"It was in {above.sum()} of {len(above)} years.",
        )
    late = [since(*start) for start in _NEAR_SINCE.items()]
    shares, levels = ([rows[name].mean() for rows in late] for name in ("share", "status"))
    yield (
        "Regulation came very close to MSY from 1950 in Areas 2 and 3A, and from 1959 in 3B",
        verdict(*(abs(x - 1) < _NEAR for x in (*shares, *levels))),
        f"Mean catch was {listed(f'{x:.0%}' for x in shares)} of MSY, and mean stock "
        f"{listed(f'{x:.0%}' for x in levels)} of its level. We take {_NEAR:.0%} as close.",
    )
    for area, words, sign in (("2", "too low to too high", 1), ("3A", "too high to too low", -1)):
        early, later = np.array_split(since(area, 0).residual.to_numpy() > 0, 2)
        p_value = fisher_p_value(early, later)
        yield (
            f"Area {area}'s predictions drift from {words}",
            verdict(sign * (later.mean() - early.mean()) > 0) if p_value < _LEVEL else CANNOT_TELL,
            f"They are too high in {early.sum()} of the first {len(early)} years, and in "
            f"{later.sum()} of the last {len(later)} (p = {p_value:.2f}, by Fisher's exact test).",
        )
    share = since("3A", 1958).share
    yield (
        "After 1957, Area 3A's catch nearly always exceeded MSY, typically by 10% or more",
        verdict((share > 1).mean() > _ALMOST_ALWAYS, (share >= 1.1).mean() > _MOST),
        f"It exceeded MSY in {(share > 1).sum()} of {len(share)} years, and by 10% in "
        f"{(share >= 1.1).sum()}.",
    )


def _of_effort(tables: Tables) -> Iterator[Claim]:
    rows = where(tables["estimates"], model="free", parameter="b").dropna(subset="std_error")
    yield (
        "Returns to effort cannot be told from constant",
        verdict(*((rows.lower < 1) & (rows.upper > 1))),
        "The 95% interval of the exponent b is "
        + listed(f"{r.lower:.2f} to {r.upper:.2f} in Area {r.area}" for r in rows.itertuples())
        + ".",
    )


def _of_regulation(tables: Tables, settings: Halibut) -> Iterator[Claim]:
    claim = "Regulation that raises costs almost certainly beats open access to a depleted stock"
    row = tables["break_even"].iloc[0]
    if np.isnan(even := row.idle_cost_share):
        outcome = "better" if row.regulation_wins_at_0 else "worse"
        evidence = (
            f"Over all areas it does {outcome}, whether a closed day is free or costs in full."
        )
        yield claim, verdict(row.regulation_wins_at_0), evidence
        return
    tried = [settings.economy.idle_cost_share, *settings.alternatives.get("idle_cost_share", [])]
    wins = {(share > even) == row.regulation_wins_at_1 for share in tried}
    yield (
        claim,
        verdict(*wins) if len(wins) == 1 else CANNOT_TELL,
        f"Over all areas it does so only if a closed day costs "
        f"{'more' if row.regulation_wins_at_1 else 'less'} than {even:.2f} of an open one. "
        f"The paper has no data on that, and we assume {settings.economy.idle_cost_share:g}.",
    )


def _of_ages(tables: Tables) -> Iterator[Claim]:
    models = where(tables["age_models"], converged=True)
    youngest, falls = models.youngest_tax > models.mean_tax, models.small_tax > models.large_tax
    yield (
        "With ages, the efficient tax per pound falls with the size of the fish",
        verdict(*youngest, *falls),
        f"The youngest fish carry more than the mean tax in {youngest.sum()} of our {len(models)} "
        f"assumed life histories. Across the sizes that make up most of the catch, it falls in "
        f"{falls.sum()}.",
    )


def judge_claims(tables: Tables, settings: Halibut) -> Tables:
    of_the_fit = _of_the_record(tables), _of_effort(tables)
    return {"claims": claims_table(*of_the_fit, _of_regulation(tables, settings), _of_ages(tables))}
