"""Ink told from paper, whatever the paper's shade: grey, unevenly lit, tinted or printed black."""

from dataclasses import dataclass

import cv2
import numpy as np

from milepost.extract.scan.pixels import POINT, Pixels, Rect, blobs, closed, opened, runs, spread

COARSE = 4
"""Shades change slowly, so they are measured on a picture this many times smaller."""
THICKEST_STROKE = 6 * POINT
SMALLEST_BAND = 24 * POINT, 6 * POINT
DARK = 0.6
"""Of the paper's brightness: anything darker is ink or a dark band, not a tint."""
TINT = 0.965
FAINTEST = 0.17
"""Of the page's full ink: anything fainter is dirt, or print showing through from the back."""
LEAST_CONTRAST = 22
SCREEN_DOTS = 30_000
"""More blobs than any page has letters: the scanner has turned tints into dots."""


@dataclass(frozen=True)
class Ink:
    darkness: Pixels
    """0 for the paper or tint behind, 255 for this page's full ink."""
    mask: Pixels
    tints: list[Rect]
    bands: list[Rect]
    """Dark bands. Their white letters count as ink."""


def find_ink(grey: Pixels) -> Ink:
    paper = paper_shade(grey)
    bands = _dark_bands(grey, paper)
    grey = _descreened(_reversed(grey, bands, paper), paper)
    smooth = cv2.GaussianBlur(grey, (0, 0), 0.8)
    behind = closed(_coarse(smooth), THICKEST_STROKE / COARSE, THICKEST_STROKE / COARSE)
    tints = _tints(behind)
    behind[behind < DARK * DARK * paper] = paper
    behind = cv2.resize(behind, grey.shape[::-1], interpolation=cv2.INTER_LINEAR)
    darkness = 255 - cv2.divide(smooth, behind, scale=255)

    sample = darkness[::3, ::3]
    level, upper = np.percentile(sample, (50, 70))
    grain = level + max(LEAST_CONTRAST, 8 * (upper - level))
    full = float(np.percentile(sample[sample > grain], 90)) if (sample > grain).any() else 255
    least = min(max(grain, FAINTEST * full), 127)
    # A watermark is as pale as faint print, but its strokes are broad.
    floor = np.minimum(opened(darkness, 2 * POINT, 2 * POINT), int(least)) + int(least)
    # Half of the darkest ink nearby, so that a faint figure and a hairline keep their shapes.
    edge = np.maximum(spread(darkness, 2 * POINT, 2 * POINT) // 2, floor)
    stretch = np.clip((np.arange(256) - level) * 255 / max(full - level, 1), 0, 255).astype(np.uint8)
    sharp = 255 - cv2.divide(grey, behind, scale=255)
    return Ink(cv2.LUT(sharp, stretch), (darkness > edge).view(np.uint8), tints, bands)


def paper_shade(grey: Pixels) -> int:
    return max(int(np.percentile(grey[::8, ::8], 75)), 1)


def _coarse(image: Pixels) -> Pixels:
    return cv2.resize(image, None, fx=1 / COARSE, fy=1 / COARSE, interpolation=cv2.INTER_AREA)


def _fine(rect: Rect) -> Rect:
    return Rect(*(edge * COARSE for edge in rect))


def _tints(behind: Pixels) -> list[Rect]:
    width, height = SMALLEST_BAND
    behind = cv2.medianBlur(behind, 5)
    paper = closed(behind, 100 * POINT / COARSE, 100 * POINT / COARSE)
    _, found = blobs(opened((behind < TINT * paper).view(np.uint8), width / COARSE, height / COARSE))
    return [_fine(rect) for _, rect, pixels in found if pixels > 0.85 * rect.width * rect.height]


def _dark_bands(grey: Pixels, paper: int) -> list[Rect]:
    """Rectangles that are mostly dark in every row, and wholly so above or below their letters."""
    width, height = SMALLEST_BAND
    dark = (_coarse(grey) < DARK * paper).view(np.uint8)
    solid = closed(dark, 4 * POINT / COARSE, 4 * POINT / COARSE)
    bands = []
    for blob in blobs(opened(solid, width / COARSE, height / COARSE))[1]:
        rows, columns = _fine(blob.rect).grown(COARSE, COARSE).area
        inside = grey[rows, columns] < DARK * paper
        for top, bottom in runs(inside.mean(1) > 0.4):
            across = np.flatnonzero(inside[top:bottom].mean(0) > 0.7) + columns.start
            if bottom - top >= height and across.size and (inside[top:bottom].mean(1) > 0.85).mean() > 0.2:
                bands.append(Rect(int(across[0]), rows.start + top, int(across[-1]), rows.start + bottom))
    return [band for band in bands if band.width >= width]


def _reversed(grey: Pixels, bands: list[Rect], paper: int) -> Pixels:
    """The picture with each dark band turned into dark letters on paper."""
    result = grey.copy()
    for band in bands:
        inner = band.grown(-POINT / 2, -POINT / 2).area
        shade = float(np.median(grey[inner]))
        result[band.grown(POINT, POINT).area] = paper
        result[inner] = paper * np.clip((paper - grey[inner].astype(float)) / max(paper - shade, 1), 0, 1)
    return result


def _descreened(grey: Pixels, paper: int) -> Pixels:
    """The picture with dotted tints smoothed back into grey."""
    count, _ = cv2.connectedComponents((grey < DARK * paper).view(np.uint8))
    return cv2.GaussianBlur(grey, (0, 0), 1.6) if count > SCREEN_DOTS else grey
