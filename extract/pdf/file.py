"""Opening a PDF: the limits, the refusals, and the lock that PDFium needs."""

import os
import re
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from milepost.schemas.errors import InputError

if TYPE_CHECKING:
    from PIL.Image import Image

MAX_PAGES = 10_000
MAX_SIDE = 7200
"""The longest side of a page, in points: 100 inches."""
MAX_PIXELS = 100_000_000
_TAIL = 1 << 20

PDFIUM = threading.RLock()
"""Held during every call into PDFium, which is not thread-safe even across documents."""
if hasattr(os, "register_at_fork"):
    _renew = PDFIUM._at_fork_reinit  # type: ignore[attr-defined]
    os.register_at_fork(before=PDFIUM.acquire, after_in_parent=PDFIUM.release, after_in_child=_renew)


@contextmanager
def open_pdf(path: Path, password: str | None = None) -> Iterator[pdfium.PdfDocument]:
    """The open document. Hold `PDFIUM` while using it."""
    with PDFIUM:
        document = _load(Path(path), password)
    try:
        yield document
    finally:
        with PDFIUM:
            document.close()


def _load(path: Path, password: str | None) -> pdfium.PdfDocument:
    try:
        return pdfium.PdfDocument(path, password=password)
    except OSError as error:
        raise InputError(f"{path}: no such file") from error
    except pdfium.PdfiumError as error:
        if error.err_code == raw.FPDF_ERR_SECURITY:
            raise InputError(f"{path}: the PDF is locked by a scheme other than a password") from error
        if error.err_code != raw.FPDF_ERR_PASSWORD:
            raise InputError(f"{path}: the PDF is damaged or has no pages") from error
        if not password:
            raise InputError(f"{path}: the PDF needs a password; give it with --password") from error
    # One password is given for a whole folder, and PDFium refuses it for a book that needs none.
    try:
        return pdfium.PdfDocument(path)
    except pdfium.PdfiumError as error:
        raise InputError(f"{path}: the password is wrong") from error


def count_pages(path: Path, password: str | None = None) -> int:
    """The number of pages of a PDF that is whole and within the limits."""
    if _is_cut_short(path):
        raise InputError(f"{path}: the PDF is truncated; download or copy it again")
    with open_pdf(path, password) as document, PDFIUM:
        count = len(document)
    if count > MAX_PAGES:
        raise InputError(f"{path}: {count:,} pages is past the limit of {MAX_PAGES:,}")
    return count


def _is_cut_short(path: Path) -> bool:
    """PDFium would open what is left of such a file, or an earlier revision of it, without a word."""
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - _TAIL))
        _, found, rest = file.read().rpartition(b"startxref")
    return not found or re.search(rb"\d\s+obj\b", rest) is not None


def render_page(path: Path, number: int, scale: float, password: str | None = None) -> "Image":
    """A page as a viewer displays it, at `scale` pixels a point."""
    with open_pdf(path, password) as document, PDFIUM, closing(load_sheet(document, path, number)) as sheet:
        if sheet.get_width() * sheet.get_height() * scale**2 > MAX_PIXELS:
            raise InputError(f"{path}: page {number} is too large to draw")
        with closing(sheet.render(scale=scale)) as bitmap:
            image: Image = bitmap.to_pil().convert("RGB")
    return image


def load_sheet(document: pdfium.PdfDocument, path: Path, number: int) -> pdfium.PdfPage:
    """The PDF's page of this number, from 1."""
    if not 1 <= number <= len(document):
        raise InputError(f"{path}: there is no page {number}; the last is {len(document)}")
    try:
        return document[number - 1]
    except pdfium.PdfiumError as error:
        raise InputError(f"{path}: page {number} is damaged") from error
