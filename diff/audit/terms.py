"""A bulletin's words as terms (places, speeds, verbs), found with spaCy's token patterns."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any, Literal

from milepost.normalize.names import without_brackets

Label = Literal[
    "PLACE", "NUMBER", "SPEED", "RULE", "TRACK", "REFERENCE",
    "BECOMES", "EXTENDS", "REMOVED", "ADDED", "REVISED", "FORMERLY", "WORD",
]  # fmt: skip
Pattern = list[dict[str, Any]]

# `MP9.5`, `40MPH` and `10.1-10.4` come apart; `6.32.2`, `1.47-IMCS`, `1-B(1)` and `C0252EB` do not.
_TOKEN = re.compile(
    r"(?i:m\.p\.(?:h\.?)?|[mc]p(?=\d+(?:\.\d+)?\b)|\d+(?=mph\b))|\d{1,3}(?:,\d{3})+(?!\d)"
    r"|\d+(?:\.\d+)*-(?![MC]P\b)[A-Z]+\b(?:\(\d+\))?|\d+(?:\.\d+)+[A-Z]?(?![a-zA-Z])|\w+|-+>|\S"
)


@dataclass(frozen=True)
class Term:
    """One or more words, and their characters in the text."""

    label: Label
    text: str
    start: int
    end: int

    @property
    def lower(self) -> str:
        return self.text.lower()


def _any(words: str, op: str = "1") -> dict[str, Any]:
    return {"LOWER": {"IN": words.split()}} | ({} if op == "1" else {"OP": op})


def _like(regex: str, op: str = "1") -> dict[str, Any]:
    return {"TEXT": {"REGEX": f"^(?:{regex})$"}} | ({} if op == "1" else {"OP": op})


_MP = _any("mp mps m.p. milepost mileposts mile mileage")
_MPH = _any("mph m.p.h. m.p.h")
_POST = _like(r"\d+(?:\.\d+)?[A-Z]?")
_WHOLE = _like(r"\d{1,3}")
_NO = [_any("no nos #", "?"), _any(".", "?")]
_TRACK = _any("track tracks trk main mains mt")
_MORE_TRACKS = [_any("and & ,"), _like(r"\d")]
_RULE_NUMBER = _like(r"\d+(?:\.\d+)*(?:-[A-Z]+(?:\(\d+\))?)?")

_PATTERNS: dict[Label, list[Pattern]] = {
    "PLACE": [
        [_MP, _any(".", "?"), _POST],
        [_MP, _like("[A-Z]{1,4}"), _POST],
        [_any("cp"), _like(r"\d+|[A-Z][a-z]+")],
    ],
    "NUMBER": [[_like(r"\d+\.\d+[A-Z]?")]],
    "SPEED": [
        [_WHOLE, _any("-", "?"), _MPH],
        [_WHOLE, _any("miles"), _any("per an"), _any("hour")],
    ],
    "RULE": [
        [_any("rule rules instruction gcor item"), _RULE_NUMBER],
        [_like(r"\d+(?:\.\d+){2,}|\d+(?:\.\d+)*-[A-Z]+(?:\(\d+\))?")],
    ],
    "TRACK": [
        [_TRACK, *_NO, _like(r"\d")],
        [_TRACK, *_NO, _like(r"\d"), *_MORE_TRACKS],
        [_any("no #"), _any(".", "?"), _like(r"\d"), _TRACK],
    ],
    "REFERENCE": [[_any("note notes page pages"), _WHOLE]],
    "BECOMES": [
        [_any("now becomes become became → -> -->")],
        [
            _any(
                "changed changes corrected moved moves relocated shifted renamed renumbered retitled replaced"
            )
        ],
        [_any("reduced lowered decreased raised increased drops rises")],
    ],
    "EXTENDS": [[_any("now", "?"), _any("extends extended shortened")], [_any("now"), _any("runs ends")]],
    "REMOVED": [
        [
            _any(
                "removed deleted retired closed abolished eliminated discontinued withdrawn rescinded dropped"
            )
        ],
        [_any("cancelled canceled delete remove")],
        [_any("no"), _any("longer")],
    ],
    "ADDED": [[_any("added new installed established opened introduced add")]],
    "REVISED": [[_any("revised modified amended updated reworded rewritten clarified")]],
    "FORMERLY": [[_any("was formerly previously replaces")], [_any("instead"), _any("of")]],
}


# Whole numbers that only their neighbours explain. Each pattern begins or ends with the number.
_IMPLIED: dict[str, tuple[Label, int, list[Pattern]]] = {
    "from 50 to 40 MPH": ("SPEED", 0, [[_WHOLE, _any("is , changed", "?"), _any("to now"), _WHOLE, _MPH]]),
    "40 MPH (was 50)": (
        "SPEED",
        -1,
        [[_MPH, _any("( ,", "?"), _any("was from formerly previously"), _WHOLE]],
    ),
    "MP 10 to 12": ("NUMBER", -1, [[_MP, _POST, _any("and to & - – — thru through"), _WHOLE]]),
}


class TermReader:
    """Knows one book's stations and runs of posts. Making one loads spaCy, which takes a second."""

    def __init__(self, stations: Iterable[str], series: Collection[str]) -> None:
        import spacy
        from spacy.matcher import Matcher, PhraseMatcher
        from spacy.tokenizer import Tokenizer  # type: ignore[import-not-found]

        self._nlp = spacy.blank("xx")
        self._nlp.tokenizer = Tokenizer(self._nlp.vocab, infix_finditer=_TOKEN.finditer)
        self._patterns = Matcher(self._nlp.vocab, validate=False)
        for label, patterns in _PATTERNS.items():
            self._patterns.add(label, patterns)
        for example, (_, _, patterns) in _IMPLIED.items():
            self._patterns.add(example, patterns)
        if series:
            run = {"TEXT": {"IN": [*series]}}
            posts = [[_MP, _POST], [_like(r"\d+\.\d+")]]
            forms = [
                form
                for post in posts
                for form in ([run, *post], [*post, run], [*post, _any("("), run, _any(")")])
            ]
            self._patterns.add("PLACE", forms)
        self._names = PhraseMatcher(self._nlp.vocab, attr="LOWER")
        names = {
            short for name in stations for short in (without_brackets(name), name.partition("(")[0].strip())
        }
        self._names.add("PLACE", [self._nlp(name) for name in sorted(names) if name])

    def terms(self, text: str) -> list[Term]:
        """Every word is in one term: the longest pattern that holds it, or else a WORD of its own."""
        from spacy.util import filter_spans

        doc = self._nlp(text)
        spans = [*self._patterns(doc, as_spans=True), *self._names(doc, as_spans=True)]
        labels: dict[int, Any] = {}
        for span in spans:
            if span.label_ in _IMPLIED:
                label, at, _ = _IMPLIED[span.label_]
                labels[span[at].i] = label
        found = filter_spans(span for span in spans if span.label_ not in _IMPLIED)
        labels |= {span.start: span.label_ for span in found}
        covered = {token.i for span in found for token in span}
        found += [
            doc[token.i : token.i + 1] for token in doc if token.i not in covered and not token.is_space
        ]
        found.sort(key=lambda span: span.start)
        return [
            Term(labels.get(span.start, "WORD"), span.text, span.start_char, span.end_char) for span in found
        ]
