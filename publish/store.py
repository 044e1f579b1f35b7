"""The output folder: `OUT/<document>/<edition>/`, and what may replace what in it."""

import re
from dataclasses import dataclass
from pathlib import Path

from milepost.normalize.text import fold, slug
from milepost.publish import datapackage
from milepost.publish.datapackage import Summary
from milepost.publish.files import Files, replace_folder, sole_writer, writing
from milepost.schemas.book import Edition
from milepost.schemas.errors import OutputError
from milepost.schemas.text import FORMAT_VERSION

_PLAIN = re.compile(r"[A-Za-z0-9](?:[.-]?[A-Za-z0-9]){0,79}")


@dataclass(frozen=True)
class Package:
    """An edition's folder, in memory: small enough to pass between processes."""

    summary: Summary
    files: Files


def pack(edition: Edition, fingerprint: str | None = None) -> Package:
    from milepost.publish.parquet import edition_tables, parquet_files

    summary = datapackage.summarise(edition, fingerprint)
    files = parquet_files(edition_tables(edition))
    return Package(summary, files | {datapackage.FILE_NAME: datapackage.describe(summary, files)})


def path_part(name: str) -> str:
    """A name as one harmless part of a path, whatever a cover or a stored folder says."""
    return name if _PLAIN.fullmatch(name) else slug(name) or "unnamed"


def folder_of(out: Path, book: Edition | Summary) -> Path:
    return out / path_part(book.document) / path_part(book.edition)


def store(package: Package, out: Path) -> Path:
    """Write an edition's folder, whole or not at all, and say where it is."""
    folder = folder_of(out, package.summary)
    with writing(folder), sole_writer(out):
        if folder.exists() and any(folder.iterdir()):
            _require_replaceable(folder, package.summary)
        replace_folder(out, folder, package.files)
    return folder


def _require_replaceable(folder: Path, new: Summary) -> None:
    old = datapackage.read_summary(folder)
    if old is None:
        cause = "is not a folder that Milepost wrote, so it is left alone; move it, or"
    elif old.format_version not in range(1, FORMAT_VERSION + 1):
        cause = "was written by a newer Milepost, so it is left alone;"
    elif old.source_sha256 != new.source_sha256 and fold(old.railroad or "") != fold(new.railroad or ""):
        cause = f"holds another railroad's book ({old.railroad or old.source_name});"
    else:
        return
    raise OutputError(f"{folder}: {cause} give {new.source_name} another --name or --out")


def stored_editions(out: Path) -> dict[str, Summary]:
    """The editions under `out` that need not be read again, by fingerprint."""
    summaries = {folder: datapackage.read_summary(folder) for folder in out.glob("*/*/")}
    return {
        s.fingerprint: s for at, s in summaries.items() if s and s.fingerprint and folder_of(out, s) == at
    }
