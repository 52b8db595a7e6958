"""Both rules and the value lost, across biomass."""

import pandas as pd
from matplotlib.figure import Figure

from fishecon.io._results import where
from fishecon.reporting._style import BLUE, INK, RED, canvas, legend_below


def draw_rule_loss(certain: pd.DataFrame, noisy: pd.DataFrame) -> Figure:
    figure, (catch, loss) = canvas(1, 2, height=2.9)
    for table, style, name in ((certain, "-", "no noise"), (noisy, "--", "with noise")):
        rows = where(table, calibration="published")
        biomass = rows.biomass / 1e6
        catch.plot(biomass, rows.optimal_catch / 1e3, style, color=BLUE, label=f"Optimum, {name}")
        loss.plot(biomass, 100 * rows.relative_loss, style, color=INK, label=f"Loss, {name}")
    catch.plot(biomass, rows.rule_catch / 1e3, color=RED, label="The paper's rule")
    catch.set(xlabel="Biomass (million t)", ylabel="Catch (thousand t)")
    loss.set(xlabel="Biomass (million t)", ylabel="Present value lost (%)", ylim=(0, None))
    legend_below(figure, (catch, loss), columns=3)
    return figure
