"""An edition as lines that can be charted: one for each subdivision and run of posts."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from milepost.normalize.names import without_brackets
from milepost.normalize.profile import binds, spans_of, speed_profile
from milepost.schemas.columns import Direction, TrainClass
from milepost.schemas.railroad import Speed, Stretch

PLACES = ("stations", "crossings", "detectors")


class LineName(NamedTuple):
    """Posts of different series are never compared, so each series is a line of its own."""

    subdivision: str | None
    series: str | None

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.subdivision, self.series and f"mileposts {self.series}")))


class Trains(NamedTuple):
    """The trains that one trace is for."""

    train_class: TrainClass
    regime: str | None
    direction: Direction | None
    train_type: str | None = None


class Mark(NamedTuple):
    """Words to be shown at a milepost, and the row that they stand for."""

    mp: float
    text: str
    row: Any


class Step(NamedTuple):
    """A stretch of the speed profile, placed on its line."""

    low: float
    high: float
    mph: int | None
    track: str
    row: Stretch


@dataclass
class Line:
    """What stands along one run of posts."""

    name: LineName
    speeds: list[Speed] = field(default_factory=list)
    places: dict[str, list[Any]] = field(default_factory=lambda: defaultdict(list))
    """By dataset, the rows that stand at one milepost."""

    @property
    def trains(self) -> list[Trains]:
        return in_order(
            Trains(row.train_class, row.regime, row.direction, row.train_type) for row in self.speeds
        )

    @property
    def stations(self) -> list[Mark]:
        """The best known first, since they get the room for a name."""
        rows = sorted(
            self.places["stations"], key=lambda row: (not row.passenger_station, row.kind != "station")
        )
        return [Mark(row.mp, without_brackets(row.name) or row.name, row) for row in rows]

    def steps(self, trains: Trains) -> list[Step]:
        """The speeds in force for these trains, from every row that binds them."""
        pairs = ((row, replace(row, **trains._asdict())) for row in self.speeds)
        # A row keeps its own type, since a type's figure may stand in place of its class's.
        rows = [replace(wanted, train_type=row.train_type) for row, wanted in pairs if binds(row, wanted)]
        profile = speed_profile(rows)
        own = [stretch for stretch in profile if stretch.train_type]
        profile = [*own, *(part for s in profile if not s.train_type for part in _outside(s, own))]
        return [
            Step(span.low, span.high, stretch.mph, stretch.track, stretch)
            for stretch in profile
            for span in spans_of(stretch)
            if span.series == self.name.series
        ]

    def mileposts(self) -> list[float]:
        """Every milepost that the line names."""
        spans = (span for row in self.speeds for span in spans_of(row) if span.series == self.name.series)
        limits = [mp for span in spans for mp in (span.low, span.high)]
        return limits + [row.mp for rows in self.places.values() for row in rows]


def _outside(stretch: Stretch, typed: Sequence[Stretch]) -> Iterator[Stretch]:
    """The parts of a class's stretch where a type has no profile of its own."""
    start, end = stretch.from_mp or 0.0, stretch.to_mp or 0.0
    over = (
        own for own in typed if own.track in ("all", stretch.track) and own.from_series == stretch.from_series
    )
    if start == end:
        yield from [stretch] * (not any((own.from_mp or 0) <= start <= (own.to_mp or 0) for own in over))
        return
    for low, high in sorted((own.from_mp or 0.0, own.to_mp or 0.0) for own in over):
        if start < min(low, end):
            yield replace(stretch, from_mp=start, to_mp=min(low, end))
        start = max(start, high)
    if start < end:
        yield replace(stretch, from_mp=start)


def lines_of(subdivision: str | None, rows: Mapping[str, Sequence[Any]]) -> dict[str | None, Line]:
    """A subdivision's lines by their series, from its rows by dataset."""
    lines: dict[str | None, Line] = {}

    def line(series: str | None) -> Line:
        return lines.setdefault(series, Line(LineName(subdivision, series)))

    for dataset in PLACES:
        for row in rows.get(dataset, ()):
            if row.mp is not None:
                line(row.mp_series).places[dataset].append(row)
    for speed in rows.get("speeds", ()):
        for span in spans_of(speed) if speed.kind == "main" else ():
            line(span.series).speeds.append(speed)
    return lines


def in_order(trains: Iterable[Trains]) -> list[Trains]:
    """Each once: passenger, freight, all."""
    classes = ("passenger", "freight", "all")
    return sorted(
        set(trains),
        key=lambda t: (classes.index(t.train_class), t.regime or "", t.direction or "", t.train_type or ""),
    )
