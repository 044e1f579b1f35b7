"""Tables whose cells are bounded by drawn rulings."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from milepost.extract.geometry import Box, Page, Word
from milepost.extract.layout.lines import LEADER, TextLine, find_phrases, gather_lines
from milepost.extract.layout.outskirts import with_outskirts
from milepost.extract.layout.rough_table import RoughTable, Slot
from milepost.extract.layout.rulings import Lattice, Ruling, covers, find_lattices, without_insets
from milepost.extract.layout.sideways import read_sideways
from milepost.extract.layout.undrawn import undrawn_columns, undrawn_rows
from milepost.extract.layout.wording import is_quantity

_LINES_IN_A_ROW = 6


def find_grids(
    rulings: Lattice, words: list[Word], sheet: Page, em: float
) -> tuple[list[RoughTable], list[RoughTable], list[Word]]:
    """The ruled tables of a page, its boxes of one small cell, and the words outside the tables."""
    grids: list[RoughTable] = []
    boxes: list[RoughTable] = []
    lattices = find_lattices(without_insets(rulings, em), em)
    for lattice in lattices:
        box = lattice.box
        if any(_holds(box, grid.box) for grid in grids):
            continue  # A border around the page or around a section.
        inside, outside = _parted_by(box, words)
        if not lattice.level and _has_outer_column(box, outside):
            continue
        drawn = _fill(lattice, inside, sheet, em) if inside else None
        if drawn and len(drawn.slots) == 1 and 0 < len(drawn.slots[0].lines) <= _LINES_IN_A_ROW:
            boxes.append(drawn)
        elif drawn and (grid := _read_grid(drawn, lattice, inside, em)):
            if grown := with_outskirts(grid, lattice, _unruled(outside, lattices, box)):
                inside, outside = _parted_by(grown.box, words)
                whole = _fill(grown, inside, sheet, em)
                grid = (whole and _read_grid(whole, grown, inside, em)) or whole or grid
            grids.append(grid)
            words = outside
    return grids, boxes, words


def _parted_by(box: Box, words: Sequence[Word]) -> tuple[list[Word], list[Word]]:
    """The words inside a box, and those outside it."""
    inside: list[Word] = []
    outside: list[Word] = []
    for word in words:
        (inside if _holds(box, word) else outside).append(word)
    return inside, outside


def _unruled(words: Iterable[Word], lattices: Sequence[Lattice], box: Box) -> Iterator[Word]:
    """The words that are in no lattice beside the box. One around it is a border."""
    others = [other.box for other in lattices if other.level and not _holds(other.box, box)]
    yield from (word for word in words if not any(_holds(other, word) for other in others))


def _holds(box: Box, thing: Box | Word) -> bool:
    return (
        box.top < (thing.top + thing.bottom) / 2 < box.bottom and box.x0 < (thing.x0 + thing.x1) / 2 < box.x1
    )


def _has_outer_column(box: Box, words: Sequence[Word]) -> bool:
    """Whether upright rulings with no floor stand between a table's columns only, and not around them."""
    level = [word for word in words if box.top < word.bottom and word.top < box.bottom]
    return any(word.x1 < box.x0 for word in level) and any(word.x0 > box.x1 for word in level)


def _read_grid(grid: RoughTable, lattice: Lattice, words: Sequence[Word], em: float) -> RoughTable | None:
    """The cells as drawn, parted where the table leaves rulings out. None if they are no table."""
    sheet = grid.sheet
    if not _is_table(grid):
        return None
    if (
        grid.height <= 2
        and min(ruling.at for ruling in lattice.upright) > grid.box.x0 + em
        and (grid.open_top or grid.open_bottom)
    ):
        return None  # Rulings that frame nothing say no more than the white space does.
    if upright := undrawn_columns(grid):
        lattice = Lattice(lattice.level, lattice.upright + upright)
        grid = _fill(lattice, words, sheet, em) or grid
    if level := undrawn_rows(grid):
        lattice = Lattice(lattice.level + level, lattice.upright)
        grid = _fill(lattice, words, sheet, em) or grid
        # A group's name may have run through the walls of all its rows.
        if upright := undrawn_columns(grid):
            grid = _fill(Lattice(lattice.level, lattice.upright + upright), words, sheet, em) or grid
        grid.ruled = False
    return grid


