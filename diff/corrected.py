"""Which changes come from a person's corrections, and not from the book."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from milepost.diff.edit import Edit
from milepost.diff.line import overlap, span_of
from milepost.diff.phrases import sentence
from milepost.normalize.profile import spans_of
from milepost.schemas.book import Edition
from milepost.schemas.changes import Change
from milepost.schemas.corrections import Correction
from milepost.schemas.railroad import Limited

_LIMITS = ("from_mp", "from_series", "to_mp", "to_series")
_TRAINS = ("train_class", "track", "direction", "train_type")
_SET_THE_SPEED = {"mph", "kind", "regime", "precedence", *_LIMITS, *_TRAINS}
_WHERE_PRINTED = ("page", "bbox", "line", "confidence", "seq")


def mark_corrected(edits: Sequence[Edit], old: Edition, new: Edition) -> None:
    """Gives each such change its reason. What was corrected alike in both editions changes nothing."""
    shared = {*map(_effect, old.corrections)} & {*map(_effect, new.corrections)}
    own = [[step for step in book.corrections if _effect(step) not in shared] for book in (old, new)]
    for edit in edits:
        reasons = (step.reason for side in (0, 1) for step in own[side] if _causes(step, edit, side))
        if reason := "; ".join(dict.fromkeys(reasons)):
            says = f"{edit.change.sentence} {sentence(f'from a correction: {reason}')}"
            edit.change = replace(edit.change, correction=reason, sentence=says)


def _versions(step: Correction) -> Iterator[dict[str, Any]]:
    """The row before the step, and after it."""
    before = json.loads(step.old or "{}")
    yield from filter(None, (before, step.new and before | json.loads(step.new)))


def _effect(step: Correction) -> str:
    rows = ({k: v for k, v in row.items() if k not in _WHERE_PRINTED} for row in _versions(step))
    return repr((step.dataset, step.action, *rows))


def _causes(step: Correction, edit: Edit, side: int) -> bool:
    change = edit.change
    if step.dataset != change.dataset:
        return False
    along_line = change.dataset == "speeds" and change.field in (None, "mph") and change.from_mp is not None
    bearing = _SET_THE_SPEED if along_line else {change.field} - {None}
    if step.action == "set" and bearing and bearing.isdisjoint(json.loads(step.new or "{}")):
        return False
    rows = [row for row in _versions(step) if _for_same_trains(row, change)]
    if along_line and step.subdivision in (change.subdivision, edit.row.subdivision):
        limited = (
            Limited(**{n: row[n] for n in _LIMITS if n in row}) for row in rows if row["kind"] == "main"
        )
        if spans := [span for row in limited for span in spans_of(row)]:
            return any(overlap(span, span_of(change)) for span in spans)
    # A row that was removed from one edition is still in the other, though perhaps on another page.
    told = edit.rows[side] or edit.rows[1 - side]
    return bool(rows) and any(
        (row.subdivision, row.source_text) == (step.subdivision, step.source_text) for row in told
    )


def _for_same_trains(row: dict[str, Any], change: Change) -> bool:
    pairs = ((row.get(name), getattr(change, name)) for name in _TRAINS)
    return row.get("regime") == change.regime and all(
        one == other or {one, other} & {None, "all", "main"} for one, other in pairs
    )
