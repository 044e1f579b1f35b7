"""The review page: an edition's findings, charts and rows, each beside the page that it was read from."""

from collections import defaultdict
from itertools import groupby
from typing import Any, NamedTuple

from milepost.extract.document import Place, enclosing
from milepost.publish.html.mending import Taught, mending, urgency
from milepost.publish.html.page import render
from milepost.publish.html.pictures import PageImage, picture_of
from milepost.publish.html.strips import strip_charts
from milepost.publish.html.train_graphs import WIDTH, train_graphs
from milepost.schemas.book import DATASETS, Edition
from milepost.schemas.columns import Column, Printed, columns_of
from milepost.schemas.text import TableCell

MOST_PAGES = 400
"""Pictures of pages that one file holds, which keeps it near 20 MB."""

_SHOWN_APART = ("documents", "findings", "tables", "printed_lines", "corrections")
_LEADING = ("from_mp", "from_series", "to_mp", "to_series", "mph")


class Listing(NamedTuple):
    """A dataset as a table, without the columns that are blank throughout."""

    dataset: str
    columns: list[Column]
    rows: tuple[Any, ...]


class PrintedRow(NamedTuple):
    """A row of a table in `tables`, with None where a blank cell was left out."""

    number: int
    place: Place
    cells: list[TableCell | None]


def review_page(edition: Edition, page_image: PageImage | None, taught: Taught | None = None) -> str:
    """One HTML page that needs nothing else."""
    listings = [_listing(name, edition.rows(name)) for name in DATASETS if name not in _SHOWN_APART]
    findings = sorted(edition.findings, key=urgency)
    cited = [*findings, *(row for listing in listings for row in listing.rows), *edition.tables]
    every_page = range(1, (edition.identity.pages or 0) + 1)
    pages = list(dict.fromkeys([*(row.page for row in cited if row.page), *every_page]))
    return render(
        "review",
        ("mend.css", "drafts.js", "editor.js", "mend.js"),
        book=edition,
        findings=findings,
        mending=mending(edition, findings, taught or Taught()),
        charts=list(strip_charts(edition)),
        train_graphs=list(train_graphs(edition)),
        graph_width=WIDTH,
        listings=[listing for listing in listings if listing.rows],
        empty=[listing.dataset for listing in listings if not listing.rows],
        tables=[
            _printed_rows(list(cells)) for _, cells in groupby(edition.tables, lambda cell: cell.table_id)
        ],
        several=len({row.subdivision for row in cited} - {None}) > 1,
        pages=pages,
        pictures={
            n: picture_of(image) for n in pages[:MOST_PAGES] if page_image and (image := page_image(n))
        },
    )


def _listing(dataset: str, rows: tuple[Any, ...]) -> Listing:
    source = {column.name for column in columns_of(Printed)}
    columns = {column.name: column for column in columns_of(DATASETS[dataset])}
    own = [name for name in dict.fromkeys([*_LEADING, *columns]) if name in columns and name not in source]
    own = [name for name in own if name != "seq"]
    names = [name for name in own if any(getattr(row, name) not in (None, "") for row in rows)]
    if len({row.subdivision for row in rows} - {None}) > 1:
        names.insert(0, "subdivision")
    if any(row.confidence < 1 for row in rows):
        names.append("confidence")
    if any(row.correction for row in rows):
        names.append("correction")
    return Listing(dataset, [columns[name] for name in names], rows)


def _printed_rows(cells: list[TableCell]) -> list[PrintedRow]:
    """A merged cell stands in each row that it spans, so that a search may hide the others."""
    width = max(cell.column + cell.column_span for cell in cells)
    spanning = defaultdict(list)
    for cell in cells:
        for number in range(cell.row, cell.row + cell.row_span):
            spanning[number].append(cell)
    rows = []
    for number, filled in sorted(spanning.items()):
        starts = {cell.column: cell for cell in filled}
        inside = {cell.column + across for cell in filled for across in range(1, cell.column_span)}
        own = [cell for cell in filled if cell.row_span == 1] or filled
        place = enclosing(Place(cell.page, cell.bbox, cell.line) for cell in own)
        rows.append(PrintedRow(number, place, [starts.get(n) for n in range(width) if n not in inside]))
    return rows
