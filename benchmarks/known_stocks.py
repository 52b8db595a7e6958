"""Real stocks whose official answers are known, and the scores of estimates against them."""

import os
from functools import cache
from pathlib import Path

import measure  # noqa: F401
import numpy as np
import pandas as pd

from fishecon import read_fishery
from support import HEADLINES

DATA = Path(os.environ["FISHECON_REFERENCE_DATA"])
FOLDS = 10
ALARMS = {"B_over_BMSY": np.less, "F_over_FMSY": np.greater}  # overfished, and overfishing


@cache
def known(name):
    """The stocks of "surveys", "status" or "biomass", and their official answers in that order."""
    if name == "biomass":
        stocks, truth = _ices_biomass()
    else:
        stocks = read_fishery(DATA / name / "stocks.csv")._understood.stocks
        truth = pd.read_csv(DATA / name / "official.csv").set_index("stock")
    truth = truth.loc[[stock.name for stock in stocks]].replace(0, np.nan)
    if name == "status":
        truth["MSY"] = [s.catch[-1] for s in stocks] / (truth.B_over_BMSY * truth.F_over_FMSY)
    return stocks, truth.replace(0, np.nan).assign(
        F_year=truth.get("F_year", truth.year).fillna(truth.year),
        mean_catch=[np.mean(stock.catch) for stock in stocks],
    )


def _ices_biomass():
    """Catch and spawning biomass, against the reference points of age-structured simulations."""
    peaks = pd.read_csv(DATA / "ices" / "age_structured.csv")
    years = (
        pd.read_csv(DATA / "ices" / "assessments.csv").dropna(subset=["catch", "SSB"]).merge(peaks)
    )
    series = years[["stock", "year", "catch", "SSB"]].rename(columns={"SSB": "biomass"})
    last = years.groupby("stock").last()
    truth = last.assign(
        B_over_BMSY=last.SSB / last.B_MSY,
        F_over_FMSY=last.F / last.FMSY,
        species=last.index.str[:3],
    )
    return [s for s in read_fishery(series)._understood.stocks if not s.problem], truth


def headlines(draws, official):
    """The draws of each quantity, in the years of its official answer."""
    first, last = draws.model.first_year, len(draws.model.catch) - 1
    pressure = draws.pressure[min(int(official.F_year) - first, last)]
    return draws.status[int(official.year) - first], pressure, draws.peak_yield


def condensed(draws, official):
    """For each quantity: its median, the ends of its interval, and its chance of being over 1."""
    return [
        [*np.quantile(x, (0.5, 0.025, 0.975)), np.mean(x > 1)] for x in headlines(draws, official)
    ]


def folds(truth, column):
    return pd.factorize(truth[column], sort=True)[0] % FOLDS


def guesses(truth, column="species"):
    """As ``condensed``, knowing no survey: the other folds' median and base rate, or mean catch."""
    found, fold = np.full((len(truth), len(HEADLINES), 4), np.nan), folds(truth, column)
    for own in np.unique(fold):
        for i, name in enumerate(ALARMS):
            others = truth[name][fold != own].dropna()
            found[fold == own, i] = *others.quantile([0.5, 0.025, 0.975]), np.mean(others > 1)
    found[:, -1, 0] = truth.mean_catch
    return found


def scores(estimates, truth):
    """A row for each quantity. ``estimates`` holds each stock's ``condensed`` draws."""
    rows = {}
    for i, name in enumerate(HEADLINES):
        kept = truth[name].notna().to_numpy() & (estimates[:, i, 0] > 0)
        official, (middle, lower, upper, chance) = (
            truth[name].to_numpy()[kept],
            estimates[kept, i].T,
        )
        errors = np.log(middle / official)
        rows[name] = {
            "stocks": kept.sum(),
            "error": np.median(np.abs(errors)),
            "bias": np.median(errors),
        }
        if not np.isnan(lower).all():
            inside = (lower <= official) & (official <= upper)
            rows[name] |= {"covered": inside.mean(), "width": np.median(upper / lower)}
        if alarm := ALARMS.get(name):
            raised, due = alarm(middle, 1), alarm(official, 1)
            rows[name] |= {
                "found": raised[due].mean(),
                "false alarms": raised[~due].mean(),
                "Brier skill": 1 - np.mean((chance - (official > 1)) ** 2) / np.var(official > 1),
            }
    return pd.DataFrame(rows).T


def show(truth, estimates):
    """Each of the named ``estimates``, and then the guess."""
    tables = {
        name: scores(found, truth) for name, found in {**estimates, "guess": guesses(truth)}.items()
    }
    print(pd.concat(tables).round(3).to_string(na_rep=""), flush=True)
