"""One sheet of a PDF as upright pages."""

import math
import re
from collections.abc import Iterable, Iterator
from ctypes import c_uint, create_string_buffer
from pathlib import Path

import pypdfium2.raw as raw

from milepost.extract.geometry import Box, Page, Word
from milepost.extract.pdf.file import PDFIUM, load_sheet, open_pdf


def read_pages(path: Path, numbers: Iterable[int] | None = None, password: str | None = None) -> Iterator[Page]:
    """The text layer of these pages, or of all."""
    with open_pdf(path, password) as document:
        for number in range(1, len(document) + 1) if numbers is None else numbers:
            with PDFIUM:
                page = _read(load_sheet(document, path, number), number)
            yield page


def _read(sheet, number):
    left, low, right, high = sheet.get_bbox()
    text = sheet.get_textpage()
    chars = "".join(chr(raw.FPDFText_GetUnicode(text, i)) for i in range(text.count_chars()))
    words, strokes, fills, figures = [], [], [], []
    m, name = raw.FS_MATRIX(), create_string_buffer(200)
    for match in re.finditer(r"[^\s\x02]+\x02?", chars):
        a, b = text.get_charbox(match.start(), loose=True), text.get_charbox(match.end() - 1, loose=True)
        raw.FPDFText_GetMatrix(text, match.start(), m)
        raw.FPDFText_GetFontInfo(text, match.start(), name, 200, None)
        size = raw.FPDFText_GetFontSize(text, match.start()) * math.hypot(m.c, m.d)
        turn = 0 if abs(m.a) > abs(m.b) else 90 if m.b > 0 else 270
        box = min(a[0], b[0]) - left, high - max(a[3], b[3]), max(a[2], b[2]) - left, high - min(a[1], b[1])
        words.append(Word(match[0].replace("\x02", "-"), *box, round(size, 2), b"Bold" in name.value, turn))
    for item in sheet.get_objects():
        if item.type not in (2, 3):
            continue
        rect, parent = item.get_bounds(), item.container
        while parent:
            rect, parent = parent.get_matrix().on_rect(*rect), parent.container
        box = Box(rect[0] - left, high - rect[3], rect[2] - left, high - rect[1])
        colour = [c_uint() for _ in range(4)]
        raw.FPDFPageObj_GetFillColor(item, *colour)
        if item.type == 3:
            figures.append(box)
        elif min(box.x1 - box.x0, box.bottom - box.top) < 3:
            strokes.append(box)
        elif min(c.value for c in colour[:3]) < 250:
            fills.append(box)
    sheet.close()
    return Page(number, right - left, high - low, tuple(words), tuple(strokes), tuple(fills), tuple(figures))
