"""What headings, captions and labels say about which trains a speed is for."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import cast

from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.tracks import find_direction, parse_direction, parse_track, take_tracks
from milepost.schemas.columns import Direction, TrainClass


def train_class(texts: Iterable[str], vocabulary: Vocabulary) -> TrainClass | None:
    """The class that the first text to name any names. `Passenger and Freight` is `all`."""
    for text in texts:
        if classes := vocabulary.which("classes", text):
            negated = re.search(r"other than|non|except", text, re.IGNORECASE) and "passenger" in classes
            return "freight" if negated else cast("TrainClass", classes[0]) if len(classes) == 1 else "all"
    return None


def regime(texts: Iterable[str], vocabulary: Vocabulary) -> str | None:
    """`Non-ITCS` and `without ITCS` name none."""
    for text in texts:
        if regimes := vocabulary.which("regimes", text):
            return None if re.search(r"\b(?:non|not|without|no)\b", text, re.IGNORECASE) else regimes[0]
    return None


def heading_tracks(tiers: Iterable[str]) -> tuple[str, ...]:
    """The tracks that a column is for: `No. 1 Trk`, `Main`, or `1` under `Track`."""
    tiers = tuple(tiers)
    for text in (" ".join(tiers), *tiers):
        if tracks := take_tracks(text)[0]:
            return tracks
        if (track := parse_track(text)) in ("main", "siding") or track.isdecimal():
            return (track,)
    return ()


def heading_direction(tiers: Iterable[str]) -> Direction | None:
    return next(filter(None, map(parse_direction, tiers)), None)


def direction(texts: Iterable[str]) -> Direction | None:
    return next(filter(None, map(find_direction, texts)), None)


def says_which_trains(tiers: tuple[str, ...], vocabulary: Vocabulary) -> bool:
    """Whether a column's headings tell it from the columns beside it."""
    kinds = ("speeds.restriction", "speeds.maximum", "speeds.other_track", "speeds.other_trains")
    return bool(
        train_class(tiers, vocabulary)
        or regime(tiers, vocabulary)
        or heading_tracks(tiers)
        or heading_direction(tiers)
        or any(vocabulary.says(kind, " ".join(tiers)) for kind in kinds)
    )


@lru_cache(maxsize=1 << 10)
def further_words(text: str, vocabulary: Vocabulary) -> str:
    """What the text says besides class, regime, track, direction and that it is about speed."""
    words = [word for word in take_tracks(text)[1].split() if not parse_direction(word)]
    rest = "" if vocabulary.equals("classes", text) else " ".join(words)
    for group in (
        "classes",
        "regimes",
        "speeds.exceptions",
        "speeds.head_end",
        "speeds.restriction",
        "speeds.maximum",
        "speeds.plain",
    ):
        rest = vocabulary.without(group, rest)
    names_track = parse_track(rest) in ("main", "all") or re.fullmatch(r"tracks?|no \d", rest)
    return rest if re.search(r"\w", rest) and not names_track else ""
