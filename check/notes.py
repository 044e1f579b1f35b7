"""Notes that nothing refers to, and references to notes that are not printed."""

from collections.abc import Iterator

from milepost.normalize.values import note_labels
from milepost.schemas.book import Edition
from milepost.schemas.columns import Printed
from milepost.schemas.findings import Finding, finding

_REFERRING = ("stations", "speeds", "switches")


def _references(edition: Edition) -> dict[tuple[str, str | None, str], Printed]:
    """The first row to refer to each note."""
    found: dict[tuple[str, str | None, str], Printed] = {}
    for dataset in _REFERRING:
        for row in edition.rows(dataset):
            for label in note_labels(row.notes or ""):
                found.setdefault((dataset, row.subdivision, label), row)
    return found


def missing(edition: Edition) -> Iterator[Finding]:
    printed = {(note.dataset, note.subdivision, note.label) for note in edition.notes}
    for (dataset, subdivision, label), row in _references(edition).items():
        if (dataset, subdivision, label) not in printed:
            message = f'"{row.source_text}" refers to Note {label}, which is not printed with its table.'
            yield finding("missing-note", message, subject=f"Note {label}", dataset=dataset, at=row)


def unused(edition: Edition) -> Iterator[Finding]:
    """Notes under a table whose rows refer to none at all are general remarks."""
    references = _references(edition)
    referring = {key[:2] for key in references}
    for note in edition.notes:
        key = (note.dataset, note.subdivision, note.label)
        if note.label and key[:2] in referring and key not in references:
            message = f'No row of {note.dataset} refers to Note {note.label}: "{note.text}"'
            yield finding("unused-note", message, subject=f"Note {note.label}", dataset=note.dataset, at=note)
