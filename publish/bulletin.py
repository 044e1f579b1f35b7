"""A draft of the revision bulletin, in Markdown."""

import re
from collections.abc import Iterable
from itertools import groupby

from milepost.diff.phrases import edition_name, sentence, track_names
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
    for subdivision, part in groupby(difference.changes, lambda change: several and change.subdivision):
        if several:
            blocks.append(f"## {_escaped(subdivision or 'All subdivisions')}")
        for section, changes in groupby(part, lambda change: change.section or change.dataset.capitalize()):
            blocks.append(f"{'###' if several else '##'} {_escaped(section)}")
            blocks.append("\n".join(f"- {_escaped(text)}" for text in _sentences(changes)))
    return "\n\n".join(blocks if difference.changes else [*blocks, "No changes."]) + "\n"


def _sentences(changes: Iterable[Change]) -> list[str]:
    """Changes that differ only in their track are said once."""

    def with_tracks(change: Change, tracks: list[str]) -> str:
        named = f", {track_names([change.track or ''])}"
        return (
            change.sentence.replace(named, f", {track_names(tracks)}", 1) if change.track else change.sentence
        )

    alike = grouped(changes, lambda change: with_tracks(change, ["all"])).values()
    return [
        sentence(with_tracks(group[0], [*dict.fromkeys(change.track or "" for change in group)]))
        for group in alike
    ]


def _escaped(text: str) -> str:
    return _OPENING_NUMBER.sub(r"\1\\\2", _MARKUP.sub(r"\\\g<0>", clean(text)))
