"""Pages whose contents are corrupt. PDFium shows what it can of such a page, and says nothing."""

import logging
import mmap
import re
import zlib
from pathlib import Path
from typing import Any

_STREAM = re.compile(rb"stream(?<!endstream)\r?\n")
_DICTIONARY = 2048
_PIECE = 1 << 14

log = logging.getLogger(__name__)
logging.getLogger("pdfminer").addHandler(logging.NullHandler())


def damaged_pages(path: Path, password: str | None) -> set[int]:
    """Their numbers. This parses the file again, so it is for one with a blank page or a wrong stream."""
    from pdfminer.pdfpage import PDFPage

    for attempt in dict.fromkeys([password or "", ""]):
        try:
            with path.open("rb") as file:
                pages = PDFPage.get_pages(file, password=attempt, caching=False)
                return {number for number, page in enumerate(pages, 1) if not _is_whole(page)}
        except Exception as error:  # A second opinion that fails must not stop the reading.
            log.info("%s was not checked for damage: %r", path, error)
    return set()


def streams_inflate(path: Path) -> bool:
    """Whether each deflated stream of the file is whole."""
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        for match in _STREAM.finditer(data):
            dictionary = data[max(match.start() - _DICTIONARY, 0) : match.start()].rpartition(b"obj")[2]
            if b"/FlateDecode" in dictionary and not _inflates(data, match.end()):
                return False
    return True


def _inflates(data: bytes | mmap.mmap, start: int = 0) -> bool:
    inflater = zlib.decompressobj()
    try:
        while not inflater.eof and start < len(data):
            inflater.decompress(data[start : start + _PIECE])
            start += _PIECE
    except zlib.error:
        return False
    return inflater.eof


def _is_whole(page: Any) -> bool:
    from pdfminer.pdftypes import dict_value, resolve1

    try:
        # pdfminer passes over contents that it cannot find.
        contents = page.attrs.get("Contents", [])
        listed = resolve1(contents)
        placed = dict_value(dict_value(page.resources).get("XObject", {})).values()
        return all(
            _is_sound(resolve1(part))
            for part in [*(listed if isinstance(listed, list) else [listed]), *placed]
        )
    except Exception:  # pdfminer raises many kinds on a broken object.
        return False


def _is_sound(stream: Any) -> bool:
    from pdfminer.ascii85 import ascii85decode

    data = stream.rawdata
    if stream.decipher:
        data = stream.decipher(stream.objid, stream.genno, data, stream.attrs)
    filters = [name.name for name, _ in stream.get_filters()]
    if filters[:1] == ["ASCII85Decode"]:
        data, filters = ascii85decode(data), filters[1:]
    return filters[:1] != ["FlateDecode"] or not data.strip() or _inflates(data)
