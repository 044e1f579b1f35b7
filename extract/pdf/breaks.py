"""Where one word ends and the next begins, from the places of the glyphs. Lengths are in ems."""

import re
from dataclasses import replace

import numpy as np

from milepost.extract.pdf.boxes import BOTTOM, TOP, middles, sides, spans
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.glyphs import Glyphs

TOUCHING = 0.03
NARROWEST_SPACE = 0.13
LOOSEST_FIT = 0.19
WIDEST_SPACE = 0.9
WIDEST_TRACKING = 0.55
DEEPEST_KERN = 0.33
BASELINE_SLACK = 0.12
OUT_OF_STEP = 0.05
"""Runs of one word lie nearer than this to where the last one ended, though their places are rounded."""
DEEPEST_FIGURE_KERN = 0.12
_KERNED = re.compile(r"11|\d[A-Z]|[A-Z]\d")
_LEADER = re.compile(r"[.·․∙]{3,}|[.․]*[…‥][.․…‥]+|_{4,}")
_SUPERSCRIPT = re.compile("[¹²³⁰⁴-⁹]+")


class Flow:
    """Glyphs measured along and across their direction of reading, each against the one before it."""

    def __init__(self, glyphs: Glyphs) -> None:
        self.glyphs, self.text = glyphs, glyphs.text
        radians = np.radians(glyphs.angle)
        cos, sin = np.cos(radians), np.sin(radians)
        (x, y), (width, height) = middles(glyphs.box), sides(glyphs.box)
        middle, half = x * cos - y * sin, (width * np.abs(cos) + height * np.abs(sin)) / 2
        self.start, self.end = middle - half, middle + half
        self.baseline = glyphs.origin[:, 0] * sin + glyphs.origin[:, 1] * cos
        size = np.maximum(glyphs.size, before(glyphs.size))
        self.gap = (self.start - before(self.end)) / size
        # The letters of a ligature share one box, an accent lies over its letter, and slanted boxes overlap.
        excused = (
            (self.start == before(self.start)) | (glyphs.code >> 7 == 0x300 >> 7) | (glyphs.angle % 90 > 0)
        )
        self.gap[excused & (self.gap < 0) & (self.gap > -2)] = 0
        self.follows = (
            (glyphs.angle == before(glyphs.angle)) & (self.gap > -DEEPEST_KERN) & (self.gap < WIDEST_SPACE)
        )
        self.follows &= np.abs(self.baseline - before(self.baseline)) < BASELINE_SLACK * size
        self.follows[0] = False

    def mended(self) -> "Flow":
        """With the parts of a word brought together that were painted at different times."""
        firsts = np.flatnonzero(~self.follows)
        lasts = np.append(firsts[1:], len(self.follows)) - 1
        ranked = np.lexsort((self.start[firsts], self.baseline[firsts].round(), self.glyphs.angle[firsts]))
        left, right = lasts[ranked[:-1]], firsts[ranked[1:]]
        apart = np.hypot(self.start[right] - self.end[left], self.baseline[right] - self.baseline[left])
        abuts = apart < TOUCHING * self.glyphs.size[right]
        if not abuts.any():
            return self
        place = np.arange(len(firsts), dtype=float)
        for index in np.flatnonzero(abuts):
            place[ranked[index + 1]] = place[ranked[index]] + 1 / len(firsts)
        spaced = self.glyphs.spaced.copy()
        spaced[right[abuts]] = False
        order = np.argsort(np.repeat(place, lasts - firsts + 1), kind="stable")
        return Flow(replace(self.glyphs, spaced=spaced)[order])

    def word_starts(self, walls: Array) -> Array:
        """Which glyphs open a word. `walls` are the boxes of the page's plumb lines."""
        glyphs, digit = self.glyphs, self.glyphs.digit
        gaps = self.gap - self._tracking()
        # Where the PDF has spaces of its own, a narrow gap without one is only loose setting.
        narrowest = LOOSEST_FIT if glyphs.spaced.any() else NARROWEST_SPACE
        spaced = glyphs.spaced & ((np.abs(self.gap) > 0.005) | (glyphs.angle % 90 > 0))
        opens: Array = ~self.follows | spaced | (gaps > narrowest)
        # Small capitals change size within a word; a figure that does is a note mark.
        opens |= digit & (np.abs(glyphs.size - before(glyphs.size)) > 0.15 * glyphs.size)
        opens[self._collisions(walls, opens, gaps, digit)] = True
        opens[self._jolts(opens, gaps)] = True
        for match in _SUPERSCRIPT.finditer(self.text):
            opens[match.start()] = opens[match.end() % len(opens)] = True
        for match in _LEADER.finditer(self.text):
            self._set_apart(opens, *match.span())
        return opens

    def _tracking(self) -> Array:
        """The letter-spacing of each glyph's phrase."""
        glyphs = self.glyphs
        dot = glyphs.code == ord(".")
        goes_on = self.follows & (glyphs.font == before(glyphs.font))
        inner = goes_on & ~glyphs.spaced & ~(dot & before(dot)) & (self.gap < WIDEST_TRACKING)
        wide = inner & (self.gap > NARROWEST_SPACE / 2)
        phrase = np.cumsum(~goes_on) - 1
        joints, wides = np.bincount(phrase, inner), np.bincount(phrase, wide)
        tracking = np.zeros(len(joints))
        for index in np.flatnonzero(wides > 0.7 * joints):
            start, stop = np.searchsorted(phrase, [index, index + 1])
            gaps = self.gap[start:stop][inner[start:stop]]
            # Two glyphs alone may as well be two words: `6 0` is `60` only if its font is spaced elsewhere.
            if len(gaps) < 2:
                gaps = self.gap[
                    inner & (glyphs.font == glyphs.font[start]) & (glyphs.size == glyphs.size[start])
                ]
            tracking[index] = np.sort(gaps)[(len(gaps) - 1) // 2] if len(gaps) else 0
        by_glyph: Array = tracking[phrase]
        return by_glyph

    def _collisions(self, walls: Array, opens: Array, gaps: Array, digit: Array) -> list[int]:
        """Where text that runs through a cell's wall meets the next cell's own."""
        glyphs = self.glyphs
        lone = np.bincount(glyphs.order)[glyphs.order] == 1
        # Where each letter is an object, a new one counts only if it is out of step or starts a figure.
        odd = (
            (gaps > TOUCHING)
            | (gaps < -0.12)
            | (digit & (before(glyphs.code) >= ord("A")))
            | ~(lone | before(lone))
        )
        seams = np.flatnonzero(~opens & odd & (glyphs.order != before(glyphs.order)) & (glyphs.angle == 0))
        if not len(walls) or not len(seams):
            return []
        firsts = np.maximum.accumulate(np.where(self.follows, 0, np.arange(len(opens))))[seams]
        x, y = middles(walls)[0], middles(glyphs.box[seams])[1][:, None]
        near = (
            (x > self.start[firsts, None])
            & (x < self.end[seams, None])
            & (y > walls[:, TOP])
            & (y < walls[:, BOTTOM])
        )
        found = []
        for index, wall in np.argwhere(near).tolist():
            first, seam = firsts[index], seams[index]
            following = first + np.searchsorted(self.start[first : seam + 1], x[wall])
            # A wall in a wide gap is only the usual one between two cells.
            if following >= seam or x[wall] < self.end[following - 1] or glyphs.spaced[following]:
                found.append(seam)
        return found

    def _jolts(self, opens: Array, gaps: Array) -> list[int]:
        """Where a figure meets another run of text that is out of step with it: `Main 2` and `50`."""
        order, digit = self.glyphs.order, self.glyphs.digit
        seams = ~opens & (order != before(order)) & (np.abs(gaps) > OUT_OF_STEP) & (digit | before(digit))
        found = []
        for seam in np.flatnonzero(seams & (self.glyphs.angle == 0)).tolist():
            near = range(max(1, seam - 1), min(seam + 2, len(order)))
            # Where each letter is a run, or all are set as close, a seam shows nothing.
            inner = [k for k in near if order[k] == order[k - 1]]
            is_even = any(not opens[k] and abs(gaps[k] - gaps[seam]) < TOUCHING for k in inner)
            pair = self.text[seam - 1 : seam + 1]
            is_kerned = -DEEPEST_FIGURE_KERN < gaps[seam] < 0 and _KERNED.fullmatch(pair)
            if inner and pair.isalnum() and not is_even and not is_kerned:
                found.append(seam)
        return found

    def _set_apart(self, opens: Array, start: int, stop: int) -> None:
        """Makes each row of dots here one word, however it is spaced."""
        for first, last in spans(np.append(True, ~self.follows[start + 1 : stop])):
            first, last = start + first, start + last
            if last - first < 3 and not _LEADER.fullmatch(self.text[first:last]):
                continue
            # The point of `Rd. ......` and of `...... .5` is no part of the leader.
            usual = self.gap[(first + last) // 2]
            first += not opens[first] and self.gap[first + 1] > usual + 0.03
            last -= last < len(opens) and not opens[last] and self.gap[last - 1] > usual + 0.03
            opens[first:last] = False
            opens[first] = opens[last % len(opens)] = True


def whole_words(glyphs: Glyphs, some: Array) -> Array:
    """Which glyphs are in a word with one of these."""
    word = np.cumsum(Flow(glyphs).word_starts(np.empty((0, 4))))
    return np.isin(word, word[some])


def before(column: Array) -> Array:
    """Each item's predecessor; the first stands for its own."""
    return np.concatenate([column[:1], column[:-1]])
