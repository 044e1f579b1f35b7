"""The `stations` dataset, from station pages."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from milepost.extract.datasets.gazetteer import milepost_columns
from milepost.extract.datasets.ledger import Ledger
from milepost.extract.datasets.listing import Listing, Row
from milepost.extract.document import Source
from milepost.extract.subdivisions import listed_subdivisions
from milepost.extract.titles import subdivision_title
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.mileposts import Milepost, parse_milepost
from milepost.normalize.names import StationName, parse_station_name, station_kind
from milepost.normalize.text import join_lines
from milepost.normalize.values import is_blank, parse_feet, parse_flag
from milepost.schemas.railroad import Station


@dataclass(frozen=True)
class PageRow:
    """A row of a station page: the names that it stacks, and their mileposts as printed."""

    row: Row
    subdivision: str | None
    names: tuple[StationName, ...]
    posts: tuple[str, ...]

    @property
    def source(self) -> Source:
        return self.row.source(self.subdivision)

    @property
    def principal(self) -> int:
        """Of `Ada West`, `ADA` and `Ada East`, the one that the rest of the row is about."""
        capitals = [index for index, name in enumerate(self.names) if name.name.isupper()]
        return capitals[0] if len(capitals) == 1 else max(len(self.names) - 1, 0) // 2

    @property
    def milepost(self) -> Milepost | None:
        paired = len(self.posts) == max(len(self.names), 1)
        return parse_milepost(self.posts[self.principal]) if paired else None


def page_rows(page: Listing, vocabulary: Vocabulary) -> list[PageRow]:
    """The rows of a station page. A milepost printed a row away from its name joins it."""
    listed = listed_subdivisions(page, vocabulary)
    subdivision = page.table.subdivision
    rows: list[PageRow] = []
    for row in page.body:
        title = subdivision_title(row.printed, vocabulary) if row.lone else None
        if title in listed:
            subdivision = title if len(listed) > 1 else subdivision
            continue
        posts = _lines(row, "milepost")
        rows.append(PageRow(row, subdivision, _names(_lines(row, "station"), len(posts)), posts))
    for index, printed in enumerate(rows):
        beside = [at for at in (index + 1, index - 1) if 0 <= at < len(rows)]
        waiting = [at for at in beside if rows[at].names and not rows[at].posts]
        if printed.posts and not printed.names and waiting and not page.table.ruled:
            joined = replace(rows[waiting[0]].row, also=printed.row)
            rows[waiting[0]] = replace(rows[waiting[0]], row=joined, posts=printed.posts)
    return rows


def _lines(row: Row, key: str) -> tuple[str, ...]:
    """A merged name is read in its first row alone; a merged milepost in each."""
    cells = [cell for cell in row.under(key)[:1] if key == "milepost" or cell.row == row.index]
    lines = [line.strip() for cell in cells for line in cell.text.split("\n") if not is_blank(line)]
    whole = " ".join(lines)
    return (whole,) if key == "milepost" and parse_milepost(whole) else tuple(lines)


def _names(lines: Sequence[str], posts: int) -> tuple[StationName, ...]:
    """Lines are so many names if there are as many mileposts; else they are one name that wraps."""
    named: list[str] = []
    for line in lines:
        if not parse_station_name(line).name and not re.search(r"ft|feet|['’]", line, re.IGNORECASE):
            continue
        runs_on = posts < 2 or line.startswith("(") or line[0].islower()
        named[-1:] = [join_lines([*named[-1:], line])] if runs_on else [*named[-1:], line]
    return tuple(name for name in map(parse_station_name, named) if name.name)


class StationReader:
    """Reads a book's station pages in order, since a method of operation holds from one to the next."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._counts: Counter[str | None] = Counter()
        self._methods: dict[str | None, str | None] = {}

    def read(self, page: Listing, rows: Sequence[PageRow]) -> Iterator[Station]:
        for printed in rows:
            self._note_method(printed)
            for index, milepost in enumerate(self._mileposts(printed)):
                station = self._station(page, printed, printed.names[index], milepost)
                yield self._completed(station, printed) if index == printed.principal else station

    def _note_method(self, printed: PageRow) -> None:
        method = (printed.row.text("method") or "").strip("-–—_ ↑↓↕▲▼|")
        if not method:
            return
        readable = re.search(r"[A-Za-z]|\d\.\d|^[1-9]\d\d", method)
        if not readable and any(cell.row == printed.row.index for cell in printed.row.under("method")):
            self._doubt(printed, method, "a method of operation")
        self._methods[printed.subdivision] = method if readable else None

    def _mileposts(self, printed: PageRow) -> list[Milepost | None]:
        """One for each name."""
        if len(printed.posts) != len(printed.names):
            if printed.posts and printed.names:
                self._ledger.unread(
                    "a milepost for each name", " ".join(printed.posts), "stations", printed.source
                )
            return [None] * len(printed.names)
        return [self._ledger.milepost(text, "stations", printed.source) for text in printed.posts]

    def _station(
        self, page: Listing, printed: PageRow, name: StationName, milepost: Milepost | None
    ) -> Station:
        self._counts[printed.subdivision] += 1
        marked = "#" in (name.symbols or "") and "control point" in page.heading("station").lower()
        return Station(
            seq=self._counts[printed.subdivision],
            name=name.name,
            kind="control_point" if marked or printed.row.text("control_point") else station_kind(name.name),
            method_of_operation=self._methods.get(printed.subdivision),
            passenger_station=False if page.has("passenger_station") else None,
            manual_interlocking=False if page.has("manual_interlocking") else None,
            siding_length_ft=name.siding_length_ft,
            symbols=name.symbols,
            **milepost_columns(milepost),
            **printed.source,
        )

    def _completed(self, station: Station, printed: PageRow) -> Station:
        """With what the rest of the row says."""
        row = printed.row
        return replace(
            station,
            passenger_station=self._flag(printed, "passenger_station", station.passenger_station),
            manual_interlocking=self._flag(printed, "manual_interlocking", station.manual_interlocking),
            siding_length_ft=self._siding(printed) or station.siding_length_ft,
            station_number=row.text("station_number"),
            symbols=" ".join(filter(None, (station.symbols, row.text("symbols")))) or None,
            notes=row.notes,
        )

    def _flag(self, printed: PageRow, key: str, unmarked: bool | None) -> bool | None:
        text = printed.row.text(key)
        if text and parse_flag(text) is None:
            self._doubt(printed, text, "a mark for yes or no")
        return parse_flag(text) if text else unmarked

    def _siding(self, printed: PageRow) -> int | None:
        """A word such as `Yard` is no length, and nor are two lengths."""
        text = printed.row.text("siding") or ""
        figures = re.sub(r"(?<!\w)[A-Za-z]+\b\.?", " ", text).strip()
        if figures and parse_feet(figures) is None:
            self._doubt(printed, text, "one siding length")
        return parse_feet(figures)

    def _doubt(self, printed: PageRow, text: str, what: str) -> None:
        name = printed.names[printed.principal].name if printed.names else None
        message = f'"{text}" at {name or "a row of the station page"} is not {what}, and is left null.'
        self._ledger.report("doubtful-value", message, "stations", printed.source, name)
