"""The rule in worlds that are not the model, and the refit inside that loop."""

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from pypdf import PdfReader

import fishecon as fe
from fishecon.assessment._assess_stock import stock_fit
from fishecon.assessment._options import Options
from fishecon.assessment.evaluation._worlds import conditioned
from fishecon.cli._main import main
from support import simulated_stock, stock_data

TABLE = simulated_stock(0.05, 0.08)
SMALL = {"replicates": 12, "evaluation_years": 10}


@pytest.mark.parametrize(
    ("errors", "column"), [("state-space", "cpue"), ("observation", "cpue"), ("process", "biomass")]
)
def test_refitting_year_by_year_arrives_at_the_cold_fit(errors, column):
    priors = {"MSY": (100, 0.5)} if errors == "state-space" else {}  # the default follows the data
    options = Options(errors=errors, priors=priors, structural_error=0)
    refitter = stock_fit(stock_data(TABLE[:26], column), options).refitter(np.random.default_rng(1))
    for row in TABLE[26:].itertuples():
        refitter.add_year(row.catch, np.array([getattr(row, column)]))
    cold, warm = stock_fit(stock_data(TABLE, column), options).draws, refitter.draws
    for ours, theirs in ((warm.status[-1], cold.status[-1]), (warm.peak_yield, cold.peak_yield)):
        assert abs(np.median(ours) - np.median(theirs)) < 0.4 * theirs.std()
        if errors == "state-space":  # a likelihood refit has only its estimate
            assert ours.std() == pytest.approx(theirs.std(), rel=0.35)


def test_the_age_structured_world_starts_as_the_fit_ends_and_has_its_msy():
    draws = stock_fit(stock_data(TABLE), Options()).draws.thinned(6)
    world = conditioned(draws, np.full((150, 6), 0.3))  # at which recruitment has no shock
    assert world.biomass == pytest.approx(draws.biomass[-1])
    for year in range(150):
        catch = world.fish(year, draws.peak_yield * world.status)
    assert catch == pytest.approx(draws.peak_yield, rel=0.01)


def test_each_world_does_the_harm_that_it_names():
    advice = fe.fit(TABLE.drop(columns="biomass"), price=10, cost=5, paths=500, horizon=20).advise()
    found = advice.evaluate(**SMALL).performance.set_index(["world", "rule"])
    assert found.shape[0] == 7 * 4
    assert np.isfinite(found.drop(columns="stock").to_numpy()).all()
    fixed, ours = (found.xs(rule, level="rule") for rule in ("current_catch", "recommended"))
    assert fixed.mean_catch["posterior"] == pytest.approx(TABLE.catch[-3:].mean(), rel=0.03)
    assert fixed.mean_catch["under_reporting"] > 1.15 * fixed.mean_catch["posterior"]
    assert fixed.present_value["productivity_drop"] < fixed.present_value["posterior"]
    assert ours.mean_catch["productivity_drop"] < ours.mean_catch["posterior"]  # the refit notices
    assert ours.mean_catch["effort_creep"] != ours.mean_catch["posterior"]
    assert fixed.mean_catch["effort_creep"] == fixed.mean_catch["posterior"]
    assert (fixed.mean_change == 0).all()


@pytest.mark.slow
def test_the_command_gives_the_same_in_process_and_as_snakemake_jobs(tmp_path):
    TABLE.drop(columns="cpue").to_csv(file := tmp_path / "cod.csv", index=False)
    options = (
        "--world age_structured --world posterior --replicates 4 --evaluation-years 4 --paths 500"
    )
    # A job with two cores gives them to BLAS, which can move an optimiser's tenth digit.
    for name, more in (("here", ""), ("jobs", "--cores 1 -- --quiet rules")):
        arguments = [
            "evaluate",
            str(file),
            "--out",
            str(tmp_path / name),
            *f"{options} {more}".split(),
        ]
        run = CliRunner().invoke(main, arguments)
        assert "In the world age_structured: mean catch" in run.output
    for name in ("evaluation.csv", "summary.csv", "report.html", "report.pdf"):
        assert (tmp_path / "here" / name).read_bytes() == (tmp_path / "jobs" / name).read_bytes()
    assert len(pd.read_csv(tmp_path / "here/evaluation.csv")) == 8
    pages = PdfReader(tmp_path / "here/report.pdf").pages
    assert any("The rule in other worlds" in page.extract_text() for page in pages)
