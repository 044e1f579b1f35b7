"""Where work runs: this machine's cores, or a Dask cluster. Both are a `concurrent.futures.Executor`."""

import os
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from milepost.pipeline import code_digest
from milepost.pool import LocalPool
from milepost.schemas.errors import InputError

CLUSTER_WAIT_S = 15


@dataclass(frozen=True)
class Workers:
    executor: Executor
    count: int
    crash: type[Exception] = BrokenExecutor
    """What a task raises if its worker died."""


@contextmanager
def local_workers() -> Iterator[Workers]:
    count = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    with LocalPool(count) as pool:
        yield Workers(pool, count)


@contextmanager
def cluster_workers(address: str, paths: Sequence[Path]) -> Iterator[Workers]:
    """The workers of a running Dask cluster. They must run this Milepost and see these paths."""
    try:
        from distributed import Client, KilledWorker
    except ImportError as error:
        raise InputError(
            f"{address}: a cluster needs Dask: in Milepost's checkout, pip install '.[dask]'"
        ) from error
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
        yield Workers(client.get_executor(pure=False), sum(client.nthreads().values()), KilledWorker)


def _unfitness(digest: str, paths: Sequence[Path]) -> str | None:
    if code_digest() != digest:
        return "it has another version of Milepost"
    return next((f"it does not see {path}" for path in paths if not path.exists()), None)
