"""What the wording of a line shows: a title, a sentence, an item of a list."""

import re

from milepost.normalize.text import ends_sentence

_SMALL_WORDS = frozenset(
    {"a", "an", "the", "and", "&", "or", "as", "than", "when"}
    | {"at", "by", "for", "from", "in", "into", "of", "on", "over", "to", "under", "with"}
)
_CITES = re.compile(r"\b(?:rules?|sections?|items?|gcor|no\.|mp|mile|see)$", re.IGNORECASE)
_ITEM = re.compile(r"[•·▪◦–-]\s|\(?(?:\d{1,2}|[a-z]|[ivx]{1,4})\)|(?:\d{1,3}|[a-z])\.\s", re.IGNORECASE)
_WORD = re.compile(r"(?<![\w'’(])[^\W\d_]+")
_MOST_WORDS = 16


def is_capitals(text: str) -> bool:
    """Set in capitals, but for a small word or a plural: `RWP FLAGS and TAGS`, `LOCATIONS (ASLs)`."""
    lower = sum(map(str.islower, text[:200]))
    return lower <= 4 and sum(map(str.isupper, text[:200])) >= max(4, 3 * lower)


def is_title(text: str) -> bool:
    """A short phrase with its main words capitalised, that is no sentence or row of a list."""
    if text.count(" ") >= _MOST_WORDS or "\t" in text or ends_sentence(text) or is_unfinished(text):
        return False
    words = [word for word in _WORD.findall(text) if word.lower() not in _SMALL_WORDS]
    return bool(words) and sum(word[0].isupper() for word in words) >= 0.75 * len(words)


def is_item(text: str) -> bool:
    """It opens with a bullet or a list's mark: `(a)`, `2)`, `3.`."""
    return _ITEM.match(text) is not None


def is_unfinished(text: str) -> bool:
    """It cannot end where it does: after `and`, `of`, a comma or a hyphen. `Form A` can."""
    last = text.rpartition(" ")[2]
    return text.endswith((",", "-", "/", "\xad", " exceeding", " exceed", " between")) or (
        last.lower() in _SMALL_WORDS and last != "A" and last != text
    )


def cites(text: str) -> bool:
    """It ends in a word such as `Rule`, to which a number on the next line belongs."""
    return _CITES.search(text[-12:]) is not None
