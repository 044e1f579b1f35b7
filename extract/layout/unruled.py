"""A run of lines without a grid, read as a table: its columns, its header's tiers and its rows."""

from collections.abc import Sequence
from itertools import pairwise

from milepost.extract.layout.columns import (
    Column,
    cut,
    edges_of,
    find_columns,
    nearest,
    place,
    touched,
    widen,
)
from milepost.extract.layout.fused import part_fused, part_headings
from milepost.extract.layout.headers import count_header, read_header
from milepost.extract.layout.lines import LEADER, Phrase, TextLine, aligned, box_around, centre, overlap
from milepost.extract.layout.rough_table import RoughTable, Slot
from milepost.extract.layout.rows import Strip, group_rows, merge_row
from milepost.extract.layout.runs import is_ruled
from milepost.extract.layout.wording import is_quantity

_LONGEST_LABEL = 5
"""In words: the name of a group of rows, which may be wider than its column."""


def read_table(lines: Sequence[TextLine]) -> RoughTable:
    """The table that these lines make."""
    count = count_header(lines)
    return read_rows(lines[:count], lines[count:])


def read_rows(header: Sequence[TextLine], body: Sequence[TextLine]) -> RoughTable:
    """The table with these lines for its header, and those for its body."""
    lines = [*header, *body]
    part_fused(header, body)
    _line_up_after_leaders(body)
    columns = _columns(header, body)
    columns = _without_shared(columns, header, body)
    slots = read_header(header, columns)
    first_row = max((slot.row + slot.row_span for slot in slots), default=0)
    strips = [_strip(line, columns) for line in body]
    _widen_labels(strips, columns)
    widths = [column.x1 - column.x0 for column in columns]
    for number, row in enumerate(group_rows(strips, widths), first_row):
        slots += merge_row(row, number)
    box = box_around(line for line in lines if line.sheet is lines[-1].sheet)
    return RoughTable(slots, edges_of(columns), box, lines[-1].sheet)


def _line_up_after_leaders(body: Sequence[TextLine]) -> None:
    """Leaders of one length leave the figures ragged. They are a column all the same."""
    led = [line for line in body if line.led and len(line.phrases) > 1]
    if any(line.words[len(line.phrases[0].words)].text != LEADER for line in led):
        return
    edge = max((line.phrases[0].x1 for line in led), default=0)
    flush = sum(aligned(a.phrases[-1], b.phrases[-1], 0.2 * a.size) for a, b in pairwise(led))
    if any(line.phrases[1].x0 < edge for line in led) and flush < 0.9 * (len(led) - 1):
        for line in led:
            label, *values = line.phrases
            shift = edge + line.size - values[0].x0
            line.phrases = [label, *(Phrase(p.x0 + shift, p.x1 + shift, p.words) for p in values)]


def _strip(line: TextLine, columns: Sequence[Column]) -> Strip:
    least_gap = 0.2 if len(line.phrases) > 1 else 0.42
    phrases = [part for phrase in line.phrases for part in cut(phrase, columns, least_gap)]
    slots: list[Slot] = place(line, phrases, columns)
    shift = line.phrases[0].x0 - line.phrases[0].words[0].x0
    extent = Column(columns[0].x0 - shift, columns[-1].x1 - shift)
    return Strip(line, slots, line.gap is not None and is_ruled(line.over, extent))


def _widen_labels(strips: Sequence[Strip], columns: Sequence[Column]) -> None:
    """A group's name that is centred on the table spans it, though it stands over a column of figures."""
    cells = [slot for strip in strips if len(strip.slots) > 1 for slot in strip.slots]
    worded = {slot.column for slot in cells if not is_quantity(slot.lines[0].text)}
    middle = (columns[0].x0 + columns[-1].x1) / 2
    for line, (slot, *others), _ in strips:
        is_centred = abs(centre(line.phrases[0]) - middle) < 2 * line.size
        if line.bold and is_centred and not others and slot.column not in worded and line.text[0].isalpha():
            slot.column, slot.column_span = 0, len(columns)


