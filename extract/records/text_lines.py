"""Lines of a list cut into records: `MP 4.8 to MP 15.0 ..... 79 ..... 60`, `MP 254.0—Recall Code 7`."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

from milepost.extract.document import Cell, Line
from milepost.extract.records.record import Record
from milepost.normalize.figures import SPEED, UNIT, parse_speeds
from milepost.normalize.mileposts import Mention, find_mileposts
from milepost.normalize.names import LEADERS
from milepost.normalize.phrases import find_phrases
from milepost.normalize.places import Places
from milepost.normalize.text import is_sentence, reads_as_prose, split_sentences

Parts = Sequence[Line | Cell]

_VALUE = re.compile(rf"{SPEED}(?:(?:\s?/\s?|[-–]){SPEED}){{0,3}}|[-–—]+(?!\S)", re.IGNORECASE)
_VALUES = re.compile(rf"(?:\s*(?:{_VALUE.pattern})(?!\S)){{1,8}}\s*", re.IGNORECASE)
_WITH_UNIT = re.compile(rf"\d ?{UNIT}", re.IGNORECASE)
_NAMED_SPEED = re.compile(
    r"(?:[A-Za-z.]+ ){0,3}(?:speed|speed limit|MAS)[\s:—–=-]+(?=\d\d?\.?$)", re.IGNORECASE
)
_OF_A_CLASS = re.compile(r"\b(?:passenger|freight)(?: trains)? \d[059](?:,| and) ", re.IGNORECASE)
_PAUSE = re.compile(r"\t|—|\s[-–]\s|[:;]\s")
_LIST = re.compile(r"[\s,;]*(?:and|&|\(?[#%*@+!]\)?)?\s*", re.IGNORECASE)
_NUMBERED = re.compile(r"^\(?\d{1,2}(?:\.\d{1,2})?[.)]?\s+(?=MP\b|Mile)", re.IGNORECASE)
_EDGE = " ,;:-–—•·*#"
_LONGEST_ITEM = 14
_LONGEST_LINE = 300


def speed_line(printed: str, parts: Parts, places: Places) -> list[Record]:
    """A line that ends in speeds, after leaders, after its limits or with their unit."""
    if len(printed) > _LONGEST_LINE or not re.search(r"\d", printed[-24:]):
        return []
    text = LEADERS.sub("\t", printed)
    start = next((at for at in _value_starts(text, places) if _VALUES.fullmatch(text, at)), None)
    speeds = _VALUE.findall(text[start:]) if start is not None else []
    if start is None and "\t" in text and len(parse_speeds(last := text.rpartition("\t")[2])) > 1:
        # `40 Passenger, 30 Freight`
        start, speeds = len(text) - len(last), [last.strip()]
    label = " ".join(text[:start].split()).rstrip(" :-–—,")
    if not any(map(str.isdigit, "".join(speeds))) or _WITH_UNIT.search(label) or _OF_A_CLASS.search(label):
        return []
    if any(sentence.count(" ") > 5 for sentence in split_sentences(label)[:-1]):
        return []  # The line ends a paragraph.
    record = Record.cut(printed, [("limits", label), *(("speed", speed) for speed in speeds)], parts)
    return [replace(record, lines=_lines(parts))]


def _value_starts(text: str, places: Places) -> list[int]:
    tabs = [match.end() for match in re.finditer("\t", text)]
    if tabs or reads_as_prose(text) or re.search(r" (?:may|must|shall|will) ", text):
        return tabs
    phrases = find_phrases(text, places)
    after = phrases[-1].end if phrases else 0
    gaps = [match.end() for match in re.compile(r"[\s:—–-]+").finditer(text, after)]
    # The number of a track or a road is no speed.
    gaps = [
        at for at in gaps if not re.search(r"(?:main|track|trk|mt|no\.|&|and|\d,|\d ?-) ?$", text[:at], re.I)
    ]
    if named := _NAMED_SPEED.match(text):
        return [named.end()]
    if _WITH_UNIT.search(text):
        return [at for at in gaps if phrases or re.search(r"[:—–-] ?$", text[:at])]
    return (
        gaps
        if phrases and phrases[-1].stretch
        else [at for at in gaps if phrases and phrases[-1].by_post and at <= after + 3]
    )


def item_line(text: str, parts: Parts, places: Places) -> list[Record]:
    """A record for each milepost of a line that places things: `King Road ..... mileage 10.7`."""
    pieces = _PAUSE.split(LEADERS.sub("\t", _NUMBERED.sub("", text)))
    head = list(
        takewhile(lambda piece: not is_sentence(piece) and len(piece.split()) <= _LONGEST_ITEM, pieces)
    )
    whole, opening = len(head) == len(pieces), "\t".join(head)
    mentions = list(find_mileposts(opening, places.series))
    if not mentions or not is_list(mentions, opening):
        return []
    # A bare decimal may be a price or a clause. It is a milepost if the line has such a post.
    if not (mentions[0].labelled or (whole and all(places.reaches(m.milepost) for m in mentions))):
        return []
    rest = f"{opening[: mentions[0].start]}\t{opening[mentions[-1].end :]}"
    words = [("words", kept) for piece in rest.split("\t") if (kept := _bare(piece))]
    records = (Record.cut(text, [("milepost", str(mention.milepost)), *words], parts) for mention in mentions)
    return [replace(record, lines=_lines(parts) if whole else ()) for record in records]


def is_list(mentions: list[Mention], text: str) -> bool:
    """Whether the mileposts are places one after another, and not the limits of a stretch."""
    listed = all(_LIST.fullmatch(text, a.end, b.start) for a, b in pairwise(mentions))
    return listed and not re.search(r"\bbetween\b", text[: mentions[0].start], re.IGNORECASE)


def _lines(parts: Parts) -> tuple[Line, ...]:
    return tuple(part for part in parts if isinstance(part, Line))


def _bare(piece: str) -> str:
    piece = re.sub(r"\b(?:at|near)$", "", piece.strip(_EDGE)).lstrip(". ").strip(_EDGE)
    return piece[1:-1] if re.fullmatch(r"\([^()]*\)", piece) else piece
