"""Both rules and the value lost, across biomass."""

from collections.abc import Sequence

import pandas as pd
from matplotlib.figure import Figure

from fishecon.output._csv import where
from fishecon.output._style import BLUE, GREEN, INK, RED, canvas, legend_below


def draw_rule_loss(
    certain: pd.DataFrame,
    noisy: pd.DataFrame | None = None,
    calibrations: Sequence[str] = ("published",),
) -> Figure:
    """A panel of catches for each of one or two calibrations, then one of their losses."""
    figure, axes = canvas(1, len(calibrations) + 1, height=2.7)
    *catches, loss = axes
    cases = [(certain, "-", "")]
    if noisy is not None:
        cases = [(certain, "-", ", no noise"), (noisy, "--", ", with noise")]
    for catch, calibration, colour in zip(catches, calibrations, (INK, GREEN), strict=False):
        which = f", {calibration}" if len(calibrations) > 1 else ""
        for table, style, noise in cases:
            rows = where(table, calibration=calibration)
            biomass, lost = rows.biomass / 1e6, 100 * rows.relative_loss
            catch.plot(
                biomass, rows.optimal_catch / 1e3, style, color=BLUE, label=f"Optimum{noise}"
            )
            loss.plot(biomass, lost, style, color=colour, label=f"Loss{which}{noise}")
        catch.plot(biomass, rows.rule_catch / 1e3, color=RED, label="The paper's rule")
        if which:
            catch.set_title(calibration.capitalize())
    for ax in axes:
        ax.set_xlabel("Biomass (million t)")
    top = max(ax.get_ylim()[1] for ax in catches)
    for ax in catches:
        ax.set_ylim(-0.04 * top, top)
    catches[0].set_ylabel("Catch (thousand t)")
    loss.set_ylabel("Present value lost (%)")
    legend_below(figure, axes, columns=4 if noisy is None else 3)
    return figure
