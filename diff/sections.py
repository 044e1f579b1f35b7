"""The section of a book that a row is printed in."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from milepost.schemas.columns import Printed
from milepost.schemas.text import Rule


class Sections:
    """Finds the rule that a row stands under, by their places in the book."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._rules = sorted(rules, key=position)
        self._positions = [position(rule) for rule in self._rules]
        self._numbered: dict[int, Rule] = {}
        latest: dict[str | None, Rule | None] = {}
        for rule in self._rules:
            numbered = rule if rule.number else latest.get(rule.parent) if rule.parent else None
            latest[rule.number or rule.title] = numbered
            self._numbered[id(rule)] = numbered or rule

    def holding(self, row: Printed) -> Rule | None:
        """The numbered rule above a row; or the headed section, where that is part of no numbered rule."""
        if isinstance(row, Rule):
            return self._numbered.get(id(row), row)
        if not position(row):
            return None
        first = bisect_left(self._positions, position(row))
        beside = self._rules[first : bisect_right(self._positions, position(row))]
        above = [*self._rules[first - 1 : first], *(rule for rule in beside if _precedes(rule, row))]
        return self._numbered[id(above[-1])] if above else None


def position(row: Printed) -> int:
    return row.page or row.line or 0


def _precedes(rule: Rule, row: Printed) -> bool:
    """On one page: above the row, or in a column to its left."""
    if not (rule.bbox and row.bbox):
        return True
    left, top, right, _ = rule.bbox
    return (top <= row.bbox[1] and left < row.bbox[2]) or (right <= row.bbox[0] and bool(rule.text))
