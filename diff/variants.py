"""The passages whose words differ between two editions, each beside its counterpart."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property
from typing import NamedTuple

from milepost.diff.pairing import Pair, Pairing
from milepost.diff.passages import Home, Passage
from milepost.diff.redline import redline, wording
from milepost.diff.row_groups import governing
from milepost.normalize.groups import grouped
from milepost.normalize.text import fold

# Two passages are one that was edited if they share this much of their words; less, if they stand alike.
_NEARLY_THE_SAME = 0.8
_ALIKE = 0.6
_ALIKE_IN_PLACE = 0.3
# A repeated header is known by the first of this many rows under it that both editions print.
_NEAR_ROWS = 5
# Where more than this share of a table's rows are in other columns, it is the grid that differs.
_FEW_ROWS = 0.25
# Past this many passages difflib sets the commonest aside, or its time would grow with the square.
_MANY_PASSAGES = 20_000
# What a cover says anew in each edition: its number, and the day and hour that it takes effect.
_OF_AN_EDITION = re.compile(
    r"\d[\d.]*|st|nd|rd|th|[ap]m?|m|\w+day|first|second|third|\w+th|(?:jan|feb)(?:r?uary)?|mar(?:ch)?"
    r"|apr(?:il)?"
    r"|may|june?|july?|aug(?:ust)?|sept?|oct|nov|dec|\w+ber|standard|daylight|savings?"
)

Gap = tuple[list[Passage], list[Passage]]


@dataclass(eq=False)
class Variant:
    """A passage that was edited, removed, added or moved."""

    old: Passage | None
    new: Passage | None

    @property
    def passage(self) -> Passage:
        passage = self.new or self.old
        assert passage
        return passage

    @cached_property
    def counts(self) -> tuple[Counter[str], Counter[str]]:
        """How often each word went out, and how often each came in."""
        old, new = (Counter(words_in(passage.text if passage else "")) for passage in (self.old, self.new))
        return old - new, new - old

    @cached_property
    def words(self) -> tuple[set[str], set[str]]:
        """The words that went out and those that came in; or else those that changed places."""
        if any(self.counts) or not (self.old and self.new):
            return {*self.counts[0]}, {*self.counts[1]}
        runs = redline(self.old.text, self.new.text)
        moved = {word for mark, text in runs if mark != "same" for word in words_in(text)}
        return moved, moved


def words_in(text: str) -> list[str]:
    """Words and figures, so spelled that `7.40` is `7.4` and `21,045` is `21045`."""
    words = fold(re.sub(r"(?<=\d),(?=\d{3}\b)", "", text)).split()
    return [word.rstrip("0").rstrip(".") if word.count(".") == 1 else word for word in words]


class Collation(NamedTuple):
    """What differs between two editions' words."""

    variants: list[Variant]
    recast: set[Passage]
    """The passages whose words the other edition sets in another form: as a table, say, and not as text."""
    reprinted: set[Passage]
    """Those that both editions print alike, and in the same order."""


def collate(
    old: Sequence[Passage], new: Sequence[Passage], sections: Mapping[Passage, Home], reprint: bool
) -> Collation:
    """All that is not typesetting. `sections` has one name for a section in both editions.

    The cover's number and date differ of course, unless the two are a `reprint` of one edition.
    """
    gaps, same = _aligned(old, new)
    by_kind = grouped(gaps, lambda gap: _is_reset(*gap))
    reset, pairs = by_kind.get(True, []), _paired(by_kind.get(False, []), sections)
    matched = [*same, *((before, after) for before, after in pairs if before and after)]
    partners = dict(matched) | {after: before for before, after in matched}

    def under(passage: Passage) -> tuple[Home, str | None]:
        return sections[passage], passage.header.key if passage.header else None

    kept = {*map(under, old)} & {*map(under, new)}
    variants = [*_shifted(same)]
    for before, after in pairs:
        variant = Variant(before, after)
        if not (before and after):
            differs = not _is_repeated_header(variant.passage, new if after else old, partners)
        elif _same_words(before, after):
            moved = under(before) != under(after) and {under(before), under(after)} <= kept
            differs = bool(before.header and after.header) and (
                moved or _is_regrouped(before, after, partners)
            )
        else:
            differs = reprint or not (after.part == "cover" and _names_the_edition(variant))
        variants += [variant] * differs
    strayed = {
        v for near in grouped(variants, lambda v: sections[v.passage]).values() for v in _strayed(near)
    }
    forms = [*reset, *(([before], [after]) for before, after in matched if _same_words(before, after))]
    recast = {p for was, now in forms if len({*map(_form, was + now)}) > 1 for p in was + now}
    recast |= {passage for variant in strayed for passage in (variant.old, variant.new) if passage}
    varying = {passage for variant in variants for passage in (variant.old, variant.new)}
    reprinted = {passage for pair in same for passage in pair if passage not in varying}
    return Collation([variant for variant in variants if variant not in strayed], recast, reprinted)


def _is_regrouped(old: Passage, new: Passage, partners: Mapping[Passage, Passage]) -> bool:
    """Whether a row has moved from under one row of its table to under another."""
    was, now = governing(old), governing(new)
    if not (old.header and new.header and partners.get(old.header) is new.header):
        return False
    if old.above and partners.get(old.above) is new.above:
        return False
    in_both = all(row in partners for row in (was, now) if row)
    edited = was is not None and partners.get(was) is now
    return in_both and not edited and (was and was.own_key) != (now and now.own_key)


