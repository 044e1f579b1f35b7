"""Which findings a person has dealt with."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from milepost.corrections.entries import Entry
from milepost.corrections.matching import lines_of, place_of, plain
from milepost.corrections.record import record
from milepost.normalize.profile import placed_speeds
from milepost.schemas.book import DATASETS
from milepost.schemas.columns import columns_of
from milepost.schemas.corrections import Correction
from milepost.schemas.findings import Finding


@dataclass
class Findings:
    """Findings while entries settle them. Those of reading cannot be worked out again, so theirs is kept."""

    open: list[Finding]
    of_reading: bool
    steps: list[Correction] = field(default_factory=list)

    def settle(self, entry: Entry, meant: Sequence[Finding], speeds: Sequence[Any]) -> None:
        """A finding goes once all its lines are settled, but not while its speed is null or unplaced."""
        unread = {place_of(row) for row in speeds if row.kind == "main" and row.mph is None}
        settled = lines_of(entry.settles.get("source_text"))
        kinds = {(found.code, place_of(found)) for found in meant}
        for at, found in reversed(list(enumerate(self.open))):
            if (found.code, place_of(found)) not in kinds or (
                found.code == "unread-row" and place_of(found) in unread
            ):
                continue
            lines = (found.source_text or "").split("\n")
            allowed = settled - unplaced_lines(found, speeds)
            rest = [line for line in lines if settled and plain(line) not in allowed]
            if rest != lines:
                self._step(entry, at, _of_lines(found, rest) if rest else None)

    def _step(self, entry: Entry, at: int, left: Finding | None) -> None:
        self.steps.append(record(entry, "findings", at if self.of_reading else None, self.open[at], left))
        self.open[at : at + 1] = [left] if left else []


def unplaced_lines(found: Finding, speeds: Sequence[Any]) -> set[str]:
    """Its lines that cannot be called right: their speed binds nowhere, so a restriction would be lost."""
    if found.code != "unbelievable-speed":
        return set()
    placed = {id(row) for _, row in placed_speeds(speeds)}
    lost = {plain(row.source_text) for row in speeds if row.kind == "main" and id(row) not in placed}
    return lost & lines_of(found.source_text)


def _of_lines(found: Finding, lines: list[str]) -> Finding:
    quoted = "; ".join(f'"{line}"' for line in lines)
    message = f"Corrections settle only part of this finding. Still to be mended: {quoted}."
    return replace(found, message=message, subject=found.subject and lines[0], source_text="\n".join(lines))


def mended(findings: Sequence[Finding], steps: Sequence[Correction], rows: Sequence[Any]) -> list[Finding]:
    """The findings about the last step's printed row that need no `settles`, since its rows answer them.

    An unread value is answered once it is filled in, and a doubt once each row there is corrected.
    """
    last = steps[-1]
    here = [f for f in findings if f.dataset == last.dataset and place_of(f) == place_of(last)]
    if not (here and any(place_of(last))):
        return []
    left = [row for row in rows if place_of(row) == place_of(last)]
    filled = [
        name
        for step in steps
        if step.dataset == last.dataset and place_of(step) == place_of(last)
        for name in _filled(step)
    ]
    unread = [found for found in here if found.code == "unread-row"]
    whole = len(filled) >= len(unread) and all(getattr(r, name) is not None for r in left for name in filled)
    doubts = [found for found in here if found.code == "doubtful-value"]
    return unread * (whole or not left) + doubts * all(row.correction for row in left)


def _filled(step: Correction) -> list[str]:
    """The null numbers that a step filled in. To remove a row with no speed does as much."""
    if not step.old:
        return []
    old = json.loads(step.old)
    numbers = [column.name for column in columns_of(DATASETS[step.dataset]) if column.type in (int, float)]
    touched = json.loads(step.new) if step.new else ["mph"]
    return [name for name in numbers if name in touched and old[name] is None]
