"""What a path on the command line stands for: a book, an extracted folder, or a folder of either."""

import hashlib
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from milepost.extract.reader import MAX_BYTES, TRANSCRIPT_SUFFIXES
from milepost.schemas.errors import InputError
from milepost.schemas.text import Identity

_SUFFIXES = (".pdf", *TRANSCRIPT_SUFFIXES)


def is_extracted(path: Path) -> bool:
    return os.path.isfile(path / "documents.parquet")  # noqa: PTH113 - false, not an error, if out of reach


def is_collection(path: Path) -> bool:
    """Whether the path is a folder to look for books in."""
    return os.path.isdir(path) and not is_extracted(path)  # noqa: PTH112


def find_books(path: Path) -> list[Path]:
    """The path itself; or the books at any depth of a folder; or, if it has none, its extracted folders."""
    if not is_collection(path):
        return [path]
    found = sorted(_walk(path))
    if books := [book for book in found if not is_extracted(book)] or found:
        return books
    raise InputError(f"{path}: the folder holds no book ({', '.join(_SUFFIXES)}) and no extracted edition")


def _walk(top: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename}: cannot be read: {error.strerror}") from error

    for at, folders, names in os.walk(top, onerror=refuse):
        folders[:] = [name for name in folders if not name.startswith(".")]
        if "documents.parquet" in names:
            yield Path(at)
        drafted = "bulletin.md" if "changes.parquet" in names else None
        yield from (Path(at, name) for name in names if _is_book(name) and name != drafted)


def _is_book(name: str) -> bool:
    return name.lower().endswith(_SUFFIXES) and not name.lower().startswith((".", "readme."))


def one_book(path: Path) -> Path:
    """The book that a path stands for, where several will not do."""
    first, *others = find_books(path)
    if others:
        raise InputError(f"{path}: the folder holds {len(others) + 1} books; name one, such as {first}")
    return first


def size_of(path: Path) -> int:
    """0 for anything but a file within reach."""
    with suppress(OSError):
        if path.is_file():
            return path.stat().st_size
    return 0


def sha256_of(path: Path) -> str | None:
    """None for anything that could not be read as a book."""
    if 0 < size_of(path) <= MAX_BYTES:
        with suppress(OSError), path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    return None


def find_source(path: Path, book: Identity) -> Path | None:
    """The file that a book was read from. For an extracted folder, a file of that name and content nearby."""
    if not is_extracted(path):
        return path
    name = Path(book.source_name).name
    tops = dict.fromkeys([Path.cwd(), *path.resolve().parents[:3]])
    nearby = (folder / name for top in tops for folder in (top, *top.glob("*/")))
    return next((file for file in nearby if sha256_of(file) == book.source_sha256), None)
