"""The header of a table without a grid: which lines it takes, and which columns each heading covers."""

from collections.abc import Sequence

from milepost.extract.layout.columns import Column, cut, nearest, place, touched
from milepost.extract.layout.line_kinds import has_values
from milepost.extract.layout.lines import LEADER, Phrase, TextLine, aligned, box_around, centre, overlap
from milepost.extract.layout.rough_table import Slot
from milepost.extract.layout.runs import is_ruled
from milepost.extract.layout.wording import has_digit, has_range, is_quantity, runs_on

_MOST_LINES = 12


def count_header(lines: Sequence[TextLine]) -> int:
    """How many of a table's lines are its header."""
    first = next((k for k, line in enumerate(lines) if line.is_parted), 0)
    extent = box_around(lines[first : first + 2] if lines[first].woven else lines[first : first + 1])
    top = lines[:_MOST_LINES]
    worded = next((k for k, line in enumerate(top) if _is_record(line)), len(top))
    if 0 < worded < len(top) and top[worded].words[0].text == LEADER:
        worded -= 1  # The line above is the label that these leaders belong to.
    while first + 1 < worded < len(top) and top[worded].woven and len(top[worded - 1].phrases) == 1:
        worded -= 1  # The figures stand halfway down their label.
    floors = [k for k, line in enumerate(top) if k > first and is_ruled(line.over, extent)]
    ruled = next(iter(floors), 0)
    for floor in floors[1:]:
        # Each tier of headings may have a ruling under it.
        if floor <= worded < len(top) and len(top[floor - 1].phrases) > len(top[ruled - 1].phrases) > 0:
            ruled = floor if top[floor - 1].bold == top[0].bold else ruled
    banded = any(line.band for line in top[ruled:]) and not top[0].band
    if lines[0].bold:
        count = next((k for k, line in enumerate(top) if not line.bold), len(top))
        if 0 < ruled <= count and not banded and not lines[ruled - 1].text.endswith("."):
            return ruled
        count = ruled if 0 < ruled <= count else min(count, max(worded, 1))
    elif ruled and (
        ruled <= worded or (not banded and sum(map(_is_record, top[:ruled])) == 1 < len(lines) - ruled)
    ):
        if not worded and any(is_ruled(line.over, extent) for line in top[ruled + 1 : ruled + 3]):
            return 0
        if not banded:
            return ruled
        count = ruled
    else:
        count = worded if worded < min(5, len(lines)) else 0
    while count > first + 1 and _is_label(lines[count - 1], lines[first : count - 1], lines[count:]):
        count -= 1
    return count


def _is_record(line: TextLine) -> bool:
    if line.led or (len(line.phrases) > 1 and not line.bold and has_range(line.phrases[0].text)):
        return True
    if line.woven and has_range(line.phrases[0].text):
        return True  # Its figures stand halfway down its label.
    return (
        len(line.phrases) > 1
        and (
            has_values(line)
            or (not line.bold and is_quantity(line.phrases[-1].text) and has_digit(line.phrases[0].text))
        )
        and line.phrases[0].x0 < line.phrases[1].x0
        and (not line.bold or has_digit(line.text))
    )


def _is_label(line: TextLine, above: Sequence[TextLine], below: Sequence[TextLine]) -> bool:
    """A line under the headings that names the first group of rows, and is not a heading's last."""
    if line.is_parted:
        return False
    phrase = line.phrases[0]
    if any(other.bold and not other.is_parted and aligned(phrase, other, line.size) for other in below):
        return True
    record = next((other for other in below if other.is_parted), None)
    if phrase.x0 > min(other.phrases[0].x1 for other in above):
        if record and has_digit(line.text) and abs(centre(phrase) - centre(record)) < 1.5 * line.size:
            return True
        headings = [p for other in above for p in other.phrases]
        cells = record.phrases[1:] if record else ()
        return len(line.words) > 1 and all(overlap(phrase, p) <= 0 for p in (*headings, *cells))
    if not line.bold or line.text.endswith((":", ".")) or (line.gap or 0) > 0.3:
        return True
    if (
        record is None
        or len(line.words) < 2
        or (runs_on(above[-1].phrases[0].text, line.text) and not has_digit(line.text))
    ):
        return False
    heading, widest = above[-1].phrases[0], max(other.phrases[0].x1 - other.phrases[0].x0 for other in below)
    return heading.x1 - heading.x0 + line.opening < widest


def read_header(lines: Sequence[TextLine], columns: Sequence[Column]) -> list[Slot]:
    """The header's cells. Lines over the same columns are one cell; a wider heading is a tier above."""
    cells: list[Slot] = []
    for index, line in enumerate(lines):
        for slot in _place(line, lines[index + 1 :], columns, is_top=not index):
            above = [cell for cell in cells if set(cell.columns) & set(slot.columns)]
            if above and above[-1].columns == slot.columns:
                above[-1].lines += slot.lines
            else:
                slot.row = max((cell.row + 1 for cell in above), default=0)
                cells.append(slot)
    height = max((cell.row + 1 for cell in cells), default=0)
    for cell in cells:
        below = [
            other.row for other in cells if other.row > cell.row and set(cell.columns) & set(other.columns)
        ]
        cell.row_span = min(below, default=height) - cell.row
    return cells


