"""The `tables` dataset, and findings for the tables and columns that are not understood."""

import re
from collections.abc import Iterable, Iterator, Mapping

from milepost.extract.datasets.header import text_of
from milepost.extract.datasets.kinds import mileposts_in
from milepost.extract.datasets.ledger import Ledger
from milepost.extract.datasets.listing import Listing
from milepost.extract.datasets.setting import SetTable
from milepost.extract.document import Source, Table, source_of
from milepost.extract.outline.section import Section
from milepost.normalize.mileposts import find_mileposts
from milepost.schemas.text import TableCell

_SPEED_LIKE = re.compile(r"[1-9]?[059]|1[0-5][05]")
_TEACH = "Teach the words with --vocabulary."


def read_cells(sections: Iterable[Section], taken: Mapping[Table, str]) -> Iterator[TableCell]:
    tables = ((s, block) for s in sections for block in s.blocks if isinstance(block, Table))
    for table_id, (section, table) in enumerate(tables, 1):
        dataset = taken.get(table)
        for cell in table.cells:
            yield TableCell(
                table_id=table_id,
                row=cell.row,
                column=cell.column,
                row_span=cell.row_span,
                column_span=cell.column_span,
                text=cell.text,
                dataset=dataset,
                section=section.number or section.title,
                subdivision=table.subdivision,
                page=cell.place.page,
                bbox=cell.place.bbox,
                line=cell.place.line,
                source_text=" ".join(filter(None, (cell.struck, cell.text, cell.raised))),
                confidence=cell.confidence,
            )


def report_unknown_table(part: SetTable, ledger: Ledger) -> None:
    """A table that no dataset took is reported if it lists mileposts under headings that are not known."""
    listing = part.listing
    posts = [c for c in listing.header.columns if c.key != "ignored" and mileposts_in(listing, c)]
    limits = [row for row in listing.rows if any(m.labelled for m in find_mileposts(row.printed))]
    in_order = [c for c in posts if _is_run_of_posts(mileposts_in(listing, c))]
    strange = any(column.key != "milepost" for column in in_order) and not limits
    unnamed = bool(posts) and any(column.tiers and not column.key for column in listing.header.columns)
    # Stretches beside figures that go in fives are speeds, whatever they are called.
    stretches = [row for row in limits if len(list(find_mileposts(row.printed))) > 1]
    like_speeds = [row for row in stretches if _SPEED_LIKE.fullmatch(row.own[-1].text)]
    if (
        strange
        or len(like_speeds) > 1
        or (unnamed and (part.setting.topics or len(listing.header.columns) > 2))
    ):
        report_headings(part, ledger)


def report_headings(part: SetTable, ledger: Ledger) -> None:
    headings, source = _headings(part.listing)
    where = f"page {source['page']}" if source["page"] else f"line {source['line']}"
    message = f"The table on {where} looks like timetable data, but was not understood: {headings}. {_TEACH}"
    ledger.report("unknown-table", message, None, source, headings)


def report_unknown_columns(listing: Listing, dataset: str, ledger: Ledger) -> None:
    for column in listing.header.columns:
        filled = len(
            {row.cells[row.columns.index(column)] for row in listing.body if column in row.columns} - {None}
        )
        known = any(f.code == "unknown-column" and f.subject == column.heading for f in ledger.findings)
        if column.tiers and not column.key and filled > 1 and not known:
            message = f'The column "{column.heading}" is in no dataset but `tables`. {_TEACH}'
            ledger.report("unknown-column", message, dataset, _headings(listing)[1], column.heading)


def _is_run_of_posts(values: list[float]) -> bool:
    """Rule numbers run in order too, but close together."""
    in_order = values in (sorted(values), sorted(values, reverse=True))
    return in_order and len(set(values)) >= 3 and abs(values[-1] - values[0]) >= 0.3 * len(values)


def _headings(listing: Listing) -> tuple[str, Source]:
    cells = [cell for cell in listing.table.cells if cell.text and cell.row < max(listing.header.depth, 1)]
    cells = cells or list(listing.table.cells[:1])
    headings = " | ".join(map(text_of, cells))
    return headings, source_of(listing.table.cells, headings, listing.table.subdivision)
