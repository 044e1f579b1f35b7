"""A typed table's phrases set into its columns, which spaces keep less exactly than a typesetter does."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from math import inf
from statistics import median_low

from milepost.extract.layout.columns import Column, find_columns, touched
from milepost.extract.layout.lines import LEADER, Extent, Phrase, TextLine, centre, overlap
from milepost.extract.transcript.tables import is_figure
from milepost.extract.transcript.typed_lines import TypedLine

DRIFT = 4
"""How far a program that turns proportional type into spaces may put a figure from its column."""
ACROSS = Column(-1e6, 1e6)
"""A ruling over the whole table."""
_WOVEN = -0.3
"""The gap that the layout finds between the cells of one row, where some are centred on a taller one."""
_MOST_HEADING_WORDS = 12
_LINKS = ("per", "of", "in", "for")
_NUMBERED = re.compile(r"[A-Za-z]+ \d+|No\. \d [A-Za-z.]+|[A-Za-z.]+ (?:No\.|Track) \d", re.IGNORECASE)
_SHORT = 6
"""A cell of so few characters may drift clear of its column."""


def align(top: Sequence[TypedLine], rows: Sequence[TypedLine]) -> tuple[list[TextLine], list[TextLine]]:
    """The header's lines and the body's, as the layout would find them on a printed page."""
    reach = min((word.x1 for row in rows for word in row.words[1:] if word.text == LEADER), default=0)
    header = [line.to_text_line([part for p in line.phrases for part in _repeats(p)]) for line in top]
    body = [row.to_text_line(_over_leaders(row, reach)) for row in rows]
    _straighten(body, header)
    columns = _without_drift(body, header)
    for index, line in enumerate(header):
        lower = [phrase for other in header[index + 1 :] for phrase in other.phrases]
        line.phrases = [part for phrase in line.phrases for part in _headings(phrase, line, lower, columns)]
    for line, below in zip(body, [*body[1:], None], strict=True):
        if _is_centred_label(line, columns, header):
            line.phrases = [_uncut(line.phrases[0])._replace(x0=columns[0].x0, x1=columns[-1].x1)]
            line.over = (below or line).over = [ACROSS]
        elif _is_for_all(line, columns):
            line.phrases = [
                line.phrases[0],
                Phrase(columns[1].x0, columns[-1].x1, _uncut(line.phrases[1]).words),
            ]
        else:
            line.phrases = [_uncut(p) if _spans(p, columns) else p for p in line.phrases]
    for row, above, line in zip(rows[1:], body, body[1:], strict=False):
        upper, lower_hits = ({touched(columns, p) for p in one.phrases} for one in (above, line))
        if not row.gap and upper.isdisjoint(lower_hits) and all(len(hit) < 2 for hit in upper | lower_hits):
            line.gap = _WOVEN
    return header, body


def _repeats(phrase: Phrase) -> list[Phrase]:
    """Headings that have run together show by their repeats: `Passenger 100 TOB 100 TOB`."""
    words, texts = phrase.words, [word.text for word in phrase.words]
    period = next((n for n in (2, 3) if len(texts) >= 2 * n and texts[-n:] == texts[-2 * n : -n]), 0)
    parts = (words[: -2 * period], words[-2 * period : -period], words[-period:]) if period else (words,)
    return [Phrase(part[0].x0, part[-1].x1, part) for part in parts if part]


def _over_leaders(line: TypedLine, reach: float) -> list[Phrase]:
    """A label's column goes on under its leaders, where a centred heading may stand."""
    leaders = {before: word for before, word in pairwise(line.words) if word.text == LEADER}
    return [
        phrase._replace(x1=max(phrase.x1, min(dots.x0 + 0.7 * (dots.x1 - dots.x0), reach - 2 * DRIFT)))
        if (dots := leaders.get(phrase.words[-1]))
        else phrase
        for phrase in line.phrases
    ]


def _straighten(body: Sequence[TextLine], header: Sequence[TextLine]) -> None:
    """In rows that fill every column, the order of the cells says more than their places do."""
    count = max((len(line.phrases) for line in body), default=0)
    full = {line for line in body if len(line.phrases) == count}
    if len(full) < 2:
        return
    stub, *usual = (
        Column(median_low(p.x0 for p in phrases), median_low(p.x1 for p in phrases))
        for phrases in zip(*(line.phrases for line in full), strict=True)
    )

    def past_stub(line: TextLine) -> Sequence[Phrase]:
        return line.phrases[line in full or line.phrases[0].x0 < stub.x1 :]

    headed = find_columns([[phrase for line in header for phrase in past_stub(line)]] if header else [])
    if len(headed) > len(usual) or any(len(past_stub(line)) > len(usual) for line in header):
        return  # No row fills every column.
    lines = [line for line in body if len(past_stub(line)) == len(usual)]
    for line in header[-1:]:
        # Headings of one word each may stand one space apart.
        own, words = past_stub(line), [word for phrase in past_stub(line) for word in phrase.words]
        if len(own) < len(words) == len(usual) and all(word.text[0].isupper() for word in words):
            line.phrases = [*line.phrases[: -len(own)], *(Phrase(w.x0, w.x1, (w,)) for w in words)]
    headings = [line for line in header if len(past_stub(line)) == len(usual)][-1:]
    is_dense = bool(headings) and len(lines) >= 0.6 * sum(len(line.phrases) > 1 for line in body)
    is_short = all(p.x1 - p.x0 <= _SHORT for line in lines for p in past_stub(line))
    if is_dense and is_short and past_stub(headings[0])[0].x0 > stub.x1:
        usual, drift, full = [Column(p.x0, p.x1) for p in past_stub(headings[0])], inf, set(lines)
    else:
        drift = float(DRIFT)
    for line in full:
        phrases = line.phrases[len(line.phrases) - len(usual) :]
        line.phrases = [
            *line.phrases[: len(line.phrases) - len(usual)],
            *(
                Phrase(*column, p.words) if p.x1 - p.x0 <= _SHORT and _offset(p, column) <= drift else p
                for p, column in zip(phrases, usual, strict=True)
            ),
        ]


