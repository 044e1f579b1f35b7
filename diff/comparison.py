"""Two editions' rows paired, and their edits in the order of the newer book."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from milepost.diff.account import Account
from milepost.diff.books import Subdivision, pair_subdivisions
from milepost.diff.causes import with_causes
from milepost.diff.edit import Edit, edit
from milepost.diff.formats import read_otherwise, without
from milepost.diff.identity import KINDS
from milepost.diff.line import is_on_line
from milepost.diff.operations import compare_operations, has_length
from milepost.diff.pairing import Pair
from milepost.diff.passages import Home
from milepost.diff.phrases import heading, sentence
from milepost.diff.redline import wording
from milepost.diff.rule_changes import pair_rules, rule_edits
from milepost.diff.schedules import compare_schedules
from milepost.diff.sections import Sections, position
from milepost.diff.speeds import compare_main_speeds, reconciled
from milepost.diff.things import pair_things, thing_edits
from milepost.schemas.book import Edition
from milepost.schemas.railroad import Operation, Speed
from milepost.schemas.text import Rule

_NOTHING = Subdivision(None, defaultdict(list))


class Comparison:
    """One subdivision in two editions. `pairs` has each dataset's rows, changed or not."""

    def __init__(self, old: Subdivision | None, new: Subdivision | None) -> None:
        self.name = (new or old or _NOTHING).name
        self.names = (old or _NOTHING).name, (new or _NOTHING).name
        self.sides = bool(old), bool(new)
        self.old, self.new = (old or _NOTHING).rows.copy(), (new or _NOTHING).rows.copy()
        self.old["speeds"], self.new["speeds"] = reconciled(self.old["speeds"], self.new["speeds"])
        self.pairs: dict[str, list[Pair[Any]]] = {
            dataset: pair_things(dataset, _listed(self.old[dataset]), _listed(self.new[dataset]))
            for dataset in KINDS
        }
        self.pairs["rules"] = pair_rules(self.old["rules"], self.new["rules"])
        self.renamed = {a.number or a.title: b.number or b.title for a, b in self.pairs["rules"] if a and b}
        self.sections = Sections(self.old["rules"]), Sections(self.new["rules"])
        self._ranks = {
            (side, _place(rule)): rank
            for rank, pair in enumerate(self.pairs["rules"])
            for side, rule in enumerate(pair)
            if rule
        }
        self.edits: list[Edit] = []
        """All of its edits, with those that only follow from another, once the whole book is compared."""

    def dataset_edits(self) -> Iterator[Edit]:
        yield from (renaming := list(self._renaming()))
        for pair in self.pairs["rules"]:
            # A renamed subdivision's title is that same change.
            titles = bool(renaming) and all(rule.title in self.names for rule in pair if rule)
            bare = not any(rule.text for rule in pair if rule)
            yield from (e for e in rule_edits(*pair) if not (titles and (bare or e.change.field == "title")))
        yield from compare_main_speeds(self.old["speeds"], self.new["speeds"])
        yield from compare_operations(self.old["operations"], self.new["operations"])
        yield from compare_schedules(self.old["schedules"], self.new["schedules"])
        for dataset in KINDS:
            for pair in self.pairs[dataset]:
                yield from thing_edits(dataset, *pair)

    def _renaming(self) -> Iterator[Edit]:
        was, now = self.names
        if was and now and wording(was) != wording(now):
            rows = self.old["stations"][0], self.new["stations"][0]
            says = sentence(f"{was} is now called {now}")
            yield edit("stations", rows, subject=now, field="subdivision", old=was, new=now, sentence=says)

    def section_of(self, found: Edit) -> tuple[int, str | None]:
        """The rank in the newer book of the section that holds an edit, and its heading."""
        side = int(bool(found.new))
        if not (rule := self.sections[side].holding(found.row)):
            return -1, None
        rank = self._ranks.get((side, _place(rule)), -1)
        return rank, heading((rank >= 0 and self.pairs["rules"][rank][1]) or rule) or None


class BookComparison:
    """Each subdivision's datasets compared, and then the words of the whole book accounted for."""

    def __init__(self, old: Edition, new: Edition) -> None:
        alike = [without(book, old.absent | new.absent) for book in (old, new)]
        self.parts = sorted((Comparison(*pair) for pair in pair_subdivisions(*alike)), key=_first_position)
        """In the order that the newer book prints them."""
        self._by_name = {
            (side, part.names[side]): part for part in self.parts for side in (0, 1) if part.sides[side]
        }
        account = Account(alike[0], alike[1], self._home)
        edits = account.settle([found for part in self.parts for found in part.dataset_edits()])
        for found in edits:
            self._name_section(found)
        one_format = old.absent == new.absent
        edits = with_causes(edits, account, presume=one_format)
        account.name_rows(edits)
        self.left_out = set() if one_format else read_otherwise(old, new, edits, account)
        """The edits that come only from another release's reading."""
        for found in edits:
            if found not in self.left_out and found.cause not in self.left_out:
                self._part_of(found).edits.append(self._name_section(found))
        for part in self.parts:
            part.edits.sort(key=lambda found: part.section_of(found)[0])

    def _part(self, side: int, subdivision: str | None) -> Comparison:
        """A book of one subdivision is one part, whatever its rows call that."""
        return self._by_name.get((side, subdivision), self.parts[0])

    def _part_of(self, found: Edit) -> Comparison:
        return self._part(int(bool(found.new)), found.row.subdivision)

    def _home(self, side: int, subdivision: str | None, section: str | None) -> Home:
        """A section by the names that the newer edition has for it and for its subdivision."""
        part = self._part(side, subdivision)
        return part.name, section if side else part.renamed.get(section, section)

    def _name_section(self, found: Edit) -> Edit:
        part = self._part_of(found)
        subdivision = part.name or found.row.subdivision
        found.change = replace(found.change, subdivision=subdivision, section=part.section_of(found)[1])
        return found


def _first_position(part: Comparison) -> int:
    rows = part.new if any(part.new.values()) else part.old
    return min((position(dataset[0]) for dataset in rows.values() if dataset), default=0)


def _place(rule: Rule) -> tuple[object, ...]:
    return rule.number, rule.title, rule.page, rule.bbox, rule.line


def _listed(rows: list[Any]) -> list[Any]:
    """Without the rows that are compared along the line."""
    return [
        row
        for row in rows
        if not (isinstance(row, Speed) and is_on_line(row))
        and not (isinstance(row, Operation) and has_length(row))
    ]
