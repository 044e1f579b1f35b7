"""Which printed lines of a table make up one row."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, zip_longest
from statistics import median
from typing import NamedTuple

from milepost.extract.layout.lines import LEADER, TextLine
from milepost.extract.layout.rough_table import Slot
from milepost.extract.layout.wording import has_digit, is_marker, is_quantity, is_value, runs_on


class Strip(NamedTuple):
    """One printed line of a table, parted into its columns."""

    line: TextLine
    slots: list[Slot]
    ruled: bool = False
    """A ruling, or the edge of a band, runs above it."""

    @property
    def parts(self) -> dict[int, TextLine]:
        return {slot.column: slot.lines[0] for slot in self.slots}


def group_rows(strips: Sequence[Strip], widths: Sequence[float]) -> list[list[Strip]]:
    """Rulings decide where most rows have them; else spacing, where rows stand apart; else the wording."""
    rows = _by_text(strips, widths)
    fenced: list[list[Strip]] = []
    starts = {id(row[0]) for row in rows}
    for strip in strips:
        if strip.ruled or not fenced or (id(strip) in starts and _is_surely_new(fenced[-1][-1], strip)):
            fenced.append([])
        fenced[-1].append(strip)
    single = sum(sum(id(strip) in starts and len(strip.slots) > 1 for strip in row) <= 1 for row in fenced)
    # A typed table has no rulings but those that set a label apart.
    inner = (b for a, b in pairwise(strips) if b.line.bold is not None or min(len(a.slots), len(b.slots)) > 1)
    drawn = 1 + sum(strip.ruled or strip.line.gap is None for strip in inner)
    if drawn >= 3 and single >= 0.6 * len(fenced) and drawn >= 0.5 * len(rows):
        return fenced
    return rows


def _is_surely_new(above: Strip, strip: Strip) -> bool:
    """Where shading alternates, two white rows may meet: at a break, or under a header or a legend."""
    if _is_group_label(above, strip) or _are_both_whole(above, strip):
        return True
    if strip.line.gap is None or (len(above.slots) == 1 < len(strip.slots) and _is_closed(above.line)):
        return True
    return {above.line.bold, strip.line.bold} == {True, False} and len(above.slots) == 1 < len(strip.slots)


def _are_both_whole(above: Strip, strip: Strip) -> bool:
    """Two lines that each have a label and figures of their own, as where rows are shaded in threes."""
    upper, lower = above.parts, strip.parts
    first = min(upper)
    if first != min(lower) or runs_on(upper[first].text, lower[first].text) or lower[first].text[:1] == "(":
        return False
    return any(
        is_quantity(upper[c].text) and is_quantity(lower[c].text) for c in upper if c > first and c in lower
    )


def _is_closed(label: TextLine) -> bool:
    return label.text.endswith(":") or (label.text.endswith(".") and label.words[-1].text.islower())


def _by_text(strips: Sequence[Strip], widths: Sequence[float]) -> list[list[Strip]]:
    spacing = row_gap(strips)
    padded = spacing > 0.45 or any(_is_tight(strip, spacing) for strip in strips[1:] if len(strip.slots) == 1)
    rows: list[list[Strip]] = []
    for strip, below in zip_longest(strips, strips[1:]):
        # The first of two lines that are centred on the next row's label.
        opens = rows and below and _is_centred(below, [strip]) and not _is_centred(strip, rows[-1])
        if rows and not (strip.ruled or opens) and _continues(rows[-1], strip, widths, spacing, padded):
            rows[-1].append(strip)
        else:
            rows.append([strip])
    return rows


def row_gap(strips: Sequence[Strip]) -> float:
    """The usual white space above a row, in ems: the widest between one row's figure and the next's."""
    counts = Counter(c for strip in strips for c, part in strip.parts.items() if is_value(part.text))
    gaps = [strip.line.gap for strip in strips[1:]]
    if counts and (column := counts.most_common(1)[0])[1] > 1:
        marks = [k for k, strip in enumerate(strips) if column[0] in strip.parts]
        between = ([gap for gap in gaps[a:b] if gap is not None] for a, b in pairwise(marks))
        return median([max(found) for found in between if found] or [0.0])
    spaces = sorted(gap for gap in gaps if gap is not None and gap > -0.15) or [0.0]
    wider = [gap for gap in spaces if gap > spaces[0] + 0.18]
    return wider[0] if spaces[0] < 0.4 and len(wider) >= 0.15 * len(spaces) else median(spaces)


def _is_tight(strip: Strip, spacing: float) -> bool:
    return strip.line.gap is not None and strip.line.gap < min(spacing - 0.18, 0.5)


def _is_centred(strip: Strip, row: Sequence[Strip]) -> bool:
    """Whether its cells reach up beside the row's, in other columns, as when centred on a taller cell."""
    gap = strip.line.gap
    return gap is not None and gap < -0.15 and not any(strip.parts.keys() & upper.parts for upper in row)


