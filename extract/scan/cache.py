"""Finished pages on disk, so that an interrupted run does not read them again."""

import hashlib
import json
import logging
import uuid
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

from milepost.extract import geometry
from milepost.extract.geometry import Box, Page, Word

log = logging.getLogger(__name__)


def load_pages(folder: Path, number: int) -> list[Page] | None:
    """What was stored for a sheet; None if it is absent, damaged or another version's."""
    try:
        seal, _, body = _entry(folder, number).read_bytes().partition(b"\n")
    except OSError:
        return None
    return [_page(**fields) for fields in json.loads(body)] if seal == _seal(body) else None


def store_pages(folder: Path, number: int, pages: list[Page]) -> None:
    """Store a sheet whole or not at all. A cache that cannot be written costs time, not the page."""
    body = json.dumps([asdict(page) for page in pages]).encode()
    draft = folder / f"{uuid.uuid4().hex}.part"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(_seal(body) + b"\n" + body)
            draft.replace(_entry(folder, number))
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        log.info("Page %d is not cached: %s", number, error)


def _entry(folder: Path, number: int) -> Path:
    return folder / f"page-{number}.ocr"


def _seal(body: bytes) -> bytes:
    return hashlib.sha256(_version() + body).hexdigest().encode()


@cache
def _version() -> bytes:
    """A digest of the code that reads a page, so that a mended reader never serves its old readings."""
    sources = [*sorted(Path(__file__).parent.glob("*.py")), Path(geometry.__file__)]
    return hashlib.sha256(b"".join(source.read_bytes() for source in sources)).digest()


def _page(**fields: Any) -> Page:
    fields |= {name: tuple(Box(*box) for box in fields[name]) for name in ("strokes", "fills", "figures")}
    fields |= {name: tuple(fields[name]) for name in ("marks", "matrix")}
    fields["words"] = tuple(Word(*word) for word in fields["words"])
    return Page(**fields)
