"""The changes of listed things: stations, crossings, switches, trains, speeds known by a label."""

from collections.abc import Iterator, Sequence
from typing import Any

from milepost.diff.edit import Edit, edit
from milepost.diff.identity import KINDS
from milepost.diff.line import Trains, is_on_line
from milepost.diff.pairing import Pair, Pairing
from milepost.diff.phrases import class_name, rewording, sentence, track_names, whole_quote
from milepost.diff.redline import wording
from milepost.normalize.mileposts import Milepost, printed_decimals
from milepost.normalize.text import fold
from milepost.schemas.railroad import (
    Clearance,
    Equation,
    Landmark,
    Limited,
    Operation,
    Restriction,
    Signal,
    Speed,
    Station,
)
from milepost.schemas.text import Note

_FIELD_NAMES = {
    "mp_series": "milepost series",
    "from_mp": "first limit",
    "to_mp": "second limit",
    "from_series": "series of the first limit",
    "to_series": "series of the second limit",
    "siding_length_ft": "siding length",
    "siding_length_cars": "siding capacity",
    "other_mp": "second milepost",
    "other_series": "series of the second milepost",
    "from_name": "first limit",
    "to_name": "second limit",
    "dot_number": "DOT number",
    "itcs_id": "ITCS ID",
    "notes": "note",
}
# The values that say enough without their column's name: `MP 10.15 is now MP 10.08`.
_SELF_EVIDENT = ("mp", "mph", "name", "track", "direction", "value", "label", "text", "method")
_UNITS = {
    "mph": "{} MPH",
    "siding_length_ft": "{} ft",
    "siding_length_cars": "{} cars",
    "other_mp": "MP {}",
    "from_mp": "MP {}",
    "to_mp": "MP {}",
}
_FLAGS = {
    "head_end_only": "for the head end only",
    "passenger_station": "a passenger station",
    "manual_interlocking": "a manual interlocking",
    "electric_lock": "electrically locked",
}
_MEASURES = {"height_in": "height", "width_in": "width", "length_in": "length", "gross_weight_lb": "weight"}
# Null in these columns means that the source cannot show the value, or that it could not be read.
_UNKNOWN_IF_NULL = ("mph", "value", "kind", *_FLAGS)
# Of a value longer than this, a sentence gives only the words that differ.
_LONG_VALUE = 90
_DESCRIBING = ("mph", "value", "clearance_number", "warning_code", "text")


def pair_things(dataset: str, old: Sequence[Any], new: Sequence[Any]) -> list[Pair[Any]]:
    kind = KINDS[dataset]
    pairing = Pairing(old, new)
    pairing.equal(lambda row: (title(dataset, row), *(_compared(row, field) for field in kind.fields)))
    kind.pair(pairing)
    return pairing.pairs()


def changed_fields(dataset: str, old: Any, new: Any) -> list[str]:
    fields = [field for field in KINDS[dataset].fields if _differs(old, new, field)]
    # A kind is read from the name, and a condition from the label.
    implied = {"kind"} if "name" in fields and dataset in ("stations", "crossings") else set()
    if (
        dataset == "speeds"
        and "label" in fields
        and _differing(old, new, "condition") <= _differing(old, new, "label")
    ):
        implied = {"condition"}
    return [field for field in fields if field not in implied]


def _differing(old: Any, new: Any, field: str) -> set[str]:
    """The words that only one of the two rows has in a field."""
    return {*fold(getattr(old, field) or "").split()} ^ {*fold(getattr(new, field) or "").split()}


def _compared(row: Any, field: str) -> object:
    value = getattr(row, field)
    return wording(value) or None if isinstance(value, str) else value


def _differs(old: Any, new: Any, field: str) -> bool:
    before, after = _compared(old, field), _compared(new, field)
    return before != after and not (field in _UNKNOWN_IF_NULL and None in (before, after))


def thing_edits(dataset: str, old: Any, new: Any) -> Iterator[Edit]:
    """One edit for a thing that came or went; else one for each of its fields that differs."""
    if old and new:
        for field in changed_fields(dataset, old, new):
            yield field_edit(dataset, field, old, new)
        return
    row = new or old
    named = title(dataset, row)
    values = [field for field in _DESCRIBING if getattr(row, field, None) is not None]
    shown = "".join(f" ({_named(field)}{_shown(row, field)})" for field in values)
    yield edit(
        dataset,
        (old, new),
        sentence=sentence(f"{named}{shown}{',' * (', ' in named)} is {'added' if new else 'removed'}"),
        **{"new" if new else "old": field_value(row, values[0]) if values else row.source_text or None},
        **_columns(dataset, row),
    )


def field_edit(dataset: str, field: str, old: Any, new: Any) -> Edit:
    return edit(
        dataset,
        (old, new),
        field=field,
        old=field_value(old, field),
        new=field_value(new, field),
        sentence=sentence(f"{title(dataset, new, without=field)}: {_became(field, old, new)}"),
        **_columns(dataset, new),
    )


