"""The `notes` dataset: what is printed in and under the tables that a dataset took."""

import re
from collections.abc import Iterator, Sequence

from milepost.extract.document import Source, source_of
from milepost.extract.records.header import NOTE
from milepost.extract.records.record import Run
from milepost.normalize.text import fold
from milepost.normalize.values import note_labels
from milepost.schemas.text import Note

# Under a table whose rows refer to it, `(1) ...` or `1. ...` is a note too.
_NUMBERED = re.compile(r"\(?(\d{1,2})[.):]?\s+(?=\D)")
_NEXT_NOTE = re.compile(r"\s(?=Note \d{1,2}:)", re.IGNORECASE)


def read_notes(runs: Sequence[Run]) -> Iterator[Note]:
    """A note under a table counts up to the next table or section.

    One that a row refers to may have a heading of its own: `STATION PAGE NOTES`.
    """
    dataset, section = None, None
    wanted: set[str] = set()
    for run in runs:
        if run.table and not (dataset and not run.body):
            dataset, section = run.dataset, run.scope.section
            wanted = (
                {label for row in run.body for label in note_labels(row.notes or "")} if dataset else set()
            )
        if not dataset:
            continue
        if run.table:
            yield from _in_table(run, dataset)
        elif section is run.scope.section or (
            not run.scope.section.number and (match := NOTE.match(run.text)) and match[1] in wanted
        ):
            yield from _under_table(run, dataset, wanted)


def _in_table(run: Run, dataset: str) -> Iterator[Note]:
    vocabulary = run.scope.vocabulary
    for row in run.remarks:
        legend = dataset == "speeds" and vocabulary.says("speeds.bold", row.printed)
        if not legend and fold(row.printed) not in ("note", "notes"):
            yield from _notes(row.printed, dataset, row.source(run.subdivision))


def _under_table(run: Run, dataset: str, wanted: set[str]) -> Iterator[Note]:
    source = source_of(run.lines, run.text, run.subdivision)
    if NOTE.match(run.text):
        yield from _notes(run.text, dataset, source)
    elif (match := _NUMBERED.match(run.text)) and match[1] in wanted:
        yield Note(dataset=dataset, label=match[1], text=run.text[match.end() :], **source)


def _notes(printed: str, dataset: str, source: Source) -> Iterator[Note]:
    for text in _NEXT_NOTE.split(printed):
        match = NOTE.match(text)
        label, text = (match[1], text[match.end() :]) if match else (None, text)
        yield Note(dataset=dataset, label=label, text=text, **source)
