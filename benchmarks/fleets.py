"""The North Sea against ICES's results, and its speed. It needs FISHECON_REFERENCE_DATA."""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import pandas as pd
from measure import ROOT, seconds, show

import fishecon
from support import north_sea_scores

FOLDER = Path(os.environ["FISHECON_REFERENCE_DATA"]) / "fleets"
# A child's own figure would count the memory of this process too.
MEASURED = """
import sys
from fishecon.cli._main import main
main(sys.argv[2:], standalone_mode=False)
open(sys.argv[1], "w").writelines(x for x in open("/proc/self/status") if x.startswith("VmHWM"))
"""


def accuracy():
    ices = FOLDER.with_name("ices")
    names = pd.read_csv(ices / "advice_2022.csv").set_index("name_in_fleets").stock
    stocks = fishecon.fit([ices / "sag_2021_summary.csv", ices / "sag_2021_refpts.csv"]).advise()
    ours = {"stocks": stocks, "assessment": lambda quotas: quotas.stock.map(names)}
    cases = {
        "with biomass ratios": {},
        "without": {"biomass_ratio": 1},
        "projected": ours | {"biomass_ratio": None},
        "both": ours,
    }
    for name, changed in cases.items():
        scores = north_sea_scores(FOLDER, **changed)
        print(f"{name}: {scores['chokes']} of 40 chokes")
        for scenario in ("min", "COD-NS", "max", "status_quo"):
            errors = scores[scenario].abs()
            print(
                f"  {scenario}: median error {errors.median():.1%}, worst {errors.max():.0%}, "
                f"{(errors <= 0.01).sum()} of 14 within 1%, value "
                f"{scores[f'{scenario} value']:+.1%}"
            )


def python(*arguments):
    subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True)


def command(folder, copies, *more):
    """The North Sea with each fleet cut into that many."""
    fleets, landings = (
        pd.read_csv(FOLDER / f"north_sea_{name}.csv") for name in ("fleets", "landings")
    )
    parts = ["catch", "landings", "discards", "quota_share"]
    landings[parts] /= copies
    for name, table in (("fleets", fleets), ("landings", landings)):
        pd.concat(table.assign(fleet=table.fleet + f" {n}") for n in range(copies)).to_csv(
            folder / f"{name}.csv", index=False
        )
    files = (
        folder / "fleets.csv",
        "--landings",
        folder / "landings.csv",
        "--quotas",
        FOLDER / "north_sea_quotas.csv",
    )
    return seconds(
        partial(
            python,
            "-c",
            MEASURED,
            folder / "peak",
            "fleets",
            *files,
            *more,
            "--out",
            folder / "out",
        )
    )


def assessed(folder):
    """The invented cod, scaled to each of the 20 stocks."""
    cod, catches = (
        pd.read_csv(ROOT / "examples" / "assessed.csv"),
        pd.read_csv(FOLDER / "north_sea_landings.csv").groupby("stock").catch.sum(),
    )
    weights = cod.columns.drop(["year", "F", "F_MSY"])
    stocks = [
        cod.assign(stock=name, **cod[weights] * x / cod.catch.iloc[-2])
        for name, x in catches.items()
    ]
    return "--stocks", fishecon.fit(pd.concat(stocks)).advise().save(folder / "stocks")


if __name__ == "__main__":
    accuracy()
    baseline = seconds(partial(python, "-c", "import pandas, scipy.optimize, numba"), 5)
    with tempfile.TemporaryDirectory() as name:
        for label, more in (("one year", ()), ("20 assessed stocks", assessed(Path(name)))):
            show(f"{label} / imports", usual := command(Path(name), 1, *more), baseline, "s")
            show("  ten times the fleets / that", command(Path(name), 10, *more), usual, "s")
            peak = int((Path(name) / "peak").read_text().split()[1])
            print(f"  its peak memory: {peak / 1e3:.0f} MB")
