"""The speed in force at a spot. Where the book leaves it open, no number is given."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

from milepost.lookup.spot import Spot
from milepost.normalize.profile import Span, spans_of
from milepost.normalize.text import fold
from milepost.normalize.tracks import parse_direction, parse_track
from milepost.schemas.errors import QueryError
from milepost.schemas.railroad import Speed, Stretch

_CLASSES = ("passenger", "freight")
_AXES = (("east", "west"), ("north", "south"))
_ANY_MAIN = ("all", "main")


class Movement(NamedTuple):
    """Trains of one class on one track. Track `other` is any main track that no row here names."""

    train_class: str
    regime: str | None
    track: str
    direction: str | None

    def obeys(self, row: Speed | Stretch) -> bool:
        return (
            row.regime in (None, self.regime)
            and row.train_class in ("all", self.train_class)
            and row.track in (*_ANY_MAIN, self.track)
            and row.direction in (None, self.direction)
        )

    def __str__(self) -> str:
        words = self.train_class, self.regime, self.direction and f"{self.direction}ward"
        return f"{' '.join(filter(None, words))}, {track_words(self.track)}"


def track_words(track: str) -> str:
    generic = {"main": "main track", "all": "all tracks", "other": "other tracks"}
    return f"track {track}" if track.isdigit() else generic.get(track, track)


@dataclass(frozen=True)
class InForce:
    """A movement's speed and the row that sets it; or, with no speed, the reason."""

    movement: Movement
    mph: int | None
    row: Speed | Stretch
    doubt: str | None = None


def speeds_in_force(spot: Spot) -> list[InForce]:
    """For each movement that the book tells apart here, and gives a speed."""
    stretches = _stretches(spot)
    regimes = dict.fromkeys(stretch.regime for stretch in stretches)
    found = [
        _in_force(spot, stretches, Movement(train_class, regime, track, direction))
        for train_class, regime in product(_CLASSES, regimes)
        if any(s.regime == regime and s.train_class in ("all", train_class) for s in stretches)
        for track, direction in _ways(spot, stretches, train_class, {regime})
    ]
    return [speed for speed in found if speed]


def speed_at(
    spot: Spot, train_class: str | None, regime: str | None, track: str | None, direction: str | None
) -> int | None:
    """The one speed of all the movements that fit the question; None if the book gives none."""
    stretches = _stretches(spot)
    regime, track, direction = _regime(spot, regime), _track(spot, track), _direction(spot, direction)
    answers: dict[Movement, InForce | None] = {}
    for each in _classes(train_class):
        for its_track, its_direction in _ways(spot, stretches, each, {regime, None}):
            movement = Movement(each, regime, track or its_track, direction or its_direction)
            answers[movement] = _in_force(spot, stretches, movement)
    if doubts := [speed.doubt for speed in answers.values() if speed and speed.doubt]:
        raise QueryError(f"{spot}: the speed is not known: {doubts[0]}")
    speeds = {movement: speed.mph if speed else None for movement, speed in answers.items()}
    if len(distinct := set(speeds.values())) > 1:
        needed = " and ".join(field for field in Movement._fields if _matters(field, speeds)) or "track"
        listed = "; ".join(f"{movement}: {mph or 'none'}" for movement, mph in speeds.items())
        raise QueryError(f"{spot}: the speeds differ ({listed}); give {needed}")
    return distinct.pop()


def _matters(field: str, speeds: dict[Movement, int | None]) -> bool:
    """Whether two movements that differ only in this field have different speeds."""
    return any(
        speeds.get(one._replace(**{field: getattr(other, field)}), speeds[one]) != speeds[one]
        for one, other in product(speeds, repeat=2)
    )


def _stretches(spot: Spot) -> list[Stretch]:
    return [stretch for stretch in spot.own(spot.edition.speed_profile) if spot.covered_by(stretch)]


def _ways(
    spot: Spot, stretches: list[Stretch], train_class: str, regimes: set[str | None]
) -> Iterator[tuple[str, str | None]]:
    """The tracks and directions that the rows here tell apart, for one class."""
    rows = [s for s in stretches if s.regime in regimes and s.train_class in ("all", train_class)]
    tracks = sorted({row.track for row in rows}.difference(_ANY_MAIN))
    if not tracks:
        tracks = ["main" if any(row.track == "main" for row in rows) else "all"]
    elif any(row.track == "all" for row in rows):
        every = {row.track for row in spot.own(spot.edition.speed_profile)}.difference(_ANY_MAIN)
        tracks += ["other"] if len(tracks) < max(len(every), 2) else []
    return product(tracks, _directions(rows) or (None,))


def _directions(rows: list[Stretch]) -> tuple[str | None, ...]:
    """Each direction that the rows name, with its opposite."""
    return tuple(way for axis in _AXES if any(row.direction in axis for row in rows) for way in axis)


