"""Share work between cores: threads where compiled code does most of it, and else a fork."""

import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import TypeVar

import numpy as np

Item = TypeVar("Item")
Result = TypeVar("Result")


def in_threads(work: Callable[[Item], Result], items: Iterable[Item], threads: int) -> list[Result]:
    """In order. Each thread treats floating-point faults as its caller does."""
    if threads == 1:
        return list(map(work, items))
    caller: dict = dict(np.geterr())

    def run(item: Item) -> Result:
        with np.errstate(**caller):
            return work(item)

    pool = ThreadPoolExecutor(threads)
    try:
        return list(pool.map(run, items))
    finally:
        pool.shutdown(cancel_futures=True)


def in_two_processes(work: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """In order. Where a fork is unsafe or fails, this process does it all."""
    can_fork = sys.platform == "linux" and hasattr(os, "fork") and threading.active_count() == 1
    if not can_fork or len(items) < 2 or (os.cpu_count() or 1) < 2:
        return list(map(work, items))
    receiver, sender = multiprocessing.Pipe(duplex=False)

    def share() -> None:
        with suppress(BaseException):  # the parent then meets the fault itself, and reports it
            sender.send(list(map(work, items[1::2])))

    helper = multiprocessing.get_context("fork").Process(target=share, daemon=True)
    with receiver:
        with sender, suppress(OSError, AssertionError):  # the second, if this is itself a daemon
            helper.start()
        found = list(map(work, items[::2]))
        try:
            others = receiver.recv()
        except EOFError:
            others = list(map(work, items[1::2]))
    return [others[n // 2] if n % 2 else found[n // 2] for n in range(len(items))]
