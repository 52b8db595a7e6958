"""How often the 95% intervals cover the truth, in stocks simulated from each error model."""

import argparse
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import measure  # noqa: F401
import numpy as np
import pandas as pd
from scipy.stats import kstest

from calibration import CASES as CALIBRATIONS
from calibration import ranks
from fishecon.assessment._assess_stock import assess_stock, stock_fit
from fishecon.assessment._options import Options
from fishecon.assessment._stock_data import Abundance, StockData

# error model -> its process error, its observation error, and the kind of series that it fits
CASES = {
    "observation": (0.0, 0.15, "index"),
    "process": (0.1, 0.0, "biomass"),
    "state-space": (0.08, 0.15, "index"),
}
CAPACITY = 1000.0


def simulate(
    errors: str, seed: int, last: float | None = None
) -> tuple[StockData, dict[str, float]]:
    """A Schaefer stock whose fishing rate rises past F_MSY, and then falls by a random amount.

    With ``last``, ten more years follow at that multiple of F_MSY.
    """
    process, observation, kind = CASES[errors]
    rng = np.random.default_rng(seed)
    rate, years = rng.uniform(0.2, 0.6), rng.integers(25, 41)
    course = [0.2, rng.uniform(1.3, 2.0), rng.uniform(1.3, 2.0), *[rng.uniform(0.4, 1.0)] * 2]
    pressure = np.interp(np.linspace(0, 1, years), [0, 0.35, 0.55, 0.7, 1], course)
    if last:
        pressure, years = np.append(pressure, [last] * 10), years + 10
    biomass, catch = [CAPACITY * rng.uniform(0.7, 1.0)], []
    for fishing in pressure * rate / 2 * np.exp(rng.normal(0, 0.1, years)):
        now, shock = biomass[-1], np.exp(process * rng.normal() - process**2 / 2)
        grown = (now + rate * now * (1 - now / CAPACITY)) * shock
        catch.append(min(fishing * now, 0.9 * grown))
        biomass.append(grown - catch[-1])
    seen = np.array(biomass[:-1]) * np.exp(observation * rng.standard_normal(years))
    data = StockData("simulated", 1980, catch, [Abundance(kind, kind, [*seen, None])])
    ratios = {
        "B_over_BMSY": 2 * biomass[-2] / CAPACITY,
        "F_over_FMSY": 2 * catch[-1] / biomass[-2] / rate,
    }
    return data, {"MSY": rate * CAPACITY / 4, **ratios}


def trial(errors: str, seed: int) -> dict:
    data, truth = simulate(errors, seed)
    tables = assess_stock(
        data, Options(errors=errors, model="schaefer", structural_error=0, fit_only=True)
    )
    covered = {
        row["quantity"]: row["lower"] <= truth[row["quantity"]] <= row["upper"]
        for row in tables.get("summary", ())
        if row["quantity"] in truth
    }
    verdict = tables["verdicts"][0]["verdict"]
    return {"errors": errors, "verdict": verdict, **dict.fromkeys(truth, False), **covered}


def extreme_trial(last: float, seed: int) -> dict:
    data, truth = simulate("state-space", seed, last)
    stock, found = stock_fit(data, Options()), {}
    for suffix, draws in {"": stock.draws, ", model only": stock.model_draws}.items():
        for name in ("B_over_BMSY", "F_over_FMSY"):
            lower, middle, upper = np.quantile(stock.headlines(draws)[name], (0.025, 0.5, 0.975))
            found[f"{name} covered{suffix}"] = lower <= truth[name] <= upper
            found[f"{name} log bias"] = np.log(middle / truth[name])
    return found


def coverage(pool, seeds) -> None:
    rows = pd.DataFrame([r for e in CASES for r in pool.map(partial(trial, e), seeds)])
    for groups in (["errors"], ["errors", "verdict"]):
        grouped = rows.groupby(groups)
        print(grouped[["MSY", "B_over_BMSY"]].mean().round(3).assign(stocks=grouped.size()))


def extremes(pool, seeds) -> None:
    """The defaults, on stocks that end far from the usual fishing rate."""
    for last in (0.2, 2.5):
        rows = pd.DataFrame(pool.map(partial(extreme_trial, last), seeds))
        print(f"Ten years at {last} F_MSY", rows.mean().round(2), sep="\n")


def calibration(pool, seeds) -> None:
    runs = {
        name: pool.submit(ranks, len(seeds), True, **case) for name, case in CALIBRATIONS.items()
    }
    for options, run in runs.items():
        found = pd.DataFrame(run.result())
        uniform = {name: kstest(column, "uniform").pvalue for name, column in found.items()}
        inside = ((found > 0.025) & (found < 0.975)).mean()
        print(
            "Calibration",
            options,
            pd.DataFrame({"p": uniform, "covered": inside}).round(3),
            sep="\n",
        )


if __name__ == "__main__":
    steps = {step.__name__: step for step in (coverage, extremes, calibration)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("steps", nargs="*", default=steps, help=", ".join(steps))
    parser.add_argument("--stocks", type=int, default=150)
    given = parser.parse_args()
    with ProcessPoolExecutor() as workers, np.errstate(all="ignore"):
        for name in given.steps:
            steps[name](workers, range(given.stocks))
