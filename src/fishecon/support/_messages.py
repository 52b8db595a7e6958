"""What a run tells its user on the way."""

import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from threading import Event, Thread
from typing import Any

import click

_LINES = 10  # of progress, where a bar cannot be redrawn
_PATIENCE = 8.0  # seconds of silence, after which a run says that it is still working
# Set by a caller that shows progress in its own way.
WATCHER: ContextVar[Callable[[int, int, str], None]] = ContextVar("watcher")


def printable(text: str) -> str:
    """Users' text, without the control characters that a terminal would obey."""
    return re.sub(r"[\x00-\x08\x0a-\x1f\x7f-\x9f]", " ", text)


def say(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)


@contextmanager
def progress() -> Iterator[Callable[[int, int, str], None]]:
    """A function of the steps done, all the steps, and the last one's name."""
    bar: Any = None
    watcher, ended = WATCHER.get(None), Event()
    began = spoke = time.monotonic()

    def reassure() -> None:
        nonlocal spoke
        while not ended.wait(spoke + _PATIENCE - time.monotonic()) and bar is None:
            if time.monotonic() >= spoke + _PATIENCE:
                spoke = time.monotonic()
                say(f"Still working, after {spoke - began:.0f} seconds.")

    def show(done: int, total: int, name: str) -> None:
        nonlocal bar, spoke
        if watcher:
            return watcher(done, total, name)
        if not sys.stderr.isatty():
            if _LINES * done // total > _LINES * (done - 1) // total:
                spoke = time.monotonic()
                say(f"[{done}/{total}] {name}")
            return
        if bar is None:
            style: dict[str, Any] = {"show_pos": True, "show_eta": False, "file": sys.stderr}
            bar = click.progressbar(length=total, item_show_func=lambda item: item, **style)
            stack.enter_context(bar)
        bar.update(done - bar.pos, name)

    with ExitStack() as stack:
        if not watcher:
            (thread := Thread(target=reassure, daemon=True)).start()
            stack.callback(thread.join)
            stack.callback(ended.set)
        yield show
