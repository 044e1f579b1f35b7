"""The check that nothing is dropped: each word of the document ends in a row, or is cover or contents."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from milepost.extract.document import Block, Cell, Document, Line, Table, source_of
from milepost.extract.outline.section import Section
from milepost.normalize.text import join_lines
from milepost.schemas.book import DATASETS, Edition
from milepost.schemas.columns import Printed
from milepost.schemas.findings import Finding, finding

_WORD = re.compile(r"[^\W_]+")
_HOLD_TEXT = ("rules", "bulletin", "tables")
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
    missing = _count(passage.text for passage in passages)
    missing.subtract(_count(_excused(sections, edition, taken)))
    missing.subtract(_count(_held(edition)))
    return list(_findings(passages, +missing))


def _passages(blocks: Iterable[Block]) -> Iterator[_Passage]:
    for block in blocks:
        if isinstance(block, Table):
            yield from (_Passage((cell,), cell.text, block.subdivision) for cell in block.cells)
        else:
            yield _Passage(block.lines, block.text, block.subdivision)


def _count(texts: Iterable[str]) -> Counter[str]:
    return Counter(_WORD.findall(" ".join(texts).replace("\xad\n", "").replace("\xad", "")))


def _held(edition: Edition) -> Iterator[str]:
    for rule in edition.rules:
        yield f"{rule.number or ''} {rule.title or ''} {rule.text}"
        if rule.number and (word := re.match(r"(?i)(?:rule|item)(?: no\b)?", rule.source_text)):
            yield word[0]
    for entry in edition.bulletin:
        yield f"{entry.section or ''} {entry.text}"
    yield from (cell.text for cell in edition.tables)


def _excused(sections: Sequence[Section], edition: Edition, taken: Collection[Line]) -> Iterator[str]:
    """The cover, contents and marks; the bulletin's own title; and taken lines, as far as rows hold them."""
    in_tables = {(cell.page, cell.bbox, cell.line) for cell in edition.tables}
    for section in sections:
        blocks = {"body": (), "bulletin": section.blocks[:1]}.get(section.role, section.blocks)
        yield from (
            p.text
            for p in _passages(blocks)
            if isinstance(p.parts[0], Line) or p.parts[0].place not in in_tables
        )
    if taken:
        rows = (row for name in DATASETS if name not in _HOLD_TEXT for row in edition.rows(name))
        in_rows = _count(
            {row.source_text for row in rows if isinstance(row, Printed)}
            | {f.message for f in edition.findings}
        )
        yield from (
            word
            for word in _WORD.findall(" ".join(join_lines([line.text]) for line in taken))
            if word in in_rows
        )


def _findings(passages: list[_Passage], missing: Counter[str]) -> Iterator[Finding]:
    """A word may be printed in many places, so it is laid to the passage that has most of its words missing."""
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
