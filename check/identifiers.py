"""DOT numbers and PTC clearances."""

import re
from collections.abc import Iterator

from milepost.check.rows import name_of, position
from milepost.normalize.groups import grouped
from milepost.normalize.text import fold
from milepost.normalize.values import dot_check_letter
from milepost.schemas.book import Edition
from milepost.schemas.findings import Finding, finding


def bad_dot_numbers(edition: Edition) -> Iterator[Finding]:
    for row in edition.crossings:
        if not row.dot_number:
            continue
        if not re.fullmatch(r"[0-9]{6}[A-Z]", row.dot_number):
            fault = "is not six digits and a letter"
        elif (letter := dot_check_letter(row.dot_number[:6])) != row.dot_number[6]:
            fault = f"does not check: those digits take the letter {letter}"
        else:
            continue
        message = f"The DOT number {row.dot_number} of {name_of(row)} {fault}."
        yield finding("bad-dot-number", message, subject=name_of(row), dataset="crossings", at=row)


def duplicate_clearances(edition: Edition) -> Iterator[Finding]:
    """One railroad's train twice, or one number for two trains."""
    trains = grouped(
        edition.clearances, lambda row: (row.subdivision, fold(row.railroad or ""), row.train_id)
    )
    for first, *others in trains.values():
        for row in others:
            numbers = " and ".join(dict.fromkeys(r.clearance_number or "no number" for r in (first, row)))
            message = f"Train {row.train_id} is listed here and on {position(first)}, with {numbers}."
            yield finding("duplicate-clearance", message, subject=row.train_id, dataset="clearances", at=row)
    numbered = (row for row in edition.clearances if row.clearance_number)
    for first, *others in grouped(numbered, lambda row: (row.subdivision, row.clearance_number)).values():
        for row in others:
            if row.train_id != first.train_id and row.source_text != first.source_text:
                message = (
                    f"Clearance {row.clearance_number} is given to train {row.train_id} here "
                    f"and to train {first.train_id} on {position(first)}."
                )
                subject = row.clearance_number
                yield finding("duplicate-clearance", message, subject=subject, dataset="clearances", at=row)
