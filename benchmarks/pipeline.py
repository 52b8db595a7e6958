"""The DAG against the cost of importing the scientific stack, and many stocks against one."""

import os
import resource
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from unittest import mock

from measure import ROOT, seconds, show

from support import simulated_stock


def python(*arguments: object) -> None:
    subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True)


def studies(folder: Path) -> None:
    baseline = seconds(
        partial(python, "-c", "import pandas, statsmodels.api, matplotlib.pyplot"), 5
    )
    build = partial(python, "-m", "snakemake", "-s", ROOT / "Snakefile", "-d", folder, "-c", 2)
    show("forced rebuild / imports", seconds(partial(build, "-F"), 1), baseline, "s")
    show("no-op run / imports", seconds(build, 5), baseline, "s")
    # A long run's jobs are forked from a server, and only a short run's count as our children.
    build("-f", "results/herring/search.csv", "figures/halibut/costs.svg", "results/report.pdf")


def one_stock(folder: Path) -> None:
    def assess(*options: object) -> None:
        shutil.rmtree(folder / "out", ignore_errors=True)
        python("-m", "fishecon", "assess", file, "--out", folder / "out", *options)

    simulated_stock(0.06, 0.1).drop(columns="biomass").to_csv(
        file := folder / "one.csv", index=False
    )
    baseline = seconds(partial(python, "-c", "import pandas, scipy.optimize, numba"), 5)
    for name, options in (
        ("--fit-only", ["--fit-only"]),
        ("advice and report", ["--price", 10, "--cost", 5]),
    ):
        assess(*options)
        show(f"{name} / imports", seconds(partial(assess, *options), 5), baseline, "s")
    with mock.patch.dict(os.environ, NUMBA_CACHE_DIR=str(folder / "empty")):
        show("first --fit-only / imports", seconds(partial(assess, "--fit-only"), 1), baseline, "s")


def batch(folder: Path, stocks: Path) -> None:
    header, *rows = stocks.read_text().splitlines()
    first = [row for row in rows if row.split(",")[0] == rows[0].split(",")[0]]
    (one := folder / "one.csv").write_text("\n".join([header, *first]))

    def assess(file: Path) -> None:
        shutil.rmtree(folder / "out", ignore_errors=True)
        python(
            "-m", "fishecon", "assess", file, "--out", folder / "out", "--fit-only", "--cores", 2
        )

    single = seconds(partial(assess, one))
    show("all stocks / one", seconds(partial(assess, stocks), 1), single, "s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        one_stock(Path(scratch))
        studies(Path(scratch))
        if data := os.environ.get("FISHECON_REFERENCE_DATA"):
            batch(Path(scratch), Path(data, "batch", "stocks.csv"))
    largest = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    print(f"largest job: {largest / (1e6 if sys.platform == 'darwin' else 1e3):.0f} MB")
