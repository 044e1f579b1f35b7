"""A sheet that holds two pages, cut in two."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from milepost.extract.geometry import Box, Page, Word

NARROWEST_GUTTER = 1.5
"""Ems."""
_Boxed = TypeVar("_Boxed", Box, Word)


def split_spread(sheet: Page, forms: Sequence[Box]) -> list[Page]:
    """The sheet's one or two pages. `forms` are the extents of the text of each form placed on it."""
    for axis, length in enumerate((sheet.width, sheet.height)):
        fold = length / 2
        placed = {box[axis] > fold for box in forms}
        imposed = len(forms) == len(placed) == 2 and not any(
            box[axis] < fold < box[axis + 2] for box in forms
        )
        if imposed or (axis == 0 and sheet.width > 1.1 * sheet.height and _parts_at(sheet, fold)):
            pages = [_half(sheet, axis, 0, fold), _half(sheet, axis, fold, fold)]
            return [page for page in pages if page.words]
    return [sheet]


def _parts_at(sheet: Page, fold: float) -> bool:
    """Nothing crosses the fold, and the halves are not the two sides of one table without rulings."""
    if not sheet.words or any(
        abs((word.x0 + word.x1) / 2 - fold) < (word.x1 - word.x0 + NARROWEST_GUTTER * word.size) / 2
        for word in sheet.words
    ):
        return False
    if any(
        box.x0 < fold - 3 and box.x1 > fold + 3 and box.x1 - box.x0 < 0.97 * sheet.width
        for box in sheet.strokes + sheet.fills
    ):
        return False
    left, right = ([word for word in sheet.words if (word.x0 > fold) == side] for side in (False, True))
    if not left or not right:
        return True
    if any(_are_running_heads(*pair) for pair in zip(_outer_lines(left), _outer_lines(right), strict=True)):
        return True
    fewer, more = sorted(({round(word.bottom) for word in half} for half in (left, right)), key=len)
    return len(fewer) >= 2 and len(fewer & more) < len(fewer) / 2


def _outer_lines(words: list[Word]) -> list[str]:
    """The top and the bottom line, each if it stands apart from the rest."""
    lines = []
    for edge in (min(word.bottom for word in words), max(word.bottom for word in words)):
        line = [word for word in words if abs(word.bottom - edge) < 1.9 * word.size]
        apart = all(abs(word.bottom - edge) < word.size / 2 for word in line)
        lines.append(" ".join(word.text for word in line) * apart)
    return lines


def _are_running_heads(left: str, right: str) -> bool:
    words, numbers = (
        [set(re.findall(kind, line)) for line in (left, right)] for kind in (r"[^\W\d]+", r"\b\d{1,4}\b")
    )
    counts_on = any(str(int(number) + 1) in numbers[1] - numbers[0] for number in numbers[0])
    return counts_on or (bool(words[0]) and words[0] == words[1])


def _half(sheet: Page, axis: int, start: float, length: float) -> Page:
    dx, dy = (0.0, start) if axis else (start, 0.0)

    def taken(items: Iterable[_Boxed], margin: float = 0) -> tuple[_Boxed, ...]:
        return tuple(
            item._replace(x0=item.x0 - dx, top=item.top - dy, x1=item.x1 - dx, bottom=item.bottom - dy)
            for item in items
            if margin <= (item.top + item.bottom if axis else item.x0 + item.x1) / 2 - start < length - margin
        )

    a, b, c, d, e, f = sheet.matrix
    return replace(
        sheet,
        width=sheet.width if axis else length,
        height=length if axis else sheet.height,
        words=taken(sheet.words),
        # A line on the fold belongs to neither page.
        strokes=taken(sheet.strokes, 2),
        fills=taken(sheet.fills, 2),
        figures=taken(sheet.figures),
        half=int(start > 0),
        marks=() if start else sheet.marks,
        matrix=(a, b, c, d, a * dx + c * dy + e, b * dx + d * dy + f),
    )
