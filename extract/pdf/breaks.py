"""Where one word ends and the next begins, from the places of the glyphs. Lengths are in ems."""

import re

import numpy as np

from milepost.extract.pdf.boxes import BOTTOM, TOP, middles, sides, spans
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.glyphs import Glyphs

NARROWEST_SPACE = 0.13
WIDEST_SPACE = 0.9
WIDEST_TRACKING = 0.55
DEEPEST_KERN = 0.33
BASELINE_SLACK = 0.12
_LEADER = re.compile(r"[.·․∙]{3,}|[.․]*[…‥][.․…‥]+|_{4,}")
_SUPERSCRIPT = re.compile("[¹²³⁰⁴-⁹]+")


class Flow:
    """Glyphs measured along and across their own direction of reading. Each is compared with the one before."""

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

    def word_starts(self, walls: Array) -> Array:
        """Which glyphs open a word. `walls` are the boxes of the page's plumb lines."""
        glyphs = self.glyphs
        digit = (glyphs.code >= ord("0")) & (glyphs.code <= ord("9"))
        opens = ~self.follows | glyphs.spaced | (self.gap > self._tracking() + NARROWEST_SPACE)
        # Small capitals change size within a word; a figure that does is a note mark.
        opens |= digit & (np.abs(glyphs.size - before(glyphs.size)) > 0.15 * glyphs.size)
        opens[self._collisions(walls, digit)] = True
        for match in _SUPERSCRIPT.finditer(self.text):
            opens[match.start()] = opens[match.end() % len(opens)] = True
        for match in _LEADER.finditer(self.text):
            self._set_apart(opens, *match.span())
        return opens

    def _tracking(self) -> Array:
        """The letter-spacing of each glyph's phrase."""
        glyphs = self.glyphs
        dot = glyphs.code == ord(".")
        inner = self.follows & ~glyphs.spaced & ~(dot & before(dot)) & (self.gap < WIDEST_TRACKING)
        wide = inner & (self.gap > NARROWEST_SPACE / 2)
        phrase = np.cumsum(~self.follows | (glyphs.font != before(glyphs.font))) - 1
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
        return tracking[phrase]

    def _collisions(self, walls: Array, digit: Array) -> list[int]:
        """Where text that runs through a cell's wall meets the next cell's own."""
        glyphs = self.glyphs
        leap = np.abs(self.gap - before(self.gap)) > 0.015
        seam = self.follows & ~glyphs.spaced & (glyphs.order != before(glyphs.order)) & (glyphs.angle == 0)
        kerned = (self.gap < 0.015) & (self.gap > -0.12)
        lone = np.bincount(glyphs.order)[glyphs.order] == 1
        seam &= (leap & ~kerned) | (digit & (before(glyphs.code) >= ord("A"))) | ~(lone | before(lone))
        if not len(walls) or not seam.any():
            return []
        seams, x = np.flatnonzero(seam), middles(walls)[0]
        firsts = np.maximum.accumulate(np.where(self.follows, 0, np.arange(len(seam))))[seams]
        y = middles(glyphs.box[seams])[1][:, None]
        crossed = (
            (x > self.end[firsts, None])
            & (x < self.end[seams, None])
            & (y > walls[:, TOP])
            & (y < walls[:, BOTTOM])
        )
        collisions: list[int] = seams[crossed.any(axis=1)].tolist()
        return collisions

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


def before(column: Array) -> Array:
    """Each item's predecessor; the first stands for its own."""
    return np.concatenate([column[:1], column[:-1]])
