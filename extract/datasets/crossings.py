"""The `crossings` dataset, and the landmarks that crossing lists print among them."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from itertools import count
from typing import Any, cast

from milepost.extract.datasets.gazetteer import Gazetteer, milepost_columns
from milepost.extract.datasets.items import Item, items_of
from milepost.extract.datasets.ledger import Ledger
from milepost.extract.datasets.listing import Row
from milepost.extract.datasets.setting import Part, SetTable, Setting
from milepost.normalize.mileposts import find_mileposts
from milepost.normalize.names import name_key, same_street, station_kind, without_brackets
from milepost.normalize.values import take_dot_number
from milepost.schemas.columns import Printed
from milepost.schemas.railroad import Crossing, CrossingKind, Landmark

_NEAR = 0.1
"""Miles by which two lists may differ on one named crossing."""


class CrossingReader:
    """Reads a book's crossing lists in order. A later list adds to the rows of an earlier one."""

    def __init__(self, gazetteer: Gazetteer, ledger: Ledger) -> None:
        self.crossings: list[Crossing] = []
        self.landmarks: list[Landmark] = []
        self._gazetteer, self._ledger = gazetteer, ledger
        self._cities: dict[str | None, str | None] = {}
        self._earlier: dict[tuple[str | None, str | None, int], list[int]] = defaultdict(list)
        self._last: Part | None = None
        self._listed = 0
        self._seq = count(1)

    def read_table(self, part: SetTable) -> None:
        self._start(part)
        for row in part.listing.body:
            if row.lone and not (row.under("milepost", "crossing", "name") and re.search(r"\d", row.printed)):
                continue
            if row.text("city") or not part.listing.has("city"):
                self._cities[part.subdivision] = row.text("city")
            for crossing in self._from_row(row, part):
                self._add(crossing)

    def read_lines(self, part: Part) -> None:
        for item in items_of(part, self._gazetteer.places(part.subdivision).series):
            self._start(part)
            self._add(_from_item(item, part.setting))
            self._ledger.took(part, item.lines, "crossings")

    def _start(self, part: Part) -> None:
        """Rows of one list never repeat each other, however near they are. A list may span many tables."""
        last, self._last = self._last, part
        if last and _form(last) != _form(part):
            for index in range(self._listed, len(self.crossings)):
                crossing = self.crossings[index]
                self._earlier[crossing.subdivision, crossing.mp_series, int(crossing.mp or 0)].append(index)
            self._listed = len(self.crossings)

    def _from_row(self, row: Row, part: SetTable) -> Iterator[Crossing]:
        source = row.source(part.subdivision)
        milepost = self._ledger.milepost(row.text("milepost"), "crossings", source)
        name, printed_dot = row.text("crossing", "name", "station"), row.text("dot_number")
        dot, name = take_dot_number(name) if name and not printed_dot else (None, name)
        if name and not part.listing.has("milepost") and (mention := next(find_mileposts(name), None)):
            milepost, name = mention.milepost, (name[: mention.start] + name[mention.end :]).strip(" ,-–—()")
        name = " ".join((name or "").split()) or None
        if not (name or printed_dot or row.text("milepost")):
            return
        if name and not (row.text("warning") or printed_dot or dot) and self._is_landmark(name, part):
            self.landmarks.append(
                Landmark(
                    seq=next(self._seq),
                    name=name,
                    dataset="crossings",
                    **milepost_columns(milepost),
                    **source,
                )
            )
            return
        if printed_dot:
            dot = take_dot_number(printed_dot)[0] or printed_dot
        yield Crossing(
            name=name,
            kind=_kind([row.text("type") or "", name or ""], part.setting),
            city=self._cities.get(part.subdivision),
            warning_code=row.text("warning"),
            dot_number=dot,
            **milepost_columns(milepost),
            **source,
        )

    def _is_landmark(self, name: str, part: Part) -> bool:
        on_station_page = self._gazetteer.places(part.subdivision).find(name) is not None
        is_street = re.search(r"\b(?:st|ave|rd|dr|blvd|hwy)$", name_key(without_brackets(name)))
        return station_kind(name) == "control_point" or (on_station_page and not is_street)

    def _add(self, crossing: Crossing) -> None:
        index = self._repeated(crossing)
        if index is None:
            self.crossings.append(replace(crossing, seq=next(self._seq)))
            return
        first = self.crossings[index]
        self.crossings[index] = replace(
            first,
            city=first.city or crossing.city,
            warning_code=first.warning_code or crossing.warning_code,
            dot_number=first.dot_number or crossing.dot_number,
            confidence=min(first.confidence, crossing.confidence),
        )
        source: dict[str, Any] = {field.name: getattr(crossing, field.name) for field in fields(Printed)}
        place = {"mp": crossing.mp, "mp_series": crossing.mp_series, "name": crossing.name, **source}
        self.landmarks.append(Landmark(seq=next(self._seq), dataset="crossings", repeats=first.name, **place))

    def _repeated(self, crossing: Crossing) -> int | None:
        """The earlier list's row at the same milepost, or else near it with the same name."""
        if crossing.mp is None:
            return None
        found = []
        for mile in range(int(crossing.mp) - 1, int(crossing.mp) + 2):
            for index in self._earlier.get((crossing.subdivision, crossing.mp_series, mile), ()):
                first = self.crossings[index]
                apart = round(abs((first.mp or 0) - crossing.mp), 3)
                named = same_street(first.name or "", crossing.name or "")
                clash = len({first.dot_number, crossing.dot_number} - {None}) > 1
                clash |= (first.kind == "railroad") != (crossing.kind == "railroad")
                if not clash and (apart == 0 or (named and apart <= _NEAR)):
                    found.append((not named, apart, index))
        return min(found)[2] if found else None


def _form(part: Part) -> object:
    """What the parts of one list share."""
    return part.setting.captions, isinstance(part, SetTable) and part.listing.keys


def _from_item(item: Item, setting: Setting) -> Crossing:
    dot, text = take_dot_number("\t".join(item.pieces))
    text = re.sub(r"\b(?:US ?)?DOT\b[\s.:#]*(?:no\b\.?|number)?|\(\s*\)", " ", text, flags=re.IGNORECASE)
    pieces = [kept for piece in text.split("\t") if (kept := " ".join(piece.split()).strip(" ,;#"))]
    name = re.sub(r"\s*\(\s*\)", "", pieces[0]) if pieces else None
    kind = _kind(pieces, setting)
    return Crossing(name=name, kind=kind, dot_number=dot, **milepost_columns(item.milepost), **item.source)


def _kind(texts: Sequence[str], setting: Setting) -> CrossingKind:
    """What the row says, else what its list is called, unless that names several kinds."""
    vocabulary = setting.vocabulary
    caption = next((text for text in setting.captions if vocabulary.says("topics.crossings", text)), "")
    named = (vocabulary.which("crossing_kinds", text) for text in (*texts, caption))
    kinds = [kinds[0] for kinds in named if len(kinds) == 1]
    # `Highway 12` among railway crossings is as unlikely as `PRIVATE HIGHWAY` is public.
    return cast("CrossingKind", next((kind for kind in kinds if kind != "public"), "public"))
