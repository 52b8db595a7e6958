import re
import shutil

import pytest
from pypdf import PdfWriter

from fishecon.studies._verify import FOLDERS, problems
from support import ROOT

TABLE, FIGURE = "results/whiting/equilibria.csv", "figures/whiting/equilibrium.svg"


@pytest.fixture
def copy(tmp_path):
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, tmp_path / folder)
    return tmp_path


def edit(path, pattern, replacement):
    text, count = re.subn(pattern, replacement, path.read_text(), count=1)
    assert count
    path.write_text(text)


def test_last_digit_differences_pass(copy):
    edit(copy / TABLE, r"957748\.?\d*", "957749")
    edit(copy / FIGURE, r"(L \d+\.\d\d)\d+", r"\g<1>1")
    assert problems(copy, ROOT) == []


def test_stale_missing_and_extra_files_fail(copy):
    edit(copy / TABLE, r"957748\.?\d*", "957800")
    edit(copy / FIGURE, r"L (\d+)\.", r"L 1\1.")
    (copy / "results/herring/risk.csv").rename(copy / "results/herring/old.csv")
    found = [line.split(": ")[:2] for line in problems(copy, ROOT)]
    assert found == [
        ["missing", "results/herring/risk.csv"],
        ["extra", "results/herring/old.csv"],
        ["stale", FIGURE],
        ["stale", TABLE],
    ]


def test_a_mismatch_fails_even_when_it_is_tracked(copy):
    edit(copy / "results/reproduction.csv", ",match,", ",mismatch,")
    (problem,) = problems(copy, copy)
    assert problem.startswith("mismatch: whiting")


def test_a_report_with_other_words_is_stale(tmp_path):
    (tmp_path / "results").mkdir()
    shutil.copy(ROOT / "results/reproduction.csv", tmp_path / "results")
    writer = PdfWriter(clone_from=ROOT / "results/report.pdf")
    writer.remove_page(1)
    writer.write(tmp_path / "results/report.pdf")
    assert "stale: results/report.pdf: the text of page 2 changed" in problems(tmp_path, ROOT)
