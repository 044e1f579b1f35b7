"""From a milepost or a name, as a person gives it, to one spot of one subdivision."""

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

from milepost.normalize.mileposts import Milepost, parse_milepost
from milepost.normalize.names import named_by
from milepost.normalize.places import Places
from milepost.normalize.profile import Span, spans_of
from milepost.normalize.text import clean
from milepost.schemas.book import Edition
from milepost.schemas.columns import Printed, printed_columns
from milepost.schemas.errors import QueryError
from milepost.schemas.railroad import Crossing, Detector, Limited, Operation, Station

Row = TypeVar("Row", bound=Printed)
Thing = TypeVar("Thing", bound=Station | Crossing | Detector)

# Either side of a terminal: MP 0.0, MP 0.0 N and MP 0.0 S are one spot.
_FROM_ONE_ZERO = {None, "N", "S", "E", "W"}


@dataclass(frozen=True)
class Spot:
    edition: Edition
    subdivision: str | None
    milepost: Milepost

    def __str__(self) -> str:
        return f"{self.milepost}, {self.subdivision}" if self.subdivision else str(self.milepost)

    def own(self, rows: tuple[Row, ...]) -> list[Row]:
        """The rows of this subdivision."""
        return [row for row in rows if row.subdivision == self.subdivision]

    def within(self, span: Span) -> bool:
        """A limit belongs to the stretches on both sides of it."""
        at_zero = self.milepost.value == 0 and {span.series, self.milepost.series} <= _FROM_ONE_ZERO
        return (
            at_zero or span.series == self.milepost.series
        ) and span.low <= self.milepost.value <= span.high

    def covered_by(self, row: Limited) -> bool:
        return any(map(self.within, spans_of(row)))

    def nearest(self, rows: tuple[Thing, ...]) -> list[Thing]:
        """What stands at the spot, and the closest on either side, on the same run of posts."""
        here = self.milepost.value
        placed = [
            (r.mp, r) for r in self.own(rows) if r.mp is not None and r.mp_series == self.milepost.series
        ]
        low = max((mp for mp, _ in placed if mp < here), default=here)
        high = min((mp for mp, _ in placed if mp > here), default=here)
        return [row for mp, row in sorted(placed, key=lambda pair: pair[0]) if low <= mp <= high]

    def methods(self) -> list[Operation]:
        """The methods of operation here. A folder of format 1 has only the station page's column."""
        if "operations" not in self.edition.absent:
            return [row for row in self.own(self.edition.operations) if self.covered_by(row)]
        page = self.own(self.edition.stations)
        lines = [station for station in page if self.covered_by(_between(station, station))]
        placed = [index for index, station in enumerate(page) if station.mp is not None]
        for first, last in pairwise(placed):
            if not lines and self.covered_by(_between(page[first], page[last])):
                lines = page[first:last]
        methods = {station.method_of_operation: station for station in reversed(lines)}
        return [
            Operation(method=method, **printed_columns(s))
            for method, s in reversed(methods.items())
            if method
        ]


def _between(first: Station, last: Station) -> Limited:
    return Limited(from_mp=first.mp, from_series=first.mp_series, to_mp=last.mp, to_series=last.mp_series)


def locate(edition: Edition, place: float | str, subdivision: str | None = None) -> Spot:
    """The one spot that the place can mean. Raises QueryError if there is none, or several."""
    book = edition.identity.source_name
    lines = _extents(edition)
    if not lines:
        raise QueryError(f"{book}: the book gives no mileposts")
    if subdivision is not None:
        lines = _named(lines, subdivision, book)
    asked = _as_milepost(place)
    spots = [
        Spot(edition, name, milepost)
        for name, extents in lines.items()
        for milepost in (_readings(asked, extents) if asked else _by_name(edition, name, str(place)))
    ]
    if len(spots) > 1:
        raise QueryError(f"{book}: {place} may be {' or '.join(map(str, spots))}; {_remedy(spots)}")
    if spots:
        return spots[0]
    if not asked:
        raise QueryError(f"{book}: `{place}` is neither a milepost nor one place on a station page")
    runs = "; ".join(_described(name, extents) for name, extents in lines.items())
    raise QueryError(f"{book}: {asked} is not on the line, which has {runs}")


def subdivisions_named(edition: Edition, asked: str | None) -> list[str | None]:
    """The one of this name; without a name, each that has a station page or main-track speeds."""
    rows = (*edition.stations, *edition.speed_profile)
    names = {row.subdivision for row in rows}
    lines = {name: extents for name, extents in _extents(edition).items() if name in names}
    if not lines:
        raise QueryError(f"{edition.identity.source_name}: the book gives no station page and no speeds")
    return list(lines if asked is None else _named(lines, asked, edition.identity.source_name))


def _as_milepost(place: float | str) -> Milepost | None:
    if isinstance(place, str):
        return parse_milepost(clean(place))
    # Rounded, so that 37.1 + 0.2 is the limit 37.3 and not a hair past it.
    return Milepost(round(float(place), 6)) if math.isfinite(place) else None


def _extents(edition: Edition) -> dict[str | None, list[Span]]:
    """For each subdivision, how far each of its runs of posts reaches."""
    posts: dict[tuple[str | None, str | None], list[float]] = defaultdict(list)
    for stretch in edition.speed_profile:
        for span in spans_of(stretch):
            posts[stretch.subdivision, span.series] += span.low, span.high
    things: tuple[Station | Crossing | Detector, ...] = (
        *edition.stations,
        *edition.crossings,
        *edition.detectors,
    )
    for thing in things:
        if thing.mp is not None:
            posts[thing.subdivision, thing.mp_series].append(thing.mp)
    extents = defaultdict(list)
    for (name, series), values in posts.items():
        extents[name].append(Span(series, min(values), max(values)))
    return extents


def _named(lines: dict[str | None, list[Span]], asked: str, book: str) -> dict[str | None, list[Span]]:
    """The subdivision of this name, or else the only one whose name holds these words."""
    names = [name or None for name in named_by(asked, (name or "" for name in lines))]
    if len(names) != 1:
        known = ", ".join(filter(None, lines)) or "no named subdivision"
        raise QueryError(f"{book}: `{asked}` does not name one subdivision; the book has {known}")
    return {names[0]: lines[names[0]]}


def _readings(asked: Milepost, extents: list[Span]) -> list[Milepost]:
    """A bare number counts on the subdivision's own posts; on another series only if it has none."""
    if asked == Milepost(0) and any(span.series in _FROM_ONE_ZERO and not span.low for span in extents):
        return [asked]
    any_series = asked.series is None and all(span.series or not span.high for span in extents)
    return [
        Milepost(asked.value, span.series)
        for span in extents
        if (any_series or span.series == asked.series) and span.low <= asked.value <= span.high
    ]


def _by_name(edition: Edition, subdivision: str | None, name: str) -> list[Milepost]:
    milepost = Places(s for s in edition.stations if s.subdivision == subdivision).find(clean(name))
    return [milepost] if milepost else []


def _remedy(spots: list[Spot]) -> str:
    return "name the subdivision" if len({spot.subdivision for spot in spots}) > 1 else "give the series"


def _described(name: str | None, extents: list[Span]) -> str:
    runs = ", ".join(f"{Milepost(s.low, s.series)} to {Milepost(s.high, s.series)}" for s in extents)
    return f"{runs} ({name})" if name else runs
