"""An entry's terms cut into sentences, and run-on sentences into their statements."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from milepost.diff.audit.terms import Term

VERBS = ("BECOMES", "EXTENDS", "REMOVED", "ADDED", "REVISED")
POSTS = ("PLACE", "NUMBER")
AUXILIARIES = ("is", "are", "was", "were", "been")

_PREDICATES = (*VERBS, "SPEED")
_OPENERS = (*POSTS, "RULE")
_BEFORE_NAME = ("n", "s", "e", "w", "no", "nos", "mt", "co", "vs")
_AFTER_NAME = ("st", "rd", "ave", "dr", "hwy", "blvd", "ln", "sw", "jct", "jr", "trk", "sub", "sts")
_QUOTED = re.compile(r'(?<!\S)["“](?=\S)[^"“”]*["”]')


def sentences(text: str, terms: list[Term]) -> Iterator[list[Term]]:
    """A stop ends a sentence, but not in a quotation or in `N. RIVER ST. is removed`."""
    quoted = {at for match in _QUOTED.finditer(text) for at in range(match.start() + 1, match.end() - 1)}
    current: list[Term] = []
    for term, following in pairwise([*terms, None]):
        assert term
        current.append(replace(term, label="WORD") if term.start in quoted and term.label in VERBS else term)
        if not following or (following.start not in quoted and _ends(text, current, following)):
            yield current
            current = []


def _ends(text: str, sentence: list[Term], following: Term) -> bool:
    last = sentence[-1]
    gap = text[last.end : following.start]
    if "\n" in gap or last.text in (";", "•"):
        return True
    if not gap or following.text[0].islower() or not text[: last.end].rstrip('"”)').endswith("."):
        return False
    word = sentence[-2].lower if len(sentence) > 1 else ""
    if word in _BEFORE_NAME or (len(word) == 1 and word.isalpha()):
        return False
    return word not in _AFTER_NAME or _has_verb(sentence)


def clauses(sentence: list[Term]) -> Iterator[list[Term]]:
    """`10.15 is now 10.08 29.43 N. RIVER ST. is removed` is two statements."""
    last = max((at for at, term in enumerate(sentence) if term.label in _PREDICATES), default=0)
    start = 0
    for at in range(1, last + 1):
        if _restarts(sentence, start, at) or (_opens(sentence, start, at) and _is_whole(sentence[start:at])):
            yield sentence[start:at]
            start = at
    yield sentence[start:]


def _restarts(sentence: list[Term], start: int, at: int) -> bool:
    """`Removed "at night" Changed from 2 to 3`: a verb with a capital, after a quotation or a bracket."""
    opens = sentence[at].label in VERBS and sentence[at].text.istitle() and sentence[at - 1].text in '"”)'
    return opens and _has_verb(sentence[start:at])


def _is_whole(clause: list[Term]) -> bool:
    """Whether the words so far make a statement, and could end here."""
    words = _trimmed(clause)
    if len(words) < 2:
        return False
    labels = {term.label for term in words[:-1]}
    if words[-1].label in ("REMOVED", "ADDED", "REVISED"):
        placed = labels & {*_OPENERS} and words[-1].lower != "new"
        return bool(placed) or words[-2].lower in AUXILIARIES
    if words[-1].label == "SPEED":
        return bool(labels & {*POSTS}) and "from" not in (term.lower for term in words[-2:])
    return words[-1].label in (*_OPENERS, "TRACK") and bool(labels & {*_PREDICATES})


def _opens(sentence: list[Term], start: int, at: int) -> bool:
    """Whether a new statement begins with this term."""
    term, previous = sentence[at], sentence[at - 1]
    if previous.lower in ("and", "&") and term.label in POSTS and sentence[at - 2].label in POSTS:
        # `is now 10.08 and 12.1 is now 12.2`, but not `40 MPH between MP 10 and MP 12 is removed`.
        return any(other.label == "BECOMES" for other in sentence[max(start, at - 4) : at - 2])
    if term.label == "SPEED":
        return previous.lower in (",", "and") and any(other.label == "SPEED" for other in sentence[start:at])
    if term.label in _OPENERS:
        return True
    return term.text[0].isupper() and term.label not in ("TRACK", "FORMERLY") and previous.lower != ","


def _has_verb(terms: list[Term]) -> bool:
    return any(term.label in VERBS for term in terms)


def _trimmed(clause: list[Term]) -> list[Term]:
    end = len(clause)
    while end and clause[end - 1].lower in (",", "and", "&", ".", ";"):
        end -= 1
    return clause[:end]
