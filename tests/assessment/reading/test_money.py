"""Money, units and agencies' exports. A fishery sells at 50 a tonne, and spends 30 a day."""

import numpy as np
import openpyxl
import pandas as pd
import pytest

import fishecon as fe
from fishecon.assessment._options import Options
from fishecon.assessment._resolved_options import price_of
from support import simulated_stock

_RNG = np.random.default_rng(8)
YEAR = np.arange(1995, 2011)
CATCH, DAYS = 40.0 * _RNG.integers(10, 60, 16), 20.0 * _RNG.integers(20, 70, 16)
CPUE, INFLATION = CATCH / DAYS, 1.05 ** (YEAR - 2010.0)
BASE = pd.DataFrame({"year": YEAR, "Catch (t)": CATCH, "Days at sea": DAYS})
INDEX = pd.DataFrame({"year": YEAR, "cpue": CPUE})
LATE = YEAR > 2006


def read(columns, base=BASE, **options):
    return fe.read_fishery(base.assign(**columns), **options)


def notes(fishery):
    return " ".join(fishery.notes)


@pytest.mark.parametrize(
    "columns",
    [
        {"Price (cents/kg)": 5},
        {"Price (p/kg)": 5},
        {"Price (EUR/100 kg)": 5},
        {"Revenue (bn IDR)": 5e-8 * CATCH},
        {"Førstehåndsverdi (1000 kr)": 0.05 * CATCH},
        {"Trawl revenue": 20 * CATCH, "Longline revenue": 30 * CATCH},
        {"price": 50, "Fish price index (2015=100)": INFLATION},
        {"Price (thousand NOK per tonne)": 0.05},
        {"Value per tonne (EUR)": 50},
        {"Revenue": 50 * CATCH},
        {"Landings value (k€)": 0.05 * CATCH},
        {"Gross value of landings (million USD)": 5e-5 * CATCH, "Other income (USD)": 7},
        {"Fish price": 50, "Diesel price": 0.6, "Price (EUR/litre)": 0.7},
        {"price": 50 * INFLATION, "Consumer price index": 130 * INFLATION},
        {"price_nominal": 50 * INFLATION, "price_real": 50},
        {"price_2000usd": 50 * INFLATION[5], "HICP": INFLATION},
        {"price": np.where(LATE, 50, 400), "Currency": np.where(LATE, "EUR", "SEK")},
        {"price": np.where(LATE, "€50", "£35")},
    ],
    ids=lambda columns: next(iter(columns)),
)
def test_the_price_is_per_tonne_in_one_currency_at_the_last_years_prices(columns):
    data = read(columns).data
    assert list(data.price.dropna()) == pytest.approx([50] * data.price.count())
    assert data.price.count() >= 4 and data.cpue.equals(read({}).data.cpue)


@pytest.mark.parametrize(
    "columns",
    [
        {"Cost": 30},
        {"Cost": 30, "price": 50},
        {"Energy costs": 30 * DAYS},
        {"Costs": 30 * DAYS, "price": 50},
        {"Costs (TNOK)": 0.03 * DAYS, "Revenue (MNOK)": 5e-5 * CATCH},
        {"Fuel cost": 30 * DAYS - 0.1 * DAYS[::-1], "Ice cost": 0.1 * DAYS[::-1], "price": 50},
        {"Cost (kEUR/year)": 0.03 * DAYS},
        {"Fuel (EUR)": 10 * DAYS, "Wages (EUR)": 20 * DAYS},
        {"Fuel cost per day": 10, "Crew cost per tonne": 20 / CPUE},
        {"Fuel cost": 10 * DAYS, "Crew cost": 20 * DAYS, "Total cost": 30 * DAYS},
        {"Cost per day": 30 * INFLATION, "deflator": INFLATION},
    ],
    ids=lambda columns: " + ".join(columns),
)
def test_the_cost_is_per_day(columns):
    assert list(read(columns).data.cost) == pytest.approx([30] * 16)


def test_options_name_the_money():
    columns = {
        "a": 50 * CATCH * INFLATION,
        "b": 10 * INFLATION,
        "c": 20 * INFLATION,
        "d": INFLATION,
    }
    data = read(columns, revenue_column="a", cost_column=["b", "c"], deflator="d").data
    assert np.allclose(data[["price", "cost"]], [50, 30])
    assert np.allclose(read({"Revenue": 50 * CATCH}, price_column="Revenue").data.price, 50)


def test_quarters_and_fleets_are_weighted_by_their_catch():
    for key, names in (("quarter", (1, 2)), ("fleet", ("trawl", "line"))):
        parts = [
            BASE.mul([1, share, 0.5]).assign(**{key: name}, price=price, costs=cost * DAYS)
            for name, share, price, cost in zip(names, (0.9, 0.1), (40, 140), (20, 10), strict=True)
        ]
        (stock,) = fe.read_fishery(pd.concat(parts))._understood.stocks
        assert stock.price[:-1] == pytest.approx([50] * 16)
        assert stock.cost[:-1] == pytest.approx(30 / (CPUE if key == "fleet" else np.ones(16)))


