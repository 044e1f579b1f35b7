"""A PDF's page as a viewer displays it: with its annotations and form fields, and measured in points."""

import io
import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from milepost.extract.limits import MAX_SIDE, PageLimitError
from milepost.extract.pdf.annotations import read_annotations
from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.file import PDFIUM, open_pdf
from milepost.schemas.errors import InputError

if TYPE_CHECKING:
    from PIL.Image import Image

MAX_PIXELS = 100_000_000
USUAL_SIDES = 420, 1800
"""The longer side of paper from A6 to A2, in points. Another size may be in a unit of the page's own."""
_UNIT = re.compile(rb"/UserUnit\s+(\d*\.?\d+)")


class Sheet(NamedTuple):
    """A loaded page, of which the annotations are the last objects. Draw it without them."""

    page: pdfium.PdfPage
    annotations: int = 0
    """How many."""
    strike_outs: tuple[Array, ...] = ()
    scribbles: tuple[Array, ...] = ()


@contextmanager
def displayed(document: pdfium.PdfDocument, number: int) -> Iterator[Sheet]:
    """The PDF's page of this number, from 1. `PDFIUM` is held meanwhile."""
    with PDFIUM, closing(document[number - 1]) as page:
        unit, box = _unit(page, number - 1), page.get_bbox()
        if max(page.get_size()) * unit > MAX_SIDE:
            raise PageLimitError(f"it is past the limit of {MAX_SIDE // 72} inches a side")
        forms, *places = read_annotations(page, number - 1)
        for form in forms:
            raw.FPDFPage_InsertObject(page, form)
        sheet = Sheet(page, len(forms), *(tuple(corners * unit for corners in kind) for kind in places))
        if unit == 1:
            yield sheet
            return
        for index in range(raw.FPDFPage_CountObjects(page)):
            thing = raw.FPDFPage_GetObject(page, index)
            raw.FPDFPageObj_Transform(thing, unit, 0, 0, unit, 0, 0)
            if raw.FPDFPageObj_GetType(thing) != raw.FPDF_PAGEOBJ_SHADING:
                raw.FPDFPageObj_TransformClipPath(thing, unit, 0, 0, unit, 0, 0)
        _set_box(page, [edge * unit for edge in box])
        try:
            yield sheet
        finally:  # The box outlasts this loading of the page, and the objects do not.
            _set_box(page, box)


def _unit(page: pdfium.PdfPage, index: int) -> float:
    """The page's `UserUnit`, in points. PDFium ignores it, but writes it out in a copy of the page."""
    if USUAL_SIDES[0] <= max(page.get_size()) <= USUAL_SIDES[1]:
        return 1
    file = io.BytesIO()
    with closing(pdfium.PdfDocument.new()) as copy:
        copy.import_pages(page.pdf, [index])
        copy.save(file)
    stated = _UNIT.search(file.getvalue())
    return float(stated[1]) or 1 if stated else 1


def _set_box(page: pdfium.PdfPage, box: list[float]) -> None:
    page.set_mediabox(*box)
    page.set_cropbox(*box)


def render_page(
    path: Path, number: int, scale: float, password: str | None = None, grey: bool = False
) -> "Image":
    """A page as it is read, at `scale` pixels a point. Grey is drawn several times as fast."""
    with open_pdf(path, password) as document, PDFIUM:
        if not 1 <= number <= len(document):
            raise InputError(f"{path}: there is no page {number}; the last is {len(document)}")
        try:
            with displayed(document, number) as sheet:
                if sheet.page.get_width() * sheet.page.get_height() * scale**2 > MAX_PIXELS:
                    raise InputError(f"{path}: page {number} is too large to draw")
                drawn = sheet.page.render(scale, draw_annots=False, may_draw_forms=False, grayscale=grey)
                with closing(drawn) as bitmap:
                    image: Image = bitmap.to_pil().convert("L" if grey else "RGB")
        except PageLimitError as error:
            raise InputError(f"{path}: page {number} is too large to draw") from error
        except pdfium.PdfiumError as error:
            raise InputError(f"{path}: page {number} is damaged") from error
    return image
