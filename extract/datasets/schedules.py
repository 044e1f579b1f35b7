"""The `schedules` dataset: a column of times beside the stations is one train's run."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from milepost.extract.document import Cell, source_of
from milepost.extract.log import Log
from milepost.extract.records.legend import Legend
from milepost.extract.records.record import Column, Run
from milepost.extract.scoping.station_rows import PageRow
from milepost.normalize.times import DAY, HALF, TIME, Time, find_times, is_backwards, minutes_of
from milepost.normalize.tracks import find_direction, parse_direction
from milepost.schemas.railroad import Call

_TRAIN = re.compile(
    r"^(?:(?:train |no\.? ?|#)*)([A-Z]?\d{1,4}[A-Z]?)\b(?!(?:st|d|nd|rd|th)? class)"
    r"|\b(?:no\.? ?|(?<=[a-z] class )|(?<=ward )|(?<=bound ))(\d{1,4})\b",
    re.IGNORECASE,
)
_RANK = re.compile(r"\b(?:first|second|third|fourth|\d(?:st|n?d|r?d|th))[ -]class\b", re.IGNORECASE)
_DAYS = re.compile(
    r"(?:(?:leave|arrive|lv|ar)\.? )?\b(?:daily|weekdays?|weekends?|(?:ex\w*\.? )?(?:mon|tue|wed|thu|fri"
    r"|sat|sun)(?:s|rs|\w*days?)?)\b.*",
    re.I,
)
_Kind = Literal["regular", "flag", "pass"]
_USUAL: dict[str, _Kind] = {"s": "regular", "f": "flag", "p": "pass"}
_MEANINGS: tuple[tuple[_Kind, re.Pattern[str]], ...] = (
    ("pass", re.compile(r"\bpass(?:es|ing)\b|\b(?:not|no) stop", re.IGNORECASE)),
    ("flag", re.compile(r"\bflag\b|\bon (?:signal|request|notice)", re.IGNORECASE)),
    ("regular", re.compile(r"\b(?:regular|scheduled) stop", re.IGNORECASE)),
)


class _Stop(NamedTuple):
    row: PageRow
    cell: Cell
    times: list[Time]
    marks: list[str]


def read_schedules(page: Run, rows: Sequence[PageRow], legend: Legend, log: Log) -> Iterator[Call]:
    """Each train's calls, in the order in which it makes them."""
    columns = [column for column in page.columns if column.key == "time"]
    is_24_hours = any(_is_of_24_hours(cell.text) for column in columns for cell in page.values(column))
    # Where the hours run past twelve, an `a` or a `p` is a mark.
    halved = not any(t.hour > 12 for c in columns for cell in page.values(c) for t in find_times(cell.text))
    for column in columns:
        side = _on_its_side(column, page)
        train = next((match[1] or match[2] for t in column.tiers if (match := _TRAIN.search(t))), None)
        stops = _in_running_order(
            list(_stops(rows, column, halved)), " ".join(c.heading for c in side), is_24_hours
        )
        times = [time for stop in stops for time in stop.times]
        if times and not (is_24_hours or any(time.half for time in times)):
            times[0] = times[0]._replace(half=legend.half)
        minutes = minutes_of(times, is_24_hours=is_24_hours)
        if stops and not train:
            log.unread("the time of a numbered train", stops[0].cell.text, "schedules", stops[0].row.source)
        elif stops and not minutes:
            message = f"The times of train {train} are null: neither AM nor PM is printed with them."
            log.report("doubtful-value", message, "schedules", stops[0].row.source, stops[0].cell.text)
        if not train:
            continue
        ways = (find_direction(tier) or parse_direction(tier) for c in side for tier in c.tiers)
        direction = next(filter(None, (*ways, *map(find_direction, _over_all(page)))), None)
        clock = (f"{minute // 60:02}:{minute % 60:02}" for minute in minutes or ())
        for seq, stop in enumerate(stops, 1):
            own, last = [next(clock, None) for _ in stop.times], seq == len(stops)
            printed = " ".join(f"{stop.row.names[0].name} {stop.cell.text}".split())
            yield Call(
                train_id=train,
                train_rank=next((match[0] for tier in column.tiers if (match := _RANK.search(tier))), None),
                days=_days(column),
                direction=direction,
                seq=seq,
                station=stop.row.names[stop.row.principal or 0].name,
                arrives=own[0] if last or len(own) > 1 else None,
                departs=own[-1] if not last or len(own) > 1 else None,
                stop="regular" if last or seq == 1 else _kind(stop, page, legend),
                **source_of([stop.cell], printed, stop.row.subdivision),
            )


