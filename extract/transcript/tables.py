"""Rows gathered into tables, over page breaks, repeated headers and pages whose columns are reversed."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import zip_longest

from milepost.extract.transcript.lines import Row
from milepost.extract.transcript.markup import BLANK
from milepost.normalize.text import fold

NOTE = re.compile(r"notes? ?\d+:", re.IGNORECASE)
_VALUE = re.compile(
    r"\W{0,2}(?:mp ?|(?-i:[A-Z]{1,3}[- ])(?=\d+\.\d))?\.?\d[\d.,/ -]{0,20}\w{0,4}\W{0,2}", re.IGNORECASE
)
_CONTINUED = re.compile(r"(?:continued|contd|cont)$")
_MOST_HEADER_ROWS = 4
_SHORTEST_FRAGMENT = 12


@lru_cache(maxsize=1 << 12)
def is_figure(text: str) -> bool:
    """A number, with at most a sign or a short word beside it: `*50`, `MP 9.7`, `0.57 N`."""
    return _VALUE.fullmatch(text) is not None


class Grid:
    """A table while its rows arrive."""

    def __init__(self, first: Row) -> None:
        self.header: list[Row] = []
        self.body: list[Row] = []
        self.repeated: list[Row] = []
        self._fields = 0
        """How many cells the last line had, empty ones too. It varies from page to page."""
        self._width = 0
        self._order: list[int] = []
        """For each of the table's columns, where the present page has it; empty if in its own place."""
        self._values: Counter[int] = Counter()
        """For each column, how many more of its cells are numbers than words."""
        self.add(first)

    def add(self, row: Row) -> None:
        self._fields = len(row.cells)
        row = _reordered(row, self._order)
        self._width = max(self._width, max(row.filled, default=0) + 1)
        if not self.body and len(self.header) < _MOST_HEADER_ROWS and self._heads(row):
            self.header.append(row)
            return
        if not self.body and self.header and _lacks_corner(self.header[-1], row):
            self.header[-1] = replace(self.header[-1], cells=(BLANK, *self.header[-1].cells))
        self.body.append(row)
        self._values.update({column: 1 if value else -1 for column, value in _kinds(row).items()})

    def _heads(self, row: Row) -> bool:
        """Titles, then the headings, then perhaps their second tier or a legend."""
        if any(_kinds(row).values()):
            return False
        if all(len(above.filled) == 1 for above in self.header):
            return True
        return row.text.endswith(".") if len(row.filled) == 1 else 0 not in row.filled

    def passes_over(self, row: Row) -> bool:
        """Sets the row aside if it repeats a header row, and notes the order that it has the columns in."""
        above = next((above for above in self.header if _repeats(row, above)), None) if self.body else None
        if above is None:
            return False
        self.repeated.append(row)
        self._fields = len(row.cells)
        if len(above.filled) > 1 and not above.text.endswith("."):
            self._order = _order(above, row)
        return True

    def turns_over(self, row: Row, following: Row) -> None:
        """Notes a page that has no header and whose first two rows fit only with their columns reversed."""
        if self._width < 3 or not row.gap:
            return
        mirror = (self._order or [*range(self._width)])[::-1]
        if all(self._misfits(r, self._order) and not self._misfits(r, mirror) for r in (row, following)):
            self._order = [] if mirror == sorted(mirror) else mirror

    def _misfits(self, row: Row, order: list[int]) -> bool:
        kinds = _kinds(_reordered(row, order))
        mixed = len(set(kinds.values())) == 2 and max(kinds) < self._width
        return not mixed or any(value != (self._values[column] > 0) for column, value in kinds.items())

    def goes_on_with(self, row: Row, following: Row | None) -> bool:
        """Whether the row is one of this table's, and not the start of another."""
        alike = len(row.cells) == self._fields
        if row.gap and len(row.cells) == 1 and not alike:
            return False
        if not self.body:
            titled = all(len(above.filled) == 1 for above in self.header)
            return not row.gap or alike or titled or _lacks_corner(self.header[-1], row)
        if NOTE.match(row.text) or (alike and not row.gap and len(row.filled) > 1):
            return True
        if len(row.filled) <= 1:
            return not (following and self._is_title(row, following))
        kinds = _kinds(_reordered(row, self._order))
        if numbers := [value for column, value in kinds.items() if self._values[column] > 0]:
            return any(numbers) and (not row.gap or max(kinds) < max(self._width, self._fields))
        return not row.gap or alike or max(row.filled) + 1 == self._width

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
        if grid.passes_over(row):
            continue
        if following:
            grid.turns_over(row, following)
        if grid.goes_on_with(row, following):
            grid.add(row)
        else:
            yield grid
            grid = Grid(row)
    yield grid


def _kinds(row: Row) -> dict[int, bool]:
    """For each cell that says anything, whether it is a number."""
    return {column: is_figure(text) for column, text in row.filled.items() if fold(text) not in ("", "n a")}


def _lacks_corner(header: Row, row: Row) -> bool:
    """The empty cell over the labels is lost, so each figure's heading stands one column to its left."""
    figures = [column for column, value in _kinds(row).items() if value]
    shifted = [column + 1 for column in header.filled]
    return len(shifted) > 1 and len(header.cells) + 1 == len(row.cells) and figures == shifted


def _repeats(row: Row, above: Row) -> bool:
    """The same words, whatever the borders or order of the cells; or a torn piece of them."""
    if row.key.startswith(above.key) and _CONTINUED.sub("", row.key) == above.key:
        return True
    if len(row.filled) == len(above.filled) > 1 and len(row.key) == len(above.key):
        return sorted(map(fold, row.filled.values())) == sorted(map(fold, above.filled.values()))
    # A torn piece begins in mid-word: `AND OPERATED SWITC`.
    torn, whole = max(row.filled.values(), key=len, default="").lower(), above.text.lower()
    if len(torn) < _SHORTEST_FRAGMENT or len(row.text) > len(torn) + 2:
        return False
    start = whole.find(torn, 1)
    return start > 0 and whole[start - 1].isalpha()


def _order(header: Row, repeat: Row) -> list[int]:
    """Where a repeated header has each column. Those without a heading take the places left, in turn."""
    places = {fold(text) or text: column for column, text in repeat.filled.items()}
    names = {column: fold(text) or text for column, text in header.filled.items()}
    if sorted(names.values()) != sorted(places):
        return []
    columns = range(max(*names, *places.values()) + 1)
    spare = (column for column in columns if column not in places.values())
    order = [places[names[column]] if column in names else next(spare) for column in columns]
    return [] if order == sorted(order) else order


def _reordered(row: Row, order: list[int]) -> Row:
    if not order or NOTE.match(row.text):
        return row
    cells = (*row.cells, *[BLANK] * len(order))
    return replace(row, cells=(*(cells[column] for column in order), *row.cells[len(order) :]))
