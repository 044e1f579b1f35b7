"""The document as the account sees it: table rows, lines and sentences, with the words above each."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from milepost.extract.account import patterns
from milepost.extract.document import Cell, Line, Place, Table, Text, enclosing
from milepost.extract.outline.section import Section

_SENTENCE_END = re.compile(
    r"(?<=[a-z\dH)]\.)(?<!\bNo\.)(?<!\bNos\.)(?<!\b[A-Z][a-z]\.)(?<!Jct\.|Ave\.) (?=[A-Z]"
    r"|\(\w\w?\) [A-Z]|\d\d? (?i:mph) [a-z])"
)
_LONGEST_LABEL = 120
_LONGEST_LINE = 2000
_MOST_LABELS = 3


class Piece(NamedTuple):
    """A cell, or a part of a line between leaders."""

    text: str
    column: int = 0
    heading: str = ""
    """All the words over its column."""


@dataclass(frozen=True, eq=False)
class PrintedLine:
    parts: Sequence[Line | Cell]
    pieces: Sequence[Piece]
    above: tuple[str, ...]
    """Labels and headings, nearest first."""
    section: Section
    subdivision: str | None
    table: Table | None = None
    prose: bool = False

    @cached_property
    def text(self) -> str:
        return " ".join(piece.text for piece in self.pieces)

    @cached_property
    def place(self) -> Place:
        return enclosing(part.place for part in self.parts)

    @cached_property
    def is_cut_off(self) -> bool:
        """Bare figures under a heading for trains, or in a table without a word, have lost their labels."""
        if not patterns.FIGURES.fullmatch(self.text) or any(getattr(p, "in_figure", 0) for p in self.parts):
            return False
        if self.table and len(self.pieces) > 1:
            return all(patterns.FIGURES.fullmatch(cell.text) for cell in self.table.cells)
        return any(map(patterns.SPEED_HEADING.fullmatch, self.above[:1]))

    @cached_property
    def under_speeds(self) -> bool:
        return any(map(patterns.SPEED.search, self.above))


def printed_lines(sections: Iterable[Section], furniture: Iterable[Line]) -> Iterator[PrintedLine]:
    """Those that hold a digit. A row that was taken for a running head is among them."""
    for section in sections:
        titles, labels = section.titles, list[str]()
        heading = [Text(section.heading, subdivision=section.subdivision)] if section.heading else []
        for block in (*heading, *section.blocks):
            if isinstance(block, Table):
                yield from _rows(block, section, labels[::-1], titles)
                labels = []
                continue
            above = (*labels[::-1], *titles)
            if patterns.MAY_MATTER.search(block.text):
                yield from _text_lines(block, section, above)
            if _is_label(block.text) and block not in heading:
                labels = [*labels[1 - _MOST_LABELS :], block.text]
    margin = Section("furniture", ())
    for line in furniture:
        if patterns.STRETCH.search(line.text):
            yield PrintedLine([line], _pieces(line.text), (), margin, None)


def _is_label(text: str) -> bool:
    if text.endswith(":") or (len(text) < 3 * _LONGEST_LABEL and "following" in text):
        return True
    brief = len(text) < _LONGEST_LABEL and not patterns.VERB.search(text)
    return brief and not (patterns.ENDS_IN_FIGURES.search(text) or patterns.WITH_UNIT.search(text))


def _text_lines(block: Text, section: Section, above: tuple[str, ...]) -> Iterator[PrintedLine]:
    first, *others = (line.text for line in block.lines)
    wrapped = others and (others[0][:1].islower() or not patterns.ENDS_ITEM.search(first))
    if (
        patterns.VERB.search(block.text) or (wrapped and block.text.endswith("."))
    ) and "\t" not in block.text:
        for sentence in _SENTENCE_END.split(block.text):
            pieces = [Piece(sentence[:_LONGEST_LINE])]
            yield PrintedLine(block.lines, pieces, above, section, block.subdivision, prose=True)
        return
    for at, line in enumerate(block.lines):
        before = [other.text for other in block.lines[max(0, at - 1) : at] if _is_label(other.text)]
        yield PrintedLine([line], _pieces(line.text), (*before, *above), section, block.subdivision)


def _pieces(text: str) -> list[Piece]:
    texts = patterns.LEADERS.split(text[:_LONGEST_LINE])
    return [Piece(text.strip(), column) for column, text in enumerate(texts) if text.strip()]


def _rows(
    table: Table, section: Section, labels: list[str], titles: tuple[str, ...]
) -> Iterator[PrintedLine]:
    """A row of words heads the columns under it; one that stands at the left alone labels the rows."""
    headings: dict[int, str] = {}
    group: list[str] = []
    tracks: list[str] = []
    last: list[str] = []
    excepted: list[str] = []
    """The track of a blanket speed, over the first of its exceptions."""
    started = False
    filled = sorted((cell for cell in table.cells if cell.text), key=lambda cell: (cell.row, cell.column))
    for _, row in groupby(filled, key=lambda cell: cell.row):
        cells = list(row)
        texts = [" ".join(cell.text[:_LONGEST_LINE].split()) for cell in cells]
        pieces = [Piece(t, c.column, headings.get(c.column, "")) for c, t in zip(cells, texts, strict=True)]
        if any(map(patterns.DIGIT.search, texts)):
            prose = any(len(text) > _LONGEST_LABEL / 2 and patterns.VERB.search(text) for text in texts)
            above = (*excepted, *group, *labels, *titles)
            yield PrintedLine(cells, pieces, above, section, table.subdivision, table, prose)
        centred = len(headings) == 3 and patterns.DIRECTION.fullmatch(texts[0])
        if len(cells) == 1 and (centred or not cells[0].column) and _is_label(texts[0]):
            group, labels = (texts, labels) if started or centred else ([], [*texts, *labels])
            excepted = tracks if texts[0].lower().startswith("except") else []
        elif _heads_columns(texts, started):
            headings, group, started = {} if started else headings, [] if started else group, False
            for cell, text in zip(cells, texts, strict=True):
                for column in range(cell.column, cell.column + cell.column_span):
                    headings[column] = f"{headings.get(column, '')} {text}".strip()
        else:
            started, excepted = True, []
            named = [match[0] for match in patterns.TRACK.finditer(" ".join(texts))]
            # Under a blanket speed for each track, the exceptions are for both.
            tracks, last = [] if last and last != named else named, named


def _heads_columns(texts: list[str], started: bool) -> bool:
    """Among the rows of values, only words for trains or tracks start new headings."""
    if started:
        return len(texts) > 1 and all(map(patterns.SPEED_HEADING.fullmatch, texts[1:]))
    return not any(patterns.VALUE.search(text) for text in texts)
