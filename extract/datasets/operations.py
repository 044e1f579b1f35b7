"""The `operations` dataset: from lists and sentences, and else from the station page's column."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from milepost.extract.gazetteer import Gazetteer, limit_columns
from milepost.extract.records.record import Run, text_of
from milepost.extract.records.tags import remark_tags
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.groups import grouped
from milepost.normalize.limits import parse_limits
from milepost.normalize.phrases import find_phrases
from milepost.normalize.profile import spans_of
from milepost.normalize.tracks import parse_tracks
from milepost.schemas.columns import printed_columns
from milepost.schemas.railroad import Operation, Station


def read_operations(run: Run, lines: Sequence[str | None], gazetteer: Gazetteer) -> Iterator[Operation]:
    """`lines` are the subdivisions of the station page above: a method for `the territory` is for each."""
    vocabulary = run.scope.vocabulary
    above = next(filter(None, (vocabulary.printed("methods", text) for text in run.scope.captions[:2])), "")
    for record in run.body:
        others = [text_of(cell) for cell in record.own if cell not in record.under("method")]
        ends = [text_of(cell) for cell in record.under("limits", "milepost")]
        label = " to ".join(ends) if len(ends) == 2 else record.text("limits") or ", ".join(others)
        tags = remark_tags(", ".join(others), vocabulary)
        for_each = label == "entire limits" and run.subdivision in lines
        named = _named_first(record.printed, gazetteer) or (lines if for_each else [run.subdivision])
        for name in named:
            places = gazetteer.places(name)
            stretches = [phrase.limits for phrase in find_phrases(label, places) if phrase.stretch]
            for limits in filter(None, (parse_limits(text, places) for text in stretches or [label])):
                method = record.text("method") or above
                if not method or not limits.placed or limits.start == limits.end:
                    continue
                for track in (
                    parse_tracks(text) if (text := record.text("track")) else tags.tracks or ("all",)
                ):
                    yield Operation(
                        method=method,
                        track=track,
                        direction=None if tags.direction == "both" else tags.direction,
                        **limit_columns(limits),
                        **record.source(name),
                    )


def _named_first(text: str, gazetteer: Gazetteer) -> Sequence[str | None]:
    """`Ada District: MP 1.0 to MP 2.0`. A line that is named further on may be only a neighbour."""
    return gazetteer.subdivisions_in(re.split(r"[:,\t—]| MP| M\.P", text)[0])[:1]


def with_station_pages(
    listed: Iterable[Operation], stations: Sequence[Station], vocabulary: Vocabulary
) -> list[Operation]:
    """Adds each station page's column, where no list gives the subdivision more than its yard limits."""
    operations = list(listed)
    stated = {row.subdivision for row in operations if not vocabulary.says("methods.yard", row.method)}
    for name, page in grouped(
        (row for row in stations if row.mp is not None), lambda row: row.subdivision
    ).items():
        firsts = [next(rows) for _, rows in groupby(page, key=lambda row: row.method_of_operation)]
        for first, last in pairwise([*firsts, page[-1]]) if name not in stated else ():
            method = first.method_of_operation
            if method and first is not last and not re.search(r"\brules? appl", method, re.IGNORECASE):
                operations.append(_between(method, first, last))
    return operations


def _between(method: str, first: Station, last: Station) -> Operation:
    return Operation(
        method=method,
        from_name=first.name,
        from_mp=first.mp,
        from_series=first.mp_series,
        to_name=last.name,
        to_mp=last.mp,
        to_series=last.mp_series,
        **printed_columns(first),
    )


def with_methods(
    stations: Sequence[Station], operations: Sequence[Operation], vocabulary: Vocabulary
) -> Iterator[Station]:
    """Where a station page's column cannot be matched to its rows, the lists give the methods."""
    spans = grouped(
        (
            (span, row)
            for row in operations
            if not vocabulary.says("methods.yard", row.method)
            for span in spans_of(row)
        ),
        lambda entry: entry[1].subdivision,
    )
    for station in stations:
        here = {
            row.method
            for span, row in spans.get(station.subdivision, ())
            if station.mp is not None
            and span.series == station.mp_series
            and span.low <= station.mp < span.high
        }
        yield (
            replace(station, method_of_operation=here.pop())
            if len(here) == 1 and not station.method_of_operation
            else station
        )
