"""A draft of the revision bulletin, in Markdown."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from milepost.diff.phrases import edition_name, listed, sentence, track_names
from milepost.diff.redline import wording
from milepost.normalize.groups import grouped
from milepost.normalize.text import clean
from milepost.schemas.book import Difference
from milepost.schemas.changes import Change

# What Markdown reads as markup anywhere; an entity; what opens a list; and what makes a bare address a link.
_MARKUP = re.compile(r"[\\`*_\[\]<>~#$@]|&(?=#?\w+;)|^[-+]|:(?=//)|(?<=www)\.")
_OPENING_NUMBER = re.compile(r"^(\d+)([.)])(?= |$)")


def draft_bulletin(difference: Difference) -> str:
    """One sentence a change, under the book's own headings and in its order."""
    old, new = difference.old, difference.new
    book = new.identity
    day = book.effective_date
    effective = f", effective {day:%B} {day.day}, {day.year}" if day else ""
    blocks = [
        "# Revision bulletin (draft)",
        _escaped(", ".join(filter(None, (book.railroad, book.title))) or new.document),
        _escaped(f"Changes from {edition_name(old)} to {edition_name(new)}{effective}."),
        *(f"> **Warning.** {_escaped(warning)}" for warning in difference.warnings),
    ]
    several = len({station.subdivision for station in (*old.stations, *new.stations)}) > 1
    for subdivision, part in groupby(difference.changes, lambda c: c.subdivision if several else None):
        if several:
            blocks.append(f"## {_escaped(subdivision or 'All subdivisions')}")
        for at, (section, changes) in enumerate(groupby(part, _section)):
            # What stands straight under a subdivision's title has that title for its section.
            if not (subdivision and wording(section) == wording(subdivision)):
                blocks.append(f"{'###' if several else '##'} {_escaped(section)}")
            elif at:
                blocks.append("### General")
            blocks.append("\n".join(_items(changes, difference.consequences)))
    if difference.incomplete and not difference.changes:
        unread = _escaped(listed(difference.incomplete))
        blocks.append(f"No change was found in what could be compared. Not wholly compared: {unread}.")
    elif not difference.changes:
        blocks.append("No changes.")
    return "\n\n".join(blocks) + "\n"


def _section(change: Change) -> str:
    return change.section or change.dataset.capitalize()


def _items(changes: Iterable[Change], consequences: Mapping[Change, Sequence[Change]]) -> Iterator[str]:
    """A list, with what follows from a change under it. Changes that differ only in track are said once."""

    def with_tracks(change: Change, tracks: list[str]) -> str:
        named = f", {track_names([change.track or ''])}"
        return (
            change.sentence.replace(named, f", {track_names(tracks)}", 1) if change.track else change.sentence
        )

    for group in grouped(changes, lambda change: with_tracks(change, ["all"])).values():
        tracks = [*dict.fromkeys(change.track or "" for change in group)]
        yield f"- {_escaped(sentence(with_tracks(group[0], tracks)))}"
        followers = (follower for change in group for follower in consequences.get(change, ()))
        yield from (f"  {item}" for item in _items(followers, {}))


def _escaped(text: str) -> str:
    return _OPENING_NUMBER.sub(r"\1\\\2", _MARKUP.sub(r"\\\g<0>", clean(text)))
