"""The diff's account: each word that differs between two editions belongs to some change."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, takewhile
from typing import Any

from milepost.diff.edit import Edit
from milepost.diff.identity import KINDS
from milepost.diff.line import Trains, is_on_line, overlap, span_of
from milepost.diff.passage_changes import passage_edit, table_edit
from milepost.diff.passages import Finder, Passage, letters
from milepost.diff.phrases import rewording
from milepost.diff.variants import Variant, collate, words_in
from milepost.normalize.groups import grouped
from milepost.normalize.profile import spans_of
from milepost.schemas.columns import Printed
from milepost.schemas.railroad import Speed
from milepost.schemas.text import Rule

Rows = Mapping[str, Sequence[Any]]


class Account:
    """Lays the passages that differ to the datasets' edits, and makes edits of those that none tells."""

    def __init__(
        self,
        rows: tuple[Rows, Rows],
        passages: tuple[list[Passage], list[Passage]],
        renamed: Mapping[str | None, str | None],
    ) -> None:
        self._rows, self._passages = rows, passages
        self._finders = [Finder(side) for side in passages]
        self.variants, self._recast = collate(*passages, renamed)
        self._variant_of = {p: variant for variant in self.variants for p in (variant.old, variant.new) if p}
        self._read = self._rows_read()
        self.places: dict[Edit, tuple[list[Passage], list[Passage]]] = {}
        """The passages that each edit's rows were read from."""
        self.edits_at: dict[Variant, list[Edit]] = {variant: [] for variant in self.variants}
        """The edits that tell each variant."""

    def settle(self, edits: Sequence[Edit]) -> list[Edit]:
        """The edits with their printed lines, and the further edits that the words call for."""
        edits = [found for found in edits if not self._is_recast(found)]
        for found in edits:
            self._enter(found, (self._under(found, 0), self._under(found, 1)))
        along = [found for found in edits if isinstance(found.row, Speed) and found.change.subject is None]
        untold = [variant for variant in self.variants if not self._is_told(variant, along)]
        return [*edits, *self._untold_edits(untold)]

    def variants_under(self, found: Edit) -> list[Variant]:
        passages = (passage for side in self.places[found] for passage in side)
        return [*dict.fromkeys(filter(None, map(self._variant_of.get, passages)))]

    def edit_for(self, variant: Variant) -> Edit:
        """The variant as a change of its own."""
        read = [
            row for passage in (variant.new, variant.old) if passage for row in self._read.get(passage, ())
        ]
        found = passage_edit(variant, read)
        self._enter(found, ([variant.old] if variant.old else [], [variant.new] if variant.new else []))
        return found

    def _enter(self, found: Edit, places: tuple[list[Passage], list[Passage]]) -> None:
        self.places[found] = places
        for variant in self.variants_under(found):
            self.edits_at[variant].append(found)
        found.printed = self._shown(found, 0), self._shown(found, 1)

    def _rows_read(self) -> dict[Passage, list[tuple[str, Any]]]:
        """The datasets' rows that were read from each passage that differs."""
        read: dict[Passage, list[tuple[str, Any]]] = {}
        near = {part.page or part.line for passage in self._variant_of for part in passage.parts}
        for rows, finder in zip(self._rows, self._finders, strict=True):
            for dataset in KINDS:
                for row in (row for row in rows[dataset] if (row.page or row.line) in near):
                    for passage in finder.under(row):
                        read.setdefault(passage, []).append((dataset, row))
        return read

    def _under(self, found: Edit, side: int) -> list[Passage]:
        rule = (found.old, found.new)[side]
        if isinstance(rule, Rule):
            return self._of_rule(rule, side, found.change.field)
        return [*dict.fromkeys(p for row in found.rows[side] for p in self._finders[side].under(row))]

    def _is_recast(self, found: Edit) -> bool:
        """Whether a rule's text differs only by words that one edition sets in a table."""
        if not (isinstance(found.old, Rule) and isinstance(found.new, Rule) and found.change.field == "text"):
            return False
        own = [*self._section(found.old, 0), *self._section(found.new, 1)]
        reworded = any(passage.in_rule and passage in self._variant_of for passage in own)
        return not reworded and not self._recast.isdisjoint(own)

    def _section(self, rule: Rule, side: int) -> list[Passage]:
        name = rule.number or rule.title
        start = self._finders[side].under(replace(rule, source_text=""))
        first = next((passage.order for passage in start if passage.section == name), None)
        following = () if first is None else islice(self._passages[side], first, None)
        return [*takewhile(lambda passage: passage.section == name, following)]

    def _of_rule(self, rule: Rule, side: int, field: str | None) -> list[Passage]:
        """A rule's paragraphs that differ; or its heading, for a new number or title."""
        own = [passage for passage in self._section(rule, side) if passage.in_rule]
        if field == "text":
            return [passage for passage in own if passage in self._variant_of] or own[:1]
        return own[:1] if field else own

    def _shown(self, found: Edit, side: int) -> list[Printed]:
        """A table's row whole; of a reworded paragraph, the lines that the other edition lacks."""
        shown: list[Printed] = []
        for passage in self.places[found][side]:
            variant = self._variant_of.get(passage)
            other = variant and (variant.new, variant.old)[side]
            kept = letters(other.text) if other else ""
            lines = [line for line in passage.parts if letters(line.source_text) not in kept]
            shown += [passage.source] if passage.cells else lines or passage.parts
        return shown or [*found.rows[side]]

    def _is_told(self, variant: Variant, along: list[Edit]) -> bool:
        sides = [passage for passage in (variant.old, variant.new) if passage]
        if all(passage.in_rule for passage in sides):
            return True
        edits = self.edits_at[variant]
        speeds = [[row for _, row in self._read.get(passage, ()) if _is_main(row)] for passage in sides]
        spans = [{span for row in rows for span in spans_of(row)} for rows in speeds]
        moved = len(sides) == 1 or spans[0] != spans[1]
        nearby = [found for found in along if any(_bears_on(row, found) for rows in speeds for row in rows)]
        if len(sides) == 1 and any(speeds):
            return any(found in along or not found.change.field for found in edits) or bool(nearby)
        if len(sides) == 1:
            return any(found.change.change != "changed" or found.change.field == "text" for found in edits)
        unsaid = set().union(*variant.words)
        for found in [*edits, *(nearby if moved else ())]:
            unsaid -= _said(found)
        if moved and nearby:
            # The stretches say where the speed differs, in mileposts.
            limits = {word for rows in speeds for row in rows for word in self._limit_words(row)}
            return not unsaid - limits
        if edits and not unsaid:
            return True
        # `X` in a column is told as `now a passenger station`, and `20'2"` as a height.
        silent = [found for found in edits if not _values(found) >= variant.words[1] and _is_coded(found)]
        if silent and variant.old and variant.new:
            printed = rewording(variant.old.text, variant.new.text)
            for found in silent:
                found.change = replace(
                    found.change, sentence=f"{found.change.sentence} As printed, {printed}."
                )
        return bool(silent)

    def _limit_words(self, row: Speed) -> Iterator[str]:
        """The figures of a speed's row, and the names of the stations at its limits."""
        yield from ("mp", "cp", "and", "to", *filter(str.isdigit, words_in(row.source_text)))
        yield from words_in(f"{row.from_mp} {row.to_mp}")
        stations = (station for rows in self._rows for station in rows["stations"])
        yield from (w for s in stations if s.mp in (row.from_mp, row.to_mp) for w in words_in(s.name))

    def _untold_edits(self, untold: list[Variant]) -> Iterator[Edit]:
        """A table that came or went whole is one edit."""
        sizes = grouped((p for side in self._passages for p in side if p.cells), lambda p: p.header or p)
        lone = (variant for variant in untold if variant.passage.cells and not (variant.old and variant.new))
        tables = grouped(lone, lambda variant: variant.passage.header or variant.passage)
        for variant in untold:
            first = variant.passage.header or variant.passage
            if len(tables.get(first, ())) < max(len(sizes.get(first, ())), 2):
                yield self.edit_for(variant)
            elif variant.passage is first:
                found = table_edit(sizes[first], added=bool(variant.new))
                self._enter(found, ([], sizes[first]) if variant.new else (sizes[first], []))
                yield found


def _is_main(row: Any) -> bool:
    return isinstance(row, Speed) and is_on_line(row)


def _bears_on(row: Speed, found: Edit) -> bool:
    """Whether a changed stretch is for this row's trains, and lies on its limits or meets them."""
    trains, span = Trains.of(found.change), span_of(found.change)
    touches = any(overlap(own, span) for own in spans_of(row))
    return touches and (Trains.of(row).include(trains) or trains.include(Trains.of(row)))


def _said(found: Edit) -> set[str]:
    return {*words_in(found.change.sentence)}


def _values(found: Edit) -> set[str]:
    return {*words_in(found.change.new or "")}


def _is_coded(found: Edit) -> bool:
    """Whether a field holds what the printed words mean, and not those words or their figure."""
    return found.change.field not in (None, "mp", "mph", "name", "text", "from_mp", "to_mp")
