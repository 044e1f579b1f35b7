"""What a book says of its own marks: `+ Head end only`, `79-50` as passenger and freight, bold type."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Generic, Literal, TypeVar, cast

from milepost.extract.outline.section import Section
from milepost.extract.records.header import NOTE
from milepost.extract.records.record import Run, Scope, text_of
from milepost.normalize.figures import SIGNS
from milepost.normalize.text import split_sentences
from milepost.schemas.columns import TrainClass

Meaning = TypeVar("Meaning")

SIGN = rf"[{re.escape(SIGNS.replace('&', '').replace('•', ''))}]{{1,3}}"
_FOOTNOTE = re.compile(
    rf"(?:^|(?<=[.;] ))(?:\(?({SIGN})\)?"
    rf"|[(\[](\w{{1,3}})[)\]]) ?[-:=–—]? ?([A-Za-z][^\t]+?)(?=[.;] \(?{SIGN}|[.;] \(\w\)"
    r"|[.;] [A-Z]{1,5}(?::| =| means| denotes| indicates) |$)"
)
_DEFINED = re.compile(
    r"(?:^|(?<=[.;,:] ))([A-Z][A-Z/]{0,4}|[a-z](?= ?[:=–—]| -))(?: ?[:=–—,]| -| means| denotes| indicates"
    r"| marks) ?([A-Za-z][^.;\t=]+)"
)
_LETTER_KEY = re.compile(r"(?:^|[.;] )([B-HJ-Z]) [A-Za-z]{3}")
"""Several of these are a key: `W water; C coal`."""
_SIGN_IN_SENTENCE = re.compile(rf"[ (\"“]({SIGN})[ )\"”]")
_NAMED_SIGNS = {"asterisk": "*", "star": "*", "plus": "+", "dagger": "†"}
_EXPLAINS = re.compile(
    r"\b(?:marked|means|marks|denotes?|indicates?|followed by|preceded by|after a|before a)\b", re.I | re.A
)
_OF_PAIRS = re.compile(
    r"\b(?:pairs?|two (?:speeds|figures|numbers)|first|then|left|order|shown|written|slash|higher"
    r"|listed as|given as)\b",
    re.I,
)
_WAY = re.compile(
    r"\b(inbound|outbound)\b[^.,;]{0,50}?\b((?:east|west|north|south)(?:ward|bound)?)\b", re.IGNORECASE
)
_UNMARKED_STOPS = re.compile(
    r"(?:other times|unmarked|without|no (?:letter|mark|sign))[^.]{0,60}regular stop"
    r"|regular stops?[^.;]{0,60}(?:other times|unmarked|without|no (?:letter|mark|sign))"
    r"|\bstops? (?:at (?:all|every|each) stations? )?where(?:ver)? (?:a )?times? (?:is|are) shown"
)
_HALF = re.compile(r"(?:^|\. )(?:all )?times (?:shown )?are ([ap])\.? ?m\b\.?(?:$| (?!unless|except|and|or))")
_LONGEST_MARK = 6
_LONGEST_LEGEND = 600


@dataclass(frozen=True)
class _Said(Generic[Meaning]):
    meaning: Meaning
    scope: Scope
    position: int


class Legend:
    """The nearest word on a mark decides: in its own list, else in its subdivision, else anywhere before."""

    def __init__(self, runs: Iterable[Run]) -> None:
        self._marks: dict[str, list[_Said[str]]] = {}
        self._pairs: list[_Said[tuple[str, ...]]] = []
        self._bold: list[_Said[bool]] = []
        self.unmarked_stop: Literal["regular", "pass"] = "pass"
        """What a schedule's time means that has no letter."""
        self.half: str | None = None
        """`a` or `p`, if the book says which half of the day its times are in."""
        self._texts: list[str] = []
        self._classes: dict[str, TrainClass | None] = {}
        self._positions: dict[Section, int] = {}
        for position, run in enumerate(runs):
            self._positions.setdefault(run.scope.section, position)
            for mark, meaning in _table_of_marks(run):
                self._marks.setdefault(mark, []).append(_Said(meaning, run.scope, position))
            lone = (
                record.printed
                for record in run.records
                if run.table and (record.lone or record in run.remarks)
            )
            for text in (run.text, *run.titles, *lone):
                if 0 < len(text) < _LONGEST_LEGEND:
                    self._read(text, run.scope, position)

    def _read(self, text: str, scope: Scope, position: int) -> None:
        for mark, meaning in _marks_in(text):
            self._marks.setdefault(mark, []).append(_Said(meaning, scope, position))
        lower, vocabulary = text.lower(), scope.vocabulary
        if " train" in lower:
            self._texts.append(text)
        if "time" in lower and (half := _HALF.search(lower)):
            self.half = half[1]
        if "stop" in lower and _UNMARKED_STOPS.search(lower):
            self.unmarked_stop = "regular"
        for sentence in (
            split_sentences(text) if re.search("speed|figure|bold|number|pair|slash|mph", lower) else ()
        ):
            if vocabulary.says("speeds.bold", sentence):
                clause = next(
                    c
                    for c in re.split(r"[,;]| and (?=\w+ restr)", sentence)
                    if vocabulary.says("speeds.bold", c)
                )
                restricts = vocabulary.says("speeds.restriction", clause)
                if restricts or vocabulary.says("speeds.maximum", clause):
                    self._bold.append(_Said(restricts, scope, position))
            elif _OF_PAIRS.search(sentence) or re.search(r"\w ?[/-] ?\w", sentence):
                said = re.sub(r"(?i)\b(?:all )?other(?:s| trains)\b", "freight", sentence)
                words = re.findall(r"[A-Za-z]{3,}|\b[PF](?=[/-])|(?<=[/-])[PF]\b", said)
                kinds = (
                    w for w in words if vocabulary.which("classes", w) or vocabulary.which("train_types", w)
                )
                order = tuple({word.lower(): word for word in kinds if word.lower() != "all"}.values())
                if len(order) > 1:
                    self._pairs.append(_Said(order, scope, position))

    def meaning(self, mark: str, scope: Scope) -> str | None:
        """A note's number means nothing outside its subdivision."""
        said = self._marks.get(mark, [])
        return self._nearest(
            [s for s in said if s.scope.subdivision == scope.subdivision or not mark.isdecimal()], scope
        )

    def class_of(self, train_type: str) -> TrainClass | None:
        """From `Express: a freight train so designated` or `TV trains are freight trains`."""
        if train_type not in self._classes:
            named = rf"\b{re.escape(train_type)}\b\W*(?:trains?|speeds?|columns?)?"
            words = rf"{named}\W*(?:\w+ ){{0,4}}?(passenger|freight) train"
            found = next(filter(None, (re.search(words, text, re.IGNORECASE) for text in self._texts)), None)
            self._classes[train_type] = cast("TrainClass", found[1].lower()) if found else None
        return self._classes[train_type]

    def pair(self, scope: Scope) -> tuple[str, ...]:
        """Whose the figures of `79-50` are."""
        return self._nearest(self._pairs, scope) or ()

    def bold_restricts(self, scope: Scope) -> bool | None:
        """True if bold type marks restrictions, False if it marks maximum speeds; None if it is not said."""
        own = [
            s
            for s in self._bold
            if _item(s.scope) is _item(scope) or (s.scope.subdivision is None and scope.subdivision)
        ]
        return self._nearest(own, scope)

    def _nearest(self, said: list[_Said[Meaning]], scope: Scope) -> Meaning | None:
        here = self._positions.get(scope.section, 0)

        def distance(entry: _Said[Meaning]) -> tuple[bool, bool, bool, int]:
            theirs = entry.scope
            foreign = theirs.subdivision not in (None, scope.subdivision)
            return (
                theirs.section is not scope.section,
                foreign,
                theirs.subdivision is None,
                abs(entry.position - here),
            )

        return min(said, key=distance).meaning if said else None


