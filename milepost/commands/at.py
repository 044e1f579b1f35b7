"""`milepost at`."""

import json
from argparse import Namespace
from dataclasses import replace
from typing import Any

from milepost.commands.common import open_edition, settings_of, status_of, title_of, where
from milepost.lookup.speeds import InForce, speeds_in_force, track_words, unread_at
from milepost.lookup.spot import Spot, locate
from milepost.normalize.mileposts import Milepost
from milepost.terminal import columns, say

_NEARBY = ("stations", "crossings", "detectors")


def run(args: Namespace) -> int:
    edition = open_edition(args.path, settings_of(args))
    spot = locate(edition, " ".join(args.place), args.subdivision)
    answer = _answer(spot, args.train_type)
    say(*(json.dumps(answer, indent=2).splitlines() if args.json else _lines(spot, answer)))
    return status_of(edition)


def _answer(spot: Spot, train_type: str | None) -> dict[str, Any]:
    here, unread = spot.milepost, unread_at(spot)
    speeds = [replace(s, mph=None, doubt=unread) if unread else s for s in speeds_in_force(spot, train_type)]
    return {
        **_fields(spot.edition, "document", "edition"),
        "subdivision": spot.subdivision,
        "mp": here.value,
        "mp_series": here.series,
        "speeds": [_speed(speed) for speed in speeds],
        "unread": unread,
        "methods": [
            {"method_of_operation": row.method, **_fields(row, "track", "direction", "page", "line")}
            for row in spot.methods()
        ],
        **{
            dataset: [
                _fields(row, "name", "kind", "mp", "mp_series", "page", "line")
                | {"offset_mi": round(row.mp - here.value, 3)}
                for row in spot.nearest(spot.edition.rows(dataset))
            ]
            for dataset in _NEARBY
        },
    }


def _speed(speed: InForce) -> dict[str, Any]:
    return {
        **speed.movement._asdict(),
        **_fields(speed, "mph", "doubt"),
        **_fields(speed.row, "head_end_only", "condition", "correction", "source_text", "page", "line"),
    }


def _fields(row: object, *names: str) -> dict[str, Any]:
    return {name: getattr(row, name) for name in names}


def _lines(spot: Spot, answer: dict[str, Any]) -> list[str]:
    parts = [("Speeds", "speeds", _speed_cells), ("Method of operation", "methods", _method_cells)]
    parts += [(f"Nearest {dataset}", dataset, _thing_cells) for dataset in _NEARBY]
    lines = [f"{title_of(spot.edition)} at {spot}"]
    for heading, key, cells in parts:
        rows = [(*cells(row), where(row["page"], row["line"])) for row in answer[key]]
        none = f"unknown: {answer['unread']}" if key == "speeds" and answer["unread"] else "none given"
        lines += ["", heading, *(columns(rows) or [f"  {none}"])]
    return lines


def _speed_cells(row: dict[str, Any]) -> tuple[str | None, ...]:
    corrected = row["correction"] and f"corrected: {row['correction']}"
    remarks = row["doubt"], row["condition"], "head end only" * row["head_end_only"], corrected
    return (
        " ".join(filter(None, (row["train_class"], row["train_type"], row["regime"]))),
        track_words(row["track"]),
        row["direction"] and f"{row['direction']}ward",
        f"{row['mph']:3} MPH" if row["mph"] is not None else "unknown",
        "; ".join(filter(None, remarks)),
    )


def _method_cells(row: dict[str, Any]) -> tuple[str | None, ...]:
    track = None if row["track"] == "all" else track_words(row["track"])
    return row["method_of_operation"], track, row["direction"] and f"{row['direction']}ward"


def _thing_cells(row: dict[str, Any]) -> tuple[str | None, ...]:
    offset = f"{row['offset_mi']:+g} mi" if row["offset_mi"] else "here"
    return str(Milepost(row["mp"], row["mp_series"])), offset, row["name"] or row["kind"]
