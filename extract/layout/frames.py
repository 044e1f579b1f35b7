"""A page parted into frames: its columns of text, and the stretches that run across them."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from milepost.extract.geometry import Box
from milepost.extract.layout.columns import find_columns
from milepost.extract.layout.lines import (
    LEADER,
    Phrase,
    TextLine,
    box_around,
    find_phrases,
    gather_lines,
    overlap,
)
from milepost.extract.layout.rough_table import RoughTable
from milepost.extract.layout.rulings import Ruling
from milepost.extract.layout.wording import is_quantity, is_value, runs_on

Item = TextLine | RoughTable


class Side(NamedTuple):
    """What lies on one side of a gutter."""

    lines: list[TextLine]
    grids: list[RoughTable]

    @property
    def items(self) -> list[Item]:
        return sorted([*self.lines, *self.grids], key=lambda item: item.box.top)

    @property
    def box(self) -> Box:
        return box_around(item.box for item in self.items)


def find_frames(items: Sequence[Item], rulings: Sequence[Ruling], em: float) -> list[list[Item]]:
    """The items, given from top to bottom, frame by frame in reading order."""
    for x in _gutters(items, em):
        parts: list[list[Item]] = [[]]
        for crossing, zone in _zones(items, x):
            sides = None if crossing else _split(zone, x)
            if sides and _are_columns(*sides, rulings, em):
                parts += [sides[0].items, sides[1].items, []]
            else:
                parts[-1] += zone
        if len(parts) > 1:
            return [frame for part in parts for frame in find_frames(part, rulings, em)]
    return [list(items)] if items else []


def _pieces(item: Item) -> Sequence[Box | Phrase]:
    return [item.box] if isinstance(item, RoughTable) else item.phrases


def _crosses(item: Item, x: float) -> bool:
    """Leaders bind what stands before them to what follows, however far off that is."""
    words = item.words if isinstance(item, TextLine) and item.led else ()
    led = any(
        dots.text == LEADER and (before.x1 if 0 < dots.x0 - before.x1 < dots.size else dots.x0) < x < after.x0
        for before, dots, after in zip([*words[:1], *words], words, words[1:], strict=False)
    )
    if led or not isinstance(item, TextLine):
        return led or item.box.x0 < x < item.box.x1
    over = next((phrase.words for phrase in item.phrases if phrase.x0 < x < phrase.x1), ())
    # A gutter may be no wider than the spaces of justified text.
    return bool(over) and not any(
        a.x1 < x - 0.3 * item.size and 0 < b.x0 - x < 0.55 * item.size for a, b in pairwise(over)
    )


def _gutters(items: Sequence[Item], em: float) -> list[float]:
    """Just left of where many things start in the middle of the page, likeliest first."""
    if len(items) < 2:
        return []
    left, top, right, bottom = box_around(item.box for item in items)
    low, high = left + max(0.25 * (right - left), 9 * em), right - max(0.2 * (right - left), 7 * em)
    pieces = sorted((p for item in items for p in _pieces(item) if low < p.x0 < high), key=lambda p: p.x0)
    starts: dict[float, list[Box | Phrase]] = {}
    xs = [piece.x0 for piece in pieces]
    depths = [bisect(xs, x + 0.3 * em) - k for k, x in enumerate(xs)]
    least = min(3, max(depths, default=0) - 1)
    x = -em
    for index, piece in enumerate(pieces):
        near = pieces[index : bisect(xs, piece.x0 + em)]
        # The stretched spaces of justified text start phrases everywhere, but few of them flush.
        is_edge = len(near) > 2 and depths[index] >= max(least, 0.15 * max(depths[index : index + 40]))
        if piece.x0 - x >= em and (is_edge or isinstance(piece, Box)):
            x = piece.x0
            starts[x - 0.4 * em] = near

    def doubt(x: float) -> tuple[int, bool]:
        """How much crosses it, in fifths of the height; and whether figures follow, as in a table."""
        crossed = sum(item.box.bottom - item.box.top for item in items if _crosses(item, x))
        figures = sum(isinstance(piece, Phrase) and is_value(piece.text) for piece in starts[x])
        return int(5 * crossed / max(bottom - top, em)), 2 * figures > len(starts[x])

    return sorted(sorted(starts, key=lambda x: abs(x - (left + right) / 2))[:4], key=doubt)


def _zones(items: Sequence[Item], x: float) -> Iterator[tuple[bool, list[Item]]]:
    """Runs of items that cross x, and runs that leave it free."""
    crossing = [_crosses(item, x) for item in items]
    bottom = 0.0
    for index, item in enumerate(items):
        if not crossing[index] and _opens_section(items, index, x, bottom):
            crossing[index] = True
        bottom = max(bottom, item.box.bottom)
    for crosses, run in groupby(zip(crossing, items, strict=True), key=lambda pair: pair[0]):
        yield crosses, [item for _, item in run]


def _opens_section(items: Sequence[Item], index: int, x: float, bottom: float) -> bool:
    """A short heading below both columns heads what runs across the page after it."""
    line = items[index]
    if isinstance(line, RoughTable) or not line.bold or line.x1 > x or line.top - bottom < 0.4 * line.size:
        return False
    for item in items[index + 1 : index + 4]:
        if _crosses(item, x):
            return (
                isinstance(item, RoughTable)
                or item.size >= 0.9 * line.size
                or item.top - line.bottom < 2 * line.size
            )
        if item.box.x1 > x:
            break
    return False


def _split(zone: Sequence[Item], x: float) -> tuple[Side, Side] | None:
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


def _are_columns(left: Side, right: Side, rulings: Sequence[Ruling], em: float) -> bool:
    """Whether two sides are read one after the other, and are not the halves of one table."""
    a, b = left.box, right.box
    top, bottom = max(a.top, b.top), min(a.bottom, b.bottom)
    if bottom - top < em / 2:
        return False
    if any(grid.box.top < bottom and top < grid.box.bottom for grid in left.grids + right.grids):
        return True
    if _is_prose_beside_rows(left, right) or _is_prose_beside_rows(right, left):
        return True
    if _is_sparse_half(left, right) or _has_only_figures(right):
        return False
    level = [ruling for ruling in rulings if top + em < ruling.at < bottom - em]
    if sum(ruling.x0 < a.x1 - em and b.x0 < ruling.x1 for ruling in level) > 1 or b.x0 - a.x0 > 2.4 * (
        b.x1 - b.x0
    ):
        return False
    if abs((a.x1 - a.x0) - (b.x1 - b.x0)) < 0.25 * (b.x0 - a.x0) and _are_unrelated(left, right, level):
        return True
    if _are_both_prose(left, right) or _headings(right, left) > 1 or _are_alike(left, right, em):
        return True
    return _stands_alone(left, right, b.x0 - 2 * em) and _stands_alone(right, left, b.x1)


def _has_only_figures(side: Side) -> bool:
    """Under any headings. Figures without labels are the rest of the rows beside them."""
    plain = [line for line in side.lines if not line.bold]
    figures = sum(all(is_quantity(phrase.text) for phrase in line.phrases) for line in plain)
    return figures > 0.7 * len(plain)


def _are_both_prose(left: Side, right: Side) -> bool:
    """Whether sentences run down both sides, and their paragraphs do not start together as cells do."""
    starts = []
    for side in (left, right):
        if sum(len(ln.words) > 3 and ln.text[0].islower() for ln in side.lines) < max(2, len(side.lines) / 3):
            return False
        pairs = pairwise(side.lines)
        starts.append([b for a, b in pairs if b.text[0].isupper() and b.top - a.bottom > 0.4 * b.size])
    together = sum(any(abs(a.top - b.top) < 0.3 * a.size for b in starts[1]) for a in starts[0])
    return not together or together < 0.7 * len(starts[0])


def _is_prose_beside_rows(text: Side, table: Side) -> bool:
    """Whether one side has sentences that take no notice of the labelled rows on the other."""
    rows = [
        line
        for line in table.lines
        if any(is_quantity(p.text) for p in line.phrases[1:]) and not is_value(line.phrases[0].text)
    ]
    stops = sum(w.text.endswith((".", ":")) and w.text.islower() for line in text.lines for w in line.words)
    if len(rows) < 2 or stops < 2:
        return False
    level = {row: {ln for ln in text.lines if abs(ln.middle - row.middle) < 0.7 * ln.size} for row in rows}
    beside = set().union(*level.values())
    wraps = [
        (a in beside) + (b in beside)
        for a, b in pairwise(text.lines)
        if len(a.words) > 4 and len(a.phrases) == 1 and runs_on(a.text, b.text)
    ]
    has_table = sum(len(line.phrases) > 1 for line in text.lines) > 2
    return (
        2 in wraps
        or (has_table and 1 in wraps)
        or (bool(wraps) and sum(not lines for lines in level.values()) > 2)
    )


def _is_sparse_half(left: Side, right: Side) -> bool:
    """Whether the right side is a table's last columns: a few marks under headings, level with the rows."""
    marks = [line for line in right.lines if not line.bold]
    short = all(len(phrase.words) <= 3 for line in marks for phrase in line.phrases)
    headed = bool(right.lines and left.lines and right.lines[0].bold and left.lines[0].bold)
    differ = headed and left.lines[0].text != right.lines[0].text
    if not (differ and short and 2 * len(marks) < len(left.lines)) or right.lines[-1].led:
        return False
    return all(any(abs(line.middle - row.middle) < line.size for row in left.lines) for line in marks)


