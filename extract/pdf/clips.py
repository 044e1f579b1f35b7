"""The paths that clip a sheet's objects."""

from itertools import repeat
from typing import Any

import numpy as np
import pypdfium2.raw as raw

from milepost.extract.pdf.boxes import EVERYWHERE, area, common, hull, moved_points
from milepost.extract.pdf.calls import Array, always, pointers, returned, typed, written

_RECTANGLE = 5
"""Points, with the one that closes it."""
_WHOLE = 0.98
"""The least share of its box within a path that only rounds the corners."""


def points_of(segments: Array) -> Array:
    return written(raw.FPDFPathSegment_GetPoint, pointers(segments), count=len(segments))


def read_clips(handles: list[Any], matrices: Array) -> tuple[Array, Array]:
    """The box around each object's clip, and whether the clip also hides a part of that box."""
    boxes, shaped = np.tile(EVERYWHERE, (len(handles), 1)), np.zeros(len(handles), bool)
    clips = returned(raw.FPDFPageObj_GetClipPath, handles)
    counts = returned(raw.FPDFClipPath_CountPaths, pointers(clips))
    for level in range(counts.max(initial=0)):
        clipped = np.flatnonzero(counts > level)
        # Objects that share a clipping path share its segments, so each path is read once.
        firsts = returned(raw.FPDFClipPath_GetPathSegment, pointers(clips[clipped]), repeat(level), repeat(0))
        _, examples, groups = np.unique(firsts, return_index=True, return_inverse=True)
        paths = (_path(clips[index], level, matrices[index]) for index in clipped[examples])
        outlines, odd = map(np.array, zip(*paths, strict=True))
        boxes[clipped] = common(boxes[clipped], outlines[groups])
        shaped[clipped] |= odd[groups]
    return boxes, shaped


def _path(address: int, level: int, matrix: Array) -> tuple[Array, bool]:
    clip = typed(address, raw.FPDF_CLIPPATH)
    count = raw.FPDFClipPath_CountPathSegments(clip, level)
    if count <= 0:
        return EVERYWHERE, False
    segments = returned(raw.FPDFClipPath_GetPathSegment, always(clip), repeat(level), range(count))
    points = moved_points(points_of(segments), matrix)
    box = hull(points)
    if count <= _RECTANGLE:
        return box, False
    parts = np.count_nonzero(
        returned(raw.FPDFPathSegment_GetType, pointers(segments)) == raw.FPDF_SEGMENT_MOVETO
    )
    x, y = points.T
    return box, bool(parts > 1 or abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2 < _WHOLE * area(box))
