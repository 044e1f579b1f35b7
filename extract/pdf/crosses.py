"""Print that is crossed out from corner to corner: a figure, a row, or a whole table.

A track diagram, a split heading and an arrow have slanted lines too, but theirs keep clear of the print,
or span far more than the print that they touch.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from milepost.extract.pdf.boxes import area, common, cores, holds, hull, hulls, middles, sides
from milepost.extract.pdf.breaks import whole_words
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.drawing import Shapes
from milepost.extract.pdf.glyphs import Glyphs
from milepost.extract.pdf.objects import Objects

FILLED = 0.4
"""The least share of a mark's width, and of its height, that the print within it spans."""
ASTRAY = 0.15
"""How far a stroke by hand may lie from the diagonal, as a share of the box."""
SMALLEST = 0.5
"""Ems, each way. A lower mark is a strike."""
FEWEST_CUT = 3
"""Glyphs that a lone stroke must run through."""
MOST_MARKS = 200
"""A page with more slanted strokes than this is a map or a chart."""
_SIDE = 600
"""Pixels."""
_STEPS = 10


class Crossed(NamedTuple):
    struck: Array
    """For each glyph."""
    strokes: list[int]
    """The objects that strike them."""
    unsure: bool
    """A mark lies over figures, and it cannot be told how much it cancels."""


def find_crosses(objects: Objects, glyphs: Glyphs, pen: Shapes) -> Crossed:
    """`pen` are the page's slanted and curved strokes."""
    struck, strokes, unsure = np.zeros(len(glyphs), bool), [], False
    for box, own in _marks(pen, glyphs.usual_size):
        inside = holds(box, *middles(glyphs.box))
        if not inside.any() or np.less(sides(hull(glyphs.box[inside])), FILLED * np.array(sides(box))).any():
            continue
        scale = min(4, _SIDE / max(sides(box)))
        with objects.without(np.arange(len(objects.kinds))):
            ink = objects.drawn(own, box, scale)[..., 3] > 0
        diagonals = _diagonals(ink)
        if not diagonals:
            continue
        within = np.maximum((cores(glyphs.box[inside]) - np.tile(box[:2], 2)) * scale, 0).astype(int).tolist()
        cut = sum(ink[top : bottom + 1, x0 : x1 + 1].any() for x0, top, x1, bottom in within)
        if cut < (1 if diagonals == 2 else min(FEWEST_CUT, len(within))):
            continue
        baselines = glyphs.origin[inside, 1]
        several_lines = np.ptp(baselines) > glyphs.usual_size / 2
        if diagonals == 2 or not several_lines:
            # A mark that ends within a figure must not leave the 5 of 45.
            struck |= whole_words(glyphs, inside)
            strokes += own.tolist()
        if several_lines and glyphs.digit[inside].any():
            unsure |= diagonals == 1 or bool((np.isin(glyphs.origin[:, 1], baselines) & ~struck).any())
    return Crossed(struck, strokes, unsure)


def _marks(pen: Shapes, em: float) -> Iterator[tuple[Array, Array]]:
    """The box and the objects of each mark. The two strokes of a cross have nearly one box."""
    if not len(pen.box):
        return
    orders, starts = np.unique(pen.order, return_index=True)
    boxes = hulls(pen.box, starts)
    large = np.minimum(*sides(boxes)) > SMALLEST * em
    orders, boxes = orders[large], boxes[large]
    waiting = np.full(len(orders), len(orders) <= MOST_MARKS)
    while waiting.any():
        first = boxes[waiting.argmax()]
        own = waiting & (area(common(boxes, first)) > np.maximum(area(boxes), area(first)) / 2)
        waiting &= ~own
        yield hull(boxes[own]), orders[own]


def _diagonals(ink: Array) -> int:
    """How many of its box's diagonals the ink runs along. None, if it goes elsewhere too."""
    y, x = (np.argwhere(ink) / ink.shape).T
    near = np.abs(x - y) < ASTRAY, np.abs(x + y - 1) < ASTRAY
    whole = [on for on in near if len(np.unique((x[on] * _STEPS).astype(int))) >= 0.8 * _STEPS]
    return len(whole) if whole and np.logical_or.reduce(whole).mean() > 0.9 else 0
