"""A PDF that was set as by a typewriter, read as the typed text that it shows."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from milepost.extract.document import Block, Document, Line, Place, Table
from milepost.extract.geometry import Box, Page, Word
from milepost.extract.layout.lines import TextLine, gather_lines, place_of
from milepost.extract.transcript.blocks import parse_transcript

_PITCHES = 0.48, 0.7
"""The width of a typed character, in ems."""
_OFF_PITCH = 0.15
"""In characters: how far a word's ends may lie from where the carriage stops."""
_MOST_BLANK_LINES = 3


class TypedPage(NamedTuple):
    sheet: Page
    lines: list[tuple[str, Box]]
    """Each line with the spaces before it, and their box. Blank lines are among them."""


def as_typed(page: Page) -> TypedPage | None:
    """The page's text, if spaces alone set it out: in one pitch and weight, with nothing drawn."""
    sheet = Page(page.number, page.width, page.height, matrix=page.matrix)
    if page.strokes or page.fills or page.marks or not all(map(_is_plain, page.words)):
        return None
    lines = gather_lines(page.words, sheet)
    return TypedPage(sheet, list(_typed_lines(lines))) if all(map(_is_on_pitch, lines)) else None


def _is_plain(word: Word) -> bool:
    fixed = word.size > 0 and _PITCHES[0] <= _pitch(word) / word.size <= _PITCHES[1]
    return fixed and word.confidence == 1 and not (word.bold or word.turn or word.raised or word.struck)


def _pitch(word: Word) -> float:
    return (word.x1 - word.x0) / max(len(word.text), 1)


def _is_on_pitch(line: TextLine) -> bool:
    """Counted from the line's own start: a title or a page number may be centred, or in another size."""
    pitch = _pitch(max(line.words, key=lambda word: len(word.text)))
    spans = (((w.x0 - line.x0) / pitch, (w.x1 - line.x0) / pitch, len(w.text)) for w in line.words)
    return all(max(abs(a - round(a)), abs(b - round(a) - length)) < _OFF_PITCH for a, b, length in spans)


def _typed_lines(lines: Sequence[TextLine]) -> Iterator[tuple[str, Box]]:
    if not lines:
        return
    left, size = min(line.x0 for line in lines), median(line.size for line in lines)
    steps = [line.top - above.top for above, line in pairwise(lines)]
    leading = min([1.5 * size, *(step for step in steps if step >= size)])
    for line, step in zip(lines, [0, *steps], strict=True):
        pitch = _pitch(max(line.words, key=lambda word: len(word.text)))
        indent, text = round((line.x0 - left) / pitch), ""
        box = line.box._replace(x0=line.x0 - indent * pitch)
        yield from [("", box)] * min(round(step / leading) - 1, _MOST_BLANK_LINES)
        for word in line.words:
            text = text.ljust(indent + round((word.x0 - line.x0) / pitch)) + word.text
        yield text, box


def read_typewritten(pages: Sequence[TypedPage]) -> Document:
    """The document in these pages, with its places on them."""
    lines = [(text, box, page.sheet) for page in pages for text, box in page.lines]
    text = "\n\f".join("\n".join(text for text, _ in page.lines) for page in pages if page.lines)

    def located(place: Place, words: str) -> Place:
        """The words' box, or else that of all their line."""
        typed, box, sheet = lines[(place.line or 1) - 1]
        words = words.partition("\n")[0]
        words = words if words and typed.count(words) == 1 else typed.strip()
        start, pitch = typed.index(words), (box.x1 - box.x0) / max(len(typed), 1)
        x0, x1 = (box.x0 + pitch * column for column in (start, start + len(words)))
        return place_of(box._replace(x0=x0, x1=x1), sheet)

    def on_pages(found: Sequence[Line]) -> tuple[Line, ...]:
        return tuple(replace(line, place=located(line.place, line.text)) for line in found)

    def placed(block: Block) -> Block:
        if isinstance(block, Table):
            cells = (replace(cell, place=located(cell.place, cell.text)) for cell in block.cells)
            return replace(block, cells=tuple(cells))
        return replace(block, lines=on_pages(block.lines))

    document = parse_transcript(text + "\n\f")
    return Document(tuple(map(placed, document.blocks)), on_pages(document.furniture))
