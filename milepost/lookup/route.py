"""The way along one subdivision, as runs of mileposts joined by its equations."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from milepost.lookup.spot import Spot
from milepost.normalize.mileposts import Milepost
from milepost.normalize.profile import Span, placed_speeds, spans_of
from milepost.schemas.book import Edition
from milepost.schemas.errors import QueryError
from milepost.schemas.railroad import Limited

_Join = tuple[Milepost, Milepost]
"""Two mileposts of one spot."""


class Leg(NamedTuple):
    """Part of the way, in running order.

    `skipped` posts are those that an equation leaves out. An `unjoined` leg leads from one series to
    another where the book does not say how far that is.
    """

    start: Milepost
    end: Milepost
    kind: Literal["track", "skipped", "unjoined"] = "track"

    @property
    def span(self) -> Span:
        return Span(self.start.series, *sorted((self.start.value, self.end.value)))

    def turned(self) -> "Leg":
        return self._replace(start=self.end, end=self.start)


def route(edition: Edition, subdivision: str | None, start: Spot | None, end: Spot | None) -> list[Leg]:
    """From one spot to another. Where one is left out, the station page's own end stands for it."""
    line = _Line(edition, subdivision)
    whole = line.legs(())
    legs = line.legs([spot.milepost for spot in (start, end) if spot])
    first = _marks(legs, start)[0] if start else _marks(legs, line.spot(whole[0].start), sure=False)[0]
    last = _marks(legs, end)[0] if end else _marks(legs, line.spot(whole[-1].end), sure=False)[-1]
    if first == last:
        raise QueryError(f"{edition.identity.source_name}: the run starts and ends at one place")
    cut = list(_cut(legs, *sorted((first, last))))
    return cut if first < last else [leg.turned() for leg in reversed(cut)]


class _Line:
    def __init__(self, edition: Edition, subdivision: str | None) -> None:
        self._edition, self._subdivision = edition, subdivision
        own = self.spot(Milepost(0)).own
        self._spans = [span for span, _ in placed_speeds(own(edition.speeds))]
        self._limits = [Milepost(post, span.series) for span in self._spans for post in (span.low, span.high)]
        stations = [
            (row, Milepost(row.mp, row.mp_series)) for row in own(edition.stations) if row.mp is not None
        ]
        posts = [post for _, post in stations]
        self._posts = (
            posts if len(set(posts)) > 1 else sorted(self._limits, key=lambda m: (m.series or "", m.value))
        )
        self._equations = [
            (Milepost(row.from_mp, row.from_series), Milepost(row.to_mp, row.to_series))
            for row in own(edition.equations)
            if row.from_mp is not None and row.to_mp is not None
        ]
        self._doubled = [(a, b) for (one, a), (other, b) in pairwise(stations) if one.name == other.name]
        self._doubled += [
            (post, Milepost(row.other_mp, row.other_series))
            for row, post in stations
            if row.other_mp is not None
        ]

    def spot(self, post: Milepost) -> Spot:
        return Spot(self._edition, self._subdivision, post)

    def legs(self, reaching: Sequence[Milepost]) -> list[Leg]:
        """In the order of the station page, and past its ends as far as these posts."""
        runs = self._runs()
        if not runs:
            raise QueryError(f"{self._edition.identity.source_name}: the subdivision has no mileposts")
        joins = [None, *(self._join(one[-1], other[0]) for one, other in pairwise(runs)), None]
        legs: list[Leg] = []
        for at, (run, (before, after)) in enumerate(zip(runs, pairwise(joins), strict=True)):
            start, end = before[1] if before else run[0], after[0] if after else run[-1]
            sign = 1 if start.value <= end.value else -1
            alone = sum(other[0].series == start.series for other in runs) == 1
            if not before:
                start = _furthest([*run, *(reaching if at == 0 else self._limits * alone)], start, -sign)
                legs += [Leg(legs[-1].end, start, "unjoined")] if legs else []
            if not after:
                end = _furthest([*run, *(reaching if run is runs[-1] else self._limits * alone)], end, sign)
            legs += self._with_equations(start, end)
        return legs

    def _runs(self) -> list[list[Milepost]]:
        """The page's posts by series. Another railroad's, with no speeds, are no part of the way."""
        own = {span.series for span in self._spans}
        beside = [list(run) for _, run in groupby(self._posts, lambda post: post.series)]
        foreign = {
            run[0].series
            for before, run, after in zip(beside, beside[1:], beside[2:], strict=False)
            if before[0].series == after[0].series and run[0].series not in own
        }
        kept = (post for post in self._posts if post.series not in foreign)
        return [list(run) for _, run in groupby(kept, lambda post: post.series)]

    def _join(self, last: Milepost, first: Milepost) -> _Join | None:
        """Where one series gives way to the next: at an equation, a station with both, or their zero."""
        for pairs in (self._equations, self._doubled):
            both_ways = [*pairs, *((b, a) for a, b in pairs)]
            if found := [(a, b) for a, b in both_ways if (a.series, b.series) == (last.series, first.series)]:
                return min(found, key=lambda j: abs(j[0].value - last.value) + abs(j[1].value - first.value))
        across = Limited(
            from_mp=last.value, from_series=last.series, to_mp=first.value, to_series=first.series
        )
        at_zero = last.value == first.value == 0
        return (Milepost(0, last.series), Milepost(0, first.series)) if at_zero or spans_of(across) else None

    def _with_equations(self, start: Milepost, end: Milepost) -> list[Leg]:
        rising = start.value <= end.value
        low, high = (start, end) if rising else (end, start)
        inside = [
            pair
            for pair in dict.fromkeys(self._equations)
            if all(post.series == low.series and low.value <= post.value <= high.value for post in pair)
        ]
        legs, reached = [], low
        for ends, printed in sorted({tuple(sorted(p.value for p in pair)): pair for pair in inside}.items()):
            lower, higher = (Milepost(value, low.series) for value in ends)
            if rising and printed == (higher, lower) and self._has_speed(lower, higher):
                legs.append(Leg(reached, higher))
                reached = lower
            elif reached.value <= lower.value:
                legs += Leg(reached, lower), Leg(lower, higher, "skipped")
                reached = higher
        legs.append(Leg(reached, high))
        return legs if rising else [leg.turned() for leg in reversed(legs)]

    def _has_speed(self, lower: Milepost, higher: Milepost) -> bool:
        """Posts that an equation repeats are on the line, so the book gives them a speed."""
        return any(
            map(self.spot(Milepost((lower.value + higher.value) / 2, lower.series)).within, self._spans)
        )


