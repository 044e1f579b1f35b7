"""Main-track speeds, compared along the line."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, zip_longest

from milepost.diff.edit import Edit, edit
from milepost.diff.identity import limits, speed_label
from milepost.diff.line import InForce, Line, Trains, is_on_line, overlap, service, span_of
from milepost.diff.pairing import Pairing
from milepost.diff.phrases import sentence, stretch_name
from milepost.diff.redline import wording
from milepost.diff.things import changed_fields, field_edit
from milepost.normalize.profile import Span, same_row, spans_of
from milepost.schemas.railroad import Speed, Stretch

_OTHER = {"passenger": "freight", "freight": "passenger"}
_OTHER |= {"east": "west", "west": "east", "north": "south", "south": "north"}
_LIMITS = ("from_mp", "from_series", "to_mp", "to_series")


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

    @property
    def place(self) -> str | None:
        """The printed name of a place with a speed of its own."""
        return next(filter(None, map(_place_name, (self.new, self.old))), None)


def _place_name(row: InForce | None) -> str | None:
    named = isinstance(row, Speed) and row.from_mp == row.to_mp and (row.from_name or row.condition)
    return speed_label(row) if isinstance(row, Speed) and named else None


def reconciled(old: Sequence[Speed], new: Sequence[Speed]) -> tuple[list[Speed], list[Speed]]:
    """Both editions' speeds, with one spelling for each type of train, and with limits lent."""
    spellings = {wording(row.train_type): row.train_type for row in (*old, *new)}
    old, new = (
        [
            replace(row, train_type=spellings[wording(row.train_type)]) if row.train_type else row
            for row in rows
        ]
        for rows in (old, new)
    )
    return _with_limits_lent(old, new)


def _with_limits_lent(old: Sequence[Speed], new: Sequence[Speed]) -> tuple[list[Speed], list[Speed]]:
    """A row whose limit is so reworded that it has no milepost takes the other edition's.

    Its speed has not gone from the line, and the account tells the words.
    """
    pairing = Pairing(*([row for row in rows if row.kind == "main"] for rows in (old, new)))
    pairing.equal(lambda row: (Trains.of(row), limits(row), row.from_name, row.to_name))
    pairing.equal(lambda row: (Trains.of(row), limits(row)) if is_on_line(row) else None)
    pairing.alike(Trains.of, lambda row: row.source_text, 0.5, _is_reworded)
    lent = {}
    for before, after in pairing.pairs():
        if before and after and _is_reworded(before, after):
            placed, other = (before, after) if is_on_line(before) else (after, before)
            lent[id(other)] = replace(other, **{name: getattr(placed, name) for name in _LIMITS})
    return [lent.get(id(row), row) for row in old], [lent.get(id(row), row) for row in new]


def _is_reworded(old: Speed, new: Speed) -> bool:
    """Whether only one of the two is on the line, and no limit that both place differs."""
    ends = zip(limits(old), limits(new), strict=True)
    agree = all(one == other or None in (one[0], other[0]) for one, other in ends)
    return agree and is_on_line(old) != is_on_line(new)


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
        edits += (_edit(step, lines) for step in _joined(s for span in spans for s in _steps(*lines, span)))
    tables = {kind: at for at, kind in enumerate(dict.fromkeys(service(row) for row in (*new, *old)))}
    return sorted(edits, key=lambda edit: tables.get(service(edit.change), 0))


def _steps(old: Line, new: Line, span: Span) -> Iterator[_Step]:
    olds, news = old.over(span.low, span.high), new.over(span.low, span.high)
    named = {*map(Trains.of, olds)}, {*map(Trains.of, news)}
    steps = []
    for trains in _compared(*named):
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
            yield from _without_exceptions(step, steps, named[0] ^ named[1])


def _without_exceptions(step: _Step, steps: list[_Step], lone: set[Trains]) -> Iterator[_Step]:
    """A speed for all trains that becomes one for freight alone has changed only for passenger trains.

    `lone` are the trains that only one edition has a speed of their own for.
    """
    trains = step.trains
    for other in (other for other in steps if other.trains in lone and other.speeds != step.speeds):
        theirs = other.trains.train_class
        narrower = trains.train_class in ("all", None) and theirs in _OTHER
        if narrower and other.trains == trains._replace(train_class=theirs):
            rest = trains._replace(train_class=_OTHER[theirs])
            if all(third.trains != rest or third.speeds == step.speeds for third in steps):
                yield replace(step, trains=rest)
            return
    yield step


def _binding(rows: Iterable[InForce], trains: Trains) -> list[InForce]:
    """The rows that bind these trains, slowest first. Those for fewer trains may hold in place of others."""
    binding = [row for row in rows if Trains.of(row).include(trains)]
    standing = (row for row in binding if not any(_replaces(other, row) for other in binding))
    return sorted(standing, key=lambda row: row.mph or 0)


