"""Fleets' accounts, chokes and projections."""

import inspect

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize_scalar

import fishecon as fe
from fishecon.fleets._options import FleetOptions
from support import ROOT, mixed_fishery, north_sea_scores

ONE = {
    "fleet": "boats",
    "year": 2024,
    "landings_value": 900.0,
    "other_income": 100.0,
    "labour": 300.0,
    "energy": 200.0,
    "repair": 50.0,
    "other_variable": 50.0,
    "other_fixed": 100.0,
    "depreciation": 80.0,
    "capital_value": 1000.0,
    "vessels": 10,
    "days_at_sea": 2000,
    "fte": 30,
}
CAUGHT = pd.DataFrame(
    {"fleet": "boats", "stock": ["cod", "hake"], "catch": [50, 100], "price": [6, 3]}
)
QUOTAS = pd.DataFrame({"stock": ["cod", "hake"], "quota": [30, 150], "biomass_ratio": [1.2, 1]})


def assess(changes=None, **options):
    return fe.assess_fleets(pd.DataFrame([ONE | (changes or {})]), **{"interest": 0.02, **options})


def options_of(result):
    return result.table("fleet_options").set_index("scenario")


@pytest.fixture(scope="module")
def cod():
    return fe.fit(ROOT / "examples" / "assessed.csv", name="cod").advise(
        price=3500, cost_per_tonne=2000, horizon=10, paths=500
    )


def test_the_indicators_are_those_worked_by_hand():
    row = assess().table("fleet_indicators").iloc[0]
    by_hand = {"revenue": 1000, "gva": 600, "gross_profit": 300, "net_profit": 200, "rofta": 0.22}
    by_hand |= {"break_even_revenue": 500, "cr_over_ber": 2, "wages": 300, "wage_per_job": 10}
    assert row[list(by_hand)].to_dict() == pytest.approx(by_hand)
    assert assess(labour="fixed").table("fleet_indicators").cr_over_ber[0] == pytest.approx(1.4)


@pytest.mark.parametrize("labour", ["variable", "fixed"])
def test_each_margin_brings_profit_to_zero(labour):
    margins = assess(labour=labour).table("break_even").iloc[0]
    cut = {
        "landings": CAUGHT,
        "quotas": pd.DataFrame({"stock": ["cod"], "quota": 50 * (1 - margins.catch_fall)}),
    }
    for change in ({"price_change": -margins.price_fall}, {"fuel_change": margins.fuel_rise}, cut):
        row = options_of(assess(labour=labour, **change)).iloc[0]
        assert row.net_profit == pytest.approx(0, abs=1e-6)
        assert row.p_break_even == pytest.approx(0.5, abs=0.06)


def test_a_mixed_fishery_is_that_worked_by_hand():
    result = assess(landings=CAUGHT, quotas=QUOTAS)
    rows, choke = options_of(result), result.table("chokes").iloc[0]
    efforts = {
        "min": 1000,
        "max": 3000,
        "status_quo": 2000,
        "cod": 1000,
        "hake": 3000,
        "open_access": 2100,
    }
    assert rows.effort.to_dict() == pytest.approx(efforts)
    # Other species earn 300 at today's effort. Cod above its 30 t earns nothing.
    assert rows.revenue[["min", "max", "open_access"]].tolist() == pytest.approx([580, 1180, 1113])
    assert rows.net_profit["min"] == pytest.approx(0.7 * 580 - 150 - 200)
    assert (choke.choke, choke.unused_quota, choke.unused_revenue) == ("cod", 100, 300)
    stocks = result.table("stock_options").query("scenario == 'max'")
    assert stocks.uptake.tolist() == pytest.approx([3, 1])
    assert (
        options_of(assess({"capacity": 2400}, landings=CAUGHT, quotas=QUOTAS)).effort["max"] == 2400
    )
    bent = {
        "effort_elasticity": 0.5,
        "stock_elasticity": 0,
        "price_flexibility": 0.5,
        "other_species": "fixed",
    }
    row = options_of(assess(landings=CAUGHT, quotas=QUOTAS, **bent)).loc["min"]
    assert (row.effort, row.revenue) == pytest.approx((2000 * 0.6**2, 400 + 600 * 0.6**0.5))