def _is_of_24_hours(text: str) -> bool:
    past_twelve = any(time.hour > 12 or not time.hour for time in find_times(text))
    return past_twelve or bool(re.search(r"\b0\d:?\d\d|\b\d{4}\b", text))


def _on_its_side(column: Column, page: Run) -> list[Column]:
    """Those on its side of the names, nearest first. A heading over several may stand over one alone."""
    names = next(c.index for c in page.columns if c.key == "station")
    side = (c for c in page.columns if c.index != names and (c.index < names) == (column.index < names))
    return sorted(side, key=lambda c: abs(c.index - column.index))


def _over_all(page: Run) -> tuple[str, ...]:
    """The headings that may give the direction, where all the trains stand on one side of the names."""
    names = next(column for column in page.columns if column.key == "station")
    sides = {column.index < names.index for column in page.columns if column.key == "time"}
    return (names.heading, *page.scope.captions[:2]) if len(sides) == 1 else ()


def _days(column: Column) -> str | None:
    heading = re.sub(r" ?\(?\bread (?:up|down)\b\)?", "", column.heading, flags=re.IGNORECASE)
    match = _DAYS.search(re.split(r" [AP]\.M| (?i:leave|arrive|lv|ar|dp|depart)\W*$", heading)[0])
    return match[0] if match else None


def _stops(rows: Sequence[PageRow], column: Column, halved: bool) -> Iterator[_Stop]:
    """From the top. `A.M.` in the heading, or in a row of its own, is for the time beside it."""
    half = match[1].lower() if (match := HALF.search(column.heading)) else None
    found: list[_Stop] = []
    named = None
    for row in rows:
        named = row if row.names else named
        cell = next((cell for c, cell in row.row.fields("time") if c.index == column.index), None)
        if not cell or cell.row != row.row.index:
            continue
        times, mark = find_times(cell.text), HALF.search(TIME.sub("", cell.text))
        half = mark[1].lower() if mark else half
        if times and named and (row.names or not row.row.under("station")):
            times[0] = times[0]._replace(half=times[0].half or half)
            marks = _marks(cell, row) + [time.half for time in times if time.half and not halved]
            found.append(
                _Stop(named, cell, times if halved else [t._replace(half=None) for t in times], marks)
            )
            half = None
    if half and found and not found[-1].times[-1].half:
        found[-1].times[-1] = found[-1].times[-1]._replace(half=half)
    # A station may have a row for arriving and one for leaving.
    for _, same in groupby(
        found, key=lambda stop: re.sub(r"\b(?:Ar|Lv)\b\W*", "", stop.row.names[0].name).strip()
    ):
        first, *others = same
        yield first._replace(times=[time for stop in (first, *others) for time in stop.times])


def _in_running_order(stops: list[_Stop], headings: str, is_24_hours: bool) -> list[_Stop]:
    """Read down or up, as the times mostly run. Of a station's two times the earlier comes first."""
    turn = DAY if is_24_hours else DAY // 2

    def backwards(one: Time, other: Time) -> bool:
        return is_backwards(
            0, ((other.hour - one.hour) * 60 + other.minute - one.minute) % turn * (DAY // turn)
        )

    steps = [backwards(one.times[0], other.times[0]) for one, other in pairwise(stops)]
    upward = sum(steps) * 2 > len(steps) or (sum(steps) * 2 == len(steps) and "read up" in headings.lower())
    ordered = (
        stop._replace(times=stop.times[::-1]) if backwards(stop.times[0], stop.times[-1]) else stop
        for stop in stops
    )
    return list(ordered)[:: -1 if upward else 1]


def _marks(cell: Cell, row: PageRow) -> list[str]:
    """The letters with a time. They may have a column of their own before it."""
    before = (c for column, c in zip(row.row.columns, row.row.cells, strict=True) if c and not column.key)
    apart = [other.text for other in before if other.column == cell.column - 1 and len(other.text) == 1]
    return re.findall(r"[A-Za-z]+", TIME.sub(" ", " ".join([*apart, cell.text])))


def _kind(stop: _Stop, page: Run, legend: Legend) -> _Kind:
    """As the legend says, or else as is usual. A train with two times at a station stands there."""
    for mark in stop.marks:
        meaning = legend.meaning(mark, page.scope) or ""
        said = next((kind for kind, words in _MEANINGS if words.search(meaning)), None)
        if kind := said or _USUAL.get(mark.lower()):
            return kind
    return "regular" if len(stop.times) > 1 else legend.unmarked_stop
