"""The speed along a run, as a table, as CSV and as a network for the ALTRIOS train simulator."""

import json
from collections.abc import Sequence
from typing import Any

import pyarrow as pa

from milepost.publish.exports import as_csv
from milepost.schemas.arrow import to_table
from milepost.schemas.columns import KEYS
from milepost.schemas.run import Piece

_METRES_A_MILE = 1609.344
_MPS_AN_MPH = 0.44704
# What ALTRIOS lets a network's grades and curves be. These links have neither.
_TOLERANCES = {
    "max_grade": 0.06,
    "max_curv_radians_per_meter": 0.008,
    "max_heading_step_radians": 0.24,
    "max_elev_step_meters": 0.0,
}


def run_table(pieces: Sequence[Piece]) -> pa.Table:
    return to_table(Piece, pieces, "", "").drop_columns([key.name for key in KEYS])


def run_csv(pieces: Sequence[Piece]) -> bytes:
    return as_csv(run_table(pieces))


def altrios_network(there: Sequence[Piece], back: Sequence[Piece]) -> bytes:
    """Link 1 is the run and link 2 its return, after the blank link 0 that ALTRIOS asks for."""
    links = [_link(0, 0, ()), _link(1, 2, there), _link(2, 1, back)]
    return json.dumps([_TOLERANCES, links], indent=1).encode() + b"\n"


def _link(index: int, flip: int, pieces: Sequence[Piece]) -> dict[str, Any]:
    """A limit holds until the train's rear has left it, so one of no length still slows the train."""
    limits: dict[tuple[float, float], float] = {}
    for piece in pieces:
        assert piece.mph and piece.start_mi is not None and piece.end_mi is not None
        ends = round(piece.start_mi * _METRES_A_MILE, 6), round(piece.end_mi * _METRES_A_MILE, 6)
        speed = round(piece.mph * _MPS_AN_MPH, 6)
        limits[ends] = min(speed, limits.get(ends, speed))
    length = max((end for _, end in limits), default=0.0)
    offsets = (0.0, length) if pieces else ()
    speed_limits = [
        {"offset_start_meters": start, "offset_end_meters": end, "speed_meters_per_second": speed}
        for (start, end), speed in limits.items()
    ]
    return {
        "idx_curr": index,
        "idx_flip": flip,
        **dict.fromkeys(("idx_next", "idx_next_alt", "idx_prev", "idx_prev_alt"), 0),
        "length_meters": length,
        "elevs": [{"offset_meters": offset, "elev_meters": 0.0} for offset in offsets],
        "headings": [{"offset_meters": offset, "heading_radians": 0.0} for offset in offsets],
        "speed_set": {"speed_limits": speed_limits, "speed_params": [], "is_head_end": False}
        if pieces
        else None,
        "cat_power_limits": [],
        "link_idxs_lockout": [],
    }
