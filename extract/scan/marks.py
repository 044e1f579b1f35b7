"""All that is printed on a straight page, sorted into rules, leaders, figures and glyphs."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from milepost.extract.scan.dots import find_dots
from milepost.extract.scan.ink import Ink, find_ink
from milepost.extract.scan.phrases import capital_height, part_lines
from milepost.extract.scan.pixels import POINT, Blob, Pixels, Rect, blobs
from milepost.extract.scan.rules import find_rules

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
    """For each pixel, its glyph's label; 0 on paper and -1 on a rule."""


def find_marks(grey: Pixels) -> Marks:
    ink = find_ink(grey)
    cap = capital_height(blobs(ink.mask, POINT**2)[1])
    rules = find_rules(ink, cap)
    text = (ink.mask > rules.mask).view(np.uint8)
    labels, glyphs = blobs(text, SPECK * cap**2)
    if part_lines(text, glyphs, cap):
        labels, glyphs = blobs(text, SPECK * cap**2)
    labels[rules.mask > 0] = -1
    figures = [glyph.rect for glyph in glyphs if glyph.rect.height > TALLEST_LETTER]
    glyphs = [glyph for glyph in glyphs if glyph.rect.height <= TALLEST_LETTER]
    dots = find_dots(glyphs, cap)
    across, down = rules.across + dots.across, rules.down + dots.down
    glyphs = [
        glyph
        for glyph in glyphs
        if glyph.label not in dots.labels and not _is_splinter(glyph, across, down, cap)
    ]
    return Marks(ink, cap, across, down, dots.leaders, figures, glyphs, labels)


def _is_splinter(glyph: Blob, across: list[Rect], down: list[Rect], cap: float) -> bool:
    """Whether it is a thin piece of a rule's edge, or of a stretch where the rule is broken."""
    rect, thin = glyph.rect, cap / 5
    return (rect.height <= thin and any(rule.grown(cap, thin / 2).holds(rect) for rule in across)) or (
        rect.width <= thin and any(rule.grown(thin / 2, 0).holds(rect) for rule in down)
    )
