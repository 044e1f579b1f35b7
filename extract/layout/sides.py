"""Whether the two sides of a gap are columns of the page, or the halves of one table."""

import re
from collections.abc import Sequence
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

from milepost.extract.geometry import Box
from milepost.extract.layout.columns import find_columns
from milepost.extract.layout.lines import Phrase, TextLine, box_around, overlap
from milepost.extract.layout.rough_table import RoughTable
from milepost.extract.layout.rulings import Ruling
from milepost.extract.layout.wording import has_digit, is_item_number, is_quantity, is_value, runs_on

Item = TextLine | RoughTable

_FEWEST_ROWS = 3
"""Fewer lines may look like a table by chance."""
_STRETCH = re.compile(r"\D{0,12}(\d+\.\d+)(\D{1,40})(\d+\.\d+)(?!\d).*[ \t]\d+(?![.\d]\d)")
"""Two decimals, and a whole number after them."""
_JOINER = re.compile(r" (?:to|and|[-–—]) ")
_LEVEL = 0.2
"""In ems: the cells of one row have baselines as near as this."""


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


def are_columns(left: Side, right: Side, rulings: Sequence[Ruling], em: float) -> bool:
    """Whether two sides are read one after the other, and are not the halves of one table."""
    a, b = left.box, right.box
    top, bottom = max(a.top, b.top), min(a.bottom, b.bottom)
    if bottom - top < em / 2:
        return False
    if _are_both_stretches(left, right):
        return True
    if _ends_rows(left, right) or (not right.grids and _has_only_figures(right)):
        return False
    if any(grid.box.top < bottom and top < grid.box.bottom for grid in left.grids + right.grids):
        return True
    if _is_prose_beside_rows(left, right) or _is_prose_beside_rows(right, left):
        return True
    if _is_sparse_half(left, right):
        return False
    level = [ruling for ruling in rulings if top + em < ruling.at < bottom - em]
    if sum(ruling.x0 < a.x1 - em and b.x0 < ruling.x1 for ruling in level) > 1 or b.x0 - a.x0 > 2.4 * (
        b.x1 - b.x0
    ):
        return False
    if _is_short_table(left, right) or _is_short_text(right, left):
        return True
    if _is_short_table(right, left) and 2 * len(_labelled_rows(right)) > len(right.lines):
        return True
    if abs((a.x1 - a.x0) - (b.x1 - b.x0)) < 0.25 * (b.x0 - a.x0) and _are_unrelated(left, right, level):
        return True
    if _are_both_prose(left, right) or _headings(right, left) > 1 or _are_alike(left, right, em):
        return True
    return _stands_alone(left, right, b.x0 - 2 * em) and _stands_alone(right, left, b.x1)


def are_twins(left: Side, right: Side) -> bool:
    """Whether the sides open with a title each, over the same column headings: `EASTWARD`, `WESTWARD`."""
    if len(right.lines) < _FEWEST_ROWS or len(right.lines[0].phrases) > 1:
        return False
    title, headings = right.lines[:2]
    return any(
        _is_level(title, [above]) and line.text == headings.text and len(line.phrases) > 1
        for above, line in pairwise(left.lines)
    )


def _are_both_stretches(left: Side, right: Side) -> bool:
    """Whether each side is a list of stretches, and the right one has nothing above it but its headings."""
    first = [bool(_STRETCH.match(line.text)) for line in right.lines[: 2 * _FEWEST_ROWS]]
    opens = 2 * sum(first) >= len(first)
    beside = sum(bool(_STRETCH.match(line.text)) for line in left.lines)
    return opens and beside > 1 and _is_of_stretches(right.lines)


def _is_level(line: TextLine, others: Sequence[TextLine]) -> bool:
    return any(abs(line.bottom - other.bottom) < _LEVEL * line.size for other in others)


def _labelled_rows(side: Side) -> list[TextLine]:
    """The lines that have words, and then a figure in a column of its own."""
    return [
        line
        for line in side.lines
        if any(is_quantity(p.text) for p in line.phrases[1:]) and not is_value(line.phrases[0].text)
    ]


def _ends_rows(left: Side, right: Side) -> bool:
    """Whether the right side opens with bare figures that go on from the figures or leaders on the left."""
    margin = right.box.x0
    opening = [line for line in right.lines if line.x0 - margin < 2 * line.size and not line.bold]
    bare = [line for line in opening if all(is_quantity(phrase.text) for phrase in line.phrases)]
    if len(bare) < max(_FEWEST_ROWS, len(opening) / 2) or _is_of_stretches(bare):
        return False
    rows = [line for line in left.lines if line.led or is_quantity(line.phrases[-1].text)]
    return all(_is_level(line, rows) for line in bare)


