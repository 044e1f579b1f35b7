"""Mileposts that disagree with another table or with the ends of the line, and limits that have none."""

from collections.abc import Iterator, Sequence

from milepost.check.rows import Placed, name_of, position, printed_milepost, trains_of
from milepost.normalize.groups import grouped
from milepost.normalize.mileposts import Milepost, printed_decimals
from milepost.normalize.names import name_key, without_brackets
from milepost.normalize.profile import spans_of
from milepost.schemas.book import Edition
from milepost.schemas.findings import Finding, finding
from milepost.schemas.railroad import Limited, Speed, Station


def mismatches(edition: Edition) -> Iterator[Finding]:
    stations = grouped(edition.stations, lambda row: (row.subdivision, _key(row.name), row.mp_series))
    crossings = grouped(edition.crossings, lambda row: (row.subdivision, row.name, row.mp_series))
    for mention in edition.landmarks:
        listed: Sequence[Placed]
        if mention.repeats:
            listed, first = (
                crossings.get((mention.subdivision, mention.repeats, mention.mp_series), []),
                "in the first list",
            )
        else:
            listed = stations.get((mention.subdivision, _key(mention.name or ""), mention.mp_series), [])
            first = "on the station page"
        placed = [row for row in listed if row.mp is not None]
        if mention.mp is None or not placed:
            continue
        nearest = min(placed, key=lambda row: abs((row.mp or 0) - (mention.mp or 0)))
        if not _agree(nearest, mention):
            message = (
                f"{name_of(nearest)} is at {printed_milepost(nearest)} {first} ({position(nearest)}), "
                f"but at {printed_milepost(mention)} in this list of {mention.dataset}."
            )
            yield finding(
                "milepost-mismatch", message, subject=name_of(nearest), dataset=mention.dataset, at=mention
            )


def _key(name: str) -> str:
    return name_key(without_brackets(name.partition(" (")[0]))


def _agree(one: Placed, other: Placed) -> bool:
    """25.84 rounds to 25.8; 240.19 and 240.20 are two places."""
    assert one.mp is not None and other.mp is not None
    digits = min(printed_decimals(one.mp, one.source_text), printed_decimals(other.mp, other.source_text))
    return abs(one.mp - other.mp) <= 0.5 * 10.0**-digits + 1e-9


def beyond_line_end(edition: Edition) -> Iterator[Finding]:
    """Once for each printed limit."""
    ends = _ends(edition.stations)
    seen = set()
    for dataset, row in _limited(edition):
        for mp, series in ((row.from_mp, row.from_series), (row.to_mp, row.to_series)):
            low, high = ends.get((row.subdivision, series), (None, None))
            if mp is None or low is None or high is None or low <= mp <= high:
                continue
            if (key := (row.page, row.bbox, row.line, mp)) not in seen:
                seen.add(key)
                limit, end = Milepost(mp, series), Milepost(low if mp < low else high, series)
                what = f"The speed for {trains_of(row)}" if isinstance(row, Speed) else "The restriction"
                message = (
                    f'{what} in "{row.source_text}" reaches {limit}, but the station page ends at {end}.'
                )
                yield finding("beyond-line-end", message, subject=str(limit), dataset=dataset, at=row)


def _ends(stations: Sequence[Station]) -> dict[tuple[str | None, str | None], tuple[float, float]]:
    """Posts that count out from a terminal (`N`, `S`) start at its zero."""
    placed = grouped(
        (row for row in stations if row.mp is not None), lambda row: (row.subdivision, row.mp_series)
    )
    posts = {key: [row.mp or 0.0 for row in rows] for key, rows in placed.items()}
    return {
        (subdivision, series): (0.0 if posts.get((subdivision, None)) == [0.0] else min(values), max(values))
        for (subdivision, series), values in posts.items()
        if len(set(values)) > 1
    }


def _limited(edition: Edition) -> Iterator[tuple[str, Limited]]:
    yield from (("speeds", row) for row in edition.speeds if row.kind == "main")
    yield from (("restrictions", row) for row in edition.restrictions)


def unresolved_limits(edition: Edition) -> Iterator[Finding]:
    """Once for each printed row."""
    seen = set()
    for dataset, row in _limited(edition):
        lost = [
            name
            for name, mp in ((row.from_name, row.from_mp), (row.to_name, row.to_mp))
            if name and mp is None
        ]
        apart = row.from_mp is not None and row.to_mp is not None and not spans_of(row)
        if (key := (row.page, row.bbox, row.line, row.source_text)) in seen or not (lost or apart):
            continue
        seen.add(key)
        names = " or ".join(f'"{name}"' for name in dict.fromkeys(lost))
        why = f"The book gives no milepost for {names}" if lost else "The limits are on two runs of mileposts"
        message = f'{why}, so "{row.source_text}" cannot be placed on the line.'
        yield finding("unresolved-limit", message, subject=next(iter(lost), None), dataset=dataset, at=row)