def _form(passage: Passage) -> tuple[bool, bool]:
    return bool(passage.cells), passage.in_rule


def _strayed(variants: list[Variant]) -> list[Variant]:
    """A section's variants, if they show only words that left its tables for its text, or came back."""
    out, put = (
        [(bool(v.passage.cells), word) for v in variants for word in v.counts[side].elements()]
        for side in (0, 1)
    )
    one_way = len({form for form, _ in out}) == 1 and all(any(variant.counts) for variant in variants)
    return variants if one_way and Counter(out) == Counter((not form, word) for form, word in put) else []


def _aligned(
    old: Sequence[Passage], new: Sequence[Passage]
) -> tuple[list[Gap], list[tuple[Passage, Passage]]]:
    """The runs that differ, and the passages that both print in one order."""
    keys = [[passage.key for passage in side] for side in (old, new)]
    if keys[0] == keys[1]:
        return [], [*zip(old, new, strict=True)]
    matcher = SequenceMatcher(None, keys[0], keys[1], autojunk=len(new) > _MANY_PASSAGES)
    gaps: list[Gap] = []
    same: list[tuple[Passage, Passage]] = []
    for mark, i, j, k, m in matcher.get_opcodes():
        if mark == "equal":
            same += zip(old[i:j], new[k:m], strict=True)
        else:
            gaps.append(([*old[i:j]], [*new[k:m]]))
    return gaps, same


def _is_reset(old: list[Passage], new: list[Passage]) -> bool:
    """Whether the same words are only broken into other lines and rows."""
    before, after = (" ".join(passage.own_key for passage in side) for side in (old, new))
    return before.replace(" ", "") == after.replace(" ", "") and _figures(old) == _figures(new)


def _figures(passages: list[Passage]) -> list[str]:
    return re.findall(r"\d+", " ".join(passage.own_key for passage in passages))


def _same_words(old: Passage, new: Passage) -> bool:
    return old.key == new.key or old.key_beside(new) == new.key_beside(old)


def _paired(gaps: list[Gap], sections: Mapping[Passage, object]) -> list[Pair[Passage]]:
    """Like words first, and near passages before far ones."""
    gap_of = {passage: at for at, gap in enumerate(gaps) for side in gap for passage in side}

    def text(passage: Passage) -> str:
        return passage.text

    def label(passage: Passage) -> object:
        return (gap_of[passage], wording(passage.cells[0].text)) if passage.cells else None

    def only_header(passage: Passage) -> object:
        alone = all(len(side) == 1 for side in gaps[gap_of[passage]])
        return gap_of[passage] if alone and passage.is_heading else None

    pairing = Pairing(*([passage for gap in gaps for passage in gap[side]] for side in (0, 1)))
    pairing.equal(only_header)
    pairing.equal(_without_edition)
    for near in (gap_of, sections):
        pairing.equal(lambda passage: (near[passage], passage.key))  # noqa: B023 - it is called at once
        pairing.equal(lambda passage: (near[passage], passage.own_key))  # noqa: B023
    pairing.equal(lambda passage: passage.key)
    pairing.alike(lambda passage: (gap_of[passage], _form(passage)), text, _NEARLY_THE_SAME)
    pairing.alike(label, text, 0)
    pairing.alike(lambda passage: (sections[passage], _form(passage)), text, _ALIKE)
    pairing.alike(lambda passage: (gap_of[passage], _form(passage)), text, _ALIKE_IN_PLACE)
    pairing.alike(gap_of.get, text, _ALIKE)
    pairing.unique(lambda passage: (gap_of[passage], _form(passage), len(passage.cells)))
    return pairing.pairs()


def _is_repeated_header(row: Passage, side: Sequence[Passage], partners: Mapping[Passage, Passage]) -> bool:
    """Whether a row only heads again, on a new page, rows that have that header in the other edition too."""
    below = (
        partners[other] for other in side[row.order + 1 : row.order + 1 + _NEAR_ROWS] if other in partners
    )
    partner = next(below, None)
    return bool(row.cells and partner and any(row.key == top.key for top in partner.headings))


def _shifted(same: list[tuple[Passage, Passage]]) -> Iterator[Variant]:
    """The rows in which a value stands in another column, though the table's other rows are as they were."""
    for rows in grouped((pair for pair in same if pair[0].header), lambda pair: pair[0].header).values():
        shifted = [(old, new) for old, new in rows if _places(old) != _places(new)]
        for old, new in shifted if len(shifted) <= max(1, len(rows) * _FEW_ROWS) else ():
            cells = [*zip(old.cells, new.cells, strict=False)]
            plain = all(a.text == b.text and a.column_span == b.column_span for a, b in cells)
            if plain and old.header and new.header and _places(old.header) == _places(new.header):
                yield Variant(old, new)


def _places(row: Passage) -> list[int]:
    return [cell.column for cell in row.cells]


def _without_edition(passage: Passage) -> tuple[str, ...] | None:
    """A cover's line without the words that each edition changes."""
    lasting = (word for word in words_in(passage.text) if not _OF_AN_EDITION.fullmatch(word))
    return tuple(lasting) if passage.part == "cover" else None


def _names_the_edition(variant: Variant) -> bool:
    return all(_OF_AN_EDITION.fullmatch(word) for side in variant.words for word in side)
