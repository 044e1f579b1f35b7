"""What one statement of a revision bulletin says."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, takewhile

from milepost.diff.audit.clauses import AUXILIARIES, POSTS, VERBS, clauses, sentences
from milepost.diff.audit.statement_words import content_of, words_of
from milepost.diff.audit.terms import Label, Term, TermReader
from milepost.diff.redline import wording
from milepost.schemas.text import BulletinEntry

_BEFORE_A_DESTINATION = {"begins", "starts", "ends", "located", "stands", "east", "west", "n", "s", "e", "w"}
_LOOSE_ENDS = re.compile(r"^[-–•·\s]+|(?:[,;•\s]|\band$)+$")


@dataclass(frozen=True)
class Statement:
    """`before` names the thing and what it was; `after` is what it became, where the statement says."""

    entry: BulletinEntry
    section: str | None
    text: str
    lead: str
    """The earlier part of its sentence, which may name the trains: `Freight: ...`."""
    previous: "Statement | None"
    verb: Term | None
    before: Sequence[Term]
    after: Sequence[Term]

    @property
    def action(self) -> Label | None:
        if self.verb and self.verb.label != "REVISED" and not self.verb.lower.startswith("change"):
            return self.verb.label
        return "BECOMES" if self.after else "REVISED" if self.verb else None

    @cached_property
    def terms(self) -> list[Term]:
        return sorted((*self.before, *self.after), key=lambda term: term.start)

    @cached_property
    def subject(self) -> list[Term]:
        """What the verb is said of: `1.22` in `1.22 is deleted & contained in ...`, or in `Deleted 1.22`."""
        if not self.verb:
            return [*self.before]
        ahead = [term for term in self.before if term.start < self.verb.start]
        adjective = self.verb.lower == "new" and not (ahead and ahead[-1].lower in (*AUXILIARIES, "-", ":"))
        if words_of(ahead) and not adjective:
            return ahead
        behind = (term for term in self.before if term.start > self.verb.start)
        return [*takewhile(lambda term: term.lower not in ("to", "for", "&"), behind)]

    @cached_property
    def destination(self) -> list[Term]:
        """The places that the thing went to. `Moved up in the table before CP 9` names none."""
        between = takewhile(lambda term: term.label not in POSTS, self.after)
        direct = content_of(term for term in between if term.label != "TRACK") <= _BEFORE_A_DESTINATION
        return having(self.after, *POSTS) if direct else []


def having(terms: Iterable[Term], *labels: str) -> list[Term]:
    return [term for term in terms if term.label in labels]


def read_statements(
    entries: Iterable[BulletinEntry], reader: TermReader, headings: Container[str]
) -> Iterator[Statement]:
    """`headings` has the wording of the book's own, since one may have run into the text of an entry."""
    for section, group in groupby(entries, lambda entry: entry.section):
        for entry in group:
            previous = None
            for sentence in sentences(entry.text, reader.terms(entry.text)):
                if size := _heading_size(sentence, headings):
                    section = _printed(entry, sentence[:size])
                    sentence = sentence[size:] or sentence
                for clause in clauses(sentence):
                    if words_of(text := _printed(entry, clause)):
                        lead = entry.text[sentence[0].start : clause[0].start]
                        yield (previous := Statement(entry, section, text, lead, previous, *_parts(clause)))


def _printed(entry: BulletinEntry, terms: Sequence[Term]) -> str:
    return _LOOSE_ENDS.sub("", entry.text[terms[0].start : terms[-1].end])


def _heading_size(sentence: Sequence[Term], headings: Container[str]) -> int:
    """How many terms make the heading of `TELEPHONE NUMBERS Rule is revised.`"""
    capitals = [*takewhile(lambda term: not term.text.islower() and not term.text.istitle(), sentence)]
    for size in range(len(capitals), 0, -1):
        opens_text = size == len(sentence) or sentence[size].text[0].isupper()
        if opens_text and wording(" ".join(term.text for term in sentence[:size])) in headings:
            return size
    return 0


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
    if verb and since is not None and not having(tail[:since], "SPEED", *POSTS):
        until = until or len(tail)  # `moved from MP 16.9 to MP 17.1`, `relocated from 6.31`
        return verb, head + tail[:until], tail[until + 1 :]
    if not verb or (verb.label == "REVISED" and not having(tail[:3], "SPEED", *POSTS)):
        return verb, terms, []
    if until and not words_of(head):  # `Changed MP 16.9 to MP 17.1`
        return verb, tail[:until], tail[until + 1 :]
    return verb, head, tail if words_of(tail) else []


def _main_verb(clause: list[Term]) -> Term | None:
    """The first after `is`; else the first. `New` and `now` yield to another: `is now closed`."""

    def rank(at: int) -> tuple[bool, bool]:
        term, before = clause[at], [other.lower for other in clause[max(at - 2, 0) : at]]
        helped = bool(before) and (before[-1] in AUXILIARIES or before[-1] == "now")
        yields = term.lower == "now" and bool(having(clause[at + 1 : at + 2], *VERBS))
        return yields or not helped, term.lower in ("new", "now")

    at = min((at for at, term in enumerate(clause) if term.label in VERBS), key=rank, default=None)
    return None if at is None else clause[at]


def _find(terms: Sequence[Term], *words: str) -> int | None:
    return next((at for at, term in enumerate(terms) if term.lower in words), None)
