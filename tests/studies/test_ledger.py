"""The ledger's statuses and grades of evidence."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader

from fishecon.output._csv import read_table, where
from fishecon.studies._evidence import (
    CLAIMED,
    CUT_OFF,
    Fitted,
    Refined,
    Rounded,
    last_digit,
    prints_as,
)
from fishecon.studies._ledger import judge, read_published, study_ledger
from fishecon.support._errors import InputError
from support import ROOT

LEDGER = read_table(ROOT / "results" / "reproduction.csv")


def printed(published, kind="", corrected="", **more):
    fields = {"published": published, "kind": kind, "corrected": corrected}
    return {"exhibit": "", "item": "", "tolerance": "", "note": "", **fields, **more}


@pytest.mark.parametrize(
    ("row", "ours", "status", "evidence"),
    [
        (printed("1.25"), 1.246, "match", "exact"),
        (printed("1.25"), 1.259, "match", "fitted"),
        (printed("-1.25"), -1.254, "match", "exact"),
        (printed("1.25"), 1.243, "match", "fitted"),
        (printed("1.25"), 1.261, "mismatch", "none"),
        (printed("1.25"), None, "mismatch", "none"),
        (printed("1.25", tolerance="0.1"), 1.3, "match", "fitted"),
        (printed("1.25"), Rounded(1.28, 0.03), "match", "rounding"),
        (printed("1.25"), Rounded(1.28, 0.01), "mismatch", "none"),
        (printed("1.25"), Fitted(1.25), "match", "fitted"),
        (printed("1.25"), Refined(1.25, as_printed=1.4), "match", "rounding"),
        (printed("1.25"), Refined(1.257, as_printed=1.4), "match", "fitted"),
        (printed("1.25"), Refined(1.25, as_printed=1.251), "match", "exact"),
        (printed("1.25", evidence="restated"), 1.25, "match", "restated"),
        (printed("1.25", evidence="restated"), 2, "mismatch", "none"),
        (printed("956", "paper", "596"), 596.2, "erratum", "none"),
        (printed("956", "scan", "596"), 596.2, "erratum", "fitted"),
        (printed("956", "paper", "596"), 956, "mismatch", "none"),
        (printed("2.13", "open", "2.149"), 2.1491, "open", "none"),
        (printed("2.13", "open", "2.149"), 2.2, "mismatch", "none"),
        (printed("335", "random"), 335, "match", "exact"),
    ],
)
def test_status_and_evidence(row, ours, status, evidence):
    judged = judge("study", row, ours)
    assert (judged["status"], judged["evidence"]) == (status, evidence)


@given(st.floats(-1e4, 1e4), st.integers(0, 4))
def test_a_number_prints_as_its_rounding_and_not_two_units_away(value, digits):
    assert prints_as(value, f"{value:.{digits}f}")
    assert not prints_as(value + 2 * 10.0**-digits, f"{value:.{digits}f}")


def test_cutting_off_goes_towards_zero():
    assert prints_as(1.259, "1.25", CUT_OFF)
    assert prints_as(-1.259, "-1.25", CUT_OFF)
    assert not prints_as(1.249, "1.25", CUT_OFF)


def test_an_exhibit_is_rounded_or_cut_off_but_not_both(tmp_path):
    ours = {"a": 1.8, "b": 1.7, "c": 0.8, "d": 1.8, "e": 0.8}
    rows = [f"Table {1 + (item > 'c')},{item},1,,,," for item in ours]
    (path := tmp_path / "published.csv").write_text(
        "\n".join(["exhibit,item,published,kind,corrected,tolerance,note", *rows])
    )
    judged = study_ledger("study", path, ours)
    assert [row["convention"] for row in judged] == ["cut off"] * 3 + ["rounded"] * 2
    assert [row["evidence"] for row in judged] == ["exact", "exact", "fitted", "fitted", "exact"]


def test_tolerance_follows_the_printed_digits():
    assert [last_digit(text) for text in ("335", "0.50", "2.118E6")] == [1, 0.01, 1000]


@pytest.mark.parametrize(
    ("cells", "message"), [("5,,", "needs a note"), (",Trust me.,exact", "grades are computed")]
)
def test_the_list_of_printed_results_cannot_flatter(tmp_path, cells, message):
    (path := tmp_path / "published.csv").write_text(
        f"exhibit,item,published,kind,corrected,tolerance,note,evidence\nTable 1,x,1.0,,,{cells}\n"
    )
    with pytest.raises(InputError, match=f"row 2: .*{message}"):
        read_published(path)


def test_the_ledger_has_no_mismatch_and_explains_all_that_it_does_not_claim():
    assert set(LEDGER.status) == {"match", "erratum", "open"}
    assert all(LEDGER[~LEDGER.evidence.isin(CLAIMED)].note)


def test_halibuts_input_catches_are_not_claimed():
    catches = LEDGER[LEDGER["item"].str.fullmatch(r"\w+ \d{4} catch")]
    assert len(catches) == 117
    assert set(where(catches, status="match").evidence) == {"restated"}


def test_a_residual_is_not_counted_beside_its_prediction():
    residuals = LEDGER[LEDGER["item"].str.endswith(" residual")]
    assert list(residuals.evidence) == ["restated"] * 117


def test_no_halibut_row_that_a_repair_touches_is_claimed():
    """Area 2's effort of 1963 is repaired. It sets that year's catch, and the next one's stock."""
    grades = where(LEDGER, exhibit="Table 4A").set_index("item").evidence
    touched = ["2 1963 predicted_catch", "2 1964 last_closing_stock", "2 1964 opening_stock"]
    assert set(grades[touched]) == {"fitted"}
    assert set(grades[["2 1940 predicted_catch", "2 1940 opening_stock"]]) == {"rounding"}


def test_the_readme_counts_each_grade():
    readme = (ROOT / "README.md").read_text()
    for grade, count in LEDGER.evidence.value_counts().items():
        assert f"| `{grade}` | {count:,} |" in readme


def test_the_report_shows_no_raw_key():
    pages = PdfReader(ROOT / "results/report.pdf").pages
    text = " ".join(page.extract_text() for page in pages)
    text = re.split("(?i)from exhibit to file", text)[0]
    assert re.findall(r"\w*[a-z]_[a-z]\w*|at \d{6,}", text) == []
