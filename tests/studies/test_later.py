"""The papers against later data: invented records, and the real ones if they are at hand."""

import math
import re
import shutil

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader

import fishecon as fe
from fishecon.models._dynamics import Stock
from fishecon.models._growth import Logistic, Power
from fishecon.models._rules import LinearRule
from fishecon.output._csv import where, write_table
from fishecon.output._typeset import typeset
from fishecon.studies._catalogue import STUDIES
from fishecon.studies.later._figures import draw
from fishecon.studies.later._files import FILES, check_folder, longest_run, read_rows
from fishecon.studies.later._forecast import predictions, score
from fishecon.studies.later._halibut import paper_area
from fishecon.studies.later._look_back import look_back
from fishecon.studies.later._record import Record
from fishecon.studies.later._replay import Model, added_shocks, fixed_surplus, scaled_shocks
from fishecon.studies.later._vintages import known_at_the_time
from fishecon.support._errors import InputError
from support import ROOT, fishecon

VINTAGES = pd.DataFrame(
    [
        (1991, "Base", "age_2plus", 1990, 2.0),
        (1991, "Base", "female_spawning", 1990, 0.8),
        (1993, "high", "age_2plus", 1992, 4.0),
        (1993, "low", "age_2plus", 1992, 3.0),
        (1994, "Base", "female_spawning", 1994, 1.0),
        (1994, "Base", "female_spawning", 1995, 1.2),
        (1994, "Lower", "female_spawning", 1994, 0.1),
    ],
    columns=["assessment_year", "model", "quantity", "year", "million_t"],
)


def invent(folder, first=1978, last=2006):
    """Every column is a wave about a likely size."""
    years, folder = np.arange(first, last + 1), folder / "later data"
    folder.mkdir()

    def table(**sizes):
        waves = {n: size * (1 + 0.2 * np.sin(years + len(n))) for n, size in sizes.items()}
        return pd.DataFrame({"year": years, **waves}).round(2)

    area = table(removals_million_lb=8, wpue_lb_per_skate=100)
    area.loc[area.year > 1983, "wpue_lb_per_skate"] *= 2
    tables = {
        "whiting": table(
            catch_us_t=2e5, catch_canada_t=5e4, biomass_2plus_t=3e6, price_usd_per_t=100
        ),
        "whiting_vintages": VINTAGES,
        "whiting_fleet": table(catcher_vessels=30, revenue_usd_per_vessel=5e5),
        "anchovy": table(
            ssb_ram_t=6e5,
            catch_barange_t=1e4,
            biomass_1plus_2022_assessment_t=np.nan,
            catch_2022_assessment_t=np.nan,
            california_landings_t=5e3,
        ),
        "herring": table(ssb_kt=5000, catch_fitted_kt=800),
        "halibut_areas": pd.concat([area.assign(area=name) for name in ("2A", "2B", "3A")]),
        "tuna": table(catch_t=1e4, cpue=1, total_biomass_t=1e6, b_over_bmsy=0.6),
    }
    for name, own in tables.items():
        own.to_csv(folder / f"{name}.csv", index=False)
    return folder


def run(folder, config, studies=STUDIES):
    results = {study: list((ROOT / "results" / study).glob("*.csv")) for study in studies}
    settings = config.model_dump(include=set(studies))
    if "tuna" in settings:
        settings["tuna"]["grid"]["points"] = 4000
    return look_back(folder, results, settings)


def record_of(biomass, catch):
    years = range(2000, 2000 + len(biomass))
    return Record(*(pd.Series(own, years, float) for own in (biomass, catch)), 2000, "")


def test_a_replay_agrees_with_a_hand_calculation():
    record = record_of([100, 120, 90], [20, 40, np.nan])  # recruits are 80, and then 50
    rule = LinearRule(0, 0.5)
    fixed = scaled_shocks(Stock.from_mortality(Power(7, 0), 0.5), record).replay(rule)
    assert fixed.biomass[:, 0] == pytest.approx([100, 25 + 80, 105 / 4 + 50])
    in_proportion = scaled_shocks(Stock.from_mortality(Power(7, 1), 0.5), record).replay(rule)
    assert in_proportion.biomass[-1, 0] == pytest.approx(105 / 4 + 50 * 105 / 120)
    assert fixed_surplus(record).replay(rule).biomass[:, 0] == pytest.approx([100, 90, 55])


def test_a_replay_recovers_the_shocks_of_a_simulated_stock():
    stock = Stock.from_mortality(Logistic(0.4, 1000), 0.15, delay=2)
    shocks = np.random.default_rng(1).lognormal(0, 0.5, 20)

    def history(rule):
        biomass = [300.0] * 3
        for shock in shocks:
            biomass.append(float(stock.step(biomass[-1], rule(biomass[-1]), shock, biomass[-3])))
        return np.array(biomass[2:])

    real, other = LinearRule(0, 0.1), LinearRule(200, 0.4)
    world = scaled_shocks(stock, record_of(history(real), real(history(real))))
    assert world.replay(other).biomass[:, 0] == pytest.approx(history(other))


