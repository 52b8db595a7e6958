"""Users' files, as people save them."""

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishecon import InputError, read_fishery
from fishecon.assessment._options import Options
from fishecon.assessment._result_tables import file_name
from fishecon.tables import _sheets
from fishecon.tables._cells import read_year, readings

YEARS = range(1990, 2002)
CATCH = [1200.5 + 110 * n for n in range(12)]
INDEX = [round(2.5 - 0.13 * n, 2) for n in range(12)]
ROWS = [[str(cell) for cell in row] for row in zip(YEARS, CATCH, INDEX, strict=True)]


def text(rows=ROWS, header="year,catch,cpue", delimiter=","):
    return "\n".join([header.replace(",", delimiter), *map(delimiter.join, rows)]) + "\n"


def changed(row, column, cell):
    rows = [list(cells) for cells in ROWS]
    rows[row][column] = cell
    return text(rows)


def with_column(name, cells):
    return text(
        [[*row, str(c)] for row, c in zip(ROWS, cells, strict=True)], f"year,catch,cpue,{name}"
    )


@pytest.fixture
def read(tmp_path):
    def read(*contents, **options):
        paths = [tmp_path / f"file{n}.csv" for n in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_fishery(paths, **options)._understood

    return read


def assert_clean(understood):
    (stock,) = understood.stocks
    assert (stock.first_year, stock.catch) == (1990, CATCH)
    assert [series.values for series in stock.abundance] == [[*INDEX, None]]


SAME = {
    "clean": text(),
    "BOM and CRLF": text().replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16 with tabs": text(delimiter="\t").encode("utf-16"),
    "code page": ("Sild på Færøerne\n" + text(header="År,Catch,CPUE")).encode("cp1252"),
    "decimal commas": text(delimiter=";").replace(".", ","),
    "thousands": text([[y, f'"{float(c):,}"', i] for y, c, i in ROWS]),
    "European thousands": text(
        [[y, f"{c[0]}.{c[1:4]},5", i.replace(".", ",")] for y, c, i in ROWS], delimiter=";"
    ),
    "spaces in numbers": text([[y, f"{c[0]}\u00a0{c[1:]}", i] for y, c, i in ROWS]),
    "spaces between cells": text(delimiter="   "),
    "usual headers": text(header="Yr,Landings (t),Catch per unit effort"),
    "units below headers": text(header="YEAR,CATCH,INDEX\n,(t),(kg/h)"),
    "title and notes": "Cod, area 4\n\n" + text() + "Total,21666,\n\nSource: ICES 2004\n",
    "empty and unsorted rows": text([ROWS[5], [], *ROWS[:5:-1], ["", "", ""], *ROWS[:5]]),
    "marked years": changed(11, 0, "2001*"),
    "seasons": text([[f"{y}/{(int(y) + 1) % 100:02}", c, i] for y, c, i in ROWS]),
    "blank future year": text() + "2002,NA,-\n",
    "row numbers": text([[str(n), *row] for n, row in enumerate(ROWS)], "index,year,catch,cpue"),
}


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_a_messy_file_reads_like_a_clean_one(read, content):
    assert_clean(read(content))


def test_a_workbook_and_the_choice_of_its_sheet(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "cod.xlsx"
    for sheet in (book.active, book.create_sheet("Old")):
        for row in (["Cod"], [], ["Year", "Catch", "CPUE"], *zip(YEARS, CATCH, INDEX, strict=True)):
            sheet.append(row)
    book.save(path)
    with pytest.raises(InputError, match="--sheet"):
        read_fishery(path)
    assert_clean(read_fishery(path, sheet="old")._understood)


def test_catch_and_index_in_separate_files(read):
    catch, index = (
        text([r[:2] for r in ROWS], "year,catch"),
        text([r[::2] for r in ROWS], "Yr,survey"),
    )
    assert_clean(read(catch, index))


AMBIGUOUS = text([[y, f"{c[0]},{c[1:4]}", "7"] for y, c, _ in ROWS], delimiter=";")
REFUSED = [
    (changed(3, 1, "-120"), "row 5: catch is -120 in 1993, but it cannot be negative"),
    (changed(3, 2, "0"), "row 5: cpue is 0 in 1993, but it must be above zero"),
    (changed(3, 1, ""), "row 5: catch is blank in 1993, which leaves a gap"),
    (changed(3, 1, "about 9"), "row 5: catch is 'about 9' in 1993, which is not a number"),
    (changed(3, 1, "1e999"), "row 5: .* out of range"),
    (changed(3, 0, "1992"), "row 5: the year 1992 is repeated; it is also in row 4"),
    (changed(0, 0, "199O"), "row 2: '199O' is not a year"),
    (changed(11, 0, "2OO1"), "row 13: '2OO1' is not a year"),
    (changed(3, 1, "1,530.5"), "row 5: has 4 cells under 3"),
    (changed(3, 2, '"2,11"'), "mixes decimal points and decimal commas"),
    (text(ROWS[:3] + ROWS[4:]), "row 5: the year 1993 is missing"),
    (text(ROWS[:5]), "only 5 years"),
    (text([r[:2] for r in ROWS], "year,catch"), "catch alone is too little"),
    (text(header="year,catch,trawl"), "'trawl' is one, name it with --index"),
    (text(header="year,catch (numbers),biomass (kt)"), "different units"),
    (with_column("landings", CATCH), "'catch', 'landings'. Choose one with --catch"),
    (AMBIGUOUS, "row 2: .* two ways.*--decimal"),
    (text([[str(y), "1", "1"] for y in range(1600, 2000)]), "limit is 300"),
    ("", "no rows"),
    (b"PK\x03\x04 not a workbook", "not a readable .xlsx"),
]


@pytest.mark.parametrize(("content", "message"), REFUSED, ids=[m for _, m in REFUSED])
def test_bad_input_is_refused_with_its_place_and_cause(read, content, message):
    with pytest.raises(InputError, match=f"file0.csv.*{message}"):
        read(content)


def test_options_settle_what_is_ambiguous(read):
    assert read(AMBIGUOUS, decimal="comma").stocks[0].catch[0] == 1.2
    assert read(AMBIGUOUS, decimal="point").stocks[0].catch[0] == 1200
    assert_clean(read(with_column("landings", INDEX), catch="CATCH"))
    assert_clean(read(text(header="when,taken,trawl"), year="when", catch="2", index="trawl"))


def test_zero_catch_is_a_closed_year_and_a_blank_index_is_missing(read):
    assert read(changed(3, 1, "0")).stocks[0].catch[3] == 0
    assert read(changed(3, 2, "NA")).stocks[0].abundance[0].values[3] is None


def test_effort_gives_an_index(read):
    series = read(text(header="year,catch,effort")).stocks[0].abundance[0]
    assert series.values[:-1] == pytest.approx([c / e for c, e in zip(CATCH, INDEX, strict=True)])


def test_standard_errors_and_timing_join_their_index(read):
    absolute = read(with_column("cpue_se", [4 * i for i in INDEX])).stocks[0]
    assert absolute.abundance[0].errors[:-1] == pytest.approx([4] * 12)
    assert "absolute scale" in absolute.notes[0]
    assert read(with_column("month", [7] * 12)).stocks[0].abundance[0].timing[0] == 6.5 / 12
    assert read(text(), timing={"cpue": "0.25"}).stocks[0].abundance[0].timing[0] == 0.25


def test_one_bad_stock_keeps_its_reason_and_stops_no_other(read):
    rows = [[name, *row] for name in ("North", "NA") for row in ROWS]
    rows[3][2] = "-1"
    bad, good = read(text(rows, "stock,year,catch,cpue")).stocks
    assert bad.problem.startswith("file0.csv, row 5: catch is -1")
    assert (good.name, good.catch) == ("NA", CATCH)


def test_a_cost_needs_to_know_which_index_defines_effort(read):
    two = with_column("survey", INDEX)
    with pytest.raises(InputError, match="--cost-index"):
        read(two).check(Options(price=1, cost=1))
    read(two).check(Options(price=1, cost=1, cost_index="CPUE"))


def test_limits_on_size_and_stocks(read, monkeypatch):
    with pytest.raises(InputError, match="2,000 stocks"):
        read(text([[f"s{n}", *ROWS[0]] for n in range(2001)], "stock,year,catch,cpue"))
    monkeypatch.setattr(_sheets, "MOST_MEGABYTES", 1e-4)
    with pytest.raises(InputError, match="larger than the limit"):
        read(text())


@given(st.integers(0, 10**11))
def test_grouped_numbers_read_back(cents):
    english = f"{cents / 100:,.2f}"
    assert readings(english)["point"] == cents / 100
    assert readings(english.translate(str.maketrans(",.", ".,")))["comma"] == cents / 100


@given(st.text(max_size=30))
def test_any_name_is_a_safe_file_name(name):
    assert file_name(name).replace("-", "").isalnum()
    assert file_name(name) != file_name(name + " ")


def test_a_span_of_years_is_not_a_season():
    assert [read_year(cell) for cell in ("1999/00", "1965-1966", "1965-70")] == [1999, 1965, None]


@pytest.mark.parametrize(
    ("name", "outcome"),
    [
        ("as-saved/haddon_westroughy.csv", (1986, 30, [18])),
        ("as-saved/spict_Cod.NS.Data.csv", (1963, 55, [35, 26])),
        ("stocks/bigeye.csv", (1950, 68, [20, 39])),
        (
            "official/white_marlin.csv",
            (1959, 59, [14, 18, 7, 17, 22, 11, 17, 22, 33, 44, 25, 20, 20]),
        ),
        ("as-saved/inputdata_spict_fu30_2025.xlsx", (1994, 31, [31])),
        ("as-saved/cmsy_catch_ostra_2.csv", "catch alone is too little"),
        ("as-saved/ices_advice_hertable10.csv", "Several columns could be the catch.*catch alone"),
    ],
)
def test_practitioners_files(reference_data, read, name, outcome):
    content = (reference_data / name).read_bytes()
    if isinstance(outcome, str):
        with pytest.raises(InputError, match=outcome):
            read(content)
        return
    (stock,) = read(content).stocks
    counts = [sum(value is not None for value in series.values) for series in stock.abundance]
    assert (stock.first_year, len(stock.catch), counts) == outcome
