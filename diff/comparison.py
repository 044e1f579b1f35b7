"""Two editions' rows paired, and their edits in the order of the newer book."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from milepost.diff.books import Subdivision, pair_subdivisions
from milepost.diff.echoes import without_echoes
from milepost.diff.edit import Edit, edit
from milepost.diff.identity import KINDS
from milepost.diff.line import is_on_line
from milepost.diff.pairing import Pair
from milepost.diff.phrases import heading, sentence
from milepost.diff.redline import wording
from milepost.diff.rule_changes import pair_rules, rule_edits
from milepost.diff.sections import Sections, position
from milepost.diff.speeds import compare_main_speeds
from milepost.diff.tables import compare_tables
from milepost.diff.things import pair_things, thing_edits
from milepost.schemas.book import Edition
from milepost.schemas.railroad import Speed
from milepost.schemas.text import Rule

_NOTHING = Subdivision(None, defaultdict(list))


class Comparison:
    """One subdivision in two editions. `pairs` has each dataset's rows, changed or not."""

    def __init__(self, old: Subdivision | None, new: Subdivision | None) -> None:
        self.name = (new or old or _NOTHING).name
        self._old_name = (old or _NOTHING).name
        self.old, self.new = (old or _NOTHING).rows, (new or _NOTHING).rows
        self.pairs: dict[str, list[Pair[Any]]] = {
            dataset: pair_things(dataset, _listed(self.old[dataset]), _listed(self.new[dataset]))
            for dataset in KINDS
        }
        self.pairs["rules"] = pair_rules(self.old["rules"], self.new["rules"])
        self.sections = Sections(self.old["rules"]), Sections(self.new["rules"])
        self._ranks = {
            (side, _place(rule)): rank
            for rank, pair in enumerate(self.pairs["rules"])
            for side, rule in enumerate(pair)
            if rule
        }
        ranked = sorted(map(self._in_section, without_echoes([*self._edits()])), key=lambda entry: entry[0])
        self.edits = [found for _, found in ranked]

    def _edits(self) -> Iterator[Edit]:
        yield from (renaming := list(self._renaming()))
        for pair in self.pairs["rules"]:
            # A renamed subdivision's bare title is that same change.
            titles = [rule.title in (self._old_name, self.name) and not rule.text for rule in pair if rule]
            yield from () if renaming and all(titles) else rule_edits(*pair)
        yield from compare_main_speeds(self.old["speeds"], self.new["speeds"])
        for dataset in KINDS:
            for pair in self.pairs[dataset]:
                yield from thing_edits(dataset, *pair)
        renamed = {a.number or a.title: b.number or b.title for a, b in self.pairs["rules"] if a and b}
        yield from compare_tables(self.old["tables"], self.new["tables"], renamed)

    def _renaming(self) -> Iterator[Edit]:
        was, now = self._old_name, self.name
        if was and now and wording(was) != wording(now):
            rows = self.old["stations"][0], self.new["stations"][0]
            says = sentence(f"{was} is now called {now}")
            yield edit("stations", rows, subject=now, field="subdivision", old=was, new=now, sentence=says)

    def _in_section(self, found: Edit) -> tuple[int, Edit]:
        """The edit with its subdivision and section, and that section's rank in the newer book."""
        side, row = (1, found.new) if found.new else (0, found.old)
        assert row
        rank, section = -1, None
        if rule := self.sections[side].holding(row):
            rank = self._ranks.get((side, _place(rule)), -1)
            section = heading((rank >= 0 and self.pairs["rules"][rank][1]) or rule) or None
        change = replace(found.change, subdivision=self.name or row.subdivision, section=section)
        return rank, replace(found, change=change)


def compare_subdivisions(old: Edition, new: Edition) -> list[Comparison]:
    """In the order that the newer book prints them."""
    parts = [Comparison(*pair) for pair in pair_subdivisions(old, new)]
    return sorted(parts, key=_first_position)


def _first_position(part: Comparison) -> int:
    rows = part.new if any(part.new.values()) else part.old
    return min((position(dataset[0]) for dataset in rows.values() if dataset), default=0)


def _place(rule: Rule) -> tuple[object, ...]:
    return rule.number, rule.title, rule.page, rule.bbox, rule.line


def _listed(rows: list[Any]) -> list[Any]:
    return [row for row in rows if not (isinstance(row, Speed) and is_on_line(row))]
