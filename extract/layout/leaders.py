"""A page's words in plain letters, with each dot leader as one word and each row of dashes as a stroke."""

import re
from bisect import bisect
from collections.abc import Iterable, Iterator

from milepost.extract.geometry import Box, Word
from milepost.extract.layout.lines import LEADER
from milepost.normalize.text import clean

_DOTS = ".·…․‥"
_RUN_OF_DOTS = re.compile(r"((?:[.·․]{4}|[…‥]{2})[.·…․‥]*)")
_DOT_WIDTH = 0.28


def tidy(words: Iterable[Word]) -> list[Word]:
    """The words in plain letters, each run of leader dots as one word whose text is `LEADER`."""
    tidied: list[Word] = []
    dots: list[Word] = []
    for whole in words:
        if not dots and whole.text.isascii() and whole.text.rstrip(".,").isalnum() and ".." not in whole.text:
            tidied.append(whole)
            continue
        for word in _parts(whole):
            dotted = not word.text.strip(_DOTS)
            if dots and not (dotted and _follows(dots[-1], word)):
                tidied += _leader(dots, word)
                dots = []
            (dots if dotted else tidied).append(word)
    return tidied + _leader(dots, None)


def _parts(word: Word) -> Iterator[Word]:
    """`Yard......10` is three words."""
    text = word.text
    if not text.isascii():
        text = clean(text) + "\xad" * text.endswith("\xad")
        word = word._replace(text=text)
    if word.turn or len(text) < 3 or not _RUN_OF_DOTS.search(text):
        if text.strip():
            yield word
        return
    parts = [part for part in _RUN_OF_DOTS.split(text) if part]
    typewritten = word.x1 - word.x0 > 0.55 * word.size * len(text)
    weights = [sum(_DOT_WIDTH if c in ".·" and not typewritten else 0.56 for c in part) for part in parts]
    x, scale = word.x0, (word.x1 - word.x0) / sum(weights)
    for part, weight in zip(parts, weights, strict=True):
        yield word._replace(text=part, x0=x, x1=(x := x + weight * scale))


def _follows(word: Word, after: Word) -> bool:
    return abs(word.bottom - after.bottom) < word.size / 2 and -1 < (after.x0 - word.x1) / word.size < 1.5


def _leader(dots: list[Word], after: Word | None) -> list[Word]:
    """Three dots are an ellipsis, unless they lead to a figure."""
    count = sum(len(dot.text.replace("…", "...")) for dot in dots)
    if count >= 4 or (count >= 2 and after and after.text[0].isdigit()):
        return [dots[0]._replace(text=LEADER, x1=dots[-1].x1, raised=False)]
    return dots


def split_typed_rulings(words: list[Word]) -> tuple[list[Word], list[Box]]:
    """The words without the rows of dashes that stand alone on a line, and those as strokes."""
    dashes = {
        word
        for word in words
        if word.text[:4] in ("----", "====") and not (word.turn or word.text.strip("-="))
    }
    if not dashes:
        return words, []
    beside = sorted(word.bottom for word in words if word not in dashes)
    alone = {
        w for w in dashes if bisect(beside, w.bottom - w.size / 3) == bisect(beside, w.bottom + w.size / 3)
    }
    strokes = [Box(w.x0, y := (w.top + w.bottom) / 2, w.x1, y) for w in alone]
    return [word for word in words if word not in alone], strokes
