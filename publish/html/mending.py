"""What the review page needs to write corrections: how to name each row and finding, and what to offer."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import MISSING, dataclass, field, fields
from typing import Any

from milepost.corrections.entries import CORRECTABLE, Entry
from milepost.corrections.file import AS_PRINTED, typed_columns
from milepost.corrections.matching import LapsedError, lines_of, place_of, plain, the_findings
from milepost.corrections.record import as_printed
from milepost.corrections.settling import unplaced_lines
from milepost.extract.vocabulary import Vocabulary, load_vocabulary
from milepost.normalize.groups import grouped
from milepost.normalize.text import clean
from milepost.schemas.book import DATASETS, Edition
from milepost.schemas.findings import HIDES_SPEEDS, OF_CORRECTIONS, Finding
from milepost.schemas.text import TableCell

Json = dict[str, Any]

_EDITED = [name for name in CORRECTABLE if name not in ("rules", "bulletin", "notes")]
_WORKED_OUT_LATER = (*OF_CORRECTIONS, "bulletin-contradicted")
_STANDS_FOR_ROWS = (
    "unread-speed",
    "unread-other-speed",
    "unread-station",
    "unread-row",
    "unreadable-page",
    "unplaced-text",
)
_ABOUT_HEADINGS = (
    *_STANDS_FOR_ROWS,
    "unknown-table",
    "unknown-column",
    "dropped-column",
    "unbelievable-speed",
)
# What a row is for tells it from its neighbours better than its figure does, and its page changes soonest.
_TELLING = ("train_class", "train_type", "regime", "track", "direction", "name", "train_id", "station")
_TEACHABLE = {"classes": "A speed for trains", "columns": "A column of", "topics": "A heading over"}
_HEADING_ROWS = 3
_DIGEST = 16


@dataclass(frozen=True)
class Taught:
    """The files that the book was read with. What the page saves holds them too, and takes their place."""

    vocabulary: Vocabulary = field(default_factory=load_vocabulary)
    words: Mapping[str, Mapping[str, Sequence[str]]] = field(default_factory=dict)
    entries: Sequence[Entry] = ()
    vocabulary_name: str = "vocabulary.toml"
    corrections_name: str = "corrections.toml"


def urgency(finding: Finding) -> tuple[bool, int]:
    """Unread speeds first, then the other errors, the warnings and the rest."""
    of_speeds = finding.code in HIDES_SPEEDS or (finding.code, finding.dataset) == ("unread-row", "speeds")
    return not of_speeds, ("error", "warning", "info").index(finding.severity)


def mending(edition: Edition, findings: Sequence[Finding], taught: Taught) -> Json:
    """The page's script reads this. Rows and findings are in the order in which the page lists them."""
    offers = _Offers(edition, taught.vocabulary)
    lapsed = [found.message for found in findings if found.code in OF_CORRECTIONS]
    return {
        "book": edition.identity.source_sha256,
        "files": {"vocabulary": taught.vocabulary_name, "corrections": taught.corrections_name},
        "words": taught.words,
        "entries": [
            {"text": e.text, "reason": e.reason, "lapsed": any(f" {e.origin} " in told for told in lapsed)}
            for e in taught.entries
        ],
        "meanings": [
            [label, table, [*taught.vocabulary.tables[table]]] for table, label in _TEACHABLE.items()
        ],
        "subdivisions": [row.subdivision for row in edition.subdivisions if row.subdivision],
        "columns": {name: _columns(name) for name in _EDITED},
        "rows": {name: _rows(edition, name) for name in _EDITED},
        "findings": [offers.for_finding(found) for found in findings],
    }


def _columns(dataset: str) -> list[Json]:
    defaults = {column.name: column.default for column in fields(DATASETS[dataset])}
    return [
        {
            "name": name,
            "type": column.type.__name__,
            "about": column.description,
            "choices": column.choices,
            "nullable": column.nullable and name != "mph",
            "needed": defaults[name] is MISSING and (name, dataset) != ("seq", "stations"),
        }
        for name, column in typed_columns(dataset).items()
        if name not in AS_PRINTED and (name != "seq" or dataset == "schedules")
    ]


def _rows(edition: Edition, dataset: str) -> list[Json]:
    """Each row's values, and the columns of a `where` that matches it alone."""
    rows, names = edition.rows(dataset), list(typed_columns(dataset))
    alike = grouped(rows, lambda row: plain(row.source_text))
    telling = sorted(names, key=lambda name: (name not in _TELLING, name in ("seq", *AS_PRINTED)))
    return [
        {
            "values": {name: getattr(row, name) for name in names if getattr(row, name) not in (None, "")},
            "where": _where(row, alike[plain(row.source_text)], telling),
        }
        for row in rows
    ]