def _is_short_table(short: Side, long: Side) -> bool:
    """Whether a whole table stands on one side, and the rows on the other go on far below it."""
    bottom = short.box.bottom
    below = sum(row.top > bottom for row in _labelled_rows(long))
    if below < _FEWEST_ROWS:
        return False
    rows = [line for line in short.lines if len(line.phrases) > 1 and has_digit(line.text)]
    beside = sum(rows[0].top < line.middle < rows[-1].bottom for line in long.lines) if rows else 0
    return len(rows) >= max(_FEWEST_ROWS, 0.7 * beside)


def _is_short_text(short: Side, long: Side) -> bool:
    """Whether a few sentences stand beside a longer column, and do not start level with a row of it."""
    box = short.box
    if long.box.bottom - box.bottom < box.bottom - box.top or any(len(ln.phrases) > 1 for ln in short.lines):
        return False
    rows = [line for line in long.lines if len(line.phrases) > 1]
    closed = [k for k, line in enumerate(short.lines) if line.text.endswith(".")]
    has_sentence = any(len(line.words) > 4 for k in closed for line in short.lines[max(0, k - 1) : k + 1])
    if not short.lines or len(long.lines) < _FEWEST_ROWS:
        return False
    first = short.lines[0]
    if first.bold and len(first.words) > 1 and is_item_number(first.words[0].text):
        return has_sentence or all(len(line.words) > 2 for line in short.lines)
    if not has_sentence:
        return False
    if len(rows) < _FEWEST_ROWS and not (first.text[0].isupper() and box.x0 - long.box.x1 > first.size):
        return False  # It may be the end of the page's longest line.
    return not _is_level(first, [row for row in rows if row.bold or not first.bold])


def _has_only_figures(side: Side) -> bool:
    """Under any headings. Figures without labels are the rest of the rows beside them."""
    plain = [line for line in side.lines if not line.bold]
    figures = sum(all(map(_is_bare, line.phrases)) for line in plain)
    return figures > 0.7 * len(plain) and not _is_of_stretches(plain)


def _is_bare(phrase: Phrase) -> bool:
    """A figure, or a mark of one letter."""
    return (is_quantity(phrase.text) and len(phrase.words) < 3) or (
        len(phrase.text) == 1 and phrase.text.isupper()
    )


def _is_of_stretches(lines: Sequence[TextLine]) -> bool:
    """Whether the rows open with two decimals that are joined, or each pair beyond the last: their label."""
    found = [match for line in lines if len(line.phrases) > 1 and (match := _STRETCH.match(line.text))]
    if sum(bool(_JOINER.search(match[2])) for match in found) >= _FEWEST_ROWS:
        return True
    ends = [sorted(map(float, match.group(1, 3))) for match in found]
    ways = [(low < high <= after[0]) - (after[1] <= low < high) for (low, high), after in pairwise(ends)]
    onward = sum(way == following != 0 for way, following in pairwise(ways))
    return onward >= max(1, 0.7 * (len(ways) - 1))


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
    rows = _labelled_rows(table)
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
        line.led if len(line.phrases) > 1 else _is_worded(line) and line.x1 - line.x0 > 0.8 * width
        for line in side.lines
    )
    return signs >= max(2, min(0.3 * len(side.lines), 5))


def _is_worded(line: TextLine) -> bool:
    """Longer than a cell's few words and figures."""
    return len(line.words) > 4 and sum(not is_value(word.text) for word in line.words) > 3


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
        kinds = [median_low(_kind(row[k].text) for row in full) for k in range(len(columns)) if full]
        shapes.append((kinds, columns))
    (kinds, ours), (other_kinds, theirs) = shapes
    if kinds != other_kinds or len(set(map(bool, kinds))) < 2:
        return False
    shifts = [(b.x0 - a.x0, b.x1 - a.x1) for a, b in zip(ours, theirs, strict=True)]
    return any(all(min(abs(dx - shift) for dx in pair) < em for pair in shifts) for shift in shifts[0])


def _kind(text: str) -> int:
    """Words, a whole number or a decimal."""
    return is_value(text) + (is_value(text) and "." in text)


def is_one_table(left: Side, right: Side, em: float) -> bool:
    """Whether the right side has only the last cells of the rows on the left."""
    if left.grids or right.grids:
        return False
    if _has_only_figures(right):
        return True
    # A running head may stand above both.
    cells = [line for line in right.lines if line.bottom > left.box.top]
    return (
        bool(cells and cells[0].bold and _heads_rows(cells[0], left))
        and all(_is_level(line, left.lines) for line in cells)
        and not any(_is_worded(line) or _STRETCH.match(line.text) for line in cells)
        and not are_columns(left, right, (), em)
    )


def _heads_rows(heading: TextLine, left: Side) -> bool:
    """Whether bold words stand beside it, with plain rows straight under them, and no further headings."""
    pairs = pairwise(left.lines)
    return any(line.bold and _is_level(heading, [line]) and not below.bold for line, below in pairs)
