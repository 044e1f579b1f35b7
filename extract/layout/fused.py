"""Figures that stand so close to the next column's words that no gap parts them."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, pairwise
from operator import attrgetter
from statistics import median

from milepost.extract.geometry import Word
from milepost.extract.layout.columns import Column, touched
from milepost.extract.layout.lines import Extent, Phrase, TextLine, centre, overlap
from milepost.extract.layout.wording import is_value
from milepost.normalize.text import fold

_FIGURE_LAST = re.compile(r"(.*(?:[A-Za-z]{2}|\))[.,]?)(\d+(?:\.\d+)?)")
# A few capitals are the figure's own: `36.7KDA`.
_FIGURE_FIRST = re.compile(r"(\d[\d.,]*)((?:[A-Z][a-z]{2}|[A-Z]{5}).*)")
_TWO_HEADINGS = re.compile(r"([A-Z]{2,}|[A-Z][a-z]{2,})([A-Z][a-z]{2,})")
_DIGIT_WIDTH = 0.55
_FLUSH = 0.12
"""In ems: words that a typesetter lined up lie closer than this, and words in a sentence seldom do."""


def part_fused(header: Sequence[TextLine], body: Sequence[TextLine]) -> None:
    """Part the body's phrases where the other rows or the headings show a column's edge."""
    figures = [phrase for line in body for phrase in line.phrases if is_value(phrase.text)]
    ends = [phrase.x1 for phrase in figures] + [p.x1 for line in header[-1:] for p in line.phrases]
    starts = [x for line in header for x in _heading_starts(line, body)]
    starts = starts or _glued_starts(body) or _name_starts(header, body)
    for line in (*header, *body):
        line.phrases = [
            part
            for phrase in line.phrases
            for part in _unglued(phrase, () if line in header else ends, starts)
        ]
    for line in (*header, *body) if starts else ():
        line.phrases = [part for phrase in line.phrases for part in _parted(phrase, starts)]


def part_headings(phrase: Phrase, columns: Sequence[Column]) -> list[Phrase]:
    """Headings that run together, parted so that all are flush right or centred with their columns."""
    under = [columns[index] for index in touched(columns, phrase)]
    if not 1 < len(under) <= len(phrase.words):
        return [phrase]
    slack = _FLUSH * phrase.words[0].size
    cuts = (_cut_at(phrase, under, anchor, slack) for anchor in (attrgetter("x1"), centre))
    return next(filter(None, cuts), [phrase])


def _cut_at(
    phrase: Phrase, columns: Sequence[Column], anchor: Callable[[Extent], float], slack: float
) -> list[Phrase]:
    """One part for each column, with its anchor on the column's; or nothing."""
    parts, rest = [], phrase.words
    for column in columns:
        heads = (_phrase(rest[:count], phrase) for count in range(1, len(rest) + 1))
        part = next((head for head in heads if abs(anchor(head) - anchor(column)) < slack), None)
        if part is None:
            return []
        parts.append(part)
        rest = rest[len(part.words) :]
    return [] if rest else parts


def _placed(phrase: Phrase) -> Iterator[Word]:
    """The words at the x that they have in the table."""
    shift = phrase.x0 - phrase.words[0].x0
    return (word._replace(x0=word.x0 + shift, x1=word.x1 + shift) if shift else word for word in phrase.words)


def _phrase(words: Sequence[Word], whole: Phrase) -> Phrase:
    shift = whole.x0 - whole.words[0].x0
    return Phrase(words[0].x0 + shift, words[-1].x1 + shift, tuple(words))


def _heading_starts(heading: TextLine, body: Sequence[TextLine]) -> Iterator[float]:
    """Where a heading stands flush left over words that follow right-aligned figures."""
    pairs = [pair for line in body for phrase in line.phrases for pair in pairwise(_placed(phrase))]
    fused = [(a, b) for a, b in pairs if is_value(a.text) and b.text[:1].isupper()]
    glued = [w for line in body for p in line.phrases for w in _placed(p) if _FIGURE_FIRST.fullmatch(w.text)]
    if not fused and not glued:
        return
    slack = _FLUSH * heading.size
    headings = [word for phrase in heading.phrases for word in _placed(phrase)]
    for before, word in pairwise(headings):
        under = [b for a, b in fused if abs(b.x0 - word.x0) < slack and _is_set_apart(a, b, before)]
        under += [w for w in glued if w.x0 < word.x0 < w.x1]
        astride = any(a.x0 < word.x0 - slack and word.x0 + slack < a.x1 for a, _ in pairs if a not in glued)
        is_unit = len({fold(w.text) for w in under}) == 1 and (under[0].text.isupper() or len(under) < 3)
        if under and len(under) >= len(body) / 4 and not is_unit and not astride:
            yield word.x0


