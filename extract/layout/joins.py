"""A table joined to its continuation in the next column or on the next page."""

from collections.abc import Sequence

from milepost.extract.layout.lines import TextLine
from milepost.extract.layout.rough_table import RoughTable, Slot, is_header
from milepost.extract.layout.rows import is_full
from milepost.extract.layout.wording import (
    has_digit,
    is_figure,
    is_quantity,
    is_value,
    runs_on,
    without_continued,
)
from milepost.normalize.text import ends_sentence, fold

_MOST_HEADER_ROWS = 5
_RECENT_ROWS = 40
_LONGEST_LABEL = 4
"""In words."""


class Chain:
    """A table and the continuations that have been joined to it so far."""

    def __init__(self, rough: RoughTable) -> None:
        self.whole = rough
        self.last = rough
        self.height = rough.height
        rows = rough.rows()
        self.head = rows[:_MOST_HEADER_ROWS]
        self.recent = rows[1:][-_RECENT_ROWS:]
        self.labels = [row[0] for row in rows if _is_label(row)]
        self.foot = [slot for slot in rough.slots if slot.row + slot.row_span == self.height]

    def join(self, rough: RoughTable, needs_header: bool, label: TextLine | None = None) -> list[Slot] | None:
        """Add a rough table if it continues the table, and give the repeated header that is left out."""
        rows = rough.rows()
        count = self._repeated(rows)
        columns = self._match_columns(rough, rows[:count])
        if columns is None or (needs_header and not count) or self._starts_anew(rows[count:], count):
            return None
        if not count and not (rough.ruled or self.last.ruled or _has_sides(rough)):
            return None  # Lines without a grid were followed over the break as far as they fit.
        if label:
            self._append([row := Slot(self.height, 0, lines=[label])], [[row]], self.last)
        repeated = [slot for slot in rough.slots if slot.row < count]
        slots = [slot for slot in rough.slots if slot.row >= count]
        for slot in slots:
            slot.row += self.height - count
            start, stop = columns[slot.column], columns[slot.column + slot.column_span]
            slot.column, slot.column_span = start, stop - start
        if slots:
            self._append(slots, rows[count:], rough)
        self.last = rough
        return repeated

    def _repeated(self, rows: Sequence[Sequence[Slot]]) -> int:
        """How many of the first rows say again what the table's first rows said."""
        known = [_wording(row) for row in self.head]
        count = 0
        for row in rows[:_MOST_HEADER_ROWS]:
            figures = any(is_quantity(slot.text) and not slot.bold for slot in row)
            if figures or _wording(row) not in known or self._names_group_again(row):
                break
            count += 1
        return count

    def _names_group_again(self, row: Sequence[Slot]) -> bool:
        """A group's name says something when it comes back after another's."""
        if not _is_label(row):
            return False
        alike = [other for other in self.labels if other.bold == row[0].bold]
        return bool(alike) and _wording(alike[-1:]) != _wording(row) and alike[-1].row >= _MOST_HEADER_ROWS

    def _match_columns(self, rough: RoughTable, header: Sequence[Sequence[Slot]]) -> Sequence[int] | None:
        """For each of the rough table's edges, the table's edge that it goes on from."""
        ours, theirs = self.whole.edges, rough.edges
        if len(ours) == len(theirs) and any(len(row) > 1 for row in header):
            return range(len(ours))
        whole_rows = [_wording(row) for row in header if len(row) == len(theirs) - 1 > 1]
        if own := next((row for row in self.head if _wording(row) in whole_rows), None):
            return [*(slot.column for slot in own), len(ours) - 1]  # Some edge of the table parts nothing.
        tolerance = 0.012 * (ours[-1] - ours[0]) + 1
        places = [x - theirs[0] + ours[0] for x in theirs]
        matches = [min(range(len(ours)), key=lambda k: abs(ours[k] - x)) for x in places]
        close = all(abs(ours[k] - x) <= tolerance for k, x in zip(matches, places, strict=True))
        whole = matches[-1] == len(ours) - 1 and len(set(matches)) == len(matches)
        # A few rows, or notes across the whole width, need not show every column.
        enough = len(theirs) in (2, len(ours)) or header or rough.height < 3
        return matches if close and whole and enough else None

    def _starts_anew(self, rows: Sequence[Sequence[Slot]], repeated: int) -> bool:
        """Whether the rows open with a header of their own."""
        first = next((row for row in rows[:2] if len(row) > 1), rows[0] if rows else [])
        if not first or not self.recent:
            return bool(first) and not repeated and is_header(first)
        worded = not any(has_digit(slot.text) for slot in first)
        if all(slot.bold for slot in first) and not any(
            all(slot.bold for slot in row) for row in self.recent[2:] if row
        ):
            return (is_header(first) and (worded or not repeated)) or (
                not repeated and len(self.whole.edges) == 2
            )
        figures = [column for column, share in self._shares_of_figures().items() if share > 0.9]
        over_figures = [slot for slot in first if slot.column in figures and slot.column_span == 1]
        return (
            not repeated
            and len(first) > 1
            and bool(over_figures)
            and all(slot.text[:2].isalpha() and not has_digit(slot.text) for slot in over_figures)
            and worded
        )

    def _shares_of_figures(self) -> dict[int, float]:
        counts: dict[int, list[bool]] = {}
        for slot in (slot for row in self.recent for slot in row if slot.column_span == 1):
            counts.setdefault(slot.column, []).append(is_value(slot.text))
        return {column: sum(found) / len(found) for column, found in counts.items()}

    def _append(self, slots: list[Slot], rows: list[list[Slot]], rough: RoughTable) -> None:
        above = {slot.columns: slot for slot in self.foot}
        pairs = [(above[s.columns], s) for s in slots if s.row == self.height and s.columns in above]
        is_open = self.last.open_bottom or rough.open_top
        if self._is_split_row(pairs, rows):
            for slot in slots:
                slot.row -= 1
            self.height -= 1
            rows = rows[1:]
            joined = pairs
            for upper, _ in pairs:
                upper.row_span -= 1
        else:
            joined = [pair for pair in pairs if _is_one_cell(*pair, is_open)]
        for upper, lower in joined:
            if lower.lines and not upper.lines:
                upper.box = lower.box
            upper.lines += lower.lines
            upper.row_span += lower.row_span
        gone = {lower for _, lower in joined}
        slots = [slot for slot in slots if slot not in gone]
        self.whole.slots += slots
        self.whole.ruled &= rough.ruled
        candidates = [*self.foot, *slots]
        self.height = max(slot.row + slot.row_span for slot in candidates)
        self.foot = [slot for slot in candidates if slot.row + slot.row_span == self.height]
        self.labels += (row[0] for row in rows if _is_label(row))
        self.recent = [*self.recent, *rows][-_RECENT_ROWS:]

    def _is_split_row(self, pairs: Sequence[tuple[Slot, Slot]], rows: Sequence[Sequence[Slot]]) -> bool:
        """Whether the last row before the break and the first after it are halves of one."""
        if not self.recent or not rows[0] or not set(rows[0]) <= {lower for _, lower in pairs}:
            return False
        both = [(upper, lower) for upper, lower in pairs if upper.lines and lower.lines]
        both = [(upper, lower) for upper, lower in both if upper.row_span == lower.row_span == 1]
        tallest = max((len(slot.lines) for slot in self.recent[-1] if slot.row_span == 1), default=0)
        if not both or any(
            len(a.lines) < tallest or (is_figure(a.text) and is_figure(b.text)) for a, b in both
        ):
            return False
        if len(rows[0]) == 1 < len(self.recent[-1]) and runs_on(both[0][0].text, both[0][1].text):
            return True
        if not all(
            is_full(a.lines[-1], b.lines[0], self.whole.width_of(a) - 1.5 * b.lines[0].size) for a, b in both
        ):
            return False
        others = [
            {slot.column for slot in row}
            for row in (*self.recent[:-1], *rows[1:])
            if row and row[0].column_span == 1
        ]
        halves = [{slot.column for slot in row} for row in (self.recent[-1], rows[0])]
        lacking = bool(others) and any(
            len(half) < min(map(len, others)) or not set.intersection(*others) <= half for half in halves
        )
        sparse = len(both) < len(halves[0] | halves[1]) or len(both) == 1
        if sparse and all(runs_on(a.text, b.text) or b.text.startswith("(") for a, b in both):
            return True
        if any(
            b.text[:1].islower() and len(a.text.split()) > 3 and not ends_sentence(a.text) for a, b in both
        ):
            return True
        return lacking and all(a.column_span == 1 for a, _ in both) and len(both) < len(halves[0] | halves[1])


def _is_label(row: Sequence[Slot]) -> bool:
    return len(row) == 1 and not row[0].column and len(row[0].text.split()) <= _LONGEST_LABEL


def _has_sides(rough: RoughTable) -> bool:
    return rough.slots[0].box is not None


def _wording(row: Sequence[Slot]) -> list[str]:
    return [fold(without_continued(slot.text)).replace(" ", "") for slot in row]


def _is_one_cell(upper: Slot, lower: Slot, is_open: bool) -> bool:
    """Whether a merged cell runs on over the break: its text stands on one side, and the other is blank."""
    if upper.lines and lower.lines:
        return False
    merged = (upper.row_span > 1) + (lower.row_span > 1)
    return merged + is_open >= 2 and upper.row > 0
