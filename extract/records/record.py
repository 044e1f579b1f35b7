"""A record, the run of records that it stands in, and the words that govern them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from milepost.extract.document import Cell, Line, Source, Table, enclosing, source_of
from milepost.extract.outline.section import Section
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.limits import Limits
from milepost.normalize.text import join_lines
from milepost.normalize.values import is_blank


@dataclass(frozen=True)
class Column:
    index: int
    tiers: tuple[str, ...]
    """Its headings, from the top."""
    key: str | None
    """What it holds: a key of the vocabulary's `columns`."""

    @property
    def heading(self) -> str:
        return " ".join(self.tiers)


def text_of(cell: Cell | None) -> str:
    """A cell's text on one line."""
    return _on_one_line(cell.text) if cell else ""


@lru_cache(maxsize=1 << 12)
def _on_one_line(text: str) -> str:
    return join_lines(text.split("\n"))


@dataclass(frozen=True, eq=False)
class Record:
    """A table's row, a list's line or a sentence's clause, as cells under columns.

    A merged cell stands in each row that it spans.
    """

    index: int
    columns: tuple[Column, ...]
    cells: tuple[Cell | None, ...]
    """One for each of `columns`; None where it is empty."""
    also: "Record | None" = None
    """Another printed row that belongs to this one."""
    words: str = ""
    """The printed text, where the cells were cut from it."""
    lines: tuple[Line, ...] = ()
    """The lines of text that hold nothing but this record."""

    @classmethod
    def cut(cls, words: str, fields: Iterable[tuple[str, str]], parts: Sequence[Line | Cell]) -> "Record":
        """A record from text, given the key and the words of each field."""
        place, confidence = enclosing(p.place for p in parts), min(p.confidence for p in parts)
        filled = [(key, text) for key, text in fields if text]
        columns = tuple(Column(at, (), key) for at, (key, _) in enumerate(filled))
        cells = (
            Cell(0, at, text, place=place, bold=parts[-1].bold, confidence=confidence)
            for at, (_, text) in enumerate(filled)
        )
        return cls(0, columns, tuple(cells), words=" ".join(words.split()))

    def fields(self, key: str) -> list[tuple[Column, Cell]]:
        """The filled cells under the columns of one key, each with its column."""
        return [(c, cell) for c, cell in zip(self.columns, self.cells, strict=True) if cell and c.key == key]

    def under(self, *keys: str) -> list[Cell]:
        """The cells of the first of these keys that the record has a column for."""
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
        flat = [cell for cell in filled if cell.row_span == 1 or self.words]
        return flat or [cell for cell in filled if cell.row == self.index]

    @cached_property
    def printed(self) -> str:
        return self.words or " ".join(" ".join(text_of(cell) for cell in self.own).split())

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
class Scope:
    """What governs a record from above."""

    section: Section
    titles: tuple[str, ...]
    """Of the section and those that hold it, nearest first."""
    vocabulary: Vocabulary
    labels: tuple[str, ...] = ()
    """Short lines, lead-ins and group rows under those titles, nearest first."""
    subdivision: str | None = None
    over_labels: str = ""
    """The last of the labels, if it is the heading of the column that holds the limits."""
    stretch: Limits | None = None
    """The part of it that a heading names: `ADA TO BLY`."""

    @cached_property
    def captions(self) -> tuple[str, ...]:
        return self.labels + self.titles

    @cached_property
    def topic_caption(self) -> str:
        """The nearest caption that names any topic."""
        return next((text for text in self.captions if self.vocabulary.which("topics", text)), "")

    @cached_property
    def topics(self) -> list[str]:
        return self.vocabulary.which("topics", self.topic_caption)

    def under(self, labels: Iterable[str]) -> "Scope":
        """With these labels nearer still, the last nearest."""
        nearer = tuple(labels)[::-1]
        return replace(self, labels=nearer + self.labels) if nearer else self


@dataclass(frozen=True, eq=False)
class Run:
    """Records that are recognised together: a table's rows, or what is cut from a line or a paragraph."""

    scope: Scope
    columns: tuple[Column, ...] = ()
    records: tuple[Record, ...] = ()
    remarks: tuple[Record, ...] = ()
    """Those of the records that are notes or sentences in a table."""
    table: Table | None = None
    titles: tuple[str, ...] = ()
    """The table's own, above its column headings."""
    lines: tuple[Line, ...] = ()
    text: str = ""
    dataset: str | None = None
    evidence: tuple[str, ...] = ()
    """Why it was taken for that dataset, or why for none."""

    @property
    def subdivision(self) -> str | None:
        return self.scope.subdivision

    @cached_property
    def body(self) -> list[Record]:
        remarks = {record.index for record in self.remarks}
        return [record for record in self.records if record.index not in remarks]

    @cached_property
    def keys(self) -> frozenset[str]:
        return frozenset(column.key for column in self.columns if column.key)

    def has(self, *keys: str) -> bool:
        """Whether it has any of these columns."""
        return not self.keys.isdisjoint(keys)

    def heading(self, key: str) -> str:
        return next((column.heading for column in self.columns if column.key == key), "")

    def values(self, column: Column) -> list[Cell]:
        """The filled cells of a column. One that runs into it from the left is not its own."""
        return self._values.get(column.index, [])

    @cached_property
    def _values(self) -> dict[int, list[Cell]]:
        values: dict[int, list[Cell]] = {}
        for cell in dict.fromkeys(cell for record in self.body for cell in record.cells):
            if cell and not is_blank(cell.text):
                values.setdefault(cell.column, []).append(cell)
        return values

    def keyed(self, keys: Mapping[int, str | None]) -> "Run":
        """The same run, with these columns taken to hold something else."""
        if all(column.key == keys.get(column.index, column.key) for column in self.columns):
            return self

        @lru_cache
        def changed(columns: tuple[Column, ...]) -> tuple[Column, ...]:
            return tuple(replace(column, key=keys.get(column.index, column.key)) for column in columns)

        records = tuple(replace(record, columns=changed(record.columns)) for record in self.records)
        return replace(self, columns=changed(self.columns), records=records)
