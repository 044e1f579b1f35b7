"""Text that is turned on its side: tables, column headings, and the tabs and change bars of the margin."""

from collections.abc import Sequence
from dataclasses import replace

from milepost.extract.geometry import Box, Page, Word
from milepost.extract.layout.lines import TextLine, box_around, find_phrases, gather_lines, overlap
from milepost.extract.layout.rulings import find_lattices, find_rulings
from milepost.extract.layout.wording import is_value

_FEWEST_ROWS = 3
"""Of a table on its side. Sideways column headings have no such rows of labels and figures."""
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


def split_turned_table(page: Page) -> tuple[Page, Page, Box] | None:
    """A page without the table that lies on its side there, that table as an upright page, and its box."""
    turned = [word for word in page.words if word.turn]
    for turn in (90, 270):
        words = [word for word in turned if word.turn == turn]
        if len(words) < 2 * _FEWEST_ROWS:
            continue
        upright = {_turned(word): word for word in words}
        lines = [(line, find_phrases(line)) for line in gather_lines(upright, page)]
        rows = [line for line, row in lines if len(row) > 1 and any(is_value(p.text) for p in row)]
        if len(rows) < _FEWEST_ROWS:
            continue
        # Its headings stand before the first row of figures, and its rulings around them.
        x0, top, x1, bottom = box_around(rows)
        em = rows[0].size
        near = (w for w in upright if x0 - 4 * em < w.x1 and w.x0 < x1 + 4 * em)
        box = box_around(upright[w] for w in near if top - 9 * em < w.top < bottom + 4 * em)
        if not any(not word.turn and _meet(word, box, 0) for word in page.words):
            return *_taken_apart(page, box, turn, em), box
    return None


def _meet(a: Box | Word, b: Box, reach: float) -> bool:
    return overlap(a, b) > -reach and a.top < b.bottom + reach and b.top < a.bottom + reach


def _taken_apart(page: Page, box: Box, turn: int, em: float) -> tuple[Page, Page]:
    """The turned page starts as far down as the box does, so that none of it is taken for a running head."""
    a, b, c, d, e, f = page.matrix
    if turn == 90:
        dx, dy = page.height, box.top - box.x0
        matrix = (-c, -d, a, b, e + c * dx - a * dy, f + d * dx - b * dy)
    else:
        dx, dy = 0, box.top + box.x1
        matrix = (c, d, -a, -b, e + a * dy, f + b * dy)

    def turned(thing: Box | Word) -> Box:
        x0, top, x1, bottom = _turned_box(thing, turn)
        return Box(x0 + dx, top + dy, x1 + dx, bottom + dy)

    taken = {word for word in page.words if word.turn == turn and _meet(word, box, 0)}
    lattices = find_lattices(find_rulings(page.strokes, em), em)
    drawn = box_around([box, *(lattice.box for lattice in lattices if _meet(lattice.box, box, 0))])
    if any(word not in taken and _meet(word, drawn, 0) for word in page.words):
        drawn = box
    strokes = {stroke for stroke in page.strokes if _meet(stroke, drawn, em)}
    table = Page(
        page.number,
        page.height,
        page.height + page.width,
        tuple(word._replace(turn=0, **turned(word)._asdict()) for word in page.words if word in taken),
        tuple(turned(stroke) for stroke in page.strokes if stroke in strokes),
        tuple(turned(fill) for fill in page.fills if _meet(fill, box, 0)),
        matrix=matrix,
    )
    words = tuple(word for word in page.words if word not in taken)
    return replace(page, words=words, strokes=tuple(s for s in page.strokes if s not in strokes)), table


def _turned_box(thing: Box | Word, turn: int) -> Box:
    if turn == 90:
        return Box(-thing.bottom, thing.x0, -thing.top, thing.x1)
    return Box(thing.top, -thing.x1, thing.bottom, -thing.x0)


def _turned(word: Word) -> Word:
    return word._replace(**_turned_box(word, word.turn)._asdict())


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
