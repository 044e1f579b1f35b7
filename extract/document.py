"""The document model: what every reader gives, and all that the dataset extractors see."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypedDict

from milepost.normalize.text import join_lines
from milepost.schemas.columns import Bbox
from milepost.schemas.findings import Finding


class Place(NamedTuple):
    """A box on a PDF's page as displayed, or a line of a transcript."""

    page: int | None = None
    bbox: Bbox | None = None
    line: int | None = None


NOWHERE = Place()


@dataclass(frozen=True, eq=False, slots=True)
class Line:
    """One printed line of a heading or paragraph. In a transcript that is often a whole paragraph."""

    text: str
    place: Place = NOWHERE
    bold: bool | None = None
    """True if all of it is bold; None where the source cannot show it."""
    lead: str = ""
    """The bold words that open a line which goes on in plain type."""
    confidence: float = 1.0
    in_figure: bool = False
    """It labels a part of a chart or drawing."""


@dataclass(frozen=True, eq=False, slots=True)
class Cell:
    """A cell, at the row and column of its top left corner. Empty cells may be left out."""

    row: int
    column: int
    text: str
    """Its printed lines, joined by newlines, without superscripts and struck-out words. A leader is a tab."""
    row_span: int = 1
    column_span: int = 1
    place: Place = NOWHERE
    bold: bool | None = None
    raised: str = ""
    """Its superscripts: the note mark of `60¹`."""
    struck: str = ""
    confidence: float = 1.0


@dataclass(frozen=True, eq=False)
class Text:
    """Lines that are read as one."""

    lines: tuple[Line, ...]
    size: float | None = None
    """Type size in points; None in a transcript."""
    subdivision: str | None = None

    @cached_property
    def text(self) -> str:
        return join_lines(line.text for line in self.lines)

    @property
    def place(self) -> Place:
        return enclosing(line.place for line in self.lines)


class Heading(Text):
    """Lines set apart from the body by their type: larger or wholly bold; in a transcript, capitals."""


class Paragraph(Text):
    """Running text, or one item of a list."""


@dataclass(frozen=True, eq=False)
class Table:
    """A table, whole even if it runs over pages. A header that repeats stands once, at the top."""

    cells: tuple[Cell, ...]
    ruled: bool = False
    """Drawn lines bound its cells, so its spans are certain. Otherwise a blank may be a merged cell."""
    subdivision: str | None = None

    @cached_property
    def grid(self) -> tuple[tuple[Cell | None, ...], ...]:
        """The cell that covers each row and column; a merged cell stands in all that it spans."""
        height = max((cell.row + cell.row_span for cell in self.cells), default=0)
        width = max((cell.column + cell.column_span for cell in self.cells), default=0)
        grid: list[list[Cell | None]] = [[None] * width for _ in range(height)]
        for cell in self.cells:
            for row in grid[cell.row : cell.row + cell.row_span]:
                row[cell.column : cell.column + cell.column_span] = [cell] * cell.column_span
        return tuple(map(tuple, grid))

    @property
    def place(self) -> Place:
        return enclosing(cell.place for cell in self.cells)


Block = Heading | Paragraph | Table


@dataclass(frozen=True)
class Document:
    """A book's blocks in reading order."""

    blocks: tuple[Block, ...]
    furniture: tuple[Line, ...] = ()
    """Visible text that is not content: running heads, page numbers, repeated headers, stray marks."""
    findings: tuple[Finding, ...] = ()
    source_name: str = ""
    source_sha256: str = ""
    pages: int | None = None


def enclosing(places: Iterable[Place]) -> Place:
    """The first of the places, grown to hold the others on its page."""
    first, *others = [*places] or [NOWHERE]
    if not others:
        return first
    boxes = [place.bbox for place in (first, *others) if place.bbox and place.page == first.page]
    if not boxes:
        return first
    left, top, right, bottom = zip(*boxes, strict=True)
    return Place(first.page, (min(left), min(top), max(right), max(bottom)))


class Source(TypedDict):
    """The columns that say where a row was read: `Station(name=..., **source)`."""

    subdivision: str | None
    page: int | None
    bbox: Bbox | None
    line: int | None
    source_text: str
    confidence: float


def source_of(parts: Iterable[Line | Cell], text: str, subdivision: str | None) -> Source:
    """The source columns of a row that was read from these lines or cells."""
    parts = list(parts)
    page, bbox, line = enclosing(part.place for part in parts)
    confidence = min((part.confidence for part in parts), default=1.0)
    return Source(
        subdivision=subdivision, page=page, bbox=bbox, line=line, source_text=text, confidence=confidence
    )
