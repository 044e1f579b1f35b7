"""A book's file read into a document, whichever reader it needs."""

import hashlib
import re
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from pathlib import Path

from milepost.extract.document import Document
from milepost.schemas.errors import InputError

TRANSCRIPT_SUFFIXES = (".txt", ".md")
MAX_BYTES = 2 * 1024**3
_WEB_PAGE = re.compile(rb"<(!doctype\s+html|html|head|body|script|meta)\b", re.IGNORECASE)


@dataclass(frozen=True)
class ReadOptions:
    password: str | None = None
    verify: bool = False
    """Read each table page again with other parsers."""
    cache_dir: Path | None = None
    """Where pages read by OCR are kept, so that an interrupted run resumes."""


_PLAIN = ReadOptions()


def read_document(
    path: Path,
    options: ReadOptions = _PLAIN,
    *,
    executor: Executor | None = None,
    progress: Callable[[int, int], None] | None = None,
    first_pages: int | None = None,
) -> Document:
    """Read a PDF or a transcript.

    `progress(done, total)` counts pages. Pages are held to the limits on memory and time only in
    an executor's workers; it must fail a task whose worker ends with WorkerLostError, and take more work.
    """
    path = Path(path)
    try:
        is_pdf = _is_pdf(path)
        with path.open("rb") as file:
            sha256 = hashlib.file_digest(file, "sha256").hexdigest()
    except FileNotFoundError as error:
        raise InputError(f"{path}: no such file") from error
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from error
    if is_pdf:
        from milepost.extract.pages import read_book

        cache = options.cache_dir and options.cache_dir / sha256
        document, scans = read_book(
            path, options.password, cache, executor, progress or (lambda *_: None), first_pages
        )
        if options.verify:
            from milepost.extract.verify import verify

            disagreements = verify(document, path, options.password, scans, executor)
            document = replace(document, findings=(*document.findings, *disagreements))
    else:
        from milepost.extract.transcript import read_transcript

        document = read_transcript(path)
    return replace(document, source_name=path.name, source_sha256=sha256)


def _is_pdf(path: Path) -> bool:
    """True for a PDF and False for a transcript. Anything else is refused."""
    size = path.stat().st_size
    if not path.is_file():
        raise InputError(f"{path}: not a file")
    if not size:
        raise InputError(f"{path}: the file is empty")
    if size > MAX_BYTES:
        raise InputError(f"{path}: the file is past the limit of {MAX_BYTES // 1024**3} GiB")
    with path.open("rb") as file:
        head = file.read(1024)
    if path.suffix.lower() in TRANSCRIPT_SUFFIXES:
        return head.startswith(b"%PDF-")
    if b"%PDF-" in head:
        return True
    if _WEB_PAGE.search(head):
        raise InputError(f"{path}: this is a web page, not a PDF; download the PDF itself")
    raise InputError(f"{path}: not a PDF, nor a transcript named .txt or .md")
