"""Contents pages and indexes, with or without a title."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from milepost.extract.document import Block, Cell, Table
from milepost.extract.outline.headings import Headings
from milepost.normalize.text import fold, is_sentence

_PAGED = re.compile(r"\t\W{0,2}(?:\w{1,3}-)?(?:\d{1,4}|[ivx]{1,5})$| \w{1,3}-\d{1,3}$")
_CHAPTER = re.compile(r"\d\d?\s([^\t]+)")
_DECIMAL = re.compile(r"\d+\.\d+")
_PAGE_ALONE = re.compile(r"(?:page )?[\d-]{1,6}", re.IGNORECASE)
_FEWEST_ENTRIES = 5
_LONGEST_ENTRY = 120
_SAMPLED_CELLS = 120
_LONGEST_WRAP = 2


def contents_blocks(headings: Headings) -> Iterator[int]:
    """The indexes of the blocks that list the book's headings."""
    indexes = range(len(headings.blocks))
    entries = [_count_entries(headings, index) for index in indexes]
    for _, group in groupby(indexes, key=lambda index: entries[index] > 0):
        run = list(group)
        if sum(entries[index] for index in run) > 2:
            yield from run
    end = 0
    for index in indexes:
        if index >= end and headings.titles(index, "contents"):
            end = _end(headings, index, entries)
            yield from range(index, end)


def unpaged_contents(headings: Headings) -> Iterator[int]:
    """Numbered titles with nothing under them, which the book prints again over their text."""
    blocks, openings = headings.blocks, headings.openings

    def is_brief(index: int) -> bool:
        text = headings.texts[index]
        return bool(text) and len(text) < _LONGEST_ENTRY and not is_sentence(text)

    def key(index: int) -> tuple[object, ...]:
        first_word = fold(openings[index].title or "").partition(" ")[0]
        return blocks[index].subdivision, openings[index].number.position, first_word

    with_text = {key(i): i for i in openings if not all(map(is_brief, range(i, min(i + 2, len(blocks)))))}
    for brief, group in groupby(range(len(blocks)), key=is_brief):
        titles = [index for index in group if brief and index in openings and openings[index].title]
        entries = [index for index in titles if with_text.get(key(index), 0) > index]
        if len(entries) >= max(_FEWEST_ENTRIES, 0.6 * len(titles)):
            paged = entries[-1] + 1 < len(blocks) and _PAGE_ALONE.fullmatch(headings.texts[entries[-1] + 1])
            yield from range(entries[0], entries[-1] + 1 + bool(paged))


def listed_chapters(blocks: Iterable[Block]) -> set[str]:
    """The folded titles that these blocks of the contents give a chapter's number."""
    entries: list[str] = []
    for block in blocks:
        if isinstance(block, Table):
            rows = groupby(block.cells, key=lambda cell: cell.row)
            entries += ("\t".join(cell.text for cell in row) for _, row in rows)
        else:
            entries += (line.text for line in block.lines)
    return {fold(match[1]) for match in map(_CHAPTER.match, entries) if match} - {""}


def _end(headings: Headings, title: int, entries: list[int]) -> int:
    """Under a title an entry needs only a page or only a heading, and may wrap."""
    end = title + 1
    for index in range(end, len(entries)):
        block, text = headings.blocks[index], headings.texts[index]
        if index > end + _LONGEST_WRAP:
            break
        if isinstance(block, Table):
            likely = index == title + 1 and not _holds_data(headings, index, block.cells[:_SAMPLED_CELLS])
        else:
            likely = bool(_PAGED.search(text)) or headings.comes_after(index, text)
        if entries[index] or (likely and index == end):
            end = index + 1
    return end


def _count_entries(headings: Headings, index: int) -> int:
    """How many later headings the block lists; none unless that is what it is for."""
    block = headings.blocks[index]
    if not isinstance(block, Table):
        return sum(_is_entry(headings, index, line.text) for line in block.lines)
    cells = block.cells[:_SAMPLED_CELLS]
    if not cells or tells_changes(headings, block):
        return 0
    if any(headings.vocabulary.equals("sections.page", cell.text) for cell in cells if cell.row == 0):
        return cells[-1].row
    named = {cell.text: cell.row for cell in cells if headings.comes_after(index, cell.text)}
    rows = len(set(named.values()))
    return rows if rows > 0.4 * cells[-1].row and not _holds_data(headings, index, cells) else 0


def _is_entry(headings: Headings, index: int, text: str) -> bool:
    """Without leaders, only a numbered heading is known by its page number: `Track 2` may be a heading."""
    if "\t" in text:
        return bool(_PAGED.search(text)) and headings.comes_after(index, text)
    return index in headings.openings and headings.is_entry(index, text)


def _holds_data(headings: Headings, index: int, cells: tuple[Cell, ...]) -> bool:
    """Stations may each have a heading further on; their page still has known columns, or mileposts."""
    if any(headings.vocabulary.equals("columns", cell.text) for cell in cells if cell.row == 0):
        return True
    mileposts = [c for c in cells if _DECIMAL.fullmatch(c.text) and not headings.comes_after(index, c.text)]
    return bool(cells) and len(mileposts) * 3 > cells[-1].row


def tells_changes(headings: Headings, table: Table) -> bool:
    """Whether half of the table's rows have a word such as `added`: one `New Buffalo` is not enough."""
    cells = table.cells[:_SAMPLED_CELLS]
    rows = {cell.row for cell in cells if headings.vocabulary.says("sections.change", cell.text)}
    return bool(rows) and len(rows) * 2 >= cells[-1].row
