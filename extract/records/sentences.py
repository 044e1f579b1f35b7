"""Sentences cut into records: one for each speed and stretch, each method and stretch, or each detector."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from milepost.extract.records.record import Record, Scope
from milepost.extract.records.tags import names_a_speed, remark_tags
from milepost.extract.records.text_lines import Parts, is_list
from milepost.normalize.figures import UNIT, in_figures
from milepost.normalize.mileposts import find_mileposts
from milepost.normalize.phrases import Phrase, find_phrases
from milepost.normalize.places import Places
from milepost.normalize.text import ENUMERATOR, is_sentence, reads_as_prose, split_sentences
from milepost.normalize.tracks import take_tracks

_SPEED = re.compile(
    rf"(?<![\d.,])\(?(?:\d{{1,3}} ?[/-] ?){{0,2}}\d{{1,3}}\)?[ -]?(?:{UNIT}|km ?/ ?h|kph)[*+#†]?"
    r"|(?<![\d.])(?<!MP )(?<!CP )\d\d(?= for (?:all )?(?:pass|freight|other|inter))"
    r"|(?:(?<=exceed )|(?<=run )|(?<=ted to )|(?<=trains )|(?<=passenger )|(?<=freight ))\d[059]"
    r"(?=(?:,? and|[,;])(?: of| for)? (?:passenger|freight))",
    re.IGNORECASE,
)
_NEXT_CLAUSE = re.compile(
    r";|,? (?:and|but|n?or|whereas) |, while (?=passenger|freight)|,? except(?: that)?\b:?|,"
)
_EXCEPTION = re.compile(r",? except|(?<=\0); (?:passenger|freight)(?: trains)?,? \0+\.?$")
"""In a sentence whose figures and limits are masked."""
_CLASS = re.compile(r"\b(?:passenger|freight|other(?=s| trains))", re.IGNORECASE)
_LOCATED = re.compile(
    r"([^.:]{0,60}\bdetectors?) (?:is|are) (?:located|installed|in service)\b", re.IGNORECASE
)
_IN_EFFECT = re.compile(
    r"\b(?:in effect|in service|in use|extends?|governs?|appl(?:y|ies)|method of operation)\b", re.I
)
_THERE = re.compile(r"\bthere\b(?! is| are)|\b(?:with)?in (?:these|those) limits\b")
_APPLIES = re.compile(
    r"(?:(?:This|That|It|The)(?: \w+)? a|A)pplies |(?:This|That|It|The)(?: \w+)? does (?=not apply)"
)
# A least speed, a difference, or a limit that is lifted.
_NO_LIMIT = re.compile(
    rf"\bminimum\b|\bat least \d+ ?{UNIT}|\bby \d+ ?{UNIT}|{UNIT} (?:below|above|less than|slower|faster)"
    r"|\b(?:is|are|been) (?:removed|cancell?ed|void|lifted|annulled)|\bno longer (?:appl|in)|^example\b"
    r"|^(?:highway|motor|street) (?:traffic|vehicles)|\btrains? may exceed(?<!no train may exceed)",
    re.IGNORECASE,
)
_ABOVE = re.compile(r"\b(?:over|above|exceeding|excess of|than) $", re.IGNORECASE)
_FORBIDS = re.compile(
    r"\bnot |\bno (?:train|engine|movement|more|faster|greater|over)|\bnothing", re.IGNORECASE
)
_ORDER = re.compile(r"(?:do not|never|speed must not|movement must not) exceed", re.IGNORECASE)
_BARE_ORDER = re.compile(rf"[a-z ]+ exceed \d+ ?{UNIT}\.?", re.IGNORECASE)
_OF_A_CLASS = re.compile(rf"(?:passenger|freight) trains (?:may|must) (?:[a-z]+ ){{1,3}}\d+ ?{UNIT}\.?", re.I)
_SAVE_FOR = re.compile(
    r",? (?:with|subject to|save for) (?:these|the following)(?: \w+){1,4}:$", re.IGNORECASE
)
_RULE_NUMBER = re.compile(r"^(?:\d{1,2}\.\d{1,2}|\d{1,4}-[A-Z]\d?\.) (?=[A-Z][a-z]+ )")
_LONGEST = 1000
_MOST_WORDS_AT_A_NAME = 3
"""A longer sentence that names one place is about something that happens there."""


def speed_sentences(text: str, parts: Parts, places: Places, scope: Scope) -> list[Record]:
    if scope.vocabulary.says("speeds.worded", re.split("[—:–]", text[:40])[0]) and re.search(
        "[—:–]", text[:40]
    ):
        return []
    records: list[Record] = []
    printed = split_sentences(_RULE_NUMBER.sub("", text))
    for before, own, after in zip(["", *printed], printed, [*printed[1:], ""], strict=False):
        if len(own) >= _LONGEST or not _sets_a_speed(
            sentence := in_figures(_SAVE_FOR.sub(", except:", own)), scope
        ):
            continue
        is_order = _ORDER.match(own) and not find_phrases(own, places)
        if (is_order and _defines(before, scope)) or _amends(own, before, places):
            continue
        leans = _THERE.search(own) or (is_order and _BARE_ORDER.fullmatch(own) and not _SPEED.search(before))
        where = [p.limits for p in find_phrases(before, places) if p.stretch] if leans else []
        if len(where) == 1:
            sentence, found = _THERE.subn(f"from {where[0]}", sentence)
            sentence = sentence if found else f"{sentence.rstrip('.')} from {where[0]}"
        whose = _APPLIES.match(after) if not _SPEED.search(after) else None
        sequel = after[whose.end() :] if whose else f"except {after}" * _amends(after, own, places)
        sentence = f"{sentence.rstrip('.')}, {sequel}" if sequel else sentence
        words = " ".join([*[before] * (len(where) == 1), own, *[after] * bool(sequel)])
        records += (
            replace(record, words=" ".join(words.split()))
            for record in _speeds(sentence, parts, places, scope)
        )
    return records


def _amends(sentence: str, before: str, places: Places) -> bool:
    """`Passenger trains may run 30 MPH.` is over the limits of the speed before it."""
    if not (_OF_A_CLASS.fullmatch(sentence) and len(_SPEED.findall(before)) == 1):
        return False
    return any(phrase.stretch for phrase in find_phrases(before, places))


def _defines(before: str, scope: Scope) -> bool:
    """Whether the sentence before, or the caption, is about `Restricted Speed` or its like."""
    return any(names_a_speed(text, scope.vocabulary) for text in (before, *scope.captions[:1]))


def _sets_a_speed(sentence: str, scope: Scope) -> bool:
    """Not a definition of `Medium Speed`, and not what a train that runs faster must do."""
    vocabulary, first = scope.vocabulary, _SPEED.search(sentence)
    if not first or _NO_LIMIT.search(sentence) or names_a_speed(sentence[: first.start()], vocabulary):
        return False
    if _ABOVE.search(sentence, 0, first.start()) and not _FORBIDS.search(sentence):
        return False
    return vocabulary.says("speeds.imposes", sentence) or not reads_as_prose(sentence)


def _speeds(sentence: str, parts: Parts, places: Places, scope: Scope) -> Iterator[Record]:
    """A clause for each figure. What opens or closes the sentence holds for the clauses that lack it."""
    figures, phrases = (
        list(_SPEED.finditer(sentence)),
        find_phrases(_SPEED.sub(lambda m: "_" * len(m[0]), sentence), places),
    )
    masked = _masked(sentence, [(p.start, p.end) for p in phrases])
    cuts = [
        0,
        *(_clause_end(masked, one.end(), other.start()) for one, other in pairwise(figures)),
        len(sentence),
    ]
    masked = _masked(masked, [figure.span() for figure in figures])
    excepted = [bool(_EXCEPTION.match(masked, start)) for start in cuts]
    opening, closing = (
        [p for p in phrases if p.end <= figures[0].start()],
        [p for p in phrases if p.start >= figures[-1].end()],
    )
    subject = _words(masked[: figures[0].start()])
    where: list[Phrase] = []
    tracks: tuple[str, ...] = ()
    for at, (figure, (start, end)) in enumerate(zip(figures, pairwise(cuts), strict=True)):
        words = (
            _words(re.sub(r"^,? (?:except(?: that)?|whereas|while)", "", masked[start:end]))
            + " except" * excepted[at + 1]
        )
        own = [phrase for phrase in phrases if start <= phrase.start < end]
        shared = [] if any(excepted) else opening or (closing if all(p in closing for p in phrases) else [])
        # `..., except passenger trains 40 MPH` is over the same limits.
        shared = [p for p in phrases if p.start < start] if excepted[at] and not own else shared
        if any(excepted[:at]) and not own:
            # `..., except on Track 2 from A to B, passenger 30 MPH and freight 20 MPH`
            shared = where
            subject = "" if take_tracks(words)[0] or not tracks else f"Track {', '.join(tracks)}"
        else:
            tracks = take_tracks(words)[0]
        anew = masked[start : start + 1] == ";" and is_sentence(words)
        speed = figure[0] if ")" in figure[0] else figure[0].lstrip("(")
        # `Main track 25 MPH; sidings 10 MPH`
        aside = remark_tags(words, scope.vocabulary).other_track
        shares = "" if not at or anew else take_tracks(subject)[1].strip("; ") if aside else subject
        fields = [("speed", speed), ("words", words), ("words", shares)]
        where = [p for p in own or shared if p.by_post or p.stretch or _is_brief(words, scope)]
        for phrase in where:
            yield Record.cut(sentence, [("limits", phrase.limits), *fields], parts)
        if not where:
            yield Record.cut(sentence, fields, parts)


def _is_brief(words: str, scope: Scope) -> bool:
    return len(remark_tags(words, scope.vocabulary).rest.split()) <= _MOST_WORDS_AT_A_NAME


def _masked(text: str, spans: list[tuple[int, int]]) -> str:
    for start, end in spans:
        text = text[:start] + "\0" * (end - start) + text[end:]
    return text


def _words(masked: str) -> str:
    return (
        " ".join(ENUMERATOR.sub("", masked).replace("\0", " ").split()).replace(" ,", ",").strip(" •·-–—,;:.")
    )


def _clause_end(text: str, start: int, end: int) -> int:
    """The break between two figures at which the next one's trains are named, or else the last."""
    breaks = list(_NEXT_CLAUSE.finditer(text, start, end))
    strong = [m for m in breaks if "except" in m[0] or ";" in m[0]]
    # Where a class stands before the first figure, so does the next: `..., and of freight and mixed trains`.
    named = _CLASS.search(text, 0, start) and _CLASS.search(text, start, end)
    anew = [m for m in breaks if named and m.end() <= named.start()][-1:]
    best = strong or anew or [m for m in breaks if m[0] != ","][-1:] or breaks
    return best[0].start() if best else start