def test_a_missing_cost_is_never_a_zero():
    result = assess({"depreciation": np.nan}, landings=CAUGHT, quotas=QUOTAS)
    row = options_of(result).loc["min"]
    assert row[["net_profit", "cr_over_ber", "p_break_even"]].isna().all()
    assert row.gross_profit == pytest.approx(0.7 * 580 - 150 - 100)
    assert result.table("notes").note.str.startswith("depreciation is missing").any()


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.integers(0, 10**6), st.floats(0.4, 1.4), st.floats(0, 0.6), st.floats(0.01, 2))
def test_what_must_hold_in_any_fishery(seed, elasticity, flexibility, rise):
    files = mixed_fishery(5, 4, seed) | {
        "effort_elasticity": elasticity,
        "price_flexibility": flexibility,
    }
    result = fe.assess_fleets(**files, draws=100)
    fleets, stocks = result.table("fleet_options"), result.table("stock_options")
    totals = [table.groupby("scenario").catch.sum() for table in (fleets, stocks)]
    pd.testing.assert_series_equal(*totals, rtol=1e-8)
    limiting = files["quotas"].query("limiting == 'yes'").stock
    assert (
        stocks[(stocks.scenario == "min") & stocks.stock.isin(limiting)].uptake <= 1 + 1e-9
    ).all()
    before = result.what_if()
    pd.testing.assert_frame_equal(before, fleets[:5], check_dtype=False)
    for stock in (None, limiting.iloc[0]):
        assert (result.what_if(quota_change=rise, stock=stock).effort >= before.effort).all()
    dearer = fe.assess_fleets(**files, draws=100, fuel_change=rise).table("fleet_options")
    for column in ("net_profit", "net_profit_lower", "p_break_even"):
        assert (dearer[column] <= fleets[column]).all()


def test_elasticities_are_recovered_and_their_intervals_hold_them():
    inside = []
    for seed in range(20):
        rng, years = np.random.default_rng(seed), np.arange(2005, 2025)
        effort, biomass = rng.lognormal(0, 0.3, (2, 20)), rng.lognormal(0, 0.3, 20)
        catch = (
            50
            * effort**0.8
            * biomass**0.6
            * rng.lognormal(0, 0.05, 20)
            * rng.lognormal(0, 0.05, (2, 20))
        )
        price = (
            9
            * catch.sum(axis=0) ** -0.3
            * rng.lognormal(0, 0.03, 20)
            * (cpi := 1.05 ** (years - 2024.0))
        )
        both = list(zip("ab", effort, catch, strict=True))
        accounts = [
            pd.DataFrame({"fleet": f, "year": years, "effort": e, "cpi": cpi}) for f, e, _ in both
        ]
        landings = [
            pd.DataFrame(
                {
                    "fleet": f,
                    "stock": "cod",
                    "year": years,
                    "catch": c,
                    "price": price,
                    "biomass": biomass,
                }
            )
            for f, _, c in both
        ]
        found = fe.assess_fleets(
            pd.concat(accounts), landings=pd.concat(landings), draws=100
        ).table("elasticities")
        assert found.used.tolist() == pytest.approx([0.8, 0.6, 0.3], abs=0.15)
        inside += list((found.lower < [0.8, 0.6, 0.3]) & (found.upper > [0.8, 0.6, 0.3]))
    assert np.mean(inside) >= 0.85
    nominal = fe.assess_fleets(
        pd.concat(accounts).drop(columns="cpi"), landings=pd.concat(landings)
    )
    assert nominal.table("elasticities").used[2] == 0


