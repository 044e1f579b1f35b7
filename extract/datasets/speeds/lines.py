"""Lines read as a speed list: `MP 4.8 to MP 15.0 ..... 79 MPH ..... 60 MPH`."""

import re

from milepost.extract.datasets.speeds.entries import Entry, Headings, Value
from milepost.extract.document import Cell, Line
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.mileposts import find_mileposts
from milepost.normalize.names import LEADERS
from milepost.normalize.text import is_sentence
from milepost.normalize.values import SPEED, UNIT

_VALUE = re.compile(rf"{SPEED}(?:\s?/\s?{SPEED})?|[-–—]+(?!\S)", re.IGNORECASE)
_WITH_UNIT = re.compile(rf"\d ?{UNIT}$", re.IGNORECASE)
_VALUES = re.compile(rf"(?:\s*(?:{_VALUE.pattern})(?!\S)){{1,6}}\s*", re.IGNORECASE)


def headings_in(text: str, vocabulary: Vocabulary) -> Headings:
    """The column headings in a line that holds nothing else: `Between  Passenger  Freight`."""
    words = re.split(r"[\s/]+", text.strip())
    classes = [word for word in words if vocabulary.which("classes", word)]
    others = " ".join(word for word in words if word not in classes)
    if len(classes) < 2 or "and" in others.lower().split():
        return ()
    further = vocabulary.without("speeds", vocabulary.without("columns", others))
    return () if further else tuple((word,) for word in classes)


def entry_in(printed: str, parts: tuple[Line | Cell, ...], headings: Headings) -> Entry | None:
    """The entry in a line that ends in speeds. A speed inside a sentence makes none."""
    text = LEADERS.sub("\t", printed)
    start = next((at for at in _value_starts(text) if _VALUES.fullmatch(text, at)), None)
    speeds = _VALUE.findall(text[start:]) if start is not None else []
    if not any(map(str.isdigit, "".join(speeds))):
        return None
    if len(speeds) == 1 and "/" in speeds[0]:
        headings = (("/".join(map(" ".join, headings)),),)
    elif len(speeds) != len(headings):
        # One speed under two headings cannot be told from a speed for both.
        headings = ((),) * len(speeds)
    values = (Value(speed, above, parts[-1].bold) for speed, above in zip(speeds, headings, strict=True))
    label = " ".join(text[:start].split()).rstrip(" :-–—")
    return Entry(label, tuple(values), parts, " ".join(printed.split()))


def states_a_speed(text: str) -> bool:
    """Whether a line is limits and a speed with its unit, whatever stands above it."""
    if not _WITH_UNIT.search(text[-20:]) or is_sentence(text):
        return False
    mentions = list(find_mileposts(text))
    return len(mentions) > 1 and mentions[0].labelled and mentions[0].start == 0


def _value_starts(text: str) -> list[int]:
    """Speeds follow leaders; or else mileposts, at once or with their unit."""
    tabs = [match.end() for match in re.finditer("\t", text)]
    mentions = [] if tabs or is_sentence(text) else list(find_mileposts(text))
    if not mentions or not (mentions[0].labelled or mentions[0].start <= 2):
        return tabs
    gaps = [match.end() for match in re.compile(r"[\s:—–-]+").finditer(text, mentions[-1].end)]
    at_once = [at for at in gaps[:1] if not re.search(r"\w", text[mentions[-1].end : at])]
    return gaps if re.search(UNIT, text, re.IGNORECASE) else at_once
