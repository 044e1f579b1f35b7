"""A schedule whose times run backwards."""

from collections.abc import Iterator
from itertools import pairwise

from milepost.normalize.times import is_backwards
from milepost.schemas.book import Edition
from milepost.schemas.findings import Finding, finding


def backwards(edition: Edition) -> Iterator[Finding]:
    times = [(call, time) for call in edition.schedules for time in (call.arrives, call.departs) if time]
    for (last, earlier), (call, later) in pairwise(times):
        one_run = call is last or (call.train_id == last.train_id and call.seq > last.seq)
        if one_run and is_backwards(_minutes(earlier), _minutes(later)):
            message = (
                f"Train {call.train_id} is at {call.station} at {later}, after {last.station} at {earlier}."
            )
            yield finding("time-backwards", message, subject=call.train_id, dataset="schedules", at=call)


def _minutes(time: str) -> int:
    hour, _, minute = time.partition(":")
    return int(hour) * 60 + int(minute) if hour.isdecimal() and minute.isdecimal() else 0
