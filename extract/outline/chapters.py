"""Headings that start a chapter although they have no number, or have lost it."""

import re
from collections.abc import Sequence
from itertools import pairwise

from milepost.extract.document import Block, Heading
from milepost.extract.outline.contents import listed_chapters
from milepost.extract.outline.roles import is_mark
from milepost.extract.outline.section import Role
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.text import fold

_APPENDIX = re.compile(r"(?:appendix|annex)\b", re.IGNORECASE)


def unnumbered_chapters(blocks: Sequence[Block], roles: Sequence[Role], vocabulary: Vocabulary) -> set[Block]:
    """An appendix, a heading that the contents number, and the first between two `END OF SECTION`."""
    listed = listed_chapters(block for block, role in zip(blocks, roles, strict=True) if role == "contents")
    chapters: set[Block] = set()
    for block, role in zip(blocks, roles, strict=True):
        if role == "body" and isinstance(block, Heading):
            name = fold(block.text)
            if name in listed or _APPENDIX.match(name):
                chapters.add(block)
            # Only the first heading with a chapter's title is that chapter, with its number or without.
            listed -= {name, name.lstrip("0123456789 ")}
    ends = [
        i for i, role in enumerate(roles) if role == "furniture" and is_mark(blocks[i], "end", vocabulary)
    ]
    for start, end in pairwise(ends):
        chapters.update([blocks[index] for index in range(start, end) if roles[index] == "body"][:1])
    return chapters
