"""Lines that lack their speeds, and station pages that hold two lines."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from milepost.check.rows import position
from milepost.normalize.groups import grouped
from milepost.normalize.profile import Span, placed_speeds
from milepost.normalize.tracks import OPPOSITE
from milepost.schemas.book import Edition
from milepost.schemas.columns import Direction
from milepost.schemas.findings import Finding, finding
from milepost.schemas.railroad import Station

OFF_THE_PAGE = 2.0
"""Miles past its last station that a line's speeds may start: the end of a subdivision is often beyond it."""
_LEAST_COVERED = 0.5
"""The share of a line that its speeds must cover. Some of it may be another railroad's."""


def station_spans(stations: Iterable[Station]) -> dict[str | None, list[Span]]:
    runs: dict[str | None, list[Span]] = {}
    placed = (row for row in stations if row.mp is not None)
    for (name, series), rows in grouped(placed, lambda row: (row.subdivision, row.mp_series)).items():
        posts = [row.mp or 0.0 for row in rows]
        runs.setdefault(name, []).append(Span(series, min(posts), max(posts)))
    return runs


def merged_lines(edition: Edition) -> Iterator[Finding]:
    """A station page whose mileposts start anew is two lines taken for one, and so are its speeds."""
    placed = (row for row in edition.stations if row.mp is not None)
    equated = {row.subdivision for row in edition.equations}
    for (name, _), page in grouped(placed, lambda row: (row.subdivision, row.mp_series)).items():
        posts = [row.mp or 0.0 for row in page]
        for at in range(3, len(posts) - 1) if name not in equated else ():
            before, after = posts[:at], posts[at:]
            shared = min(max(before), max(after)) - max(min(before), min(after))
            if shared > OFF_THE_PAGE and all(
                run in (sorted(run), sorted(run)[::-1]) for run in (before, after)
            ):
                message = (
                    f"On {position(page[at])}, the mileposts start anew at {page[at].name}, but no title "
                    "of another subdivision was read. Teach its word with --vocabulary."
                )
                yield finding(
                    "unread-station", message, subject=page[at].name, dataset="stations", at=page[at]
                )
                break


def missing(edition: Edition) -> Iterator[Finding]:
    """A timetable with no station page or speeds, and a station page whose speeds leave most of it bare."""
    placed = placed_speeds(edition.speeds)
    reaching = any(span.low < span.high for span, _ in placed)
    if not (edition.stations or reaching) and re.search(r"time ?table", edition.identity.title or "", re.I):
        message = "The cover says timetable, but neither a station page nor a main-track speed was read."
        yield finding("missing-speeds", f"{message} `milepost inspect` shows how each page was taken.")
    spans = grouped(placed, lambda entry: entry[1].subdivision)
    runs = station_spans(edition.stations)
    for name, page in grouped(edition.stations, lambda row: row.subdivision).items():
        own = spans.get(name, [])
        ways = _ways({row.direction for _, row in own})
        bare = [
            way
            for way in ways
            if is_mostly_bare(runs.get(name, []), [s for s, row in own if row.direction in (None, way)])
        ]
        # A spur or a lead may have a list of its places, and no main track.
        if bare if own else not re.search(r"\b(?:spur|lead)$", name or "", re.IGNORECASE):
            if _prints_no_speed(edition):
                yield finding(
                    "no-speeds", "The transcript has a station page, and says nothing of speed.", at=page[0]
                )
                continue
            whose = f"{bare[0]}ward trains on " if own and len(bare) < len(ways) else ""
            what = whose + "most of " * bool(own)
            message = (
                f"No main-track speed was read for {what}the station page on {position(page[0])}. "
                "If the book prints one, `milepost inspect` shows how it was taken."
            )
            yield finding("missing-speeds", message, subject=name, dataset="speeds", at=page[0])


def _ways(named: set[Direction | None]) -> tuple[Direction | None, ...]:
    """The line's two directions, where its speeds name either."""
    pairs = ((way, OPPOSITE[way]) for way in named if way)
    return next((pair for pair in pairs if named <= {None, *pair}), (None,))


def _prints_no_speed(edition: Edition) -> bool:
    """A PDF may hide its speeds in a picture. All that a transcript holds is its words."""
    texts = (row.source_text for row in (*edition.printed_lines, *edition.tables))
    said = any(re.search(r"speed|\bm\.?p\.?h|per hour|\bslow", text, re.IGNORECASE) for text in texts)
    return not (edition.identity.pages or edition.speeds or said) and bool(edition.printed_lines)


def is_mostly_bare(runs: list[Span], spans: list[Span]) -> bool:
    return sum(_covered(run, spans) for run in runs) < _LEAST_COVERED * sum(
        run.high - run.low for run in runs
    )


def _covered(run: Span, spans: list[Span]) -> float:
    own = [span for span in spans if span.series == run.series]
    posts = sorted(
        {run.low, run.high, *(p for span in own for p in (span.low, span.high) if run.low < p < run.high)}
    )
    return sum(b - a for a, b in pairwise(posts) if any(s.low <= a and b <= s.high for s in own))
