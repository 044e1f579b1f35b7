"""Annotations and form fields, made part of the page that they lie on.

A text box, a white patch or a stamp then hides and adds words as the page's own contents would.
"""

import ctypes
import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw

from milepost.extract.pdf.calls import Array, text_of
from milepost.extract.pdf.layers import annotations_in_hidden_layers

_COMMENTS = (
    raw.FPDF_ANNOT_LINK,
    raw.FPDF_ANNOT_TEXT,
    raw.FPDF_ANNOT_POPUP,
    raw.FPDF_ANNOT_HIGHLIGHT,
    raw.FPDF_ANNOT_UNDERLINE,
    raw.FPDF_ANNOT_SQUIGGLY,
    raw.FPDF_ANNOT_CARET,
    raw.FPDF_ANNOT_FILEATTACHMENT,
    raw.FPDF_ANNOT_SOUND,
    raw.FPDF_ANNOT_WATERMARK,
)
"""They point at the print, and change none of it."""
_UNSEEN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW
_TYPED = {raw.FPDF_ANNOT_FREETEXT: b"Contents", raw.FPDF_ANNOT_WIDGET: b"V"}
_TYPE_SIZE = re.compile(r"(\d*\.?\d+)\s+Tf")


class Annotations(NamedTuple):
    """What a page's annotations add to it. Places are corners, in the PDF's own coordinates."""

    forms: tuple[Any, ...] = ()
    """The look of each, as an object that no page owns yet."""
    strike_outs: tuple[Array, ...] = ()
    """The text in these places is struck out."""
    scribbles: tuple[Array, ...] = ()
    """A line is drawn by hand through each of these."""


def read_annotations(sheet: pdfium.PdfPage, index: int) -> Annotations:
    """The annotations that show on the document's page of this index."""
    shown, strike_outs, scribbles = [], [], []
    off = cache(partial(annotations_in_hidden_layers, sheet.pdf, index))
    for place in range(raw.FPDFPage_GetAnnotCount(sheet)):
        with _annotation(sheet, place) as annotation:
            kind = raw.FPDFAnnot_GetSubtype(annotation)
            if not annotation or kind in _COMMENTS or raw.FPDFAnnot_GetFlags(annotation) & _UNSEEN:
                continue
            if raw.FPDFAnnot_HasKey(annotation, b"OC") and place in off():
                continue
            shown.append(place)
            if kind == raw.FPDF_ANNOT_STRIKEOUT:
                strike_outs += _corners(annotation)
            elif kind in (raw.FPDF_ANNOT_LINE, raw.FPDF_ANNOT_INK):
                scribbles += _corners(annotation)
    forms = _forms(sheet, index, set(shown)) if shown else ()
    return Annotations(forms, tuple(strike_outs), tuple(scribbles))


@contextmanager
def _annotation(sheet: pdfium.PdfPage, place: int) -> Iterator[Any]:
    annotation = raw.FPDFPage_GetAnnot(sheet, place)
    try:
        yield annotation
    finally:
        raw.FPDFPage_CloseAnnot(annotation)


def _corners(annotation: Any) -> list[Array]:
    """Those of each line of text that it marks, else its own."""
    quad, rect, corners = raw.FS_QUADPOINTSF(), raw.FS_RECTF(), []
    for index in range(raw.FPDFAnnot_CountAttachmentPoints(annotation)):
        raw.FPDFAnnot_GetAttachmentPoints(annotation, index, quad)
        corners.append(bytes(quad))
    raw.FPDFAnnot_GetRect(annotation, rect)
    return [np.frombuffer(numbers, np.float32).reshape(-1, 2) for numbers in corners or [bytes(rect)]]


