"""Where a book last prints each heading. Contents and bulletins are known by naming what is to come."""

import re
from collections.abc import Sequence

from milepost.extract.document import Block, Heading, Table
from milepost.extract.outline.openings import Openings
from milepost.extract.outline.titles import is_item
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.text import fold

_PAGE = re.compile(r"\t[^\t]{0,12}$|\s(?:\w{1,3}-)?\d{1,3}$")
_LONGEST_ENTRY = 220
_LONGEST_PART_TITLE = 8


class Headings:
    def __init__(self, blocks: Sequence[Block], openings: Openings, vocabulary: Vocabulary) -> None:
        self.blocks, self.openings, self.vocabulary = blocks, openings, vocabulary
        self.texts = ["" if isinstance(block, Table) else block.text for block in blocks]
        self._last: dict[str, int] = {}
        for index, text in enumerate(self.texts):
            names = [text] if self.is_heading(index) else []
            if opening := openings.get(index):
                number = opening.number
                names += [opening.title or ""] + [number.printed, f"{number.word} {number.printed}"] * (
                    not number.is_plain
                )
            self._last |= {fold(name): index for name in names if fold(name)}

    def is_heading(self, index: int) -> bool:
        opening = self.openings.get(index)
        return isinstance(self.blocks[index], Heading) or bool(opening and opening.lines)

    def comes_after(self, index: int, text: str) -> bool:
        """Whether the text, less any page number, is a heading or a rule's number further on."""
        if len(text) > _LONGEST_ENTRY:
            return False
        return any(self._last.get(fold(name), 0) > index for name in (text, _PAGE.sub("", text)))

    def is_entry(self, index: int, text: str) -> bool:
        """Whether the text is a later heading and then a page number: `1.1 Safety 1-1`."""
        name = _PAGE.sub("", text) if len(text) <= _LONGEST_ENTRY else text
        return name != text and self._last.get(fold(name), 0) > index

    def titles(self, index: int, part: str) -> bool:
        """Whether the block is the title of the `contents` or the `bulletin`, and not a rule about one."""
        text, opening = self.texts[index], self.openings.get(index)
        if opening:
            text = (opening.title or "") if opening.number.is_plain or opening.number.is_division else ""
        if not text or text.count(" ") >= _LONGEST_PART_TITLE or "\t" in text or is_item(text):
            return False
        if part == "bulletin" and self.is_heading(index):
            return self.vocabulary.says("sections.bulletin", text)
        return self.vocabulary.equals(f"sections.{part}", text)
