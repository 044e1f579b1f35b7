"""Main-track speeds, compared along the line."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, zip_longest

from milepost.diff.edit import Edit, edit
from milepost.diff.identity import limits
from milepost.diff.line import InForce, Line, Trains, is_on_line, overlap, service, span_of
from milepost.diff.pairing import Pairing
from milepost.diff.phrases import sentence, stretch_name
from milepost.diff.redline import wording
from milepost.diff.things import changed_fields, field_edit
from milepost.normalize.profile import Span, spans_of
from milepost.schemas.railroad import Speed

_OTHER = {"passenger": "freight", "freight": "passenger"}
_OTHER |= {"east": "west", "west": "east", "north": "south", "south": "north"}


@dataclass
class _Step:
    """A stretch on which the speed for some trains differs."""

    trains: Trains
    span: Span
    old: InForce | None
    new: InForce | None

    @property
    def speeds(self) -> tuple[int | None, int | None]:
        return self.old.mph if self.old else None, self.new.mph if self.new else None


def compare_main_speeds(old: Sequence[Speed], new: Sequence[Speed]) -> list[Edit]:
    old, new = [*filter(is_on_line, old)], [*filter(is_on_line, new)]
    along = _along_line(old, new)
    return [*along, *_row_edits(old, new, along)]


def _along_line(old: Sequence[Speed], new: Sequence[Speed]) -> list[Edit]:
    """Each longest stretch with one old and one new speed, for one class, regime, track and direction."""
    edits: list[Edit] = []
    for series in dict.fromkeys(span.series for row in (*new, *old) for span in spans_of(row)):
        lines = Line(old, series), Line(new, series)
        posts = sorted({*lines[0].posts, *lines[1].posts})
        spans = sorted(Span(series, *ends) for ends in [*pairwise(posts), *zip(posts, posts, strict=True)])
        edits += map(_edit, _joined(step for span in spans for step in _steps(*lines, span)))
    tables = {kind: at for at, kind in enumerate(dict.fromkeys(service(row) for row in (*new, *old)))}
    return sorted(edits, key=lambda edit: tables.get(service(edit.change), 0))


def _steps(old: Line, new: Line, span: Span) -> Iterator[_Step]:
    olds, news = old.over(span.low, span.high), new.over(span.low, span.high)
    steps = []
    for trains in _compared({*map(Trains.of, olds)}, {*map(Trains.of, news)}):
        before, after = _binding(olds, trains), _binding(news, trains)
        if any(row.mph is None for row in before + after):
            continue
        if span.low < span.high:
            pairs = [*zip_longest(before[:1], after[:1])]
        else:
            pairs = _at_place(before, after, [_binding(line.beside(span.low), trains) for line in (old, new)])
        steps += [_Step(trains, span, *pair) for pair in pairs]
    for step in steps:
        wider = (
            other for other in steps if other.trains != step.trains and other.trains.include(step.trains)
        )
        if step.speeds[0] != step.speeds[1] and not any(other.speeds == step.speeds for other in wider):
            yield step


def _binding(rows: Iterable[InForce], trains: Trains) -> list[InForce]:
    """The rows that bind these trains, slowest first."""
    return sorted((row for row in rows if Trains.of(row).include(trains)), key=lambda row: row.mph or 0)


def _compared(old: set[Trains], new: set[Trains]) -> list[Trains]:
    """The trains to compare. One speed for both tracks that became one for each is compared as two."""
    named = old | new
    compared = set(named)
    for wide in old ^ new:
        other_side = new if wide in old else old
        parts = [] if any(trains.include(wide) for trains in other_side) else filter(wide.include, other_side)
        for part in parts:
            compared.discard(wide)
            if part.train_class != wide.train_class:
                compared.add(part._replace(train_class=_OTHER[part.train_class]))
            if part.direction and not wide.direction:
                compared.add(part._replace(direction=_OTHER[part.direction]))
    return sorted(compared, key=str)


def _at_place(
    old: list[InForce], new: list[InForce], beside: list[list[InForce]]
) -> list[tuple[InForce | None, InForce | None]]:
    """A place may have several speeds (`CP 18`, `CP 18 RRX`). Without one, the speed beside it holds."""
    places = Pairing(*([*{(row.mph, row.from_name): row for row in rows}.values()] for rows in (old, new)))
    places.equal(lambda row: row.mph)
    gone = [before for before, after in places.pairs() if not after]
    come = [after for before, after in places.pairs() if not before]
    return [
        (before or _instead(after, old + beside[0]), after or _instead(before, new + beside[1]))
        for before, after in zip_longest(gone, come)
    ]


def _instead(row: InForce | None, others: list[InForce]) -> InForce | None:
    """What holds where a place's own speed is not printed. A speed above all the others never held."""
    faster = [other for other in others if row and (other.mph or 0) >= (row.mph or 0)]
    return min(faster, key=lambda other: other.mph or 0, default=row if others else None)


def _joined(steps: Iterable[_Step]) -> list[_Step]:
    joined: list[_Step] = []
    open_steps: dict[tuple[Trains, tuple[int | None, int | None]], _Step] = {}
    for step in steps:
        last = open_steps.get((step.trains, step.speeds))
        if last and last.span.high == step.span.low:
            last.span = last.span._replace(high=step.span.high)
        else:
            joined.append(step)
            open_steps[step.trains, step.speeds] = step
    return joined


def _edit(step: _Step) -> Edit:
    old, new = step.speeds
    if old and new:
        what = f"{old} MPH is now {new} MPH"
    else:
        what = f"{new} MPH is added" if new else f"{old} MPH is removed"
    return edit(
        "speeds",
        (step.old, step.new),
        field="mph" if old and new else None,
        old=str(old) if old else None,
        new=str(new) if new else None,
        from_mp=step.span.low,
        to_mp=step.span.high,
        mp_series=step.span.series,
        sentence=sentence(f"{step.trains}, {stretch_name(step.span)}: {what}"),
        **step.trains._asdict(),
    )


def _row_edits(old: Sequence[Speed], new: Sequence[Speed], along: list[Edit]) -> Iterator[Edit]:
    """What the lowest speed in force does not show, of a row that keeps its limits."""
    pairing = Pairing(old, new)
    pairing.equal(lambda row: (Trains.of(row), limits(row), _terms(row), row.mph))
    pairing.equal(lambda row: (Trains.of(row), limits(row), row.mph))
    pairing.equal(lambda row: (Trains.of(row), limits(row), _terms(row)))
    qualified = [row for row in new if any(_terms(row))]
    for before, after in pairing.pairs():
        if not (before and after):
            continue
        # A label comes and goes with the spelling of a limit, and so does `(inclusive)`.
        respelled = (before.from_name, before.to_name) != (after.from_name, after.to_name)
        fields = changed_fields("speeds", replace(before, label=None), replace(after, label=None))
        fields = [field for field in fields if not (respelled and field == "condition")]
        for field in fields:
            if field != "mph" or _is_hidden(after, qualified, along):
                yield field_edit("speeds", field, before, after)


def _terms(row: Speed) -> tuple[str, bool]:
    return wording(row.condition), row.head_end_only


def _is_hidden(row: Speed, qualified: list[Speed], along: list[Edit]) -> bool:
    """Whether a lower speed for some trains only (`over 100 tons`) hides all of this row's change."""
    span, trains = spans_of(row)[0], Trains.of(row)
    return any(overlap(span, spans_of(other)[0]) for other in qualified) and not any(
        overlap(span, span_of(told.change)) and Trains.of(told.change).include(trains) for told in along
    )