def _forms(sheet: pdfium.PdfPage, index: int, shown: set[int]) -> tuple[Any, ...]:
    """PDFium flattens a copy of the page: on the page itself, that would cut off inherited fonts."""
    # Drawing a page gives most kinds of annotation the look that their producer left out.
    sheet.render(scale=1 / max(sheet.get_size()), may_draw_forms=False).close()
    with closing(pdfium.PdfDocument.new()) as copy:
        copy.import_pages(sheet.pdf, [index])
        with closing(copy[0]) as page:
            for place in range(raw.FPDFPage_GetAnnotCount(page)):
                with _annotation(page, place) as annotation:
                    raw.FPDFAnnot_SetFlags(annotation, 0 if place in shown else raw.FPDF_ANNOT_FLAG_HIDDEN)
                    if place in shown and not raw.FPDFAnnot_HasKey(annotation, b"AP"):
                        _typeset(annotation)
                        _trace(annotation)
            if raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY) != raw.FLATTEN_SUCCESS:
                raise pdfium.PdfiumError("Failed to flatten the annotations.")
        with closing(copy.page_as_xobject(0, sheet.pdf)) as flattened:
            whole = raw.FPDF_NewFormObjectFromXObject(flattened)
    # The last thing on a flattened page is a form, which holds a form for each annotation.
    last = raw.FPDFFormObj_GetObject(whole, raw.FPDFFormObj_CountObjects(whole) - 1)
    forms = [raw.FPDFFormObj_GetObject(last, n) for n in range(raw.FPDFFormObj_CountObjects(last))]
    taken = tuple(form for form in forms if raw.FPDFFormObj_RemoveObject(last, form))
    raw.FPDFPageObj_Destroy(whole)
    return taken


def _typeset(annotation: Any) -> None:
    """Gives a look to a text box or a field that has only its text, as viewers do."""
    key = _TYPED.get(raw.FPDFAnnot_GetSubtype(annotation))
    if key is None or raw.FPDFAnnot_GetValueType(annotation, key) == raw.FPDF_OBJECT_NAME:
        return
    (left, low), (right, high) = np.sort(_corners(annotation)[0], axis=0).tolist()
    stated = _TYPE_SIZE.search(text_of(raw.FPDFAnnot_GetStringValue, annotation, b"DA"))
    size = (stated and float(stated[1])) or min(10, high - low)
    colour = _ground(annotation, b"C", raw.FPDFANNOT_COLORTYPE_Color)
    ground = f"{colour} rg {left:f} {low:f} {right - left:f} {high - low:f} re f" if colour else ""
    lines = text_of(raw.FPDFAnnot_GetStringValue, annotation, key).splitlines()
    shows = " T* ".join(f"<{line.encode('cp1252', 'replace').hex()}> Tj" for line in lines)
    start = f"/Helv {size:f} Tf {1.15 * size:f} TL {left + 2:f} {high - size:f} Td"
    _set_look(annotation, f"{ground} 0 g BT {start} {shows} ET")


def _trace(annotation: Any) -> None:
    """Gives a look to a line or a polygon that has only its points, as viewers do."""
    kind = raw.FPDFAnnot_GetSubtype(annotation)
    count = 2 if kind == raw.FPDF_ANNOT_LINE else raw.FPDFAnnot_GetVertices(annotation, None, 0)
    points = (raw.FS_POINTF * count)()
    if kind == raw.FPDF_ANNOT_LINE:
        found = raw.FPDFAnnot_GetLine(annotation, points[0], points[1])
    else:
        found = count and raw.FPDFAnnot_GetVertices(annotation, points, count)
    if not found:
        return
    path = " ".join(f"{point.x:f} {point.y:f} {'l' if at else 'm'}" for at, point in enumerate(points))
    pen, paint = _colour(annotation, raw.FPDFANNOT_COLORTYPE_Color), "S"
    if kind == raw.FPDF_ANNOT_POLYGON:
        ground = _ground(annotation, b"IC", raw.FPDFANNOT_COLORTYPE_InteriorColor)
        path, paint = (f"{ground} rg {path}", "b") if ground else (path, "s")
    _set_look(annotation, f"{pen} RG {path} {paint}")


def _colour(annotation: Any, which: int) -> str:
    parts = [ctypes.c_uint() for _ in range(4)]
    raw.FPDFAnnot_GetColor(annotation, which, *parts)
    return " ".join(f"{part.value / 255:g}" for part in parts[:3])


def _ground(annotation: Any, key: bytes, which: int) -> str | None:
    """An empty array, which means no ground, is given as black."""
    stated = raw.FPDFAnnot_GetValueType(annotation, key) == raw.FPDF_OBJECT_ARRAY
    return colour if stated and (colour := _colour(annotation, which)) != "0 0 0" else None


def _set_look(annotation: Any, content: str) -> None:
    # A look that is set on an annotation with an opacity takes it from a state of this name.
    state = "/GS gs " * bool(raw.FPDFAnnot_HasKey(annotation, b"CA"))
    units = np.frombuffer(f"{state}{content}\0".encode("utf-16-le"), np.uint16)
    raw.FPDFAnnot_SetAP(
        annotation, raw.FPDF_ANNOT_APPEARANCEMODE_NORMAL, units.ctypes.data_as(raw.FPDF_WIDESTRING)
    )
