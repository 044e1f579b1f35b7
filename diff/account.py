"""The diff's account: each word that differs between two editions belongs to some change."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice, takewhile
from typing import Any

from milepost.diff.edit import Edit
from milepost.diff.identity import KINDS
from milepost.diff.line import Trains, is_on_line, overlap, span_of
from milepost.diff.passage_changes import passage_edit, table_edit
from milepost.diff.passages import Finder, Home, Passage, letters, passages_of
from milepost.diff.phrases import quoted, rewording, sentence
from milepost.diff.redline import wording
from milepost.diff.row_groups import naming_rows
from milepost.diff.variants import Variant, collate, words_in
from milepost.normalize.groups import grouped
from milepost.normalize.profile import spans_of
from milepost.schemas.book import Edition
from milepost.schemas.columns import Printed
from milepost.schemas.railroad import Call, Speed
from milepost.schemas.text import Rule


class Account:
    """Lays the passages that differ to the datasets' edits, and makes edits of those that none tells."""

    def __init__(
        self, old: Edition, new: Edition, home: Callable[[int, str | None, str | None], Home]
    ) -> None:
        """`home(side, subdivision, section)` gives a section the one name that it has in both editions."""
        # Each edition has a bulletin of its own, so only two printings of one edition should agree in it.
        reprint = old.edition == new.edition
        parts = ["cover", "body"] + ["bulletin"] * bool(reprint and old.bulletin and new.bulletin)
        with_lines = bool(old.printed_lines and new.printed_lines)
        self._books = old, new
        self._passages = passages_of(old, parts, with_lines), passages_of(new, parts, with_lines)
        self._finders = [Finder(side) for side in self._passages]
        homes = {p: home(s, p.parts[0].subdivision, p.section) for s in (0, 1) for p in self._passages[s]}
        self.variants, self._recast, self._reprinted = collate(*self._passages, homes, reprint)
        self._corrected = {
            letters(c.source_text or ""): c.reason for c in (*old.corrections, *new.corrections)
        }
        self._corrected.pop("", None)
        self._variant_of = {p: variant for variant in self.variants for p in (variant.old, variant.new) if p}
        self._read = self._rows_read()
        self.places: dict[Edit, tuple[list[Passage], list[Passage]]] = {}
        """The passages that each edit's rows were read from."""
        self.edits_at: dict[Variant, list[Edit]] = {variant: [] for variant in self.variants}
        """The edits that tell each variant."""

    def settle(self, edits: Sequence[Edit]) -> list[Edit]:
        """The edits with their printed lines, and the further edits that the words call for."""
        edits = [found for found in edits if not self._is_recast(found)]
        if not self.variants:
            # With every word in its place, rules differ only in which lines are set as headings.
            rules = [found for found in edits if isinstance(found.row, Rule)]
            reset = {*rules} if all(map(self.is_reprinted, rules)) else set()
            edits = [found for found in edits if found not in reset]
        for found in edits:
            self._enter(found, (self._under(found, 0), self._under(found, 1)))
        edits = [found for found in edits if not self._is_only_context(found)]
        along = [found for found in edits if isinstance(found.row, Speed) and found.change.subject is None]
        untold = [variant for variant in self.variants if not self._is_told(variant, along)]
        return [*edits, *self._untold_edits(untold)]

    def name_rows(self, edits: Sequence[Edit]) -> None:
        """Adds its group to the sentence of a row that its own label does not find: `Inside buildings`."""
        naming = naming_rows([*self._passages[0], *self._passages[1]]) if self.variants else {}
        for found in edits:
            variants = self.variants_under(found)
            if len(variants) != 1 or not (above := naming.get(variants[0].passage)):
                continue
            name, change = above.cells[0].text.rstrip(":"), found.change
            # A stretch is found by its mileposts. One milepost may have several rows.
            placed = (
                change.from_mp != change.to_mp if above.text.endswith(":") else change.from_mp is not None
            )
            if not placed and wording(name) not in wording(change.sentence):
                _add(found, f"it is printed below {quoted(name)}")

    def variants_under(self, found: Edit) -> list[Variant]:
        passages = (passage for side in self.places[found] for passage in side)
        return [*dict.fromkeys(filter(None, map(self._variant_of.get, passages)))]

    def correction_of(self, found: Edit) -> str | None:
        """Why a person changed, added or removed one of an edit's rows, if anyone did."""
        rows = [row for side in found.rows for row in side]
        reasons = (row.correction or self._corrected.get(letters(row.source_text)) for row in rows)
        return next(filter(None, reasons), None)

    def is_reprinted(self, found: Edit) -> bool:
        """Whether an edit's rows were found, and are printed as they were."""
        if self.correction_of(found):
            return False
        if isinstance(found.row, Rule):
            text = [passage for passage in self._own(found) if passage.in_rule]
            return bool(text) and self._reprinted.issuperset(text)
        return any(self.places[found]) and not self.variants_under(found)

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
        for book, finder in zip(self._books, self._finders, strict=True):
            for dataset in KINDS:
                for row in (row for row in book.rows(dataset) if (row.page or row.line) in near):
                    for passage in finder.under(row):
                        read.setdefault(passage, []).append((dataset, row))
        return read

    def _under(self, found: Edit, side: int) -> list[Passage]:
        rule = (found.old, found.new)[side]
        if found.change.field == "subdivision":
            name = letters((found.change.old, found.change.new)[side] or "")
            return [p for p in self._passages[side] if p in self._variant_of and name in letters(p.text)]
        if isinstance(rule, Rule):
            return self._of_rule(rule, side, found.change.field)
        return [*dict.fromkeys(p for row in found.rows[side] for p in self._finders[side].under(row))]

    def _is_only_context(self, found: Edit) -> bool:
        """Whether a speed off the main track stands in a rule's sentence that is printed as it was.

        Its label comes from the lines around it, which the rule's own comparison covers.
        """
        passages = [passage for side in self.places[found] for passage in side]
        in_rule = all(passage.in_rule for passage in passages)
        return (
            isinstance(found.row, Speed)
            and found.row.kind == "other"
            and in_rule
            and self.is_reprinted(found)
        )

    def _own(self, found: Edit) -> list[Passage]:
        """All the passages under the rule of an edit, in both editions."""
        return [
            p for side, rules in enumerate(found.rows) for rule in rules for p in self._section(rule, side)
        ]

    def _is_recast(self, found: Edit) -> bool:
        """Whether a rule differs only by words that the other edition sets in a table or on its cover."""
        if not isinstance(found.row, Rule) or found.change.field not in (None, "text"):
            return False
        own = self._own(found)
        text = [passage for passage in own if passage.in_rule]
        if found.change.field is None:
            return bool(text) and self._recast.issuperset(text)
        return not self._recast.isdisjoint(own) and self._variant_of.keys().isdisjoint(text)

    def _section(self, rule: Any, side: int) -> list[Passage]:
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
        """Whether the datasets' edits say what differs. `along` are those of main-track speeds."""
        old, new = variant.old, variant.new
        if all(passage.in_rule for passage in (old, new) if passage):
            return True
        if old and new:
            return self._is_said(variant, along) or self._is_told_in_other_words(variant, old.text, new.text)
        edits = self.edits_at[variant]
        if any(found in along or found.change.field in (None, "text") for found in edits):
            return True
        # What is left of a row that a new speed cuts in two belongs to that change.
        own = self._speeds(variant.passage)
        others = (row for v in self.variants for row in self._speeds(v.old if new else v.new)) if own else ()
        wholes = [whole for whole in others if any(_is_part(row, whole) for row in own)]
        return any(_bears_on(row, found) for row in (*own, *wholes) for found in along)

    def _speeds(self, passage: Passage | None) -> list[Speed]:
        rows = self._read.get(passage, ()) if passage else ()
        return [row for _, row in rows if isinstance(row, Speed) and is_on_line(row)]

    def _is_said(self, variant: Variant, along: list[Edit]) -> bool:
        """Whether each word that differs is in a sentence. A moved limit is told by its stretch."""
        was, now = self._speeds(variant.old), self._speeds(variant.new)
        moved = {s for row in was for s in spans_of(row)} != {s for row in now for s in spans_of(row)}
        nearby = [found for found in along if moved and any(_bears_on(row, found) for row in was + now)]
        telling = [*self.edits_at[variant], *nearby]
        said = {word for found in telling for word in words_in(found.change.sentence)}
        limits = {word for row in was + now for word in self._limit_words(row)} if nearby else set()
        return bool(telling) and set().union(*variant.words) <= said | limits

    def _is_told_in_other_words(self, variant: Variant, old: str, new: str) -> bool:
        """`X` in a column is told as `now a passenger station`. That gets the printed words too."""
        differing = set().union(*variant.words)
        edits = [e for e in self.edits_at[variant] if _is_coded(e) and not _is_verbatim(e, differing)]
        for found in edits:
            _add(found, f"as printed, {rewording(old, new)}")
        return bool(edits)

    def _limit_words(self, row: Speed) -> Iterator[str]:
        """The figures of a speed's row, and the names of the stations at its limits."""
        yield from ("mp", "cp", "and", "to", *filter(str.isdigit, words_in(row.source_text)))
        yield from words_in(f"{row.from_mp} {row.to_mp}")
        stations = (station for book in self._books for station in book.stations)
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


