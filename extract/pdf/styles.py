"""How text is set: its font, size, weight, colour, direction and clip."""

import numpy as np
import pypdfium2.raw as raw

from milepost.extract.pdf.boxes import BOTTOM, TOP, X0, X1, sides
from milepost.extract.pdf.calls import Array, returned, written
from milepost.extract.pdf.fonts import is_bold
from milepost.extract.pdf.objects import Objects

_OUTLINED = raw.FPDF_TEXTRENDERMODE_STROKE, raw.FPDF_TEXTRENDERMODE_STROKE_CLIP
_THICKENED = raw.FPDF_TEXTRENDERMODE_FILL_STROKE, raw.FPDF_TEXTRENDERMODE_FILL_STROKE_CLIP

Styles = dict[str, Array]
"""The columns of `Glyphs` that all glyphs of a text object share."""


def styles_of(objects: Objects, users: Array) -> Styles:
    """The style of each of these text objects."""
    return _styles(objects, users, _look(objects, users))


def style_runs(objects: Objects, order: Array, boxes: Array, parted: Array) -> tuple[Array, Styles]:
    """Which glyphs open a run of one style, and each run's style. No run goes on past a `parted` glyph.

    Style is asked for only at the ends of each row of even boxes, and within it if the ends differ.
    """
    opens = parted.copy()
    opens[1:] |= np.abs(boxes[1:, X0] - boxes[:-1, X1]) > 1
    opens[1:] |= np.abs(np.diff(boxes[:, TOP])) + np.abs(np.diff(boxes[:, BOTTOM])) > 0.01
    opens[:1] = True
    firsts, lasts = np.flatnonzero(opens), np.flatnonzero(np.roll(opens, -1))
    look, mixed = _look(objects, order[firsts]), order[firsts] != order[lasts]
    mixed[mixed] = (look[mixed] != _look(objects, order[lasts[mixed]])).any(axis=1)
    if mixed.any():
        opens |= np.repeat(mixed, lasts - firsts + 1)
        look = _look(objects, order[opens])
    return opens, _styles(objects, order[opens], look)


def rescale(sizes: Array, fonts: Array, boxes: Array) -> None:
    """Mends the sizes of a font that is drawn in the PDF itself, and so has units of its own."""
    ratios = np.maximum(*sides(boxes)) / np.maximum(sizes, 1e-3)
    for font in set(fonts[(ratios > 3) | (ratios < 0.2)].tolist()):
        ratio = float(np.quantile(ratios[fonts == font], 0.75))
        if not 0.1 < ratio < 3 and np.count_nonzero(fonts == font) > 1:
            sizes[fonts == font] = np.round(sizes[fonts == font] * ratio, 2)


def _look(objects: Objects, users: Array) -> Array:
    handles = objects.handles(users)
    fonts, modes = (
        returned(raw.FPDFTextObj_GetFont, handles),
        returned(raw.FPDFTextObj_GetTextRenderMode, handles),
    )
    return np.column_stack([fonts, modes, objects.colours(users)])


def _styles(objects: Objects, users: Array, look: Array) -> Styles:
    fonts, modes, colours = look[:, 0].astype(np.uint64), look[:, 1], look[:, 2:]
    colours[modes == raw.FPDF_TEXTRENDERMODE_INVISIBLE, 3] = 0
    bold = np.zeros(len(users), bool)
    if modes.any():
        pens = objects.colours(users, outline=True)
        # A pen of another colour outlines the letters; one of their own colour thickens them.
        bold = np.isin(modes, _THICKENED) & (np.abs(pens - colours).max(axis=1) < 0.5)
        penned = np.isin(modes, _OUTLINED) | (np.isin(modes, _THICKENED) & (colours[:, :3].min(axis=1) > 0.9))
        colours[penned] = pens[penned]
    for font in set(fonts.tolist()):
        bold[fonts == font] |= is_bold(objects, font, users[fonts == font])
    sizes = written(raw.FPDFTextObj_GetFontSize, objects.handles(users), count=len(users))
    (a, b), (c, d) = (objects.matrices(users)[:, :2, :2] * sizes[:, None]).transpose(1, 2, 0)
    clips, masked = objects.clips(users)
    return {
        # Measured square to the baseline, so that slanting a font does not enlarge it.
        "size": np.round(np.abs(a * d - b * c) / np.maximum(np.hypot(a, b), 1e-9), 2),
        "angle": np.round(np.degrees(np.arctan2(-b, a))).astype(int) % 360,
        "font": fonts,
        "bold": bold,
        "colour": colours,
        "clip": clips,
        "masked": masked,
    }
