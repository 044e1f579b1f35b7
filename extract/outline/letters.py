"""General rules, which have letters for numbers. Elsewhere a letter marks a part of a rule."""

import re
from collections.abc import Iterator, Sequence

from milepost.extract.document import Block, Heading, Table
from milepost.extract.outline.numbers import split_letter
from milepost.extract.outline.openings import Opening, Openings, opening_of
from milepost.extract.outline.titles import is_capitals, is_title

_RULES_TITLE = re.compile(r"[a-z ]{1,30} rules", re.IGNORECASE)


def lettered_rules(blocks: Sequence[Block], starts: Openings) -> dict[int, Opening]:
    """Rising letters from A, under a title such as `GENERAL RULES` and before the next numbered rule."""
    rules: dict[int, Opening] = {}
    for index, block in enumerate(blocks):
        titled = not isinstance(block, Table) and _RULES_TITLE.fullmatch(block.text) and is_title(block.text)
        if titled and len(run := dict(_letters(blocks, starts, index + 1))) > 1:
            rules |= run
    return rules


def _letters(blocks: Sequence[Block], starts: Openings, first: int) -> Iterator[tuple[int, Opening]]:
    last = None
    for index in range(first, len(blocks)):
        block = blocks[index]
        if isinstance(block, Table):
            continue
        split = split_letter(block.text)
        heads = isinstance(block, Heading) and is_capitals(block.text)
        if index in starts or _RULES_TITLE.fullmatch(block.text) or (heads and not split):
            return
        if split and (opening := opening_of(block, *split)):
            number = opening.number
            follows = last and number.dot == last.dot and number.position > last.position
            if follows or (not last and number.printed == "A"):
                last = number
                yield index, opening
