"""Joins the page readers to the layout: each page of a PDF is read and laid out in a worker."""

import logging
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pypdfium2 as pdfium

from milepost.extract.booklet import folios_of, reading_order
from milepost.extract.document import Document
from milepost.extract.jobs import chunks_of, run, start
from milepost.extract.layout import PageLayout, assemble, lay_out
from milepost.extract.limits import (
    MAX_OCR_SECONDS,
    MAX_SECONDS,
    FormDepthError,
    PageLimitError,
    WorkerLostError,
)
from milepost.extract.pdf.damage import damaged_pages, streams_inflate
from milepost.extract.pdf.display import displayed
from milepost.extract.pdf.file import PDFIUM, Pdf, count_pages, open_pdf
from milepost.extract.pdf.overlay import overlaid
from milepost.extract.pdf.sheet import read_layer
from milepost.extract.pdf.wrappers import unwrapped
from milepost.extract.scan import OcrMissingError, read_scan, read_word
from milepost.extract.transcript.typewritten import TypedPage, as_typed, read_typewritten
from milepost.schemas.errors import InputError
from milepost.schemas.findings import finding

log = logging.getLogger(__name__)

DAMAGED = "it is damaged"
_CHECKED_BYTES = 2_000_000
"""Of a file, in a second, on a slow machine."""


class Laid(NamedTuple):
    """One page of the book. A sheet may hold two."""

    layout: PageLayout
    half: int | None
    folios: frozenset[int]
    typed: TypedPage | None = None


class Reading(NamedTuple):
    """What became of one sheet."""

    pages: tuple[Laid, ...] = ()
    trouble: str | None = None
    """Why content may be missing."""
    needs_ocr: bool = False
    blank: bool = False


def read_book(
    path: Path,
    password: str | None,
    cache: Path | None,
    executor: Executor | None,
    progress: Callable[[int, int], None],
    first_pages: int | None,
) -> tuple[Document, list[int]]:
    """The document, and the numbers of the pages that needed OCR."""
    whole_seconds = MAX_SECONDS + path.stat().st_size // _CHECKED_BYTES
    try:
        count = start(partial(count_pages, path, password), whole_seconds, executor)()
    except WorkerLostError as error:
        raise InputError(f"{path}: the PDF could not be opened: {error.cause(whole_seconds)}") from error
    inflates = None if first_pages else start(partial(streams_inflate, path), whole_seconds, executor)
    numbers = range(1, min(count, first_pages or count) + 1)
    readings: dict[int, Reading] = {}

    def read(chunks: Sequence[Sequence[int]], ocr: bool) -> None:
        work, seconds = (
            partial(_read_sheets, path, password, cache, ocr),
            MAX_OCR_SECONDS if ocr else MAX_SECONDS,
        )
        for results in run(work, chunks, seconds, executor, lambda _, cause: Reading(trouble=cause)):
            readings.update(results)
            progress(sum(not reading.needs_ocr for reading in readings.values()), len(numbers))

    progress(0, len(numbers))
    read(chunks_of(numbers), ocr=False)
    # OCR takes seconds a page, so its pages are shared out one by one.
    scans = [number for number in numbers if readings[number].needs_ocr]
    read([[number] for number in scans], ocr=True)

    damaged: set[int] = set()
    try:
        if inflates and (any(reading.blank for reading in readings.values()) or not inflates()):
            damaged = start(partial(damaged_pages, path, password), whole_seconds, executor)()
    except WorkerLostError:  # A second opinion that fails must not stop the reading.
        log.info("%s was not checked for damage", path)
    findings = [
        finding("unreadable-page", f"Page {number} could not be read: {trouble}", page=number)
        for number in numbers
        if (trouble := DAMAGED if number in damaged else readings[number].trouble)
    ]
    document = _assembled(_in_reading_order([readings[number].pages for number in numbers]))
    return replace(document, findings=(*findings, *document.findings), pages=count), scans


def _assembled(pages: Sequence[Laid]) -> Document:
    typed = [page.typed for page in pages if page.typed]
    if len(typed) == len(pages) and any(page.lines for page in typed):
        return read_typewritten(typed)
    return assemble([page.layout for page in pages])


def _in_reading_order(sheets: Sequence[Sequence[Laid]]) -> list[Laid]:
    halves = [[page for page in pages if (page.half or 0) == half] for pages in sheets for half in (0, 1)]
    if any(page.half for pages in sheets for page in pages):
        order = reading_order([pages[0].folios if pages else () for pages in halves])
        halves = [halves[index] for index in order]
    return [page for pages in halves for page in pages]


def _read_sheets(
    path: Path, password: str | None, cache: Path | None, ocr: bool, numbers: Sequence[int]
) -> dict[int, Reading]:
    readings = {}
    with open_pdf(path, password) as document:
        for number in numbers:
            try:
                readings[number] = _read_to_any_depth(document, number, cache, ocr)
            except PageLimitError as error:
                readings[number] = Reading(trouble=str(error))
            except pdfium.PdfiumError:
                readings[number] = Reading(trouble=DAMAGED)
            except Exception as error:  # One page must not lose the others.
                log.debug("Page %d of %s failed", number, path, exc_info=True)
                readings[number] = Reading(trouble=f"the reader failed with {error!r}")
    return readings


def _read_to_any_depth(document: Pdf, number: int, cache: Path | None, ocr: bool) -> Reading:
    try:
        return _read_sheet(document, number, cache, ocr)
    except FormDepthError:
        with PDFIUM, closing(unwrapped(document)) as shallow:
            return _read_sheet(shallow, number, cache, ocr)


def _read_sheet(document: Pdf, number: int, cache: Path | None, ocr: bool) -> Reading:
    with displayed(document, number) as sheet:
        pages, fault, trouble = read_layer(sheet, number, read_word)
        if fault and not ocr:
            return Reading(needs_ocr=True)
        if fault:
            try:
                pages = [overlaid(page, pages) for page in read_scan(sheet.page, number, cache)]
            except OcrMissingError as error:
                trouble = f"{fault}, and {error}"
                pages = [
                    replace(page, words=tuple(word for word in page.words if word.confidence))
                    for page in pages
                ]
    laid = (
        Laid(lay_out(page), page.half, frozenset() if page.half is None else folios_of(page), as_typed(page))
        for page in pages
    )
    return Reading(tuple(laid), trouble, blank=not any(page.words for page in pages))
