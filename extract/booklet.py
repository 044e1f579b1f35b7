"""Pages that are printed two to a sheet in the order for folding, put back in the order for reading."""

import re
from collections import Counter
from collections.abc import Collection, Sequence

from milepost.extract.geometry import Page

_NUMBER = re.compile(r"(?<![\d.])\d{1,4}(?!\.?\d)")
_THICKEST = 64
"""Pages in one of several gatherings."""


def folios_of(page: Page) -> frozenset[int]:
    """The numbers in a page's top and bottom lines, of which one may be its own."""
    levels = [word.bottom for word in page.words]
    edges = min(levels, default=0), max(levels, default=0)
    outer = (word for word in page.words if any(abs(word.bottom - edge) < 1.5 * word.size for edge in edges))
    return frozenset(int(number) for word in outer for number in _NUMBER.findall(word.text))


def reading_order(folios: Sequence[Collection[int]]) -> list[int]:
    """The order of the sheets' halves, given the numbers at the head and foot of each, from left to right.

    Four pages are printed as 4 and 1, then 2 and 3. A thick book is several such gatherings.
    """
    count = len(folios)
    orders = [list(range(count))]
    if count % 4 == 0:
        orders += [
            _unfolded(count, size) for size in range(count, 0, -4) if size == count or size <= _THICKEST
        ]
    return max(orders, key=lambda order: _in_step([folios[half] for half in order]))


def _unfolded(count: int, size: int) -> list[int]:
    """Which half holds each page, in gatherings of this many pages."""
    order = []
    for start in range(0, count, size):
        sides = range(min(size, count - start) // 2)
        order += [start + 2 * side + 1 - side % 2 for side in sides]
        order += [start + 2 * side + side % 2 for side in reversed(sides)]
    return order


def _in_step(folios: Sequence[Collection[int]]) -> int:
    """The most pages whose numbers count on with their places. Two may do so by chance."""
    offsets = Counter(number - place for place, numbers in enumerate(folios) for number in numbers)
    return max([2, *offsets.values()])