def _furthest(posts: list[Milepost], post: Milepost, sign: int) -> Milepost:
    return max((other for other in posts if other.series == post.series), key=lambda m: sign * m.value)


def _extent(leg: Leg) -> float:
    """For putting spots in order. An unjoined leg has some length, which is all that matters here."""
    return {"track": leg.span.high - leg.span.low, "skipped": 0.0, "unjoined": 1.0}[leg.kind]


def _measured(legs: list[Leg]) -> Iterator[tuple[float, float, Leg]]:
    reached = 0.0
    for leg in legs:
        yield reached, (reached := round(reached + _extent(leg), 6)), leg


def _marks(legs: list[Leg], spot: Spot, sure: bool = True) -> list[float]:
    """How far along the way a spot is. A repeated milepost is there twice, which will not do if `sure`."""
    found = {
        round(start + min(abs(spot.milepost.value - leg.start.value), _extent(leg)), 6)
        for start, _, leg in _measured(legs)
        if leg.kind != "unjoined" and spot.within(leg.span)
    }
    if not found or (sure and len(found) > 1):
        cause = (
            "is passed twice, since mileposts repeat there" if found else "is not on the station page's line"
        )
        raise QueryError(f"{spot.edition.identity.source_name}: {spot} {cause}; name a place beside it")
    return sorted(found)


def _cut(legs: list[Leg], first: float, last: float) -> Iterator[Leg]:
    for start, end, leg in _measured(legs):
        if start < last and end > first and leg.start != leg.end:
            ends = (_along(leg, mark - start) for mark in (max(start, first), min(end, last)))
            yield Leg(next(ends), next(ends)) if leg.kind == "track" else leg


def _along(leg: Leg, miles: float) -> Milepost:
    sign = 1 if leg.start.value <= leg.end.value else -1
    return Milepost(round(leg.start.value + sign * miles, 6), leg.start.series)
