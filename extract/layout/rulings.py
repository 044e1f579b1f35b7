"""Strokes joined into rulings, and rulings that cross gathered into lattices."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

from milepost.extract.geometry import Box

_TALLEST_INSET = 3
"""In ems: a box around one or two lines."""


class Ruling(NamedTuple):
    """A straight line. A level one lies `at` some y and runs in x; an upright one, the other way."""

    at: float
    x0: float
    x1: float


class Lattice(NamedTuple):
    level: list[Ruling]
    upright: list[Ruling]

    @property
    def box(self) -> Box:
        xs = [ruling.at for ruling in self.upright] + [x for ruling in self.level for x in ruling[1:]]
        ys = [ruling.at for ruling in self.level] + [y for ruling in self.upright for y in ruling[1:]]
        return Box(min(xs), min(ys), max(xs), max(ys))


def find_rulings(strokes: Iterable[Box], em: float) -> Lattice:
    """All the rulings of a page."""
    level, upright = [], []
    for x0, top, x1, bottom in strokes:
        if x1 - x0 >= bottom - top:
            level.append(((top + bottom) / 2, x0, x1))
        else:
            upright.append(((x0 + x1) / 2, top, bottom))
    return Lattice(join_rulings(level, em), join_rulings(upright, em))


def join_rulings(pieces: Iterable[tuple[float, float, float]], em: float) -> list[Ruling]:
    """Pieces that lie end to end, or side by side as a double ruling does, as one ruling each."""
    tracks: list[tuple[float, list[tuple[float, float]]]] = []
    for at, start, end in sorted(pieces):
        if not tracks or at - tracks[-1][0] > 0.35 * em:
            tracks.append((at, []))
        tracks[-1][1].append((start, end))
    rulings = []
    for at, stretches in tracks:
        stretches.sort()
        start, end = stretches[0]
        for low, high in stretches:
            if low > end + 0.35 * em:
                rulings.append(Ruling(at, start, end))
                start = low
            end = max(end, high)
        rulings.append(Ruling(at, start, end))
    return [ruling for ruling in rulings if ruling.x1 - ruling.x0 > 0.6 * em]


def without_insets(rulings: Lattice, em: float) -> Lattice:
    """The rulings without the small boxes that stand inside a cell, as around a symbol."""
    reach = 0.45 * em
    ys = [ruling.at for ruling in rulings.level]

    def ending_at(x: float, y: float) -> list[Ruling]:
        near = rulings.level[bisect_left(ys, y - reach) : bisect_right(ys, y + reach)]
        return [ruling for ruling in near if min(abs(ruling.x0 - x), abs(ruling.x1 - x)) < reach]

    short = [ruling for ruling in rulings.upright if ruling.x1 - ruling.x0 < _TALLEST_INSET * em]
    tall = [ruling for ruling in rulings.upright if ruling.x1 - ruling.x0 >= _TALLEST_INSET * em]
    sides: set[Ruling] = set()
    lids: set[Ruling] = set()
    for side in short:
        for top, foot in product(ending_at(side.at, side.x0), ending_at(side.at, side.x1)):
            if top is foot or abs(top.x0 - foot.x0) > reach or abs(top.x1 - foot.x1) > reach:
                continue
            walls = [wall.at for wall in tall if wall.x0 < top.at and foot.at < wall.x1]
            within = not any(top.x0 + reach < x < top.x1 - reach for x in walls)
            if within and walls and min(walls) < side.at - reach and side.at + reach < max(walls):
                sides.add(side)
                lids |= {top, foot}
    level = [ruling for ruling in rulings.level if ruling not in lids]
    return Lattice(level, [ruling for ruling in rulings.upright if ruling not in sides])


def find_lattices(rulings: Lattice, em: float) -> list[Lattice]:
    """The sets of rulings that touch one another, or that stand in a row with no floor, smallest first."""
    reach = 0.45 * em
    ys = [ruling.at for ruling in rulings.level]
    pieces = _broken_walls(rulings, em)
    groups: list[tuple[set[int], list[Ruling]]] = []
    loose: dict[tuple[int, int], list[Ruling]] = defaultdict(list)
    for upright in pieces:
        near = range(bisect_left(ys, upright.x0 - reach), bisect_right(ys, upright.x1 + reach))
        crossed = {
            k for k in near if rulings.level[k].x0 - reach <= upright.at <= rulings.level[k].x1 + reach
        }
        if not crossed:
            loose[round(upright.x0 / em), round(upright.x1 / em)].append(upright)
        else:
            touched = [group for group in groups if not crossed.isdisjoint(group[0])]
            groups = [group for group in groups if crossed.isdisjoint(group[0])]
            uprights = [ruling for _, others in touched for ruling in others]
            groups.append((crossed.union(*(levels for levels, _ in touched)), [*uprights, upright]))
    lattices = [Lattice([rulings.level[k] for k in sorted(levels)], uprights) for levels, uprights in groups]
    lattices += [Lattice([], uprights) for uprights in loose.values() if len(uprights) > 2]
    lattices = [Lattice(level, [p for wall in walls for p in pieces[wall]]) for level, walls in lattices]
    return sorted(lattices, key=lambda lattice: _area(lattice.box))


def _broken_walls(rulings: Lattice, em: float) -> dict[Ruling, list[Ruling]]:
    """Each upright ruling with its pieces. A label across the columns breaks it where there is no floor."""
    ys = [ruling.at for ruling in rulings.level]

    def is_floorless(top: float, bottom: float) -> bool:
        return bisect_left(ys, top - em / 2) == bisect_right(ys, bottom + em / 2)

    walls: list[list[Ruling]] = []
    for piece in rulings.upright:
        last = walls[-1][-1] if walls else None
        in_line = last and last.at == piece.at and 0.8 * em < piece.x0 - last.x1 < _TALLEST_INSET * em
        if last and in_line and (is_floorless(last.x1, piece.x0) or is_floorless(piece.x0, piece.x1)):
            walls[-1].append(piece)
        else:
            walls.append([piece])
    return {wall[0]._replace(x1=wall[-1].x1): wall for wall in walls}


def _area(box: Box) -> float:
    return (box.x1 - box.x0) * (box.bottom - box.top)


def covers(rulings: Sequence[Ruling], start: float, end: float) -> bool:
    """Whether the rulings pass the middle of a stretch, or leave only a gap there for a label."""
    middle = (start + end) / 2
    if any(ruling.x0 <= middle <= ruling.x1 for ruling in rulings):
        return True
    drawn = (max(0, min(ruling.x1, end) - max(ruling.x0, start)) for ruling in rulings)
    return len(rulings) > 1 and sum(drawn) > 0.55 * (end - start)
