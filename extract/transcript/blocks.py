"""A transcript's lines as headings, paragraphs and tables.

Blank lines come and go as a file is saved, and fall wherever a page ended, so the words decide where they can.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, zip_longest

from milepost.extract.document import Block, Document, Heading, Paragraph, Table, Text
from milepost.extract.outline.titles import ends_sentence, is_capitals, is_item, is_title, is_unfinished
from milepost.extract.transcript.cells import to_table
from milepost.extract.transcript.furniture import find_furniture
from milepost.extract.transcript.lines import Row, read_rows
from milepost.extract.transcript.tables import gather

# The points at which `#` to `######` are commonly shown, so that headings rank as in a PDF.
_SIZES = (None, 24.0, 18.0, 14.0, 12.0, 11.0, 10.0)
_LIST_VALUE = re.compile(r"(?:[a-z]{2} )?\d{1,5}(?:[.-]\d{1,5})?", re.IGNORECASE)
_FULL_LINE = 55
_LONGEST_HEADING = 160


def parse_transcript(text: str) -> Document:
    """The document in a transcript's text."""
    rows = _tabulated(list(read_rows(text)))
    margin = find_furniture(rows)
    furniture = [row for row in rows if row.number in margin]
    content = _with_wrapped_cells(list(_without(rows, margin)))
    prose = " ".join(row.text for row in content if not row.tabular)
    words = set(re.findall(r"[^\W\d]+", prose.lower()))
    cased = not (text.isupper() or text.islower())
    blocks: list[Block] = []
    for tabular, run in groupby(content, key=lambda row: row.tabular):
        if not tabular:
            blocks += (_text_block(lines, cased=cased) for lines in _paragraphs(list(run), cased=cased))
            continue
        for grid in gather(list(run)):
            blocks.append(to_table(grid, words))
            furniture += grid.repeated
    furniture.sort(key=lambda row: row.number)
    return Document(tuple(_with_titles(blocks)), tuple(row.as_line() for row in furniture))


def _tabulated(rows: list[Row]) -> list[Row]:
    """A table of one column has no tabs, and a line of text may have one as its indent."""
    rows = [row for _, run in groupby(rows, key=lambda row: row.tabular) for row in _unindented(list(run))]
    start = 0
    for is_value, run in groupby(
        rows.copy(), key=lambda row: not row.tabular and bool(_LIST_VALUE.fullmatch(row.text))
    ):
        values = list(run)
        heading = rows[start - 1]
        headed = (
            start > 0
            and not heading.tabular
            and not heading.text[:1].isdigit()
            and heading.text.count(" ") < 8
        )
        if (
            is_value
            and headed
            and len(values) > 1
            and any(len(row.text) > 2 for row in values)
            and not all(row.text.isdigit() and row.gap for row in values)
        ):
            rows[start - 1 : start + len(values)] = [replace(row, tabular=True) for row in (heading, *values)]
        start += len(values)
    return rows


def _unindented(run: list[Row]) -> list[Row]:
    """Tabs that only indent or trail text make no table, unless all its rows but the first are numbers."""
    if not run[0].tabular or any(len(row.filled) != 1 for row in run):
        return run
    if len(run) > 1 and all(min(row.filled) == 0 and len(row.text) < _FULL_LINE for row in run[1:]):
        return run
    return [replace(row, cells=(row.cells[min(row.filled)],), tabular=False) for row in run]


def _without(rows: Sequence[Row], margin: set[int]) -> Iterator[Row]:
    gap = 0
    for row in rows:
        if row.number in margin:
            gap += row.gap + 1
        else:
            yield replace(row, gap=row.gap + gap) if gap else row
            gap = 0


def _with_wrapped_cells(rows: list[Row]) -> list[Row]:
    """A line amid a table's rows is the start of the next row's first cell, or else a row of one cell."""
    for index in range(1, len(rows) - 1):
        before, row, after = rows[index - 1 : index + 2]
        amid = before.tabular and after.tabular and not (row.tabular or row.gap or after.gap or row.level)
        if (
            not amid
            or len(before.cells) != len(after.cells)
            or not re.search(r"\t\W?\d+\b(?! \w)", "\t" + "\t".join(after.filled.values()))
        ):
            continue
        first = after.cells[0]
        if is_unfinished(row.text) or first.text[:1].islower():
            cells = (first._replace(text=f"{row.text}\n{first.text}".strip()), *after.cells[1:])
            rows[index : index + 2] = [replace(row, cells=()), replace(after, cells=cells, number=row.number)]
        else:
            rows[index] = replace(row, tabular=True)
    return [row for row in rows if row.cells]


def _paragraphs(rows: list[Row], *, cased: bool) -> Iterator[list[Row]]:
    lines = [rows[0]]
    for row in rows[1:]:
        if not _runs_on(lines[-1], row, cased=cased):
            yield lines
            lines = []
        lines.append(row)
    yield lines


def _runs_on(last: Row, row: Row, *, cased: bool) -> bool:
    """Whether a line is the rest of the one before it."""
    if row.in_bold:
        return True
    if row.level or last.level or is_item(row.text) or "\t" in last.text or ends_sentence(last.text):
        return False
    if cased and row.text[:1].islower():
        return not row.gap or (len(last.text) > _FULL_LINE and not is_title(last.text) and " " in row.text)
    if row.gap:
        return False
    full = len(last.text) > _FULL_LINE and not row.text[:1].isdigit() and "\t" not in row.text
    return is_unfinished(last.text) or (
        cased
        and full
        and is_capitals(last.text) == is_capitals(row.text)
        and (row.indented or not is_title(last.text) or is_title(row.text))
    )


def _text_block(rows: list[Row], *, cased: bool) -> Text:
    block = Paragraph(tuple(row.as_line() for row in rows))
    bold = all(line.bold for line in block.lines)
    set_apart = bold or (cased and is_capitals(block.text) and not re.search("__|^•|\t", block.text))
    if rows[0].level or (set_apart and len(block.text) <= _LONGEST_HEADING):
        return Heading(block.lines, _SIZES[rows[0].level])
    return block


def _with_titles(blocks: list[Block]) -> Iterator[Block]:
    """With bold type lost, a heading still shows as a title that a table or a sentence follows."""
    for block, following in zip_longest(blocks, blocks[1:]):
        heads = isinstance(following, Table) or (following and ends_sentence(following.text))
        if isinstance(block, Paragraph) and heads and is_title(block.text) and block.text[0] != "•":
            yield Heading(block.lines)
        else:
            yield block
