"""Where a table without a grid begins and ends in a run of lines, also over columns and pages."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from milepost.extract.layout.columns import Column, cut, touched, widen
from milepost.extract.layout.continuation import AS_PRINTED, count_flush, find_placing
from milepost.extract.layout.line_kinds import (
    has_values,
    is_heading_row,
    is_numbered_heading,
    is_numbered_text,
    is_table,
)
from milepost.extract.layout.lines import LEADER, Extent, Phrase, TextLine, aligned, centre, overlap
from milepost.extract.layout.lookalikes import is_wordy
from milepost.extract.layout.paragraphs import differ_in_size
from milepost.extract.layout.wording import (
    has_digit,
    has_range,
    is_marker,
    is_value,
    runs_on,
)
from milepost.normalize.text import ends_sentence

_LONGEST_LABEL = 8
"""In words."""
_WIDEST_GAP = 2.8
_MOST_LABELS = 10
"""How many lines with only a first column may stand in a row, where nothing drawn holds them together."""


def find_runs(lines: Sequence[TextLine]) -> Iterator[range]:
    """The stretches of lines that may be tables."""
    floor = index = 0
    headings: set[str] = set()
    while index < len(lines):
        if not _is_seed(lines, index):
            index += 1
            continue
        run = _Run(lines, index)
        stop = run.grow()
        for line in lines[stop : run.reached + 1]:
            line.phrases = AS_PRINTED.phrases(line)
        start = run.rise(floor)
        if start == floor + 1 and lines[floor].bold and lines[floor].text in headings:
            start -= 1  # It was a line of the last table's header too.
        if is_table(lines[start:stop]):
            yield range(start, stop)
            floor = stop
            headings = {line.text for line in takewhile(lambda line: not line.led, lines[start:stop][1:3])}
        index = stop


def is_ruled(rulings: Sequence[Extent], extent: Extent) -> bool:
    """Whether the rulings run across most of a table."""
    return sum(max(0, overlap(ruling, extent)) for ruling in rulings) > 0.85 * (extent.x1 - extent.x0)


def _is_seed(lines: Sequence[TextLine], index: int) -> bool:
    line = lines[index]
    if line.is_parted:
        return not is_numbered_text(line)
    if line.bold or not index:
        return False
    band = line.band or next((other.band for other in lines[index + 1 : index + 2]), None)
    drawn = [band] if band else line.under if line.over else []
    if not (is_value(line.text) or any(line.x1 < centre(mark) for mark in drawn)):
        return False
    above = lines[index - 1]
    return bool(above.bold) and not differ_in_size(above, line) and aligned(above, line, 0.1 * line.size)


class _Run:
    """A table that is followed down from its first line with several phrases."""

    def __init__(self, lines: Sequence[TextLine], seed: int) -> None:
        self.lines = lines
        self.seed = seed
        self.last = seed
        self.reached = seed
        """The last line that was looked at, and moved to the table's place."""
        self.columns: list[Column] = []
        self.known: list[Phrase] = []
        self.in_body = False
        self.placing = AS_PRINTED
        """Of the frame in hand, to compare it with the seed's."""
        self._take(lines[seed])

    @property
    def extent(self) -> Column:
        return Column(self.columns[0].x0 - self.placing.shift, self.columns[-1].x1 - self.placing.shift)

    def grow(self) -> int:
        """The index after the table's last line."""
        labels = crossings = 0
        for index in range(self.seed + 1, len(self.lines)):
            line, self.reached = self.lines[index], index
            if line.gap is None:
                self.placing = find_placing(
                    self.lines[self.seed : self.last + 1],
                    self.lines[index:],
                    self.columns,
                    self.known,
                    self.placing,
                )
            line.phrases = self.placing.phrases(line)
            if self.in_body and not is_numbered_heading(line) and not self._is_larger(index):
                line.phrases = [part for phrase in line.phrases for part in cut(phrase, self.columns, 0.45)]
            if self._ends_before(index):
                break
            watched = self.in_body or (not self.lines[self.seed].bold and is_wordy(line))
            crosses = watched and any(self._crosses(phrase) for phrase in line.phrases)
            if line.is_parted and self._fits(line, crosses):
                self._take(line)
            elif not (self._is_held(index, crosses) or _opens_as(self.lines[self.last], line)):
                labels += line.phrases[0].x0 < self.columns[0].x1
                crossings += crosses
                prose = crosses and ends_sentence(line.text) and len(line.words) > 5
                if prose or crossings > 1 or labels > _MOST_LABELS:
                    break
                if index > self.last + 1 or crosses or not self._trails(index):
                    continue
            self.last = index
            labels = crossings = 0
        return self.last + 1

    def rise(self, floor: int) -> int:
        """The index of the table's first line: its header may begin with lines of one phrase."""
        start = self.seed
        seed = self.lines[start]
        extent = Column(self.columns[0].x0, self.columns[-1].x1)
        if not seed.is_parted:
            return max(floor, start - 1)
        while start > floor and self._heads(self.lines[start - 1], self.lines[start], extent):
            start -= 1
        if start == self.seed and start - floor > 1 and self._heads_over_label(start):
            return start - 2
        return start

    def _heads_over_label(self, index: int) -> bool:
        """Whether a column's lone heading stands above the name of the first group of rows."""
        heading, label, row = self.lines[index - 2 : index + 1]
        if label.gap is None or row.gap is None or max(label.gap, row.gap) > 1.2 or not has_values(row):
            return False
        is_label = len(label.words) < 6 and label.x1 < row.phrases[-1].x0 and not differ_in_size(label, row)
        over_one = len(heading.words) < 4 and any(
            aligned(heading, p, 0.3 * row.size) for p in row.phrases[1:]
        )
        over_each = (
            heading.bold and _is_spaced(heading) and all(overlap(heading, p) > 0 for p in row.phrases[1:])
        )
        return is_label and not is_numbered_heading(label) and bool(over_one or over_each)

    def _heads(self, line: TextLine, below: TextLine, extent: Column) -> bool:
        seed = self.lines[self.seed]
        gap = below.gap if below.gap is not None else 0.0
        if gap > 1.2 or (differ_in_size(line, seed) and line.size > seed.size) or is_numbered_heading(line):
            return False
        if below.words[0].text == LEADER and not line.is_parted:
            return True
        if below.gap is None:
            return below is seed and self._heads_from_afar(line)
        if line.x0 > self.columns[0].x1:
            fenced = is_ruled(below.over, extent) and (seed.bold or not has_values(seed))
            return len(line.words) < 9 and line.x1 < extent.x1 + 2 * line.size and not fenced
        if is_ruled(below.over, extent) or gap > 0.35 or len(touched(self.columns, line)) > 1:
            return False
        if len(line.words) == 1 and line.bold == seed.bold and not differ_in_size(line, seed):
            first = self.columns[0]  # A heading wraps in a narrow column.
            narrow = line.x1 - line.x0 - line.size < first.x1 - first.x0 < 6 * line.size
            if (narrow or abs(line.x0 - below.x0) > 0.1 * line.size) and not ends_sentence(line.text):
                return any(
                    aligned(line, under, 0.1 * line.size) for under in (below.phrases[0], below.words[0])
                )
        if seed.bold or line.bold:
            return bool(seed.bold and line.bold) and (gap < -0.3 or is_ruled(line.over, extent))
        wraps = runs_on(line.text, below.text) or below.text.startswith("(") or gap < -0.3
        return wraps and not ends_sentence(line.text)

    def _heads_from_afar(self, line: TextLine) -> bool:
        """Column headings left at the foot of the frame before: `Passenger  Freight`."""
        return (
            bool(line.bold)
            and _is_spaced(line)
            and len(line.words) <= len(self.columns)
            and not has_digit(line.text)
        )

    def _take(self, line: TextLine) -> None:
        if (
            not self.in_body
            and not line.bold
            and (
                has_values(line) or line.led or has_range(line.phrases[0].text) or self.lines[self.seed].bold
            )
        ):
            self.in_body = True
        for phrase in line.phrases:
            hit = touched(self.columns, phrase)
            if len(hit) == 1 and any(
                other is not phrase and hit[0] in touched(self.columns, other) for other in line.phrases
            ):
                del self.columns[hit[0]]  # It was a heading over several columns.
            widen(self.columns, phrase)
        self.known = [*self.known[:20], *self.known[20:][-30:], *line.phrases]

    def _crosses(self, phrase: Phrase) -> bool:
        return len(touched(self.columns, phrase)) > 1

    def _flush(self, phrases: Sequence[Phrase], size: float) -> int:
        return count_flush(phrases, self.known, size)

    def _ends_before(self, index: int) -> bool:
        line, seed = self.lines[index], self.lines[self.seed]
        if not line.phrases or (line.gap or 0) > _WIDEST_GAP:
            return True
        if not line.is_parted:
            numbered = is_numbered_heading(line) and not self._numbers_group(index)
            return numbered or self._is_larger(index) or self._titles_another(index)
        if line.text == seed.text and not has_values(line):
            return True
        if self._changes_leaders(index):
            return True
        after_text = index > self.seed + 2 and not any(one.bold for one in self.lines[self.seed : index][:9])
        return (self.in_body or after_text) and (
            (is_heading_row(line) and self._is_beside_headings(index)) or self._heads_anew(index)
        )

    def _changes_leaders(self, index: int) -> bool:
        """Whether, after a title, a list with leaders follows columns that have none, or the other way."""
        if index == self.last + 1:
            return False
        rows, line = self.lines[self.seed : self.last + 1], self.lines[index]
        if line.led:
            return (
                len(self.columns) > 2
                and sum(has_digit(r.text) for r in rows) > 1
                and not any(r.led for r in rows)
            )
        short = line.phrases[-1].x1 < self.columns[-1].x0 and not line.woven
        return (
            short
            and len(rows) > 1
            and all(row.led for row in rows[-2:])
            and self.lines[index - 1].text.endswith(":")
        )

    def _is_larger(self, index: int) -> bool:
        """Than the table's type. Under small column headings, the first row shows what that is."""
        line, last = self.lines[index], self.lines[self.last]
        if not differ_in_size(line, last) or line.size <= max(last.size, self.lines[self.seed].size):
            return False
        rows = [] if self.in_body else self.lines[index + 1 : index + 2]
        return not any(row.is_parted and not (row.bold or differ_in_size(line, row)) for row in rows)

    def _titles_another(self, index: int) -> bool:
        """Whether a bold line stands well clear of the rows, and what follows it is not more of them."""
        line, last = self.lines[index], self.lines[self.last]
        stands_clear = line.gap is None or line.gap >= max(0.8, (last.gap or 0) + 0.4)
        if not (self.in_body and line.bold and stands_clear):
            return False
        following = next(iter(self.lines[index + 1 : index + 2]), line)
        if not following.is_parted:
            left, right = self.extent
            return following.x0 > left + 0.6 * (right - left) or len(following.words) > _LONGEST_LABEL
        cells = self.placing.phrases(following)[1:]
        return is_heading_row(following) or (following.gap is not None and not self._flush(cells, line.size))

    def _is_beside_headings(self, index: int) -> bool:
        """A bold label of two lines is woven with its figures, and heads nothing."""
        near = self.lines[index - 1 : index + 2]
        return len(self.lines[index].phrases) > 1 or not any(one.woven and has_values(one) for one in near)

    def _numbers_group(self, index: int) -> bool:
        """Whether a numbered line names a group of rows: the first stands right under the column headings."""
        line, seed = self.lines[index], self.lines[self.seed]
        if not is_heading_row(seed) or differ_in_size(line, seed) or (line.gap or 0) > 0.6:
            return False
        first = self.lines[self.seed + 1]
        return first.words[0].text.strip("(.)") in ("1", "A", "a") and len(line.words[0].text) <= 3

    def _heads_anew(self, index: int) -> bool:
        """Whether plain words, after a title or a space, stand over what were columns of figures."""
        line, last = self.lines[index], self.lines[self.last]
        first = 0 if index > self.last + 1 and not any(is_value(p.text) for p in last.phrases[1:]) else 1
        figures = [phrase for phrase in last.phrases[first:] if is_value(phrase.text)]
        if not figures or line.led or (index == self.last + 1 and (line.gap or 0) < (last.gap or 0) + 0.7):
            return False
        words = [phrase for phrase in line.phrases[first:] if phrase.text[:1].isupper()]
        following = self.lines[index + 1 : index + 3]
        return (
            not any(map(has_digit, (line.phrases[0].text, *(p.text[:1] for p in line.phrases))))
            and all(any(overlap(figure, word) > -line.size for word in words) for figure in figures)
            and any(map(has_values, following))
        )

    def _fits(self, line: TextLine, crosses: bool) -> bool:
        if not self.in_body or line.led:
            return not is_numbered_text(line) or self._flush(line.phrases, line.size) > 1
        flush = self._flush(line.phrases, line.size)
        if crosses or line.gap is None or is_numbered_text(line):
            return flush > 1 or self.last == self.seed or (not crosses and self.lines[self.last].bold is True)
        return True

    def _is_held(self, index: int, crosses: bool) -> bool:
        """Whether shading or rulings show that a line is inside the table."""
        line, last = self.lines[index], self.lines[self.last]
        if differ_in_size(line, last) and not last.bold:
            return False
        if line.band:
            return is_ruled([line.band], self.extent) and not (crosses and line.bold and self.in_body)
        closed = is_ruled(line.under, self.extent) and line.under[0].x0 < line.x0 + line.size
        return closed and index - self.last <= 3 and not crosses and not line.bold

    def _trails(self, index: int) -> bool:
        """Whether a line with one phrase belongs to the table even if no fuller line follows."""
        line, last = self.lines[index], self.lines[index - 1]
        if differ_in_size(line, last) or line.gap is None:
            return False
        if len(self.columns) == 1 and is_value(line.text) and is_value(last.text):
            return True
        ruled = is_ruled(line.over, self.extent)
        in_stub = line.phrases[0].x0 < self.columns[0].x1
        if ruled and last.band:
            return self._flush(line.phrases, 0.25 * line.size) > 0 and line.top - last.band.bottom < line.size
        if ruled or (line.bold and not last.bold) or is_marker(line.words[0].text):
            return False
        if not in_stub:
            return line.gap < 0.5 and bool(touched(self.columns, line.phrases[0]))
        if last.led or not self._flush(line.phrases, 3 * line.size):
            return False
        spacing = max(
            (other.gap or 0) for other in self.lines[max(self.seed + 1, index - 4) : index] or [line]
        )
        wraps = runs_on(last.phrases[0].text, line.text) or line.gap < min(0.3, spacing - 0.18)
        short = (
            len(line.words) < 6
            and not ends_sentence(line.text)
            and self._flush(line.phrases, 0.25 * line.size)
        )
        return line.gap < spacing + 0.1 and bool(wraps or (short and not differ_in_size(line, last)))


def _opens_as(above: TextLine, line: TextLine) -> bool:
    """Whether both open with a figure and a word, that meet at the same place: `5.3 Ada`, `12.4 Bly`."""
    return (
        all(len(one.words) > 1 and is_value(one.words[0].text) for one in (above, line))
        and above.bold == line.bold
        and line.gap is not None
        and line.gap < (above.gap or 0) + 0.2
        and not is_wordy(line)
        and abs(above.words[1].x0 - line.words[1].x0) < 0.1 * line.size
    )


def _is_spaced(line: TextLine) -> bool:
    """Whether more than a space parts some of its words."""
    return any(b.x0 - a.x1 > 0.42 * line.size for a, b in pairwise(line.words))