def alone_on(cod, **options):
    """One fleet that takes the whole catch, at the assessment's price and cost."""
    catch = cod.trajectory.catch.dropna().iloc[-1]
    costs = dict.fromkeys(
        ("other_income", "labour", "repair", "other_variable", "other_fixed", "depreciation"), 0
    )
    own = (
        costs
        | {"landings_value": 3500 * catch, "energy": 2000 * catch}
        | options.pop("accounts", {})
    )
    landings = pd.DataFrame({"stock": ["cod"], "catch": catch, "price": 3500})
    return assess(
        own,
        landings=landings,
        stocks=options.pop("stocks", cod),
        interest=0,
        capacity=100,
        **options,
    )


def test_one_fleet_on_one_stock_agrees_with_assess(cod):
    result, own = (
        alone_on(cod, quotas=pd.DataFrame({"stock": ["cod"], "quota": 16_000})),
        cod.what_if(16_000),
    )
    stock = result.table("stock_options").query("scenario == 'min'")
    assert stock.year.tolist() == own.year.tolist()
    assert stock.B_over_BMSY.to_numpy() == pytest.approx(own.B_over_BMSY, rel=0.04)
    assert stock.risk.to_numpy() == pytest.approx(own.risk, abs=0.03)
    # Effort follows the opening biomass here, and the mid-year biomass there.
    assert options_of(result).net_profit["min"].iloc[0] == pytest.approx(own.profit[0], rel=0.05)
    ruled = alone_on(cod).table("stock_options").query("scenario == 'min'")
    assert ruled.catch.iloc[0] == pytest.approx(cod.catch)
    assert ruled.catch.mean() == pytest.approx(cod.estimate("mean_catch"), rel=0.05)


def test_a_given_biomass_ratio_sets_only_the_first_years_catch_rate(cod):
    quotas = pd.DataFrame({"stock": ["cod"], "quota": 16_000})
    plain, told = (
        options_of(alone_on(cod, quotas=own)).effort["min"].to_numpy()
        for own in (quotas, quotas.assign(biomass_ratio=2))
    )
    assert told[0] == pytest.approx(2000 * 16_000 / 19_411 / 2, rel=0.01)
    assert told[1:] == pytest.approx(plain[1:])
    assert options_of(alone_on(cod, quotas=quotas, years=1)).effort["min"] == plain[0]


def test_the_best_fleet_is_that_of_gordon_and_schaefer(cod):
    row = alone_on(cod).table("vessels").iloc[0]
    draws, last = cod.draws, cod.trajectory.dropna(subset="catch").iloc[-1]
    rate = last.catch / (last.biomass * draws.B / cod.estimate("B"))

    def rent(size):
        left = np.maximum(1 - draws["shape"] * size * rate / draws.r, 0) ** (1 / draws["shape"])
        return (
            np.mean(3500 * size * rate * draws.K * np.nan_to_num(left, posinf=0))
            - 2000 * last.catch * size
        )

    best = minimize_scalar(lambda size: -rent(size), bounds=(0.1, 1), method="bounded")
    assert row.vessels_most_rent == pytest.approx(10 * best.x, abs=0.3)
    assert row.rent_most == pytest.approx(-best.fun, rel=0.08)


@pytest.mark.parametrize("entry", ["break-even", "profit"])
def test_open_access_wastes_the_rent(cod, entry):
    fixed = {"energy": 2e7, "other_fixed": 1.9e7}
    result = alone_on(cod, accounts=fixed, entry=entry, entry_speed=0.2, years=50, draws=200)
    free, best = options_of(result).loc["open_access"], result.table("vessels").iloc[0]
    assert best.vessels_open_access > 1.5 * best.vessels_most_rent
    assert free.net_profit.iloc[0] > 0 > free.net_profit.min()  # entry overshoots


