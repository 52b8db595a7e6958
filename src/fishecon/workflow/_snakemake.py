"""Run Snakemake with its text in a log file, and show only how far it has come."""

import os
import re
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from fishecon.support._errors import InputError
from fishecon.support._messages import progress, say
from fishecon.workflow._job import MESSAGE_MARK

_FINISHED = re.compile(r"Finished jobid: \d+ \(Rule: (\w+)\)")
_STEPS = re.compile(r"(\d+) of (\d+) steps")
# A profile that looks only at dates would keep results whose settings have changed.
_TRIGGERS = ("--rerun-triggers", "code", "input", "mtime", "params", "software-env")
# Snakemake outlives a parent that is killed, so it holds a lock of its own.
_HOLDING = """
import runpy, sys, filelock
with filelock.FileLock(sys.argv.pop(1)):
    runpy.run_module("snakemake", run_name="__main__", alter_sys=True)
"""


def run_snakemake(
    arguments: Sequence[str],
    folder: Path,
    log: Path,
    verbose: bool = False,
    lock: Path | None = None,
) -> bool:
    """Whether the run succeeded. Bad input raises its own message."""
    start = ["-c", _HOLDING, str(lock)] if lock else ["-m", "snakemake"]
    rule, messages = "", []
    with (
        log.open("w", encoding="utf-8", buffering=1) as record,
        progress() as show,
        subprocess.Popen(
            [sys.executable, *start, *arguments, *_TRIGGERS],
            cwd=folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            env={**os.environ, "PYTHONUTF8": "1"},  # whatever the system's code page
        ) as process,
    ):
        assert process.stdout is not None
        try:
            for line in process.stdout:
                record.write(line)
                if line.startswith(MESSAGE_MARK):
                    messages.append(line.removeprefix(MESSAGE_MARK).strip())
                elif verbose:
                    say(line.rstrip())
                elif finished := _FINISHED.search(line):
                    rule = finished[1].replace("_", " ")
                elif steps := _STEPS.match(line):
                    show(int(steps[1]), int(steps[2]), rule)
        except BaseException:
            process.terminate()
            raise
    if process.returncode and messages:
        raise InputError(messages[0])
    return not process.returncode
