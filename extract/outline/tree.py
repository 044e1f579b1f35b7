"""Which headings start a section, and the section that each stands under."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from milepost.extract.document import Block, Heading, Paragraph, Table
from milepost.extract.outline.numbers import RuleNumber
from milepost.extract.outline.openings import Opening, Openings
from milepost.extract.outline.section import Section
from milepost.extract.outline.titles import is_capitals, is_item, is_title
from milepost.normalize.text import ends_sentence, fold, is_sentence

# Bold, but heading no section: `Fig. A`, `Exceptions`, `Name: Clear`, `(a) Yards`, a list's columns.
_LABEL = re.compile(
    r"(?i:fig|figure|table|note|example|except|exception)s?\b|\W*\w{0,2}\)|\(|[\W\d]*$"
    r"|.*(?::$|\t)|(?!(?i:appendix|annex))[^:]+: (?:\w+|[A-Z][a-z]+\.)$"
)
_CONTINUED = re.compile(r" (?:continued|cont d|cont)$")
_LONGEST_LABEL = 25
_LONGEST_INTRODUCTION = 3


class _Rank(NamedTuple):
    """How prominent a heading is."""

    size: float = 0
    capitals: bool = False
    bold: bool = False


@dataclass(frozen=True)
class _Open:
    """A section that later ones may stand under."""

    section: Section
    number: RuleNumber | None
    rank: _Rank
    chapter: bool = False
    """It is a chapter without a number."""


def body_sections(blocks: Sequence[Block], starts: Openings, chapters: Container[Block]) -> Iterator[Section]:
    """A run of the body as sections. `starts` are its numbered rules."""
    cuts = [0, *filter(None, _cuts(blocks, starts, chapters)), len(blocks)]
    above: list[_Open] = []
    interrupted: list[_Open] = []
    for start, end in pairwise(cuts):
        first, *others = blocks[start:end]
        if isinstance(first, Table) or not (start in starts or _may_head(first)):
            yield Section("body", (first, *others), subdivision=first.subdivision)
            continue
        if start in starts:
            section, number = _numbered(first, starts[start], others, above)
        else:
            section, number = Section("body", tuple(others), first.lines, title=first.text), None
        chapter = number is None and first in chapters
        # A misprinted number, 11.8.3 for 41.8.3, does not part 41.8.4 from 41.8.
        if number and not _holders(above, number) and _holders(interrupted, number):
            above = interrupted.copy()
        depth = 0 if chapter else _depth(above, number, _rank(first))
        if number is None or number.is_chapter:
            interrupted = []
        elif not _holders(above, number) and above and above[-1].number and _holders(above, above[-1].number):
            interrupted = above.copy()
        del above[depth:]
        parent = above[-1].section if above else None
        section = replace(
            section, parent=parent, subdivision=first.subdivision, size=_rank(first).size or None
        )
        above.append(_Open(section, number, _rank(first), chapter))
        yield section


def _cuts(blocks: Sequence[Block], starts: Openings, chapters: Container[Block]) -> Iterator[int]:
    """Every numbered rule starts a section; so does a heading, unless it is a minor one of the last."""
    upcoming = iter(starts)
    last, following = None, next(upcoming, None)
    # A rule that has no heading ranks with the one that it stands under.
    own = _Rank()
    for index, block in enumerate(blocks):
        if index == following:
            following = next(upcoming, None)
        elif not _may_head(block) or (
            last is not None
            and block not in chapters
            and (
                _is_attached(blocks, starts, index, last)
                or _is_minor(blocks, starts, index, last, following, own)
            )
        ):
            continue
        last, own = index, _rank(block) if isinstance(block, Heading) else own
        yield index


def _is_attached(blocks: Sequence[Block], starts: Openings, index: int, last: int) -> bool:
    """Whether a heading completes a label or a number above it, or repeats the section's own."""
    above, text = blocks[index - 1], _text(blocks[index])
    if _text(above).endswith(":") and len(_text(above)) < _LONGEST_LABEL:
        return _rank(blocks[index]).size <= _rank(above).size
    if index == last + 1 and last in starts and starts[last].lines and not starts[last].title:
        return True
    title = starts[last].title if last in starts and index == last + 1 else None
    return _CONTINUED.sub("", fold(text)) in (fold(_text(blocks[last])), fold(title or "") or None)


def _is_minor(
    blocks: Sequence[Block], starts: Openings, index: int, last: int, following: int | None, own: _Rank
) -> bool:
    """Whether an unnumbered heading is within the section that starts at `last`, whose rank is `own`."""
    rank, rule = _rank(blocks[index]), starts.get(last)
    captions = index + 1 < len(blocks) and isinstance(blocks[index + 1], Table)
    if rule is None or rule.number.is_chapter:
        return rank < own and not rank.capitals and (captions or not rank.bold)
    heads_next_rule = index + 1 == following and (rank > own or (rank == own and rank.capitals))
    if heads_next_rule or rank.size > own.size > 0:
        return False
    if (captions and len(rule.number.position) > 1) or (following and _runs_on(rule, starts[following])):
        return True
    return rank < own or not (rank.capitals or rank.size > own.size)


