"""The cells of a table that is set out with spaces, or drawn with bars and dashes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from milepost.extract.document import Line, Place, Table
from milepost.extract.layout.columns import Column, touched
from milepost.extract.layout.lines import Phrase, TextLine, centre, overlap
from milepost.extract.layout.rough_table import RoughTable, Slot
from milepost.extract.layout.unruled import read_rows
from milepost.extract.layout.wording import has_digit
from milepost.extract.transcript.tables import is_figure
from milepost.extract.transcript.typed_columns import ACROSS, DRIFT, align
from milepost.extract.transcript.typed_lines import PITCH, SHEET, TypedLine
from milepost.extract.transcript.typed_runs import is_boxed
from milepost.normalize.text import clean, fold

_MOST_HEADER_LINES = 24
_TIME = re.compile(r"\d\d?[.:]\d\d\b")
_BORDER = re.compile(r"[|\u2500-\u257f]|\+?[-=]{3}[-=+]*|^ *\+|\+$")


class TypedTable:
    """A table, and the parts that go on with it after a page or column break."""

    def __init__(self, lines: Sequence[TypedLine]) -> None:
        self.after_break = lines[0].after_break
        self.boxed = is_boxed(lines)
        header, body = _boxed_lines(lines) if self.boxed else _spaced_lines(lines)
        self.header = header
        self.rough: RoughTable = read_rows(header, body)

    def join(self, other: "TypedTable") -> bool:
        """Add the rows of a table that goes on with this one: under the same header, or under none."""
        ours, theirs = self.rough, other.rough
        if not other.after_break or (other.header and _wording(other.header) != _wording(self.header)):
            return False
        columns = _matches(ours, theirs)
        if columns is None:
            return False
        heads = {line.top for line in other.header}
        slots = [slot for slot in theirs.slots if slot.lines[0].top not in heads]
        shift = ours.height - min((slot.row for slot in slots), default=0)
        for slot in slots:
            first, last = columns[slot.column], columns[slot.columns[-1]]
            ours.slots.append(Slot(slot.row + shift, first, slot.row_span, last - first + 1, slot.lines))
        return True

    def header_lines(self) -> list[Line]:
        return [Line(line.text, Place(line=round(line.top / PITCH))) for line in self.header]

    def to_table(self) -> Table:
        cells = self.rough.to_table().cells
        placed = (replace(c, place=Place(line=round((c.place.bbox or (0, 0))[1] / PITCH))) for c in cells)
        return Table(tuple(placed), self.boxed and self.rough.height > 1)


def parts_of(lines: Sequence[TypedLine]) -> Iterator[Sequence[TypedLine]]:
    """A table's lines, page by page: each page has its own spacing."""
    starts = [0, *(k for k, line in enumerate(lines) if k and line.after_break), len(lines)]
    parts = (lines[start:stop] for start, stop in pairwise(starts))
    return (part for part in parts if not all(line.is_floor for line in part))


def _wording(header: Sequence[TextLine]) -> list[str]:
    """Its words however they wrap, and then its numbers from left to right: tracks may change places."""
    words = sorted((word for line in header for word in line.words), key=lambda word: word.x0)
    numbers = [word.text for word in words if word.text.isdecimal()]
    return [*sorted(fold(" ".join(line.text for line in header)).split()), *numbers]


def _matches(ours: RoughTable, theirs: RoughTable) -> Sequence[int] | None:
    """Our column for each of theirs. Where a page leaves some blank, the others must keep their places."""
    if len(ours.edges) == len(theirs.edges):
        return range(len(ours.edges) - 1)
    columns = [Column(*pair) for pair in pairwise(ours.edges)]
    hits: list[set[int]] = [set() for _ in theirs.edges[1:]]
    for slot in theirs.slots:
        if slot.column_span == 1:
            hits[slot.column].update(touched(columns, slot.lines[0]))
    found = [k for hit in hits if len(hit) == 1 for k in hit]
    in_place = abs(ours.edges[0] - theirs.edges[0]) <= DRIFT and len(set(found)) == len(hits)
    return found if in_place else None


