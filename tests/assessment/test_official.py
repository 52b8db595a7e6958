"""Starting from an official assessment."""

import json
from dataclasses import asdict

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fishecon as fe
from fishecon.assessment._stock_data import stored_stocks
from fishecon.assessment.fitting.official._curve import estimated_rate
from fishecon.simulation._paths import repayment
from support import ROOT

TABLE = pd.read_csv(ROOT / "examples" / "assessed.csv")
LAST_SSB, LAST_F = TABLE.SSB.iloc[-1], TABLE.F.iloc[-2]
F_MSY, TRIGGER, LIMIT = TABLE[["F_MSY", "B_trigger", "B_lim"]].iloc[0]
BARE = TABLE[["year", "catch", "SSB", "F"]]
QUICK = {"horizon": 25, "paths": 500}


def summary(result):
    return result.summary.set_index("quantity")


def export(stock="cod.27.x", year=2025, key=1, **columns):
    """In the form of ICES's Standard Graphs."""
    own = {
        "AssessmentKey": key,
        "Purpose": "Advice",
        "Year": TABLE.year,
        "TBiomass": 2 * TABLE.SSB,
        "Low_StockSize": TABLE.SSB_low,
        "StockSize": TABLE.SSB,
        "High_StockSize": TABLE.SSB_high,
        "StockSizeDescription": "SSB",
        "StockSizeUnits": "tonnes",
        "Landings": 0.75 * TABLE.catch,
        "Discards": 0.25 * TABLE.catch,
        "FishingPressure": TABLE.F,
        "FishingPressureDescription": "F",
        "StockKeyLabel": stock,
        "AssessmentYear": year,
        "FMSY": F_MSY,
        "MSYBtrigger": TRIGGER,
        "Blim": LIMIT,
        "ConfidenceIntervalDefinition": "95%",
    }
    return pd.DataFrame(own | columns)


@pytest.fixture(scope="module")
def advice():
    return fe.fit(TABLE).advise(price=3500, cost_per_tonne=2000, quota=13_000, **QUICK)


def test_the_official_figures_stand_with_their_intervals(advice):
    found = summary(advice)
    stated = {
        "B": LAST_SSB,
        "F_over_FMSY": LAST_F / F_MSY,
        "B_over_Btrigger": LAST_SSB / TRIGGER,
        "B_over_Blim": LAST_SSB / LIMIT,
        "F_MSY_official": F_MSY,
    }
    assert found.estimate[list(stated)].to_dict() == pytest.approx(stated, rel=1e-3)
    assert set(found.source[list(stated)]) == {"official"}
    assert set(found.source[["MSY", "B_MSY", "B_over_BMSY", "F_MSY", "advised_catch"]]) == {"ours"}
    path = advice.trajectory
    for ours, theirs in (
        ("biomass", "SSB"),
        ("biomass_lower", "SSB_low"),
        ("biomass_upper", "SSB_high"),
    ):
        assert path[ours].to_numpy() == pytest.approx(TABLE[theirs], rel=2e-3)
    assert path.F_over_FMSY[:-1].to_numpy() == pytest.approx(TABLE.F[:-1] / F_MSY, rel=1e-3)


def test_the_curve_can_be_worked_by_hand_and_holds_the_simulated_truth(advice):
    found, years = summary(advice), TABLE[:-1]
    harvest = (years.catch / (years.SSB * years.F / F_MSY))[-3:].median()
    lasting = years.F.mean() / F_MSY + np.log(LAST_SSB / TABLE.SSB[0]) / (len(years) * F_MSY)
    peak = TABLE.SSB.mean() * np.exp(0.5 * (lasting - 1))
    expected = [harvest, peak, harvest * peak]
    assert found.estimate[["F_MSY", "B_MSY", "MSY"]].tolist() == pytest.approx(expected, rel=0.02)
    for name, true in (("B_MSY", 149_000), ("MSY", 35_600)):  # as examples/README.md has them
        assert found.lower[name] < true < found.upper[name]


