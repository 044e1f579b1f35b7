"""Parts what one grid holds together: the tables that a spreadsheet stacks, or a list set several across."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from milepost.extract.document import Block, Cell, Document, Heading, Line, Paragraph, Table
from milepost.extract.records.captions import is_caption
from milepost.extract.records.header import column_key, is_datum
from milepost.extract.records.record import text_of
from milepost.extract.titles import subdivision_title
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.figures import UNIT
from milepost.normalize.mileposts import find_mileposts

_WHOLE_ITEM = re.compile(rf"\d\.\d.*\d ?{UNIT}", re.IGNORECASE)
"""A cell with both a milepost and its speed."""
_Row = Sequence[Cell]


def unstacked(document: Document, vocabulary: Vocabulary) -> Document:
    """Each row that is the title of another table becomes a heading over it."""
    parts = (_parts(b, vocabulary) if isinstance(b, Table) else [b] for b in document.blocks)
    return replace(document, blocks=tuple(block for part in parts for block in part))


def _parts(table: Table, vocabulary: Vocabulary) -> Iterator[Block]:
    filled = sorted((cell for cell in table.cells if cell.text), key=lambda cell: cell.row)
    if len({cell.column for cell in filled}) > 1 and all(_WHOLE_ITEM.search(cell.text) for cell in filled):
        by_column = sorted(filled, key=lambda cell: cell.column)
        yield from (Paragraph((_as_line(cell),)) for cell in by_column)
        return
    rows = [list(cells) for _, cells in groupby(filled, key=lambda cell: cell.row)]
    titles: list[Cell] = []
    started = of_stations = False
    for row, below in pairwise(rows):
        if not started:
            started = any(is_datum(text_of(cell)) for cell in row)
            of_stations = of_stations or _heads_stations(row, vocabulary)
        elif _is_title(row, table):
            text = text_of(row[0])
            opens_page = _heads_stations(below, vocabulary) and not of_stations
            # A list of speeds has titles of its own among its rows.
            if opens_page or (of_stations and _opens_table(text, below, bool(titles), vocabulary)):
                titles.append(row[0])
                of_stations = True
    if not titles:
        yield table
        return
    start = 0
    for title in (*titles, None):
        stop = title.row if title else len(table.grid)
        if cells := tuple(replace(c, row=c.row - start) for c in table.cells if start <= c.row < stop):
            yield replace(table, cells=cells)
        if title:
            yield Heading((_as_line(title),))
            start = stop + title.row_span


def _as_line(cell: Cell) -> Line:
    return Line(text_of(cell), cell.place, cell.bold, confidence=cell.confidence)


def _heads_stations(row: _Row, vocabulary: Vocabulary) -> bool:
    return len(row) > 1 and any(vocabulary.equals("columns.station", cell.text) for cell in row)


def _is_title(row: _Row, table: Table) -> bool:
    alone = len(row) == 1 and all(cell is row[0] for cell in table.grid[row[0].row] if cell and cell.text)
    return alone and not row[0].column and is_caption(text_of(row[0]).strip("*=- "))


def _opens_table(title: str, below: _Row, is_stack: bool, vocabulary: Vocabulary) -> bool:
    """Among stations, `Radio channel` is a remark. Headings or limits under it show a table."""
    topics = vocabulary.which("topics", title)
    if is_stack:
        return bool(topics or subdivision_title(title, vocabulary))
    texts = [text_of(cell) for cell in below]
    headed = not any(map(is_datum, texts)) and sum(bool(column_key(t, vocabulary)) for t in texts) > 1
    limits = "speeds" in topics and sum(mention.labelled for mention in find_mileposts(" ".join(texts))) > 1
    return bool(set(topics) - {"stations"}) and (headed or limits)
