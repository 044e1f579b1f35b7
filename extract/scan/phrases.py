"""Glyphs gathered into phrases: runs of print on one line, which never cross a ruling or a wide gap."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from milepost.extract.scan.pixels import POINT, Blob, Pixels, Rect, around, blobs

# Lengths are in capital heights: the page's usual one, or a larger letter's own.
SHORTEST_LETTER = 0.5
"""Anything shorter is a mark: a point, a comma, a dash, a star or a piece of a broken letter."""
LETTER_GAP = 0.25
REACH = 0.55
"""Two glyphs are of one phrase if they are at most twice this far apart."""


@dataclass(frozen=True)
class Phrase:
    glyphs: tuple[Blob, ...]
    turn: int = 0

    @cached_property
    def rect(self) -> Rect:
        return around(glyph.rect for glyph in self.glyphs)


def capital_height(glyphs: list[Blob]) -> float:
    """The height of capitals and figures in the page's usual type."""
    letters = [
        g for g in glyphs if 3 * POINT <= g.rect.height <= 40 * POINT and g.rect.width < 6 * g.rect.height
    ]
    if not letters:
        return 7 * POINT
    heights = np.array([letter.rect.height for letter in letters])
    return float(np.percentile(np.repeat(heights, heights), 75, method="lower"))


def find_phrases(glyphs: list[Blob], walls: list[Rect], cap: float) -> list[Phrase]:
    """Upright phrases, from the top of the page. None reaches across a wall."""
    # A dash carries a phrase on, as in `CTC—in effect`, but does not make one.
    links = [glyph for glyph in glyphs if max(glyph.rect.height, glyph.rect.width) >= SHORTEST_LETTER * cap]
    chains = _chains(links, walls, cap, REACH)
    lines = [chain for chain in chains if _is_line(chain, cap)]
    rects = [around(glyph.rect for glyph in line) for line in lines]
    lines = [
        line
        for line, rect in zip(lines, rects, strict=True)
        if len(line) > 2 or not any(_is_raised(rect, base) for base in rects)
    ]
    placed = {glyph.label for line in lines for glyph in line}
    marks = [glyph for glyph in glyphs if glyph.label not in placed]
    zones = [_zone(around(glyph.rect for glyph in line), walls, cap) for line in lines]
    edges = np.array(zones).reshape(-1, 4)
    strays = []
    for mark in marks:
        x, y = mark.rect.x, mark.rect.y
        near = np.flatnonzero(
            (edges[:, 0] <= x) & (x <= edges[:, 2]) & (edges[:, 1] <= y) & (y <= edges[:, 3])
        )
        if near.size:
            lines[min(near, key=lambda index: abs(zones[index].y - y))].append(mark)
        else:
            strays.append(mark)
    lone = [
        chain
        for chain in _chains(strays, walls, cap, REACH / 3)
        if any(_is_print(mark.rect, cap) for mark in chain)
    ]
    # A typewriter's comma leaves a wide gap in `16,172`, which closes once the comma is in its line.
    parts = [Blob(index, around(glyph.rect for glyph in line), 0) for index, line in enumerate(lines)]
    lines = [[g for part in chain for g in lines[part.label]] for chain in _chains(parts, walls, cap, 0.35)]
    return [Phrase(tuple(line)) for line in lines + lone]


def find_sideways(glyphs: list[Blob], floors: list[Rect], cap: float) -> list[Phrase]:
    """Columns of glyphs that stand as close as a word's letters do. Only reading them can tell."""
    turned = [glyph.transposed for glyph in glyphs]
    letters = [glyph for glyph in turned if SHORTEST_LETTER * cap <= glyph.rect.height <= 2 * cap]
    walls = [floor.transposed for floor in floors]
    words = [around(glyph.rect for glyph in chain) for chain in _chains(letters, walls, cap, 0.12)]
    seeds = [word for word in words if word.width >= 2.5 * max(word.height, 0.8 * cap)]
    in_line = [glyph for glyph in turned if any(seed.top <= glyph.rect.y <= seed.bottom for seed in seeds)]
    upright = {glyph.label: glyph for glyph in glyphs}
    columns = [
        Phrase(tuple(upright[glyph.label] for glyph in phrase.glyphs), 90)
        for phrase in find_phrases(in_line, walls, cap)
        if any(map(phrase.rect.holds, seeds)) and phrase.rect.height <= 2.5 * cap
    ]
    return [column for column in columns if not _is_in_words(column, glyphs, cap)]


