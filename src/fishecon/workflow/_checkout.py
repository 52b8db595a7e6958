"""Run a checkout's workflow, for ``make`` and ``make verify``."""

from collections.abc import Sequence
from pathlib import Path

from fishecon.support._errors import InputError
from fishecon.support._messages import say
from fishecon.workflow._snakemake import run_snakemake


def build(root: Path, folder: Path, log: str, options: Sequence[str]) -> bool:
    """Whether the workflow in ``root`` built everything in ``folder``. If not, this says why."""
    (root / log).parent.mkdir(exist_ok=True)
    arguments = ["--snakefile", str(root / "Snakefile"), "--rerun-incomplete", "--cores", "2"]
    say(f"Building the tables, the figures and the report. The log is {log}.")
    try:
        if run_snakemake([*arguments, *options], folder, root / log):
            return True
        say(f"Snakemake failed; {log} says why.")
    except InputError as error:
        say(str(error))
    return False
