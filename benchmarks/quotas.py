"""First quotas of the real stocks that have an official F: about three minutes on two cores.

A quota implies the official F / F_MSY times the quota over the last catch. `--tune` tries other
shares and triggers.
"""

import os
import sys
from concurrent.futures import ProcessPoolExecutor

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import pandas as pd
from known_stocks import known
from procedures import VARIANTS

from fishecon.assessment._assess_stock import advise_on, fit_stock
from fishecon.assessment._options import Options
from fishecon.assessment.advice._plan import Plan
from fishecon.assessment.advice._projection import Projection


def changes(data):
    """Each rule's quota over the last catch, or nothing for a rejected fit."""
    advised = advise_on(fit_stock(data, Options()), Options())
    if not advised.plan:
        return {}
    quotas = {row["option"]: row["catch"] for row in advised.tables["catch_options"]}
    quotas = {name: quotas[name] for name in ("recommended", "ices_category_2")}
    quotas |= {"searched": advised.tables["rules"][-1]["next_catch"], "last catch": data.catch[-1]}
    for options in [{"risk": 0.05}, *VARIANTS * ("--tune" in sys.argv)]:
        ahead = Projection(advised.stock.with_options(Options(**options)), None)
        quotas[str(options)] = Plan(ahead).advised.quota
    return {name: quota / data.catch[-1] for name, quota in quotas.items()}


def scores(change, truth):
    implied, low, hard = change * truth.F_over_FMSY, truth.B_over_BMSY < 1, truth.F_over_FMSY > 1
    return {
        "overfishing": np.mean(implied > 1),
        "share taken": np.minimum(implied, 1).mean(),
        "raised though red": np.mean(change[low & hard] > 1 + 1e-9),
        "healthy cut over 20%": np.mean(change[~low & ~hard] < 0.8 - 1e-9),
        "healthy closed": np.sum(change[~low & ~hard] == 0),
    }


if __name__ == "__main__":
    stocks, truth = known("surveys")
    stocks = [stock for stock in stocks if truth.F_over_FMSY[stock.name] > 0]
    with ProcessPoolExecutor() as pool:
        found = pd.DataFrame(pool.map(changes, stocks), [stock.name for stock in stocks]).dropna()
    truth = truth.loc[found.index]
    low, hard = truth.B_over_BMSY < 1, truth.F_over_FMSY > 1
    print(
        f"{len(found)} of {len(stocks)} advised: {sum(low & hard)} red, {sum(~low & ~hard)} healthy"
    )
    print(pd.DataFrame({name: scores(found[name], truth) for name in found}).T.round(3).to_string())
