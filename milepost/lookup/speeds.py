"""The speed in force at a spot. Where the book leaves it open, no number is given."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, product
from typing import NamedTuple

from milepost.lookup.spot import Spot
from milepost.lookup.train import (
    ANY_MAIN,
    CLASSES,
    Train,
    classes_meant,
    directions_of,
    known_train,
    known_type,
)
from milepost.normalize.profile import Span, is_for_type, lowest, placed_speeds, same_row
from milepost.normalize.text import fold
from milepost.schemas.errors import QueryError
from milepost.schemas.findings import OF_CORRECTIONS, Finding
from milepost.schemas.railroad import Speed

_ORDINARY = ("conventional", "ordinary", "regular", "standard")

Placed = list[tuple[Span, Speed]]


class Answer(NamedTuple):
    """A speed and the row that sets it; or why there is no certain one; or neither, if none is given."""

    mph: int | None = None
    row: Speed | None = None
    doubt: str | None = None


class Movement(NamedTuple):
    """Trains of one class on one track. Track `other` is any main track that no row here names."""

    train_class: str
    regime: str | None
    track: str
    direction: str | None
    train_type: str | None = None

    def obeys(self, row: Speed) -> bool:
        return (
            row.regime in (None, self.regime)
            and row.train_class in ("all", self.train_class)
            and row.track in (*ANY_MAIN, self.track)
            and row.direction in (None, self.direction)
            and is_for_type(row, self.train_type)
        )

    def __str__(self) -> str:
        words = self.train_class, self.train_type, self.regime, self.direction and f"{self.direction}ward"
        return f"{' '.join(filter(None, words))}, {track_words(self.track)}"


def track_words(track: str) -> str:
    generic = {"main": "main track", "all": "all tracks", "other": "other tracks"}
    return f"track {track}" if track.isdigit() else generic.get(track, track)


@dataclass(frozen=True)
class InForce:
    """A movement's speed and the row that sets it; or, with no speed, the reason."""

    movement: Movement
    mph: int | None
    row: Speed
    doubt: str | None = None


def speeds_in_force(spot: Spot, only_type: str | None = None) -> list[InForce]:
    """For each movement that the book tells apart here, and gives a speed."""
    only_type = known_type(spot, only_type)
    placed = placed_speeds(spot.own(spot.edition.speeds))
    here = [row for span, row in placed if spot.within(span)]
    found = [
        _in_force(spot, placed, Movement(train_class, regime, track, direction, train_type))
        for train_class, regime in product(
            classes_meant(None, only_type, spot), dict.fromkeys(row.regime for row in here)
        )
        if (rows := _of_class(here, train_class, {regime}))
        for train_type in ([only_type] if only_type else _types(rows))
        for track, direction in _ways(spot, rows)
    ]
    return [speed for speed in found if speed]


def speed_at(spot: Spot, train: Train) -> int | None:
    """The one speed of all the movements that fit the question; None if the book gives none."""
    # Unread text comes first: it may be why the book seems to have no such train.
    known = train if unread_at(spot) else known_train(spot, train)
    found = answer(spot, known, placed_speeds(spot.own(spot.edition.speeds)))
    if found.doubt:
        raise QueryError(f"{spot}: {found.doubt}")
    return found.mph


def answer(spot: Spot, train: Train, placed: Placed) -> Answer:
    """For a train that `known_train` gave, from the `placed_speeds` of the spot's subdivision."""
    if doubt := unread_at(spot):
        return Answer(doubt=f"the speed is not known: {doubt}")
    here = [row for span, row in placed if spot.within(span)]
    train_class, regime, track, direction, train_type = train
    answers: dict[Movement, InForce | None] = {}
    for each in [train_class] if train_class else CLASSES:
        rows = _of_class(here, each, {regime, None})
        types = [train_type] if train_type else _meant(rows, placed, each)
        for its_type, (its_track, its_direction) in product(types, _ways(spot, rows)):
            movement = Movement(each, regime, track or its_track, direction or its_direction, its_type)
            answers[movement] = _in_force(spot, placed, movement)
    if doubted := next((speed for speed in answers.values() if speed and speed.doubt), None):
        return Answer(row=doubted.row, doubt=f"the speed is not known: {doubted.doubt}")
    speeds = {movement: speed.mph if speed else None for movement, speed in answers.items()}
    if len(set(speeds.values())) > 1:
        needed = " and ".join(field for field in Movement._fields if _matters(field, speeds)) or "track"
        listed = "; ".join(f"{movement}: {mph or 'none'}" for movement, mph in speeds.items())
        return Answer(doubt=f"the speeds differ ({listed}); give {needed}")
    first = next(iter(answers.values()))
    return Answer(first.mph, first.row) if first else Answer()


