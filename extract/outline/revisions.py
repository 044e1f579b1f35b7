"""How far a revision bulletin runs. Its headings are the book's own, so only its words can show its end."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from milepost.extract.document import Table
from milepost.extract.outline.contents import tells_changes
from milepost.extract.outline.headings import Headings
from milepost.normalize.text import fold

_INSTRUCTS = re.compile(r"\b(?:must|shall)\b", re.IGNORECASE)


def bulletin_blocks(headings: Headings, indexes: Sequence[int]) -> Sequence[int]:
    """Those of the blocks, from a bulletin's title up to an end mark or the contents, that are the bulletin.

    It goes on while each heading is printed again later, or has words of change under it. An entry with
    neither is passed if the next heading is printed again.
    """
    count, seen, previous, doubtful = 1, set(), "", False
    for start, end in _entries(headings, indexes):
        name = fold(headings.texts[indexes[start]])
        recurs = start == 0 or _recurs(headings, indexes[start])
        if not recurs and (doubtful or (name in seen and name != previous)):
            return indexes[:count]
        seen.add(previous := name)
        under = indexes[start + 1 : end]
        told = list(takewhile(lambda index: not _is_data(headings, index), under))
        doubtful = bool(under) and not (recurs or _tell_changes(headings, told))
        if told and not doubtful:
            count = start + 1 + len(told)
        if len(told) < len(under):
            return indexes[:count]
    return indexes[:count] if doubtful else indexes


def _entries(headings: Headings, indexes: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Where each heading is among the indexes, and where the next is."""
    start = 0
    for place in range(1, len(indexes)):
        if headings.is_heading(indexes[place]) and not headings.texts[indexes[place]].endswith((".", ":")):
            yield start, place
            start = place
    yield start, len(indexes)


def _recurs(headings: Headings, index: int) -> bool:
    opening = headings.openings.get(index)
    number = opening.number.printed if opening else ""
    return any(headings.comes_after(index, name) for name in (headings.texts[index], number))


def _is_data(headings: Headings, index: int) -> bool:
    block = headings.blocks[index]
    return isinstance(block, Table) and not tells_changes(headings, block)


def _tell_changes(headings: Headings, indexes: list[int]) -> bool:
    texts = [headings.texts[index] for index in indexes]
    telling = [not text or headings.vocabulary.says("sections.change", text) for text in texts]
    return any(telling[:1]) and sum(telling) * 2 >= len(texts) and not _INSTRUCTS.search(texts[0][:80])
