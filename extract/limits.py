"""What one page of a PDF may cost. Each limit is far above what a real book needs.

Nothing can interrupt PDFium, so a worker that passes the limit on memory or time ends itself.
"""

import os
import signal
import threading
import time
from collections.abc import Callable
from typing import TypeVar

import psutil

MAX_SIDE = 7200
"""The longest side of a page, in points: 100 inches."""
MAX_GLYPHS = 250_000
"""A tabloid sheet full of 6-point type has 40,000."""
MAX_FORM_DEPTH = 40
"""PDFium leaves out what lies deeper, without a word."""
MAX_MEGABYTES = 800
"""More than the worker held before. A page of text takes a few, and a scan about 350."""
MAX_SECONDS, MAX_OCR_SECONDS = 20, 60
"""Of processor time, so that a busy machine loses no page. Text takes 0.01, and a scan about 2."""

_OUT_OF_MEMORY, _OUT_OF_TIME = 71, 72
"""Exit statuses."""
_PULSE = 0.02
_enforced = False
T = TypeVar("T")


class PageLimitError(Exception):
    """A page is past a limit. The message says which, and follows `Page 7 could not be read:`."""


class FormDepthError(PageLimitError):
    def __str__(self) -> str:
        return f"it is past the limit of {MAX_FORM_DEPTH} forms within one another"


class WorkerLostError(Exception):
    """A task's process ended, with this exit status if it is known."""

    def __init__(self, status: int | None = None) -> None:
        super().__init__(status)
        self.status = status

    @property
    def past_limit(self) -> bool:
        return self.status in (_OUT_OF_MEMORY, _OUT_OF_TIME, -getattr(signal, "SIGPROF", 0))

    def cause(self, seconds: float) -> str:
        """In words, for a task that was given so long."""
        if self.status == _OUT_OF_MEMORY:
            return f"it is past the limit of {MAX_MEGABYTES} MB of memory"
        if self.past_limit:
            return f"it is past the limit of {seconds:g} seconds"
        return "reading it crashed the PDF library"


def enforce() -> None:
    """Declares this process a worker, which may be ended."""
    global _enforced
    _enforced = True


def capped(seconds: float, work: Callable[[], T]) -> T:
    """Does the work. In a worker, it is watched."""
    if not _enforced:
        return work()
    done, process = threading.Event(), psutil.Process()
    most, deadline = process.memory_info().rss + MAX_MEGABYTES * 10**6, time.process_time() + seconds

    def watch() -> None:
        while not done.wait(_PULSE):
            if process.memory_info().rss > most:
                os._exit(_OUT_OF_MEMORY)
            if time.process_time() > deadline:
                os._exit(_OUT_OF_TIME)

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    _set_timer(seconds + 1)
    try:
        return work()
    finally:
        _set_timer(0)
        done.set()
        watcher.join()


def _set_timer(seconds: float) -> None:
    """The system's own timer also ends a call that never lets the watching thread run."""
    if hasattr(signal, "setitimer"):
        signal.setitimer(signal.ITIMER_PROF, seconds)
