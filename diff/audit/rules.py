"""Statements about rules: `1.14 is deleted`, and `Rule is revised` under a rule's heading."""

from collections.abc import Sequence

from milepost.diff.audit.evidence import Evidence, Ruling, cited
from milepost.diff.audit.statement import Statement, content_of, having, topics_of
from milepost.diff.audit.terms import Term
from milepost.diff.edit import Edit
from milepost.diff.pairing import Pair
from milepost.diff.phrases import heading
from milepost.diff.redline import redline
from milepost.diff.rules import rule_name
from milepost.schemas.text import Rule

# Changes that have no place of their own, so that to name their rule is to name them.
_OF_A_RULE = ("rules", "tables", "notes", "restrictions")


def named_by_rule(evidence: Evidence, pairs: Sequence[Pair[Rule]]) -> list[Edit]:
    under = (edit for pair in pairs for rule in filter(None, pair) for edit in evidence.edits_under(rule))
    return evidence.edits_of(pairs) + [edit for edit in under if edit.change.dataset in _OF_A_RULE]


def rule_numbers(terms: Sequence[Term]) -> list[str]:
    return [term.text.split()[-1] for term in having(terms, "RULE", "NUMBER")]


def rule_by_number(statement: Statement, evidence: Evidence) -> Ruling | None:
    """None unless the statement is said of numbered rules."""
    numbers = rule_numbers(statement.subject)
    pairs = [pair for number in numbers for pair in evidence.rules(number)]
    if not (numbers and statement.action):
        return None
    rest = [term for term in statement.subject if term.label not in ("RULE", "NUMBER")]
    if not pairs:
        return None if content_of(rest) else Ruling("unchecked", f"Neither edition has a rule {numbers[0]}.")
    named = named_by_rule(evidence, pairs)
    if statement.action == "BECOMES" and (targets := rule_numbers(statement.after[:2])):
        done = [
            e
            for e in named
            if e.change.field == "number" and (e.change.old, e.change.new) == (numbers[-1], targets[0])
        ]
        if done or not content_of(rest):
            reason = (
                cited(done)
                or f"No rule {numbers[-1]} of {evidence.old_name} is recognised as rule {targets[0]}."
            )
            return Ruling("confirmed" if done else "unchecked", reason, named)
    rulings = [
        min((_of_rule(statement, evidence, pair, rest, number) for pair in evidence.rules(number)), key=_rank)
        for number in numbers
        if evidence.rules(number)
    ]
    worst = max(rulings, key=_rank)
    return Ruling(worst.verdict, worst.reason, named, worst.denied_in)


def rule_by_heading(statement: Statement, evidence: Evidence) -> Ruling | None:
    pair = evidence.section(statement)
    return _of_rule(statement, evidence, pair, statement.subject) if pair and statement.action else None


def _rank(ruling: Ruling) -> int:
    return ("confirmed", "unchecked", "contradicted").index(ruling.verdict)


def _of_rule(
    statement: Statement,
    evidence: Evidence,
    pair: Pair[Rule],
    subject: Sequence[Term],
    number: str | None = None,
) -> Ruling:
    """The statement is of the whole rule if its subject has no words but the rule's title."""
    old, new = pair
    rule = new or old
    assert rule
    name, own = rule_name(rule), evidence.edits_of([pair])
    inside = own + [edit for edit in evidence.edits_under(rule) if edit not in own]
    words = content_of(subject) - {word for side in pair if side for word in content_of(heading(side))}
    listing = topics_of(" ".join(term.text for term in subject)) - topics_of(heading(rule)) - {"rules"}
    if words or listing or statement.action not in ("ADDED", "REMOVED", "REVISED"):
        return _of_part(statement, inside, name, words)
    if statement.action == "REMOVED":
        if not new or (number and new.number != number):
            return Ruling("confirmed", cited(own))
        return Ruling("contradicted", f"{evidence.new_name} still has {name}.", denied_in="rules")
    if not new:
        return Ruling("contradicted", f"{evidence.new_name} has no {name}.")
    if statement.action == "ADDED" and old:
        return Ruling("contradicted", f"{evidence.old_name} already has {rule_name(old)}.")
    if not inside and rule.number:
        below = (e for e in evidence.part.edits if (e.change.section or "").startswith(f"{rule.number}."))
        inside = [*below]
    if inside:
        return Ruling("confirmed", cited(inside))
    return Ruling("contradicted", f"{name} is the same in both editions.")


def _of_part(statement: Statement, edits: list[Edit], name: str, words: set[str]) -> Ruling:
    """Confirmed only where the very words of the statement went in or out."""
    removes = statement.action == "REMOVED"
    words = content_of(statement.after) or words
    for edit in edits:
        old, new = edit.change.old or "", edit.change.new or ""
        marked = " ".join(
            text for mark, text in redline(old, new) if mark == ("removed" if removes else "added")
        )
        if words & content_of(marked) and words <= content_of(old if removes else new):
            return Ruling("confirmed", edit.change.sentence)
    if edits:
        return Ruling("unchecked", f"{name} has changed; whether as described is for a reader to judge.")
    return Ruling("unchecked", f"No difference was found in {name}.")