def test_steady_effort_settles_where_the_logistic_says():
    model = Model.continuous(Logistic(0.6, 100))
    world = added_shocks(model, record_of([50] * 80, [15] * 80))  # at MSY, so without shocks
    assert world.replay(LinearRule(0, 0.15)).biomass[-1, 0] == pytest.approx(75)


def test_forecasts_are_scored_against_no_change_and_cross_no_gap():
    record = record_of([100, 110, np.nan, 100, 70], [10, 10, 10, 10, 10])
    model = Model(lambda biomass, catch, _: biomass - catch)
    predicted = predictions(model, record, 1)
    assert predicted.year.tolist() == [2001, 2004]
    assert score(predicted)["bias"] == 0
    assert score(predicted)["relative_error"] == pytest.approx(math.sqrt(800 / 1000))
    assert predictions(model, record, 2).empty
    assert longest_run([1, 2, 3, 5, 6, 7, 8], range(10), 1) == range(5, 8)


def test_the_manager_knows_only_the_assessments_made_so_far():
    paper = pd.Series({1989: 1.3e6})
    known = known_at_the_time(VINTAGES, paper, range(1990, 1997))
    assert known.model.tolist() == ["the paper", "Base", "Base", "low", "Base", "Base", "Base"]
    assert (known.biomass / 1e6).tolist() == pytest.approx([1.3, 2, 2, 3, 2.5, 3, 3])
    assert known_at_the_time(VINTAGES, paper, range(1993, 1994), highest=True).biomass[0] == 4e6
    for year in known.year:
        earlier = VINTAGES[VINTAGES.assessment_year <= year]
        assert known_at_the_time(earlier, paper, range(1990, year + 1)).equals(known[: year - 1989])


@pytest.mark.parametrize("name", ["", "BASE", "\uff22\uff41\uff53\uff45"])
def test_the_base_model_is_known_however_it_is_typed(name, tmp_path):
    path = tmp_path / "whiting_vintages.csv"
    VINTAGES.replace("Base", name).to_csv(path, index=False)
    rows = read_rows(path, FILES["whiting_vintages"])
    assert sorted(row["model"] for row in rows) == sorted(VINTAGES.model)


def test_an_old_halibut_area_has_the_catch_and_effort_of_its_parts():
    rows = [(1980, "2A", 1, 50), (1980, "2B", 9, 300), (1981, "2A", 1, 50), (1980, "3A", 7, 7)]
    columns = ["year", "area", "removals_million_lb", "wpue_lb_per_skate"]
    removals, rate = paper_area(pd.DataFrame(rows, columns=columns), "2")
    assert (removals[1980], rate[1980]) == pytest.approx((10, 10 / (1 / 50 + 9 / 300)))
    assert np.isnan(removals[1981])


def chapter(tables, studies, folder):
    """The text of the later chapter and its appendix, typeset by themselves."""
    templates = shutil.copytree(ROOT / "report", folder / "report")
    (templates / "main.typ").write_text('#include "later.typ"\n#include "later_appendix.typ"')
    files = {f"results/{path.name}": path for path in (ROOT / "results").glob("*.csv")}
    settings = (ROOT / "results/config.yaml").read_text("utf-8")
    settings = re.sub(r"(?m)^studies:.*", f"studies: [{', '.join(studies)}]", settings)
    files["results/config.yaml"] = settings.encode()
    for name, table in tables.items():
        write_table(files.setdefault(f"results/later/{name}.csv", folder / f"{name}.csv"), table)
    for name in ("stocks", "catches"):
        files[f"figures/later/{name}.svg"] = b'<svg xmlns="http://www.w3.org/2000/svg"/>'
    (folder / "later.pdf").write_bytes(typeset(templates, "main.typ", files, {}))
    return " ".join(page.extract_text() for page in PdfReader(folder / "later.pdf").pages)


@pytest.mark.parametrize("first", [1978, 2001], ids=["with the paper's years", "without them"])
def test_the_actual_catches_give_back_each_record(first, config, tmp_path):
    folder = invent(tmp_path, first)
    tables = run(folder, config)
    replays = where(tables["replays"], assumption="base")
    assert set(where(replays, rule="paper").study) == set(STUDIES)
    assert set(replays.last_year) == {2005}
    assert ("rescaled" in set(tables["replays"].assumption)) == (first == 1978)
    for study in STUDIES:
        actual = where(tables[study], rule="actual")
        same = actual[actual.assumption.str.contains("base|recruit|growth|late_|weight|fixed")]
        spread = same.groupby(["area", "year"]).biomass.agg(lambda own: own.max() / own.min())
        assert spread.tolist() == pytest.approx([1] * len(spread))
    herring = pd.read_csv(folder / "herring.csv").query("year >= 1997")
    replayed = where(tables["herring"], assumption="base", rule="actual")
    assert replayed.biomass.tolist() == pytest.approx(herring.ssb_kt.tolist())
    assert "What the later decades say" in chapter(tables, STUDIES, tmp_path)


