"""Text that is turned on its side: column headings, and the tabs and change bars of the margin."""

from collections.abc import Sequence

from milepost.extract.geometry import Page, Word
from milepost.extract.layout.lines import TextLine, box_around, find_phrases, gather_lines, overlap

_CHANGE_BARS = frozenset("|│┃▌▍▎▏❘❙❚¦")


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
