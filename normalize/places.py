"""The named places of one subdivision."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from milepost.normalize.mileposts import Milepost
from milepost.normalize.names import looks_like_symbols, name_key, without_brackets
from milepost.schemas.railroad import Station

# What may be printed with a name without making it another place: a side, an extent, a part, an owner.
_SIDE = re.compile(r"^(?:(?:[nsew]|outer) limits?|[nsew]l|(?:interlocking )?limits?|within|at)(?: of| at)? ")
_AFTER = re.compile(
    r"(?: (?:(?:non ?)?inclusive|exclusive|incl|excl|(?:[nsew] )?limits?|rrx|interlocking|int|diamond)){1,4}$"
)
_OWNER = re.compile(r"^(?:cn|cpr|cpkc|ns|csxt?|up|bnsf|kcs|cr|gt|conrail|amtrak|metra) ")
_NEAR_THE_END = 5.0
"""Miles. A line goes on a little past its last station."""


class Places:
    """Looks a printed name up on the station page. A name that fits two places fits none."""

    def __init__(self, stations: Iterable[Station], others: Iterable[tuple[str, Milepost]] = ()) -> None:
        """`others` are names that the book places elsewhere. They are found only when spelled in full."""
        placed = [(s.name, Milepost(s.mp, s.mp_series)) for s in stations if s.mp is not None]
        self.ends = (placed[0][1], placed[-1][1]) if placed else None
        self.series = frozenset(milepost.series for _, milepost in placed)
        posts = {name: [m.value for _, m in placed if m.series == name] for name in self.series}
        self._runs = {name: (min(values), max(values)) for name, values in posts.items()}
        self._owners = {name_key(owner) for name, _ in placed for owner in re.findall(r"\((\w+)\)", name)}
        self._whole = _index((name_key(name), milepost) for name, milepost in placed)
        self._short = _index((key, milepost) for name, milepost in placed for key in _short_forms(name))
        self._others = _index((name_key(name), milepost) for name, milepost in others)
        self._found: dict[str, Milepost | None] = {}

    def find(self, name: str) -> Milepost | None:
        """The milepost of `CN Baron`, `East limits CP 160` or `CP 25 (inclusive)`; None if unsure."""
        if name not in self._found:
            self._found[name] = self._look_up(name)
        return self._found[name]

    def _look_up(self, name: str) -> Milepost | None:
        keys = [_closed(key) for key in dict.fromkeys(self._readings(name))]
        for key in keys:
            if found := self._whole.get(key) or self._short.get(key):
                return _only(found)
        return _only(self._others.get(keys[0], set()))

    def reaches(self, milepost: Milepost, beyond: float = _NEAR_THE_END) -> bool:
        """Whether the station page has such a milepost, or nearly."""
        milepost = self.settle(milepost)
        low, high = self._runs.get(milepost.series, (math.inf, 0.0))
        return low - beyond <= milepost.value <= high + beyond

    def end_toward(self, direction: str) -> Milepost | None:
        """The end whose posts are lettered for a direction: `0.57 N` for north."""
        return next((end for end in self.ends or () if end.series == direction[0].upper()), None)

    def settle(self, milepost: Milepost) -> Milepost:
        """Where all a station page's posts have a series, a bare one is on the only run that reaches it."""
        own = self._runs.get(None, (0.0, 0.0))
        if milepost.series or own[0] < own[1] or (milepost.value == own[0] == 0 and None in self._runs):
            return milepost
        runs = [name for name, (low, high) in self._runs.items() if name and low <= milepost.value <= high]
        runs = runs or [name for name in self._runs if name]
        return Milepost(milepost.value, runs[0]) if len(runs) == 1 else milepost

    def _readings(self, name: str) -> Iterator[str]:
        """The name as printed, then with less and less around it."""
        yield (key := name_key(name))
        if "(" in name:
            yield (key := name_key(without_brackets(name)))
        yield (key := _AFTER.sub("", _SIDE.sub("", key)))
        first, _, rest = key.partition(" ")
        if first in self._owners or _OWNER.match(key):
            yield (key := rest)
        if key.startswith("cp ") and not key[3].isdigit():
            yield key.removeprefix("cp ")
            yield re.sub(r" (?:st|ave|rd)$", "", key)


def _short_forms(name: str) -> set[str]:
    """`CP Townline (Conrail) Jct. NS` is also `CP Townline` and `Townline`; `CP 5 Ada` is `CP 5`."""
    keys = {name_key(without_brackets(name)), name_key(name.partition("(")[0])}
    words = name.split()
    while len(words) > 1 and _may_be_symbols(words[-1], " ".join(words[:-1])):
        del words[-1]
        keys.add(name_key(" ".join(words)))
    keys.update(map(name_key, re.findall(r"^CP ?\d+(?= [A-Z])", name)))
    return keys | {key[3:] for key in keys if key.startswith("cp ") and not key[3:].isdigit()}


def _may_be_symbols(word: str, before: str) -> bool:
    """Capitals after a name may be: one letter, or a few where the name itself is not in capitals."""
    brief = re.fullmatch("[A-Z]" if before.isupper() else "[A-Z]{1,4}", word) and len(before) > len("CP")
    return looks_like_symbols(word) or bool(brief)


def _closed(key: str) -> str:
    """`Town Line` is `Townline`; but `CP 1 8` is not `CP 18`."""
    return re.sub(r" (?:(?<!\d )|(?!\d))", "", key)


def _index(entries: Iterable[tuple[str, Milepost]]) -> dict[str, set[Milepost]]:
    index = defaultdict(set)
    for key, milepost in entries:
        if key:
            index[_closed(key)].add(milepost)
    return dict(index)


def _only(found: set[Milepost]) -> Milepost | None:
    return next(iter(found)) if len(found) == 1 else None