def _without_drift(body: Sequence[TextLine], header: Sequence[TextLine]) -> list[Column]:
    """The body's columns. Its phrases are moved to fill one that had come apart."""
    columns = find_columns([line.phrases for line in body])
    filled: list[dict[TextLine, Phrase]] = [{} for _ in columns]
    for line in body:
        for phrase in line.phrases:
            if len(hit := touched(columns, phrase)) == 1:
                filled[hit[0]][line] = phrase
    headed = [{word for line in header for word in line.words if overlap(word, c) > 0} for c in columns]
    for k in reversed(range(1, len(columns))):
        left, right = filled[k - 1 : k + 1]
        near = columns[k].x0 - columns[k - 1].x1 <= DRIFT
        named = headed[k] - headed[k - 1] and headed[k - 1] - headed[k]
        drifted = near and not named and left.keys().isdisjoint(right)
        # Remarks after some of the names, under the names' centred heading.
        worded = not any(is_figure(phrase.text) for phrase in (*left.values(), *right.values()))
        remarks = k == 1 and worded and headed[1] and not headed[0] and len(right) < 0.8 * len(left)
        if drifted or remarks:
            whole = Column(columns[k - 1].x0, columns[k].x1)
            for line in left | right:
                own = [p for p in line.phrases if p is left.get(line) or p is right.get(line)]
                one = Phrase(*whole, tuple(word for phrase in own for word in phrase.words))
                line.phrases = sorted([one, *(p for p in line.phrases if p not in own)], key=centre)
                left[line] = one
            columns[k - 1 : k + 1] = [whole]
            filled[k - 1 : k + 1] = [left]
            headed[k - 1 : k + 1] = [headed[k - 1] | headed[k]]
    return columns


def _headings(
    phrase: Phrase, line: TextLine, lower: Sequence[Phrase], columns: Sequence[Column]
) -> Iterator[Phrase]:
    """`TRK PSGR FRT` is three headings if its words can be dealt to the columns under it."""
    others = [other for other in line.phrases if other is not phrase]
    under = [c for c in columns if overlap(c, phrase) > -DRIFT and all(overlap(c, o) <= 0 for o in others)]
    words = phrase.words
    if any(word.text in _LINKS for word in words[1:-1]) and not others:
        under = []  # `Miles per Hour` is one heading over all.
    if _NUMBERED.fullmatch(phrase.text):
        under = []  # So are `Track 2` and `No. 2 Track`.
    one_each = not others and len(words) == len(columns) - 1 and phrase.x0 > columns[0].x1 - DRIFT
    if one_each and under:
        under = list(columns[1:])
    if 1 < len(under) <= len(words) <= _MOST_HEADING_WORDS and all(overlap(phrase, p) <= 0 for p in lower):
        deals = (
            [Phrase(words[a].x0, words[b - 1].x1, words[a:b]) for a, b in pairwise((0, *cuts, len(words)))]
            for cuts in combinations(range(1, len(words)), len(under) - 1)
        )
        best = min(deals, key=lambda parts: sum(map(_offset, parts, under)))
        if one_each or max(map(_offset, best, under)) <= DRIFT + 2:
            yield from (Phrase(*column, part.words) for part, column in zip(best, under, strict=True))
            return
    yield _uncut(phrase)


def _offset(a: Extent, b: Extent) -> float:
    """How far two things are from being flush left, flush right or centred."""
    return min(abs(a.x0 - b.x0), abs(a.x1 - b.x1), abs(centre(a) - centre(b)))


def _is_centred_label(line: TextLine, columns: Sequence[Column], header: Sequence[TextLine]) -> bool:
    """A group's name in the middle of the table, and not in a column of words."""
    phrase, *others = line.phrases
    whole = Column(min([columns[0].x0, *(h.x0 for h in header)]), columns[-1].x1)
    if others or line.led or not phrase.text[:1].isalpha() or phrase.x0 <= columns[0].x0 + DRIFT:
        return False
    inside = any(column.x0 <= phrase.x0 and phrase.x1 <= column.x1 for column in columns)
    named = any(_offset(phrase, p) < DRIFT for h in header for p in h.phrases[1:]) and len(phrase.words) < 2
    return not inside and not named and abs(centre(phrase) - centre(whole)) < 0.2 * (whole.x1 - whole.x0)


def _is_for_all(line: TextLine, columns: Sequence[Column]) -> bool:
    """A label, and words in the middle of all the other columns: `All Tracks 15 MPH`."""
    if len(line.phrases) != 2 or len(columns) < 3 or touched(columns, line.phrases[0]) != range(1):
        return False
    phrase, rest = line.phrases[1], Column(columns[1].x0, columns[-1].x1)
    is_wide = len(phrase.words) > 2 and all(c.x1 - c.x0 <= _SHORT for c in columns[1:])
    return is_wide and abs(centre(phrase) - centre(rest)) < 0.1 * (rest.x1 - rest.x0)


def _spans(phrase: Phrase, columns: Sequence[Column]) -> bool:
    """Words that run over columns are one cell, unless a figure at either end is another's."""
    ends = phrase.words[0].text, phrase.words[-1].text
    return len(touched(columns, phrase)) > 1 and not any(map(is_figure, ends))


def _uncut(phrase: Phrase) -> Phrase:
    return phrase._replace(words=(phrase.words[0]._replace(text=phrase.text, x1=phrase.words[-1].x1),))