def test_a_cost_per_day_over_a_catch_per_day_is_a_cost_per_tonne():
    columns = {"CPUE (kg/day)": 1000 * CPUE, "Cost (EUR/day)": 30}
    assert list(read(columns, BASE.drop(columns="Days at sea")).data.cost) == pytest.approx(
        30 / CPUE
    )


def test_discards_earn_nothing_and_part_of_a_cost_is_not_the_cost():
    landings = BASE.rename(columns={"Catch (t)": "landings"})
    columns = {
        "discards": CATCH / 4,
        "revenue": 50 * CATCH,
        "Fuel cost": 9 * DAYS,
        "Crew share": DAYS,
    }
    found = read(columns, landings)
    assert price_of(found._understood.stocks[0], Options()) == pytest.approx(40)
    assert "cost" not in found.data and "Name each part with --cost-column" in notes(found)


def test_one_price_index_serves_every_stock():
    stocks = pd.concat([BASE.assign(stock=name, price=50 * INFLATION) for name in "ab"])
    found = fe.read_fishery([stocks, pd.DataFrame({"year": YEAR, "cpi_u": INFLATION})])
    assert list(found.data.price) == pytest.approx([50] * 32)


@pytest.mark.parametrize(
    ("columns", "base", "message"),
    [
        ({"Price (EUR/t)": 50, "Cost (USD/day)": 30}, BASE, "not in the currency of"),
        ({"Revenue (A$)": 5, "Costs (US$)": 3}, BASE, "not in the currency of"),
        ({"Price ($/box)": 5}, BASE, "not per the unit of catch"),
        ({"Cost per vessel": 3}, BASE, "not per the unit of 'Days at sea'"),
        ({"Cost per hour": 3}, BASE, "not per the unit of 'Days at sea'"),
        (
            {"Price (USD/kg)": 3},
            BASE.rename(columns={"Catch (t)": "Catch (numbers)"}),
            "not per the unit",
        ),
        ({"Cost a": 3, "Cost b": 4}, BASE, "repeat it to add them"),
        ({"Variable cost": 30, "Fuel cost": 10}, BASE, "repeat it to add them"),
        ({"units": np.where(LATE, "numbers", "t")}, BASE, "units is 'numbers' in 2007"),
        (
            {"Discards (numbers)": 5},
            BASE.rename(columns={"Catch (t)": "Landings (t)"}),
            "different units",
        ),
    ],
)
def test_what_cannot_be_converted_is_named(columns, base, message):
    with pytest.raises(fe.InputError, match=message):
        read(columns, base)


@pytest.mark.parametrize("header", ["NAO index", "Fuel price index", "CPI change (%)", "survey"])
def test_a_role_needs_evidence(header):
    found = read({"cpue": CPUE, header: 3 if header == "survey" else INFLATION, "price": 50})
    assert [one.name for one in found._understood.stocks[0].abundance] == ["cpue"]
    assert header in notes(found) and set(found.data.price) == {50}


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"Catch (t)": CATCH * np.where(YEAR == 2003, 1000, 1)}, "in 2003. Check"),
        ({"price": np.where(YEAR < 2001, 50, np.nan)}, "1998 to 2000"),
        (
            {"Catch (t)": np.nan, "landings": CATCH, "discards": np.where(LATE, 9, np.nan)},
            "discards starts in 2007",
        ),
    ],
)
def test_numbers_that_make_little_sense_are_doubted(columns, words):
    assert words in notes(read(columns))
    assert not read({"price": 50})._understood.stocks[0].doubts


def test_effort_for_part_of_a_year_gives_no_rate():
    halves = pd.concat([BASE.mul([1, 0.5, 0.5]).assign(half=n) for n in (1, 2)], ignore_index=True)
    halves.loc[3, "Days at sea"] = np.nan
    found = fe.read_fishery(halves)
    assert list(found.data.cpue.isna()) == list(YEAR == 1998) and "part of 1998" in notes(found)


def test_a_closure_for_an_implausible_cost_is_not_silent_and_inflation_is_not_demand():
    frame = simulated_stock(0.05, 0.08).drop(columns="biomass")
    fitted = fe.fit(
        frame.assign(price=1.07 ** (frame.year - 2015.0)),
        errors="observation",
        paths=500,
        horizon=10,
    )
    advice = fitted.advise(cost=900, demand="linear")
    said = advice.notes.groupby("topic").note.agg(" ".join)
    assert (
        advice.catch == 0
        and "cost is implausible" in said["reason"]
        and "inflation" in said["economics"]
    )
    assert advice.estimate("cost_per_tonne") == pytest.approx(900 / frame.cpue.iloc[-1])


