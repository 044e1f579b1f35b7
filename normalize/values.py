"""The small values of table cells: flags, lengths, note marks, trains and DOT numbers."""

import re
from functools import lru_cache

from milepost.normalize.text import fold

_BLANK = re.compile(r"[-–—−.·…_|\s\"”〃]*|n/?a|none", re.IGNORECASE)
_DITTO = ('"', "”", "〃", "''", "do.", "ditto")
_DOT = re.compile(r"(?<!\w)(\d{3})[- ]?(\d{3})[- ]?([A-Za-z])(?!\w)")
_CHECK_LETTERS = "ABCDEFGHJKLMNPRSTUVWXY"
_LONGEST_RANGE = 1000


@lru_cache(maxsize=1 << 12)
def is_blank(text: str) -> bool:
    """Whether a cell holds nothing but a filler: a dash, leaders or `N/A`. A ditto mark is a value."""
    return not is_ditto(text) and _BLANK.fullmatch(text.strip()) is not None


def is_ditto(text: str) -> bool:
    return text.strip().lower() in _DITTO


def parse_flag(text: str) -> bool | None:
    """A ticked or empty cell; None if it holds anything else."""
    if is_blank(text) or fold(text) in ("no", "n"):
        return False
    return True if fold(text) in ("x", "yes", "y", "p", "ps", "m") or text.strip() in "×✓✔√●•■*" else None


def parse_feet(text: str) -> int | None:
    """A length such as `12,724` or `5395 ft`."""
    match = re.fullmatch(r"(\d{1,2}[, ]?\d{3}|\d{2,3})\s?(?:ft\.?|feet|['′’])?", text.strip(), re.IGNORECASE)
    return int(re.sub(r"\D", "", match[1])) if match else None


def note_labels(text: str) -> list[str]:
    """The notes that `2,7` or `Note 3 & 4` refers to. A remark in words refers to none."""
    words = [word for word in fold(text).split() if word not in ("note", "notes", "see", "and")]
    labels = [part for word in words for part in word.split(".")]
    return labels if all(label.isdecimal() and len(label) <= 2 for label in labels) else []


def parse_trains(text: str) -> list[str]:
    """Each train of `350-355` or `48, 49`."""
    trains: list[str] = []
    for part in filter(None, map(str.strip, re.split(r"[,;&\n]", text))):
        span = re.fullmatch(r"([0-9]{1,5}) ?(?:[-–—]|to|thru|through) ?([0-9]{1,5})", part, re.IGNORECASE)
        if span and 0 < int(span[2]) - int(span[1]) <= _LONGEST_RANGE:
            trains += (str(n).zfill(len(span[1])) for n in range(int(span[1]), int(span[2]) + 1))
        else:
            trains.append(part)
    return trains


def take_dot_number(text: str) -> tuple[str | None, str]:
    """The DOT number in the text (`545-188-L` is `545188L`), and the text without it."""
    match = _DOT.search(text)
    return ("".join(match.groups()).upper(), _DOT.sub(" ", text, count=1)) if match else (None, text)


def dot_check_letter(digits: str) -> str:
    """The letter that belongs after a DOT number's six digits."""
    return _CHECK_LETTERS[sum(weight * int(digit) for weight, digit in enumerate(digits, 1)) % 22]
