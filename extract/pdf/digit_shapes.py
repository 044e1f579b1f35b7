"""Which digit a glyph looks like, whatever the text layer calls it. This needs no OCR.

A glyph's ink is compared with the digits of the standard fonts, once in each process.
"""

import ctypes
import math
from contextlib import closing
from functools import cache

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw

from milepost.extract.pdf.boxes import TOP, X0, sides
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.fonts import identity
from milepost.extract.pdf.glyphs import Glyphs
from milepost.extract.pdf.objects import Objects

_EM_PIXELS = 40
_GRID = 14, 10
_FONTS = (
    b"Helvetica",
    b"Helvetica-Bold",
    b"Helvetica-Oblique",
    b"Helvetica-BoldOblique",
    b"Times-Roman",
    b"Times-Bold",
    b"Times-Italic",
    b"Times-BoldItalic",
    b"Courier",
    b"Courier-Bold",
)
_MOST_KEPT = 20_000
_likenesses: dict[tuple[object, ...], Array] = {}


def likenesses(objects: Objects, glyphs: Glyphs) -> Array:
    """Each glyph's likeness to each digit, up to 1: 0 if it is cut, and NaN if it paints nothing."""
    samples, kinds = distinct(glyphs)
    found: Array = compared(objects, samples)[kinds]
    return found


def distinct(glyphs: Glyphs) -> tuple[Glyphs, Array]:
    """One of each kind of glyph, whole if there is such a one; and each glyph's place among them."""
    kinds = (glyphs.font.astype(int) * 251 + glyphs.code) * 0x9E3779B1 + outlines(glyphs)
    ranked = np.argsort(glyphs.cut, kind="stable")
    found, examples = np.unique(kinds[ranked], return_index=True)
    return glyphs[ranked[examples]], np.searchsorted(found, kinds)


def compared(objects: Objects, samples: Glyphs) -> Array:
    """The likenesses of glyphs that are all different."""
    fonts = {font: identity(font) for font in samples.fonts}
    keys = list(
        zip(
            map(fonts.get, samples.font.tolist()),
            samples.code.tolist(),
            outlines(samples).tolist(),
            strict=True,
        )
    )
    if len(_likenesses) > _MOST_KEPT:
        _likenesses.clear()
    cut = samples.cut
    if new := [index for index, key in enumerate(keys) if key not in _likenesses and not cut[index]]:
        with objects.without(np.arange(len(objects.kinds))):
            for index in new:
                scale = _EM_PIXELS / samples.size[index]
                ink = objects.drawn(samples.order[[index]], samples.ink[index], scale)[..., 3]
                if ink.any():
                    _likenesses[keys[index]] = ink_likeness(np.rot90(ink, -samples.angle[index] // 90))
    unseen = np.full(10, np.nan)
    found = np.array([_likenesses.get(key, unseen) for key in keys]).reshape(-1, 10)
    found[cut] = 0
    return found


def ink_likeness(ink: Array) -> Array:
    """The likeness to each digit of some upright ink, given as the darkness of each pixel."""
    likeness: Array = (_digits() @ _pattern(ink)).max(axis=0)
    return likeness


def outlines(glyphs: Glyphs) -> Array:
    """A number that tells apart two glyphs of one font which the text layer calls the same."""
    measures = np.column_stack([*sides(glyphs.ink), (glyphs.ink - glyphs.box)[:, [X0, TOP]]])
    numbers: Array = np.round(measures / glyphs.size[:, None] * 250 + 0.13).astype(int) @ 500 ** np.arange(4)
    return numbers


def _pattern(ink: Array) -> Array:
    """The ink stretched over a coarse grid, so that the product of two patterns is their correlation."""
    ys, xs = np.nonzero(ink > ink.max() // 2)
    ink = ink[ys.min() : ys.max() + 1, xs.min() : xs.max() + 1]
    cells = _blur(len(ink), _GRID[0]) @ ink @ _blur(ink.shape[1], _GRID[1]).T
    pattern: Array = (cells - cells.mean()).ravel()
    return pattern / max(math.hypot(*pattern), 1e-9)


@cache
def _blur(pixels: int, cells: int) -> Array:
    distances = (np.arange(pixels) + 0.5) * cells / pixels - (np.arange(cells)[:, None] + 0.5)
    weights: Array = np.exp(-np.square(distances))
    weights /= weights.sum(axis=1)[:, None]
    return weights


@cache
def _digits() -> Array:
    """The pattern of each digit in each standard font."""
    with closing(pdfium.PdfDocument.new()) as document:
        patterns = []
        for font in _FONTS:
            text = raw.FPDFPageObj_NewTextObj(document, font, _EM_PIXELS)
            for digit in b"0123456789":
                raw.FPDFText_SetCharcodes(text, (ctypes.c_uint32 * 1)(digit), 1)
                drawn = pdfium.PdfBitmap.from_raw(raw.FPDFTextObj_GetRenderedBitmap(document, None, text, 1))
                patterns.append(_pattern(drawn.to_numpy()[..., 3]))
            raw.FPDFPageObj_Destroy(text)
    return np.array(patterns).reshape(len(_FONTS), 10, -1)
