"""Methods of operation, compared along the line."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from milepost.diff.edit import Edit, edit
from milepost.diff.line import overlap
from milepost.diff.phrases import listed, sentence, stretch_name, track_names
from milepost.diff.redline import wording
from milepost.normalize.profile import Span, spans_of
from milepost.schemas.railroad import Operation


class _Way(NamedTuple):
    """A track, in one direction or in both."""

    track: str
    direction: str | None

    def include(self, other: "_Way") -> bool:
        return self.track in ("all", other.track) and self.direction in (None, other.direction)

    def __str__(self) -> str:
        names = [track_names([self.track])] * (self.track != "all")
        return ", ".join(names + [f"{self.direction}ward"] * bool(self.direction))


class _Piece(NamedTuple):
    """A stretch, with the rows of the methods that only one edition has there."""

    span: Span
    gone: list[Operation]
    come: list[Operation]
    still: list[str]
    """The tracks and directions that keep a method which has gone from the others."""

    @property
    def methods(self) -> tuple[set[str], set[str]]:
        return _methods(self.gone), _methods(self.come)


def has_length(row: Operation) -> bool:
    """Whether it can be compared by milepost. Any other is compared by its method and named limits."""
    return any(span.low < span.high for span in spans_of(row))


def compare_operations(old: Sequence[Operation], new: Sequence[Operation]) -> Iterator[Edit]:
    """Each longest stretch on which one method gives way to another, comes or goes."""
    old, new = [*filter(has_length, old)], [*filter(has_length, new)]
    spans = [span for row in (*new, *old) for span in spans_of(row)]
    ways = [*dict.fromkeys(_Way(row.track, row.direction) for row in (*new, *old))]
    for series in dict.fromkeys(span.series for span in spans):
        posts = sorted({post for span in spans if span.series == series for post in span[1:]})
        told = [_told(Span(series, *ends), ways, old, new) for ends in pairwise(posts)]
        for way in ways:
            for methods, run in groupby((at.get(way) for at in told), lambda piece: piece and piece.methods):
                if methods:
                    yield _edit(way, [*filter(None, run)])


def _told(span: Span, ways: list[_Way], old: list[Operation], new: list[Operation]) -> dict[_Way, _Piece]:
    """What differs on one piece of line, said for all tracks where it holds for all."""
    sides = [[row for row in rows if any(overlap(span, own) for own in spans_of(row))] for rows in (old, new)]
    pieces = {}
    for way in (way for way in ways if any(way == (r.track, r.direction) for r in sides[0] + sides[1])):
        was, now = ([row for row in rows if _Way(row.track, row.direction).include(way)] for rows in sides)
        gone = [] if _is_split(way, sides[1]) else [r for r in was if wording(r.method) not in _methods(now)]
        come = [] if _is_split(way, sides[0]) else [r for r in now if wording(r.method) not in _methods(was)]
        if gone or come:
            parts = {
                _Way(r.track, r.direction): None for r in sides[1] if wording(r.method) in _methods(gone)
            }
            pieces[way] = _Piece(
                span, gone, come, [str(part) for part in parts if part != way and way.include(part)]
            )
    return {
        way: piece
        for way, piece in pieces.items()
        if not any(
            wide != way and wide.include(way) and pieces[wide].methods == piece.methods for wide in pieces
        )
    }


def _is_split(way: _Way, rows: list[Operation]) -> bool:
    """Whether these rows give the way's tracks or directions one by one, so that each is compared alone."""
    ways = {_Way(row.track, row.direction) for row in rows}
    return not any(other.include(way) for other in ways) and sum(map(way.include, ways)) > 1


def _methods(rows: list[Operation]) -> set[str]:
    return {wording(row.method) for row in rows}


def _edit(way: _Way, pieces: list[_Piece]) -> Edit:
    first = pieces[0]
    span = first.span._replace(high=pieces[-1].span.high)
    old, new = (listed(dict.fromkeys(row.method for row in rows)) if rows else None for rows in first[1:3])
    what = f"{old} is now {new}" if old and new else f"{new} is added" if new else f"{old} is removed"
    what += f", except for {listed(first.still)}" if first.still else ""
    where = filter(None, ("method of operation", str(way), stretch_name(span)))
    found = edit(
        "operations",
        (next(iter(first.gone), None), next(iter(first.come), None)),
        field="method" if old and new else None,
        old=old,
        new=new,
        from_mp=span.low,
        to_mp=span.high,
        mp_series=span.series,
        sentence=sentence(f"{', '.join(where)}: {what}"),
        **way._asdict(),
    )
    gone = [*dict.fromkeys(row for piece in pieces for row in piece.gone)]
    return replace(found, rows=(gone, [*dict.fromkeys(row for piece in pieces for row in piece.come)]))
