"""The `bulletin` dataset: what the printed revision bulletin says, under which heading."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise

from milepost.extract.document import Block, Heading, Table, Text, source_of
from milepost.extract.outline.openings import opening_of
from milepost.extract.outline.section import Section
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.text import join_lines
from milepost.schemas.text import BulletinEntry

# A heading that lost its own line: `... is relocated. 10.3.3 JOINT TRACK AND TIME Rule is revised.`
_RUN_IN_HEADING = re.compile(
    r"(?:^|(?<=[.\"”] ))(\d{1,3}(?:\.\d{1,3}){1,3}(?:-[A-Z]{2,5})?\.? "
    r"[A-Z]{3,}(?: [A-Z&,/()-]+| by| and){1,15}) (?=[A-Z][a-z])"
)


def read_bulletin(sections: Iterable[Section], vocabulary: Vocabulary) -> list[BulletinEntry]:
    """An entry for each paragraph, or each row where the bulletin is a table."""
    bulletins = (section.blocks[1:] for section in sections if section.role == "bulletin")
    return [entry for blocks in bulletins for entry in _entries(blocks, vocabulary)]


def _entries(blocks: tuple[Block, ...], vocabulary: Vocabulary) -> Iterator[BulletinEntry]:
    heading = None
    for block, following in pairwise([*blocks, None]):
        if isinstance(block, Table):
            yield from _rows(block, heading, vocabulary)
        elif _is_heading(block, vocabulary):
            heading = block.text
            if _stands_alone(block, following, vocabulary):
                yield BulletinEntry(section=heading, **source_of(block.lines, heading, block.subdivision))
        else:
            first, *others = _RUN_IN_HEADING.split(block.text)
            parts = [(heading, first), *zip(others[::2], others[1::2], strict=True)]
            for heading, text in parts:
                if text := text.strip():
                    yield BulletinEntry(
                        section=heading, text=text, **source_of(block.lines, text, block.subdivision)
                    )


def _stands_alone(heading: Text, following: Block | None, vocabulary: Vocabulary) -> bool:
    """Whether no entry stands under the heading. One that is printed twice over is still one heading."""
    if not isinstance(following, Text):
        return following is None
    return following.text != heading.text and _is_heading(following, vocabulary)


def _is_heading(block: Text, vocabulary: Vocabulary) -> bool:
    """`12 PC CHANGES` is a heading; `RULE 8.12 IS DELETED.` is an entry, whatever its type."""
    opening = opening_of(block)
    tells = block.text.endswith(".") and vocabulary.says("sections.change", block.text)
    return not tells and (isinstance(block, Heading) or bool(opening and opening.lines == len(block.lines)))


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
