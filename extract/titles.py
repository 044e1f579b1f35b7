"""The titles that name a subdivision."""

import re
from functools import lru_cache
from itertools import dropwhile

from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.text import fold, is_sentence
from milepost.normalize.tracks import find_direction

_LONGEST_NAME = 5
# `4 `, `II. `: the number of a chapter.
_CHAPTER = re.compile(
    r"^(?:(?i:section|part|chapter|item) \w{1,4}[.:]?|\d{1,3}(?:\.\d{1,2})?[.)]?"
    r"|\d{1,4}-[A-Z]\d?\.?|[IVX]{1,4}[.)]?)\s+(?:[–—-] )?"
)
# What the page holds, before the name.
_CONTENTS = re.compile(
    r"^(?:(?:special|local) (?:instructions|rules)|instructions|footnotes|station (?:page|list)s?|stations"
    r"|schedules?)\b[\s:—–-]*(?:for |on )?(?:the )?",
    re.IGNORECASE,
)
_LOOSE_KINDS = (
    "division",
    "corridor",
    "route",
    "main",
    "mainline",
    "extension",
    "cutoff",
    "section",
    "segment",
)
_ARTICLE = re.compile(r"^(?:The|THE) (?=[A-Z]\S* [A-Z])")
_SMALL_WORDS = frozenset(
    (
        "and",
        "the",
        "of",
        "on",
        "in",
        "to",
        "with",
        "for",
        "from",
        "as",
        "at",
        "via",
        "see",
        "all",
        "other",
        "main",
    )
)
_NO_NAMES = frozenset(
    ("adj", "adjoining", "adjacent", "connecting", "connection", "entire", "whole", "this", "each")
)
_MAIN_LINE = re.compile(r"MAIN LINE ?[—–:-] ?[A-Z. ]{2,30} TO [A-Z. ]{1,30}[A-Z.](?=$| \()", re.IGNORECASE)
_MAIN_LINE_ALONE = re.compile(r"MAIN ?LINE|Main ?[Ll]ine")
_OF_THE_BOOK = re.compile(
    r"^.*\btime ?table (?:no\.? ?|#|number )?\d+\w?\b[\s,:–—-]*(?=[A-Z])|\btime ?table (?:no\.? ?|#)\d+$",
    re.IGNORECASE,
)
_PARTS = re.compile(r"\s*(?:[—–|•·\t]|\s-{1,2}\s|:\s)\s*")
# What may follow the name: `(0604)`, `- BE`, `STATION PAGE`.
_AFTER = re.compile(
    r"\s*(?:$|[(:#–—-]|\d|no\. ?\d|(?:\w+ ){1,2}(?:division|region)$"
    r"|(?:station|main line|special instr|instr|footnotes|notes|speed|continued|cont\b))",
    re.IGNORECASE,
)


@lru_cache(maxsize=1 << 11)
def subdivision_title(text: str, vocabulary: Vocabulary) -> str | None:
    """The subdivision that a heading is the title of: `ADA SUBDIVISION (0604)` gives `ADA SUBDIVISION`.

    It may be one part of a page's head: `3 HILL DIVISION—No. 7—Ada Subdivision`.
    """
    if len(text) > 160 or not vocabulary.says("sections.subdivision", text) or is_sentence(text):
        return None
    text = _OF_THE_BOOK.sub("", text).strip()
    titles = (_title(_ARTICLE.sub("", part.strip()), vocabulary) for part in (text, *_PARTS.split(text)))
    return next(filter(None, titles), None)


def _title(text: str, vocabulary: Vocabulary) -> str | None:
    if _MAIN_LINE_ALONE.fullmatch(text):
        return text
    if between := _MAIN_LINE.match(text):
        return between[0]
    words = [*dropwhile(_is_signpost, _CONTENTS.sub("", _CHAPTER.sub("", text)).split())]
    words = [*dropwhile(_is_signpost, words[::-1])][::-1]
    for count, word in enumerate(words[: _LONGEST_NAME + 1]):
        # A page's head may give the division first: `Hill Division  ADA SUBDIVISION`.
        after = words[count + 1 :] if fold(word) == "division" else []
        if after and all(map(str.isalpha, after)) and (title := _title(" ".join(after), vocabulary)):
            return title
        if not vocabulary.equals("sections.subdivision", word):
            continue
        if count and vocabulary.equals("sections.subdivision", " ".join(words[count + 1 : count + 2])):
            continue
        if count == 0:
            return _named_after(word, words[1:])
        small = [at for at, word in enumerate(words[:count]) if fold(word) in _SMALL_WORDS]
        inner = all(
            (0 < at < count - 1 and fold(words[at]) in ("to", "and"))
            or (fold(words[at]) == "main" and (at or (fold(words[1]) == "line" and count > 1)))
            for at in small
        )
        named = inner and not any(
            word[0].islower() for word in words[: count + 1] if len(word) > 3 and word != words[count]
        )
        named = named and _NO_NAMES.isdisjoint(map(fold, words[:count]))
        named = named and not vocabulary.says("topics.speeds", " ".join(words[:count]))
        end = count + 1 + (fold(" ".join(words[count : count + 2])) == "secondary track")
        if named and (word.endswith(":") or _AFTER.match(" ".join(words[end:]))):
            return " ".join(words[:end]).rstrip(".:,")
    return None


def _is_signpost(word: str) -> bool:
    """`WESTWARD ▼` beside the name in a station page's header."""
    return not fold(word) or find_direction(word) is not None


def _named_after(word: str, rest: list[str]) -> str | None:
    """`Subdivision: Ada`, `SUBDIVISION 3`."""
    labelled = word.endswith(":") or (bool(rest) and (rest[0].isdecimal() or fold(rest[0]) == "no"))
    return " ".join([word, *rest]) if labelled and 0 < len(rest) <= _LONGEST_NAME else None


def bare_name(title: str, vocabulary: Vocabulary) -> str:
    """The words that tell one subdivision from another: `Ada Sub.` and `ADA SUBDIVISION` are both `ada`."""
    return vocabulary.without("sections.subdivision", title)


def line_named_in(heading: str, vocabulary: Vocabulary) -> str | None:
    """A looser reading, for a station page with no title: `Hill Division`, `About the Ada Line`."""
    kinds = "|".join(map(re.escape, (*vocabulary.phrases("sections.subdivision"), *_LOOSE_KINDS)))
    name = r"[A-ZÀ-Ý][\w.'’&-]*"
    found = re.search(
        rf"(?:^|(?<=\bthe ))(?:{name} ){{1,3}}(?i:{kinds})$|^(?i:subdivision|district) (?:{name} ?){{1,2}}$",
        heading,
    )
    return found[0] if found and not vocabulary.which("topics", heading) else None
