"""The public names, and the examples in the docs."""

import doctest
import re
import shlex
import shutil
import subprocess
import sys

import pytest

import fishecon
from fishecon.assessment._options import Fishery
from support import ROOT
from support import fishecon as command

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
LAYERS = ["models", "estimation optimisation simulation", "assessment", "io reporting", "cli"]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


@pytest.fixture
def in_copy(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def test_python_examples(in_copy):
    source = "\n".join(block for page in PAGES for block in blocks(page, "pycon"))
    outcome = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(source, {}, "", "", 0)
    )
    assert outcome.attempted > 10
    assert not outcome.failed


@pytest.mark.parametrize("block", [b for page in PAGES for b in blocks(page, "console")])
def test_command_examples(in_copy, block):
    line, _, expected = block.replace("\\\n", "").partition("\n")
    run = command(*shlex.split(line)[2:])
    assert run.returncode == 0, run.stderr
    assert doctest.OutputChecker().check_output(expected, run.stdout, doctest.ELLIPSIS), run.stdout


def test_every_public_name_and_option_is_documented():
    api, options = ((ROOT / "docs" / name).read_text() for name in ("api.md", "assess.md"))
    for name in fishecon.__all__:
        assert getattr(fishecon, name).__doc__
        assert f"`{name}" in api
    flags = {name.replace("_", "-") for name in Fishery.model_fields} - {"file", "priors"}
    assert [flag for flag in flags if f"`--{flag}" not in options] == []


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)#:]+)[#)]", page.read_text()):
            assert (page.parent / target).exists(), (page, target)


def test_importing_the_package_loads_nothing_heavy():
    code = "import sys, fishecon.cli._main; print({'scipy', 'pandas', 'numba'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_layer_imports_only_from_those_above_it():
    rank = {name: n for n, names in enumerate(LAYERS) for name in names.split()}
    for layer in rank:
        for path in (ROOT / "src/fishecon" / layer).glob("*.py"):
            for used in set(re.findall(r"from fishecon\.([a-z]+)", path.read_text())) - {layer}:
                allowed = rank.get(used, 3.5) < rank[layer] or (layer, used) == ("reporting", "io")
                assert allowed, f"{path.name} imports {used}"
