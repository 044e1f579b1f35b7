"""Whether each font's map from glyphs to characters says what is printed."""

import re
from dataclasses import replace

import numpy as np

from milepost.extract.pdf.boxes import sides
from milepost.extract.pdf.breaks import NARROWEST_SPACE, Flow, before
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.digit_shapes import compared, distinct, likenesses
from milepost.extract.pdf.glyph_words import UNREAD, find_words
from milepost.extract.pdf.glyphs import Glyphs
from milepost.extract.pdf.objects import Objects
from milepost.extract.pdf.symbols import BULLET

_COMMON_PAIR = re.compile(
    "(?=th|he|in|er|an|re|on|at|en|nd|ti|es|or|te|of|ed|is|it|al|ar|st|to|nt|ng|se|ha|as|ou|io|le|ve|co|me|de"
    "|hi|ri|ro|ic|ne|ea|ra|ce|li|ch|ll|be|ma|si|om|ur|ca|el|ta|la|ns|di|fo|ho|pe|ec|pr|no|ct|us|ac|ot|il|tr)"
)
_RARE_LETTERS = 0x14C, 0x14D, 0x180, 0x200, 0x460, 0x1E00, 0x3400, 0xD800
"""Where each range of codes starts, and where it stops."""
LANGUAGE, NONSENSE = 0.4, 0.22
"""Shares of the letter pairs that are common ones: about 0.7 in prose, 0.55 in names and 0.1 at random."""
MOST_UNREAD = 0.1
"""The share of a font's glyphs that may be unknown before none of them is believed."""
_SAMPLE = 300
UNLIKE, ALIKE = 0.5, 0.8
"""Likenesses. Of 1,300 digits in 150 fonts none but a 1 is under 0.67 of itself, and half are over 0.9."""
CLOSER = np.array([0.08, 0.2, *[0.08] * 8])
"""How much more like another digit each must be to be called wrong. A slanted 1 with a foot is like a 2."""
UNMISTAKABLE = np.array([2, 2, ALIKE, ALIKE, ALIKE, 0.92, ALIKE, 0.92, 0.95, 0.94])
"""The likeness to each digit that no letter has: O is 0 and l is 1, and S, B and g come near others."""


def without_nonsense(objects: Objects, glyphs: Glyphs) -> Glyphs:
    """The glyphs, with U+FFFD for each whose character is not known."""
    codes = glyphs.code
    unread = (codes < 32) | ((codes >= 127) & (codes < 160)) | (codes == ord(UNREAD))
    unread[_strays(glyphs)] = True
    # One private character is a bullet; in a row or among letters it is a glyph without a map.
    private = ((codes >= 0xE000) & (codes < 0xF900)) | (codes >= 0xF0000)
    unread |= _misnamed(objects, glyphs, ~(unread | glyphs.unmapped) & (codes < 0x2000))
    for font in glyphs.fonts:
        own = glyphs.font == font
        if (own & private).any():
            in_a_row = own & private & before(private) & ~glyphs.spaced
            varied = in_a_row.sum() > own.sum() / 2 and len(set(codes[own & private].tolist())) > 5
            figures = (likenesses(objects, glyphs[own & private]) > UNMISTAKABLE).any()
            unread |= own & private & (varied or figures or any(map(str.isalnum, glyphs[own].text)))
        # A font without a map often has the usual codes all the same.
        if (own & glyphs.unmapped).any() and (_language(glyphs[own & glyphs.unmapped], 12) or 0) < LANGUAGE:
            unread |= own & glyphs.unmapped
        if _looks_scrambled(codes[own]) and (_language(glyphs[own], 60) or 1) < NONSENSE:
            unread |= own
        # A font that numbers its glyphs from 1 reaches the codes of letters, and PDFium sees no fault there.
        lost = codes[own & unread]
        if len(lost) > MOST_UNREAD * own.sum() and len(set(lost.tolist())) > 2:
            unread |= own & ((_language(glyphs[own & ~unread], 12) or 0) < LANGUAGE)
    if not unread.any():
        return glyphs
    codes = np.where(unread, ord(UNREAD), codes)
    codes[_foreign_marks(objects, glyphs, unread)] = BULLET
    # An unknown glyph without ink is a space.
    blank = unread & (np.minimum(*sides(glyphs.ink)) < 0.004 * glyphs.size)
    nameless = unread & (glyphs.code == 0)
    blank[nameless] |= np.isnan(likenesses(objects, glyphs[nameless])[:, 0])
    return replace(glyphs, code=codes, spaced=glyphs.spaced | before(blank))[~blank]


