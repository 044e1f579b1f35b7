"""Values in the words that the pages use. Templates know this module as `say`."""

from collections.abc import Sequence
from datetime import date

from milepost.diff.phrases import class_name, counted, stretch_name, track_names
from milepost.normalize.profile import Span
from milepost.schemas.book import Edition

count = counted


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
    return "" if low is None else stretch_name(Span(series, low, low if high is None else high))


def trains(train_class: str | None, regime: str | None, direction: str | None, train_type: str | None) -> str:
    """`Freight (ITCS), eastward`."""
    name = class_name(train_class or "all", regime, train_type)
    return name[0].upper() + name[1:] + (f", {direction}ward" if direction else "")


def tracks(names: Sequence[str]) -> str:
    return track_names(names) if names else ""


def value(cell: object) -> str:
    """A dataset's value in a table. Null is blank."""
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return "" if cell is None else str(cell)
