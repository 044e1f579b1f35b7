"""The rules that a partly ruled table leaves out, worked out from how its text lines up."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from milepost.extract.geometry import Box
from milepost.extract.layout.columns import edges_of, find_columns
from milepost.extract.layout.draft import Draft, Slot, is_stacked_word
from milepost.extract.layout.lines import Phrase, TextLine, find_phrases, gather_lines
from milepost.extract.layout.rows import Strip, group_rows, is_full
from milepost.extract.layout.rules import Rule
from milepost.extract.layout.wording import is_value, runs_on


def undrawn_columns(grid: Draft, em: float) -> list[Rule]:
    """Walls through the cells whose text stands in several columns."""
    stacks: dict[range, list[tuple[Box, list[list[Phrase]]]]] = defaultdict(list)
    for slot in grid.slots:
        if slot.lines and slot.box:
            stacks[slot.columns].append((slot.box, [find_phrases(line) for line in slot.lines]))
    walls = []
    for columns, cells in stacks.items():
        rows = [row for _, lines in cells for row in lines]
        drawn = grid.edges[columns.start + 1 : columns.stop]
        places = drawn or _gutters(rows, len(grid.edges) - 1)
        for box, lines in cells:
            for x in places:
                crossed = any(phrase.x0 < x < phrase.x1 for row in lines for phrase in row)
                parted = any(row[0].x1 <= x <= row[-1].x0 for row in lines)
                if not crossed and (parted or not drawn):
                    walls.append(Rule(x, box.top, box.bottom))
    return walls


def _gutters(rows: Sequence[Sequence[Phrase]], drawn_columns: int) -> list[float]:
    """Where most lines of one ruled column have a gap, with figures on both sides of it."""
    parted = [row for row in rows if len(row) > 1]
    if len(parted) < max(3, 0.6 * len(rows)):
        return []
    needed = 1 if drawn_columns <= 2 else 2
    if sum(sum(is_value(phrase.text) for phrase in row) >= needed for row in parted) < 0.6 * len(parted):
        return []
    return edges_of(find_columns(parted))[1:-1]


def undrawn_rows(grid: Draft, em: float) -> list[Rule]:
    """Floors between the rows of a table that is ruled only under its header, or only between groups."""
    rows = grid.rows()
    bands = [[slot for slot in row if slot.row_span == 1 and not _is_one_word(slot)] for row in rows]
    crowded = [band for band in bands if _is_crowded(band, grid)]
    lines = [max((len(slot.lines) for slot in band), default=0) for band in bands if len(band) > 1]
    floors = [floor for row in rows for slot in row if slot.row_span > 1 for floor in _unmerged(slot, rows)]
    if 2 * sum(max(len(slot.lines) for slot in band) for band in crowded) > sum(lines[1:]):
        floors += [floor for band in crowded for floor in _floors(band, grid)]
    return floors


def _is_one_word(slot: Slot) -> bool:
    return is_stacked_word(slot.lines) or any(line.words[0].turn for line in slot.lines)


def _is_crowded(band: Sequence[Slot], grid: Draft) -> bool:
    """Whether the first cell and most of the others hold lists, as opposed to text that wraps."""
    if len(band) < 2 or len(band[0].lines) < 2 or all(slot.bold for slot in band):
        return False
    lists = [slot for slot in band if _is_list(slot.lines, grid.width_of(slot))]
    figures = any(sum(is_value(line.text) for line in slot.lines) > 1 for slot in lists)
    if grid.height <= 3 and len(band[0].lines) > 3 and len(lists) > 1:
        return True
    return figures and 2 * len(lists) >= len(band) and (len(lists) > 1 or len(band) == 2)


def _is_list(lines: Sequence[TextLine], width: float) -> bool:
    breaks = [
        (is_value(a.text) and is_value(b.text))
        or b.top - a.bottom > 0.6 * a.size
        or not (runs_on(a.text, b.text) or is_full(a, b, width - a.size))
        for a, b in pairwise(lines)
    ]
    return 2 * sum(breaks) > len(breaks)


def _floors(band: Sequence[Slot], grid: Draft) -> Iterator[Rule]:
    homes = {word: slot for slot in band for line in slot.lines for word in line.words}
    lines = gather_lines(homes, grid.sheet)
    for above, line in pairwise(lines):
        line.gap = (line.top - above.bottom) / line.size
    strips = []
    for line in lines:
        parts = [(slot, [word for word in line.words if homes[word] is slot]) for slot in band]
        slots = [Slot(0, slot.column, lines=[TextLine(words, grid.sheet)]) for slot, words in parts if words]
        strips.append(Strip(line, slots))
    widths = [right - left - lines[0].size for left, right in pairwise(grid.edges)]
    level = [slot.box for slot in grid.slots if slot.box and (slot.row, slot.row_span) == (band[0].row, 1)]
    whole = [slot.box for slot in grid.slots if slot.row == band[0].row and _is_one_word(slot)]
    for upper, lower in pairwise(group_rows(strips, widths)):
        y = (upper[-1].line.middle + lower[0].line.middle) / 2
        yield from (Rule(y, box.x0, box.x1) for box in level if box not in whole)


def _unmerged(slot: Slot, rows: Sequence[Sequence[Slot]]) -> list[Rule]:
    """Floors through a tall cell that has a line of its own for each row beside it."""
    spanned = rows[slot.row + 1 : slot.row + slot.row_span]
    ys = [row[0].box.top for row in spanned if row and row[0].box]
    if not slot.box or len(slot.lines) <= max(1, 0.6 * len(ys)) or _is_one_word(slot):
        return []
    if any(
        line.top + 0.25 * line.size < y < line.bottom - 0.25 * line.size for line in slot.lines for y in ys
    ):
        return []
    pairs = [(a, b) for a, b in pairwise(slot.lines) if any(a.middle < y < b.middle for y in ys)]
    apart = [b.top - a.bottom > 0.35 * a.size or (is_value(a.text) and is_value(b.text)) for a, b in pairs]
    if len(pairs) < 0.6 * len(ys) or not all(apart) or any(runs_on(a.text, b.text) for a, b in pairs):
        return []
    return [Rule(y, slot.box.x0, slot.box.x1) for y in ys]