def _continues(
    row: Sequence[Strip], strip: Strip, widths: Sequence[float], spacing: float, padded: bool
) -> bool:
    above = {column: part for earlier in row for column, part in earlier.parts.items()}
    parts, gap = strip.parts, strip.line.gap
    shared = [column for column in parts if column in above]
    if _is_centred(strip, row):
        return True
    if any(_clash(above[column], parts[column]) for column in shared) or _are_both_led(row[-1], strip):
        return False
    if _is_group_label(row[-1], strip) or _runs_under_figures(above, strip):
        return False
    if len(above) == 1 and not shared and strip.line.words[0].text == LEADER:
        return True
    if len(above) == 1 and len(parts) > 1 and shared == [min(parts)]:
        return _label_wraps(above[shared[0]], strip, widths[shared[0]], spacing)
    if _is_tight(strip, spacing):
        return True
    if len(shared) < len(parts) or (gap is not None and (gap > spacing + 0.25 or (padded and gap > 0.3))):
        return False
    wraps = [_wraps(above[column], parts[column], widths[column], column == 0) for column in shared]
    return all(wraps) and (
        len(parts) < len(above) or all(runs_on(above[c].text, parts[c].text) for c in shared)
    )


def _runs_under_figures(above: dict[int, TextLine], strip: Strip) -> bool:
    """A remark that reaches under a row's label and its figure is a row of its own."""
    spans = (slot.columns for slot in strip.slots if slot.column in above)
    return any(column in above and is_value(above[column].text) for span in spans for column in span[1:])


def _clash(above: TextLine, part: TextLine) -> bool:
    """Two figures in a column are two rows, and so are the same words twice, or two weights of type."""
    if above.text == part.text or all(is_quantity(line.text.replace(" to ", "-")) for line in (above, part)):
        return True
    return {above.bold, part.bold} == {True, False} and not runs_on(above.text, part.text)


def _is_group_label(above: Strip, strip: Strip) -> bool:
    """A label wraps before its leaders, so a line after them that can stand alone heads the next rows."""
    text = strip.line.text
    if len(above.slots) < 2 or list(strip.parts) != [above.slots[0].column] or text.startswith("("):
        return False
    return (above.line.led or text.endswith(":")) and not runs_on(above.slots[0].lines[0].text, text)


def _are_both_led(*strips: Strip) -> bool:
    """Leaders run to a row's value, so a row has one line of them."""
    return all(strip.line.led and len(strip.slots) > 1 for strip in strips)


def _label_wraps(label: TextLine, strip: Strip, width: float, spacing: float) -> bool:
    """Whether a line without values is the start of the next one's label, and not a group's label."""
    rest = strip.slots[0].lines[0]
    if _is_closed(label) or is_marker(rest.words[0].text) or (strip.line.gap or 0) > spacing + 0.4:
        return False
    if _is_tight(strip, spacing) or runs_on(label.text, rest.text) or rest.text.startswith("("):
        return True
    return (
        strip.line.led
        and not label.text.endswith(".")
        and is_full(label, rest, width)
        and len(label.words) > 4
        and label.text.isupper() == rest.text.isupper()
    )


def _wraps(above: TextLine, part: TextLine, width: float, is_stub: bool) -> bool:
    if runs_on(above.text, part.text) or part.text.startswith("("):
        return True
    if is_stub:
        hangs = 0.4 < (part.x0 - above.x0) / part.size < 2.5 and part.x1 < above.x1
        return is_full(above, part, width) and (hangs or is_value(part.text)) and len(above.words) > 2
    return is_full(above, part, width) and not (
        has_digit(above.text) and has_digit(part.text) and len(above.words) < 3
    )


def is_full(line: TextLine, following: TextLine, width: float) -> bool:
    """Whether the next line's first word would not have fitted on this one."""
    return line.x1 - line.x0 + following.opening > width


def merge_row(row: Sequence[Strip], number: int) -> list[Slot]:
    """The cells of a row: what its lines have in the same columns, one below another."""
    cells: list[Slot] = []
    if len(row[-1].slots) > 1:
        # A label's first lines may run on over the column in which its last line has a value.
        stop = row[-1].slots[1].column
        for (label,) in (strip.slots for strip in row if len(strip.slots) == 1):
            label.column_span = max(1, min(label.column_span, stop - label.column))
    for slot in (slot for strip in row for slot in strip.slots):
        sharing = [cell for cell in cells if set(cell.columns) & set(slot.columns)]
        cells = [cell for cell in cells if cell not in sharing]
        columns = [column for cell in (*sharing, slot) for column in cell.columns]
        lines = [line for cell in (*sharing, slot) for line in cell.lines]
        cells.append(Slot(number, min(columns), 1, max(columns) - min(columns) + 1, lines))
    return cells
