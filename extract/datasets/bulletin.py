"""The `bulletin` dataset: what the printed revision bulletin says, under which heading."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from milepost.extract.document import Block, Heading, Table, Text, source_of
from milepost.extract.outline.openings import openings_of
from milepost.extract.outline.section import Section
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.text import join_lines
from milepost.schemas.text import BulletinEntry

# A heading that lost its own line: `... is relocated. 10.3.3 JOINT TRACK AND TIME Rule is revised.`
_CAPITALS = r"[A-Z]{3,}(?: [A-Z&,/()-]+| by| and){1,15}"
_RUN_IN_HEADING = re.compile(
    rf"(?:^|(?<=[.\"”] ))(\d{{1,3}}(?:\.\d{{1,3}}){{1,3}}(?:-[A-Z]{{2,5}})?\.? {_CAPITALS}"
    rf"|{_CAPITALS}(?= Rule is| New rule)) (?=[A-Z][a-z])"
)


def read_bulletin(sections: Iterable[Section], vocabulary: Vocabulary) -> list[BulletinEntry]:
    """An entry for each paragraph, or each row where the bulletin is a table."""
    bulletins = (section.blocks[1:] for section in sections if section.role == "bulletin")
    return [entry for blocks in bulletins for entry in _entries(blocks, vocabulary)]


def _entries(blocks: tuple[Block, ...], vocabulary: Vocabulary) -> Iterator[BulletinEntry]:
    headings = dict(_headings(blocks, vocabulary))
    heading = None
    for index, block in enumerate(blocks):
        if isinstance(block, Table):
            rows = list(_rows(block, heading, vocabulary))
            above = blocks[index - 1]
            # Rows that name their own sections leave the heading over the table in none.
            if index - 1 in headings and isinstance(above, Text) and all(r.section != heading for r in rows):
                yield _heading_entry(above)
            yield from rows
        elif index in headings:
            heading = block.text
            # A heading with nothing under it is an entry too, unless it is only printed twice over.
            if index + 1 == len(blocks) or headings.get(index + 1, heading) != heading:
                yield _heading_entry(block)
        else:
            first, *others = _RUN_IN_HEADING.split(block.text)
            parts = [(heading, first), *zip(others[::2], others[1::2], strict=True)]
            for heading, text in parts:
                if text := text.strip():
                    source = source_of(block.lines, text, block.subdivision)
                    yield BulletinEntry(section=heading, text=text, **source)


def _heading_entry(block: Text) -> BulletinEntry:
    return BulletinEntry(section=block.text, **source_of(block.lines, block.text, block.subdivision))


def _headings(blocks: tuple[Block, ...], vocabulary: Vocabulary) -> Iterator[tuple[int, str]]:
    """`12 PC CHANGES` is a heading; `RULE 8.12 IS DELETED.` is an entry, whatever its type."""
    openings = openings_of(blocks)
    for index, block in enumerate(blocks):
        if isinstance(block, Table) or (
            block.text.endswith(".") and vocabulary.says("sections.change", block.text)
        ):
            continue
        if isinstance(block, Heading) or (index in openings and openings[index].lines == len(block.lines)):
            yield index, block.text


def _rows(table: Table, heading: str | None, vocabulary: Vocabulary) -> Iterator[BulletinEntry]:
    """The longest cell says what changed, and those before it say where."""
    for row, group in groupby(table.cells, key=lambda cell: cell.row):
        cells = list(group)
        texts = [join_lines(cell.text.split("\n")) for cell in cells]
        if row == 0 and len(cells) > 1 and not re.search(r"[\d.]", "".join(texts)):
            continue
        telling = [index for index, text in enumerate(texts) if vocabulary.says("sections.change", text)]
        said = max(telling or range(len(texts)), key=lambda index: len(texts[index]))
        section = " ".join(texts[:said]) or heading
        source = source_of(cells, " ".join(texts), table.subdivision)
        yield BulletinEntry(section=section, text=" ".join(texts[said:]), **source)
