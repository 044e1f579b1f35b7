"""Each table page read again by pdfplumber and by Camelot, whose parsers owe nothing to PDFium."""

import io
import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pypdfium2 as pdfium

from milepost.extract.document import Cell, Document, Table
from milepost.extract.jobs import chunks_of, run
from milepost.extract.limits import MAX_OCR_SECONDS
from milepost.extract.pdf.boxes import area, common, hull, moved, turning
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.display import displayed
from milepost.extract.pdf.file import PDFIUM, open_pdf
from milepost.extract.pdf.sheet import read_layer
from milepost.schemas.findings import Finding, finding

_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")


class Sighting(NamedTuple):
    """Some text, and where on the upright page a reader saw it."""

    text: str
    box: Sequence[float]


def verify(
    document: Document, path: Path, password: str | None, scans: Collection[int], executor: Executor | None
) -> list[Finding]:
    """A finding for each cell whose numbers another reader sees otherwise. Scans have no text to parse."""
    tables: dict[int, dict[int, list[Cell]]] = defaultdict(lambda: defaultdict(list))
    for index, block in enumerate(document.blocks):
        for cell in block.cells if isinstance(block, Table) else ():
            if cell.place.page and cell.place.bbox and cell.place.page not in scans:
                tables[cell.place.page][index].append(cell)
    pages = {number: list(parts.values()) for number, parts in sorted(tables.items())}
    found: dict[int, list[Finding]] = {}
    work = partial(_verify_pages, path, password, pages)
    for results in run(work, chunks_of(list(pages)), MAX_OCR_SECONDS, executor, _unverified):
        found |= results
    return [one for number in pages for one in found[number]]


def _unverified(number: int, _: str) -> list[Finding]:
    return [_failure("Another reader", number)]


def _verify_pages(
    path: Path, password: str | None, pages: dict[int, list[list[Cell]]], numbers: Sequence[int]
) -> dict[int, list[Finding]]:
    with open_pdf(path, password) as document:
        return {number: list(_verify_page(document, number, pages[number])) for number in numbers}


def _verify_page(document: pdfium.PdfDocument, number: int, tables: list[list[Cell]]) -> Iterator[Finding]:
    pdf, matrix, height = _upright_copy(document, number)
    boxes = [moved(np.array([cell.place.bbox for cell in table]), matrix) for table in tables]
    cells, areas = [cell for table in tables for cell in table], [hull(part) for part in boxes]
    readers: dict[str, Callable[[], list[Sighting]]] = {
        "pdfplumber": partial(_pdfplumber, pdf),
        "Camelot": partial(_camelot, pdf, areas, height),
    }
    others: dict[int, list[str]] = defaultdict(list)
    for name, read in readers.items():
        try:
            sightings = read()
        except Exception:  # Whatever stops another library, the page is then unverified.
            yield _failure(name, number)
            continue
        for index, theirs in _differences(cells, np.concatenate(boxes), sightings).items():
            others[index].append(f"{name} reads {', '.join(theirs) or 'no number'}")
    for index, readings in sorted(others.items()):
        text = " ".join(cells[index].text.split())
        message = f"Milepost reads “{text}” where {' and '.join(readings)}."
        yield finding(
            "readers-disagree", message, subject=text or None, page=number, bbox=cells[index].place.bbox
        )


def _failure(reader: str, number: int) -> Finding:
    return finding("readers-disagree", f"{reader} could not read page {number} to verify it.", page=number)


def _upright_copy(document: pdfium.PdfDocument, number: int) -> tuple[bytes, Array, float]:
    """The page as a PDF of its own, unlocked, cropped and upright, with its contents untouched.

    Also the matrix from the page as displayed to the copy, and the copy's height.
    """
    file = io.BytesIO()
    with PDFIUM, closing(pdfium.PdfDocument.new()) as copy:
        copy.import_pages(document, [number - 1])
        with displayed(document, number) as sheet:
            a, b, *_ = read_layer(sheet, number).pages[0].matrix
            turn = round(np.degrees(np.arctan2(-b, a))) % 360
            size = sheet.page.get_size()
        with closing(copy[0]) as page:
            unit = max(size) / max(page.get_size())
            page.set_mediabox(*page.get_bbox())
            page.set_rotation((page.get_rotation() + turn) % 360)
        copy.save(file)
    return file.getvalue(), turning(turn, *size) / unit, size[turn % 180 == 0] / unit


def _pdfplumber(pdf: bytes) -> list[Sighting]:
    import pdfplumber

    with pdfplumber.open(io.BytesIO(pdf)) as document:
        page = document.pages[0]
        left, top = page.bbox[:2]
        # Slanted text is a watermark, and text printed twice is bold.
        level = page.filter(lambda item: "text" in item and min(map(abs, item["matrix"][:2])) < 0.01)
        words = level.dedupe_chars(extra_attrs=()).extract_words(extra_attrs=["size"], x_tolerance_ratio=0.15)
    return [
        Sighting(
            word["text"], (word["x0"] - left, word["top"] - top, word["x1"] - left, word["bottom"] - top)
        )
        for word in words
    ]


def _camelot(pdf: bytes, areas: list[Array], height: float) -> list[Sighting]:
    import camelot

    corners = [f"{x0 - 1},{height - top + 1},{x1 + 1},{height - bottom - 1}" for x0, top, x1, bottom in areas]
    with warnings.catch_warnings(action="ignore"):
        tables = camelot.read_pdf(
            pdf, flavor="stream", table_areas=corners, flag_size=True, suppress_stdout=True
        )
    cells = (cell for table in tables for row in table.cells for cell in row)
    return [Sighting(cell.text, (cell.x1, height - cell.y2, cell.x2, height - cell.y1)) for cell in cells]


def _differences(cells: list[Cell], boxes: Array, sightings: list[Sighting]) -> dict[int, list[str]]:
    """For each cell on which the readers differ, the numbers that the other sees there."""
    unmatched = [_NUMBER.findall(f"{cell.text} {cell.raised} {cell.struck}") for cell in cells]
    seen: dict[int, list[str]] = defaultdict(list)
    differing = set()
    for text, box in sightings:
        if numbers := _NUMBER.findall(text):
            shared = area(common(boxes, np.array(box)))
            touched = np.argsort(-shared, kind="stable")[: np.count_nonzero(shared)].tolist()
            for number in numbers if touched else ():
                index = next((index for index in touched if number in unmatched[index]), touched[0])
                seen[index].append(number)
                if number in unmatched[index]:
                    unmatched[index].remove(number)
                else:
                    differing.add(index)
    return {index: seen[index] for index, left in enumerate(unmatched) if left or index in differing}
