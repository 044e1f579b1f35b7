"""Pictures and the rectangles in them."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import ArrayLike, NDArray

Pixels = NDArray[Any]
"""One byte a pixel. In a mask, whatever is not 0 is set."""

POINT = 300 / 72
"""Pixels to the point. Every sheet is drawn at 300 dpi, whatever it was scanned at."""


class Rect(NamedTuple):
    """Whole pixels; the right and bottom edges lie just outside."""

    x0: int
    top: int
    x1: int
    bottom: int

    @property
    def width(self) -> int:
        return self.x1 - self.x0

    @property
    def height(self) -> int:
        return self.bottom - self.top

    @property
    def x(self) -> float:
        return (self.x0 + self.x1) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def area(self) -> tuple[slice, slice]:
        """For indexing a picture."""
        return slice(max(self.top, 0), max(self.bottom, 0)), slice(max(self.x0, 0), max(self.x1, 0))

    @property
    def transposed(self) -> "Rect":
        return Rect(self.top, self.x0, self.bottom, self.x1)

    def grown(self, across: float, down: float) -> "Rect":
        x, y = round(across), round(down)
        return Rect(self.x0 - x, self.top - y, self.x1 + x, self.bottom + y)

    def holds(self, other: "Rect") -> bool:
        """Whether the other's centre lies inside."""
        return self.x0 <= other.x <= self.x1 and self.top <= other.y <= self.bottom

    def meets(self, other: "Rect") -> bool:
        return (
            self.x0 < other.x1 and other.x0 < self.x1 and self.top < other.bottom and other.top < self.bottom
        )


def around(rects: Iterable[Rect]) -> Rect:
    x0, top, x1, bottom = zip(*rects, strict=True)
    return Rect(min(x0), min(top), max(x1), max(bottom))


class Blob(NamedTuple):
    """Pixels that touch one another."""

    label: int
    rect: Rect
    pixels: int

    @property
    def transposed(self) -> "Blob":
        return self._replace(rect=self.rect.transposed)


def blobs(mask: Pixels, least: float = 0) -> tuple[NDArray[Any], list[Blob]]:
    """Each pixel's label, and the blobs of at least so many pixels."""
    _, labels, stats, _ = cv2.connectedComponentsWithStats(mask, connectivity=8)
    kept = np.flatnonzero(stats[1:, cv2.CC_STAT_AREA] >= least) + 1
    return labels, [
        Blob(label, Rect(x, y, x + width, y + height), pixels)
        for label, (x, y, width, height, pixels) in zip(kept.tolist(), stats[kept].tolist(), strict=True)
    ]


def opened(image: Pixels, width: float, height: float) -> Pixels:
    """Only the bright parts that can hold a box of this size."""
    return cv2.morphologyEx(image, cv2.MORPH_OPEN, _box(width, height))


def closed(image: Pixels, width: float, height: float) -> Pixels:
    """With the dark gaps filled that cannot hold a box of this size."""
    return cv2.morphologyEx(image, cv2.MORPH_CLOSE, _box(width, height))


def spread(image: Pixels, width: float, height: float) -> Pixels:
    """Each pixel as the brightest in a box of this size around it."""
    return cv2.dilate(image, _box(width, height))


def _box(width: float, height: float) -> Pixels:
    # Odd sides, because an even one would shift the picture.
    return np.ones((int(height) | 1, int(width) | 1), np.uint8)


def runs(flags: ArrayLike) -> list[tuple[int, int]]:
    """The start and stop of each run of true values."""
    edges = np.flatnonzero(np.diff(np.asarray(flags, bool), prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))
