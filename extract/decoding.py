"""A text file's characters, however it was saved."""

import codecs
import re
from pathlib import Path

from milepost.schemas.errors import InputError

MAX_MEGABYTES = 20
MAX_LINES = 500_000
MAX_LINE_LENGTH = 50_000
"""A line may be a whole paragraph, and this is some fifteen pages."""
# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
# What a terminal leaves in text that was copied from it.
_COLOUR = re.compile(r"\x1b\[[\d;]{0,20}m")
_LINE_END = re.compile(r"\r{0,2}\n|[\r\x85\u2028\u2029]")
_OTHER_FORMATS = {
    "%pdf-": "is a PDF; give it the ending .pdf",
    "{\\rtf": "is rich text (RTF); save it as plain text",
    "<!doctype html": "is a web page; save it as plain text",
    "<html": "is a web page; save it as plain text",
}
_SAMPLE = 4096
_WINDOWS_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}


def read_text(path: Path) -> str:
    """The file's text, with `\\n` at each line's end."""
    text = _decode(_read_bytes(path), path)
    for opening, cause in _OTHER_FORMATS.items():
        if text[:_SAMPLE].lstrip().lower().startswith(opening):
            raise InputError(f"{path}: {cause}")
    text = _COLOUR.sub("", text.rstrip("\0"))
    if len(_CONTROL.findall(text, 0, _SAMPLE)) * 50 > min(len(text), _SAMPLE):
        raise InputError(f"{path}: is binary data, not text")
    if not text.strip():
        raise InputError(f"{path}: is empty")
    if max(text.count("\n"), text.count("\r")) > MAX_LINES:
        raise InputError(f"{path}: has more than the {MAX_LINES:,} lines that a text file may have")
    text = _LINE_END.sub("\n", text)
    for number, line in enumerate(text.split("\n"), 1):
        if len(line) > MAX_LINE_LENGTH:
            raise InputError(f"{path}: line {number} is past the limit of {MAX_LINE_LENGTH:,} characters")
    return text


def _read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_MEGABYTES * 10**6 + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from error
    if len(content) > MAX_MEGABYTES * 10**6:
        raise InputError(f"{path}: is larger than the {MAX_MEGABYTES} MB that a text file may be")
    return content


def _decode(content: bytes, path: Path) -> str:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), _unmarked_utf16(content))
    if encoding is None:
        # Byte by byte, so that one pasted Windows-1252 quote does not spoil the rest of a UTF-8 file.
        text = content.decode("utf-8-sig", "surrogateescape")
        return text.translate(_WINDOWS_1252) if re.search("[\udc80-\udcff]", text) else text
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        raise InputError(f"{path}: is damaged {encoding.upper()} text (at byte {error.start})") from error


def _unmarked_utf16(content: bytes) -> str | None:
    """Without its mark, English in UTF-16 shows by a zero in every other byte."""
    for encoding, high in (("utf-16-le", 1), ("utf-16-be", 0)):
        zeros, others = (content[start:_SAMPLE:2].count(0) for start in (high, 1 - high))
        if zeros * 4 > len(content[:_SAMPLE]) and others * 10 < zeros:
            return encoding
    return None
