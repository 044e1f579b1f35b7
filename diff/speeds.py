"""Main-track speeds, compared along the line."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, zip_longest
from typing import NamedTuple

from milepost.diff.edit import Edit, edit
from milepost.diff.pairing import grouped
from milepost.diff.phrases import class_name, sentence, stretch_name, track_names
from milepost.normalize.profile import Span, spans_of, speed_profile
from milepost.schemas.railroad import Speed, Stretch

Limit = Speed | Stretch
_OTHER = {"passenger": "freight", "freight": "passenger"}
_OTHER |= {"east": "west", "west": "east", "north": "south", "south": "north"}


class Trains(NamedTuple):
    """The trains that a speed is for."""

    train_class: str
    regime: str | None
    track: str
    direction: str | None

    @classmethod
    def of(cls, row: Limit) -> "Trains":
        return cls(row.train_class, row.regime, row.track, row.direction)

    def include(self, other: "Trains") -> bool:
        return (
            self.regime == other.regime
            and self.train_class in ("all", other.train_class)
            and self.track in ("all", other.track)
            and self.direction in (None, other.direction)
        )

    def __str__(self) -> str:
        names = [class_name(self.train_class, self.regime), track_names([self.track])]
        return ", ".join(names + [f"{self.direction}ward"] * bool(self.direction))


def is_on_line(row: Speed) -> bool:
    """Whether a speed can be compared by milepost. Any other is compared by its label."""
    return row.kind == "main" and bool(spans_of(row))


class Line:
    """One edition's main-track speeds on one run of posts of one subdivision."""

    def __init__(self, speeds: Iterable[Speed], series: str | None) -> None:
        self.rows = [
            (span, row)
            for row in filter(is_on_line, speeds)
            for span in spans_of(row)
            if span.series == series
        ]
        self._points = grouped((row for span, row in self.rows if span.low == span.high), lambda r: r.from_mp)
        profile = speed_profile(
            replace(row, subdivision=None) for span, row in self.rows if span.low < span.high
        )
        self._profiles = [
            ([row.from_mp or 0.0 for row in stretches], stretches)
            for stretches in grouped(
                (row for row in profile if row.from_series == series), Trains.of
            ).values()
        ]
        self.posts = {post for span, _ in self.rows for post in (span.low, span.high)}

    def over(self, low: float, high: float) -> list[Limit]:
        """The speeds in force from one post to the next; or those printed for one place."""
        if low == high:
            return [*self._points.get(low, ())]
        found = (rows[at - 1] for starts, rows in self._profiles if (at := bisect_right(starts, low)))
        return [row for row in found if (row.to_mp or 0.0) >= high]

    def beside(self, post: float) -> list[Limit]:
        """The speeds in force on either side of a place."""
        step = 1e-6
        return self.over(post - step, post) + self.over(post, post + step)


def binding(rows: Iterable[Limit], trains: Trains) -> list[Limit]:
    """The rows that bind these trains, slowest first. An unread speed may be the slowest."""
    return sorted((row for row in rows if Trains.of(row).include(trains)), key=lambda row: row.mph or 0)


@dataclass
class _Step:
    """A stretch on which the speed for some trains differs."""

    trains: Trains
    span: Span
    old: Limit | None
    new: Limit | None

    @property
    def speeds(self) -> tuple[int | None, int | None]:
        return self.old.mph if self.old else None, self.new.mph if self.new else None


def compare_along_line(old: Sequence[Speed], new: Sequence[Speed]) -> list[Edit]:
    """Each longest stretch with one old and one new speed, for one class, regime, track and direction."""
    edits: list[Edit] = []
    for series in dict.fromkeys(span.series for row in (*new, *old) for span in spans_of(row)):
        lines = Line(old, series), Line(new, series)
        posts = sorted(lines[0].posts | lines[1].posts)
        spans = sorted(Span(series, *ends) for ends in [*pairwise(posts), *zip(posts, posts, strict=True)])
        edits += map(_edit, _joined(step for span in spans for step in _steps(*lines, span)))
    tables = {kind: at for at, kind in enumerate(dict.fromkeys(Trains.of(row)[:2] for row in (*new, *old)))}
    return sorted(edits, key=lambda edit: tables.get((edit.change.train_class or "", edit.change.regime), 0))


