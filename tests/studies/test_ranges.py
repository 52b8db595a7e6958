"""The headlines' ranges across reasonable choices, and the verdicts that follow from them."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from fishecon.output._csv import where
from fishecon.studies._claims import agreed
from fishecon.studies.anchovy._claims import judge_claims as judge_anchovy
from fishecon.studies.herring._robust import Recruitment
from fishecon.studies.herring._shocks import resample
from fishecon.studies.whiting._claims import judge_claims as judge_whiting
from fishecon.studies.whiting._lasting_fishery import chance_of_lasting
from support import ROOT, result

NEEDED = 250_000 * 0.25 / (110 * 250_000)  # c M / (p R)


def whiting_record():
    table = result("whiting", "fishery")
    return -np.log(1 - table.catch / table.biomass).to_numpy(), table.vessels.to_numpy(float)


def test_whitings_chances_against_textbook_formulas():
    fishing, fleet = whiting_record()
    chances = result("whiting", "lasting_fishery").set_index("regression").chance

    def through_origin(y, x, hc3=False):
        slope = x @ y / (x @ x)
        errors, leverage = y - slope * x, x**2 / (x @ x)
        usual = errors @ errors / (len(x) - 1) / (x @ x)
        variance = np.sum((x * errors / (1 - leverage)) ** 2) / (x @ x) ** 2 if hc3 else usual
        return stats.t.sf(NEEDED, len(x) - 1, slope, variance**0.5)

    expected = {
        "ordinary": through_origin(fishing, fleet),
        "without_largest_fleet": through_origin(fishing[:-1], fleet[:-1]),
        "proportional_errors": through_origin(fishing / fleet, np.ones(9)),
        "hc3": through_origin(fishing, fleet, hc3=True),
    }
    assert chances[list(expected)].to_dict() == pytest.approx(expected, rel=1e-6)


def test_whitings_autocorrelated_chance_against_a_grid_over_its_posterior():
    fishing, fleet = whiting_record()
    alpha, rho = NEEDED + 1e-5 * (np.arange(-500, 500) + 0.5), np.linspace(-1, 1, 401)[1::2, None]
    errors = fishing - alpha[:, None] * fleet
    innovations = errors[:, 1:] - rho[..., None] * errors[:, :-1]
    squares = (1 - rho**2) * errors[:, 0] ** 2 + np.sum(innovations**2, axis=-1)
    density = np.sum(np.sqrt(1 - rho**2) * squares ** (-9 / 2), axis=0)
    found = where(result("whiting", "lasting_fishery"), regression="ar1_exact").chance.item()
    assert found == pytest.approx(density[alpha > NEEDED].sum() / density.sum(), abs=0.003)


@pytest.mark.parametrize(
    ("alpha", "expected"), [(0.002, "fails"), (NEEDED, "cannot tell"), (0.003, "holds")]
)
def test_a_long_record_settles_whether_whiting_lasts_unless_it_is_on_the_edge(
    config, alpha, expected
):
    rng = np.random.default_rng(3)
    fleet = rng.uniform(20, 60, 100)
    catch = -1e6 * np.expm1(-alpha * fleet - rng.normal(0, 0.005, 100))
    record = pd.DataFrame({"year": range(100), "catch": catch, "biomass": 1e6, "vessels": fleet})
    tables = chance_of_lasting(record, config.whiting)
    assert list(tables["lasting_fishery"].catchability) == pytest.approx([alpha] * 6, rel=0.02)
    found = judge_whiting(tables | {"estimates": result("whiting", "estimates")}, config.whiting)
    assert found["claims"].verdict.iloc[-1] == expected
    assert not found["claims"].claim.str.contains("Kolberg|Burt").any()
    assert list(found["cited_results"].carries_over) == ["no", "yes", "no"]


@pytest.mark.parametrize(("gap", "expected"), [(-3, "holds"), (-1, "cannot tell"), (3, "fails")])
def test_anchovys_power_law_needs_a_clear_lead(config, gap, expected):
    names = ("exponent_test", "trajectories", "stock", "comparison", "optima")
    tables = {name: result("anchovy", name) for name in names}
    tables["growth_forms"] = pd.DataFrame({"form": ["power", "ricker"], "log_likelihood": [0, gap]})
    assert judge_anchovy(tables, config.anchovy)["claims"].verdict[0] == expected


def test_readings_that_disagree_decide_nothing():
    found = agreed(True, True), agreed(True, False), agreed(False, False), agreed()
    assert found == ("holds", "cannot tell", "fails", "not tested")


def test_runs_keep_their_order_and_use_every_year_equally():
    drawn = resample(np.arange(7), 5, (12, 20_000), np.random.default_rng(0))
    follows = (np.diff(drawn, axis=0) % 7 == 1).mean(axis=1)
    assert follows == pytest.approx([1, 1, 1, 1, 1 / 7, 1, 1, 1, 1, 1 / 7, 1], abs=0.01)
    assert np.bincount(drawn.ravel()) / drawn.size == pytest.approx([1 / 7] * 7, abs=0.003)


@pytest.mark.parametrize("run", [1, 5])
def test_herrings_risk_with_residual_shocks_in_a_plain_simulation(config, run):
    stock, rng, paths = result("herring", "stock"), np.random.default_rng(7), 20_000
    predicted = result("herring", "predictions")
    survivors = predicted.survivors_only
    ratios = (predicted.observed - survivors) / (predicted.logistic - survivors)
    ratios = ratios[stock.spawning_biomass[:-4] > 2500].to_numpy()
    rule = where(result("herring", "robust"), rule="robust").iloc[0]
    fit = Recruitment.fitted(stock, config.herring)
    rate, crowding = rng.multivariate_normal(fit.estimates, fit.covariance, paths).T
    past, place = [np.full(paths, float(x)) for x in stock.spawning_biomass[-4:]], 0
    for year in range(100):
        place = (place + 1) % len(ratios) if year % run else rng.integers(len(ratios), size=paths)
        now, parents = past[-1], np.where(crowding < 0, np.minimum(past[-4], 12_066), past[-4])
        catch = np.clip(rule.slope * (now * rng.uniform(0, 2, paths) - rule.threshold), 0, now)
        recruits = np.maximum(parents * (rate - crowding * parents), 0)
        past.append(0.85 * (now - catch) + ratios[place] / ratios.mean() * recruits)
    found = where(result("herring", "shocks"), rule="robust", parents_above=2500, run=run).iloc[0]
    error = np.sqrt(found.risk * (1 - found.risk) * (1 / paths + 1 / 8000))
    assert found.risk == pytest.approx(np.mean(np.min(past, axis=0) < 2500), abs=3 * error)
    assert found.variance == pytest.approx(np.var(ratios / ratios.mean()), rel=1e-4)


@pytest.mark.parametrize("name", ["discounting", "noise"])
def test_tunas_rules_are_drawn_without_simulated_points(name):
    labels = (ROOT / "figures" / "tuna" / f"{name}.svg").read_text("utf-8")
    assert "Static optimum" in labels
    assert "Simulated catch" not in labels
    assert "Recorded catch" not in labels
