"""Rule numbers that a transcript read down the margin, before the text that they stand beside."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from milepost.extract.document import Block, Heading, Table, Text
from milepost.extract.outline.numbers import RuleNumber, split_number

_PAGE = re.compile(r"[\s.]*\d{0,4}$")
_FURTHEST = 80
"""How many blocks a page may have."""


def unstacked(blocks: Sequence[Block]) -> list[Block]:
    """The blocks with each such number put before its title: the one in the contents, else the next one."""
    result = list(blocks)
    for stack in reversed(list(_stacks(blocks))):
        end = _end_of_page(result, stack)
        numbers = [block for block in result[stack.start : stack.stop] if isinstance(block, Text)]
        page = result[stack.stop : end]
        titles = _listed_titles(blocks[: stack.start], numbers) or _only_titles(page, len(numbers))
        if titles and (placed := _placed(numbers, titles, page)):
            result[stack.start : end] = placed
    return result


def _number(block: Block) -> tuple[RuleNumber, str] | None:
    return None if isinstance(block, Table) else split_number(block.text)


def _stacks(blocks: Sequence[Block]) -> Iterator[range]:
    """Runs of numbers that stand alone, each the next after the last."""
    bare = {
        index: split[0]
        for index, block in enumerate(blocks)
        if isinstance(block, Text) and len(block.lines) == 1 and len(block.text) < 16
        if (split := _number(block)) and not split[1] and len(split[0].position) > 1
    }
    for _, group in groupby(enumerate(bare), lambda pair: pair[1] - pair[0]):
        run = [index for _, index in group]
        if len(run) > 1 and all(bare[a].leads_to(bare[b]) for a, b in pairwise(run)):
            yield range(run[0], run[-1] + 1)


def _end_of_page(blocks: Sequence[Block], stack: range) -> int:
    """The index of the rule after the stack's last."""
    last = _number(blocks[stack[-1]])
    ahead = range(stack.stop, min(len(blocks), stack.stop + _FURTHEST))
    later = (k for k in ahead if last and (split := _number(blocks[k])) and last[0].leads_to(split[0]))
    return next(later, ahead.stop)


def _listed_titles(front: Sequence[Block], numbers: Sequence[Text]) -> list[str]:
    entries: list[str] = []
    for block in front:
        if isinstance(block, Table):
            rows = groupby(block.cells, key=lambda cell: cell.row)
            entries += (" ".join(cell.text for cell in row) for _, row in rows)
        else:
            entries += (line.text for line in block.lines)
    wanted = [number.text for number in numbers]
    listed = {
        words[0]: _PAGE.sub("", words[1][:200])
        for entry in reversed(entries)
        if len(words := entry.split(None, 1)) == 2 and words[0] in wanted
    }
    return [listed[number] for number in wanted] if all(map(listed.get, wanted)) else []


def _only_titles(page: Sequence[Block], count: int) -> list[str]:
    titles = [block.lines[0].text for block in page if isinstance(block, Heading) and not _number(block)]
    return titles if len(titles) == count else []


def _placed(numbers: Sequence[Text], titles: Sequence[str], page: Sequence[Block]) -> list[Block]:
    """The page with a heading for each number. Empty if one of the titles is not on it."""
    waiting = list(zip(numbers, titles, strict=True))
    placed: list[Block] = []
    for block in page:
        if (
            not waiting
            or isinstance(block, Table)
            or not f"{block.lines[0].text} ".startswith(f"{waiting[0][1]} ")
        ):
            placed.append(block)
            continue
        number, title = waiting.pop(0)
        first, *others = block.lines
        placed.append(Heading((*number.lines, replace(first, text=title)), block.size, block.subdivision))
        if rest := first.text[len(title) :].strip():
            others.insert(0, replace(first, text=rest, lead=""))
        if others:
            placed.append(replace(block, lines=tuple(others)))
    return [] if waiting else placed
