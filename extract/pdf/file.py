"""Opening a PDF: the limits, the refusals, and the lock that PDFium needs."""

import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from milepost.schemas.errors import InputError

MAX_PAGES = 10_000
_TAIL = 1 << 20

PDFIUM = threading.RLock()
"""Held during every call into PDFium, which is not thread-safe even across documents."""
if hasattr(os, "register_at_fork"):
    _renew = PDFIUM._at_fork_reinit  # type: ignore[attr-defined]
    os.register_at_fork(before=PDFIUM.acquire, after_in_parent=PDFIUM.release, after_in_child=_renew)


class Pdf(pdfium.PdfDocument):  # type: ignore[misc]
    """An open PDF that remembers how it was opened, so that another parser can look up what PDFium hides."""

    def __init__(self, path: Path, password: str | None = None, revised: bytes | None = None) -> None:
        super().__init__(revised or path, password=password)
        self.path, self.password = path, password


@contextmanager
def open_pdf(path: Path, password: str | None = None) -> Iterator[Pdf]:
    """The open document. Hold `PDFIUM` while using it."""
    with PDFIUM:
        document = _load(Path(path), password)
        # Gives each form field the look of its value, where the producer has left that to the viewer.
        if document.get_formtype() == raw.FORMTYPE_ACRO_FORM:
            document.init_forms()
    try:
        yield document
    finally:
        with PDFIUM:
            document.close()


def _load(path: Path, password: str | None) -> Pdf:
    try:
        return Pdf(path, password)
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
        return Pdf(path)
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
