"""Which rows were read from a printed line."""

from collections.abc import Iterable
from typing import Generic, TypeVar

from milepost.extract.account.lines import PrintedLine
from milepost.normalize.groups import grouped
from milepost.schemas.columns import Bbox, Printed
from milepost.schemas.railroad import Speed

Row = TypeVar("Row", bound=Printed)

_MOST_WRAPPED = 8
"""Lines of a transcript that one row may run over."""


class Holders(Generic[Row]):
    """Rows by their place. A row holds a line if it stands there, or starts just before and quotes it."""

    def __init__(self, rows: Iterable[Row]) -> None:
        self._rows = grouped(rows, lambda row: row.page or row.line or 0)

    def of(self, line: PrintedLine) -> list[Row]:
        page, bbox, number = line.place
        at = page or number or 0
        here = [row for row in self._rows.get(at, ()) if not (bbox and row.bbox) or _meet(bbox, row.bbox)]
        earlier = range(at - 1, at) if page else range(at - _MOST_WRAPPED, at + _MOST_WRAPPED)
        return here or [row for key in earlier for row in self._rows.get(key, ()) if _quotes(row, line)]


def _meet(one: Bbox, other: Bbox) -> bool:
    """Whether two boxes share most of the lesser's height. Lines of type may touch."""
    if one[3] < other[1] or other[3] < one[1]:
        return False
    height = min(one[3], other[3]) - max(one[1], other[1])
    width = min(one[2], other[2]) - max(one[0], other[0])
    return width > 0 and height > min(one[3] - one[1], other[3] - other[1]) / 2


def _quotes(row: Printed, line: PrintedLine) -> bool:
    """A row with the very same words elsewhere is another row."""
    text = " ".join(line.text.split())
    whole_row = (
        row.source_text.endswith(text) and (row.label or "\0") in text
        if isinstance(row, Speed)
        else text == row.source_text
    )
    return f" {text} " in f" {row.source_text} " and (line.prose or not whole_row)
