"""A change with the rows that it came from."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from milepost.schemas.changes import Change
from milepost.schemas.columns import Printed


@dataclass(eq=False)
class Edit:
    """The rows place a change in its section, and tell the audit what else it was called."""

    change: Change
    old: Printed | None
    new: Printed | None
    rows: tuple[Sequence[Printed], Sequence[Printed]]
    """Each side's rows that bear on it. A stretch of one speed may be printed in several."""
    printed: tuple[Sequence[Printed], Sequence[Printed]] = ((), ())
    """Each side's printed lines that show it."""
    cause: "Edit | None" = None
    """The edit that this one only follows from."""

    @property
    def is_of_words(self) -> bool:
        """Whether it is of printed words that no dataset's comparison tells."""
        return self.change.dataset in ("tables", "printed_lines")

    @property
    def row(self) -> Any:
        return self.new or self.old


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
    return Edit(change, old, new, ([old] if old else [], [new] if new else []))
