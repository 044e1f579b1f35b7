"""The data dictionary and the catalogue of findings, as Markdown. `make docs` writes them."""

import sys
from collections.abc import Iterable
from datetime import date
from pathlib import Path

from milepost.schemas.book import DATASETS
from milepost.schemas.changes import Change, Claim
from milepost.schemas.columns import KEYS, Column, Printed, columns_of
from milepost.schemas.findings import CATALOGUE
from milepost.schemas.text import FORMAT_VERSION

_GENERATED = "<!-- Generated from schemas/ by `make docs`. Edit the declarations, not this page. -->"
_TYPES = {
    str: "string",
    int: "int64",
    float: "float64",
    bool: "bool",
    date: "date32",
    tuple: "list of float64",
}

_DATASETS = f"""\
`milepost extract` writes `OUT/<document>/<edition>/<dataset>.parquet` for every dataset, also when it is
empty, and a `datapackage.json` that describes them. This is format version {FORMAT_VERSION}. Each Parquet
field carries its `description` and `unit` as metadata.

What the book prints is kept as printed, even where it is wrong. A value that cannot be read or resolved is
null and has a [finding](findings.md). A flag is null where the source cannot show it. Mileposts of different
series do not compare as numbers. A `?` after a type marks a column that may be null."""

_FINDINGS = """\
A finding is something that a person should look at. `milepost check` prints them with their pages, and
[`findings.parquet`](datasets.md#findings) holds them. The exception is `bulletin-contradicted`, which
`check` and `review` work out when they run, because reading the bulletin would double an extraction's time.

An `error` means that content may be missing, and makes the exit status 1. A `warning` does so only under
`check --strict`."""


def pages() -> dict[str, str]:
    """The text of each page, by file name."""
    codes = [(f"`{code}`", severity, meaning) for code, (severity, meaning) in CATALOGUE.items()]
    parts = {
        "datasets.md": ["# Datasets", _GENERATED, _DATASETS, *_datasets()],
        "findings.md": ["# Findings", _GENERATED, _FINDINGS, _table(("Code", "Severity", "Meaning"), codes)],
    }
    return {name: "\n\n".join(blocks) + "\n" for name, blocks in parts.items()}


def _datasets() -> Iterable[str]:
    datasets = DATASETS | {"changes": Change, "claims": Claim}
    yield _table(("Dataset", "A row is"), [(f"[`{n}`](#{n})", c.__doc__ or "") for n, c in datasets.items()])
    yield "`changes` and `claims` are written by `milepost diff`, under the newer edition's keys."
    yield from ("## Keys", "Every row has these.", _columns(KEYS))
    yield from ("## Source columns", "Where in the book a row was read.", _columns(columns_of(Printed)))
    for name, row_class in datasets.items():
        shared = columns_of(Printed) if issubclass(row_class, Printed) else ()
        yield f"## {name}"
        yield f"{row_class.__doc__}{' It also has the [source columns](#source-columns).' * bool(shared)}"
        yield _columns(column for column in columns_of(row_class) if column not in shared)


def _columns(columns: Iterable[Column]) -> str:
    rows = [(f"`{c.name}`", _TYPES[c.type] + "?" * c.nullable, c.unit or "", _meaning(c)) for c in columns]
    return _table(("Column", "Type", "Unit", "Meaning"), rows)


def _meaning(column: Column) -> str:
    choices = ", ".join(f"`{choice}`" for choice in column.choices)
    return f"{column.description} One of {choices}." if choices else column.description


def _table(headings: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> str:
    lines = [headings, ("---",) * len(headings), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


if __name__ == "__main__":
    for file_name, text in pages().items():
        Path(sys.argv[1], file_name).write_text(text, encoding="utf-8", newline="\n")
