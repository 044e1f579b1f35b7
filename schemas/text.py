"""The datasets that describe the book itself and hold its words."""

from dataclasses import dataclass
from datetime import date
from typing import Annotated, Literal

from milepost.schemas.columns import About, Printed

FORMAT_VERSION = 2


@dataclass(frozen=True, kw_only=True, slots=True)
class Identity:
    """The book."""

    railroad: Annotated[str | None, About("The railroad, as the cover names it.")] = None
    title: Annotated[str | None, About("The title on the cover.")] = None
    kind: Annotated[Literal["timetable", "rulebook"] | None, About("Null if the file is neither.")] = None
    effective_date: Annotated[date | None, About("The day that the edition takes effect.")] = None
    source_name: Annotated[str, About("Name of the file that was read.")] = ""
    source_sha256: Annotated[str, About("SHA-256 of that file.")] = ""
    pages: Annotated[int | None, About("Pages in the PDF; null for a transcript.")] = None
    format_version: Annotated[int, About("Version of the folder's format.")] = FORMAT_VERSION


@dataclass(frozen=True, kw_only=True, slots=True)
class Rule(Printed):
    """A numbered rule, or a headed section without a number."""

    number: Annotated[str | None, About("As printed, without a final dot (`6.31.1`, `1-B(1)`).")] = None
    title: Annotated[str | None, About("The heading, without the number.")] = None
    parent: Annotated[str | None, About("Number, or else title, of the rule that it stands under.")] = None
    text: Annotated[str, About("Its paragraphs, one a line, without tables or the rules under it.")] = ""


@dataclass(frozen=True, kw_only=True, slots=True)
class BulletinEntry(Printed):
    """An entry of the printed revision bulletin."""

    section: Annotated[str | None, About("The heading that the entry stands under.")] = None
    text: Annotated[str, About("What the bulletin says.")] = ""


@dataclass(frozen=True, kw_only=True, slots=True)
class Note(Printed):
    """A note in or under a table that a dataset took."""

    dataset: Annotated[str, About("The dataset whose rows may refer to it.")]
    label: Annotated[str | None, About("Its number (`5`); null for a remark that has none.")]
    text: Annotated[str, About("What the note says.")]


@dataclass(frozen=True, kw_only=True, slots=True)
class TableCell(Printed):
    """A cell of any table, header cells too."""

    table_id: Annotated[int, About("The table's position in the book, from 1.")]
    row: Annotated[int, About("Row of the cell's top left corner, from 0.")]
    column: Annotated[int, About("Column of the cell's top left corner, from 0.")]
    row_span: Annotated[int, About("Rows that the cell covers.")] = 1
    column_span: Annotated[int, About("Columns that the cell covers.")] = 1
    text: Annotated[str, About("The cell's text, with its line breaks.")] = ""
    dataset: Annotated[str | None, About("The dataset that took the table, else null.")] = None
    section: Annotated[str | None, About("Number, or else title, of the rule that holds the table.")] = None
