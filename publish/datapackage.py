"""`datapackage.json`: an edition's folder described for other tools, and for the next run."""

import hashlib
import json
from collections import Counter
from dataclasses import asdict, dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

from milepost.publish.files import Files
from milepost.schemas.book import DATASETS, Edition
from milepost.schemas.columns import KEYS, Column, columns_of

FILE_NAME = "datapackage.json"
# Frictionless reads a Parquet list as a NumPy array, which its type `array` refuses.
_TYPES = {str: "string", int: "integer", float: "number", bool: "boolean", date: "date", tuple: "any"}


@dataclass(frozen=True)
class Summary:
    """What a run needs to know of a stored edition, without opening its datasets."""

    document: str
    edition: str
    railroad: str | None
    source_name: str
    source_sha256: str
    format_version: int
    rows: dict[str, int]
    findings: dict[str, int]
    """By severity."""
    fingerprint: str | None
    """Of all that decided the rows. None if another try might read more."""
    speeds_complete: dict[str, bool] = field(default_factory=dict)
    """By subdivision; the key is empty for one with no name."""


def summarise(edition: Edition, fingerprint: str | None) -> Summary:
    book = edition.identity
    return Summary(
        document=edition.document,
        edition=edition.edition,
        railroad=book.railroad,
        source_name=book.source_name,
        source_sha256=book.source_sha256,
        format_version=book.format_version,
        rows={dataset: len(edition.rows(dataset)) for dataset in DATASETS},
        findings=dict(Counter(finding.severity for finding in edition.findings)),
        fingerprint=fingerprint,
        speeds_complete={row.subdivision or "": row.speeds_complete for row in edition.subdivisions},
    )


def describe(summary: Summary, files: Files) -> bytes:
    """The descriptor of an edition's Parquet files."""
    package = {
        "name": f"{summary.document}-{summary.edition}".lower(),
        "profile": "data-package",
        "sources": [{"title": summary.source_name}],
        "milepost": asdict(summary),
        "resources": [_resource(dataset, files[f"{dataset}.parquet"]) for dataset in DATASETS],
    }
    return json.dumps(package, indent=1).encode() + b"\n"


def _resource(dataset: str, content: bytes) -> dict[str, Any]:
    row_class = DATASETS[dataset]
    return {
        "name": dataset,
        "description": row_class.__doc__,
        "path": f"{dataset}.parquet",
        "format": "parquet",
        "mediatype": "application/vnd.apache.parquet",
        # Not the standard `hash`: Frictionless cannot compute that for Parquet, and reports a mismatch.
        "sha256": _hash(content),
        "schema": {
            "fields": [_field(column) for column in (*KEYS, *columns_of(row_class))],
            # Frictionless reads Parquet through pandas, and knows a null only by how pandas prints it.
            "missingValues": ["<NA>", "nan"],
        },
    }


def _field(column: Column) -> dict[str, Any]:
    entry: dict[str, Any] = {"name": column.name, "type": _TYPES[column.type]}
    entry["description"] = column.description
    if column.unit:
        entry["unit"] = column.unit
    if column.choices:
        entry["constraints"] = {"enum": column.choices}
    return entry


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def read_summary(folder: Path) -> Summary | None:
    """None unless Milepost described this folder."""
    try:
        stated = json.loads((folder / FILE_NAME).read_bytes())["milepost"]
        return Summary(**{name: stated[name] for name in Summary.__annotations__ if name in stated})
    except (OSError, ValueError, LookupError, TypeError):
        return None


def is_intact(folder: Path) -> bool:
    """Whether every dataset is still as it was written."""
    try:
        hashes = {r["name"]: r["sha256"] for r in json.loads((folder / FILE_NAME).read_bytes())["resources"]}
        return all(_hash((folder / f"{name}.parquet").read_bytes()) == hashes[name] for name in DATASETS)
    except (OSError, ValueError, LookupError, TypeError):
        return False
