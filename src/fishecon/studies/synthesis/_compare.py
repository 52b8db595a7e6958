"""Every study's two losses in one table and one figure."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishecon.output._style import BLUE, GREY, INK, RED, canvas, legend_below
from fishecon.studies.synthesis._losses import losses_table

_TUNA = "The paper prints no stock to start from, and no correlations between its estimates."
_MARKS = {
    "loss_from_approximation": ("Following the paper's rule, with known parameters", RED, "s"),
    "loss_from_parameters": ("Following the exact optimum, with estimated parameters", BLUE, "o"),
}
_LEAST = 0.01  # percent, where the axis starts


def synthesis(losses: Mapping[str, pd.DataFrame], studies: Sequence[str]) -> pd.DataFrame:
    found = {**losses, "tuna": losses_table({"estimated": None}, _TUNA)}
    rows = [{"study": study, **found[study].iloc[0].drop("case")} for study in studies]
    table = pd.DataFrame(rows).astype(dict.fromkeys(_MARKS, float))
    gap = table.loss_from_parameters - table.loss_from_approximation
    return table.assign(fits_pattern=np.select([gap > 0, gap <= 0], ["yes", "no"], "cannot tell"))


def draw(table: pd.DataFrame) -> Figure:
    figure, ax = canvas(height=1.1 + 0.32 * len(table))
    percent, places = (100 * table[list(_MARKS)]).clip(lower=_LEAST), np.arange(len(table))
    ax.hlines(places, *percent.to_numpy().T, color=GREY, linewidth=1.2)
    for column, (name, colour, marker) in _MARKS.items():
        ax.plot(percent[column], places, marker, color=colour, label=name, clip_on=False)
    for place, blanks in zip(places, percent.isna().sum(axis=1), strict=True):
        if blanks == len(_MARKS):
            ax.text(1.2 * _LEAST, place, "cannot be tested", va="center", color=INK, style="italic")
    ax.set(xscale="log", xlim=(_LEAST, max(100, 1.2 * np.nanmax([*percent.max(), 0]))))
    ax.set(
        xlabel="Share of the best present value that is lost (log scale)",
        ylim=(len(table) - 0.5, -0.5),
    )
    ax.xaxis.set_major_formatter("{x:g}%")
    ax.set_yticks(places, table.study.str.capitalize())
    ax.tick_params(axis="y", length=0)
    ax.spines["left"].set_visible(False)
    legend_below(figure, ax, 1)
    return figure
