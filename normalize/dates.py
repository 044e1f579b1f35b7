"""Dates, however a cover spells them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

_MONTHS = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
]
_WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
_MONTH = "(?P<month>sept|" + "|".join(f"{name[:3]}(?:{name[3:]})?" for name in _MONTHS) + r")\.?"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_YEAR = r"['’]?(?P<year>(?:18|19|20)\d\d|\d\d)"
_GAP = r"[\s,./-]{0,3}"
_FORMS = [
    re.compile(rf"(?<![a-z\d:])(?<!\d[./-]){form}(?!\d|[:./-]\d)", re.IGNORECASE | re.ASCII)
    for form in (
        rf"(?P<year>(?:18|19|20)\d\d)[\s./-]{_MONTH}[\s./-]{_DAY}(?!,? \d{{4}})",
        rf"{_MONTH}{_GAP}(?:the )?{_DAY}[\s,./-]{{1,3}}{_YEAR}",
        rf"{_DAY}(?: day)?(?: of)?{_GAP}{_MONTH}{_GAP}{_YEAR}",
        r"(?P<year>(?:18|19|20)\d\d)(?P<gap>[./-])(?P<month>\d\d?)(?P=gap)(?P<day>\d\d?)",
        r"(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)",
        rf"(?P<month>\d\d?)(?P<either>[/-]|\.(?=\d\d?\.\d{{4}}|\d\d\.\d\d))(?P<day>\d\d?)(?P=either){_YEAR}",
    )
]
_WEEKDAY = re.compile(
    r"\b(mon|tue|wed|thu|fri|sat|sun)(?:s|rs?|day|sday|nesday|rsday|urday)?\b", re.IGNORECASE
)
_FIRST_OLD_YEAR = 50


@dataclass(frozen=True)
class PrintedDate:
    """A date in running text. `03/04/2025` has two readings, and `June 31, 2025` none."""

    text: str
    start: int
    readings: tuple[date, ...]


def find_dates(text: str) -> Iterator[PrintedDate]:
    """Each date, in order. A weekday printed beside it settles which number is the month, and the century.

    Otherwise a year of two digits is from 1950 to 2049.
    """
    end = 0
    for match in sorted(
        (m for form in _FORMS for m in form.finditer(text)), key=lambda m: (m.start(), -m.end())
    ):
        readings = _readings(match, text[max(0, match.start() - 16) : match.end() + 13])
        # A run of eight digits that is no date is some other number.
        if match.start() >= end and (readings or not match[0].isdigit()):
            end = match.end()
            yield PrintedDate(match[0], match.start(), readings)


def _readings(match: re.Match[str], around: str) -> tuple[date, ...]:
    year, month, day = int(match["year"]), _month(match["month"]), int(match["day"])
    orders = {(month, day), (day, month)} if match.groupdict().get("either") else {(month, day)}
    likely = year if year > 99 else year + (1900 if year >= _FIRST_OLD_YEAR else 2000)
    readings = _valid(likely, orders)
    if weekday := _WEEKDAY.search(around):
        for dates in (readings, _valid(likely - 100, orders) if year < 100 else ()):
            if agreeing := tuple(d for d in dates if _WEEKDAYS[d.weekday()].startswith(weekday[1].lower())):
                return agreeing
    return readings


def _month(printed: str) -> int:
    return (
        int(printed) if printed.isdigit() else [name[:3] for name in _MONTHS].index(printed[:3].lower()) + 1
    )


def _valid(year: int, orders: set[tuple[int, int]]) -> tuple[date, ...]:
    dates = []
    for month, day in sorted(orders):
        try:
            dates.append(date(year, month, day))
        except ValueError:
            continue
    return tuple(dates)