def _strays(glyphs: Glyphs) -> list[int]:
    """Letters of other alphabets within English words. A ligature's number is taken for one: `StaƟon`."""
    rare = np.flatnonzero(np.searchsorted(_RARE_LETTERS, glyphs.code, side="right") % 2).tolist()
    text = glyphs.text if rare else ""
    return [
        at
        for at in rare
        for joint in (at, at + 1)
        if 0 < joint < len(text)
        and not glyphs.spaced[joint]
        and re.search("[a-z]", text[joint - 1 : joint + 1])
    ]


def _misnamed(objects: Objects, glyphs: Glyphs, letters: Array) -> Array:
    """The digits of a font in which one is unlike itself, and all of a font whose letters are digits."""
    digit, misnamed = glyphs.digit, np.zeros(len(glyphs), bool)
    asked = digit.copy()
    for font in set(glyphs.fonts) - set(glyphs.font[digit].tolist()):
        asked |= letters & (glyphs.font == font)
    samples = distinct(glyphs[asked & ~glyphs.cut & (glyphs.angle % 90 == 0)])[0]
    likeness, named = compared(objects, samples), np.where(samples.digit, samples.code - ord("0"), 0)
    own = likeness[np.arange(len(samples)), named]
    wrong = (likeness.max(axis=1) - own > CLOSER[named]) | ((own < UNLIKE) & (named != 1))
    for font in set(samples.font[wrong & samples.digit].tolist()):
        misnamed |= digit & (glyphs.font == font)
    for font in set(samples.font[(likeness > UNMISTAKABLE).any(axis=1) & ~samples.digit].tolist()):
        misnamed |= glyphs.font == font
    return misnamed


def _foreign_marks(objects: Objects, glyphs: Glyphs, unread: Array) -> Array:
    """The unknown glyphs that are symbols: in a font that sets no words, and like no digit or punctuation."""
    lettered = np.array(list(map(str.isalpha, glyphs.text))) & ~unread
    goes_on = _touching(glyphs)
    in_word = goes_on & ((glyphs.font == before(glyphs.font)) | before(lettered))
    in_word |= np.roll(goes_on & lettered, -1)
    large = np.minimum(*sides(glyphs.ink)) > 0.3 * glyphs.size
    marks = np.flatnonzero(unread & large & ~glyphs.cut & ~np.isin(glyphs.font, glyphs.font[in_word]))
    symbols: Array = marks[likenesses(objects, glyphs[marks]).max(axis=1) < 0.7]
    return symbols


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


def in_words(objects: Objects, glyphs: Glyphs) -> Array:
    """The unknown glyphs that matter: those that touch another glyph, or look like a digit. Not a bullet."""
    unread = glyphs.code == ord(UNREAD)
    if not unread.any():
        return np.flatnonzero(unread)
    goes_on = _touching(glyphs)
    matters = unread & (goes_on | np.roll(goes_on, -1))
    lone = np.flatnonzero(unread & ~matters)
    matters[lone] = likenesses(objects, glyphs[lone])[:, 1:].max(axis=1) > ALIKE
    return np.flatnonzero(matters)


def _touching(glyphs: Glyphs) -> Array:
    """Which glyphs follow the one before without a space."""
    flow = Flow(glyphs)
    touching: Array = flow.follows & (flow.gap < NARROWEST_SPACE)
    return touching
