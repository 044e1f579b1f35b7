"""The `detectors` dataset: from tables, lists of lines, and a column of the station page."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from milepost.extract.document import source_of
from milepost.extract.gazetteer import milepost_columns
from milepost.extract.log import Log
from milepost.extract.records.record import Run
from milepost.extract.scoping.station_rows import PageRow
from milepost.normalize.mileposts import find_mileposts
from milepost.normalize.tracks import parse_tracks, take_tracks
from milepost.schemas.railroad import Detector

_KIND = re.compile(r"\b(?:hot|dragging|high|wide|wheel|bearing|detector|(?-i:[A-Z]{2,3}D))\b", re.IGNORECASE)
_OWN_ROW = re.compile(
    r"\b(?:detector|talker|scanner|hot ?(?:box|bearing)|dragging|dd|hbd|ded|wild|twd)\b", re.IGNORECASE
)


def from_list(run: Run, log: Log) -> Iterator[Detector]:
    shared = _merged_kind(run)
    for row in run.body:
        if row.lone and not any(map(str.isdigit, row.printed)):
            continue
        source = row.source(run.subdivision)
        milepost = log.milepost(row.text("milepost"), "detectors", source)
        tracks, rest = take_tracks("\t".join(cell.text for cell in row.under("words")))
        pieces = [kept for piece in re.split(r"[\t;]", rest) if (kept := piece.strip(" ,.()"))]
        kind = row.text("type", "detector") or next(filter(_KIND.search, pieces), shared)
        # A bare list of mileposts says what it is in its heading.
        notes = row.notes if len(run.keys) > 1 else run.heading("milepost")
        remarked = () if row.text("track") else take_tracks(row.text("notes") or "")[0]
        for track in tracks or remarked or parse_tracks(row.text("track") or ""):
            yield Detector(
                track=track,
                kind=kind,
                name=row.text("name", "station"),
                notes=notes or "; ".join(piece for piece in pieces if piece != kind) or None,
                **milepost_columns(milepost),
                **source,
            )
        log.lines.update(row.lines)


def _merged_kind(run: Run) -> str | None:
    """Without rulings, one kind in the middle row of a list is a cell merged down the whole column."""
    filled = [at for at, row in enumerate(run.body) if row.text("type")]
    unruled = run.table and not run.table.ruled and len(run.body) > 2
    middle = unruled and len(filled) == 1 and abs(2 * filled[0] - (len(run.body) - 1)) <= 1
    return run.body[filled[0]].text("type") if middle else None


def from_station_page(rows: Sequence[PageRow], log: Log) -> Iterator[Detector]:
    """A detector has a row to itself, or a column holds mileposts of its own or marks the row's."""
    for printed in rows:
        words = printed.row.text("station") or ""
        if not printed.names and printed.milepost and _OWN_ROW.search(words):
            yield Detector(kind=words, **milepost_columns(printed.milepost), **printed.source)
        for cell in (cell for cell in printed.row.under("detector") if cell.row == printed.row.index):
            source = source_of([cell], " ".join(cell.text.split()), printed.subdivision)
            posts = [mention.milepost for mention in find_mileposts(cell.text)]
            if posts:
                yield from (Detector(**milepost_columns(milepost), **source) for milepost in posts)
            elif any(map(str.isdigit, cell.text)):
                log.unread("a detector's milepost", source["source_text"], "detectors", source)
            elif kind := printed.row.text("detector"):
                yield Detector(kind=kind, **milepost_columns(printed.milepost), **printed.source)


def merged(lists: Iterable[Sequence[Detector]]) -> list[Detector]:
    """A second list of the same detectors adds to the rows of the first."""
    detectors: list[Detector] = []
    known: dict[tuple[object, ...], list[int]] = {}
    for rows in lists:
        first_new = len(detectors)
        for row in rows:
            here = known.setdefault((row.subdivision, row.mp, row.mp_series), [])
            same = [at for at in here if at < first_new and row.mp is not None and _same(detectors[at], row)]
            for at in same:
                notes = "; ".join(dict.fromkeys(filter(None, (detectors[at].notes, row.notes)))) or None
                detectors[at] = replace(detectors[at], kind=detectors[at].kind or row.kind, notes=notes)
            if not same:
                here.append(len(detectors))
                detectors.append(row)
    return detectors


def _same(first: Detector, second: Detector) -> bool:
    kinds = {first.kind, second.kind} - {None}
    return len(kinds) < 2 and ("all" in (first.track, second.track) or first.track == second.track)
