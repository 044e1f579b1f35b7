"""A page cut into zones from top to bottom: those that run across a gutter, and those that it may part."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from milepost.extract.layout.gutters import is_heading, pieces_of, runs_across
from milepost.extract.layout.lines import TextLine, find_phrases, gather_lines
from milepost.extract.layout.rough_table import RoughTable
from milepost.extract.layout.rulings import Ruling
from milepost.extract.layout.sides import Item, Side, is_one_table
from milepost.extract.layout.wording import has_digit, has_range

_LONGEST_FOOTER = 12
"""In words."""
_BAND = 1.5
"""In ems: white space across the page that may part a table from the columns below it."""
_TALLEST_ROW = 4
"""In ems."""
_FEWEST_ROWS = _FEWEST_HEADINGS = 4
_FEWEST_JUSTIFIED = 10
"""So many lines with a space at one place, and no wider gap, are no chance."""


def find_zones(
    items: Sequence[Item], x: float, rulings: Sequence[Ruling], em: float
) -> Iterator[tuple[bool, list[Item]]]:
    """Runs of items that cross x, and runs that leave it free."""
    floors = _floors_across((min(item.box.x0 for item in items) + x) / 2, x + 2 * em, rulings, em)
    crossing = [runs_across(item, x) or _is_ruled_in(item, floors) for item in items]
    bottom, headed = 0.0, False
    for index, item in enumerate(items):
        if not crossing[index]:
            headed = headed and isinstance(item, TextLine) and has_range(item.text)
            crossing[index] = headed or _opens_section(items, index, x, bottom)
        else:
            headed = _heads_columns(item)
        bottom = max(bottom, item.box.bottom)
    for crosses, run in groupby(zip(crossing, items, strict=True), key=lambda pair: pair[0]):
        zone = [item for _, item in run]
        across = len(zone) if crosses else _opening_table(zone, x, em)
        across += _opening_text(zone[across:], x)
        yield from (part for part in ((True, zone[:across]), (False, zone[across:])) if part[1])


def _opening_text(zone: Sequence[Item], x: float) -> int:
    """How many lines open the zone that only happen to have a space at x. Under them the gap is wider."""
    spanned = [k for k, item in enumerate(zone, 1) if any(p.x0 < x < p.x1 for p in pieces_of(item))]
    count = max(spanned, default=0)
    beside = sum(item.box.x1 > x for item in zone[:count])
    parted = sum(item.box.x0 < x < item.box.x1 for item in zone) > len(spanned)
    return count if beside <= (_FEWEST_ROWS if parted else _FEWEST_JUSTIFIED) else 0


def _heads_columns(item: Item) -> bool:
    """Column headings that run across a gutter keep the rows under them together."""
    return isinstance(item, TextLine) and len(item.phrases) >= _FEWEST_HEADINGS and not has_digit(item.text)


def _floors_across(left: float, right: float, rulings: Sequence[Ruling], em: float) -> set[Ruling]:
    """The rulings that run so far, and are one of several that part a table's rows."""
    found = sorted(ruling for ruling in rulings if ruling.x0 < left and right < ruling.x1)
    threes = (found[k : k + 3] for k in range(len(found) - 2))
    rows = (row for row in threes if all(em < b.at - a.at < _TALLEST_ROW * em for a, b in pairwise(row)))
    return {ruling for row in rows for ruling in row}


def _is_ruled_in(item: Item, floors: set[Ruling]) -> bool:
    """Whether all of a line stands on one of these rulings, or hangs from it."""
    if not isinstance(item, TextLine):
        return False
    top, bottom = item.top - 0.5 * item.size, item.bottom + 0.7 * item.size
    return any(top < floor.at < bottom and item.phrases[-1].x0 < floor.x1 for floor in floors)


def _opening_table(zone: Sequence[Item], x: float, em: float) -> int:
    """How many items stand above the first white band or heading, if they are one table across x."""
    bottom = zone[0].box.bottom
    for index, item in enumerate(zone):
        if index > _FEWEST_ROWS and isinstance(item, TextLine):
            gap = (item.top - bottom) / item.size
            opens = gap > 0.4 and any(
                ln.box.top < item.bottom and _opens_with_heading(ln) for ln in zone[index:][:2]
            )
            if gap > _BAND or opens:
                sides = sides_of(zone[:index], x)
                return index if sides and is_one_table(*sides, em) else 0
        bottom = max(bottom, item.box.bottom)
    return 0


def _opens_with_heading(item: Item) -> bool:
    return isinstance(item, TextLine) and all(word.bold for word in item.phrases[0].words)


def _opens_section(items: Sequence[Item], index: int, x: float, bottom: float) -> bool:
    """A short heading below both columns heads what runs across the page after it."""
    line = items[index]
    if (
        isinstance(line, RoughTable)
        or line.x1 > x
        or line.top - bottom < 0.4 * line.size
        or not is_heading(line)
    ):
        return False
    for above, item in pairwise(items[index : index + 4]):
        if runs_across(item, x):
            if isinstance(item, RoughTable):
                return True
            may_be_footer = item is items[-1] and len(item.words) <= _LONGEST_FOOTER and not item.led
            near = item.size >= 0.9 * line.size or item.top - above.box.bottom < 2 * line.size
            return near and not may_be_footer
        heads_figures = isinstance(item, TextLine) and is_heading(item) and len(item.words) < 3
        if item.box.x1 > x and not (heads_figures and item.box.top > line.bottom):
            break
    return False


def sides_of(zone: Sequence[Item], x: float) -> tuple[Side, Side] | None:
    lines = [item for item in zone if isinstance(item, TextLine)]
    sides = []
    for is_right in (False, True):
        words = [word for line in lines for word in line.words if (word.x0 + word.x1 > 2 * x) == is_right]
        grids = [item for item in zone if isinstance(item, RoughTable) and (item.box.x0 > x) == is_right]
        side = Side([line for line in gather_lines(words, zone[0].sheet) if line.text], grids)
        if not side.items:
            return None
        for line in side.lines:
            line.phrases = find_phrases(line)
        sides.append(side)
    return sides[0], sides[1]
