"""Two editions' rows paired, and their edits in the order of the newer book."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from milepost.diff.account import Account
from milepost.diff.books import Subdivision, pair_subdivisions
from milepost.diff.causes import find_causes
from milepost.diff.edit import Edit, edit
from milepost.diff.identity import KINDS
from milepost.diff.line import is_on_line
from milepost.diff.pairing import Pair
from milepost.diff.passages import passages_of
from milepost.diff.phrases import heading, sentence
from milepost.diff.redline import wording
from milepost.diff.rule_changes import pair_rules, rule_edits
from milepost.diff.sections import Sections, position
from milepost.diff.speeds import compare_main_speeds, with_limits_lent
from milepost.diff.things import pair_things, thing_edits
from milepost.schemas.book import Edition
from milepost.schemas.railroad import Speed
from milepost.schemas.text import Rule

_NOTHING = Subdivision(None, defaultdict(list))


class Scope(NamedTuple):
    """The words of two editions that are held against each other."""

    parts: tuple[str, ...]
    with_lines: bool

    @classmethod
    def of(cls, old: Edition, new: Edition) -> "Scope":
        """Each edition has a bulletin of its own, so only two printings of one edition should agree in it."""
        reprint = old.edition == new.edition and old.bulletin and new.bulletin
        parts = ("cover", "body", "bulletin") if reprint else ("cover", "body")
        return cls(() if old is new else parts, bool(old.printed_lines and new.printed_lines))


class Comparison:
    """One subdivision in two editions. `pairs` has each dataset's rows, changed or not."""

    def __init__(self, old: Subdivision | None, new: Subdivision | None, scope: Scope) -> None:
        self.name = (new or old or _NOTHING).name
        self._old_name = (old or _NOTHING).name
        self.old, self.new = (old or _NOTHING).rows.copy(), (new or _NOTHING).rows.copy()
        self.old["speeds"], self.new["speeds"] = with_limits_lent(self.old["speeds"], self.new["speeds"])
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
        self._edit_ranks: dict[Edit, int] = {}
        self.edits = sorted(self._accounted(scope), key=self._edit_ranks.__getitem__)
        """With those that only follow from another."""

    def _accounted(self, scope: Scope) -> list[Edit]:
        """The datasets' edits, then those for the words that they leave untold."""
        renamed = {a.number or a.title: b.number or b.title for a, b in self.pairs["rules"] if a and b}
        was, now = (passages_of(rows, scope.parts, scope.with_lines) for rows in (self.old, self.new))
        account = Account((self.old, self.new), (was, now), renamed)
        edits = self._in_sections(account.settle([*self._edits()]))
        return edits + self._in_sections(find_causes(edits, account))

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

    def _renaming(self) -> Iterator[Edit]:
        was, now = self._old_name, self.name
        if was and now and wording(was) != wording(now):
            rows = self.old["stations"][0], self.new["stations"][0]
            says = sentence(f"{was} is now called {now}")
            yield edit("stations", rows, subject=now, field="subdivision", old=was, new=now, sentence=says)

    def _in_sections(self, edits: list[Edit]) -> list[Edit]:
        """Gives each edit its subdivision and section, and that section's rank in the newer book."""
        for found in edits:
            side = int(bool(found.new))
            rank, section = -1, None
            if rule := self.sections[side].holding(found.row):
                rank = self._ranks.get((side, _place(rule)), -1)
                section = heading((rank >= 0 and self.pairs["rules"][rank][1]) or rule) or None
            subdivision = self.name or found.row.subdivision
            found.change = replace(found.change, subdivision=subdivision, section=section)
            self._edit_ranks[found] = rank
        return edits


def compare_subdivisions(old: Edition, new: Edition) -> list[Comparison]:
    """In the order that the newer book prints them."""
    scope = Scope.of(old, new)
    parts = [Comparison(*pair, scope) for pair in pair_subdivisions(old, new)]
    return sorted(parts, key=_first_position)


def _first_position(part: Comparison) -> int:
    rows = part.new if any(part.new.values()) else part.old
    return min((position(dataset[0]) for dataset in rows.values() if dataset), default=0)


def _place(rule: Rule) -> tuple[object, ...]:
    return rule.number, rule.title, rule.page, rule.bbox, rule.line


def _listed(rows: list[Any]) -> list[Any]:
    return [row for row in rows if not (isinstance(row, Speed) and is_on_line(row))]
