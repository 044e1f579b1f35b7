"""Where the rows of a table without a grid stand after a break, compared with those before it."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import combinations, takewhile
from typing import NamedTuple

from milepost.extract.layout.columns import Column, find_columns, touched
from milepost.extract.layout.lines import Phrase, TextLine, aligned, overlap

_SAMPLE = 6
"""Lines that are tried at each shift."""
_FLUSH = 0.4
"""In ems."""
_MOST_ROWS = 30
_MOST_COLUMNS = 12
_WHOLE = re.compile(r"\d[\d,/–-]*(?: ?[A-Z]{1,4}\.?)?\W{0,3}")


class Placing(NamedTuple):
    """Takes the lines of one frame to the place that their table had in its first."""

    shift: float = 0.0
    columns: tuple[tuple[Column, Column], ...] = ()
    """Each column here with its place in the table, if a typesetter gave them other widths."""

    def phrases(self, line: TextLine) -> list[Phrase]:
        return [self._moved(phrase) for phrase in line.phrases]

    def _moved(self, phrase: Phrase) -> Phrase:
        own = Column(phrase.words[0].x0, phrase.words[-1].x1)
        places = [there for here, there in self.columns if overlap(here, own) > 0]
        if len(places) == 1:
            return Phrase(*places[0], phrase.words)
        return Phrase(own.x0 + self.shift, own.x1 + self.shift, phrase.words)


AS_PRINTED = Placing()


def count_flush(phrases: Sequence[Phrase], known: Sequence[Phrase], size: float) -> int:
    """How many of the phrases line up with one of the table's."""
    return sum(any(aligned(phrase, other, _FLUSH * size) for other in known) for phrase in phrases)


def find_placing(
    above: Sequence[TextLine],
    following: Sequence[TextLine],
    columns: Sequence[Column],
    known: Sequence[Phrase],
    last: Placing,
) -> Placing:
    """`above` are the table's lines so far, and `following` open another column or a page."""
    ahead = [following[0], *takewhile(lambda line: line.gap is not None, following[1:_MOST_ROWS])]
    ours = _rows(above[-_MOST_ROWS:], placed=True)
    shifted = _best_shift(ahead[:_SAMPLE], columns, known, last)
    theirs = _rows([*takewhile(_goes_on, ahead)], placed=False)
    # A label and one figure may be a footer with its page's number.
    if len(ours) < 2 or sum(map(len, theirs)) <= 2:
        return shifted
    there, here = find_columns(ours), find_columns(theirs)
    places = _by_their_values(_kinds(here, theirs), _kinds(there, ours))
    moved = (Column(x0 + shifted.shift, x1 + shifted.shift) for x0, x1 in here)
    if all(
        aligned(column, there[k], _FLUSH * ahead[0].size) for column, k in zip(moved, places, strict=False)
    ):
        return shifted
    return Placing(
        there[places[0]].x0 - here[0].x0, tuple(zip(here, (there[k] for k in places), strict=True))
    )


def _best_shift(
    ahead: Sequence[TextLine], columns: Sequence[Column], known: Sequence[Phrase], last: Placing
) -> Placing:
    """How far the table has moved as a whole: to another column, or a facing page."""
    first = next((line for line in ahead if len(line.phrases) > 1), ahead[0])
    phrase = AS_PRINTED.phrases(first)[0]
    shifts = [last.shift, 0.0, columns[0].x0 - first.words[0].x0, columns[-1].x1 - first.words[-1].x1]
    shifts.append((columns[0].x0 + columns[0].x1 - phrase.x0 - phrase.x1) / 2)

    def fit(shift: float) -> float:
        matches = sum(count_flush(Placing(shift).phrases(line), known, line.size) for line in ahead)
        return matches * (1.5 if shift in shifts[:2] else 1)

    return Placing(max(shifts, key=fit))


def _goes_on(line: TextLine) -> bool:
    return (line.gap or 0) < 1.3 and not line.bold


def _rows(lines: Sequence[TextLine], *, placed: bool) -> list[Sequence[Phrase]]:
    """The phrases of the plain lines that hold a whole number beside something else."""
    rows = (line.phrases if placed else AS_PRINTED.phrases(line) for line in lines if not line.bold)
    return [row for row in rows if len(row) > 1 and any(map(_is_whole, row))]


def _is_whole(phrase: Phrase) -> bool:
    """A whole number or a pair of them, perhaps with a unit or a mark."""
    return _WHOLE.fullmatch(phrase.text) is not None


def _kinds(columns: Sequence[Column], rows: Sequence[Sequence[Phrase]]) -> list[bool]:
    """Whether each column holds mostly whole numbers."""
    counts = [Counter[bool]() for _ in columns]
    for phrase in (phrase for row in rows for phrase in row):
        for index in touched(columns, phrase)[:1]:
            counts[index][_is_whole(phrase)] += 1
    return [count[True] > count[False] for count in counts]


def _by_their_values(here: Sequence[bool], there: Sequence[bool]) -> tuple[int, ...]:
    """The place of each column, if only one order-keeping way gives it a column of its own kind."""
    if not any(here) or len(there) > _MOST_COLUMNS or sum(here) != sum(there):
        return ()
    ways = [way for way in combinations(range(len(there)), len(here)) if [there[k] for k in way] == here]
    return ways[0] if len(ways) == 1 else ()
