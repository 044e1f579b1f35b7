"""Text that is laid across a page and is no part of it. All text in one style is judged together."""

import numpy as np

from milepost.extract.pdf.boxes import common, holds, hull, middles, sides
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.drawing import Shapes
from milepost.extract.pdf.glyphs import Glyphs
from milepost.extract.pdf.objects import Tag
from milepost.extract.pdf.words import find_words

SLANT = 4
"""Degrees off the level or the plumb."""
FAINT, PALE = 0.62, 0.4
"""Contrasts: mid grey on white is 0.5."""
LARGE, HUGE = 1.5, 2.5
"""Times the size of the page's other text."""
POSTER = 30
"""Points."""
MOST_WORDS = 30


def find_watermarks(glyphs: Glyphs, contrast: Array, lines: Shapes) -> Array:
    """Which glyphs are a watermark or a stamp."""
    marked = glyphs.tags & Tag.WATERMARK > 0
    slanted = np.abs((glyphs.angle + 45) % 90 - 45) > SLANT
    odd = (
        slanted
        | (contrast < FAINT)
        | (glyphs.colour[:, 3] < 0.9)
        | (glyphs.size >= LARGE * glyphs.size.min(initial=1e9))
    )
    odd &= slanted | (glyphs.colour != [0, 0, 0, 1]).any(axis=1) | (glyphs.size >= LARGE * glyphs.usual_size)
    styles = glyphs.size * 1e3 + glyphs.colour @ [0.1, 0.2, 0.4, 0.8] + slanted * 2
    for style in sorted(set(styles[odd].tolist()), reverse=True):
        own = (styles == style) & ~marked
        if own.any() and _is_watermark(glyphs, own, ~own & ~marked, contrast, slanted[own][0], lines):
            marked |= own
    return marked


def _is_watermark(
    glyphs: Glyphs, own: Array, others: Array, contrast: Array, slanted: bool, lines: Shapes
) -> bool:
    size, strength = glyphs.size[own][0], np.sort(contrast[own])[own.sum() // 2]
    rest = np.sort(glyphs.size[others])
    scale = size / rest[len(rest) // 2] if len(rest) else 1
    faint, large = strength < FAINT or glyphs.colour[own][0, 3] < 0.9, scale >= LARGE or size >= POSTER
    if not (slanted or faint or large):
        return False
    if (slanted and (faint or large)) or (strength < PALE and (size >= POSTER or scale >= HUGE)):
        return _is_brief(glyphs[own])
    # A grey title, a heading and a slanted column head are content: they keep clear of other print.
    boxes = glyphs.box[own]
    cores = boxes + np.tile(boxes[:, 2:] - boxes[:, :2], 2) * [0.05, 0.25, -0.05, -0.25]
    x, y = middles(glyphs.box[others & (contrast > strength if not (large or slanted) else True)])
    near = holds(hull(cores), x, y)
    overprints = np.count_nonzero(holds(cores.T[..., None], x[near], y[near]).any(axis=0)) >= 2
    crosses = large and not slanted and (np.minimum(*sides(common(cores[:, None], lines.box))) >= 0).any()
    return bool(overprints or (crosses and (faint or scale >= HUGE))) and _is_brief(glyphs[own])


def _is_brief(glyphs: Glyphs) -> bool:
    """A watermark says one thing, however often."""
    return len({word.text for word in find_words(glyphs)}) <= MOST_WORDS


def frames(watermark: Glyphs, lines: Shapes) -> Array:
    """Which lines are the box drawn around a stamp, in the stamp's colour."""
    if not len(watermark) or (watermark.colour[0] == [0, 0, 0, 1]).all():
        return np.zeros(len(lines.box), bool)
    reach = hull(watermark.box) + 1.5 * watermark.size.max() * np.array([-1, -1, 1, 1])
    inside = holds(reach, *lines.box[:, :2].T) & holds(reach, *lines.box[:, 2:].T)
    framing: Array = inside & (np.abs(lines.colour - watermark.colour[0])[:, :3].max(axis=1) < 0.02)
    return framing
