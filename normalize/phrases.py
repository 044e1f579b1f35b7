"""The phrases of running text that say where: `between Ada and MP 4.6`, `at MP 12.7`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from milepost.normalize.mileposts import find_mileposts, parse_milepost
from milepost.normalize.places import Places

_WORDS = re.compile(r"[\w'’&-]+\.?(?:(?<=\d\.)\d+\.?)?|\([^()\d]{1,30}\)")
_LONGEST_NAME = 5
_ONE_PLACE = 2.0
"""Miles. The end of a siding goes by its station's name."""
_SAME_PLACE = re.compile(r"[,:]? ?(?:at |near )?\(?", re.IGNORECASE)
_JOINER = re.compile(
    r"\)?,? ?(?:\([^()]*\) ?)?(?:\(?(?:in|ex)clusive\)?,? ?)?(?P<word>and|&|to|thru|through|[-–—])"
    r" ?(?:the )?(?:\w+ limits? (?:of )?)?",
    re.IGNORECASE,
)
_BARE_END = re.compile(
    r" ?(?:and|to|thru|through|[-–]) ?(\d{1,4})(?![\d.]?\d| ?(?:m\.?p\.?h|miles))", re.IGNORECASE
)
_OPENER = re.compile(r"\b(?:between|from) (?:the )?(?:\w+ limits? (?:of )?)?$", re.IGNORECASE)
_THING_AT = r"(?:(?:(?!and |to )[a-z.'-]+ ){0,5}(?:at |near |\())?"
_STARTS_AT = re.compile(rf"\b(?:from|between|begin\w*|start\w*|commenc\w+) {_THING_AT}$", re.IGNORECASE)
_ENDS_AT = re.compile(
    r"\)?,? (?:(?:and )?(?:(?:continu|extend|run)\w* |down |up )?(?:to|through|until|as far as|end\w*)|and)"
    rf" {_THING_AT}",
    re.IGNORECASE,
)
_LASTS_TO = re.compile(
    r"[,;]?(?: and)?(?: (?:hold|keep|maintain|continue)\w*(?: it| that speed)?)? (?:to|until|till|as far as) "
    r"|[,;]?(?: and)? (?:resume|end)\w*(?: [a-z]+){0,2} at ",
    re.IGNORECASE,
)
_UNKNOWN = re.compile(
    r"\b(?:[Bb]etween (?:the )?[\w.]+ [^,;]{0,60}?\band"
    r"|[Ff]rom [A-Z][^,;]{1,40}? to) (?:the )?[\w.]+(?: [A-Z\d][\w.]*)*"
    r"|\b(?:east|west|north|south) of (?:MP|Mile|CP|[A-Z]\w+)(?: [A-Z\d][\w.]*)*"
)


@dataclass(frozen=True)
class Phrase:
    """Characters of the text that name a place or a stretch."""

    start: int
    end: int
    limits: str
    """In words that `parse_limits` reads."""
    by_post: bool
    stretch: bool = False


def find_phrases(text: str, places: Places) -> list[Phrase]:
    """Each stretch; or, where there is none, each single place. Limits that are not known count too."""
    mentions = _merged(
        sorted([*_posts(text, places), *_names(text, places)], key=lambda m: m.start), text, places
    )
    stretches, singles = [], []
    while mentions:
        first = mentions.pop(0)
        joiner = mentions and _JOINER.fullmatch(text, first.end, mentions[0].start)
        listed = (
            joiner and joiner["word"].lower() in ("and", "&") and re.search(r"\bat $", text[: first.start])
        )
        if joiner and not listed:
            second = mentions.pop(0)
            opener = _OPENER.search(text, 0, first.start)
            start, limits = opener.start() if opener else first.start, f"{first.limits} to {second.limits}"
            stretches.append(Phrase(start, second.end, limits, first.by_post and second.by_post, True))
        elif mentions and (described := _described(first, mentions[0], text)):
            stretches.append(described)
            mentions.pop(0)
        else:
            singles.append(first)
    for match in _UNKNOWN.finditer(text):
        if not any(p.start < match.end() and match.start() < p.end for p in stretches) and _names_any(
            match[0]
        ):
            stretches.append(Phrase(*match.span(), match[0].rstrip("."), False, True))
    # `Ada to Bly: MP 1.0 to MP 2.0` says one stretch twice, and the posts are the more exact.
    for one, other in pairwise(sorted(stretches, key=lambda p: p.start)):
        if one.by_post != other.by_post and re.fullmatch(r"[,:]? ?\(?", text[one.end : other.start]):
            stretches.remove(other if one.by_post else one)
            break
    return (
        sorted(stretches, key=lambda p: p.start)
        or [phrase for phrase in singles if phrase.by_post]
        or singles
    )


