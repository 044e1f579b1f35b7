"""The `speeds` dataset: a row for each printed figure and track."""

from collections.abc import Iterator, Sequence

from milepost.extract.gazetteer import limit_columns
from milepost.extract.log import Log
from milepost.extract.records.legend import Legend
from milepost.extract.records.record import text_of
from milepost.extract.scoping.located import Located
from milepost.extract.scoping.speed_columns import Figure, figures_of
from milepost.extract.scoping.terms import Terms
from milepost.normalize.blankets import with_exceptions
from milepost.normalize.tracks import excepts_track
from milepost.schemas.railroad import Speed


def read_speeds(lines: Sequence[Located], legend: Legend, log: Log) -> Iterator[Speed]:
    """The rows of one list."""
    printed = []
    for line in lines:
        rows = list(_rows(line, legend, log))
        printed.append((rows, line.opens_exceptions))
        log.lines.update(line.record.lines if rows else ())
    return with_exceptions(printed)


def _rows(line: Located, legend: Legend, log: Log) -> Iterator[Speed]:
    if any(map(excepts_track, (line.label, *line.words, line.record.text("track") or ""))):
        _report(line, "excepts a track, but is stored for all", log)
    if line.where.inferred:
        message = f'"{line.record.printed}" was taken as the maximum speed, since its line has no other.'
        log.report("inferred-maximum", message, "speeds", line.source, line.label or None)
    for figure in figures_of(line.record, line.scope, legend):
        terms = Terms(figure, line, legend)
        for note in terms.unclear_notes():
            _report(line, f'has a note that was not understood: "{note}"', log)
        for track in terms.tracks:
            yield Speed(
                kind="main" if terms.main else "other",
                train_class=terms.train_class,
                train_type=terms.train_type,
                regime=terms.regime,
                track=track,
                mph=_mph(figure, terms, line, log),
                is_restriction=terms.is_restriction,
                head_end_only=terms.head_end_only,
                direction=terms.direction,
                condition=terms.condition,
                label=line.label or None,
                notes=line.record.notes,
                **limit_columns(line.where.limits),
                **line.source,
            )


def _report(line: Located, fault: str, log: Log) -> None:
    """Only on the main track can such a fault give a wrong answer."""
    if line.where.main:
        log.report("unread-speed", f'"{line.record.printed}" {fault}.', "speeds", line.source, line.label)


def _mph(figure: Figure, terms: Terms, line: Located, log: Log) -> int | None:
    """The speed in miles per hour; None, with a finding, if it is anything else."""
    if figure.speed and not terms.metric:
        return figure.speed.mph
    source = line.record.source(line.scope.subdivision)
    if figure.speed:
        log.unread("miles per hour", f"{figure.speed.mph} km/h", "speeds", source)
    else:
        log.unread("a speed", text_of(figure.cell), "speeds", source)
    return None
