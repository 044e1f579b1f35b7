"""Declared rows as Arrow tables, and back."""

import json
from array import array
from collections.abc import Sequence, Sized
from datetime import date
from functools import cache
from itertools import accumulate, chain
from operator import attrgetter
from typing import Any

import pyarrow as pa

from milepost.schemas.columns import KEYS, Column, columns_of

_TYPES: dict[type, pa.DataType] = {
    str: pa.string(),
    int: pa.int64(),
    float: pa.float64(),
    bool: pa.bool_(),
    date: pa.date32(),
    tuple: pa.list_(pa.field("element", pa.float64())),
}
_PANDAS_TYPES = {str: "string", int: "Int64", float: "Float64", bool: "boolean"}
_EPOCH = date(1970, 1, 1)


@cache
def schema_of(row_class: type) -> pa.Schema:
    """The keys and the columns of a row class, each with its description and unit."""
    columns = (*KEYS, *columns_of(row_class))
    about = row_class.__doc__ or ""
    return pa.schema(map(_field, columns), metadata={"description": about, "pandas": _for_pandas(columns)})


def _for_pandas(columns: Sequence[Column]) -> str:
    """Tells pandas to use its nullable types. Otherwise one null makes floats of a column of speeds."""
    described = [
        {
            "name": c.name,
            "pandas_type": "object",
            "numpy_type": _PANDAS_TYPES.get(c.type, "object"),
            "metadata": None,
        }
        for c in columns
    ]
    return json.dumps({"index_columns": [], "column_indexes": [], "columns": described})


def _field(column: Column) -> "pa.Field[Any]":
    metadata = {"description": column.description} | ({"unit": column.unit} if column.unit else {})
    return pa.field(column.name, _TYPES[column.type], column.nullable, metadata)


def to_table(row_class: type, rows: Sequence[Any], document: str, edition: str) -> pa.Table:
    """The rows of one edition as a table."""
    schema = schema_of(row_class)
    values = {"document": [document] * len(rows), "edition": [edition] * len(rows)}
    values |= {column.name: list(map(attrgetter(column.name), rows)) for column in columns_of(row_class)}
    return pa.Table.from_arrays([_array(values[field.name], field.type) for field in schema], schema=schema)


def _array(values: Sequence[Any], kind: pa.DataType) -> Any:
    """Built from its buffers: `pyarrow.array` imports pandas, a quarter of a whole run's time."""
    children = None
    if kind == pa.string():
        texts = [(value or "").encode(errors="replace") for value in values]
        data = [_offsets(texts), b"".join(texts)]
    elif kind == _TYPES[tuple]:
        lists = [value or () for value in values]
        data, children = [_offsets(lists)], [_array([*chain.from_iterable(lists)], pa.float64())]
    elif kind == pa.bool_():
        data = [_bits(values)]
    elif kind == pa.date32():
        data = [array("i", [(value - _EPOCH).days if value else 0 for value in values]).tobytes()]
    else:
        data = [array("q" if kind == pa.int64() else "d", [value or 0 for value in values]).tobytes()]
    buffers = [_bits([value is not None for value in values]), *data]
    return pa.Array.from_buffers(kind, len(values), [*map(pa.py_buffer, buffers)], children=children)


def _offsets(items: Sequence[Sized]) -> bytes:
    return array("i", accumulate(map(len, items), initial=0)).tobytes()


def _bits(flags: Sequence[object]) -> bytes:
    """The first flag is the lowest bit of the first byte."""
    digits = "".join(["1" if flag else "0" for flag in reversed(flags)])
    return int(digits or "0", 2).to_bytes((len(flags) + 7) // 8, "little")


def from_table(row_class: type, table: pa.Table) -> tuple[Any, ...]:
    """A table's rows. A column that the table lacks takes its default; one that is not declared is ignored.

    Raises ValueError where a column does not fit its declaration.
    """
    present = [column for column in columns_of(row_class) if column.name in table.column_names]
    values = [_values(column, table[column.name]) for column in present]
    names = [column.name for column in present]
    try:
        return tuple(row_class(**dict(zip(names, row, strict=True))) for row in zip(*values, strict=True))
    except TypeError as error:
        raise ValueError("a column is missing") from error


def _values(column: Column, stored: "pa.ChunkedArray[Any]") -> list[Any]:
    if stored.null_count and not column.nullable:
        raise ValueError(f"`{column.name}` holds nulls")
    if stored.type != _TYPES[column.type]:
        stored = stored.cast(_TYPES[column.type])
    values = stored.to_pylist()
    if column.choices and not {*values} <= {*column.choices, None}:
        raise ValueError(f"`{column.name}` holds a value other than {', '.join(column.choices)}")
    return [box and tuple(box) for box in values] if column.type is tuple else values
