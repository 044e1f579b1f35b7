"""A stretch of the document under one heading."""

from dataclasses import dataclass
from typing import Literal

from milepost.extract.document import Block, Line

Role = Literal["cover", "contents", "bulletin", "body", "furniture"]


@dataclass(frozen=True, eq=False)
class Section:
    """A heading and the blocks up to the next. Together the sections hold the whole document."""

    role: Role
    """`furniture` is a line such as `END OF SECTION`. It comes after the section that it interrupts."""
    blocks: tuple[Block, ...]
    """What stands under the heading. Minor headings that start no section stay here."""
    heading: tuple[Line, ...] = ()
    number: str | None = None
    title: str | None = None
    parent: "Section | None" = None
    subdivision: str | None = None
    run_in: str = ""
    """The number and any title, where they open the first block and have no line of their own."""
    size: float | None = None
    """Of its heading's type."""

    @property
    def titles(self) -> tuple[str, ...]:
        """Its own and those of the sections that hold it, nearest first."""
        above = self.parent.titles if self.parent else ()
        return (self.title, *above) if self.title else above
