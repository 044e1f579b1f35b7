"""Names of places: cleared of what is printed around them, and put in a form that compares."""

import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

from milepost.normalize.text import fold
from milepost.schemas.railroad import StationKind

LEADERS = re.compile(r"(?:[.·…_] ?){3,}|…|\t")
_DISTANCE = re.compile(r"\(?\d{1,3}\.\d{1,2}\)?")
_SET_OFF = re.compile(r"^[\s—–-]+(\d{1,3}\.\d{1,2})[\s—–-]+$")
"""A distance between dashes."""
_SIDING = re.compile(r"[(\[]?(?<![\d,])(\d{1,2},?\d{3}|\d{3}) ?(?:ft\b\.?|feet\b|['′’])[)\]]?", re.IGNORECASE)
_CARS = re.compile(r"[(\[]?(?:\b(?:siding|sdg)\W+)?\b(\d{1,3}) cars\b[)\]]?", re.IGNORECASE)
# `GRANITE R-CETC 3 TD`: the office that controls an interlocking.
_CONTROLLED_FROM = re.compile(r" (?=R-[A-Z])")
_SIGNS = "#*†‡§@+^%●•◆■▲▼!"
_SHORT = {
    "street": "st",
    "avenue": "ave",
    "av": "ave",
    "road": "rd",
    "drive": "dr",
    "boulevard": "blvd",
    "highway": "hwy",
    "junction": "jct",
    "xing": "crossing",
    "yd": "yard",
    "north": "n",
    "south": "s",
    "east": "e",
    "west": "w",
}
_ABBREVIATED = {*_SHORT, *_SHORT.values()}
_TAKE_A_LETTER = ("cp", "tower", "cabin", "avenue", "ave", "track", "plant", "camp")
_KINDS: tuple[tuple[StationKind, str], ...] = (
    ("control_point", r"^(?:cp|cpf|control point)\b|\binterlocking$"),
    ("siding", r"\bsiding\b"),
    ("boundary", r"\b(?:state line|boundary|border|division post)\b"),
    ("junction", r"\b(?:jct|connection|secondary|branch)\b"),
    ("yard", r"\byard\b"),
)


@dataclass(frozen=True)
class StationName:
    """What a station page prints in its column of names."""

    name: str
    symbols: str | None = None
    siding_length_ft: int | None = None
    siding_length_cars: int | None = None


def parse_station_name(text: str, is_symbol: Callable[[str], bool] = lambda word: False) -> StationName:
    """`2.7 ..... HOWARD AVE. ....PXZ` is HOWARD AVE. with symbols PXZ. A distance alone has no name.

    A word that only a space parts from the name is a symbol if the book says so.
    """
    length, cars = _SIDING.search(text), _CARS.search(text)
    text = _CONTROLLED_FROM.sub("\t", _CARS.sub(" ", text))
    # A dot that touches a word before spaced-off leaders belongs to the word.
    text = re.sub(r"(?<=\w)\. (?=\.\.)", ".  ", _SIDING.sub(" ", text))
    pieces = LEADERS.split(re.sub(r"\(\d{1,3}\.\d{1,2}\)", "\t", text))
    name, *after = [kept for piece in pieces if (kept := _without_distance(piece))] or [""]
    listed = re.search(r" \(([A-Z]{1,3}(?:,? ?[A-Z]{1,3})*)\)$", name)
    if listed and "," in listed[1] and all(map(is_symbol, re.split(", ?", listed[1]))):
        name, after = name[: listed.start()], [listed[1], *after]
    words = name.split()
    while (
        len(words) > 1
        and words[-2].lower() not in _TAKE_A_LETTER
        and (words[-1] == "·" or is_symbol(words[-1]))
    ):
        after.insert(0, words.pop())
    name, after = " ".join(words), [word for word in after if word != "·"]
    bare = name.strip(_SIGNS + " ")
    signs = [sign for sign in name.replace(bare, "", 1) if sign != " "]
    return StationName(
        name=bare if re.search(r"\w", bare) else "",
        symbols=" ".join([*signs, *after]) or None,
        siding_length_ft=int(length[1].replace(",", "")) if length else None,
        siding_length_cars=int(cars[1]) if cars else None,
    )


def is_symbols(word: str, marks: Callable[[], Collection[str]]) -> bool:
    """Whether a word is one of the marks that a book explains, or several single letters of them: `BJT`."""
    if word.startswith("("):
        return all(is_symbols(part, marks) for part in word.strip("()").replace("(", "").split(")"))
    if not re.fullmatch(r"[A-Z]{1,5}(?:\(\d\))?", word) or (len(word) > 1 and word.lower() in _ABBREVIATED):
        return False
    return word in marks() or (not re.search("[AEIOU]", word) and all(letter in marks() for letter in word))


def looks_like_symbols(word: str) -> bool:
    """`BKYP`, `YL` or `W-P`, where a book has no legend: capitals that spell or abbreviate no word."""
    common = word.lower() in (*_ABBREVIATED, "twr", "mt", "pk", "rr", "ry", "br", "crk", "ctr", "hts", "spg")
    return (
        not common and re.fullmatch(r"[B-DF-HJ-NP-TV-Z]{1,6}|TO|TO-R|[A-Z](?:[-/,][A-Z])+", word) is not None
    )


def _without_distance(text: str) -> str:
    words = _SET_OFF.sub(r"\1", text).split()
    for end in (0, -1):
        labelled = end == -1 and len(words) > 1 and fold(words[-2]) in ("mp", "cp", "mile", "rule")
        if words and _DISTANCE.fullmatch(words[end]) and not labelled:
            del words[end]
    return " ".join(words)


def station_kind(name: str) -> StationKind:
    """What a name says that the place is."""
    words = name_key(without_brackets(name))
    return next((kind for kind, pattern in _KINDS if re.search(pattern, words)), "station")


def without_brackets(text: str) -> str:
    return " ".join(re.sub(r"\([^()]*\)", " ", text).split())


def name_key(name: str) -> str:
    """A name's words with the usual abbreviations made: `North Main Street` is `n main st`."""
    words = fold(name).split()
    return " ".join(map(_SHORT.get, words, words))


def same_street(one: str, other: str) -> bool:
    """Whether one name is the other with words left out: `Waverly Rd.` and `N. WAVERLY ROAD`."""
    first, second = (set(name_key(name).split()) - set(_SHORT.values()) for name in (one, other))
    return bool(first and second) and (first <= second or second <= first)


def named_by(asked: str, names: Iterable[str]) -> list[str]:
    """The names that a person may mean: this one, or else each that holds these words."""
    folded = {name: fold(name) for name in names}
    same = [name for name, words in folded.items() if words == fold(asked)]
    return same or [name for name, words in folded.items() if f" {fold(asked)} " in f" {words} "]