def _are_unrelated(left: Side, right: Side, rulings: Sequence[Ruling]) -> bool:
    """Whether each side holds a table of its own: rulings end at the gutter, or the rows are out of step."""
    if any(
        sum(overlap(ruling, box) > 0.9 * (box.x1 - box.x0) for ruling in rulings) > 3
        for box in (left.box, right.box)
    ):
        return True
    fewer = min(([line for line in side.lines if len(line.phrases) > 1] for side in (left, right)), key=len)
    others = (left if fewer and fewer[0] in right.lines else right).lines
    in_step = sum(
        any(abs(line.bottom - other.bottom) < 0.15 * line.size for other in others) for line in fewer
    )
    return len(fewer) > 3 and in_step < 0.6 * len(fewer)


def _headings(side: Side, other: Side) -> int:
    """How many bold lines start at a side's margin, over plain ones, and have no bold words beside them."""
    margin = side.box.x0
    beside = [line.middle for line in other.lines if line.words[0].bold and line.words[-1].bold]
    return sum(
        line.x0 - margin < line.size
        and below.x0 - margin < 3 * line.size
        and (line.size > 1.04 * below.size or all(abs(y - line.middle) > 1.5 * line.size for y in beside))
        for line, below in pairwise(side.lines)
        if line.bold and len(line.phrases) == 1 and len(line.words) > 1 and not is_value(line.words[-1].text)
    )


