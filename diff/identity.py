"""What makes a row of one edition the same thing as a row of another, dataset by dataset."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf
from typing import Any

from milepost.diff.line import Trains
from milepost.diff.pairing import Pairing
from milepost.diff.redline import wording
from milepost.normalize.names import name_key
from milepost.schemas.railroad import Clearance, Equation, Limited, Operation, Restriction, Speed
from milepost.schemas.text import Note

# One of many PRIVATE CROSSINGs, or a thing that also has a new name, is followed only this far, in miles.
_NEARBY = 0.5
_COMMON_WORDS = {"n", "s", "e", "w", "st", "rd", "ave", "dr", "cp", "crossing", "siding", "lead", "track"}


def _name(row: Any) -> str:
    return name_key(row.name or "")


def _stem(row: Any) -> str:
    """A name without the words that most names have."""
    return " ".join(word for word in _name(row).split() if word not in _COMMON_WORDS)


def _post(row: Any) -> float:
    return row.mp or 0.0


def _track(row: Any) -> str | None:
    return getattr(row, "track", None)


def limits(row: Limited | Equation) -> tuple[tuple[float | None, str | None], ...]:
    return (row.from_mp, row.from_series), (row.to_mp, row.to_series)


def _placed(reach: float, identifier: str | None = None) -> Callable[[Pairing[Any]], None]:
    """For things at a milepost, which may move up to `reach` miles and may bear an identifier."""

    def within_reach(old: Any, new: Any) -> bool:
        apart = old.mp is not None and new.mp is not None and old.mp_series == new.mp_series
        return not apart or abs(old.mp - new.mp) <= reach

    def spot(row: Any) -> object:
        return None if row.mp is None else (row.mp, row.mp_series, _track(row))

    def pair(rows: Pairing[Any]) -> None:
        rows.equal(lambda row: (_name(row), row.mp, row.mp_series, _track(row)))
        rows.equal(lambda row: (_name(row), row.mp, row.mp_series))
        if identifier:
            rows.unique(lambda row: getattr(row, identifier), within_reach)
        rows.unique(lambda row: None if _is_common(row) else _name(row) or None, within_reach)
        rows.alike(spot, _stem, 0)
        rows.nearest(lambda row: (_name(row), row.mp_series, _track(row)), _post, _NEARBY)
        rows.nearest(lambda row: (_name(row), row.mp_series), _post, _NEARBY)
        rows.nearest(lambda row: None if _is_common(row) else (_name(row), row.mp_series), _post, reach)
        rows.alike(lambda row: None if row.mp is None else (row.mp, row.mp_series), _stem, 0.5)
        rows.alike(
            lambda row: row.mp_series or "", _stem, 0.6, lambda a, b: abs(_post(a) - _post(b)) <= _NEARBY
        )

    return pair


def _is_common(row: Any) -> bool:
    return getattr(row, "kind", None) in ("private", "pedestrian")


def _pair_signals(rows: Pairing[Any]) -> None:
    rows.equal(lambda row: (wording(row.code), _name(row), row.track, row.direction, row.mp))
    rows.equal(lambda row: (wording(row.code), row.track, row.direction) if row.code else None)
    rows.equal(lambda row: wording(row.code) or None)
    rows.unique(lambda row: (_name(row), row.mp, row.track, row.direction))
    rows.nearest(lambda row: None if row.code else (_name(row), row.track, row.direction), _post, _NEARBY)


def _pair_clearances(rows: Pairing[Clearance]) -> None:
    rows.equal(lambda row: (wording(row.railroad), wording(row.train_id)))
    rows.equal(lambda row: (wording(row.train_id), row.clearance_number))


def speed_label(row: Speed) -> str:
    """What a speed that is not compared by milepost is known by."""
    named = " and ".join(dict.fromkeys(filter(None, (row.from_name, row.to_name))))
    return row.label or named or row.condition or ""


def _pair_speeds(rows: Pairing[Speed]) -> None:
    rows.equal(lambda row: (Trains.of(row), wording(speed_label(row)), limits(row), row.mph))
    rows.equal(lambda row: (Trains.of(row), wording(speed_label(row)), limits(row)))
    rows.equal(lambda row: (Trains.of(row), wording(speed_label(row))))
    rows.unique(lambda row: None if row.from_mp is None else (Trains.of(row), limits(row)))
    rows.alike(Trains.of, speed_label, 0.7)


def _pair_restrictions(rows: Pairing[Restriction]) -> None:
    rows.equal(lambda row: (row.measure, row.bound, limits(row), row.value))
    rows.alike(lambda row: (row.measure, row.bound, limits(row)), lambda row: row.source_text, 0.5)
    rows.alike(lambda row: (row.measure, row.bound, row.value), lambda row: row.source_text, 0.5)
    rows.unique(lambda row: (row.measure, row.bound, limits(row)))


def _pair_operations(rows: Pairing[Operation]) -> None:
    rows.equal(
        lambda row: (row.track, row.direction, wording(row.from_name), wording(row.to_name), limits(row))
    )
    rows.alike(lambda row: (row.track, row.direction, wording(row.method)), lambda row: row.source_text, 0.5)


def _pair_equations(rows: Pairing[Equation]) -> None:
    rows.equal(lambda row: limits(row)[0])
    rows.equal(lambda row: limits(row)[1])


def _pair_notes(rows: Pairing[Note]) -> None:
    rows.equal(lambda row: (row.dataset, wording(row.text)))
    rows.alike(lambda row: row.label and (row.dataset, row.label), lambda row: row.text, 0)
    rows.alike(lambda row: row.dataset, lambda row: row.text, 0.5)


@dataclass(frozen=True)
class Kind:
    """A dataset of things: what one is called, how it is recognised, and the columns that can change."""

    noun: str
    subject: Callable[[Any], str | None]
    pair: Callable[[Pairing[Any]], None]
    fields: tuple[str, ...]


def _printed_name(row: Any) -> str | None:
    name: str | None = row.name
    return name


_PLACE = ("name", "mp", "mp_series")
_LIMITS = ("from_mp", "from_series", "to_mp", "to_series")
_STATION = ("method_of_operation", "passenger_station", "manual_interlocking", "siding_length_ft")
_FURTHER = ("code", "siding_length_cars", "other_mp", "other_series")

KINDS = {
    "stations": Kind(
        "station",
        _printed_name,
        _placed(inf, "siding_length_ft"),
        (*_PLACE, "kind", *_STATION, "station_number", "symbols", "notes", *_FURTHER),
    ),
    "speeds": Kind(
        "speed", speed_label, _pair_speeds, ("mph", "label", "head_end_only", "condition", "notes")
    ),
    "operations": Kind(
        "method of operation", lambda row: row.method, _pair_operations, ("method", "from_name", "to_name")
    ),
    "crossings": Kind(
        "crossing",
        _printed_name,
        _placed(1.5, "dot_number"),
        (*_PLACE, "kind", "city", "warning_code", "dot_number"),
    ),
    "detectors": Kind("detector", _printed_name, _placed(3), (*_PLACE, "track", "kind", "notes")),
    "switches": Kind(
        "switch",
        _printed_name,
        _placed(3, "itcs_id"),
        (*_PLACE, "kind", "track", "electric_lock", "itcs_id", "notes"),
    ),
    "signals": Kind(
        "signal", lambda row: row.code or row.name, _pair_signals, ("code", *_PLACE, "track", "direction")
    ),
    "clearances": Kind("train", lambda row: row.train_id, _pair_clearances, ("railroad", "clearance_number")),
    "restrictions": Kind("limit", lambda row: row.measure, _pair_restrictions, ("value", "plate", *_LIMITS)),
    "landmarks": Kind("landmark", _printed_name, _placed(3), _PLACE),
    "equations": Kind("milepost equation", lambda row: None, _pair_equations, _LIMITS),
    "notes": Kind("note", lambda row: f"Note {row.label or ''}".strip(), _pair_notes, ("label", "text")),
}
