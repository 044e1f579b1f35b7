"""Reading a corrections file. Every mistake that shows without a book is refused here, with its line."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from dataclasses import MISSING, fields
from datetime import date
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

from milepost.corrections.entries import CORRECTABLE, Corrections, Entry, Values
from milepost.corrections.values import MistakeError, as_toml, by_key, day_of, hint, typed, typed_values
from milepost.extract.decoding import read_text
from milepost.schemas.book import DATASETS
from milepost.schemas.columns import Column, columns_of
from milepost.schemas.errors import InputError
from milepost.schemas.findings import CATALOGUE

MOST_ENTRIES = 5_000
_ACTIONS = ("set", "remove", "add", "dismiss")
_KEYS = ("dataset", "where", *_ACTIONS, "settles", "reason", "effective", "until", "document", "edition")
_HEADER = re.compile(r"[ \t]*\[\[[ \t]*[\"']?correction[\"']?[ \t]*\]\]", re.IGNORECASE)
_TEXT, _FLAG = Column("", str, False, ""), Column("", bool, False, "")
_NOT_TYPED = ("bbox", "confidence", "correction")
AS_PRINTED = ("page", "line", "source_text")
_SHORTEST_DIGEST = 12
_UNLESS_GIVEN: dict[str, Values] = {"speeds": {"kind": "main"}, "stations": {"seq": 0}}


def load_corrections(paths: Iterable[Path], on: date | str | None = None) -> Corrections | None:
    """None without a file. Raises InputError for a file that cannot be used, or a day that is none."""
    paths = list(dict.fromkeys(paths))
    try:
        day = None if on is None else day_of(on, "`on`")
    except MistakeError as mistake:
        raise InputError(str(mistake)) from None
    if day and not paths:
        raise InputError("`on` chooses among the dated entries of a corrections file, and none was given")
    return Corrections(tuple(entry for path in paths for entry in _entries(path)), day) if paths else None


def _entries(path: Path) -> Iterator[Entry]:
    # Text that is pasted from a mail or a web page brings spaces that TOML does not know.
    text = read_text(path).replace("\xa0", " ")
    tables = _tables(path, text)
    written = _as_written(text)
    for index, table in enumerate(tables):
        # Entries in an inline array have no lines of their own.
        line, words = written[index] if len(written) == len(tables) else (None, None)
        place = f"line {line}" if line else f"entry {index + 1}"
        try:
            given = by_key(table, _KEYS, "a correction")
            parsed = _parsed(given)
        except MistakeError as mistake:
            raise InputError(f"{path}, {place}: {mistake}") from None
        lines = ("[[correction]]", *(f"{key} = {as_toml(value)}" for key, value in given.items()))
        yield Entry(origin=f"{path.name}, {place}", text=words or "\n".join(lines), **parsed)


def _tables(path: Path, text: str) -> list[object]:
    try:
        # One spelling of the header keeps the entries in the order written.
        top = tomllib.loads(re.sub(f"(?im)^{_HEADER.pattern}", "[[correction]]", text))
    except (ValueError, RecursionError) as error:
        curly = "; use straight quotes" * bool(re.search(r"=\s*[“”‘’]", text))
        cause = "it is nested too deeply" if isinstance(error, RecursionError) else error
        raise InputError(f"{path}: not valid TOML: {cause}{curly}") from None
    if stray := [key for key in top if key != "correction"]:
        raise InputError(f"{path}: `{stray[0]}` stands outside an entry; start each with [[correction]]")
    tables = top.get("correction", [])
    if isinstance(tables, list) and len(tables) > MOST_ENTRIES:
        raise InputError(f"{path}: has more than the {MOST_ENTRIES:,} entries that a file may have")
    return tables if isinstance(tables, list) else [tables]


def _as_written(text: str) -> list[tuple[int, str]]:
    """Each entry's line and words, with the comments just above it."""
    lines = text.split("\n")
    headers = [at for at, line in enumerate(lines) if _HEADER.match(line)]
    starts = [0]
    for at in headers[1:]:
        while lines[at - 1].lstrip().startswith("#"):
            at -= 1
        starts.append(at)
    texts = ("\n".join(lines[start:end]).strip() for start, end in pairwise([*starts, len(lines)]))
    return [(at + 1, words) for at, words in zip(headers, texts, strict=False)]


