"""Lines that belong to the text and not to a grid: strikes through it, and leaders drawn as dots."""

import re
from dataclasses import replace

import numpy as np

from milepost.extract.geometry import Word
from milepost.extract.pdf.boxes import BOTTOM, TOP, X0, X1, holds, hull, middles, moved_points, sides
from milepost.extract.pdf.breaks import whole_words
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.display import Sheet
from milepost.extract.pdf.drawing import Kind, Shapes
from milepost.extract.pdf.glyphs import Glyphs

LOWEST, HIGHEST = 0.12, 0.56
"""A strike's height above the baseline, in ems. An underline is below it."""
_TYPED_STRIKE = re.compile("([xX/=\N{EN DASH}\N{EM DASH}-])\\1+")


def find_strikes(glyphs: Glyphs, lines: Shapes) -> tuple[Array, Array]:
    """Which glyphs are struck out, and which of the lines and slashes strike them."""
    struck, strikes = np.zeros(len(glyphs), bool), np.zeros(len(lines.box), bool)
    if not len(lines.box):
        return struck, strikes
    (width, height), y = sides(lines.box), middles(lines.box)[1]
    baselines, em = glyphs.origin[:, 1], glyphs.usual_size
    levels = np.append(np.sort(baselines), np.inf)
    near = levels[np.searchsorted(levels, y)] - y < HIGHEST * glyphs.size.max(initial=0)
    slash = lines.kind == Kind.SLASH
    x, crossed = middles(glyphs.box)[0], {}
    for index in np.flatnonzero(near & np.where(slash, height < 1.5 * em, width > height)).tolist():
        rise = (baselines - y[index]) / glyphs.size
        hit = np.flatnonzero((rise > LOWEST) & (rise < HIGHEST))
        hit = hit[
            (x[hit] > lines.box[index, X0]) & (x[hit] < lines.box[index, X1]) & (glyphs.angle[hit] == 0)
        ]
        if len(hit):
            crossed[index], strikes[index] = hit, True
    grid = lines.where(~strikes)
    for index, hit in crossed.items():
        hugs = (
            width[index] - sides(hull(glyphs.box[hit]))[0] < 1.5 * glyphs.size[hit[0]]
            and sides(glyphs.box[hit])[0].sum() > width[index] / 3
        )
        # Text that overflows its row is crossed by a line just like the other rows' lines.
        twins = (np.abs(grid.box[:, [X0, X1]] - lines.box[index, [X0, X1]]) < 1).all(axis=1)
        twins &= (grid.colour == lines.colour[index]).all(axis=1) & (
            np.abs(sides(grid.box)[1] - height[index]) < 0.05
        )
        strikes[index] = hugs or not (slash[index] or twins.any())
        struck[hit] |= strikes[index]
    return struck, strikes


def without_overlays(glyphs: Glyphs) -> Glyphs:
    """With each of Unicode's combining strokes turned into a strike through the character before it."""
    overlay = (glyphs.code >= 0x335) & (glyphs.code <= 0x338)
    return replace(glyphs, struck=np.roll(overlay, -1))[~overlay]


def without_overtyping(glyphs: Glyphs) -> Glyphs:
    """With each row of `x` or of dashes that is typed over other print turned into a strike through it."""
    runs = [slice(*match.span()) for match in _TYPED_STRIKE.finditer(glyphs.text)]
    if not runs:
        return glyphs
    (x, y), struck, typed = middles(glyphs.box), glyphs.struck.copy(), np.zeros(len(glyphs), bool)
    by_height = np.argsort(y)
    levels = y[by_height]
    for run in runs:
        reach = 0.25 * glyphs.size[run.start]
        near = by_height[slice(*np.searchsorted(levels, [y[run].min() - reach, y[run].max() + reach]))]
        near = near[glyphs.code[near] != glyphs.code[run.start]]
        under = near[holds(glyphs.box[run].T, x[near, None], y[near, None]).any(axis=1)]
        if len(under) < 2 or sides(hull(glyphs.box[under]))[0] < sides(hull(glyphs.box[run]))[0] / 2:
            continue
        # Text that overflows its cell may run into the dashes of the next, from within a word.
        words = whole_words(glyphs, under)
        if words.argmax() == under.min():
            struck[words] = typed[run] = True
    return replace(glyphs, struck=struck)[~typed]


def drawn_leaders(words: list[Word], lines: Shapes) -> tuple[list[Word], Array]:
    """A word of dots for each dotted line that runs on from a word, and which lines those are."""
    leaders, taken = [], np.zeros(len(lines.box), bool)
    dotted = np.flatnonzero((lines.kind == Kind.DASHED) & np.greater(*sides(lines.box)))
    if len(dotted) and words:
        ends, tops, bottoms, sizes = np.array(
            [(word.x1, word.top, word.bottom, word.size) for word in words]
        ).T
        for index, (x0, y, x1, _) in zip(dotted, lines.box[dotted].tolist(), strict=True):
            beside = (y > (tops + bottoms) / 2) & (y < bottoms + 0.1 * sizes)
            if (led := beside & (ends < x0 + 0.1 * sizes) & (ends > x0 - 1.5 * sizes)).any() and not (
                beside & (ends > x0 + sizes) & (ends < x1)
            ).any():
                taken[index] = True
                leaders.append(words[led.argmax()]._replace(text="....", x0=x0, x1=x1, raised=False))
    return leaders, taken


def struck_by_annotations(sheet: Sheet, matrix: Array, glyphs: Glyphs) -> Array:
    """Which glyphs an annotation strikes out. `matrix` leads from the PDF's own coordinates."""
    struck = np.zeros(len(glyphs), bool)
    for corners in sheet.strike_outs:
        struck |= holds(hull(moved_points(corners, matrix)), *middles(glyphs.box))
    for corners in sheet.scribbles:
        box = hull(moved_points(corners, matrix))
        if box[BOTTOM] - box[TOP] < 1.5 * glyphs.usual_size:
            line = Shapes(box[None], np.array([Kind.LINE]), np.zeros((1, 4)), np.zeros(1))
            struck |= find_strikes(glyphs, line)[0]
    return struck
