"""The parts of a book that are not its rules: cover, contents, revision bulletin and end marks."""

from collections.abc import Sequence
from itertools import takewhile

from milepost.extract.document import Block, Table
from milepost.extract.outline.contents import contents_blocks, unpaged_contents
from milepost.extract.outline.front import cover_blocks
from milepost.extract.outline.headings import Headings
from milepost.extract.outline.openings import Openings
from milepost.extract.outline.revisions import bulletin_blocks
from milepost.extract.outline.section import Role
from milepost.extract.vocabulary import Vocabulary

_LONGEST_MARK = 60


def roles_of(blocks: Sequence[Block], openings: Openings, vocabulary: Vocabulary) -> list[Role]:
    """The role of each block."""
    headings = Headings(blocks, openings, vocabulary)
    marked = (is_mark(b, "end", vocabulary) or is_mark(b, "blank", vocabulary) for b in blocks)
    roles: list[Role] = ["furniture" if mark else "body" for mark in marked]
    for index in contents_blocks(headings):
        roles[index] = "contents"
    for title in range(len(blocks)):
        if roles[title] == "body" and headings.titles(title, "bulletin"):
            ahead = list(takewhile(lambda index: roles[index] == "body", range(title, len(blocks))))
            for index in bulletin_blocks(headings, ahead):
                roles[index] = "bulletin"
    for index in unpaged_contents(headings):
        roles[index] = "contents" if roles[index] == "body" else roles[index]
    for index in list(cover_blocks(blocks, openings, roles, vocabulary)):
        roles[index] = "cover" if roles[index] == "body" else roles[index]
    return roles


def is_mark(block: Block, kind: str, vocabulary: Vocabulary) -> bool:
    """Whether the block only marks a section's `end`, or a `blank` page."""
    if isinstance(block, Table) or len(block.text) > _LONGEST_MARK:
        return False
    return vocabulary.equals(f"sections.{kind}", block.text)
