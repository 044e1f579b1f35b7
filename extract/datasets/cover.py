"""Which book this is: its railroad, title, edition and date."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import PurePath

from milepost.extract.document import Document, Line, Table, source_of
from milepost.extract.outline.section import Section
from milepost.extract.outline.titles import ends_sentence
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.dates import find_dates
from milepost.normalize.text import fold, is_sentence, join_lines, slug
from milepost.schemas.columns import Printed
from milepost.schemas.findings import Finding, finding

_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth".split()
_SIGN = r"(?:n[oº°]\.?|nr\.?|number|#|№)"
_NUMBER = r"(?P<number>\d{1,4}(?:\.\d{1,2})?(?:-?[a-z]\b)?)(?![\d:/]|[.-]\d)"
_EDITIONS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(?:(?<=timetable)|(?<=time.table))[\s,:–-]{{0,3}}(?:{_SIGN}:?\s?|(?!\d{{4}})){_NUMBER}",
        rf"\b(?:edition|issue|version)[\s:]{{1,2}}(?:{_SIGN}\s?|(?!\d{{4}})){_NUMBER}",
        rf"\b(?P<number>\d\d?(?=st|nd|rd|th)|{'|'.join(_ORDINALS)})(?:st|nd|rd|th)? edition",
        rf"(?<!\w){_SIGN}\s?{_NUMBER}(?=$|\s[–—|-])",
    )
]
_SUPERSEDED = re.compile(
    r"\b(?:supersed|replac|cancel)\w{1,4}\b[^.]{0,80}(?:no\. ?\d+[^.]{0,60})?", re.IGNORECASE
)
_LINES_WITHOUT_COVER = 8
_LONGEST_NAME = 12
UNDATED = "undated"


@dataclass(frozen=True)
class Cover:
    document: str
    """A slug, safe as the name of a folder; so is `edition`."""
    edition: str
    railroad: str | None = None
    title: str | None = None
    effective_date: date | None = None
    findings: tuple[Finding, ...] = ()


def read_cover(document: Document, sections: Sequence[Section], vocabulary: Vocabulary) -> Cover:
    """What the cover says. What it leaves out may be in a running head; the file's name is the last resort."""
    lines = _cover_lines(sections)
    heads = list(
        {line.text: line for line in document.furniture[:20] if re.search(r"[A-Za-z]{4}", line.text)}.values()
    )
    effective, findings = _effective_date(lines, vocabulary, labelled=False)
    if not effective and not findings:
        effective, findings = _effective_date([*heads, *_opening_lines(sections)], vocabulary, labelled=True)
    texts = [_SUPERSEDED.sub("", line.text) for line in lines]
    named_heads = [line.text for line in heads if vocabulary.says("cover.timetable", line.text)]
    number = _edition_number(texts) or _edition_number(named_heads)
    railroad, title = _names(texts or [re.sub(r"^\d+\s|\t.*", "", text) for text in named_heads], vocabulary)
    subject = vocabulary.without("cover.generic", title or "") or title or ""
    name = slug(f"{_short_name(railroad, vocabulary)} {subject}")
    return Cover(
        document=name or slug(PurePath(document.source_name).stem) or "untitled",
        edition=number or (effective.isoformat() if effective else UNDATED),
        railroad=railroad,
        title=title,
        effective_date=effective,
        findings=findings,
    )


def _cover_lines(sections: Sequence[Section]) -> list[Line]:
    blocks = next((section.blocks for section in sections if section.role == "cover"), ())
    return [line for block in blocks if not isinstance(block, Table) for line in block.lines]


def _opening_lines(sections: Sequence[Section]) -> list[Line]:
    lines = [line for s in sections[:3] for b in s.blocks[:3] if not isinstance(b, Table) for line in b.lines]
    return [line for line in lines[:_LINES_WITHOUT_COVER] if not is_sentence(line.text)]


def _edition_number(texts: list[str]) -> str | None:
    for pattern in _EDITIONS:
        if match := pattern.search(" ".join(texts)) or next(filter(None, map(pattern.search, texts)), None):
            number = match["number"].lower()
            return (
                str(_ORDINALS.index(number) + 1)
                if number in _ORDINALS
                else re.sub(r"^0+(?=\d)", "", number.upper())
            )
    return None