def _replaces(narrow: InForce, wide: InForce) -> bool:
    """A narrower profile has weighed the wider rows, and a type's own figure stands for its class's."""
    if isinstance(narrow, Speed) and isinstance(wide, Speed):
        return bool(narrow.train_type and not wide.train_type and same_row(narrow, wide))
    return Trains.of(narrow) != Trains.of(wide) and Trains.of(wide).include(Trains.of(narrow))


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
    places = Pairing(*([*{(row.mph, _place_name(row)): row for row in rows}.values()] for rows in (old, new)))
    places.equal(lambda row: (wording(_place_name(row)), row.mph))
    places.equal(lambda row: wording(_place_name(row)) or None)
    places.equal(lambda row: row.mph)
    places.alike(lambda row: True, lambda row: _place_name(row) or "", 0.6)
    places.equal(lambda row: None if _place_name(row) else True)
    return [
        (before or _instead(after, old + beside[0]), after or _instead(before, new + beside[1]))
        for before, after in places.pairs()
    ]


def _instead(row: InForce | None, others: list[InForce]) -> InForce | None:
    """What holds where a place's own speed is not printed, if that is faster. Else the row stands alone."""
    slowest = min(others, key=lambda other: other.mph or 0, default=None)
    return slowest if row and slowest and (slowest.mph or 0) > (row.mph or 0) else None


def _joined(steps: Iterable[_Step]) -> list[_Step]:
    joined: list[_Step] = []
    open_steps: dict[tuple[Trains, tuple[int | None, int | None]], _Step] = {}
    for step in steps:
        last = open_steps.get((step.trains, step.speeds))
        if last and last.span.high == step.span.low and not (last.place or step.place):
            last.span = last.span._replace(high=step.span.high)
        else:
            joined.append(step)
            open_steps[step.trains, step.speeds] = step
    return joined


def _edit(step: _Step, lines: tuple[Line, Line]) -> Edit:
    old, new = step.speeds
    if old and new:
        what = f"{old} MPH is now {new} MPH"
    else:
        what = f"{new} MPH is added" if new else f"{old} MPH is removed"
    place = step.place
    if _is_lifted(step, lines[0]):
        place, what = _place_name(step.old), f"{old} MPH is removed, and {new} MPH holds there"
    found = edit(
        "speeds",
        (step.old, step.new),
        field="mph" if old and new else None,
        old=str(old) if old else None,
        new=str(new) if new else None,
        from_mp=step.span.low,
        to_mp=step.span.high,
        mp_series=step.span.series,
        sentence=sentence(
            f"{step.trains}, {stretch_name(step.span)}{f' ({place})' if place else ''}: {what}"
        ),
        **step.trains._asdict(),
    )
    was, now = (
        line.giving(row, step.span, step.trains)
        for line, row in zip(lines, (step.old, step.new), strict=True)
    )
    change = replace(
        found.change, old_page=was[0].page if was else None, new_page=now[0].page if now else None
    )
    return Edit(change, was[0] if was else None, now[0] if now else None, (was, now))


def _is_lifted(step: _Step, old: Line) -> bool:
    """Whether a named place has lost its speed, so that the one beside it or another of its own holds."""
    name, now = wording(_place_name(step.old)), wording(_place_name(step.new))
    others = {wording(_place_name(row)) for row in old.printed_for(step.span)} - {name}
    return bool(name and step.new) and (isinstance(step.new, Stretch) or now in others)


def _row_edits(old: Sequence[Speed], new: Sequence[Speed], along: list[Edit]) -> Iterator[Edit]:
    """What the lowest speed in force does not show, of a row that keeps its limits."""
    pairing = Pairing(old, new)
    pairing.equal(lambda row: (Trains.of(row), limits(row), _terms(row), row.mph))
    pairing.equal(lambda row: (Trains.of(row), limits(row), row.mph))
    pairing.equal(lambda row: (Trains.of(row), limits(row), _terms(row)))
    for before, after in pairing.pairs():
        if not (before and after):
            continue
        # A label comes and goes with the spelling of a limit, and so does `(inclusive)`.
        respelled = (before.from_name, before.to_name) != (after.from_name, after.to_name)
        fields = changed_fields("speeds", replace(before, label=None), replace(after, label=None))
        fields = [field for field in fields if not (respelled and field == "condition")]
        for field in fields:
            if field != "mph" or _is_hidden(after, along):
                yield field_edit("speeds", field, before, after)


def _terms(row: Speed) -> tuple[str, bool]:
    return wording(row.condition), row.head_end_only


def _is_hidden(row: Speed, along: list[Edit]) -> bool:
    """Whether a lower speed, such as one for trains `over 100 tons`, hides all of this row's change."""
    span, trains = spans_of(row)[0], Trains.of(row)
    told = (Trains.of(found.change) for found in along if overlap(span, span_of(found.change)))
    return not any(other.include(trains) or trains.include(other) for other in told)