def test_rebuilding_is_repaid_when_the_running_gain_turns(cod):
    result = alone_on(cod, years=40, discount=0.01)
    row = result.table("rebuilding").iloc[0]
    profits = options_of(result).net_profit["min"].to_numpy()
    assert row.present_value == pytest.approx(profits @ 1.01 ** -np.arange(40.0))
    assert row.profit_given_up > 0 < row.gain
    assert 2027 < row.repaid_year < 2064


@pytest.mark.parametrize("release", ["894bf22", "abe1fac"])
def test_an_earlier_releases_folder_gives_ten_years(release):
    folder = ROOT / "tests" / "release" / release / "results"
    catch = pd.read_csv(folder / "trajectory.csv").catch.dropna().iloc[-1]
    landings = pd.DataFrame({"stock": ["any"], "catch": catch, "price": 500 / catch})
    result = fe.assess_fleets(
        pd.DataFrame([ONE]).drop(columns="year"), landings=landings, stocks=folder
    )
    quotas = result.table("stock_options").query("scenario == 'min'").quota
    assert len(quotas) == 10 and quotas.iloc[0] == pytest.approx(
        pd.read_csv(folder / "rules.csv").next_catch[0]
    )


def test_the_function_takes_every_option_with_its_default():
    arguments = inspect.signature(fe.assess_fleets).parameters
    manual = (ROOT / "docs" / "fleets.md").read_text()
    for name, field in FleetOptions.model_fields.items():
        assert arguments[name].default == field.default
        assert f"`--{name.replace('_', '-')}" in manual


def test_the_printed_accounts_and_price_slopes_are_met(reference_data):
    folder = reference_data / "fleets"
    expected = pd.read_csv(folder / "expected.csv").set_index("case")
    italy = (
        fe.assess_fleets(folder / "aer_italy_2021.csv", interest=0)
        .table("fleet_indicators")
        .set_index("fleet")
    )
    italy["share"] = italy.wages / italy.revenue
    names = ["gva", "gross_profit", "net_profit", "cr_over_ber", "rofta", "share"]
    for fleet, rows in expected.loc["aer_italy_2021"].groupby(
        "item"
    ):  # ratios are printed to 4 places
        assert italy.loc[fleet, names].tolist() == pytest.approx(
            rows.value.tolist(), rel=1e-3, abs=5e-5
        )
    adriatic = fe.assess_fleets(folder / "adriatic.csv").table("fleet_indicators")
    assert adriatic.cr_over_ber.tolist() == pytest.approx(
        expected.loc["adriatic"].value.tolist(), abs=1e-3
    )
    prices = pd.read_csv(folder / "us_prices.csv")
    real, nominal = (prices.drop(columns=name) for name in ("price_nominal", "price_2005usd"))

    def slopes(landings, deflator=None):
        accounts = pd.DataFrame({"fleet": ["US"], "effort": 1})
        found = fe.assess_fleets(accounts, landings=landings, deflator=deflator)
        return (-found.table("elasticities").set_index("stock").estimate[2:]).to_dict()

    for kind, landings in (("real", real), ("nominal", nominal)):
        rows = expected.loc["us_prices"].set_index("item")
        printed = rows.value[rows.quantity.str.contains(kind)].to_dict()
        assert slopes(landings) == pytest.approx(printed, abs=0.005)
    by_cpi = nominal.merge(pd.read_csv(folder / "us_cpi.csv")).eval("real = price_nominal / cpi_u")
    by_hand = {
        n: np.polyfit(np.log(x.catch), np.log(x.real), 1)[0] for n, x in by_cpi.groupby("stock")
    }
    assert slopes(nominal, folder / "us_cpi.csv") == pytest.approx(by_hand)


def test_the_north_sea_chokes_as_ices_has_it(reference_data):
    scores = north_sea_scores(reference_data / "fleets")
    assert scores["chokes"] >= 38
    assert scores["min"].abs().median() <= 0.05
