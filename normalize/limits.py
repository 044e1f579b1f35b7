"""Limits: `MP 9.7 and CP 18`, `219.1 to 224.7 (Pelton to Windsor South)`, `CP 18 RRX`."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice

from milepost.normalize.mileposts import BOUND, Milepost, find_mileposts, parse_milepost
from milepost.normalize.places import Places

_OPENING = re.compile(r"^\W*(?:(?:between|from|at)\b[\s:/]*)+", re.IGNORECASE)
_JOINER = re.compile(
    r"\s(?:and|to|thru|through|&|-)\s|[–—→…~>]|(?<=\d)(?:and|to|-)(?=\s?[A-Z]{0,4}\s?\d)|(?<=\d)(?:and|to)\b"
    r"|(?<=\d[A-Z])-(?=\d)|(?<=[a-z]{2})-(?=[a-z]{2})",
    re.IGNORECASE,
)
# What sets a remark off from a limit: `CP 21st Street - All Tracks`, `CN Baron CN speeds apply`.
_BREAK = re.compile(
    r"[,;:]|\s[-–—]\s|—|\s(?=(?:\w+ (?:speeds?|rules?) appl|"
    r"(?:unless|except|including|until|when|while|for|on|over|through|between|from)\b))",
    re.IGNORECASE,
)
_ENTIRE = re.compile(
    r"\b(?:entire|whole)\s+(?:limits|\w*\s?(?:subdivision|line|district|branch|territory))", re.I
)
# `First curve east of MP 2` is not at MP 2.
_BEYOND = re.compile(r"\b(?:east|west|north|south) of\s*$", re.IGNORECASE)
_EDGE = " ,;:-–—•"
_MOST_JOINERS = 8


@dataclass(frozen=True)
class Limit:
    """One end of a stretch. A printed milepost has no name; a name that is not placed, no milepost."""

    name: str | None
    milepost: Milepost | None


@dataclass(frozen=True)
class Limits:
    """Two limits in their printed order, and the words printed with them. One place is both."""

    start: Limit
    end: Limit
    remark: str = ""

    @property
    def placed(self) -> int:
        """How many of the two have a milepost."""
        return (self.start.milepost is not None) + (self.end.milepost is not None)


@lru_cache(maxsize=1 << 10)
def parse_limits(text: str, places: Places) -> Limits | None:
    """The limits that a label names. Names that `places` does not know are kept, without mileposts."""
    limits = _printed_limits(text, places)
    if not limits:
        return None
    start, end = (
        Limit(limit.name, limit.milepost and places.settle(limit.milepost))
        for limit in (limits.start, limits.end)
    )
    if _reaches_beyond(Limits(start, end, limits.remark), places):
        return Limits(Limit(text, None), Limit(text, None))
    return Limits(start, end, limits.remark)


def _reaches_beyond(limits: Limits, places: Places) -> bool:
    """Whether the other words hold a milepost outside the limits, so that these are not all that is meant."""
    posts = [limit.milepost for limit in (limits.start, limits.end) if limit.milepost]
    others = (places.settle(mention.milepost) for mention in find_mileposts(limits.remark, places.series))
    if len(posts) < 2 or posts[0].series != posts[1].series:
        return False
    low, high = sorted(post.value for post in posts)
    return any(other.series == posts[0].series and not low <= other.value <= high for other in others)


def _printed_limits(text: str, places: Places) -> Limits | None:
    text = _OPENING.sub("", " ".join(text.split())).strip(_EDGE)
    if not re.search(r"\w", text):
        return None
    if _ENTIRE.search(text) and not any(find_mileposts(text)):
        return entire_limits(places)
    if milepost := places.find(text):
        return Limits(Limit(text, milepost), Limit(text, milepost))
    joiners = islice(_JOINER.finditer(text), _MOST_JOINERS)
    splits = [(j, _stretch(text[: j.start()], text[j.end() :], places)) for j in joiners]
    # A dash also sets off a remark, so it joins two limits only if both are known.
    spans = [span for joiner, span in splits if span and (span.placed == 2 or _is_word(joiner, text))]
    best = max(spans, key=_certainty, default=None)
    one, remark = _limit(text, places, at_end=False)
    if best and (best.placed or not one.milepost):
        return best
    return Limits(one, one, remark)


def entire_limits(places: Places) -> Limits:
    """The station page's two ends."""
    start, end = places.ends or (None, None)
    return Limits(
        Limit(None if start else "entire limits", start), Limit(None if end else "entire limits", end)
    )


