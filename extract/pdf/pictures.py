"""Whether a sheet's pictures and drawings show print, which only OCR can read."""

import math
from collections.abc import Iterator

import numpy as np

from milepost.extract.pdf.boxes import BOTTOM, TOP, area, common, holds, hull, middles, sides, spans
from milepost.extract.pdf.breaks import before
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.drawing import Kind, Shapes
from milepost.extract.pdf.glyphs import Glyphs
from milepost.extract.pdf.objects import Objects

_SCALE = 1.5
_PIXELS = 4e6
_STRIP = 64
"""Pixels: about ten letters."""
_STRIPS_A_LETTER = 0.5
_LINE = 14
_PAPER, _TINT = 215, 170
FEWEST_LETTERS = 25
FEWEST_IN_A_ROW = 6
"""Letters, in a picture that is part of a table."""
IN_LINES = 0.75
"""The share of the inked height that lies in bands no higher than a line of print."""
_SLICE = 256
"""Pixels: a skewed line stays in its band for this width."""
_INK = 60
PAGE_FILLING = 0.7
MARGIN = 0.085
"""Of the page's height: a picture in the top or the bottom margin is a logo."""


def pictures_print(objects: Objects, glyphs: Glyphs, figures: Shapes, rulings: Array, hidden: Array) -> bool:
    """Whether the figures show print: a scan, a pasted table or row, or letters drawn as shapes.

    `rulings` are the boxes of the page's rulings, and `hidden` those of the glyphs that do not show.
    """
    if not len(figures.box):
        return False
    if area(figures.box).sum() > area(glyphs.box).sum() and _is_scan(objects, glyphs, figures):
        return True
    y, height = middles(figures.box)[1], objects.size[1]
    figures = figures.where(
        (y > MARGIN * height) & (y < (1 - MARGIN) * height) & (figures.kind != Kind.CURVE)
    )
    return any(
        _is_pasted(objects, glyphs, group, rulings, hidden) for group in _groups(figures, glyphs.usual_size)
    )


def _is_scan(objects: Objects, glyphs: Glyphs, figures: Shapes) -> bool:
    """The figures show more print than the text layer holds."""
    grey = _grey(objects, figures)
    # A chart has labels too, but it is shaded, and it neither fills the page nor stands alone on it.
    fills_page = area(hull(figures.box)) > PAGE_FILLING * math.prod(objects.size)
    if len(glyphs) and not fills_page and np.count_nonzero(grey > _PAPER) < 0.75 * grey.size:
        return False
    return max(_letters(grey), _letters(grey.T)) > max(len(glyphs), FEWEST_LETTERS)


def _groups(figures: Shapes, em: float) -> Iterator[Shapes]:
    """The figures that follow one another down the page: a picture's strips, or drawn letters."""
    figures = figures.where(np.argsort(figures.box[:, TOP]))
    reached = before(np.maximum.accumulate(figures.box[:, BOTTOM]))
    opens = figures.box[:, TOP] > reached + 2 * em
    opens[:1] = True
    return (figures.where(np.arange(start, stop)) for start, stop in spans(opens))


def _is_pasted(objects: Objects, glyphs: Glyphs, figures: Shapes, rulings: Array, hidden: Array) -> bool:
    """Among text, the figures are lines of print, or a correction that lies over that text."""
    box, em = hull(figures.box), glyphs.usual_size
    pictures = figures.box[figures.kind == Kind.PICTURE]
    if not len(pictures) and len(figures.box) < FEWEST_IN_A_ROW:
        return False
    grey = _grey(objects, figures)
    if np.ptp(grey) < _INK:
        return False
    if len(hidden) and any(holds(picture, *middles(hidden)).any() for picture in pictures):
        return True
    is_row = sides(box)[1] < 6 * em and area(common(rulings, box + em * np.array([-1, -1, 1, 1]))).any()
    # A picture behind the text is a ground, unless it says more than that text.
    over = len(pictures) and np.count_nonzero(holds(hull(pictures), *middles(glyphs.box)))
    fewest = max(FEWEST_IN_A_ROW if is_row else FEWEST_LETTERS, over / 2)
    if np.count_nonzero(grey > _TINT) < 0.7 * grey.size:
        return False
    return any(_letters(way) > fewest and _is_in_lines(way) for way in (grey, grey.T))


def _is_in_lines(grey: Array) -> bool:
    """Apart from rulings, print leaves clear paper between its lines. A chart or a map does not."""
    grey = np.pad(grey, ((0, 0), (0, -grey.shape[1] % _SLICE)), mode="edge").astype(np.int16)
    # The edges of letters are short, and those of rulings and shaded cells go on for longer than a line.
    edges = np.abs(np.diff(grey, axis=1, prepend=grey[:, :1])) > _INK
    wide = edges | np.roll(edges, 1, axis=1) | np.roll(edges, -1, axis=1)
    plumb = np.logical_and.reduce([np.roll(wide, step, axis=0) for step in range(_LINE + 4)])
    edges &= ~np.logical_or.reduce([np.roll(plumb, -step, axis=0) for step in range(_LINE + 4)])
    inked = np.count_nonzero(edges.reshape(len(grey), -1, _SLICE), axis=2) > 1
    ends = np.flatnonzero(np.diff(inked.T, axis=1, prepend=False, append=False))
    heights = ends[1::2] - ends[::2]
    return bool(heights[(heights > 3) & (heights < 2 * _LINE)].sum() > IN_LINES * heights.sum())


def _grey(objects: Objects, figures: Shapes) -> Array:
    scale = min(_SCALE, math.sqrt(_PIXELS / math.prod(objects.size)))
    with objects.without(np.arange(len(objects.kinds))):
        pixels = objects.drawn(figures.order, hull(figures.box), scale, ground=255)
    grey: Array = np.minimum(np.minimum(pixels[..., 0], pixels[..., 1]), pixels[..., 2])
    return grey


def _letters(grey: Array) -> float:
    """About how many: from the strips of pixels that cut many thin strokes and have paper near by."""
    grey = np.pad(grey, ((_LINE, _LINE), (0, -grey.shape[1] % _STRIP)), constant_values=255)
    strips = grey.reshape(len(grey), -1, _STRIP).astype(np.int16)
    light, dark = strips.max(axis=2, initial=0), strips.min(axis=2, initial=255)
    ink = strips < ((light + dark) // 2)[..., None]
    strokes = np.count_nonzero(ink[..., 1:] > ink[..., :-1], axis=2)
    lettered, clear = (strokes >= 5) & (light - dark > _INK), (strokes < 3) | (light - dark < 35)
    above, below = (
        np.logical_or.reduce([np.roll(clear, way * step, axis=0) for step in range(1, _LINE)])
        for way in (1, -1)
    )
    return int(np.count_nonzero(lettered & above & below)) / _STRIPS_A_LETTER
