"""What the shape of the ink says about a word. The model reads `60¹` as 601, and is sure of it."""

import re
from itertools import pairwise

from milepost.extract.scan.pixels import Rect, around, runs
from milepost.extract.scan.strip import Strip

# Lengths are in capital heights.
COMMA_TAIL = 0.045
NUMBER = re.compile(r"[.,:]*\d[\d.,:]*")
THOUSANDS = re.compile(r"\(?\d+\.\d{3}\)?")
SPECKLED = re.compile(r"^[.,:]|:\d(?!\d)|[.,:]{2}\d")
"""What a speck of dirt makes of a number: `.45`, `84:8`, `9..5`."""
SAME_IN_BOTH_CASES = set("copsuvwxz")


def lone_mark(strip: Strip) -> str | None:
    """The dash, bullet or star that a strip's ink looks like. The model needs letters beside them."""
    rect = around(strip.pieces)
    if rect.height < 0.3 * strip.usual_cap and rect.width > 1.4 * rect.height:
        return "-" * len(strip.pieces)
    if rect.height < 0.7 * strip.usual_cap and 0.75 < rect.width / rect.height < 1.4:
        return "•" if strip.mask[rect.area].mean() > 0.72 else "*"
    return None


def superscripts(strip: Strip) -> list[list[Rect]]:
    """Runs of raised pieces that are too tall to be quotation marks. The `1` of `(1)` is not raised."""
    pieces = strip.pieces
    raised = [
        strip.rise(piece.bottom) > 0.25 and strip.rise(piece.top) > 0.95 and piece.height > 0.48 * strip.cap
        for piece in pieces
    ]
    found = [pieces[start:stop] for start, stop in runs(raised) if not _is_bracketed(pieces, start)]
    return found if strip.standing else []


def _is_bracketed(pieces: list[Rect], index: int) -> bool:
    """The brackets of `(4.8)` may outweigh its figures, and pass their own feet off as the baseline."""
    left, piece = pieces[index - 1], pieces[index]
    return index > 0 and left.width < left.height / 3 and piece.top > left.top - left.height / 10


def in_printed_case(strip: Strip, text: str, pieces: list[Rect]) -> str:
    """`x` and `X` differ only in height, which the model cannot see in a strip cut to fit."""
    small = set(filter(str.islower, text))
    tall = all(piece.height > 0.87 * min(strip.usual_cap, 1.25 * strip.cap) for piece in pieces)
    return text.upper() if small <= SAME_IN_BOTH_CASES and tall and len(pieces) == len(text) else text


def with_comma(strip: Strip, text: str, pieces: list[Rect]) -> str:
    """`12.516` as `12,516` if its point has a tail. A faint tail may not show, so a comma stays."""
    tail = any(strip.rise(mark.bottom) < -COMMA_TAIL for mark in _points(strip, pieces))
    return text.replace(".", ",") if tail and THOUSANDS.fullmatch(text) else text


def figures_fit(strip: Strip, text: str, pieces: list[Rect]) -> bool:
    """Whether a number accounts for its ink. Figures that touch are one piece, so it may have more."""
    if not NUMBER.fullmatch(text):
        return True
    figures = [piece for piece in pieces if piece.height > 0.5 * strip.cap and strip.rise(piece.top) > 0.88]
    return (
        not SPECKLED.search(text)
        and len(figures) <= sum(map(str.isdigit, text))
        and max(len(_points(strip, pieces)), _rooms(strip, figures)) <= sum(map(text.count, ".,:"))
        and all(strip.rise(figure.bottom) < 0.2 for figure in figures)
        and not any(_is_struck(strip, figure) for figure in figures)
    )


def _rooms(strip: Strip, figures: list[Rect]) -> int:
    """How often the figures leave room for a point, which may have been too faint to see."""
    # A narrow `1` stands off its centre, and figures that touch have none.
    steps = [
        right.x - left.x
        for left, right in pairwise(figures)
        if all(0.45 < figure.width / strip.cap < 0.9 for figure in (left, right))
    ]
    return sum(step > 1.35 * min(steps) for step in steps)


def _is_struck(strip: Strip, piece: Rect) -> bool:
    """Whether one line runs through several figures from end to end."""
    rows = [row for row in range(piece.top, piece.bottom) if 0.38 < strip.rise(row) < 0.65]
    return piece.width > 1.2 * strip.cap and bool(strip.mask[rows, piece.x0 + 1 : piece.x1 - 1].all(1).any())


def _points(strip: Strip, pieces: list[Rect]) -> list[Rect]:
    return [piece for piece in pieces[1:-1] if strip.rise(piece.top) < 0.45]