def test_the_quota_leads_and_is_valued(advice, tmp_path):
    found, options = summary(advice).estimate, advice.catch_options.set_index("option")
    assert options.catch["official"] == 13_000 != found["advised_catch"]
    assert found["quota_revenue"] == pytest.approx(3500 * 13_000)
    assert found["quota_profit"] == pytest.approx(options.profit["official"])
    assert found["quota_profit"] == pytest.approx(1500 * 13_000, rel=0.15)
    status = LAST_SSB / TRIGGER
    assert options.catch["official_rule"] == pytest.approx(
        status * options.catch["F_MSY"], rel=0.01
    )
    assert found["rent_MSY_constant_cost"] == pytest.approx(1500 * found["MSY"])
    page = (advice.save(tmp_path) / "report.html").read_text()
    assert "Official quota for 2025: 13,000" in page
    assert "Does rebuilding pay?" in page


def test_risk_is_against_the_official_limit_unless_another_is_given(advice):
    ahead = advice._stocks[0].plan.ahead
    ssb = ahead.course(30_000).caught.biomass / advice.estimate("pool_over_B")
    assert advice.what_if(30_000).risk.to_numpy() == pytest.approx((ssb < LIMIT).mean(axis=1))
    own = fe.fit(TABLE).advise(limit=0.05, trigger=0, max_change=None, **QUICK)
    assert own.what_if(30_000).risk[0] < 0.01 < advice.what_if(30_000).risk[0]
    assert own.catch == pytest.approx(
        advice.catch_options.set_index("option").catch["official_rule"]
        * 0.6
        / (LAST_SSB / TRIGGER),
        rel=0.01,
    )


def test_a_closure_gives_up_most_and_rebuilds_first(advice):
    rows = advice.rebuilding.set_index("option")
    assert rows.rebuilt_year.idxmin() == "zero"
    assert rows.profit_given_up["zero"] > rows.profit_given_up["F_MSY"] > 0
    assert rows.gain.to_numpy() == pytest.approx(
        rows.present_value - rows.present_value["current_F"], abs=1
    )
    assert rows.present_value["recommended"] == pytest.approx(advice.estimate("present_value"))
    assert repayment(np.array([-3.0, -1, 2, 1, 1, 5])) == (4, 4)
    assert repayment(np.array([-3.0, 1, 1])) == (3, None)


def test_a_target_far_above_the_stock_warns_that_cost_is_extrapolated(advice):
    far = fe.fit(TABLE, b_msy=400_000).advise(price=3500, cost_per_tonne=2000, **QUICK)
    assert far.notes.note.str.contains("cost is extrapolated").any()
    assert not advice.notes.note.str.contains("cost is extrapolated").any()


@settings(max_examples=8, deadline=None, derandomize=True)
@given(st.floats(0.2, 0.95))
def test_a_worse_stock_never_gets_a_larger_quota(advice, fall):
    from fishecon.assessment.advice._plan import Plan
    from fishecon.assessment.advice._projection import Projection

    worse = TABLE.astype(float)
    worse.loc[len(TABLE) - 1, ["SSB", "SSB_low", "SSB_high"]] *= fall
    assert Plan(Projection(fe.fit(worse)._stocks[0].stock, None)).advised.quota <= advice.catch


def test_catch_may_exceed_the_spawning_stock(advice):
    small = TABLE.assign(**(TABLE[["SSB", "SSB_low", "SSB_high", "B_trigger", "B_lim"]] / 6))
    other = fe.fit(small).advise(price=3500, cost_per_tonne=2000, quota=13_000, **QUICK)
    assert (
        other.estimate("F_MSY") == pytest.approx(6 * advice.estimate("F_MSY"))
        and other.estimate("F_MSY") > 1
    )
    columns = ["catch", "risk", "profit"]
    assert other.catch_options[columns].to_numpy() == pytest.approx(
        advice.catch_options[columns].to_numpy()
    )


