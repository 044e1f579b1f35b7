"""Statements about rules: `1.14 is deleted`, and `Rule is revised` under a rule's heading."""

from collections.abc import Sequence
from dataclasses import replace

from milepost.diff.audit.evidence import Evidence, Ruling, cited
from milepost.diff.audit.statement import Statement, having
from milepost.diff.audit.statement_words import GRAMMAR, content_of, words_of
from milepost.diff.audit.terms import Term
from milepost.diff.edit import Edit
from milepost.diff.pairing import Pair
from milepost.diff.redline import redline, wording
from milepost.diff.rule_changes import rule_name
from milepost.schemas.text import Rule

_VERDICTS = ("confirmed", "unchecked", "contradicted")


def named_by_rule(evidence: Evidence, pairs: Sequence[Pair[Rule]]) -> list[Edit]:
    under = (edit for pair in pairs for rule in filter(None, pair) for edit in evidence.edits_under(rule))
    return evidence.edits_of(pairs) + [edit for edit in under if _has_no_place(edit)]


def _has_no_place(edit: Edit) -> bool:
    """Whether to name a change's rule is to name the change."""
    return (edit.is_of_words and edit.change.from_mp is None) or edit.change.dataset in (
        "rules",
        "notes",
        "restrictions",
    )


def rules_cited(statement: Statement, evidence: Evidence) -> list[str]:
    """The numbers, or else the title, by which a statement's subject names rules of the book."""
    title = wording(" ".join(term.text for term in statement.subject if term.lower not in ("is", "rule")))
    return [key for key in _numbers(statement.subject) or [title] if evidence.rules(key)]


def _numbers(terms: Sequence[Term]) -> list[str]:
    return [term.text.split()[-1] for term in having(terms, "RULE", "NUMBER")]


def rule_on_cited(statement: Statement, evidence: Evidence) -> Ruling | None:
    """None unless something is said of rules by their numbers or title. It must be true of each."""
    keys, numbers = rules_cited(statement, evidence), _numbers(statement.subject)
    rest = [term for term in statement.subject if term.label not in ("RULE", "NUMBER")]
    if not statement.action or not (keys or numbers) or (not keys and content_of(rest)):
        return None
    if not keys:
        return Ruling("unchecked", f"Neither edition has a rule {numbers[0]}.")
    named = named_by_rule(evidence, [pair for key in keys for pair in evidence.rules(key)])
    if statement.action == "BECOMES" and (targets := _numbers(statement.after[:2])):
        done = [edit for edit in named if (edit.change.old, edit.change.new) == (keys[-1], targets[0])]
        reason = cited(done) or f"Rule {targets[0]} is not recognised as the old rule {keys[-1]}."
        return Ruling("confirmed" if done else "unchecked", reason, named)
    rulings = (
        min((_of_rule(statement, evidence, pair, rest, key) for pair in evidence.rules(key)), key=_rank)
        for key in keys
    )
    return replace(max(rulings, key=_rank), named=named)


def rule_on_section(statement: Statement, evidence: Evidence) -> Ruling | None:
    pair = evidence.section(statement)
    return _of_rule(statement, evidence, pair, statement.subject) if pair and statement.action else None


def _rank(ruling: Ruling) -> int:
    return _VERDICTS.index(ruling.verdict)


def _of_rule(
    statement: Statement,
    evidence: Evidence,
    pair: Pair[Rule],
    subject: Sequence[Term],
    key: str | None = None,
) -> Ruling:
    """The statement is of the whole rule if its subject is `Rule`, or most of the rule's title."""
    old, new = pair
    rule = new or old
    assert rule
    name, own = rule_name(rule), evidence.edits_of([pair])
    inside = own + [edit for edit in evidence.edits_under(rule) if edit not in own]
    words, title = set(words_of(subject)) - GRAMMAR, set(words_of(rule.title)) - GRAMMAR
    is_whole = not words or (words <= title and len(words) > len(title) / 2)
    if not is_whole or statement.action not in ("ADDED", "REMOVED", "REVISED"):
        return _of_part(statement, inside, name, content_of(subject) - title)
    if statement.action == "REMOVED":
        if not new or (old and key == old.number != new.number):
            return Ruling("confirmed", cited(own))
        return Ruling("contradicted", f"{evidence.new_name} still has {name}.", denied_in="rules")
    if not new:
        return Ruling("contradicted", f"{evidence.new_name} has no {name}.")
    if statement.action == "ADDED" and old:
        return Ruling("contradicted", f"{evidence.old_name} already has {rule_name(old)}.")
    below = (
        edit for edit in evidence.part.edits if (edit.change.section or "").startswith(f"{rule.number}.")
    )
    if done := inside or [*below]:
        return Ruling("confirmed", cited(done))
    return Ruling("contradicted", f"{name} is the same in both editions.")


def _of_part(statement: Statement, edits: list[Edit], name: str, words: set[str]) -> Ruling:
    """Confirmed only where the very words of the statement went in or out."""
    removes = statement.action == "REMOVED"
    words = content_of(statement.after) or words
    field = {"retitled": "title", "renumbered": "number"}.get(statement.verb.lower if statement.verb else "")
    for edit in edits:
        old, new = edit.change.old or "", edit.change.new or ""
        marked = (text for mark, text in redline(old, new) if mark == ("removed" if removes else "added"))
        shown = words & content_of(" ".join(marked)) and words <= content_of(old if removes else new)
        if shown or (field and not words and edit.change.field == field):
            return Ruling("confirmed", edit.change.sentence)
    if edits:
        return Ruling("unchecked", f"{name} has changed; whether as described is for a reader to judge.")
    return Ruling("unchecked", f"No difference was found in {name}.")
