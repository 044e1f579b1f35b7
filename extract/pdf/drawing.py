"""A sheet's paths and pictures, sorted into lines, rectangles and other shapes."""

from collections.abc import Iterator
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pypdfium2.raw as raw

from milepost.extract.pdf.boxes import common, moved_points, sides
from milepost.extract.pdf.calls import Array, pointers, returned, written
from milepost.extract.pdf.clips import points_of
from milepost.extract.pdf.objects import Objects

THICKEST_LINE = 0.35
"""Of the usual type size."""
HAIRLINE = 0.1
_SLOPE = 0.01
_BOXY = 0.93
"""The least share of its box that a rounded rectangle fills. A circle's control points hold 0.9."""

Point = tuple[float, float]
Edges = tuple[float, float, float, float]


class Kind(IntEnum):
    LINE = 0
    """Level or plumb, or a dot."""
    DASHED = 1
    """A line drawn with a dash pattern."""
    SLASH = 2
    """A line at a slant, or one that wavers."""
    RECTANGLE = 3
    SHAPE = 4
    """Filled, but not all over its box."""
    CURVE = 5
    PICTURE = 6


class Shapes(NamedTuple):
    """Columns, in painting order."""

    box: Array
    kind: Array
    colour: Array
    order: Array

    def where(self, which: Array) -> "Shapes":
        indices = np.flatnonzero(which) if which.dtype == bool else which
        return Shapes(*(column.take(indices, axis=0) for column in self))

    def plus(self, *others: "Shapes") -> "Shapes":
        return Shapes(*map(np.concatenate, zip(self, *others, strict=True)))


def read_shapes(objects: Objects, em: float) -> Shapes:
    """Every shape that is painted, cut to its clipping box. Watermarks that say so are left out."""
    thin = max(THICKEST_LINE * em, 2)
    paths = objects.of_kind(raw.FPDF_PAGEOBJ_PATH)
    handles = objects.handles(paths)
    filled, stroked = written(raw.FPDFPath_GetDrawMode, handles, count=len(paths)).T > 0
    counts, boxes = returned(raw.FPDFPath_CountSegments, handles), objects.boxes(paths)
    # Most paths are thin bars or dots, and their boxes say all.
    width, height = sides(boxes)
    bars = (
        filled
        & ~stroked
        & (np.where(counts <= 5, np.minimum(width, height), np.maximum(width, height)) <= thin)
    )
    shapes = Shapes(boxes[bars], np.full(bars.sum(), Kind.LINE), objects.colours(paths[bars]), paths[bars])
    pictures = objects.of_kind(raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_SHADING)
    if len(pictures):
        boxes, colours = objects.boxes(pictures), objects.colours(pictures) * [0, 0, 0, 1]
        # PDFium gives no opacity for a picture that is painted before any colour is set.
        colours[colours[:, 3] == 0, 3] = 1
        kinds = np.where(np.minimum(*sides(boxes)) <= thin, Kind.LINE, Kind.PICTURE)
        shapes = shapes.plus(Shapes(boxes, kinds, colours, pictures))
    if not bars.all():
        shapes = shapes.plus(_traced(objects, paths[~bars], filled[~bars], stroked[~bars], thin))
    shapes = shapes._replace(box=common(shapes.box, objects.clips(shapes.order)[0]))
    shows = (np.minimum(*sides(shapes.box)) >= 0) & (shapes.colour[:, 3] > 0)
    shapes = shapes.where(shows & ~objects.watermarks[shapes.order])
    return shapes.where(np.argsort(shapes.order, kind="stable"))


def _traced(objects: Objects, paths: Array, filled: Array, stroked: Array, thin: float) -> Shapes:
    handles, matrices = objects.handles(paths), objects.matrices(paths)
    widths = written(raw.FPDFPageObj_GetStrokeWidth, handles, count=len(paths))
    # The pen's width and height on the page: a matrix may stretch it.
    pens = np.maximum(widths * np.hypot(matrices[:, 0, :2], matrices[:, 1, :2]), HAIRLINE).tolist()
    dashed = returned(raw.FPDFPageObj_GetDashCount, handles) > 0
    found: list[tuple[float, ...]] = []
    for index, parts in enumerate(_subpaths(objects, paths, matrices)):
        if filled[index]:
            found += [(*box, kind, index, 0) for box, kind in _filled(parts, thin)]
        for part in parts if stroked[index] else ():
            line = Kind.DASHED if dashed[index] else Kind.LINE
            found += [(*box, kind, index, 1) for box, kind in _stroked(part, pens[index], thin, line)]
    table = np.array(found, float).reshape(-1, 7)
    kinds, indices, outlines = table[:, 4:].astype(int).T
    colours = np.array([objects.colours(paths), objects.colours(paths, outline=True)])
    return Shapes(table[:, :4], kinds, colours[outlines, indices], paths[indices])


class _Subpath(NamedTuple):
    points: list[Point]
    curved: list[bool]
    """For each point: it is one of the three that give a Bézier curve."""