def _stands_alone(side: Side, other: Side, right: float) -> bool:
    """Whether a side has what a table's half has not: running text, leaders, headings of its own."""
    width = right - side.box.x0
    signs = 3 * _headings(side, other) + sum(
        line.led if len(line.phrases) > 1 else len(line.words) > 4 and line.x1 - line.x0 > 0.8 * width
        for line in side.lines
    )
    return signs >= max(2, min(0.3 * len(side.lines), 5))


def _are_alike(left: Side, right: Side, em: float) -> bool:
    """Whether both sides have the same columns, of words and of figures: one list, set in two parts."""
    if left.lines and right.lines and left.lines[0].text == right.lines[0].text:
        return len(left.lines[0].phrases) > 1 and left.lines[0].phrases[0].text[:1].isalpha()
    shapes = []
    for side in (left, right):
        records = [line.phrases for line in side.lines if len(line.phrases) > 1]
        if len(records) < 3:
            return False
        columns = find_columns(records)
        full = [row for row in records if len(row) == len(columns)]
        kinds = [2 * sum(is_value(row[k].text) for row in full) > len(full) for k in range(len(columns))]
        shapes.append((kinds, columns))
    (kinds, ours), (other_kinds, theirs) = shapes
    if kinds != other_kinds or len(set(kinds)) < 2:
        return False
    shifts = [(b.x0 - a.x0, b.x1 - a.x1) for a, b in zip(ours, theirs, strict=True)]
    return any(all(min(abs(dx - shift) for dx in pair) < em for pair in shifts) for shift in shifts[0])
