"""Work on a book's pages, shared out so that a page that ends its worker takes no other with it."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from functools import partial
from typing import TypeVar

from milepost.extract.limits import WorkerLostError, capped

T = TypeVar("T")
Work = Callable[[Sequence[int]], dict[int, T]]
"""Gives a result for each of some page numbers."""

SMALLEST_CHUNK, LARGEST_CHUNK = 3, 50
"""Each chunk opens the file anew, and holds its fonts and streams until it ends."""
SHARE = 8
"""A chunk is this part of the pages that are left, so that the workers finish together."""


def chunks_of(numbers: Sequence[int]) -> list[Sequence[int]]:
    chunks = []
    while numbers:
        size = min(max(len(numbers) // SHARE, SMALLEST_CHUNK), LARGEST_CHUNK)
        chunks.append(numbers[:size])
        numbers = numbers[size:]
    return chunks


def start(work: Callable[[], T], seconds: float, executor: Executor | None) -> Callable[[], T]:
    """Hands capped work to the executor, if there is one. The function that it gives fetches the result."""
    return executor.submit(capped, seconds, work).result if executor else partial(capped, seconds, work)


def run(
    work: Work[T],
    chunks: Sequence[Sequence[int]],
    seconds: float,
    executor: Executor | None,
    lost: Callable[[int, str], T],
) -> Iterator[dict[int, T]]:
    """The results as they come. That of a page that ends its worker is `lost(number, cause)`.

    A chunk has the limits of one page. If it ends its worker, each of its pages is tried alone.
    """
    if executor is None:
        yield from (capped(seconds, partial(work, chunk)) for chunk in chunks)
        return
    tasks: dict[Future[dict[int, T]], tuple[Sequence[int], bool]] = {}

    def submit(chunk: Sequence[int], again: bool) -> None:
        tasks[executor.submit(capped, seconds, partial(work, chunk))] = chunk, again

    try:
        for chunk in chunks:
            submit(chunk, again=False)
        while tasks:
            for task in wait(tasks, return_when=FIRST_COMPLETED).done:
                (chunk, again), error = tasks.pop(task), task.exception()
                if not isinstance(error, WorkerLostError):
                    yield task.result()
                elif again or (len(chunk) == 1 and error.past_limit):
                    yield {chunk[0]: lost(chunk[0], error.cause(seconds))}
                else:
                    for number in chunk:
                        submit([number], again=True)
    finally:
        for task in tasks:
            task.cancel()
