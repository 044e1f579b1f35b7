"""Arrays of boxes (x0, top, x1, bottom), and the 3 x 3 matrices that move row vectors (x, y, 1)."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from milepost.extract.pdf.calls import Array

X0, TOP, X1, BOTTOM = range(4)
EVERYWHERE = np.array([-1e9, -1e9, 1e9, 1e9])


def matrix_of(a: float, b: float, c: float, d: float, e: float, f: float) -> Array:
    return np.array([[a, b, 0], [c, d, 0], [e, f, 1]], float)


def turning(degrees: int, width: float, height: float) -> Array:
    """Turns a page of this size clockwise, and keeps its top left corner at the origin."""
    return matrix_of(
        *{
            0: (1, 0, 0, 1, 0, 0),
            90: (0, 1, -1, 0, height, 0),
            180: (-1, 0, 0, -1, width, height),
            270: (0, -1, 1, 0, 0, width),
        }[degrees]
    )


def moved_points(points: Array, matrix: Array) -> Array:
    """The points under one matrix, or each under its own."""
    moved: Array = (
        points[:, :1] * matrix[..., 0, :2] + points[:, 1:] * matrix[..., 1, :2] + matrix[..., 2, :2]
    )
    return moved


def moved(boxes: Array, matrix: Array) -> Array:
    """The level boxes that hold these boxes when they are moved."""
    x0, y0, x1, y1 = np.ascontiguousarray(boxes.T)
    x, y, width, height = (x0 + x1) / 2, (y0 + y1) / 2, np.abs(x1 - x0) / 2, np.abs(y1 - y0) / 2
    edges = np.empty((4, len(boxes)))
    for axis, (a, c, e) in enumerate(matrix.T[:2]):
        middle, half = a * x + c * y + e, abs(a) * width + abs(c) * height
        edges[axis], edges[axis + 2] = middle - half, middle + half
    return edges.T


def hull(boxes: Array) -> Array:
    """The box around boxes, or around points."""
    return np.concatenate([boxes[:, :2].min(0), boxes[:, -2:].max(0)])


def hulls(boxes: Array, starts: Array) -> Array:
    """The box around each group of consecutive boxes."""
    low, high = np.minimum.reduceat(boxes[:, :2], starts), np.maximum.reduceat(boxes[:, 2:], starts)
    return np.concatenate([low, high], axis=1)


def common(boxes: Array, others: Array) -> Array:
    """What each pair shares. Where that is nothing, a side is negative."""
    low, high = np.maximum(boxes[..., :2], others[..., :2]), np.minimum(boxes[..., 2:], others[..., 2:])
    return np.concatenate([low, high], axis=-1)


def sides(boxes: Array) -> tuple[Array, Array]:
    return boxes[..., X1] - boxes[..., X0], boxes[..., BOTTOM] - boxes[..., TOP]


def area(boxes: Array) -> Array:
    width, height = sides(boxes)
    areas: Array = np.maximum(width, 0) * np.maximum(height, 0)
    return areas


def middles(boxes: Array) -> tuple[Array, Array]:
    return (boxes[..., X0] + boxes[..., X1]) / 2, (boxes[..., TOP] + boxes[..., BOTTOM]) / 2


def cores(boxes: Array) -> Array:
    """The part of each glyph's box that is surely inked."""
    inner: Array = boxes + np.tile(boxes[:, 2:] - boxes[:, :2], 2) * [0.15, 0.25, -0.15, -0.25]
    return inner


def holds(box: Array | Sequence[float], x: Array, y: Array) -> Array:
    """Which of the points lie in the box."""
    inside: Array = (x >= box[X0]) & (x <= box[X1]) & (y >= box[TOP]) & (y <= box[BOTTOM])
    return inside


def spans(opens: Array) -> Iterator[tuple[int, int]]:
    """The start and stop of each group, given which items open one."""
    return pairwise([*np.flatnonzero(opens).tolist(), len(opens)])
