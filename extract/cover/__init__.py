"""Which book this is: its railroad, title, edition and date."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import islice
from pathlib import PurePath

from milepost.extract.cover.masthead import (
    edition_number,
    name_book,
    without_superseded,
    without_superseded_date,
)
from milepost.extract.document import Block, Document, Line, Table, source_of
from milepost.extract.outline.section import Section
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.dates import PrintedDate, find_dates
from milepost.normalize.text import is_sentence, join_lines, slug
from milepost.schemas.columns import Printed
from milepost.schemas.findings import Finding, finding

_FIRST_BLOCKS = 5
_FIRST_LINES = 20
_LINES_TO_DATE = 5


@dataclass(frozen=True)
class Cover:
    document: str
    """A slug, safe as the name of a folder; so is `edition`."""
    edition: str
    railroad: str | None = None
    title: str | None = None
    effective_date: date | None = None
    findings: tuple[Finding, ...] = ()


def read_cover(document: Document, sections: Sequence[Section], vocabulary: Vocabulary) -> Cover:
    """What the cover says. Running heads stand in for a missing cover, and the file's name for a title."""
    lines = _lines(next((section.blocks for section in sections if section.role == "cover"), ()))
    others = [*document.furniture[:_FIRST_LINES], *_lines(document.blocks[:_FIRST_BLOCKS])[:_FIRST_LINES]]
    heads = [line for line in others if not is_sentence(line.text)]
    titled = [line.text for line in heads if vocabulary.says("cover.timetable", line.text)][:1]
    texts = [line.text for line in lines]
    # A running head has its page number at one end.
    head = [part for text in titled for part in re.split(r"\t| [–—|] ", re.sub(r"^\d+\s", "", text))]
    railroad, title = name_book(texts or head, vocabulary)
    current = [replace(line, text=without_superseded_date(line.text)) for line in lines]
    dated = (
        _effective(current, vocabulary, _LINES_TO_DATE)
        or _effective(lines, vocabulary, _LINES_TO_DATE)
        or _effective(heads, vocabulary, 1)
        or _first_date(lines)
    )
    effective = dated[0].readings[0] if dated and len(dated[0].readings) == 1 else None
    return Cover(
        document=_slug(railroad, title, vocabulary)
        or slug(PurePath(document.source_name).stem)
        or "untitled",
        edition=edition_number(texts) or edition_number(titled) or str(effective or "undated"),
        railroad=railroad,
        title=title,
        effective_date=effective,
        findings=(_doubt(*dated),) if dated and not effective else (),
    )


def _lines(blocks: Iterable[Block]) -> list[Line]:
    """The lines of the blocks. A cover may be set in a table, so each line of a cell counts."""
    lines: list[Line] = []
    for block in blocks:
        if isinstance(block, Table):
            cells = islice(block.cells, _FIRST_LINES)
            lines += (Line(text, cell.place) for cell in cells for text in cell.text.split("\n"))
        else:
            lines += block.lines
    return lines


def _effective(lines: list[Line], vocabulary: Vocabulary, reach: int) -> tuple[PrintedDate, Line] | None:
    """The first date within so many lines of a word such as `effective`."""
    said = (index for index, line in enumerate(lines) if vocabulary.says("cover.effective", line.text))
    return next(filter(None, (_first_date(lines[index : index + reach]) for index in said)), None)


def _first_date(lines: list[Line]) -> tuple[PrintedDate, Line] | None:
    printed = next(find_dates(without_superseded(join_lines(line.text for line in lines))), None)
    return (
        (printed, next((line for line in lines if printed.text in line.text), lines[0])) if printed else None
    )


def _doubt(printed: PrintedDate, line: Line) -> Finding:
    readings = " or ".join(f"{day:%B} {day.day}" for day in printed.readings)
    cause = f"could be {readings}; spell the month out" if readings else "is not in the calendar"
    message = f'The effective date is null: "{printed.text}" {cause}.'
    at = Printed(**source_of([line], line.text, None))
    return finding("doubtful-value", message, subject=printed.text, dataset="documents", at=at)


def _slug(railroad: str | None, title: str | None, vocabulary: Vocabulary) -> str:
    """The railroad's short name, and what the title says besides `Subdivision Timetable`."""
    railroad = re.sub(r"(?i)\b(?:rail road\b|r\.? ?r\.?$|ry\.?$)", "railroad", railroad or "")
    short = vocabulary.which("railroads", railroad)[:1] or _less("cover.company", railroad, vocabulary)
    subject = _less("cover.generic", re.sub(r"(?i)time[ -]table", "timetable", title or ""), vocabulary)
    return slug(re.sub(r"['’]", "", " ".join([*short, *subject])))


def _less(group: str, text: str | None, vocabulary: Vocabulary) -> list[str]:
    return [word for word in (text or "").split() if not vocabulary.equals(group, word)]
