"""A table's first or last row, left alone at a page break, where it looks like a box around text."""

from collections.abc import Sequence
from itertools import pairwise

from milepost.extract.document import Line
from milepost.extract.layout.lines import TextLine
from milepost.extract.layout.page_layout import PageLayout
from milepost.extract.layout.rough_table import RoughTable, lines_of
from milepost.extract.layout.sides import Item


def adopt_orphans(frames: Sequence[list[Item]], layouts: Sequence[PageLayout]) -> list[Line]:
    """Gives each such box to the table of its width across the break. Returns those that it repeats."""
    repeated: list[Line] = []
    boxes = {layout.sheet: layout.boxes for layout in layouts}
    for before, after in pairwise(frames):
        if not before or before[-1].sheet is after[0].sheet:
            continue
        last, first = before[-1], after[0]
        if isinstance(first, RoughTable) and (box := _box_of(last, first, boxes.get(last.sheet, ()))):
            before[:] = [item for item in before if not _holds(box, item)]
            if _opens_with(first, box):
                repeated += lines_of(box.slots)
            else:
                first.put_above(box.slots[0].lines, box.box)
        elif isinstance(last, RoughTable) and (box := _box_of(first, last, boxes.get(first.sheet, ()))):
            if box.slots[0].bold:
                continue  # It heads what follows it.
            after[:] = [box, *(item for item in after if not _holds(box, item))]
    return repeated


def _box_of(item: Item, table: RoughTable, boxes: Sequence[RoughTable]) -> RoughTable | None:
    width = table.box.x1 - table.box.x0
    alike = (box for box in boxes if table.ruled and abs(box.box.x1 - box.box.x0 - width) < 0.01 * width)
    return next((box for box in alike if _holds(box, item)), None)


def _holds(box: RoughTable, item: Item) -> bool:
    return isinstance(item, TextLine) and box.box.top < item.middle < box.box.bottom


def _opens_with(table: RoughTable, box: RoughTable) -> bool:
    return [slot.text for slot in table.rows()[0]] == [box.slots[0].text]
