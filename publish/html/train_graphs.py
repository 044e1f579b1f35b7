"""The geometry of a time and distance chart of a subdivision's schedules. `train_graph.html` draws it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from milepost.normalize.groups import grouped
from milepost.normalize.names import name_key
from milepost.schemas.book import Edition
from milepost.schemas.railroad import Call, Station

WIDTH = 660
_DAY = 24 * 60
# In pixels: the room for a station's name, the mean room for a station, and the least for a chart.
_NAME_HEIGHT = 11
_STATION_HEIGHT = 20
_LEAST_HEIGHT = 200
# A time that goes back by more than this is on the next day. By less, it is drawn going back, to be seen.
_OVERNIGHT = _DAY // 2


class Level(NamedTuple):
    """A station's line across the chart. Its name stands at `label_y`, clear of its neighbours'."""

    name: str
    mp: float | None
    y: float
    label_y: float


class Point(NamedTuple):
    x: float
    y: float
    call: Call


class Thread(NamedTuple):
    """A train's run within one day. `down` is true if it runs in the order of the station page."""

    points: list[Point]
    down: bool


@dataclass(frozen=True)
class TrainGraph:
    subdivision: str | None
    height: float
    hours: dict[float, str]
    levels: list[Level]
    threads: list[Thread]
    to_scale: bool
    """The stations are spaced by their mileposts, and not evenly."""


def train_graphs(edition: Edition) -> Iterator[TrainGraph]:
    """A chart for each subdivision that has a train with two times or more."""
    pages = grouped(edition.stations, lambda station: station.subdivision)
    timed = (call for call in edition.schedules if call.arrives or call.departs)
    for name, calls in grouped(timed, lambda call: call.subdivision).items():
        runs = [run for run in _runs(calls) if len(run) > 1]
        if runs:
            yield _graph(name, runs, pages.get(name, []))


def _runs(calls: Sequence[Call]) -> Iterator[list[Call]]:
    for run in grouped(calls, lambda call: (call.train_id, call.direction, call.days)).values():
        yield sorted(run, key=lambda call: call.seq)


def _graph(subdivision: str | None, runs: list[list[Call]], page: Sequence[Station]) -> TrainGraph:
    levels, to_scale = _levels(runs, page)
    timed = [_minutes(run) for run in runs]
    minutes = [minute for run in timed for minute, _ in run]
    first, last = (0, 24) if max(minutes) > _DAY else (min(minutes) // 60, max(minutes) // 60 + 1)

    def x(minute: int) -> float:
        return round((minute / 60 - first) / (last - first) * WIDTH, 1)

    threads = []
    for run in timed:
        heights = [levels[name_key(call.station)].y for _, call in run]
        # A run past midnight leaves by the right edge, and comes in again by the left.
        for day in range(max(minute - 1 for minute, _ in run) // _DAY + 1):
            points = [Point(x(m - day * _DAY), y, call) for (m, call), y in zip(run, heights, strict=True)]
            threads.append(Thread(points, heights[0] <= heights[-1]))
    hours = {x(hour * 60): f"{hour:02}:00" for hour in range(first, last + 1, 1 + (last - first > 14))}
    height = max(level.label_y for level in levels.values())
    return TrainGraph(subdivision, height, hours, [*levels.values()], threads, to_scale)


def _minutes(run: list[Call]) -> list[tuple[int, Call]]:
    """Each time of a run, in minutes from the midnight before it starts."""
    timed: list[tuple[int, Call]] = []
    for call in run:
        for hours, _, minutes in (time.partition(":") for time in (call.arrives, call.departs) if time):
            minute = int(hours) * 60 + int(minutes)
            while timed and timed[-1][0] - minute > _OVERNIGHT:
                minute += _DAY
            timed.append((minute, call))
    return timed


def _levels(runs: list[list[Call]], page: Sequence[Station]) -> tuple[dict[str, Level], bool]:
    """The stations that trains call at, in the station page's order, or else in that of the longest run."""
    names = {name_key(call.station): call.station for run in sorted(runs, key=len)[::-1] for call in run}
    listed = {key: station for station in page if (key := name_key(station.name)) in names}
    keys = [*listed] if len(listed) == len(names) else [*names]
    posts = [listed[key].mp if key in listed else None for key in keys]
    known = [post for post in posts if post is not None]
    in_order = known in (sorted(known), sorted(known, reverse=True)) and len({*known}) > 1
    to_scale = in_order and len(known) == len(keys) and len({s.mp_series for s in listed.values()}) == 1
    steps = [abs(b - a) for a, b in pairwise(known)] if to_scale else [1.0] * (len(keys) - 1)
    scale = max(_LEAST_HEIGHT, _STATION_HEIGHT * len(steps)) / (sum(steps) or 1)
    heights = [round(miles * scale, 1) for miles in accumulate(steps, initial=0.0)]
    labels = accumulate(heights, lambda above, y: max(y, above + _NAME_HEIGHT))
    placed = zip(keys, posts, heights, labels, strict=True)
    return {key: Level(names[key], post, y, label_y) for key, post, y, label_y in placed}, to_scale
