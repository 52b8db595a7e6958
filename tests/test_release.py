"""What each release offered and stored still works. It wrote its own folder in `release/`."""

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

each_release = pytest.mark.parametrize(
    "release", sorted((ROOT / "tests" / "release").iterdir()), ids=lambda path: path.name
)
# These took `**options`, which now have their names. The papers' functions still take them.
NAMED = (
    "assess",
    "fit",
    "read_fishery",
    "Fit.advise",
    "FisheryAdvice.evaluate",
    "Evaluation.evaluate",
)


@each_release
def test_every_name_argument_flag_key_route_and_column_remains(release):
    today = {(kind, name): parts for kind, name, parts in surface(ROOT)}
    for kind, name, old in map(json.loads, (release / "surface.jsonl").read_text().splitlines()):
        new = today[kind, name]
        if kind in ("table", "route"):
            assert set(old) <= set(new), name
        elif kind == "keyword" and name != "file":
            for function in ("assess", "fit"):
                assert name in {p[0] for p in today["callable", function]}
        elif kind == "callable":
            old = [p for p in old if p[1] != "VAR_KEYWORD" or name not in NAMED]
            places = [[p[0] for p in own if p[1].startswith("POSITIONAL")] for own in (old, new)]
            assert places[0] == places[1][: len(places[0])], name
            assert {p[0] for p in old} <= {p[0] for p in new}, name
            assert {p[0] for p in new if p[2]} <= {p[0] for p in old if p[2]}, name


@each_release
def test_its_config_and_settings_still_load(release):
    stored = load_yaml(release / "config.yaml")
    stored["fisheries"] = {"cod": load_yaml(release / "results/settings.yaml")}
    config = Config.model_validate(merge(default_values(), stored))
    assert config.fisheries["cod"].catch == ["catch"]


@each_release
def test_its_result_folder_opens_and_takes_a_new_run(release, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(release, tmp_path / "copy"))
    old = {path.stem: read_table(path) for path in (release / "results").glob("*.csv")}
    assert fe.Assessment(release / "results").table("summary").equals(old["summary"])
    settings = yaml.safe_load((release / "results/settings.yaml").read_text())
    done = fe.assess(out="results", **settings)
    for name, table in old.items():
        assert list(done.table(name))[: len(table.columns)] == list(table), name
    for name, column in (("summary", "quantity"), ("rules", "rule"), ("catch_options", "option")):
        assert name not in old or set(old[name][column]) <= set(done.table(name)[column])
    before, now = (
        t.set_index("quantity").estimate for t in (old["summary"], done.table("summary"))
    )
    assert now["MSY"] == pytest.approx(before["MSY"], rel=0.1)
