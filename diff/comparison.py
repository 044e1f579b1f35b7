"""Two editions' rows paired, and their edits in the order of the newer book."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from milepost.diff.books import Subdivision, pair_subdivisions
from milepost.diff.echoes import without_echoes
from milepost.diff.edit import Edit
from milepost.diff.identity import KINDS, limits
from milepost.diff.pairing import Pair, Pairing
from milepost.diff.phrases import heading
from milepost.diff.redline import wording
from milepost.diff.rules import pair_rules, rule_edits
from milepost.diff.sections import Sections, position
from milepost.diff.speeds import Trains, compare_along_line, is_on_line
from milepost.diff.tables import compare_tables
from milepost.diff.things import changed_fields, field_edit, pair_things, thing_edits
from milepost.schemas.book import Edition
from milepost.schemas.railroad import Speed
from milepost.schemas.text import Rule

_NOTHING = Subdivision(None, defaultdict(list))


class Comparison:
    """One subdivision in two editions. `pairs` has each dataset's rows, changed or not."""

    def __init__(self, old: Subdivision | None, new: Subdivision | None) -> None:
        self.name = (new or old or _NOTHING).name
        self.old, self.new = (old or _NOTHING).rows, (new or _NOTHING).rows
        self.pairs: dict[str, list[Pair[Any]]] = {
            dataset: pair_things(dataset, _listed(self.old[dataset]), _listed(self.new[dataset]))
            for dataset in KINDS
        }
        self.pairs["rules"] = pair_rules(self.old["rules"], self.new["rules"])
        self._sections = Sections(self.old["rules"]), Sections(self.new["rules"])
        self._ranks = {
            (side, _place(rule)): rank
            for rank, pair in enumerate(self.pairs["rules"])
            for side, rule in enumerate(pair)
            if rule
        }
        ranked = sorted(map(self._in_section, without_echoes([*self._edits()])), key=lambda entry: entry[0])
        self.edits = [edit for _, edit in ranked]

    def _edits(self) -> Iterator[Edit]:
        for pair in self.pairs["rules"]:
            yield from rule_edits(*pair)
        along = compare_along_line(self.old["speeds"], self.new["speeds"])
        yield from along
        yield from _qualifier_edits(self.old["speeds"], self.new["speeds"])
        for dataset in KINDS:
            for pair in self.pairs[dataset]:
                yield from thing_edits(dataset, *pair)
        renamed = {a.number or a.title: b.number or b.title for a, b in self.pairs["rules"] if a and b}
        yield from compare_tables(self.old["tables"], self.new["tables"], renamed)

    def _in_section(self, edit: Edit) -> tuple[int, Edit]:
        """The edit with its subdivision and section, and that section's rank in the newer book."""
        side = 1 if edit.new else 0
        row = edit.new or edit.old
        assert row
        rule = row if isinstance(row, Rule) else self._sections[side].holding(row)
        rank = self._ranks.get((side, _place(rule)), -1) if rule else -1
        rule = (self.pairs["rules"][rank][1] or rule) if rank >= 0 else rule
        columns = {
            "subdivision": self.name or row.subdivision,
            "section": heading(rule) or None if rule else None,
        }
        return rank, replace(edit, change=replace(edit.change, **columns))  # type: ignore[arg-type]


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


def _qualifier_edits(old: list[Speed], new: list[Speed]) -> Iterator[Edit]:
    """What the line does not show: a speed that keeps its limits, but now binds only the head end."""
    pairing = Pairing([*filter(is_on_line, old)], [*filter(is_on_line, new)])
    pairing.equal(
        lambda row: (Trains.of(row), limits(row), row.mph, wording(row.condition), row.head_end_only)
    )
    pairing.equal(lambda row: (Trains.of(row), limits(row), row.mph))
    for before, after in pairing.pairs():
        if before and after:
            respelled = (before.from_name, before.to_name) != (after.from_name, after.to_name)
            for field in ("head_end_only", "condition", "notes")[: 1 if respelled else 3]:
                if field in changed_fields("speeds", replace(before, label=after.label), after):
                    yield field_edit("speeds", field, before, after)
