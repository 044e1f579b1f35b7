"""A PDF's pages drawn for a report, each within the limits on a page."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from PIL.Image import Image

from milepost.extract.jobs import start
from milepost.extract.limits import MAX_SECONDS, WorkerLostError
from milepost.extract.pdf import render_page
from milepost.extract.pdf.file import count_pages
from milepost.pool import LocalPool
from milepost.schemas.errors import InputError


class Painter:
    """Draws pages in workers."""

    def __init__(self, pool: LocalPool, scale: float, password: str | None, grey: bool) -> None:
        self._pool, self._draw = pool, partial(render_page, scale=scale, password=password, grey=grey)
        self._password = password

    def require_opens(self, pdf: Path) -> None:
        """Raises InputError if not. Call it before any thread draws: it starts the workers."""
        try:
            start(partial(count_pages, pdf, self._password), MAX_SECONDS, self._pool)()
        except WorkerLostError as error:
            raise InputError(f"{pdf}: the PDF could not be opened: {error.cause(MAX_SECONDS)}") from error

    def page(self, pdf: Path, number: int) -> Image:
        try:
            return start(partial(self._draw, pdf, number), MAX_SECONDS, self._pool)()
        except WorkerLostError as error:
            raise InputError(f"{pdf}: page {number} cannot be drawn: {error.cause(MAX_SECONDS)}") from error

    def page_or_none(self, pdf: Path, number: int) -> Image | None:
        """None for a page that is damaged or too costly to draw. A report shows its lines as text."""
        with suppress(InputError):
            return self.page(pdf, number)
        return None


@contextmanager
def painting(scale: float, password: str | None, grey: bool = False, workers: int = 1) -> Iterator[Painter]:
    with LocalPool(workers, fork=True) as pool:
        yield Painter(pool, scale, password, grey)