@pytest.mark.parametrize("study", STUDIES)
def test_each_study_stands_alone_on_a_record_with_gaps(study, config, tmp_path):
    folder = invent(tmp_path)
    for path in folder.iterdir():
        table = pd.read_csv(path)
        table[~table.year.isin([1984, 1987, 1991, 1994, 1998, 2000])].to_csv(path, index=False)
    tables = run(folder, config, [study])
    assert set(tables["replays"].first_year) == {2001}
    assert len(draw(tables)["stocks"].axes) == (2 if study == "halibut" else 1)
    text = chapter(tables, [study], tmp_path).lower()
    assert f"{study}." in text
    assert ("tuna" in text) == (study == "tuna")


HERRING = "year,ssb_kt,catch_fitted_kt\n1997,5000.5,900\n1998,4000,800\n1999,4500,700\n2000,4400,\n"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("ssb_kt", "ssb", "row 1: the column ssb_kt is missing"),
        ("1998,4000", "1998,many", "row 3: ssb_kt is 'many' in 1998, which is not a number"),
        (
            "1998,4000",
            "1998,4000000",
            "row 3: ssb_kt is 4000000 in 1998, outside .* Check its unit",
        ),
        ("4000,800", "4000,-800", "row 3: catch_fitted_kt is -800 in 1998"),
        ("4000,800", "400,800", "row 3: ssb_kt is 400 in 1998, but the catch is 800"),
        ("4000,800", "4,000,800", "row 3: has 4 cells under 3 column names"),
        ("1998", "1997", "row 3: 1997 is repeated"),
        ("1998", "98", "row 3: year is '98'"),
        ("1998,4000", "1998,", "a replay needs 3 years in a row, from 1997 on"),
        (HERRING, "", "is empty"),
    ],
)
def test_a_faulty_file_is_named_with_its_place_and_cause(old, new, message, tmp_path):
    (tmp_path / "herring.csv").write_text(HERRING.replace(old, new))
    with pytest.raises(InputError, match=f"herring.csv.*{message}"):
        check_folder(tmp_path, ["herring"])


def test_a_spreadsheets_way_of_saving_reads_the_same(tmp_path):
    header, *rows = HERRING.replace(",", ";").replace(".", ",").splitlines()
    text = "\r\n".join(["Herring", "", header.upper(), *reversed(rows), "Source: ICES"])
    (tmp_path / "herring.csv").write_text(text, "utf-8-sig")
    rows = read_rows(tmp_path / "herring.csv", FILES["herring"])
    assert [row["ssb_kt"] for row in rows] == [5000.5, 4000, 4500, 4400]


def test_a_missing_file_stops_the_command_before_it_writes(tmp_path):
    done = fishecon("reproduce", "--later", tmp_path, "--study", "tuna", "--out", tmp_path / "out")
    assert done.returncode == 2
    assert "tuna.csv: is missing" in done.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_later_results_come_with_the_option_and_go_without_it(tmp_path):
    out = tmp_path / "papers"

    def report(**later):
        pages = PdfReader(fe.reproduce(out, studies=["whiting"], cores=1, **later)).pages
        return " ".join(page.extract_text() for page in pages)

    assert "What the later decades say" in report(later=invent(tmp_path))
    assert (out / "results/later/whiting.csv").exists()
    assert (out / "figures/later/stocks.svg").exists()
    assert "What the later decades say" not in report()
    assert list(out.rglob("later")) == []


def test_the_real_decades_agree_with_a_separate_calculation(reference_data, config):
    tables = run(reference_data / "later", config)
    replays = tables["replays"].set_index(["study", "area", "assumption", "rule"]).sort_index()
    herring, whiting = (replays.loc[study, "all", "base"] for study in ("herring", "whiting"))
    measures = herring.loc[["actual", "paper"], ["mean_catch", "lowest_biomass"]]
    assert measures.round().to_numpy().tolist() == [[931, 3035], [917, 3152]]
    worth = whiting.present_value[["actual", "paper", "optimal"]] / 1e6
    assert worth.round().tolist() == [382, 721, 654]
    alone = where(tables["replays"], assumption="no_shocks", rule="actual").dropna(
        subset="empty_by"
    )
    assert alone.area.tolist() == ["3A", "3B", "all"]
    assert alone.empty_by.iloc[-1] == 2006
