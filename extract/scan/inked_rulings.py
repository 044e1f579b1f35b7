"""Ruled lines, found and lifted off the page so that only the text is left."""

from dataclasses import dataclass
from itertools import pairwise

import cv2
import numpy as np

from milepost.extract.scan.ink import Ink
from milepost.extract.scan.pixels import POINT, Pixels, Rect, blobs, closed, opened, runs, spread

# Lengths are in capital heights of the page's usual type.
SHORTEST = 1.4
"""A shorter straight piece of ink may be part of a letter."""
FREE_STANDING = 4
"""A shorter line is a ruling only if it runs from one ruling to another."""
LONGEST_BREAK = 0.6
WIDEST_PINHOLE = 0.25
"""A letter stands further than this from the floor of its cell."""
SLENDERNESS = 22
"""Length over thickness. The stems of a title's letters are stouter."""


@dataclass(frozen=True)
class Rulings:
    across: list[Rect]
    down: list[Rect]
    mask: Pixels
    """Their pixels, ragged edges included."""


def find_rulings(ink: Ink, cap: float) -> Rulings:
    flipped = cv2.transpose(ink.mask)
    across, down = _lines(ink.mask, cap), _lines(_bridged(flipped, cap), cap)
    edges = [Rect(band.x0, y, band.x1, y + 1) for band in ink.bands for y in (band.top, band.bottom)]
    long_across = [line.rect for line in across if line.stands_free(cap)]
    down = [line for line in down if line.stands_free(cap) or line.joins(long_across + edges, cap)]
    uprights = [line.rect for line in down]
    across = [line for line in across if line.stands_free(cap) or line.joins(uprights, cap)]
    across, down = across + _faint(across, down, ink.mask, cap), down + _faint(down, across, flipped, cap)
    mask = _drawn(across, ink.mask) | cv2.transpose(_drawn(down, flipped))
    return Rulings([line.middle() for line in across], [line.middle().transposed for line in down], mask)


@dataclass(frozen=True)
class _Line:
    """A straight piece of ink, seen as running across."""

    rect: Rect
    shape: Pixels
    thickness: float
    clear: float
    """The share of its length that has paper on both sides. Serifs that run together have little."""

    def middle(self) -> Rect:
        top = round(self.rect.top + 0.5 + np.nonzero(self.shape)[0].mean() - self.thickness / 2)
        return self.rect._replace(top=top, bottom=top + round(self.thickness))

    def stands_free(self, cap: float) -> bool:
        length = self.rect.width
        slender = length >= max(FREE_STANDING * cap, SLENDERNESS * self.thickness)
        return slender and (self.clear > 0.7 or length > 4 * FREE_STANDING * cap)

    def joins(self, crossing: list[Rect], cap: float) -> bool:
        """Whether each end lies on one of the lines that run the other way."""
        x0, top, x1, bottom = self.rect.transposed
        ends = [Rect(x0, y, x1, y).grown(cap / 4, cap / 6) for y in (top, bottom)]
        return self.clear > 0.4 and all(any(map(end.meets, crossing)) for end in ends)


def _bridged(mask: Pixels, cap: float) -> Pixels:
    """With the small gaps filled in whatever is thin: the dots of a fine ruling half run together."""
    stout = spread(opened(mask, 1, 0.35 * cap), cap / 4, 1)
    return mask | closed((mask > stout).view(np.uint8), POINT * 1.2, 1)


def _lines(mask: Pixels, cap: float) -> list[_Line]:
    # A thin ruling wanders by a pixel and has pinholes.
    pieces = closed(opened(spread(mask, 1, 3), cap * 0.8, 1), POINT * 1.5, 1)
    labels, found = blobs(opened(pieces, SHORTEST * cap, 1))
    lines = []
    for label, rect, pixels in found:
        shape = (labels[rect.area] == label).view(np.uint8)
        thickness = max(pixels / rect.width - 2, 1)
        beside = mask[rect.grown(0, 3).area].sum(0) - (mask[rect.area] & shape).sum(0)
        lines.append(_Line(rect, shape, thickness, float((beside < 2).mean())))
    return lines


def _faint(lines: list[_Line], crossing: list[_Line], mask: Pixels, cap: float) -> list[_Line]:
    """The sides of cells that lie in line with a ruling, but whose dots have not run together."""
    rulings, others = [line.middle() for line in lines], [line.middle().transposed for line in crossing]
    found: list[_Line] = []
    for ruling in rulings:
        stops = [other for other in others if other.top - cap / 2 < ruling.y < other.bottom + cap / 2]
        for left, right in pairwise(sorted(stops)):
            side = ruling._replace(x0=left.x1, x1=right.x0).grown(0, 1)
            if side.width < cap or any(known.grown(0, 2).holds(side) for known in rulings):
                continue
            inked = mask[side.area].any(0)
            beside = mask[side.grown(0, cap / 5).area].sum(0) > mask[side.grown(0, 1).area].sum(0)
            widest = max((stop - start for start, stop in runs(~inked)), default=0)
            if widest <= WIDEST_PINHOLE * cap and beside.mean() < 0.3:
                rulings.append(side)
                found.append(_Line(side, np.ones_like(mask[side.area]), ruling.height, 1))
    return found


def _drawn(lines: list[_Line], like: Pixels) -> Pixels:
    mask = np.zeros_like(like)
    for line in lines:
        mask[line.rect.area] |= line.shape
    return spread(mask, 3, 3)


def mended(across: list[Rect], cap: float) -> list[Rect]:
    """The rulings, with the pieces of a broken one made one."""
    whole: list[Rect] = []
    for piece in sorted(across):
        reach = piece.grown(LONGEST_BREAK * cap, 2)
        earlier = next((index for index, rect in enumerate(whole) if rect.meets(reach)), None)
        if earlier is None:
            whole.append(piece)
        else:
            whole[earlier] = whole[earlier]._replace(x1=max(piece.x1, whole[earlier].x1))
    return whole
