"""A stretch of the document under one heading."""

from dataclasses import dataclass
from typing import Literal

from milepost.extract.document import Block, Line


@dataclass(frozen=True, eq=False)
class Section:
    """A heading and the blocks up to the next. Together the sections hold the whole document, in order."""

    role: Literal["cover", "contents", "bulletin", "body"]
    blocks: tuple[Block, ...]
    """What stands under the heading. Minor headings that start no section stay here."""
    heading: tuple[Line, ...] = ()
    number: str | None = None
    title: str | None = None
    parent: "Section | None" = None
    subdivision: str | None = None
