"""Compile a kernel with numba: say so the first time, and keep the result wherever it can be."""

import getpass
import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import numba
from numba import njit
from numba.core import event

from fishecon.support._messages import say

Function = TypeVar("Function", bound=Callable[..., Any])


class _Notice(event.Listener):
    given = False

    def on_start(self, happening: Any) -> None:
        if not self.given and happening.data["dispatcher"].__module__.startswith("fishecon"):
            self.given = True
            say("Compiling the model for this machine. Later runs will skip this step.")

    def on_end(self, happening: Any) -> None:
        pass


event.register("numba:compile", _Notice())


def _private_folder() -> str:
    """A cache holds code, so nobody else may be able to write to it."""
    user = os.getuid() if hasattr(os, "getuid") else getpass.getuser()
    folder = Path(tempfile.gettempdir(), f"fishecon-cache-{user}")
    folder.mkdir(mode=0o700, exist_ok=True)
    state = folder.lstat()
    if isinstance(user, int) and (state.st_uid != user or state.st_mode & 0o077):
        raise PermissionError(folder)
    return str(folder)


def compiled(**options: Any) -> Callable[[Function], Function]:
    """numba's cache does not notice other files, so a kernel may call only those in its own."""
    options = {"error_model": "numpy", "nogil": True, "no_cfunc_wrapper": True, **options}

    def decorate(function: Function) -> Function:
        with suppress(RuntimeError):  # beside the source, or else in the user's cache folder
            return njit(cache=True, **options)(function)
        config: Any = numba.config
        usual = config.CACHE_DIR
        try:
            config.CACHE_DIR = _private_folder()
            return njit(cache=True, **options)(function)
        except (OSError, RuntimeError):
            return njit(**options)(function)
        finally:
            config.CACHE_DIR = usual

    return decorate
