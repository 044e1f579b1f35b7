"""The one form that speed tables, dot-leader lists and station pages are put in."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from milepost.extract.datasets.setting import Setting, wraps
from milepost.extract.document import Cell, Line, Source, source_of
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.limits import Limits
from milepost.normalize.mileposts import find_mileposts
from milepost.normalize.text import fold, is_sentence

Headings = tuple[tuple[str, ...], ...]
"""The tiers of headings over each column of speeds."""

FOOTNOTE_SIGN = re.compile(r"[*#†‡]+")
_BULLETS = "•·▪◦-–* "


@dataclass(frozen=True)
class Value:
    """A printed speed, under its column's headings."""

    text: str
    headings: tuple[str, ...] = ()
    bold: bool | None = None


@dataclass(frozen=True)
class Entry:
    """A printed line of a speed list. One without values labels those after it."""

    label: str
    values: tuple[Value, ...]
    parts: tuple[Line | Cell, ...]
    printed: str
    aside: tuple[str, ...] = ()
    """What other columns say: `Eastward`, `PSO`, a remark."""
    track: str | None = None
    notes: str | None = None
    limits: Limits | None = None
    """Given where the label need not be read, as on a station page."""
    boxed: bool = False
    """Rules part it from the next line, so it does not wrap."""
    groups: tuple[str, ...] = ()
    """The labels that it stands under, nearest first."""
    follows_blanket: bool = False

    def source(self, subdivision: str | None) -> Source:
        return source_of(self.parts, " ".join([*self.groups[::-1], self.printed]), subdivision)


@dataclass
class SpeedList:
    """Entries under one heading."""

    setting: Setting
    subdivision: str | None
    entries: list[Entry] = field(default_factory=list)
    label_heading: str = ""
    territory: Limits | None = None
    """The stretch that the headings above name: `ADA TO BLY`."""
    bold_restricts: bool = False
    footnotes: dict[str, str] = field(default_factory=dict)
    """What each sign means: `* Head end only.`"""


def labelled(entries: list[Entry], vocabulary: Vocabulary) -> Iterator[Entry]:
    """The entries with values, each with its wrapped lines joined and its groups named.

    Limits that have no speed, and head no rows without limits, come through with no values.
    """
    groups: list[str] = []
    waiting: Entry | None = None
    excepted = bulleted = unanswered = False
    for entry in entries:
        # Bare speeds after several bare limits could belong to any of them.
        unsure = unanswered and not entry.label
        unanswered = False
        if waiting and not unsure and _runs_on(waiting, entry, vocabulary):
            entry = _joined(waiting, entry)
        elif waiting and _has_stretch(waiting) and (unsure or any(find_mileposts(entry.label))):
            yield waiting
            unanswered = not entry.values
        elif waiting:
            groups, bulleted = _regrouped(groups, waiting.label, vocabulary), entry.label[:1] in _BULLETS
            excepted = False
        waiting = None
        says_except = vocabulary.says("speeds.exceptions", entry.label)
        if not entry.values:
            opens_exceptions = says_except and len(entry.label.split()) <= 4
            excepted |= opens_exceptions
            waiting = None if opens_exceptions or is_sentence(entry.label) else entry
            continue
        if bulleted and entry.label[:1] not in _BULLETS:
            groups, bulleted = groups[1:], False
        label = entry.label.lstrip(_BULLETS)
        yield replace(entry, label=label, groups=tuple(groups), follows_blanket=excepted and not says_except)
        excepted |= says_except
    if waiting and _has_stretch(waiting):
        yield waiting


def _has_stretch(entry: Entry) -> bool:
    return not entry.label.endswith(":") and len(list(find_mileposts(entry.label))) > 1


def _runs_on(first: Entry, second: Entry, vocabulary: Vocabulary) -> bool:
    """Whether a line without a speed is the start of the next one's label, and not a group's."""
    if first.label.endswith(":") or second.label[:1] in tuple(_BULLETS.strip()):
        return False
    if not second.label or second.label.startswith("(") or wraps(first.label, second.label):
        return not first.boxed or not second.label or vocabulary.says("speeds.exceptions", second.label)
    if first.boxed or any(find_mileposts(second.label)) or _is_qualifier(first.label, vocabulary):
        return False
    return any(find_mileposts(first.label)) or len(first.label.split()) > 5


def _joined(first: Entry, second: Entry) -> Entry:
    return replace(
        second,
        label=f"{first.label} {second.label}".strip(),
        parts=first.parts + second.parts,
        printed=f"{first.printed} {second.printed}",
        aside=first.aside + second.aside,
        track=first.track or second.track,
    )


def _is_qualifier(label: str, vocabulary: Vocabulary) -> bool:
    return bool(vocabulary.which("classes", label)) and len(fold(label).split()) <= 3


def _regrouped(groups: list[str], label: str, vocabulary: Vocabulary) -> list[str]:
    """A class of trains stays in force over the places under it; any other label replaces the last."""
    outer = [group for group in groups if _is_qualifier(group, vocabulary)]
    return [label] if _is_qualifier(label, vocabulary) else [label, *outer]
