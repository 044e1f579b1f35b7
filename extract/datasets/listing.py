"""A table read by its headings: rows whose cells are asked for by what they hold."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from milepost.extract.datasets.header import NOTE, Column, Header, find_header, is_value, text_of
from milepost.extract.document import Cell, Source, Table, source_of
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.names import without_brackets
from milepost.normalize.text import fold, is_sentence
from milepost.normalize.values import is_blank, is_ditto

# The values that can be told apart when a row's cells have run together.
_SHAPES = {
    "milepost": r"\d+\.\d+",
    "track": r"(?:main|track)(?: \d)?|cs|siding|both",
    "electric_lock": r"yes|no",
    "itcs_id": r"n/a|[a-z]*\d\w+",
    "notes": r"\d{1,2}(?:, ?\d{1,2})*|",
}


@dataclass(frozen=True, eq=False)
class Row:
    """A row under the header. A merged cell stands in each row that it spans."""

    index: int
    columns: tuple[Column, ...]
    cells: tuple[Cell | None, ...]
    """One for each of `columns`; None where it is empty."""
    also: "Row | None" = None
    """Another printed row that belongs to this one."""

    def under(self, *keys: str) -> list[Cell]:
        """The cells of the first of these keys that the table has."""
        for key in keys:
            if places := [at for at, column in enumerate(self.columns) if column.key == key]:
                return list(dict.fromkeys(cell for at in places if (cell := self.cells[at])))
        return []

    def text(self, *keys: str) -> str | None:
        """What those cells say, on one line; None for nothing or a dash."""
        text = " ".join(map(text_of, self.under(*keys)))
        return None if is_blank(text) else text

    @cached_property
    def own(self) -> list[Cell]:
        """The filled cells that are printed in this row, not merged into it."""
        filled = [cell for cell in dict.fromkeys(self.cells) if cell and not is_blank(cell.text)]
        flat = [cell for cell in filled if cell.row_span == 1]
        return flat or [cell for cell in filled if cell.row == self.index]

    @cached_property
    def printed(self) -> str:
        return " ".join(" ".join(text_of(cell) for cell in self.own).split())

    @property
    def lone(self) -> bool:
        """One cell in a table of several columns: a title, a group's label or a remark."""
        return len(self.own) == 1 and sum(bool(column.tiers or column.key) for column in self.columns) != 1

    @property
    def notes(self) -> str | None:
        """The notes column, and any superscripts."""
        marks = [self.text("notes"), *(cell.raised for cell in self.own)]
        return ", ".join(dict.fromkeys(filter(None, marks))) or None

    def source(self, subdivision: str | None, label: str = "") -> Source:
        rows = sorted(filter(None, (self, self.also)), key=lambda row: row.index)
        text = " ".join([label, *(row.printed for row in rows)]).strip()
        source = source_of((cell for row in rows for cell in row.own), text, subdivision)
        source["confidence"] = min(cell.confidence for row in rows for cell in row.cells if cell)
        return source


@dataclass(frozen=True, eq=False)
class Listing:
    table: Table
    header: Header

    @classmethod
    def of(cls, table: Table, vocabulary: Vocabulary) -> "Listing":
        return cls(table, _header(table.cells, vocabulary))

    @cached_property
    def keys(self) -> frozenset[str]:
        return frozenset(column.key for column in self.header.columns if column.key)

    def has(self, *keys: str) -> bool:
        """Whether it has any of these columns."""
        return not self.keys.isdisjoint(keys)

    def heading(self, key: str) -> str:
        return next((column.heading for column in self.header.columns if column.key == key), "")

    def with_key(self, index: int, key: str) -> "Listing":
        """The same table, with this column taken as the only one that holds `key`."""
        columns = tuple(
            replace(column, key=key if column.index == index else None if column.key == key else column.key)
            for column in self.header.columns
        )
        return Listing(self.table, replace(self.header, columns=columns))

    @cached_property
    def rows(self) -> list[Row]:
        """The filled rows, without repeated headers. Lists set side by side follow one another."""
        return [row for columns in _panels(self.header.columns) for row in self._rows(columns)]

    @cached_property
    def remarks(self) -> list[Row]:
        """The rows that are notes or sentences. Everything under a `Notes` row is."""
        foot = next((row.index for row in self.rows if fold(row.printed) in ("note", "notes")), None)
        return [row for row in self.rows if (foot is not None and row.index >= foot) or _is_remark(row)]

    @cached_property
    def body(self) -> list[Row]:
        remarks = set(self.remarks)
        return [_parted(row) for row in self.rows if row not in remarks]

    def _rows(self, columns: tuple[Column, ...]) -> Iterator[Row]:
        grid, depth = self.table.grid, self.header.depth
        headers = {_words(Row(index, columns, grid[index]).printed) for index in range(depth)}
        above: list[Cell | None] = [None] * len(columns)
        for index in range(depth, len(grid)):
            cells = [grid[index][column.index] for column in columns]
            cells = [cell if cell and cell.text and cell.row >= depth else None for cell in cells]
            cells = [_dittoed(cell, last) for cell, last in zip(cells, above, strict=True)]
            above = [cell or last for cell, last in zip(cells, above, strict=True)]
            row = Row(index, columns, tuple(cells))
            repeats = _words(row.printed) in headers and not (row.lone and row.printed in self.header.titles)
            if row.own and not repeats:
                yield row


@lru_cache(maxsize=128)
def _header(cells: tuple[Cell, ...], vocabulary: Vocabulary) -> Header:
    """Each table is asked twice: before and after it is given its subdivision."""
    return find_header(Table(cells), vocabulary)


def _words(text: str) -> frozenset[str]:
    return frozenset(fold(text).split())


def _dittoed(cell: Cell | None, above: Cell | None) -> Cell | None:
    return replace(cell, text=above.text) if cell and above and is_ditto(cell.text) else cell


def _panels(columns: Sequence[Column]) -> list[tuple[Column, ...]]:
    """`MP | Name | MP | Name` is two lists."""
    headed = [column for column in columns if column.tiers]
    headings = [fold(column.heading) for column in headed]
    for width in range(2, len(headed) // 2 + 1):
        repeated = headings == headings[:width] * (len(headed) // width)
        if repeated and len(set(headings)) > 1:
            return [tuple(headed[start : start + width]) for start in range(0, len(headed), width)]
    return [tuple(columns)]


def _is_remark(row: Row) -> bool:
    """A note, or a sentence across the table. A transcript may have cut either into cells."""
    if NOTE.match(row.printed):
        return True
    if len(row.own) > 1 and any(is_value(text_of(cell)) and len(cell.text) < 16 for cell in row.own):
        return False
    words = without_brackets(row.printed).split()
    wordy = len(words) >= 6 and sum(map(str.islower, words)) >= 3
    return wordy and (is_sentence(row.printed) or (row.lone and row.printed.endswith(".")))


def _parted(row: Row) -> Row:
    """`240.0 Main Porter Lead Yes` in one cell, put back in its columns where only one way fits."""
    keyed = [column for column in row.columns if column.key]
    if not row.lone or len(keyed) < 3 or sum(column.key not in _SHAPES for column in keyed) != 1:
        return row
    pattern = "".join(rf"({_SHAPES.get(column.key or '', '.{1,80}?')})(?: |$)" for column in keyed)
    match = re.fullmatch(pattern, row.printed, re.IGNORECASE)
    if not match:
        return row
    cells = (replace(row.own[0], text=text) if text else None for text in match.groups())
    return Row(row.index, tuple(keyed), tuple(cells))