def _became(field: str, old: Any, new: Any) -> str:
    if field == "text":
        return rewording(old.text, new.text)
    texts = getattr(old, field), getattr(new, field)
    if all(isinstance(text, str) and len(text) > _LONG_VALUE for text in texts):
        return f"{_named(field)}{rewording(*texts)}"
    if field in _FLAGS:
        return f"{'now' if getattr(new, field) else 'no longer'} {_FLAGS[field]}"
    if getattr(old, field) is None:
        return f"{_named(field)}{_shown(new, field)} is added"
    if getattr(new, field) is None:
        return f"{_named(field)}{_shown(old, field)} is removed"
    return f"{_named(field)}{_shown(old, field)} is now {_shown(new, field)}"


def _columns(dataset: str, row: Any) -> dict[str, Any]:
    names = ("train_class", "train_type", "regime", "track", "direction")
    columns = {name: getattr(row, name, None) for name in names}
    return columns | place_columns(row) | {"subject": KINDS[dataset].subject(row) or None}


def place_columns(row: Any) -> dict[str, Any]:
    """A change's mileposts, from those of its row."""
    if hasattr(row, "mp"):
        return {"from_mp": row.mp, "to_mp": row.mp, "mp_series": row.mp_series}
    if isinstance(row, Limited | Equation) and row.from_mp is not None:
        other = row.to_mp if row.to_mp is not None and row.to_series == row.from_series else row.from_mp
        low, high = sorted((row.from_mp, other))
        return {"from_mp": low, "to_mp": high, "mp_series": row.from_series}
    return {}


def title(dataset: str, row: Any, without: str | None = None) -> str:
    """`Switch Wayne Yard, track 1, MP 17.1`, without the field that the sentence goes on to give."""
    if isinstance(row, Speed) and is_on_line(row):
        return f"{Trains.of(row)}, {_between(row, ' to ')}"
    name = (
        None
        if without in ("name", "label", "method") or (without, dataset) == ("code", "signals")
        else KINDS[dataset].subject(row)
    )
    where = (field for field in ("track", "direction", "mp") if field != without)
    shown = (_shown(row, field) for field in where if getattr(row, field, None) not in (None, "all"))
    return ", ".join(filter(None, (*_called(KINDS[dataset].noun, name, row), *shown)))


def _called(noun: str, name: str | None, row: Any) -> list[str | None]:
    match row:
        case Speed():
            return [name, class_name(row.train_class, row.regime, row.train_type)]
        case Restriction():
            return [f"{row.bound} {_MEASURES[row.measure]}", _between(row, " to ")]
        case Operation():
            named = " to ".join(dict.fromkeys(filter(None, (row.from_name, row.to_name))))
            return [f"{noun} {name or ''}".strip(), named or _between(row, " to ")]
        case Equation():
            return [f"{noun} {_between(row, ' = ')}"]
        case Note() | Landmark():
            return [f"{name or noun} in the list of {row.dataset}"]
        case Station():
            return [name or noun]
        case Signal():
            return [f"{noun} {name or ''}".strip(), row.name if row.name != name else None]
        case Clearance():
            return [f"{noun} {name}", row.railroad]
    return [name if noun in (name or "").lower() else f"{noun} {name or ''}".strip()]


def _between(row: Limited | Equation, joiner: str) -> str:
    ends = ((row.from_mp, row.from_series), (row.to_mp, row.to_series))
    return joiner.join(dict.fromkeys(str(Milepost(mp, series)) for mp, series in ends if mp is not None))


def _named(field: str) -> str:
    return "" if field in _SELF_EVIDENT else f"{_FIELD_NAMES.get(field, field.replace('_', ' '))} "


def field_value(row: Any, field: str) -> str | None:
    """A value for the `old` and `new` columns. A milepost keeps its printed decimals."""
    value = getattr(row, field)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        decimals = printed_decimals(value, row.source_text)
        return f"{value:.{max(decimals, int(field.endswith('mp')))}f}"
    return None if value is None else str(value)


def _shown(row: Any, field: str) -> str:
    """A value as a sentence gives it."""
    value, text = getattr(row, field), field_value(row, field) or ""
    if field == "direction":
        return f"{text}ward"
    if field == "mp":
        return f"MP {text} {row.mp_series or ''}".strip()
    if field == "track":
        return track_names([text])
    if field == "value":
        return f"{value:,.0f} lb" if row.measure.endswith("lb") else f"{value // 12:g} ft {value % 12:g} in"
    if field in ("name", "label", "condition", "text") or (field == "notes" and len(text.split()) > 3):
        return whole_quote(text)
    return _UNITS.get(field, "{}").format(text.replace("_", " ") if field == "kind" else text)
