"""Speeds as they are printed in a cell: `60`, `HER 35`, `30+`, `79-50`, `P 79 F 60`, `All Tracks 15 MPH`."""

import re
from dataclasses import dataclass
from functools import lru_cache

from milepost.normalize.tracks import take_tracks
from milepost.normalize.values import is_blank

UNIT = r"(?:m\.?\s?p\.?\s?h\b\.?|miles?\s+(?:per|an)\s+hour\b\.?|mi/hr?\b)"
SIGNS = "*#†‡§¶+@^%!&●•◆♦■▲▼★✖"
_MARK = rf"[{re.escape(SIGNS)}¹²³⁴-⁹]{{1,3}}|\((?!\d\d)\w{{1,3}}\)|\[\w{{1,2}}\]"
_WORD = r"\(?(?:her|heo|pso|zone)\)?"
_FIGURE = r"(?<![\d.,])[1-9]\d{0,2}(?![.,]?\d)"
SPEED = rf"(?:(?:{_MARK}|{_WORD})\s?)?{_FIGURE}(?:\s?{UNIT})?(?:\s?(?:{_MARK}|{_WORD})){{0,2}}\.?"
_SPEED = re.compile(SPEED, re.IGNORECASE | re.ASCII)
_NUMBER = re.compile(rf"(?<![(\[]){_FIGURE}|(?<=\()\d[059](?=\)| ?(?i:mph))")
_BETWEEN_FIGURES = re.compile(r"(?<!mi)/|(?<=[^\s–-]) ?[–-] ?(?=\D{0,5}\d)(?!$)")
# Letters that OCR and typists put for digits: `4O` is no 4 with a mark.
_SPOILT = re.compile(r"\d[OoIlSB](?![A-Za-z])|(?<![A-Za-z])[OoIlSB]\d|[?_|\\\ufffd]")
_UNITS = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_NUMBER_WORDS = {word: n for n, word in enumerate(_UNITS.split(), 1)} | {
    word: 10 * n for n, word in enumerate(_TENS.split(), 2)
}
_ANY_WORD = f"(?:{'|'.join(_NUMBER_WORDS)})"
_SPELLED = re.compile(
    rf"\b(?P<words>{_ANY_WORD}(?:[ -]{_ANY_WORD})?)(?: \((?P<digits>\d+)\))?(?= {UNIT})", re.IGNORECASE
)
_LONGEST = 60


@dataclass(frozen=True)
class PrintedSpeed:
    """A speed with the marks or words beside it."""

    mph: int
    marks: str = ""


@lru_cache(maxsize=1 << 10)
def parse_speed(text: str) -> PrintedSpeed | None:
    """The speed that is the whole cell, with nothing but marks beside it."""
    text = " ".join(text.split())
    return _one(text) if _SPEED.fullmatch(text) else None


@lru_cache(maxsize=1 << 11)
def parse_speeds(text: str) -> tuple[PrintedSpeed | None, ...]:
    """Each speed of a cell, with its words; None for the blank half of `60/-`. Empty if there is none."""
    text = " ".join(text.split())
    if len(text) > _LONGEST or _SPOILT.search(text) or re.search(r"\d[.,:]\d|\d{4}", text):
        return ()
    if speed := _one(text):
        return (speed,)
    parts = _BETWEEN_FIGURES.split(text)
    if len(parts) == 1 or any(not _one(part) and not is_blank(part) for part in parts):
        words_first = re.match(r"[A-Za-z]", text)
        parts = re.split(
            rf"(?<=[\dHh,;]) (?!{UNIT})(?=[A-Za-z])" if words_first else r" (?=\(?\d\d)", text, flags=re.I
        )
    speeds = tuple(map(_one, parts))
    whole = all(speed or is_blank(part) for speed, part in zip(speeds, parts, strict=True))
    if whole and speeds[-1] and not any(speed and speed.marks for speed in speeds[:-1]):
        # A sign after a pair is for both.
        sign = speeds[-1].marks
        shared = sign and not re.search(r"[A-Za-z]", re.sub(r"\(\w\)|HER", "", sign))
        speeds = tuple(speed and PrintedSpeed(speed.mph, sign) for speed in speeds) if shared else speeds
    return speeds if whole and any(speeds) else ()


def _one(text: str) -> PrintedSpeed | None:
    """The only number that names no track."""
    numbers = list(_NUMBER.finditer(text))
    if len(numbers) > 1 and len(_NUMBER.findall(take_tracks(text)[1])) == 1:
        numbers = [max(numbers, key=lambda number: int(number[0]))]
    if len(numbers) != 1 or "/" in re.sub("(?:km|mi)/h", "", text):
        return None
    rest = re.sub(
        rf"{UNIT}|\( ?\)", "", f"{text[: numbers[0].start()]} {text[numbers[0].end() :]}", flags=re.I
    )
    return PrintedSpeed(int(numbers[0][0]), " ".join(rest.split()).strip(" .,;:-–"))


def in_figures(text: str) -> str:
    """`fifteen (15) miles per hour` and `twenty-five MPH` with their speeds as figures alone."""

    def figure(match: re.Match[str]) -> str:
        return match["digits"] or str(
            sum(_NUMBER_WORDS[word] for word in re.split("[ -]", match["words"].lower()))
        )

    return _SPELLED.sub(figure, text)


def is_round(mph: int) -> bool:
    """Speeds go in fives, or stop one short of a limit in law."""
    return mph % 5 == 0 or mph in (49, 59, 79)
