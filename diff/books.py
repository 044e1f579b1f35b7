"""Whether two books can be compared, which subdivision is which, and what to warn of."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from milepost.diff.pairing import Pair, Pairing
from milepost.diff.phrases import counted, edition_name, listed, sentence
from milepost.diff.redline import wording
from milepost.normalize.groups import grouped
from milepost.normalize.names import name_key
from milepost.schemas.book import DATASETS, Edition
from milepost.schemas.columns import Printed
from milepost.schemas.errors import UnrelatedBooksError
from milepost.schemas.findings import Finding

_MOST_PLACES = 10
_DOUBTS = ("doubtful-value", "readers-disagree")
_PRINTED = [name for name, row_class in DATASETS.items() if issubclass(row_class, Printed)]


class Subdivision(NamedTuple):
    """One edition's rows for a subdivision, by dataset."""

    name: str | None
    rows: dict[str, list[Any]]


def are_related(old: Edition, new: Edition) -> bool:
    """One title; or, since titles and owners change, mostly the same stations (in a rulebook, rules)."""
    if old.document == new.document:
        return True
    if old.stations or new.stations:
        first, second = ({name_key(row.name) for row in book.stations} for book in (old, new))
    else:
        first, second = ({f"{row.number} {wording(row.title)}" for row in book.rules} for book in (old, new))
    return len(first & second) > max(len(first), len(second)) / 2


def refusal(old: Edition, new: Edition) -> UnrelatedBooksError:
    first, second = (f"{book.identity.source_name} ({book.document})".strip() for book in (old, new))
    return UnrelatedBooksError(f"{first} and {second} are not editions of one book")


def pair_subdivisions(old: Edition, new: Edition) -> list[Pair[Subdivision]]:
    """By name, or else by their stations. A book of one subdivision is compared whole."""
    olds, news = _subdivisions(old), _subdivisions(new)
    if all(sum(part.name is not None for part in parts) <= 1 for parts in (olds, news)):
        return [(_whole(old), _whole(new))]
    pairing = Pairing(olds, news)
    pairing.equal(lambda part: wording(part.name))
    pairing.alike(lambda part: part.name is not None, _station_names, 0.6)
    return pairing.pairs()


def _whole(book: Edition) -> Subdivision:
    return Subdivision(None, {dataset: [*book.rows(dataset)] for dataset in _PRINTED})


def _subdivisions(book: Edition) -> list[Subdivision]:
    parts: dict[str | None, Subdivision] = {}
    for dataset in _PRINTED:
        for row in book.rows(dataset):
            if row.subdivision not in parts:
                parts[row.subdivision] = Subdivision(row.subdivision, {name: [] for name in _PRINTED})
            parts[row.subdivision].rows[dataset].append(row)
    return [*parts.values()]


def _station_names(part: Subdivision) -> str:
    return " ".join(station.name for station in part.rows["stations"])


def incomplete(*books: Edition) -> tuple[str, ...]:
    """The subdivisions in which any of these editions may have a speed that was not read."""
    rows = (row for book in books for row in book.subdivisions if not row.speeds_complete)
    return tuple(dict.fromkeys(row.subdivision or "the book" for row in rows))


def warnings(old: Edition, new: Edition) -> Iterator[str]:
    if not are_related(old, new):
        yield f"These are different books: {old.document} and {new.document}."
    elif _is_newer(old, new):
        yield sentence(
            f"the editions are given newest first: {edition_name(old)} is later than {edition_name(new)}, "
            "so every change reads backwards"
        )
    for side, book in (("old", old), ("new", new)):
        name = f"{edition_name(book)} (the {side} side)"
        if unread := incomplete(book):
            yield (
                f"Not wholly compared: the speeds of {listed(unread)}. Some could not be read in {name}, "
                "so a change of speed there may be missing or wrong."
            )
        errors = [f for f in book.findings if f.severity == "error" or f.code == "unknown-table"]
        for alike in grouped(errors, lambda finding: (finding.code, finding.dataset)).values():
            yield (
                f"Not compared: {alike[0].dataset or 'the text'} {_where(alike)} of {name}, which has "
                f"{counted(len(alike), f'{alike[0].code} finding')}. Changes there are not certain."
            )
        if doubts := [finding for finding in book.findings if finding.code in _DOUBTS]:
            yield f"Values {_where(doubts)} of {name} are in doubt. A change there may be a misreading."


def _is_newer(book: Edition, other: Edition) -> bool:
    dates = book.identity.effective_date, other.identity.effective_date
    if dates[0] and dates[1] and dates[0] != dates[1]:
        return dates[0] > dates[1]
    return book.edition.isdecimal() and other.edition.isdecimal() and int(book.edition) > int(other.edition)


def _where(findings: list[Finding]) -> str:
    places = sorted({place for finding in findings if (place := finding.page or finding.line)})
    if not places:
        return "in any part"
    noun = ("page" if any(finding.page for finding in findings) else "line") + "s" * (len(places) > 1)
    more = [f"{len(places) - _MOST_PLACES} more"] * (len(places) > _MOST_PLACES)
    return f"on {noun} {listed([*places[:_MOST_PLACES], *more])}"
