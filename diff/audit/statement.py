"""What one statement of a revision bulletin says."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from milepost.diff.audit.clauses import POSTS, VERBS, clauses, sentences
from milepost.diff.audit.terms import Label, Term, TermReader
from milepost.normalize.names import name_key
from milepost.schemas.text import BulletinEntry

# The words that say which dataset a statement is about.
NOUNS = {
    "speeds": {"speed", "speeds", "restriction"},
    "crossings": {"crossing", "crossings"},
    "detectors": {"detector", "detectors", "hbd", "ded"},
    "switches": {"switch", "switches", "derail", "derails"},
    "signals": {"signal", "signals"},
    "stations": {"station", "stations"},
    "clearances": {"clearance", "clearances"},
    "rules": {"rule", "rules", "instruction", "section"},
}
_FILLER = {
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
    *("at", "on", "in", "of", "to", "from", "for", "and", "between", "by", "as", "near", "with", "entire"),
    *("list", "service", "listed", "grade", "road", "rd", "hot", "box", "hand", "operated", "train"),
}.union(*NOUNS.values())


@dataclass(frozen=True)
class Statement:
    """`before` names the thing and what it was; `after` is what it became, where the statement says."""

    entry: BulletinEntry
    text: str
    verb: Term | None
    before: tuple[Term, ...]
    after: tuple[Term, ...]
    lead: str = ""
    """The earlier part of its sentence, which may name the trains: `Freight: ...`."""
    previous: "Statement | None" = None

    @property
    def action(self) -> Label | None:
        if self.verb and self.verb.label in ("BECOMES", "REVISED"):
            return "BECOMES" if self.after else "REVISED"
        return self.verb.label if self.verb else "BECOMES" if self.after else None

    @cached_property
    def terms(self) -> tuple[Term, ...]:
        return tuple(sorted((*self.before, *self.after), key=lambda term: term.start))

    @cached_property
    def subject(self) -> tuple[Term, ...]:
        """What the verb is said of: `1.22` in `1.22 is deleted & contained in ...`, or in `Deleted 1.22`."""
        if not self.verb:
            return self.before
        ahead = tuple(term for term in self.before if term.start < self.verb.start)
        adjective = self.verb.lower == "new" and not (ahead and ahead[-1].lower in ("is", "are", "-", ":"))
        if words_of(ahead) and not adjective:
            return ahead
        behind = [term for term in self.before if term.start > self.verb.start]
        ends = (at for at, term in enumerate(behind) if term.lower in ("to", "for", "and", "&"))
        return tuple(behind[: next(ends, None)])


def having(terms: Iterable[Term], *labels: str) -> list[Term]:
    return [term for term in terms if term.label in labels]


def words_of(terms: Iterable[Term] | str) -> list[str]:
    """Words in the form in which names are compared."""
    text = terms if isinstance(terms, str) else " ".join(term.text for term in terms)
    return name_key(re.sub(r"(?<=\d),(?=\d{3})", "", text)).split()


def content_of(terms: Iterable[Term] | str) -> set[str]:
    """The words that are not grammar, and not the name of a dataset."""
    return set(words_of(terms)) - _FILLER


def topics_of(text: str) -> set[str]:
    words = set(words_of(text))
    return {dataset for dataset, nouns in NOUNS.items() if nouns & words}


def read_statements(entry: BulletinEntry, reader: TermReader) -> Iterator[Statement]:
    previous = None
    for sentence in sentences(entry.text, reader.terms(entry.text)):
        for clause in clauses(sentence):
            text = re.sub(
                r"^[-–•·\s]+|(?:[,;•\s]|\band$)+$", "", entry.text[clause[0].start : clause[-1].end]
            )
            if words_of(text):
                lead = entry.text[sentence[0].start : clause[0].start]
                verb, before, after = _parts(clause)
                yield (previous := Statement(entry, text, verb, tuple(before), tuple(after), lead, previous))


def _parts(clause: list[Term]) -> tuple[Term | None, list[Term], list[Term]]:
    """The verb, and the terms on its old and its new side."""
    verb = _main_verb(clause)
    terms = [term for term in clause if term is not verb]
    if verb and verb.label in ("REMOVED", "ADDED"):
        return verb, terms, []
    pivot = clause.index(verb) if verb else 0
    head, tail = terms[:pivot], terms[pivot:]
    former = next((at for at, term in enumerate(tail) if term.label == "FORMERLY"), None)
    since, until = _find(tail, "from"), _find(tail, "to", "by", "with", "as")
    if former is None and verb and since is not None and until is not None and until < since:
        former = since
    if former is not None:  # `is 40 MPH (was 50 MPH)`, `lowered to 40 MPH from 50 MPH`
        return verb, head + tail[former + 1 :], tail[:former]
    if not verb or (verb.label == "REVISED" and since is None and not having(tail[:3], "SPEED", *POSTS)):
        return verb, terms, []
    if since is not None and until is not None and not having(tail[:since], "SPEED", *POSTS):
        return verb, head + tail[:until], tail[until + 1 :]
    if not words_of(head) and until:  # `Changed MP 16.9 to MP 17.1`
        return verb, tail[:until], tail[until + 1 :]
    if since is not None and until is None and not having(tail[:since], "SPEED", *POSTS):
        return verb, terms, []
    return verb, head, tail if words_of(tail) else []


def _main_verb(clause: list[Term]) -> Term | None:
    """The first; but `new` yields to another, as in `NEW HOPE RD. is closed`."""
    verbs = having(clause, *VERBS)
    weak = ("new", "now")
    strong = (
        term
        for term in verbs
        if term.lower not in weak or clause[clause.index(term) - 1].lower in ("is", "are")
    )
    verb = next(strong, verbs[0] if verbs else None)
    following = clause[clause.index(verb) + 1 :][:1] if verb and verb.lower == "now" else []
    return next(iter(having(following, *VERBS)), verb)


def _find(terms: Sequence[Term], *words: str) -> int | None:
    return next((at for at, term in enumerate(terms) if term.lower in words), None)
