"""Which lines are a table's rows, where tabs alone would mislead."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from milepost.extract.outline.titles import is_unfinished
from milepost.extract.transcript.lines import Row
from milepost.extract.transcript.tables import is_figure

_LIST_VALUE = re.compile(r"(?:[a-z]{2} )?\d{1,5}(?:[.-]\d{1,5})?", re.IGNORECASE)
_LONGEST_CAPTION = 55


def sort_rows(rows: Sequence[Row]) -> list[Row]:
    """Tabs may only indent or pad a line of text, and a table of one column has none."""
    if all(row.tabular for row in rows):
        rows = list(_unpadded(rows))
    runs = (list(run) for _, run in groupby(rows, key=lambda row: row.tabular))
    return _with_single_columns([row for run in runs for row in _unindented(run)])


def _unpadded(rows: Sequence[Row]) -> Iterator[Row]:
    """A spreadsheet pads every line with tabs. A lone cell is then text, unless under a row of several."""
    in_table = False
    for row in rows:
        in_table = len(row.filled) > 1 or (in_table and not row.gap)
        yield row if in_table else row.as_text()


def _unindented(run: list[Row]) -> list[Row]:
    if not run[0].tabular or any(len(row.filled) != 1 for row in run):
        return run
    is_column = len(run) > 1 and all(0 in row.filled and len(row.text) < _LONGEST_CAPTION for row in run[1:])
    return run if is_column else [row.as_text() for row in run]


def _with_single_columns(rows: list[Row]) -> list[Row]:
    """A caption over a run of numbers. Whole numbers with blank lines between them are page numbers."""
    start = 0
    for listed, group in groupby(
        rows.copy(), lambda row: not row.tabular and bool(_LIST_VALUE.fullmatch(row.text))
    ):
        values, caption = list(group), rows[start - 1]
        headed = start > 0 and not caption.tabular and caption.text[:1].isalpha()
        figures = any(not row.text.isdecimal() or (len(row.text) > 2 and not row.gap) for row in values)
        if listed and headed and figures and len(values) > 1 and len(caption.text) < _LONGEST_CAPTION:
            rows[start - 1 : start + len(values)] = [replace(row, tabular=True) for row in (caption, *values)]
        start += len(values)
    return rows


def join_wrapped_cells(rows: list[Row]) -> list[Row]:
    """A line amid a table's rows is the start of the next row's first cell, or else a row of one cell."""
    joined: list[Row] = []
    for row in rows:
        if len(joined) > 1 and _is_amid(joined[-2], joined[-1], row):
            line, first = joined.pop(), row.cells[0]
            if is_unfinished(line.text) or first.text[:1].islower():
                cells = (first._replace(text=f"{line.text}\n{first.text}".strip()), *row.cells[1:])
                row = replace(row, cells=cells, number=line.number)
            else:
                joined.append(replace(line, tabular=True))
        joined.append(row)
    return joined


def _is_amid(before: Row, line: Row, after: Row) -> bool:
    if line.tabular or line.level or line.gap or after.gap or not (before.tabular and after.tabular):
        return False
    return len(before.cells) == len(after.cells) and any(map(is_figure, after.filled.values()))
