"""Tables as an Excel workbook, a sheet each."""

import io
import zipfile
from collections.abc import Iterator
from datetime import datetime
from typing import Any

import pyarrow as pa
from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from milepost.schemas.errors import OutputError

MAX_ROWS = 1_048_575
_MAX_TEXT = 32_767
_MAX_WIDTH = 60
_NO_TIME = datetime(1980, 1, 1)


def workbook(tables: dict[str, pa.Table]) -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    for name, table in tables.items():
        if table.num_rows > MAX_ROWS:
            raise OutputError(f"`{name}` has more rows than Excel's {MAX_ROWS:,}; export as sqlite or csv")
        _fill(book.create_sheet(name), table)
    return _saved(book)


def _fill(sheet: Worksheet, table: pa.Table) -> None:
    for number, values in enumerate(_columns(table), 1):
        for row, value in enumerate(values, 1):
            if isinstance(value, str):
                cell = sheet.cell(row, number, ILLEGAL_CHARACTERS_RE.sub("\ufffd", value))
                # Text whatever it starts with, and still text after someone edits it.
                cell.data_type, cell.number_format = "s", "@"
            elif value is not None:
                sheet.cell(row, number, value)
        sheet.cell(1, number).font = Font(bold=True)
        longest = max(len(str(value)) for value in values if value is not None)
        sheet.column_dimensions[get_column_letter(number)].width = min(longest + 4, _MAX_WIDTH)
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = sheet.dimensions


def _columns(table: pa.Table) -> Iterator[list[Any]]:
    """Each column under its heading. Text too long for a cell goes on in a further column."""
    for name in table.column_names:
        heading, values = name, table[name].to_pylist()
        while any(isinstance(value, str) and len(value) > _MAX_TEXT for value in values):
            yield [heading, *(text and text[:_MAX_TEXT] for text in values)]
            heading, values = f"{name} (continued)", [(text or "")[_MAX_TEXT:] or None for text in values]
        yield [heading, *values]


def _saved(book: Workbook) -> bytes:
    """Without the time of writing, so that the same edition gives the same bytes."""
    book.properties.creator = "Milepost"
    book.properties.created = book.properties.modified = _NO_TIME
    stamped, plain = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(stamped, "w")).save()
    with zipfile.ZipFile(stamped) as source, zipfile.ZipFile(plain, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return plain.getvalue()
