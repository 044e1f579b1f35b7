"""Scheduled trains: which run, on what days, and when they are at each station."""

from collections.abc import Iterator, Sequence
from typing import Any

from milepost.diff.edit import Edit, edit
from milepost.diff.pairing import Pairing
from milepost.diff.phrases import sentence
from milepost.diff.redline import wording
from milepost.normalize.groups import grouped
from milepost.normalize.names import name_key
from milepost.schemas.railroad import Call

Run = list[Call]

_OF_A_TRAIN = {"train_id": "number", "train_rank": "class", "days": "days", "direction": "direction"}
_OF_A_CALL = {"station": "station", "arrives": "arrival", "departs": "departure", "stop": ""}
_STOPS = {"regular": "a regular stop", "flag": "a flag stop", "pass": "no stop"}
# A train with a new number is the old one if it keeps this share of its stations and times.
_SAME_RUN = 0.8


def compare_schedules(old: Sequence[Call], new: Sequence[Call]) -> Iterator[Edit]:
    """A train that comes or goes is one edit, which its times follow from."""
    trains = Pairing(*([*grouped(calls, _train).values()] for calls in (old, new)))
    trains.equal(lambda run: _train(run[0]))
    trains.alike(lambda run: wording(run[0].train_id), _times, 0)
    trains.alike(lambda run: run[0].direction or "", _times, _SAME_RUN)
    for before, after in trains.pairs():
        if before and after:
            yield from _field_edits(before[0], after[0], _OF_A_TRAIN, f"train {after[0].train_id}")
            yield from _call_edits(before, after)
        else:
            yield (train := _train_edit(before, after))
            for found in _call_edits(before or [], after or []):
                found.cause = train
                yield found


def _train(call: Call) -> tuple[str, str, str | None]:
    return wording(call.train_id), wording(call.days), call.direction


def _times(run: Run) -> str:
    return " ".join((call.departs or call.arrives or "").replace(":", "") for call in run)


def _train_edit(old: Run | None, new: Run | None) -> Edit:
    run = new or old
    assert run
    first, last = run[0], run[-1]
    runs = f"{first.station} {_time(first)} to {last.station} {_time(last)}"
    about = ", ".join(filter(None, (first.train_rank, first.days, runs)))
    return edit(
        "schedules",
        (None, first) if new else (first, None),
        subject=first.train_id,
        direction=first.direction,
        sentence=sentence(f"train {first.train_id} ({about}) is {'added' if new else 'removed'}"),
        **{"new" if new else "old": about},
    )


def _time(call: Call) -> str:
    return " to ".join(filter(None, (call.arrives, call.departs)))


def _call_edits(old: Run, new: Run) -> Iterator[Edit]:
    calls = Pairing(old, new)
    calls.equal(lambda call: name_key(call.station))
    calls.equal(_time)
    for before, after in calls.pairs():
        call = after or before
        assert call
        name = f"train {call.train_id} at {call.station}"
        if before and after:
            yield from _field_edits(before, after, _OF_A_CALL, name)
        else:
            says = sentence(f"{name}: {_time(call)} is {'added' if after else 'removed'}")
            time = {"new" if after else "old": _time(call)}
            yield edit("schedules", (before, after), sentence=says, **time, **_columns(call))


def _field_edits(old: Call, new: Call, fields: dict[str, str], name: str) -> Iterator[Edit]:
    for field, noun in fields.items():
        was, now = getattr(old, field), getattr(new, field)
        if wording(was) == wording(now):
            continue
        if field == "stop":
            what = f"{_STOPS[was]} is now {_STOPS[now]}"
        elif was and now:
            what = f"{noun} {was} {'are' if field == 'days' else 'is'} now {now}"
        else:
            what = f"{noun} {was or now} {'are' if field == 'days' else 'is'} {'added' if now else 'removed'}"
        says = sentence(f"{name}: {what}")
        yield edit("schedules", (old, new), field=field, old=was, new=now, sentence=says, **_columns(new))


def _columns(call: Call) -> dict[str, Any]:
    return {"subject": call.train_id, "direction": call.direction}
