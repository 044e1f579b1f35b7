"""Values in the words that the pages use. Templates know this module as `say`."""

from collections.abc import Sequence
from datetime import date

from milepost.normalize.mileposts import Milepost
from milepost.schemas.book import Edition

_CLASSES = {"passenger": "Passenger", "freight": "Freight", "all": "All trains"}
_TRACKS = {"main": "Main track", "all": "All tracks"}


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def dataset(name: str) -> str:
    return name.replace("_", " ").capitalize()


def day(value: date) -> str:
    return f"{value:%B} {value.day}, {value.year}"


def edition(book: Edition) -> str:
    """`No. 6`. An edition that is known by its date is called by it."""
    effective = book.identity.effective_date
    return day(effective) if effective and book.edition == effective.isoformat() else f"No. {book.edition}"


def limits(low: float | None, high: float | None, series: str | None) -> str:
    """`MP 37.3 to MP 37.4`, or one milepost, or nothing."""
    return " to ".join(str(Milepost(mp, series)) for mp in dict.fromkeys((low, high)) if mp is not None)


def trains(train_class: str | None, regime: str | None, direction: str | None) -> str:
    """`Freight, ITCS, eastward`."""
    return ", ".join(
        filter(None, (_CLASSES.get(train_class or ""), regime, direction and f"{direction}ward"))
    )


def tracks(names: Sequence[str]) -> str:
    """`Main track`, `Tracks 1 and 2`."""
    if len(names) > 1 and all(name.isdigit() for name in names):
        return f"Tracks {', '.join(names[:-1])} and {names[-1]}"
    return ", ".join(f"Track {name}" if name.isdigit() else _TRACKS.get(name, name) for name in names)


def value(cell: object) -> str:
    """A dataset's value in a table. Null is blank."""
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return "" if cell is None else str(cell)
