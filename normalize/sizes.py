"""Sizes and weights of equipment: `15 feet 6 inches`, `44' 4"`, `263,000 lbs`, `143 tons`, `Plate F`."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

_FRACTION = r"(?:[¼½¾⅛⅜⅝⅞]|[1-9]\d?[/⁄][1-9]\d?)"
_WHOLE = r"(?:\d{1,3}(?:,\d{3}){1,2}|\d{1,3} \d{3}|\d{1,7})"
_AMOUNT = rf"(?:{_WHOLE}(?:\.\d{{1,3}})?(?:[ -]?{_FRACTION})?)"
_FEET = r"(?:(?:feet|foot|ft)\b\.?|['’′](?!['’′a-z]))"
_INCHES = (
    r"(?:(?:inches|inch|ins)\b|in\b\.|in\b(?! [a-z])|in(?= (?:high|wide|long|in|above|at|or)\b)"
    r"|[\"”″]|['’′]{2})"
)
_WEIGHTS = {"lb": 1.0, "pound": 1.0, "ton": 2000.0, "tonne": 2204.62, "metric ton": 2204.62, "kg": 2.20462}
_WEIGHT = r"metric ton|tonne|ton|pound|lb|kg"
_SIZE = re.compile(
    rf"(?<![\w.,/])(?:(?P<feet>{_AMOUNT})[ -]?{_FEET}"
    rf"(?:(?:,? and |[ ,-]{{0,3}})(?P<and>{_AMOUNT}|{_FRACTION})[ -]?(?:{_INCHES}|in\b))?"
    rf"|(?P<inches>{_AMOUNT})[ -]?{_INCHES}"
    rf"|(?P<metres>{_AMOUNT}) ?(?:metres?|meters?|m(?![.-]\w| ?\d+ ?(?:y|ch)))\b"
    rf"|(?P<weight>{_AMOUNT})[ -]?(?:gross |net )?(?P<unit>{_WEIGHT})s?\b"
    r"|(?P<thousands>[1-9]\d\d)K\b(?: ?(?:lb|pound)s?\b)?"
    # The unit may trail the words that follow the number: `286,000 or less gross weight (lbs.)`.
    rf"|(?P<far>\d{{2,3}},\d{{3}})(?=[a-z ]{{1,40}}\((?P<late>{_WEIGHT})s?\b))",
    re.IGNORECASE | re.ASCII,
)
_PLATE = re.compile(r"\bplate[ -][\"“'‘]?([b-fh-l])\b(?![-.]\w)[\"”'’]?", re.IGNORECASE)
_UNIT = re.compile(rf"\b(?:feet|ft|inches|metres|meters|(?:{_WEIGHT})s?)\b|(?<=\()in(?=\.?\))", re.IGNORECASE)
_INCHES_PER_METRE = 39.3701


@dataclass(frozen=True)
class Size:
    """A length or weight, and the characters that print it."""

    value: float
    unit: Literal["in", "lb"]
    start: int
    end: int


@dataclass(frozen=True)
class Plate:
    """An AAR clearance plate, and the characters that print it."""

    letter: str
    start: int
    end: int


def find_sizes(text: str) -> Iterator[Size]:
    """Each length, in inches, and each weight, in pounds. A ton is 2,000 lb, and `286K` is 286,000."""
    for match in _SIZE.finditer(text):
        if printed := match["weight"] or match["far"]:
            pounds = _amount(printed) * _WEIGHTS[(match["unit"] or match["late"]).casefold()]
            yield Size(round(pounds, 2), "lb", *match.span())
        elif match["thousands"]:
            yield Size(1000.0 * int(match["thousands"]), "lb", *match.span())
        else:
            feet, more, inches, metres = map(_amount, match.group("feet", "and", "inches", "metres"))
            yield Size(round(12 * feet + more + inches + _INCHES_PER_METRE * metres, 3), "in", *match.span())


def _amount(printed: str | None) -> float:
    if not printed:
        return 0.0
    # Without a space, `41/2` is four and a half; but `11/16` is a fraction as it stands.
    if (proper := re.fullmatch(r"(\d\d)[/⁄](\d\d)", printed)) and int(proper[1]) < int(proper[2]):
        return int(proper[1]) / int(proper[2])
    split = re.fullmatch(r"(.*?)[ -]?([¼½¾⅛⅜⅝⅞]|[1-9][/⁄][1-9]\d?|(?<=[ -])\d\d[/⁄]\d\d)?", printed)
    assert split
    whole, fraction = split.groups()
    top, _, bottom = unicodedata.normalize("NFKC", fraction or "0/1").replace("⁄", "/").partition("/")
    return float(re.sub(r"[, ]", "", whole) or 0) + int(top) / int(bottom)


def find_plates(text: str) -> list[Plate]:
    return [Plate(match[1].upper(), *match.span()) for match in _PLATE.finditer(text)]


def find_unit(heading: str) -> str | None:
    """The unit that a heading gives the bare numbers under it: `Gross Weight (lbs)`."""
    match = _UNIT.search(heading)
    return match[0] if match else None