def _boxed_lines(lines: Sequence[TypedLine]) -> tuple[list[TextLine], list[TextLine]]:
    """Each cell's text is one word, in a phrase that reaches from wall to wall."""
    found: list[TextLine] = []
    floors: list[int] = []
    for above, line in pairwise(lines):
        spans = ((left.end(), right.start()) for left, right in pairwise(_BORDER.finditer(line.text)))
        phrases = [
            Phrase(start, stop, (line.word(text, start + 1, start + 1 + len(text)),))
            for start, stop in spans
            if (text := clean(line.text[start:stop]))
        ]
        if phrases:
            found.append(TextLine([phrase.words[0] for phrase in phrases], SHEET))
            found[-1].phrases, found[-1].gap = phrases, 0.0
            found[-1].over = [ACROSS] * above.is_floor
            floors += [len(found) - 1] * (above.is_floor and len(found) > 1)
    worded = next((k for k, line in enumerate(found) if any(is_figure(p.text) for p in line.phrases)), 1)
    count = max((k for k in floors if k <= worded), default=min(worded, 1, len(found) - 1))
    return found[:count], found[count:]


def _spaced_lines(typed: Sequence[TypedLine]) -> tuple[list[TextLine], list[TextLine]]:
    """The header's lines and the body's."""
    lines = [line for line in typed if not line.is_floor]
    floored = {line for above, line in pairwise(typed) if above.is_floor}
    count = _count_header(lines, floored)
    header, body = align(lines[:count], lines[count:])
    for typed_line, line in zip(lines[count + 1 :], body[1:], strict=False):
        if typed_line in floored:
            line.over = [ACROSS]
    return header, body


def _count_header(lines: Sequence[TypedLine], floored: set[TypedLine]) -> int:
    top = lines[:_MOST_HEADER_LINES]
    count = next((k for k in range(len(top)) if _is_record(lines, k)), 0)
    ruled = [k for k, line in enumerate(top) if k and line in floored and (k <= count or not count)]
    if ruled and not any(line.is_led for line in top[: ruled[0]]):
        return ruled[-1] if count else ruled[0]
    while (
        count
        and not lines[count - 1].is_parted
        and (
            _is_like_a_label(lines[count - 1], lines[count:])
            or not _ends_heading(lines[count - 1], lines[: count + 1])
        )
    ):
        count -= 1
    return count


def _is_record(lines: Sequence[TypedLine], index: int) -> bool:
    """Its figures are like those below them. `1  2`, `100 TOB` and numbers over times may be headings."""
    line, above = lines[index], lines[index - 1]
    if line.is_led:
        return True
    if not line.figures:
        is_short = index > 0 and 2 <= len(line.phrases) <= len(above.phrases) / 2
        # A label, and one cell for all the columns.
        return is_short and has_digit(line.phrases[-1].text) and line.phrases[0].x1 < above.phrases[1].x0
    below = [figure for other in lines[index + 1 : index + _MOST_HEADER_LINES] for figure in other.figures]
    under = [b for b in below if any(overlap(a, b) > 0 for a in line.figures)]
    texts = sorted({figure.text for figure in line.figures})
    if len(texts) > 1 and below and " ".join(texts) in "1 2 3 4 5 6 7" and texts[0] < "4":
        return bool(under) and all(len(b.text) == 1 for b in under)
    if len(texts) > 1 and under and all(map(str.isdecimal, texts)):
        return not all(_TIME.match(b.text) for b in under)
    alike = any(overlap(a, b) > -2 and _shape(a.text) == _shape(b.text) for a in line.figures for b in below)
    return alike or not below or not index or (not under and 3 * len(line.figures) >= len(line.phrases))


def _shape(text: str) -> str:
    return re.sub(r"\d[\d.,]*", "9", text.lower())


def _is_like_a_label(line: TypedLine, body: Sequence[TypedLine]) -> bool:
    """Whether words are centred as others are that have a line to themselves among the rows."""
    lone = (other.phrases[0] for other in body if len(other.phrases) == 1 and not other.figures)
    return len(line.words) > 1 and any(
        abs(centre(line.phrases[0]) - centre(other)) <= DRIFT / 2 for other in lone
    )


def _ends_heading(line: TypedLine, around: Sequence[TypedLine]) -> bool:
    """Whether a lone phrase is the last line of one heading, and not the name of the first group."""
    *above, _, record = around
    over = [p for other in above for p in other.phrases if overlap(p, line.phrases[0]) > 0]
    under = [p for p in record.phrases if overlap(p, line.phrases[0]) > 0]
    if line.phrases[0].x0 <= record.phrases[0].x1:
        return bool(over) and len(line.words) == 1 and under == record.figures[:1] != []
    return len(over) > 1 or (len(under) == 1 if over else bool(under) and not above)
