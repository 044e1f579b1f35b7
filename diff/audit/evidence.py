"""What a statement is tested against: one subdivision in two editions."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, Literal

from milepost.diff.audit.statement import Statement
from milepost.diff.audit.statement_words import topics_of
from milepost.diff.audit.terms import Term
from milepost.diff.comparison import Comparison
from milepost.diff.edit import Edit
from milepost.diff.identity import KINDS
from milepost.diff.line import Line, overlap, span_of
from milepost.diff.pairing import Pair, likeness
from milepost.diff.phrases import heading
from milepost.diff.redline import wording
from milepost.normalize.groups import grouped
from milepost.normalize.mileposts import Milepost, parse_milepost
from milepost.normalize.places import Places
from milepost.normalize.profile import Span
from milepost.schemas.text import Rule

_MOST_CITED = 3


@dataclass(frozen=True)
class Ruling:
    """A verdict on a statement, and the edits whose place or rule the statement names."""

    verdict: Literal["confirmed", "contradicted", "unchecked"]
    reason: str
    named: Sequence[Edit] = ()
    denied_in: str | None = None
    """The dataset of the newer edition that denies the statement, whatever the older one holds."""


def cited(edits: Sequence[Edit]) -> str:
    """The sentences of the edits that bear a statement out."""
    more = len(edits) - _MOST_CITED
    return " ".join(edit.change.sentence for edit in edits[:_MOST_CITED]) + f" And {more} more." * (more > 0)


class Evidence:
    """A comparison, indexed for the questions that statements raise. Side 0 is old, and side 1 new."""

    def __init__(self, part: Comparison, old_name: str, new_name: str) -> None:
        self.part = part
        self.old_name, self.new_name = old_name, new_name
        speeds = part.old["speeds"], part.new["speeds"]
        self.lines = cache(lambda series: [Line(rows, series) for rows in speeds])
        self.regimes = {row.regime.lower(): row.regime for rows in speeds for row in rows if row.regime}
        self._by_mile: dict[int, list[Edit]] = defaultdict(list)
        for edit in part.edits:
            if edit.change.dataset == "speeds" and edit.change.from_mp is not None:
                for mile in _miles(span_of(edit.change)):
                    self._by_mile[mile].append(edit)
        self._places = [Places(rows["stations"]) for rows in (part.old, part.new)]
        self._edits = grouped(part.edits, lambda edit: id(edit.new or edit.old))
        self._by_section = grouped(part.edits, lambda edit: edit.change.section)
        self._rules: dict[str, list[Pair[Rule]]] = defaultdict(list)
        for pair in part.pairs["rules"]:
            for key in {key for rule in pair if rule for key in (rule.number, wording(rule.title)) if key}:
                self._rules[key].append(pair)

    def milepost(self, term: Term, side: int = 1) -> Milepost | None:
        """A printed milepost, or that of a station: in the given edition, or else in the other."""
        if printed := printed_milepost(term):
            series = self._places[1].series
            # A subdivision with one run of posts need not name it.
            return Milepost(printed.value, *series) if len(series) == 1 and not printed.series else printed
        return self._places[side].find(term.text) or self._places[1 - side].find(term.text)

    def edits_of(self, pairs: Iterable[Pair[Any]]) -> list[Edit]:
        return [edit for old, new in pairs for edit in self._edits.get(id(new or old), ())]

    def speed_edits(self, span: Span) -> list[Edit]:
        near = {id(edit): edit for mile in _miles(span) for edit in self._by_mile.get(mile, ())}
        return [edit for edit in near.values() if overlap(span_of(edit.change), span)]

    def edits_under(self, rule: Rule) -> list[Edit]:
        return self._by_section.get(heading(rule), [])

    def rules(self, number: str) -> list[Pair[Rule]]:
        return self._rules.get(number, [])

    def section(self, statement: Statement) -> Pair[Rule] | None:
        """The rule whose heading the statement stands under."""
        words = [word for word in (statement.section or "").split() if word.lower() != "rule"]
        title = " ".join(words[1:])
        # `6.32.2 A` is not `6.32.2`; and a chapter may be numbered in the bulletin alone.
        numbers = [" ".join(words[:size]).rstrip(".:") for size in (2, 1)]
        found = next(
            filter(None, map(self.rules, (*numbers, wording(statement.section), wording(title)))), []
        )
        return max(
            found, key=lambda pair: max(likeness(title, r.title or "") for r in pair if r), default=None
        )

    def topics(self, statement: Statement) -> set[str]:
        """The datasets that the section above a statement holds, or that its heading speaks of."""
        rules = filter(None, self.section(statement) or ())
        held = {dataset for rule in rules for dataset in self._held.get(heading(rule), ())}
        return held or topics_of(statement.section)

    @cached_property
    def _held(self) -> dict[str, set[str]]:
        held = defaultdict(set)
        for rows, sections in zip((self.part.old, self.part.new), self.part.sections, strict=True):
            for dataset in KINDS.keys() - {"notes", "landmarks"}:
                for rule in filter(None, map(sections.holding, rows[dataset])):
                    held[heading(rule)].add(dataset)
        return held


def _miles(span: Span) -> range:
    return range(int(span.low), int(span.high) + 1)


def printed_milepost(term: Term) -> Milepost | None:
    return parse_milepost(term.text) if term.label in ("PLACE", "NUMBER") else None
