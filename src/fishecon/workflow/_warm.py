"""Let jobs share one set of imports, which would otherwise take half of a rebuild.

A server imports the scientific libraries, and forks for each job. Snakemake starts a job as
``python script``, and we put this file before that: it passes the job's streams, folder and
environment to the server, and exits as the job does. Each job still has a process of its own,
and imports our library afresh. If there is no server, the command runs as it stands.

This file is run as a script, so it uses the standard library alone.
"""

import json
import os
import select
import socket
import sys
from contextlib import suppress
from pathlib import Path

_LIBRARIES = (
    *("pandas", "pydantic.main", "scipy.optimize", "scipy.stats", "yaml"),
    *(
        "statsmodels.regression.linear_model",
        "matplotlib.figure",
        "matplotlib.backends.backend_svg",
    ),
    *("snakemake.iocontainers", "snakemake.logging"),
)


def start() -> str:
    """Start a server that ends with this process, and return the prefix for a job's command."""
    import shlex
    import subprocess
    import tempfile

    folder = Path(tempfile.mkdtemp(prefix="fishecon-"))  # which only this user can enter
    address = str(folder / "jobs")
    alive, _ = os.pipe()  # its other end closes when this process ends, however that happens
    with socket.socket(socket.AF_UNIX) as listener:
        try:
            listener.bind(address)
        except OSError:  # such as a path too long for a socket
            folder.rmdir()
            return ""
        listener.listen()
        subprocess.Popen(
            [sys.executable, "-P", __file__, "serve", str(listener.fileno())],
            stdin=alive,
            pass_fds=[listener.fileno()],
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
        )
    return shlex.join([sys.executable, "-IS", __file__, address])


def _serve(listener: socket.socket) -> socket.socket | None:
    """Returns in each forked child with its job's connection, and in the server with none."""
    import gc
    import shutil
    import signal
    from importlib import import_module

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # so that ended jobs need no waiting for
    try:
        gc.disable()
        for name in _LIBRARIES:
            with suppress(ImportError):  # another version may keep it elsewhere
                import_module(name)
        gc.freeze()
        gc.enable()
        while sys.stdin not in select.select([sys.stdin, listener], [], [])[0]:
            connection, _ = listener.accept()
            if not os.fork():
                signal.signal(signal.SIGCHLD, signal.SIG_DFL)
                signal.signal(signal.SIGINT, signal.default_int_handler)
                listener.close()
                return connection
            connection.close()
    finally:
        if listener.fileno() >= 0:
            shutil.rmtree(Path(listener.getsockname()).parent, ignore_errors=True)
    return None


def _work(connection: socket.socket) -> None:
    import fcntl
    import runpy
    import traceback

    _, streams, _, _ = socket.recv_fds(connection, 1, 3)
    script, folder, environment = json.loads(connection.makefile("rb").readline())
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv, status = [script], 0
    connection.sendall(b"\0")
    # If Snakemake stops the command, the connection closes, and SIGIO then ends the job too.
    fcntl.fcntl(connection, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(connection, fcntl.F_SETFL, os.O_ASYNC)
    if select.select([connection], [], [], 0)[0]:
        os._exit(1)
    try:
        runpy.run_path(script, run_name="__main__")
    except SystemExit as stop:
        status = stop.code if isinstance(stop.code, int) else int(stop.code is not None)
    except BaseException:
        traceback.print_exc()
        status = 1
    sys.stdout.flush()
    sys.stderr.flush()
    connection.sendall(bytes([status % 256]))
    os._exit(0)


def _is_taken(connection: socket.socket, address: str, script: str) -> bool:
    try:
        connection.connect(address)
        socket.send_fds(connection, [b"\0"], [0, 1, 2])
        connection.sendall(json.dumps([script, str(Path.cwd()), dict(os.environ)]).encode() + b"\n")
        return bool(connection.recv(1))
    except OSError:
        return False


def _ask(address: str, command: list[str]) -> int:
    with socket.socket(socket.AF_UNIX) as connection:
        is_script = len(command) == 2 and command[0] == sys.executable
        if not (is_script and _is_taken(connection, address, command[1])):
            os.execvp(command[0], command)
        return (connection.recv(1) or b"\1")[0]


if __name__ == "__main__":
    if sys.argv[1] != "serve":
        sys.exit(_ask(sys.argv[1], sys.argv[2:]))
    if job := _serve(socket.socket(fileno=int(sys.argv[2]))):
        _work(job)
