"""Which glyphs a reader of the page can see.

Plain print is passed on its colour and place. Whatever is in doubt is settled by drawing it.
"""

import math
from dataclasses import replace

import numpy as np
import pypdfium2.raw as raw

from milepost.extract.pdf.boxes import EVERYWHERE, area, common, holds, hulls, middles, sides
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.drawing import Kind, Shapes
from milepost.extract.pdf.glyphs import Glyphs, read_apart
from milepost.extract.pdf.objects import Objects

LEAST_CONTRAST = 0.06
SMALLEST_TYPE = 1.0
"""Points."""
DOUBLING = 0.12
"""Ems: a glyph printed again within this distance is the same glyph."""
_PIXELS = 2_000_000


class Backdrop:
    """What is painted under and over some points, each at its own place in the painting order."""

    def __init__(self, shapes: Shapes, x: Array, y: Array, order: Array, em: float) -> None:
        self.colour = np.ones((len(x), 3))
        self.covered = np.zeros(len(x), bool)
        self.cover = np.tile(EVERYWHERE, (len(x), 1))
        """The last rectangle that is painted over each point."""
        solid = (
            (shapes.kind >= Kind.RECTANGLE)
            & (shapes.kind != Kind.CURVE)
            & (np.minimum(*sides(shapes.box)) > 0.3 * em)
        )
        # Many producers begin by painting the page white.
        solid &= np.logical_or.accumulate(solid & (shapes.colour.min(axis=1) < 1)) | (
            shapes.order > order.min(initial=1 << 30)
        )
        for box, kind, colour, painted in zip(
            *(column.tolist() for column in shapes.where(solid)), strict=True
        ):
            inside = holds(box, x, y)
            under = np.flatnonzero(inside & (order > painted))
            if colour[3] > 0.9:
                over = inside & (order < painted)
                self.covered |= over
                if kind == Kind.RECTANGLE:
                    self.cover[over] = box
            if kind == Kind.RECTANGLE:
                self.colour[under] += colour[3] * (colour[:3] - self.colour[under])

    def contrast(self, colours: Array) -> Array:
        """From 0, for ink that cannot be seen, to 1."""
        red, green, blue = np.abs(colours[:, :3] - self.colour).T
        contrast: Array = np.maximum(np.maximum(red, green), blue) * colours[:, 3]
        return contrast


def visible(objects: Objects, glyphs: Glyphs, shapes: Shapes) -> tuple[Glyphs, Array, Array]:
    """The glyphs that show, how strongly each stands out, and the boxes of the others.

    Clipping is left until they are words.
    """
    contrast = _contrast(objects, glyphs, shapes)
    hidden = (contrast < LEAST_CONTRAST) | glyphs.clipped
    if hidden.any() and not hidden.all():
        glyphs = read_apart(objects, glyphs.order[hidden])
        contrast = _contrast(objects, glyphs, shapes)
    shows = contrast >= LEAST_CONTRAST
    return glyphs[shows], contrast[shows], glyphs.box[~shows]


def _contrast(objects: Objects, glyphs: Glyphs, shapes: Shapes) -> Array:
    inked = (glyphs.colour[:, 3] > 0) & (glyphs.size >= SMALLEST_TYPE)
    backdrop = Backdrop(shapes, *middles(glyphs.box), glyphs.order, glyphs.usual_size)
    contrast: Array = backdrop.contrast(glyphs.colour) * inked
    # PDFium does not tell whether a form is translucent.
    holders = objects.holders[glyphs.order]
    stamped = (holders > 0) & (np.bincount(holders)[holders] < len(glyphs) / 3)
    doubtful = (contrast < LEAST_CONTRAST) | stamped | glyphs.masked
    # Drawn apart, or new text would vouch for the old text that it replaces.
    for group in (inked & backdrop.covered, inked & doubtful & ~backdrop.covered):
        if group.any():
            contrast[group] = _drawn_contrast(objects, shapes, glyphs[group], backdrop.cover[group])
    return contrast


