"""Jobs that are forked from one set of imports behave as commands do."""

import os
import shlex
import subprocess
import sys
import time
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks its jobs")


def until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_a_job_has_its_own_streams_folder_and_end(tmp_path):
    starter = "from fishecon.workflow._warm import start; print(start(), flush=True); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    owner = subprocess.Popen([sys.executable, "-c", starter], **pipes)
    prefix = shlex.split(owner.stdout.readline())

    def command(code):
        (tmp_path / "job.py").write_text(f"import os, sys, time\n{code}")
        return [*prefix, sys.executable, "job.py"]

    def run(code):
        done = subprocess.run(
            command(code),
            cwd=tmp_path,
            env=os.environ | {"OWN": "yes"},
            capture_output=True,
            text=True,
            check=False,
        )
        return done.returncode, done.stdout, done.stderr

    said = "print('pandas' in sys.modules, os.environ['OWN']); sys.exit(2)"
    assert run(said) == (2, "True yes\n", "")
    status, _, error = run("1 / 0")
    assert status == 1 and "ZeroDivisionError" in error
    assert run("os.kill(os.getpid(), 9)")[0] == 1

    waiting = command("print(os.getpid(), flush=True); time.sleep(60)")
    with subprocess.Popen(waiting, cwd=tmp_path, **pipes) as job:
        process = Path("/proc", job.stdout.readline().strip())
        job.kill()
    until(lambda: not process.exists())

    owner.kill()
    owner.communicate()
    until(lambda: not Path(prefix[-1]).parent.exists())
    assert run(said) == (2, "False yes\n", "")