def _columns(header: Sequence[TextLine], body: Sequence[TextLine]) -> list[Column]:
    """The body's columns, and those that have only a heading."""
    columns = find_columns(_levels(body or header))
    for line in body:
        lone = line.phrases[0]
        if len(lone.words) <= _LONGEST_LABEL and _runs_under_headings(lone, header):
            continue
        if len(line.phrases) == 1 and not line.bold and (touched(columns, lone) or lone.x1 < columns[0].x0):
            widen(columns, lone)
    filled = list(columns)
    if not header:
        return columns
    header[-1].phrases = [part for phrase in header[-1].phrases for part in part_headings(phrase, filled)]
    fullest = max(reversed(header), key=lambda line: len(line.phrases))
    headings = [part for phrase in fullest.phrases for part in cut(phrase, filled, 0.42)]
    lowest = [phrase for line in header[header.index(fullest) + 1 :] for phrase in line.phrases]
    upper = [phrase for line in header[: header.index(fullest)] for phrase in line.phrases]
    outer = [phrase for phrase in upper if phrase.x1 < columns[0].x0 or phrase.x0 > columns[-1].x1]
    for phrase in (*headings, *lowest, *outer):
        hit = touched(columns, phrase)
        if len(hit) != 1 or sum(overlap(other, columns[hit[0]]) > 0 for other in headings) < 2:
            widen(columns, phrase)
    return _pair_up(columns, filled, [phrase for line in header for phrase in line.phrases])


def _runs_under_headings(label: Phrase, header: Sequence[TextLine]) -> bool:
    return any(sum(overlap(label, heading) > 0 for heading in line.phrases) > 1 for line in header)


def _without_shared(
    columns: list[Column], header: Sequence[TextLine], body: Sequence[TextLine]
) -> list[Column]:
    """A figure centred between two headed columns, in a row that leaves both blank, spans them."""
    headings = [phrase for line in header[-1:] for phrase in line.phrases]
    for index in reversed(range(2, len(columns) - 1)):
        headed = {nearest(columns, Column(centre(p), centre(p))) for p in headings}
        if headed & {index - 1, index, index + 1} != {index - 1, index + 1}:
            continue
        both = Column(columns[index - 1].x0, columns[index + 1].x1)
        rows = [line for line in body if any(overlap(p, columns[index]) > 0 for p in line.phrases)]
        found = [[phrase for phrase in line.phrases if overlap(phrase, both) > 0] for line in rows]
        if len(rows) < len(body) and all(len(own) == 1 and is_quantity(own[0].text) for own in found):
            for line, (figure,) in zip(rows, found, strict=True):
                line.phrases = [Phrase(*both, p.words) if p is figure else p for p in line.phrases]
            columns = columns[:index] + columns[index + 1 :]
    return columns


def _levels(lines: Sequence[TextLine]) -> list[list[Phrase]]:
    """The phrases that stand side by side: those of a line, with those of a line woven into it."""
    levels = [list(line.phrases) for line in lines]
    for index, (above, line) in enumerate(pairwise(lines), 1):
        if above.woven and line.woven and (line.gap or 0) < 0:
            levels[index] += above.phrases
    return levels


def _pair_up(columns: list[Column], filled: Sequence[Column], headings: Sequence[Phrase]) -> list[Column]:
    """A heading set flush left over figures set flush right is one column with them."""

    def kind(column: Column) -> tuple[bool, bool]:
        return any(overlap(column, h) > 0 for h in headings), any(overlap(column, f) > 0 for f in filled)

    while pairs := [
        (right.x0 - left.x1, index)
        for index, (left, right) in enumerate(pairwise(columns))
        if {kind(left), kind(right)} == {(True, False), (False, True)}
        and (index or kind(left)[0] or len(columns) > len(filled) > 1)
    ]:
        _, index = min(pairs)
        columns[index : index + 2] = [Column(columns[index].x0, columns[index + 1].x1)]
    return columns
