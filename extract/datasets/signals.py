"""The `signals` dataset."""

from collections.abc import Iterator

from milepost.extract.gazetteer import milepost_columns
from milepost.extract.log import Log
from milepost.extract.records.record import Run
from milepost.normalize.tracks import parse_direction, parse_track
from milepost.schemas.railroad import Signal


def read_signals(run: Run, log: Log) -> Iterator[Signal]:
    for row in run.body:
        source = row.source(run.subdivision)
        if row.lone:
            if any(map(str.isdigit, row.printed)):
                log.unread("a signal", row.printed, "signals", source)
            continue
        direction = parse_direction(row.text("direction") or "")
        if not direction and (printed := row.text("direction")):
            log.unread("a direction", printed, "signals", source)
        milepost = log.milepost(row.text("milepost"), "signals", source)
        for code in (row.text("signal_code") or "").split(","):
            yield Signal(
                code=code.strip() or None,
                name=row.text("signal", "name", "station"),
                track=parse_track(row.text("track") or ""),
                direction=direction,
                **milepost_columns(milepost),
                **source,
            )
