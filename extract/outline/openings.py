"""Blocks that open with a number, and so may start a rule."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import takewhile

from milepost.extract.document import Block, Heading, Table, Text
from milepost.extract.outline.numbers import RuleNumber, split_number
from milepost.extract.outline.titles import is_capitals, is_title, is_unfinished
from milepost.normalize.text import ends_sentence, is_sentence, join_lines

# What makes a number a measure, a limit or a date: `25 MPH`, `219.1 to 224.7`, `01 MARCH 2024`.
_QUANTITY = re.compile(
    r"(?:m\.?p\.?h|miles?(?! ?posts?)|feet|ft|tons?(?! per)|lbs?|mhz|hours(?! of)|hrs|[ap]\.m|percent"
    r"|(?:to|and|thru|through|or) (?:mp )?[\d.]+"
    r"|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w* \d+)\b"
    r"|[=%]|\d+(?:\.\d+)?$",
    re.IGNORECASE,
)
# The number is a sentence's subject; or the line is a list's, with its figure; or a form's, with a blank.
_NO_RULE = re.compile(r"(?:[a-z]\. )?(?:is|are|was|has|does|applies)\b|.{0,120}(?:\t.{0,25}\d|___)", re.I)
# `6.27 (Restricted Speed) governs`.
_CITATION = re.compile(r"\([A-Z][^()]{4,80}\),? [a-z]")
# `MAIN TRACK DESIGNATIONS - None.`
_CAPITALS_RUN_IN = re.compile(r"[A-Z]{2}[^a-z.]{0,80} [^a-z. ]{3,20}(?=(?:[.:]| ?[–—]| -) ?[A-Z][a-z].*\.$)")
_LONGEST_TITLE = 200
_LONGEST_PLAIN_TITLE = 10


@dataclass(frozen=True)
class Opening:
    """A number, with the title that it has, if any."""

    number: RuleNumber
    title: str | None
    lines: int
    """How many of the block's lines are its heading; none if the text runs on from the number."""
    run_in: str
    """If it does, what is printed before the text."""
    bold: bool
    capitals: bool
    bulleted: bool

    @property
    def set_apart(self) -> bool:
        return self.bold or self.capitals


Openings = Mapping[int, Opening]
"""By the index of the block."""


def openings_of(blocks: Sequence[Block]) -> dict[int, Opening]:
    """How each block would start a rule, whether or not the numbers around it bear that out."""
    texts = {index: block for index, block in enumerate(blocks) if not isinstance(block, Table)}
    cased = any(block.text != block.text.lower() for block in texts.values())
    own = {index: block for index, block in texts.items() if not block.lines[0].in_figure}
    splits = {index: split for index, block in own.items() if (split := split_number(block.text))}
    return {
        index: opening
        for index, (number, rest) in splits.items()
        if not (cased and rest[:1].islower()) and (opening := opening_of(texts[index], number, rest))
    }


def opening_of(block: Text, number: RuleNumber, rest: str) -> Opening | None:
    """None if the words after the number show that it is not a rule's."""
    first = block.lines[0]
    bold = bool(first.bold or first.lead or (isinstance(block, Heading) and block.size))
    if _CITATION.match(rest) or _NO_RULE.match(rest) or (number.is_quantity and _QUANTITY.match(rest)):
        return None
    printed = block.text[: len(block.text) - len(rest)]
    title, lines = _title(block, printed, rest)
    tidy = re.sub(r"(?<=\w{4})\.$", "", title.replace("\t", " ").strip(" :–—-")) or None
    capitals = bool(lines or title) and is_capitals(printed + title)
    return Opening(number, tidy, lines, "" if lines else printed + title, bold, capitals, printed[0] == "•")


def _title(block: Text, printed: str, rest: str) -> tuple[str, int]:
    """The title after the number, and the count of lines that the two have to themselves."""
    if run_in := _CAPITALS_RUN_IN.match(rest):
        return run_in[0], 0
    is_prose = ends_sentence(rest) and is_sentence(rest) and not is_capitals(rest)
    if isinstance(block, Heading) and len(rest) <= _LONGEST_TITLE and not is_prose:
        return rest, len(block.lines)
    if not rest or _is_plain_title(rest):
        return rest, len(block.lines)
    bold = [line.text for line in takewhile(lambda line: line.bold, block.lines)]
    if len(bold) < len(block.lines) and (lead := join_lines([*bold, block.lines[len(bold)].lead])):
        whole_words = block.text.startswith(lead) and not block.text[len(lead) - 1 :][:2].isalnum()
        return lead[len(printed) :] if whole_words else "", 0
    line, *others = (line.text for line in block.lines)
    if others and is_title(line[len(printed) :]) and others[0][:1].isupper() and len(line) < len(others[0]):
        return line[len(printed) :], 1
    return "", 0


def _is_plain_title(text: str) -> bool:
    """A title, even where only its first letter is a capital, or none is."""
    if is_title(text) or (is_capitals(text) and len(text) < 50 and not is_sentence(text)):
        return True
    brief = text.count(" ") < _LONGEST_PLAIN_TITLE and any(map(str.isalpha, text))
    return brief and not (ends_sentence(text) or is_unfinished(text) or is_sentence(text))
