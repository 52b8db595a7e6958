"""``read_fishery``, ``fit`` and ``advise``, as a script or a notebook uses them."""

import os
import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import matplotlib as mpl
import nbformat
import pandas as pd
import pytest
import yaml
from matplotlib.figure import Figure
from nbclient import NotebookClient

import fishecon as fe
from support import ROOT, fishecon, simulated_stock

FRAME = simulated_stock(0.05, 0.08).drop(columns="biomass")
MONEY = {"price": 10, "cost": 5, "paths": 500}


@pytest.fixture(scope="module")
def advice():
    return fe.fit(FRAME).advise(**MONEY)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.glob("*.*") if path.is_file()}


def test_nothing_is_written_or_restyled_until_asked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delattr(subprocess, "Popen")
    with mpl.rc_context({"font.size": 17}):
        fit = fe.fit(FRAME, name="<b>cod</b>")
        assert isinstance(fit.plot("kobe"), Figure)
        assert mpl.rcParams["font.size"] == 17
    assert list(fit.verdict) == ["stock", "verdict", "reason"]
    assert "MSY" in repr(fit)
    assert "&lt;b&gt;cod" in fit._repr_html_() + fit.fishery._repr_html_()
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_the_library_the_command_and_snakemake_write_the_same_bytes(advice, tmp_path):
    saved = contents(advice.save(tmp_path / "library"))
    settings = yaml.safe_load(saved.pop("settings.yaml"))
    fe.assess(out=tmp_path / "command", **settings)
    fe.assess(out=tmp_path / "workflow", snakemake_options=["--quiet", "rules"], **settings)
    written = contents(tmp_path / "command")
    assert written == contents(tmp_path / "workflow")
    assert yaml.safe_load(written.pop("settings.yaml")) == settings
    # Only these name the file, which was a DataFrame the first time.
    assert {n for n in written if written[n] != saved[n]} == {"columns.csv", "report.html"}
    pd.testing.assert_frame_equal(advice.rules, fe.Assessment(tmp_path / "command").table("rules"))


def test_advice_leaves_its_fit_as_it_was():
    fit = fe.fit(FRAME, errors="observation", **MONEY)
    before = fit.summary
    assert "B_MEY" in set(fit.advise().summary.quantity)
    pd.testing.assert_frame_equal(fit.summary, before)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fe.fit(FRAME, modle="fox"), "Did you mean model"),
        (lambda: fe.fit(fe.read_fishery(FRAME), index="cpue"), "already read"),
        (lambda: fe.fit(FRAME.catch), "not a Series"),
        (lambda: fe.fit(FRAME.assign(catch=-1)), "row 2: catch is -1"),
        (lambda: fe.fit(FRAME, errors="observation").plot("pie"), "Choose from status"),
    ],
)
def test_a_mistake_is_one_clear_error(call, message):
    with pytest.raises(fe.InputError, match=message):
        call()


def test_the_example_notebook_runs_and_shows_its_results(tmp_path):
    folder = shutil.copytree(ROOT / "examples", tmp_path / "examples")
    notebook = nbformat.read(folder / "assess.ipynb", 4)
    NotebookClient(notebook, resources={"metadata": {"path": folder}}).execute()
    shown = [
        kind
        for cell in notebook.cells
        for o in cell.get("outputs", ())
        for kind in o.get("data", ())
    ]
    assert shown.count("image/png") >= 2
    assert shown.count("text/html") >= 3
    assert (folder / "advice" / "report.pdf").exists()


def test_a_file_that_is_open_elsewhere_changes_nothing(advice, tmp_path, monkeypatch):
    before, replace = contents(advice.save(tmp_path)), Path.replace

    def as_on_windows(path, target):
        if target.name == "trajectory.csv":
            raise PermissionError(13, "Access is denied", str(path))
        return replace(path, target)

    other = fe.fit(FRAME, errors="observation")
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", as_on_windows)
        with pytest.raises(fe.InputError, match=r"trajectory\.csv.*open in Excel"):
            other.save(tmp_path)
    assert contents(tmp_path) == before
    assert contents(other.save(tmp_path))["trajectory.csv"] != before["trajectory.csv"]


def test_an_edited_report_is_kept_and_called_outdated(tmp_path, capsys):
    fe.fit(FRAME.assign(cpue=1.0), errors="observation").advise().save(tmp_path)
    (tmp_path / "report.pdf").write_text("with my comments")
    fe.fit(FRAME, errors="observation").save(tmp_path)
    assert (tmp_path / "report.pdf").read_text() == "with my comments"
    assert "describes an earlier run" in capsys.readouterr().err


