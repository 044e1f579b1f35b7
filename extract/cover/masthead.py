"""The railroad, the title and the edition number among the lines of a cover."""

import re
from collections.abc import Sequence
from itertools import takewhile

from milepost.extract.outline.titles import is_unfinished
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.dates import find_dates
from milepost.normalize.text import ends_sentence, is_sentence

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_CARDINALS = (
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
    "eleven",
    "twelve",
)
_SIGN = r"(?:n[oº°]\.?|nr\.?|number|#|№)"
_NUMBER = r"(?P<number>\d{1,4}(?:\.\d{1,2})?(?:-?[a-z]\b)?)(?![\d:/]|[.-]\d)"
_EDITIONS = [
    re.compile(pattern, re.IGNORECASE | re.ASCII)
    for pattern in (
        rf"(?:(?<=timetable)|(?<=time.table))[\s,:–-]{{0,3}}(?:{_SIGN}:?\s?|(?!\d{{4}})){_NUMBER}",
        rf"(?:(?<=timetable)|(?<=time.table)) {_SIGN} (?P<number>{'|'.join(_CARDINALS)})\b(?!-)",
        rf"\b(?:edition|issue|version)[\s:]{{1,2}}(?:{_SIGN}\s?|(?!\d{{4}})){_NUMBER}",
        rf"\b(?P<number>\d\d?(?=st|nd|rd|th)|{'|'.join(_ORDINALS)})(?:st|nd|rd|th)? edition",
        rf"(?:^|(?<=rules )|(?<=manual )|(?<=book )|(?<=instructions )|(?<=division )){_SIGN}\s?{_NUMBER}",
    )
]
_SUPERSEDED = re.compile(
    r"\b(?:supersed|replac|cancel)\w{1,4}\b(?:no\.|(?!effective)[^.;)]){0,100}", re.IGNORECASE
)
_SUPERSEDED_TO_END = re.compile(r"\b(?:supersed|replac|cancel)\w{1,4}\b(?:no\.|[^.;)]){0,150}", re.IGNORECASE)
# What is still part of a name after the word that marks it: `Rail Road`, `Railway Company of Chicago`.
_NAME_GOES_ON = re.compile(r"(?:road|operations|co\.?|inc\.?|of(?: \S+){1,3})", re.IGNORECASE)
_EDGE = " ,:–—|-"
_LONGEST_NAME = 12
_MOST_TITLE_LINES = 6


def without_superseded(text: str) -> str:
    """The text less `Supersedes Timetable No. 5 of May 1, 2020`, whose number and date are another book's."""
    return _SUPERSEDED.sub("", text)


def without_superseded_date(line: str) -> str:
    """The line less `supersedes No. 5, effective May 1, 2020`, where the date could be either book's."""
    return _SUPERSEDED_TO_END.sub("", line)


def edition_number(lines: Sequence[str]) -> str | None:
    """The `6` of `Timetable No. 6`, also where the number has a line to itself; of `Sixth Edition` too."""
    undated = takewhile(lambda line: not any(find_dates(line)), lines)
    alone = [line for line in undated if re.fullmatch(r"[1-9]\d{0,2}", line)]
    lines = [_undated(without_superseded(line)) for line in lines]
    for pattern in _EDITIONS:
        if match := next(filter(None, map(pattern.search, [*lines, " ".join(lines)])), None):
            number = match["number"].lower()
            spelled = next((w.index(number) + 1 for w in (_ORDINALS, _CARDINALS) if number in w), None)
            return str(spelled or re.sub(r"^0+(?=\d)", "", number.upper()))
    return alone[0] if len(alone) == 1 and re.search(r"(?i)time ?table", " ".join(lines)) else None


