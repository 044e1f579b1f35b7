"""What the checks share: rows in words."""

from milepost.normalize.mileposts import Milepost, printed_decimals
from milepost.schemas.columns import Printed
from milepost.schemas.railroad import Crossing, Detector, Landmark, Signal, Speed, Station, Switch

Placed = Station | Crossing | Landmark | Detector | Switch | Signal


def printed_milepost(row: Placed) -> str:
    """With the digits that the book prints: `MP 240.20`."""
    assert row.mp is not None
    digits = printed_decimals(row.mp, row.source_text)
    return (
        f"MP {row.mp:.{digits}f} {row.mp_series or ''}".strip()
        if digits
        else str(Milepost(row.mp, row.mp_series))
    )


def name_of(row: Placed) -> str:
    return row.name or row.source_text


def position(row: Printed) -> str:
    return (
        f"page {row.page}" if row.page else f"line {row.line}" if row.line else "a row added by a correction"
    )


def trains_of(row: Speed) -> str:
    """`freight ITCS trains on track 1`."""
    direction = row.direction and f"{row.direction}ward"
    train_class = row.train_class if row.train_class != "all" else ""
    who = " ".join(filter(None, (direction, train_class, row.train_type, row.regime)))
    track = {"all": "", "main": " on the main track"}.get(row.track, f" on track {row.track}")
    return f"{who or 'all'} trains{track}"
