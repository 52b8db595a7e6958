"""Results that the papers do not print, against a separate recomputation or a second method."""

import numpy as np
import pytest

from fishecon.io._results import estimates_of, read_table, where
from support import ROOT, result


def test_the_ledger_has_no_mismatch_and_explains_every_exception():
    ledger = read_table(ROOT / "results" / "reproduction.csv")
    assert "mismatch" not in set(ledger.status)
    assert all(ledger[ledger.status != "match"].note)


def test_no_estimation_or_solver_reads_the_published_results():
    readers = [p.name for p in (ROOT / "rules").glob("*.smk") if "published.csv" in p.read_text()]
    assert readers == ["report.smk"]


@pytest.mark.parametrize(
    ("model", "expected"),
    [("growth_ols", [3.6510, 0.7365]), ("growth_prais_winsten", [9.0073, 0.3313, 0.6318])],
)
def test_anchovy_equation_2_as_written(model, expected):
    estimates = estimates_of(result("anchovy", "estimates"), model=model)
    assert list(estimates.values()) == pytest.approx(expected, abs=1e-4)


def test_published_anchovy_model_collapses_from_the_assessed_start():
    path = where(result("anchovy", "trajectories"), calibration="published", start="observed")
    assert path[path.biomass == 0].year.min() == 1983


def test_logistic_herring_fit_is_a_linear_regression_in_disguise():
    biomass, catch = result("herring", "stock")[["spawning_biomass", "catch"]].to_numpy(float).T
    recruits, parents = biomass[4:] - 0.85 * (biomass - catch)[3:-1], biomass[:-4]
    linear, square = np.linalg.lstsq(np.column_stack([parents, -(parents**2)]), recruits)[0]
    estimates = estimates_of(result("herring", "estimates"), model="logistic")
    assert estimates == pytest.approx({"r": linear, "K": linear / square}, rel=1e-6)


@pytest.mark.parametrize(
    ("scenario", "ever", "late"),
    [("recruitment", 0.350, 0.133), ("observation", 0.284, 0.003), ("both", 0.943, 0.843)],
)
def test_herring_risk(scenario, ever, late):
    risk = where(result("herring", "risk"), calibration="published", scenario=scenario).iloc[0]
    four_standard_errors = 4 * np.hypot(risk.std_error, 0.001)
    assert risk.probability == pytest.approx(ever, abs=four_standard_errors)
    assert risk.probability_after_burn_in == pytest.approx(late, abs=four_standard_errors)
