"""Edits that only repeat another: a book names one control point in many lists."""

import re
from collections.abc import Sequence
from typing import Any

from milepost.diff.edit import Edit
from milepost.normalize.groups import grouped
from milepost.normalize.names import name_key, without_brackets
from milepost.schemas.railroad import Equation, Landmark, Station


def without_echoes(edits: Sequence[Edit]) -> list[Edit]:
    """The edits of one subdivision, less those that another already tells."""
    firsts = [edit for edit in edits if not isinstance(edit.new or edit.old, Landmark | Equation)]
    told = {(edit.change.change, edit.change.field, mark) for edit in firsts for mark in _marks(edit)}
    on_page = [edit for edit in firsts if isinstance(edit.new or edit.old, Station)]
    moves = grouped((edit for edit in on_page if edit.change.field == "mp"), _posts)
    station_posts = {mark for edit in on_page for mark in _marks(edit)}

    def is_echo(edit: Edit) -> bool:
        row, change = edit.new or edit.old, edit.change
        if isinstance(row, Landmark):
            second_list = row.repeats and change.field != "mp"
            return bool(second_list) or any((change.change, change.field, m) in told for m in _marks(edit))
        if isinstance(row, Equation):
            return bool({row.from_mp, row.to_mp} & station_posts)
        follows = not isinstance(row, Station) and change.field in ("mp", "from_mp", "to_mp")
        return follows and _posts(edit) in moves and not _prints(edit.new, _posts(edit)[1])

    return [edit for edit in edits if not is_echo(edit)]


def _marks(edit: Edit) -> set[object]:
    """The names and mileposts that an edit's thing has had."""
    rows = [row for row in (edit.old, edit.new) if row]
    names = (getattr(row, column, None) for row in rows for column in ("name", "repeats"))
    posts = {getattr(row, "mp", None) for row in rows} - {None}
    return {name_key(without_brackets(name)) for name in names if name} | posts


def _posts(edit: Edit) -> tuple[Any, Any]:
    return getattr(edit.old, edit.change.field or "mp"), getattr(edit.new, edit.change.field or "mp")


def _prints(row: Any, post: float | None) -> bool:
    """A signal at `CP 25` prints no milepost: it has the station page's."""
    return any(float(number) == post for number in re.findall(r"\d+\.\d+", row.source_text))
