"""The printed revision bulletin, read into statements and tested against the books."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from milepost.diff.audit.evidence import Evidence, Ruling
from milepost.diff.audit.rules import named_by_rule, rule_by_heading, rule_by_number, rule_numbers
from milepost.diff.audit.speeds import rule_on_speed
from milepost.diff.audit.statement import Statement, having, read_statements, topics_of, words_of
from milepost.diff.audit.terms import TermReader
from milepost.diff.audit.things import DATASETS, ThingAudit
from milepost.diff.comparison import Comparison
from milepost.diff.edit import Edit
from milepost.diff.phrases import edition_name, sentence
from milepost.schemas.book import Edition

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
        words = set(words_of(f"{statement.entry.section} {statement.lead} {statement.text}"))
        return bool(name - _OF_A_LINE) and name - _OF_A_LINE <= words and bool(words & _OF_A_LINE)

    def rule(self, statement: Statement) -> Ruling | None:
        evidence = self.evidence
        under, said = evidence.topics(statement), topics_of(f"{statement.lead} {statement.text}")
        # `Speed` or `signal` may be part of a name or a remark, so a heading's list counts too.
        topics = (said & under or said | under) - {"rules"}
        lists = topics & {*DATASETS}
        if having(statement.subject, "RULE") or (not topics and self._cites_rule(statement)):
            return rule_by_number(statement, evidence)
        ruling = None
        if having(statement.terms, "SPEED") or (topics - lists >= {"speeds"} and not said & lists):
            ruling = rule_on_speed(statement, evidence)
        if not ruling and (lists or not topics) and not having(statement.terms, "SPEED"):
            ruling = self._things.rule(statement, lists)
        if not topics and not (ruling and ruling.verdict == "confirmed"):
            # With nothing to say which list is meant, a limit of a speed may be.
            limit = rule_on_speed(statement, evidence)
            ruling = (
                limit if limit and (limit.verdict == "confirmed" or (not ruling and limit.named)) else ruling
            )
        if not ruling and (not topics or self._cites_rule(statement)):
            ruling = rule_by_number(statement, evidence)
        return ruling or rule_by_heading(statement, evidence)

    def named_by_heading(self, statement: Statement) -> list[Edit]:
        pair = self.evidence.section(statement)
        return named_by_rule(self.evidence, [pair]) if pair else []

    def _cites_rule(self, statement: Statement) -> bool:
        return any(map(self.evidence.rules, rule_numbers(statement.subject)))


def audit(old: Edition, new: Edition, parts: Sequence[Comparison]) -> Iterator[Audited]:
    """A ruling on each statement of the newer edition's bulletin. spaCy is loaded only if there is one."""
    if not new.bulletin:
        return
    stations = (*old.stations, *new.stations)
    series = {row.mp_series for row in stations} | {row.mp_series for row in new.crossings}
    reader = TermReader((row.name for row in stations), sorted(filter(None, series)))
    auditors = [_Auditor(Evidence(part, edition_name(old), edition_name(new))) for part in parts]
    headed = set()
    for entry in new.bulletin:
        for statement in read_statements(entry, reader):
            asked = [auditor for auditor in auditors if auditor.is_named_in(statement)] or auditors
            ruling = _best([ruling for auditor in asked if (ruling := auditor.rule(statement))])
            # A heading names its rule, whatever stands under it.
            if entry.section not in headed:
                headed.add(entry.section)
                named = [edit for auditor in asked for edit in auditor.named_by_heading(statement)]
                ruling = replace(ruling, named=[*ruling.named, *named])
            yield Audited(statement, replace(ruling, reason=sentence(ruling.reason)))


def _best(rulings: Sequence[Ruling]) -> Ruling:
    """A statement that names no subdivision is true if it is true of one."""
    order = ("confirmed", "contradicted", "unchecked")
    return min(
        rulings, key=lambda r: (order.index(r.verdict), not r.named, bool(r.denied_in)), default=_UNREAD
    )
