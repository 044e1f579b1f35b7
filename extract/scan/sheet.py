"""A sheet's picture made upright and straight, and cut in two if it shows two pages."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from milepost.extract.scan.ink import paper_shade
from milepost.extract.scan.marks import Marks, find_marks
from milepost.extract.scan.phrases import Phrase, find_phrases
from milepost.extract.scan.pixels import POINT, Pixels, closed, runs
from milepost.extract.scan.recognition import legibility
from milepost.extract.scan.strip import cut_strip

MOST_SKEW = 12
"""Degrees."""
SAMPLE_PHRASES = 5
NARROWEST_GUTTER = 0.045
"""Of the sheet's width: two pages' inner margins. Columns of one page stand closer."""


@dataclass(frozen=True)
class View:
    """A part of the sheet's picture, seen at some angle. Its pixels are resampled only once."""

    source: Pixels
    matrix: NDArray[Any]
    """From a point of the view to that point of the source."""
    width: int
    height: int

    @cached_property
    def pixels(self) -> Pixels:
        # OpenCV counts from the centre of the first pixel, and we from its corner.
        centred = _shift(-0.5, -0.5) @ self.matrix @ _shift(0.5, 0.5)
        flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        size, paper = (self.width, self.height), (paper_shade(self.source),)
        return cv2.warpAffine(self.source, centred[:2], size, flags=flags, borderValue=paper)

    @cached_property
    def marks(self) -> Marks:
        return find_marks(self.pixels)

    def rotated(self, degrees: float, width: int, height: int) -> "View":
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        rotation = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
        about = _shift(self.width / 2, self.height / 2) @ rotation @ _shift(-width / 2, -height / 2)
        return View(self.source, self.matrix @ about, width, height)

    def between(self, x0: int, x1: int) -> "View":
        return replace(self, matrix=self.matrix @ _shift(x0, 0), width=x1 - x0)


def upright_pages(grey: Pixels) -> list[View]:
    """The one or two pages of a sheet."""
    view = _straightened(View(grey, np.eye(3), grey.shape[1], grey.shape[0]))
    if _runs_down(view.marks):
        view = view.rotated(90, view.height, view.width)
    if _is_upside_down(view.marks):
        view = view.rotated(180, view.width, view.height)
    if fold := _fold(view):
        return [_straightened(view.between(0, fold)), _straightened(view.between(fold, view.width))]
    return [view]


def _shift(x: float, y: float) -> NDArray[Any]:
    return np.array([[1, 0, x], [0, 1, y], [0, 0, 1]])


def _straightened(view: View) -> View:
    """The view at the angle that piles its print into the sharpest rows and columns."""
    small = cv2.resize(view.pixels, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    print_ = cv2.subtract(closed(small, 2 * POINT, 2 * POINT), small) > 0.25 * paper_shade(small)
    ys, xs = np.nonzero(print_)
    if not xs.size:
        return view
    # Scattered within their pixels, or the pixel grid itself would line up best at no angle at all.
    scatter = np.random.default_rng(0)
    chosen = scatter.permutation(xs.size)[:40_000]
    points: NDArray[Any] = 2 * (xs[chosen] + 1j * ys[chosen] + scatter.random((chosen.size, 2)) @ [1, 1j])
    points = points - complex(view.width, view.height) / 2
    angle, span = 0.0, float(MOST_SKEW)
    for step, pitch in ((0.4, 8), (0.08, 3), (0.015, 1.5)):
        angles = np.arange(angle - span, angle + span + step / 2, step).tolist()
        angle, span = max(angles, key=lambda angle: _sharpness(_turned(points, angle) / pitch)), step
    if abs(angle) < 0.025:
        return view
    # The page keeps its size unless that would cut print off at a corner.
    points = _turned(points, angle)
    width, height = (int(2 * (np.abs(part).max() + POINT)) for part in (points.real, points.imag))
    return view.rotated(angle, max(view.width, width), max(view.height, height))


def _turned(points: NDArray[Any], degrees: float) -> NDArray[Any]:
    return np.asarray(points * np.exp(-1j * math.radians(degrees)))


def _sharpness(points: NDArray[Any]) -> float:
    piles = (np.bincount((part - part.min()).astype(int)) for part in (points.real, points.imag))
    return float(sum(np.square(np.diff(pile, prepend=0, append=0)).sum() for pile in piles))


def _runs_down(marks: Marks) -> bool:
    """Letters stand closer than lines do, so a letter's nearest neighbour shows which way the text runs."""
    letters = [g.rect for g in marks.glyphs if max(g.rect.width, g.rect.height) > marks.cap / 2]
    centres = np.array([complex(letter.x, letter.y) for letter in letters])
    if centres.size < 2:
        return False
    steps = centres[:: centres.size // 300 + 1, None] - centres
    nearest = steps[np.arange(len(steps)), np.abs(steps).argpartition(1)[:, 1]]
    return bool((np.abs(nearest.imag) > np.abs(nearest.real)).mean() > 0.6)


def _is_upside_down(marks: Marks) -> bool:
    phrases = find_phrases(marks.glyphs, marks.down, marks.cap)
    sample = sorted(phrases, key=lambda phrase: abs(len(phrase.glyphs) - 14))[:SAMPLE_PHRASES]
    upright, inverted = (
        sum(legibility(cut_strip(marks, Phrase(phrase.glyphs, turn))) for phrase in sample)
        for turn in (0, 180)
    )
    return inverted > upright + 0.1 * len(sample)


def _fold(view: View) -> int | None:
    """Where a wide sheet parts into two pages: a broad gap in the middle that no print or ruling crosses."""
    if view.width < 1.15 * view.height:
        return None
    marks = view.marks
    printed = np.zeros(view.width, int)
    letters = [glyph.rect for glyph in marks.glyphs if glyph.rect.height >= marks.cap / 2]
    # The edge of the paper or of the scanner's lid runs across both pages.
    rulings = [
        ruling
        for ruling in marks.across + marks.ink.tints + marks.ink.bands
        if ruling.width < 0.97 * view.width
    ]
    for rect in letters:
        printed[rect.area[1]] += 1
    for rect in rulings + marks.leaders:
        printed[rect.area[1]] += 2 * (rect.width > 0.1 * view.width)
    middle, slack = view.width // 2, 0.02 * view.width
    for start, stop in runs(printed < 2):
        inner = start > 0 and stop < view.width
        if inner and start - slack < middle < stop + slack and stop - start >= NARROWEST_GUTTER * view.width:
            margin = round(NARROWEST_GUTTER * view.width / 2)
            return min(max(middle, start + margin), stop - margin)
    return None