def _place(
    line: TextLine, lower: Sequence[TextLine], columns: Sequence[Column], *, is_top: bool
) -> list[Slot]:
    if not lower:
        return place(line, [part for phrase in line.phrases for part in _headings(phrase, columns)], columns)
    beneath = _headings_in(lower)
    phrases = []
    for phrase in line.phrases:
        parts = cut(phrase, columns, 0.2)
        stacked = all(any(aligned(part, other, 0.2 * line.size) for other in beneath) for part in parts)
        goes_on = is_top and any(part.text[:1].islower() for part in parts[1:])
        phrases += parts if stacked and not goes_on else cut(phrase, columns, 0.42)
    groups = _repeating_groups(beneath, columns)
    over_groups = [phrase for phrase in phrases if groups and phrase.x1 > columns[groups[0].start - 1].x1]
    reaches = dict(zip(over_groups, groups, strict=True)) if len(over_groups) == len(groups) else {}
    widened = []
    for phrase in phrases:
        hit = touched(columns, phrase)
        under = [p for other in lower for p in other.phrases if hit and overlap(columns[hit[0]], p) > 0]
        is_last = len(hit) == 1 and not under
        reach = reaches.get(phrase) or (hit if is_last else _reach(phrase, phrases, line, beneath, columns))
        widened.append(Phrase(columns[reach[0]].x0, columns[reach[-1]].x1, phrase.words))
    return place(line, widened, columns)


def _headings(phrase: Phrase, columns: Sequence[Column]) -> list[Phrase]:
    """`Miles per hour` is one heading, wherever its spaces fall."""
    parts = cut(phrase, columns, 0.2)
    goes_on = parts[0].text[:1].isupper() and parts[1:] and parts[-1].text.islower() and len(phrase.words) > 2
    return [phrase] if goes_on else parts


def _headings_in(lines: Sequence[TextLine]) -> list[Phrase]:
    """The phrases of the fullest line, with those woven into its gaps, as any typed line may be."""
    fullest = max((line.phrases for line in reversed(lines)), key=len)
    found = list(fullest)
    for phrase in (
        phrase for line in reversed(lines) if line.woven or line.bold is None for phrase in line.phrases
    ):
        if all(overlap(phrase, other) < 0 for other in found):
            found.append(phrase)
    return sorted(found, key=lambda phrase: phrase.x0)


def _repeating_groups(headings: Sequence[Phrase], columns: Sequence[Column]) -> list[range]:
    """The columns of each turn of headings that repeat: `Psgr Frt Psgr Frt`."""
    parts = [part for phrase in headings for part in cut(phrase, columns, 0.2)]
    texts = [part.text for part in parts]
    start = next((k for k, text in enumerate(texts) if text in texts[k + 1 :]), None)
    if start is None or (period := texts.index(texts[start], start + 1) - start) < 2:
        return []
    turn = texts[start : start + period]
    return [
        range(nearest(columns, parts[k]), nearest(columns, parts[k + period - 1]) + 1)
        for k in range(start, len(texts), period)
        if texts[k : k + period] == turn and nearest(columns, parts[k]) > 0
    ]


def _reach(
    phrase: Phrase,
    phrases: Sequence[Phrase],
    line: TextLine,
    beneath: Sequence[Phrase],
    columns: Sequence[Column],
) -> range:
    """The columns under an upper heading: those of its underline, else the most that it is centred on."""
    for ruling in line.under:
        if [other for other in phrases if overlap(ruling, other) > 0] == [phrase]:
            inside = [k for k, column in enumerate(columns) if ruling.x0 < centre(column) < ruling.x1]
            if 1 < len(inside) < len(columns):
                return range(inside[0], inside[-1] + 1)
    hit = touched(columns, phrase)
    if len(hit) == 1 and (hit[0] == 0 or any(aligned(phrase, other, 0.5 * line.size) for other in beneath)):
        return hit
    index = nearest(columns, phrase)
    if not hit and not index:
        return range(1)
    hit = hit or range(index, index + 1)
    taken = {0, *(k for other in phrases if other is not phrase for k in touched(columns, other))}
    mine = [
        k
        for k, column in enumerate(columns)
        if k in hit
        or (k not in taken and min(phrases, key=lambda p: abs(centre(p) - centre(column))) is phrase)
    ]
    spans = [
        range(first, last + 1)
        for first in mine
        for last in mine
        if first <= hit[0]
        and hit[-1] <= last
        and abs((columns[first].x0 + columns[last].x1) / 2 - centre(phrase)) < 1.2 * line.size
    ]
    return max(spans, key=len, default=hit)
