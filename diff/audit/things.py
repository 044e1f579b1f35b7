"""Statements about listed things: `10.15 is now 10.08`, `MP 54.2 Chelsea Crossover is deleted`."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

from milepost.diff.audit.evidence import Evidence, Ruling, cited, printed_milepost
from milepost.diff.audit.statement import Statement
from milepost.diff.audit.statement_words import content_of, phrase_of, phrases_in
from milepost.diff.audit.terms import Term
from milepost.diff.edit import Edit
from milepost.diff.identity import KINDS
from milepost.diff.line import span_of
from milepost.diff.phrases import listed, quoted
from milepost.diff.things import field_value, title
from milepost.normalize.groups import grouped
from milepost.normalize.mileposts import Milepost
from milepost.normalize.names import without_brackets
from milepost.normalize.profile import Span

DATASETS = ("stations", "crossings", "detectors", "switches", "signals", "clearances")
# A name that no more things than this bear can still single one out: `South Pass is renamed ...`.
_FEW = 3


class _Thing(NamedTuple):
    dataset: str
    old: Any
    new: Any

    @property
    def names(self) -> set[str]:
        names = (KINDS[self.dataset].subject(row) for row in (self.old, self.new) if row)
        forms = (form for name in names if name for form in (name, without_brackets(name)))
        return {phrase_of(form) for form in forms} - {""}

    @property
    def posts(self) -> tuple[Milepost | None, ...]:
        placed = (row if getattr(row, "mp", None) is not None else None for row in (self.old, self.new))
        return tuple(Milepost(row.mp, row.mp_series) if row else None for row in placed)

    def __str__(self) -> str:
        return title(self.dataset, self.new or self.old)


class ThingAudit:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._index: dict[str | Milepost, list[_Thing]] = defaultdict(list)
        for dataset in DATASETS:
            for thing in (_Thing(dataset, *pair) for pair in evidence.part.pairs[dataset]):
                keys: set[str | Milepost] = {*thing.names, *filter(None, thing.posts)}
                for key in keys:
                    self._index[key].append(thing)
        changed = (edit for edit in evidence.part.edits if edit.change.field)
        self._by_values = grouped(
            changed, lambda e: (e.change.dataset, phrase_of(e.change.old), phrase_of(e.change.new))
        )

    def rule(self, statement: Statement, topics: Collection[str]) -> Ruling | None:
        """None if the statement names no listed thing. Without topics, it may be of any list."""
        things = self._meant(statement, topics or DATASETS[:-1])
        was, now = self._posts(statement.before), self._posts(statement.destination)
        moves = statement.action == "BECOMES" and now and now[0] not in was[-1:]
        if not things:
            if moves or (was and statement.action in ("ADDED", "REMOVED")):
                return self._absent(now[0] if moves else was[0], topics, moved_to=bool(moves))
            return self._anonymous(statement, topics)
        if not (statement.action or topics):
            return None
        edits = self._evidence.edits_of(thing[1:] for thing in things)
        if moves:
            ruling = self._move(things, was[-1] if was else None, now[0])
            edits += self._speeds_moved(things)
        elif statement.action in ("REMOVED", "ADDED"):
            ruling = self._presence(statement, things, edits)
        else:
            ruling = self._value(statement, things, edits)
        # One of many PRIVATE CROSSINGs is named only with its milepost.
        if was or now or len(things) == 1:
            return replace(ruling, named=edits)
        singled_out = len(things) <= _FEW and statement.action != "REVISED"
        return ruling if singled_out else replace(ruling, named=())

    def _absent(self, post: Milepost, topics: Collection[str], *, moved_to: bool) -> Ruling | None:
        """The list that is meant has nothing at a milepost. That denies a move to it."""
        lists = sorted(dataset for dataset in topics if self._evidence.part.new[dataset])
        if not lists:
            return None
        reason = f"{self._evidence.new_name} has none of its {listed(lists)} at {post}"
        if moved_to:
            return Ruling("contradicted", reason, denied_in=lists[0])
        return Ruling("unchecked", f"{reason}, nor has {self._evidence.old_name}")

    def _speeds_moved(self, things: list[_Thing]) -> list[Edit]:
        """A station takes along the limits that bear its name."""
        stations = (thing for thing in things if thing.dataset == "stations" and all(thing.posts))
        spans = [Span(thing.new.mp_series, *sorted((thing.old.mp, thing.new.mp))) for thing in stations]
        return [
            edit
            for span in spans
            for edit in self._evidence.speed_edits(span)
            if span_of(edit.change) == span
        ]

    def _anonymous(self, statement: Statement, topics: Collection[str]) -> Ruling | None:
        """`Modified from AM to AA` may be true, but it names no place."""
        keys = product(sorted(topics), phrases_in(statement.before), phrases_in(statement.after))
        edits = [edit for key in keys for edit in self._by_values.get(key, ())]
        return Ruling("confirmed", cited(edits)) if edits else None

    def _posts(self, terms: Iterable[Term]) -> list[Milepost]:
        return [post for term in terms if printed_milepost(term) and (post := self._evidence.milepost(term))]

    def _meant(self, statement: Statement, topics: Collection[str]) -> list[_Thing]:
        """The things at the statement's mileposts, or with its names; those with both, if there are any."""

        def found(keys: Iterable[str | Milepost]) -> list[_Thing]:
            things = (thing for key in keys for thing in self._index.get(key, ()) if thing.dataset in topics)
            return [*{id(thing): thing for thing in things}.values()]

        placed = found(self._posts(statement.terms))
        names = [name for name in phrases_in(statement.text) if found([name])]
        named = found(
            name
            for name in names
            if not any(name != other and f" {name} " in f" {other} " for other in names)
        )
        both = [thing for thing in named if any(thing is other for other in placed)]
        return both or (named if len(named) == 1 or not self._posts(statement.terms) else placed or named)

    def _move(self, things: list[_Thing], was: Milepost | None, now: Milepost) -> Ruling:
        evidence = self._evidence
        there = [thing for thing in things if thing.posts[1] == now]
        if not there:
            thing = things[0]
            has = f"{evidence.new_name} {'has' if thing.new else 'does not have'} {thing}"
            return Ruling("contradicted", f"{has}, and no such thing at {now}.", denied_in=thing.dataset)
        moved = (thing[1:] for thing in there if was in (None, thing.posts[0]))
        if done := [edit for edit in evidence.edits_of(moved) if edit.change.field == "mp"]:
            return _confirmed(done)
        where = f"at {there[0].posts[0]}" if there[0].posts[0] else "nowhere"
        return Ruling("contradicted", f"{there[0]}, stands {where} in {evidence.old_name}.")

    def _presence(self, statement: Statement, things: list[_Thing], edits: list[Edit]) -> Ruling:
        """Things are said to be added or removed; or a part of them is: `Note 1 is added for MP 160.8`."""
        evidence, added = self._evidence, statement.action == "ADDED"
        posts = self._posts(statement.terms)
        done = [thing for thing in things if not (thing.old if added else thing.new)]
        # Each milepost must be borne out, but by only one of the things there.
        unmet = set(posts).difference(*(thing.posts for thing in done))
        denied = [thing for thing in things if unmet & {*thing.posts}] if done else things
        if not denied:
            return _confirmed(evidence.edits_of(thing[1:] for thing in done))
        part = content_of(t for t in statement.terms if not printed_milepost(t) and t.label != "TRACK")
        if part := part - {word for thing in things for name in thing.names for word in name.split()}:
            shown = [e for e in edits if part & content_of(e.change.new if added else e.change.old)]
            return _confirmed(shown) if shown else _unchecked(things, edits)
        thing = denied[0]
        if added:
            return Ruling(
                "contradicted", f"{evidence.old_name} already has {title(thing.dataset, thing.old)}"
            )
        # In one edition alone, only a name with its milepost is sure to be this thing and not a namesake.
        unique = thing.posts[1] in posts or thing.dataset in ("stations", "signals")
        sure = unique and not thing.names.isdisjoint(phrases_in(statement.text))
        reason = f"{evidence.new_name} still has {thing}"
        return Ruling("contradicted", reason, denied_in=thing.dataset if sure else None)

    def _value(self, statement: Statement, things: list[_Thing], edits: list[Edit]) -> Ruling:
        """`South Pass changed to East End South Siding`, `SMITH RD. changes from AM to AA`."""
        if not statement.after:
            stands = {thing.posts[1] for thing in things} >= set(self._posts(statement.terms))
            if edits and (stands or statement.action):
                return _confirmed(edits)
            return _unchecked(things, edits)
        before, after = phrases_in(statement.before), phrases_in(statement.after)
        reached = [edit for edit in edits if edit.change.field and _new_value(edit) in after]
        if done := [edit for edit in reached if phrase_of(edit.change.old) in before] or reached:
            return _confirmed(done)
        thing, *others = things
        renames = statement.verb is not None and statement.verb.lower == "renamed"
        for field in KINDS[thing.dataset].fields if thing.old and thing.new and not others else ():
            was, now = (field_value(row, field) for row in thing[1:])
            left = bool(was) and phrase_of(statement.before).endswith(f"from {phrase_of(was)}")
            if (left or (renames and field == "name")) and phrase_of(now) not in after:
                reason = f"{self._evidence.new_name} gives {quoted(now or '')} for {thing}."
                return Ruling("contradicted", reason, denied_in=thing.dataset)
        return _unchecked(things, edits)


def _new_value(edit: Edit) -> str:
    """A flag is spoken of by its name: `is now a passenger station`."""
    return phrase_of(edit.change.field if edit.change.new == "true" else edit.change.new)


def _confirmed(edits: list[Edit]) -> Ruling:
    return Ruling("confirmed", cited(edits), edits)


def _unchecked(things: list[_Thing], edits: list[Edit]) -> Ruling:
    reason = cited(edits) or f"Both editions have {things[0]} alike."
    return Ruling("unchecked", f"The lists cannot show just what is said. {reason}")
