"""What the look of a few words says about their part in the layout."""

import re
from functools import lru_cache

PAGE_NUMBER = re.compile(r"[-–—\s]*(?:page\s+)?(?:\d{1,4}|[ivx]{1,5})(?:\s+of\s+\d+)?[-–—\s]*", re.IGNORECASE)
_VALUE = re.compile(r"[-+–−<>≤≥~*$€£(\[ ]*\.?\d(?:[\d.,:/%*†‡ ()\[\]–-]*[\d%*†‡)\]])?")
_LETTERED = re.compile(r"[A-Z]{1,4}[ -]?\d+\.\d+")
_MARKER = re.compile(
    r"[•◦▪▫■□●○‣·∙⁃►➢✓\ue000-\uf8ff]|\(?(?:\d{1,2}|[A-Za-z]|[ivx]{2,5}|[IVX]{2,4})\)|(?:\d{1,2}|[A-Za-z]"
    r"|[ivx]{2,5})\."
)
_ITEM_NUMBER = re.compile(r"(?:[A-Z]{1,3}-?)?\d+(?:[.-]\w+|\(\w+\))*[.:]?")
_OPEN_END = re.compile(
    r"(?:[,&/\xad]|\w-|\d ?[-–—]|\b(?:and|or|of|to|the|for|with|at|on|in|by|from|between|than|through))$",
    re.IGNORECASE,
)
_CONTINUED = re.compile(r"[\s,(–—-]*\b(?:continued|cont['’]?d|cont\b|concluded)[.)]*\s*$", re.IGNORECASE)


@lru_cache(maxsize=1 << 12)
def is_value(text: str) -> bool:
    """A figure with no words: `60`, `1,250.5`, `(4.8)`, `12%`, `KD 3.5`."""
    return bool(_VALUE.fullmatch(text) or _LETTERED.fullmatch(text))


def is_quantity(text: str) -> bool:
    """A figure, perhaps with its unit: `20 MPH.`"""
    figure, _, unit = text.partition(" ")
    return is_value(text) or (is_value(figure) and len(unit) <= 4 and unit.rstrip(".").isupper())


def is_figure(text: str) -> bool:
    """A figure, perhaps with a few letters: `171.0H`."""
    return is_value(text) or 2 * sum(map(str.isdigit, text)) >= len(text)


def has_range(text: str) -> bool:
    """Two decimals, as no heading has: `From 3.0 to 4.5`."""
    return re.search(r"\d\.\d.+\d\.\d", text) is not None


def opens_row(text: str) -> bool:
    """Whether a number before a range is a row's first cell, and numbers no item: `25  From 3.0 to 4.5`."""
    return re.match(r"\d\d+\s", text) is not None and has_range(text) and not text.endswith(".")


def has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def is_marker(word: str) -> bool:
    """What opens an item of a list: a bullet, `(a)`, `iv.`, `2)`."""
    return _MARKER.fullmatch(word) is not None


def is_bullet(word: str) -> bool:
    """A sign that may open an item. A symbol font gives any character for one."""
    return len(word) == 1 and not (word.isascii() and word.isalnum())


def is_item_number(word: str) -> bool:
    """What numbers a heading: `6.31`, `1(A).`, `SI-02`."""
    return _ITEM_NUMBER.fullmatch(word) is not None


def runs_on(text: str, following: str) -> bool:
    """Whether the words themselves show that one line goes on in the next."""
    return (
        (following[:1].islower() and not is_marker(following.split()[0]))
        or _OPEN_END.search(text[-12:]) is not None
        or (text.count("(") > text.count(")") and ")" in following)
    )


def without_continued(text: str) -> str:
    """`Speeds (continued)` is `Speeds`."""
    return _CONTINUED.sub("", text)
