"""The `crossings` dataset, and the landmarks that crossing lists print among them."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import cast

from milepost.extract.gazetteer import Gazetteer, milepost_columns
from milepost.extract.log import Log
from milepost.extract.records.record import Record, Run, Scope
from milepost.normalize.mileposts import find_mileposts
from milepost.normalize.names import name_key, same_street, station_kind, without_brackets
from milepost.normalize.values import take_dot_number
from milepost.schemas.columns import printed_columns
from milepost.schemas.railroad import Crossing, CrossingKind, Landmark

_NEAR = 0.1
"""Miles by which two lists may differ on one named crossing."""


class CrossingReader:
    """Reads a book's crossing lists in order. A later list adds to the rows of an earlier one."""

    def __init__(self, gazetteer: Gazetteer, log: Log) -> None:
        self.crossings: list[Crossing] = []
        self.landmarks: list[Landmark] = []
        self._gazetteer, self._log = gazetteer, log
        self._cities: dict[str | None, str | None] = {}
        self._earlier: dict[tuple[str | None, str | None, int], list[int]] = defaultdict(list)
        self._last: Run | None = None
        self._listed = 0
        self._seq = count(1)

    def read(self, run: Run) -> None:
        self._start(run)
        for row in run.body:
            if row.lone and not (row.under("milepost", "crossing", "name") and re.search(r"\d", row.printed)):
                continue
            if row.text("city") or not run.has("city"):
                self._cities[run.subdivision] = row.text("city")
            for crossing in self._from_row(row, run):
                self._add(crossing)
            self._log.lines.update(row.lines)

    def _start(self, run: Run) -> None:
        """Rows of one list never repeat each other, however near they are. A list may span many tables."""
        last, self._last = self._last, run
        if last and _form(last) != _form(run):
            for index in range(self._listed, len(self.crossings)):
                crossing = self.crossings[index]
                self._earlier[crossing.subdivision, crossing.mp_series, int(crossing.mp or 0)].append(index)
            self._listed = len(self.crossings)

    def _from_row(self, row: Record, run: Run) -> Iterator[Crossing]:
        source = row.source(run.subdivision)
        milepost = self._log.milepost(row.text("milepost"), "crossings", source)
        name, printed_dot = row.text("crossing", "name", "station"), row.text("dot_number")
        dot, name = take_dot_number(name) if name and not printed_dot else (None, name)
        if words := [cell.text for cell in row.under("words")]:
            name, dot = _in_words(words)
        if name and not run.has("milepost") and (mention := next(find_mileposts(name), None)):
            milepost, name = mention.milepost, (name[: mention.start] + name[mention.end :]).strip(" ,-–—()")
        name = " ".join((name or "").split()) or None
        if not (name or printed_dot or row.text("milepost")):
            return
        if name and not (words or row.text("warning") or printed_dot or dot) and self._is_landmark(name, run):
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
            kind=_kind([row.text("type") or "", name or "", *words], run.scope),
            city=self._cities.get(run.subdivision),
            warning_code=row.text("warning"),
            dot_number=dot,
            **milepost_columns(milepost),
            **source,
        )

    def _is_landmark(self, name: str, run: Run) -> bool:
        on_station_page = self._gazetteer.places(run.subdivision).find(name) is not None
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
        source = printed_columns(crossing)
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


def _form(run: Run) -> object:
    """What the runs of one list share."""
    return run.scope.captions, run.table is not None and run.keys


def _in_words(pieces: list[str]) -> tuple[str | None, str | None]:
    """The name and the DOT number among a line's words."""
    dot, text = take_dot_number("\t".join(pieces))
    text = re.sub(r"\b(?:US ?)?DOT\b[\s.:#]*(?:no\b\.?|number)?|\(\s*\)", " ", text, flags=re.IGNORECASE)
    names = [kept for piece in text.split("\t") if (kept := " ".join(piece.split()).strip(" ,;#"))]
    return re.sub(r"\s*\(\s*\)", "", names[0]) if names else None, dot


def _kind(texts: Sequence[str], scope: Scope) -> CrossingKind:
    """What the row says, else what its list is called, unless that names several kinds."""
    vocabulary = scope.vocabulary
    caption = next((text for text in scope.captions if vocabulary.says("topics.crossings", text)), "")
    named = (vocabulary.which("crossing_kinds", text) for text in (*texts, caption))
    kinds = [kinds[0] for kinds in named if len(kinds) == 1]
    # `Highway 12` among railway crossings is as unlikely as `PRIVATE HIGHWAY` is public.
    return cast("CrossingKind", next((kind for kind in kinds if kind != "public"), "public"))
