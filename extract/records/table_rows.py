"""A table as a run of records: its rows under its header."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from milepost.extract.document import Cell, Table
from milepost.extract.records.header import NOTE, Header, column_key, find_header, is_datum
from milepost.extract.records.record import Column, Record, Run, Scope, text_of
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.figures import parse_speeds
from milepost.normalize.names import without_brackets
from milepost.normalize.text import fold, is_sentence
from milepost.normalize.values import is_ditto

# The values that can be told apart when a row's cells have run together.
_SHAPES = {
    "milepost": r"\d+\.\d+",
    "track": r"(?:main|track)(?: \d)?|cs|siding|both",
    "electric_lock": r"yes|no",
    "itcs_id": r"n/a|[a-z]*\d\w+",
    "notes": r"\d{1,2}(?:, ?\d{1,2})*|",
}
_STRETCH = re.compile(r"\d\.\d+\w? ?(?:to|and|[-–—]) ?(?:[A-Za-z.]{1,4} ){0,2}\d+\.\d")
_SAMPLE = 8
_FIGURE_AND_NAME = re.compile(r"(?:(\d[\d.,]*[A-Z]?) )?([A-Z]\D.*)", re.DOTALL)


def table_run(table: Table, scope: Scope, above: Run | None = None) -> Run:
    """The filled rows, without repeated headers. Lists set side by side follow one another.

    `above` is the table straight above, which may be this one's header in a box of its own.
    """
    header = find_header(table, scope.vocabulary)
    if above and not (above.records or header.depth) and len(above.columns) == len(header.columns):
        header = replace(header, columns=above.columns)
    header = replace(header, columns=_over_their_values(header, table))
    rows = _with_names_apart(_in_reading_order(table, header, scope.vocabulary), header.columns)
    foot = next((row.index for row in rows if fold(row.printed) in ("note", "notes")), len(table.grid))
    remarks = tuple(row for row in rows if row.index >= foot or _is_remark(row))
    records = tuple(row if row in remarks else _parted(row) for row in rows)
    return Run(scope.under(header.titles), header.columns, records, remarks, table, header.titles)


def _over_their_values(header: Header, table: Table) -> tuple[Column, ...]:
    """Siding lengths that are set flush right may miss their heading, and make a column without one."""
    columns = list(header.columns)
    for own, other in pairwise(header.columns):
        if own.key == "siding" and not other.key and other.tiers == own.tiers[:-1][: len(other.tiers)]:
            cells = (row[own.index] for row in table.grid[header.depth :])
            if not any(cell and cell.text and cell.column_span == 1 for cell in cells):
                columns[other.index] = replace(own, index=other.index)
    return tuple(columns)


def _in_reading_order(table: Table, header: Header, vocabulary: Vocabulary) -> list[Record]:
    """A row across lists that stand side by side ends them all. Under it they may go on, or one wide list."""
    panels = _panels(header.columns, vocabulary) or _panels_by_shape(table, header)
    whole = list(_rows(table, header, header.columns))
    if len(panels) < 2:
        return whole
    lists, second = [list(_rows(table, header, columns)) for columns in panels], panels[1][0].index
    rows: list[Record] = []
    for across, group in groupby(
        whole, key=lambda row: row.cells[second - 1] is row.cells[second] is not None
    ):
        part = {row.index: row for row in group}
        if across or not any(row.cells[second] for row in part.values()):
            rows += (
                part.values() if _is_wide(part.values(), second) else (r for r in lists[0] if r.index in part)
            )
        else:
            rows += (row for own in lists for row in own if row.index in part)
    return rows


def _with_names_apart(rows: list[Record], columns: Sequence[Column]) -> list[Record]:
    """Names may have run together with the figures before, and leave their own column empty: `5.3 Ada`."""
    for at, (figures, names) in enumerate(pairwise(columns)):
        if names.key == "station" and figures.key in ("milepost", "distance", "siding", "station_number"):
            own = {row for row in rows if row.columns == tuple(columns)}
            if not any(row.cells[at + 1] for row in own if row.cells[at + 1] is not row.cells[at]):
                return [_name_apart(row, at) if row in own else row for row in rows]
            fused = {
                r for r in own if r.cells[at] is r.cells[at + 1] and _is_placed_name(text_of(r.cells[at]))
            }
            rows = [_name_apart(row, at) if row in fused else row for row in rows]
    return rows


def _is_placed_name(text: str) -> bool:
    """`5.3 Ada`, and not `5.3 Miles to Ada`."""
    return re.fullmatch(r"\d+\.\d+(?! (?i:miles?)\b)(?: [A-Z(][\w.()']*){1,4}(?: \W{1,3})?", text) is not None


def _name_apart(row: Record, at: int) -> Record:
    cell = row.cells[at]
    if not (cell and (match := _FIGURE_AND_NAME.fullmatch(cell.text))):
        return row
    name = replace(cell, text=match[2], column=cell.column + 1, column_span=1)
    figure = replace(cell, text=match[1], column_span=1) if match[1] else None
    return replace(row, cells=(*row.cells[:at], figure, name, *row.cells[at + 2 :]))


def _is_wide(rows: Iterable[Record], second: int) -> bool:
    return any(cell.column > second for row in rows for cell in row.own)


def _rows(table: Table, header: Header, columns: tuple[Column, ...]) -> Iterator[Record]:
    grid, depth = table.grid, header.depth
    headers = {_words(Record(index, columns, grid[index]).printed) for index in range(depth)}
    above: list[Cell | None] = [None] * len(columns)
    for index in range(depth, len(grid)):
        cells = [grid[index][column.index] for column in columns]
        cells = [cell if cell and cell.text and cell.row >= depth else None for cell in cells]
        cells = [_dittoed(cell, last) for cell, last in zip(cells, above, strict=True)]
        above = [cell or last for cell, last in zip(cells, above, strict=True)]
        row = Record(index, columns, tuple(cells))
        repeats = _words(row.printed) in headers and not (row.lone and row.printed in header.titles)
        # Headings over speeds may change down a table, so there a repeated one is news.
        if row.own and (not repeats or _heads_speeds(row)):
            yield row


def _heads_speeds(row: Record) -> bool:
    return bool(row.under("speed")) and not row.under("station")


def _words(text: str) -> frozenset[str]:
    return frozenset(fold(text).split())


def _dittoed(cell: Cell | None, above: Cell | None) -> Cell | None:
    return replace(cell, text=above.text) if cell and above and is_ditto(cell.text) else cell


def _panels(columns: Sequence[Column], vocabulary: Vocabulary) -> list[tuple[Column, ...]]:
    """`MP | Name | MP | Name` is two lists."""
    headed = [column for column in columns if column.tiers]
    # `EASTWARD` and `WESTWARD` may stand over two lists with the same lower headings.
    lowest = [fold(column.heading).rpartition(" ")[2] for column in headed]
    keys = ({column.key, column_key(word, vocabulary)} for word, column in zip(lowest, headed, strict=True))
    placed = sum(not own.isdisjoint(("limits", "milepost")) for own in keys) > 1
    headings = lowest if placed else [fold(column.heading) for column in headed]
    for width in range(2, len(headed) // 2 + 1):
        repeated = headings == headings[:width] * (len(headed) // width)
        if repeated and len(set(headings)) > 1:
            return [tuple(headed[start : start + width]) for start in range(0, len(headed), width)]
    return []


def _panels_by_shape(table: Table, header: Header) -> list[tuple[Column, ...]]:
    """Whatever their headings, each column of stretches that has figures after it starts a list."""

    def mostly(index: int, test: Callable[[str], object]) -> bool:
        cells = (row[index] for row in table.grid[header.depth :][:_SAMPLE])
        texts = [cell.text for cell in cells if cell and cell.text and cell.column_span == 1]
        return len(texts) > 1 and 2 * sum(map(bool, map(test, texts))) > len(texts)

    columns = header.columns
    starts = [c.index for c in columns[:-1] if mostly(c.index, _STRETCH.search)] if columns[3:] else []
    spans = list(pairwise([*starts, len(columns)]))
    figured = all(any(mostly(at, parse_speeds) for at in range(start + 1, stop)) for start, stop in spans)
    return [columns[start:stop] for start, stop in spans] if starts[:1] == [0] and figured else []


def _is_remark(row: Record) -> bool:
    """A note, or a sentence across the table. A transcript may have cut either into cells."""
    if NOTE.match(row.printed):
        return True
    if len(row.own) > 1 and any(is_datum(text_of(cell)) and len(cell.text) < 16 for cell in row.own):
        return False
    words = without_brackets(row.printed).split()
    wordy = len(words) >= 6 and sum(map(str.islower, words)) >= 3
    return wordy and (is_sentence(row.printed) or (row.lone and row.printed.endswith(".")))


def _parted(row: Record) -> Record:
    """`240.0 Main Porter Lead Yes` in one cell, put back in its columns where only one way fits."""
    keyed = [column for column in row.columns if column.key]
    if not row.lone or len(keyed) < 3 or sum(column.key not in _SHAPES for column in keyed) != 1:
        return row
    pattern = "".join(rf"({_SHAPES.get(column.key or '', '.{1,80}?')})(?: |$)" for column in keyed)
    match = re.fullmatch(pattern, row.printed, re.IGNORECASE)
    if not match:
        return row
    texts = zip(keyed, match.groups(), strict=True)
    cells = (replace(row.own[0], text=text, column=column.index) if text else None for column, text in texts)
    return Record(row.index, tuple(keyed), tuple(cells))
