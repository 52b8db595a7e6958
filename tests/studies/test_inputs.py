import csv

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishecon.output._csv import read_table, write_table
from fishecon.studies._catalogue import TABLES
from fishecon.studies._scanned import load_table
from fishecon.support._errors import InputError
from fishecon.support._validation import load_yaml, merge, validate
from fishecon.workflow._config import Config
from support import ROOT

SCHEMA = TABLES["whiting"]["fishery"][1]
CLEAN = (ROOT / "data/whiting/fishery.csv").read_text()


@pytest.fixture
def table(tmp_path):
    return tmp_path / "fishery.csv"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("vessels", "boats", "row 1: the column vessels is missing"),
        ("1983", "1982", "row 4: the year 1982 is repeated; it is also in row 3"),
        ("1983,73150,1805000,19\n", "", "row 4: the year 1983 is missing"),
        ("73150", "-5", "row 4: catch is -5 in 1983"),
        ("73150", "nan", "row 4: catch is 'nan'"),
        ("73150", "", "row 4: catch is empty"),
        ("73150", "73,150", "row 4: has 5 cells"),
        ("73150", "9000000", "row 4: .* catch to be less than biomass"),
        ("1983", "19x3", "row 4: '19x3' is not a year"),
        (CLEAN, "", "is empty"),
    ],
)
def test_a_bad_table_gets_the_file_row_and_cause(table, old, new, message):
    table.write_text(CLEAN.replace(old, new))
    with pytest.raises(InputError, match=f"fishery.csv.*{message}"):
        load_table(table, SCHEMA)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_table_resaved_by_a_spreadsheet_reads_the_same(table, encoding):
    header, *rows = CLEAN.replace(",", ";").splitlines()
    table.write_bytes("\r\n".join([header.upper(), ";;;", *reversed(rows)]).encode(encoding))
    assert load_table(table, SCHEMA) == load_table(ROOT / "data/whiting/fishery.csv", SCHEMA)


def test_a_correction_applies_only_to_the_cell_as_scanned(table):
    table.with_name("corrections.csv").write_text(
        "table,year,column,scanned,corrected,evidence\nfishery.csv,1983,catch,73 150,73151,why\n"
    )
    table.write_text(CLEAN.replace("73150", "73 150"))
    assert load_table(table, SCHEMA)[2]["catch"] == "73151"
    table.write_text(CLEAN)
    with pytest.raises(InputError, match=r"corrections.csv, row 2: expects the catch for 1983"):
        load_table(table, SCHEMA)


def checked(overlay):
    defaults = load_yaml(ROOT / "config.yaml")
    return validate(Config, merge(defaults, overlay), {"config.yaml": defaults, "my.yaml": overlay})


@pytest.mark.parametrize(
    ("overlay", "message"),
    [
        ({"whitting": {}}, "unknown key whitting. Did you mean whiting"),
        ({"whiting": {"cases": {"B": {"cots": 1}}}}, "whiting.cases.B.cots. Did you mean cost"),
        ({"whiting": {"parameters": {"mortality": 1.2}}}, "mortality is 1.2. It must be less"),
        ({"whiting": {"parameters": {"price": True}}}, "price is True. It must be a number"),
        ({"anchovy": {"prices": [30, float("nan")]}}, "anchovy.prices.1 is nan"),
        ({"herring": {"safe_minimum": 9000}}, "target.biomass must be above safe_minimum"),
        ({"herring": 3}, "must be a section"),
    ],
)
def test_a_bad_config_gets_the_file_key_and_cause(overlay, message):
    with pytest.raises(InputError, match=f"^my.yaml: .*{message}"):
        checked(overlay)


def test_exponents_that_yaml_reads_as_text_are_numbers(tmp_path):
    (path := tmp_path / "my.yaml").write_text("whiting: {parameters: {catchability: 1e-3}}")
    assert checked(load_yaml(path)).whiting.parameters.catchability == 0.001


@pytest.mark.parametrize(
    ("text", "message"), [("a: 1\na: 2", "line 2.*appears twice"), ("a: [", "not valid YAML")]
)
def test_broken_yaml_is_refused(tmp_path, text, message):
    (path := tmp_path / "my.yaml").write_text(text)
    with pytest.raises(InputError, match=message):
        load_yaml(path)


@given(name=st.text("=+-@'\",; NA07é\t", min_size=1))
def test_text_survives_a_round_trip_and_never_starts_a_formula(tmp_path_factory, name):
    path = tmp_path_factory.getbasetemp() / "names.csv"
    write_table(path, pd.DataFrame({"stock": [name], "value": [-1.5]}))
    assert read_table(path).to_dict("records") == [{"stock": name, "value": -1.5}]
    _, (cell, _) = csv.reader(path.read_text().splitlines())
    assert not cell.lstrip().startswith(tuple("=+-@"))
