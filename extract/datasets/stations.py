"""The `stations` dataset, from station pages."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from milepost.extract.gazetteer import milepost_columns
from milepost.extract.log import Log
from milepost.extract.records.record import Run, text_of
from milepost.extract.records.shapes import runs_one_way
from milepost.extract.scoping.station_rows import PageRow
from milepost.normalize.groups import grouped
from milepost.normalize.mileposts import Milepost, parse_milepost
from milepost.normalize.names import name_key, station_kind
from milepost.normalize.places import Places
from milepost.normalize.values import parse_feet, parse_flag
from milepost.schemas.railroad import Station

_OF_ONE_STATION = ("siding", "station_number", "symbols", "passenger_station", "manual_interlocking")
# In a track diagram: `CSDG 9,150 FT`.
_DRAWN_SIDING = re.compile(r"(?:sdg|siding)\W{1,3}([\d,]{3,6}) ?(?:ft|feet|')", re.IGNORECASE)


def read_stations(pages: Sequence[tuple[Run, list[PageRow]]], log: Log) -> Iterator[Station]:
    """A schedule for the other direction, or apart from the station page, adds only new names."""
    placed = {key for page, rows in pages if page.has("milepost") for row in rows for key in _keys(row)}
    reader, stations, seen = _StationReader(log), list[Station](), set[tuple[str | None, str]]()
    for page, rows in pages:
        known = (seen if page.has("milepost") else seen | placed) if page.has("time") else set()
        stations += reader.read(page, [row for row in rows if not (row.names and _keys(row) <= known)])
        seen.update(*map(_keys, rows))
    return _with_series(stations)


def _keys(row: PageRow) -> set[tuple[str | None, str]]:
    return {(row.subdivision, name_key(name.name)) for name in row.names}


def _with_series(stations: Sequence[Station]) -> Iterator[Station]:
    """A bare post between two of one series is of that series: `KDA 118.6`, `122.5`, `KDA 129.8`."""
    for page in grouped(stations, lambda row: row.subdivision).values():
        placed = [row for row in page if row.mp is not None]
        lettered = Places(row for row in placed if row.mp_series)
        one_way = runs_one_way([row.mp or 0.0 for row in placed]) and len(lettered.series) == 1
        mostly = one_way and sum(bool(row.mp_series) for row in placed) * 2 >= len(placed)
        for row in page:
            bare = mostly and row.mp is not None and not row.mp_series
            yield replace(row, mp_series=next(iter(lettered.series))) if bare else row


class _StationReader:
    """Reads a book's station pages in order, since a method of operation holds from one to the next."""

    def __init__(self, log: Log) -> None:
        self._log = log
        self._counts: Counter[str | None] = Counter()
        self._methods: dict[str | None, str | None] = {}

    def read(self, page: Run, rows: Sequence[PageRow]) -> Iterator[Station]:
        # A transcript prints a merged cell in its middle row, so only the first row shows where one starts.
        first = next((row for row in rows if row.names), None)
        starts_shown = first and (first.row.text("method") or first.source["page"] or self._methods)
        for printed in rows:
            if starts_shown:
                self._note_method(printed)
            self._note_unowned(printed)
            for index, posts in enumerate(self._mileposts(printed)):
                yield self._station(page, printed, index, *posts)

    def _note_method(self, printed: PageRow) -> None:
        method = (printed.row.text("method") or "").strip("-–—_ ↑↓↕▲▼|")
        if not method:
            return
        readable = re.search(r"[A-Za-z]|\d\.\d|^[1-9]\d\d", method)
        if not readable and any(cell.row == printed.row.index for cell in printed.row.under("method")):
            self._doubt(printed, method, "a method of operation")
        self._methods[printed.subdivision] = method if readable else None

    def _mileposts(self, printed: PageRow) -> list[tuple[Milepost | None, Milepost | None]]:
        """For each name its milepost, and any second one: the far end of its siding, or another line's."""
        posts = [
            self._log.milepost(text, "stations", printed.source) for text in printed.posts if printed.names
        ]
        if len(printed.names) == 1 and len(posts) == 2:
            return [(posts[0], posts[1])]
        if len(posts) != len(printed.names):
            if posts:
                self._doubt(printed, " ".join(printed.posts), "one milepost for each name")
            return [(None, None)] * len(printed.names)
        second = next((parse_milepost(text_of(cell)) for cell in printed.row.under("milepost")[1:]), None)
        return [(post, second if len(posts) == 1 else None) for post in posts]

    def _note_unowned(self, printed: PageRow) -> None:
        for key in _OF_ONE_STATION if len(printed.names) > 1 else ():
            owned = any(printed.text(key, index) for index in range(len(printed.names)))
            if not owned and (text := printed.row.text(key)):
                self._doubt(printed, text, "clearly for one of the names in its box")

    def _station(
        self, page: Run, printed: PageRow, index: int, milepost: Milepost | None, other: Milepost | None
    ) -> Station:
        self._counts[printed.subdivision] += 1
        name = printed.names[index]
        marked = "#" in (name.symbols or "") and "control point" in page.heading("station").lower()
        feet, cars = self._siding(printed, index)
        call = printed.text("code", index)
        return Station(
            seq=self._counts[printed.subdivision],
            name=name.name,
            kind="control_point"
            if marked or printed.text("control_point", index)
            else station_kind(name.name),
            method_of_operation=self._methods.get(printed.subdivision),
            passenger_station=self._flag(page, printed, "passenger_station", index),
            manual_interlocking=self._flag(page, printed, "manual_interlocking", index),
            siding_length_ft=feet or name.siding_length_ft,
            siding_length_cars=cars or name.siding_length_cars,
            code=printed.text("control_point", index)
            if parse_flag(printed.text("control_point", index) or "") is None
            else call,
            other_mp=other.value if other else None,
            other_series=other.series if other else None,
            station_number=printed.text("station_number", index),
            symbols=" ".join(filter(None, (name.symbols, printed.text("symbols", index), call))) or None,
            notes=printed.row.notes if printed.principal in (index, None) else None,
            **milepost_columns(milepost),
            **printed.source,
        )

    def _flag(self, page: Run, printed: PageRow, key: str, index: int) -> bool | None:
        text = printed.text(key, index) or ""
        if parse_flag(text) is None:
            self._doubt(printed, text, "a mark for yes or no")
        return parse_flag(text) if page.has(key) else None

    def _siding(self, printed: PageRow, index: int) -> tuple[int | None, int | None]:
        """In feet, and in cars. A word such as `Yard` is no length, and nor are two lengths."""
        text = printed.text("siding", index) or self._drawn_siding(printed, index)
        figures = re.sub(r"(?<!\w)[A-Za-z]+\b\.?", " ", text).strip()
        words = (
            f"{next((column.heading for column in printed.row.columns if column.key == 'siding'), '')} {text}"
        )
        in_cars = re.search(r"\bcars?\b", words, re.IGNORECASE)
        cars = int(figures) if in_cars and figures.isdecimal() and len(figures) < 4 else None
        feet = (
            None if in_cars or re.search(r"\bmet(?:er|re)s\b", words, re.IGNORECASE) else parse_feet(figures)
        )
        if figures and not (feet or cars):
            self._doubt(printed, text, "one siding length in feet or in cars")
        return feet, cars

    def _drawn_siding(self, printed: PageRow, index: int) -> str:
        """A diagram that runs beside several rows does not show whose siding it is."""
        drawn = _DRAWN_SIDING.search(printed.text("ignored", index) or "")
        tall = [cell for cell in printed.row.under("ignored") if cell.row_span > 1]
        shared = [cell for cell in tall if _DRAWN_SIDING.search(cell.text)]
        if drawn and any(cell.row == printed.row.index for cell in shared):
            self._doubt(printed, drawn[0], "clearly for one station")
        return drawn[1] if drawn and not shared else ""

    def _doubt(self, printed: PageRow, text: str, what: str) -> None:
        name = printed.names[printed.principal or 0].name if printed.names else None
        message = f'"{text}" at {name or "a row of the station page"} is not {what}, and is left null.'
        self._log.report("doubtful-value", message, "stations", printed.source, name)
