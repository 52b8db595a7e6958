"""The anchovy paper's Figures 2 and 3, and what the misaligned lag changes."""

import numpy as np
from matplotlib.figure import Figure

from fishecon.models._rules import LinearRule
from fishecon.output._csv import where
from fishecon.output._style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    RED,
    canvas,
    legend_below,
    mark,
    year_axis,
)
from fishecon.studies._config import Anchovy, Market
from fishecon.studies._rule_loss_figure import draw_rule_loss
from fishecon.studies._tables import Tables
from fishecon.studies._uncertainty_figure import draw_intervals
from fishecon.studies.anchovy._calibrations import fishery


def draw(tables: Tables, settings: Anchovy) -> dict[str, Figure]:
    return {
        "history": _history(tables),
        "optimum": _optimum(tables, settings),
        "lag": _lag(tables, settings),
        "rules": _rules(tables, settings),
        # With noise, the corrected optimum follows the solver's grid of shocks, so it is not drawn.
        "value_lost": draw_rule_loss(tables["rule_loss"], None, ("published", "corrected")),
        "uncertainty": _uncertainty(tables),
    }


def _uncertainty(tables: Tables) -> Figure:
    def lines(quantity: str, *more: str) -> dict[str, tuple[str, str]]:
        return {name.capitalize(): (name, quantity) for name in ("estimated", "corrected", *more)}

    panels = [
        ("Optimal biomass (million t)", 1e-6, lines("base_optimal_biomass")),
        ("Optimal catch (thousand t)", 1e-3, lines("base_optimal_catch")),
        ("The rule's present value (million $)", 1e-6, lines("rule_value", "published")),
        (
            "Chance of wiping out the stock (%)",
            100,
            lines("chance_rule_wipes_out", "published"),
        ),
    ]
    return draw_intervals(tables["uncertainty"], panels)


def _market(market: Market) -> str:
    return f"${market.price:g}/t, ${market.cost:g}/hour, δ = {market.discount_rate:g}"


def _history(tables: Tables) -> Figure:
    figure, (left, right) = canvas(1, 2, height=3.3, sharey=True)
    stock, predictions = tables["stock"], tables["predictions"]
    for ax in (left, right):
        ax.plot(stock.year, stock.biomass / 1e6, "o", color=INK, markersize=3, label="Assessed")
        year_axis(ax, ticks=6)
    for model, colour, style, name in (
        ("growth_as_printed", BLUE, "-", "Printed regression"),
        ("growth_ml", RED, "-", "As written, corrected"),
    ):
        left.plot(predictions.year, predictions[model] / 1e6, style, color=colour, label=name)
    for calibration, start, colour, style, name in (
        ("published", "paper", GREEN, "-", "Published, paper's start"),
        ("published", "observed", GREEN, "--", "Published, assessed start"),
        ("corrected", "observed", ORANGE, "--", "Corrected, assessed start"),
    ):
        path = where(tables["trajectories"], calibration=calibration, start=start)
        right.plot(path.year, path.biomass / 1e6, style, color=colour, label=name)
    left.set(title="One-year predictions", ylabel="Biomass (million t)", ylim=(0, None))
    right.set(title="Simulated through the recorded catches")
    legend_below(figure, (left, right), 3)
    return figure


