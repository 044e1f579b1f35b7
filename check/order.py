"""Rows that break the order of their list."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby

from milepost.check.rows import Placed, name_of, printed_milepost
from milepost.normalize.groups import grouped
from milepost.schemas.book import Edition
from milepost.schemas.findings import Finding, finding
from milepost.schemas.railroad import Crossing, Landmark

_SECOND_LIST = 3
"""So many rows in a row, out of order with the rest, are a list of their own."""


def out_of_order(edition: Edition) -> Iterator[Finding]:
    """A control point among the crossings is in their order too."""
    listed: list[Crossing | Landmark] = [*edition.crossings]
    listed += (row for row in edition.landmarks if not row.repeats)
    listed.sort(key=lambda row: row.seq)
    lists: dict[str, Sequence[Placed]] = {
        "stations": edition.stations,
        "crossings": listed,
        "detectors": () if _is_set_across(edition.detectors) else edition.detectors,
        "switches": edition.switches,
    }
    for dataset, rows in lists.items():
        placed = (row for row in rows if row.mp is not None and not _in_equation(row, edition))
        for one_list in grouped(placed, _list_of).values():
            yield from _strays(one_list, dataset)


def _is_set_across(rows: Sequence[Placed]) -> bool:
    """A list with several mileposts to a line may run down its columns."""
    lines = grouped((row for row in rows if row.source_text), lambda row: (row.page, row.bbox, row.line))
    return any(len({row.mp for row in line}) > 1 for line in lines.values())


def _list_of(row: Placed) -> tuple[object, ...]:
    """Railway crossings, and switches of each kind, have lists of their own."""
    kind = getattr(row, "kind", None)
    return (
        row.subdivision,
        row.mp_series,
        kind if kind == "railroad" or hasattr(row, "electric_lock") else None,
    )


def _in_equation(row: Placed, edition: Edition) -> bool:
    """Between an equation's two posts, one number may name two places."""
    return any(
        equation.subdivision == row.subdivision and min(posts) <= (row.mp or 0) <= max(posts)
        for equation in edition.equations
        if equation.from_series == equation.to_series
        for posts in [(equation.from_mp or 0, equation.to_mp or 0)]
    )


def _strays(rows: list[Placed], dataset: str) -> Iterator[Finding]:
    posts = [row.mp or 0.0 for row in rows]
    kept = max(_longest_rise(posts), _longest_rise([-post for post in posts]), key=len)
    if len(kept) < max(3, len(rows) / 2):
        return
    for in_order, block in groupby(range(len(rows)), kept.__contains__):
        strays = list(block)
        for at in strays if not in_order and len(strays) < _SECOND_LIST else ():
            row, near = rows[at], [rows[other] for other in (at - 1, at + 1) if 0 <= other < len(rows)]
            beside = " and ".join(f"{name_of(other)} ({printed_milepost(other)})" for other in near)
            where = "between" if len(near) == 2 else "next to"
            message = f"{name_of(row)} ({printed_milepost(row)}) is listed {where} {beside}."
            for code in ("out-of-order", "doubtful-value")[: 1 + (row.confidence < 1)]:
                yield finding(code, message, subject=name_of(row), dataset=dataset, at=row)


def _longest_rise(values: Sequence[float]) -> set[int]:
    """The positions of a longest run of values, not always adjacent, that never falls."""
    tails: list[float] = []
    ends: list[int] = []
    before: dict[int, int | None] = {}
    for at, value in enumerate(values):
        length = bisect_right(tails, value)
        before[at] = ends[length - 1] if length else None
        tails[length : length + 1], ends[length : length + 1] = [value], [at]
    kept, last = set(), ends[-1] if ends else None
    while last is not None:
        kept.add(last)
        last = before[last]
    return kept
