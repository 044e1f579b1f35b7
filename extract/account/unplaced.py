"""The check that nothing is dropped: each word of the document ends in a row, or is cover or contents."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from milepost.extract.document import Block, Cell, Document, Line, Table, source_of
from milepost.extract.outline.section import Section
from milepost.schemas.book import DATASETS, Edition
from milepost.schemas.columns import Printed
from milepost.schemas.findings import Finding, finding

_WORD = re.compile(r"[^\W_]+")
_HOLD_TEXT = ("rules", "bulletin", "tables", "printed_lines")
_MOST_QUOTED = 30


class _Passage(NamedTuple):
    parts: Sequence[Line | Cell]
    text: str
    subdivision: str | None


def unplaced(
    document: Document, sections: Sequence[Section], edition: Edition, taken: Collection[Line]
) -> list[Finding]:
    """A finding for each passage with words that no row holds.

    The document's words are counted against the rows' own, so a fault anywhere between the two shows.
    """
    passages = list(_passages(document.blocks))
    placed = chain(_held(edition), _bulletin_headings(sections, edition), _classed(sections))
    printed = _tokens(passage.text for passage in passages)
    held = _tokens(chain(placed, _taken(edition, taken) if taken else ()))
    # Nearly all that stands between spaces cancels out, and only the rest is taken apart into words.
    missing = _count((printed - held).elements()) - _count((held - printed).elements())
    return list(_findings(passages, missing))


def _passages(blocks: Iterable[Block]) -> Iterator[_Passage]:
    for block in blocks:
        if isinstance(block, Table):
            yield from (_Passage((cell,), cell.text, block.subdivision) for cell in block.cells)
        else:
            yield _Passage(block.lines, block.text, block.subdivision)


def _count(texts: Iterable[str]) -> Counter[str]:
    return Counter(_WORD.findall(_joined(texts)))


def _tokens(texts: Iterable[str]) -> Counter[str]:
    return Counter(_joined(texts).split())


def _joined(texts: Iterable[str]) -> str:
    return " ".join(texts).replace("\xad\n", "").replace("\xad", "")


def _held(edition: Edition) -> Iterator[str]:
    for rule in edition.rules:
        yield f"{rule.number or ''} {rule.title or ''} {rule.text}"
        if rule.number and (word := re.match(r"(?i)\W*(?:rule|item)(?:\sno\b)?", rule.source_text)):
            yield word[0]
    yield from (entry.text for entry in edition.bulletin)
    yield from (cell.text for cell in edition.tables)


def _bulletin_headings(sections: Sequence[Section], edition: Edition) -> Iterator[str]:
    """Entries share their heading, and a bulletin may print one heading several times."""
    blocks = (block for section in sections if section.role == "bulletin" for block in section.blocks)
    printed = "".join(f"{block.text} \n" for block in blocks if not isinstance(block, Table))
    for heading in {entry.section for entry in edition.bulletin if entry.section}:
        yield from [heading] * printed.count(f"{heading} ")


def _classed(sections: Sequence[Section]) -> Iterator[str]:
    """Text that needs no row: the cover, the contents, end marks and the bulletin's title."""
    for section in sections:
        blocks = {"body": (), "bulletin": section.blocks[:1]}.get(section.role, section.blocks)
        yield from (block.text for block in blocks if not isinstance(block, Table))


def _taken(edition: Edition, taken: Collection[Line]) -> Iterator[str]:
    """The words of lines that another dataset took, as far as its rows or findings have them."""
    rows = (row for name in DATASETS if name not in _HOLD_TEXT for row in edition.rows(name))
    quoted = {row.source_text if isinstance(row, Printed) else getattr(row, "message", "") for row in rows}
    words = _count(quoted)
    return (word for word in _count(line.text for line in taken).elements() if word in words)


def _findings(passages: list[_Passage], missing: Counter[str]) -> Iterator[Finding]:
    """A word may be printed in many places, so it is laid to the passage that lacks most of its words."""
    if not missing:
        return
    counts = [_count([passage.text]) for passage in passages]
    shares = [((words & missing).total() / (words.total() or 1), words.total()) for words in counts]
    blamed = {}
    for index in sorted(range(len(passages)), key=shares.__getitem__, reverse=True):
        if lost := counts[index] & missing:
            missing.subtract(lost)
            blamed[index] = [word for word in _WORD.findall(passages[index].text) if word in lost] or [*lost]
    for index, words in sorted(blamed.items()):
        quoted = " ".join(words[:_MOST_QUOTED]) + " ..." * (len(words) > _MOST_QUOTED)
        yield finding(
            "unplaced-text",
            f'These words are in no row: "{quoted}".',
            at=Printed(**source_of(*passages[index])),
        )
