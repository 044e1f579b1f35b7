"""A schedule's times: `s 6.40 AM`, `11:52a 12:05p`, `f 1915`."""

import re
from collections.abc import Sequence
from typing import NamedTuple

TIME = re.compile(
    r"(?<![\d.:])(?P<hour>[01]?\d|2[0-4])(?:[.:]| (?=\d\d ?[ap])|(?<=\d\d))(?P<minute>[0-5]\d)(?![\d.:]?\d)"
    r"(?: ?(?P<half>[ap])(?:\.? ?m\b\.?|\b))?",
    re.IGNORECASE,
)
HALF = re.compile(r"\b([ap])\.? ?m\b", re.IGNORECASE)
OF_A_TRAIN = re.compile(
    r"\b(?:daily|weekdays?|(?:mon|fri|sat|sun)(?:\w*days?)?"
    r"|class|leave|lv|arrive|ar|read (?:up|down)|no\.? ?\d+)\b",
    re.IGNORECASE,
)
"""Words in the heading of a column of times."""
DAY = 24 * 60
_NOON = DAY // 2
_MOST_BACKWARDS = 90
"""Minutes. A time that is earlier than the last by more is in the other half of the day, not a misprint."""


class Time(NamedTuple):
    """As printed, so it may be in either half of the day."""

    hour: int
    minute: int
    half: str | None


def find_times(text: str) -> list[Time]:
    return [
        Time(int(m["hour"]), int(m["minute"]), m["half"] and m["half"].lower()) for m in TIME.finditer(text)
    ]


def minutes_of(times: Sequence[Time], *, is_24_hours: bool) -> list[int] | None:
    """Minutes after midnight, for one train's times in running order; None if none says AM or PM.

    A time without its half of the day is the nearest one after the last, or before the first that has one.
    """
    clock = [time.hour % 12 * 60 + time.minute for time in times]
    known = {at: clock[at] + _NOON * (time.half == "p") for at, time in enumerate(times) if time.half}
    if not known:
        return [time.hour % 24 * 60 + time.minute for time in times] if is_24_hours else None
    first = min(known)
    for at in range(first + 1, len(times)):
        known.setdefault(at, known[at - 1] + _step(clock[at - 1], clock[at]))
    for at in reversed(range(first)):
        known[at] = known[at + 1] - _step(clock[at], clock[at + 1])
    return [known[at] % DAY for at in range(len(times))]


def _step(earlier: int, later: int) -> int:
    return (later - earlier + _MOST_BACKWARDS) % _NOON - _MOST_BACKWARDS


def is_backwards(earlier: int, later: int) -> bool:
    """A train may run past midnight, but no step takes half a day."""
    return (later - earlier) % DAY >= _NOON
