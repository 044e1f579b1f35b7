"""Which headings start a section, and the section that each stands under."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from milepost.extract.document import Block, Heading, Line, Table, Text
from milepost.extract.outline.numbering import Openings
from milepost.extract.outline.numbers import RuleNumber
from milepost.extract.outline.openings import Opening
from milepost.extract.outline.section import Section
from milepost.extract.outline.titles import ends_sentence, is_capitals, is_item, is_title
from milepost.normalize.text import fold, is_sentence

_CAPTION = re.compile(r"(?:fig|figure|table|note|example|exception)s?\b|[\W\d]*$|\(", re.IGNORECASE)
_CONTINUED = re.compile(r" (?:continued|cont d|cont)$")


class Rank(NamedTuple):
    """How prominent a heading is."""

    size: float
    capitals: bool


@dataclass(frozen=True)
class _Open:
    """A section that later ones may stand under."""

    section: Section
    number: RuleNumber | None
    rank: Rank


class Tree:
    """Cuts a run of the body into sections."""

    def __init__(self, blocks: Sequence[Block], starts: Openings) -> None:
        self._blocks, self._starts = blocks, starts
        self._open: list[_Open] = []

    def sections(self) -> Iterator[Section]:
        cuts = [0, *(index for index in self._cuts() if index)]
        for start, end in zip(cuts, [*cuts[1:], len(self._blocks)], strict=True):
            first, *others = self._blocks[start:end]
            if isinstance(first, Table):
                yield Section("body", (first, *others), subdivision=first.subdivision)
            elif opening := self._starts.get(start):
                yield self._numbered(first, opening, others)
            elif _may_head(first):
                section = Section(
                    "body", tuple(others), first.lines, None, first.text, None, first.subdivision
                )
                yield self._hang(section, None, _rank(first))
            else:
                yield Section("body", (first, *others), subdivision=first.subdivision)

    def _cuts(self) -> Iterator[int]:
        """Every numbered rule starts a section; so does a heading, unless it is one of a rule's own."""
        upcoming = iter(self._starts)
        rule, following = None, next(upcoming, None)
        title = ""
        for index, block in enumerate(self._blocks):
            if index == following:
                rule, following = index, next(upcoming, None)
                yield index
            elif isinstance(block, Heading) and _may_head(block):
                again = _CONTINUED.sub("", fold(block.text)) == title
                if not again and (rule is None or not self._belongs(index, rule, following)):
                    rule, title = None, fold(block.text)
                    yield index

    def _belongs(self, index: int, rule: int, following: int | None) -> bool:
        """Whether an unnumbered heading is a minor one within the rule before it."""
        opening, heading = self._starts[rule], self._blocks[index]
        if index == rule + 1 and opening.lines and not opening.title:
            return True
        rank, own = _rank(heading), _rank(self._blocks[rule])
        if _is_chapter(opening.number) and rank.capitals:
            return False
        if rank.size > own.size > 0 or (
            index + 1 == following and (rank.capitals or rank > own) and rank >= own
        ):
            return False
        after = self._starts[following].number if following else None
        if after and not after.is_division and opening.number.precedes(after):
            return True
        captions = isinstance(self._blocks[min(index + 1, len(self._blocks) - 1)], Table)
        if captions and len(opening.number.position) > 1:
            return True
        return rank < own or not (rank.capitals or rank.size > own.size)

    def _numbered(self, first: Text, opening: Opening, others: list[Block]) -> Section:
        heading: tuple[Line, ...] = first.lines[: opening.lines]
        title, number = opening.title, opening.number
        if rest := first.lines[opening.lines :]:
            others.insert(0, replace(first, lines=rest) if heading else first)
        elif not title and others and not isinstance(others[0], Table) and _titles_rule(others[0]):
            heading, title = heading + others[0].lines, others[0].text
            del others[0]
        printed = number.printed
        # `6.32.2 A AUTOMATIC ...` after 6.32.2 is a rule of its own, where `A` could otherwise be a word.
        lettered = title and re.fullmatch(r"([A-Z])\.? (.+)", title)
        if lettered and any(above.number == number for above in self._open):
            printed, title = f"{printed} {lettered[1]}", lettered[2]
            number = replace(number, position=(*number.position, 0))
        section = Section(
            "body", tuple(others), heading, printed, title, None, first.subdivision, opening.run_in
        )
        return self._hang(section, number, _rank(first))

    def _hang(self, section: Section, number: RuleNumber | None, rank: Rank) -> Section:
        """Closes the sections that cannot hold this one, and puts it under the nearest that is left."""
        del self._open[self._depth(number, rank) :]
        section = replace(section, parent=self._open[-1].section if self._open else None)
        self._open.append(_Open(section, number, rank))
        return section

    def _depth(self, number: RuleNumber | None, rank: Rank) -> int:
        numbers = [(depth, above.number) for depth, above in enumerate(self._open) if above.number]
        if number:
            if holders := [
                depth for depth, above in numbers if above.holds(number) and not above.is_division
            ]:
                return holders[-1] + 1
            if fellows := [depth for depth, above in numbers if _kind(above) == _kind(number)]:
                return fellows[0]
        depth = len(self._open)
        while depth and not _can_hold(self._open[depth - 1], number, rank):
            depth -= 1
        return depth


def _can_hold(above: _Open, number: RuleNumber | None, rank: Rank) -> bool:
    if above.number:
        outranks = number is not None and number.is_division and not above.number.is_division
        return _is_chapter(above.number) and not outranks and (above.rank >= rank or number is not None)
    if number and not _is_chapter(number):
        return above.rank >= rank
    return above.rank > rank


def _kind(number: RuleNumber) -> str:
    if number.is_division:
        return number.word
    return "chapter" if number.is_plain and not number.dot and number.position[0] < 100 else "rule"


def _is_chapter(number: RuleNumber) -> bool:
    return _kind(number) != "rule"


def _rank(block: Block) -> Rank:
    if not isinstance(block, Heading):
        return Rank(0, False)
    return Rank(round((block.size or 0) * 2) / 2, is_capitals(block.text))


def _may_head(block: Text) -> bool:
    """A label, a caption, a column's heading or a sentence in bold type heads no section."""
    text = block.text
    if not isinstance(block, Heading) or "\t" in text or _CAPTION.match(text) or text.endswith(":"):
        return False
    if is_capitals(text):
        return not (ends_sentence(text) and is_sentence(text)) and not re.match(r"\(?\w{1,2}\)", text)
    return not (ends_sentence(text) or is_item(text))


def _titles_rule(block: Text) -> bool:
    """`RULE 4` may have its title on the next line."""
    return _may_head(block) or (
        is_title(block.text) and not _CAPTION.match(block.text) and ":" not in block.text
    )