def _is_table(grid: RoughTable) -> bool:
    """Not a box around text, a border with a ruling between the page's columns, or a chart."""
    filled = [slot for slot in grid.slots if slot.lines]
    lines = [line for slot in filled for line in slot.lines]
    if len({slot.column for slot in grid.slots}) == 1:
        parted = sum(len(find_phrases(line)) > 1 for line in lines)
        return len(filled) > 1 and parted < len(lines) / 3 and len(lines) <= 2 * len(filled)
    panels = [
        slot for slot in filled if len(slot.lines) > 12 and grid.width_of(slot) > 0.35 * grid.sheet.width
    ]
    figures = any(
        2 * sum(is_quantity(line.text) for line in slot.lines) > len(slot.lines) > 3 for slot in filled
    )
    if (
        panels
        and not figures
        and len(filled) <= 3 * len(panels)
        and grid.box.bottom - grid.box.top > 0.6 * grid.sheet.height
    ):
        return False
    return len(filled) >= 0.15 * len(grid.slots) and (len(filled) > 1 or grid.height == 1)


def _fill(lattice: Lattice, words: Sequence[Word], sheet: Page, em: float) -> RoughTable | None:
    """The cells of a lattice with the words in them. A side that has no ruling is closed."""
    box = lattice.box
    xs, walls = _tracks(lattice.upright, box.x0, box.x1, em)
    ys, floors = _tracks(lattice.level, box.top, box.bottom, em)
    if len(xs) < 2 or len(ys) < 2:
        return None
    owners = _cells(xs, ys, walls, floors)
    held: dict[Slot, list[Word]] = defaultdict(list)
    inner_xs, inner_ys = xs[1:-1], ys[1:-1]
    last: tuple[Word, Slot] | None = None
    for word in words:
        x = min((word.x0 + word.x1) / 2, word.x0 + word.size)
        y = (word.top + word.bottom) / 2 - 0.25 * word.size  # A label set into a floor is the upper cell's.
        slot = owners[bisect(inner_ys, y)][bisect(inner_xs, x)]
        if last and last[1] is not slot and _overflows(last[0], word, words):
            slot = last[1]
        held[slot].append(word)
        last = word, slot
    for slot, content in held.items():
        slot.lines = _cell_lines(content, sheet)
    slots = list(dict.fromkeys(slot for row in owners for slot in row))
    return RoughTable(slots, xs, box, sheet, ruled=True, open_top=not floors[0], open_bottom=not floors[-1])


def _tracks(
    rulings: Iterable[Ruling], low: float, high: float, em: float
) -> tuple[list[float], list[list[Ruling]]]:
    """The places where rulings lie, from `low` to `high`, and the rulings at each."""
    places: list[float] = []
    found: list[list[Ruling]] = []
    for at, ruling in sorted([(ruling.at, [ruling]) for ruling in rulings] + [(low, []), (high, [])]):
        if places and at - places[-1] < 0.55 * em:
            found[-1] += ruling
        else:
            places.append(at)
            found.append(ruling)
    return places, found


def _cells(
    xs: Sequence[float], ys: Sequence[float], walls: Sequence[list[Ruling]], floors: Sequence[list[Ruling]]
) -> list[list[Slot]]:
    """The cell at each row and column. A cell grows right, then down, until it meets a ruling."""
    width, height = len(xs) - 1, len(ys) - 1
    owners: dict[tuple[int, int], Slot] = {}

    def walled(row: int, column: int) -> bool:
        return covers(walls[column], ys[row], ys[row + 1])

    def stops(row: int, left: int, right: int) -> bool:
        floored = any(covers(floors[row], xs[x], xs[x + 1]) for x in range(left, right))
        return floored or any(walled(row, x) for x in range(left + 1, right))

    for top, left in ((y, x) for y in range(height) for x in range(width) if (y, x) not in owners):
        right, bottom = left + 1, top + 1
        while right < width and not walled(top, right) and (top, right) not in owners:
            right += 1
        while bottom < height and not stops(bottom, left, right):
            bottom += 1
        slot = Slot(top, left, bottom - top, right - left, box=Box(xs[left], ys[top], xs[right], ys[bottom]))
        owners.update({(y, x): slot for y in range(top, bottom) for x in range(left, right)})
    return [[owners[y, x] for x in range(width)] for y in range(height)]


def _overflows(before: Word, word: Word, words: Sequence[Word]) -> bool:
    """Whether a word beyond a cell's wall just goes on from the one before, and starts no column."""
    if not 0 <= word.x0 - before.x1 < 0.36 * word.size or word.turn or word.bold is None:
        return False
    if abs(word.bottom - before.bottom) > 0.2 * word.size or before.text == LEADER:
        return False
    flush = (
        other for other in words if other.text != word.text and abs(other.x0 - word.x0) < 0.01 * word.size
    )
    return next(flush, None) is None


def _cell_lines(words: list[Word], sheet: Page) -> list[TextLine]:
    if len(words) == 1 and not words[0].turn:
        return [] if words[0].text == LEADER else [TextLine(words, sheet)]
    upright = [word for word in words if not word.turn]
    lines = gather_lines(upright, sheet)
    if len(upright) < len(words):
        lines += read_sideways(words, sheet)
    return [line for line in lines if any(word.text != LEADER for word in line.words)]
