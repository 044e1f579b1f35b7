"""Main-track speeds that cannot be what the book means."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from milepost.check.coverage import OFF_THE_PAGE, is_mostly_bare, station_spans
from milepost.check.rows import position, trains_of
from milepost.normalize.figures import is_round
from milepost.normalize.groups import grouped
from milepost.normalize.profile import Span, placed_speeds, spans_of
from milepost.schemas.book import Edition
from milepost.schemas.findings import Finding, finding
from milepost.schemas.railroad import Speed, Station

FASTEST_MAIN = {"passenger": 220, "freight": 90, "all": 160}
_FAR_OFF = 50.0
_UNPLACED = "cannot be placed on the line"
_OFF_LINE = "lies off its subdivision's station page"
_NO_MAXIMUM = "restricts a class whose maximum speed was not read"
_NEXT = "Compare it with the page, and correct the rows."
_Fault = tuple[Speed, str]
_Runs = dict[str | None, list[Span]]


def unbelievable(edition: Edition) -> Iterator[Finding]:
    """One finding for each reason on each page."""
    main = [row for row in edition.speeds if row.kind == "main"]
    runs = station_spans(edition.stations)
    faults = (
        *((row, "is too fast") for row in main if (row.mph or 0) > FASTEST_MAIN[row.train_class]),
        *_unplaced(main),
        *_astray(main, edition.stations, runs),
        *_contradicted(main),
        *_overruled(main),
        *_swapped(main),
        *_odd(main),
        *_restrictions_alone(edition.speeds, runs),
        *_one_type_alone(main),
    )
    for (_, _, why), group in grouped(faults, lambda f: (f[0].subdivision, f[0].page, f[1])).items():
        rows = [row for row, _ in group]
        texts = list(dict.fromkeys(row.source_text for row in rows))
        more = f" ({len(texts) - 1} more like it)" * (len(texts) > 1)
        message = f'On {position(rows[0])}, the speed "{texts[0]}" {why}{more}. {_NEXT}'
        found = finding("unbelievable-speed", message, subject=texts[0], dataset="speeds", at=rows[0])
        spans = [span for row in rows for span in spans_of(row)]
        if (
            why not in (_OFF_LINE, _NO_MAXIMUM)
            and all(map(spans_of, rows))
            and len({span.series for span in spans}) == 1
        ):
            low, high = min(span.low for span in spans), max(span.high for span in spans)
            found = replace(found, from_mp=low, to_mp=high, mp_series=spans[0].series)
        if why in (_OFF_LINE, _UNPLACED) and _names_another_line(texts, found.subdivision, runs):
            found = replace(found, subdivision=None)
        yield replace(found, source_text="\n".join(texts))


def _names_another_line(texts: list[str], own: str | None, runs: dict[str | None, list[Span]]) -> bool:
    """Whether a printed post is not on its own line but on another, whose speed it may then be."""
    for post in map(float, re.findall(r"\d+\.\d+", " ".join(texts))):
        lines = {name for name, spans in runs.items() if any(s.low <= post <= s.high for s in spans)}
        if lines and own not in lines:
            return True
    return False


def _unplaced(main: Sequence[Speed]) -> Iterator[_Fault]:
    placed = {id(row) for _, row in placed_speeds(main)}
    return ((row, _UNPLACED) for row in main if id(row) not in placed)


def _astray(main: Sequence[Speed], stations: Sequence[Station], runs: _Runs) -> Iterator[_Fault]:
    """A page number or a chart's axis is seldom on the line, and nor is another subdivision's speed."""
    named = {row.subdivision for row in (*stations, *main)} - {None}
    for row in main:
        own = runs.get(row.subdivision, [])
        if row.subdivision is None and len(named) > 1:
            yield row, "belongs to no subdivision, and the book has several"
        elif own and (spans := spans_of(row)) and not any(_near(span, run) for span in spans for run in own):
            yield row, _OFF_LINE


def _near(span: Span, run: Span) -> bool:
    """It may reach past an end, but not by more than the line's length: `MP36 601-612` is an engine."""
    beyond = max(run.low - span.low, span.high - run.high)
    return (
        span.series == run.series
        and beyond <= max(_FAR_OFF, run.high - run.low)
        and run.low - OFF_THE_PAGE <= span.high
        and span.low <= run.high + OFF_THE_PAGE
    )


