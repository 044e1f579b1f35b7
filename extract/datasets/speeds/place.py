"""Where an entry applies: its limits, its tracks, and whether that is main track."""

import re
from dataclasses import dataclass, replace
from itertools import takewhile

from milepost.extract.datasets.setting import is_caption
from milepost.extract.datasets.speeds.entries import Entry, SpeedList
from milepost.extract.datasets.speeds.words import further_words
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.limits import Limits, entire_limits, parse_limits
from milepost.normalize.names import without_brackets
from milepost.normalize.places import Places
from milepost.normalize.text import fold
from milepost.normalize.tracks import parse_tracks, take_tracks

# Words after these do not say where a speed is: `MP 3.0 to MP 4.0, including turnouts`.
_ASIDE = re.compile(r"\b(?:including|incl|except|excluding|unless)\b.*", re.IGNORECASE)
# `Main Tracks and Sidings` is of both kinds.
_BOTH = re.compile(r"main(?: tracks?| line)? (?:and|&)|(?:and|&) main", re.IGNORECASE)
_POST = re.compile(r"\b(?:MP|Mile\w*) ?\d|^\d+\.\d", re.IGNORECASE)


@dataclass(frozen=True)
class Where:
    limits: Limits | None
    tracks: tuple[str, ...]
    main: bool
    remark: str
    """The label's other words."""


def place_entries(entries: list[Entry], speeds: SpeedList, places: Places) -> list[Where]:
    """A label that the book does not place is a main-track limit only among others that are, or by `MP`."""
    found = [_where(entry, speeds, places) for entry in entries]
    any_placed = any(where.main and where.limits and where.limits.placed for where in found)
    return [
        where
        if (where.limits and where.limits.placed)
        or (where.main and (any_placed or _POST.search(entry.label)))
        else _nowhere(where)
        for entry, where in zip(entries, found, strict=True)
    ]


def _nowhere(where: Where) -> Where:
    return replace(where, limits=None, main=False, remark="" if where.limits else where.remark)


def _where(entry: Entry, speeds: SpeedList, places: Places) -> Where:
    vocabulary = speeds.setting.vocabulary
    named, label = take_tracks(entry.label)
    tracks = parse_tracks(entry.track) if entry.track else named
    limits = entry.limits or parse_limits(label, places)
    remark = limits.remark if limits and limits.placed else ""
    if not (limits and limits.placed):
        shared = _shared_limits(entry, label, speeds, places)
        limits, remark = (shared, label.strip("; ")) if shared else (limits, "")
    for text in (*(aside for aside in entry.aside if len(aside.split()) <= 4), *entry.groups):
        tracks = tracks or take_tracks(text)[0]
    own = [_unplaced_words(text, places) for text in (entry.label, *entry.groups)]
    texts = [*own, entry.track or "", *(text for text in entry.aside if len(text.split()) <= 3)]
    main = "siding" not in tracks and not _is_other(texts, limits, bool(named), speeds)
    if any(_is_for_some_trains(text, vocabulary) for text in (remark, *entry.groups, *entry.aside)):
        return Where(limits, tracks, False, remark)
    if not main:
        # Under `Turnouts and Sidings`, a row says for itself which it is.
        captions = [text for text in _captions(speeds, vocabulary) if "turnout" not in text.lower()]
        siding = any(re.search(r"\bsidings?\b", text, re.IGNORECASE) for text in (*texts, *captions))
        tracks = tracks if entry.track else ("siding",) if siding else ()
    if limits and not limits.placed and re.search(r"\btrains?\b|\bmovements?\b", label, re.IGNORECASE):
        main = False
    if not main and limits and limits.start != limits.end and len(remark) > len(label) / 2:
        # The last two of many places are not the ends of a stretch.
        limits, remark = None, ""
    return Where(limits, tracks, main, remark)


def _is_for_some_trains(text: str, vocabulary: Vocabulary) -> bool:
    """`Key trains, MP 0.0 to MP 6.0` is a speed for equipment: it must not bind the others."""
    return vocabulary.says("speeds.some_trains", text) and not vocabulary.says("speeds.head_end", text)


def _shared_limits(entry: Entry, label: str, speeds: SpeedList, places: Places) -> Limits | None:
    """A row without limits takes its group's. One that only names trains or tracks is for the whole line."""
    vocabulary = speeds.setting.vocabulary
    for group in entry.groups:
        if (limits := parse_limits(take_tracks(group)[1], places)) and limits.placed:
            return limits
    captions = [*entry.groups, *_captions(speeds, vocabulary)]
    blanket = any(vocabulary.says("speeds.maximum", text) for text in (label, *captions))
    # A speed with no label at all may be the rest of a row that wraps.
    alone = sum(bool(other.values) for other in speeds.entries) == 1
    if (
        not blanket
        or not (entry.label or alone)
        or any(further_words(text, vocabulary) for text in (label, *captions))
    ):
        return None
    limits = speeds.territory or entire_limits(places)
    return limits if limits.placed else None


def _captions(speeds: SpeedList, vocabulary: Vocabulary) -> list[str]:
    """The captions out to the first that is about speed. `ADA YARD SUBDIVISION` beyond it says nothing."""
    captions = speeds.setting.captions
    nearer = list(takewhile(lambda caption: not vocabulary.says("topics.speeds", caption), captions))
    return list(captions[: len(nearer) + 1]) if len(nearer) < len(captions) else nearer[:1]


def _unplaced_words(text: str, places: Places) -> str:
    """A label without the stations that it names: `South Yard and Mill` is not in a yard."""
    limits = parse_limits(take_tracks(text)[1], places)
    for limit in (limits.start, limits.end) if limits else ():
        if limit.name and limit.milepost:
            text = text.replace(limit.name, ";")
    return _ASIDE.sub("", without_brackets(text) if limits and limits.placed else text)


def _is_on_side_line(speeds: SpeedList) -> bool:
    """Under `7.1 MILL SPUR`, mileposts are the spur's own."""
    vocabulary, own = speeds.setting.vocabulary, fold(speeds.subdivision or "")
    titles = [text for text in speeds.setting.captions if is_caption(text) and not _BOTH.search(text)]
    return any(vocabulary.says("speeds.side_line", t) and not (own and own in fold(t)) for t in titles)


def _is_other(texts: list[str], limits: Limits | None, names_track: bool, speeds: SpeedList) -> bool:
    vocabulary = speeds.setting.vocabulary
    stretch = limits is not None and limits.placed > 0 and limits.start != limits.end
    above = [speeds.label_heading, *_captions(speeds, vocabulary)]
    if any(vocabulary.says("speeds.other_track", t) and not _BOTH.search(t) for t in (*texts, *above)):
        return True
    if _is_on_side_line(speeds):
        return True
    if stretch:
        return False
    words = (take_tracks(text)[1] for text in (*texts, *above))
    vague = [re.sub(r"\bmain tracks?\b", "", text, flags=re.IGNORECASE) for text in words]
    if names_track and re.search(r"\bmain\b", texts[0], re.IGNORECASE):
        vague = []
    return any(
        vocabulary.says("speeds.other", text) or vocabulary.says("speeds.other_track", text) for text in vague
    )
