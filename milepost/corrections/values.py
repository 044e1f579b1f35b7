"""A value as a person types it, made into the type of its column; and written as TOML again."""

import difflib
import json
import math
import re
from collections.abc import Collection, Mapping
from datetime import date, datetime
from typing import Any

from milepost.normalize.dates import find_dates
from milepost.normalize.mileposts import parse_milepost
from milepost.normalize.text import clean
from milepost.normalize.tracks import parse_direction, parse_track, parse_tracks
from milepost.schemas.columns import Column

SERIES_OF = {"mp": "mp_series", "from_mp": "from_series", "to_mp": "to_series", "other_mp": "other_series"}
_LARGEST = 10**9
"""Far past any weight in pounds, and well inside Parquet's integers."""
_LONGEST_QUOTE = 80
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
_WANTED = {str: "text in quotes", int: "a whole number above 0", float: "a number", bool: "true or false"}


class MistakeError(Exception):
    """What is wrong with one entry. The file's reader adds where."""


def by_key(table: object, known: Collection[str], what: str) -> dict[str, Any]:
    """A table whose keys are all known, whatever their case."""
    if not isinstance(table, dict) or not table:
        raise MistakeError(f"{what} must be a table with at least one key, such as {{ page = 4 }}")
    found: dict[str, Any] = {}
    for typed, value in table.items():
        key = "_".join(typed.lower().replace("-", " ").split())
        if key not in known:
            raise MistakeError(f"{what} has no key `{typed[:_LONGEST_QUOTE]}`; {hint(key, known)}")
        if key in found:
            raise MistakeError(f"{what} has `{key}` twice")
        found[key] = value
    return found


def hint(word: str, known: Collection[str]) -> str:
    close = difflib.get_close_matches(word[:_LONGEST_QUOTE], list(known), n=1)
    return f"did you mean `{close[0]}`?" if close else f"the choices are {', '.join(known)}"


def typed_values(table: object, columns: Mapping[str, Column], what: str) -> dict[str, Any]:
    """A milepost given as printed, such as `"171.0H"`, fills its series too."""
    values: dict[str, Any] = {}
    for name, value in by_key(table, columns, what).items():
        if name in SERIES_OF and isinstance(value, str) and (post := parse_milepost(clean(value))):
            value = post.value
            if post.series:
                values[SERIES_OF[name]] = post.series
        values[name] = typed(value, columns[name], f"`{name}` in {what}")
    return values


def typed(value: object, column: Column, what: str) -> Any:
    """TOML has no null, so `""` stands for it."""
    if isinstance(value, str) and not clean(value):
        if column.nullable:
            return None
        raise MistakeError(f"{what} cannot be empty")
    found = {str: _text, int: _whole, float: _number, bool: _flag}[column.type](value)
    if isinstance(found, str):
        found = _spelled(found, column.name, what)
    if column.choices:
        found = str(found).lower().replace(" ", "_")
        if found not in column.choices:
            raise MistakeError(f"{what} must be one of {', '.join(column.choices)}, not {quoted(value)}")
    if found is None:
        raise MistakeError(f"{what} must be {_WANTED[column.type]}, not {quoted(value)}")
    return found


def _text(value: object) -> str | None:
    """A track or a train may be typed as a number; but the rule 1.10 would come back as 1.1."""
    if isinstance(value, str):
        return "\n".join(filter(None, map(clean, value.splitlines())))
    return str(value) if type(value) is int else None


def _number(value: object) -> float | None:
    if isinstance(value, str) and re.fullmatch(r"\d*\.?\d+", clean(value)):
        value = float(clean(value))
    if isinstance(value, bool) or not isinstance(value, int | float):
        return None
    return float(value) if 0 <= value < _LARGEST and math.isfinite(value) else None


def _whole(value: object) -> int | None:
    number = _number(value)
    return int(number) if number and number.is_integer() else None


def _flag(value: object) -> bool | None:
    return _FLAGS.get(str(value).strip().lower())


def _spelled(text: str, name: str, what: str) -> str:
    """As the readers would have stored it. Otherwise a speed for `Main 1` would bind no track."""
    if name == "track":
        if len(parse_tracks(text)) > 1:
            raise MistakeError(f"{what} names several tracks; give each a row of its own")
        return parse_track(text)
    if name in ("arrives", "departs") and not re.fullmatch(r"([01]\d|2[0-3]):[0-5]\d", text):
        raise MistakeError(f'{what} must be a time of 24 hours, such as "07:45", not {quoted(text)}')
    if name == "direction":
        return parse_direction(text) or text
    return text.upper() if name in SERIES_OF.values() else text


def day_of(value: object, what: str) -> date:
    """A date, or text that can mean only one."""
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    found = list(find_dates(clean(value))) if isinstance(value, str) else []
    if len(found) != 1 or not found[0].readings:
        raise MistakeError(f"{what} must be a date, such as 2026-03-01, not {quoted(value)}")
    if len(days := found[0].readings) > 1:
        raise MistakeError(
            f"{what} is {quoted(value)}, which may be {' or '.join(map(str, days))}; write one"
        )
    return days[0]


def as_toml(value: object) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{key} = {as_toml(each)}" for key, each in value.items()) + " }"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(as_toml, value))}]"
    if isinstance(value, str | bool) or value is None:
        return json.dumps("" if value is None else value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return str(value)


def quoted(value: object) -> str:
    text = as_toml(value)
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}..."
