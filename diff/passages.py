"""An edition's own words, as table rows and passages of text in reading order."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import groupby

from milepost.diff.phrases import heading
from milepost.diff.redline import wording
from milepost.normalize.groups import grouped
from milepost.normalize.text import fold, join_lines
from milepost.schemas.book import Edition
from milepost.schemas.columns import Bbox, Printed
from milepost.schemas.printed_lines import PrintedLine
from milepost.schemas.text import Rule, TableCell

Home = tuple[str | None, str | None]
"""A subdivision, and the number or title of a section in it."""

# Alone in a cell after the first, one of these says yes or no. Elsewhere it is a bullet.
_TICKS = {*"✓✔√✗✘☑☐●○•■□◆▲▼"}
_MOST_HEADING_ROWS = 3


@dataclass(eq=False)
class Passage:
    """A row of a table, a paragraph of a rule, or another line of text."""

    parts: Sequence[Printed]
    """Its lines, or the cells that begin in its row."""
    text: str
    section: str | None
    part: str = "body"
    cells: Sequence[TableCell] = ()
    """For a row, its cells with those that are merged into it from above."""
    headings: Sequence["Passage"] = ()
    """For a row, the rows that head its table: the first, and those after it that hold no figure."""
    carried: Sequence[TableCell] = ()
    """The cells that go on from above, merged or printed again on a new page. They may be left blank."""
    in_rule: bool = False
    """The dataset `rules` holds all its words."""
    order: int = 0
    above: "Passage | None" = field(default=None, repr=False)
    """For a row, the one before it in its table."""

    @property
    def header(self) -> "Passage | None":
        """For a row, the first row of its table, unless it is that row."""
        return next((first for first in self.headings[:1] if first is not self), None)

    @property
    def is_heading(self) -> bool:
        return self in self.headings

    @cached_property
    def key(self) -> str:
        """What is left of it without its typesetting."""
        ticks = (f" ✓{at}" for at, cell in enumerate(self.cells) if at and cell.text.strip() in _TICKS)
        return wording(self.text) + "".join(ticks)

    @cached_property
    def own_key(self) -> str:
        """The same without the cells that go on from above."""
        return (
            wording(_row_text(c for c in self.cells if c not in self.carried)) if self.carried else self.key
        )

    def key_beside(self, other: "Passage") -> str:
        """The same without those of them that the other row lacks."""
        shared = {wording(cell.text) for cell in other.cells}
        kept = [cell for cell in self.cells if cell not in self.carried or wording(cell.text) in shared]
        return wording(_row_text(kept)) if len(kept) < len(self.cells) else self.key

    @cached_property
    def source(self) -> Printed:
        """Where it is printed."""
        parts = _in_one_row(self.parts)
        first = parts[0]
        return Printed(
            subdivision=first.subdivision,
            page=first.page,
            bbox=box_around(part.bbox for part in parts if part.bbox and part.page == first.page),
            line=first.line,
            source_text=self.text,
        )


def box_around(boxes: Iterable[Bbox]) -> Bbox | None:
    sides = [*zip(*boxes, strict=True)]
    return (min(sides[0]), min(sides[1]), max(sides[2]), max(sides[3])) if sides else None


def letters(text: str) -> str:
    """Letters and digits alone, so that a line is found in its paragraph however that is broken."""
    return "".join(fold(text).replace(".", "").split())


def passages_of(edition: Edition, parts: Collection[str], with_lines: bool) -> list[Passage]:
    """The passages in these parts of the book. Without the printed lines, they are the tables' rows alone."""
    tables = grouped(edition.tables, lambda cell: cell.table_id)
    in_rules = _rule_letters(edition.rules) if with_lines else {}
    passages: list[Passage] = []
    for _, group in groupby(edition.printed_lines if with_lines else (), lambda line: line.paragraph):
        first, *_ = lines = [*group]
        cells = tables.pop(first.table_id or 0, [])
        if first.part in parts:
            held = in_rules.get((first.subdivision, first.section), "") if first.part == "body" else ""
            passages += _rows(cells, first.part) if first.table_id else _texts(lines, held)
    # A table outside every section is the cover's, the contents or the bulletin.
    passages += (row for cells in tables.values() if cells[0].section for row in _rows(cells, "body"))
    for order, passage in enumerate(passages):
        passage.order = order
    return passages


def _rule_letters(rules: Iterable[Rule]) -> dict[Home, str]:
    named = grouped(rules, lambda rule: (rule.subdivision, rule.number or rule.title))
    return {
        home: " ".join(f"{letters(heading(r))}{letters(r.text)} {_worded_heading(r)}" for r in alike)
        for home, alike in named.items()
    }


def _worded_heading(rule: Rule) -> str:
    """`Rule 5. Horn` is held by the rule `5 Horn`."""
    word = re.match(r"(?i)\W*(?:rule|item)(?:\sno\b)?", rule.source_text)
    return letters(f"{word[0]} {heading(rule)}") + letters(rule.text) if word else ""


