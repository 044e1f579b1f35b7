"""The `detectors` dataset: from tables, lists of lines, and a column of the station page."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from milepost.extract.datasets.gazetteer import milepost_columns
from milepost.extract.datasets.items import Item, is_list, items_of
from milepost.extract.datasets.ledger import Ledger
from milepost.extract.datasets.setting import Part, Passage, SetTable
from milepost.extract.datasets.stations import PageRow
from milepost.extract.document import source_of
from milepost.normalize.mileposts import find_mileposts
from milepost.normalize.places import Places
from milepost.normalize.tracks import parse_tracks, take_tracks
from milepost.schemas.railroad import Detector

_LOCATED = re.compile(
    r"([^.:]{0,60}\bdetectors?) (?:is|are) (?:located|installed|in service)\b", re.IGNORECASE
)
_KIND = re.compile(r"\b(?:hot|dragging|high|wide|wheel|bearing|detector|(?-i:[A-Z]{2,3}D))\b", re.IGNORECASE)


def from_table(part: SetTable, ledger: Ledger) -> Iterator[Detector]:
    for row in part.listing.body:
        if row.lone and not any(map(str.isdigit, row.printed)):
            continue
        source = row.source(part.subdivision)
        milepost = ledger.milepost(row.text("milepost"), "detectors", source)
        kind, name = row.text("type", "detector"), row.text("name", "station")
        # A bare list of mileposts says what it is in its heading.
        notes = row.notes if len(part.listing.keys) > 1 else part.listing.heading("milepost")
        remarked = () if row.text("track") else take_tracks(row.text("notes") or "")[0]
        for track in remarked or parse_tracks(row.text("track") or ""):
            yield Detector(
                track=track, kind=kind, name=name, notes=notes, **milepost_columns(milepost), **source
            )


def from_lines(part: Part, places: Places, ledger: Ledger) -> Iterator[Detector]:
    for item in [*items_of(part, places.series)] or _in_sentence(part, places):
        tracks, rest = take_tracks("\t".join(item.pieces))
        pieces = [kept for piece in re.split(r"[\t;]", rest) if (kept := piece.strip(" ,.()"))]
        kind = next(filter(_KIND.search, pieces), None)
        notes = "; ".join(piece for piece in pieces if piece != kind) or None
        for track in tracks or ("all",):
            yield Detector(
                track=track, kind=kind, notes=notes, **milepost_columns(item.milepost), **item.source
            )
        ledger.took(part, item.lines, "detectors")


def _in_sentence(part: Part, places: Places) -> Iterator[Item]:
    """`Hot box detectors are located at MP 12.3 and MP 45.6.` The sentence stays in its rule too."""
    if isinstance(part, Passage) and (match := _LOCATED.match(part.text)):
        sentence = re.split(r"\.\s+(?=[A-Z])", part.text, maxsplit=1)[0]
        mentions = list(find_mileposts(sentence, places.series))
        if mentions and is_list(mentions, sentence):
            tracks = [f"Track {track}" for track in take_tracks(sentence)[0] if track.isdigit()]
            source = source_of(part.lines, sentence, part.subdivision)
            yield from (Item(mention.milepost, (match[1], *tracks), source, ()) for mention in mentions)


def from_station_page(rows: Sequence[PageRow], ledger: Ledger) -> Iterator[Detector]:
    """The column holds mileposts of its own, or marks the row's."""
    for printed in rows:
        for cell in (cell for cell in printed.row.under("detector") if cell.row == printed.row.index):
            source = source_of([cell], " ".join(cell.text.split()), printed.subdivision)
            posts = [mention.milepost for mention in find_mileposts(cell.text)]
            if posts:
                yield from (Detector(**milepost_columns(milepost), **source) for milepost in posts)
            elif any(map(str.isdigit, cell.text)):
                ledger.unread("a detector's milepost", source["source_text"], "detectors", source)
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
