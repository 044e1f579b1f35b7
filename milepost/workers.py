"""Where work runs: this machine's cores, or a Dask cluster. Both are a `concurrent.futures.Executor`."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from milepost.pipeline import code_digest
from milepost.schemas.errors import InputError

T = TypeVar("T")
CLUSTER_WAIT_S = 15


@dataclass(frozen=True)
class Workers:
    executor: Executor
    count: int
    crashes: tuple[type[BaseException], ...] = (BrokenExecutor,)
    """What a task raises if its worker died."""


class LocalPool(Executor):
    """A process pool that starts with its first task, and starts again after a worker has died."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._pool: ProcessPoolExecutor | None = None

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        if self._pool:
            try:
                return self._pool.submit(fn, *args, **kwargs)
            except BrokenExecutor:
                self._pool.shutdown()
        # A forked worker starts with its imports done. Only on Linux is forking safe.
        context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        self._pool = ProcessPoolExecutor(self._count, context, initializer=_serve_parent)
        return self._pool.submit(fn, *args, **kwargs)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Stops the workers at once: nobody is waiting for what they still have in hand."""
        if self._pool:
            for process in list(self._pool._processes.values()):
                process.kill()
            self._pool.shutdown(wait, cancel_futures=True)
            self._pool = None


def _serve_parent() -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive it."""

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=follow, daemon=True).start()


@contextmanager
def local_workers() -> Iterator[Workers]:
    count = len(os.sched_getaffinity(0)) if sys.platform == "linux" else min(os.cpu_count() or 1, 61)
    with LocalPool(count) as pool:
        yield Workers(pool, count)


@contextmanager
def cluster_workers(address: str, paths: Sequence[Path]) -> Iterator[Workers]:
    """The workers of a running Dask cluster. They must run this Milepost and see these paths."""
    try:
        from distributed import Client, KilledWorker
    except ImportError as error:
        raise InputError(f"{address}: a cluster needs Dask: pip install 'milepost[dask]'") from error
    try:
        client = Client(address, timeout=CLUSTER_WAIT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"{address}: no Dask scheduler answers at this address") from error
    with client:
        try:
            client.wait_for_workers(1, CLUSTER_WAIT_S)
        except TimeoutError as error:
            raise InputError(f"{address}: the cluster has no workers") from error
        seen = [path for path in paths if path.exists()]
        for worker, unfit in client.run(_unfitness, code_digest(), seen, on_error="return").items():
            if unfit:
                raise InputError(f"{address}: worker {worker} cannot take part: {unfit}")
        yield Workers(client.get_executor(pure=False), sum(client.nthreads().values()), (KilledWorker,))


def _unfitness(digest: str, paths: Sequence[Path]) -> str | None:
    if code_digest() != digest:
        return "it has another version of Milepost"
    return next((f"it does not see {path}" for path in paths if not path.exists()), None)
