"""Strokes joined into rules, and rules that cross gathered into lattices."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from milepost.extract.geometry import Box


class Rule(NamedTuple):
    """A straight line. A level one lies `at` some y and runs in x; an upright one, the other way."""

    at: float
    x0: float
    x1: float


class Lattice(NamedTuple):
    level: list[Rule]
    upright: list[Rule]

    @property
    def box(self) -> Box:
        xs = [rule.at for rule in self.upright] + [x for rule in self.level for x in rule[1:]]
        ys = [rule.at for rule in self.level] + [y for rule in self.upright for y in rule[1:]]
        return Box(min(xs), min(ys), max(xs), max(ys))


def find_rules(strokes: Iterable[Box], em: float) -> Lattice:
    """All the rules of a page."""
    level, upright = [], []
    for x0, top, x1, bottom in strokes:
        if x1 - x0 >= bottom - top:
            level.append(((top + bottom) / 2, x0, x1))
        else:
            upright.append(((x0 + x1) / 2, top, bottom))
    return Lattice(join_rules(level, em), join_rules(upright, em))


def join_rules(pieces: Iterable[tuple[float, float, float]], em: float) -> list[Rule]:
    """Pieces that lie end to end, or side by side as a double rule does, as one rule each."""
    tracks: list[tuple[float, list[tuple[float, float]]]] = []
    for at, start, end in sorted(pieces):
        if not tracks or at - tracks[-1][0] > 0.35 * em:
            tracks.append((at, []))
        tracks[-1][1].append((start, end))
    rules = []
    for at, stretches in tracks:
        stretches.sort()
        start, end = stretches[0]
        for low, high in stretches:
            if low > end + 0.35 * em:
                rules.append(Rule(at, start, end))
                start = low
            end = max(end, high)
        rules.append(Rule(at, start, end))
    return [rule for rule in rules if rule.x1 - rule.x0 > 0.6 * em]


def find_lattices(rules: Lattice, em: float) -> list[Lattice]:
    """The sets of rules that touch one another, or that stand in a row with no floor, smallest first."""
    reach = 0.45 * em
    ys = [rule.at for rule in rules.level]
    groups: list[tuple[set[int], list[Rule]]] = []
    loose: dict[tuple[int, int], list[Rule]] = defaultdict(list)
    for upright in rules.upright:
        near = range(bisect_left(ys, upright.x0 - reach), bisect_right(ys, upright.x1 + reach))
        crossed = {k for k in near if rules.level[k].x0 - reach <= upright.at <= rules.level[k].x1 + reach}
        if not crossed:
            loose[round(upright.x0 / em), round(upright.x1 / em)].append(upright)
        else:
            touched = [group for group in groups if not crossed.isdisjoint(group[0])]
            groups = [group for group in groups if crossed.isdisjoint(group[0])]
            uprights = [rule for _, others in touched for rule in others]
            groups.append((crossed.union(*(levels for levels, _ in touched)), [*uprights, upright]))
    lattices = [Lattice([rules.level[k] for k in sorted(levels)], uprights) for levels, uprights in groups]
    lattices += [Lattice([], uprights) for uprights in loose.values() if len(uprights) > 2]
    return sorted(lattices, key=lambda lattice: _area(lattice.box))


def _area(box: Box) -> float:
    return (box.x1 - box.x0) * (box.bottom - box.top)


def covers(rules: Sequence[Rule], start: float, end: float) -> bool:
    """Whether one of the rules passes the middle of a stretch."""
    middle = (start + end) / 2
    return any(rule.x0 <= middle <= rule.x1 for rule in rules)