def _texts(lines: list[PrintedLine], in_rule: str) -> Iterator[Passage]:
    """What a rule holds stays one paragraph. Other lines stand alone, unless they go on in lower case."""
    runs: list[tuple[bool, list[PrintedLine]]] = []
    for line in lines:
        held = bool(in_rule) and letters(line.source_text) in in_rule
        if runs and runs[-1][0] == held and (held or line.source_text[:1].islower()):
            runs[-1][1].append(line)
        else:
            runs.append((held, [line]))
    for held, run in runs:
        text = " ".join(join_lines(line.source_text for line in run).split())
        if wording(text):
            yield Passage(run, text, run[0].section, run[0].part, in_rule=held)


def _rows(cells: Iterable[TableCell], part: str) -> Iterator[Passage]:
    filled = (cell for cell in cells if wording(cell.source_text or cell.text) or cell.text in _TICKS)
    covering = grouped(
        ((row, cell) for cell in filled for row in range(cell.row, cell.row + cell.row_span)),
        lambda entry: entry[0],
    )
    headings: list[Passage] = []
    in_head = True
    above: dict[int, TableCell] = {}
    last: Passage | None = None
    for row, entries in sorted(covering.items()):
        whole = sorted((cell for _, cell in entries), key=lambda cell: cell.column)
        if own := [cell for cell in whole if cell.row == row]:
            carried = [cell for cell in whole if cell.row < row or _goes_on(cell, above.get(cell.column))]
            above |= {cell.column: cell for cell in own}
            last = passage = Passage(
                own, _row_text(whole), own[0].section, part, whole, headings, carried, above=last
            )
            figures = any(not re.search(r"[^\W\d_]", cell.text) for cell in own)
            in_head = in_head and len(headings) < _MOST_HEADING_ROWS and not (headings and figures)
            headings += [passage] * in_head
            yield passage


def _goes_on(cell: TableCell, above: TableCell | None) -> bool:
    """Whether a cell after the first only repeats the one above it, which is on an earlier page."""
    return bool(above and cell.column and above.page != cell.page and above.text == cell.text)


def cell_text(cell: TableCell) -> str:
    """With its superscripts, and without what is struck out."""
    _, found, raised = cell.source_text.rpartition(cell.text) if cell.text else ("", "", "")
    return " ".join(f"{cell.text} {raised if found else ''}".split())


def _row_text(cells: Iterable[TableCell]) -> str:
    return " | ".join(filter(None, map(cell_text, cells)))


class Finder:
    """Finds the passages that a dataset's row was read from."""

    def __init__(self, passages: Sequence[Passage]) -> None:
        self._passages = passages
        self._at: dict[int | None, list[Passage]] = {}
        for passage in passages:
            for place in {part.page or part.line for part in passage.parts} - {None}:
                self._at.setdefault(place, []).append(passage)
        self._boxes = cache(self._boxes_on)

    def _boxes_on(self, page: int | None) -> list[tuple[float, float, list[Bbox], Passage]]:
        """The top, the bottom and the boxes of each passage on a page."""
        found = []
        for passage in self._at.get(page, ()):
            boxes = [part.bbox for part in _in_one_row(passage.parts) if part.bbox and part.page == page]
            if around := box_around(boxes):
                found.append((around[1], around[3], boxes, passage))
        return found

    def _meeting(self, row: Printed) -> list[Passage]:
        if not (box := row.bbox):
            return [*self._at.get(row.page or row.line, ())]
        return [
            passage
            for top, bottom, boxes, passage in self._boxes(row.page)
            if top <= box[3] and box[1] <= bottom and any(_centred(b, box) or _centred(box, b) for b in boxes)
        ]

    def under(self, row: Printed) -> list[Passage]:
        found = self._meeting(row)
        printed = letters(row.source_text)
        # A merged cell stretches a row's box over its neighbours.
        found = [passage for passage in found if letters(passage.text) in printed] or found
        # A row's place is that of its first line or page, and its words may go on.
        rest = printed.partition(letters(found[-1].text))[2] if found else ""
        while rest and (at := found[-1].order + 1) < len(self._passages):
            if not rest.startswith(following := letters(self._passages[at].text) or " "):
                break
            found.append(self._passages[at])
            rest = rest.removeprefix(following)
        return found


def _in_one_row(parts: Sequence[Printed]) -> Sequence[Printed]:
    """Without the cells that reach into other rows, if there are others."""
    return [part for part in parts if getattr(part, "row_span", 1) == 1] or parts


def _centred(box: Bbox, within: Bbox) -> bool:
    left, top, right, bottom = within
    return left <= (box[0] + box[2]) / 2 <= right and top <= (box[1] + box[3]) / 2 <= bottom
