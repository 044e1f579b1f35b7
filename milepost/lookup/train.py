"""The train that a question is about, in the book's own words."""

from typing import NamedTuple

from milepost.lookup.spot import Spot
from milepost.normalize.names import named_by
from milepost.normalize.text import fold
from milepost.normalize.tracks import parse_direction, parse_track
from milepost.schemas.errors import QueryError
from milepost.schemas.railroad import Speed, Stretch

CLASSES = ("passenger", "freight")
_AXES = (("east", "west"), ("north", "south"))
ANY_MAIN = ("all", "main")


class Train(NamedTuple):
    """The train that a question is about. What is left out must make no difference."""

    train_class: str | None = None
    regime: str | None = None
    track: str | None = None
    direction: str | None = None
    train_type: str | None = None


def known_train(spot: Spot, asked: Train) -> Train:
    """The train in the book's own words. Raises QueryError for any that it does not have."""
    train_type = known_type(spot, asked.train_type)
    classes = classes_meant(asked.train_class, train_type, spot)
    return Train(
        classes[0] if len(classes) == 1 else None,
        _regime(spot, asked.regime),
        _track(spot, asked.track),
        _direction(spot, asked.direction),
        train_type,
    )


def directions_of(rows: list[Speed] | list[Stretch]) -> tuple[str | None, ...]:
    """Each direction that the rows name, with its opposite."""
    return tuple(way for axis in _AXES if any(row.direction in axis for row in rows) for way in axis)


def classes_meant(asked: str | None, train_type: str | None, spot: Spot) -> tuple[str, ...]:
    """A type that only one class has says which is meant."""
    if asked is None or fold(asked) == "all":
        named = {
            row.train_class for row in spot.edition.speeds if train_type and row.train_type == train_type
        }
        return tuple(each for each in CLASSES if each in named) or CLASSES
    if fold(asked) not in CLASSES:
        raise QueryError(f"train_class must be passenger or freight, not `{asked}`")
    return (fold(asked),)


def known_type(spot: Spot, asked: str | None) -> str | None:
    """The type of this name, or else the only one whose name holds these words: `B` for `Train Type B`."""
    if asked is None:
        return None
    known = {fold(row.train_type): row.train_type for row in spot.edition.speeds if row.train_type}
    names = named_by(asked, known)
    if len(names) != 1:
        listed = ", ".join(known.values()) or "none"
        raise QueryError(f"`{asked}` does not name one train_type; the book has {listed}")
    return known[names[0]]


def _regime(spot: Spot, asked: str | None) -> str | None:
    known = {fold(row.regime): row.regime for row in spot.edition.speed_profile if row.regime}
    if asked is not None and fold(asked) not in known:
        raise QueryError(f"the book has no regime `{asked}`; it has {', '.join(known.values()) or 'none'}")
    return asked and known[fold(asked)]


def _track(spot: Spot, asked: str | None) -> str | None:
    """None for any main track. A siding must not be given the speed of `all` tracks."""
    track = parse_track(asked or "")
    if track in ANY_MAIN:
        return None
    known = {fold(row.track): row.track for row in spot.own(spot.edition.speed_profile)}
    if not track.isdigit() and fold(track) not in known:
        raise QueryError(f"`{asked}` is not a main track; speeds of other tracks are in `speeds`")
    return known.get(fold(track), track)


def _direction(spot: Spot, asked: str | None) -> str | None:
    """`north` on a line that runs east and west would miss every speed for one direction."""
    if asked is None:
        return None
    known = directions_of(spot.own(spot.edition.speed_profile)) or sum(_AXES, ())
    if (direction := parse_direction(asked)) not in known:
        raise QueryError(f"direction must be {' or '.join(map(str, known))}, not `{asked}`")
    return direction
