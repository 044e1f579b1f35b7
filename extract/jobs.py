"""Work on a book's pages, shared out so that a page that kills its worker takes no other with it."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future, as_completed
from typing import TypeVar

from milepost.schemas.errors import MilepostError

T = TypeVar("T")
Work = Callable[[Sequence[int]], dict[int, T]]
"""Gives a result for each of some page numbers."""

SMALLEST_CHUNK, CHUNKS, LARGEST_CHUNK = 4, 40, 50
"""Each chunk opens the file anew, and holds its fonts and streams until it ends."""
SUSPECTS = 8


def chunks_of(numbers: Sequence[int]) -> list[Sequence[int]]:
    size = min(max(-(-len(numbers) // CHUNKS), SMALLEST_CHUNK), LARGEST_CHUNK)
    return [numbers[start : start + size] for start in range(0, len(numbers), size)]


def run(work: Work[T], chunks: Sequence[Sequence[int]], executor: Executor | None) -> Iterator[dict[int, T]]:
    """The results as they come. A page that kills a worker even when it is read alone has none."""
    if executor is None:
        yield from map(work, chunks)
        return
    while chunks:
        lost: list[Sequence[int]] = []
        yield from _attempt(work, chunks, executor, lost)
        # In some executors a crash fails all that waits, but the cause is among the first.
        lost.sort(key=min)
        for chunk in lost[:SUSPECTS]:
            yield from _alone(work, chunk, executor)
        chunks = lost[SUSPECTS:]


def _alone(work: Work[T], chunk: Sequence[int], executor: Executor) -> Iterator[dict[int, T]]:
    lost: list[Sequence[int]] = []
    yield from _attempt(work, [chunk], executor, lost)
    if lost and len(chunk) > 1:
        for half in (chunk[: len(chunk) // 2], chunk[len(chunk) // 2 :]):
            yield from _alone(work, half, executor)


def _attempt(
    work: Work[T], chunks: Sequence[Sequence[int]], executor: Executor, lost: list[Sequence[int]]
) -> Iterator[dict[int, T]]:
    futures: dict[Future[dict[int, T]], Sequence[int]] = {}
    try:
        for chunk in chunks:
            futures[executor.submit(work, chunk)] = chunk
        for future in as_completed(futures):
            error = future.exception()
            if error is None or isinstance(error, MilepostError):
                yield future.result()
            else:
                lost.append(futures[future])
    finally:
        for future in futures:
            future.cancel()