def _is_in_words(column: Phrase, glyphs: list[Blob], cap: float) -> bool:
    """A `g` that hangs over a `0` reads as a sideways `06`, but each has letters hard by its side."""
    near = column.rect.grown(cap, 0)
    others = [glyph.rect for glyph in glyphs if glyph.rect.meets(near) and glyph not in column.glyphs]
    flanked = [
        any(map(glyph.rect.grown(LETTER_GAP * cap, -glyph.rect.height / 4).meets, others))
        for glyph in column.glyphs
    ]
    return 2 * sum(flanked) >= len(flanked)


def part_lines(mask: Pixels, glyphs: list[Blob], cap: float) -> bool:
    """Cut the mask where a descender touches the line below. Says whether anything was cut."""
    cut = False
    for tall in (glyph.rect for glyph in glyphs if 1.7 * cap < glyph.rect.height < 3.4 * cap):
        beside = tall.grown(2 * cap, 0)
        levels = [
            (glyph.rect.y - tall.top) / tall.height
            for glyph in glyphs
            if SHORTEST_LETTER * cap < glyph.rect.height < 0.6 * tall.height and beside.holds(glyph.rect)
        ]
        if levels and min(levels) < 0.35 and max(levels) > 0.65:
            middle = beside.grown(0, -0.3 * tall.height)
            mask[middle.top + int(mask[middle.area].sum(1).argmin()), tall.x0 : tall.x1] = 0
            cut = True
    return cut


def _is_line(chain: list[Blob], cap: float) -> bool:
    """One or two short glyphs are a superscript or a large comma, which belongs to the line beside it."""
    return max(glyph.rect.height for glyph in chain) >= (SHORTEST_LETTER if len(chain) > 2 else 0.78) * cap


def _is_raised(mark: Rect, base: Rect) -> bool:
    """A browser's superscript is nearly as tall as the figures that it follows."""
    beside = -0.1 * base.height < mark.x0 - base.x1 < 0.5 * base.height
    return beside and mark.top < base.top < mark.bottom < base.y + 0.25 * base.height


def _is_print(mark: Rect, cap: float) -> bool:
    """Whether a mark that stands alone is more than dirt. The least print is a hyphen."""
    return (
        mark.width >= max(0.2 * cap, 1.7 * mark.height)
        or min(mark.width, mark.height) >= 0.28 * cap
        or mark.height >= SHORTEST_LETTER * cap
    )


def _chains(glyphs: list[Blob], walls: list[Rect], cap: float, reach: float) -> list[list[Blob]]:
    """Glyphs whose middles, drawn out to left and right, run into one another."""
    if not glyphs:
        return []
    extent = around(glyph.rect for glyph in glyphs)
    canvas = np.zeros((extent.bottom + 1, extent.x1 + 1), np.uint8)
    for glyph in glyphs:
        rect = glyph.rect
        bar = rect.grown(reach * max(cap, min(rect.height, 3 * rect.width)), -(rect.height // 4))
        canvas[_between(walls, rect, bar).area] = 1
    labels, _ = blobs(canvas)
    chains = defaultdict(list)
    for glyph in glyphs:
        chains[int(labels[int(glyph.rect.y), int(glyph.rect.x)])].append(glyph)
    return sorted(chains.values(), key=lambda chain: (chain[0].rect.top, chain[0].rect.x0))


def _zone(line: Rect, walls: list[Rect], cap: float) -> Rect:
    """Where a line's marks can lie."""
    size = max(cap, 0.7 * line.height)
    return _between(walls, line, line.grown(0.7 * size, max(0.3 * size, (size - line.height) * 1.2)))


def _between(walls: list[Rect], rect: Rect, grown: Rect) -> Rect:
    """The grown rectangle, cut back so that it stops short of the walls beside the first."""
    x0, top, x1, bottom = grown
    x, y = rect.x, rect.y
    for wall in walls:
        if wall.x0 <= x1 and x0 <= wall.x1 and wall.top <= y <= wall.bottom:
            if wall.x < x:
                x0 = max(x0, min(int(wall.x) + 2, int(x)))
            else:
                x1 = min(x1, max(int(wall.x) - 1, int(x) + 1))
    return Rect(x0, top, x1, bottom)
