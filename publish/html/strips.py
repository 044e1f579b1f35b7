"""The review page's strip charts: each line, cut into lengths that leave room for its names."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import ceil
from typing import Any, NamedTuple

from milepost.normalize.profile import spans_of
from milepost.publish.html import wording
from milepost.publish.html.chart import Plot, fastest
from milepost.publish.html.lines import PLACES, Line, LineName, Mark, Step, Trains, lines_of
from milepost.schemas.book import Edition
from milepost.schemas.railroad import Operation, Station

_STRIP = (800, 150)
_LONGEST_STRIP_MILES = 40
_MOST_EMPTY_STRIPS = 6
_WAYSIDE = ("crossings", "detectors")


class Feature(NamedTuple):
    """A row in a lane under the plot."""

    low: float
    high: float
    title: str
    row: Any


@dataclass(frozen=True)
class StripChart:
    """One line."""

    name: LineName
    plots: list[Plot]
    traces: dict[Trains, list[Step]]
    stations: list[Mark]
    lanes: dict[str, list[Feature]]


def strip_charts(edition: Edition) -> Iterator[StripChart]:
    """A chart for each line that has some length. A lone foreign milepost has none."""
    subdivisions: dict[str | None, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))
    for dataset in (*PLACES, "speeds", "operations"):
        for row in edition.rows(dataset):
            subdivisions[row.subdivision][dataset].append(row)
    for name, rows in subdivisions.items():
        for line in lines_of(name, rows).values():
            if len(set(line.mileposts())) > 1:
                yield _chart(line, rows["stations"], rows["operations"])


def _chart(line: Line, station_page: list[Station], operations: list[Operation]) -> StripChart:
    traces = {trains: line.steps(trains) for trains in line.trains}
    lanes = {"operations": list(_methods(operations, line.name.series))}
    lanes |= {"sidings": list(_sidings(station_page, line.name.series))}
    lanes |= {dataset: [_wayside(row) for row in line.places[dataset]] for dataset in _WAYSIDE}
    plots = _plots(line.mileposts(), fastest(step for steps in traces.values() for step in steps))
    return StripChart(
        line.name, plots, traces, line.stations, {name: lane for name, lane in lanes.items() if lane}
    )


def _plots(posts: list[float], top_mph: int) -> list[Plot]:
    """Strips of one length. The long empty way to a misprinted milepost is left out."""
    margin = min((max(posts) - min(posts)) / 100, 0.3)
    low, length = min(posts) - margin, max(posts) - min(posts) + 2 * margin
    miles = length / ceil(length / _LONGEST_STRIP_MILES)
    used = sorted({int((mp - low) / miles) for mp in posts})
    between = [
        n for one, other in pairwise(used) if other - one <= _MOST_EMPTY_STRIPS for n in range(one, other)
    ]
    return [Plot(low + n * miles, low + (n + 1) * miles, top_mph, *_STRIP) for n in sorted({*used, *between})]


def _wayside(row: Any) -> Feature:
    title = f"{row.name or row.kind or 'Detector'}, {wording.limits(row.mp, None, row.mp_series)}"
    return Feature(row.mp, row.mp, title, row)


def _methods(operations: list[Operation], series: str | None) -> Iterator[Feature]:
    """The longest first, so that yard limits are drawn over the method around them."""
    placed = ((span, row) for row in operations for span in spans_of(row) if span.series == series)
    for span, row in sorted(placed, key=lambda entry: entry[0].low - entry[0].high):
        title = f"{row.method}, {wording.tracks([row.track])}, {wording.limits(span.low, span.high, series)}"
        yield Feature(span.low, span.high, title, row)


def _sidings(page: list[Station], series: str | None) -> Iterator[Feature]:
    """A siding that is listed without a milepost is drawn from the station before it to the one after."""
    for index, row in enumerate(page):
        if not (row.siding_length_ft or row.siding_length_cars) and row.kind != "siding":
            continue
        sides = page[index::-1], page[index:]
        ends = [next((other for other in side if other.mp is not None), None) for side in sides]
        posts = [end.mp for end in ends if end and end.mp is not None and end.mp_series == series]
        if len(posts) == 2:
            length = f", {row.siding_length_ft:,} ft" if row.siding_length_ft else ""
            length += f", {row.siding_length_cars} cars" if row.siding_length_cars else ""
            yield Feature(min(posts), max(posts), row.name + length, row)
