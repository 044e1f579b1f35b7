"""The `rules` dataset: each section of the body with its text."""

import re
from collections.abc import Collection, Iterable, Iterator

from milepost.extract.document import Line, Table, Text, source_of
from milepost.extract.outline.section import Section
from milepost.normalize.text import join_lines
from milepost.schemas.text import Rule


def read_rules(sections: Iterable[Section], taken: Collection[Line]) -> list[Rule]:
    """A rule for each section. `taken` are the lines that became rows of another dataset."""
    return [rule for section in sections if section.role == "body" and (rule := _rule(section, taken))]


def _rule(section: Section, taken: Collection[Line]) -> Rule | None:
    texts = [block for block in section.blocks if not isinstance(block, Table)]
    lines = [line for block in texts for line in block.lines if line not in taken]
    opening = section.heading or (texts[0].lines[:1] if section.run_in else lines[:1])
    if not opening:
        return None
    text = "\n".join(paragraph for block in texts for paragraph in _paragraphs(block, taken))
    if section.run_in:
        text = re.sub(r"^(?:[\s.:–—]|- )+", "", text.removeprefix(section.run_in))
    source = source_of([*opening, *lines], join_lines(line.text for line in opening), section.subdivision)
    return Rule(
        number=section.number,
        title=section.title,
        parent=(section.parent.number or section.parent.title) if section.parent else None,
        text=text.replace("\t", " "),
        **source,
    )


def _paragraphs(block: Text, taken: Collection[Line]) -> Iterator[str]:
    kept = [line.text for line in block.lines if line not in taken]
    if kept:
        yield block.text if len(kept) == len(block.lines) else join_lines(kept)
