"""The herring paper's Figures 1 to 7, and the likelihood surface."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

from fishecon.models._rules import LinearRule
from fishecon.output._csv import estimates_of, where
from fishecon.output._style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    RED,
    canvas,
    label,
    legend_below,
    mark,
    plain_ticks,
    year_axis,
)
from fishecon.studies._config import Herring
from fishecon.studies._tables import Tables
from fishecon.studies._uncertainty_figure import draw_intervals
from fishecon.studies.herring._model import herring_stock, predict

_BIOMASS = "Spawning biomass (thousand t)"


def draw(tables: Tables, settings: Herring) -> dict[str, Figure]:
    minimum = tables["rule"].safe_minimum.iloc[0]
    paths = where(tables["paths"], calibration="published")
    return {
        "policy": _policy(tables["rule"], settings),
        "history": _history(tables["stock"], minimum),
        "fit": _fit(tables["predictions"]),
        "likelihood": _likelihood(tables, settings),
        "frontier": _frontier(tables, settings.search.most_risk),
        "uncertainty": _uncertainty(tables),
        **{name: _path(path, paths, minimum) for name, path in paths.groupby("scenario")},
    }


def _frontier(tables: Tables, most_risk: float) -> Figure:
    figure, axes = canvas(1, 2, height=3.0)
    known = where(tables["search"], calibration="published").rename(
        columns={"risk_any_time": "risk"}
    )
    robust = tables["robust"]
    uncertain = robust[robust.calibration != "estimated"].rename(columns={"risk_uncertain": "risk"})
    markers = {
        "paper": ("D", GREEN, "The paper's rule"),
        "recommended": ("^", ORANGE, "Recommended"),
        "strict": ("s", BLUE, "Strict"),
        "robust": ("*", RED, "Robust"),
    }
    for ax, world, rules, title in (
        (axes[0], "published", known, "The authors' r and K, taken as known"),
        (axes[1], "uncertain", uncertain, "Our estimates, with their errors"),
    ):
        tried = where(tables["strict_frontier"], calibration=world)
        dots = 100 * tried.search_risk, tried.search_value
        ax.plot(*dots, ".", color=GREY, alpha=0.4, markersize=3, label="Some of the rules tried")
        line = tried.dropna(subset="risk").sort_values(["risk", "value"])
        line = line[line.value >= line.value.cummax()]
        ax.plot(100 * line.risk, line.value, color=INK, linewidth=1, label="Best linear rules")
        ax.axvline(100 * most_risk, color=INK, linewidth=0.8, linestyle="--", label="Risk limit")
        for row in rules[rules.rule.isin(markers)].itertuples():
            marker, colour, name = markers[row.rule]
            size = 10 if marker == "*" else 5
            ax.plot(
                100 * row.risk, row.mean_catch, marker, color=colour, markersize=size, label=name
            )
        ax.set_xscale("symlog", linthresh=5)  # half of the axis for the risks worth taking
        ax.set_xticks([0, 1, 2, 3, 4, 5, 10, 20, 50, 100])
        plain_ticks(ax)
        ax.set(title=title, xlabel="Chance of ever breaching the minimum (%)")
        ax.set(xlim=(-0.2, 120), ylim=(0, 1.1 * max(tried.search_value.max(), 1)))
    axes[0].set_ylabel("Mean catch (thousand t)")
    legend_below(figure, axes)
    return figure


def _uncertainty(tables: Tables) -> Figure:
    def rules(measure: str) -> dict[str, tuple[str, str]]:
        return {
            "The paper's": ("published", f"paper_rule_{measure}"),
            "Strict": ("published", f"strict_rule_{measure}"),
            "Robust": ("estimated", f"robust_rule_{measure}"),
        }

    closed = {"No fishing": ("estimated", "closed_rule_risk")}
    panels = [
        (_BIOMASS, 1, {"Optimum": ("estimated", "optimal_biomass")}),
        (
            "Mean catch (thousand t)",
            1,
            {"Optimum": ("estimated", "optimal_catch"), **rules("catch")},
        ),
        ("Growth rate r (per year)", 1, {"Estimate": ("estimated", "growth_rate")}),
        ("Chance of ever breaching the minimum (%)", 100, rules("risk") | closed),
    ]
    return draw_intervals(tables["uncertainty"], panels)


def _safe_minimum(ax: Axes, minimum: float) -> None:
    ax.axhline(minimum, color=INK, linewidth=0.8, linestyle="--", label="Safe minimum")


def _policy(rules: pd.DataFrame, settings: Herring) -> Figure:
    figure, axes = canvas(1, 2, height=2.8, sharey=True)
    for ax, row in zip(axes, rules.itertuples(), strict=True):
        stock = herring_stock("logistic", (row.r, row.K), settings)
        biomass = np.linspace(0, stock.unfished_biomass, 400)
        rule = LinearRule(row.safe_minimum, row.beta)
        ax.plot(biomass, stock.sustainable_yield(biomass), color=RED, label="Sustainable yield")
        ax.plot(biomass, rule(biomass), color=BLUE, label="Linear TAC rule")
        mark(ax, row.safe_minimum, 0, "safe minimum", dx=8)
        mark(ax, row.target_biomass, row.target_catch, "optimum", dx=-4)
        title = f"{row.calibration.capitalize()}: r = {row.r:.3g}, K = {row.K:,.0f}"
        ax.set(title=title, xlabel=_BIOMASS, xlim=(0, None))
        ax.locator_params(axis="x", nbins=4)
    axes[0].set(ylabel="Catch (thousand t)", ylim=(0, 1.6 * rules.target_catch.max()))
    legend_below(figure, axes)
    return figure


def _history(stock: pd.DataFrame, minimum: float) -> Figure:
    figure, ax = canvas(height=2.5)
    ax.plot(stock.year, stock.spawning_biomass, "o-", markersize=3, label="Spawning biomass")
    ax.plot(stock.year, stock.catch, color=RED, label="Catch")
    _safe_minimum(ax, minimum)
    ax.set(ylabel="Thousand t", ylim=(0, None))
    year_axis(ax)
    ax.legend()
    return figure


def _fit(predictions: pd.DataFrame) -> Figure:
    figure, ax = canvas(height=2.5)
    ax.plot(predictions.year, predictions.observed, "o", color=INK, markersize=3, label="Assessed")
    ax.plot(predictions.year, predictions.plausible_logistic, label='"More plausible" logistic')
    ax.plot(predictions.year, predictions.logistic, "--", color=RED, label="Estimated logistic")
    ax.set_ylabel(_BIOMASS)
    year_axis(ax)
    ax.legend()
    return figure


def _likelihood(tables: Tables, settings: Herring) -> Figure:
    figure, ax = canvas(height=3.3)
    biomass, catch = tables["stock"][["spawning_biomass", "catch"]].to_numpy(float).T
    best = estimates_of(tables["estimates"], model="logistic")
    rates = best["r"] * np.linspace(0.2, 2.2, 120)
    capacities = best["K"] * np.geomspace(0.35, 8, 120)
    stock = herring_stock("logistic", (rates[:, None, None], capacities[:, None]), settings)
    residuals = predict(stock, biomass, catch) - biomass[settings.delay + 1 :]
    least = where(tables["fits"], model="logistic").sum_of_squares.item()
    deviance = residuals.shape[-1] * np.log(np.sum(residuals**2, axis=-1) / least)
    levels = {-2 * np.log(1 - share): f"{share:.0%}" for share in (0.5, 0.95, 0.99)}
    shades = ("#9ECAE1", "#C6DBEF", "#E8F1FA")
    ax.contourf(capacities, rates, deviance, [-1, *levels], colors=shades)
    ax.contour(capacities, rates, deviance, list(levels), colors=BLUE, linewidths=0.7)
    for text, shade in zip(levels.values(), shades, strict=True):
        ax.fill([], [], facecolor=shade, edgecolor=BLUE, linewidth=0.7, label=f"{text} region")
    plausible = settings.published.plausible_logistic
    ax.plot(best["K"], best["r"], "o", color=INK, label="Maximum likelihood")
    ax.plot(plausible.K, plausible.r, "D", color=RED, label='"More plausible"')
    ax.set(xscale="log", xlabel="Carrying capacity K (thousand t, log scale)")
    ax.set_ylabel("Intrinsic growth rate r (per year)")
    ax.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    ax.minorticks_off()
    plain_ticks(ax)
    ax.legend()
    return figure


def _path(path: pd.DataFrame, every: pd.DataFrame, minimum: float) -> Figure:
    """One scenario, on scales shared by all four."""
    figure, (left, right) = canvas(1, 2, height=2.0)
    left.plot(path.paper_period, path.biomass, linewidth=1.2)
    _safe_minimum(left, minimum)
    label(left, path.paper_period.max(), minimum, "safe minimum", GREY, dx=-1, dy=-9)
    right.bar(path.paper_period, path.catch, color=RED, width=0.8)
    left.set(ylabel="Biomass (thousand t)", ylim=(0, 1.05 * max(every.biomass.max(), minimum)))
    right.set(ylabel="Catch (thousand t)", ylim=(0, 1.05 * max(every.catch.max(), 1)))
    for ax in (left, right):
        ax.set(title="Simulated", xlabel="Year of the simulation")
    return figure
