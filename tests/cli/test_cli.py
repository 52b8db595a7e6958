"""The command, as a user runs it."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
import yaml
from click.testing import CliRunner
from pypdf import PdfReader

from fishecon.cli._main import main
from fishecon.output._csv import read_table, where
from fishecon.output._publish import OutputFolder
from fishecon.support._errors import InputError
from support import ROOT, fishecon, outputs, simulated_stock, snakemake

ODD_NAMES = ['=1+1 #panic("x") $a$ *b*', "../Bacalao ñ {x}; touch hit", "NA"]


def invoke(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


def pdf_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


@pytest.mark.parametrize(
    ("arguments", "catch"),
    [
        ("whiting --biomass 1.5e6", 230_159),
        ("whiting --biomass 1.5e6 --cost 300000", 142_002),
        ("whiting --biomass 5e5", 0),
        ("anchovy --biomass 1e6", 298_684),
        ("herring --biomass 5483", 996),
        ("tuna --biomass 7e5 --discount 0.35", 48_506),
        ("tuna --biomass 4e5 --volatility 0.3", 38_368),
        ("tuna --biomass 5e4", 0),
    ],
)
def test_advise_gives_the_papers_numbers(arguments, catch):
    assert json.loads(invoke("advise", *arguments.split(), "--json").output)[
        "catch"
    ] == pytest.approx(catch, abs=1)
    assert "Equilibrium" in invoke("advise", *arguments.split()).output


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("advise whiting --biomass -1", "biomass is -1"),
        ("advise whiting --biomass nan", "biomass is nan"),
        ("advise whiting --biomass 1e6 --mortality 2", "mortality"),
        ("advise herring --biomass 5483000", "Check that it is in thousand t"),
        ("advise tuna --biomass 4e5 --cost standing --volatility 0.1", "ill posed"),
        ("assess missing.csv --out o", "missing.csv: cannot be read"),
        ("assess examples/anchovy.csv --out o --discount 5", "discount"),
        ("assess examples/anchovy.csv --out o --prior r", "NAME=MEDIAN,SD"),
        ("assess examples/halibut_area2.csv --out o --errors process", "needs biomass"),
        ("assess examples/anchovy.csv --out README.md", "cannot hold the results"),
        ("assess --example cod --out o", "Choose from halibut, anchovy"),
        ("assess --example halibut --out o --ignore price", "no column 'price' to --ignore"),
        ("assess --example halibut --out o --advice-year 2030", "from 1969 to 1973"),
        ("evaluate --example halibut --out o --world moon", "'posterior'"),
        ("reproduce --out o --config missing.yaml", "missing.yaml: cannot be read"),
    ],
)
def test_bad_input_exits_with_status_2_and_one_message(arguments, message, monkeypatch):
    monkeypatch.chdir(ROOT)
    result = invoke(*arguments.split())
    assert result.exit_code == 2
    assert result.output.count("fishecon: ") == 1
    assert message in result.output
    assert not Path("o").exists()


@pytest.mark.slow
def test_reproduce_keeps_results_through_a_failure_and_never_overwrites_an_edit(tmp_path):
    out, config = tmp_path / "résultats d'été {1}", tmp_path / "my config.yaml"
    config.write_text("whiting: {parameters: {price: 130}}")
    run = ["reproduce", "--out", out, "--study", "whiting", "--config", config]
    first = fishecon(*run)
    assert first.returncode == 0, first.stderr
    assert "mismatch" in first.stdout
    report = pdf_text(out / "results/report.pdf")
    assert "do not reproduce" in report
    assert "no fishery in the long run" not in report  # at this price, both calibrations stay open
    assert "no fishery in the long run" in pdf_text(ROOT / "results/report.pdf")
    before = outputs(out)

    rows = [f"{year},100,1000,5" for year in range(1981, 1990)]
    (tmp_path / "flat.csv").write_text("\n".join(["year,catch,biomass,vessels", *rows]))
    config.write_text("whiting: {fishery: flat.csv}")
    failed = fishecon(*run)
    assert (failed.returncode, "does not vary" in failed.stderr) == (2, True)
    assert outputs(out) == before

    config.write_text("")
    (out / "results/whiting/rule.csv").write_text("mine")
    refused = fishecon(*run)
    assert (refused.returncode, "was edited" in refused.stderr) == (2, True)
    (out / "results/whiting/rule.csv").unlink()
    assert "mismatch" not in fishecon(*run).stdout
    assert (out / "results/whiting/rule.csv").read_text().startswith("calibration")


def test_publishing_removes_only_its_own_outdated_files(tmp_path):
    (tmp_path / "out/.fishecon").mkdir(parents=True)
    (source := tmp_path / "new").write_text("ours")
    (tmp_path / "out/theirs").write_text("theirs")
    OutputFolder(tmp_path / "out").publish({"old": source, "edited": source}, lambda _: True)
    (tmp_path / "out/edited").write_text("theirs now")
    OutputFolder(tmp_path / "out").publish({"new": source}, lambda _: True)
    assert {path.name for path in (tmp_path / "out").glob("[a-z]*")} == {"new", "edited", "theirs"}
    with pytest.raises(InputError, match="not written by fishecon"):
        OutputFolder(tmp_path / "out").publish({"theirs": source}, lambda _: True)


@pytest.fixture(scope="module")
def stocks(tmp_path_factory):
    tables = [
        simulated_stock(0.05, seed=seed).drop(columns="cpue").assign(stock=name)
        for seed, name in enumerate([*ODD_NAMES, "broken"])
    ]
    tables[-1].loc[4, "catch"] = -1
    path = tmp_path_factory.mktemp("batch") / "stocks.csv"
    pd.concat(tables).to_csv(path, index=False)
    return path


@pytest.fixture(scope="module")
def batch(stocks):
    out = stocks.with_name("out")
    run = fishecon("assess", stocks, "--out", out, "--stock-report", "all", "--paths", 500)
    assert run.returncode == 0, run.stderr
    assert "biomass: biomass" in run.stderr
    return out


def test_every_stock_gets_a_verdict_and_its_name_stays_text(batch):
    verdicts = read_table(batch / "verdicts.csv")
    assert list(verdicts.stock) == [*ODD_NAMES, "broken"]
    assert verdicts.reason.iloc[-1].startswith("stocks.csv, row 114: catch is -1")
    assert "\n=" not in (batch / "summary.csv").read_text().replace('"', "")
    assert len(where(read_table(batch / "summary.csv"), quantity="advised_catch")) == 3
    assert list(read_table(batch / "input.csv")) == ["stock", "year", "catch", "biomass"]
    reports = [pdf_text(path) for path in batch.glob("reports/*.pdf")]
    for name in ODD_NAMES:
        assert name in pdf_text(batch / "report.pdf")
        assert any(report.startswith(f"{name} Advised") for report in reports)


@pytest.mark.slow
def test_a_killed_run_resumes_and_chunks_do_not_change_the_results(stocks, batch, tmp_path):
    arguments = [
        "assess",
        stocks,
        "--out",
        tmp_path,
        "--chunk-size",
        1,
        "--paths",
        500,
        "--cores",
        1,
    ]
    command = [sys.executable, "-m", "fishecon", *map(str, arguments)]
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, start_new_session=True
    ) as run:
        next(line for line in run.stderr if line.startswith("[3/"))
        os.killpg(run.pid, signal.SIGKILL)
    assert not (tmp_path / "summary.csv").exists()
    resumed = fishecon(*arguments)
    assert resumed.returncode == 0, resumed.stderr
    assert resumed.stderr.count("assess fishery stocks") <= 2
    for name in ("summary.csv", "rules.csv"):
        assert (tmp_path / name).read_bytes() == (batch / name).read_bytes()

    assert fishecon(*arguments[:4], "--fit-only").returncode == 0
    assert not {"rules.csv", "report.pdf"} & {path.name for path in tmp_path.iterdir()}


@pytest.mark.slow
def test_a_config_entry_runs_through_a_cluster_executor(stocks, batch, tmp_path):
    entry = {"file": str(stocks), "fit_only": True, "chunk_size": 2}
    (tmp_path / "mine.yaml").write_text(
        yaml.safe_dump({"studies": [], "fisheries": {"mine": entry}})
    )
    (submit := tmp_path / "submit").write_text(
        '#!/bin/sh\necho "$1 $2" >> asked\nsh "$3" >&2\necho $$\n'
    )
    submit.chmod(0o755)
    run = snakemake(
        tmp_path,
        *("-s", str(ROOT / "Snakefile"), "--configfile", "mine.yaml", "--jobs", "2"),
        *("--executor", "cluster-generic", "--seconds-between-status-checks", "1"),
        *("--cluster-generic-submit-cmd", f"{submit} {{resources.mem_mb}} {{resources.runtime}}"),
    )
    assert run.returncode == 0, run.stderr
    assert (tmp_path / "asked").read_text().splitlines().count("1000 14") == 2
    verdicts = tmp_path / "results/fisheries/mine/verdicts.csv"
    assert verdicts.read_bytes() == (batch / "verdicts.csv").read_bytes()


def test_the_examples_give_advice_and_mark_their_assumptions(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("halibut", "anchovy"):
        assert invoke("assess", "--example", name, "--paths", 500).exit_code == 0
        first, second = (p.extract_text() for p in PdfReader(f"{name}/report.pdf").pages[:2])
        parts = ("Verdict", "Advised catch", "Catch options", "Risk", "ASSUMED", "three caveats")
        assert all(part in first for part in parts)
        assert second.startswith("The advice in detail")  # so the manager's page is one page
        assert " to inf" not in second
    config = ["--configfile", str(ROOT / "examples/config.yaml")]
    run = snakemake(tmp_path, "-s", str(ROOT / "Snakefile"), "--dry-run", *config)
    assert "report_anchovy_advice" in run.stdout + run.stderr


def test_an_option_replaces_the_stored_one_and_its_rival(tmp_path):
    first = ["assess", "--example", "anchovy", "--out", tmp_path / "a", "--fit-only"]
    assert invoke(*first, "--prior", "r=0.5,0.5").exit_code == 0
    second = ["assess", "--settings", tmp_path / "a/settings.yaml", "--out", tmp_path / "b"]
    assert invoke(*second, "--cost", 7, "--max-change", "none", "--prior", "K=2e6,1").exit_code == 0
    before, after = (yaml.safe_load((tmp_path / n / "settings.yaml").read_text()) for n in "ab")
    assert {name: value for name, value in after.items() if value != before[name]} == {
        "cost": 7,
        "cost_per_tonne": None,
        "max_change": None,
        "priors": {"r": [0.5, 0.5], "K": [2e6, 1]},
    }
