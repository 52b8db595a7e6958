"""The DAG itself, run in a copy of the checkout."""

import os
import platform
import re
import shutil
import subprocess
import sys

import pytest

from fishecon.output._csv import read_table, where
from fishecon.studies._catalogue import STUDIES
from support import ROOT, copy_checkout, outputs, snakemake


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A checkout whose tracked results Snakemake takes as its own. `make verify` rebuilds them."""
    folder = copy_checkout(tmp_path_factory.mktemp("workflow") / "built")
    (folder / "logs").mkdir()
    (folder / "logs/versions.txt").touch()
    run = snakemake(folder, "--cores", "2", "--touch", "--forceall")
    assert run.returncode == 0, run.stderr
    assert planned(folder) == set()
    return folder


@pytest.fixture
def clone(built, tmp_path):
    """A built checkout that a test may change."""
    return shutil.copytree(built, tmp_path / "clone")


def replace(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def planned(folder, *targets):
    run = snakemake(folder, "--dry-run", *targets)
    assert run.returncode == 0, run.stderr
    return set(re.findall(r"^(?:local)?rule (\w+):", run.stdout + run.stderr, re.MULTILINE))


def of_studies(rules):
    return {rule for rule in rules if rule.endswith(STUDIES)}


def test_the_html_report_holds_every_figure_with_its_caption(clone):
    run = snakemake(clone, "--report", "report.html")
    assert run.returncode == 0, run.stderr
    page = (clone / "report.html").read_text()
    assert all(figure.name in page for figure in (clone / "figures").rglob("*.svg"))
    assert "Joint confidence regions" in page


def test_a_fresh_clone_does_not_trust_its_tracked_results(clone):
    shutil.rmtree(clone / ".snakemake")
    assert "optimise_whiting" in planned(clone, "results/whiting/equilibria.csv")


def make(folder, *targets, **environment):
    command = [sys.executable, folder / "scripts/build.py", *targets]
    options = {"env": {**os.environ, **environment}, "capture_output": True, "text": True}
    return subprocess.run(command, check=False, **options)


def test_another_processor_leaves_the_tracked_files_alone(clone):
    before = outputs(clone)
    replace(clone / "results/anchovy/fits.csv", ",0.9824241,", ",0.9824242,")
    nudged = outputs(clone)
    older = {"OPENBLAS_CORETYPE": "Nehalem", "NPY_DISABLE_CPU_FEATURES": "X86_V3 X86_V4"}
    rules = ["estimate_anchovy", "extend_halibut"]
    options = ["--forcerun", *rules, "--until", *rules]
    run = make(clone, *options, **(older if platform.machine() == "x86_64" else {}))
    assert run.returncode == 0, run.stderr
    assert "(Rule: extend_halibut)" in (clone / "logs/snakemake.log").read_text()
    assert outputs(clone) == nudged != before
    assert len((run.stdout + run.stderr).splitlines()) < 20
    assert "Did not reproduce" in run.stdout
    assert run.stdout.endswith("Report: results/report.pdf\n")


def test_a_changed_figure_rewrites_the_report_though_its_words_stay(clone):
    before = outputs(clone)
    replace(clone / "src/fishecon/studies/whiting/_figures.py", "height=2.9", "height=2.89")
    run = make(clone)
    assert run.returncode == 0, run.stderr
    changed = {name for name, content in outputs(clone).items() if content != before[name]}
    assert changed == {"figures/whiting/equilibrium.svg", "results/report.pdf"}


def test_a_data_cell_changes_the_estimated_calibration_only(built, clone):
    replace(clone / "data/whiting/fishery.csv", "204038", "264038")
    assert all(rule.endswith("whiting") for rule in of_studies(planned(clone)))
    run = snakemake(clone, "--cores", "2")
    assert run.returncode == 0, run.stderr
    assert "do not reproduce" in run.stderr
    assert planned(clone) == set()
    old, new = (read_table(folder / "results/whiting/rule.csv") for folder in (built, clone))
    assert where(new, calibration="published").equals(where(old, calibration="published"))
    before, after = (where(t, calibration="estimated", biomass=2e6).catch for t in (old, new))
    assert all(after > before)


def test_a_setting_reruns_only_the_rules_that_read_it(clone):
    replace(clone / "config.yaml", "seed: 1998", "seed: 1999")
    rules = of_studies(planned(clone))
    assert {"simulate_herring", "plot_herring"} <= rules
    assert all(rule.endswith("herring") for rule in rules)
    assert "estimate_herring" not in rules


def test_library_code_reruns_the_rules_that_import_it(clone):
    replace(clone / "src/fishecon/estimation/_autoregression.py", "range(2000)", "range(2001)")
    rules = of_studies(planned(clone))
    assert {"estimate_anchovy", "optimise_anchovy"} <= rules
    assert not {"prepare_anchovy", "estimate_whiting", "simulate_herring"} & rules


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("config.yaml", "mortality: 0.15", "mortallity: 0.15", "unknown key herring.mortallity"),
        ("data/herring/stock.csv", "1960,", "1959,", "stock.csv, row 12: the year 1959"),
    ],
)
def test_bad_input_stops_the_run_with_one_message(clone, name, old, new, message):
    before = outputs(clone)
    replace(clone / name, old, new)
    run = snakemake(clone, "--cores", "2")
    assert run.returncode != 0
    assert run.stderr.count(message) == 1
    assert "Traceback" not in run.stderr
    assert outputs(clone) == before


def test_verify_fails_when_the_rebuild_does(clone):
    replace(clone / "config.yaml", "mortality: 0.15", "mortality: 15")
    run = subprocess.run([sys.executable, clone / "scripts/verify.py"], capture_output=True)
    assert run.returncode == 1
    assert b"the rebuild failed" in run.stderr


@pytest.mark.slow
def test_halibut_takes_a_table_with_other_areas_and_a_closed_year(tmp_path):
    table = where(read_table(ROOT / "results/halibut/fishery.csv"), area="3A").assign(area="Norte")
    table.loc[table.year == 1950, ["effort", "catch"]] = 0
    table.to_csv(tmp_path / "mine.csv", index=False)
    (tmp_path / "mine.yaml").write_text("halibut: {fishery: mine.csv}")
    options = ["-s", str(ROOT / "Snakefile"), "--configfile", "mine.yaml", "--cores", "2"]
    run = snakemake(tmp_path, *options, "--config", "studies=[halibut]")
    assert run.returncode == 0, run.stderr
    stocks = read_table(tmp_path / "results/halibut/stocks.csv")
    assert set(zip(stocks.calibration, stocks.area, strict=True)) == {("estimated", "Norte")}
    assert 1950 not in set(stocks.year)