def _steps(old: Line, new: Line, span: Span) -> Iterator[_Step]:
    olds, news = old.over(span.low, span.high), new.over(span.low, span.high)
    steps = []
    for trains in _compared({*map(Trains.of, olds)}, {*map(Trains.of, news)}):
        before, after = binding(olds, trains), binding(news, trains)
        if any(row.mph is None for row in before + after):
            continue
        if span.low < span.high:
            pairs = [*zip_longest(before[:1], after[:1])]
        else:
            pairs = _at_place(before, after, [binding(line.beside(span.low), trains) for line in (old, new)])
        steps += [_Step(trains, span, *pair) for pair in pairs]
    for step in steps:
        wider = (
            other for other in steps if other.trains != step.trains and other.trains.include(step.trains)
        )
        if step.speeds[0] != step.speeds[1] and not any(other.speeds == step.speeds for other in wider):
            yield step


def _compared(old: set[Trains], new: set[Trains]) -> list[Trains]:
    """The trains to compare. One speed for both tracks that became one for each is compared as two."""
    named = old | new
    compared = set(named)
    for wide in old ^ new:
        other_side = new if wide in old else old
        parts = [] if any(trains.include(wide) for trains in other_side) else filter(wide.include, other_side)
        for part in parts:
            compared.discard(wide)
            if part.train_class != wide.train_class:
                compared.add(part._replace(train_class=_OTHER[part.train_class]))
            if part.direction and not wide.direction:
                compared.add(part._replace(direction=_OTHER[part.direction]))
    return sorted(compared, key=str)


def _at_place(
    old: list[Limit], new: list[Limit], beside: list[list[Limit]]
) -> list[tuple[Limit | None, Limit | None]]:
    """A place may have several speeds (`CP 18`, `CP 18 RRX`). Without one, the speed beside it holds."""
    gone = [row for row in old if all(row.mph != other.mph for other in new)]
    come = [row for row in new if all(row.mph != other.mph for other in old)]
    return [
        (before or _instead(after, beside[0]), after or _instead(before, beside[1]))
        for before, after in zip_longest(gone, come)
    ]


def _instead(row: Limit, beside: list[Limit]) -> Limit | None:
    """What holds where a place's own speed is not printed. A speed above all beside it never held."""
    faster = (other for other in beside if (other.mph or 0) >= (row.mph or 0))
    return next(faster, row if beside else None)


def _joined(steps: Iterable[_Step]) -> list[_Step]:
    joined: list[_Step] = []
    open_steps: dict[tuple[Trains, tuple[int | None, int | None]], _Step] = {}
    for step in steps:
        last = open_steps.get((step.trains, step.speeds))
        if last and last.span.high == step.span.low:
            last.span = last.span._replace(high=step.span.high)
        else:
            joined.append(step)
            open_steps[step.trains, step.speeds] = step
    return joined


def _edit(step: _Step) -> Edit:
    old, new = step.speeds
    if old and new:
        what = f"{old} MPH is now {new} MPH"
    else:
        what = f"{new} MPH is added" if new else f"{old} MPH is removed"
    return edit(
        "speeds",
        (step.old, step.new),
        field="mph" if old and new else None,
        old=str(old) if old else None,
        new=str(new) if new else None,
        from_mp=step.span.low,
        to_mp=step.span.high,
        mp_series=step.span.series,
        sentence=sentence(f"{step.trains}, {stretch_name(step.span)}: {what}"),
        **step.trains._asdict(),
    )