def _subpaths(objects: Objects, paths: Array, matrices: Array) -> list[list[_Subpath]]:
    counts = np.maximum(returned(raw.FPDFPath_CountSegments, objects.handles(paths)), 0)
    owners = np.repeat(np.arange(len(paths)), counts)
    numbers = np.arange(len(owners)) - np.repeat(np.cumsum(counts) - counts, counts)
    segments = returned(raw.FPDFPath_GetPathSegment, objects.handles(paths[owners]), numbers.tolist())
    types = returned(raw.FPDFPathSegment_GetType, pointers(segments))
    points, curved = (
        moved_points(points_of(segments), matrices[owners]).tolist(),
        (types == raw.FPDF_SEGMENT_BEZIERTO).tolist(),
    )
    starts = np.flatnonzero((types == raw.FPDF_SEGMENT_MOVETO) | (numbers == 0)).tolist()
    parts: list[list[_Subpath]] = [[] for _ in paths]
    for start, stop in pairwise([*starts, len(points)]):
        if stop - start > 1:
            parts[owners[start]].append(_Subpath(points[start:stop], curved[start:stop]))
    return parts


def _filled(parts: list[_Subpath], thin: float) -> Iterator[tuple[Edges, Kind]]:
    boxes = [_around(part.points) for part in parts]
    if len(parts) == 2 and all(_share(part.points) >= _BOXY for part in parts):
        # A frame: one rectangle with a slightly smaller one cut out.
        margins = [abs(a - b) for a, b in zip(*boxes, strict=True)]
        if 0 < max(margins) <= thin:
            outer = _around([*parts[0].points, *parts[1].points])
            yield from (
                (side, Kind.LINE)
                for side, margin in zip(_sides(outer, max(margins)), margins, strict=True)
                if margin
            )
            return
    shares = [_share(part.points) for part in parts]
    bars = [min(x1 - x0, bottom - top) <= thin for x0, top, x1, bottom in boxes]
    # The stem of a drawn letter is no ruling.
    if not all(bar or share >= _BOXY for bar, share in zip(bars, shares, strict=True)):
        yield _around([point for part in parts for point in part.points]), Kind.SHAPE
        return
    for box, bar in zip(boxes, bars, strict=True):
        yield box, Kind.LINE if bar else Kind.RECTANGLE


def _stroked(part: _Subpath, pen: Point, thin: float, line: Kind) -> Iterator[tuple[Edges, Kind]]:
    points, (dx, dy) = part.points, (pen[0] / 2, pen[1] / 2)

    def bar(x0: float, top: float, x1: float, bottom: float) -> tuple[Edges, Kind]:
        """A very short stroke of a very wide pen is a line too, across its own direction."""
        return (x0, top, x1, bottom), line if min(x1 - x0, bottom - top) <= thin else Kind.RECTANGLE

    if any(part.curved) and points[0] == points[-1] and _share(points) >= _BOXY:
        yield from (bar(*side) for side in _sides(_around(points), max(pen)))
        return
    x0, top, x1, bottom = box = _around(points)
    if max(x1 - x0, bottom - top) <= (HAIRLINE if max(pen) <= thin else 0):
        yield bar(x0 - dx, top - dy, x1 + dx, bottom + dy)
        return
    # A strike that is drawn by hand wavers.
    wavers = all(part.curved[1:]) and thin / 4 < bottom - top < abs(points[-1][0] - points[0][0]) / 2
    if wavers and min(pen) <= thin:
        yield box, Kind.SLASH
        return
    start = 0
    while start < len(points) - 1:
        step = 3 if part.curved[start + 1] else 1
        x0, top, x1, bottom = box = _around(points[start : start + step + 1])
        width, height = x1 - x0, bottom - top
        if height <= min(min(_SLOPE * width, thin) + HAIRLINE, width):
            yield bar(x0, top - dy, x1, bottom + dy)
        elif width <= min(_SLOPE * height, thin) + HAIRLINE:
            yield bar(x0 - dx, top, x1 + dx, bottom)
        elif min(pen) > 2 * thin:  # A brush, which may blot print out.
            yield (x0 - dx, top - dy, x1 + dx, bottom + dy), Kind.SHAPE
        else:
            yield box, Kind.SLASH if step == 1 else Kind.CURVE
        start += step


def _around(points: list[Point]) -> Edges:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _share(points: list[Point]) -> float:
    """How much of its box a polygon fills."""
    x0, top, x1, bottom = _around(points)
    twice = sum(a[0] * b[1] - a[1] * b[0] for a, b in pairwise([*points, points[0]]))
    return abs(twice) / 2 / max((x1 - x0) * (bottom - top), 1e-9)


def _sides(box: Edges, pen: float) -> list[Edges]:
    x0, top, x1, bottom = box
    return [
        (x0, top, x0 + pen, bottom),
        (x0, top, x1, top + pen),
        (x1 - pen, top, x1, bottom),
        (x0, bottom - pen, x1, bottom),
    ]
