"""An edition in the formats that other systems load."""

import io
import json
import re
import sqlite3
from collections.abc import Callable
from contextlib import closing
from datetime import date
from typing import Any

import pyarrow as pa
import pyarrow.csv

from milepost.publish.files import Files
from milepost.publish.parquet import edition_tables
from milepost.publish.store import path_part
from milepost.schemas.book import Edition

_FORMULA = re.compile(r"\s*[=+@-]")
_SQL_TYPES = {pa.int64(): "INTEGER", pa.bool_(): "INTEGER", pa.float64(): "REAL"}


def export(edition: Edition, form: str) -> Files:
    """`csv` and `jsonl` give a file a dataset; `xlsx` and `sqlite` one file."""
    tables = edition_tables(edition)
    if form in ("csv", "jsonl"):
        write = as_csv if form == "csv" else _json_lines
        return {f"{name}.{form}": write(table) for name, table in tables.items()}
    flat = {name: _boxes_as_text(table) for name, table in tables.items()}
    name = f"{path_part(edition.document)}-{path_part(edition.edition)}.{form}"
    if form == "sqlite":
        return {name: _database(flat)}
    from milepost.publish.workbook import workbook

    return {name: workbook(flat)}


def as_csv(table: pa.Table) -> bytes:
    """Text is always quoted, so that null differs from empty and `007` from 7."""
    sink = io.BytesIO()
    pyarrow.csv.write_csv(_boxes_as_text(_rewritten(table, pa.types.is_string, _defused)), sink)
    return sink.getvalue()


def _defused(text: str) -> str:
    """A spreadsheet runs `=1+1` from a CSV file even if it is quoted, but not after an apostrophe."""
    return f"'{text}" if _FORMULA.match(text) else text


def _json_lines(table: pa.Table) -> bytes:
    lines = (json.dumps(row, default=date.isoformat) + "\n" for row in table.to_pylist())
    return "".join(lines).encode()


def _database(tables: dict[str, pa.Table]) -> bytes:
    """Names in the SQL are Milepost's own; a book's text is only ever a parameter."""
    with closing(sqlite3.connect(":memory:")) as database:
        for name, table in tables.items():
            columns = ", ".join(f'"{f.name}" {_SQL_TYPES.get(f.type, "TEXT")}' for f in table.schema)
            database.execute(f'CREATE TABLE "{name}" ({columns})')
            rows = _rewritten(table, pa.types.is_date, date.isoformat).to_pylist()
            slots = ", ".join(f":{column}" for column in table.column_names)
            database.executemany(f'INSERT INTO "{name}" VALUES ({slots})', rows)
        database.commit()
        return database.serialize()


def _boxes_as_text(table: pa.Table) -> pa.Table:
    return _rewritten(table, pa.types.is_list, json.dumps)


def _rewritten(table: pa.Table, applies: Callable[[Any], bool], as_text: Callable[[Any], str]) -> pa.Table:
    """The table with each column of a certain type made into text."""
    for index, field in enumerate(table.schema):
        if applies(field.type):
            texts = [None if value is None else as_text(value) for value in table[index].to_pylist()]
            table = table.set_column(index, field.name, pa.array(texts, pa.string()))
    return table
