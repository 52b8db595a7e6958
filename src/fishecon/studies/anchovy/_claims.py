"""The anchovy paper's claims."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fishecon.output._csv import where
from fishecon.studies._claims import CANNOT_TELL, CLEAR_GAP, Claim, claims_table, listed, verdict
from fishecon.studies._config import Anchovy
from fishecon.studies._tables import Tables

_FORMS = {"beverton_holt": "Beverton-Holt", "ricker": "Ricker", "gompertz": "Gompertz"}
# The abstract's numbers.
_RATIO, _SMALL_STOCK, _LARGE_STOCK = 0.6, 350_000, 1e6
_NARROW = 0.2  # for the exponent's 95% interval; the printed standard error implies 0.16


def _of_exponent(test: pd.Series) -> str:
    """Not to be rejected is support only if the data also rule out very different values."""
    if test.p_value <= 0.05:
        return verdict(False)
    return verdict(True) if test.profile_upper - test.profile_lower < _NARROW else CANNOT_TELL


def _of_growth(tables: Tables) -> Iterator[Claim]:
    forms = tables["growth_forms"].set_index("form").log_likelihood
    gaps = (forms - forms["power"]).drop("power").dropna().sort_values(ascending=False)
    yield (
        "The power function fits growth best",
        verdict(gaps.max() < 0) if abs(gaps.max()) >= CLEAR_GAP else CANNOT_TELL,
        "The paper names no rival. Fitted as its equation (2), ours have log-likelihoods of "
        + listed(f"{gap:+.1f} ({_FORMS.get(form, form)})" for form, gap in gaps.items())
        + f" against it. A gap under {CLEAR_GAP} is no clear evidence either way.",
    )
    test = tables["exponent_test"].iloc[0]
    yield (
        f"The exponent of growth is {test.printed:g}",
        _of_exponent(test),
        f"The paper's equation (2) gives {test.estimate:.2f}, with a 95% profile interval of "
        f"{test.profile_lower:.2f} to {test.profile_upper:.2f}. Against {test.printed:g}, the "
        f"likelihood ratio is {test.likelihood_ratio:.2f} (p = {test.p_value:.3f}).",
    )
    paths = where(tables["trajectories"], calibration="published")
    ends = {}
    for start, path in paths.groupby("start"):
        dead = path.year[path.biomass == 0]
        ends[start] = (
            f"dies out in {dead.min()}" if len(dead) else f"ends at {path.biomass.iloc[-1]:,.0f} t"
        )
    yield (
        "Run through the recorded catches, the model is consistent with the stock's history",
        verdict(where(paths, start="observed").biomass.min() > 0),
        f"From the assessed stock of {tables['stock'].year.iloc[0]}, it {ends['observed']}. "
        f"From the paper's start, with every catch a year late, it {ends['paper']}.",
    )


def _of_the_market(tables: Tables, settings: Anchovy) -> Iterator[Claim]:
    rows = tables["comparison"].set_index("calibration").loc[["published", "corrected"]]
    opens, last = rows.current_opens_above, tables["stock"].iloc[-1]
    yield (
        "In the current market, fishing pays only above about a million tonnes",
        verdict(*(abs(opens / _LARGE_STOCK - 1) < 0.1)),
        f"The rule opens at {opens['published']:,.0f} t, or {opens['corrected']:,.0f} t when "
        f"corrected. The stock of {last.year:.0f} was {last.biomass:,.0f} t.",
    )
    enough = 1 / (settings.published.catchability * _SMALL_STOCK)
    yield (
        f"A price-cost ratio of {_RATIO:g} makes fishing pay at {_SMALL_STOCK:,} t",
        verdict(enough <= _RATIO),
        f"Break-even there needs a ratio of {enough:.2f}, as the paper's own Table 5 shows.",
    )
    optima = where(tables["optima"], calibration="published", status="open")
    optima = optima.assign(ratio=(optima.price / optima.cost).round(9))
    if optima.empty:
        return
    alike = optima.groupby(["ratio", "discount_rate"]).biomass
    spread = (alike.max() / alike.min() - 1)[alike.size() > 1]
    yield (
        "The optimum depends on price and cost only through their ratio",
        verdict(*(spread < 1e-6)),
        f"The optimal stock is the same in {np.sum(spread < 1e-6)} of {len(spread)} groups of "
        "markets that share a ratio and a discount rate.",
    )
    by_rate = alike.first().unstack()
    steps = np.concatenate([by_rate.diff(axis=axis).to_numpy().ravel() for axis in (0, 1)])
    steps = steps[~np.isnan(steps)]
    yield (
        "A higher price-cost ratio or discount rate lowers the optimal stock",
        verdict(*(steps < 0)),
        f"It does in {np.sum(steps < 0)} of {len(steps)} steps between neighbouring markets.",
    )


def judge_claims(tables: Tables, settings: Anchovy) -> Tables:
    return {"claims": claims_table(_of_growth(tables), _of_the_market(tables, settings))}