def _optimum(tables: Tables, settings: Anchovy) -> Figure:
    figure, axes = canvas(1, 2, height=3.1, sharey=True)
    for ax, market in zip(axes, (settings.current, settings.base), strict=True):
        case = fishery(tables["calibrations"], "published", settings, market)
        biomass = np.linspace(1e-3, 1, 600) * 1.05 * max(case.stock.unfished_biomass, *case.roots)
        psi = case.stock.sustainable_yield(biomass)
        numerator, denominator = case.phi(biomass)
        phi = np.where(denominator > 0, numerator / denominator, np.nan)  # no line across a pole
        top = 1.6 * psi.max()
        rule = np.where(biomass >= max(case.roots), case.rule(biomass), np.nan)
        ax.plot(biomass / 1e6, psi / 1e3, color=RED, label="ψ(X): sustainable yield")
        ax.plot(biomass / 1e6, phi / 1e3, ":", color=BLUE, label="φ(X)")
        ax.plot(biomass / 1e6, rule / 1e3, color=BLUE, label="φ(X) as a feedback rule")
        ax.axhline(0, color=GREY, linewidth=0.6)
        for name, root in zip(("X₁", "X₂"), case.roots, strict=True):
            mark(ax, root / 1e6, 0, name, dx=4 if root == max(case.roots) else -4, dy=-4)
        for row in case.intersections():
            if 0 < float(row["catch"]) < top and float(row["biomass"]) > biomass[0]:
                name = "optimum" if row["kind"] == "optimum" else ""
                mark(ax, float(row["biomass"]) / 1e6, float(row["catch"]) / 1e3, name, dx=8)
        ax.set(title=_market(market), xlabel="Biomass (million t)", xlim=(0, None))
        ax.set_ylim(-0.4 * top / 1e3, top / 1e3)
    axes[0].set_ylabel("Catch (thousand t)")
    legend_below(figure, axes)
    return figure


def _lag(tables: Tables, settings: Anchovy) -> Figure:
    figure, (left, right) = canvas(1, 2, height=3.1, width_ratios=(3, 2))
    biomass, catch = tables["stock"][["biomass", "catch"]].to_numpy(float).T
    surplus = np.diff(biomass) / settings.biological_discount + catch[:-1]
    left.plot(
        biomass[:-1] / 1e6,
        surplus / 1e3,
        "o",
        color=GREY,
        markersize=3,
        label="Each year's surplus",
    )
    grid = np.linspace(0, 1.1 * biomass.max(), 300)
    for name, colour, style, text in (
        ("published", BLUE, "-", "Published"),
        ("corrected", RED, "-", "Corrected (maximum likelihood)"),
        ("corrected_ols", GREEN, "--", "Least squares"),
        ("corrected_prais_winsten", ORANGE, ":", "Prais-Winsten"),
    ):
        stock = fishery(tables["calibrations"], name, settings, settings.base).stock
        left.plot(grid / 1e6, stock.sustainable_yield(grid) / 1e3, style, color=colour, label=text)
    left.axhline(0, color=GREY, linewidth=0.6)
    top = left.get_ylim()[1]
    left.fill(
        *([0, top / 1e3, 0], [0, top, top]),
        facecolor=GREY,
        alpha=0.2,
        label="Impossible: catch above biomass",
    )
    left.set(title="Sustainable yield", xlabel="Biomass (million t)", xlim=(0, None))
    left.set(ylabel="Catch (thousand t)", ylim=(1.2 * min(surplus.min(), 0) / 1e3, top))
    profile = tables["likelihood"]
    drop = profile.log_likelihood - profile.log_likelihood.max()
    right.plot(profile.rho, drop, color=RED)
    right.axhline(-1.92, color=GREY, linewidth=0.8, linestyle="--", label="95% limit")
    right.set(title="Likelihood of the corrected fit", xlabel="Autocorrelation ρ", ylim=(-6, 0.5))
    right.set_ylabel("Log-likelihood below its peak")
    legend_below(figure, (left, right), 3)
    return figure


def _rules(tables: Tables, settings: Anchovy) -> Figure:
    figure, axes = canvas(1, 2, height=2.9, sharey=True)
    biomass = np.linspace(0, 1.1 * tables["stock"].biomass.max(), 400)
    quota = LinearRule(**settings.council.model_dump())(biomass)
    for ax, market in zip(axes, (settings.current, settings.base), strict=True):
        ax.plot(biomass / 1e6, quota / 1e3, "--", color=INK, label="Council's formula")
        for name, colour in (("published", BLUE), ("corrected", RED)):
            rule = fishery(tables["calibrations"], name, settings, market).rule(biomass)
            ax.plot(biomass / 1e6, rule / 1e3, color=colour, label=f"Feedback rule, {name}")
        ax.set(title=_market(market), xlabel="Biomass (million t)")
    axes[0].set_ylabel("Catch (thousand t)")
    legend_below(figure, axes)
    return figure
