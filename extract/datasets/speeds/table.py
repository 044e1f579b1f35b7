"""A table read as a speed table: which columns hold speeds, and what the others say."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from milepost.extract.datasets.header import Column, text_of
from milepost.extract.datasets.listing import Listing, Row
from milepost.extract.datasets.speeds.entries import Entry, Headings, Value
from milepost.extract.datasets.speeds.lines import entry_in, headings_in, states_a_speed
from milepost.extract.datasets.speeds.words import further_words, says_which_trains, train_class
from milepost.extract.document import Cell
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.mileposts import parse_milepost
from milepost.normalize.values import UNIT, is_blank, parse_speed

_PLACES = ("limits", "milepost", "station", "name")
_MAY_HOLD_SPEEDS = (None, "speed", "track", "siding", "direction", "switch")
_MOST_TRACKS = 6
_CLOSING_SPEED = re.compile(rf"\s(?=\d{{1,3}} ?{UNIT}$)", re.IGNORECASE)


class SpeedTable:
    def __init__(self, listing: Listing, vocabulary: Vocabulary) -> None:
        self._listing, self._vocabulary = listing, vocabulary
        self._panel = listing.rows[0].columns if listing.rows else listing.header.columns

    @cached_property
    def columns(self) -> list[Column]:
        """The columns of speeds: by their values, or by their headings where they hold few."""
        return [column for column in self._candidates if column not in self._overflow]

    @cached_property
    def _candidates(self) -> list[Column]:
        return [column for column in self._panel if self._holds_speeds(column)]

    @cached_property
    def _overflow(self) -> list[Column]:
        """Past the last heading, a few rows that have a cell too many."""
        last = max((column.index for column in self._candidates if column.tiers), default=len(self._panel))
        few = len(self._listing.body) / 2
        return [c for c in self._candidates if c.index > last and len(self._texts(c)) < few]

    @property
    def headings(self) -> Headings:
        """`Passenger Freight`, set close together over two columns, heads one each."""
        headings = tuple(column.tiers for column in self.columns)
        printed = {tiers for tiers in headings if tiers}
        if len(printed) == 1 and len(headings) > 1:
            ((*upper, lowest),) = printed
            if len(classes := headings_in(lowest, self._vocabulary)) == len(headings):
                return tuple((*upper, *name) for name in classes)
        return headings

    @property
    def label_heading(self) -> str:
        return next((column.heading for column in self._panel if column not in self.columns), "")

    @property
    def is_header_alone(self) -> bool:
        """The foot of a column may hold a table's header, and at most a label."""
        return bool(self.columns) and len(self._listing.rows) <= 1 and not self._filled

    def has_speeds(self, on_topic: bool) -> bool:
        """Away from a heading about speeds, its own headings must say so, or the units of its values."""
        headings = [column.heading for column in self._filled]
        said = any(self._vocabulary.says("topics.speeds", heading) for heading in headings)
        texts = [text for column in self._filled for text in self._texts(column)]
        said = said or (len(texts) > 1 and all(re.search(UNIT, text, re.IGNORECASE) for text in texts))
        said = said or any(states_a_speed(row.printed) for row in self._listing.body)
        by_class = len(headings) > 1 and all(self._vocabulary.which("classes", text) for text in headings)
        return bool(headings) and (on_topic or said or (by_class and self._listing.has(*_PLACES)))

    def understands(self, headings: Headings) -> bool:
        """Several columns of speeds must each say which trains or track they are for."""
        told_apart = len(set(headings)) == len(headings)
        return len(headings) == 1 or (
            told_apart and all(says_which_trains(h, self._vocabulary) for h in headings)
        )

    def names_classes(self, headings: Headings) -> bool:
        """Beside `Passenger` and `Freight`, a heading that is not known is some kind of equipment."""
        classes = [train_class(tiers, self._vocabulary) for tiers in headings]
        return (
            sorted(filter(None, classes)) == ["freight", "passenger"]
            and all(headings)
            and all(
                not further_words(" ".join(tiers), self._vocabulary)
                for tiers, named in zip(headings, classes, strict=True)
                if named
            )
        )

    def entries(self, headings: Headings) -> Iterator[Entry]:
        """A row that names only a track or a direction is at the place of the row above."""
        label = ""
        for row in (line for stacked in self._listing.rows for line in self._unstacked(stacked)):
            entry = self._entry(row, headings)
            if not entry.label and (entry.track or entry.aside):
                entry = replace(entry, label=label, printed=f"{label} {entry.printed}".strip())
            label = entry.label
            yield entry

    @cached_property
    def _filled(self) -> list[Column]:
        return [column for column in self.columns if any(map(_is_speed, self._texts(column)))]

    def _speed_cells(self, row: Row) -> list[Cell | None]:
        """None where a label or a sentence runs into the column."""
        cells = [row.cells[self._panel.index(column)] for column in self.columns]
        label = row.cells[0] if self._panel[0] not in self.columns else None
        return [cell if cell and cell is not label and not _is_wording(cell) else None for cell in cells]

    def _unstacked(self, row: Row) -> list[Row]:
        """A ruled box may hold several lines, each with its own speeds."""
        lines = {cell: cell.text.split("\n") for cell in row.own}
        speeds = [lines[cell] for cell in self._speed_cells(row) if cell in lines and cell]
        count = len(speeds[0]) if speeds else 0
        if (
            count < 2
            or not all(map(_is_speed, speeds[0]))
            or any(len(own) != count for own in lines.values())
        ):
            return [row]
        stacks = ({cell: replace(cell, text=own[at]) for cell, own in lines.items()} for at in range(count))
        return [
            replace(row, cells=tuple(cell and stack.get(cell, cell) for cell in row.cells))
            for stack in stacks
        ]

    def _entry(self, row: Row, headings: Headings) -> Entry:
        speeds, ruled = self._speed_cells(row), self._listing.table.ruled
        pairs = zip(speeds, headings, strict=False)
        values = tuple(
            Value(text_of(cell), tiers, cell.bold)
            for cell, tiers in pairs
            if cell and not is_blank(cell.text)
        )
        if any(row.cells[self._panel.index(column)] for column in self._overflow):
            values = tuple(Value(row.printed, tiers) for tiers in headings)
        if not values:
            run_together = entry_in(_CLOSING_SPEED.sub("\t", row.printed), tuple(row.own), headings)
            return run_together or Entry(row.printed, (), tuple(row.own), row.printed, boxed=ruled)
        others = {
            cell: column.key
            for column, cell in zip(row.columns, row.cells, strict=True)
            if cell and cell not in speeds and not is_blank(cell.text)
        }
        # `Track` over `1` and `2`; but `Tracks` over the only words of a row is its label.
        tracks = [cell for cell, key in others.items() if key == "track" and self._listing.has(*_PLACES)]
        label, aside = _label_and_aside(
            [(text_of(cell), key) for cell, key in others.items() if cell not in tracks]
        )
        notes = row.notes if re.fullmatch(r"[\d, &*]+", row.notes or "") else None
        return Entry(
            label,
            values,
            parts=tuple(dict.fromkeys((*row.own, *filter(None, speeds)))),
            printed=" ".join(
                text_of(cell) for cell in dict.fromkeys(row.cells) if cell and not is_blank(cell.text)
            ),
            aside=tuple(text for text in aside if text != row.text("notes") or not notes),
            track=text_of(tracks[0]) if tracks else None,
            notes=notes,
            boxed=ruled,
        )

    def _holds_speeds(self, column: Column) -> bool:
        if column.key not in _MAY_HOLD_SPEEDS:
            return False
        texts = self._texts(column)
        speeds = [text for text in texts if _is_speed(text)]
        named = column.key == "speed" or says_which_trains(column.tiers, self._vocabulary)
        if column is self._panel[0]:
            return named and len(speeds) > len(texts) / 2 and column.key == "speed"
        if not speeds:
            return named and all(self._vocabulary.equals("speeds.worded", text) for text in texts)
        if column.key == "track" and all(text.isdecimal() and int(text) <= _MOST_TRACKS for text in speeds):
            return False
        return named or len(speeds) >= 0.6 * len(texts)

    def _texts(self, column: Column) -> list[str]:
        """The lines of the column's values."""
        rows = [row for row in self._listing.body if len(row.columns) == len(self._panel) and not row.lone]
        cells = dict.fromkeys(row.cells[self._panel.index(column)] for row in rows)
        filled = (cell for cell in cells if cell and not is_blank(cell.text) and not _is_wording(cell))
        return [text for cell in filled for text in _lines(cell)]


