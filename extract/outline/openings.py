"""Blocks that open with a number, and so may start a rule."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from milepost.extract.document import Block, Heading, Line, Paragraph, Table, Text, enclosing
from milepost.extract.outline.numbers import RuleNumber, split_number
from milepost.extract.outline.titles import ends_sentence, is_capitals, is_item, is_title, is_unfinished
from milepost.normalize.text import is_sentence, join_lines

# After these a number is a quantity, a limit or a date: `25 MPH`, `219.1 to 224.7`, `01 MARCH 2024`.
_NOT_A_RULE = re.compile(
    r"(?:m\.?p\.?h|miles?(?! ?posts?)|feet|foot|ft|tons?|lbs?|mhz|hours(?! of)|hrs|[ap]\.m|percent|axles?"
    r"|(?:to|and|thru|through|or) (?:mp )?[\d.]+|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w{0,6},? \d+"
    r"|(?:[a-z]\. )?(?:is|are|was|has|does|applies) (?!th))\b|[=%]|\d+(?:\.\d+)?(?:$|\t)",
    re.IGNORECASE,
)
_CITES = re.compile(r"\b(?:rules?|sections?|items?|gcor|no\.|mp|mile|see)$", re.IGNORECASE)
_LONGEST_TITLE = 200


@dataclass(frozen=True)
class Opening:
    """A number, with the title that it has, if any."""

    number: RuleNumber
    title: str | None
    lines: int
    """How many of the block's lines are its heading; none if the text runs on from the number."""
    run_in: str
    set_apart: bool
    """Its type marks it: bold, large or capitals."""


def opening_of(block: Block) -> Opening | None:
    """How the block would start a rule, whether or not the numbers around it bear that out."""
    if isinstance(block, Table) or not (split := split_number(block.text)):
        return None
    number, rest = split
    if _NOT_A_RULE.match(rest) or "\t" in rest[:_LONGEST_TITLE].rstrip("\t"):
        return None
    first = block.lines[0]
    if isinstance(block, Heading) and len(rest) <= _LONGEST_TITLE and not _is_prose(rest):
        return Opening(
            number, _tidy(rest), len(block.lines), "", first.bold is not None or is_capitals(block.text)
        )
    if not rest or (len(block.lines) <= 2 and _is_heading(rest)):
        return Opening(number, _tidy(rest), len(block.lines), "", is_capitals(rest))
    if not re.match(r"[\"“'‘(\[]?[A-Z]", rest) and not (first.lead or block.text.islower()):
        return None
    printed = block.text[: len(block.text) - len(rest)]
    if first.bold and len(block.lines) > 1 and not block.lines[-1].bold:
        bold = next(index for index, line in enumerate(block.lines) if not line.bold)
        lead = join_lines([*(line.text for line in block.lines[:bold]), block.lines[bold].lead])
    else:
        lead = first.lead
    title = lead[len(printed) :] if block.text.startswith(lead) else ""
    if len(block.lines) > 1 and not lead and _stands_alone(first.text[len(printed) :], block.lines[1].text):
        return Opening(number, _tidy(first.text[len(printed) :]), 1, "", is_capitals(first.text))
    return Opening(number, _tidy(title), 0, printed + title, bool(lead or first.bold))


def _is_prose(text: str) -> bool:
    return ends_sentence(text) and not is_capitals(text) and is_sentence(text)


def _is_heading(text: str) -> bool:
    """A title, even where only its first letter is a capital, or none is."""
    brief = text.count(" ") < 8 and not (ends_sentence(text) or is_unfinished(text) or is_sentence(text))
    return is_title(text) or (brief and any(map(str.isalpha, text)))


def _stands_alone(line: str, following: str) -> bool:
    return (not line or is_title(line)) and following[:1].isupper() and len(line) < len(following)


def _tidy(title: str) -> str | None:
    return re.sub(r"(?<=\w{4})\.$", "", title.strip(" \t:–—-")) or None


def separated(blocks: Iterable[Block]) -> Iterator[Block]:
    """The blocks, cut so that a rule's number can only stand at the start of one."""
    for block in blocks:
        if isinstance(block, Table):
            yield from _margin_numbers(block) or [block]
            continue
        start = 0
        for index in range(1, len(block.lines)):
            if _starts_afresh(block, block.lines[index - 1].text, block.lines[index].text):
                yield replace(block, lines=block.lines[start:index])
                start = index
        yield replace(block, lines=block.lines[start:]) if start else block


def _starts_afresh(block: Text, before: str, line: str) -> bool:
    if isinstance(block, Heading) and ("\t" in line or "\t" in before) and split_number(block.text):
        return "\t" in line.partition("\t")[2] or not split_number(line) or not is_unfinished(before)
    split = split_number(line)
    if not split or not split[1][:1].isupper() or is_unfinished(before) or _CITES.search(before):
        return False
    return isinstance(block, Heading) or ends_sentence(before) or (is_title(before) and is_title(split[1]))


def _margin_numbers(table: Table) -> list[Block]:
    """Numbers in the margin beside their text look like a table of two columns. This gives the text."""
    if table.ruled or len(table.cells) > 2 * len(table.grid):
        return []
    rows = [list(cells) for _, cells in groupby(table.cells, key=lambda cell: cell.row)]
    margins = [row[0].text for row in rows if len(row) > 1]
    texts = [row[-1].text.replace("\n", " ") for row in rows]
    marked = margins and all(
        is_item(f"{text} ") or (split_number(text) or (0, 1))[1] == "" for text in margins
    )
    prose = sum(map(is_sentence, texts)) * 3 >= len(texts) or (len(rows) == 1 and is_title(texts[0]))
    if not marked or not prose or max(map(len, rows)) > 2:
        return []
    blocks: list[Block] = []
    for row in rows:
        bold = row[-1].bold
        lead = row[0].text if row[0].bold and len(row) > 1 and not bold else ""
        text = " ".join(join_lines(cell.text.split("\n")) + cell.raised for cell in row)
        line = Line(text, enclosing(c.place for c in row), bold, lead, min(c.confidence for c in row))
        blocks.append((Heading if bold else Paragraph)((line,), subdivision=table.subdivision))
    return blocks