def _glued_starts(body: Sequence[TextLine]) -> list[float]:
    """Where the words start, if most rows have a figure and a word run together at one place."""
    xs = [
        phrase.x0 + _DIGIT_WIDTH * word.size * (len(match[1]) - 0.5 * sum(map(match[1].count, ".,")))
        for line in body
        for phrase in line.phrases
        if (match := _FIGURE_FIRST.fullmatch((word := phrase.words[0]).text)) and not word.text.isupper()
    ]
    return [median(xs)] if len(xs) >= max(2, len(body) / 2) and max(xs) - min(xs) < body[0].size / 2 else []


def _name_starts(header: Sequence[TextLine], body: Sequence[TextLine]) -> list[float]:
    """Where names line up after figures that have a heading to themselves, wherever their own stands."""
    pairs = [
        pair for line in body for phrase in line.phrases for pair in islice(pairwise(_placed(phrase)), 1)
    ]
    fused = [(a, b) for a, b in pairs if is_value(a.text) and b.text[:1].isupper()]
    if len({name.text for _, name in fused}) < max(3, len(body) / 2):
        return []
    _, name = sorted(fused, key=lambda pair: pair[1].x0)[len(fused) // 2]
    flush = sum(abs(other.x0 - name.x0) < _FLUSH * name.size for _, other in fused)
    before = [own for line in header for own in line.phrases[:-1] if own.x1 < name.x0 + name.size / 2]
    cells = [phrase for line in body if len(line.phrases) > 1 for phrase in line.phrases]
    # A heading that is centred may miss figures that are set flush right.
    headed = any(
        any(overlap(own, figure) > 0 for figure, _ in fused) or all(overlap(own, cell) <= 0 for cell in cells)
        for own in before
    )
    return [name.x0] if headed and flush >= 0.8 * len(fused) else []


def _is_set_apart(figure: Word, word: Word, heading: Word) -> bool:
    """A figure is flush right with its heading, or further from the next word than a space."""
    return abs(figure.x1 - heading.x1) < _FLUSH * figure.size or word.x0 - figure.x1 > 0.62 * figure.size


def _parted(phrase: Phrase, starts: Sequence[float]) -> Iterator[Phrase]:
    start = 0
    for index, word in enumerate(_placed(phrase)):
        if index and any(abs(word.x0 - x) < _FLUSH * word.size for x in starts):
            yield _phrase(phrase.words[start:index], phrase)
            start = index
    yield _phrase(phrase.words[start:], phrase)


def _unglued(phrase: Phrase, ends: Sequence[float], starts: Sequence[float]) -> list[Phrase]:
    """`dock60` is a label and its figure, if the figure ends where the others of a column do."""
    *before, last = phrase.words
    if (match := _FIGURE_LAST.fullmatch(last.text)) and sum(
        abs(phrase.x1 - x) < 0.3 * last.size for x in ends
    ) > 1:
        x = last.x1 - _DIGIT_WIDTH * last.size * len(match[2])
        label, figure = (
            last._replace(text=match[1], x1=x - 0.3 * last.size),
            last._replace(text=match[2], x0=x),
        )
        return [_phrase([*before, label], phrase), _phrase([figure], phrase)]
    first, *after = phrase.words
    inside = [x - phrase.x0 for x in starts if 0 < x - phrase.x0 < first.x1 - first.x0]
    if inside and (match := _FIGURE_FIRST.fullmatch(first.text) or _TWO_HEADINGS.fullmatch(first.text)):
        x = first.x0 + inside[0]
        figure, label = first._replace(text=match[1], x1=x - 0.1), first._replace(text=match[2], x0=x)
        return [_phrase([figure], phrase), _phrase([label, *after], phrase)]
    return [phrase]
