"""The fleets' files, command, workflow rule and page."""

import pandas as pd
import pytest
import yaml

import fishecon as fe
from fishecon.output._csv import read_table
from support import ROOT, fishecon, mixed_fishery, snakemake

FILES = mixed_fishery(3, 2, 1)
NAME = '=1+1 </script><img src=x onerror="alert(1)"> {{7*7}}, "é"'
CODES = {
    "landings_value": "totlandginc",
    "energy": "totenercost",
    "repair": "totrepcost",
    "other_variable": "totvarcost",
    "other_fixed": "totnovarcost",
    "depreciation": "totdepcost",
}


def written(folder, **changed):
    for kind, table in (FILES | changed).items():
        table.to_csv(folder / f"{kind}.csv", index=False)
    return {kind: folder / f"{kind}.csv" for kind in FILES}


def edited(kind, row, **cells):
    table = FILES[kind].astype(object)
    for column, value in cells.items():
        table.loc[row, column] = value
    return {kind: table}


def test_layouts_and_units_give_the_same_results(tmp_path):
    plain, wide = fe.assess_fleets(**FILES).what_if(), FILES["accounts"]
    money = wide.rename(columns=CODES).assign(
        totcrewwage=0.75 * wide.labour, totunpaidlab=0.25 * wide.labour
    )
    long = money.melt(
        ["fleet", "year"], [*CODES.values(), "totcrewwage", "totunpaidlab"], "variable_code"
    )
    long = long.rename(columns={"fleet": "fs_name"}).assign(
        value=long.value / 1000, unit="thousand euro"
    )
    landings = FILES["landings"].rename(columns={"catch": "Catch (t)", "price": "Price (EUR/kg)"})
    landings["Price (EUR/kg)"] /= 1000
    quotas = (
        FILES["quotas"]
        .assign(quota=1000 * FILES["quotas"].quota)
        .rename(columns={"quota": "TAC (kg)"})
    )
    with pd.ExcelWriter(book := tmp_path / "all.xlsx") as sheets:
        for name, table in {"Landings": landings, "Accounts": long, "Quotas": quotas}.items():
            table.to_excel(sheets, sheet_name=name, index=False, startrow=2)
    other = fe.assess_fleets(book, landings=book, quotas=book).what_if()
    assert other.net_profit.tolist() == pytest.approx(plain.net_profit.tolist())
    unpaid = fe.assess_fleets(long[long.variable_code != "totunpaidlab"]).table("fleet_indicators")
    assert unpaid.gross_profit.isna().all() and unpaid.gva.notna().all()


@pytest.mark.parametrize(
    ("changed", "said"),
    [
        (
            edited("accounts", 2, fleet="fleet 0"),
            r"accounts.csv, row 4: fleet 0, 2024 is repeated; it is also in row 2",
        ),
        (
            edited("accounts", 1, energy=-5),
            r"accounts.csv, row 3: energy is -5 in fleet 1, but it cannot be negative",
        ),
        (edited("accounts", 1, energy="much"), r"accounts.csv, row 3: energy is 'much'"),
        (edited("accounts", 0, landings_value=1), r"accounts.csv, row 2: fleet 0 lands 1 in all"),
        (
            edited("accounts", 0, capacity=1),
            r"accounts.csv, row 2: capacity is 1, below the effort",
        ),
        (
            edited("landings", 1, fleet="flet 0"),
            r"landings.csv, row 3: the fleet 'flet 0' is not in .* 'fleet 0'\?",
        ),
        (
            edited("landings", 1, stock="stok 1"),
            r"landings.csv, row 3: the stock 'stok 1' is unknown",
        ),
        (
            edited("landings", 0, quota_share=1.2),
            r"landings.csv, row 2: quota_share is 1.2 .* above 1",
        ),
        (
            edited("landings", 0, quota_share=0.99),
            r"landings.csv, row \d: the quota shares of stock 0 pass 1",
        ),
        (edited("landings", 0, catch=None), r"landings.csv, row 2: catch is blank"),
        (edited("quotas", 1, stock="tuna"), r"quotas.csv, row 3: the stock 'tuna' is unknown"),
        (edited("quotas", 1, stock="stock 0"), r"quotas.csv, row 3: stock 0 is repeated"),
        (edited("quotas", 0, limiting="perhaps"), r"quotas.csv, row 2: limiting is 'perhaps'"),
        (
            {
                "accounts": FILES["accounts"].rename(
                    columns={"energy": "energy (USD)", "repair": "repair (EUR)"}
                )
            },
            "one currency",
        ),
        ({"accounts": FILES["accounts"].drop(columns="fleet")}, "need a column headed `fleet`"),
    ],
)
def test_bad_input_names_the_file_row_and_cause(tmp_path, changed, said):
    with pytest.raises(fe.InputError, match=said):
        fe.assess_fleets(**written(tmp_path, **changed))