def _in_force(spot: Spot, stretches: list[Stretch], movement: Movement) -> InForce | None:
    """The lowest speed that binds, so at a limit the lower of its two sides. An unread one may be lowest."""
    binding = _binding(spot, [stretch for stretch in stretches if movement.obeys(stretch)])
    if not binding:
        return None
    lowest = min(binding, key=lambda stretch: stretch.mph or 0)
    regimes = {movement.regime, *(stretch.regime for stretch in binding)}
    printed = (row for row in spot.own(spot.edition.speeds) if row.kind == "main" and row.regime in regimes)
    rows = [row for row in printed if movement.obeys(row)]
    here = [row for row in rows if spot.covered_by(row)]
    # A stretch joined from several rows names only the first one's page.
    speed = InForce(movement, lowest.mph, next((row for row in here if row.mph == lowest.mph), lowest))
    if lowest.mph is None:
        return replace(speed, doubt=f"`{speed.row.source_text}` could not be read")
    if doubted := next((row for row in here if _is_doubted(spot, row)), None):
        return InForce(movement, None, doubted, f"the reading of `{doubted.source_text}` is doubtful")
    for row in _unplaced_near(spot, rows):
        if (row.mph or 0) < lowest.mph:
            return InForce(
                movement, None, row, f"`{row.source_text}` may apply, but its limits are not placed"
            )
    return speed


def _binding(spot: Spot, stretches: list[Stretch]) -> list[Stretch]:
    """A regime's speeds take the place of the ordinary ones, on each side of the spot that they reach."""

    def sides(stretch: Stretch) -> set[bool]:
        here = spot.milepost.value
        return {end > here for end in (stretch.from_mp, stretch.to_mp) if end is not None and end != here}

    taken = {side for stretch in stretches if stretch.regime for side in sides(stretch)}
    return [stretch for stretch in stretches if stretch.regime or not taken or sides(stretch) - taken]


def _is_doubted(spot: Spot, row: Speed) -> bool:
    return any(
        (finding.page, finding.bbox, finding.line) == (row.page, row.bbox, row.line)
        for finding in spot.edition.findings
        if finding.code == "doubtful-value" and finding.dataset == "speeds"
    )


def _unplaced_near(spot: Spot, rows: list[Speed]) -> Iterator[Speed]:
    """Rows that the profile lacks and that may reach the spot: lists run in order along the line."""
    page = [(s.mp_series, s.mp) for s in spot.own(spot.edition.stations) if s.mp is not None]
    limits = [((row.from_series, row.from_mp), (row.to_series, row.to_mp)) for row in rows]
    posts = [
        page[:1],
        *([(series, mp) for series, mp in pair if mp is not None] for pair in limits),
        page[-1:],
    ]
    for index, row in enumerate(rows, 1):
        if spans_of(row):
            continue
        before = next((known for known in reversed(posts[:index]) if known), [])
        after = next((known for known in posts[index + 1 :] if known), [])
        # An ordinary row starts where the one before it ends. A restriction may lie inside its neighbours.
        if row.is_restriction is False:
            before, after = before[-1:], after[:1]
        near = [mp for series, mp in (*before, *posts[index], *after) if series == spot.milepost.series]
        if near and spot.within(Span(spot.milepost.series, min(near), max(near))):
            yield row


def _classes(asked: str | None) -> tuple[str, ...]:
    if asked is None or fold(asked) == "all":
        return _CLASSES
    if fold(asked) not in _CLASSES:
        raise QueryError(f"train_class must be passenger or freight, not `{asked}`")
    return (fold(asked),)


def _regime(spot: Spot, asked: str | None) -> str | None:
    known = {fold(row.regime): row.regime for row in spot.edition.speed_profile if row.regime}
    if asked is not None and fold(asked) not in known:
        raise QueryError(f"the book has no regime `{asked}`; it has {', '.join(known.values()) or 'none'}")
    return asked and known[fold(asked)]


def _track(spot: Spot, asked: str | None) -> str | None:
    """None for any main track. A siding must not be given the speed of `all` tracks."""
    track = parse_track(asked or "")
    if track in _ANY_MAIN:
        return None
    known = {fold(row.track): row.track for row in spot.own(spot.edition.speed_profile)}
    if not track.isdigit() and fold(track) not in known:
        raise QueryError(f"`{asked}` is not a main track; speeds of other tracks are in `speeds`")
    return known.get(fold(track), track)


def _direction(spot: Spot, asked: str | None) -> str | None:
    """`north` on a line that runs east and west would miss every speed for one direction."""
    if asked is None:
        return None
    known = _directions(spot.own(spot.edition.speed_profile)) or sum(_AXES, ())
    if (direction := parse_direction(asked)) not in known:
        raise QueryError(f"direction must be {' or '.join(map(str, known))}, not `{asked}`")
    return direction
