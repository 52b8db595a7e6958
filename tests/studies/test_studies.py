"""Results that the papers do not print, against a separate recomputation or a second method."""

import numpy as np
import pandas as pd
import pytest

from fishecon.output._csv import estimates_of, read_table, where
from fishecon.simulation._diffusion import Diffusion
from fishecon.simulation._matlab_stream import matlab_uniforms
from fishecon.studies.herring._replay import replay
from fishecon.studies.tuna._claims import judge_claims
from fishecon.studies.tuna._history_fit import fit_histories, settings_digest
from fishecon.studies.tuna._model import TunaFishery
from support import ROOT, result, tuna_series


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


def test_matlabs_start_up_stream():
    draws = matlab_uniforms(100_000)[[0, 1, 2, 999, 99_999]]
    expected = [0.9501292851, 0.2311385136, 0.6068425835, 0.9582142929, 0.2080458329]
    assert draws == pytest.approx(expected, abs=1e-10)


def test_the_herring_figures_show_the_papers_own_paths():
    paths = where(result("herring", "paths"), calibration="published").groupby("scenario")
    medians = paths[["biomass", "catch"]].median().loc[["recruitment", "observation", "both"]]
    expected = [[4682.07, 728.31], [4503.78, 576.21], [4003.10, 357.04]]
    assert medians.to_numpy() == pytest.approx(np.array(expected), abs=0.006)


def test_the_texts_intercept_gives_the_herring_counts_but_not_table_4(config):
    plan = config.herring.simulation.model_copy(update={"intercept_shift": 0})
    rule = where(result("herring", "rule"), calibration="published")
    runs = list(replay(rule, config.herring.model_copy(update={"simulation": plan})))[1:]
    assert [breaches for *_, breaches in runs] == [335, 283, 949]
    assert abs(runs[0][2].biomass.max() - 6886) > 1


def test_anchovys_adverse_results():
    test = result("anchovy", "exponent_test").iloc[0]
    found = test.likelihood_ratio, test.p_value, test.profile_lower, test.profile_upper
    assert found == pytest.approx((3.54, 0.060, -0.07, 0.90), abs=0.006)
    corrected = where(result("anchovy", "comparison"), calibration="corrected").iloc[0]
    assert corrected.base_wipes_out_above == pytest.approx(1_768_933, rel=1e-6)
    assert not corrected.msy_catchable
    trial = where(result("anchovy", "rule_performance"), calibration="corrected")
    assert list(trial.share_wiped_out) == pytest.approx([0.142, 0.581], abs=0.001)


def test_tuna_collapse_by_the_backward_equation_and_by_simulation(config):
    rows = where(result("tuna", "collapse"), volatility=0.3, years=50).set_index("rule")
    assert rows.probability["no_fishing"] == pytest.approx(0.230, abs=0.002)
    case = TunaFishery(config.tuna.parameters, config.tuna.grid, "avoidable", 0.05, 0.3)
    fished = Diffusion(case.growth, case.diffusion, case.policy.catch, 0.01)
    solved = fished.extinction(400_000, case.policy.nodes[-1], [50])
    assert solved == pytest.approx(rows.probability["optimal"], abs=3 * rows.std_error["optimal"])


def test_the_recorded_tuna_fits_belong_to_todays_settings(config):
    recorded = read_table(ROOT / "data/tuna/public_series.csv")
    assert list(where(recorded, cost="standing").best_discount_rate) == [0.35, 0.2, 0.1]
    assert set(recorded.settings) == {settings_digest(config.tuna)}


def test_the_recorded_tuna_fits_follow_from_the_public_series(config, reference_data):
    recorded = read_table(ROOT / "data/tuna/public_series.csv")
    fits = fit_histories(tuna_series(reference_data), config.tuna)
    pd.testing.assert_frame_equal(fits, recorded, check_dtype=False)


def test_the_discount_rate_behind_a_series_is_recovered(config):
    grid = config.tuna.grid.model_copy(update={"points": 2000})
    settings = config.tuna.model_copy(update={"grid": grid, "volatilities": [0.3]})
    biomass = np.linspace(5e5, 1.5e5, 20)
    catch = TunaFishery(settings.parameters, grid, "standing", 0.35).paper_rule(biomass)
    series = pd.DataFrame({"year": 1960 + np.arange(20), "biomass": biomass, "catch": catch})
    fits = fit_histories({"mine": series}, settings)
    assert where(fits, cost="standing").best_discount_rate.item() == 0.35
    tables = {n: result("tuna", n) for n in ("policy", "thresholds", "undiscounted", "estimates")}
    for given, expected in ((fits, "holds"), (fits[:0], "not tested")):
        claims = judge_claims({**tables, "history_fits": given}, settings)["claims"]
        assert claims.verdict[0] == expected


@pytest.mark.parametrize("study", ["whiting", "anchovy", "herring", "halibut", "tuna"])
def test_every_claim_is_tested(study):
    assert set(result(study, "claims").verdict) <= {"holds", "partly holds", "fails", "cannot tell"}


def test_halibuts_record_against_a_separate_count():
    evidence = " ".join(result("halibut", "claims").evidence)
    assert all(count in evidence for count in ("21 of 21", "18 of 27", "by 10% in 6"))
