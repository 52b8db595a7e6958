"""The package as a user installs it."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from fishecon.studies._verify import problems
from support import ROOT, copy_checkout, outputs

pytestmark = pytest.mark.slow


def install(environment, requirement, *versions):
    """A new environment with the pinned versions unless others are asked for, and its command."""
    uv = [sys.executable, "-m", "uv", "--quiet"]
    subprocess.run([*uv, "venv", "--python", sys.executable, environment], check=True)
    pins = versions or ["--constraint", ROOT / "envs/requirements.txt"]
    subprocess.run([*uv, "pip", "install", "--python", environment, *pins, requirement], check=True)
    return environment / "bin" / "fishecon"


def test_the_wheel_reproduces_a_study_and_cores_change_no_byte(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True)
    wheel, out = next(tmp_path.glob("*.whl")), tmp_path / "my results"
    packed = set(zipfile.ZipFile(wheel).namelist())
    for folder in ("data", "report", "rules", "scripts"):
        names = (path.relative_to(ROOT) for path in (ROOT / folder).rglob("*.*"))
        assert {f"fishecon/_files/{name}" for name in names if name.suffix != ".pyc"} <= packed
    command = install(tmp_path / "env", wheel)

    def reproduce(*options):
        arguments = [command, "reproduce", "--out", out.name, "--study", "herring", *options]
        elsewhere = {**os.environ, "PATH": os.defpath}  # no other Python may stand in
        run = subprocess.run(arguments, cwd=tmp_path, env=elsewhere, capture_output=True, text=True)
        assert run.returncode == 0, run.stderr
        return run

    assert reproduce("--cores", "2").stdout.endswith("Report: my results/results/report.pdf\n")
    differing = [line for line in problems(ROOT, out) if "herring/" in line]
    assert differing == []
    assert reproduce().stderr == "[1/1] list outputs\n"
    before = outputs(out)
    # The search is the one rule that takes more than one core.
    assert "plot_herring" in reproduce("--cores", "1", "--forcerun", "search_herring").stderr
    assert outputs(out) == before


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_the_package_installs_from_a_git_url(tmp_path):
    source = copy_checkout(tmp_path / "source")
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for arguments in (["init", "-q"], ["add", "."], ["commit", "-qm", "Test"]):
        subprocess.run([*git, *arguments], cwd=source, check=True)
    command = install(tmp_path / "env", f"git+{source.as_uri()}")
    shutil.rmtree(source)
    advice = subprocess.check_output(
        [command, "advise", "whiting", "--biomass", "1.5e6"], text=True
    )
    assert "230,159" in advice
    dry_run = [command, "reproduce", "--out", tmp_path / "out", "--dry-run"]
    assert "rule write_report" in subprocess.run(dry_run, capture_output=True, text=True).stderr


SIX_LINES = """
import fishecon
fishery = fishecon.read_fishery(example="halibut")
fishery.data.to_excel("a.xlsx")
assert fishecon.read_fishery("a.xlsx").stocks == fishery.stocks
fit = fishecon.fit(fishery, model="fox")
fit.summary, fit.verdict, fit.trajectory, fit.diagnostics, fit.draws
advice = fit.advise(price=0.3, cost=0.015)
advice.summary, advice.rules
fit.plot(); advice.plot(); advice.save("advice")
from fishecon.app._server import create_app
client = create_app(None).test_client()
for path in ("/", "/app.js", "/page.css", "/static/app.css"):
    assert client.get(path, base_url="http://localhost:81").status_code == 200
"""


def test_the_lowest_versions_allowed_run_the_examples_and_a_study(tmp_path):
    command = install(
        tmp_path / "env", ROOT, "--resolution", "lowest-direct", "-r", ROOT / "pyproject.toml"
    )
    subprocess.run([command.with_name("python"), "-c", SIX_LINES], cwd=tmp_path, check=True)
    subprocess.run([command, "assess", "--example", "anchovy"], cwd=tmp_path, check=True)
    for folder in ("advice", "anchovy"):
        assert "Advised catch" in (tmp_path / folder / "report.html").read_text()
    subprocess.run(
        [command, "reproduce", "--out", tmp_path / "out", "--study", "whiting"], check=True
    )
