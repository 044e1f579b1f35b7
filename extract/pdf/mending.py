"""The few glyphs that a font's map leaves out or gets wrong, learnt by OCR from words that they stand in.

The rest of the page keeps its exact text. A font of which more is unknown leaves the whole page to OCR.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from milepost.extract.pdf.boxes import hull, spans
from milepost.extract.pdf.breaks import Flow
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.digit_shapes import outlines
from milepost.extract.pdf.glyph_words import UNREAD, level
from milepost.extract.pdf.glyphs import Glyphs
from milepost.extract.pdf.maps import in_words
from milepost.extract.pdf.objects import Objects

Recogniser = Callable[[Array], str]
"""Reads a picture of one word, given as the darkness of each pixel. It gives nothing if it is unsure."""

MOST_UNKNOWN = 24
"""Different glyphs on a page: the digits of two fonts, and a few more."""
VOTES, TRIES = 3, 8
"""Words that must agree on a glyph where the page has so many, and words that are read for it at most."""
_EM_PIXELS = 40
_MARGIN = 0.15
"""Ems."""


def mended(objects: Objects, glyphs: Glyphs, recognise: Recogniser) -> Glyphs:
    """The glyphs, with the text of the unknown ones if their words agree on that of each that matters."""
    unread = np.flatnonzero(glyphs.code == ord(UNREAD))
    if not len(unread):
        return glyphs
    kinds = np.full(len(glyphs), -1)
    marks = np.column_stack([glyphs.font[unread].astype(int), outlines(glyphs[unread])])
    kinds[unread] = np.unique(marks, axis=0, return_inverse=True)[1].ravel()
    wanted = set(kinds[in_words(objects, glyphs)].tolist())
    if not 0 < len(wanted) <= MOST_UNKNOWN:
        return glyphs
    votes: dict[int, Counter[str]] = defaultdict(Counter)
    tries: Counter[int] = Counter()
    with objects.without(np.arange(len(objects.kinds))):
        for word in _words(glyphs, kinds):
            unknown = kinds[word][kinds[word] >= 0].tolist()
            if any(
                votes[kind].total() < VOTES and tries[kind] < TRIES for kind in wanted.intersection(unknown)
            ):
                tries.update(set(unknown))
                texts = _filled_in(glyphs[word].text, recognise(_picture(objects, glyphs[word])))
                for kind, text in zip(unknown, texts, strict=False):
                    votes[kind][text] += 1
    agreed = {kind: text for kind, cast in votes.items() for text in cast if 2 * cast[text] > cast.total()}
    if not wanted <= agreed.keys():
        return glyphs
    return _spelt(
        glyphs, [agreed.get(kind, own) for kind, own in zip(kinds.tolist(), glyphs.text, strict=True)]
    )


def _words(glyphs: Glyphs, kinds: Array) -> Iterator[Array]:
    """The different words that hold an unknown glyph. OCR reads long ones best, so they come first."""
    starts = Flow(glyphs).word_starts(np.empty((0, 4)))
    spelling = np.where(kinds < 0, glyphs.code, -1 - kinds)
    words = {spelling[start:stop].tobytes(): np.arange(start, stop) for start, stop in spans(starts)}
    holding = (word for word in words.values() if (kinds[word] >= 0).any() and not glyphs.angle[word[0]] % 90)
    return iter(sorted(holding, key=lambda word: abs(len(word) - 8)))


def _picture(objects: Objects, word: Glyphs) -> Array:
    """The word alone, upright and with a clear margin."""
    size, box = word.size.max(keepdims=True), hull(word.box)[None]
    level(box, word.origin[:1], size, word.angle[:1])
    ink = objects.drawn(word.order, box[0], _EM_PIXELS / size[0])[..., 3]
    return np.pad(np.rot90(ink, -word.angle[0] // 90), round(_MARGIN * _EM_PIXELS))


def _filled_in(known: str, seen: str) -> tuple[str, ...]:
    """What OCR saw in the place of each unknown glyph; nothing unless it agrees on all the others."""
    # A ligature is two or three letters, which can be counted only between known ones.
    # Letters that are all unknown are left to the reading of the whole page: `l` and `I` look the same.
    blank = r"([\d.,])" if not known.strip(UNREAD) else "(.)" if 2 * UNREAD in known else "([a-z]{2,3}|.)"
    pattern = blank.join(f"(?i:{re.escape(part)})" for part in known.split(UNREAD))
    match = re.fullmatch(pattern, seen)
    return match.groups() if match else ()


def _spelt(glyphs: Glyphs, texts: list[str]) -> Glyphs:
    """A glyph for each character. The letters of a ligature share its box."""
    source = np.repeat(np.arange(len(glyphs)), list(map(len, texts)))
    spaced = glyphs.spaced[source] & (np.diff(source, prepend=-1) > 0)
    return replace(glyphs[source], code=np.array(list(map(ord, "".join(texts)))), spaced=spaced)
