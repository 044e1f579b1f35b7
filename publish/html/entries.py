"""Changes as the report lists them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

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
    def trend(self) -> Trend | None:
        if not self.mph:
            return None
        old, new = self.mph
        return "lower" if new < old else "higher"


def speed_entries(changes: Iterable[Change]) -> list[Entry]:
    """The changes of speed, in their order."""
    alike: dict[Change, list[Change]] = {}
    for change in changes:
        if change.dataset == "speeds":
            alike.setdefault(replace(change, track=None, sentence=""), []).append(change)
    return [Entry(same[0], tuple(change.track for change in same if change.track)) for same in alike.values()]
