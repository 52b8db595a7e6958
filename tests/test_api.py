"""The public names, and the examples in the docs."""

import doctest
import inspect
import re
import shlex
import shutil
import subprocess
import sys

import pytest

import fishecon
from fishecon.assessment._options import Choices, Reading, Settings
from fishecon.cli._assess import evaluate_command
from support import ROOT
from support import fishecon as command

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
LAYERS = [
    "support",
    "models",
    "estimation optimisation simulation",
    "tables",
    "output",
    "studies assessment",
    "fleets",
    "workflow app",
    "cli",
]
STEPS = ["reading", "fitting", "advice", "evaluation", "report"]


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
    for step in block.replace("\\\n", "").split("$ fishecon ")[1:]:
        line, _, expected = step.partition("\n")
        run = command(*shlex.split(line))
        assert run.returncode == 0, run.stderr
        checker = doctest.OutputChecker()
        assert checker.check_output(expected, run.stdout, doctest.ELLIPSIS), run.stdout


def test_every_public_name_and_option_is_documented():
    api, options = ((ROOT / "docs" / name).read_text() for name in ("api.md", "assess.md"))
    for name in fishecon.__all__:
        assert getattr(fishecon, name).__doc__
        assert f"`{name}" in api
    flags = {name.replace("_", "-") for name in Settings.model_fields} - {
        "file",
        "priors",
        "evaluate",
    }
    assert [flag for flag in flags if f"`--{flag}" not in options] == []


@pytest.mark.parametrize(
    ("function", "fields"),
    [
        (fishecon.fit, set(Choices.model_fields)),
        (fishecon.assess, set(Choices.model_fields)),
        (fishecon.read_fishery, set(Reading.model_fields)),
        (fishecon.Fit.advise, set(Choices.model_fields) - set(Reading.model_fields)),
        (fishecon.FisheryAdvice.evaluate, {"world", "replicates", "evaluation_years"}),
    ],
)
def test_the_options_are_named_typed_and_documented_arguments(function, fields):
    arguments = inspect.signature(function).parameters
    assert set(arguments) & set(Choices.model_fields) == fields
    for name in arguments.keys() - {"self"}:
        assert arguments[name].kind != inspect.Parameter.VAR_KEYWORD
        assert arguments[name].annotation is not inspect.Parameter.empty
        assert f"{name}: " in function.__doc__


def test_help_lists_every_option_once_in_its_group():
    text = command("evaluate", "--help").stdout
    flags = re.findall(r"^  (--[a-z-]+)", text, re.MULTILINE)
    assert sorted(flags) == sorted(p.opts[0] for p in evaluate_command.params[1:])
    assert (
        text.index("--out")
        < text.index("Reading:")
        < text.index("--fishing")
        < text.index("Money:")
    )


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)#:]+)[#)]", page.read_text()):
            assert (page.parent / target).exists(), (page, target)


def test_importing_the_package_loads_nothing_heavy():
    code = "import sys, fishecon.cli._main; print({'scipy', 'pandas', 'numba'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize(
    ("package", "order"), [("fishecon", LAYERS), ("fishecon.assessment", STEPS)]
)
def test_a_layer_imports_only_from_those_above_it(package, order):
    rank = {name: n for n, names in enumerate(order) for name in names.split()}
    folder = ROOT.joinpath("src", *package.split("."))
    assert {path.parent.name for path in folder.glob("*/__init__.py")} <= set(rank)
    for layer in rank:
        for path in (folder / layer).rglob("*.py"):
            for used in set(re.findall(rf"from {package}\.([a-z]+)", path.read_text())) - {layer}:
                assert rank[used] < rank[layer], f"{path.name} imports {used}"
