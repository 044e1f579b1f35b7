"""Rules: added, removed, reworded, retitled and renumbered."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from milepost.diff.edit import Edit, edit
from milepost.diff.pairing import Pair, Pairing, likeness
from milepost.diff.phrases import heading, quoted, rewording, sentence, whole_quote
from milepost.diff.redline import wording
from milepost.schemas.text import Rule

_OPENING = 60


def pair_rules(old: Sequence[Rule], new: Sequence[Rule]) -> list[Pair[Rule]]:
    """Words count before numbers, since deleting one rule may renumber all that follow it."""
    pairing = Pairing(_run_in(old, new), _run_in(new, old))
    pairing.equal(lambda rule: (_label(rule), wording(rule.parent), wording(rule.text)))
    pairing.equal(lambda rule: (_label(rule), wording(rule.text)))
    pairing.alike(lambda rule: _label(rule) if rule.number and rule.title else None, _text, 0)
    pairing.equal(lambda rule: (wording(rule.title), wording(rule.text)))
    pairing.alike(lambda rule: (_label(rule), wording(rule.parent)) if rule.title else None, _text, 0)
    pairing.equal(lambda rule: (rule.number, wording(rule.text)) if rule.text else None)
    pairing.alike(lambda rule: wording(rule.title) or None, _text, 0.5)
    pairing.unique(lambda rule: wording(rule.text) if len(rule.text) > _OPENING else None)
    pairing.alike(lambda rule: rule.number, _text, 0.5)
    pairing.alike(lambda rule: len(rule.text) > _OPENING or None, _text, 0.8)
    pairing.alike(lambda rule: rule.number, _text, 0)
    pairing.alike(lambda rule: None if rule.number else _label(rule), _text, 0)
    pairing.unique(lambda rule: None if rule.text else rule.parent, _alike_in_title)
    return pairing.pairs()


def _label(rule: Rule) -> tuple[str | None, str]:
    return rule.number, wording(rule.title)


def _text(rule: Rule) -> str:
    return rule.text


def _alike_in_title(old: Rule, new: Rule) -> bool:
    return likeness(old.title or "", new.title or "") >= 0.5


def _run_in(rules: Sequence[Rule], others: Sequence[Rule]) -> list[Rule]:
    """Puts a section back into the rule above it, where the other edition sets its heading as plain text."""
    texts = {_label(rule): rule.text for rule in others}
    kept: list[Rule] = []
    for rule in rules:
        whole = f"{heading(rule)}\n{rule.text}"
        above = texts.get(_label(kept[-1])) if kept and _label(rule) not in texts else None
        if above and wording(whole)[: len(wording(heading(rule))) + _OPENING] in wording(above):
            kept[-1] = replace(kept[-1], text=f"{kept[-1].text}\n{whole}".strip())
        else:
            kept.append(rule)
    return kept


def rule_name(rule: Rule) -> str:
    return f"rule {heading(rule)}" if rule.number else f"section {quoted(rule.title or rule.text)}"


def rule_edits(old: Rule | None, new: Rule | None) -> Iterator[Edit]:
    rule = new or old
    assert rule
    subject, name = rule.number or rule.title, rule_name(rule)
    if not (old and new):
        says = sentence(f"{name} is {'added' if new else 'removed'}")
        texts = {"new" if new else "old": rule.text}
        yield edit("rules", (old, new), subject=subject, sentence=says, **texts)
        return
    for field in ("number", "title", "text"):
        before, after = getattr(old, field), getattr(new, field)
        if before == after or (field != "number" and wording(before) == wording(after)):
            continue
        if field == "text":
            says = f"{name}: {rewording(before, after)}"
        elif field == "title":
            name = f"rule {heading(rule)}" if rule.number else f"section {whole_quote(after or '')}"
            says = f"{name} is retitled; it was {whole_quote(before) if before else 'untitled'}"
        else:
            says = f"{name} is renumbered; it was {before or 'unnumbered'}"
        yield edit(
            "rules", (old, new), subject=subject, field=field, old=before, new=after, sentence=sentence(says)
        )
