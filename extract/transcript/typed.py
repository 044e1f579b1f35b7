"""A book typed in a fixed pitch, as a typewriter or `pdftotext -layout` gives it: its tables and its text."""

import re
from collections.abc import Container, Sequence
from dataclasses import replace
from itertools import islice

from milepost.extract.document import Line, Table
from milepost.extract.transcript.furniture import find_furniture
from milepost.extract.transcript.lines import Row, numbered, read_rows
from milepost.extract.transcript.typed_lines import TypedLine
from milepost.extract.transcript.typed_pages import is_narrow, read_pages
from milepost.extract.transcript.typed_runs import find_tables, with_dittos_spelled, with_titles_apart
from milepost.extract.transcript.typed_tables import TypedTable, parts_of

_SIGN = re.compile(r"(?<=\S) ?([+*#])(?=[\s.]|$)|(?<=\s)([+*#])(?=\s*\d)")
_SPACED = re.compile(
    r"^(?=[^\t\n]*+$).*?(?:\S[ \xa0]{3}[ \xa0]*+\S|[^\s.]  \d|[+┌╔┏][-=─═━]{3})", re.MULTILINE
)


def is_typed(text: str) -> bool:
    """Whether spaces, boxes or form feeds set a text out, in more than a stray line."""
    return len(list(islice(_SPACED.finditer(text), 2))) > 1 or ("\f" in text and "\t" not in text)


def read_typed(text: str) -> tuple[list[list[Row] | Table], list[Line]]:
    """The tables and the runs of other lines, in reading order; and the furniture."""
    margin = set() if "\f" in text else {row.number for row in find_furniture([*read_rows(numbered(text))])}
    lines, edges = read_pages(text, margin)
    lines = list(with_titles_apart(with_dittos_spelled(lines)))
    furniture = [row.as_line() for row in _rows(edges)]
    parts: list[list[Row] | TypedTable] = []
    done = 0
    signs: set[str] = set()
    for found in find_tables(lines):
        if rows := _rows(lines[done : found.start], signs):
            parts.append(rows)
        for table in map(TypedTable, parts_of(lines[found.start : found.stop])):
            if parts and isinstance(parts[-1], TypedTable) and parts[-1].join(table):
                furniture += table.header_lines()
            else:
                parts.append(table)
        done = found.stop
        signs = {a or b for line in lines[found.start : done] for a, b in _SIGN.findall(line.text)}
    if rows := _rows(lines[done:], signs):
        parts.append(rows)
    return [part if isinstance(part, list) else part.to_table() for part in parts], furniture


def _rows(lines: Sequence[TypedLine], signs: Container[str] = ()) -> list[Row]:
    spaced = ((line.number, text) for line in lines for text in (*[""] * line.gap, _marked(line, signs)))
    wrapped = {line.number for line in lines if line.wrapped}
    return [
        replace(row, wrapped=True) if row.number in wrapped and not row.gap else row
        for row in read_rows(spaced)
    ]


def _marked(line: TypedLine, signs: Container[str]) -> str:
    """The line as a transcript would have it. One that opens with a sign is a footnote, not a list's item."""
    indent = " " * line.text.startswith(" ")
    if line.text.lstrip()[0] in signs:
        return f"{indent}\\{line.text.lstrip()}"
    is_prose = is_narrow(line) and not line.is_marked_up and line.is_prose
    return indent + " ".join(line.text.split()) if is_prose else line.text
