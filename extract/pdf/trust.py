"""Whether a sheet's text layer says what is printed on it."""

import math
import re
from dataclasses import replace

import numpy as np

from milepost.extract.pdf.boxes import area, hull
from milepost.extract.pdf.breaks import before
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.drawing import Shapes
from milepost.extract.pdf.glyph_words import UNREAD, find_words
from milepost.extract.pdf.glyphs import Glyphs
from milepost.extract.pdf.objects import Objects

_COMMON_PAIR = re.compile(
    "(?=th|he|in|er|an|re|on|at|en|nd|ti|es|or|te|of|ed|is|it|al|ar|st|to|nt|ng|se|ha|as|ou|io|le|ve|co|me|de"
    "|hi|ri|ro|ic|ne|ea|ra|ce|li|ch|ll|be|ma|si|om|ur|ca|el|ta|la|ns|di|fo|ho|pe|ec|pr|no|ct|us|ac|ot|il|tr)"
)
LANGUAGE, NONSENSE = 0.4, 0.22
"""Shares of the letter pairs that are common ones: about 0.7 in prose, 0.55 in names and 0.1 at random."""
MOST_UNREAD = 0.1
"""The share of a font's glyphs that may be unknown before none of them is believed."""
_SAMPLE = 300
_SCALE = 1.5
_STRIP = 64
"""Pixels: about ten letters."""
_STRIPS_A_LETTER = 0.5
_LINE = 14
_PAPER = 215
FEWEST_LETTERS = 25
PAGE_FILLING = 0.7


def without_nonsense(glyphs: Glyphs) -> Glyphs:
    """The glyphs, with U+FFFD for each whose character is not known."""
    codes = glyphs.code
    unread = (codes < 32) | ((codes >= 127) & (codes < 160))
    # One private character is a bullet; a row of them is a font without a map.
    private = ((codes >= 0xE000) & (codes < 0xF900)) | (codes >= 0xF0000)
    for font in set(glyphs.font.tolist()):
        own = glyphs.font == font
        in_a_row = own & private & before(private) & ~glyphs.spaced
        if in_a_row.sum() > own.sum() / 2 and len(set(codes[own & private].tolist())) > 5:
            unread |= own & private
        # A font without a map often has the usual codes all the same.
        if (own & glyphs.unmapped).any() and (_language(glyphs[own & glyphs.unmapped], 12) or 0) < LANGUAGE:
            unread |= own & glyphs.unmapped
        elif _looks_scrambled(codes[own]) and (_language(glyphs[own], 60) or 1) < NONSENSE:
            unread |= own
        # A font that numbers its glyphs from 1 reaches the codes of figures, and PDFium sees no fault there.
        lost = codes[own & unread]
        if len(lost) > MOST_UNREAD * own.sum() and len(set(lost.tolist())) > 2:
            unread |= own
    return replace(glyphs, code=np.where(unread, ord(UNREAD), codes)) if unread.any() else glyphs


def _looks_scrambled(codes: Array) -> bool:
    """A quick test that spares nearly every font the full one: language has its share of vowels."""
    counts = np.bincount(np.minimum(codes | 32, 128), minlength=129)
    letters, vowels = counts[97:123].sum() + counts[128], counts[[97, 101, 105, 111]].sum()
    return bool(letters > 60 and vowels < 0.26 * letters)


def _language(glyphs: Glyphs, fewest_pairs: int) -> float | None:
    """The share of common letter pairs in the longer words, if there are enough to tell."""
    text = " ".join({word.text.lower() for word in find_words(glyphs)[:_SAMPLE]})
    words = re.findall("[a-z\xa1-\u024f]{4,}", text)
    pairs = sum(len(word) - 1 for word in words)
    return (len(_COMMON_PAIR.findall(" ".join(words))) or 1) / pairs if pairs >= fewest_pairs else None


def is_garbled(glyphs: Glyphs) -> bool:
    """Whole words are unknown, and not just a symbol here and there."""
    unread = glyphs.code == ord(UNREAD)
    touching = np.abs(glyphs.box[:, :2] - before(glyphs.box[:, :2])).sum(axis=1) < glyphs.size
    return bool(np.count_nonzero((unread & before(unread) & touching)[1:]) > len(glyphs) / 300)


def pictures_print(objects: Objects, glyphs: Glyphs, figures: Shapes) -> bool:
    """Whether the figures show more print than the text layer holds: a scan, or letters drawn as shapes."""
    if area(figures.box).sum() <= area(glyphs.box).sum():
        return False
    scale = min(_SCALE, math.sqrt(4e6 / math.prod(objects.size)))
    x0, top, x1, bottom = (hull(figures.box) * scale).astype(int)
    with objects.without(np.setdiff1d(np.arange(len(objects.kinds)), figures.order)):
        blue, green, red = objects.picture(scale)[top : bottom + 1, x0 : x1 + 1].transpose(2, 0, 1)
    grey = np.minimum(np.minimum(red, green), blue)
    # A chart has labels too, but it is shaded, and it neither fills the page nor stands alone on it.
    fills_page = grey.size > PAGE_FILLING * math.prod(objects.size) * scale**2
    if len(glyphs) and not fills_page and np.count_nonzero(grey > _PAPER) < 0.75 * grey.size:
        return False
    letters = max(_lettered_strips(grey), _lettered_strips(grey.T)) / _STRIPS_A_LETTER
    return letters > max(len(glyphs), FEWEST_LETTERS)


def _lettered_strips(grey: Array) -> int:
    """Counts the strips of a row of pixels that cut many thin strokes and have clear paper near by."""
    grey = np.pad(grey, ((_LINE, _LINE), (0, -grey.shape[1] % _STRIP)), constant_values=255)
    strips = grey.reshape(len(grey), -1, _STRIP).astype(np.int16)
    light, dark = strips.max(axis=2, initial=0), strips.min(axis=2, initial=255)
    ink = strips < ((light + dark) // 2)[..., None]
    strokes = np.count_nonzero(ink[..., 1:] > ink[..., :-1], axis=2)
    lettered, clear = (strokes >= 5) & (light - dark > 60), (strokes < 3) | (light - dark < 35)
    above, below = (
        np.logical_or.reduce([np.roll(clear, way * step, axis=0) for step in range(1, _LINE)])
        for way in (1, -1)
    )
    return int(np.count_nonzero(lettered & above & below))
