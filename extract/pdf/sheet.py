"""One sheet of a PDF as upright pages.

objects -> glyphs and shapes -> those that show -> without watermarks -> words -> one or two pages
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from milepost.extract.geometry import Box, Page
from milepost.extract.pdf.boxes import holds, hull, middles, sides
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.crosses import find_crosses
from milepost.extract.pdf.display import Sheet
from milepost.extract.pdf.drawing import Kind, Shapes, read_shapes
from milepost.extract.pdf.drawn_figures import has_drawn_figure, has_handwriting
from milepost.extract.pdf.drawn_rulings import visible_lines
from milepost.extract.pdf.glyph_words import find_words
from milepost.extract.pdf.glyphs import Glyphs, read_glyphs
from milepost.extract.pdf.layers import in_hidden_layers
from milepost.extract.pdf.maps import in_words, without_nonsense
from milepost.extract.pdf.mending import Recogniser, mended
from milepost.extract.pdf.objects import Objects
from milepost.extract.pdf.pictures import pictures_print
from milepost.extract.pdf.spread import split_spread
from milepost.extract.pdf.strikes import (
    drawn_leaders,
    find_strikes,
    struck_by_annotations,
    without_overlays,
    without_overtyping,
)
from milepost.extract.pdf.symbols import with_symbols
from milepost.extract.pdf.visibility import Backdrop, singled, visible
from milepost.extract.pdf.watermarks import cancels_rows, find_watermarks, frames

SIDEWAYS = 1.5
"""A page is turned if this many times as much text then stands upright. Column heads alone do not turn it."""
FAINTEST_FILL = 0.015
PATCH = 3
"""Ems: an annotation narrower than this covers a cell or a row, and not a part of the grid."""


class Layer(NamedTuple):
    """A sheet's text layer."""

    pages: list[Page]
    fault: str | None
    """Why the sheet needs OCR, if it does."""
    doubt: str | None = None
    """What is marked on the sheet that only a person can read, if anything."""


def read_layer(sheet: Sheet, number: int, recognise: Recogniser | None = None) -> Layer:
    """Reads a sheet, and switches its watermarks off so that OCR will not see them."""
    objects = Objects(sheet.page, sheet.annotations)
    objects.discard(in_hidden_layers(objects))
    glyphs = read_glyphs(objects)
    turn = _turn(glyphs)
    matrix = objects.turn_by(turn)
    glyphs = glyphs.turned(turn, matrix) if turn else glyphs
    em = glyphs.usual_size
    shapes = read_shapes(objects, em)
    annotated = objects.annotation_of(shapes.order) > 0
    lines = visible_lines(shapes, annotated & (np.minimum(*sides(shapes.box)) < PATCH * em), em)
    glyphs, contrast, hidden = visible(objects, glyphs, shapes)

    marked = find_watermarks(objects, glyphs, contrast, lines)
    marks, doubt = [], None
    if marked.any():
        watermark, glyphs = glyphs[marked], glyphs[~marked]
        marks.append(" ".join(word.text for word in find_words(watermark)))
        lines = lines.where(~frames(watermark, lines))
        if cancels_rows(watermark, glyphs):
            doubt = "a stamp cancels some of its lines, and it cannot be told which"
    glyphs = without_nonsense(objects, with_symbols(singled(glyphs)))
    glyphs = without_overlays(mended(objects, glyphs, recognise) if recognise else glyphs)
    glyphs = without_overtyping(glyphs)

    pen = shapes.where((shapes.kind == Kind.SLASH) | (shapes.kind == Kind.CURVE))
    crossed = find_crosses(objects, glyphs, pen)
    strokes = lines.plus(pen.where(pen.kind == Kind.SLASH))
    struck, strikes = find_strikes(glyphs, strokes)
    lines = lines.where(~strikes[: len(lines.box)])
    lines = lines.where(~_markup(objects, glyphs, lines))
    struck |= glyphs.struck | crossed.struck | struck_by_annotations(sheet, objects.matrix, glyphs)
    words = find_words(replace(glyphs, struck=struck), lines.box[np.less(*sides(lines.box))])
    leaders, led = drawn_leaders(words, lines)

    if crossed.unsure:
        doubt = "some of its lines are crossed out, and it cannot be told how much of them"
    elif len(pen.box):
        writing = pen.where(~np.isin(pen.order, [*crossed.strokes, *strokes.order[strikes]]))
        if has_handwriting(glyphs[~struck], writing, np.concatenate([hidden, glyphs.box[struck]])):
            doubt = "a figure on it is corrected by hand"

    drawn = shapes.where(shapes.kind >= Kind.SHAPE)
    fault = None
    if len(in_words(objects, glyphs)):
        fault = "its text layer does not say what is printed"
    elif pictures_print(objects, glyphs, drawn, lines.box, hidden) or has_drawn_figure(
        objects, glyphs, drawn
    ):
        fault = "print on it is a picture"
    if fault and marks:
        objects.switch(watermark.order, on=False)
    (a, b), (c, d), (e, f) = np.linalg.inv(matrix)[:, :2].round(3).tolist()
    page = Page(
        number,
        *objects.size,
        words=(*words, *leaders),
        strokes=_boxes(lines.box[~led]),
        fills=_boxes(_fills(shapes.where(~annotated), em)),
        figures=_boxes(drawn.box),
        marks=tuple(filter(None, marks)),
        matrix=(a, b, c, d, e, f),
    )
    return Layer(split_spread(page, _forms(objects, glyphs)), fault, doubt)


def _turn(glyphs: Glyphs) -> int:
    """How far the sheet must be turned clockwise for its text to stand upright."""
    square = (np.abs((glyphs.angle + 45) % 90 - 45) < 5) & (glyphs.colour[:, 3] > 0.9)
    counts = np.bincount((glyphs.angle[square] + 45) // 90 % 4, minlength=4)
    return 90 * int(np.argmax(counts * [SIDEWAYS, 1, 1, 1]))


def _markup(objects: Objects, glyphs: Glyphs, lines: Shapes) -> Array:
    """Which lines an annotation draws around or beside print. Those that part its words are rulings."""
    owners = objects.annotation_of(lines.order)
    markup: Array = owners > 0
    for owner in set(owners[markup].tolist()):
        words = glyphs.box[objects.annotation_of(glyphs.order) == owner]
        if len(words) and holds(hull(words), *middles(lines.box[owners == owner])).any():
            markup[owners == owner] = False
    return markup


def _boxes(boxes: Array) -> tuple[Box, ...]:
    return tuple(map(Box._make, boxes.round(2).tolist()))


def _fills(shapes: Shapes, em: float) -> Array:
    """The rectangles that differ from what they lie on, and from white."""
    fills = shapes.where(
        (shapes.kind == Kind.RECTANGLE) & (shapes.colour[:, :3].min(axis=1) < 1 - FAINTEST_FILL)
    )
    if not len(fills.box):
        return fills.box
    contrast = Backdrop(shapes, *middles(fills.box), fills.order, em).contrast(fills.colour)
    boxes: Array = fills.box[contrast >= FAINTEST_FILL]
    return boxes


def _forms(objects: Objects, glyphs: Glyphs) -> list[Box]:
    """Where the text of each form lies, if the sheet has next to none outside its forms."""
    forms = objects.outermost[objects.holders[glyphs.order]]
    forms[objects.annotation_of(glyphs.order) > 0] = 0
    if np.count_nonzero(forms) < 0.9 * len(forms):
        return []
    return [Box(*hull(glyphs.box[forms == form]).tolist()) for form in set(forms.tolist()) - {0}]