def _add(found: Edit, remark: str) -> None:
    found.change = replace(found.change, sentence=f"{found.change.sentence} {sentence(remark)}")


def _is_part(row: Speed, whole: Speed) -> bool:
    alike = (row.subdivision, Trains.of(row), row.mph) == (whole.subdivision, Trains.of(whole), whole.mph)
    return alike and overlap(spans_of(row)[0], spans_of(whole)[0])


def _bears_on(row: Speed, found: Edit) -> bool:
    """Whether a changed stretch is for this row's trains, and lies within its limits."""
    trains, span = Trains.of(found.change), span_of(found.change)
    touches = any(overlap(own, span) for own in spans_of(row))
    touches = touches and row.subdivision == found.row.subdivision
    return touches and (Trains.of(row).include(trains) or trains.include(Trains.of(row)))


def _is_verbatim(found: Edit, differing: set[str]) -> bool:
    """Whether the words that differ between an edit's two values are themselves printed."""
    old, new = ({*words_in(value or "")} for value in (found.change.old, found.change.new))
    return bool(old ^ new) and old ^ new <= differing


def _is_coded(found: Edit) -> bool:
    """Whether a field holds what the printed words mean, and not those words or their figure."""
    return isinstance(found.row, Call) or found.change.field not in (
        None,
        "mp",
        "mph",
        "name",
        "text",
        "from_mp",
        "to_mp",
    )
