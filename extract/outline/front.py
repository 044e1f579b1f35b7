"""Where the cover ends."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile

from milepost.extract.document import Block, Heading, Table, Text
from milepost.extract.outline.openings import Openings
from milepost.extract.outline.section import Role
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.dates import find_dates
from milepost.normalize.text import ends_sentence, fold, is_sentence

_MOST_BLOCKS = 40
_MOST_WORDS_ON_A_PAGE = 250
_LONGEST_FACT = 30
_SUPERSEDES = re.compile(r"\b(?:supersed|replac|cancel)", re.IGNORECASE)
_DATA = re.compile(r"\t|\d\.\d|:$")


def cover_blocks(
    blocks: Sequence[Block], openings: Openings, roles: Sequence[Role], vocabulary: Vocabulary
) -> Iterator[int]:
    """The indexes of the cover's blocks, and of a title page that repeats it."""
    front = _front(blocks, openings, roles)
    end = _last_fact(front, vocabulary) + 1
    if _is_own_page(front, blocks) or (
        end and {"contents", "bulletin"} & {*roles[len(front) : len(front) + 2]}
    ):
        end = len(front)
    while 0 < end < len(front) and not _opens_body(front[end:]):
        end += 1
    yield from range(end)
    printed = "".join(map(_letters, front[:end]))
    later = range(end, min(len(blocks), end + _MOST_BLOCKS))
    for again, group in groupby(later, key=lambda index: _letters(blocks[index]) in printed):
        if again and len(run := list(group)) > 2:
            yield from run


def _letters(block: Text | Table) -> str:
    return "\t" if isinstance(block, Table) else fold(block.text).replace(" ", "")


def _front(blocks: Sequence[Block], openings: Openings, roles: Sequence[Role]) -> list[Text]:
    """The text before the first table, rule, other part or page. The `6` of `NO.` `6` is no rule."""
    front: list[Text] = []
    for index, block in enumerate(blocks[:_MOST_BLOCKS]):
        numbered = index in openings and (openings[index].title or not openings[index].number.is_plain)
        turned = block.place.page != blocks[0].place.page
        if isinstance(block, Table) or numbered or turned or roles[index] in ("contents", "bulletin"):
            break
        front.append(block)
    return front


def _is_own_page(front: list[Text], blocks: Sequence[Block]) -> bool:
    turned = 0 < len(front) < len(blocks) and blocks[len(front)].place.page != front[0].place.page
    return turned and sum(len(block.text.split()) for block in front) <= _MOST_WORDS_ON_A_PAGE


def _last_fact(front: list[Text], vocabulary: Vocabulary) -> int:
    """The block with the edition or the date; failing those, an early one that names a kind of book."""
    brief = {i: block.text for i, block in enumerate(front) if block.text.count(" ") < _LONGEST_FACT}
    effective = [i for i, text in brief.items() if vocabulary.says("cover.effective", text)]
    names = {i: text for i, text in brief.items() if not is_sentence(text)}
    titles = [i for i, text in names.items() if vocabulary.says("cover.timetable", text)]
    dates = [i for i, text in brief.items() if (i in names or i in effective) and any(find_dates(text))]
    labelled = [i for i in dates if effective and i >= effective[0] and not _SUPERSEDES.search(brief[i])]
    if facts := titles[:1] + (labelled or dates)[:1]:
        return max(facts)
    # `GENERAL RULES` straight above a sentence is the first heading of a file with no cover.
    books = (i for i, text in names.items() if i < 4 and vocabulary.says("cover.rulebook", text))
    return next((i for i in books if i > 0 or len(front) == 1 or 1 in names), -1)


def _opens_body(rest: list[Text]) -> bool:
    """A cover ends in names and notices. After it come figures, or a heading over more than a name."""
    block, *following = rest[:3]
    if _DATA.search(block.text):
        return True
    if not following:
        return isinstance(block, Heading) or not ends_sentence(block.text)
    if not isinstance(block, Heading):
        return "\t" in following[0].text
    under = list(takewhile(lambda text: not isinstance(text, Heading), following))
    return not under or not all(_is_name(text.text) for text in under)


def _is_name(text: str) -> bool:
    return not (is_sentence(text) or _DATA.search(text) or re.search(r" [a-z]{3,}\.$", text))
