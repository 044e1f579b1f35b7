"""Mileposts, however a railroad prints them."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import lru_cache

KILOMETRES = re.compile(r"\b(?:km|kilomet(?:re|er)s?)\b(?! ?/| per)", re.IGNORECASE)
"""Posts under such a heading are no mileposts."""
_WORD = r"(?:m\.?\s?p\.?s?|mile\s?posts?|mileages?|miles?|mi\.)"
_NUMBER = r"(?P<number>\d{1,4}(?:\.\d{1,3})?|\.\d{1,3})"
# Short words that stand beside a number without naming a run of posts.
_NOT_SERIES = (
    r"(?!(?:cp|mp|mph|no|at|to|and|on|of|in|or|for|the|is|by|from|over|near|thru|ft|mi|mile|rule|note|main|"
    r"trk|mt|[ewns][wb]d|frt|psgr|her|pso|zone|item|st|nd|rd|th|yard|exit|sec)(?![a-z]))"
)
_SERIES = rf"{_NOT_SERIES}(?:[a-z]{{1,4}}|0[0-9]?[a-z]{{1,2}})"
# These are a direction, unless the station page has such posts.
BOUND = ("EB", "WB", "NB", "SB")
_WHOLE = re.compile(
    rf"(?:(?P<owner>{_SERIES})\s+(?={_WORD}))?(?P<word>{_WORD}\s*)?(?:(?P<prefix>{_SERIES})[\s-]?)?{_NUMBER}"
    rf"(?:[\s-]?(?P<suffix>{_SERIES})|\s?\((?P<foreign>{_SERIES})\))?\.?",
    re.IGNORECASE,
)
# In running text only capitals name a series, and a spaced suffix must end the limit: `0.57 N to`.
_IN_TEXT = re.compile(
    rf"(?<![\w.,#/])(?P<word>{_WORD}\s*)?(?:(?P<prefix>(?-i:(?=[A-Z0]+(?![a-z]))){_SERIES})[\s-]?)?{_NUMBER}"
    rf"(?:(?P<suffix>(?-i:(?=[A-Z])){_SERIES})|\s(?P<side>[nsew])(?=$|[,;:)]|\s(?:to|and|[-–—&=(])))?"
    r"(?!\w|[.,+]\d|\.[a-z](?![a-z])|(?<!\.\d)(?<!\.\d\d)(?:\. \d| \d/\d| [¼½¾])|%|\s%(?! ?\d)"
    r"|\s?(?:miles?|mph|ft|feet|tons?|mhz)\b)(?:\s?\((?P<foreign>[a-z]{1,4})\))?",
    re.IGNORECASE,
)
_CITATION = re.compile(
    r"(?:\b(?:rules?|item|section|clause|chapter|part|instruction|gcor|cror|norac|no\.)\s|[$£€]\s?)$",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Milepost:
    """A position on a run of posts. Posts of different series are never compared as numbers."""

    value: float
    series: str | None = None

    def __str__(self) -> str:
        number = f"{self.value:.3f}".rstrip("0")
        return f"MP {number}{'0' * number.endswith('.')}" + (f" {self.series}" if self.series else "")


@dataclass(frozen=True)
class Mention:
    """A milepost in running text, and the characters that print it."""

    milepost: Milepost
    start: int
    end: int
    labelled: bool
    """It has its word (`MP`, `Mile`), so it cannot be another kind of number."""


@lru_cache(maxsize=1 << 12)
def parse_milepost(text: str) -> Milepost | None:
    """The milepost that is the whole text: `9.7`, `Mile 12.3`, `MP CV 111.9`, `171.0H`, `175.8 (CN)`."""
    match = _WHOLE.fullmatch(" ".join(text.split()))
    # In `Cvs MP 3.1` the first word is no owner of posts.
    if not match or (match["owner"] and match["owner"].istitle() and match["word"].isupper()):
        return None
    named = {name.upper() for name in match.group("owner", "prefix", "suffix", "foreign") if name}
    # `B17` is a train and `111E` a signal; and `1O.5` or `12.S` is a misreading, not a series.
    if len(named) > 1 or (named and not match["word"] and "." not in match["number"]):
        return None
    return Milepost(float(match["number"]), named.pop() if named else None)


def find_mileposts(text: str, series: Collection[str | None] = ()) -> Iterator[Mention]:
    """Each milepost in the text: a number with its word, or a bare one with a decimal point.

    A word in brackets after it, or a prefix of a bare number, may be a name (`11.1 (FN)`, `ERIE 224.4`).
    It counts as a series if it is one of `series`; a prefix of up to three letters always does.
    """
    for match in _IN_TEXT.finditer(text):
        cited = _CITATION.search(text, max(0, match.start() - 12), match.start())
        if not match["word"] and ("." not in match["number"] or cited or match["prefix"] in ("GCOR", "CROR")):
            continue
        start, end = match.span()
        prefix, foreign = match["prefix"], match["foreign"]
        if prefix and not match["word"] and (len(prefix) > 3 or prefix in BOUND) and prefix not in series:
            prefix, start = None, match.start("number")
        if foreign and foreign.upper() not in series:
            foreign, end = None, len(text[: match.start("foreign") - 1].rstrip())
        suffix = match["suffix"]
        if suffix in BOUND and suffix not in series:
            suffix, end = None, match.end("number")
        name = prefix or suffix or match["side"] or foreign
        milepost = Milepost(float(match["number"]), name.upper() if name else None)
        yield Mention(milepost, start, end, bool(match["word"]))


def printed_decimals(value: float, source_text: str) -> int:
    """How many decimals the row prints for this milepost: 2 for `7.40`."""
    printed = (
        m for m in re.finditer(r"(?<![\d.])\d{0,4}\.(\d{1,3})(?!\d)", source_text) if float(m[0]) == value
    )
    return next((len(match[1]) for match in printed), len(f"{value:.3f}".rstrip("0").partition(".")[2]))