def _lines(cell: Cell) -> list[str]:
    lines = cell.text.split("\n")
    return lines if all(map(_is_speed, lines)) else [text_of(cell)]


def _is_wording(cell: Cell) -> bool:
    """A legend, or a piece of one; `Restricted Speed` is a speed."""
    text = cell.text.lower()
    return len(text) > 14 and not any(map(str.isdigit, text)) and not text.endswith("speed")


def _is_speed(text: str) -> bool:
    return all(parse_speed(part) or is_blank(part) for part in text.split("/")) and not is_blank(text)


def _are_ends(words: list[tuple[str, str | None]]) -> bool:
    """`From MP` and `To MP`, or `From` and `To`; not a milepost beside a place's name."""
    return len({key for _, key in words if key in ("limits", "milepost")}) == 1


def _label_and_aside(words: list[tuple[str, str | None]]) -> tuple[str, list[str]]:
    """`From` and `To` columns make one label; a column of directions or of `PSO` stands aside."""
    places = [text for text, key in words if key in _PLACES or (key != "notes" and parse_milepost(text))]
    places = places or [text for text, key in words if key not in ("direction", "train_class", "notes")][:1]
    posts = [text for text in places if parse_milepost(text)]
    if len(posts) > 2:
        # Limits for each direction, side by side: which two belong together is not certain.
        return " / ".join(places), [text for text, _ in words if text not in places]
    named = [text for text, key in words if key in ("limits", "milepost")]
    ends = posts if len(posts) == 2 else named if len(named) == 2 and _are_ends(words) else []
    rest = sorted((text for text in places if text not in ends), key=lambda text: text not in posts)
    label = ", ".join(filter(None, (" to ".join(ends), *rest)))
    return label, [text for text, _ in words if text not in places]
