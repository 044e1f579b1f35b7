"""Joins the page readers to the layout: each page of a PDF is read and laid out in a worker."""

import logging
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pypdfium2 as pdfium

from milepost.extract.document import Document
from milepost.extract.jobs import chunks_of, run
from milepost.extract.layout import PageLayout, assemble, lay_out
from milepost.extract.limits import PageLimitError
from milepost.extract.pdf.damage import damaged_pages
from milepost.extract.pdf.display import displayed
from milepost.extract.pdf.file import count_pages, open_pdf
from milepost.extract.pdf.overlay import overlaid
from milepost.extract.pdf.sheet import read_layer
from milepost.extract.scan import OcrMissingError, read_scan, read_word
from milepost.schemas.findings import finding

log = logging.getLogger(__name__)


class Reading(NamedTuple):
    """What became of one sheet."""

    layouts: tuple[PageLayout, ...] = ()
    trouble: str | None = None
    """Why content may be missing."""
    needs_ocr: bool = False
    blank: bool = False


CRASHED = Reading(trouble="reading it crashed the PDF library")
DAMAGED = "it is damaged"


def read_book(
    path: Path,
    password: str | None,
    cache: Path | None,
    executor: Executor | None,
    progress: Callable[[int, int], None],
    first_pages: int | None,
) -> tuple[Document, list[int]]:
    """The document, and the numbers of the pages that needed OCR."""
    count = count_pages(path, password)
    numbers = range(1, min(count, first_pages or count) + 1)
    readings: dict[int, Reading] = {}
    done = 0
    progress(done, len(numbers))
    for results in run(partial(_read_sheets, path, password, cache, False), chunks_of(numbers), executor):
        readings |= results
        done += sum(not reading.needs_ocr for reading in results.values())
        progress(done, len(numbers))
    # OCR takes seconds a page, so its pages are shared out one by one.
    scans = [number for number in numbers if readings.get(number, CRASHED).needs_ocr]
    for results in run(
        partial(_read_sheets, path, password, cache, True), [[number] for number in scans], executor
    ):
        readings |= results
        done += 1
        progress(done, len(numbers))
    if done < len(numbers):
        progress(len(numbers), len(numbers))

    sheets = {number: readings.get(number, CRASHED) for number in numbers}
    damaged = (
        set() if first_pages else damaged_pages(path, password, any(sheet.blank for sheet in sheets.values()))
    )
    findings = [
        finding("unreadable-page", f"Page {number} could not be read: {trouble}", page=number)
        for number, sheet in sheets.items()
        if (trouble := DAMAGED if number in damaged else sheet.trouble)
    ]
    document = assemble([layout for sheet in sheets.values() for layout in sheet.layouts])
    return replace(document, findings=(*findings, *document.findings), pages=count), scans


def _read_sheets(
    path: Path, password: str | None, cache: Path | None, ocr: bool, numbers: Sequence[int]
) -> dict[int, Reading]:
    readings = {}
    with open_pdf(path, password) as document:
        for number in numbers:
            try:
                readings[number] = _read_sheet(document, number, cache, ocr)
            except PageLimitError as error:
                readings[number] = Reading(trouble=str(error))
            except pdfium.PdfiumError:
                readings[number] = Reading(trouble=DAMAGED)
            except Exception as error:  # One page must not lose the others.
                log.debug("Page %d of %s failed", number, path, exc_info=True)
                readings[number] = Reading(trouble=f"the reader failed with {error!r}")
    return readings


def _read_sheet(document: pdfium.PdfDocument, number: int, cache: Path | None, ocr: bool) -> Reading:
    with displayed(document, number) as sheet:
        pages, fault = read_layer(sheet, number, read_word)
        trouble = None
        if fault and not ocr:
            return CRASHED._replace(needs_ocr=True)
        if fault:
            try:
                pages = [overlaid(page, pages) for page in read_scan(sheet.page, number, cache)]
            except OcrMissingError as error:
                trouble = f"{fault}, and {error}"
                pages = [
                    replace(page, words=tuple(word for word in page.words if word.confidence))
                    for page in pages
                ]
    return Reading(tuple(map(lay_out, pages)), trouble, blank=not any(page.words for page in pages))