def method_sentences(text: str, parts: Parts, places: Places, scope: Scope) -> list[Record]:
    """`CTC is in effect between Ada and Bly`, or bare limits under a caption that names the method."""
    records = []
    for sentence in split_sentences(text) if not _SPEED.search(text) else ():
        method = scope.vocabulary.printed("methods", sentence)
        stated = _IN_EFFECT.search(sentence) or not is_sentence(sentence)
        stated = stated and not re.search(
            r"\b(?:not|no longer) (?:in |appl|govern|extend)|\bsuspended", sentence
        )
        if not stated or (not method and is_sentence(sentence)) or len(sentence) > _LONGEST:
            continue
        stretches: list[Phrase] = [phrase for phrase in find_phrases(sentence, places) if phrase.stretch]
        words = _words(_masked(sentence, [(p.start, p.end) for p in stretches]))
        whole = method and re.search(
            r"method of operation.{0,40} is\b|\bentire\b|\bthroughout\b", sentence, re.I
        )
        for limits in [phrase.limits for phrase in stretches] or ["entire limits"] * bool(whole):
            records.append(
                Record.cut(sentence, [("limits", limits), ("method", method), ("words", words)], parts)
            )
    return records


def detector_sentence(text: str, parts: Parts, places: Places) -> list[Record]:
    """`Hot box detectors are located at MP 12.3 and MP 45.6.`"""
    if not (match := _LOCATED.match(text)):
        return []
    sentence = split_sentences(text)[0]
    mentions = list(find_mileposts(sentence, places.series))
    if not mentions or not is_list(mentions, sentence):
        return []
    tracks = re.findall(r"\b(?:Track|Main) \d\b", sentence)
    words = [("words", match[1]), *(("words", track) for track in tracks)]
    return [Record.cut(sentence, [("milepost", str(m.milepost)), *words], parts) for m in mentions]
