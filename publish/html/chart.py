"""The geometry of a chart of speed against milepost. `chart.html` draws it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import ceil, floor, log10
from typing import Any, NamedTuple

from milepost.publish.html.lines import Mark, Step

_LETTER_WIDTH = 6.0
_LONGEST_LABEL = 26
_LEAST_BAND = 3.0
_MILEPOST_SPACING = 64


class Label(NamedTuple):
    """A mark that found room: its words are centred on `centre`, in a lane counted from the plot."""

    x: float
    centre: float
    lane: int
    text: str
    row: Any


class Figure(NamedTuple):
    """A speed, written over its line."""

    x: float
    y: float
    text: str


@dataclass(frozen=True)
class Plot:
    """The mileposts from `low` to `high`, and the speeds up to `fastest`, on `width` by `height` pixels."""

    low: float
    high: float
    fastest: int
    width: int
    height: int

    def x(self, mp: float) -> float:
        share = (mp - self.low) / (self.high - self.low)
        return round(min(max(share, 0), 1) * self.width, 1)

    def y(self, mph: int) -> float:
        return round(self.height - mph / self.fastest * (self.height - 16), 1)

    def band(self, low: float, high: float) -> tuple[float, float]:
        """The left edge and width of a stretch, widened until it can be seen."""
        width = max(self.x(high) - self.x(low), _LEAST_BAND)
        return round((self.x(low) + self.x(high) - width) / 2, 1), round(width, 1)

    def mileposts(self) -> list[float]:
        return _round_numbers(self.low, self.high, self.width // _MILEPOST_SPACING)

    def speeds(self) -> list[int]:
        return [round(mph) for mph in _round_numbers(0, self.fastest, 6)]

    def visible(self, steps: Iterable[Step]) -> list[Step]:
        return [step for step in steps if step.low < self.high and step.high > self.low]

    def path(self, steps: Sequence[Step]) -> str:
        """A level line for each speed, joined to the one that ends where it begins. Gaps stay open."""
        known = [(step, self.y(step.mph)) for step in self.visible(steps) if step.mph is not None]
        ends = defaultdict(list)
        for step, y in known:
            ends[step.high].append((step.track, y))
        moves = []
        for step, y in known:
            before = ends[step.low]
            heights = [height for track, height in before if track == step.track]
            for height in heights or [height for _, height in before] or [y]:
                moves.append(f"M{self.x(step.low)} {height}V{y}H{self.x(step.high)}")
        return "".join(dict.fromkeys(moves))

    def figures(self, traces: Iterable[Sequence[Step]]) -> list[list[Figure]]:
        """For each trace, the speeds that have room over their lines. Tracks that differ are named."""
        taken: list[tuple[Figure, float]] = []
        written = []
        for steps in traces:
            start = len(taken)
            for figure, room in self._figures(self.visible(steps)):
                reach = len(figure.text) * _LETTER_WIDTH / 2
                if reach * 2 <= room and all(
                    abs(figure.x - other.x) > reach + its_reach or abs(figure.y - other.y) > 10
                    for other, its_reach in taken
                ):
                    taken.append((figure, reach))
            written.append([figure for figure, _ in taken[start:]])
        return written

    def _figures(self, steps: list[Step]) -> Iterator[tuple[Figure, float]]:
        for step in steps:
            if step.mph is not None:
                beside = (other for other in steps if other.low < step.high and step.low < other.high)
                named = step.track.isdigit() and any(other.mph != step.mph for other in beside)
                left, width = self.band(step.low, step.high)
                text = f"{step.mph} (trk {step.track})" if named else str(step.mph)
                yield Figure(round(left + width / 2, 1), round(self.y(step.mph) - 4, 1), text), width

    def labels(self, marks: Iterable[Mark], lanes: int) -> list[Label]:
        """Each mark in the first lane that has room for it. Later marks give way to earlier ones."""
        taken: list[list[tuple[float, float]]] = [[] for _ in range(lanes)]
        labels = []
        for mp, text, row in marks:
            if not self.low <= mp <= self.high:
                continue
            text = text if len(text) <= _LONGEST_LABEL else f"{text[: _LONGEST_LABEL - 1]}…"
            reach = len(text) * _LETTER_WIDTH * (1.15 if text.isupper() else 1) / 2 + 4
            centre = round(min(max(self.x(mp), reach - 16), self.width - reach + 12), 1)
            for lane, others in enumerate(taken):
                if all(abs(centre - other) >= reach + its_reach for other, its_reach in others):
                    others.append((centre, reach))
                    labels.append(Label(self.x(mp), centre, lane, text, row))
                    break
        return labels


def fastest(steps: Iterable[Step]) -> int:
    """The top of a speed axis that holds them all."""
    return max([30, *(step.mph or 0 for step in steps)])


def _round_numbers(low: float, high: float, most: int) -> list[float]:
    """The multiples of 1, 2 or 5 times a power of ten that part the range into at most `most` steps."""
    least = (high - low) / most
    power = 10.0 ** floor(log10(least))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)
    return [round(n * step, 3) for n in range(ceil(low / step), floor(high / step) + 1)]
