"""One fishery, saved as assessors and their tools save it."""

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xlwt
from openpyxl.styles import Font

from fishecon import InputError, read_fishery

_RNG = np.random.default_rng(3)
YEAR = np.arange(1991, 2007)
CATCH = 20.0 * _RNG.integers(30, 90, 16)
CPUE = np.round(np.linspace(2.4, 0.9, 16) * _RNG.lognormal(0, 0.1, 16), 2)
SURVEY = np.round(np.linspace(700, 300, 16) * _RNG.lognormal(0, 0.2, 16))
LATE = np.where(YEAR > 1994, CPUE, np.nan)
CLEAN = pd.DataFrame({"year": YEAR, "catch": CATCH, "cpue": CPUE})


def table(header, *columns, sep=","):
    frame = pd.concat(
        [pd.Series(np.resize(c, 16) if np.isscalar(c) else c) for c in columns], axis=1
    )
    body = frame.to_csv(index=False, header=False, sep=sep, float_format="%.10g")
    return header.replace(",", sep) + "\n" + body


def stacked(header, *parts):
    return header + "".join(table("", *columns) for columns in parts)


def aligned(header, *columns):
    cells = [[f"{x:g}".replace("nan", "") for x in row] for row in zip(*columns, strict=True)]
    return "\n".join("".join(f"{c:>14}" for c in row) for row in [header.split(","), *cells])


def across(**rows):
    return "\n".join(",".join([name, *map(str, values)]) for name, values in rows.items())


ASPIC = 'ASPIC-V7\n"A run"\nFIT 102\n16 2\nDATA\n"Trawl"\nCC\n{}\n"Lines"\nCC\n{}'.format(
    table("", YEAR, CPUE, 0.75 * CATCH, sep=" "), table("", YEAR, SURVEY, CATCH / 4, sep=" ")
)
ONE, TWO = [CPUE], [CPUE, SURVEY]
# name -> the files, the indices that they hold, and words of a note that must be given
LAYOUTS = {
    "aligned, with two words": (aligned("Year,Total catch,CPUE", YEAR, CATCH, CPUE), ONE, ""),
    "aligned, with blanks": (
        aligned("year,catch,cpue,survey", YEAR, CATCH, LATE, SURVEY),
        [LATE, SURVEY],
        "",
    ),
    "side by side": (
        table("Année,Captures,,Année,CPUE", YEAR, CATCH, "", YEAR[4:], CPUE[4:]),
        [LATE],
        "",
    ),
    "value beside weight": (
        table("year,Valor (EUR),Toneladas,cpue", YEAR, 900 * CATCH, CATCH, CPUE),
        ONE,
        "Valor",
    ),
    "merged header": (
        ",Landings,,,\n"
        + table("Year,Nets,Pots,Total,CPUE", YEAR, CATCH / 4, 0.75 * CATCH, CATCH, CPUE),
        ONE,
        "sum of",
    ),
    "bounds and counts": (
        table(
            "year,catch,cpue,cpue_lo,cpue_q97.5,cpue_var,cpue_n",
            YEAR,
            CATCH,
            CPUE,
            CPUE / 2,
            CPUE * 2,
            0.1,
            SURVEY,
        ),
        ONE,
        "cpue_q97.5",
    ),
    "row numbers": (table("index,year,catch,cpue", YEAR - 1900, YEAR, CATCH, CPUE), ONE, ""),
    "missing code": (
        table("year,catch,cpue", YEAR, CATCH, np.nan_to_num(LATE, nan=-999)),
        [LATE],
        "-999",
    ),
    "biomass per haul": (table("year,catch,Biomass (kg/haul)", YEAR, CATCH, CPUE), ONE, ""),
    "discards": (
        table("year,landings,discards,cpue", YEAR, 0.75 * CATCH, CATCH / 4, CPUE),
        ONE,
        "discards",
    ),
    "fleets across": (
        table("year,catch_nets,catch_pots,cpue", YEAR, 0.75 * CATCH, CATCH / 4, CPUE),
        ONE,
        "sum of",
    ),
    "fleets down": (
        stacked(
            "year,gear,catch,cpue", (YEAR, "a", 0.75 * CATCH, CPUE), (YEAR, "b", CATCH / 4, SURVEY)
        ),
        TWO,
        "sum of",
    ),
    "fisheries of a species": (
        stacked(
            "species,fishery,year,catch,cpue",
            ("x", "a", YEAR, CATCH / 2, CPUE),
            ("x", "b", YEAR, CATCH / 2, SURVEY),
        ),
        TWO,
        "sum of",
    ),
    "quarters": (
        stacked("year,quarter,catch,cpue", *((YEAR, q, CATCH / 4, CPUE) for q in range(1, 5))),
        ONE,
        "quarter",
    ),
    "one survey after another": (
        table(
            "year,catch,index,survey",
            YEAR,
            CATCH,
            [*CPUE[:8], *SURVEY[8:]],
            ["old"] * 8 + ["new"] * 8,
        ),
        [np.where(YEAR < 1999, CPUE, np.nan), np.where(YEAR < 1999, np.nan, SURVEY)],
        "",
    ),
    "part of a year": (
        table("year,catch,cpue", YEAR, CATCH, CPUE) + "2007 (Jan-May),200,\n",
        ONE,
        "2007",
    ),
    "next year's quota": (
        table("year,catch,cpue,TAC", YEAR, CATCH, CPUE, 900) + "2007,0,,900\n",
        ONE,
        "2007",
    ),
    "metric and value": (
        stacked("Year,Metric,Value", (YEAR, "Catch", CATCH), (YEAR, "CPUE", CPUE)),
        ONE,
        "",
    ),
    "fishing seasons": (
        table("Fishing season,catch,cpue", [f"{y}/{y + 1}" for y in YEAR], CATCH, CPUE),
        ONE,
        "",
    ),
    "R's row names": (
        table('"year","catch","cpue"', YEAR - 1990, YEAR, CATCH, CPUE, sep=" "),
        ONE,
        "",
    ),
    "SPiCT": (table("obsC,timeC,obsI,timeI", CATCH, YEAR, CPUE, YEAR + 0.5, sep=" "), ONE, ""),
    "CMSY": (table("Stock,yr,ct,bt", "X", YEAR, CATCH, CPUE), ONE, "--biomass bt"),
    "DLMtool": (across(Name=["Data"], Year=YEAR, Catch=CATCH, Index=CPUE, M=[0.2]), ONE, ""),
    "ASPIC": (ASPIC, TWO, "sum of"),
    "JABBA": (
        {
            "catch.csv": table("Yr,Total", YEAR, CATCH),
            "cpue.csv": table("Yr,North,South", YEAR, CPUE, SURVEY),
            "se.csv": table("Yr,North,South", YEAR, 0.2, 0.3),
        },
        TWO,
        "log scale",
    ),
    "VAST": (
        {
            "catch.csv": table("year,catch", YEAR, CATCH),
            "Index.csv": table(
                "Category,Time,Estimate,Std. Error for ln(Estimate)",
                "a",
                YEAR,
                np.nan_to_num(LATE),
                0.2 * (YEAR > 1994),
            ),
        },
        [LATE],
        "not sampled",
    ),
    "named series": (
        {
            "a.csv": table("year,catch", YEAR, CATCH),
            "b.csv": stacked("year,index,name", (YEAR, CPUE, "a"), (YEAR, SURVEY, "b")),
        },
        TWO,
        "",
    ),
}