def _certainty(limits: Limits) -> tuple[int, int]:
    """Printed mileposts count before names: `Ada to Bly, MP 3.0 to MP 4.0`."""
    printed = sum(limit.name is None for limit in (limits.start, limits.end))
    return limits.placed + printed, -len(limits.remark)


def _is_word(joiner: re.Match[str], text: str) -> bool:
    """Whether `and` or `to` joins two limits here, and is not part of a remark or a bracket."""
    before = text[: joiner.start()]
    in_remark = before.count("(") > before.count(")") or _BREAK.search(_OPENING.sub("", before) + " x")
    return joiner[0].strip().lower() in ("and", "to", "&") and not in_remark


def _stretch(left: str, right: str, places: Places) -> Limits | None:
    left, right = left.strip(_EDGE), right.strip(_EDGE)
    if not left or not right:
        return None
    start, before = _limit(left, places, at_end=True)
    end, after = _limit(right, places, at_end=False)
    if start.milepost and end.milepost and not (start.name or end.name):
        start, end = _share_series(start, end, left, places)
    return Limits(start, end, f"{before} {after}".strip())


def _share_series(start: Limit, end: Limit, left: str, places: Places) -> tuple[Limit, Limit]:
    """`CV 111.9 - 115.0` and `171.0 - 175.2H` print their series once."""
    assert start.milepost and end.milepost
    first, second = start.milepost.series, end.milepost.series
    own_posts = None in places.series
    if first and not second and not own_posts and left[-1].isdigit():
        return start, Limit(None, replace(end.milepost, series=first))
    if second and not first and not own_posts and places.series:
        return Limit(None, replace(start.milepost, series=second)), end
    return start, end


def _limit(text: str, places: Places, *, at_end: bool) -> tuple[Limit, str]:
    """The limit at one end of the text, and the rest of the text."""
    if milepost := places.find(text):
        return Limit(text, milepost), ""
    milepost = None if "(" in text else parse_milepost(text)
    # In `17.6 fill` and `17.6 EB`, the word is no series unless the station page has it.
    doubtful = milepost and (milepost.series in BOUND or re.search(r"\d [A-Za-z]{3,4}\.?$", text))
    if milepost and (not doubtful or milepost.series in places.series):
        return Limit(None, milepost), ""
    if mentions := list(find_mileposts(text, places.series)):
        mention = mentions[-1 if at_end else 0]
        if _BEYOND.search(text, 0, mention.start):
            return Limit(text, None), ""
        rest = re.sub(r"\b(?:between|from)\s*$", "", text[: mention.start], flags=re.IGNORECASE)
        rest = _tidy(f"{rest} {text[mention.end :]}")
        if places.find(rest) == mention.milepost:
            rest = " ".join(re.findall(r"\([^()]*\)", rest))
        return Limit(None, mention.milepost), rest
    parts = [part for piece in _BREAK.split(_hide_brackets(text)) if (part := _show_brackets(piece))]
    for part in reversed(parts) if at_end else parts[:1]:
        if milepost := places.find(_OPENING.sub("", part)):
            return Limit(_OPENING.sub("", part), milepost), _tidy(text.replace(part, " ", 1))
    name = text if at_end or not parts else parts[0]
    return Limit(name, None), _tidy(text.replace(name, " ", 1))


def _hide_brackets(text: str) -> str:
    """Commas in brackets set nothing off: `CP 143 (BO Secondary, Kalamazoo Branch)`."""
    return re.sub(r"\([^()]*\)", lambda match: match[0].replace(",", "\0").replace(" ", "\1"), text)


def _show_brackets(text: str) -> str:
    return text.replace("\0", ",").replace("\1", " ").strip(_EDGE)


def _tidy(text: str) -> str:
    return " ".join(re.sub(r"\(\s*\)|;", " ", text).split()).strip(_EDGE)
