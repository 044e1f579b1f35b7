"""Pages that are only pictures, read by OCR into the same words and strokes that a text layer gives.

sheet (upright, straight, one page) -> ink -> rulings -> glyphs -> phrases -> words
"""

from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from milepost.extract.geometry import Page
from milepost.extract.scan.cache import load_pages, store_pages
from milepost.schemas.errors import MilepostError

if TYPE_CHECKING:
    import pypdfium2

    from milepost.extract.scan.pixels import Pixels

__all__ = ["OcrMissingError", "read_scan", "read_word"]
SURE = 0.7
"""A probability."""


class OcrMissingError(MilepostError):
    """A page needs OCR, and the engine is not installed."""


def read_scan(sheet: "pypdfium2.PdfPage", number: int, cache: Path | None) -> list[Page]:
    """The page, or the two pages, pictured on a sheet. `cache` is a folder for this book alone."""
    if cache and (pages := load_pages(cache, number)):
        return pages
    if not _is_installed():
        raise OcrMissingError("OCR is not installed: pip install 'milepost[ocr]'")
    from milepost.extract.scan.page import read_sheet

    pages = read_sheet(sheet, number)
    if cache:
        store_pages(cache, number, pages)
    return pages


def read_word(darkness: "Pixels") -> str:
    """The text of a clean picture of one word. It is empty if OCR is unsure, or is not installed."""
    if not _is_installed():
        return ""
    from milepost.extract.scan.engine import UNREAD, recognise

    reading = recognise(darkness)
    text = "".join(character.text for character in reading.characters())
    return text if UNREAD not in text and reading.probability(text, 0, len(reading.odds)) > SURE else ""


def _is_installed() -> bool:
    return all(map(find_spec, ("rapidocr", "onnxruntime", "cv2")))
