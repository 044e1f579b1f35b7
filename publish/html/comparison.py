"""The change report's charts: a whole line for each class of train, and its changes close up."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from string import ascii_uppercase
from typing import NamedTuple

from milepost.diff.books import pair_subdivisions
from milepost.publish.html.chart import Plot, fastest
from milepost.publish.html.entries import Entry
from milepost.publish.html.lines import Line, LineName, Mark, Step, Trains, in_order, lines_of
from milepost.schemas.book import Difference

_WHOLE_LINE = (1040, 130)
_CLOSE_UP = (250, 104)
# Changes share a close-up while they are few and near, and the shortest is still plain to see.
_MOST_CHANGES = 4
_WIDEST_GAP_MILES = 2.0
_MOST_TIMES_THE_SHORTEST = 20


class Shade(NamedTuple):
    """A changed stretch."""

    low: float
    high: float
    entry: Entry


@dataclass(frozen=True)
class View:
    """Old and new speeds over some miles."""

    plot: Plot
    old: list[Step]
    new: list[Step]
    shades: list[Shade]
    marks: list[Mark]
    """What is written above the plot."""


@dataclass(frozen=True)
class Comparison:
    """One line for one class of train. The close-ups are known by the letters on the whole."""

    name: LineName
    trains: Trains
    stations: list[Mark]
    whole: View
    close_ups: dict[str, View]


def comparisons(difference: Difference, entries: list[Entry]) -> Iterator[Comparison]:
    """A comparison for each line and class of train that either edition gives speeds for."""
    pairs = pair_subdivisions(difference.old, difference.new)
    for old, new in pairs:
        name = next(part.name for part in (new, old) if part)
        changed = [entry for entry in entries if len(pairs) == 1 or entry.change.subdivision == name]
        olds, news = (lines_of(name, part.rows if part else {}) for part in (old, new))
        for series in news | olds:
            before, after = (lines.get(series, Line(LineName(name, series))) for lines in (olds, news))
            shades = _shades(changed, series)
            for trains in in_order([*before.trains, *after.trains, *shades]):
                yield _comparison(before, after, trains, shades[trains])


def _shades(entries: list[Entry], series: str | None) -> dict[Trains, list[Shade]]:
    """The changes of main-track speed, which have no subject, in their order along the line."""
    shades = defaultdict(list)
    for entry in sorted(entries, key=lambda entry: entry.change.from_mp or 0):
        change = entry.change
        low, high = change.from_mp, change.to_mp
        if change.subject is None and change.mp_series == series and low is not None and high is not None:
            trains = Trains(change.train_class or "all", change.regime, change.direction, change.train_type)
            shades[trains].append(Shade(low, high, entry))
    return shades


def _comparison(old: Line, new: Line, trains: Trains, shades: list[Shade]) -> Comparison:
    before, after = old.steps(trains), new.steps(trains)
    posts = [*old.mileposts(), *new.mileposts()]
    margin = max((max(posts) - min(posts)) / 200, 0.05)
    plot = Plot(min(posts) - margin, max(posts) + margin, fastest(before + after), *_WHOLE_LINE)
    close_ups = {
        ascii_uppercase[n % 26] + str(n // 26 or ""): _close_up(before, after, cluster, plot.fastest)
        for n, cluster in enumerate(_clusters(shades))
    }
    letters = [Mark((view.plot.low + view.plot.high) / 2, letter, None) for letter, view in close_ups.items()]
    stations = new.stations or old.stations
    return Comparison(new.name, trains, stations, View(plot, before, after, shades, letters), close_ups)


def _clusters(shades: list[Shade]) -> list[list[Shade]]:
    clusters: list[list[Shade]] = []
    latest: dict[tuple[str, ...], list[Shade]] = {}
    for shade in shades:
        cluster = latest.get(shade.entry.tracks)
        if not cluster or not _joins(shade, cluster):
            cluster = latest[shade.entry.tracks] = []
            clusters.append(cluster)
        cluster.append(shade)
    return clusters


def _joins(shade: Shade, cluster: list[Shade]) -> bool:
    shortest = min(member.high - member.low for member in (*cluster, shade))
    return (
        len(cluster) < _MOST_CHANGES
        and shade.low - cluster[-1].high <= _WIDEST_GAP_MILES
        and shade.high - cluster[0].low <= shortest * _MOST_TIMES_THE_SHORTEST
    )


def _close_up(before: list[Step], after: list[Step], shades: list[Shade], top_mph: int) -> View:
    low, high = shades[0].low, max(shade.high for shade in shades)
    margin = max((high - low) / 5, 0.6)
    plot = Plot(low - margin, high + margin, top_mph, *_CLOSE_UP)
    tracks = {*shades[0].entry.tracks}
    old, new = (
        [
            step
            for step in plot.visible(steps)
            if step.track in tracks or {step.track, *tracks} & {"all", "main"}
        ]
        for steps in (before, after)
    )
    marks = [
        Mark((low + high) / 2, f"{entry.change.old or 'none'} → {entry.change.new or 'none'}", entry)
        for low, high, entry in shades
    ]
    return View(plot, old, new, shades, marks)
