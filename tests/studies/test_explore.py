"""The numbers behind "Explore the papers", against printed values and closed forms."""

import json
import math
from itertools import product

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from fishecon.optimisation._saddle_path import saddle_path
from fishecon.studies.explore._explore import PAPERS, explore, paper_of
from fishecon.studies.tuna._model import TunaFishery
from fishecon.support._errors import InputError


def stocks(answer):
    return {name: state["biomass"] for name, state in answer["states"].items()}


def columns(points):
    return np.array([(point["x"], point["y"]) for point in points]).T


@pytest.mark.parametrize(
    ("study", "changes", "biomass", "catch"),
    [
        ("whiting", {}, 957_748, 14_083),
        ("whiting", {"cost": 200_000}, 867_361, 44_213),
        ("whiting", {"discount_rate": 6}, 956_702, 14_432),
        ("whiting", {"price": 120}, 921_131, 26_289),
        ("anchovy", {}, 766_198, 123_228),
        ("anchovy", {"price": 90, "cost": 200, "discount_rate": 6}, 774_810, 123_165),
        ("herring", {}, 5078, 838),
        ("herring", {"price": 400}, 5078, 838),
    ],
)
def test_the_optimum_is_the_printed_one_beside_it(study, changes, biomass, catch):
    answer = explore(study, changes)
    ours, printed = answer["states"]["optimum"], answer["printed"]
    assert (printed["biomass"], printed["catch"], printed["applies"]) == (biomass, catch, True)
    assert (ours["biomass"], ours["catch"]) == pytest.approx((biomass, catch), abs=1)


@pytest.mark.parametrize(
    ("study", "changes"),
    [
        ("whiting", {"price": 115}),
        ("anchovy", {"growth": 5.2}),
        ("herring", {"cost": 10}),
        ("halibut", {"growth": 0.5}),
    ],
)
def test_a_printed_result_is_not_claimed_for_other_values(study, changes):
    assert "for the starting values" in explore(study, changes)["printed"]["name"]


@pytest.mark.parametrize("changes", [{"price": 100}, {"cost": 300_000}])
def test_whiting_does_not_pay_where_the_paper_prints_no_fishery(changes):
    answer = explore("whiting", changes)
    assert answer["states"]["optimum"]["catch"] == answer["printed"]["catch"] == 0
    assert "does not pay" in answer["warnings"][0]


@pytest.mark.parametrize(
    ("study", "biomass", "paper", "exact"),
    [("whiting", 1e6, 27_128, 56_336), ("anchovy", 1e6, 298_684, 339_500)],
)
def test_both_rules_are_drawn_and_the_papers_comes_first(study, biomass, paper, exact):
    catches = [np.interp(biomass, *columns(line)) for _, line in explore(study, {})["rules"]]
    assert catches == pytest.approx([paper, exact], rel=2e-3)


def test_halibut_starts_at_the_printed_msy():
    answer = explore("halibut", {})
    msy, printed = answer["states"]["msy"], answer["printed"]
    assert (printed["biomass"], printed["catch"], printed["applies"]) == (88.05, 30.96, True)
    assert 2 * msy["biomass"] == pytest.approx(2 * 88.05, abs=0.05)  # it halves a rounded 176.1
    assert msy["catch"] == pytest.approx(30.96, abs=0.01)


@pytest.mark.parametrize(("price", "cost", "percent", "r"), [(0.2, 15, 5, 0.7), (0.6, 4, 40, 0.2)])
def test_halibut_is_the_textbooks_closed_form(config, price, cost, percent, r):
    given = config.halibut.published["2"].linear
    answer = explore(
        "halibut", {"price": price, "cost": cost, "discount_rate": percent, "growth": r}
    )
    free = cost / 1000 / (price * given.q)
    share, impatience = free / given.M, percent / 100 / r
    tilt = share + 1 - impatience  # Clark, Mathematical Bioeconomics: the Schaefer optimum
    best = given.M / 4 * (tilt + math.sqrt(tilt**2 + 8 * share * impatience))
    expected = {"open_access": free, "msy": given.M / 2, "mey": (given.M + free) / 2}
    assert stocks(answer) == pytest.approx({**expected, "optimum": best})
    assert answer["states"]["open_access"]["place"] == pytest.approx(r * (1 - share) / given.q)
    (effort, revenue), (_, spent) = columns(answer["revenue"]), columns(answer["cost"])
    parabola = price * given.q * effort * given.M * (1 - given.q * effort / r)
    assert revenue == pytest.approx(parabola, abs=1e-6)
    assert spent == pytest.approx(cost / 1000 * effort, abs=1e-9)


