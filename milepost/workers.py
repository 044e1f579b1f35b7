"""Where work runs: this machine's cores, or a Dask cluster. Both are a `concurrent.futures.Executor`."""

import logging
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Executor, Future, InvalidStateError
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from milepost.extract.limits import WorkerLostError
from milepost.pipeline import code_digest
from milepost.pool import LocalPool
from milepost.schemas.errors import InputError

T = TypeVar("T")
CLUSTER_WAIT_S = 15


@dataclass(frozen=True)
class Workers:
    executor: Executor
    count: int


class ClusterLostError(InputError):
    """The scheduler has gone. No book is at fault, and none can be read."""


@contextmanager
def local_workers() -> Iterator[Workers]:
    """One for each core that this process may use, within its container's quota."""
    from loky import cpu_count

    count = cpu_count()
    with LocalPool(count, fork=True) as pool:
        yield Workers(pool, count)


@contextmanager
def cluster_workers(address: str, paths: Sequence[Path]) -> Iterator[Workers]:
    """The workers of a running Dask cluster. They must run this Milepost and see these paths."""
    try:
        from distributed import Client
    except ImportError as error:
        raise InputError(
            f"{address}: a cluster needs Dask: in Milepost's checkout, pip install '.[dask]'"
        ) from error
    # Dask logs each failure as well, and Milepost says it in one line.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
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
        yield Workers(_Cluster(client, address), sum(client.nthreads().values()))


class _Cluster(Executor):
    """Each of Dask's threads hands its tasks to a process of its own, which a costly page may end."""

    def __init__(self, client: Any, address: str) -> None:
        self._client, self._executor = client, client.get_executor(pure=False)
        self._lost = (
            f"{address}: the Dask scheduler stopped answering; run this again to read the other books"
        )

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        try:
            task = self._executor.submit(_apart, partial(fn, *args, **kwargs))
        except Exception as error:
            raise self._translate(error) from error
        relay: Future[T] = Future()

        def pass_on(_: object) -> None:
            with suppress(InvalidStateError):
                if error := CancelledError() if task.cancelled() else task.exception():
                    relay.set_exception(self._translate(error))
                else:
                    relay.set_result(task.result())

        task.add_done_callback(pass_on)
        return relay

    def _translate(self, error: BaseException) -> BaseException:
        from distributed import KilledWorker

        if isinstance(error, CancelledError) or self._client.status != "running":
            return ClusterLostError(self._lost)
        return WorkerLostError() if isinstance(error, KilledWorker) else error


_own = threading.local()


def _apart(task: Callable[[], T]) -> T:
    if not hasattr(_own, "pool"):
        _own.pool = LocalPool(1)
    result: T = _own.pool.submit(task).result()
    return result


def _unfitness(digest: str, paths: Sequence[Path]) -> str | None:
    if code_digest() != digest:
        return "it has another version of Milepost"
    return next((f"it does not see {path}" for path in paths if not path.exists()), None)
