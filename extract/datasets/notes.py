"""The `notes` dataset: what is printed in and under the tables that a dataset took."""

import re
from collections.abc import Iterator, Mapping, Sequence

from milepost.extract.datasets.header import NOTE
from milepost.extract.datasets.setting import Part, Passage, SetTable
from milepost.extract.document import Source, Table, source_of
from milepost.normalize.text import fold
from milepost.normalize.values import note_labels
from milepost.schemas.text import Note

# Under a table whose rows refer to it, `(1) ...` or `1. ...` is a note too.
_NUMBERED = re.compile(r"\(?(\d{1,2})[.):]?\s+(?=\D)")
_NEXT_NOTE = re.compile(r"\s(?=Note \d{1,2}:)", re.IGNORECASE)


def read_notes(parts: Sequence[Part], taken: Mapping[Table, str]) -> Iterator[Note]:
    """A note under a table counts up to the next table or section. One that a row refers to may
    have a heading of its own: `STATION PAGE NOTES`.
    """
    above: SetTable | None = None
    wanted: set[str] = set()
    for part in parts:
        if above and isinstance(part, SetTable) and not part.listing.body:
            yield from _in_table(part, taken[above.listing.table])
        elif isinstance(part, SetTable):
            above = part if part.listing.table in taken else None
            if above:
                wanted = {label for row in part.listing.body for label in note_labels(row.notes or "")}
                yield from _in_table(part, taken[part.listing.table])
        elif above and above.setting.section is part.setting.section:
            yield from _under_table(part, taken[above.listing.table], wanted)
        elif above and not part.setting.section.number and (match := NOTE.match(part.text)):
            yield from _under_table(part, taken[above.listing.table], wanted) if match[1] in wanted else ()


def _in_table(part: SetTable, dataset: str) -> Iterator[Note]:
    vocabulary = part.setting.vocabulary
    for row in part.listing.remarks:
        legend = dataset == "speeds" and vocabulary.says("speeds.bold", row.printed)
        if not legend and fold(row.printed) not in ("note", "notes"):
            yield from _notes(row.printed, dataset, row.source(part.subdivision))


def _under_table(part: Passage, dataset: str, wanted: set[str]) -> Iterator[Note]:
    source = source_of(part.lines, part.text, part.subdivision)
    if NOTE.match(part.text):
        yield from _notes(part.text, dataset, source)
    elif (match := _NUMBERED.match(part.text)) and match[1] in wanted:
        yield Note(dataset=dataset, label=match[1], text=part.text[match.end() :], **source)


def _notes(printed: str, dataset: str, source: Source) -> Iterator[Note]:
    for text in _NEXT_NOTE.split(printed):
        match = NOTE.match(text)
        label, text = (match[1], text[match.end() :]) if match else (None, text)
        yield Note(dataset=dataset, label=label, text=text, **source)
