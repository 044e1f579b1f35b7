"""One edition's main-track speeds, looked up by milepost."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from milepost.diff.phrases import class_name, track_names
from milepost.normalize.groups import grouped
from milepost.normalize.profile import Span, spans_of, speed_profile
from milepost.schemas.changes import Change
from milepost.schemas.railroad import Speed, Stretch

InForce = Speed | Stretch
Service = tuple[str, str | None]
"""A class and a regime: a book has one table of speeds for each."""

_HAIR = 1e-6


class Trains(NamedTuple):
    """The trains that a speed is for."""

    train_class: str
    regime: str | None
    track: str
    direction: str | None
    train_type: str | None = None

    @classmethod
    def of(cls, row: InForce | Change) -> "Trains":
        return cls(row.train_class or "all", row.regime, row.track or "all", row.direction, row.train_type)

    def include(self, other: "Trains") -> bool:
        return (
            self.regime == other.regime
            and self.train_class in ("all", other.train_class)
            and self.track in ("all", other.track)
            and self.direction in (None, other.direction)
            and self.train_type in (None, other.train_type)
        )

    def __str__(self) -> str:
        names = [class_name(self.train_class, self.regime, self.train_type), track_names([self.track])]
        return ", ".join(names + [f"{self.direction}ward"] * bool(self.direction))


def service(row: InForce | Change) -> Service:
    return row.train_class or "all", row.regime


def is_on_line(row: Speed) -> bool:
    """Whether a speed can be compared by milepost. Any other is compared by its label."""
    return row.kind == "main" and bool(spans_of(row))


def overlap(one: Span, other: Span) -> bool:
    """Whether two stretches share more than an end, or one is a place that touches the other."""
    shared = min(one.high, other.high) - max(one.low, other.low)
    a_place = one.low == one.high or other.low == other.high
    return one.series == other.series and (shared > 0 or (shared == 0 and a_place))


def span_of(change: Change) -> Span:
    return Span(change.mp_series, change.from_mp or 0.0, change.to_mp or 0.0)


class Line:
    """The speeds on one run of posts of one subdivision."""

    def __init__(self, speeds: Iterable[Speed], series: str | None) -> None:
        rows = [
            (span, row)
            for row in speeds
            if row.kind == "main"
            for span in spans_of(row)
            if span.series == series
        ]
        self._series, self._rows = series, rows
        self._limited: dict[float, list[tuple[Span, Speed]]] = {}
        for span, row in rows:
            for post in {span.low, span.high}:
                self._limited.setdefault(post, []).append((span, row))
        # A book of one subdivision may name it for only some of its rows.
        name = next((row.subdivision for _, row in rows if row.subdivision), None)
        profile = speed_profile(replace(row, subdivision=name) for span, row in rows if span.low < span.high)
        self._profiles = [
            ([row.from_mp or 0.0 for row in stretches], stretches)
            for stretches in grouped(
                (row for row in profile if row.from_series == series), Trains.of
            ).values()
        ]
        self.posts = sorted(self._limited)

    def over(self, low: float, high: float) -> list[InForce]:
        """The speeds in force from one post to the next; or those printed for one place."""
        if low == high:
            return [*self.printed_for(Span(self._series, low, high))]
        found = (rows[at - 1] for starts, rows in self._profiles if (at := bisect_right(starts, low)))
        return [row for row in found if (row.to_mp or 0.0) >= high]

    def pieces(self, span: Span) -> list[list[InForce]]:
        """The speeds in force on each piece of a stretch between limits; or at and beside a place."""
        if span.low == span.high:
            return [self.over(span.low, span.high) + self.beside(span.low)]
        inner = self.posts[bisect_right(self.posts, span.low) : bisect_left(self.posts, span.high)]
        return [self.over(*ends) for ends in pairwise([span.low, *inner, span.high])]

    def beside(self, post: float) -> list[InForce]:
        """The speeds in force on either side of a place."""
        return self.over(post - _HAIR, post) + self.over(post, post + _HAIR)

    def printed_for(self, span: Span) -> list[Speed]:
        """The rows with just these limits."""
        return [row for own, row in self._limited.get(span.low, ()) if own == span]

    def giving(self, speed: InForce | None, span: Span, trains: Trains) -> list[InForce]:
        """The printed rows that put a speed in force on a stretch. The profile keeps only the first."""
        if not isinstance(speed, Stretch):
            return [speed] if speed else []
        found: list[InForce] = [
            row
            for own, row in self._rows
            if row.mph == speed.mph
            and own.low < own.high
            and overlap(own, span)
            and Trains.of(row).include(trains)
        ]
        return found or [speed]

    def limited_at(self, post: float) -> list[Speed]:
        return [row for _, row in self._limited.get(post, ())]
