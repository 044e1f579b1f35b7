"""The lines that show: dots and dashes joined, and lines that are blank or painted over left out."""

import numpy as np

from milepost.extract.pdf.boxes import hulls, middles, sides
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.drawing import Kind, Shapes
from milepost.extract.pdf.visibility import LEAST_CONTRAST, Backdrop

# Lengths are in ems of the usual type.
LONGEST_DASH = 1.0
WIDEST_GAP = 0.7
SHORTEST_LINE = 0.25
FEWEST_DOTS = 3


def visible_lines(shapes: Shapes, patches: Array, em: float) -> Shapes:
    """`patches` says which shapes are laid over a cell or a row, and so are not meant to hide its rulings."""
    lines = _joined(shapes.where(shapes.kind <= Kind.DASHED), em)
    if not len(lines.box):
        return lines
    # A line along the edge of a fill shows if it stands out from what lies on either side.
    x, y = middles(lines.box)
    width, height = sides(lines.box)
    dx, dy = np.where(width < height, width / 2 + 0.3, 0), np.where(width < height, 0, height / 2 + 0.3)
    contrast = np.maximum(
        *(Backdrop(shapes, x + s * dx, y + s * dy, lines.order, em).contrast(lines.colour) for s in (-1, 1))
    )
    lines = lines.where(contrast >= LEAST_CONTRAST / 2)
    covers = shapes.where(
        (shapes.kind == Kind.RECTANGLE)
        & ~patches
        & (shapes.colour[:, 3] == 1)
        & (shapes.order > lines.order.min(initial=1 << 30))
    )
    for box, order in zip(covers.box, covers.order, strict=True):
        lines = _uncovered(lines, box, order)
    return lines.where(np.maximum(*sides(lines.box)) >= SHORTEST_LINE * em)


def _joined(lines: Shapes, em: float) -> Shapes:
    short = np.maximum(*sides(lines.box)) <= LONGEST_DASH * em
    if short.sum() < FEWEST_DOTS:
        return lines
    dots, parts = lines.where(short), [lines.where(~short)]
    alone = np.ones(len(dots.order), bool)
    for along in (0, 1):
        lengths = sides(dots.box)
        facing = np.flatnonzero(lengths[along] >= 0.6 * lengths[1 - along])
        if len(facing):
            members, starts = _rows(dots.box[facing], along, em)
            members, counts = facing[members], np.diff(starts, append=len(members))
            rows = dots.where(members[starts])._replace(
                box=hulls(dots.box[members], starts), kind=np.full(len(starts), Kind.DASHED)
            )
            is_row = (counts >= FEWEST_DOTS) & (sides(rows.box)[along] >= 0.8 * em)
            parts.append(rows.where(is_row))
            alone[members[np.repeat(is_row, counts)]] = False
    width, height = sides(dots.box)
    return dots.where(alone & (np.maximum(width, height) > 2 * np.minimum(width, height))).plus(*parts)


def _rows(boxes: Array, along: int, em: float) -> tuple[Array, Array]:
    """The boxes in order along each row, and where each row starts."""
    across = middles(boxes)[1 - along]
    by_track = np.argsort(across)
    track = np.empty(len(boxes), int)
    track[by_track] = np.cumsum(np.diff(across[by_track], prepend=0) > 0.03 * em)
    members = np.lexsort((boxes[:, along], track))
    gaps = boxes[members[1:], along] - boxes[members[:-1], along + 2]
    return members, np.flatnonzero(np.append(True, (np.diff(track[members]) > 0) | (gaps > WIDEST_GAP * em)))


def _uncovered(lines: Shapes, cover: Array, order: int) -> Shapes:
    """A spreadsheet merges cells by painting over its grid. Only a cover wider than a line hides it."""
    for along in (0, 1):
        box, across = lines.box, 1 - along
        hit = (box[:, across] > cover[across] + 0.5) & (box[:, across + 2] < cover[across + 2] - 0.5)
        hit &= (box[:, along] < cover[along + 2]) & (box[:, along + 2] > cover[along]) & (lines.order < order)
        if hit.any():
            before, after = lines.where(hit), lines.where(hit)
            before.box[:, along + 2], after.box[:, along] = cover[along], cover[along + 2]
            ends = before.plus(after)
            lines = lines.where(~hit).plus(ends.where(sides(ends.box)[along] > 0))
    return lines
