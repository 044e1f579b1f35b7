"""The stages, joined: file -> document -> rows -> findings -> corrected rows."""

import hashlib
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from milepost.corrections.entries import Corrections
from milepost.extract.reader import ReadOptions, read_document
from milepost.extract.vocabulary import Vocabulary, load_vocabulary
from milepost.schemas.book import Edition
from milepost.sources import is_extracted

Progress = Callable[[int, int], None]
"""Told the pages done and the pages in all."""

_COVER_PAGES = 3
_NEEDED_NEXT = ("milepost.extract.book", "milepost.check", "milepost.publish.parquet")
_STAGES = ("schemas", "normalize", "extract", "check", "corrections", "diff", "publish")


@dataclass(frozen=True)
class Settings:
    """How books are read."""

    options: ReadOptions = field(default_factory=ReadOptions)
    vocabulary: Vocabulary = field(default_factory=load_vocabulary)
    name: str | None = None
    """Stands for the document's name on the cover."""
    corrections: Corrections | None = None
    """None leaves an extracted folder with the corrections that it has."""


def read_edition(
    path: Path, settings: Settings, executor: Executor | None = None, progress: Progress | None = None
) -> Edition:
    """Every dataset of a book, or of an extracted folder."""
    edition = _load(path) if is_extracted(path) else _extract(path, settings, executor, progress)
    edition = replace(edition, document=settings.name or edition.document)
    if settings.corrections is None:
        return edition
    from milepost.corrections.apply import corrected

    return corrected(edition, settings.corrections)


def _load(folder: Path) -> Edition:
    from milepost.publish.parquet import load_edition

    return load_edition(folder)


def _extract(path: Path, settings: Settings, executor: Executor | None, progress: Progress | None) -> Edition:
    def meanwhile(done: int, total: int) -> None:
        # Once the workers are at their pages, this process is free to load what it will need next.
        for module in _NEEDED_NEXT if done and executor else ():
            import_module(module)
        if progress:
            progress(done, total)

    document = read_document(path, settings.options, executor=executor, progress=meanwhile)

    from milepost.check import check_edition, with_subdivisions
    from milepost.extract.book import extract_edition

    edition = extract_edition(document, settings.vocabulary)
    return with_subdivisions(replace(edition, findings=(*edition.findings, *check_edition(edition))))


def with_bulletin_checked(edition: Edition) -> Edition:
    """Adds what the tables say against the printed bulletin. Loading spaCy would double an extraction."""
    from milepost.diff import check_bulletin

    return replace(edition, findings=(*edition.findings, *check_bulletin(edition)))


def read_keys(path: Path, settings: Settings, executor: Executor | None = None) -> tuple[str, str]:
    """A book's `document` and `edition`, from its first pages alone."""
    from milepost.extract.book import identify

    if is_extracted(path):
        edition = _load(path)
        return edition.document, edition.edition
    document = read_document(
        path, replace(settings.options, verify=False), executor=executor, first_pages=_COVER_PAGES
    )
    cover = identify(document, settings.vocabulary)
    return cover.document, cover.edition


def fingerprint(path: Path, settings: Settings, sha256: str | None) -> str:
    """A digest of all that decides a book's rows: the file, the options and Milepost's own code."""
    parts = path.name, sha256, settings.name, settings.options.verify, settings.vocabulary.tables
    return hashlib.sha256(ascii((*parts, settings.corrections, code_digest())).encode()).hexdigest()


@cache
def code_digest() -> str:
    """Two installs from git can share a version number, so the code itself is the version."""
    digest = hashlib.sha256()
    for stage in _STAGES:
        spec = find_spec(f"milepost.{stage}")
        assert spec and spec.origin
        for source in sorted(Path(spec.origin).parent.rglob("*.py")):
            digest.update(source.read_bytes())
    return digest.hexdigest()
