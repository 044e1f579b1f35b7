"""Rows gathered into tables, over page breaks and repeated or reversed headers."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from milepost.extract.transcript.lines import Row
from milepost.extract.transcript.markup import Styled
from milepost.normalize.text import fold

_VALUE = re.compile(r"\W{0,2}(?:mp ?)?\.?\d[\d.,/ -]*\w{0,4}\W{0,2}", re.IGNORECASE)
_CONTINUED = re.compile(r"(?:continued|contd|cont)$")
_MOST_HEADER_ROWS = 4
_SHORTEST_FRAGMENT = 12


class Grid:
    """A table while its rows arrive."""

    def __init__(self, first: Row) -> None:
        self.header: list[Row] = []
        self.body: list[Row] = []
        self.repeated: list[Row] = []
        self._order: list[int] | None = None
        """For each of the table's columns, where the present page has it."""
        self._fields = len(first.cells)
        self._width = 0
        self._values: Counter[int] = Counter()
        """For each column, how many more of its cells are numbers than words."""
        self.add(first)

    def add(self, row: Row) -> None:
        self._fields = len(row.cells)
        row = self._reordered(row)
        self._width = max(self._width, max(row.filled, default=0) + 1)
        if not self.body and len(self.header) < _MOST_HEADER_ROWS and self._heads(row):
            self.header.append(row)
        else:
            self.body.append(row)
            self._values.update({column: 1 if is_value else -1 for column, is_value in _kinds(row).items()})

    def _heads(self, row: Row) -> bool:
        """Titles, then the headings, then perhaps their second tier or a legend."""
        if any(_kinds(row).values()):
            return False
        if all(len(above.filled) == 1 for above in self.header):
            return True
        return row.text.endswith(".") if len(row.filled) == 1 else 0 not in row.filled

    def pass_over(self, row: Row) -> bool:
        """Sets the row aside if it repeats a header row, in any order of columns, or a torn piece of one."""
        if not self.body or not (above := next((a for a in self.header if _repeats(row, a)), None)):
            return False
        self.repeated.append(row)
        self._fields = len(row.cells)
        if len(above.filled) > 1 and not above.text.endswith("."):
            columns = {fold(text) or text: column for column, text in row.filled.items()}
            order = {column: columns.get(fold(text) or text) for column, text in above.filled.items()}
            moved = (
                None not in order.values()
                and len(columns) == len(order)
                and list(order) != list(order.values())
            )
            self._order = _whole_order(order, len(row.cells)) if moved else None
        return True

    def _reordered(self, row: Row) -> Row:
        if self._order is None:
            return row
        cells = (*row.cells, *[Styled("")] * len(self._order))
        return replace(row, cells=(*(cells[c] for c in self._order), *row.cells[len(self._order) :]))

    def goes_on_with(self, row: Row, following: Row | None) -> bool:
        """Whether the row is one of this table's, and not the start of another."""
        if not self.body:
            return (
                not row.gap or len(row.cells) == self._fields or all(len(a.filled) == 1 for a in self.header)
            )
        if len(row.filled) == 1:
            return not (following and self._is_title(row, following))
        if not row.gap and len(row.cells) == self._fields:
            return True
        kinds = _kinds(self._reordered(row))
        if clashes := [not kinds[column] for column in kinds if self._values[column] > 0]:
            return not all(clashes) and max(kinds) < max(self._width, self._fields)
        return not row.gap or len(row.cells) == self._fields or max(row.filled) + 1 == self._width

    def _is_title(self, row: Row, following: Row) -> bool:
        """A lone cell titles the header after it if it stands nearer to that than to this table."""
        if len(following.filled) == 1 or row.text.endswith("."):
            return False
        titled = bool(self.header) and len(self.header[0].filled) == 1
        nearer = row.gap > following.gap or (row.gap == following.gap and titled)
        again = any(_repeats(following, above) for above in self.header)
        return nearer and (again or not self.goes_on_with(replace(following, gap=row.gap), None))


def gather(rows: Sequence[Row]) -> Iterator[Grid]:
    """The tables in a run of rows that no text interrupts."""
    grid = Grid(rows[0])
    for row, following in zip_longest(rows[1:], rows[2:]):
        if grid.pass_over(row):
            continue
        if grid.goes_on_with(row, following):
            grid.add(row)
        else:
            yield grid
            grid = Grid(row)
    yield grid


def _kinds(row: Row) -> dict[int, bool]:
    """For each cell that says anything, whether it is a number."""
    return {
        c: bool(_VALUE.fullmatch(text)) for c, text in row.filled.items() if fold(text) not in ("", "n a")
    }


def _repeats(row: Row, above: Row) -> bool:
    if _CONTINUED.sub("", row.key) == above.key:
        return True
    if len(row.filled) == len(above.filled) > 1 and len(row.key) == len(above.key):
        return sorted(map(fold, row.filled.values())) == sorted(map(fold, above.filled.values()))
    # A torn title begins in mid-word and off its column, so `LINE` does not repeat `DETROIT LINE`.
    torn = max(row.filled.values(), key=len, default="").casefold()
    whole = above.text.casefold()
    start = whole.find(torn, 1)
    rest = len(row.text) - len(torn)
    return len(torn) >= _SHORTEST_FRAGMENT and rest <= 2 and start > 0 and whole[start - 1].isalpha()


def _whole_order(named: dict[int, int | None], fields: int) -> list[int]:
    """Columns without a heading take the places that are left, in turn."""
    spare = (column for column in range(fields + max(named) + 1) if column not in named.values())
    columns = range(max(fields, max(named) + 1))
    return [place if (place := named.get(column)) is not None else next(spare) for column in columns]
