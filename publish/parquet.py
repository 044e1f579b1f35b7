"""Editions and their differences as Parquet files."""

from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from milepost.schemas.arrow import from_table, to_table
from milepost.schemas.book import DATASETS, Difference, Edition, absent_from
from milepost.schemas.changes import Change, Claim
from milepost.schemas.errors import InputError
from milepost.schemas.text import FORMAT_VERSION


def edition_table(edition: Edition, dataset: str) -> pa.Table:
    return to_table(DATASETS[dataset], edition.rows(dataset), edition.document, edition.edition)


def edition_tables(edition: Edition) -> dict[str, pa.Table]:
    return {dataset: edition_table(edition, dataset) for dataset in DATASETS}


def difference_tables(difference: Difference) -> dict[str, pa.Table]:
    """Changes and claims, under the keys of the newer edition."""
    keys = difference.new.document, difference.new.edition
    return {
        "changes": to_table(Change, difference.changes, *keys),
        "claims": to_table(Claim, difference.claims, *keys),
    }


def parquet_files(tables: dict[str, pa.Table]) -> dict[str, bytes]:
    files = {}
    for name, table in tables.items():
        sink = pa.BufferOutputStream()
        pq.write_table(table, sink)
        files[f"{name}.parquet"] = sink.getvalue().to_pybytes()
    return files


def load_edition(folder: Path) -> Edition:
    """The edition in an extracted folder."""
    book = _read(folder / "documents.parquet").to_pylist()
    if len(book) != 1 or not all(book[0].get(key) for key in ("document", "edition", "format_version")):
        raise InputError(f"{folder}: documents.parquet does not describe one book; extract the book again")
    if (version := book[0]["format_version"]) not in range(1, FORMAT_VERSION + 1):
        raise InputError(
            f"{folder}: has format_version {version}, and this Milepost reads up to {FORMAT_VERSION}; "
            "install a newer Milepost"
        )
    # An older folder that was corrected and written again keeps its version, and has more datasets.
    absent = {name for name in absent_from(version) if not (folder / f"{name}.parquet").exists()}
    stored = (name for name in DATASETS if name not in absent)
    rows = {name: _rows(folder / f"{name}.parquet", DATASETS[name]) for name in stored}
    return Edition(document=str(book[0]["document"]), edition=str(book[0]["edition"]), **rows)


def _read(path: Path) -> pa.Table:
    try:
        return pq.ParquetFile(pa.BufferReader(path.read_bytes())).read(use_threads=False)
    except (OSError, pa.ArrowException) as error:
        cause = getattr(error, "strerror", None) or "the file is damaged"
        raise InputError(f"{path}: {cause}; extract the book again") from error


def _rows(path: Path, row_class: type) -> tuple[Any, ...]:
    try:
        return from_table(row_class, _read(path))
    except (ValueError, pa.ArrowException) as error:
        raise InputError(f"{path}: not as Milepost wrote it: {error}") from error
