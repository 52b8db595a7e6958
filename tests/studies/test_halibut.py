"""Mohring's search and tables against the print, and the range of the loss from regulation."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.stats import fisher_exact

from fishecon.studies._evidence import prints_as
from fishecon.studies._ledger import read_published
from fishecon.studies.halibut._claims import fisher_p_value, judge_claims
from fishecon.studies.halibut._model import areas, predict
from fishecon.studies.halibut._paper_search import as_printed, marquardt, search_as_the_paper
from fishecon.studies.halibut._regulate import histories, regimes
from fishecon.support._errors import ConvergenceError
from support import ROOT, result

PRINTED = {
    row["item"]: row["corrected"] or row["published"]
    for row in read_published(ROOT / "data/halibut/published.csv")
}
FISHERY = result("halibut", "fishery")
SEASONS = areas(FISHERY)


def table_4_errors(area, parameters):
    """In units of the last printed digit: a row for each column, and a column for each year."""
    ours = predict("linear", dict(zip("GMq", parameters, strict=True), b=1), SEASONS[area])
    printed = [
        [float(PRINTED[f"{area} {year} {column}"]) for year in SEASONS[area].year[1:]]
        for column in ("last_closing_stock", "opening_stock", "predicted_catch")
    ]
    return 1000 * (np.array([ours.closing[:-1], ours.opening, ours.catch]) - printed)


@pytest.mark.parametrize("area", SEASONS)
def test_parameters_that_round_to_table_3_give_every_digit_of_table_4(area, config):
    linear = config.halibut.published[area].linear.model_dump(exclude={"b"})
    assert as_printed(linear) == {n: float(PRINTED[f"{area} linear {n} estimate"]) for n in "GMq"}
    assert np.abs(table_4_errors(area, linear.values())).max() < 0.5


def test_further_digits_from_the_first_20_years_predict_the_later_ones():
    hits = 0
    for area in SEASONS:
        point = np.array([float(PRINTED[f"{area} linear {name} estimate"]) for name in "GMq"])
        for _ in range(2):  # the least greatest error, of the model made linear at this point
            now = table_4_errors(area, point)[:, :20].ravel()
            moved = [table_4_errors(area, point + move) for move in np.diag(1e-6 * point)]
            slopes = np.transpose([errors[:, :20].ravel() - now for errors in moved])
            bound = -np.ones((len(now), 1))
            limits = np.block([[slopes, bound], [-slopes, bound]]), np.append(-now, now)
            point = point * (1 + 1e-6 * linprog([0, 0, 0, 1], *limits, bounds=(None, None)).x[:3])
        hits += np.sum(np.abs(table_4_errors(area, point)[:, 20:]) < 0.5)
    assert hits == 162  # of 171


def test_the_1951_season_of_the_text_does_not_give_table_4a(config):
    seasons = SEASONS["2"]
    longer = replace(seasons, open_days=np.where(seasons.year == 1951, 38, seasons.open_days))
    catch = predict("linear", config.halibut.published["2"].linear.model_dump(), longer).catch
    assert catch[seasons.year[1:] == 1951] == pytest.approx(31.000, abs=5e-4)


def test_the_papers_search_gives_the_digits_of_table_3(config):
    found = search_as_the_paper(FISHERY, config.halibut)["paper_search"]
    found = found[(found.model != "linear") | (found.area == "3A")]
    agree = [
        prints_as(row[column], PRINTED[f"{row['area']} {row['model']} {row['parameter']} {item}"])
        for row in found.to_dict("records")
        for column, item in (("estimate",) * 2, ("lower", "lower value"), ("upper", "upper value"))
    ]
    assert (sum(agree), len(agree)) == (70, 72)


def test_marquardts_search_solves_a_linear_regression():
    design = np.column_stack([np.ones(8), np.arange(8)])
    response = design @ [2, 3] + np.random.default_rng(1).normal(0, 0.3, 8)
    best, (squares,), *_ = np.linalg.lstsq(design, response)
    stop = marquardt(lambda x: design @ x - response, np.ones(2), stop_early=False)
    assert stop.estimates == pytest.approx(best)
    variances = squares / 6 * np.diag(np.linalg.inv(design.T @ design))
    assert stop.std_errors == pytest.approx(np.sqrt(variances))


def test_a_search_that_cannot_settle_says_so():
    with pytest.raises(ConvergenceError):
        marquardt(lambda x: x + np.array([1.0, 2.0]), np.ones(1), stop_early=False)


@pytest.mark.parametrize("hits", [(9, 11), (14, 6), (0, 19), (20, 19)])
def test_fishers_test_is_scipys(hits):
    halves = np.arange(20) < hits[0], np.arange(19) < hits[1]
    expected = fisher_exact([[half.sum(), (~half).sum()] for half in halves]).pvalue
    assert fisher_p_value(*halves) == pytest.approx(expected)


def test_the_joint_range_of_the_loss_holds_every_single_change():
    cases = result("halibut", "welfare_loss").fillna(0).groupby(["varied", "value"]).sum()
    single, joint = cases.actual_loss / cases.revenue, result("halibut", "loss_range").share
    assert joint.min() < single.min() < single.max() < joint.max()


def test_regulation_and_open_access_tie_at_the_break_even_cost(config):
    share = result("halibut", "break_even").idle_cost_share.item()
    economy, lead = config.halibut.economy.model_copy(update={"idle_cost_share": share}), 0
    for history in histories(FISHERY, result("halibut", "estimates")).values():
        found = regimes(history, history.industry(economy), economy.discount_rate)
        lead += found["actual"][1] - found["open_access"][1]
    assert lead == pytest.approx(0, abs=2e-3)


@pytest.mark.parametrize(
    ("assumed", "others", "expected"),
    [(0.2, [0], "cannot tell"), (0.2, [0.4], "holds"), (0.1, [], "fails")],
)
def test_the_verdict_on_regulation_needs_every_assumed_cost(assumed, others, expected, config):
    economy = config.halibut.economy.model_copy(update={"idle_cost_share": assumed})
    changes = {"economy": economy, "alternatives": {"idle_cost_share": others}}
    names = ("estimates", "stocks", "reference_points", "break_even", "age_models")
    tables = {name: result("halibut", name) for name in names}
    claims = judge_claims(tables, config.halibut.model_copy(update=changes))["claims"]
    assert claims[claims.claim.str.contains("open access")].verdict.item() == expected