@pytest.fixture
def read(tmp_path):
    def read(files, **options):
        files = files if isinstance(files, dict) else {"data.txt": files}
        for name, text in files.items():
            (tmp_path / name).write_text(text, "utf-8")
        return read_fishery([tmp_path / name for name in files], **options)

    return read


def assert_holds(fishery, indices=ONE):
    (stock,) = fishery._understood.stocks
    assert (stock.first_year, stock.catch) == (1991, pytest.approx(CATCH))
    assert {series.kind for series in stock.abundance} == {"index"}
    found = np.array([series.values[:-1] for series in stock.abundance], dtype=float)
    np.testing.assert_allclose(found, indices)


@pytest.mark.parametrize(("files", "indices", "note"), LAYOUTS.values(), ids=LAYOUTS)
def test_every_layout_gives_the_same_series(read, files, indices, note):
    fishery = read(files)
    assert_holds(fishery, indices)
    assert note in " ".join(fishery.notes)


def test_peers_files_keep_their_errors_and_timing(read):
    assert list(read(LAYOUTS["JABBA"][0]).data.loc[0, ["north_se", "south_se"]]) == [0.2, 0.3]
    assert set(read(LAYOUTS["SPiCT"][0]).data.obsi_timing) == {0.5}


def with_column(name, values, catch="catch"):
    return table(f"year,{catch},cpue,{name}", YEAR, CATCH, CPUE, values)