def _effective_date(
    lines: list[Line], vocabulary: Vocabulary, *, labelled: bool
) -> tuple[date | None, tuple[Finding, ...]]:
    """The first date from the word `effective` on; unless it must be `labelled`, else the first of all."""
    said = [index for index, line in enumerate(lines) if vocabulary.says("cover.effective", line.text)]
    passages = [lines[index : index + (1 if labelled else 5)] for index in said] + (
        [] if labelled else [lines]
    )
    for passage in passages:
        text = _SUPERSEDED.sub("", join_lines(line.text for line in passage))
        if not (printed := next(find_dates(text), None)):
            continue
        if len(printed.readings) == 1:
            return printed.readings[0], ()
        cause = " or ".join(f"{day:%B} {day.day}" for day in printed.readings)
        cause = f"could be {cause}; spell the month out" if cause else "is not in the calendar"
        at = Printed(**source_of(passage[:1], text, None))
        message = f'The effective date "{printed.text}" {cause}. It is left null.'
        return None, (finding("doubtful-value", message, subject=printed.text, dataset="documents", at=at),)
    return None, ()


def _names(texts: list[str], vocabulary: Vocabulary) -> tuple[str | None, str | None]:
    """The railroad and the title."""
    names = [_name(text, vocabulary) for text in texts]
    kinds = ("cover.timetable", "cover.rulebook")
    last = next((i for kind in kinds for i, name in enumerate(names) if vocabulary.says(kind, name)), None)
    place, railroad, rest = _railroad(names, last, vocabulary)
    if place is not None:
        names[place] = rest if vocabulary.says("cover.generic", rest) or place == last else ""
    if last is None:
        return railroad, next(filter(None, names), None)
    first = last
    while first and names[first - 1] and last - first < 5:
        first -= 1
    while names[last + 1 : last + 2] and _goes_on(names[last], names[last + 1], vocabulary):
        last += 1
    return railroad, " ".join(filter(None, names[first : last + 1])) or None


def _name(text: str, vocabulary: Vocabulary) -> str:
    """The line without its edition and date; nothing if it is a sentence or a notice."""
    for pattern in _EDITIONS:
        text = pattern.sub(" ", text)
    text = text[: min((printed.start for printed in find_dates(text)), default=len(text))]
    words = text.split()
    while words and vocabulary.says("cover.effective", " ".join(words[: _LONGEST_NAME * 2])):
        del words[min(len(words), _LONGEST_NAME * 2) - 1 :]
    text = re.sub(rf"(?i)(?:\s|^)(?:{_SIGN}|in|takes|taking)$", "", " ".join(words)).strip(" ,–—|-")
    abbreviated = re.search(r"\b(?:\w{1,3}|corp)\.$", text, re.IGNORECASE)
    notice = is_sentence(text) or (ends_sentence(text) and not abbreviated) or len(words) > _LONGEST_NAME
    return "" if notice or not re.search(r"[^\W\d]{2}", text) else text


def _railroad(
    names: list[str], title: int | None, vocabulary: Vocabulary
) -> tuple[int | None, str | None, str]:
    """Which line names the railroad, that name, and the rest of the line."""
    for place, name in enumerate(names):
        words = name.split()
        # The name ends at its last word such as `Railway`; but `Rules for Railway Employees` names none.
        ends = [
            end for end in range(2, len(words) + 1) if vocabulary.equals("cover.railroad", words[end - 1])
        ]
        ends = ends or [
            e for e in range(1, len(words) + 1) if vocabulary.equals("railroads", " ".join(words[:e]))
        ]
        whole = " ".join(words[: max(ends, default=0)])
        if whole and not (
            vocabulary.says("cover.generic", whole) or vocabulary.says("cover.rulebook", whole)
        ):
            return place, whole, " ".join(words[max(ends) :]).strip(" ,–—|:-")
    if (
        title
        and names[0]
        and not vocabulary.says("cover.territory", names[0])
        and vocabulary.says("cover.timetable", names[title])
    ):
        return 0, names[0], ""
    return None, None, ""


def _goes_on(name: str, following: str, vocabulary: Vocabulary) -> bool:
    """`RULES FOR` goes on; so does a bare `TIMETABLE` with `Plains Division` under it."""
    unfinished = fold(name).endswith((" for", " and", " of", " the"))
    return bool(following) and (
        unfinished
        or (vocabulary.says("cover.territory", following) and not vocabulary.says("cover.territory", name))
    )


def _short_name(railroad: str | None, vocabulary: Vocabulary) -> str:
    if not railroad:
        return ""
    if known := vocabulary.which("railroads", railroad):
        return known[0]
    return vocabulary.without("cover.company", railroad).removeprefix("the ")
