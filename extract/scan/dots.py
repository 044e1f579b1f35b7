"""Rows of dots: leaders, which stand on a line of text, and dotted rulings, which do not."""

from collections import defaultdict
from itertools import pairwise
from statistics import median

from milepost.extract.scan.pixels import Blob, Rect, around

# Lengths are in capital heights of the page's usual type.
THICKEST_DOT = 0.36
WIDEST_GAP = 0.85
SHORTEST_RULING = 4
LONGEST_DASH = 0.6
FEWEST_DOTS = 4


def dotted_across(glyphs: list[Blob], cap: float) -> tuple[list[list[Blob]], list[list[Blob]]]:
    """The dots of each leader, and of each ruling that runs across."""
    letters = [glyph.rect for glyph in glyphs if glyph.rect.height > 0.55 * cap]
    leaders, rulings = [], []
    for row in _rows(glyphs, letters, cap):
        rect = around(dot.rect for dot in row)
        if _on_a_line_of_text(rect, letters, cap):
            leaders.append(row)
        elif rect.width >= SHORTEST_RULING * cap:
            rulings.append(row)
    return leaders, rulings


def dotted_down(glyphs: list[Blob], cap: float) -> list[list[Blob]]:
    """The dots of each ruling that runs down."""
    letters = [glyph.rect.transposed for glyph in glyphs if glyph.rect.height > LONGEST_DASH * cap]
    # The stems of `I` and `l`, one under another in a column, are not dashes.
    turned = [glyph.transposed for glyph in glyphs if glyph.rect.height <= LONGEST_DASH * cap]
    rulings = []
    for row in _rows(turned, letters, cap):
        gaps = [dot.rect.x0 - last.rect.x1 for last, dot in pairwise(row)]
        # Nor are the dots of a column of colons, which come in pairs.
        even = median(abs(gap - last) for last, gap in pairwise(gaps)) < cap / 8
        if even and around(dot.rect for dot in row).width >= SHORTEST_RULING * cap:
            rulings.append([dot.transposed for dot in row])
    return rulings


def stroke_of(dots: list[Blob]) -> Rect:
    """The line through the dots, and one dot further each way, where it may meet another ruling."""
    rect = around(dot.rect for dot in dots)
    pitch = max(rect.width, rect.height) / len(dots)
    return rect.grown(pitch, 0) if rect.width > rect.height else rect.grown(0, pitch)


def _rows(glyphs: list[Blob], letters: list[Rect], cap: float) -> list[list[Blob]]:
    """Dots or dashes that follow one another closely from left to right, with no letter between."""
    rows: list[list[Blob]] = []
    by_height: dict[int, list[list[Blob]]] = defaultdict(list)
    step = cap / 6
    dots = [g for g in glyphs if g.rect.height <= min(THICKEST_DOT * cap, 2 * g.rect.width)]
    for dot in sorted(dots, key=lambda dot: dot.rect):
        level = int(dot.rect.y / step)
        near = (row for key in (level, level - 1, level + 1) for row in reversed(by_height[key]))
        row = next((row for row in near if _follows(row[-1].rect, dot.rect, cap)), None)
        if row is None:
            rows.append([dot])
            by_height[level].append(rows[-1])
        else:
            row.append(dot)
    return [part for row in rows if len(row) >= FEWEST_DOTS for part in _unbroken(row, letters)]


def _follows(last: Rect, dot: Rect, cap: float) -> bool:
    return 0 <= dot.x0 - last.x1 <= WIDEST_GAP * cap and abs(dot.y - last.y) <= cap / 8


def _unbroken(row: list[Blob], letters: list[Rect]) -> list[list[Blob]]:
    """The row, cut at each letter in its way: the point of `7.1.....` is not one of the leader's."""
    rect = around(dot.rect for dot in row)
    usual = median(dot.rect.width for dot in row)
    obstacles = [letter.x for letter in letters if letter.meets(rect) and letter.width < 12 * usual]
    parts = [row[:1]]
    for last, dot in pairwise(row):
        if any(last.rect.x < x < dot.rect.x for x in obstacles):
            parts.append([])
        parts[-1].append(dot)
    return [part for part in parts if len(part) >= FEWEST_DOTS]


def _on_a_line_of_text(row: Rect, letters: list[Rect], cap: float) -> bool:
    return any(
        abs(letter.bottom - row.bottom) <= cap / 5
        and (-cap / 4 <= row.x0 - letter.x1 <= 4 * cap or -cap / 4 <= letter.x0 - row.x1 <= 4 * cap)
        for letter in letters
    )
