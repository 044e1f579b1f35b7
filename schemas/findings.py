"""The findings dataset, and the one catalogue of its codes."""

from dataclasses import dataclass
from typing import Annotated, Literal

from milepost.schemas.columns import About, Bbox, Box, LineNumber, MpSeries, PageNumber, Printed, Subdivision

Severity = Literal["error", "warning", "info"]

CATALOGUE: dict[str, tuple[Severity, str]] = {
    "unreadable-page": ("error", "A page could not be read, so content may be missing."),
    "unread-row": ("error", "A row or value of a known table could not be read. It is kept in `tables`."),
    "unread-speed": ("error", "Text that may be a main-track speed is in no row, or in one only in part."),
    "unread-station": ("error", "Names beside mileposts, which may be stations, are in no row."),
    "unbelievable-speed": ("error", "A row of main-track speeds cannot be what the book means."),
    "missing-speeds": ("error", "A station page, or a book whose cover says timetable, gave no speeds."),
    "not-a-timetable": ("error", "The file holds neither timetable data nor rules."),
    "unplaced-text": ("error", "Visible words ended in no row, rule or cell. The message holds them."),
    "lapsed-correction": ("error", "A correction fits no row or finding, or several, and is not applied."),
    "lapsed-speed-correction": ("error", "The same, of a main-track speed, which is then not known there."),
    "no-speeds": ("warning", "A transcript has a station page, and no word of speed anywhere."),
    "unread-other-speed": ("warning", "A list of speeds for other tracks or equipment is in `tables` only."),
    "unknown-table": ("warning", "A table looks like timetable data, but its headings are not known."),
    "milepost-mismatch": ("warning", "Two tables place one thing further apart than rounding explains."),
    "out-of-order": ("warning", "A row breaks the order of its list."),
    "time-backwards": ("warning", "A scheduled train is at a station before it has left the last."),
    "speed-gap": ("warning", "A stretch of main track has no speed."),
    "speed-overlap": ("warning", "Main track has two speeds that are not a limit and its restriction."),
    "inferred-maximum": ("warning", "A line's only maximum speed has words that are not known. Read them."),
    "beyond-line-end": ("warning", "A limit lies off the station page, however little."),
    "missing-note": ("warning", "A row refers to a note that is not printed."),
    "bad-dot-number": ("warning", "A DOT number is malformed, or its letter does not check its digits."),
    "duplicate-clearance": ("warning", "A train or a clearance number is listed twice."),
    "unresolved-limit": ("warning", "The book gives no milepost for a named limit, so it is null."),
    "doubtful-value": ("warning", "A value is faint, out of range or at odds with its neighbours."),
    "readers-disagree": ("warning", "Under `--verify`, another PDF parser reads a number differently."),
    "bulletin-contradicted": ("warning", "The revision bulletin says what the book's own tables deny."),
    "dropped-column": (
        "warning",
        "A column that its dataset may need was not understood, so its values are null.",
    ),
    "unknown-column": ("info", "A known table has a column whose heading is not. It is kept in `tables`."),
    "unused-note": ("info", "No row refers to a printed note."),
    "corrections-left-out": ("info", "Some corrections are for another book, or are dated and need `--on`."),
}
# With one of these, a main-track speed may be missing or wrong.
HIDES_SPEEDS = (
    "unreadable-page",
    "unread-speed",
    "unread-station",
    "unbelievable-speed",
    "missing-speeds",
    "lapsed-speed-correction",
)
OF_CORRECTIONS = ("lapsed-correction", "lapsed-speed-correction", "corrections-left-out")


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
    source_text: Annotated[str | None, About("The printed text concerned, if there is any.")] = None
    from_mp: Annotated[
        float | None, About("Where unread text may start to bind; null if that cannot be told.", "mi")
    ] = None
    to_mp: Annotated[float | None, About("Where it may end.", "mi")] = None
    mp_series: MpSeries = None

    def hides_speeds_of(self, subdivision: str | None) -> bool:
        """Whether a main-track speed there may be unread. A finding of no subdivision concerns each."""
        return self.code in HIDES_SPEEDS and self.subdivision in (None, subdivision)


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
        source_text=at.source_text or None,
    )