def turning_points(spot: Spot, train: Train) -> tuple[set[float], set[float]]:
    """On the spot's series: each post where `answer` may change, and those with a speed of their own."""
    series, speeds = spot.milepost.series, spot.own(spot.edition.speeds)
    unread = [
        Span(series, found.from_mp, found.to_mp)
        for found in spot.edition.findings
        if found.hides_speeds_of(spot.subdivision) and found.from_mp is not None and found.to_mp is not None
    ]
    spans = [
        span
        for span, row in placed_speeds(speeds)
        if train.train_class is None or row.train_class in ("all", train.train_class)
    ]
    posts = [post for row in speeds for post in (row.from_mp, row.to_mp)]
    posts += (station.mp for station in spot.own(spot.edition.stations))
    posts += (post for span in unread for post in (span.low, span.high))
    points = {s.low for s in (*spans, *unread) if s.low == s.high and (s.series == series or not s.low)}
    return {post for post in posts if post is not None}, points


def _matters(field: str, speeds: dict[Movement, int | None]) -> bool:
    """Whether two movements that differ only in this field have different speeds."""
    return any(
        speeds.get(one._replace(**{field: getattr(other, field)}), speeds[one]) != speeds[one]
        for one, other in product(speeds, repeat=2)
    )


def unread_at(spot: Spot) -> str | None:
    """Why no speed can be trusted here: unread text may bind. It names the page to look at."""
    if all(row.speeds_complete for row in spot.own(spot.edition.subdivisions)):
        return None
    found = next((finding for finding in spot.edition.findings if _may_bind(finding, spot)), None)
    if not found:
        return None
    if found.code in OF_CORRECTIONS:
        return f"the correction `{found.subject}` no longer fits the book ({found.code})"
    where = f"page {found.page}" if found.page else f"line {found.line}" if found.line else "the book"
    return f"see {where}, which was not wholly read ({found.code})"


def _may_bind(finding: Finding, spot: Spot) -> bool:
    if not finding.hides_speeds_of(spot.subdivision):
        return False
    if finding.from_mp is None or finding.to_mp is None:
        return True
    # Unread text may leave out the series that its neighbours print.
    return spot.within(Span(finding.mp_series or spot.milepost.series, finding.from_mp, finding.to_mp))


def _of_class(rows: list[Speed], train_class: str, regimes: set[str | None]) -> list[Speed]:
    return [row for row in rows if row.regime in regimes and row.train_class in ("all", train_class)]


def _types(rows: list[Speed]) -> list[str | None]:
    """The types that these rows tell apart. None is any other train, unless a row's types leave no other."""
    typed = [row for row in rows if row.train_type]
    plain = any(same_row(own, row) for own in typed for row in rows if not row.train_type)
    pairs = (pair for pair in combinations(typed, 2) if pair[0].train_type != pair[1].train_type)
    whole_class = not plain and any(same_row(*pair) for pair in pairs)
    return [*([] if whole_class else [None]), *dict.fromkeys(row.train_type for row in typed)]


def _meant(here: list[Speed], placed: Placed, train_class: str) -> list[str | None]:
    """The types that a question without one is about: the ordinary train if there is one, else each."""
    types = _types(here)
    if named := [name for name in types if fold(name or "").removesuffix(" trains") in _ORDINARY]:
        return named
    return [None] if _has_ordinary_train(here, placed, train_class) else types


def _has_ordinary_train(here: list[Speed], placed: Placed, train_class: str) -> bool:
    """Whether each type here has its column beside one for the class as a whole."""
    types = {row.train_type for row in here} - {None}
    rows = [row for _, row in placed if types and row.train_class in ("all", train_class)]
    plain = [row for row in rows if not row.train_type]
    return all(any(same_row(own, row) for own in rows if own.train_type == t for row in plain) for t in types)


