"""A figure that is not type, among figures that are: a pasted picture, outlines, or handwriting.

Passed over, it would leave an empty cell, and that reads as no restriction.
"""

from collections.abc import Iterator

import numpy as np

from milepost.extract.pdf.boxes import X0, area, common, hull, middles, sides
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.digit_shapes import ink_likeness
from milepost.extract.pdf.drawing import Kind, Shapes
from milepost.extract.pdf.glyphs import Glyphs
from milepost.extract.pdf.objects import Objects

# Lengths are in ems of the usual type.
LOWEST, HIGHEST, WIDEST = 0.45, 2.5, 15
ROW = 3
"""How far above or below the next figure of its column may stand."""
BESIDE = 4
"""How far a correction may stand from what it replaces."""
ALIKE = 0.75
"""The least likeness of each piece of ink to some digit."""
MOST_DRAWINGS = 200
"""A page with more small drawings than this is a map or a chart."""
_EM_PIXELS = 40
_INK = 60


def has_drawn_figure(objects: Objects, glyphs: Glyphs, figures: Shapes) -> bool:
    """Whether a small picture or drawing stands in a column of figures, and looks like one."""
    em = glyphs.usual_size
    width, height = sides(figures.box)
    small = (height > LOWEST * em) & (height < HIGHEST * em) & (width < WIDEST * em)
    for group in _neighbours(figures.where(small & (figures.kind != Kind.CURVE)), em):
        box = hull(group.box)
        if _is_in_column(glyphs, box):
            with objects.without(np.arange(len(objects.kinds))):
                grey = objects.drawn(group.order, box, _EM_PIXELS / em, ground=255)[..., :3].min(axis=2)
            if _is_figure(grey):
                return True
    return False


def has_handwriting(glyphs: Glyphs, pen: Shapes, gone: Array) -> bool:
    """Whether pen strokes stand in for print that is covered or struck out. `gone` are its boxes."""
    if not (len(gone) and len(pen.box)):
        return False
    em, typed = glyphs.usual_size, glyphs.box[glyphs.digit]
    for group in _neighbours(pen.where(np.maximum(*sides(pen.box)) < HIGHEST * em), em):
        box = hull(group.box)
        replaced = gone[area(common(gone, box + em * np.array([-BESIDE, -1, BESIDE, 1]))) > 0]
        if sides(box)[1] > LOWEST * em and len(replaced) and _is_in_column(glyphs, hull(replaced)):
            retyped = area(common(typed, hull(replaced) + em * np.array([-1, 0.3, BESIDE, -0.3]))).any()
            if not retyped:
                return True
    return False


def _neighbours(shapes: Shapes, em: float) -> Iterator[Shapes]:
    """The shapes in groups that stand within a word's length of the leftmost."""
    shapes = shapes.where(np.argsort(shapes.box[:, X0]))
    waiting = np.full(len(shapes.box), len(shapes.box) <= MOST_DRAWINGS)
    while waiting.any():
        first = shapes.box[waiting.argmax()]
        own = waiting & (area(common(shapes.box, first + em * np.array([-1, -0.2, 2, 0.2]))) > 0)
        own[waiting.argmax()] = True
        waiting &= ~own
        yield shapes.where(own)


def _is_in_column(glyphs: Glyphs, box: Array) -> bool:
    """There is print on its line, and a digit close above or below it."""
    em, y = glyphs.usual_size, middles(box)[1]
    level = np.abs(middles(glyphs.box)[1] - y) < em / 2
    column = box + em * np.array([-1, -ROW, 1, ROW])
    return bool(level.any() and area(common(glyphs.box[glyphs.digit & ~level], column)).any())


def _is_figure(grey: Array) -> bool:
    """Each piece of its ink is like a digit. Rings alone, or bars alone, are symbols."""
    if np.ptp(grey) < _INK:
        return False
    darkness = grey.max() - grey
    ink = darkness > darkness.max() // 2
    # A cutting may hold some of its cell's rulings.
    ink &= ~(ink.all(axis=1)[:, None] & (ink.shape[1] > _EM_PIXELS))
    ink &= ~(ink.all(axis=0) & (len(ink) > _EM_PIXELS))
    ends = np.flatnonzero(np.diff(ink.any(axis=0), prepend=False, append=False)).reshape(-1, 2)
    pieces = [(darkness * ink)[:, start:stop] for start, stop in ends]
    tall = [ink_likeness(piece) for piece in pieces if piece.any(axis=1).sum() > LOWEST * _EM_PIXELS]
    digits = [int(likeness.argmax()) for likeness in tall if likeness.max() > ALIKE or likeness.argmax() == 1]
    return len(digits) == len(tall) and not ({*digits} <= {0} or {*digits} <= {1})
