"""A page's words made ready for the layout: plain letters, leaders, sideways text and margin marks."""

import re
from collections.abc import Iterable, Iterator, Sequence

from milepost.extract.geometry import Page, Word
from milepost.extract.layout.lines import LEADER, TextLine, box_around, find_phrases, gather_lines, overlap
from milepost.normalize.text import clean

_DOTS = ".·…․‥"
_RUN_OF_DOTS = re.compile(r"((?:[.·․]{4}|[…‥]{2})[.·…․‥]*)")
_DOT_WIDTH = 0.28
_CHANGE_BARS = frozenset("|│┃▌▍▎▏❘❙❚¦")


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


def read_sideways(words: Sequence[Word], sheet: Page) -> list[TextLine]:
    """The lines of words that are turned, in the order in which they are read. Boxes stay on the page."""
    lines = []
    for turn in (90, 270):
        upright = {_turned(word): word for word in words if word.turn == turn}
        for line in gather_lines(upright, sheet):
            for phrase in find_phrases(line):
                parts = [upright[word] for word in phrase.words]
                box = box_around(parts)._asdict()
                confidence = min(part.confidence for part in parts)
                whole = parts[0]._replace(text=phrase.text or parts[0].text, confidence=confidence, **box)
                lines.append(TextLine([whole], sheet))
    return lines


def _turned(word: Word) -> Word:
    if word.turn == 90:
        return word._replace(x0=-word.bottom, top=word.x0, x1=-word.top, bottom=word.x1)
    return word._replace(x0=word.top, top=-word.x1, x1=word.bottom, bottom=-word.x0)


def stand_upright(words: Sequence[Word], sheet: Page) -> list[Word]:
    """Each sideways heading as one word at its foot, where it stands in line with the upright ones."""
    headings: list[Word] = []
    for line in read_sideways(words, sheet):
        word = line.words[0]
        last = headings[-1] if headings else None
        if (
            last
            and overlap(last, word) > -0.35 * word.size
            and word.top < last.bottom > last.top < word.bottom
        ):
            headings[-1] = last._replace(
                text=f"{last.text} {word.text}", **box_around([last, word])._asdict()
            )
        else:
            headings.append(word)
    return [word._replace(top=word.bottom - 1.15 * word.size) for word in headings]


def split_margin(words: Sequence[Word], left: float, right: float) -> tuple[list[Word], list[Word]]:
    """The words of the body, and the change bars and thumb tabs that lie outside `left` and `right`."""
    body: list[Word] = []
    margin: list[Word] = []
    for word in words:
        (margin if may_be_marginal(word) and (word.x1 <= left or word.x0 >= right) else body).append(word)
    return body, margin


def may_be_marginal(word: Word) -> bool:
    return bool(word.turn) or word.text in _CHANGE_BARS
