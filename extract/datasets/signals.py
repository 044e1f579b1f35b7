"""The `signals` dataset."""

from collections.abc import Iterator

from milepost.extract.datasets.gazetteer import milepost_columns
from milepost.extract.datasets.ledger import Ledger
from milepost.extract.datasets.setting import SetTable
from milepost.normalize.tracks import parse_direction, parse_track
from milepost.schemas.railroad import Signal


def read_signals(part: SetTable, ledger: Ledger) -> Iterator[Signal]:
    for row in part.listing.body:
        source = row.source(part.subdivision)
        if row.lone:
            if any(map(str.isdigit, row.printed)):
                ledger.unread("a signal", row.printed, "signals", source)
            continue
        direction = parse_direction(row.text("direction") or "")
        if not direction and (printed := row.text("direction")):
            ledger.unread("a direction", printed, "signals", source)
        milepost = ledger.milepost(row.text("milepost"), "signals", source)
        for code in (row.text("signal_code") or "").split(","):
            yield Signal(
                code=code.strip() or None,
                name=row.text("signal", "name", "station"),
                track=parse_track(row.text("track") or ""),
                direction=direction,
                **milepost_columns(milepost),
                **source,
            )
