"""A document's cover, contents, bulletin and tree of rules."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from milepost.extract.document import Block, Document
from milepost.extract.outline.chapters import unnumbered_chapters
from milepost.extract.outline.cuts import separated
from milepost.extract.outline.letters import lettered_rules
from milepost.extract.outline.numbering import rule_starts
from milepost.extract.outline.openings import Openings, openings_of
from milepost.extract.outline.roles import is_mark, roles_of
from milepost.extract.outline.section import Section
from milepost.extract.outline.stacks import unstacked
from milepost.extract.outline.tree import body_sections
from milepost.extract.vocabulary import Vocabulary

__all__ = ["Section", "outline"]


def outline(document: Document, vocabulary: Vocabulary) -> list[Section]:
    """The document's sections, in order. Every block is in one."""
    blocks = unstacked(list(separated(document.blocks)))
    openings = openings_of(blocks)
    roles = roles_of(blocks, openings, vocabulary)
    starts = rule_starts(blocks, {index: o for index, o in openings.items() if roles[index] == "body"})
    lettered = {i: o for i, o in lettered_rules(blocks, starts).items() if roles[i] == "body"}
    starts |= lettered
    chapters = unnumbered_chapters(blocks, roles, vocabulary)
    sections: list[Section] = []
    body: list[int] = []
    marks: list[Section] = []
    for role, group in groupby(range(len(blocks)), key=roles.__getitem__):
        run = list(group)
        if role == "body":
            body += run
            continue
        section = Section(role, tuple(blocks[index] for index in run))
        marks.append(section)
        # A rule goes on after a blank page, but not after `END OF SECTION`.
        if role != "furniture" or any(is_mark(block, "end", vocabulary) for block in section.blocks):
            sections += [*_by_subdivision(blocks, body, starts, chapters), *marks]
            body, marks = [], []
    return [*sections, *_by_subdivision(blocks, body, starts, chapters), *marks]


def _by_subdivision(
    blocks: Sequence[Block], indexes: list[int], starts: Openings, chapters: set[Block]
) -> Iterator[Section]:
    for _, group in groupby(indexes, key=lambda index: blocks[index].subdivision):
        run = list(group)
        own_starts = {place: starts[index] for place, index in enumerate(run) if index in starts}
        yield from body_sections([blocks[index] for index in run], own_starts, chapters)
