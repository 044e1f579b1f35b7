"""Printed speeds, which overlap, as the one speed in force along the line."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from milepost.normalize.groups import grouped
from milepost.normalize.text import fold
from milepost.schemas.railroad import Limited, Speed, Stretch


class Span(NamedTuple):
    """A stretch of one run of posts, lower milepost first."""

    series: str | None
    low: float
    high: float


# Posts that count away from one zero, as north and south of a terminal.
_OPPOSITES = ({"N", "S"}, {"E", "W"})
_WAY_OFF = re.compile(r"\b(?:connection|junction|jct|end of (?:main )?tracks?)\b", re.IGNORECASE)


def spans_of(row: Limited) -> list[Span]:
    """Where a row applies; nowhere if a limit is unplaced or its two series cannot be related."""
    if row.from_mp is None or row.to_mp is None:
        return []
    if row.from_series == row.to_series:
        return [Span(row.from_series, *sorted((row.from_mp, row.to_mp)))]
    halves = [Span(row.from_series, 0.0, row.from_mp), Span(row.to_series, 0.0, row.to_mp)]
    from_zero = any(half.series is None and half.high == 0 for half in halves)
    if from_zero or {row.from_series, row.to_series} in _OPPOSITES:
        return [half for half in halves if half.high]
    return []


def placed_speeds(speeds: Iterable[Speed]) -> list[tuple[Span, Speed]]:
    """Each main-track speed with where it applies.

    Numbered tracks that leave the line at a connection with no milepost keep their speed as far as they go.
    So `Ada and the connection, Tracks 1, 2` runs beside the row for all tracks that starts at Ada too.
    """
    main = [row for row in speeds if row.kind == "main"]
    return [(span, row) for row in main for span in spans_of(row) or _beside(row, main)]


def _beside(row: Speed, rows: Sequence[Speed]) -> list[Span]:
    if row.from_mp is None or not (row.track.isdigit() and _WAY_OFF.search(row.to_name or "")):
        return []
    start = row.subdivision, row.from_mp, row.from_series, row.train_class, "all"
    same = (r for r in rows if (r.subdivision, r.from_mp, r.from_series, r.train_class, r.track) == start)
    return next(filter(None, map(spans_of, same)), [])


def same_row(one: Speed, other: Speed) -> bool:
    """Whether two figures stand in one printed row. Over the same limits, maximum speeds count as one.

    So does a row for `Other trains` with those that it sets apart.
    """
    if (one.page, one.from_mp, one.to_mp) != (other.page, other.from_mp, other.to_mp):
        return False
    maximum = not (one.is_restriction or other.is_restriction)
    others = any(fold(row.label or "").startswith(("other ", "all other")) for row in (one, other))
    return maximum or others or (one.line, one.bbox) == (other.line, other.bbox)


def lowest(rows: Sequence[Speed]) -> Speed:
    """The row that sets the speed, of those that bind one train at one place. An unread one may be lowest.

    A type's own figure takes the place of its class's, and an exception that of its blanket speed.
    """
    typed = [row for row in rows if row.train_type]
    exceptions = [row for row in rows if row.precedence == "exception"]
    standing = [
        row
        for row in rows
        if row.train_type or not any(same_row(own, row) for own in typed)
        if row.precedence != "blanket" or not any(_lifts(exception, row) for exception in exceptions)
    ]
    return min(standing or rows, key=lambda row: row.mph or 0)


def _lifts(exception: Speed, blanket: Speed) -> bool:
    """An exception for all trains does not raise the speed of the slower class."""
    return (
        blanket.regime == exception.regime
        and blanket.train_class in ("all", exception.train_class)
        and blanket.train_type in (None, exception.train_type)
    )


def is_for_type(row: Speed | Stretch, train_type: str | None) -> bool:
    return row.train_type is None or fold(row.train_type) == fold(train_type or "")


def binds(row: Speed, other: Speed) -> bool:
    """Whether `row` applies to all the trains that `other` is for: `all` tracks include track 1."""
    return (
        row.regime == other.regime
        and row.train_class in ("all", other.train_class)
        and row.track in ("all", other.track)
        and row.direction in (None, other.direction)
        and is_for_type(row, other.train_type)
    )


def speed_profile(speeds: Iterable[Speed]) -> list[Stretch]:
    """For each class, type, regime, track and direction printed: the lowest speed of the rows that bind it.

    A narrower profile (track 1) runs only where a row names it, and there replaces the wider one (`all`).
    A speed at one place is a stretch of no length, kept where it is not above the speed around it.
    """
    lines = grouped(placed_speeds(speeds), lambda entry: (entry[1].subdivision, entry[0].series))
    profile: list[Stretch] = []
    for placed in lines.values():
        kinds = {_trains(row): row for _, row in placed}
        for kind in kinds.values():
            profile += _joined(_pieces(kind, [(span, row) for span, row in placed if binds(row, kind)]))
    return profile


def _trains(row: Speed) -> tuple[str | None, ...]:
    return row.train_class, row.regime, row.track, row.direction, row.train_type


def _pieces(kind: Speed, placed: list[tuple[Span, Speed]]) -> Iterator[Stretch]:
    """Sweeps the line from one limit to the next."""
    waiting = sorted(placed, key=lambda entry: entry[0].low, reverse=True)
    posts = sorted({post for span, _ in placed for post in (span.low, span.high)})
    series = placed[0][0].series
    active: list[tuple[Span, Speed]] = []
    for post, following in pairwise([*posts, posts[-1]]):
        while waiting and waiting[-1][0].low <= post:
            active.append(waiting.pop())
        points = [row for span, row in active if span.low == span.high]
        around = [row for span, row in active if span.low < post < span.high]
        if _named(kind, points) or (points and _named(kind, around)):
            slowest = lowest([*points, *around])
            if any(slowest is row for row in points):
                yield _stretch(kind, slowest, Span(series, post, post))
        active = [(span, row) for span, row in active if span.high > post]
        if _named(kind, rows := [row for _, row in active]):
            yield _stretch(kind, lowest(rows), Span(series, post, following))


def _named(kind: Speed, rows: list[Speed]) -> bool:
    return any(_trains(row) == _trains(kind) for row in rows)


def _stretch(kind: Speed, row: Speed, span: Span) -> Stretch:
    return Stretch(
        train_class=kind.train_class,
        train_type=kind.train_type,
        regime=kind.regime,
        track=kind.track,
        direction=kind.direction,
        from_mp=span.low,
        from_series=span.series,
        to_mp=span.high,
        to_series=span.series,
        mph=row.mph,
        subdivision=row.subdivision,
        page=row.page,
        bbox=row.bbox,
        line=row.line,
        source_text=row.source_text,
        confidence=row.confidence,
        correction=row.correction,
    )


def _joined(pieces: Iterable[Stretch]) -> list[Stretch]:
    """Neighbours with one speed as one stretch, which keeps the source of the first."""
    stretches: list[Stretch] = []
    for piece in pieces:
        last = stretches[-1] if stretches else None
        if last and last.mph == piece.mph and last.to_mp == piece.from_mp:
            confidence = min(last.confidence, piece.confidence)
            correction = last.correction or piece.correction
            stretches[-1] = replace(last, to_mp=piece.to_mp, confidence=confidence, correction=correction)
        else:
            stretches.append(piece)
    return stretches
