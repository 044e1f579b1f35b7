"""The entries of a corrections file, and which of them hold on a day."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from milepost.schemas.book import DATASETS

Values = Mapping[str, Any]
"""Values by column name, each of its column's type."""

CORRECTABLE = tuple(
    name
    for name in DATASETS
    if name
    not in (
        "documents",
        "subdivisions",
        "speed_profile",
        "tables",
        "printed_lines",
        "findings",
        "corrections",
    )
)
"""The others describe the file, or are worked out from these."""


@dataclass(frozen=True, kw_only=True)
class Entry:
    """One `[[correction]]`."""

    origin: str
    """The file's name and the entry's line, for messages."""
    text: str
    """As written, with its comments."""
    reason: str
    dataset: str = ""
    where: Values = field(default_factory=dict)
    set: Values = field(default_factory=dict)
    remove: bool = False
    add: tuple[Values, ...] = ()
    settles: Values = field(default_factory=dict)
    dismiss: bool = False
    effective: date | None = None
    until: date | None = None
    document: str | None = None
    edition: str | None = None

    @property
    def is_dated(self) -> bool:
        return bool(self.effective or self.until)

    def holds_on(self, day: date | None) -> bool:
        if day is None:
            return not self.is_dated
        return (self.effective or date.min) <= day <= (self.until or date.max)


@dataclass(frozen=True)
class Corrections:
    """The entries of all the files that were given, and the day that they are wanted for."""

    entries: tuple[Entry, ...] = ()
    on: date | None = None