def test_an_export_gives_the_latest_advice_of_each_component(advice):
    rows = [
        export(year=2024, key=1, StockSize=2 * TABLE.SSB),
        export(key=9, Purpose="Bench", StockSize=3 * TABLE.SSB),
        export(key=2),
        export(
            "nep.fu.x",
            key=3,
            AssessmentComponent="North",
            StockSizeDescription="Abundance index",
            FishingPressure=100 * TABLE.F,
            FMSY=25,
        ),
        export("nep.fu.x", key=4, AssessmentComponent="South", FishingPressure=100 * TABLE.F),
        export("bad", key=5, FMSY=np.nan, StockSize=np.nan, TBiomass=np.nan),
    ]
    fit = fe.fit(pd.concat(rows))
    assert fit.fishery.stocks == ["cod.27.x", "nep.fu.x North", "nep.fu.x South", "bad"]
    for name in ("MSY", "F_over_FMSY", "B_over_Btrigger"):
        assert fit.estimate(name)[:3].tolist() == pytest.approx(
            [advice.estimate(name)] * 3, rel=1e-3
        )
    assert "no stock size" in fit.verdict.reason.iloc[-1]
    assert fit.summary.query("quantity == 'B'").source.tolist() == ["official", "ours", "official"]


def test_reference_points_join_from_a_file_of_their_own(tmp_path, advice):
    points = ["FMSY", "MSYBtrigger", "Blim", "ConfidenceIntervalDefinition"]
    both = pd.concat([export(), export("had", key=2, FMSY=0.5, ConfidenceIntervalDefinition="90%")])
    both.drop(columns=points).to_csv(series := tmp_path / "summary.csv", index=False)
    keys = ["StockKeyLabel", "AssessmentYear", "AssessmentKey"]
    both[keys + points].drop_duplicates()[::-1].to_csv(own := tmp_path / "points.csv", index=False)
    fit = fe.fit([own, series])
    assert fit.estimate("F_over_FMSY").tolist() == pytest.approx(
        [LAST_F / F_MSY, LAST_F / 0.5], rel=1e-3
    )
    widths = np.log(fit.summary.query("quantity == 'B'").upper / LAST_SSB).tolist()
    assert widths[1] / widths[0] == pytest.approx(1.96 / 1.645, rel=1e-3)
    assert fit.advise(**QUICK).catch_options.year.unique().tolist() == [2026]
    with pytest.raises(fe.InputError, match=r"points\.csv: holds only reference points"):
        fe.fit(own)
    stocks = fit.fishery._understood.stocks
    (stored := tmp_path / "stocks.json").write_text(json.dumps([asdict(s) for s in stocks]))
    assert stored_stocks(stored) == stocks


@pytest.mark.parametrize(
    "headers", [("B/Bmsy", "F/Fmsy"), ("BdivBmsypref", "UdivUmsypref"), ("SB_SBMSY", "F_FMSY")]
)
def test_two_ratios_are_enough(headers):
    ratios = dict(zip(headers, (TABLE.SSB / 1.5e5, TABLE.F / F_MSY), strict=True))
    table = pd.DataFrame({"year": TABLE.year, **ratios})
    for data, options, msy in ((table, {}, 1), (table, {"msy": 500}, 500)):
        found = summary(fe.fit(data, **options)).estimate
        expected = [LAST_SSB / 1.5e5, LAST_F / F_MSY, msy]
        assert found[["B_over_BMSY", "F_over_FMSY", "MSY"]].tolist() == pytest.approx(
            expected, rel=1e-3
        )
    with_catch = fe.fit(table.assign(catch=TABLE.catch))
    assert with_catch.estimate("MSY") == pytest.approx(35_600, rel=0.05)


@pytest.mark.parametrize("true", [0.08, 0.4])
def test_the_rate_behind_two_ratios_is_recovered(true):
    rng, share, size = np.random.default_rng(1), true / (1 + true), [1.8]
    pressure = 1.2 + np.sin(np.arange(40) / 3)
    for f in pressure:
        b = size[-1]
        size.append((b + share * b * (1.5 - b**0.5) / 0.5) * rng.lognormal(0, 0.02) - share * b * f)
    size = np.array(size)
    assert estimated_rate(size, pressure, size[:-1] * pressure, 1.0) == pytest.approx(
        true, rel=0.25
    )


