"""Blanket speeds and their exceptions: `MP 0.0 to MP 30.0, Main 1 ... 60, except:`"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from milepost.normalize.profile import spans_of
from milepost.schemas.railroad import Speed


def with_exceptions(printed: Sequence[tuple[list[Speed], bool]]) -> Iterator[Speed]:
    """The rows of a list, given those of each printed line and whether `except` follows it.

    The exceptions end at the next line that has its own, or that lies beyond the blanket speeds.
    """
    standing: list[Speed] = []
    blankets: list[Speed] = []
    for rows, excepted in printed:
        main = [row for row in rows if row.kind == "main"]
        over = [blanket for blanket in blankets if main and _lies_under(main[0], blanket)]
        if over and not excepted:
            yield from (_exception(row, over) if row.kind == "main" else row for row in rows)
            continue
        standing += rows
        if excepted:
            own = [row for row in standing if row.kind == "main"]
            # Each class may have a line of its own over the same limits.
            alike = [row for row in own if main and spans_of(row) == spans_of(main[0])]
            standard = (
                [] if main and main[0].is_restriction else [row for row in own if not row.is_restriction]
            )
            blankets = standard or alike
            yield from (
                replace(row, precedence="blanket", is_restriction=False) if row in blankets else row
                for row in standing
            )
            standing = []
        elif main:
            blankets = []
    yield from standing


def _lies_under(row: Speed, blanket: Speed) -> bool:
    own, spans = spans_of(row), spans_of(blanket)
    if row.subdivision != blanket.subdivision or (own == spans and row.track != blanket.track != "all"):
        return False
    return not (own and spans) or any(
        mine.series == span.series and span.low <= (mine.low + mine.high) / 2 <= span.high
        for mine in own
        for span in spans
    )


def _exception(row: Speed, blankets: list[Speed]) -> Speed:
    """It is for the track, the direction and the class of its blanket, unless it names its own."""
    first = blankets[0]
    if row.track == "all" and first.track != "main" and len({b.track for b in blankets}) == 1:
        row = replace(row, track=first.track)
    if row.direction is None and len({b.direction for b in blankets}) == 1:
        row = replace(row, direction=first.direction)
    if row.train_class == "all" and len({b.train_class for b in blankets}) == 1:
        row = replace(row, train_class=first.train_class)
    return replace(row, precedence="exception", is_restriction=True)
