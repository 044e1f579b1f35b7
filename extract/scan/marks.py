"""All that is printed on a straight page, sorted into rulings, leaders, figures and glyphs."""

from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from milepost.extract.scan.bands import hidden_rulings
from milepost.extract.scan.dots import dotted_across, dotted_down, stroke_of
from milepost.extract.scan.ink import Ink, find_ink
from milepost.extract.scan.inked_rulings import find_rulings, mended
from milepost.extract.scan.phrases import capital_height, part_lines
from milepost.extract.scan.pixels import POINT, Blob, Pixels, Rect, around, blobs

SPECK = 0.007
"""In squares of the capital height. A full stop has twice this ink."""
TALLEST_LETTER = 60 * POINT


@dataclass(frozen=True)
class Marks:
    ink: Ink
    cap: float
    """The height of capitals in the page's usual type."""
    across: list[Rect]
    down: list[Rect]
    leaders: list[Rect]
    figures: list[Rect]
    glyphs: list[Blob]
    labels: NDArray[Any]
    """For each pixel, its glyph's label; 0 on paper and -1 on a ruling or a leader."""


def find_marks(grey: Pixels) -> Marks:
    ink = find_ink(grey)
    cap = capital_height(blobs(ink.mask, POINT**2)[1])
    rulings = find_rulings(ink, cap)
    text = (ink.mask > rulings.mask).view(np.uint8)
    labels, glyphs = blobs(text, SPECK * cap**2)
    leaders, dotted = dotted_across(glyphs, cap)
    across = mended(rulings.across + [stroke_of(dots) for dots in dotted], cap)
    # Once the dotted rulings across are gone, so are the crosses where they meet those that run down.
    for dots in dotted:
        text[stroke_of(dots).grown(0, 1).area] = 0
    for dot in chain(*leaders):
        text[dot.rect.area] = 0
    if part_lines(text, glyphs, cap) or dotted or leaders:
        labels, glyphs = blobs(text, SPECK * cap**2)
    labels[(rulings.mask | ink.mask) > text] = -1
    upright = rulings.down + [stroke_of(dots) for dots in dotted_down(glyphs, cap)]
    down = [rect.transposed for rect in mended([rect.transposed for rect in upright], cap)]
    figures = [glyph.rect for glyph in glyphs if glyph.rect.height > TALLEST_LETTER]
    glyphs = [
        glyph
        for glyph in glyphs
        if glyph.rect.height <= TALLEST_LETTER and not _is_splinter(glyph, across, down, cap)
    ]
    for floors, walls in [hidden_rulings(band, down, glyphs, cap) for band in ink.bands]:
        across, down = across + floors, down + walls
    led = [around(dot.rect for dot in dots) for dots in leaders]
    return Marks(ink, cap, across, down, led, figures, glyphs, labels)


def _is_splinter(glyph: Blob, across: list[Rect], down: list[Rect], cap: float) -> bool:
    """Whether it is a dot of a ruling, a piece of its edge, or of a stretch where it is broken."""
    rect, thin = glyph.rect, cap / 4
    return (rect.height <= thin and any(ruling.grown(cap, thin / 2).holds(rect) for ruling in across)) or (
        rect.width <= thin and any(ruling.grown(thin / 2, 0).holds(rect) for ruling in down)
    )