def marks_defined(texts: Iterable[str], tables: Iterable[Run]) -> set[str]:
    """The marks and letters that a book explains anywhere."""
    brief = [text for text in texts if len(text) < _LONGEST_LEGEND]
    stated = (mark for text in brief for mark, _ in _marks_in(text))
    keyed = (letter for text in brief if len(found := _LETTER_KEY.findall(text)) > 1 for letter in found)
    return {*stated, *keyed, *(mark for run in tables for mark, _ in _table_of_marks(run))}


def _item(scope: Scope) -> Section:
    """The numbered section that holds a list."""
    section = scope.section
    while not section.number and section.parent:
        section = section.parent
    return section


def _table_of_marks(run: Run) -> Iterator[tuple[str, str]]:
    for row in run.table.grid if run.table and not run.dataset and len(run.columns) in (2, 4) else ():
        cells = [cell for cell in dict.fromkeys(row) if cell and cell.text]
        for mark, meaning in zip(cells[::2], cells[1::2], strict=False):
            if len(mark.text) <= _LONGEST_MARK and not mark.text[0].isdigit():
                yield mark.text.strip("()"), text_of(meaning)


@lru_cache(maxsize=1 << 12)
def _marks_in(text: str) -> tuple[tuple[str, str], ...]:
    return tuple(_each_mark(text))


def _each_mark(text: str) -> Iterator[tuple[str, str]]:
    if note := NOTE.match(text):
        yield note[1], text[note.end() :]
        return
    yield from ((sign or label, meaning) for sign, label, meaning in _FOOTNOTE.findall(text))
    yield from _DEFINED.findall(text)
    if "bound" in text:
        yield from ((word.lower(), way) for word, way in _WAY.findall(text))
    for sentence in split_sentences(text) if _EXPLAINS.search(text) else ():
        named = [sign for word, sign in _NAMED_SIGNS.items() if re.search(rf"\b{word}\b", sentence)]
        signs = {*_SIGN_IN_SENTENCE.findall(sentence), *named}
        if len(signs) == 1 and _EXPLAINS.search(sentence):
            yield signs.pop(), re.sub(r"\b(?:after|before)\b", "", sentence)
