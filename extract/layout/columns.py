"""The columns of a table that has no upright rulings, found from the white space between its phrases."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from milepost.extract.geometry import Word
from milepost.extract.layout.lines import SPACE, Extent, Phrase, TextLine, centre, is_typewritten, overlap
from milepost.extract.layout.rough_table import Slot
from milepost.extract.layout.wording import is_value


class Column(NamedTuple):
    x0: float
    x1: float


def find_columns(rows: Sequence[Sequence[Phrase]]) -> list[Column]:
    """The stretches that the phrases fill. Narrow phrases go first, so one that spans columns joins none."""
    columns: list[Column] = []
    records = [row for row in rows if len(row) > 1]
    for phrase in sorted((phrase for row in records or rows for phrase in row), key=lambda p: p.x1 - p.x0):
        widen(columns, phrase)
    bridged = {k for row in records for phrase in row for k in touched(columns, phrase)[:-1]}
    for index in sorted(bridged, reverse=True):
        if _are_one(columns, index, records):
            columns[index : index + 2] = [Column(columns[index].x0, columns[index + 1].x1)]
    return columns


def touched(columns: Sequence[Column], thing: Extent) -> range:
    """The columns that something overlaps. If there is none, the range starts where it would stand."""
    first = bisect_right(columns, thing.x0, key=lambda column: column.x1)
    return range(first, max(first, bisect_left(columns, thing.x1, key=lambda column: column.x0)))


def widen(columns: list[Column], phrase: Extent) -> None:
    """Make room for a phrase: in the one column that it touches, or in a new one."""
    hit = touched(columns, phrase)
    if not hit:
        columns.insert(hit.start, Column(phrase.x0, phrase.x1))
    elif len(hit) == 1:
        column = columns[hit.start]
        columns[hit.start] = Column(min(column.x0, phrase.x0), max(column.x1, phrase.x1))


def _are_one(columns: Sequence[Column], index: int, rows: Sequence[Sequence[Phrase]]) -> bool:
    """Whether more rows bridge the gap after a column than have a phrase on each side of it."""
    left, right = columns[index : index + 2]
    bridges = witnesses = 0
    for row in rows:
        sides = {(overlap(phrase, left) > 0, overlap(phrase, right) > 0) for phrase in row}
        bridges += (True, True) in sides
        witnesses += {(True, False), (False, True)} <= sides
    return bridges > witnesses


def nearest(columns: Sequence[Column], thing: Extent) -> int:
    return max(range(len(columns)), key=lambda index: overlap(columns[index], thing))


def cut(phrase: Phrase, columns: Sequence[Column], least_gap: float) -> list[Phrase]:
    """A phrase that reaches over several columns, parted between them if its words allow."""
    if len(phrase.words) < 2 or len(touched(columns, phrase)) < 2:
        return [phrase]
    shift = phrase.x0 - phrase.words[0].x0

    def column_of(word: Word) -> int:
        return nearest(columns, Column(word.x0 + shift, word.x1 + shift))

    groups = [tuple(words) for _, words in groupby(phrase.words, column_of)]
    *label, figure = phrase.words
    if (
        is_value(figure.text)
        and len(touched(columns, Column(phrase.x0, label[-1].x1 + shift - 0.1 * figure.size))) == 1
    ):
        groups, least_gap = [tuple(label), (figure,)], -1 if least_gap < SPACE else least_gap
    parts = [Phrase(words[0].x0 + shift, words[-1].x1 + shift, words) for words in groups]
    size = phrase.words[0].size
    inner = (Column(part.x0 + 0.3 * size, part.x1 - 0.3 * size) for part in parts)
    if any(len(touched(columns, part)) > 1 for part in inner):
        return [phrase]
    if least_gap > SPACE and _is_evenly_spaced(phrase) and not all(is_value(w.text) for w in parts[-1].words):
        return [phrase]
    return parts if all(b.x0 - a.x1 >= least_gap * size for a, b in pairwise(parts)) else [phrase]


def _is_evenly_spaced(phrase: Phrase) -> bool:
    """A typewriter's even spaces are as wide as the gaps of a tight table."""
    gaps = [after.x0 - before.x1 for before, after in pairwise(phrase.words)]
    return (len(gaps) > 3 and max(gaps) < 1.2 * min(gaps)) or is_typewritten(phrase.words)


def place(line: TextLine, phrases: Sequence[Phrase], columns: Sequence[Column]) -> list[Slot]:
    """One slot for each column, or run of columns, in which the line has words."""
    groups: list[tuple[range, list[Word]]] = []
    for phrase in phrases:
        hit = touched(columns, phrase) or range(index := nearest(columns, phrase), index + 1)
        if groups and hit.start in groups[-1][0][1:] and is_value(phrase.text):
            # A long label reaches into the column of its figure.
            groups[-1] = range(groups[-1][0].start, hit.start), groups[-1][1]
        if groups and hit.start < groups[-1][0].stop:
            before, words = groups.pop()
            groups.append((range(before.start, max(before.stop, hit.stop)), [*words, *phrase.words]))
        else:
            groups.append((hit, list(phrase.words)))
    return [Slot(0, hit.start, 1, len(hit), [TextLine(words, line.sheet)]) for hit, words in groups]


def edges_of(columns: Sequence[Column]) -> list[float]:
    """The outer sides of the columns, and the middle of each gap between them."""
    gaps = (centre(Column(left.x1, right.x0)) for left, right in pairwise(columns))
    return [columns[0].x0, *gaps, columns[-1].x1]