def _ways(spot: Spot, rows: list[Speed]) -> Iterator[tuple[str, str | None]]:
    """The tracks and directions that these rows tell apart."""
    tracks = sorted({row.track for row in rows}.difference(ANY_MAIN))
    if not tracks:
        tracks = ["main" if any(row.track == "main" for row in rows) else "all"]
    elif any(row.track == "all" for row in rows):
        every = {row.track for row in spot.own(spot.edition.speed_profile)}.difference(ANY_MAIN)
        tracks += ["other"] if len(tracks) < max(len(every), 2) else []
    return product(tracks, directions_of(rows) or (None,))


def _in_force(spot: Spot, placed: Placed, movement: Movement) -> InForce | None:
    """The lowest speed that binds, so at a limit the lower of its two sides."""
    here = [(span, row) for span, row in placed if spot.within(span) and movement.obeys(row)]
    binding = _binding(spot, here)
    if not binding:
        return None
    row = min((lowest(side) for side in binding), key=lambda row: row.mph or 0)
    if row.mph is None:
        return InForce(movement, None, row, f"`{row.source_text}` could not be read")
    if doubted := next((r for side in binding for r in side if _is_doubted(spot, r)), None):
        return InForce(movement, None, doubted, f"the reading of `{doubted.source_text}` is doubtful")
    regimes = {movement.regime, *(r.regime for side in binding for r in side)}
    printed = (r for r in spot.own(spot.edition.speeds) if r.kind == "main" and r.regime in regimes)
    for lost in _unplaced_near(spot, [r for r in printed if movement.obeys(r)], {id(r) for _, r in placed}):
        if (lost.mph or 0) < row.mph:
            doubt = f"`{lost.source_text}` may apply, but its limits are not placed"
            return InForce(movement, None, lost, doubt)
    return InForce(movement, row.mph, row)


def _binding(spot: Spot, here: Placed) -> list[list[Speed]]:
    """The rows on each side of the spot, then those at it. A regime's take the place of the ordinary ones."""
    post = spot.milepost.value
    sides = [
        [row for span, row in here if span.series == series and (span.high > post if up else span.low < post)]
        for series, up in product(dict.fromkeys(span.series for span, _ in here), (False, True))
    ]
    sides = [_under_regime(side) if any(row.regime for row in side) else side for side in sides if side]
    in_regime = any(row.regime for side in sides for row in side)
    points = [row for span, row in here if span.low == span.high]
    points = _under_regime(points) if in_regime else points
    return [*sides, points] if points else sides


def _under_regime(rows: list[Speed]) -> list[Speed]:
    """A general order is in neither of the book's tables, so it binds the trains of both."""
    return [row for row in rows if row.regime or (row.correction and not (row.page or row.line))]


def _is_doubted(spot: Spot, row: Speed) -> bool:
    return any(
        (finding.page, finding.bbox, finding.line) == (row.page, row.bbox, row.line)
        for finding in spot.edition.findings
        if finding.code == "doubtful-value" and finding.dataset == "speeds"
    )


def _unplaced_near(spot: Spot, rows: list[Speed], placed: set[int]) -> Iterator[Speed]:
    """Rows that the profile lacks and that may reach the spot: lists run in order along the line."""
    if placed.issuperset(map(id, rows)):
        return
    page = [(s.mp_series, s.mp) for s in spot.own(spot.edition.stations) if s.mp is not None]
    limits = [((row.from_series, row.from_mp), (row.to_series, row.to_mp)) for row in rows]
    posts = [
        page[:1],
        *([(series, mp) for series, mp in pair if mp is not None] for pair in limits),
        page[-1:],
    ]
    for index, row in enumerate(rows, 1):
        if id(row) in placed:
            continue
        before = next((known for known in reversed(posts[:index]) if known), [])
        after = next((known for known in posts[index + 1 :] if known), [])
        # An ordinary row starts where the one before it ends. A restriction may lie inside its neighbours.
        if row.is_restriction is False:
            before, after = before[-1:], after[:1]
        near = [mp for series, mp in (*before, *posts[index], *after) if series == spot.milepost.series]
        if near and spot.within(Span(spot.milepost.series, min(near), max(near))):
            yield row
