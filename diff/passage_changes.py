"""The changes of table rows and lines that no dataset's comparison tells."""

from collections.abc import Sequence
from typing import Any

from milepost.diff.edit import Edit, edit
from milepost.diff.passages import Passage, cell_text
from milepost.diff.phrases import class_name, counted, listed, quoted, rewording, sentence, whole_quote
from milepost.diff.redline import wording
from milepost.diff.row_groups import governing
from milepost.diff.things import place_columns
from milepost.diff.variants import Variant
from milepost.schemas.railroad import Speed
from milepost.schemas.text import TableCell

# A row or line up to this long is quoted whole, before and after. Of a longer one, the words that differ.
_SHORT = 90
_OPENING = 40


def passage_edit(variant: Variant, read: Sequence[tuple[str, Any]]) -> Edit:
    """`read` are the rows that datasets took from the passage, each with its dataset's name."""
    old, new, passage = variant.old, variant.new, variant.passage
    name = _name(passage, read)
    noun = _noun(passage, read)
    if not (old and new):
        says = f"{noun} {whole_quote(passage.text)} is {'added' if new else 'removed'}"
    elif old.key == new.key:
        says = f"{noun} {quoted(new.text)}{_move(old, new)}"
    elif max(len(old.text), len(new.text)) <= _SHORT:
        says = f"{noun} {whole_quote(old.text)} is now {whole_quote(new.text)}{_column_changed(old, new)}"
    elif not passage.cells:
        says = f"{noun} {quoted(old.text, _OPENING)}: {rewording(old.text, new.text)}"
    else:
        says = f"{noun} {quoted(name, _SHORT)}{_column_changed(old, new)}: {rewording(old.text, new.text)}"
    return edit(
        "tables" if passage.cells else "printed_lines",
        (old.parts[0] if old else None, new.parts[0] if new else None),
        subject=name,
        field="text" if old and new else None,
        old=old.text if old else None,
        new=new.text if new else None,
        sentence=sentence(says),
        **(place_columns(read[0][1]) if read else {}),
    )


def table_edit(rows: Sequence[Passage], added: bool) -> Edit:
    """A whole table that came or went."""
    first = rows[0]
    says = f"table {quoted(first.text)}, of {counted(len(rows), 'row')}, is {'added' if added else 'removed'}"
    return edit(
        "tables",
        (None, first.parts[0]) if added else (first.parts[0], None),
        subject=cell_text(first.cells[0]),
        sentence=sentence(says),
        **{"new" if added else "old": "\n".join(row.text for row in rows)},
    )


def _name(passage: Passage, read: Sequence[tuple[str, Any]]) -> str:
    names = (name for _, row in read if (name := getattr(row, "name", None)))
    return next(names, cell_text(passage.cells[0]) if passage.cells else passage.text)


def _noun(passage: Passage, read: Sequence[tuple[str, Any]]) -> str:
    """`Table row`, after the list that it is in: two lists of speeds may print the same row."""
    noun = "table row" if passage.cells else "line"
    if passage.part != "body":
        return f"in the {passage.part}, {noun}"
    speeds = [row for _, row in read if isinstance(row, Speed)]
    if classes := dict.fromkeys(class_name(row.train_class, row.regime) for row in speeds):
        return f"in the speeds for {listed(classes)}, {noun}"
    return f"in the {read[0][0]}, {noun}" if read else noun


def _heading(row: Passage, cell: TableCell) -> str | None:
    """The words over a cell, where a dataset took the table and so its first row is a header."""
    above = row.header.cells if row.header else ()
    over = (top for top in above if top.column == cell.column and top.column_span == cell.column_span)
    return next(map(cell_text, over), None)


def _column_changed(old: Passage, new: Passage) -> str:
    """`, under “Yard Limits”`, where one cell after the first differs in a table with known headings."""
    before, after = ({cell.column: wording(cell.text) for cell in row.cells} for row in (old, new))
    columns = {column for column in before | after if before.get(column) != after.get(column)}
    cells = [(row, cell) for row in (new, old) for cell in row.cells if {cell.column} == columns]
    heading = _heading(*cells[0]) if cells and cells[0][1].dataset and cells[0][1].column else None
    return f", under {quoted(heading, _SHORT)}" if heading else ""


def _move(old: Passage, new: Passage) -> str:
    """The same words, in another table, or under another heading or row."""
    if old.header and new.header and old.header.key == new.header.key and old.section == new.section:
        if [cell.column for cell in old.cells] == [cell.column for cell in new.cells]:
            first, second = (quoted((governing(row) or row.above or row).text, _SHORT) for row in (old, new))
            return f" is moved from below {first} to below {second}"
        return ": " + "; ".join(
            f"{quoted(cell_text(now))} is now under {quoted(_heading(new, now) or '')}, "
            f"not {quoted(_heading(old, was) or '')}"
            for was, now in zip(old.cells, new.cells, strict=False)
            if was.column != now.column
        )
    was, now = (
        f"the table {quoted((row.header or row).text, _SHORT)} in {row.section}" for row in (old, new)
    )
    return f" is moved from {was} to {now}"
