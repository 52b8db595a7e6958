"""The official route on ICES's stocks: about two minutes. It needs FISHECON_REFERENCE_DATA."""

import os
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import pandas as pd
from measure import seconds

import fishecon
from fishecon.assessment.fitting.official._curve import peak_size

ICES = Path(os.environ["FISHECON_REFERENCE_DATA"]) / "ices"
TIDY = pd.read_csv(ICES / "assessments.csv")
TRUTH = pd.read_csv(ICES / "age_structured.csv").set_index("stock")
EXPORT = [ICES / "sag_2021_summary.csv", ICES / "sag_2021_refpts.csv"]


def error(found, true):
    return np.median(np.abs(np.log(found / true)).dropna())


def usable():
    files = [[ICES / "assessments.csv"], EXPORT, *([own] for own in ICES.glob("sag_cod*"))]
    taken = stocks = 0
    for own in files:
        fit = fishecon.fit(own)
        verdicts, official = (
            fit.verdict.set_index("stock"),
            fit.summary.query("source == 'official'"),
        )
        taken += (verdicts.verdict[official.stock.unique()] != "rejected").sum()
        stocks += len(verdicts)
    lacking = pd.read_csv(EXPORT[1]).FMSY.isna().sum()
    print(f"usable: {taken} of the {stocks - lacking} with an F_MSY")


def reference_points():
    summary = fishecon.fit(TIDY).summary.set_index(["quantity", "stock"])
    means = TIDY.groupby("stock").mean()
    guesses = {"B_MSY": {"mean SSB": means.SSB, "2 B_trigger": 2 * means.MSYBtrigger}}
    guesses["MSY"] = {"mean catch": means.catch}
    for name, naive in guesses.items():
        own, true = summary.loc[name], TRUTH[name]
        inside = true.between(own.lower[true.index], own.upper[true.index]).mean()
        others = ", ".join(f"{label} {error(x, true):.3f}" for label, x in naive.items())
        print(f"{name}: error {error(own.estimate, true):.3f}, inside {inside:.0%}; {others}")
    left_out(summary.loc["F_MSY"].estimate)


def left_out(harvest):
    """With the response of biomass to fishing chosen on the other stocks."""
    tried = {}
    for stock, rows in TIDY.dropna(subset="SSB").groupby("stock"):
        rate, least = rows.FMSY.iloc[-1], np.nan_to_num(rows.MSYBtrigger.iloc[-1])
        size, pressure = rows.SSB.to_numpy(), rows.F.to_numpy()[:-1] / rate
        tried[stock] = [
            max(peak_size(size, pressure, rate, x), least) for x in np.arange(0, 1.01, 0.1)
        ]
    tried = pd.DataFrame(tried).T.loc[TRUTH.index]
    misses = np.log(tried.div(TRUTH.B_MSY, axis=0)) ** 2
    peak = pd.Series({s: tried.loc[s, misses.drop(s).mean().idxmin()] for s in tried.index})
    found = error(peak, TRUTH.B_MSY), error(peak * harvest, TRUTH.MSY)
    print("each stock left out: B_MSY {:.3f}, MSY {:.3f}".format(*found))


def hindcast(ahead, sees_last_catch):
    """From each of ten years, with later stock sizes and F hidden."""
    parts, truths = [], {}
    for stock, rows in TIDY.dropna(subset=["SSB", "catch"]).groupby("stock"):
        for year in rows.year.iloc[-10:]:
            own = rows[rows.year < year + sees_last_catch].copy()
            own.loc[own.year > year - ahead, "SSB"] = np.nan
            own.loc[own.year >= year - ahead, "F"] = np.nan
            if own.SSB.count() >= 15:
                parts.append(own.assign(stock=(name := f"{stock} {year}")))
                truths[name, year] = rows.SSB[rows.year == year].item(), own.SSB.dropna().iloc[-1]
    true, last = pd.DataFrame(truths.values(), pd.MultiIndex.from_tuples(truths)).T.to_numpy()
    path = fishecon.fit(pd.concat(parts)).trajectory.set_index(["stock", "year"]).loc[list(truths)]
    ours, naive = np.abs(np.log([path.biomass / true, last / true]))
    inside = np.mean((path.biomass_lower <= true) & (true <= path.biomass_upper))
    print(
        f"{ahead} ahead{', with the catch of that year' * sees_last_catch}, n = {len(true)}: "
        f"median {np.median(ours):.3f} against {np.median(naive):.3f} for no change, "
        f"mean {ours.mean():.3f} against {naive.mean():.3f}, inside {inside:.0%}"
    )


def next_advice():
    official = pd.read_csv(ICES / "advice_2022.csv").set_index("stock").advice_2022
    advice = fishecon.fit(EXPORT).advise()
    catches = advice.catch_options.pivot(index="stock", columns="option", values="catch")
    catches["last catch"] = advice.trajectory.groupby("stock").catch.last()
    ratios = catches[["F_MSY", "official_rule", "last catch"]].div(official, axis=0).dropna()
    print(ratios.round(2).to_string())
    print("median miss:", (ratios - 1).abs().median().round(2).to_dict())


def speed():
    stock = TIDY[TIDY.stock == "cod.27.47d20"]

    def advise(official):
        return fishecon.fit(stock, official=official, cores=1).advise(
            price=3, cost_per_tonne=2, cores=1
        )

    ratio = seconds(lambda: advise(True)) / seconds(lambda: advise(False))
    print(f"time over our own fit's: {ratio:.2f}")


if __name__ == "__main__":
    usable()
    reference_points()
    for ahead, sees_last_catch in ((1, False), (3, False), (1, True), (3, True)):
        hindcast(ahead, sees_last_catch)
    next_advice()
    speed()
