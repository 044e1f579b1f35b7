"""Printed speeds, which overlap, as the one speed in force along the line."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from milepost.schemas.railroad import Limited, Speed, Stretch


class Span(NamedTuple):
    """A stretch of one run of posts, lower milepost first."""

    series: str | None
    low: float
    high: float


# Posts that count away from one zero, as north and south of a terminal.
_OPPOSITES = ({"N", "S"}, {"E", "W"})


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


def binds(row: Speed, other: Speed) -> bool:
    """Whether `row` applies to all the trains that `other` is for: `all` tracks include track 1."""
    return (
        row.regime == other.regime
        and row.train_class in ("all", other.train_class)
        and row.track in ("all", other.track)
        and row.direction in (None, other.direction)
    )


def speed_profile(speeds: Iterable[Speed]) -> list[Stretch]:
    """For each class, regime, track and direction printed: the lowest speed of the rows that bind it.

    A narrower profile (track 1) runs only where a row names it; elsewhere the wider one (`all`) holds.
    A speed at one place is a stretch of no length, kept where it is not above the speed around it.
    """
    lines: dict[tuple[str | None, str | None], list[tuple[Span, Speed]]] = defaultdict(list)
    for row in speeds:
        for span in spans_of(row) if row.kind == "main" else ():
            lines[row.subdivision, span.series].append((span, row))
    profile: list[Stretch] = []
    for placed in lines.values():
        kinds = {_trains(row): row for _, row in placed}
        for kind in kinds.values():
            profile += _joined(_pieces(kind, [(span, row) for span, row in placed if binds(row, kind)]))
    return profile


def _trains(row: Speed) -> tuple[str | None, ...]:
    return row.train_class, row.regime, row.track, row.direction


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
            lowest = _lowest([*points, *around])
            if any(lowest is row for row in points):
                yield _stretch(kind, lowest, Span(series, post, post))
        active = [(span, row) for span, row in active if span.high > post]
        if _named(kind, rows := [row for _, row in active]):
            yield _stretch(kind, _lowest(rows), Span(series, post, following))


def _named(kind: Speed, rows: list[Speed]) -> bool:
    return any(_trains(row) == _trains(kind) for row in rows)


def _lowest(rows: list[Speed]) -> Speed:
    """An unread speed may be the lowest, so it wins."""
    return min(rows, key=lambda row: row.mph or 0)


def _stretch(kind: Speed, row: Speed, span: Span) -> Stretch:
    return Stretch(
        train_class=kind.train_class,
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
    )


def _joined(pieces: Iterable[Stretch]) -> list[Stretch]:
    """Neighbours with one speed as one stretch, which keeps the source of the first."""
    stretches: list[Stretch] = []
    for piece in pieces:
        last = stretches[-1] if stretches else None
        if last and last.mph == piece.mph and last.to_mp == piece.from_mp:
            confidence = min(last.confidence, piece.confidence)
            stretches[-1] = replace(last, to_mp=piece.to_mp, confidence=confidence)
        else:
            stretches.append(piece)
    return stretches
