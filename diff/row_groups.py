"""The rows of a table that take their meaning from a row above them."""

from collections import Counter
from collections.abc import Iterator, Sequence

from milepost.diff.passages import Passage
from milepost.diff.redline import wording
from milepost.normalize.groups import grouped


def governing(row: Passage) -> Passage | None:
    """The group row above a row. A row without a label goes on from the last that has one.

    A label alone, such as a siding between two stations, is placed by the row before it.
    """
    if _is_group(row):
        return row.above
    return next(
        (other for other in _above(row) if _is_group(other) or (_label(other) and not _label(row))), None
    )


def naming_rows(passages: Sequence[Passage]) -> dict[Passage, Passage]:
    """For each row whose label is not enough to find it by, the row above that is.

    That is a group row that ends in a colon.
    For a label that the table repeats, it is the last label that the table prints once.
    """
    naming: dict[Passage, Passage] = {}
    for rows in grouped((p for p in passages if p.header), lambda row: row.header).values():
        counts = Counter(map(_label, rows))
        group: Passage | None = None
        single: Passage | None = None
        for row in rows:
            repeated = bool(_label(row)) and counts[_label(row)] > 1
            if _is_group(row):
                group = row if row.text.endswith(":") and not repeated else None
            elif name := group or (single if repeated else None):
                naming[row] = name
            if _label(row) and not repeated:
                single = row
    return naming


def _above(row: Passage) -> Iterator[Passage]:
    while row.above:
        row = row.above
        yield row


def _label(row: Passage) -> str:
    return wording(row.cells[0].text) if row.cells and not row.cells[0].column else ""


def _is_group(row: Passage) -> bool:
    """It prints a label alone, in a table of several columns."""
    alone = len(row.cells) - len(row.carried) == 1
    return alone and bool(_label(row)) and any(len(top.cells) > 1 for top in row.headings)
