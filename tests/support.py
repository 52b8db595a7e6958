"""Paths and small helpers that several test files use."""

import shutil
import subprocess
import sys
from pathlib import Path

from fishecon.io._results import read_table

ROOT = Path(__file__).resolve().parents[1]
_NOT_SOURCE = (".git", ".venv", ".snakemake", "logs", "dist", "__pycache__", ".*_cache")


def result(study, name):
    """A tracked table. `make verify` proves that the code still gives it."""
    return read_table(ROOT / "results" / study / f"{name}.csv")


def copy_checkout(target):
    """What a fresh clone holds."""
    shutil.copytree(ROOT, target, ignore=shutil.ignore_patterns(*_NOT_SOURCE))
    return target


def snakemake(folder, *options):
    command = [sys.executable, "-m", "snakemake", *options]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def outputs(folder):
    paths = (path for name in ("results", "figures") for path in (folder / name).rglob("*"))
    return {str(path.relative_to(folder)): path.read_bytes() for path in paths if path.is_file()}
