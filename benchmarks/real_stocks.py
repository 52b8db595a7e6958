"""Fits of real stocks against their official status: about four minutes on two cores.

`choose` cross-validates the defaults, `score` measures them as a user meets them, and `official`
repeats published assessments. With no argument, all three run.
"""

import os
import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path
from unittest import mock

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import measure  # noqa: F401
import numpy as np
import pandas as pd

from fishecon import fit, read_fishery
from fishecon.assessment._options import Options
from fishecon.assessment._stock import assess_stock, stock_fit
from fishecon.assessment.fitting import _priors, _structural
from fishecon.assessment.fitting.posterior._pooling import states_of
from fishecon.assessment.fitting.posterior._sampler import Particles, sample_roughly
from fishecon.assessment.fitting.posterior._sampler_inputs import cold_start, target_of
from support import OFFICIAL

DATA = Path(os.environ["FISHECON_REFERENCE_DATA"])
STOCKS = read_fishery(DATA / "status" / "stocks.csv")._understood.stocks
TRUTH = (
    pd.read_csv(DATA / "status" / "official.csv").set_index("stock").loc[[s.name for s in STOCKS]]
)
TRUTH["MSY"] = [s.catch[-1] for s in STOCKS] / (TRUTH.B_over_BMSY * TRUTH.F_over_FMSY)
TRUTH = TRUTH.replace([0, np.inf], np.nan)
YIELDS = [(0.6, 0.5), (0.85, 0.5), (0.85, 1.0)]
STARTS = {
    "by first catch": {},
    "the same for all": dict.fromkeys(("UNFISHED", "FISHED"), (0.7, 0.6)),
}
TOTALS, FOLDS = np.arange(0.3, 0.61, 0.02).round(2), 10


def scores(estimate, lower, upper, truth):
    known = ~np.isnan(truth)
    estimate, lower, upper, truth = (
        np.asarray(x, float)[known] for x in (estimate, lower, upper, truth)
    )
    return {
        "stocks": len(truth),
        "median error": np.median(np.abs(np.log(estimate / truth))),
        "bias": np.median(np.log(estimate / truth)),
        "right side": np.mean((estimate > 1) == (truth > 1)),
        "covered": np.mean((lower <= truth) & (truth <= upper)),
        "width": np.median(upper / lower),
        "interval score": np.mean(
            np.log(upper / lower)
            + 40 * np.log(np.maximum(np.maximum(lower / truth, truth / upper), 1))
        ),
        "wrong side": np.mean(np.where(truth > 1, upper < 1, lower > 1)),
    }


def candidates(data):
    """For each candidate: F / F_MSY, then status and its interval under each total error."""
    found, rng = {}, np.random.default_rng(1)
    for size, start in product(YIELDS, STARTS):
        with mock.patch.multiple(_priors, YIELD=size, **STARTS[start]):
            models = {
                g: stock_fit(data, Options(model=g)).model for g in ("schaefer", "fox", "pella")
            }
            samples = {}
            for growth, model in models.items():
                target = target_of(model)
                samples[growth] = [
                    sample_roughly(Particles(target, *cold_start(model, target), rng), 500)
                ]
        for growth, own in {**samples, "ensemble": samples["schaefer"] + samples["fox"]}.items():
            draws, rows = states_of(models["schaefer"], *own), []
            noise = rng.standard_normal(draws.theta.shape[1])
            for total in TOTALS:
                with mock.patch.object(_structural, "TOTAL_ERROR", total):
                    status = draws.status[-2] * np.exp(_structural.usual_error(draws) * noise)
                rows.append(
                    [np.median(draws.pressure[-1]), *np.quantile(status, (0.5, 0.025, 0.975))]
                )
            found[growth, size, start] = rows
    return found


def choose(pool):
    """Whole species are held out, and the rest pick the growth, the priors and the total error."""
    fits = list(pool.map(candidates, STOCKS))
    names, table = list(fits[0]), np.array([list(one.values()) for one in fits])
    status, pressure = TRUTH.B_over_BMSY.to_numpy(), TRUTH.F_over_FMSY.to_numpy()
    errors = np.abs(np.log(table[:, :, 0, 0] / pressure[:, None] + 1e-9))

    def widest(rows, candidate):
        """The largest total error that keeps the intervals a little inside the goal for width."""
        tried = (
            scores(*ends.T, status[rows]) for ends in table[rows, candidate, :, 1:].swapaxes(0, 1)
        )
        return max(
            ((n, s) for n, s in enumerate(tried) if s["width"] <= 7.7 or not n),
            key=lambda pair: pair[0],
        )

    def pick(rows):
        """By status's interval score, plus the error in fishing pressure, which sets a quota."""
        found = [widest(rows, candidate) for candidate in range(len(names))]
        best = np.argmin(
            [s["interval score"] for _, s in found] + np.nanmedian(errors[rows], axis=0)
        )
        return best, found[best][0]

    folds, held_out = pd.factorize(TRUTH.species, sort=True)[0] % FOLDS, np.empty((len(status), 3))
    for fold in range(FOLDS):
        best, total = pick(folds != fold)
        held_out[folds == fold] = table[folds == fold, best, total, 1:]
        print("Fold", fold, names[best], TOTALS[total])
    best, total = pick(folds >= 0)
    print("All stocks:", names[best], TOTALS[total])
    every = pd.DataFrame([widest(folds >= 0, n)[1] for n in range(len(names))], map(str, names))
    print(every.assign(pressure=np.nanmedian(errors, axis=0)).round(3).to_string())
    print("Held out:", pd.Series(scores(*held_out.T, status)).round(3), sep="\n")


def default_fit(data):
    return assess_stock(data, Options(fit_only=True))


def score(pool):
    fits = list(pool.map(default_fit, STOCKS))
    summary, verdicts, checks = (
        pd.DataFrame(row for one in fits for row in one.get(name, ()))
        for name in ("summary", "verdicts", "diagnostics")
    )
    verdicts = verdicts.set_index("stock").verdict

    def of(quantity, stocks):
        rows = summary[summary.quantity == quantity].set_index("stock")
        rows = rows[rows.index.isin(stocks) & (rows.estimate > 0)]
        return scores(
            rows.estimate,
            rows.lower,
            rows.upper,
            TRUTH[quantity.removesuffix("_model_only")][rows.index],
        )

    usable = verdicts.index[verdicts != "rejected"]
    print(f"Not rejected: {len(usable) / len(verdicts):.0%}")
    quantities = product(("B_over_BMSY", "F_over_FMSY", "MSY"), ("", "_model_only"))
    table = {name: of(name, usable) for name in map("".join, quantities)}
    table |= {name: of("B_over_BMSY", rows.index) for name, rows in verdicts.groupby(verdicts)}
    failed = checks[checks.result.isin(("caution", "reject"))]
    table |= {
        f"fails {name}": of("B_over_BMSY", rows.stock) for name, rows in failed.groupby("check")
    }
    print(pd.DataFrame(table).T.round(3).to_string())


def official(_):
    expected = pd.read_csv(DATA / "official" / "expected.csv")
    for name, (file, options) in OFFICIAL.items():
        found = fit(DATA / file, **options)
        rows = expected[expected.stock == name].merge(
            found.summary, on="quantity", suffixes=("_official", "")
        )
        print(name, found.verdict.verdict.item())
        print(
            rows[["quantity", "estimate_official", "estimate", "lower", "upper"]]
            .round(2)
            .to_string()
        )


if __name__ == "__main__":
    with ProcessPoolExecutor() as workers:
        for step in (choose, score, official):
            if step.__name__ in sys.argv[1:] or not sys.argv[1:]:
                step(workers)