def _contradicted(main: Sequence[Speed]) -> Iterator[_Fault]:
    """Two maximum speeds for one train over one stretch: a heading that told them apart was lost."""
    plain = (row for row in main if row.from_mp != row.to_mp and not row.head_end_only and row.mph)
    same = grouped(
        plain,
        lambda r: (
            r.subdivision,
            trains_of(r),
            *spans_of(r),
            r.is_restriction,
            r.precedence,
            _own_words(r),
        ),
    )
    for rows in same.values():
        if len({row.mph for row in rows}) > 1 and spans_of(rows[0]):
            yield rows[-1], "differs from another for the same trains and limits"


def _overruled(main: Sequence[Speed]) -> Iterator[_Fault]:
    """A figure for one class never holds if a lower one beside it is for all: that one's trains were lost."""
    plain = (row for row in main if row.mph and not (row.precedence or row.train_type))
    beside = grouped(plain, lambda r: (r.source_text, *spans_of(r), r.track, r.direction, r.regime))
    for rows in beside.values():
        fastest = max((row.mph or 0 for row in rows if row.train_class != "all"), default=0)
        for row in (row for row in rows if row.train_class == "all" and (row.mph or 0) < fastest):
            yield row, "has a figure for all trains that overrules its figure for one class"


def _own_words(row: Speed) -> str | None:
    """The condition printed in a row. Two signs that the book does not explain tell no trains apart."""
    words = row.condition or ""
    return words if row.label and words in row.source_text and any(map(str.isalnum, words)) else None


def _one_type_alone(main: Sequence[Speed]) -> Iterator[_Fault]:
    """A class whose speeds are all for one type of train has none for the others."""
    for (name, train_class), rows in grouped(main, lambda row: (row.subdivision, row.train_class)).items():
        plain = {r.train_class for r in main if r.subdivision == name and not r.train_type}
        # Beside one class alone, a heading that is not known may be the other class.
        shared = "all" in plain or (train_class == "all" and len(plain) > 1)
        if len({row.train_type for row in rows}) == 1 and rows[0].train_type and not shared:
            yield rows[0], f"is for `{rows[0].train_type}`, and the rest of its class has none"


def _odd(main: Sequence[Speed]) -> Iterator[_Fault]:
    """Speeds go in fives. Figures that mostly do not are page numbers, zones or counts."""
    for rows in grouped((row for row in main if row.mph), lambda row: (row.subdivision, row.page)).values():
        odd = [row for row in rows if not is_round(row.mph or 0)]
        if len({row.mph for row in odd}) > 2 and len(odd) * 2 > len(rows):
            yield from ((row, "is one of many figures that do not go in fives") for row in odd)


def _restrictions_alone(speeds: Sequence[Speed], runs: _Runs) -> Iterator[_Fault]:
    """A class with restrictions has a maximum speed too. It may have been taken for something else."""
    main = [row for row in speeds if row.kind == "main"]
    unlabelled = (row for row in speeds if row.kind != "main" and not row.label)
    aside = grouped(unlabelled, lambda row: (row.subdivision, row.train_class))
    for name, rows in grouped(main, lambda row: row.subdivision).items():
        for train_class in ("passenger", "freight"):
            own = [row for row in rows if row.train_class == train_class]
            spans = [
                span for row in rows if row.train_class in (train_class, "all") for span in spans_of(row)
            ]
            lost = aside.get((name, train_class), [])
            # Without rows of its own, the class may not run here: then it has no speed in plain words either.
            doubted = own if all(row.is_restriction for row in own) or lost else []
            doubted = doubted or [row for row in lost if row.track == "all" and not row.condition]
            if doubted and is_mostly_bare(runs.get(name, []), spans):
                yield doubted[0], _NO_MAXIMUM


def _swapped(main: Sequence[Speed]) -> Iterator[_Fault]:
    """Passenger trains are not slower than freight in most of a list."""
    plain = (row for row in main if row.mph and not row.train_type)
    places = grouped(plain, lambda r: (r.subdivision, r.from_mp, r.to_mp, r.track, r.direction, r.regime))
    pairs = []
    for rows in places.values():
        speeds = {row.train_class: row.mph or 0 for row in rows}
        if (
            len(rows) == 2
            and (ahead := speeds.get("passenger", 0) - speeds.get("freight", 0))
            and "all" not in speeds
            and len(speeds) == 2
        ):
            pairs.append((rows[0], ahead < 0))
    for page in grouped(pairs, lambda pair: (pair[0].subdivision, pair[0].page)).values():
        slower = [row for row, swapped in page if swapped]
        if len(slower) > max(1, len(page) / 2):
            yield from ((row, "has passenger trains slower than freight") for row in slower)