def _where(row: Any, alike: list[Any], names: list[str]) -> list[str] | None:
    """It holds the printed text, so that it lapses when that changes. None if the row has a twin."""
    where = [name for name in ("subdivision", "source_text") if getattr(row, name)]
    for name in (*where, *names):
        same = [other for other in alike if getattr(other, name) == getattr(row, name)]
        if len(same) < len(alike) and name not in where:
            where.append(name)
        alike = same
    return where if where and len(alike) == 1 else None


class _Offers:
    """What a person can do about a finding."""

    def __init__(self, edition: Edition, vocabulary: Vocabulary) -> None:
        self._edition, self._vocabulary = edition, vocabulary
        # An entry must also be told from the findings that earlier entries settle.
        settled = as_printed(edition).findings if edition.corrections else ()
        self._findings = [*settled, *edition.findings]
        lines = ((line, found) for found in self._findings for line in lines_of(found.source_text))
        self._by_line = grouped(lines, lambda pair: pair[0])
        rows = (
            (n, at, row, plain(row.source_text)) for n in _EDITED for at, row in enumerate(edition.rows(n))
        )
        self._rows = grouped(rows, lambda entry: (entry[0], entry[2].page))
        self._tables = grouped(edition.tables, lambda cell: cell.table_id)
        self._cells = grouped(edition.tables, lambda cell: cell.page or cell.line)

    def for_finding(self, found: Finding) -> Json:
        if found.code in _WORKED_OUT_LATER:
            return {}
        texts = list(dict.fromkeys(filter(None, (found.source_text or "").split("\n"))))
        # A row's text may open with its group's label.
        rows = [
            (name, at, row)
            for text in map(plain, texts)
            for name, at, row, words in self._rows.get((found.dataset or "", found.page), ())
            if found.subdivision in (None, row.subdivision) and f" {words}".endswith(f" {text}")
        ]
        unread = any(name == "speeds" and row.kind == "main" and row.mph is None for name, _, row in rows)
        unplaced = unplaced_lines(found, self._edition.speeds)
        open_lines = [] if unread else [text for text in texts or [""] if plain(text) not in unplaced]
        return {
            "code": found.code,
            "dataset": found.dataset if found.dataset in _EDITED else "speeds",
            "subdivision": found.subdivision,
            "rows": [[name, at] for name, at, _ in rows],
            "lines": [settles for text in open_lines if (settles := self._settles(found, text))],
            "typed": found.code in _STANDS_FOR_ROWS,
            "headings": list(dict.fromkeys(self._headings(found))) if found.code in _ABOUT_HEADINGS else [],
        }

    def _settles(self, found: Finding, text: str) -> Json | None:
        """The least that names this line of the finding alone."""
        sha256 = self._edition.identity.source_sha256
        settles: Json = (
            {"source_text": text} if text else {"code": found.code, "source_sha256": sha256[:_DIGEST]}
        )
        others = [other for _, other in self._by_line.get(plain(text), ())] if text else self._findings
        for name in ("subdivision", "page", "line", "code", None):
            with suppress(LapsedError):
                if place_of(found) in map(place_of, the_findings(others, settles, sha256)):
                    return settles
            if name and getattr(found, name):
                settles[name] = getattr(found, name)
        return None

    def _headings(self, found: Finding) -> Iterator[str]:
        """The unknown words over the table that the finding is in."""
        inside = (cell for cell in self._cells.get(found.page or found.line, ()) if _meets(cell, found))
        for table_id in dict.fromkeys(cell.table_id for cell in inside):
            cells = self._tables[table_id]
            rows = grouped((cell for cell in cells if cell.row < _HEADING_ROWS), lambda cell: cell.row)
            texts = [cells[0].section or ""]
            for number, row in rows.items():
                if number and any(re.search(r"\d", cell.text) for cell in row):
                    break
                texts += (cell.text for cell in row)
            for text in map(clean, texts):
                if re.search(r"[^\W\d_]", text) and not any(
                    self._vocabulary.which(t, text) for t in _TEACHABLE
                ):
                    yield text


def _meets(cell: TableCell, found: Finding) -> bool:
    if not (cell.bbox and found.bbox):
        return not found.page
    left, top, right, bottom = found.bbox
    return cell.bbox[0] < right and left < cell.bbox[2] and cell.bbox[1] < bottom and top < cell.bbox[3]
