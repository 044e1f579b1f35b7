"""The rulings that a partly ruled table leaves out, worked out from how its text lines up."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from milepost.extract.geometry import Box
from milepost.extract.layout.columns import edges_of, find_columns
from milepost.extract.layout.lines import Phrase, TextLine, find_phrases, gather_lines, note_gap
from milepost.extract.layout.rough_table import RoughTable, Slot, is_stacked_word
from milepost.extract.layout.rows import Strip, group_rows, is_full
from milepost.extract.layout.rulings import Ruling
from milepost.extract.layout.wording import is_figure, is_value, runs_on


def undrawn_columns(grid: RoughTable) -> list[Ruling]:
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
                crossed = any(_crosses(phrase, x, bool(drawn)) for row in lines for phrase in row)
                parted = any(row[0].x1 <= x <= row[-1].x0 for row in lines)
                if not crossed and (parted or not drawn):
                    walls.append(Ruling(x, box.top, box.bottom))
    return walls


def _crosses(phrase: Phrase, x: float, is_drawn: bool) -> bool:
    """A long word may reach a little past a wall that is only worked out."""
    last = phrase.words[-1]
    overhangs = not is_drawn and last.x0 + last.size < x and last.x1 - last.size < x
    return phrase.x0 < x < phrase.x1 and not overhangs


def _gutters(rows: Sequence[Sequence[Phrase]], drawn_columns: int) -> list[float]:
    """Where most lines of one ruled column have a gap, between figures or between headed columns."""
    parted = [row for row in rows if len(row) > 1]
    if len(parted) < max(3, 0.6 * len(rows)):
        return []
    needed = 1 if drawn_columns <= 2 else 2
    figured = sum(sum(is_value(phrase.text) for phrase in row) >= needed for row in parted)
    columns = find_columns(parted)
    headed = len(rows[0]) == len(columns) and sum(len(row) == len(columns) for row in rows) >= 0.8 * len(rows)
    return edges_of(columns)[1:-1] if figured >= 0.6 * len(parted) or headed else []


def undrawn_rows(grid: RoughTable) -> list[Ruling]:
    """Floors between the rows of a table that is ruled only under its header, or only between groups."""
    filled = [slot for row in grid.rows() for slot in row if not _is_one_word(slot)]
    bands: dict[range, list[Slot]] = defaultdict(list)
    for slot in filled:
        bands[slot.rows].append(slot)
    crowded = [band for band in bands.values() if _is_crowded(band, grid)]
    depths = [max(len(slot.lines) for slot in band) for band in bands.values() if len(band) > 1]
    floors = [floor for slot in filled if slot.row_span > 1 for floor in _unmerged(slot, grid)]
    if 2 * sum(max(len(slot.lines) for slot in band) for band in crowded) <= sum(depths[1:]):
        return floors
    drawn = sorted({slot.box.top for slot in grid.slots if slot.box})
    ys = {band[0].rows: list(_row_edges(band, grid, drawn)) for band in crowded}
    merged = _merged_columns(filled)
    for slot in grid.slots:
        if not slot.box or (slot.lines and (_is_one_word(slot) or slot.column in merged)):
            continue
        for rows in (rows for rows in ys if slot.row <= rows.start and rows.stop <= slot.rows.stop):
            if slot.rows == rows or len(slot.lines) < 2 or _is_list(slot.lines, grid.width_of(slot)):
                floors += [Ruling(y, slot.box.x0, slot.box.x1) for y in ys[rows]]
    return floors


def _merged_columns(filled: Sequence[Slot]) -> set[int]:
    """Columns in which each tall cell has one line, in its middle: that line is meant for all its rows."""
    centred: dict[int, list[bool]] = defaultdict(list)
    for slot in filled:
        line = slot.lines[0]
        if slot.box and slot.row and slot.box.bottom - slot.box.top > 2.5 * line.size:
            off = abs(line.middle - (slot.box.top + slot.box.bottom) / 2)
            centred[slot.column].append(len(slot.lines) == 1 and off < 0.4 * line.size)
    return {column for column, found in centred.items() if len(found) > 1 and all(found)}


def _is_one_word(slot: Slot) -> bool:
    return is_stacked_word(slot.lines) or any(line.words[0].turn for line in slot.lines)


def _is_crowded(band: Sequence[Slot], grid: RoughTable) -> bool:
    """Whether cells side by side hold several rows, as opposed to text that wraps or one row's stack."""
    deep = [slot for slot in band if len(slot.lines) > 1]
    weights = [bool(line.bold) for slot in band for line in slot.lines]
    if len(deep) == 1 and _are_staggered(deep[0], band):
        return True
    if len(deep) < 2 or sum(weights) > 0.8 * len(weights):
        return False
    lists = [slot for slot in deep if _is_list(slot.lines, grid.width_of(slot))]
    if len(lists) < 2 and max(len(slot.lines) for slot in deep) == 2 and any(map(_wraps, deep)):
        return False
    entries = [line for line in band[0].lines if line.words[0].text == band[0].lines[0].words[0].text]
    if band[0] not in lists and any(len(entries) == len(slot.lines) for slot in lists):
        lists.insert(0, band[0])  # Its labels wrap, but each opens as the first does.
    beside = sum(slot.column == deep[0].column for slot in grid.slots)
    if (
        beside <= 3
        and (grid.height > 1 or grid.open_top or grid.open_bottom)
        and (len(lists) > 1 or band[0] in lists)
    ):
        return True
    if band[0] in lists and all(any(_are_apart(*pair) for pair in pairwise(slot.lines)) for slot in band):
        return True
    figures = max((sum(is_figure(line.text) for line in slot.lines) for slot in lists), default=0)
    if figures > 4 or (figures > 1 and 1 < beside <= 4):
        return len(lists) > 1 or len(band) == 2
    return figures > 1 and band[0] in deep and 4 * len(lists) >= 3 * len(band) - 2


