"""Whether a font is bold: by its name where that tells, else by the width of its stems."""

import ctypes
import re

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw

from milepost.extract.pdf.calls import Array, typed, written
from milepost.extract.pdf.objects import Objects

_BOLD_NAME = re.compile(
    r"(?i:bold|black|heavy|demi(?!light)|fett)|[-,](?:B|Bd|Blk|Hv|Sb|Medi)(?:Cn|I\w*|O)?$|BX\d|^CMB\d"
)
_TELLING_NAME = re.compile(r"(?!CID|Font|Unknown|Untitled).*[a-z]{4}")
"""`Arial-ItalicMT` would say if it were bold; `CIDFont+F2` and `TTE2A1B3t00` would not."""
_SUBSET = re.compile(r"^[A-Z]{6}\+")
_FORCE_BOLD = 1 << 18
HEAVY_WEIGHT = 600
BOLD_STEM = 0.113
"""Of the type size. Regular faces have stems of 0.05 to 0.10, and bold ones of 0.12 or more."""
_EM_PIXELS = 64
_SAMPLES = 8


def identity(address: int) -> tuple[str, int]:
    """A font's name, without the prefix of a subset, and the size of its file."""
    font, buffer, file_size = (
        typed(address, raw.FPDF_FONT),
        ctypes.create_string_buffer(256),
        ctypes.c_size_t(),
    )
    raw.FPDFFont_GetBaseFontName(font, buffer, len(buffer))
    raw.FPDFFont_GetFontData(font, None, 0, file_size)
    return _SUBSET.sub("", buffer.value.decode("latin-1")), file_size.value


def is_bold(objects: Objects, address: int, users: Array) -> bool:
    """`users` are text objects in this font."""
    font = typed(address, raw.FPDF_FONT)
    name, file_size = identity(address)
    if _BOLD_NAME.search(name) or max(raw.FPDFFont_GetFlags(font), 0) & _FORCE_BOLD:
        return True
    # A browser thickens a font that has no bold by drawing it anew, under the same name but with no file.
    # Producers often state a wrong weight, so a heavy one only prompts a look.
    if _TELLING_NAME.match(name) and file_size and raw.FPDFFont_GetWeight(font) < HEAVY_WEIGHT:
        return False
    stems = np.concatenate([_stems(objects, user) for user in np.unique(users)[:_SAMPLES]])
    return len(stems) > 0 and float(np.quantile(stems, 0.4)) > BOLD_STEM


def _stems(objects: Objects, user: int) -> Array:
    """The widths of the runs of ink that lines along the text cut through, in ems."""
    text = typed(objects.addresses[user], raw.FPDF_PAGEOBJECT)
    matrix, size = raw.FS_MATRIX(), ctypes.c_float()
    raw.FPDFPageObj_GetMatrix(text, matrix)
    raw.FPDFTextObj_GetFontSize(text, size)
    em = abs(size.value) * np.hypot(matrix.c, matrix.d)
    x0, y0, x1, y1 = written(raw.FPDFPageObj_GetBounds, objects.handles(np.array([user])), count=1)[0]
    plausible = 0 < min(x1 - x0, y1 - y0) < 2 * em
    drawn = plausible and raw.FPDFTextObj_GetRenderedBitmap(
        objects.sheet.pdf, objects.sheet, text, _EM_PIXELS / em
    )
    if not drawn:
        return np.empty(0)
    opacity = pdfium.PdfBitmap.from_raw(drawn).to_numpy()[..., 3]
    ink = opacity > opacity.max() / 2
    ink = ink if abs(matrix.a) >= abs(matrix.b) else ink.T
    edges = np.flatnonzero(np.diff(ink, axis=1, prepend=False, append=False))
    return (edges[1::2] - edges[::2]) / _EM_PIXELS
