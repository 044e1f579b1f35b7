"""A table while it is still being worked on, before it is joined to its continuation."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from milepost.extract.document import Cell, Line, Table
from milepost.extract.geometry import Box, Page
from milepost.extract.layout.lines import TextLine, box_around, is_plain, place_of, spell
from milepost.extract.layout.wording import is_value


@dataclass(eq=False, slots=True)
class Slot:
    """A cell that still knows its printed lines."""

    row: int
    column: int
    row_span: int = 1
    column_span: int = 1
    lines: list[TextLine] = field(default_factory=list)
    box: Box | None = None
    """Its rulings, where it has them."""

    @property
    def rows(self) -> range:
        return range(self.row, self.row + self.row_span)

    @property
    def columns(self) -> range:
        return range(self.column, self.column + self.column_span)

    @property
    def text(self) -> str:
        if is_stacked_word(self.lines):
            return _unstack(self.lines)
        texts = (line.text if all(map(is_plain, line.words)) else _plain_text(line) for line in self.lines)
        return "\n".join(filter(None, texts))

    @property
    def bold(self) -> bool | None:
        weights = {word.bold for line in self.lines for word in line.words if is_plain(word)}
        if len(weights) > 1:
            weights = {line.bold for line in self.lines}
        return None if None in weights else weights == {True}

    def to_cell(self, row: int, column: int, row_span: int, column_span: int) -> Cell:
        sheet = self.lines[0].sheet
        words = [word for line in self.lines for word in line.words]
        place = place_of(self.box or box_around(_last_column(self.lines)), sheet)
        raised = " ".join(word.text for word in words if not word.struck and not is_plain(word))
        struck = " ".join(word.text for word in words if word.struck)
        confidence = min(word.confidence for word in words)
        return Cell(
            row, column, self.text, row_span, column_span, place, self.bold, raised, struck, confidence
        )


@dataclass(eq=False)
class RoughTable:
    """The part of a table that was read in one go."""

    slots: list[Slot]
    edges: Sequence[float]
    """The x of each column's left side, then of the last one's right side."""
    box: Box
    sheet: Page
    ruled: bool = False
    open_top: bool = False
    open_bottom: bool = False

    @property
    def height(self) -> int:
        return max(slot.row + slot.row_span for slot in self.slots)

    def rows(self) -> list[list[Slot]]:
        """The filled slots that start in each row, left to right."""
        rows: list[list[Slot]] = [[] for _ in range(self.height)]
        for slot in sorted(self.slots, key=lambda slot: slot.column):
            if slot.lines:
                rows[slot.row].append(slot)
        return rows

    def width_of(self, slot: Slot) -> float:
        return self.edges[slot.column + slot.column_span] - self.edges[slot.column]

    def put_above(self, lines: list[TextLine], box: Box | None = None) -> None:
        """Makes these lines a first row, across all columns."""
        for slot in self.slots:
            slot.row += 1
        self.slots.insert(0, Slot(0, 0, 1, len(self.edges) - 1, lines, box))

    def to_table(self) -> Table:
        """The filled cells, without the rows and columns in which none starts."""
        slots = [slot for row in self.rows() for slot in row]
        ys = _renumber({slot.row for slot in slots}, self.height)
        xs = _renumber({slot.column for slot in slots}, len(self.edges) - 1)
        cells = []
        for slot in slots:
            row, column = ys[slot.row], xs[slot.column]
            spans = ys[slot.row + slot.row_span] - row, xs[slot.column + slot.column_span] - column
            cells.append(slot.to_cell(row, column, *spans))
        return Table(tuple(cells), self.ruled)


def lines_of(slots: Sequence[Slot]) -> list[Line]:
    return [line.to_line() for slot in slots for line in slot.lines]


def is_header(row: Sequence[Slot]) -> bool:
    """Bold words across several columns."""
    return len(row) > 1 and all(slot.bold and not is_value(slot.text) for slot in row)


def is_stacked_word(lines: Sequence[TextLine]) -> bool:
    """Letters set one below another, as a narrow column is headed."""
    if len(lines) < 3 or any(len(line.text) > 1 for line in lines):
        return False
    return len({line.text for line in lines if line.text.isalpha()}) >= 3


def _last_column(lines: Sequence[TextLine]) -> Sequence[TextLine]:
    """A cell's lines on its first page. If it runs on in a second column, its values stand there."""
    own = [line for line in lines if line.sheet is lines[0].sheet]
    jumps = (
        at for at in range(1, len(own)) if own[at].x0 > own[at - 1].x1 and own[at].bottom < own[at - 1].top
    )
    return own[max(jumps, default=0) :]


def _unstack(lines: Sequence[TextLine]) -> str:
    pitch = min(below.top - above.top for above, below in pairwise(lines))
    text = lines[0].text
    for above, below in pairwise(lines):
        parted = below.top - above.top > 1.5 * pitch or not (above.text + below.text).isalpha()
        text += " " * parted + below.text
    return text


def _plain_text(line: TextLine) -> str:
    return spell(filter(is_plain, line.words))


def _renumber(kept: set[int], count: int) -> list[int]:
    """For each index up to `count`, how many of those before it are kept."""
    numbers = [0]
    for index in range(count):
        numbers.append(numbers[-1] + (index in kept))
    return numbers