def _drawn_contrast(objects: Objects, shapes: Shapes, glyphs: Glyphs, covers: Array) -> Array:
    """The most that each glyph changes a pixel of the page, with all other text and all lines taken away.

    A glyph whose middle is covered is judged under its cover alone, since its tips may stick out.
    """
    scale = min(2, math.sqrt(_PIXELS / math.prod(objects.size)))
    lines = np.setdiff1d(shapes.order[shapes.kind <= Kind.SLASH], shapes.order[shapes.kind > Kind.SLASH])
    with objects.without(np.concatenate([objects.of_kind(raw.FPDF_PAGEOBJ_TEXT), lines])):
        before = objects.picture(scale)
        objects.switch(glyphs.order, on=True)
        after = objects.picture(scale)
    # The edges of a glyph's box may hold a neighbour's ink.
    margins = (glyphs.box[:, 2:] - glyphs.box[:, :2]) * np.where(
        glyphs.angle[:, None] % 180, [0.1, 0.25], [0.25, 0.1]
    )
    low = np.maximum(np.floor((glyphs.box[:, :2] + margins) * scale), np.ceil(covers[:, :2] * scale))
    high = np.minimum(np.ceil((glyphs.box[:, 2:] - margins) * scale), np.floor(covers[:, 2:] * scale))
    boxes = np.maximum(np.concatenate([low, high], axis=1), 0).astype(int).tolist()
    areas = [np.s_[top:bottom, x0:x1] for x0, top, x1, bottom in boxes]
    return np.array([np.abs(after[part].astype(int) - before[part]).max(initial=0) / 255 for part in areas])


def singled(glyphs: Glyphs) -> Glyphs:
    """One glyph for each that is printed over itself; bold, unless the copies coincide or one is a shadow."""
    x, y = middles(glyphs.box)
    reach = DOUBLING * glyphs.size
    # Sorted by character, then by line and place in it, copies are neighbours.
    by_height = np.lexsort((y, glyphs.code))
    line = np.empty(len(x), int)
    line[by_height] = np.cumsum(np.abs(np.diff(y[by_height], prepend=0)) > reach[by_height])
    ranked = np.lexsort((x, line, glyphs.code))
    a, b = ranked[:-1], ranked[1:]
    distance = np.hypot(x[a] - x[b], y[a] - y[b])
    same = (
        (distance < reach[a])
        & (glyphs.code[a] == glyphs.code[b])
        & (np.abs(glyphs.size[a] - glyphs.size[b]) < reach[a])
    )
    # The two letters of an `ff` ligature share a box too, but also an object.
    same &= (glyphs.order[a] != glyphs.order[b]) | (distance > 0)
    if not same.any():
        return glyphs
    clipped = glyphs.clipped
    same &= ~(clipped[a] & clipped[b]) | (glyphs.clip[a] == glyphs.clip[b]).all(axis=1)
    same[same] = area(common(glyphs.box[a[same]], glyphs.box[b[same]])) > 0.5 * area(glyphs.box[a[same]])
    alike = np.abs(glyphs.colour[a] - glyphs.colour[b]).max(axis=1) < 0.3
    alike &= (glyphs.clip[a] == glyphs.clip[b]).all(axis=1)
    thickens = same & alike & ((distance > 0.004 * glyphs.size[a]) | (glyphs.font[a] != glyphs.font[b]))
    starts = np.flatnonzero(np.append(True, ~same))
    # The first copy that is not clipped away is kept, and it shows wherever any copy does.
    kept = np.minimum.reduceat(ranked + len(ranked) * clipped[ranked], starts) % len(ranked)
    bold, clip = glyphs.bold.copy(), glyphs.clip.copy()
    bold[kept] = np.logical_or.reduceat(glyphs.bold[ranked] | np.append(thickens, False), starts)
    clip[kept] = hulls(glyphs.clip[ranked], starts)
    return replace(glyphs, bold=bold, clip=clip)[np.sort(kept)]
