"""Main track with no speed, or with two."""

from collections.abc import Iterator, Sequence

from milepost.check.rows import position, trains_of
from milepost.normalize.groups import grouped
from milepost.normalize.mileposts import Milepost
from milepost.normalize.profile import Span, binds, spans_of
from milepost.normalize.text import fold
from milepost.schemas.book import Edition
from milepost.schemas.findings import Finding, finding
from milepost.schemas.railroad import Speed, Station

Placed = tuple[Span, Speed]


def _lines(edition: Edition) -> Iterator[list[Placed]]:
    """The main-track speeds of each run of posts, in milepost order."""
    placed = [(span, row) for row in edition.speeds if row.kind == "main" for span in spans_of(row)]
    for line in grouped(placed, lambda entry: (entry[1].subdivision, entry[0].series)).values():
        yield sorted(line, key=lambda entry: (entry[0].low, -entry[0].high))


def _between(span: Span) -> str:
    return f"{Milepost(span.low, span.series)} to {Milepost(span.high, span.series)}"


def gaps(edition: Edition) -> Iterator[Finding]:
    """For each class and regime. A line goes from single to double track, so any track's speed covers it."""
    stations = grouped(edition.stations, lambda row: row.subdivision)
    unplaced = {row.subdivision for row in edition.speeds if row.kind == "main" and not spans_of(row)}
    for line in _lines(edition):
        subdivision = line[0][1].subdivision
        page = stations.get(subdivision, [])
        kinds = {(row.train_class, row.regime): row for span, row in line if _is_base(span, row)}
        for (train_class, regime), kind in kinds.items() if subdivision not in unplaced else ():
            classes = ("all", train_class) if train_class != "all" else ("all", "passenger", "freight")
            covering = [
                entry for entry in line if entry[1].train_class in classes and entry[1].regime == regime
            ]
            for gap, row in _uncovered(covering):
                if not _is_foreign(gap, page) and not _is_equation(gap, edition, subdivision):
                    who = " ".join(filter(None, (kind.train_class.replace("all", ""), regime, "trains")))
                    message = f"No speed is given for {who} from {_between(gap)}."
                    yield finding("speed-gap", message, subject=_between(gap), dataset="speeds", at=row)


def _is_base(span: Span, row: Speed) -> bool:
    """A list of restrictions alone is not meant to cover the line."""
    return span.low < span.high and not row.is_restriction and not row.condition


def _uncovered(line: Sequence[Placed]) -> Iterator[tuple[Span, Speed]]:
    """Each hole, with the row that follows it."""
    reach = None
    for span, row in line:
        if span.low == span.high:
            continue
        if reach is not None and span.low > reach:
            yield Span(span.series, reach, span.low), row
        reach = max(reach or 0.0, span.high)


def _is_foreign(gap: Span, page: Sequence[Station]) -> bool:
    """Between two stations that the book marks as another railroad's, its speeds apply: `Ada (CN)`."""
    at = [i for i, row in enumerate(page) if row.mp_series == gap.series and row.mp in (gap.low, gap.high)]
    if len({page[i].mp for i in at}) < 2:
        return False
    stretch = page[at[0] : at[-1] + 1]
    owners = {row.name.partition("(")[2] for row in (stretch[0], stretch[-1])}
    other_posts = any(row.mp is not None and row.mp_series != gap.series for row in stretch)
    return (
        other_posts
        or (len(owners) == 1 and owners != {""})
        or "apply" in (stretch[0].method_of_operation or "")
    )


def _is_equation(gap: Span, edition: Edition, subdivision: str | None) -> bool:
    return any(
        row.subdivision == subdivision and {row.from_mp, row.to_mp} == {gap.low, gap.high}
        for row in edition.equations
    )


def overlaps(edition: Edition) -> Iterator[Finding]:
    for line in _lines(edition):
        active: list[Placed] = []
        seen = set()
        for span, row in line:
            active = [entry for entry in active if entry[0].high > span.low]
            for outer, first in active if span.low < span.high else ():
                if (
                    _clash(first, outer, row, span)
                    and (key := (first.source_text, row.source_text, row.regime)) not in seen
                ):
                    seen.add(key)
                    shared = _between(Span(span.series, span.low, min(span.high, outer.high)))
                    message = (
                        f"From {shared}, {trains_of(row)} are given {row.mph} MPH here "
                        f'and {first.mph} MPH by "{first.source_text}" ({position(first)}).'
                    )
                    yield finding("speed-overlap", message, subject=shared, dataset="speeds", at=row)
            active.append((span, row))


def _clash(first: Speed, outer: Span, second: Speed, inner: Span) -> bool:
    """Whether two rows are for the same trains, and are not a limit and its restriction."""
    if (
        None in (first.mph, second.mph)
        or first.mph == second.mph
        or {first.precedence, second.precedence} == {"blanket", "exception"}
        or not (binds(first, second) or binds(second, first))
    ):
        return False
    lower, higher = sorted((first, second), key=lambda row: row.mph or 0)
    if (lower.condition != higher.condition and (lower.condition or higher.condition)) or lower.head_end_only:
        return False
    if not (binds(first, second) and binds(second, first)):
        return False
    nested = inner.high <= outer.high and inner != outer and lower is second
    # Where bold type marks restrictions and cannot be seen, a lower speed inside a higher is taken for one.
    # So it is inside a zone speed.
    implied = lower.is_restriction is None or "zone" in fold(higher.source_text).split()
    return not (lower.is_restriction or (implied and nested))
