"""Glyphs gathered into words."""

import re
import unicodedata
from itertools import repeat

import numpy as np

from milepost.extract.geometry import Word
from milepost.extract.pdf.boxes import TOP, X0, X1, common, hulls, sides, spans
from milepost.extract.pdf.breaks import Flow, before
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.glyphs import Glyphs
from milepost.normalize.text import clean

ASCENT, DESCENT = 0.8, 0.2
LOWEST_RISE, HIGHEST_RISE = 0.1, 0.7
"""Of a superscript, in ems of the word that it marks."""
CUT_OFF = 0.5
"""The confidence of a number of which only a part shows."""
UNREAD = "\N{REPLACEMENT CHARACTER}"
_LONGEST_MARK = 8
_PRINTED_HYPHEN = re.compile("[\u2010\u2011]|(?<![a-z])\xad(?!$)|\xad(?![a-z]|$)|(?<![^\\W\\d])\xad")
_SYMBOL = re.compile("[\ue000-\uf8ff]")


def find_words(glyphs: Glyphs, walls: Array | None = None) -> list[Word]:
    """The words, in painting order, that are not clipped away."""
    if not len(glyphs):
        return []
    flow = Flow(glyphs).mended()
    glyphs, struck = flow.glyphs, flow.glyphs.struck
    opens = flow.word_starts(np.empty((0, 4)) if walls is None else walls) | (struck != before(struck))
    opens[1:] |= (glyphs.clip[1:, X1] < glyphs.box[1:, X0]) & (glyphs.clip[1:, X1] != glyphs.clip[:-1, X1])
    raised = _raised(flow, opens)
    starts = np.flatnonzero(opens)
    counts, sizes = np.diff(starts, append=len(opens)), np.maximum.reduceat(glyphs.size, starts)
    turns = (glyphs.angle[starts] + 45) // 90 % 4 * 90
    boxes = hulls(glyphs.box, starts)
    level(boxes, glyphs.origin[starts], sizes, glyphs.angle[starts])
    shown = common(boxes, glyphs.clip[starts])
    (width, height), (shown_width, shown_height) = sides(boxes), sides(shown)
    # A line that a page break cuts exactly in half belongs to the first of the pages.
    least_height = np.minimum(height, sizes) * np.where(shown[:, TOP] > boxes[:, TOP], 0.507, 0.493)
    shows = (shown_width >= np.minimum(width, sizes) / 2) & (shown_height >= least_height)
    texts = [flow.text[start:stop] for start, stop in spans(opens)]
    columns = (
        sizes,
        2 * np.add.reduceat(glyphs.bold, starts, dtype=int) > counts,
        turns,
        raised[starts],
        struck[starts],
    )
    rows = zip(texts, *np.round(shown, 2).T.tolist(), *(column.tolist() for column in columns), repeat(1.0))
    words = list(map(tuple.__new__, repeat(Word), rows))
    for index in np.flatnonzero(np.logical_or.reduceat((glyphs.code < 32) | (glyphs.code > 126), starts)):
        words[index] = _plain(words[index])
    for index in np.flatnonzero(shows & (width - shown_width > sizes / 2)):
        if any(map(str.isdigit, words[index].text)):
            words[index] = words[index]._replace(confidence=CUT_OFF)
    return [word for word, keep in zip(words, shows.tolist(), strict=True) if keep and word.text]


def level(boxes: Array, origins: Array, sizes: Array, angles: Array) -> None:
    """Gives the boxes the height of the type size, because fonts' own ascents vary widely."""
    for angle, axis, low, high in (
        (0, 1, ASCENT, DESCENT),
        (90, 0, ASCENT, DESCENT),
        (270, 0, DESCENT, ASCENT),
    ):
        which = np.flatnonzero(angles == angle)
        boxes[which, axis] = origins[which, axis] - low * sizes[which]
        boxes[which, axis + 2] = origins[which, axis] + high * sizes[which]


def _raised(flow: Flow, opens: Array) -> Array:
    """Which glyphs open a superscript. The `st` of `21st` is none, and is joined to its number."""
    starts = np.flatnonzero(opens)
    stops = np.append(starts[1:], len(opens))
    sizes, angles, baselines = flow.glyphs.size[starts], flow.glyphs.angle[starts], flow.baseline[starts]
    begins, ends = flow.start[starts], flow.end[stops - 1]
    # Few words stand at a superscript's height above any other, and only those are looked at one by one.
    below_top, below_foot = (
        np.searchsorted(np.sort(baselines - rise * sizes), baselines) for rise in (HIGHEST_RISE, LOWEST_RISE)
    )
    raised, base_of = np.zeros(len(opens), bool), {}
    for index in np.flatnonzero((below_top > below_foot) & (stops - starts <= _LONGEST_MARK)).tolist():
        rise = (baselines - baselines[index]) / sizes
        beside = np.flatnonzero((rise > LOWEST_RISE) & (rise < HIGHEST_RISE) & (angles == angles[index]))
        gap = np.maximum(begins[index] - ends[beside], begins[beside] - ends[index]) / sizes[beside]
        smaller = sizes[index] / sizes[beside]
        # A mark of nearly full size must touch its word, and stand the higher the longer it is.
        high = rise[beside] > (0.13 if stops[index] - starts[index] == 1 else 0.24)
        reach = np.where(smaller < 0.88, 0.4, np.where((smaller < 1.02) & high, 0.15, -1))
        if (bases := beside[(gap > -0.2) & (gap < reach) & (smaller > 0.4)]).size:
            base_of[index] = bases[0]
    for index, base in base_of.items():
        start = starts[index]
        if base == index - 1 and re.fullmatch(
            r"\d(st|nd|rd|th)", flow.text[start - 1 : stops[index]], re.IGNORECASE
        ):
            opens[start] = False
            continue
        # The marks of `60¹ ²` follow one another.
        while index < len(starts) and (
            start == starts[index] or (flow.follows[starts[index]] and sizes[index] == sizes[index - 1])
        ):
            raised[starts[index]] = True
            index += 1
    return raised


def _plain(word: Word) -> Word:
    """A soft hyphen stays only at a word's end, where it joins two lines."""
    if word.text[0] in "¹²³⁰⁴⁵⁶⁷⁸⁹":
        return word._replace(text=unicodedata.normalize("NFKC", word.text), raised=True)
    text = _SYMBOL.sub("•", _PRINTED_HYPHEN.sub("-", word.text))
    text = clean(text) + "\xad" * text.endswith("\xad")
    return word._replace(text=text, confidence=float(UNREAD not in text))
