"""Which subdivisions the records of a speed list are for. One list may hold several lines' speeds."""

import re
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import replace

from milepost.extract.gazetteer import Gazetteer
from milepost.extract.records.record import Record, Scope
from milepost.extract.records.tags import remark_tags
from milepost.extract.scoping.speed_lists import Entry
from milepost.extract.scoping.where import find_where, governing
from milepost.extract.titles import subdivision_title
from milepost.normalize.groups import grouped
from milepost.normalize.limits import parse_limits
from milepost.normalize.mileposts import find_mileposts
from milepost.normalize.text import fold, is_sentence
from milepost.normalize.tracks import take_tracks

_EVERY_LINE = re.compile(
    r"\b(?:both|all|any|every|each) (?:sub(?:division)?|district|line)s?\b|\b(?:this|entire"
    r"|whole|(?:on|of) the) (?:rail(?:road|way)|system)\b",
    re.I,
)
_ON_A_LINE = re.compile(r"\b[Oo]n (?:the )?subdivision\b")
_HAS_ITS_OWN_POSTS = re.compile(r"(?:branch|secondary|subdivision|sub\.?)$", re.IGNORECASE)


def by_column(entry: Entry, gazetteer: Gazetteer) -> list[Entry]:
    """Where the columns of speeds are headed by subdivisions, an entry for each, under that heading."""
    record, scope = entry.record, entry.scope
    fields = list(zip(record.columns, record.cells, strict=True))
    speeds = [(column, cell) for column, cell in fields if column.key == "speed"]
    if len(speeds) < 2 or len(gazetteer.subdivisions) < 2:
        return [entry]
    lines = grouped(speeds, lambda field: next(filter(gazetteer.subdivisions_in, field[0].tiers), ""))
    if len(lines) < 2 or "" in lines:
        return [entry]
    entries = []
    for title, own in lines.items():
        kept = [field for field in fields if field[0].key != "speed"]
        kept += ((replace(c, tiers=tuple(t for t in c.tiers if t != title)), cell) for c, cell in own)
        columns, cells = zip(*kept, strict=True)
        if any(cell for _, cell in own):
            entries.append(
                Entry(replace(record, columns=columns, cells=cells), scope.under([title]), entry.excepted)
            )
    return entries


def lines_with_lists(lists: Iterable[Sequence[Entry]]) -> set[str | None]:
    """The subdivisions in whose own pages a speed stands between two mileposts."""
    entries = (entry for own in lists for entry in own)
    return {entry.scope.subdivision for entry in entries if _is_by_posts(entry)}


def _is_by_posts(entry: Entry) -> bool:
    return len(list(find_mileposts(entry.record.text("limits") or ""))) > 1


def on_their_lines(
    entries: Sequence[Entry], gazetteer: Gazetteer, listed: Set[str | None]
) -> Iterator[list[Scope]]:
    """For each record, its scope on each subdivision: as it is named, else as its limits show."""
    shown: str | None = None
    last = entries[0].scope.subdivision
    for entry in entries:
        record, scope = entry.record, entry.scope
        shown = shown if scope.subdivision == last else None
        own = (
            _named_in(record, gazetteer)
            if not record.under("limits")
            or (is_sentence(record.printed) and _ON_A_LINE.search(gazetteer.without_lines(record.printed)))
            or not _is_placed(entry, scope.subdivision, gazetteer)
            else []
        )
        names: Sequence[str | None] = own or (
            [scope.subdivision] if record.under("subdivision") else _named_above(scope, gazetteer)
        )
        if not names:
            shown = _shown_by_limits(entry, shown or scope.subdivision, gazetteer, listed)
            names = [shown]
        elif len(own) == 1 and _heads_rows(entry):
            shown = own[0]
        last = scope.subdivision
        if _is_for_every_line(entry, gazetteer) and not own:
            names = gazetteer.subdivisions
        yield [
            scope if name == scope.subdivision else replace(scope, subdivision=name, stretch=None)
            for name in names
        ]


def _heads_rows(entry: Entry) -> bool:
    """`ADA SUB, 25 MPH except:` names the line of the rows after it."""
    text = entry.record.printed
    opens = entry.excepted or remark_tags(text, entry.scope.vocabulary).opens_exceptions or text.endswith(":")
    return (opens or not is_sentence(text)) and not any(find_mileposts(text))


def _named_in(record: Record, gazetteer: Gazetteer) -> list[str]:
    """Where a sentence names several, each clause is for those that it names itself."""
    names = gazetteer.subdivisions_in(record.printed)
    clauses = (gazetteer.subdivisions_in(cell.text) for cell in record.under("words") if names[1:])
    return next(filter(None, clauses), names)


def _named_above(scope: Scope, gazetteer: Gazetteer) -> list[str]:
    """A branch with speeds and no station page is a line of its own too. A `District` may be only a group."""
    for text in governing(scope):
        if names := gazetteer.subdivisions_in(text):
            return names if text in scope.labels or names != [scope.subdivision] else []
        if not (title := subdivision_title(text, scope.vocabulary)):
            continue
        kinds = {fold(name).rpartition(" ")[2] for name in gazetteer.subdivisions if name}
        alike = fold(title).rpartition(" ")[2] in kinds and text in scope.labels and "main" not in fold(title)
        if kinds and (alike or _HAS_ITS_OWN_POSTS.search(title)):
            return [title]
    return []


def _is_placed(entry: Entry, subdivision: str | None, gazetteer: Gazetteer) -> bool:
    places = gazetteer.places(subdivision)
    limits = parse_limits(take_tracks(entry.record.text("limits") or "")[1], places)
    posts = [limit.milepost for limit in (limits.start, limits.end)] if limits else []
    return bool(posts) and all(post and places.reaches(post, 1.0) for post in posts)


def _shown_by_limits(
    entry: Entry, current: str | None, gazetteer: Gazetteer, listed: Set[str | None]
) -> str | None:
    """Limits that are not on the current line, and are on one other, are that one's."""
    if len(gazetteer.subdivisions) < 2 or _is_placed(entry, current, gazetteer):
        return current
    found = [name for name in gazetteer.subdivisions if _is_placed(entry, name, gazetteer)]
    stretch = re.search(r" (?:and|to|&) |\d ?[-–] ?\w", entry.record.text("limits") or "")
    # A list for several lines follows all their station pages, and they have none of their own.
    # Elsewhere posts alone prove nothing: a station page may have been read only in part.
    own = entry.scope.subdivision
    shared = own is None or (own == gazetteer.subdivisions[-1] and listed.isdisjoint({*found} - {own}))
    moves = len(found) == 1 and (stretch or current is None) and (shared or not _is_by_posts(entry))
    return found[0] if moves else current


def _is_for_every_line(entry: Entry, gazetteer: Gazetteer) -> bool:
    """A speed without limits that says so, or that stands in the pages for the whole system."""
    record, scope = entry.record, entry.scope
    if len(gazetteer.subdivisions) < 2 or not (
        _EVERY_LINE.search(gazetteer.without_lines(record.printed))
        or (
            scope.subdivision is None
            and not _named_above(scope, gazetteer)
            and not record.under("subdivision")
        )
    ):
        return False
    return find_where(record.text("limits") or "", record, scope, gazetteer).whole_line
