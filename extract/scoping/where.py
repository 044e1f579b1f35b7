"""Where a speed applies: its limits, and whether that is main track."""

import re
from dataclasses import dataclass

from milepost.extract.gazetteer import Gazetteer
from milepost.extract.records.record import Record, Scope
from milepost.extract.records.tags import BOTH_KINDS, heading_tags, remark_tags
from milepost.extract.scoping.other_tracks import (
    hints_otherwise,
    is_foreign,
    is_of_another_track,
    is_on_side_line,
    says_otherwise,
)
from milepost.normalize.limits import Limits, entire_limits, parse_limits
from milepost.normalize.mileposts import KILOMETRES
from milepost.normalize.names import without_brackets
from milepost.normalize.phrases import find_phrases
from milepost.normalize.places import Places
from milepost.normalize.tracks import take_tracks

_POST = re.compile(r"\b(?:MP|Mile\w*) ?\d|^\d+\.\d|^[; ]*(?:between|from) |^\w+ of [A-Z]", re.IGNORECASE)
_WHOLE_LINE = re.compile(
    r"\b(?:railroad|railway|subdivisions?|districts?|line|branch|lead|system|entire)\b", re.I
)
_EXCEPT = re.compile(r"\(?\bexcept(?: as [a-z ]+)?\)?:?$", re.IGNORECASE)
ENDS_IN_EXCEPT = re.compile(r"\bexcept\W*$", re.IGNORECASE)
_OF_TRAINS = re.compile(r"\btrains?\b|\bmovements?\b", re.IGNORECASE)
_COUNTS = re.compile(r"\d+\W+(?:to |and )?\d+")
_LONGEST_AT = 6
"""Words of a label such as `Street crossings at Ada`."""


@dataclass(frozen=True)
class Where:
    limits: Limits | None
    remark: str
    """The label's other words."""
    main: bool | None
    """None for a name that the book does not place: it is on the main track if those around it are."""
    whole_line: bool = False
    implied: bool = False
    """It is for the whole line only because it names no place."""
    open: bool = False
    """It names no place, no other track and no circumstance, but has words that are not known."""
    inferred: bool = False
    """It was open, and is the only maximum speed that its line has."""


def governing(scope: Scope) -> tuple[str, ...]:
    """The labels, and the titles out to the first that is about speed. Those beyond it say nothing."""
    titles, vocabulary = scope.titles, scope.vocabulary
    last = next((at for at, text in enumerate(titles) if vocabulary.says("topics.speeds", text)), 0)
    return (*scope.labels, *titles[: last + 1])


def find_where(label: str, record: Record, scope: Scope, gazetteer: Gazetteer) -> Where:
    """A stretch first, then a point, then another track, then the whole line. What is left is a name."""
    places = gazetteer.places(scope.subdivision)
    words = _EXCEPT.sub("", take_tracks(label)[1]).strip()
    own = parse_limits(words, places)
    limits = own if own and own.placed else _named_place(words, places)
    remark = (own.remark if limits is own else words) if own and limits else words.strip("; ")
    remark = " ".join([remark, *_bracketed(limits, scope)]).strip()
    limits = limits or (None if _POST.search(words) else _inherited(scope, places))
    said = [
        "" if BOTH_KINDS.search(label) else gazetteer.without_lines(remark, scope.subdivision),
        *(gazetteer.without_lines(cell.text, scope.subdivision) for cell in record.under("words")),
    ]
    above = [_without_places(gazetteer.without_lines(text), places) for text in governing(scope)]
    if KILOMETRES.search(scope.over_labels):
        return Where(None, "", True)
    if _are_counts(label, above, scope):
        return Where(None, "", False)
    other = (
        says_otherwise([without_brackets(said[0]) if limits else said[0], *said[1:]], above, scope)
        or remark_tags(remark, scope.vocabulary).conditional
        or is_of_another_track(label, record, scope, gazetteer)
        or is_on_side_line(scope, gazetteer)
        or is_foreign(said[0], scope)
    )
    if limits and limits.start != limits.end:
        # The last two of many places are not the ends of a stretch.
        many = other and limits is own and len(remark) > len(label) / 2 and not _POST.search(label)
        return Where(None if many else limits, remark, not other)
    other = other or hints_otherwise(label, [*said, *above], scope)
    if limits or other:
        return Where(limits or _only_place(words, places), remark, not other)
    if _is_whole_line(label, said, above, record, scope):
        stated = bool(_WHOLE_LINE.search(record.printed))
        part = None if stated else scope.stretch
        return Where(part or entire_limits(places), remark, True, whole_line=True, implied=not stated)
    if _POST.search(words):
        return Where(own, "", True)
    return Where(own, remark, None if own and not _OF_TRAINS.search(label) else False, open=True)


