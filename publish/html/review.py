"""The review page: an edition's findings, charts and rows, each beside the page that it was read from."""

from collections.abc import Callable
from itertools import groupby
from typing import TYPE_CHECKING, Any, NamedTuple, get_args

from milepost.extract.document import Place, enclosing
from milepost.publish.html.page import render
from milepost.publish.html.pictures import picture_of
from milepost.publish.html.strips import strip_charts
from milepost.schemas.book import DATASETS, Edition
from milepost.schemas.columns import Column, Printed, columns_of
from milepost.schemas.findings import Severity
from milepost.schemas.text import TableCell

if TYPE_CHECKING:
    from PIL.Image import Image

MOST_PAGES = 400
"""Pictures of pages that one file holds, which keeps it near 20 MB."""

_SHOWN_APART = ("documents", "findings", "tables")


class Listing(NamedTuple):
    """A dataset as a table, without the columns that are blank throughout."""

    dataset: str
    columns: list[Column]
    rows: tuple[Any, ...]


def review_page(edition: Edition, page_image: "Callable[[int], Image] | None") -> str:
    """One HTML page that needs nothing else. `page_image(n)` draws page n at `PAGE_SCALE`."""
    listings = [_listing(name, edition.rows(name)) for name in DATASETS if name not in _SHOWN_APART]
    findings = sorted(edition.findings, key=lambda finding: get_args(Severity).index(finding.severity))
    cited = [*findings, *(row for listing in listings for row in listing.rows), *edition.tables]
    pages = list(dict.fromkeys(row.page for row in cited if row.page))
    return render(
        "review",
        book=edition,
        findings=findings,
        charts=list(strip_charts(edition)),
        listings=[listing for listing in listings if listing.rows],
        empty=[listing.dataset for listing in listings if not listing.rows],
        tables=[
            _printed_rows(list(cells)) for _, cells in groupby(edition.tables, lambda cell: cell.table_id)
        ],
        several=len({row.subdivision for row in cited} - {None}) > 1,
        pages=pages,
        pictures={n: picture_of(page_image(n)) for n in pages[:MOST_PAGES]} if page_image else {},
        around=_around,
    )


def _listing(dataset: str, rows: tuple[Any, ...]) -> Listing:
    source = {column.name for column in columns_of(Printed)}
    columns = {column.name: column for column in columns_of(DATASETS[dataset])}
    # A speed is found by its limits, which its base class declares.
    own = sorted(
        (name for name in columns if name not in source), key=lambda n: not n.startswith(("from_", "to_"))
    )
    names = [name for name in own if any(getattr(row, name) not in (None, "") for row in rows)]
    if len({row.subdivision for row in rows} - {None}) > 1:
        names.insert(0, "subdivision")
    if any(row.confidence < 1 for row in rows):
        names.append("confidence")
    return Listing(dataset, [columns[name] for name in names], rows)


def _printed_rows(cells: list[TableCell]) -> list[list[TableCell | None]]:
    """A table's cells by row, with None where a blank one was left out."""
    corners = {(cell.row, cell.column): cell for cell in cells}
    covered = {
        (cell.row + down, cell.column + across)
        for cell in cells
        for down in range(cell.row_span)
        for across in range(cell.column_span)
    }
    height, width = (max(axis) + 1 for axis in zip(*covered, strict=True))
    spots = ([(row, column) for column in range(width)] for row in range(height))
    return [[corners.get(spot) for spot in row if spot in corners or spot not in covered] for row in spots]


def _around(cells: list[TableCell | None]) -> Printed:
    """Where a table's row is printed."""
    filled = [cell for cell in cells if cell]
    single = [cell for cell in filled if cell.row_span == 1] or filled
    page, bbox, line = enclosing(Place(cell.page, cell.bbox, cell.line) for cell in single)
    return Printed(page=page, bbox=bbox, line=line)