def _are_staggered(stack: Slot, band: Sequence[Slot]) -> bool:
    """Whether each of a stack's figures has another cell's only line level with it."""
    others = [slot.lines[0] for slot in band if slot is not stack]
    return all(
        is_figure(line.text) and any(abs(line.middle - other.middle) < 0.2 * line.size for other in others)
        for line in stack.lines
    )


def _wraps(slot: Slot) -> bool:
    return runs_on(slot.lines[0].text, slot.lines[1].text)


def _are_apart(above: TextLine, below: TextLine) -> bool:
    return below.top - above.bottom > 0.35 * above.size or (is_figure(above.text) and is_figure(below.text))


def _is_list(lines: Sequence[TextLine], width: float) -> bool:
    breaks = [
        _are_apart(a, b)
        or a.words[0].text == b.words[0].text
        or not (runs_on(a.text, b.text) or is_full(a, b, width - a.size))
        for a, b in pairwise(lines)
    ]
    return 2 * sum(breaks) > len(breaks)


def _row_edges(band: Sequence[Slot], grid: RoughTable, drawn: Sequence[float]) -> Iterator[float]:
    """The y between each row of a band and the next: that of a ruling in another column, if there is one."""
    homes = {word: slot for slot in band for line in slot.lines for word in line.words}
    lines = gather_lines(homes, grid.sheet)
    for above, line in pairwise(lines):
        note_gap(above, line)
    strips = []
    for line in lines:
        parts = [(slot, [word for word in line.words if homes[word] is slot]) for slot in band]
        slots = [Slot(0, slot.column, lines=[TextLine(words, grid.sheet)]) for slot, words in parts if words]
        strips.append(Strip(line, slots))
    widths = [right - left - lines[0].size for left, right in pairwise(grid.edges)]
    for upper, lower in pairwise(group_rows(strips, widths)):
        low, high = upper[-1].line.middle, lower[0].line.middle
        yield next((y for y in drawn if low < y < high), (low + high) / 2)


def _unmerged(slot: Slot, grid: RoughTable) -> list[Ruling]:
    """Floors through a tall cell that has a line of its own for each row beside it."""
    if len(slot.lines) < 2:
        return []
    ys = sorted({other.box.top for other in grid.slots if other.box and other.row in slot.rows[1:]})
    if not slot.box or len(slot.lines) <= max(1, 0.6 * len(ys)) or _is_one_word(slot):
        return []
    if any(
        line.top + 0.25 * line.size < y < line.bottom - 0.25 * line.size for line in slot.lines for y in ys
    ):
        return []
    pairs = [(a, b) for a, b in pairwise(slot.lines) if any(a.middle < y < b.middle for y in ys)]
    if len(pairs) < 0.6 * len(ys) or any(runs_on(a.text, b.text) or not _are_apart(a, b) for a, b in pairs):
        return []
    return [Ruling(y, slot.box.x0, slot.box.x1) for y in ys]
