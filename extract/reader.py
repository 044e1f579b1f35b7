"""A book's file read into a document, whichever reader it needs."""

import hashlib
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from pathlib import Path

from milepost.extract.document import Document
from milepost.schemas.errors import InputError

TRANSCRIPT_SUFFIXES = (".txt", ".md")


@dataclass(frozen=True)
class ReadOptions:
    password: str | None = None
    verify: bool = False
    """Read each table page again with other parsers."""
    cache_dir: Path | None = None
    """Where pages read by OCR are kept, so that an interrupted run resumes."""


def read_document(
    path: Path,
    options: ReadOptions = ReadOptions(),  # noqa: B008
    *,
    executor: Executor | None = None,
    progress: Callable[[int, int], None] | None = None,
    first_pages: int | None = None,
) -> Document:
    """Read a PDF or a transcript."""
    path = Path(path)
    try:
        sha256 = hashlib.sha256(path.read_bytes()).hexdigest()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    if path.suffix.lower() in TRANSCRIPT_SUFFIXES:
        from milepost.extract.transcript import read_transcript

        return replace(read_transcript(path), source_name=path.name, source_sha256=sha256)
    from milepost.extract.layout import assemble, lay_out
    from milepost.extract.pdf import read_pages
    from milepost.extract.pdf.file import count_pages, open_pdf
    from milepost.extract.scan import read_scan

    count = count_pages(path, options.password)
    numbers = range(1, min(count, first_pages or count) + 1)
    layouts = []
    for page in read_pages(path, numbers, options.password):
        pages = [page]
        if page.figures and not page.words:
            with open_pdf(path, options.password) as pdf:
                cache = options.cache_dir and options.cache_dir / sha256
                pages = read_scan(pdf[page.number - 1], page.number, cache)
        layouts += map(lay_out, pages)
        if progress:
            progress(page.number, len(numbers))
    return replace(assemble(layouts), source_name=path.name, source_sha256=sha256, pages=count)
