"""The change report's charts: a whole line for each class of train, and its changes close up."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from string import ascii_uppercase
from typing import NamedTuple

from milepost.publish.html.chart import Mark, Plot, fastest
from milepost.publish.html.entries import Entry
from milepost.publish.html.lines import Line, LineName, Step, Trains, in_order, lines_of
from milepost.schemas.book import Difference

_WHOLE_LINE = (1040, 130)
_CLOSE_UP = (290, 104)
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
    olds, news = (lines_of(edition, ["stations"]) for edition in (difference.old, difference.new))
    shades: dict[LineName, list[tuple[Trains, Shade]]] = defaultdict(list)
    for entry in entries:
        change = entry.change
        if change.subject is None and change.from_mp is not None and change.to_mp is not None:
            bound = Trains(change.train_class or "all", change.regime, change.direction)
            shade = Shade(change.from_mp, change.to_mp, entry)
            shades[LineName(change.subdivision, change.mp_series)].append((bound, shade))
    for name in news | olds:
        old, new = olds.get(name, Line(name)), news.get(name, Line(name))
        for trains in in_order([*old.trains, *new.trains, *(bound for bound, _ in shades[name])]):
            changed = [shade for bound, shade in shades[name] if bound == trains]
            yield _comparison(old, new, trains, sorted(changed, key=lambda shade: shade.low))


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
    stations = [Mark(row.mp, row.name, row) for row in new.stations or old.stations if row.mp is not None]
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