@pytest.mark.parametrize(
    ("changed", "said"),
    [
        (edited("quotas", 0, quota=0.1), "Check that both are in one unit"),
        ({"landings": FILES["landings"].assign(year=2020)}, "the landings end in 2020"),
        ({"accounts": FILES["accounts"].assign(insurance=5)}, "'insurance' may be a cost"),
    ],
)
def test_what_may_be_a_slip_is_doubted(changed, said):
    notes = fe.assess_fleets(**FILES | changed).table("notes")
    assert notes.query("topic == 'doubt'").note.str.contains(said).any()


def test_the_command_writes_what_its_files_allow_and_runs_again_from_its_settings(tmp_path):
    files, out = written(tmp_path), tmp_path / "out"
    fishecon(
        "fleets",
        files["accounts"],
        "--landings",
        files["landings"],
        "--quotas",
        files["quotas"],
        "--price-change",
        "-0.1",
        "--out",
        out,
    )
    chokes = (out / "chokes.csv").read_bytes()
    fishecon("fleets", "--settings", out / "settings.yaml", "--out", tmp_path / "again")
    assert (tmp_path / "again" / "chokes.csv").read_bytes() == chokes
    fe.assess_fleets(FILES["accounts"], out=out)
    assert not (out / "chokes.csv").exists()
    assert (out / "data" / "accounts.csv").exists()


@pytest.mark.slow
def test_the_rule_reruns_when_a_stocks_assessment_changes(tmp_path):
    config = yaml.safe_load((ROOT / "examples" / "config.yaml").read_text())
    config["fisheries"] = {"assessed": config["fisheries"]["assessed"]}
    quotas = []
    for quota in (13_000, 9000):
        config["fisheries"]["assessed"]["quota"] = quota
        (tmp_path / "own.yaml").write_text(yaml.safe_dump(config))
        target = "results/fleets/example/stock_options.csv"
        run = snakemake(
            tmp_path,
            target,
            "--cores",
            "1",
            "--snakefile",
            ROOT / "Snakefile",
            "--configfile",
            "own.yaml",
        )
        assert run.returncode == 0, run.stderr
        quotas.append(pd.read_csv(tmp_path / target).quota[0])
    assert quotas == [13_000, 9000]


def test_the_pages_controls_give_the_librarys_numbers_and_names_stay_text(page, tmp_path):
    cod = fe.fit(ROOT / "examples" / "assessed.csv", name="Invented cod").advise(
        horizon=10, paths=500
    )
    files = {kind: pd.read_csv(ROOT / "examples" / f"fleet_{kind}.csv") for kind in FILES}
    files = {
        kind: table.replace({"Netters": NAME, "Plaice": f"{NAME}2"})
        for kind, table in files.items()
    }
    result = fe.assess_fleets(**files, stocks=cod, price_change=-0.4, draws=300, out=tmp_path)
    page.goto((tmp_path / "report.html").as_uri())
    page.wait_for_selector("body[data-ready]")
    assert NAME in page.locator("h1").inner_text()
    assert NAME in page.locator("#fleet-table th").all_inner_texts()
    assert not page.locator("img").count()
    assert page.locator(".chart").count() == page.locator(".chart svg").count() == 4
    assert (
        page.locator("#fleet-table td:nth-child(2)").all_inner_texts()
        == result.table("chokes").choke.tolist()
    )
    given = {}
    steps = [
        ("price", 5),
        ("fuel", 40),
        ("quota", 60),
        ("stock", "Invented cod"),
        ("scenario", "max"),
        ("scenario", "Haddock"),
    ]
    for name, value in steps:
        if isinstance(value, str):
            page.select_option(f"#{name}", value)
            given[name] = value
        else:
            page.fill(f"#{name}", str(value))
            given[f"{name}_change"] = value / 100
        with page.expect_download() as download:
            page.click("#download-tried")
        shown = read_table(download.value.path())
        expected = result.what_if(**given)[list(shown)]
        pd.testing.assert_frame_equal(shown, expected, rtol=1e-4, atol=1e-6, check_dtype=False)
    page.set_viewport_size({"width": 360, "height": 700})
    page.wait_for_function("document.documentElement.scrollWidth <= 360")
