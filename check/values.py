"""Values that are faint, out of range or at odds with their neighbours. None is ever repaired."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from milepost.normalize.figures import is_round
from milepost.normalize.groups import grouped
from milepost.schemas.book import Edition
from milepost.schemas.findings import Finding, finding

LEAST_CONFIDENCE = 0.9
FASTEST = 220
FASTEST_FREIGHT = 80
SIDING_FEET = range(200, 60_001)
_VALUED = (
    "stations",
    "speeds",
    "crossings",
    "landmarks",
    "clearances",
    "restrictions",
    "detectors",
    "switches",
    "signals",
)


def doubtful(edition: Edition) -> Iterator[Finding]:
    """Once for each printed row and reason."""
    seen = set()
    for dataset, row, reason in (
        *_faint(edition),
        *_speeds(edition),
        *_sidings(edition),
        *_clearances(edition),
    ):
        if (key := (row.page, row.bbox, row.line, reason)) not in seen:
            seen.add(key)
            subject = getattr(row, "name", None) or getattr(row, "label", None) or row.source_text
            message = f'{reason}: check "{row.source_text}" against the page.'
            yield finding("doubtful-value", message, subject=subject, dataset=dataset, at=row)


def _faint(edition: Edition) -> Iterator[tuple[str, Any, str]]:
    for dataset in _VALUED:
        for row in edition.rows(dataset):
            if row.confidence < LEAST_CONFIDENCE:
                yield dataset, row, f"The OCR is unsure of this row (confidence {row.confidence:.2f})"


def _speeds(edition: Edition) -> Iterator[tuple[str, Any, str]]:
    """Speeds go in fives, or stop one short of a limit in law (`49`, `59`, `79`)."""
    for row in edition.speeds:
        if row.mph is None:
            continue
        if row.mph > (FASTEST_FREIGHT if row.train_class == "freight" else FASTEST):
            yield "speeds", row, f"{row.mph} MPH is out of range"
        elif row.confidence < 1 and row.kind == "main" and not is_round(row.mph):
            yield "speeds", row, f"{row.mph} MPH is an unusual speed"


def _sidings(edition: Edition) -> Iterator[tuple[str, Any, str]]:
    for row in edition.stations:
        if row.siding_length_ft is not None and row.siding_length_ft not in SIDING_FEET:
            yield "stations", row, f"A siding of {row.siding_length_ft:,} feet is out of range"


def _clearances(edition: Edition) -> Iterator[tuple[str, Any, str]]:
    """The numbers of one list are all of one length, and all digits."""
    numbered = (row for row in edition.clearances if row.clearance_number)
    for rows in grouped(numbered, lambda row: row.railroad).values():
        shapes = [(len(row.clearance_number or ""), (row.clearance_number or "").isdecimal()) for row in rows]
        usual, count = Counter(shapes).most_common(1)[0]
        for row, shape in zip(rows, shapes, strict=True):
            if shape != usual and count >= max(4, 0.8 * len(rows)):
                yield "clearances", row, "This clearance number is unlike the others in its list"
