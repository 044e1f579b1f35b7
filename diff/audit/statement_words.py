"""A statement's words, in the form in which they are compared with the book's."""

import re
from collections.abc import Iterable

from milepost.diff.audit.terms import Term
from milepost.normalize.names import name_key

Words = Iterable[Term] | str | None

# The words that say which dataset a statement is about.
_NOUNS = {
    "speeds": {"speed", "speeds", "restriction"},
    "crossings": {"crossing", "crossings"},
    "detectors": {"detector", "detectors", "hbd", "ded"},
    "switches": {"switch", "switches", "derail", "derails"},
    "signals": {"signal", "signals"},
    "stations": {"station", "stations"},
    "clearances": {"clearance", "clearances"},
}
GRAMMAR = {
    *(
        "a",
        "an",
        "the",
        "this",
        "these",
        "that",
        "it",
        "its",
        "is",
        "are",
        "was",
        "were",
        "has",
        "have",
        "been",
    ),
    *("at", "on", "in", "of", "to", "from", "for", "and", "between", "by", "as", "near", "with", "now"),
    *("entire", "rule", "rules", "instruction", "section"),
}
_FILLER = GRAMMAR.union(
    *_NOUNS.values(), ("list", "service", "grade", "rd", "hot", "box", "hand", "operated", "train")
)
_LONGEST_NAME = 10


def words_of(source: Words) -> list[str]:
    text = source or "" if isinstance(source, str | None) else " ".join(term.text for term in source)
    return name_key(re.sub(r"(?<=\d),(?=\d{3})", "", text)).split()


def content_of(source: Words) -> set[str]:
    """The words that are not grammar, and do not only say what kind of thing is meant."""
    return set(words_of(source)) - _FILLER


def phrase_of(source: Words) -> str:
    return " ".join(words_of(source))


def phrases_in(source: Words) -> list[str]:
    """Each run of words that could be a name or a value."""
    words = words_of(source)
    runs = (words[at : at + size] for at in range(len(words)) for size in range(1, _LONGEST_NAME))
    return [*dict.fromkeys(map(" ".join, runs))]


def topics_of(source: Words) -> set[str]:
    words = set(words_of(source))
    return {dataset for dataset, nouns in _NOUNS.items() if nouns & words}
