"""The parts of a book that are not its rules: cover, contents, revision bulletin and end marks."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from milepost.extract.document import Block, Heading, Table
from milepost.extract.outline.front import cover_blocks
from milepost.extract.outline.numbering import Openings
from milepost.extract.outline.section import Role
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.text import fold

_PAGE_NUMBER = re.compile(r"\t\W*(?:\w{1,3}-)?(?:\d{1,4}|[ivx]{1,5})$|\s\d{1,3}$")
_LONGEST_MARK = 60
_LONGEST_ENTRY = 220


def roles_of(blocks: Sequence[Block], openings: Openings, vocabulary: Vocabulary) -> list[Role]:
    """The role of each block."""
    book = _Book(blocks, openings, vocabulary)
    roles: list[Role] = ["furniture" if book.is_mark(index) else "body" for index in range(len(blocks))]
    for index in book.contents():
        roles[index] = "contents"
    bulletins = [
        index for index, role in enumerate(roles) if role == "body" and book.names(index, "bulletin")
    ]
    for start in bulletins:
        for index in book.bulletin(start, roles) if roles[start] == "body" else ():
            roles[index] = "bulletin"
    stops = {index for index, role in enumerate(roles) if role in ("contents", "bulletin")}
    stops |= {index for index, o in openings.items() if o.title or o.number.word or not o.number.is_plain}
    for index in cover_blocks(blocks, stops, vocabulary):
        roles[index] = "cover" if roles[index] == "body" else roles[index]
    return roles


class _Book:
    """The blocks, with where each heading is last printed: contents and bulletins name what is to come."""

    def __init__(self, blocks: Sequence[Block], openings: Openings, vocabulary: Vocabulary) -> None:
        self._blocks, self._openings, self._vocabulary = blocks, openings, vocabulary
        self._texts = ["" if isinstance(block, Table) else block.text for block in blocks]
        self._last: dict[str, int] = defaultdict(int)
        for index, block in enumerate(blocks):
            if self._is_heading(index):
                self._last[fold(self._texts[index])] = index
            if opening := openings.get(index):
                number = opening.number
                self._last[fold(opening.title or "")] = index
                if not number.is_plain:
                    self._last[fold(number.printed)] = self._last[fold(f"{number.word} {number.printed}")] = (
                        index
                    )
        self._last[""] = 0

    def _is_heading(self, index: int) -> bool:
        opening = self._openings.get(index)
        return isinstance(self._blocks[index], Heading) or bool(opening and opening.lines)

    def _comes_later(self, text: str, index: int) -> bool:
        if len(text) > _LONGEST_ENTRY:
            return False
        return any(self._last.get(fold(entry), 0) > index for entry in (text, _PAGE_NUMBER.sub("", text)))

    def is_mark(self, index: int) -> bool:
        text = self._texts[index]
        return 0 < len(text) < _LONGEST_MARK and any(
            self._vocabulary.equals(group, text) for group in ("sections.end", "sections.blank")
        )

    def names(self, index: int, part: str) -> bool:
        """Whether the block is the heading of the contents or the bulletin."""
        text, opening = self._texts[index], self._openings.get(index)
        if not 0 < len(text) < 2 * _LONGEST_MARK or "\t" in text:
            return False
        if self._vocabulary.equals(f"sections.{part}", (opening and opening.title) or text):
            return True
        return (
            part == "bulletin"
            and self._is_heading(index)
            and self._vocabulary.says("sections.bulletin", text)
        )

    def contents(self) -> Iterator[int]:
        """Whatever lists headings: under a heading of its own, or a table, or three lines with pages."""
        indexes = range(len(self._blocks))
        listing = [self._lists_headings(index) for index in indexes]
        for is_entry, group in groupby(indexes, key=listing.__getitem__):
            run = list(group)
            if is_entry and (len(run) > 2 or any(isinstance(self._blocks[index], Table) for index in run)):
                yield from run
        for start in (index for index in indexes if self.names(index, "contents")):
            yield from range(start, self._contents_end(start, listing))

    def _contents_end(self, start: int, listing: list[bool]) -> int:
        """Entries may lack their pages, and two blocks that wrap or group them may stand between."""
        end = start + 1
        for index in range(start + 1, len(self._blocks)):
            block, text = self._blocks[index], self._texts[index]
            if (
                index > end + 2
                or len(text) > _LONGEST_ENTRY * len(getattr(block, "lines", ""))
                or self.names(index, "contents")
            ):
                break
            paged = any(_PAGE_NUMBER.search(entry) and "\t" in entry for entry in _entries(block))
            if listing[index] or (
                index == end
                and (paged or self._comes_later(text, index))
                and not self._heads_data(index, end, start)
            ):
                end = index + 1
            elif (
                self._is_heading(index)
                and self._last.get(fold(text)) == index
                and not self._is_wrapped(index)
            ):
                break
        return end

    def _heads_data(self, index: int, end: int, start: int) -> bool:
        return (
            isinstance(self._blocks[index], Table)
            and end > start + 1
            and not isinstance(self._blocks[index - 1], Table)
        )

    def _is_wrapped(self, index: int) -> bool:
        return "\t" in "".join(self._texts[index + 1 : index + 2])

    def _lists_headings(self, index: int) -> bool:
        block = self._blocks[index]
        if not isinstance(block, Table):
            entries = [
                line.text for line in block.lines if "\t" in line.text and _PAGE_NUMBER.search(line.text)
            ]
            return any(self._comes_later(entry, index) for entry in entries)
        if any(
            self._vocabulary.equals("sections.page", cell.text) for cell in block.cells[:6] if cell.row < 2
        ):
            return not any(self._vocabulary.says("sections.change", cell.text) for cell in block.cells[:6])
        named = {
            cell.text: cell.row
            for cell in block.cells
            if self._comes_later(cell.text.replace("\n", " "), index)
        }
        changes = (
            sum(self._vocabulary.says("sections.change", cell.text) for cell in block.cells) if named else 0
        )
        rows = len(set(named.values()))
        return rows > 1 and rows * 5 >= len(block.grid) * 2 and changes * 2 < rows

    def bulletin(self, start: int, roles: list[Role]) -> range:
        """It goes on while each heading is one that the book prints later, or has words of change under it."""
        end, seen, heading, telling = start + 1, set(), "", True
        for index in range(start + 1, len(self._blocks)):
            block, text = self._blocks[index], self._texts[index]
            if roles[index] == "contents" or (
                roles[index] == "furniture" and self._vocabulary.equals("sections.end", text)
            ):
                return range(start, index if telling else end)
            if self._is_heading(index) and not text.endswith("."):
                later = self._comes_later(text, index)
                if (
                    (not later and fold(text) in seen and fold(text) != heading)
                    or index > end + 2
                    or (not telling and not self._is_heading(index - 1))
                ):
                    break
                heading, telling = fold(text), later
                seen.add(heading)
                continue
            changes = any(self._vocabulary.says("sections.change", entry) for entry in _entries(block))
            if isinstance(block, Table) and not changes:
                break
            if telling := telling or changes:
                end = index + 1
        return range(start, end)


def _entries(block: Block) -> list[str]:
    if isinstance(block, Table):
        return ["\t".join(c.text for c in row) for _, row in groupby(block.cells, key=lambda cell: cell.row)]
    return [block.text]