def _parsed(given: dict[str, Any]) -> dict[str, Any]:
    if "reason" not in given:
        raise MistakeError("the correction needs a `reason`")
    entry: dict[str, Any] = {}
    for keys, column in ((("reason", "document", "edition"), _TEXT), (("remove", "dismiss"), _FLAG)):
        entry |= {key: typed(given[key], column, f"`{key}`") for key in keys if key in given}
    entry["reason"] = " ".join(entry["reason"].split())
    entry |= {key: day_of(given[key], f"`{key}`") for key in ("effective", "until") if key in given}
    if entry.get("until", date.max) < entry.get("effective", date.min):
        raise MistakeError("`until` is before `effective`")
    if "settles" in given:
        entry["settles"] = _settles(given["settles"])
    return entry | ({} if _action(given | entry) == "dismiss" else _rows(given))


def _action(entry: dict[str, Any]) -> str:
    actions = [key for key in _ACTIONS if entry.get(key, False) is not False]
    if len(actions) != 1:
        has = " and ".join(f"`{key}`" for key in actions) or "none"
        raise MistakeError(f"the correction needs one of `set`, `remove`, `add` and `dismiss`; it has {has}")
    (action,) = actions
    if (action in ("set", "remove")) != ("where" in entry):
        raise MistakeError(f"`{action}` {'takes no' if 'where' in entry else 'needs a'} `where`")
    if action == "dismiss" and "settles" not in entry:
        raise MistakeError("`dismiss` needs `settles`, with the printed text of the finding")
    return action


def _rows(given: dict[str, Any]) -> dict[str, Any]:
    if "dataset" not in given:
        raise MistakeError('the correction needs a `dataset`, such as "speeds"')
    dataset = typed(given["dataset"], _TEXT, "`dataset`").lower()
    if dataset not in CORRECTABLE:
        cause = "is worked out, so it cannot be corrected" if dataset in DATASETS else "is not a dataset"
        raise MistakeError(f"`{dataset}` {cause}; {hint(dataset, CORRECTABLE)}")
    entry: dict[str, Any] = {"dataset": dataset}
    if "where" in given:
        entry["where"] = typed_values(given["where"], typed_columns(dataset), "`where`")
    if "set" in given:
        entry["set"] = _new_values(given["set"], dataset, "`set`")
    if "add" in given:
        rows = given["add"] if isinstance(given["add"], list) and given["add"] else [given["add"]]
        entry["add"] = tuple(_whole_row(_new_values(row, dataset, "`add`"), dataset) for row in rows)
    return entry


@cache
def typed_columns(dataset: str) -> dict[str, Column]:
    """The columns that an entry may name."""
    return {c.name: c for c in columns_of(DATASETS[dataset]) if c.name not in _NOT_TYPED}


def _new_values(table: object, dataset: str, what: str) -> Values:
    values = typed_values(table, typed_columns(dataset), what)
    if what == "`set`" and (kept := [name for name in values if name in AS_PRINTED]):
        raise MistakeError(f"`{kept[0]}` tells what the book printed, so it cannot be set")
    if values.get("mph", 0) is None:
        raise MistakeError(f"`mph` in {what} cannot be empty; remove the row if it gives no speed")
    return values


def _whole_row(values: Values, dataset: str) -> Values:
    """A speed is for a main track unless it says otherwise, and a station finds its own place in the page."""
    values = {**_UNLESS_GIVEN.get(dataset, {}), **values}
    for column in fields(DATASETS[dataset]):
        if column.default is MISSING and column.name not in values:
            raise MistakeError(f"a row of {dataset} in `add` needs `{column.name}`")
    for side in ("from", "to") if dataset == "speeds" and values["kind"] == "main" else ():
        if values.get(f"{side}_mp") is None and not values.get(f"{side}_name"):
            raise MistakeError(f"a main-track speed in `add` needs `{side}_mp` or `{side}_name`")
    return values


def _settles(given: object) -> Values:
    """The printed text alone, or a table that says more about the finding."""
    table = by_key(
        given if isinstance(given, dict) else {"source_text": given},
        ("source_text", "code", "subdivision", "page", "line", "source_sha256"),
        "`settles`",
    )
    if isinstance(lines := table.get("source_text"), list) and all(isinstance(t, str) for t in lines):
        table["source_text"] = "\n".join(lines)
    columns = {key: Column(key, int if key in ("page", "line") else str, False, "") for key in table}
    settles = typed_values(table, columns, "`settles`")
    if "code" in settles and settles["code"] not in CATALOGUE:
        raise MistakeError(f"`{settles['code']}` is not a finding's code; {hint(settles['code'], CATALOGUE)}")
    by_file = "code" in settles and len(settles.get("source_sha256", "")) >= _SHORTEST_DIGEST
    if not ("source_text" in settles or by_file):
        raise MistakeError(
            "`settles` needs the finding's `source_text`; or, where it has none, its `code` and at least "
            f"{_SHORTEST_DIGEST} characters of the book's `source_sha256`"
        )
    return settles
