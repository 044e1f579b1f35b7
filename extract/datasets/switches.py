"""The `switches` dataset."""

import re
from collections.abc import Iterable, Iterator
from typing import cast

from milepost.extract.gazetteer import milepost_columns
from milepost.extract.log import Log
from milepost.extract.records.record import Record, Run
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.tracks import parse_track
from milepost.normalize.values import parse_flag
from milepost.schemas.railroad import Switch, SwitchKind


def read_switches(run: Run, log: Log) -> Iterator[Switch]:
    vocabulary = run.scope.vocabulary
    titles = [run.heading("switch"), *run.scope.captions]
    for row in run.body:
        if run.table and len(row.own) == 1 and vocabulary.says("topics.switches", row.printed):
            titles.insert(0, row.printed)
            continue
        if row.lone and run.has("milepost") and not re.search(r"\d\.\d", row.printed):
            continue
        source = row.source(run.subdivision)
        milepost = log.milepost(row.text("milepost"), "switches", source)
        lock = parse_flag(row.text("electric_lock") or "") if run.has("electric_lock") else None
        if lock is None and (mark := row.text("electric_lock")):
            log.unread("yes or no", mark, "switches", source)
        for name in _names(row, run):
            yield Switch(
                name=name,
                kind=_kind([row.text("type") or "", *titles], vocabulary),
                track=parse_track(row.text("track") or ""),
                electric_lock=lock,
                itcs_id=row.text("itcs_id"),
                notes=row.notes,
                **milepost_columns(milepost),
                **source,
            )


def once_each(switches: Iterable[Switch]) -> Iterator[Switch]:
    """A derail known only by its name may be listed twice: as worked by power, and as dual control."""
    seen = set()
    for row in switches:
        key = row.subdivision, row.name
        if row.kind != "derail" or row.mp is not None or key not in seen:
            yield row
        if row.kind == "derail":
            seen.add(key)


def _names(row: Record, run: Run) -> list[str | None]:
    """`CP Ada | 3, 5A` lists two switches."""
    place, switches = row.text("name", "station"), row.text("switch")
    if place and switches and not run.has("milepost"):
        return [f"{place} {number.strip()}" for number in switches.split(",") if number.strip()]
    return [" ".join(filter(None, (place, switches))) or None]


def _kind(titles: Iterable[str], vocabulary: Vocabulary) -> SwitchKind | None:
    """The nearest title that says. `Hand Operated Derails` are derails, but not `Switches and Derails`."""
    for title in titles:
        kinds = vocabulary.which("switch_kinds", title)
        if "derail" in kinds and "switch" not in title.lower():
            return "derail"
        if worked := [kind for kind in kinds if kind != "derail"]:
            return cast("SwitchKind", worked[0])
    return None
