"""Statements about the limits of speeds: `MP 37.4 is now MP 37.3`, `MP 37.8 and CP 72 is removed`."""

from milepost.diff.audit.clauses import POSTS
from milepost.diff.audit.evidence import Ruling, cited
from milepost.diff.audit.speedbook import SpeedBook
from milepost.diff.audit.statement import Statement, having
from milepost.diff.audit.terms import Term
from milepost.diff.identity import limits
from milepost.diff.line import Trains, service
from milepost.diff.phrases import class_name, listed, stretch_name
from milepost.normalize.profile import Span
from milepost.schemas.railroad import Speed


def rule_on_limits(statement: Statement, book: SpeedBook, span: Span) -> Ruling | None:
    olds, news = having(statement.before, *POSTS), statement.destination
    ruling = _of_row(statement.action, book, span) if statement.action else None
    # `A now extends to B` gives a row's two limits, or else one limit's old and new place.
    if news and ruling and ruling.verdict != "confirmed":
        moved = _of_move(book, olds, news)
        if moved and (statement.action == "BECOMES" or moved.verdict == "confirmed" or moved.denied_in):
            return moved
    return ruling


def _of_move(book: SpeedBook, olds: list[Term], news: list[Term]) -> Ruling | None:
    """Of `MP 36.9 to MP 37.4 is now MP 36.9 to MP 37.3`, the end that differs has moved."""
    evidence = book.evidence
    ends = [
        (evidence.milepost(a, 0), evidence.milepost(b))
        for a, b in zip(olds[-len(news) :], news, strict=False)
    ]
    was, now = next(
        (end for end in ends if end[0] != end[1]), ends[0] if ends else (None, evidence.milepost(news[0]))
    )
    if not now:
        return None
    after = book.limited_at(1, now)
    come = _only(after, book.limited_at(0, now))
    if was:
        gone = set(map(service, _only(book.limited_at(0, was), book.limited_at(1, was))))
        come = [row for row in come if service(row) in gone]
    named = book.named(Span(now.series, *sorted(((was or now).value, now.value))), come) if was != now else []
    if not after:
        return Ruling(
            "contradicted", f"No speed of {evidence.new_name} has a limit at {now}.", named, "speeds"
        )
    if come:
        return Ruling(
            "confirmed", cited(named) or f"A limit is now {news[0].text}; no speed changes by it.", named
        )
    if was and not book.limited_at(0, was):
        return Ruling("contradicted", f"No speed of {evidence.old_name} had a limit at {was}.", named)
    return Ruling("contradicted", f"No limit has moved {f'from {was} ' if was else ''}to {now}.", named)


def _of_row(action: str, book: SpeedBook, span: Span) -> Ruling:
    """A row that is said to be new, longer, removed or modified."""
    evidence, where = book.evidence, stretch_name(span)
    olds, news = book.printed_for(0, span), book.printed_for(1, span)
    gone, come = _only(olds, news), _only(news, olds)
    rows = {"REMOVED": gone, "ADDED": come, "EXTENDS": come}.get(action, [])
    named = book.named(span, rows or gone + come)
    if rows:
        has, lacks = (evidence.old_name, evidence.new_name)[:: 1 if rows is gone else -1]
        speeds = listed(dict.fromkeys(f"{class_name(*service(row))} {row.mph} MPH" for row in rows))
        return Ruling("confirmed", f"{has} has a row for {where} ({speeds}) that {lacks} has not.", named)
    if named and action == "REVISED":
        return Ruling("confirmed", cited(named), named)
    if olds and not gone + come and action in ("REMOVED", "ADDED"):
        return Ruling("contradicted", f"Both editions have the same rows for {where}.", named)
    return Ruling("unchecked", f"The speed rows for {where} do not show what is meant.", named)


def _only(rows: list[Speed], others: list[Speed]) -> list[Speed]:
    """The rows that the other edition does not print. `CP 96` is not printed as `MP 96.2` is."""

    def printed(row: Speed) -> object:
        return Trains.of(row), limits(row), row.mph, row.from_name is None, row.to_name is None

    known = set(map(printed, others))
    return [row for row in rows if printed(row) not in known]
