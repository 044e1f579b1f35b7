"""Tracks and directions."""

import re
from functools import lru_cache

from milepost.normalize.text import fold
from milepost.schemas.columns import Direction

_TRACK = r"(?:main\s+tracks?|main\s+trks?\.?|tracks?|tr?ks?\.?|mains?|mt)"
_NO = r"(?:nos?\.?\s*|numbers?\s+|#\s*|(?<=[A-Za-z])-)"
_ONE = r"\d{1,2}(?![\w]|\.\d| ?m\.?p\.?h)"
_LIST = rf"{_ONE}(?:\s*(?:,\s*and|,|&|and|/)\s*(?:{_TRACK}\s*)?{_NO}?{_ONE}){{0,20}}"
_RANGE = re.compile(rf"(^|\b{_TRACK} ?{_NO}?)([1-8]) ?(?:[-–]|thru|through) ?([2-9])(?![\w.]| ?mph)", re.I)
_NUMBERED = re.compile(
    rf"\b{_TRACK}\s*{_NO}?{_LIST}(?:\s+(?:tracks?|trk)\b)?|(?<!\w){_NO}{_LIST}\s*{_TRACK}(?!\w)",
    re.IGNORECASE,
)
_NUMBERS = "one", "two", "three", "four"
_SPELLED = re.compile(
    rf"(\b(?:main|track) {_NO}?)({'|'.join(_NUMBERS)})\b(?![ -](?:hundred|mile|way|train|car))", re.I
)
_MAY_NAME_TRACK = re.compile("track|trk|tk|main|mt")
"""A quick test, which spares most texts the patterns."""
_EVERY = re.compile(r"\b(?:all|both)\s+(?:main\s+tracks|tracks|trks|mains)\b", re.IGNORECASE)
_NAMED = re.compile(
    r"\b(?:(?:east|west|north|south)(?:ward|bound)?|middle|center|centre)\s+(?:main\s+track|track|main)\b"
    r"(?!\s+(?:st|street|rd|road|ave|tracks|(?:track )?speeds?)\b)",
    re.IGNORECASE,
)
_SINGLE = re.compile(r"\b(?:single\s+(?:main\s+)?|(?:all\s+)?main\s+)(?:track|trk)\b", re.IGNORECASE)
_WORDS = {
    "all": ("", "all", "both", "all tracks", "both tracks", "all main tracks", "both mains", "main tracks"),
    "main": (
        "main",
        "main track",
        "main trk",
        "mt",
        "sg",
        "single",
        "single main",
        "single track",
        "main line",
    ),
    "siding": ("siding", "sidings", "cs", "sdg", "csdg", "ssdg", "controlled siding", "controlled sidings"),
}
_DIRECTIONS: dict[str, Direction] = {"e": "east", "w": "west", "n": "north", "s": "south"}
OPPOSITE: dict[str, Direction] = {"east": "west", "west": "east", "north": "south", "south": "north"}
_BOUND = re.compile(
    r"\b(east|west|north|south) ?(?:wards?|bounds?|bnd|[wb]d|direction)\b"
    r"((?: track| main)(?!(?: track)? speed))?"
    r"|\b([ewns])(?:b|[wb]d)\b"
)
_GOING = re.compile(
    r"\b(?:moving|going|head(?:ing|ed)|running|travell?ing|direction) "
    r"(east|west|north|south)\b(?! of)"
)


@lru_cache(maxsize=1 << 10)
def parse_track(text: str) -> str:
    """`main`, a bare number, `siding`, `all`, or else the name as printed."""
    words = fold(text)
    for track, spellings in _WORDS.items():
        if words in spellings:
            return track
    number = re.fullmatch(
        r"(?:(?:main|track|trk|tk|tr|t|mt|m|no) ){0,3}(\d{1,2})(?: (?:main|track|trk|mt)){0,2}", words
    )
    return str(int(number[1])) if number else " ".join(text.split())


def parse_tracks(text: str) -> tuple[str, ...]:
    """Each track of a cell that may list several: `1 & 2`."""
    tracks = tuple(parse_track(part) for part in re.split(r",|&|/|\band\b", _listed(text)) if part.strip())
    if len(tracks) > 1 and all(map(str.isdigit, tracks)):
        return tracks
    tracks, rest = take_tracks(text)
    return tracks if len(tracks) > 1 and not fold(rest) else (parse_track(text),)


@lru_cache(maxsize=1 << 10)
def take_tracks(text: str) -> tuple[tuple[str, ...], str]:
    """The tracks that a phrase names (`Main Tracks 1, 2`), and the phrase without them."""
    if not _MAY_NAME_TRACK.search(text.lower()):
        return (), text
    text = _listed(text) if not text[:1].isdigit() else text
    if excepts_track(text):
        return (), text
    if numbers := [n for match in _NUMBERED.finditer(text) for n in re.findall(r"\d+", match[0])]:
        return tuple(dict.fromkeys(str(int(n)) for n in numbers)), _NUMBERED.sub(";", text)
    if match := _NAMED.search(text):
        return (match[0],), _NAMED.sub(";", text, count=1)
    for track, pattern in (("all", _EVERY), ("main", _SINGLE)):
        if pattern.search(text):
            return (track,), pattern.sub(";", text)
    return (), text


def excepts_track(text: str) -> bool:
    """`Except Main 2` is for every track but that."""
    exception = re.search(r"\b(?:except|other than|excluding|not)(?: on)? ", text, re.IGNORECASE)
    return bool(exception and (_NUMBERED.match(text, exception.end()) or _NAMED.match(text, exception.end())))


def _listed(text: str) -> str:
    """`Tracks 1-3` is `Tracks 1, 2, 3`, and `Main Two` is `Main 2`."""

    def each(match: re.Match[str]) -> str:
        numbers = range(int(match[2]), int(match[3]) + 1)
        return match[1] + ", ".join(map(str, numbers)) if len(numbers) > 1 else match[0]

    text = _SPELLED.sub(lambda match: f"{match[1]}{_NUMBERS.index(match[2].lower()) + 1}", text)
    return _RANGE.sub(each, text)


@lru_cache(maxsize=1 << 12)
def find_direction(text: str) -> Direction | None:
    """The one direction of travel that a phrase names: `Eastward movements`, `WB`. Not `East limits`."""
    matches = _BOUND.findall(_GOING.sub(r"\1ward", fold(text)))
    found = {(word or letter)[0] for word, _, letter in matches}
    names_a_track = any(track for _, track, _ in matches)
    return _DIRECTIONS[found.pop()] if len(found) == 1 and not names_a_track else None


@lru_cache(maxsize=1 << 10)
def parse_direction(text: str) -> Direction | None:
    """The direction in a cell or heading that holds nothing else, where `East` or `E` is enough."""
    words = re.sub(r"(?<=^[ewns]) (?:b|ward|bound)$", "", fold(text))
    return next(
        (name for letter, name in _DIRECTIONS.items() if words in (letter, name)), find_direction(text)
    )
