"""The speed along a run: what `speed_at` answers for one train, from one end to the other."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from milepost.lookup.route import Leg, route
from milepost.lookup.speeds import Answer, answer, turning_points
from milepost.lookup.spot import Spot, locate, subdivisions_named
from milepost.lookup.train import Train, known_train
from milepost.normalize.groups import grouped
from milepost.normalize.mileposts import Milepost
from milepost.normalize.places import Places
from milepost.normalize.profile import placed_speeds
from milepost.normalize.tracks import OPPOSITE
from milepost.schemas.book import Edition
from milepost.schemas.errors import QueryError
from milepost.schemas.run import Piece

Place = float | str | None


class _Step(NamedTuple):
    leg: Leg
    answer: Answer


@dataclass(frozen=True)
class Run:
    """One train over one way."""

    edition: Edition
    subdivision: str | None
    legs: tuple[Leg, ...]
    train: Train
    unsure_of_order: bool = False
    """A direction was given, but nothing in the rows says which way along the page that is."""

    def back(self) -> "Run":
        """The same train on its return."""
        train = self.train._replace(direction=OPPOSITE.get(self.train.direction or ""))
        return replace(self, legs=tuple(leg.turned() for leg in reversed(self.legs)), train=train)

    def pieces(self) -> list[tuple[Piece, str | None]]:
        """In running order, each with the reason why it has no speed."""
        pieces: list[tuple[Piece, str | None]] = []
        reached: float | None = 0.0
        steps = [step for leg in self.legs for step in self._steps(leg)]
        for leg, found in _joined(_binding(steps)):
            start, length = reached, _miles(leg)
            reached = None if start is None or leg.kind == "unjoined" else round(start + length, 6)
            piece = Piece(
                from_mp=leg.start.value,
                to_mp=None if leg.kind == "unjoined" else leg.end.value,
                mp_series=leg.start.series,
                start_mi=start,
                end_mi=reached,
                mph=found.mph,
                page=found.row.page if found.row else None,
            )
            pieces.append((piece, None if found.mph else found.doubt or "the book gives this train no speed"))
        return pieces

    def _steps(self, leg: Leg) -> Iterator[_Step]:
        """One question between each two posts where the answer may change, and one at each spot speed."""
        if leg.kind == "unjoined":
            yield _Step(leg, Answer(doubt=f"no equation says how far it is from there to {leg.end}"))
            return
        spot, (series, low, high) = Spot(self.edition, self.subdivision, leg.start), leg.span
        limits, spots = turning_points(spot, self.train)
        placed = placed_speeds(spot.own(self.edition.speeds))
        inside = {post for post in limits if low < post < high}
        posts = sorted({low, high, *inside}, reverse=leg.start.value > leg.end.value)
        stops = [post for post in posts for _ in range(1 + (post in spots))]
        for start, end in pairwise(stops):
            found = answer(replace(spot, milepost=Milepost((start + end) / 2, series)), self.train, placed)
            if found.mph or found.doubt or (leg.kind == "track" and start != end):
                yield _Step(Leg(Milepost(start, series), Milepost(end, series), leg.kind), found)


def _miles(leg: Leg) -> float:
    return abs(leg.end.value - leg.start.value) if leg.kind == "track" else 0.0


def _is_spot(step: _Step) -> bool:
    return step.leg.kind != "unjoined" and not _miles(step.leg)


def _binding(steps: list[_Step]) -> Iterator[_Step]:
    """A step of no length counts only where it is slower than both sides, or less sure than either."""
    before: list[int | None] = []
    for at, step in enumerate(steps):
        if _is_spot(step):
            after = next(([later.answer.mph] for later in steps[at:] if not _is_spot(later)), [])
            mph, sides = step.answer.mph, [*before, *after]
            if any(side and side <= mph for side in sides) if mph else None in sides:
                continue
        before = [step.answer.mph]
        yield step


def _joined(steps: Iterator[_Step]) -> list[_Step]:
    """Neighbours with one speed as one step, which keeps the page of the first."""
    joined: list[_Step] = []
    for step in steps:
        last = joined[-1] if joined else None
        if (
            last
            and (last.leg.end, last.answer.mph) == (step.leg.start, step.answer.mph)
            and last.leg.kind == step.leg.kind == "track"
        ):
            told = last.answer if last.answer.row or last.answer.doubt else step.answer
            joined[-1] = _Step(Leg(last.leg.start, step.leg.end), told)
        else:
            joined.append(step)
    return joined


def plan_run(edition: Edition, train: Train, subdivision: str | None, start: Place, end: Place) -> Run:
    """Raises QueryError if the places or the train are not the book's, or may be on several subdivisions."""
    name, first, last = _ends(edition, subdivision, start, end)
    legs = tuple(route(edition, name, first, last))
    run = Run(edition, name, legs, known_train(Spot(edition, name, legs[0].start), train))
    if not run.train.direction or (first and last):
        return run
    with_page = _runs_down_the_page(run)
    if with_page is False:
        # The end that was left out is the one that this direction comes from, or leads to.
        return replace(run, legs=tuple(leg.turned() for leg in reversed(route(edition, name, last, first))))
    return replace(run, unsure_of_order=with_page is None)


def _ends(
    edition: Edition, subdivision: str | None, start: Place, end: Place
) -> tuple[str | None, Spot | None, Spot | None]:
    """The subdivision that is named, or the only one that has both places."""
    names = subdivisions_named(edition, subdivision)
    found = []
    for name in names:
        with suppress(*[QueryError] * (len(names) > 1)):
            first, last = (None if at is None else locate(edition, at, name or "") for at in (start, end))
            found.append((name, first, last))
    if len(found) == 1:
        return found[0]
    listed = ", ".join(name or "an unnamed one" for name in [name for name, _, _ in found] or names)
    cause = "name the subdivision" if found else "no one subdivision has the places of this run"
    raise QueryError(f"{edition.identity.source_name}: {cause}; the book has {listed}")


def _runs_down_the_page(run: Run) -> bool | None:
    """Only a scheduled train shows which way a direction goes."""
    own = Spot(run.edition, run.subdivision, run.legs[0].start).own
    stations = own(run.edition.stations)
    places = Places(stations)
    order = {Milepost(row.mp, row.mp_series): row.seq for row in stations if row.mp is not None}
    ways = set()
    for (_, direction), calls in grouped(
        own(run.edition.schedules), lambda c: (c.train_id, c.direction)
    ).items():
        seqs = [
            order[post] for call in sorted(calls, key=lambda c: c.seq) if (post := places.find(call.station))
        ]
        if len(seqs) > 1 and run.train.direction in (direction, OPPOSITE.get(direction or "")):
            ways.add((seqs[0] < seqs[-1]) == (direction == run.train.direction))
    return ways.pop() if len(ways) == 1 else None
