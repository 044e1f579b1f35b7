"""Text that is laid across a page and is no part of it. All text in one style is judged together."""

import re

import numpy as np

from milepost.extract.pdf.boxes import BOTTOM, TOP, X0, X1, area, common, cores, holds, hull, middles, sides
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.drawing import Shapes
from milepost.extract.pdf.glyph_words import find_words
from milepost.extract.pdf.glyphs import Glyphs
from milepost.extract.pdf.objects import Objects

SLANT = 4
"""Degrees off the level or the plumb."""
FAINT, PALE = 0.62, 0.4
"""Contrasts: mid grey on white is 0.5."""
LARGER, LARGE, HUGE = 1.2, 1.45, 2.4
"""Times the size of the page's other text."""
POSTER = 28
"""Points."""
SPACE = 0.35
"""Ems."""
MOST_WORDS = 30
ROWS = 4
"""Ems: a stamp that is lower than this is meant for the rows under it, and not for the page."""
_SAMPLE = 300
_CANCELS = re.compile("(?i)cancel|void|delete|annul|rescind|revoke|withdraw|supersede")


def find_watermarks(objects: Objects, glyphs: Glyphs, contrast: Array, lines: Shapes) -> Array:
    """Which glyphs are a watermark or a stamp."""
    red, green, blue, opacity = glyphs.colour.T
    # White letters on a tinted band are not faint.
    contrast = np.where(red + green + blue + opacity > 3.95, 1, contrast)
    marked: Array = objects.watermarks[glyphs.order]
    slanted = np.abs((glyphs.angle + 45) % 90 - 45) > SLANT
    faint = (contrast < FAINT) | (opacity < 0.9)
    larger = glyphs.size >= np.where(red + green + blue > 0, LARGER, LARGE) * glyphs.usual_size
    styles = glyphs.size * 1e3 + glyphs.colour @ [0.1, 0.2, 0.4, 0.8] + slanted * 2
    for style in sorted(set(styles[slanted | faint | larger].tolist()), reverse=True):
        own = (styles == style) & ~marked
        if not own.any():
            continue
        # A correction is often typed in a larger, coloured type, which does not fit its cell.
        typed = objects.annotation_of(glyphs.order[own]).all() and _is_figures(glyphs[own])
        crossed = lines.where(np.full(len(lines.box), not typed))
        if _is_watermark(glyphs, own, ~own & ~marked, contrast, slanted[own][0], crossed):
            marked |= own
    return marked


def _is_watermark(
    glyphs: Glyphs, own: Array, others: Array, contrast: Array, slanted: bool, lines: Shapes
) -> bool:
    size, colour, strength = (
        glyphs.size[own][0],
        glyphs.colour[own][0],
        np.sort(contrast[own])[own.sum() // 2],
    )
    rest = np.sort(glyphs.size[others])
    scale = size / rest[len(rest) // 2] if len(rest) else 1
    faint, large = strength < FAINT or colour[3] < 0.9, scale >= LARGE or size >= POSTER
    if (slanted and (faint or large)) or (strength < PALE and (size >= POSTER or scale >= HUGE)):
        return _is_brief(glyphs[own])
    # A grey title, a heading and a slanted column head are content: they keep clear of other print.
    inked = cores(glyphs.box[own]) if slanted else _bridged(glyphs.box[own], size)
    beneath = others if scale >= LARGER or slanted else others & (contrast > strength + 0.2)
    crosses = large and (faint or colour[:3].any() or scale >= HUGE) and _touched(inked, lines.box) > 0
    return (crosses or _touched(inked, cores(glyphs.box[beneath])) > 1) and _is_brief(glyphs[own])


def _bridged(boxes: Array, size: float) -> Array:
    """The cores, each drawn out to the next on its line: a ruling may pass between two letters."""
    inked, gaps = cores(boxes), boxes[1:, X0] - boxes[:-1, X1]
    joined = np.flatnonzero((np.abs(gaps) < SPACE * size) & (np.abs(np.diff(boxes[:, TOP])) < SPACE * size))
    inked[joined, X1] = inked[joined + 1, X0]
    return inked


def _touched(inked: Array, boxes: Array) -> int:
    boxes = boxes[area(common(boxes, hull(inked))) > 0]
    return int(np.count_nonzero(area(common(inked[:_SAMPLE, None], boxes)).any(axis=0)))


def _is_figures(glyphs: Glyphs) -> bool:
    return 3 * sum(map(str.isdigit, glyphs.text)) > len(glyphs)


def _is_brief(glyphs: Glyphs) -> bool:
    """A watermark says one thing, however often."""
    return len({word.text for word in find_words(glyphs)}) <= MOST_WORDS


def frames(watermark: Glyphs, lines: Shapes) -> Array:
    """Which lines are the box drawn around a stamp, in the stamp's colour."""
    text = hull(watermark.box)
    reach = text + 1.5 * watermark.size.max() * np.array([-1, -1, 1, 1])
    width, height = sides(lines.box)
    framing: Array = holds(reach, *lines.box[:, :2].T) & holds(reach, *lines.box[:, 2:].T)
    framing &= np.abs(lines.colour - watermark.colour[0]).max(axis=1) < 0.02
    framing &= area(common(lines.box, hull(cores(watermark.box)))) == 0
    # A table's own lines may have the stamp's colour, but they do not close around it.
    tops, ends = framing & (width > 0.95 * sides(text)[0]), framing & (height > 0.95 * sides(text)[1])
    return (tops | ends) & (tops.sum() in (2, 4)) & (ends.sum() in (2, 4))


def cancels_rows(watermark: Glyphs, glyphs: Glyphs) -> bool:
    """Whether a stamp such as CANCELLED lies on a few lines that hold figures."""
    y = middles(glyphs.box[glyphs.digit])[1]
    stamps = (hull(watermark.box[slice(*word.span())]) for word in _CANCELS.finditer(watermark.text))
    return any(
        sides(box)[1] < ROWS * glyphs.usual_size and ((y > box[TOP]) & (y < box[BOTTOM])).any()
        for box in stamps
    )