def _described(first: Phrase, second: Phrase, text: str) -> Phrase | None:
    """Two posts that are a stretch's ends: `from the bridge at MP 9.0 to the crossing at MP 10.0`."""
    if not (first.by_post and second.by_post):
        return None
    opener = _STARTS_AT.search(text, 0, first.start)
    if opener and _ENDS_AT.fullmatch(text, first.end, second.start):
        start = opener.start()
    elif _LASTS_TO.fullmatch(text, first.end, second.start):
        start = first.start
    else:
        return None
    return Phrase(start, second.end, f"{first.limits} to {second.limits}", True, True)


def _names_any(words: str) -> bool:
    """`between sunset and sunrise` and `between 0600 and 1800` are no limits."""
    return re.search(r" (?:MP|CP|[A-Z][A-Za-z]{2})", words) is not None and not re.search(
        r"\b[AP]\.?M\b", words
    )


def _posts(text: str, places: Places) -> Iterator[Phrase]:
    for mention in find_mileposts(text, places.series):
        yield Phrase(mention.start, mention.end, text[mention.start : mention.end], True)
        if mention.labelled and (bare := _BARE_END.match(text, mention.end)):
            yield Phrase(*bare.span(1), f"MP {bare[1]}", True)


def _names(text: str, places: Places) -> Iterator[Phrase]:
    """The longest run of words that is a place. `Mill Creek` is not the station `Mill`."""
    words = list(_WORDS.finditer(text))
    reached = 0
    for at, first in enumerate(words):
        if first.start() < reached or not (first[0][0].isupper() or first[0][0].isdigit()):
            continue
        for last in reversed(words[at : at + _LONGEST_NAME]):
            name = text[first.start() : last.end()]
            if last[0][0].islower() or last[0] in "-&" or not places.find(name) or re.search(r"[,;:]", name):
                continue
            reached = last.end()
            if not re.match(r" (?!MP|Mile|AND|TO)[A-Z]", text[last.end() :]) or name.endswith("."):
                yield Phrase(first.start(), last.end(), name.rstrip("."), False)
            break


def _is_one_place(one: Phrase, other: Phrase, text: str, places: Places) -> bool:
    if one.by_post == other.by_post:
        return False
    post, name = (one, other) if one.by_post else (other, one)
    printed, listed = parse_milepost(post.limits), places.find(name.limits)
    near = printed and listed and abs(printed.value - listed.value) <= _ONE_PLACE
    return other.start < one.end or bool(near and _SAME_PLACE.fullmatch(text, one.end, other.start))


def _merged(mentions: list[Phrase], text: str, places: Places) -> list[Phrase]:
    """`MP 171.0H, Alder` and `Alder (MP 171.0H)` are one place."""
    merged: list[Phrase] = []
    for mention in mentions:
        last = merged[-1] if merged else None
        if last and _is_one_place(last, mention, text, places):
            merged[-1] = replace(
                last if last.by_post else mention, start=last.start, end=max(last.end, mention.end)
            )
        else:
            merged.append(mention)
    return merged
