"""Statements that give a speed: `MP 83.0 and MP 84.9 speed is 110 MPH`."""

from collections.abc import Sequence

from milepost.diff.audit.clauses import POSTS
from milepost.diff.audit.evidence import Evidence, Ruling, cited
from milepost.diff.audit.limits import rule_on_limits
from milepost.diff.audit.speedbook import CLASSES, Pieces, SpeedBook
from milepost.diff.audit.statement import Statement, having
from milepost.diff.audit.statement_words import Words, content_of, words_of
from milepost.diff.audit.terms import Term
from milepost.diff.identity import speed_label
from milepost.diff.line import service
from milepost.diff.pairing import Pair
from milepost.diff.phrases import class_name, listed, quoted, stretch_name
from milepost.normalize.profile import Span
from milepost.schemas.railroad import Speed

_OFF_MAIN = {"siding", "sidings", "turnout", "turnouts", "yard", "lead", "crossover", "crossovers", "spur"}
_RISES = dict.fromkeys(("raised", "increased", "rises"), True)
_RISES |= dict.fromkeys(("reduced", "lowered", "decreased", "drops"), False)
_OF_ANY_SPEED = {"mph", "limit", "maximum", "all", "trains", "through", "track", "tracks", *CLASSES}


def rule_on_speed(statement: Statement, evidence: Evidence) -> Ruling | None:
    """None if the statement is not one about a speed of this subdivision."""
    book = SpeedBook(statement, evidence)
    was, now = _speeds(statement)
    places = having(statement.terms, *POSTS)
    span = book.span(places[-2:] if now and len(places) > 2 else places)
    off_main = _OFF_MAIN & set(words_of(statement.text))
    if now and (off_main or not span or span.low == span.high) and (pairs := _labelled(statement, book)):
        return _of_label(evidence, pairs, was, now)
    if now and not places and statement.previous:
        span = book.span(having(statement.previous.terms, *POSTS))
    if not span or off_main:
        return None
    if not now:
        return rule_on_limits(statement, book, span)
    return _with_its_direction(statement, _of_stretch(book, span, was, now), now)


def _with_its_direction(statement: Statement, ruling: Ruling, now: int) -> Ruling:
    """`Increased to 35 MPH` is untrue of a speed that fell to 35."""
    verb = statement.verb.lower if statement.verb else ""
    changes = [edit.change for edit in ruling.named if edit.change.new == str(now)]
    rises = {int(change.old) < now for change in changes if change.old and change.old.isdecimal()}
    if ruling.verdict == "confirmed" and verb in _RISES and rises == {not _RISES[verb]}:
        return Ruling("contradicted", cited(ruling.named), ruling.named)
    return ruling


def _speeds(statement: Statement) -> tuple[int | None, int | None]:
    """The old and the new speed that a statement gives."""
    before, after = _mph(having(statement.before, "SPEED")), _mph(having(statement.after, "SPEED"))
    if len(bare := words_of(statement.after)) == 1 and bare[0].isdecimal() and int(bare[0]) % 5 in (0, 4):
        after = [int(bare[0])]
    if not after and statement.action in (None, "ADDED", "EXTENDS"):
        before, after = before[:-1], before[-1:]
    return before[-1] if before else None, after[0] if after else None


def _mph(terms: Sequence[Term]) -> list[int]:
    return [int(words_of(term.text)[0]) for term in terms]


def _of_stretch(book: SpeedBook, span: Span, was: int | None, now: int) -> Ruling:
    """Confirmed by a row with these limits, or by a speed that is in force all the way."""
    evidence, where = book.evidence, stretch_name(span)
    printed, in_force = book.printed_for(1, span), book.in_force(1, span)
    right = [row for row in printed if row.mph == now]
    named = book.named(span, right or printed, now)
    holding = set(map(service, right))
    holding = holding or {each for each, pieces in in_force.items() if all(now in piece for piece in pieces)}
    if not holding and any(None in piece for pieces in in_force.values() for piece in pieces):
        return Ruling("unchecked", f"A speed at {where} could not be read.", named)
    gives = f"At {where}, {evidence.new_name} gives {_described(in_force)}."
    if not holding:
        return Ruling("contradicted", gives, named, "speeds")
    # The speed that changed there is the one meant, whatever another class happens to have.
    changes = book.changes(span)
    if not right and changes and holding.isdisjoint(service(edit.change) for edit in changes):
        return Ruling("contradicted", f"{gives} {cited(changes)}", named)
    before = {each: pieces for each, pieces in book.in_force(0, span).items() if each in holding}
    if was and before and not any({was, None} & piece for pieces in before.values() for piece in pieces):
        return Ruling("contradicted", f"At {where}, {evidence.old_name} gave {_described(before)}.", named)
    classes = listed(class_name(*each) for each in sorted(holding, key=str))
    return Ruling("confirmed", f"{evidence.new_name} gives {now} MPH at {where} for {classes}.", named)


def _described(in_force: Pieces) -> str:
    """`passenger 60 and 79 MPH; freight 40 and 50 MPH`."""
    speeds = {each: sorted(filter(None, set().union(*pieces))) for each, pieces in in_force.items()}
    return (
        "; ".join(f"{class_name(*each)} {listed(mph)} MPH" for each, mph in speeds.items() if mph)
        or "no speed"
    )


def _labelled(statement: Statement, book: SpeedBook) -> list[Pair[Speed]]:
    """The speeds off the main track whose label has the statement's words, or lies within them."""
    words = _telling(term for term in statement.terms if term.label != "SPEED")
    by_fit: dict[float, list[Pair[Speed]]] = {}
    for old, new in book.evidence.part.pairs["speeds"]:
        row = new or old
        assert row
        label = _telling(speed_label(row) or row.track)
        if label & words and (label <= words or words <= label) and book.fits(row):
            by_fit.setdefault(len(label & words) / len(label | words), []).append((old, new))
    return by_fit[max(by_fit)] if by_fit else []


def _telling(source: Words) -> set[str]:
    return {word.removesuffix("s") for word in content_of(source) - _OF_ANY_SPEED}


def _of_label(evidence: Evidence, pairs: list[Pair[Speed]], was: int | None, now: int) -> Ruling:
    named = evidence.edits_of(pairs)
    rows = [new for _, new in pairs if new]
    if not rows or any(row.mph is None for row in rows):
        return Ruling("unchecked", cited(named) or "That speed could not be read.", named)
    speeds = sorted({row.mph or 0 for row in rows})
    gives = (
        f"{evidence.new_name} gives {listed(speeds)} MPH for {quoted(speed_label(rows[0]) or rows[0].track)}."
    )
    if now not in speeds:
        return Ruling("contradicted", gives, named, "speeds")
    before = sorted({old.mph for old, new in pairs if old and old.mph and new and new.mph == now})
    if was and before and was not in before:
        return Ruling("contradicted", f"{evidence.old_name} gave {listed(before)} MPH.", named)
    return Ruling("confirmed", cited(named) or gives, named)
