"""A pool of worker processes in which a crash fails only the task that was in hand.

The standard pool and loky's fail every waiting task. Pebble's waits for ever if a worker dies just after it
has taken a task. Here each worker has a pipe of its own, and a thread in the parent waits at its other end.
"""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Connection
from queue import SimpleQueue
from typing import Any, TypeVar

import psutil

from milepost.extract.limits import WorkerLostError, enforce

T = TypeVar("T")


class LocalPool(Executor):
    """Its workers start with the first task. A task whose worker ends raises WorkerLostError.

    Only a program of our own may `fork`, which starts a worker with its imports done.
    """

    def __init__(self, count: int, fork: bool = False) -> None:
        self._count, self._fork = count, fork
        self._threads = ThreadPoolExecutor(count)
        self._idle: SimpleQueue[Connection] = SimpleQueue()
        self._workers: dict[Connection, multiprocessing.Process] = {}
        self._changing = threading.Lock()
        self._closed = False

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        if not self._workers:
            for _ in range(self._count):
                self._idle.put(self._start(self._fork and can_fork()))
        return self._threads.submit(self._run, partial(fn, *args, **kwargs))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Stops the workers at once: nobody is waiting for what they still have in hand."""
        with self._changing:
            self._closed = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers.values():
            with suppress(psutil.NoSuchProcess):
                psutil.Process(worker.pid).kill()
        self._threads.shutdown()
        for pipe, worker in self._workers.items():
            worker.join()
            pipe.close()

    def _start(self, fork: bool) -> Connection:
        # Unlike multiprocessing's own way, loky's does not run the caller's script again in the worker.
        from loky.backend import get_context

        context: Any = multiprocessing.get_context("fork") if fork else get_context("loky")
        # A worker of the caller's own pool may have no children, lest they outlive it. Ours do not.
        multiprocessing.current_process().daemon = False
        ours, theirs = multiprocessing.Pipe()
        with theirs:
            worker = context.Process(target=_serve, args=(theirs, os.getpid()), daemon=True)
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
                if self._closed:
                    raise WorkerLostError from error
                lost, pipe = pipe, self._start(fork=False)
                lost.close()
                worker = self._workers.pop(lost)
                worker.join()
            raise WorkerLostError(worker.exitcode) from error
        finally:
            self._idle.put(pipe)
        result, failure = outcome
        if failure:
            raise failure
        return result


def can_fork() -> bool:
    """A lock that another thread holds would stay locked in the child. Only Linux forks safely at all."""
    return sys.platform == "linux" and threading.active_count() == 1


def _serve(pipe: Connection, parent: int) -> None:
    """A worker is held to the limits on a page, leaves Ctrl-C to its parent, and does not outlive it."""
    enforce()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    # There is a process for each core already; NumPy would start a thread for each as well.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    threading.Thread(target=_exit_after, args=(parent,), daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            pipe.send(_outcome(pipe.recv()))


def _outcome(task: Callable[[], T]) -> tuple[T | None, BaseException | None]:
    try:
        return task(), None
    except BaseException as error:
        return None, error


def _exit_after(parent: int) -> None:
    """Windows keeps the number of a parent that has ended. There the worker ends when its pipe closes."""
    while sys.platform == "win32" or os.getppid() == parent:
        time.sleep(0.2)
    os._exit(1)
