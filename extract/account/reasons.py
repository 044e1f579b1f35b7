"""The reasons for which figures that look like speeds are set aside as none of the main track's."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from milepost.extract.account import patterns
from milepost.extract.account.lines import PrintedLine
from milepost.schemas.railroad import Station

FOR_OTHERS = "it is for other tracks, equipment or circumstances"
_FEW_WORDS = 6
"""With more words than these around it, a station's name may be only mentioned."""


class Names(NamedTuple):
    """Finds the names of the book's stations and lines in a text."""

    places: re.Pattern[str]
    lines: re.Pattern[str]

    @classmethod
    def of(cls, stations: Sequence[Station]) -> "Names":
        places = (
            name for row in stations for name in (row.name.partition(" (")[0], (row.mp_series or "")[:2])
        )
        return cls(_any_of(places), _any_of(w for row in stations for w in (row.subdivision or "").split()))

    def removed(self, text: str) -> str:
        return self.lines.sub(" ", self.places.sub(" ", text))


def _any_of(names: Iterable[str]) -> re.Pattern[str]:
    telling = {name for name in names if len(name) > 2 or name in ("EB", "WB", "NB", "SB")}
    longest_first = "|".join(map(re.escape, sorted(telling, key=len, reverse=True)))
    return re.compile(rf"(?<!\w)(?:{longest_first or '(?!)'})(?!\w)", re.IGNORECASE)


def reason_aside(line: PrintedLine, headings: list[str], names: Names, *, is_held: bool) -> str | None:
    """Why the figures under these headings are no main-track speeds; None if they may be."""
    role, text = line.section.role, _first_list(line)
    if role == "bulletin":
        return "the revision bulletin tells of a change"
    # The contents may give each line's ends.
    of_a_line = role == "contents" and names.lines.match(text) and not patterns.WITH_UNIT.search(text)
    if role != "body" and (of_a_line or not _has_limits(text)):
        return f"it is a number on the {role} page" if role != "furniture" else "it is in a running head"
    if not any(headings) and not re.search(r"[A-Za-z.]", text):
        return None if line.is_cut_off else "figures stand alone, as on a chart's axis"
    above = _governing(line.above)
    if word := _counted(line, headings, above):
        return f"the figures count something else: `{word[0]}`"
    if word := _other_word(text, headings, above, names) or _named_track(text, above, is_held):
        return f"{FOR_OTHERS}: `{word[0]}`"
    if _may_be_placed(line, above, names) or (not is_held and _is_listed(line, headings)):
        return None
    return "it names no place on the line"


def _first_list(line: PrintedLine) -> str:
    """The text. If limits with their figures have another list beside them, that one's words do not count."""
    shape = "".join("9" if patterns.FIGURES.fullmatch(piece.text) else "a" for piece in line.pieces)
    first = re.match(r"a9+(?=a9)", shape)
    if not (first and line.table and patterns.STRETCH.search(line.pieces[0].text)):
        return line.text
    return " ".join(piece.text for piece in line.pieces[: first.end()])


def _has_limits(text: str) -> bool:
    return bool(patterns.LABELLED_POST.search(text) or patterns.STRETCH.search(text))


def _governing(above: Sequence[str]) -> Sequence[str]:
    """The labels and headings out to the first that is about speed, or else the nearest few."""
    return above[: next((at + 1 for at, text in enumerate(above) if patterns.SPEED.search(text)), 3)]


def _counted(line: PrintedLine, headings: list[str], above: Sequence[str]) -> re.Match[str] | None:
    """The word for what figures without a unit count: tons, feet, minutes."""
    if patterns.WITH_UNIT.search(line.text):
        return None
    headed = any(map(patterns.SPEED.search, headings))
    word = patterns.NOT_A_SPEED.search(" ".join([line.text, *headings, *above]))
    if word and not headed and not line.under_speeds:
        return word
    nearest = " ".join([*above[:1], *(piece.heading for piece in line.pieces)])
    other_table = None if headed or patterns.SPEED.search(nearest) else patterns.OTHER_TABLE.search(nearest)
    return patterns.TIME_PER_MILE.search(nearest) or other_table


def _other_word(text: str, headings: list[str], above: Sequence[str], names: Names) -> re.Match[str] | None:
    """A place may be called `Ada Yard`, and a column may be for trains `Over 100 TOB`."""
    kinds = [patterns.OTHER_TRACK, patterns.CIRCUMSTANCE]
    kinds += [] if patterns.STRETCH.search(text) else [patterns.VAGUELY_OTHER]
    for words in (text, *above):
        words = patterns.reasons_in(names.removed(words))
        if word := next(filter(None, (kind.search(words) for kind in kinds)), None):
            return word
    found = [patterns.OTHER_TRACK.search(patterns.reasons_in(heading)) for heading in headings]
    return found[0] if found and all(found) else None


def _named_track(text: str, above: Sequence[str], is_held: bool) -> re.Match[str] | None:
    """In a line that no row holds, only as its label: `Elevator tracks: 4 MPH`."""
    if not is_held:
        return patterns.NAMED_TRACK.fullmatch(text.partition(":")[0]) if not _has_limits(text) else None
    stretch = patterns.STRETCH.search(text) or patterns.NAMED_STRETCH.search(text)
    return None if stretch else patterns.NAMED_TRACK.search(text) or _names_tracks("".join(above[:1]))


def _names_tracks(label: str) -> re.Match[str] | None:
    """`Gin and compress tracks`, and not `Elm track speeds`."""
    match = patterns.NAMED_TRACK.search(label)
    return match if match and match.end() == len(label) and not patterns.SPEED.search(label) else None


def _may_be_placed(line: PrintedLine, above: Sequence[str], names: Names) -> bool:
    """Whether it has limits, inherits them or names a place. With no words it may be for all the line."""
    text = line.text
    if line.prose and patterns.REFERS_BACK.search(text) and line.under_speeds:
        return True
    if any(map(_has_limits, (text, *(t for t in above[:2] if not line.prose or t.endswith(":"))))):
        return True
    rest = re.findall(r"[A-Za-z]{2,}", patterns.FRAME.sub(" ", names.removed(text)))
    placed = names.places.search(text) or (not line.prose and patterns.POST.search(text))
    return not rest or bool(placed and (len(rest) < _FEW_WORDS or re.search(r"(?i)\bbetween\b", text)))


def _is_listed(line: PrintedLine, headings: list[str]) -> bool:
    """A row among speeds needs no place of its own to bind."""
    headed = line.table and any(map(patterns.SPEED.search, headings))
    return not line.prose and bool(line.under_speeds or headed or not patterns.WITH_UNIT.search(line.text))
