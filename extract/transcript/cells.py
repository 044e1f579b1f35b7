"""A table's cells, with the borders that a machine's reading put in the wrong places mended."""

import re
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from dataclasses import replace
from functools import reduce

from milepost.extract.document import Cell, Place, Table
from milepost.extract.transcript.lines import Row
from milepost.extract.transcript.markup import Styled
from milepost.extract.transcript.tables import NOTE, Grid

_LONGEST_FUSED_ROW = 30


def to_table(grid: Grid, words: Container[str]) -> Table:
    """`words` are those of the book's running text, by which a word that a border cut is known."""
    rows = [*grid.header, *_unfused(grid.body)]
    width = max(max(row.filled, default=0) for row in rows) + 1
    # Most transcripts lose bold type, so plain type says something only where some of the body is bold.
    plain = False if any(cell.bold for row in grid.body for cell in row.cells) else None
    cells = []
    for index, row in enumerate(rows):
        place = Place(line=row.number)
        if _is_cut_sentence(row):
            text = reduce(lambda left, right: _rejoin(left, right, words), row.filled.values())
            cells.append(Cell(index, 0, text, column_span=width, place=place, bold=plain))
            continue
        cells += (
            Cell(index, column, c.text, place=place, bold=c.bold or plain, raised=c.raised, struck=c.struck)
            for column, c in enumerate(row.cells)
            if c.text or c.raised or c.struck
        )
    return Table(tuple(cells))


def _is_cut_sentence(row: Row) -> bool:
    """A note across the whole table, cut at each column: `Note 1: RR Crossi` `ng at Grade`."""
    first, *others = row.filled.values() or [""]
    if not others or NOTE.match(first):
        return bool(others)
    runs_on = first[0].isupper() and all(text[0].islower() for text in others)
    if not runs_on or not all(" " in text for text in (first, *others)):
        return False
    return len(others) > 2 or (row.text.endswith(".") and not re.search(r"\d", row.text))


def _rejoin(left: str, right: str, words: Container[str]) -> str:
    """A letter on the border is often read into both cells: `be` `etween`."""
    end, start = re.split(r"[\W\d]", left[-30:])[-1].lower(), re.split(r"[\W\d]", right[:30])[0].lower()
    whole = all(word in words and (len(word) > 1 or word == "a") for word in (end, start))
    if end and start and not whole:
        if end + start in words:
            return left + right
        if end[-1] == start[0] and end + start[1:] in words:
            return left + right[1:]
    return f"{left} {right}"


def _unfused(body: list[Row]) -> Iterator[Row]:
    """A row read as one cell gets its borders back, if its words fill every column and fit all but one."""
    shapes = defaultdict(set)
    for row in body if any(len(row.filled) == 1 for row in body) else ():
        for column, text in row.filled.items() if len(row.filled) > 1 else ():
            shapes[column].add(_shape(text))
    columns = [shapes[column] for column in range(max(shapes, default=0) + 1)]
    for row in body:
        words = row.text.split()
        if len(row.filled) == 1 and 3 < len(columns) <= len(words) <= _LONGEST_FUSED_ROW:
            left = _peel(words, columns, from_end=False)
            right = _peel(words, reversed(columns[len(left) + 1 :]), from_end=True)
            if words and len(left) + 1 + len(right) == len(columns):
                row = replace(row, cells=tuple(map(Styled, (*left, " ".join(words), *reversed(right)))))
        yield row


def _peel(words: list[str], columns: Iterable[set[str]], *, from_end: bool) -> list[str]:
    """Takes a cell for each column off one end of the words, while they are shaped like its others."""
    cells = []
    for shapes in columns:
        spans = (slice(-count, None) if from_end else slice(count) for count in (3, 2, 1))
        span = next((span for span in spans if words and _shape(" ".join(words[span])) in shapes), None)
        if span is None:
            break
        cells.append(" ".join(words[span]))
        del words[span]
    return cells


def _shape(text: str) -> str:
    return re.sub(r"\d+", "9", text.casefold())
