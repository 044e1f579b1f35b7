"""A phrase cut out of the page and set upright, with its baseline and its pieces of ink."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from milepost.extract.scan.marks import Marks
from milepost.extract.scan.phrases import Phrase
from milepost.extract.scan.pixels import Pixels, Rect, runs, spread

# Lengths are in capital heights.
LARGEST_DOT = 0.26
BLUR = 3
"""Pixels around a glyph that still hold some of its ink, such as the faint tail of a comma."""


@dataclass(frozen=True)
class Strip:
    darkness: Pixels
    mask: Pixels
    usual_cap: float
    """The page's capital height, for print that is too short to show its own."""

    @cached_property
    def pieces(self) -> list[Rect]:
        """Its ink from left to right, parted wherever a column is empty."""
        pieces = []
        for x0, x1 in runs(self.mask.any(0)):
            rows = np.flatnonzero(self.mask[:, x0:x1].any(1))
            pieces.append(Rect(x0, int(rows[0]), x1, int(rows[-1]) + 1))
        return pieces

    @cached_property
    def standing(self) -> list[Rect]:
        """The letters that stand on the baseline. Brackets hang lower, and superscripts end higher."""
        tallest = max(piece.height for piece in self.pieces)
        if tallest < 0.55 * self.usual_cap:
            return []
        letters = [piece for piece in self.pieces if piece.height >= 0.45 * tallest]
        bottoms = np.array([letter.bottom for letter in letters])
        agreeing = np.abs(bottoms[:, None] - bottoms) <= 0.07 * tallest
        commonest = agreeing[(agreeing @ [letter.width * letter.height for letter in letters]).argmax()]
        return [letters[index] for index in np.flatnonzero(commonest)]

    @cached_property
    def baseline(self) -> float:
        bottoms = [letter.bottom for letter in self.standing]
        return float(np.mean(bottoms)) if bottoms else (len(self.mask) + self.cap) / 2

    @cached_property
    def cap(self) -> float:
        if not self.standing:
            return self.usual_cap
        heights = np.array([letter.height for letter in self.standing])
        return float(heights[heights >= 0.88 * np.percentile(heights, 90, method="higher")].mean())

    def rise(self, y: float) -> float:
        """How far above the baseline a row lies, in capital heights."""
        return (self.baseline - y) / self.cap

    def without(self, pieces: list[Rect]) -> "Strip":
        darkness, mask = self.darkness.copy(), self.mask.copy()
        for piece in pieces:
            darkness[piece.grown(1, BLUR).area] = mask[piece.area] = 0
        return Strip(darkness, mask, self.usual_cap)


def strip_area(marks: Marks, phrase: Phrase) -> Rect:
    x0, top, x1, bottom = phrase.rect.grown(BLUR, BLUR)
    height, width = marks.labels.shape
    return Rect(max(x0, 0), max(top, 0), min(x1, width), min(bottom, height))


def cut_strip(marks: Marks, phrase: Phrase) -> Strip:
    """The phrase without the ink of its neighbours, and without specks that no point would print at."""
    area = strip_area(marks, phrase).area
    labels = marks.labels[area]
    own = np.isin(labels, [glyph.label for glyph in phrase.glyphs]).view(np.uint8)
    others = spread(((labels != 0) & (own == 0)).view(np.uint8), 5, 5) > own
    darkness = np.where(others, 0, marks.ink.darkness[area]).astype(np.uint8)
    quarters = {0: 0, 90: -1, 180: 2, 270: 1}[phrase.turn]
    strip = Strip(np.rot90(darkness, quarters), np.rot90(own, quarters), marks.cap)
    if not strip.standing:
        return strip
    dots = [p for p in strip.pieces if max(p.height, 1.3 * p.width) < LARGEST_DOT * strip.cap]
    return strip.without([dot for dot in dots if not -0.3 < strip.rise(dot.bottom) < 0.25])
