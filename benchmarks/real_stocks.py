"""Fits of real stocks against their official answers: about a quarter of an hour on two cores.

`choose` cross-validates the defaults. `surveys`, `status` and `biomass` score them as a user meets
them, and `official` repeats published assessments. With no argument, all run.
"""

import os
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import product
from unittest import mock

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import pandas as pd
from known_stocks import DATA, condensed, folds, known, scores, show

from fishecon.assessment._assess_stock import fit_stock, stock_fit
from fishecon.assessment._options import Options
from fishecon.assessment.fitting import _priors, _structural
from fishecon.assessment.fitting.posterior._pooling import rough_posterior
from support import HEADLINES, OFFICIAL, official_comparison

# The fishing process, the usual F / F_MSY, and MSY over the larger catches.
CANDIDATES = [
    *product(["reverting"], (1.0, 1.2, 1.4), (0.5, 0.65, 0.85)),
    ("random-walk", 1.2, 0.65),
    ("free", 1.2, 0.85),
]
TOTALS = (0.6, 0.7, 0.8, 0.9)
COVERAGE = 0.88  # of each quantity


def candidates(data, official):
    """The ``condensed`` draws of each candidate, under each total error."""
    found = []
    for fishing, usual, size in CANDIDATES:
        with mock.patch.multiple(_priors, USUAL_FISHING=(usual, 0.3), YIELD=(size, 0.5)):
            draws = rough_posterior(stock_fit(data, Options(fishing=fishing)).model, 1, 4)
        found.append([])
        for total in TOTALS:
            with mock.patch.object(_structural, "TOTAL_ERROR", total):
                spread = _structural.usual_error(draws)
            wide = _structural.with_structural_error(draws, spread, np.random.default_rng(1))
            found[-1].append(condensed(wide, official))
    return found


def pick(table, truth):
    """The least error, bias and missed alarms. Then the least total error that covers the truth."""

    def loss(candidate):
        found = scores(table[:, candidate, 0], truth)
        errors = np.log(table[:, candidate, 0, :, 0] / truth[list(HEADLINES)]).replace(
            -np.inf, np.nan
        )
        missed = 1 - found.found + found["false alarms"]
        return errors.abs().mean().sum() + found.bias.abs().sum() + missed.sum()

    best = min(range(len(CANDIDATES)), key=loss)
    covered = [scores(table[:, best, n], truth).covered.min() for n in range(len(TOTALS))]
    return best, next((n for n, share in enumerate(covered) if share >= COVERAGE), len(TOTALS) - 1)


def choose(pool):
    """Whole species, or a whole region, are held out while the rest pick the defaults."""
    stocks, truth = known("surveys")
    table = np.array(list(pool.map(candidates, stocks, (row for _, row in truth.iterrows()))))
    held_out = {}
    for column in ("species", "region"):
        found, fold = np.empty_like(table[:, 0, 0]), folds(truth, column)
        for own in np.unique(fold):
            best, total = pick(table[fold != own], truth[fold != own])
            found[fold == own] = table[fold == own, best, total]
            print("By", column, own, CANDIDATES[best], TOTALS[total])
        held_out[f"held out by {column}"] = found
    best, total = pick(table, truth)
    print("All stocks:", CANDIDATES[best], TOTALS[total])
    show(truth, {str(name): table[:, n, total] for n, name in enumerate(CANDIDATES)} | held_out)


def default_fit(data, official):
    fitted = fit_stock(data, Options())
    verdict, stock = fitted.tables["verdicts"][0]["verdict"], fitted.stock
    failed = [row["check"] for row in fitted.tables.get("diagnostics", ()) if row["reason"]]
    if verdict == "rejected":
        return verdict, failed, np.full((2, len(HEADLINES), 4), np.nan)
    return verdict, failed, [condensed(x, official) for x in (stock.draws, stock.model_draws)]


def score(name, pool):
    stocks, truth = known(name)
    fits = pool.map(default_fit, stocks, (row for _, row in truth.iterrows()))
    verdicts, failed, found = zip(*fits, strict=True)
    print(name, pd.Series(verdicts).value_counts().to_dict())
    print(
        pd.Series([check.split(":")[0] for own in failed for check in own]).value_counts().to_dict()
    )
    found, usable = np.array(found), np.array(verdicts) != "rejected"
    show(truth[usable], {"default": found[usable, 0], "model only": found[usable, 1]})


def official(_):
    for name in OFFICIAL:
        verdict, rows = official_comparison(DATA, name)
        print(name, verdict, rows.round(2).to_string(header=False, index=False), sep="\n")


STEPS = {
    "choose": choose,
    **{name: partial(score, name) for name in ("surveys", "status", "biomass")},
    "official": official,
}

if __name__ == "__main__":
    np.seterr(all="ignore")
    with ProcessPoolExecutor() as workers:
        for step in sys.argv[1:] or STEPS:
            STEPS[step](workers)
