"""What the text layer and the OCR both make of a page: words and strokes. Only the layout reads it."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from milepost.schemas.columns import Bbox


class Box(NamedTuple):
    """A rectangle in points, from the top left of the upright page."""

    x0: float
    top: float
    x1: float
    bottom: float


class Word(NamedTuple):
    """A run of visible characters. Its height is the font's, not the ink's, so a line's words agree."""

    text: str
    x0: float
    top: float
    x1: float
    bottom: float
    size: float
    bold: bool | None = False
    """None where the source cannot show it, as in a scan."""
    turn: int = 0
    """0 for upright text, 90 for text that reads upward, 270 for text that reads downward."""
    raised: bool = False
    """A superscript: the `1` of `60¹` is a word of its own."""
    struck: bool = False
    confidence: float = 1.0

    def __reduce__(self) -> tuple[Any, ...]:
        # Every word of a book is sent back by a worker, and this is a third faster than a named tuple's way.
        return tuple.__new__, (Word, self[:])


@dataclass(frozen=True)
class Page:
    """One upright page. A sheet that holds two pages gives two, with one number."""

    number: int
    width: float
    height: float
    words: tuple[Word, ...] = ()
    strokes: tuple[Box, ...] = ()
    """Visible horizontal and vertical lines, each a thin box. A dotted line is one stroke."""
    fills: tuple[Box, ...] = ()
    """Visibly shaded rectangles, such as a header's band."""
    figures: tuple[Box, ...] = ()
    """Pictures and drawings."""
    marks: tuple[str, ...] = ()
    """Visible text that is not content, such as a watermark."""
    matrix: tuple[float, float, float, float, float, float] = (1, 0, 0, 1, 0, 0)
    """(a, b, c, d, e, f): upright (x, y) is at (ax + cy + e, bx + dy + f) on the sheet as displayed."""
    half: int | None = None
    """0 or 1, for the first or the second page of a sheet that holds two."""

    def on_sheet(self, box: Bbox) -> Bbox:
        """Where a box of this page lies on the PDF's page as a viewer displays it."""
        a, b, c, d, e, f = self.matrix
        if self.matrix == (1, 0, 0, 1, 0, 0):
            return round(box[0], 1), round(box[1], 1), round(box[2], 1), round(box[3], 1)
        corners = [(x, y) for x in (box[0], box[2]) for y in (box[1], box[3])]
        xs = [a * x + c * y + e for x, y in corners]
        ys = [b * x + d * y + f for x, y in corners]
        return round(min(xs), 1), round(min(ys), 1), round(max(xs), 1), round(max(ys), 1)