def name_book(lines: Sequence[str], vocabulary: Vocabulary) -> tuple[str | None, str | None]:
    """The railroad and the title."""
    # The railroads under `Adopted by:` use the book, and none of them is its publisher.
    own = takewhile(lambda line: not re.search(r"(?i)\badopt\w* (?:by|railroads):?$", line), lines)
    names = [_name(line, vocabulary) for line in own]
    railroads = []
    for index, name in enumerate(names):
        # `Railway Company` alone is the end of a name that began on the line above.
        ending = index and name and not vocabulary.without("cover.company", name)
        if ending and names[index - 1] and not _names_book(names[index - 1], vocabulary):
            name, names[index - 1] = f"{names[index - 1]} {name}", ""
        if split := _split_railroad(name, vocabulary):
            railroads.append(split[0])
            names[index] = split[1] if _names_book(split[1], vocabulary) else ""
    kinds = ("cover.timetable", "cover.rulebook")
    anchor = next((i for kind in kinds for i, name in enumerate(names) if vocabulary.says(kind, name)), None)
    if anchor is None:
        return next(iter(railroads), None), next(filter(None, names), None)
    # A railroad whose name has no such word as `Railway` stands first, above the timetable's territory.
    if (
        not railroads
        and anchor
        and vocabulary.says(kinds[0], names[anchor])
        and not _names_book(names[0], vocabulary)
    ):
        railroads, names[0] = [names[0]], ""
    return next(filter(None, railroads), None), _title(names, anchor, vocabulary)


def _undated(line: str) -> str:
    return line[: next((printed.start for printed in find_dates(line)), len(line))]


def _name(line: str, vocabulary: Vocabulary) -> str:
    """The line without its edition and date; nothing if it is a sentence or a notice."""
    text = _undated(without_superseded(line))
    for pattern in _EDITIONS:
        text = pattern.sub(" ", text)
    words = text.split()[: 2 * _LONGEST_NAME]
    starts = (
        i
        for i in range(len(words))
        for j in (1, 2)
        if vocabulary.equals("cover.effective", " ".join(words[i : i + j]))
    )
    words = words[: next(starts, None)]
    text = re.sub(rf"(?:\s|^){_SIGN}$", "", " ".join(words), flags=re.IGNORECASE).strip(_EDGE)
    abbreviated = re.search(r"\b(?:\w{1,3}|corp)\.$", text, re.IGNORECASE)
    notice = is_sentence(text) or (ends_sentence(text) and not abbreviated) or len(words) > _LONGEST_NAME
    return "" if notice or not re.search(r"[^\W\d]{2}", text) else text


def _names_book(text: str, vocabulary: Vocabulary) -> bool:
    return any(vocabulary.says(f"cover.{key}", text) for key in ("timetable", "rulebook", "territory"))


def _split_railroad(name: str, vocabulary: Vocabulary) -> tuple[str, str] | None:
    """A name is a known one, or runs to a word such as `Railway`. `Rules for Railway Staff` has none."""
    words = name.split()
    counts = range(len(words), 0, -1)
    ends = [count for count in counts if count > 1 and vocabulary.equals("cover.railroad", words[count - 1])]
    # In `Canadian Rail Operating Rules` the word is the title's.
    if vocabulary.says("cover.rulebook", name):
        ends = [count for count in ends if words[count - 1].lower() != "rail"]
    ends += (count for count in counts if vocabulary.equals("railroads", " ".join(words[:count])))
    for end in ends:
        railroad, rest = " ".join(words[:end]), " ".join(words[end:]).strip(_EDGE)
        if not (vocabulary.says("cover.timetable", railroad) or vocabulary.says("cover.rulebook", railroad)):
            whole = _NAME_GOES_ON.fullmatch(rest) and not _names_book(rest, vocabulary)
            return (name, "") if whole else (railroad, rest)
    return None


def _title(names: list[str], anchor: int, vocabulary: Vocabulary) -> str:
    """The line that names the kind of book, the lines that lead to it, and its territory if that is apart."""
    first = last = anchor
    while first and names[first - 1] and anchor - first + 1 < _MOST_TITLE_LINES:
        first -= 1
    while is_unfinished(names[last]) and any(names[last + 1 : last + 2]):
        last += 1
    title = names[first : last + 1]
    territories = [name for name in names if vocabulary.says("cover.territory", name)]
    if territories and not any(name in title for name in territories):
        title.insert(0, territories[0])
    return " ".join(title)
