"""The printed revision bulletin, read into statements and tested against the books."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from milepost.diff.audit.evidence import Evidence, Ruling
from milepost.diff.audit.rule_claims import named_by_rule, rule_on_cited, rule_on_section, rules_cited
from milepost.diff.audit.speeds import rule_on_speed
from milepost.diff.audit.statement import Statement, having, read_statements
from milepost.diff.audit.statement_words import content_of, topics_of, words_of
from milepost.diff.audit.terms import TermReader
from milepost.diff.audit.things import DATASETS, ThingAudit
from milepost.diff.comparison import Comparison
from milepost.diff.edit import Edit
from milepost.diff.phrases import edition_name, heading, sentence
from milepost.diff.redline import wording
from milepost.schemas.book import Edition
from milepost.schemas.changes import Change

_UNREAD = Ruling("unchecked", "It names no place, speed or rule that can be looked up.")
_OF_A_LINE = {"subdivision", "sub", "district", "line", "branch"}


class Audited(NamedTuple):
    statement: Statement
    ruling: Ruling


class _Auditor:
    """Decides what a statement is about, in one subdivision."""

    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        self._things = ThingAudit(evidence)

    def is_named_in(self, statement: Statement) -> bool:
        name = set(words_of(self.evidence.part.name or ""))
        words = set(words_of(f"{statement.section} {statement.lead} {statement.text}"))
        return bool(name - _OF_A_LINE) and name - _OF_A_LINE <= words and bool(words & _OF_A_LINE)

    def rule(self, statement: Statement) -> Ruling | None:
        evidence = self.evidence
        if re.search(r"\b(?:is|are|was|were) not\b", statement.text) and having(statement.terms, "SPEED"):
            return Ruling("unchecked", "It says what a speed is not.")
        under, said = evidence.topics(statement), topics_of(f"{statement.lead} {statement.text}")
        # `Speed` or `signal` may be part of a name or a remark, so the heading's lists count too.
        topics = said & under or said | under
        cites_rule = bool(rules_cited(statement, evidence))
        if having(statement.subject, "RULE") or (cites_rule and not topics):
            return rule_on_cited(statement, evidence)
        ruling = self._of_the_line(statement, topics, said)
        # A place that is only mentioned, in what is said of a rule, is not what the statement is about.
        of_the_line = bool(statement.section) and wording(statement.section) == wording(evidence.part.name)
        of_a_rule = cites_rule or (not under and not of_the_line and evidence.section(statement))
        if of_a_rule and ruling and ruling.verdict != "confirmed":
            ruling = (
                ruling if ruling.verdict == "contradicted" and (ruling.named or said & {*DATASETS}) else None
            )
        if not ruling and (cites_rule or not topics):
            ruling = rule_on_cited(statement, evidence)
        return ruling or (None if of_the_line else rule_on_section(statement, evidence))

    def _of_the_line(self, statement: Statement, topics: set[str], said: set[str]) -> Ruling | None:
        """A ruling on a speed or on a listed thing. Where both could be meant, the one that is borne out."""
        if having(statement.terms, "SPEED"):
            return rule_on_speed(statement, self.evidence)
        lists = topics & {*DATASETS}
        thing = self._things.rule(statement, lists) if lists or not topics else None
        if said & lists or (topics and "speeds" not in topics):
            return thing
        limit = rule_on_speed(statement, self.evidence)
        if limit and not topics and not limit.named and limit.verdict != "confirmed":
            return thing
        return _best([ruling for ruling in (thing, limit) if ruling]) if limit else thing

    def rows_named_in(self, statement: Statement) -> list[Edit]:
        """The reworded rows of lists whose name or limits, or whose old and new figure, the statement has."""
        words = content_of(statement.text)

        def is_named(change: Change) -> bool:
            differing = content_of(change.old) ^ content_of(change.new)
            figures = {word for word in differing if word[0].isdigit()}
            return set() < content_of(change.subject) <= words or (len(figures) > 1 and figures <= words)

        rows = (e for e in self.evidence.part.edits if e.is_of_words and e.change.from_mp is not None)
        return [edit for edit in rows if is_named(edit.change)]

    def named_by_heading(self, statement: Statement) -> list[Edit]:
        pair = self.evidence.section(statement)
        return named_by_rule(self.evidence, [pair]) if pair else []


def audit(old: Edition, new: Edition, parts: Sequence[Comparison]) -> Iterator[Audited]:
    """A ruling on each statement of the newer edition's bulletin. spaCy is loaded only if there is one."""
    if not new.bulletin:
        return
    stations = (*old.stations, *new.stations)
    series = {row.mp_series for row in stations} | {row.mp_series for row in new.crossings}
    reader = TermReader((row.name for row in stations), sorted(filter(None, series)))
    auditors = [_Auditor(Evidence(part, edition_name(old), edition_name(new))) for part in parts]
    headings = {wording(text) for rule in new.rules for text in (heading(rule), rule.title) if text}
    headed = set()
    for statement in read_statements(new.bulletin, reader, headings):
        asked = [auditor for auditor in auditors if auditor.is_named_in(statement)] or auditors
        ruling = _best([ruling for auditor in asked if (ruling := auditor.rule(statement))])
        # A heading names its rule, whatever stands under it.
        if statement.section not in headed:
            headed.add(statement.section)
            named = [edit for auditor in asked for edit in auditor.named_by_heading(statement)]
            ruling = replace(ruling, named=[*ruling.named, *named])
        named = [edit for auditor in asked for edit in auditor.rows_named_in(statement)]
        ruling = replace(ruling, named=[*ruling.named, *named])
        yield Audited(statement, replace(ruling, reason=sentence(ruling.reason)))


def _best(rulings: Sequence[Ruling]) -> Ruling:
    """A statement that does not say which subdivision or list it means is true if it is true of one."""
    order = ("confirmed", "contradicted", "unchecked")
    return min(
        rulings, key=lambda r: (order.index(r.verdict), not r.named, bool(r.denied_in)), default=_UNREAD
    )