def csv(frame):
    return frame.to_csv(index=False)


def synthesis(fleet, scale=1):
    return pd.DataFrame(
        {"year": YEAR, "month": 4, "index": fleet, "obs": scale * CPUE, "se_log": 0.2}
    )


WHOLE = INDEX.assign(catch=CATCH)
FAO = (
    "Country,Unit,"
    + ",".join(f"[{y}],S" for y in YEAR)
    + "\nA,Tonnes - live weight,"
    + ",E,".join(map(str, CATCH))
)
SDMX = pd.DataFrame({"unit": "TLW", "geo": "IS", "TIME_PERIOD": YEAR, "OBS_VALUE": CATCH})
EXPORTS = {
    "mixed units": [
        csv(
            pd.concat(
                [
                    WHOLE.assign(fleet="a", unit="t", catch=CATCH - 1),
                    WHOLE.assign(fleet="b", unit="kg", catch=1000, cpue=None),
                ]
            )
        )
    ],
    "weights in headers": [csv(INDEX.assign(**{"landings (t)": CATCH - 2, "discards (kg)": 2000}))],
    "Stock Synthesis": [
        csv(WHOLE.drop(columns="cpue")),
        csv(pd.concat([synthesis(3), synthesis(-4, 9)])),
    ],
    "a stock's case": [csv(WHOLE.assign(stock=np.where(YEAR == 2000, "COD", "Cod")))],
    "a comment": ["# year, catch, and so on\n" + csv(WHOLE)],
    "strata": [
        csv(WHOLE.drop(columns="cpue")),
        csv(
            pd.concat(
                [
                    pd.DataFrame({"Time": YEAR, "Stratum": name, "Estimate": share * CPUE})
                    for name, share in (("All_areas", 1), ("East", 0.3), ("West", 0.7))
                ]
            )
        ),
    ],
    "flags": [csv(WHOLE.assign(catch=[f"{x:.0f} {'ep' * (n % 2)}" for n, x in enumerate(CATCH)]))],
    "FishStatJ": [FAO, csv(INDEX)],
    "SDMX": [csv(pd.concat([SDMX, SDMX.assign(unit="EUR", OBS_VALUE=7)])), csv(INDEX)],
    "scratch cells": [csv(WHOLE.assign(**{"": np.where(LATE, 12.5, np.nan)}))],
    "joined words": [csv(WHOLE.rename(columns={"cpue": "autumnsurvey"}))],
    "editions": [
        csv(pd.concat([WHOLE.mul([1, n, n]).assign(assessment_year=2014 - n) for n in (3, 2, 1)]))
    ],
}


@pytest.mark.parametrize("files", EXPORTS.values(), ids=EXPORTS)
def test_every_export_gives_the_same_series(tmp_path, files):
    for number, text in enumerate(files):
        (tmp_path / f"{number}.csv").write_text(text)
    (stock,) = fe.read_fishery(sorted(tmp_path.iterdir()))._understood.stocks
    (index,) = stock.abundance
    assert stock.catch == pytest.approx(CATCH) and index.values[:-1] == pytest.approx(CPUE)


def test_surveys_are_timed_from_the_start_of_the_catchs_year(tmp_path):
    spict = pd.DataFrame({"timeC": YEAR + 0.5, "obsC": CATCH, "timeI": YEAR + 1.25, "obsI": CPUE})
    data = fe.read_fishery(spict).data
    assert set(data.obsi_timing) == {0.75} and data.obsi[0] == pytest.approx(CPUE[0])
    rows = [
        "\n".join(" ".join(map(str, row)) for row in zip(YEAR, *own, strict=True))
        for own in ((DAYS, CATCH), (DAYS,))
    ]
    (file := tmp_path / "a.a7inp").write_text(
        'ASPIC-V7\nDATA\n"Lines"\nCE\n{}\n"Nets"\nI0\n{}'.format(*rows)
    )
    data = fe.read_fishery(file).data
    assert list(data.cpue) == pytest.approx(CPUE) and set(data.cpue_timing) == {0.5}


def test_zeros_before_a_survey_began_and_a_division_by_zero_are_missing(tmp_path):
    book = openpyxl.Workbook()
    for row in (["year", "cpue", "catch"], *WHOLE.values.tolist()):
        book.active.append(row)
    book.active["B2"], book.active["B9"] = 0, "#DIV/0!"
    book.save(tmp_path / "a.xlsx")
    assert list(np.flatnonzero(fe.read_fishery(tmp_path / "a.xlsx").data.cpue.isna())) == [0, 7]
