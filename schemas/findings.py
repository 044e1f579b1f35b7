"""The findings dataset, and the one catalogue of its codes."""

from dataclasses import dataclass
from typing import Annotated, Literal

from milepost.schemas.columns import About, Bbox, Box, LineNumber, PageNumber, Printed, Subdivision

Severity = Literal["error", "warning", "info"]

CATALOGUE: dict[str, tuple[Severity, str]] = {
    "unreadable-page": ("error", "A page could not be read, so content may be missing."),
    "unread-row": ("error", "A row or value of a known table could not be read. It is kept in `tables`."),
    "not-a-timetable": ("error", "The file holds neither timetable data nor rules."),
    "unplaced-text": ("error", "Visible words ended in no row, rule or cell. The message holds them."),
    "unknown-table": ("warning", "A table looks like timetable data, but its headings are not known."),
    "milepost-mismatch": ("warning", "Two tables place one thing further apart than rounding explains."),
    "out-of-order": ("warning", "A row breaks the order of its list."),
    "speed-gap": ("warning", "A stretch of main track has no speed."),
    "speed-overlap": ("warning", "Main track has two speeds that are not a limit and its restriction."),
    "beyond-line-end": ("warning", "A limit lies off the station page, however little."),
    "missing-note": ("warning", "A row refers to a note that is not printed."),
    "bad-dot-number": ("warning", "A DOT number is malformed, or its letter does not check its digits."),
    "duplicate-clearance": ("warning", "A train or a clearance number is listed twice."),
    "unresolved-limit": ("warning", "The book gives no milepost for a named limit, so it is null."),
    "doubtful-value": ("warning", "A value is faint, out of range or at odds with its neighbours."),
    "readers-disagree": ("warning", "Under `--verify`, another PDF parser reads a number differently."),
    "bulletin-contradicted": ("warning", "The revision bulletin says what the book's own tables deny."),
    "unknown-column": ("info", "A known table has a column whose heading is not. It is kept in `tables`."),
    "unused-note": ("info", "No row refers to a printed note."),
}


@dataclass(frozen=True, kw_only=True, slots=True)
class Finding:
    """Something that a person should look at."""

    severity: Annotated[Severity, About("`error` means that content may be missing.")]
    code: Annotated[str, About("The kind of finding, from the catalogue.")]
    subject: Annotated[str | None, About("The name of the thing concerned.")] = None
    message: Annotated[str, About("What is wrong, in a sentence.")]
    dataset: Annotated[str | None, About("The dataset concerned, if there is one.")] = None
    subdivision: Subdivision = None
    page: PageNumber = None
    bbox: Box = None
    line: LineNumber = None


def finding(
    code: str,
    message: str,
    *,
    subject: str | None = None,
    dataset: str | None = None,
    at: Printed | None = None,
    page: int | None = None,
    bbox: Bbox | None = None,
) -> Finding:
    """A finding with its catalogued severity, placed at a row or else at a page."""
    at = at or Printed(page=page, bbox=bbox)
    return Finding(
        severity=CATALOGUE[code][0],
        code=code,
        subject=subject,
        message=message,
        dataset=dataset,
        subdivision=at.subdivision,
        page=at.page,
        bbox=at.bbox,
        line=at.line,
    )