@pytest.mark.parametrize(
    ("content", "column", "expected"),
    [
        (with_column("Price (USD/lb)", 1, "Catch (t)"), "price", 2204.623),
        (with_column("Total costs", 40 * CATCH / CPUE), "cost", 40),
        (with_column("cpue_sd", CPUE / 4), "cpue_se", 0.25),
        (table("year,catch,cpue,se", YEAR, CATCH, SURVEY, 0.005), "cpue_se", 0.005),
        (with_column("CV (%)", 15), "cpue_se", 0.15),
    ],
)
def test_money_and_errors_are_brought_to_the_right_unit(read, content, column, expected):
    assert list(read(content).data[column]) == pytest.approx([expected] * 16)


def test_a_reference_year_has_no_error(read):
    fishery = read(with_column("se", [0, *[0.2] * 15]))
    assert list(fishery.data.cpue_se.isna()) == [True, *[False] * 15]


WITHHELD = table("year,catch,cpue", YEAR, [*CATCH[:5], "c", *CATCH[6:]], CPUE)
GROUPED = table(
    "year,catch,cpue", YEAR, [f"{c:,.0f}".replace(",", ".") for c in CATCH], SURVEY, sep="\t"
)
ASKED = with_column("catch_b", CATCH / 2)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (WITHHELD, "1996.*--fill-gaps"),
        (GROUPED, "--decimal"),
        (ASKED, "repeat --catch to add them"),
        (table("year,catch,index", YEAR, CATCH, np.log(CPUE / 1.5)), "log scale"),
        (
            table(
                "year,catch" + "".join(f",cpue{n}" for n in range(51)), YEAR, CATCH, *[CPUE] * 51
            ),
            "limit of 50",
        ),
    ],
    ids=lambda value: value[-12:],
)
def test_a_refusal_names_the_way_through(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_the_ways_through(read):
    assert read(WITHHELD, fill_gaps=1).data.catch[5] == (CATCH[4] + CATCH[6]) / 2
    assert list(read(GROUPED, decimal="comma").data.catch) == list(CATCH)
    assert list(read(ASKED, catch=["catch", "catch_b"]).data.catch) == list(1.5 * CATCH)


def test_empty_rows_do_not_count_towards_the_limit(read):
    assert_holds(read(table("year,catch,cpue", YEAR, CATCH, CPUE) + ",,\n" * 250_000))


@pytest.mark.parametrize("frame", [CLEAN, CLEAN.set_index("year"), CLEAN.set_index("year").T])
def test_a_data_frame_is_read_like_a_file(frame):
    assert_holds(read_fishery(frame))


def test_xls_and_ods(tmp_path):
    CLEAN.to_excel(tmp_path / "a.ods", index=False)
    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    for (row, column), value in np.ndenumerate(np.array([CLEAN.columns, *CLEAN.values], object)):
        sheet.write(row, column, value)
    book.save(tmp_path / "a.xls")
    assert_holds(read_fishery(tmp_path / "a.ods"))
    assert_holds(read_fishery(tmp_path / "a.xls"))


def test_sheets_are_joined_by_year(tmp_path):
    with pd.ExcelWriter(tmp_path / "a.xlsx") as book:
        for name in ("catch", "cpue"):
            CLEAN[["year", name]].to_excel(book, sheet_name=name, index=False)
    assert_holds(read_fishery(tmp_path / "a.xlsx"))


@pytest.fixture
def book():
    book = openpyxl.Workbook()
    for row in (CLEAN.columns, *CLEAN.values):
        book.active.append(list(row))
    return book


def test_what_a_user_cannot_see_in_a_workbook_does_not_stop_it(book, tmp_path):
    book.copy_worksheet(book.active).sheet_state = "veryHidden"
    book.create_sheet("Notes").cell(1, 201, "far away")
    for cell in ("A1048576", *(f"XFD{row}" for row in range(1, 3000))):
        book.active[cell].font = Font(bold=True)
    book.active.row_dimensions[5].hidden = True
    book.save(tmp_path / "a.xlsx")
    fishery = read_fishery(tmp_path / "a.xlsx")
    assert_holds(fishery)
    assert "hidden rows" in fishery.notes[0]


@pytest.mark.parametrize(("column", "first"), [("C", 13), ("B", 2), ("A", 3)])
def test_a_formula_with_no_value_is_named(book, tmp_path, column, first):
    for row in range(first, 18):
        book.active[f"{column}{row}"] = "=1+1"
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(InputError, match=f"cell {column}{first}.*recalculate"):
        read_fishery(tmp_path / "a.xlsx")