@pytest.mark.slow
def test_results_follow_their_settings_whatever_the_profile(tmp_path, monkeypatch):
    (tmp_path / "config.yaml").write_text("rerun-triggers: mtime\ndrop-metadata: true")
    monkeypatch.setenv("SNAKEMAKE_PROFILE", str(tmp_path))
    FRAME.to_csv(tmp_path / "cod.csv", index=False)
    options = {"fit_only": True, "errors": "observation", "snakemake_options": ["--quiet", "rules"]}
    for model in ("schaefer", "fox"):
        done = fe.assess(tmp_path / "cod.csv", tmp_path / "out", model=model, **options)
        assert model in done.table("notes").query("topic == 'method'").note.item().lower()


# What Windows lacks, taken from every Python that the command starts.
WITHOUT_POSIX = """
import multiprocessing, os, signal, subprocess, sys
import psutil  # Snakemake's, which has other code for Windows
sys.modules.update(dict.fromkeys(["fcntl", "grp", "pwd", "resource", "termios"]))
multiprocessing.set_start_method("spawn")
del os.fork, os.killpg, os.setsid, signal.SIGHUP
start = subprocess.Popen.__init__
def checked(self, *arguments, **options):
    assert not any(map(options.get, ("pass_fds", "preexec_fn", "start_new_session")))
    start(self, *arguments, **options)
subprocess.Popen.__init__ = checked
"""


@pytest.mark.parametrize(
    "more", [["--paths", 500, "--chunk-size", 1], ["--fit-only", "--", "--quiet", "rules"]]
)
def test_the_command_needs_nothing_that_windows_lacks(tmp_path, more):
    (tmp_path / "sitecustomize.py").write_text(WITHOUT_POSIX)
    names = ["CON", "Тріска"]
    pd.concat(FRAME.assign(stock=name) for name in names).to_csv(tmp_path / "a.csv", index=False)
    code_page = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0", "USER": "someone"}
    environment = {**os.environ, **code_page, "PYTHONPATH": str(tmp_path)}
    run = fishecon("assess", tmp_path / "a.csv", "--out", tmp_path / "out", *more, env=environment)
    assert run.returncode == 0, run.stderr
    assert list(fe.Assessment(tmp_path / "out").table("verdicts").stock) == names


def test_compiled_code_is_announced_and_kept_where_nothing_else_can_be_written(tmp_path):
    (tmp_path / "fishecon_kernel.py").write_text(
        "from fishecon.support._compiler import compiled\n@compiled()\ndef double(x): return 2 * x"
    )
    (blocked := tmp_path / "__pycache__").touch()  # a file, in which not even root can write
    places = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), str(blocked))
    command = [sys.executable, "-c", "import fishecon_kernel as k; print(k.double(21))"]
    options = {"cwd": tmp_path, "env": {**os.environ, **places, "TMPDIR": str(tmp_path)}}
    first, second = (
        subprocess.run(command, capture_output=True, text=True, **options) for _ in "12"
    )
    assert (first.stdout, second.stdout) == ("42\n", "42\n")
    assert ("Compiling" in first.stderr, second.stderr) == (True, "")


def test_a_fit_imports_only_what_it_uses(tmp_path):
    FRAME.to_csv(tmp_path / "cod.csv", index=False)
    code = (
        "import sys, fishecon; fishecon.assess('cod.csv', 'out', fit_only=True); "
        "print({'pandas', 'matplotlib', 'snakemake', 'scipy.stats'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path) == b"set()\n"


def test_results_by_attribute(advice):
    summary = advice.summary.set_index("quantity").estimate
    assert (advice.catch, advice.estimate("MSY")) == (summary["advised_catch"], summary["MSY"])
    assert fe.__version__ == metadata.version("fishecon")
    both = pd.concat([FRAME.assign(stock="a"), FRAME.assign(stock="flat", cpue=1.0)])
    fitted = fe.fit(both, errors="observation")
    assert list(fitted.estimate("MSY").isna()) == [False, True]
    with pytest.raises(fe.InputError, match="flat was rejected"):
        fitted.estimate("MSY", "flat")
    with pytest.raises(fe.InputError, match="no quantity 'msy'"):
        advice.estimate("msy")


@pytest.mark.parametrize("name", ["kobe", "status", "forecast"])
def test_a_plot_goes_on_the_callers_axes(advice, name):
    left, right = Figure().subplots(1, 2)
    assert advice.plot(name, ax=right) is right.figure
    assert right.lines and not left.lines and len(right.figure.axes) == 2


def test_a_slip_is_told_what_to_write(advice):
    with pytest.raises(fe.InputError, match="for quota in"):
        advice.what_if([300, 250])
    with pytest.raises(fe.InputError, match=r"For 5%, write 0\.05"):
        fe.fit(FRAME, discount=5)
