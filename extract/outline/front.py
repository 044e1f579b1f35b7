"""Where the cover ends, and what says which book this is."""

import re
from collections.abc import Container, Iterator, Sequence
from itertools import groupby

from milepost.extract.document import Block, Heading, Table, Text
from milepost.extract.outline.titles import ends_sentence
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.dates import find_dates
from milepost.normalize.text import fold, is_sentence

_MOST_BLOCKS = 40
_MOST_WORDS_ON_A_COVER = 150
_LONGEST_FACT = 30


def cover_blocks(blocks: Sequence[Block], stops: Container[int], vocabulary: Vocabulary) -> Iterator[int]:
    """The indexes of the cover's blocks, and of a title page that repeats it. A stop is no part of it."""
    end = _cover_end(blocks, stops, vocabulary)
    yield from range(end)
    printed = "".join(_key(block) for block in blocks[:end])
    later = range(end, min(len(blocks), end + _MOST_BLOCKS))
    for again, group in groupby(later, key=lambda index: _key(blocks[index]) in printed):
        if again and len(run := list(group)) > 2:
            yield from run


def _key(block: Block) -> str:
    return "\t" if isinstance(block, Table) else fold(block.text).replace(" ", "")


def _cover_end(blocks: Sequence[Block], stops: Container[int], vocabulary: Vocabulary) -> int:
    front: list[Text] = []
    page = blocks[0].place.page if blocks else None
    for index, block in enumerate(blocks[:_MOST_BLOCKS]):
        if block.place.page != page:
            if sum(len(text.text.split()) for text in front) <= _MOST_WORDS_ON_A_COVER:
                return index
            break
        if isinstance(block, Table) or index in stops:
            break
        front.append(block)
    end = _last_fact(front, vocabulary) + 1
    while 0 < end < len(front) and not _opens_body(front[end], front[end + 1 : end + 2]):
        end += 1
    return end


def _last_fact(front: list[Text], vocabulary: Vocabulary) -> int:
    """The block with the edition or the date; failing those, the first that names a kind of book."""
    brief = {i: block.text for i, block in enumerate(front) if len(block.text.split()) <= _LONGEST_FACT}
    brief = {
        index: text
        for index, text in brief.items()
        if not is_sentence(text) or vocabulary.says("cover.effective", text)
    }
    titles = [i for i, text in brief.items() if vocabulary.says("cover.timetable", text)]
    dates = [i for i, text in brief.items() if any(find_dates(text))]
    said = [i for i, text in brief.items() if vocabulary.says("cover.effective", text)]
    effective = [i for i in dates if said and i >= said[0]]
    if facts := titles[:1] + (effective or dates)[:1]:
        return max(facts)
    named = (i for i, text in brief.items() if i < 4 and vocabulary.says("cover.rulebook", text))
    return next((i for i in named if i > 0 or isinstance(front[min(1, len(front) - 1)], Heading)), -1)


def _opens_body(block: Text, following: list[Text]) -> bool:
    """A cover's last lines are names and notices. A caption, or a heading over anything more, is not one."""
    if "\t" in block.text or block.text.endswith(":") or re.search(r"\d\.\d", block.text):
        return True
    if not following:
        return isinstance(block, Heading) or not ends_sentence(block.text)
    after = following[0]
    is_name = not (
        isinstance(after, Heading) or ends_sentence(after.text) or re.search(r"[\d\t]", after.text)
    )
    return (isinstance(block, Heading) and not is_name) or "\t" in after.text
