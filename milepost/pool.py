"""A pool of worker processes in which a crash fails only the task that was in hand.

The standard ProcessPoolExecutor fails every waiting task, and hangs if a worker dies while it sends a result.
Here each worker has a pipe of its own, and a thread in the parent waits at its other end.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Connection
from queue import SimpleQueue
from typing import Any, TypeVar

T = TypeVar("T")


class LocalPool(Executor):
    """Its workers start with the first task. A task whose worker dies raises BrokenExecutor."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._threads = ThreadPoolExecutor(count)
        self._idle: SimpleQueue[Connection] = SimpleQueue()
        self._workers: dict[Connection, multiprocessing.Process] = {}
        self._changing = threading.Lock()
        self._closed = False

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        if not self._workers:
            # A forked worker starts with its imports done. That is safe on Linux, before there are threads.
            for _ in range(self._count):
                self._idle.put(self._start("fork" if sys.platform == "linux" else "spawn"))
        return self._threads.submit(self._run, partial(fn, *args, **kwargs))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Stops the workers at once: nobody is waiting for what they still have in hand."""
        with self._changing:
            self._closed = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers.values():
            worker.kill()
        self._threads.shutdown()
        for pipe, worker in self._workers.items():
            worker.join()
            pipe.close()

    def _start(self, method: str) -> Connection:
        context: Any = multiprocessing.get_context(method)
        ours, theirs = multiprocessing.Pipe()
        with theirs:
            worker = context.Process(target=_serve, args=(theirs,), daemon=True)
            worker.start()
        self._workers[ours] = worker
        return ours

    def _run(self, task: Callable[[], T]) -> T:
        pipe = self._idle.get()
        try:
            pipe.send(task)
            outcome: tuple[T, BaseException | None] = pipe.recv()
        except (EOFError, OSError) as error:
            with self._changing:
                pipe = pipe if self._closed else self._start("spawn")
            raise BrokenExecutor("its worker process died") from error
        finally:
            self._idle.put(pipe)
        result, failure = outcome
        if failure:
            raise failure
        return result


def _serve(pipe: Connection) -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            pipe.send(_outcome(pipe.recv()))


def _outcome(task: Callable[[], T]) -> tuple[T | None, BaseException | None]:
    try:
        return task(), None
    except BaseException as error:
        return None, error


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