def test_options_give_the_reference_points_that_a_table_lacks(advice):
    fit = fe.fit(BARE, f_msy=F_MSY, b_trigger=TRIGGER, b_lim=LIMIT)
    assert fit.estimate("MSY") == pytest.approx(advice.estimate("MSY"))
    found = summary(fe.fit(BARE, f_msy=F_MSY, b_msy=1.5e5, msy=35_000))
    assert found.estimate[["B_over_BMSY", "MSY"]].tolist() == pytest.approx(
        [LAST_SSB / 1.5e5, 35_000], rel=1e-3
    )
    assert set(found.source[["B_over_BMSY", "B_MSY", "MSY"]]) == {"official"}


def test_years_after_the_last_estimate_are_projected_and_marked():
    early = TABLE.astype(float)
    early.loc[early.year > 2022, ["SSB", "SSB_low", "SSB_high", "F"]] = np.nan
    fit = fe.fit(early)
    later = fit.trajectory[-3:]
    assert fit.estimate("B_over_Blim") == pytest.approx(TABLE.SSB.iloc[-4] / LIMIT, rel=1e-3)
    assert set(later.biomass_source) == {"ours"}
    assert TABLE.SSB[-3:].between(later.biomass_lower, later.biomass_upper).all()


@pytest.mark.parametrize(
    ("data", "options", "said"),
    [
        (TABLE, {"errors": "process"}, "as --errors asks"),
        (TABLE, {"errors": "process", "official": False}, "as --no-official asks"),
        (TABLE, {"biomass": "SSB"}, "as --biomass asks"),
        (TABLE.drop(columns="F_MSY"), {}, "it has no F_MSY"),
    ],
)
def test_our_own_fit_is_made_when_chosen_or_needed(data, options, said):
    fit = fe.fit(data, **options)
    assert said in fit.notes.query("topic == 'route'").note.item()
    assert set(fit.summary.source) == {"ours"}


@pytest.mark.parametrize(
    ("data", "options", "said"),
    [
        (BARE, {"official": True}, "it has no F_MSY"),
        (TABLE, {"official": True, "model": "fox"}, "--model is for our own fit"),
        (TABLE, {"b_lim": 52}, "Give both in one unit"),
        (TABLE, {"b_lim": 95_000}, "B_lim is above B_trigger"),
        (TABLE, {"official": False, "msy": 3}, "not both"),
        (TABLE.assign(F=[-1, *TABLE.F[1:]]), {}, "F is -1 in 1990"),
        (pd.concat([export(), export("had", key=2)]), {"quota": 5}, "column official_quota"),
    ],
)
def test_what_the_official_route_lacks_is_said(data, options, said):
    with pytest.raises(fe.InputError, match=said):
        fe.fit(data, **options)


def test_each_stock_of_a_batch_has_its_own_quota_and_can_be_evaluated():
    both = pd.concat([TABLE.assign(stock="a", official_quota=9000), TABLE.assign(stock="b")])
    advice = fe.fit(both).advise(**QUICK)
    assert advice.catch_options.query("option == 'official'")[
        ["stock", "catch"]
    ].to_numpy().tolist() == [["a", 9000]]
    tried = advice.evaluate(
        world=["posterior", "age_structured"], replicates=10, evaluation_years=8
    )
    catches = tried.performance.query("rule == 'recommended'").mean_catch
    assert catches.between(0.3 * TABLE.catch.iloc[-2], TABLE.catch.mean()).all()


def test_a_file_for_our_own_fit_is_read_as_before_beside_such_headers():
    own = {"year": TABLE.year, "Tonnes": TABLE.catch, "cpue": TABLE.SSB / 100, "TL": 40}
    fit = fe.fit(pd.DataFrame(own | {"MSY": -1}), errors="observation")
    assert fit.fishery.data.catch.max() == TABLE.catch.max()
    assert fe.fit(pd.DataFrame(own | {"MSY": -1})).estimate("MSY") > 0