def _are_counts(label: str, above: list[str], scope: Scope) -> bool:
    """Under `Tons per Operative Brake`, `101 to 115` are no mileposts."""
    vocabulary = scope.vocabulary
    return bool(_COUNTS.fullmatch(label)) and any(
        heading_tags(text, vocabulary).train_type or vocabulary.says("topics.other", text) for text in above
    )


def _bracketed(limits: Limits | None, scope: Scope) -> list[str]:
    """`Ada (eastward only)` is found as a place, but its brackets are no part of its name."""
    names = dict.fromkeys(limit.name or "" for limit in (limits.start, limits.end)) if limits else ()
    found = (
        (text, remark_tags(text, scope.vocabulary))
        for name in names
        for text in re.findall(r"\([^()]+\)", name)
    )
    return [
        text
        for text, tags in found
        if tags.heads_column or tags.head_end or tags.conditional or len(text) == 3
    ]


def _named_place(label: str, places: Places) -> Limits | None:
    """`Curves Ada to Bly`, `Street crossings at Ada`; but not `First curve east of Ada`."""
    phrases = find_phrases(label, places)
    if len(phrases) != 1 or re.search(
        r"\b(?:of|from|beyond|past) $|\d", label[: phrases[0].start], re.IGNORECASE
    ):
        return None
    (phrase,) = phrases
    at = re.search(r"\b(?:at|through|in|within) $", label[: phrase.start], re.IGNORECASE)
    whole = not re.search(r"\d|\b(?:and|to)\b", label[phrase.end :], re.IGNORECASE)
    limits = parse_limits(phrase.limits, places)
    placed = limits and limits.placed == 2 and whole
    return limits if placed and (phrase.stretch or (at and len(label.split()) <= _LONGEST_AT)) else None


def _only_place(label: str, places: Places) -> Limits | None:
    phrases = find_phrases(label, places)
    limits = parse_limits(phrases[0].limits, places) if len(phrases) == 1 else None
    return limits if limits and limits.placed == 2 else None


def _inherited(scope: Scope, places: Places) -> Limits | None:
    """A row without limits takes those of the nearest label that has any."""
    for text in governing(scope):
        limits = parse_limits(take_tracks(text)[1], places)
        stretches = [phrase for phrase in find_phrases(text, places) if phrase.stretch]
        limits = parse_limits(stretches[0].limits, places) if len(stretches) == 1 else limits
        if limits and limits.placed and (text in scope.labels or stretches):
            return limits
    return None


def _without_places(text: str, places: Places) -> str:
    """`South Yard and Mill` is not in a yard."""
    for phrase in reversed(find_phrases(text, places)):
        text = f"{text[: phrase.start]};{text[phrase.end :]}"
    return text


def _is_whole_line(label: str, said: list[str], above: list[str], record: Record, scope: Scope) -> bool:
    """Whether the words name trains or tracks and nothing else, under headings that say no more."""
    vocabulary = scope.vocabulary
    own = [remark_tags(text, vocabulary) for text in said]
    if any(
        tags.rest
        and not (tags.train_type and len(tags.rest.split()) == 1)
        and not vocabulary.equals("speeds.other_trains", tags.rest)
        and tags.rest != "other"
        for tags in own
    ):
        return False
    if _WHOLE_LINE.search(record.printed):
        return True
    further = [
        text
        for text in above
        if heading_tags(text, vocabulary).rest
        and not heading_tags(text, vocabulary).train_type
        and not vocabulary.says("topics.speeds", text)
    ]
    maximum = any(vocabulary.says("speeds.maximum", text) for text in (*said, *above))
    excepted = ENDS_IN_EXCEPT.search(record.printed) is not None
    about_speed = (
        maximum or excepted or any(vocabulary.says("topics.speeds", text) for text in (*said, *above))
    )
    # A speed with no words at all may be the rest of a row that wraps.
    return (
        not further
        and about_speed
        and bool(
            label
            or any(said)
            or record.under("track")
            or record.under("subdivision")
            or (maximum and record.index <= 2)
        )
    )
