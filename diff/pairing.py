"""Which row of the newer edition is which row of the older one."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Generic, TypeVar

from milepost.normalize.groups import grouped
from milepost.normalize.text import fold

Row = TypeVar("Row")
Key = Callable[[Row], Hashable]
Fits = Callable[[Row, Row], bool]
Pair = tuple[Row | None, Row | None]

# A word in more rows than this tells nothing of which row is meant, and only so many rivals are weighed.
_RIVALS = 20


def likeness(one: str, other: str) -> float:
    """The share of their words that two texts have in common, from 0 to 1."""
    first, second = Counter(fold(one).split()), Counter(fold(other).split())
    return 2 * (first & second).total() / (first.total() + second.total() or 1)


def _any_two(old: object, new: object) -> bool:
    return True


class Pairing(Generic[Row]):
    """Pairs rows in passes, surest first. Each pass sees only the rows that are still alone.

    A key of None keeps a row out of a pass. No pass weighs every row against every other.
    """

    def __init__(self, old: Sequence[Row], new: Sequence[Row]) -> None:
        self._old, self._new = old, new
        self._alone = (dict(enumerate(old)), dict(enumerate(new)))
        self._partners: dict[int, int] = {}

    def equal(self, key: Key[Row]) -> None:
        """Rows with one key, in their printed order."""
        for olds, news in self._groups(key):
            self._join(zip(olds, news, strict=False))

    def unique(self, key: Key[Row], fits: Fits[Row] = _any_two) -> None:
        """Rows with a key that no other row of either edition has."""
        counts = [Counter(map(key, rows)) for rows in (self._old, self._new)]
        for (i, *_), (j, *_) in self._groups(key):
            old, new = self._old[i], self._new[j]
            if counts[0][key(old)] == counts[1][key(new)] == 1 and fits(old, new):
                self._join([(i, j)])

    def nearest(self, key: Key[Row], position: Callable[[Row], float], reach: float) -> None:
        """Rows with one key that lie within reach, nearest first. They do not pass one another."""
        for olds, news in self._groups(key):
            posts = sorted((position(self._new[j]), j) for j in news)
            options = []
            for i in olds:
                here = position(self._old[i])
                at = bisect_left(posts, (here, 0))
                options += [(abs(post - here), i, j) for post, j in posts[max(at - 3, 0) : at + 3]]
            chosen = _best_first(option for option in options if round(option[0], 6) <= reach)
            befores = sorted(chosen, key=lambda i: position(self._old[i]))
            afters = sorted(chosen.values(), key=lambda j: position(self._new[j]))
            self._join(zip(befores, afters, strict=True))

    def alike(
        self, key: Key[Row], text: Callable[[Row], str], least: float, fits: Fits[Row] = _any_two
    ) -> None:
        """Rows with one key whose texts are at least so alike, the most alike first."""
        for olds, news in self._groups(key):
            holders = defaultdict(list)
            for j in news:
                for word in dict.fromkeys(fold(text(self._new[j])).split()):
                    holders[word].append(j)
            options = []
            for i in olds:
                telling = (holders[word] for word in dict.fromkeys(fold(text(self._old[i])).split()))
                shared = Counter(j for rows in telling if len(rows) <= _RIVALS for j in rows)
                rivals = news if len(news) <= _RIVALS else [j for j, _ in shared.most_common(_RIVALS)]
                rivals = [j for j in rivals if fits(self._old[i], self._new[j])]
                options += [(-likeness(text(self._old[i]), text(self._new[j])), i, j) for j in rivals]
            self._join(_best_first(option for option in options if -option[0] >= least).items())

    def pairs(self) -> list[Pair[Row]]:
        """Every row, in the newer edition's order. A removed row follows the one that it followed."""
        places: list[tuple[tuple[int, int], Pair[Row]]] = [
            ((j, -1), (None, row)) for j, row in self._alone[1].items()
        ]
        last = -1
        for i, row in enumerate(self._old):
            if i in self._partners:
                last = self._partners[i]
                places.append(((last, -1), (row, self._new[last])))
            else:
                places.append(((last, i), (row, None)))
        return [pair for _, pair in sorted(places, key=lambda place: place[0])]

    def _groups(self, key: Key[Row]) -> list[tuple[list[int], list[int]]]:
        if not all(self._alone):
            return []
        olds = grouped(self._alone[0], lambda i: key(self._old[i]))
        news = grouped(self._alone[1], lambda j: key(self._new[j]))
        return [(rows, news[value]) for value, rows in olds.items() if value is not None and value in news]

    def _join(self, pairs: Iterable[tuple[int, int]]) -> None:
        for i, j in pairs:
            self._partners[i] = j
            del self._alone[0][i], self._alone[1][j]


def _best_first(options: Iterable[tuple[float, int, int]]) -> dict[int, int]:
    """One partner each, from options of a cost and two rows."""
    chosen: dict[int, int] = {}
    taken = set()
    for _, i, j in sorted(options):
        if i not in chosen and j not in taken:
            chosen[i] = j
            taken.add(j)
    return chosen
