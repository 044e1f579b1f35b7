"""A table read as a speed table: which columns hold speeds, and what the others say."""

import re
from collections.abc import Iterator
from functools import cached_property

from milepost.extract.datasets.header import Column, text_of
from milepost.extract.datasets.listing import Listing, Row
from milepost.extract.datasets.speeds.entries import Entry, Headings, Value
from milepost.extract.datasets.speeds.words import says_which_trains
from milepost.extract.document import Cell
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.mileposts import parse_milepost
from milepost.normalize.values import UNIT, is_blank, parse_speed

_PLACES = ("limits", "milepost", "station", "name")
_MAY_HOLD_SPEEDS = (None, "speed", "track", "siding", "direction", "switch")
_MOST_TRACKS = 6


class SpeedTable:
    def __init__(self, listing: Listing, vocabulary: Vocabulary) -> None:
        self._listing, self._vocabulary = listing, vocabulary

    @cached_property
    def columns(self) -> list[Column]:
        """The columns of speeds: by their values, or by their headings where they hold few."""
        first_panel = self._listing.rows[0].columns if self._listing.rows else ()
        return [column for column in first_panel if self._holds_speeds(column)]

    @property
    def headings(self) -> Headings:
        return tuple(column.tiers for column in self.columns)

    @property
    def label_heading(self) -> str:
        others = [column for column in self._listing.header.columns if column not in self.columns]
        return others[0].heading if others and not self.is_header_alone else ""

    @property
    def lone_headings(self) -> Headings:
        columns = self._listing.header.columns
        return tuple(c.tiers for c in columns if c.key not in _PLACES and self._names_speeds(c))

    @property
    def is_header_alone(self) -> bool:
        """The foot of a column may hold a table's header, and at most a label."""
        return bool(self.lone_headings) and len(self._listing.rows) <= 1 and not self.has_speeds(True)

    def has_speeds(self, on_topic: bool) -> bool:
        """Away from a heading about speeds, the table's own headings must say so."""
        filled = [c for c in self.columns if any(_is_speed(text) for text in self._texts(c))]
        said = any(self._vocabulary.says("topics.speeds", column.heading) for column in filled)
        by_class = all(self._vocabulary.which("classes", c.heading) for c in filled) and self._listing.has(
            *_PLACES
        )
        return bool(filled) and (on_topic or said or (by_class and len(filled) > 1))

    def understands(self, headings: Headings) -> bool:
        """Several columns of speeds must each say which trains or track they are for."""
        known = [tiers for tiers in headings if says_which_trains(tiers, self._vocabulary)]
        return len(headings) == 1 or (len(known) >= len(headings) - 1 and bool(known) and all(headings))

    def entries(self, headings: Headings) -> Iterator[Entry]:
        remarks = set(self._listing.remarks)
        for row in self._listing.rows:
            cells = self._cells(row)
            values = [
                Value(text_of(cell), tiers, cell.bold)
                for cell, tiers in zip(cells, headings, strict=False)
                if cell and not is_blank(cell.text) and cell.column > row.columns[0].index - _leads(self, row)
            ]
            if row in remarks and not any(_is_speed(value.text) for value in values):
                values = []
            yield self._entry(row, tuple(values)) if values else _label(row, self._listing)

    def _cells(self, row: Row) -> list[Cell | None]:
        """The row's cells in the columns of speeds, whichever panel it is in."""
        first_panel = self._listing.rows[0].columns
        return [row.cells[first_panel.index(column)] for column in self.columns]

    def _entry(self, row: Row, values: tuple[Value, ...]) -> Entry:
        speeds = self._cells(row)
        others = {
            cell: column
            for column, cell in zip(row.columns, row.cells, strict=True)
            if cell and cell not in speeds and not is_blank(cell.text)
        }
        track = next((text_of(cell) for cell, column in others.items() if self._is_track(column)), None)
        words = [(text_of(cell), c.key) for cell, c in others.items() if not self._is_track(c)]
        label, aside = _label_and_aside(words, self._vocabulary)
        notes = row.notes if re.fullmatch(r"[\d, &*]+", row.notes or "") else None
        aside = [text for text in aside if text != notes]
        parts = (*row.own, *(cell for cell in speeds if cell and cell not in row.own))
        return Entry(
            label, values, parts, row.printed, tuple(aside), track, notes, boxed=self._listing.table.ruled
        )

    def _is_track(self, column: Column) -> bool:
        """`Track` over `1` and `2`; but `Tracks` over the only words of a row is its label."""
        others = [c for c in self._listing.header.columns if c not in self.columns and c.key != "track"]
        return column.key == "track" and any(c.key in _PLACES for c in others)

    def _holds_speeds(self, column: Column) -> bool:
        if column.key not in _MAY_HOLD_SPEEDS:
            return False
        texts = self._texts(column)
        speeds = [text for text in texts if _is_speed(text)]
        if not speeds:
            return self._names_speeds(column) and all(map(self._is_worded, texts)) and column.index > 0
        if column.key == "track" and all(text.isdecimal() and int(text) <= _MOST_TRACKS for text in speeds):
            return False
        named = self._names_speeds(column) and column.index > 0
        return named or (len(speeds) >= 0.6 * len(texts) and (column.index > 0 or column.key == "speed"))

    def _names_speeds(self, column: Column) -> bool:
        return column.key == "speed" or says_which_trains(column.tiers, self._vocabulary)

    def _is_worded(self, text: str) -> bool:
        return (
            self._vocabulary.equals("speeds.worded", text)
            or any(map(str.isdigit, text[:3]))
            and len(text) < 5
        )

    def _texts(self, column: Column) -> list[str]:
        """The column's values, without the labels and sentences that run into it."""
        rows = [row for row in self._listing.body if column in row.columns and not row.lone]
        cells = dict.fromkeys(row.cells[row.columns.index(column)] for row in rows)
        return [text_of(cell) for cell in cells if cell and not is_blank(cell.text) and not _is_legend(cell)]


def _is_legend(cell: Cell) -> bool:
    return (
        len(cell.text) > 14 and not any(map(str.isdigit, cell.text)) and "restricted" not in cell.text.lower()
    )


def _leads(table: SpeedTable, row: Row) -> int:
    """A cell that starts in the first column is a label, unless speeds are set there."""
    return int(bool(table.columns) and table.columns[0].index == 0)


def _is_speed(text: str) -> bool:
    return all(parse_speed(part) or is_blank(part) for part in text.split("/")) and not is_blank(text)


def _label(row: Row, listing: Listing) -> Entry:
    return Entry(row.printed, (), tuple(row.own), row.printed, boxed=listing.table.ruled)


def _label_and_aside(words: list[tuple[str, str | None]], vocabulary: Vocabulary) -> tuple[str, list[str]]:
    """`From` and `To` columns make one label; a column of directions or of `PSO` stands aside."""
    places = [text for text, key in words if key in _PLACES or parse_milepost(text)]
    places = places or [text for text, key in words if key not in ("direction", "train_class", "notes")][:1]
    aside = [text for text, _ in words if text not in places]
    posts = [text for text in places if parse_milepost(text) and not re.search(UNIT, text, re.IGNORECASE)]
    named = [text for text, key in words if key == "limits"]
    ends = posts if len(posts) == 2 else named if len(named) == 2 else []
    rest = [text for text in places if text not in ends]
    return ", ".join(
        [" to ".join(ends)] * bool(ends) + sorted(rest, key=lambda text: text not in posts)
    ), aside
