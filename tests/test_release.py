"""What release 894bf22 offered and stored still works. It wrote everything in `release/`."""

import json
import shutil

import pytest
import yaml

import fishecon as fe
from fishecon.output._csv import read_table
from fishecon.support._shipped import default_values
from fishecon.support._validation import load_yaml, merge
from fishecon.workflow._config import Config
from support import ROOT
from surface import surface

RELEASE = ROOT / "tests" / "release"


def test_every_name_argument_flag_key_and_column_remains():
    today = {(kind, name): parts for kind, name, parts in surface(ROOT)}
    for kind, name, old in map(json.loads, (RELEASE / "surface.jsonl").read_text().splitlines()):
        new = today[kind, name]
        if kind == "table":
            assert set(old) <= set(new), name
        elif kind == "callable":
            places = [[p[0] for p in own if p[1].startswith("POSITIONAL")] for own in (old, new)]
            assert places[0] == places[1][: len(places[0])], name
            assert {p[0] for p in old} <= {p[0] for p in new}, name
            assert {p[0] for p in new if p[2]} <= {p[0] for p in old if p[2]}, name


def test_its_config_and_settings_still_load():
    stored = load_yaml(RELEASE / "config.yaml")
    stored["fisheries"] = {"cod": load_yaml(RELEASE / "results/settings.yaml")}
    assert Config.model_validate(merge(default_values(), stored)).fisheries["cod"].catch == [
        "catch"
    ]


def test_its_result_folder_opens_and_takes_a_new_run(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(RELEASE, tmp_path / "copy"))
    old = {path.stem: read_table(path) for path in (RELEASE / "results").glob("*.csv")}
    assert fe.Assessment(RELEASE / "results").table("summary").equals(old["summary"])
    done = fe.assess(
        out="results", **yaml.safe_load((RELEASE / "results/settings.yaml").read_text())
    )
    for name, table in old.items():
        assert list(done.table(name))[: len(table.columns)] == list(table), name
    for name, column in (("summary", "quantity"), ("rules", "rule")):
        assert set(old[name][column]) <= set(done.table(name)[column])
    before, now = (
        t.set_index("quantity").estimate for t in (old["summary"], done.table("summary"))
    )
    assert now["MSY"] == pytest.approx(before["MSY"], rel=0.1)