def test_halibut_rebuilds_unfished_and_then_holds_the_optimum(config):
    answer, capacity = explore("halibut", {"growth": 0.1}), config.halibut.published["2"].linear.M
    (years, path), best = columns(answer["paths"][0][1]), answer["states"]["optimum"]
    unfished = capacity / (1 + (capacity / path[0] - 1) * np.exp(-0.1 * years))
    assert path[0] == pytest.approx(96.514, abs=0.005)  # Table 4A, at the close of 1968
    assert path == pytest.approx(np.minimum(unfished, best["biomass"]))
    catch = np.interp(best["biomass"], *columns(answer["rules"][0][1]))
    assert catch == pytest.approx(best["catch"], rel=1e-3)


@pytest.mark.parametrize(("r", "percent"), [(0.4, 2), (0.55, 8)])
def test_herring_without_cost_is_the_papers_equation_10(r, percent):
    rate, found = percent / 100, stocks(explore("herring", {"growth": r, "discount_rate": percent}))
    peak, best = (18_500 * (r - (d + 0.15) * (1 + d) ** 3) / (2 * r) for d in (0, rate))
    assert found == pytest.approx({"open_access": 0, "msy": peak, "mey": peak, "optimum": best})


def test_herrings_cost_is_that_of_a_tonne_at_the_target_stock():
    found = stocks(explore("herring", {"price": 200, "cost": 100}))
    assert found["open_access"] == pytest.approx(2500)
    assert found["mey"] == pytest.approx((2500 + 18_500 * (1 - 0.15 / 0.4)) / 2)


@pytest.mark.parametrize("percent", [5, 35])
def test_tuna_agrees_with_the_maximum_principle(config, percent):
    answer = explore("tuna", {"discount_rate": percent})
    fishery = TunaFishery(config.tuna.parameters, config.tuna.grid, "standing", percent / 100)
    other = saddle_path(fishery.growth, fishery.profit, percent / 100, 600_000)
    assert stocks(answer)["optimum"] == pytest.approx(other.steady_state, rel=1e-3)
    assert stocks(answer)["msy"] == pytest.approx((564_795 + 71_581) / 2)

    def change(_, biomass):
        return fishery.growth(biomass) - np.interp(biomass, other.biomass, other.catch)

    years = np.arange(11)
    path = solve_ivp(change, (0, 10), [400_000.0], t_eval=years, rtol=1e-8).y[0]
    assert columns(answer["paths"][0][1])[1, years] == pytest.approx(path, rel=2e-3)


@pytest.mark.parametrize("study", PAPERS)
def test_every_corner_of_the_controls_has_a_sensible_answer_or_says_why_not(study):
    controls = paper_of(study).controls
    assert all(one.low <= one.start <= one.high for one in controls.values())
    for corner in product(*((one.low, one.high) for one in controls.values())):
        answer = explore(study, dict(zip(controls, corner, strict=True)))
        json.dumps(answer, allow_nan=False)
        for _, line in (*answer["rules"], *answer["paths"]):
            assert columns(line).min() >= 0
        rents = columns(answer["revenue"])[1] - columns(answer["cost"])[1]
        assert rents.max() <= answer["states"]["mey"]["rent"] + 1e-9
        assert ("does not pay" in str(answer["warnings"])) == (rents.max() <= 1e-9)
        if not answer["warnings"]:
            found, free = stocks(answer), answer["states"]["open_access"]
            assert found["open_access"] < found["optimum"] < 1.001 * found["mey"]  # tuna's grid
            assert free["catch"] <= answer["states"]["msy"]["catch"]
            assert answer["paths"]


@pytest.mark.parametrize(
    ("study", "changes", "message"),
    [
        ("herring", {"discount_rate": 20}, "optimum is extinction"),
        ("herring", {"discount_rate": 10}, "does not exist here"),
        ("tuna", {"discount_rate": 35}, "ends at a loss"),
        ("tuna", {"discount_rate": 50, "cost": 20}, "critical size"),
    ],
)
def test_an_unusual_optimum_is_explained(study, changes, message):
    assert message in str(explore(study, changes)["warnings"])


def test_what_the_page_suggests_trying_does_what_it_says():
    def state(name, study, **changes):
        return explore(study, changes)["states"][name]

    dear, usual = (state("open_access", "halibut", price=price) for price in (0.4, 0.2))
    assert dear["place"] > usual["place"] and dear["catch"] < usual["catch"]
    for study, changes in (("halibut", {"price": 0.4, "growth": 0.2}), ("anchovy", {})):
        found = stocks(explore(study, {**changes, "discount_rate": 30}))
        assert found["open_access"] < found["optimum"] < found["msy"]
    doubled = state("optimum", "anchovy", price=120, cost=200)
    assert doubled["biomass"] == pytest.approx(766_198, abs=1)
    assert state("optimum", "herring", discount_rate=20, cost=100)["biomass"] > 2500


@pytest.mark.parametrize("value", [0, 1e9, math.nan, None, "110", True, [110]])
def test_a_value_outside_a_control_is_refused_with_its_range(value):
    with pytest.raises(InputError, match=r"Price \(dollars a tonne\) must be a number from 50 to"):
        explore("whiting", {"price": value})
