"""A transcript's lines as headings, paragraphs and tables.

Blank lines come and go as a file is saved, and fall where a page ended, so the words decide where they can.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, zip_longest

from milepost.extract.document import Block, Document, Heading, Paragraph, Table
from milepost.extract.outline.titles import cites, is_capitals, is_item, is_title, is_unfinished
from milepost.extract.transcript.cells import to_table
from milepost.extract.transcript.commas import comma_tables
from milepost.extract.transcript.furniture import find_furniture
from milepost.extract.transcript.lines import Row, numbered, read_rows
from milepost.extract.transcript.runs import join_wrapped_cells, sort_rows
from milepost.extract.transcript.tables import gather
from milepost.extract.transcript.typed import is_typed, read_typed
from milepost.normalize.text import ends_sentence

# The points at which `#` to `######` are commonly shown, so that headings rank as in a PDF.
_SIZES = (None, 24.0, 18.0, 14.0, 12.0, 11.0, 10.0)
_FULL_LINE = 55
_LONGEST_HEADING = 160


def parse_transcript(text: str) -> Document:
    """The document in a transcript's text."""
    parts, furniture = read_typed(text) if is_typed(text) else ([list(read_rows(numbered(text)))], [])
    parts = [sort_rows(part) if isinstance(part, list) else part for part in parts]
    rows = [row for part in parts if isinstance(part, list) for row in part]
    margin = find_furniture(rows)
    furniture += [row.as_line() for row in rows if row in margin]
    prose = " ".join(row.text for row in rows if not row.tabular and row not in margin)
    words = set(re.findall(r"[^\W\d]+", prose.lower()))
    cased = not text.islower()
    blocks: list[Block] = []
    for part in parts:
        if isinstance(part, Table):
            blocks.append(part)
            continue
        content = join_wrapped_cells(list(_without(part, margin)))
        for tabular, group in groupby(content, key=lambda row: row.tabular):
            run = list(group)
            if tabular:
                for grid in gather(run):
                    blocks.append(to_table(grid, words))
                    furniture += [row.as_line() for row in grid.repeated]
            else:
                blocks += map(_text_block, _paragraphs(run, cased=cased))
    furniture.sort(key=lambda line: line.place.line or 0)
    return Document(tuple(_with_titles(blocks)), tuple(furniture), tuple(comma_tables(text)))


def _without(rows: Sequence[Row], margin: set[Row]) -> Iterator[Row]:
    """What stood in the margin leaves a gap, as the page break did."""
    gap = 0
    for row in rows:
        if row in margin:
            gap += row.gap + 1
        else:
            yield replace(row, gap=row.gap + gap) if gap else row
            gap = 0


def _paragraphs(rows: list[Row], *, cased: bool) -> Iterator[list[Row]]:
    lines = [rows[0]]
    for row in rows[1:]:
        if not (row.in_bold or _runs_on(lines[-1], row, cased=cased)):
            yield lines
            lines = []
        lines.append(row)
    yield lines


def _runs_on(last: Row, row: Row, *, cased: bool) -> bool:
    """Whether a line is the rest of the one before it. Over a page break, only a sentence goes on."""
    if row.level or last.level or is_item(row.text) or "\t" in last.text or ends_sentence(last.text):
        return False
    if row.wrapped and "\t" not in row.text and not _opens_alike(last.text, row.text):
        return True
    full = len(last.text) > _FULL_LINE
    if cased and row.text[:1].islower():
        return not row.gap or (full and not is_title(last.text) and " " in row.text)
    number_follows = cites(last.text) and row.text[:1].isdigit() and not is_title(last.text)
    if row.gap or number_follows or is_unfinished(last.text) or _closes_bracket(last.text, row.text):
        return not row.gap
    if not (cased and full) or row.text[:1].isdigit() or "\t" in row.text:
        return False
    alike = is_capitals(last.text) == is_capitals(row.text) and is_title(last.text) <= is_title(row.text)
    return alike or row.indented


def _opens_alike(last: str, line: str) -> bool:
    """Lines of a list may be as long as their column is wide."""
    return last.partition(" ")[0] == line.partition(" ")[0]


def _closes_bracket(last: str, line: str) -> bool:
    return last.count("(") > last.count(")") and line.count(")") > line.count("(")


def _text_block(rows: list[Row]) -> Heading | Paragraph:
    block = Paragraph(tuple(row.as_line() for row in rows))
    capitals = is_capitals(block.text) and not re.search("__|^•|\t", block.text)
    set_apart = capitals or all(line.bold for line in block.lines)
    if rows[0].level or (set_apart and len(block.text) <= _LONGEST_HEADING):
        return Heading(block.lines, _SIZES[rows[0].level])
    return block


def _with_titles(blocks: list[Block]) -> Iterator[Block]:
    """With bold type lost, a heading still shows as a title that a table or a sentence follows."""
    for block, following in zip_longest(blocks, blocks[1:]):
        heads = isinstance(following, Table) or (following and ends_sentence(following.text))
        if isinstance(block, Paragraph) and heads and is_title(block.text) and not block.text.startswith("•"):
            yield Heading(block.lines)
        else:
            yield block
