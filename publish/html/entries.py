"""Changes as the report lists them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from milepost.diff.phrases import track_names
from milepost.schemas.changes import Change

Trend = Literal["lower", "higher"]


@dataclass(frozen=True)
class Entry:
    """A change, said once for all the tracks that it is the same on."""

    change: Change
    tracks: tuple[str, ...]

    @property
    def mph(self) -> tuple[int, int] | None:
        """The old and the new speed, where both are known."""
        old, new = self.change.old or "", self.change.new or ""
        known = self.change.field == "mph" and old.isdecimal() and new.isdecimal()
        return (int(old), int(new)) if known else None

    @property
    def place(self) -> str | None:
        """The name that the sentence gives a speed at one place: `MP 18.1 (CP 18 RRX): 30 MPH ...`."""
        found = re.search(r"MP [^()]* \((.*)\): \d+ MPH", self.change.sentence)
        return found[1] if found and not self.change.subject else None

    @property
    def trend(self) -> Trend | None:
        if not self.mph:
            return None
        old, new = self.mph
        return "lower" if new < old else "higher"


def _on_any_track(change: Change) -> str:
    """Its sentence tells two speeds of one place apart, by their names."""
    return change.sentence.replace(f", {track_names([change.track or ''])}", "", 1)


def speed_entries(changes: Iterable[Change]) -> list[Entry]:
    """The changes of speed, in their order."""
    alike: dict[Change, list[Change]] = {}
    for change in changes:
        if change.dataset == "speeds":
            alike.setdefault(replace(change, track=None, sentence=_on_any_track(change)), []).append(change)
    return [Entry(same[0], tuple(change.track for change in same if change.track)) for same in alike.values()]
