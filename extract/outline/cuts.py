"""Blocks cut again, so that a rule's number can only stand at the start of one."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from milepost.extract.document import Block, Cell, Heading, Line, Paragraph, Table, Text, enclosing
from milepost.extract.outline.numbers import split_number
from milepost.extract.outline.titles import cites, is_item, is_title, is_unfinished
from milepost.normalize.text import ends_sentence, is_sentence, join_lines


def separated(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        if isinstance(block, Table):
            yield from _beside_margin(block) or [block]
            continue
        start = 0
        for index in range(1, len(block.lines)):
            if _starts_afresh(block, block.lines[index - 1].text, block.lines[index].text):
                yield replace(block, lines=block.lines[start:index])
                start = index
        yield replace(block, lines=block.lines[start:]) if start else block


def _starts_afresh(block: Text, before: str, line: str) -> bool:
    """A number after the end of a sentence or title; or the headings of a list's columns under a title."""
    if isinstance(block, Heading) and "\t" in line and "\t" not in before:
        return not (line[0].islower() or before.count("(") > before.count(")"))
    split = split_number(line)
    if not split or not split[1][:1].isupper() or is_unfinished(before):
        return False
    if isinstance(block, Heading):
        return True
    return not cites(before) and (ends_sentence(before) or (is_title(before) and is_title(split[1])))


def _beside_margin(table: Table) -> list[Block]:
    """The text of what only looks like a table: numbers in the margin, and paragraphs beside them."""
    if table.ruled or len(table.cells) > 2 * len(table.grid):
        return []
    rows = [list(row) for _, row in groupby((c for c in table.cells if c.text), key=lambda cell: cell.row)]
    margins = [row[0].text for row in rows if len(row) > 1]
    if not margins or not all(map(_is_mark, margins)) or max(map(len, rows)) > 2:
        return []
    texts = [row[-1].text.replace("\n", " ") for row in rows]
    sentences = sum(is_sentence(text) or (ends_sentence(text) and text.count(" ") > 5) for text in texts)
    if sentences * 3 < len(texts) and not (len(rows) == 1 and is_title(texts[0])):
        return []
    return [_as_text(row, table.subdivision) for row in rows]


def _is_mark(text: str) -> bool:
    split = split_number(text)
    return not split[1] if split else is_item(f"{text} ") and len(text) < 6


def _as_text(row: list[Cell], subdivision: str | None) -> Heading | Paragraph:
    bold = row[-1].bold
    lead = row[0].text if row[0].bold and not bold else ""
    text = " ".join(f"{join_lines(cell.text.splitlines())} {cell.raised}".strip() for cell in row)
    line = Line(text, enclosing(cell.place for cell in row), bold, lead, min(cell.confidence for cell in row))
    return (Heading if bold else Paragraph)((line,), subdivision=subdivision)
