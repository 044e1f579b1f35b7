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
from milepost.normalize.text import fold, join_lines
from milepost.normalize.values import is_blank, parse_feet, parse_flag
from milepost.schemas.railroad import Station

_OF_ONE_STATION = ("siding", "station_number", "symbols", "passenger_station", "manual_interlocking")
# In a track diagram: `CSDG 9,150 FT`.
_DRAWN_SIDING = re.compile(r"(?:sdg|siding)\W{1,3}([\d,]{3,6}) ?(?:ft|feet|')", re.IGNORECASE)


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
    def principal(self) -> int | None:
        """Of `Ada West`, `ADA` and `Ada East`, the one that the rest of the row is about."""
        names = [set(fold(name.name).split()) for name in self.names]
        capitals = [index for index, name in enumerate(self.names) if name.name.isupper()]
        shared = [index for index, name in enumerate(names) if all(name <= other for other in names)]
        return next((found[0] for found in (capitals, shared) if len(found) == 1), None)

    @property
    def milepost(self) -> Milepost | None:
        paired = len(self.posts) == max(len(self.names), 1)
        return parse_milepost(self.posts[self.principal or 0]) if paired else None

    def text(self, key: str, index: int) -> str | None:
        """What a column says of one of the names: its own line, or else all if it is the principal."""
        lines = [line for cell in self.row.under(key) for line in cell.text.split("\n")]
        if 1 < len(lines) == len(self.names):
            return None if is_blank(lines[index]) else lines[index]
        return self.row.text(key) if index == self.principal else None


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
            self._note_unowned(printed)
            for index, milepost in enumerate(self._mileposts(printed)):
                yield self._station(page, printed, index, milepost)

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
                self._doubt(printed, " ".join(printed.posts), "one milepost for each name")
            return [None] * len(printed.names)
        return [self._ledger.milepost(text, "stations", printed.source) for text in printed.posts]

    def _note_unowned(self, printed: PageRow) -> None:
        for key in _OF_ONE_STATION if len(printed.names) > 1 else ():
            owned = any(printed.text(key, index) for index in range(len(printed.names)))
            if not owned and (text := printed.row.text(key)):
                self._doubt(printed, text, "clearly for one of the names in its box")

    def _station(self, page: Listing, printed: PageRow, index: int, milepost: Milepost | None) -> Station:
        self._counts[printed.subdivision] += 1
        name = printed.names[index]
        marked = "#" in (name.symbols or "") and "control point" in page.heading("station").lower()
        return Station(
            seq=self._counts[printed.subdivision],
            name=name.name,
            kind="control_point"
            if marked or printed.text("control_point", index)
            else station_kind(name.name),
            method_of_operation=self._methods.get(printed.subdivision),
            passenger_station=self._flag(page, printed, "passenger_station", index),
            manual_interlocking=self._flag(page, printed, "manual_interlocking", index),
            siding_length_ft=self._siding(printed, index) or name.siding_length_ft,
            station_number=printed.text("station_number", index),
            symbols=" ".join(filter(None, (name.symbols, printed.text("symbols", index)))) or None,
            notes=printed.row.notes if printed.principal in (index, None) else None,
            **milepost_columns(milepost),
            **printed.source,
        )

    def _flag(self, page: Listing, printed: PageRow, key: str, index: int) -> bool | None:
        text = printed.text(key, index) or ""
        if parse_flag(text) is None:
            self._doubt(printed, text, "a mark for yes or no")
        return parse_flag(text) if page.has(key) else None

    def _siding(self, printed: PageRow, index: int) -> int | None:
        """A word such as `Yard` is no length, and nor are two lengths."""
        text = printed.text("siding", index) or self._drawn_siding(printed, index)
        figures = re.sub(r"(?<!\w)[A-Za-z]+\b\.?", " ", text).strip()
        heading = next((column.heading for column in printed.row.columns if column.key == "siding"), "")
        in_feet = not re.search(r"\b(?:cars?|met(?:er|re)s)\b", f"{heading} {text}", re.IGNORECASE)
        feet = parse_feet(figures) if in_feet else None
        if figures and feet is None:
            self._doubt(printed, text, "one siding length in feet")
        return feet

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
        self._ledger.report("doubtful-value", message, "stations", printed.source, name)