def _runs_on(rule: Opening, following: Opening) -> bool:
    """Whether the numbering goes on from one rule to the other, so that no part of the book ends between."""
    own, other = rule.number, following.number
    later = own.series == other.series and len(other.position) > 1 and own.position < other.position
    return not other.is_chapter and (later or own.leads_to(other))


def _numbered(
    first: Heading | Paragraph, opening: Opening, others: list[Block], above: list[_Open]
) -> tuple[Section, RuleNumber]:
    heading, title, number = first.lines[: opening.lines], opening.title, opening.number
    if rest := first.lines[opening.lines :]:
        others = [replace(first, lines=rest) if heading else first, *others]
    elif not title and others and not isinstance(others[0], Table) and _is_title_line(others[0]):
        heading, title, others = heading + others[0].lines, others[0].text, others[1:]
    # `6.32.2 A AUTOMATIC ...` after 6.32.2 is a rule of its own, where `A` could otherwise be a word.
    lettered = re.fullmatch(r"([A-Z])\.? (.+)", title or "")
    if lettered and any(other.number == number for other in above):
        title = lettered[2]
        number = replace(number, printed=f"{number.printed} {lettered[1]}", position=(*number.position, 0))
    return Section("body", tuple(others), heading, number.printed, title, run_in=opening.run_in), number


def _depth(above: list[_Open], number: RuleNumber | None, rank: _Rank) -> int:
    """How many of the open sections hold a new one. Numbers decide before type does."""
    if number:
        if number.word in ("appendix", "annex"):
            return 0
        if holders := _holders(above, number):
            return holders[-1] + 1
        numbers = [(depth, other.number) for depth, other in enumerate(above) if other.number]
        if fellows := [depth for depth, other in numbers if _kind(other) == _kind(number)]:
            return fellows[0]
    # A heading with nothing under it holds the next, as `MAXIMUM SPEED` holds `MILES PER HOUR`.
    if above and not (number or above[-1].number or above[-1].section.blocks) and above[-1].rank == rank:
        return len(above)
    depth = len(above)
    while depth and not _holds(above[depth - 1], number, rank):
        depth -= 1
    return depth


def _holders(above: list[_Open], number: RuleNumber) -> list[int]:
    """The depths of the rules whose numbers this one extends."""
    numbers = ((depth, other.number) for depth, other in enumerate(above))
    return [depth for depth, other in numbers if other and other.holds(number) and not other.is_division]


def _kind(number: RuleNumber) -> tuple[bool, str]:
    return number.is_chapter, "" if number.word == "rule" else number.word


def _holds(other: _Open, number: RuleNumber | None, rank: _Rank) -> bool:
    if other.number is None:
        # Where type has sizes, `Introduction` with its own text is only the first of its equals.
        is_equal = bool(rank.size and other.section.blocks) and not rank.capitals
        lesser = other.chapter if number is None or is_equal else not number.is_chapter
        return other.rank > rank or (other.rank == rank and lesser)
    if number is None:
        # A chapter with much text of its own is followed by another, which may have lost its number.
        introduces = other.rank == rank and len(other.section.blocks) <= _LONGEST_INTRODUCTION
        return other.number.is_chapter and (other.rank > rank or introduces)
    if other.number.word == "item":
        return not (number.word or number.is_chapter)
    return other.number.is_chapter and (other.number.is_division or not number.is_division)


def _text(block: Block) -> str:
    return "" if isinstance(block, Table) else block.text


def _rank(block: Block) -> _Rank:
    if not isinstance(block, Heading):
        return _Rank()
    capitals = is_capitals(block.text)
    return _Rank(
        round((block.size or 0) * 2) / 2, capitals, capitals or bool(block.lines[0].bold or block.size)
    )


def _may_head(block: Block) -> bool:
    """A label, a sentence or a line of mileposts heads no section, however it is set."""
    text = _text(block)
    if not isinstance(block, Heading) or _LABEL.match(text):
        return False
    if re.match(r"(?:MP|MILE\w*) ?\d", text):
        return False
    if is_capitals(text):
        return not (ends_sentence(text) and (is_sentence(text) or re.match(r"\d+\.\d", text)))
    return not (ends_sentence(text) or is_item(text) or is_sentence(text) or re.search(r"\d\.\d", text))


def _is_title_line(block: Heading | Paragraph) -> bool:
    """`RULE 4` may have its title on the next line."""
    return _may_head(block) or (is_title(block.text) and not _LABEL.match(block.text))
