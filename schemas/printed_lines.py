"""The dataset that keeps the book's own lines, so that two editions can be compared word for word."""

from dataclasses import dataclass
from typing import Annotated, Literal

from milepost.schemas.columns import About, Printed


@dataclass(frozen=True, kw_only=True, slots=True)
class PrintedLine(Printed):
    """A line of a heading or paragraph, in reading order. A table is one row that points into `tables`."""

    part: Annotated[
        Literal["cover", "contents", "bulletin", "body"], About("The part of the book that holds it.")
    ] = "body"
    section: Annotated[str | None, About("Number, or else title, of the rule that holds it.")] = None
    paragraph: Annotated[int, About("Position of its heading, paragraph or table in the book, from 1.")] = 0
    table_id: Annotated[int | None, About("The table that stands here; null for a line of text.")] = None
