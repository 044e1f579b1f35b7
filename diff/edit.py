"""A change with the rows that it came from."""

from dataclasses import dataclass
from typing import Any

from milepost.schemas.changes import Change
from milepost.schemas.columns import Printed


@dataclass(frozen=True)
class Edit:
    """The rows place a change in its section, and tell the audit what else it was called."""

    change: Change
    old: Printed | None
    new: Printed | None


def edit(dataset: str, rows: tuple[Printed | None, Printed | None], /, **columns: Any) -> Edit:
    """The edit that turns one row into the other. A missing row makes it an addition or a removal."""
    old, new = rows
    change = Change(
        dataset=dataset,
        change="changed" if old and new else "added" if new else "removed",
        old_page=old.page if old else None,
        new_page=new.page if new else None,
        **columns,
    )
    return Edit(change, old, new)
