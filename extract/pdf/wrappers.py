"""Forms that only draw another form, merged, so that PDFium reaches what lies deep inside them.

Each tool that scales, stamps or imposes a page wraps it in one more.
"""

import io
import re
from typing import Any

import pypdfium2.raw as raw

from milepost.extract.pdf.file import Pdf

_WRAPPER = re.compile(rb"([^/]*)/([^\s/]+)\s+Do\b([^/]*)")
"""Contents that name nothing but one form."""


def unwrapped(document: Pdf) -> Pdf:
    """A copy in which each chain of such forms is one form. Hold `PDFIUM`, and close it."""
    from pdfminer.pdfdocument import PDFDocument
    from pdfminer.pdfparser import PDFParser

    file = io.BytesIO()
    document.save(file, flags=raw.FPDF_REMOVE_SECURITY)
    parsed = PDFDocument(PDFParser(io.BytesIO(file.getvalue())))
    index = parsed.xrefs[0]
    wrappers = {number: found for number in index.get_objids() if (found := _wrapper(parsed.getobj(number)))}
    # The merged forms are appended as a new revision of the file.
    previous, entries = int(file.getvalue().rpartition(b"startxref")[2].split()[0]), b""
    for number, (before, inner, after) in wrappers.items():
        for _ in wrappers:  # No chain is longer, unless it is a loop.
            if inner in wrappers:
                opening, inner, closing = wrappers[inner]
                before, after = before + opening, closing + after
        entries += b"%d 1\n%010d 00000 n \n" % (number, file.tell())
        file.write(_form(number, b"%s /X Do %s" % (before, after), inner))
    size, root = index.get_trailer()["Size"], index.get_trailer()["Root"].objid
    trailer = b"trailer <</Size %d /Root %d 0 R /Prev %d>>" % (size, root, previous)
    file.write(
        b"xref\n0 1\n0000000000 65535 f \n%s%s\nstartxref\n%d\n%%%%EOF\n" % (entries, trailer, file.tell())
    )
    return Pdf(document.path, document.password, file.getvalue())


def _wrapper(thing: Any) -> tuple[bytes, int, bytes] | None:
    """What a wrapper does before its form, that form's number, and what it does after."""
    from pdfminer.pdftypes import PDFStream, dict_value, resolve_all

    if not isinstance(thing, PDFStream) or "BBox" not in thing or "OC" in thing or "PatternType" in thing:
        return None
    match = _WRAPPER.fullmatch(thing.get_data())
    forms = dict_value(dict_value(thing.get("Resources", {})).get("XObject", {}))
    if not match or not (inner := forms.get(match[2].decode("latin-1"))):
        return None
    x0, y0, x1, y1 = resolve_all(thing["BBox"])
    matrix = resolve_all(thing.get("Matrix", [1, 0, 0, 1, 0, 0]))
    opening = b" q %f %f %f %f %f %f cm %f %f %f %f re W n " % (*matrix, x0, y0, x1 - x0, y1 - y0)
    return opening + match[1], inner.objid, match[3] + b"\nQ "


def _form(number: int, content: bytes, inner: int) -> bytes:
    entries = (
        b"/Subtype /Form /BBox [-99999 -99999 99999 99999] /Resources <</XObject <</X %d 0 R>> >>" % inner
    )
    return b"%d 0 obj <<%s /Length %d>> stream\n%s\nendstream endobj\n" % (
        number,
        entries,
        len(content),
        content,
    )
