"""An edition's rows while entries set, remove and add them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from milepost.corrections.entries import CORRECTABLE, Entry, Values
from milepost.corrections.matching import LapsedError, plain, subdivision_named, the_row
from milepost.corrections.record import record
from milepost.corrections.values import SERIES_OF, as_toml, quoted
from milepost.normalize.mileposts import Milepost
from milepost.normalize.places import Places
from milepost.schemas.book import DATASETS, Edition
from milepost.schemas.corrections import Correction
from milepost.schemas.findings import Finding

_SIDES = ("from", "to")
_LIMITED = ("speeds", "operations", "restrictions")


class Draft:
    """The rows so far, and the steps that led to them. An entry that does not fit changes nothing."""

    def __init__(self, edition: Edition) -> None:
        self.rows = {name: list(edition.rows(name)) for name in CORRECTABLE}
        self.steps: list[Correction] = []
        named = (row for rows in (*self.rows.values(), edition.findings) for row in rows)
        self._names = dict.fromkeys(row.subdivision for row in named)

    def in_book(self, values: Values) -> dict[str, Any]:
        """The values with their subdivision as the book names it: `Alder` for `ALDER SUBDIVISION`."""
        asked = values.get("subdivision")
        return {**values, **({"subdivision": subdivision_named(asked, self._names)} if asked else {})}

    def apply(self, entry: Entry, settled: Sequence[Finding]) -> None:
        """Raises LapsedError. Rows that are added for a finding take its place in the book."""
        rows, stations = self.rows[entry.dataset], list(self.rows["stations"])
        if entry.add:
            for row in [self._added(entry, values, settled) for values in entry.add]:
                self._step(entry, entry.dataset, _position(rows, row), None, _in_sequence(rows, row))
        else:
            at = the_row(rows, self.in_book(entry.where))
            self._step(
                entry, entry.dataset, at, rows[at], None if entry.remove else self._set(entry, rows[at])
            )
        if entry.dataset == "stations":
            self._follow_stations(entry, stations)

    def _step(self, entry: Entry, dataset: str, at: int, old: Any, new: Any) -> None:
        self.rows[dataset][at : at + bool(old)] = [new] if new else []
        self.steps.append(record(entry, dataset, at, old, new))
        if new:
            self._names.setdefault(new.subdivision)

    def _set(self, entry: Entry, row: Any) -> Any:
        """Whoever mends a row has compared it with the page. A general order says nothing of the reading."""
        values = self._spelled(entry.dataset, entry.set)
        values = self._placed(values, values.get("subdivision", row.subdivision), row)
        confidence = row.confidence if entry.is_dated else 1.0
        return replace(row, **values, confidence=confidence, correction=_reasons(row, entry))

    def _added(self, entry: Entry, given: Values, settled: Sequence[Finding]) -> Any:
        values: dict[str, Any] = {"source_text": as_toml(given)}
        if settled:
            values |= {name: getattr(settled[0], name) for name in ("subdivision", "page", "bbox", "line")}
            values["source_text"] = " ".join(entry.settles.get("source_text", "").split()) or as_toml(given)
        if entry.dataset == "speeds":
            values["is_restriction"] = entry.is_dated or None
        values |= self._spelled(entry.dataset, given)
        values["subdivision"] = values.get("subdivision") or self._only_subdivision()
        values = self._placed(values, values["subdivision"], None)
        return DATASETS[entry.dataset](**values, correction=entry.reason)

    def _only_subdivision(self) -> str | None:
        rows = [*self.rows["stations"], *(row for row in self.rows["speeds"] if row.kind == "main")]
        names: list[str | None] = list(dict.fromkeys(row.subdivision for row in rows))
        if len(names) > 1 and None not in names:
            raise LapsedError(
                f"an added row needs a `subdivision`; the book has {', '.join(map(str, names))}"
            )
        return names[0] if len(names) == 1 else None

    def _spelled(self, dataset: str, given: Values) -> dict[str, Any]:
        """Names as the book spells them. Only a station can start a subdivision."""
        try:
            values = self.in_book(given)
        except LapsedError:
            if dataset != "stations":
                raise
            values = dict(given)
        for name in ("regime", "train_type"):
            if values.get(name):
                known = filter(None, (getattr(row, name) for row in self.rows["speeds"]))
                values[name] = next((k for k in known if plain(k) == plain(values[name])), values[name])
        return values

    def _placed(self, values: dict[str, Any], subdivision: str | None, row: Any) -> dict[str, Any]:
        """A name gets its milepost from the station page, and a bare milepost its series."""
        places = _places(self.rows["stations"], subdivision)
        for side in _SIDES:
            if (name := values.get(f"{side}_name")) and f"{side}_mp" not in values:
                if post := places.find(name):
                    values |= {f"{side}_mp": post.value, f"{side}_series": post.series}
                elif values.get("kind") == "main" and not row:
                    raise LapsedError(f"{quoted(name)} is not one place on the station page")
        for mp, series in SERIES_OF.items():
            bare = series not in values and not getattr(row, series, None)
            if bare and mp != "other_mp" and values.get(mp) is not None:
                values[series] = places.settle(Milepost(values[mp])).series
        return values

    def _follow_stations(self, entry: Entry, before: list[Any]) -> None:
        """A limit that is printed as a name moves with its station, or is placed by a new one."""
        for subdivision in sorted({row.subdivision for row in {*before} ^ {*self.rows["stations"]}}, key=str):
            old, new = _places(before, subdivision), _places(self.rows["stations"], subdivision)
            for dataset in _LIMITED:
                for at, row in enumerate(self.rows[dataset]):
                    if row.subdivision == subdivision and (moved := _moved(row, old, new)):
                        self._step(
                            entry, dataset, at, row, replace(row, **moved, correction=_reasons(row, entry))
                        )


def _reasons(row: Any, entry: Entry) -> str:
    return "; ".join(dict.fromkeys(filter(None, (row.correction, entry.reason))))


def _places(stations: list[Any], subdivision: str | None) -> Places:
    return Places(station for station in stations if station.subdivision == subdivision)


def _moved(row: Any, old: Places, new: Places) -> dict[str, Any]:
    """A limit that prints a milepost of its own beside the name keeps it, unless it was the station's."""
    moved: dict[str, Any] = {}
    for side in _SIDES:
        name, mp, series = (getattr(row, f"{side}_{part}") for part in ("name", "mp", "series"))
        was = None if mp is None else Milepost(mp, series)
        if name and (now := new.find(name)) and now != old.find(name) and was in (None, old.find(name)):
            moved |= {f"{side}_mp": now.value, f"{side}_series": now.series}
    return moved


def _position(rows: list[Any], new: Any) -> int:
    """Where an added row goes: at its `seq`, or among its subdivision's mileposts, or else last."""
    own = [
        (at, row)
        for at, row in enumerate(rows)
        if all(getattr(row, name, None) == getattr(new, name, None) for name in ("subdivision", "train_id"))
    ]
    if getattr(new, "seq", 0):
        return next((at for at, row in own if row.seq >= new.seq), own[-1][0] + 1 if own else len(rows))
    mp = getattr(new, "mp", None)
    posts = [
        (at, r.mp) for at, r in own if mp is not None and r.mp is not None and r.mp_series == new.mp_series
    ]
    if len(posts) < 2:
        return own[-1][0] + 1 if own else len(rows)
    sign = -1 if posts[-1][1] < posts[0][1] else 1
    return next((at for at, post in posts if sign * (post - mp) > 0), posts[-1][0] + 1)


def _in_sequence(rows: list[Any], new: Any) -> Any:
    """A row that was given no `seq` shares that of the row before it."""
    if getattr(new, "seq", None) != 0 or not rows:
        return new
    return replace(new, seq=rows[max(_position(rows, new) - 1, 0)].seq)
